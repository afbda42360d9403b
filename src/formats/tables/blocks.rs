//! Where a sheet's tables lie: it may hold several, under titles, one below or beside another.

use std::borrow::Cow;

use super::item::Line;
use super::roles;
use crate::error::Result;
use crate::formats::sheet::{At, Sheet};

const MOST_TABLES: usize = 500;

/// Some rows and columns of a sheet, indexed from 0.
#[derive(Clone)]
pub(super) struct Block<'a> {
    pub sheet: &'a Sheet,
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// The text above it.
    pub title: String,
    /// Whether its rows are the sheet's columns.
    pub turned: bool,
}

impl<'a> Block<'a> {
    pub fn at(&self, row: usize, column: usize) -> At {
        let (row, column) = (self.rows[row], self.columns[column]);
        if self.turned { (column, row) } else { (row, column) }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn text(&self, row: usize, column: usize) -> Cow<'a, str> {
        self.sheet.text(self.at(row, column))
    }

    pub fn is_number(&self, row: usize, column: usize) -> bool {
        self.sheet.number(self.at(row, column)).is_some()
    }

    /// The columns in which the row holds anything.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = usize> {
        let end = if self.turned {
            self.width()
        } else {
            self.columns.partition_point(|&column| column < self.sheet.length(self.rows[row]))
        };
        (0..end).filter(move |&column| !self.sheet.is_empty(self.at(row, column)))
    }

    pub fn has_numbers(&self, row: usize) -> bool {
        self.filled(row).any(|column| self.is_number(row, column))
    }

    /// A column, from the given row down.
    pub fn column(&self, column: usize, first_row: usize) -> Line<'a> {
        Line { sheet: self.sheet, cells: (first_row..self.height()).map(|row| self.at(row, column)).collect() }
    }

    /// A row, from the given column on.
    pub fn row(&self, row: usize, first_column: usize) -> Line<'a> {
        Line { sheet: self.sheet, cells: (first_column..self.width()).map(|column| self.at(row, column)).collect() }
    }

    pub fn turned(&self) -> Self {
        Self { rows: self.columns.clone(), columns: self.rows.clone(), turned: !self.turned, ..self.part(&[], &[]) }
    }

    /// Some of the sheet's rows and columns, without those that are empty there.
    pub fn part(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut part = Self {
            sheet: self.sheet,
            rows: rows.to_vec(),
            columns: columns.to_vec(),
            title: self.title.clone(),
            turned: self.turned,
        };
        let mut used = vec![false; columns.len()];
        let rows = (0..part.height()).filter(|&row| part.filled(row).map(|column| used[column] = true).count() > 0);
        part.rows = rows.map(|row| part.rows[row]).collect();
        part.columns = columns.iter().zip(used).filter_map(|(&column, used)| used.then_some(column)).collect();
        part
    }

    /// Splits at empty columns, where a table of two columns or more lies to the left.
    fn beside(&self) -> Vec<Self> {
        let mut starts = vec![0];
        for column in 1..self.width() {
            let wide = column - starts[starts.len() - 1] >= 2;
            if wide
                && self.columns[column] > self.columns[column - 1] + 1
                && starts.len() < 20
                && !self.continues_past(column)
            {
                starts.push(column);
            }
        }
        let ends = starts[1..].iter().copied().chain([self.width()]);
        starts.iter().zip(ends).map(|(&start, end)| self.part(&self.rows, &self.columns[start..end])).collect()
    }

    /// Whether what lies left of an empty column is only the labels, or the pairs, of what lies right of it.
    fn continues_past(&self, column: usize) -> bool {
        let sample = self.height().min(20);
        let pairs =
            (0..sample).any(|row| column == 2 && (0..2).all(|end| roles::end_of_pair(&self.text(row, end)).is_some()));
        pairs || !(0..sample).any(|row| (0..column).any(|left| self.is_number(row, left)))
    }

    /// Splits where a new title or header follows numbers. An empty row alone does not end a table.
    fn below(&self) -> Vec<Self> {
        let mut starts = vec![0];
        // The rows with numbers since the last start, and the most cells in one of the first and last of them.
        let (mut numeric, mut widest) = (0, 0);
        for row in 0..self.height() {
            let (has_numbers, filled) = (self.has_numbers(row), self.filled(row).count());
            let gap = row > 0 && (self.sheet.is_after_gap(self.rows[row]) || self.rows[row] > self.rows[row - 1] + 1);
            let is_title =
                || filled == 1 && self.filled(row).any(|column| roles::of_title(&self.text(row, column)).is_some());
            let starts_here = match (has_numbers, gap) {
                _ if numeric == 0 => false,
                (false, true) => widest > 1 || is_title(),
                (false, false) => widest > 1 && is_title(),
                (true, true) => numeric < 4000 && self.is_whole_matrix(starts[starts.len() - 1]..row, numeric),
                (true, false) => false,
            };
            if starts_here && starts.len() <= MOST_TABLES {
                starts.push(row);
                (numeric, widest) = (0, 0);
            }
            if has_numbers {
                (numeric, widest) = (numeric + 1, widest.max(filled));
            }
        }
        let ends = starts[1..].iter().copied().chain([self.height()]);
        starts.iter().zip(ends).map(|(&start, end)| self.part(&self.rows[start..end], &self.columns)).collect()
    }

    /// Whether the rows are a square of numbers, and not the start of a list of nodes or pairs that happens to be.
    fn is_whole_matrix(&self, rows: std::ops::Range<usize>, numeric: usize) -> bool {
        let last = rows.end - 1;
        let numbers = |row: usize| self.filled(row).filter(|&column| self.is_number(row, column)).count();
        let is_keyword = |text: &str| roles::of_column(text).is_some() || roles::end_of_pair(text).is_some();
        let is_header = |row: usize| self.filled(row).filter(|&column| is_keyword(&self.text(row, column))).count() > 1;
        let goes_on = rows.end + 1 == self.height() && numbers(rows.end) == numeric;
        numeric > 2
            && numbers(last) == numeric
            && !goes_on
            && !rows.clone().take(4).any(is_header)
            && (numeric > 4 || self.height() == 2 * rows.len())
    }
}

/// The sheet's tables, each still with its title.
pub(super) fn find(sheet: &Sheet) -> Result<Vec<Block<'_>>> {
    let width = (0..sheet.height()).map(|row| sheet.length(row)).max().unwrap_or(0);
    let none = Block { sheet, rows: Vec::new(), columns: Vec::new(), title: String::new(), turned: false };
    let all = none.part(&(0..sheet.height()).collect::<Vec<_>>(), &(0..width).collect::<Vec<_>>());
    let blocks: Vec<Block> =
        all.beside().iter().flat_map(Block::below).take(MOST_TABLES + 1).flat_map(|block| block.beside()).collect();
    if blocks.len() > MOST_TABLES {
        return Err(sheet.error(format!("this seems to hold over {MOST_TABLES} tables; expected a few")));
    }
    Ok(blocks.into_iter().filter(|block| block.height() > 0).collect())
}
