//! The numbers of a matrix, which may be full or one triangle.

use crate::error::Result;
use crate::formats::cells::Cell;
use crate::formats::reading::Log;
use crate::formats::role::Role;
use crate::formats::tables::find::{Fill, Grid, is_blank};
use crate::formats::tables::nodes::Found;

/// A distance, or a time in minutes. Says so the first time that it is one.
pub(super) fn distance(cell: &Cell, has_minutes: &mut bool, log: &mut Log) -> Result<f64> {
    let Some(minutes) = cell.minutes() else { return cell.amount("a distance") };
    if !std::mem::replace(has_minutes, true) {
        log.note(format!("{}: the distances are given as times, so they were read in minutes.", cell.sheet.place()));
    }
    Ok(minutes)
}

/// Calls `put` with the row, the column, and each cell with its value, unless that is empty.
/// `rows` and `columns` have the places of the labels.
pub(super) fn read(
    grid: &Grid,
    rows: &Found,
    columns: &Found,
    role: Role,
    log: &mut Log,
    mut put: impl FnMut(usize, usize, Option<(&Cell, f64)>),
) -> Result<()> {
    let sheet = grid.block.sheet;
    let fill = if rows == columns { grid.fill(role == Role::Distances) } else { Fill::Full };
    // A triangle without its diagonal has a row and a column less.
    let shift = rows.len() - grid.height();
    let mut has_minutes = false;
    for row in 0..grid.height() {
        let length = sheet.length(grid.block.sheet_row(row + grid.top));
        for (column, cell) in grid.cells(row).enumerate() {
            let (from, to) = match fill {
                Fill::Full => (row, column),
                Fill::Upper if column >= row => (row, column + shift),
                Fill::Lower if column <= row => (row + shift, column),
                Fill::Stepped if row + column < grid.width() => (row, row + column + shift),
                _ => continue,
            };
            // In a text file, a row that ends early has lost a value somewhere, and so shifted the others.
            let is_cut_short = sheet.name.is_none() && cell.column >= length && (fill == Fill::Full || from != to);
            let value = if is_blank(&cell) && !is_cut_short {
                None
            } else if role == Role::Flows {
                Some(cell.amount("a flow")?)
            } else {
                Some(distance(&cell, &mut has_minutes, log)?)
            };
            let value = value.map(|value| (&cell, value));
            put(from, to, value);
            if fill != Fill::Full && from != to {
                put(to, from, value);
            }
        }
    }
    if fill != Fill::Full {
        log.note(format!(
            "{}: the {} fill only one triangle of the matrix, so each value is used for both directions.",
            sheet.place(),
            role.title()
        ));
    }
    Ok(())
}
