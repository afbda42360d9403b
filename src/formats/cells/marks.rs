//! Gives each sheet its decimal mark: from its own numbers, from sheets like it, or else from the user.

use std::collections::BTreeMap;

use super::fields::Split;
use super::numbers::{Mark, parse, with_mark};
use super::sheet::{Cell, Sheet};
use crate::formats::label::YEARS;
use crate::formats::reading::{Answer, Halt, Log};
use crate::text::quoted;

/// After so many rows that agree on a mark, the rest are not asked.
const ENOUGH_ROWS: usize = 20_000;

/// Whether some number can be read only with a point, and whether some only with a comma.
#[derive(Clone, Copy, Default)]
struct Shown {
    point: bool,
    comma: bool,
}

impl Shown {
    fn only(self) -> Option<Mark> {
        (self.point != self.comma).then_some(if self.point { Mark::Point } else { Mark::Comma })
    }
}

/// A number that can be read both ways.
struct Open {
    text: String,
    place: String,
    /// The sign in it.
    sign: Mark,
}

/// The numbers in one column. Those of another may be written another way, as order numbers are.
#[derive(Default)]
struct Written {
    has_open: bool,
    has_whole: bool,
    /// Whether there are whole numbers without a sign in them, from 1 to 999.
    has_small: bool,
    /// The same from 1000 up, which shows that thousands have no separator.
    has_large: bool,
    /// Whether one of those is neither a year nor the column's first number, which may be its label.
    has_large_value: bool,
}

impl Written {
    fn add_whole(&mut self, value: u64) {
        self.has_small |= (1..1000).contains(&value);
        self.has_large |= value >= 1000;
        let may_be_label = !self.has_open && !self.has_whole;
        // Years are written without a separator everywhere.
        self.has_large_value |= value >= 1000 && !YEARS.contains(&value) && !may_be_label;
        self.has_whole = true;
    }
}

/// What a sheet's numbers say about its decimal mark.
#[derive(Default)]
struct Evidence {
    shown: Shown,
    first_open: Option<Open>,
    columns: BTreeMap<usize, Written>,
}

impl Evidence {
    fn of(sheet: &Sheet) -> Self {
        let mut evidence = Self::default();
        for row in 0..sheet.height() {
            if row >= ENOUGH_ROWS && evidence.shown.only().is_some() {
                break;
            }
            sheet.filled(row).filter(|cell| !cell.is_stored_number()).for_each(|cell| evidence.add(&cell));
        }
        evidence
    }

    fn add(&mut self, cell: &Cell) {
        let text = cell.text();
        let Some(sign) = text.bytes().find(|byte| matches!(byte, b'.' | b',')).map(|byte| Mark::of(byte.into())) else {
            if let Ok(value) = text.parse() {
                self.columns.entry(cell.column).or_default().add_whole(value);
            }
            return;
        };
        let may_be_thousands = || text.split(',').nth(1).is_some_and(|rest| rest.len() >= 3);
        let adds_nothing = match sign {
            Mark::Point => self.shown.point && !text.contains(','),
            // Where the sheet shows both marks, a number such as 1,250 must not be taken for thousands unasked.
            Mark::Comma => {
                self.shown.comma && !text.contains('.') && (self.first_open.is_some() || !may_be_thousands())
            }
        };
        if adds_nothing {
            return;
        }
        match (with_mark(text, Mark::Point), with_mark(text, Mark::Comma)) {
            (Some(_), Some(_)) => {
                self.columns.entry(cell.column).or_default().has_open = true;
                self.first_open.get_or_insert_with(|| Open { text: text.into(), place: cell.place(), sign });
            }
            (Some(_), None) => self.shown.point = true,
            (None, Some(_)) => self.shown.comma = true,
            (None, None) => {}
        }
    }

    fn anywhere(&self, test: impl Fn(&Written) -> bool) -> bool {
        self.columns.values().any(test)
    }

    /// Whether the numbers that can be read both ways stand among large ones without a separator.
    fn shows_no_separator(&self, split: Split) -> bool {
        // Numbers between spaces are a program's, which writes them all alike.
        self.anywhere(|column| column.has_open && column.has_large_value || column.has_large && split == Split::Spaces)
    }

    /// `alike` is what the sheets with the same delimiter show.
    fn likely_mark(&self, sign: Mark, split: Split, alike: Shown) -> Option<Mark> {
        match (split, sign) {
            _ if self.shown.point && self.shown.comma => None,
            (Split::At(b','), Mark::Point) => Some(Mark::Point),
            _ if self.shows_no_separator(split) => Some(sign),
            _ if alike.only().is_some() => alike.only(),
            (Split::At(b','), Mark::Comma) => Some(Mark::Point),
            _ if self.anywhere(|column| column.has_open && column.has_small) => None,
            _ if self.anywhere(|column| column.has_large) => Some(sign),
            _ if self.anywhere(|column| column.has_small) => None,
            (Split::At(b';'), Mark::Comma) => Some(Mark::Comma),
            (Split::At(b'\t') | Split::Spaces | Split::Workbook, Mark::Point) => Some(Mark::Point),
            _ => None,
        }
    }
}

fn answer(mark: Mark) -> Answer {
    Answer::Decimal(if mark == Mark::Point { "point" } else { "comma" }.into())
}

pub(crate) fn settle(sheets: &mut [Sheet], given: Option<&str>, log: &mut Log) -> Result<(), Halt> {
    if let Some(given) = given {
        sheets.iter_mut().for_each(|sheet| sheet.mark = if given == "comma" { Mark::Comma } else { Mark::Point });
        return Ok(());
    }
    let all: Vec<(Split, Evidence)> = sheets.iter().map(|sheet| (sheet.split, Evidence::of(sheet))).collect();
    for (sheet, (_, evidence)) in sheets.iter_mut().zip(&all) {
        // Names such as "2,5" say nothing about the numbers that Hublab wrote.
        if sheet.is_saved_instance() && sheet.split == Split::At(b',') {
            sheet.mark = Mark::Point;
            continue;
        }
        let Some(open) = evidence.first_open.as_ref().filter(|_| evidence.shown.only().is_none()) else {
            sheet.mark = evidence.shown.only().unwrap_or(Mark::Point);
            continue;
        };
        let others = || all.iter().filter(|(split, _)| *split == sheet.split).map(|(_, other)| other.shown);
        let alike = Shown { point: others().any(|shown| shown.point), comma: others().any(|shown| shown.comma) };
        let found = quoted(&open.text);
        let Some(mark) = evidence.likely_mark(open.sign, sheet.split, alike) else {
            let text = format!(
                "The mark in {found} could be a decimal mark or a thousands separator, and nothing in the file says \
                 which."
            );
            return Err(Halt::ask(&open.place, text, [Mark::Point, Mark::Comma].map(answer)));
        };
        let is_plain_point = mark == Mark::Point && open.sign == Mark::Point;
        let has_no_evidence =
            sheet.split != Split::At(b',') && !evidence.shows_no_separator(sheet.split) && alike.only().is_none();
        if !is_plain_point || has_no_evidence {
            let value = parse(&open.text, mark).unwrap_or_default();
            log.offer(format!("{}: {found} was read as {value}.", open.place), answer(mark.other()));
        }
        sheet.mark = mark;
    }
    Ok(())
}
