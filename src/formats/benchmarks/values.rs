//! A sheet's values in reading order, however its lines are broken.

use crate::error::{Error, Result};
use crate::formats::cells::{Cell, Sheet};
use crate::formats::reading::Log;
use crate::model::Matrix;

/// A title may stand above the numbers.
const MOST_ROWS_OF_TITLE: usize = 5;

pub(super) fn is_numeric(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).all(|cell| cell.number().is_some())
}

/// The first row with nothing but numbers in it, past any title.
pub(super) fn first_numeric_row(sheet: &Sheet) -> Option<usize> {
    (0..sheet.height().min(MOST_ROWS_OF_TITLE + 1)).find(|&row| is_numeric(sheet, row))
}

/// How many values a row has; 0 past the last row.
pub(super) fn width(sheet: &Sheet, row: usize) -> usize {
    if row < sheet.height() { sheet.filled(row).count() } else { 0 }
}

pub(super) struct Values<'a> {
    sheet: &'a Sheet<'a>,
    next_row: usize,
    /// What is left of the row before that.
    pending: std::vec::IntoIter<Cell<'a>>,
}

impl<'a> Values<'a> {
    pub fn from_row(sheet: &'a Sheet<'a>, row: usize) -> Self {
        Self { sheet, next_row: row, pending: Vec::new().into_iter() }
    }

    pub fn after(sheet: &'a Sheet<'a>, row: usize) -> Self {
        Self::from_row(sheet, row + 1)
    }

    pub fn take(&mut self, what: &str) -> Result<Cell<'a>> {
        if self.pending.len() == 0 && self.next_row < self.sheet.height() {
            self.pending = self.sheet.filled(self.next_row).collect::<Vec<_>>().into_iter();
            self.next_row += 1;
        }
        let cell = self.pending.next();
        cell.ok_or_else(|| {
            self.error_at_end(&format!("the file ends where {what} should follow, so it may be cut off"))
        })
    }

    pub fn left(&self) -> usize {
        self.pending.len() + (self.next_row..self.sheet.height()).map(|row| width(self.sheet, row)).sum::<usize>()
    }

    pub fn error_at_end(&self, cause: &str) -> Error {
        self.sheet.error_in_row(self.sheet.height() - 1, cause)
    }

    pub fn amount(&mut self, what: &str) -> Result<f64> {
        self.take(what)?.amount(what)
    }

    pub fn point(&mut self) -> Result<[f64; 2]> {
        let x = self.take("the x coordinate of a node")?;
        let y = self.take("the y coordinate of a node")?;
        match width(self.sheet, x.row) {
            2 => Ok([x.coordinate()?, y.coordinate()?]),
            found => Err(self
                .sheet
                .error_in_row(x.row, format!("found {found} values, but expected the x and y coordinates of a node"))),
        }
    }

    /// Where the first row of the matrix has a line to itself, every row must.
    pub fn matrix(&mut self, size: usize, what: &str) -> Result<Matrix> {
        let mut values = Vec::new();
        let mut has_a_line_each = false;
        for index in 0..size * size {
            let cell = self.take(what)?;
            if index == 0 || has_a_line_each && index % size == 0 {
                let found = width(self.sheet, cell.row);
                has_a_line_each |= found == size;
                if has_a_line_each && found != size {
                    let cause = format!("found {found} values, but expected {size}, one for each node");
                    return Err(self.sheet.error_in_row(cell.row, cause));
                }
            }
            values.push(cell.amount(what)?);
        }
        Ok(Matrix::new(size, values))
    }
}

pub(crate) fn note_hubs(sheet: &Sheet, hubs: usize, log: &mut Log) {
    log.note(format!(
        "{}: {hubs} was read as the number of hubs. An instance does not store that number, so set it when you solve.",
        sheet.place()
    ));
}
