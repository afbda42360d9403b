//! A row for every pair, in order: `i j flow distance`; or n and then `flow distance`. Copies of CAB exist in both forms.

use super::pieces::Pieces;
use super::values::{first_numeric_row, is_numeric, width};
use crate::error::Result;
use crate::formats::cells::Sheet;
use crate::formats::file::stem;
use crate::formats::words::names_a_matrix;
use crate::model::{MAX_NODES, Matrix, check_size};

/// OR-Library's copy of CAB starts with a page of prose.
const MOST_ROWS_OF_PROSE: usize = 100;

/// `None` where the sheet is in neither form.
pub(super) fn read(sheet: &Sheet) -> Result<Option<Pieces>> {
    if let Some(top) = first_numeric_row(sheet)
        && let Some(size) = sheet.lone_count(top)
        && are_bare_pairs(sheet, top + 1, size)
    {
        check_rows(sheet, top + 1..sheet.height(), size, 2, "a flow and a distance")?;
        return columns(sheet, top + 1, size, 0).map(Some);
    }
    let Some(top) = (0..sheet.height().min(MOST_ROWS_OF_PROSE)).find(|&row| is_numeric(sheet, row)) else {
        return Ok(None);
    };
    let first = top + usize::from(sheet.lone_count(top).is_some());
    // AMPL heads the rows with `param: W C :=`.
    let is_header = |row: usize| width(sheet, row) == 4 && !sheet.filled(row).any(|cell| cell.text() == ":=");
    let has_header = first == top && top > 0 && is_header(top - 1);
    if has_header || !start_numbered(sheet, first) {
        return Ok(None);
    }
    numbered(sheet, first)
}

/// AP's form has two values on each row too, but only for n rows.
fn are_bare_pairs(sheet: &Sheet, first: usize, size: usize) -> bool {
    let is_ap_of_two_nodes = size == 2 && sheet.height() - first > 4;
    size >= 2 && !is_ap_of_two_nodes && (first..first + 2 + size.min(MAX_NODES)).all(|row| width(sheet, row) == 2)
}

fn ends(sheet: &Sheet, row: usize) -> Vec<Option<usize>> {
    sheet.filled(row).take(2).map(|cell| cell.whole()).collect()
}

/// Whether the rows start `1 1 …`, `1 2 …`, with four values each.
fn start_numbered(sheet: &Sheet, first: usize) -> bool {
    let is_pair = |row: usize, to: usize| width(sheet, row) == 4 && ends(sheet, row) == [Some(1), Some(to)];
    let is_matrix = sheet.height() == first + 4 && names_a_matrix(stem(&sheet.file));
    sheet.height() >= first + 4 && !is_matrix && is_pair(first, 1) && is_pair(first + 1, 2)
}

fn numbered(sheet: &Sheet, first: usize) -> Result<Option<Pieces>> {
    let size = (first..sheet.height()).take_while(|&row| ends(sheet, row)[0] == Some(1)).count();
    // Such as `end;`.
    let closing_words =
        (first..sheet.height()).rev().take_while(|&row| sheet.filled(row).all(|cell| cell.is_word())).count();
    let rows = first..sheet.height() - closing_words;
    check_rows(sheet, rows.clone(), size, 4, "an origin, a destination, a flow and a distance")?;
    for (index, row) in rows.enumerate() {
        for (cell, node) in sheet.filled(row).zip([index / size + 1, index % size + 1]) {
            if cell.whole() != Some(node) {
                return Err(cell.unexpected(&format!("node {node}, because the pairs must be listed in order")));
            }
        }
    }
    columns(sheet, first, size, 2).map(Some)
}

fn check_rows(sheet: &Sheet, rows: std::ops::Range<usize>, size: usize, values: usize, expected: &str) -> Result<()> {
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    if let Some(row) = rows.clone().find(|&row| width(sheet, row) != values) {
        return Err(sheet.error_in_row(row, format!("found {} values, but expected {expected}", width(sheet, row))));
    }
    if rows.len() != size * size {
        let cause = format!(
            "the file ends after {} pairs, but it should have {}, one for each pair of the {size} nodes",
            rows.len(),
            size * size
        );
        return Err(sheet.error_in_row(rows.end - 1, cause));
    }
    Ok(())
}

fn columns(sheet: &Sheet, first: usize, size: usize, skipped: usize) -> Result<Pieces> {
    let mut columns = [Vec::new(), Vec::new()];
    for row in first..first + size * size {
        for ((cell, what), values) in sheet.filled(row).skip(skipped).zip(["a flow", "a distance"]).zip(&mut columns) {
            values.push(cell.amount(what)?);
        }
    }
    let [left, right] = columns.map(|values| Matrix::new(size, values));
    Ok(Pieces { matrices: [("first column of values", left), ("second column of values", right)], lists: Vec::new() })
}
