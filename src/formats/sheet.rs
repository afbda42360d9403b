//! A grid of cells, from a text file or from one sheet of a workbook.

use std::borrow::Cow;

use super::numbers::{self, Mark};
use crate::error::{Error, Result};
use crate::model::{MAX_NODES, MAX_VALUE};
use crate::text::{count, quoted};

/// Enough for the largest instance as a list of pairs with four columns.
const MAX_CELLS: usize = 4 * (MAX_NODES + 10) * (MAX_NODES + 10);

#[derive(Clone, Copy)]
enum Cell {
    Empty,
    Number(f64),
    /// A span of the sheet's text. It may still spell a number.
    Text(u32, u32),
}

struct Row {
    /// The index of its first cell.
    start: usize,
    /// As the user sees it, from 1.
    number: u32,
    after_gap: bool,
}

/// A row among those that are not empty, and a column, both from 0.
pub(super) type At = (usize, usize);

pub(super) struct Sheet {
    pub file: String,
    /// `None` for a text file.
    pub name: Option<String>,
    /// `None` for a workbook, and for text that is split at spaces.
    pub delimiter: Option<u8>,
    /// The decimal mark of numbers such as `1.234`, which do not show it themselves.
    pub mark: Mark,
    text: String,
    cells: Vec<Cell>,
    rows: Vec<Row>,
}

impl Sheet {
    pub fn new(file: &str, name: Option<&str>, delimiter: Option<u8>) -> Self {
        let (file, name) = (file.into(), name.map(String::from));
        Self { file, name, delimiter, mark: Mark::Point, text: String::new(), cells: Vec::new(), rows: Vec::new() }
    }

    pub fn start_row(&mut self, number: u32, after_gap: bool) {
        self.rows.push(Row { start: self.cells.len(), number, after_gap });
    }

    /// Adds a cell to the latest row. Columns must rise.
    fn put(&mut self, column: usize, cell: Cell) -> Result<()> {
        let at = self.rows.last().map_or(0, |row| row.start) + column;
        if at >= MAX_CELLS || self.text.len() as u64 > super::MAX_BYTES {
            return Err(
                self.error(format!("this is more than an instance of {} nodes, the limit, can hold", count(MAX_NODES)))
            );
        }
        self.cells.resize(at, Cell::Empty);
        self.cells.push(cell);
        Ok(())
    }

    pub fn put_number(&mut self, column: usize, value: f64) -> Result<()> {
        self.put(column, Cell::Number(value))
    }

    pub fn put_text(&mut self, column: usize, text: &str) -> Result<()> {
        let (text, start) = (text.trim_matches(is_blank), self.text.len() as u32);
        self.text.push_str(text);
        self.put(column, if text.is_empty() { Cell::Empty } else { Cell::Text(start, self.text.len() as u32) })
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// How many fields the row has. In a text file, empty ones at its end count.
    pub fn length(&self, row: usize) -> usize {
        self.rows.get(row + 1).map_or(self.cells.len(), |next| next.start) - self.rows[row].start
    }

    pub fn is_after_gap(&self, row: usize) -> bool {
        self.rows[row].after_gap
    }

    fn cell(&self, (row, column): At) -> Cell {
        if column < self.length(row) { self.cells[self.rows[row].start + column] } else { Cell::Empty }
    }

    pub fn is_empty(&self, at: At) -> bool {
        matches!(self.cell(at), Cell::Empty)
    }

    /// The row's cells that are not empty.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = At> + Clone {
        (0..self.length(row)).map(move |column| (row, column)).filter(|&at| !self.is_empty(at))
    }

    /// Every cell that holds text.
    pub fn texts(&self) -> impl Iterator<Item = (At, &str)> {
        (0..self.height()).flat_map(|row| self.filled(row)).filter_map(|at| match self.cell(at) {
            Cell::Text(start, end) => Some((at, &self.text[start as usize..end as usize])),
            _ => None,
        })
    }

    pub fn text(&self, at: At) -> Cow<'_, str> {
        match self.cell(at) {
            Cell::Empty => "".into(),
            Cell::Number(value) => value.to_string().into(),
            Cell::Text(start, end) => self.text[start as usize..end as usize].into(),
        }
    }

    pub fn number(&self, at: At) -> Option<f64> {
        match self.cell(at) {
            Cell::Empty => None,
            Cell::Number(value) => Some(value).filter(|value| value.is_finite()),
            Cell::Text(start, end) => numbers::parse(&self.text[start as usize..end as usize], self.mark),
        }
    }

    /// A whole number from 0 up.
    pub fn whole(&self, at: At) -> Option<usize> {
        self.number(at).filter(|value| value.fract() == 0.0 && (0.0..4e9).contains(value)).map(|value| value as usize)
    }

    /// A number from 0 up; `what` names it for the error, as in "a flow".
    pub fn amount(&self, at: At, what: &str) -> Result<f64> {
        match self.number(at) {
            Some(value) if value > MAX_VALUE => Err(self.unexpected(at, &format!("{what} of at most {MAX_VALUE:e}"))),
            Some(value) if value >= 0.0 => Ok(value.abs()),
            _ => Err(self.unexpected(at, &format!("{what}, a number from 0 up"))),
        }
    }

    pub fn coordinate(&self, at: At) -> Result<f64> {
        self.number(at)
            .filter(|value| value.abs() <= MAX_VALUE)
            .ok_or_else(|| self.unexpected(at, "a coordinate, a number"))
    }

    /// The file and the sheet.
    pub fn place(&self) -> String {
        self.name.as_ref().map_or_else(|| self.file.clone(), |name| format!("{}, sheet {}", self.file, quoted(name)))
    }

    pub fn row_number(&self, row: usize) -> u32 {
        self.rows[row].number
    }

    pub fn place_of(&self, (row, column): At) -> String {
        let letters =
            if self.name.is_some() { format!(" ({}{})", letters(column), self.row_number(row)) } else { String::new() };
        format!("{}, row {}, column {}{letters}", self.place(), self.row_number(row), column + 1)
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::file(self.place(), cause)
    }

    pub fn error_in_row(&self, row: usize, cause: impl Into<String>) -> Error {
        Error::file(format!("{}, row {}", self.place(), self.row_number(row)), cause)
    }

    pub fn unexpected(&self, at: At, expected: &str) -> Error {
        let found = if self.is_empty(at) { "nothing".into() } else { quoted(&self.text(at)) };
        Error::file(self.place_of(at), format!("found {found}; expected {expected}"))
    }

    /// The first row with a number in it and nothing but numbers, past any title.
    pub fn first_numeric_row(&self) -> Option<usize> {
        (0..self.height().min(6)).find(|&row| self.filled(row).all(|at| self.number(at).is_some()))
    }

    /// The row's value, where it has only one and that is a whole number.
    pub fn lone_count(&self, row: usize) -> Option<usize> {
        let mut cells = self.filled(row);
        cells.next().filter(|_| cells.next().is_none()).and_then(|at| self.whole(at))
    }
}

/// Spaces of every kind, and marks of no width.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// A spreadsheet's name for a column: A to Z, then AA.
fn letters(column: usize) -> String {
    let rest = if column >= 26 { letters(column / 26 - 1) } else { String::new() };
    format!("{rest}{}", char::from(b'A' + (column % 26) as u8))
}
