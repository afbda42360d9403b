//! A grid of cells, from a text file or from one sheet of a workbook. It holds the text, and where each row starts.

use std::borrow::Cow;

use super::fields::{FORMULA, Fields, NUMBER, Split, content};
use super::numbers::{self, Mark};
use super::position::{Order, unusual_coordinate};
use crate::error::{Error, Result};
use crate::formats::file::{base_name, stem};
use crate::formats::json::FORMAT;
use crate::formats::label::folded;
use crate::formats::progress::Progress;
use crate::formats::saved_csv::unguarded;
use crate::model::MAX_VALUE;
use crate::text::quoted;

/// Progress is told once in so many rows.
const ROWS_IN_A_STEP: usize = 256;
/// The bytes of text that a `u16` can tell apart.
const PAGE: usize = 1 << 16;

/// The rows that hold anything, from 0. Two bytes each, so that a long list takes little more memory than its file.
#[derive(Default)]
pub(crate) struct Rows {
    /// Where each starts within its page of the text.
    offsets: Vec<u16>,
    /// For each page after the first, how many rows start before it.
    pages: Vec<u32>,
    /// Those that follow an empty row, in rising order.
    after_gaps: Vec<u32>,
    /// Those that are not split at their spaces, in rising order.
    pub titles: Vec<usize>,
}

impl Rows {
    pub fn push(&mut self, start: usize, after_gap: bool) {
        let row = self.len() as u32;
        self.after_gaps.extend(after_gap.then_some(row));
        self.pages.resize(start / PAGE, row);
        self.offsets.push((start % PAGE) as u16);
    }

    fn start(&self, row: usize) -> usize {
        PAGE * self.pages.partition_point(|&before| before as usize <= row) + usize::from(self.offsets[row])
    }

    pub fn len(&self) -> usize {
        self.offsets.len()
    }
}

pub(crate) struct Sheet<'a> {
    pub file: String,
    /// `None` for a text file.
    pub name: Option<String>,
    pub is_hidden: bool,
    /// Where its rows are JSON records, how many rows of headers were put above them.
    pub rows_above_records: Option<usize>,
    pub split: Split,
    /// The decimal mark of numbers such as `1.234`, which do not show it themselves.
    pub mark: Mark,
    text: Cow<'a, str>,
    rows: Rows,
    progress: &'a Progress,
}

impl<'a> Sheet<'a> {
    pub fn new(file: &str, text: Cow<'a, str>, split: Split, rows: Rows, progress: &'a Progress) -> Self {
        Self {
            file: file.into(),
            name: None,
            is_hidden: false,
            rows_above_records: None,
            split,
            mark: Mark::Point,
            text,
            rows,
            progress,
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn is_after_gap(&self, row: usize) -> bool {
        self.rows.after_gaps.binary_search(&(row as u32)).is_ok()
    }

    fn split_of(&self, row: usize) -> Split {
        if self.rows.titles.binary_search(&row).is_ok() { Split::Nowhere } else { self.split }
    }

    fn fields(&self, row: usize) -> Fields<'_> {
        if (row + 1).is_multiple_of(ROWS_IN_A_STEP) {
            self.progress.reach(row, self.height());
        }
        Fields::new(&self.text[self.rows.start(row)..], self.split_of(row))
    }

    /// How many fields the row has. In a text file, empty ones at its end count.
    pub fn length(&self, row: usize) -> usize {
        self.fields(row).count()
    }

    /// Whether it begins as Hublab's own CSV file does.
    pub fn is_saved_instance(&self) -> bool {
        self.height() > 0 && self.filled(0).next().is_some_and(|first| first.text().eq_ignore_ascii_case(FORMAT))
    }

    /// The row's cells that are not empty.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        let split = self.split_of(row);
        let fields = self.fields(row).enumerate();
        let cells = fields.map(move |(column, field)| Cell { sheet: self, row, column, raw: content(field, split) });
        cells.filter(|cell| !cell.is_empty())
    }

    /// The columns that hold anything, in rising order.
    pub fn used_columns(&self) -> Vec<usize> {
        let mut is_used = Vec::new();
        for row in 0..self.height() {
            for (column, field) in self.fields(row).enumerate() {
                is_used.resize(is_used.len().max(column + 1), false);
                is_used[column] = is_used[column] || !content(field, self.split_of(row)).is_empty();
            }
        }
        (0..is_used.len()).filter(|&column| is_used[column]).collect()
    }

    /// The row's cells in some columns, which must rise.
    pub fn pick<'s>(&'s self, row: usize, columns: &[usize]) -> impl Iterator<Item = Cell<'s>> {
        let split = self.split_of(row);
        let mut fields = self.fields(row);
        let mut passed = 0;
        columns.iter().map(move |&column| {
            let field = fields.nth(column - passed).unwrap_or("");
            passed = column + 1;
            Cell { sheet: self, row, column, raw: content(field, split) }
        })
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let field = self.fields(row).nth(column).unwrap_or("");
        Cell { sheet: self, row, column, raw: content(field, self.split_of(row)) }
    }

    /// The row's value, where it has only one and that is a whole number.
    pub fn lone_count(&self, row: usize) -> Option<usize> {
        let mut cells = self.filled(row);
        let first = cells.next()?;
        if cells.next().is_none() { first.whole() } else { None }
    }

    /// The name of the sheet, or else of the file.
    pub fn home(&self) -> &str {
        self.name.as_deref().unwrap_or(base_name(&self.file))
    }

    /// Whether the user means the sheet or its file by this name.
    pub fn is_called(&self, name: &str) -> bool {
        [&self.file, base_name(&self.file), stem(&self.file), self.home()].iter().any(|own| folded(own) == folded(name))
    }

    /// The file and the sheet.
    pub fn place(&self) -> String {
        match (&self.name, self.rows_above_records) {
            (Some(name), None) => format!("{}, sheet {}", self.file, quoted(name)),
            (Some(name), Some(_)) if name != stem(&self.file) => format!("{}, list {}", self.file, quoted(name)),
            _ => self.file.clone(),
        }
    }

    /// As the user sees it, from 1. It is counted on request, so it is for messages only.
    pub fn row_number(&self, row: usize) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..self.rows.start(row)]).count()
    }

    /// The same for every row, in one pass.
    pub fn row_numbers(&self) -> impl Iterator<Item = usize> {
        let (mut number, mut counted_to) = (1, 0);
        (0..self.height()).map(move |row| {
            let start = self.rows.start(row);
            number += memchr::memchr_iter(b'\n', &self.text.as_bytes()[counted_to..start]).count();
            counted_to = start;
            number
        })
    }

    pub fn place_of_row(&self, row: usize) -> String {
        match self.rows_above_records {
            Some(above) => format!("{}, record {}", self.place(), (self.row_number(row) - above).max(1)),
            None => format!("{}, row {}", self.place(), self.row_number(row)),
        }
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::file(self.place(), cause)
    }

    pub fn error_in_row(&self, row: usize, cause: impl Into<String>) -> Error {
        Error::file(self.place_of_row(row), cause)
    }
}

/// A cell knows where it lies, so that any complaint about it can say so.
#[derive(Clone)]
pub(crate) struct Cell<'a> {
    pub sheet: &'a Sheet<'a>,
    pub row: usize,
    pub column: usize,
    /// With a workbook's marks.
    raw: Cow<'a, str>,
}

impl<'a> Cell<'a> {
    pub fn is_empty(&self) -> bool {
        self.raw.is_empty()
    }

    pub fn text(&self) -> &str {
        self.raw.strip_prefix(NUMBER).unwrap_or(if self.is_formula() { "=…" } else { &self.raw })
    }

    /// The same place in the sheet, with another text.
    pub fn with_text(&self, text: String) -> Self {
        Self { raw: text.into(), ..self.clone() }
    }

    /// As the label of a place. `3`, `3.`, `3.0` and `3E+00` are one label.
    pub fn label(&self) -> Cow<'_, str> {
        let has_mark = self.text().contains(['.', ',', '+']);
        match has_mark.then(|| self.whole()).flatten() {
            Some(number) => number.to_string().into(),
            None => unguarded(self.text()).into(),
        }
    }

    /// Whether it is a formula whose value the workbook does not store.
    pub fn is_formula(&self) -> bool {
        self.raw.starts_with(FORMULA)
    }

    /// Whether a workbook stores it as a number, which then has no decimal mark to be doubted.
    pub(super) fn is_stored_number(&self) -> bool {
        self.raw.starts_with(NUMBER)
    }

    pub fn number(&self) -> Option<f64> {
        numbers::parse(self.text(), if self.is_stored_number() { Mark::Point } else { self.sheet.mark })
    }

    /// A time such as `1:30`.
    pub fn minutes(&self) -> Option<f64> {
        numbers::minutes(self.text())
    }

    /// Whether it stands for a number, as far as the shape of a table goes.
    pub fn is_numeric(&self) -> bool {
        self.number().is_some() || self.is_formula() || self.minutes().is_some()
    }

    pub fn is_word(&self) -> bool {
        !self.is_empty() && !self.is_numeric()
    }

    /// A whole number from 0 up.
    pub fn whole(&self) -> Option<usize> {
        self.number().filter(|value| value.fract() == 0.0 && (0.0..4e9).contains(value)).map(|value| value as usize)
    }

    /// A number from 0 up; `what` names it for the error, as in "a flow".
    pub fn amount(&self, what: &str) -> Result<f64> {
        match self.number() {
            Some(value) if value > MAX_VALUE => Err(self.unexpected(&format!("{what} of at most {MAX_VALUE:e}"))),
            Some(value) if value >= 0.0 => Ok(value.abs()),
            _ => Err(self.unexpected(&format!("{what} (a number that is 0 or more)"))),
        }
    }

    /// A cell of a longitude and one of a latitude, for one that holds both. They are empty where it holds something else.
    pub fn parted(&self, order: Order) -> [Self; 2] {
        let position = order.read(self.text());
        [0, 1].map(|axis| {
            self.with_text(position.map(|position| format!("{NUMBER}{}", position[axis])).unwrap_or_default())
        })
    }

    pub fn coordinate(&self) -> Result<f64> {
        self.number()
            .or_else(|| unusual_coordinate(self.text(), self.sheet.mark))
            .filter(|value| value.abs() <= MAX_VALUE)
            .ok_or_else(|| self.unexpected("a number for the coordinate"))
    }

    pub fn place(&self) -> String {
        if let Some(above) = self.sheet.rows_above_records {
            let field =
                if above > 0 { quoted(self.sheet.cell(0, self.column).text()) } else { (self.column + 1).to_string() };
            return format!("{}, field {field}", self.sheet.place_of_row(self.row));
        }
        let number = self.sheet.row_number(self.row);
        let address = self.sheet.name.as_ref().map(|_| format!(" ({}{number})", letters(self.column)));
        format!("{}, row {number}, column {}{}", self.sheet.place(), self.column + 1, address.unwrap_or_default())
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let cause = if self.is_formula() {
            format!(
                "found a formula whose value is not stored, but expected {expected}. Open the workbook in a \
                 spreadsheet program and save it again"
            )
        } else if self.is_empty() {
            format!("found nothing, but expected {expected}")
        } else {
            format!("found {}, but expected {expected}", quoted(self.text()))
        };
        Error::file(self.place(), cause)
    }
}

/// A spreadsheet's name for a column: A to Z, then AA.
pub(crate) fn letters(column: usize) -> String {
    let rest = if column >= 26 { letters(column / 26 - 1) } else { String::new() };
    format!("{rest}{}", char::from(b'A' + (column % 26) as u8))
}
