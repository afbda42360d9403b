//! What stands around a table: titles and parameters above it, totals, notes and parameters below.

use super::block::Block;
use super::parameters::Parameter;
use crate::formats::cells::Cell;
use crate::formats::cells::fields::Split;
use crate::formats::label::{folded, is_total};
use crate::formats::reading::Log;
use crate::formats::role::Role;
use crate::formats::words;
use crate::text::quoted;

/// The most rows of titles and parameters above a table.
const MOST_ROWS_ABOVE: usize = 12;
/// The most rows above a header that are passed over whatever they hold.
const MOST_ROWS_ABOVE_HEADER: usize = 7;
/// A lone cell with more words than this is a sentence, and no name.
const MOST_WORDS_IN_A_NAME: usize = 3;
/// A row of a table this narrow, with one cell empty, would look like a parameter.
const NARROW: usize = 3;

pub(super) struct Peeled<'a> {
    pub block: Block<'a>,
    pub title: String,
    pub parameters: Vec<Parameter<'a>>,
}

/// What a row at the top or the bottom of a block turns out to be.
enum Margin<'a> {
    Parameter(Parameter<'a>),
    Words,
    /// The number of rows that follow.
    RowCount,
}

struct Peeler<'b, 'a> {
    block: &'b Block<'a>,
    /// The most cells in one of the first rows, which is the width of the table proper.
    width: usize,
    /// A header below the first row.
    header: Option<usize>,
}

pub(super) fn peel<'a>(block: &Block<'a>, log: &mut Log) -> Peeled<'a> {
    let peeler = Peeler::new(block);
    let mut parameters = Vec::new();
    let mut titles = Vec::new();
    let mut rows = 0..block.height();
    while rows.len() > 1 && rows.start < MOST_ROWS_ABOVE {
        match peeler.above(rows.start) {
            Some(Margin::Parameter(parameter)) => parameters.push(parameter),
            Some(Margin::Words) => titles.extend(block.filled(rows.start).map(|cell| cell.text().to_owned())),
            Some(Margin::RowCount) => {}
            None => break,
        }
        rows.start += 1;
    }
    let mut footnotes = Vec::new();
    while rows.len() > 2 {
        match peeler.below(rows.end - 1) {
            Some(Margin::Parameter(parameter)) => parameters.push(parameter),
            Some(_) => footnotes.extend(block.filled(rows.end - 1).next()),
            None => break,
        }
        rows.end -= 1;
    }
    for cell in footnotes.iter().take(MOST_ROWS_ABOVE) {
        log.note(format!(
            "{}: {} is not a node, so it was left out.",
            block.sheet.place_of_row(cell.row),
            quoted(cell.text())
        ));
    }
    // The nearest title that names a role, or else all of them.
    let title =
        titles.iter().rev().find(|title| words::of_title(title).is_some()).cloned().unwrap_or_else(|| titles.join(" "));
    Peeled { block: block.with_rows(rows), title, parameters }
}

/// The block without a last column of totals or of remarks. A list of pairs needs its column `total`, so it keeps it.
pub(super) fn without_totals_or_remarks<'a>(block: &Block<'a>) -> Block<'a> {
    let header = block.cell(0, block.width() - 1);
    let is_remark = matches!(&*folded(header.text()), "note" | "notes" | "comment" | "comments" | "remarks");
    let mut block = block.clone();
    if block.width() > 2 && (is_remark || is_total(header.text())) {
        block.columns.pop();
    }
    block
}

impl<'b, 'a> Peeler<'b, 'a> {
    fn new(block: &'b Block<'a>) -> Self {
        let counts: Vec<usize> = (0..block.height().min(MOST_ROWS_ABOVE)).map(|row| block.count(row)).collect();
        let width = counts.iter().copied().max().unwrap_or(0);
        // A header may leave its corner empty.
        let spans_the_table = |row: usize| counts[row] > 1 && counts[row] + 1 >= width;
        let names_both_ends =
            |row: usize| (0..2).all(|side| block.filled(row).any(|cell| words::side(cell.text()) == Some(side)));
        let is_header = |row: usize| {
            spans_the_table(row)
                && (!block.has_numbers(row) || names_both_ends(row))
                && (0..row).all(|above| counts[above] < counts[row])
        };
        let candidates = 1..(block.height() - 1).min(MOST_ROWS_ABOVE_HEADER + 1);
        let header =
            candidates.into_iter().find(|&row| is_header(row)).filter(|_| !(spans_the_table(0) && names_both_ends(0)));
        Self { block, width, header }
    }

    fn parameter(&self, row: usize) -> Option<Parameter<'a>> {
        let is_saved = words::of_parameter(self.block.cell(0, 0).text()) == Some(Role::Version);
        Parameter::in_cells(&self.block.filled(row).take(3).collect::<Vec<_>>(), is_saved)
    }

    /// `None` where the table itself starts with this row.
    fn above(&self, row: usize) -> Option<Margin<'a>> {
        let block = self.block;
        let is_above_header = self.header.is_some_and(|header| row < header);
        // The first row of a triangle has a label and a number, and the second one more.
        let may_be_parameter = self.width > 2 && is_above_header || self.width > NARROW && block.count(row + 1) != 3;
        if let Some(parameter) = self.parameter(row).filter(|_| may_be_parameter) {
            return Some(Margin::Parameter(parameter));
        }
        if is_above_header || self.is_title(row) {
            return Some(Margin::Words);
        }
        let count =
            block.filled(row).next().filter(|cell| row == 0 && block.count(row) == 1 && cell.whole().is_some())?;
        let leads_a_table = self.width > 2 && (block.count(1) == self.width || block.count(1) == 1 && self.is_title(1));
        if !leads_a_table {
            None
        } else if count.whole() == Some(block.height() - 1) {
            Some(Margin::RowCount)
        } else {
            Some(Margin::Parameter(Parameter { key: "n".into(), role: Role::NodeCount, value: count }))
        }
    }

    fn is_title(&self, row: usize) -> bool {
        let block = self.block;
        if block.has_numbers(row) || row + 1 == block.height() {
            return false;
        }
        let count = block.count(row);
        let is_sparse = self.width > 1 && (count == 1 || 2 * count < self.width);
        // Where spaces split the fields, a title falls apart into its words.
        let is_prose = block.sheet.split == Split::Spaces && count > 1 && count.abs_diff(block.count(row + 1)) > 1;
        let is_above_lone_header =
            self.width == 1 && !block.has_numbers(row + 1) && block.has_numbers(block.height() - 1);
        is_sparse || is_prose || is_above_lone_header
    }

    /// `None` where the table itself ends with this row.
    fn below(&self, row: usize) -> Option<Margin<'a>> {
        let first = self.block.filled(row).next().filter(Cell::is_word)?;
        let is_sentence = first.text().contains(':') || first.text().split_whitespace().count() > MOST_WORDS_IN_A_NAME;
        if is_total(first.text()) || is_sentence && self.block.count(row) == 1 {
            return Some(Margin::Words);
        }
        self.parameter(row).filter(|_| self.width > NARROW && self.block.count(row - 1) > NARROW).map(Margin::Parameter)
    }
}
