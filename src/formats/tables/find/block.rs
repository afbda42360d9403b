//! Some rows and columns of a sheet.

use std::ops::Range;
use std::rc::Rc;

use crate::formats::cells::{Cell, Line, Sheet};

/// Its rows and columns are counted from 0, and none of them is empty.
#[derive(Clone)]
pub(crate) struct Block<'a> {
    pub sheet: &'a Sheet<'a>,
    /// The sheet's columns, in rising order.
    pub columns: Vec<usize>,
    /// Its rows: among the picked ones, or else among the sheet's, which spares a long list the memory for them.
    span: Range<usize>,
    picked: Option<Rc<[usize]>>,
}

impl<'a> Block<'a> {
    pub fn whole(sheet: &'a Sheet<'a>) -> Self {
        Self { sheet, columns: sheet.used_columns(), span: 0..sheet.height(), picked: None }
    }

    pub fn height(&self) -> usize {
        self.span.len()
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn sheet_row(&self, row: usize) -> usize {
        let place = self.span.start + row;
        self.picked.as_ref().map_or(place, |picked| picked[place])
    }

    /// Whether empty rows lie between this row and the one before.
    pub fn is_after_gap(&self, row: usize) -> bool {
        row > 0 && (self.sheet.is_after_gap(self.sheet_row(row)) || self.sheet_row(row) > self.sheet_row(row - 1) + 1)
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        self.sheet.pick(self.sheet_row(row), &self.columns)
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        self.sheet.cell(self.sheet_row(row), self.columns[column])
    }

    /// The row's cells that hold anything.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        let cells = self.sheet.filled(self.sheet_row(row));
        let cells = cells.skip_while(|cell| self.columns.first().is_none_or(|&first| cell.column < first));
        cells.take_while(|cell| self.columns.last().is_some_and(|&last| cell.column <= last))
    }

    pub fn count(&self, row: usize) -> usize {
        self.filled(row).count()
    }

    pub fn has_numbers(&self, row: usize) -> bool {
        self.filled(row).any(|cell| cell.is_numeric())
    }

    pub fn row(&self, row: usize) -> Line<'a> {
        self.cells(row).collect()
    }

    /// A column, from the given row down.
    pub fn column(&self, column: usize, first_row: usize) -> Line<'a> {
        (first_row..self.height()).map(|row| self.cell(row, column)).collect()
    }

    pub fn all_rows(&self) -> Vec<Line<'a>> {
        (0..self.height()).map(|row| self.row(row)).collect()
    }

    pub fn all_columns(&self) -> Vec<Line<'a>> {
        let mut columns = vec![Vec::with_capacity(self.height()); self.width()];
        for row in 0..self.height() {
            self.cells(row).zip(&mut columns).for_each(|(cell, column)| column.push(cell));
        }
        columns.into_iter().map(Line::from_iter).collect()
    }

    /// Some of its rows, without the columns that are empty in them.
    pub fn with_rows(&self, rows: Range<usize>) -> Self {
        let mut is_used = vec![rows.len() == self.height(); self.width()];
        let mut unused = is_used.iter().filter(|is_used| !**is_used).count();
        for row in rows.clone() {
            if unused == 0 {
                break;
            }
            for column in self.filled(row).filter_map(|cell| self.columns.binary_search(&cell.column).ok()) {
                if !is_used[column] {
                    is_used[column] = true;
                    unused -= 1;
                }
            }
        }
        let columns = self.columns.iter().zip(is_used).filter_map(|(&column, is_used)| is_used.then_some(column));
        let span = self.span.start + rows.start..self.span.start + rows.end;
        Self { sheet: self.sheet, columns: columns.collect(), span, picked: self.picked.clone() }
    }

    /// Some of its columns, without the rows that are empty in them.
    pub fn with_columns(&self, columns: Range<usize>) -> Self {
        let narrow = Self { columns: self.columns[columns].to_vec(), ..self.clone() };
        let is_used = |row: &usize| narrow.filled(*row).next().is_some();
        if narrow.width() == self.width() || (0..self.height()).all(|row| is_used(&row)) {
            return narrow;
        }
        let picked: Rc<[usize]> = (0..self.height()).filter(is_used).map(|row| self.sheet_row(row)).collect();
        Self { span: 0..picked.len(), picked: Some(picked), ..narrow }
    }
}
