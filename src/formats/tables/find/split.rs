//! Where a sheet's tables lie: it may hold several, under titles, one below or beside another.

use std::ops::Range;

use super::block::Block;
use crate::error::Result;
use crate::formats::cells::{Cell, Sheet};
use crate::formats::label::is_missing;
use crate::formats::words;
use crate::model::MAX_NODES;
use crate::text::count;

const MOST_TABLES: usize = 500;
const MOST_SIDE_BY_SIDE: usize = 20;
/// More rows times columns than a file within the limit can fill. A few far cells could span them, and take hours.
const LARGEST_AREA: usize = 300_000_000;
/// The top of a table shows what kind it is.
const ROWS_LOOKED_AT: usize = 20;
/// A label is looked for in so many rows above it, and in so many columns.
const ROWS_REMEMBERED: usize = 200;
const COLUMNS_REMEMBERED: usize = 30;

/// The sheet's tables, each still with its title.
pub(super) fn blocks<'a>(sheet: &'a Sheet<'a>) -> Result<Vec<Block<'a>>> {
    let stacks = beside(&Block::whole(sheet));
    let blocks: Vec<Block> =
        stacks.iter().flat_map(below).take(MOST_TABLES + 1).flat_map(|block| beside(&block)).collect();
    if blocks.len() > MOST_TABLES {
        return Err(sheet.error(format!(
            "this seems to hold more than {MOST_TABLES} separate tables. Keep only those that describe the network"
        )));
    }
    if let Some(block) = blocks.iter().find(|block| block.height().saturating_mul(block.width()) > LARGEST_AREA) {
        let rows = count(block.height());
        let columns = count(block.width());
        return Err(sheet.error(format!(
            "found {rows} rows of up to {columns} values, but a table can have at most {} nodes",
            count(MAX_NODES)
        )));
    }
    Ok(blocks.into_iter().filter(|block| block.height() > 0).collect())
}

fn spans(starts: &[usize], end: usize) -> impl Iterator<Item = Range<usize>> {
    starts.iter().zip(starts[1..].iter().copied().chain([end])).map(|(&start, end)| start..end)
}

/// Splits at empty columns, where a table of two columns or more lies to the left.
fn beside<'a>(block: &Block<'a>) -> Vec<Block<'a>> {
    let mut starts = vec![0];
    for column in 1..block.width() {
        let is_after_gap = block.columns[column] > block.columns[column - 1] + 1;
        let has_table_to_its_left = column - starts[starts.len() - 1] >= 2;
        if is_after_gap && has_table_to_its_left && starts.len() < MOST_SIDE_BY_SIDE && !continues_past(block, column) {
            starts.push(column);
        }
    }
    spans(&starts, block.width()).map(|columns| block.with_columns(columns)).collect()
}

/// Whether what lies left of an empty column is only the labels, or the pairs, of what lies right of it.
fn continues_past(block: &Block, column: usize) -> bool {
    let rows = || 0..block.height().min(ROWS_LOOKED_AT);
    let has_ends =
        column == 2 && rows().any(|row| block.cells(row).take(2).all(|cell| words::side(cell.text()).is_some()));
    has_ends || !rows().any(|row| block.cells(row).take(column).any(|cell| cell.is_numeric()))
}

/// The rows with numbers since a table began.
#[derive(Default)]
struct Body {
    rows: usize,
    has_several_columns: bool,
}

/// Splits where a new title or header follows numbers. An empty row alone does not end a table.
fn below<'a>(block: &Block<'a>) -> Vec<Block<'a>> {
    let mut starts = vec![0];
    let mut body = Body::default();
    for row in 0..block.height() {
        // Past the size of any matrix, the rows of a long list need no closer look.
        if body.rows > MAX_NODES && !block.is_after_gap(row) && block.filled(row).nth(1).is_some() {
            continue;
        }
        let has_numbers = block.has_numbers(row);
        let start = starts[starts.len() - 1];
        let is_title = || {
            block.filled(row).nth(1).is_none() && block.filled(row).any(|cell| words::of_title(cell.text()).is_some())
        };
        let starts_here = match (has_numbers, block.is_after_gap(row)) {
            _ if body.rows == 0 => false,
            (false, true) => body.has_several_columns && !goes_on_with_list(block, start, row) || is_title(),
            (false, false) => body.has_several_columns && is_title() && !is_lone_end(block, row),
            (true, true) => body.rows <= MAX_NODES && is_whole_matrix(block, start..row, body.rows),
            (true, false) => false,
        };
        if starts_here && starts.len() <= MOST_TABLES {
            starts.push(row);
            body = Body::default();
        }
        if has_numbers {
            body.rows += 1;
            body.has_several_columns = body.has_several_columns || block.count(row) > 1;
        }
    }
    spans(&starts, block.height()).map(|rows| block.with_rows(rows)).collect()
}

/// Whether a row without numbers belongs to the list above it, which began at `start`, and is no header of another.
fn goes_on_with_list(block: &Block, start: usize, row: usize) -> bool {
    is_pair_without_value(block, row) || lacks_only_its_numbers(block, row) || repeats_labels(block, start, row)
}

/// Whether the row has two labels where the one above has, and a sign such as n/a wherever that has a number.
fn lacks_only_its_numbers(block: &Block, row: usize) -> bool {
    let pairs = || block.cells(row - 1).zip(block.cells(row));
    let is_label = |cell: &Cell| cell.is_word() && !words::is_keyword(cell.text());
    let labels = pairs().filter(|(above, own)| is_label(above) && is_label(own)).count();
    let is_number_or_date = |cell: &Cell| !cell.is_empty() && !cell.is_word();
    let heads_a_column =
        pairs().any(|(above, own)| is_number_or_date(&above) && own.is_word() && !is_missing(own.text()));
    labels >= 2 && block.has_numbers(row - 1) && !heads_a_column
}

/// Whether two of the row's words stand further up in their columns too, and words follow below them. Below the
/// labels of a matrix there would be numbers.
fn repeats_labels(block: &Block, start: usize, row: usize) -> bool {
    if row + 1 == block.height() {
        return false;
    }
    let earlier: Vec<usize> =
        (start..row).rev().take(ROWS_REMEMBERED).filter(|&above| block.has_numbers(above)).collect();
    let is_repeated = |column: usize| {
        let own = block.cell(row, column);
        own.is_word()
            && block.cell(row + 1, column).is_word()
            && earlier.iter().any(|&above| block.cell(above, column).text() == own.text())
    };
    (0..block.width().min(COLUMNS_REMEMBERED)).filter(|&column| is_repeated(column)).count() >= 2
}

/// Whether the row has two labels where the one above has, and then an empty value.
fn is_pair_without_value(block: &Block, row: usize) -> bool {
    let starts_with_labels =
        |row: usize| block.cells(row).take(2).all(|cell| cell.is_word() && !words::is_keyword(cell.text()));
    block.count(row) < block.count(row - 1) && starts_with_labels(row) && starts_with_labels(row - 1)
}

/// Whether a lone word is the origin of a row without its other cells, in the midst of a list. Kansas Cities is a title
/// by its words, but the list goes on below it as it did above.
fn is_lone_end(block: &Block, row: usize) -> bool {
    let kinds = |row: usize| block.cells(row).map(|cell| cell.is_word()).collect::<Vec<_>>();
    row + 1 < block.height() && kinds(row - 1).starts_with(&[true, true]) && kinds(row - 1) == kinds(row + 1)
}

/// Whether the rows are a square of numbers, and not the start of a list of nodes or pairs that happens to be.
fn is_whole_matrix(block: &Block, rows: Range<usize>, size: usize) -> bool {
    /// A list has up to so many numbers in a row, so a square this small shows nothing by itself.
    const WIDEST_LIST: usize = 4;
    let numbers = |row: usize| block.filled(row).filter(|cell| cell.is_numeric()).count();
    let is_header = |row: usize| block.filled(row).filter(|cell| words::is_keyword(cell.text())).count() > 1;
    let leaves_one_row = || rows.end + 1 == block.height() && numbers(rows.end) == size;
    size > 2
        && numbers(rows.end - 1) == size
        && !leaves_one_row()
        && !rows.clone().take(4).any(is_header)
        && (size > WIDEST_LIST || block.height() == 2 * rows.len())
}
