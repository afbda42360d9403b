//! Collects a workbook's cells into sheets, within one limit for all sheets of all files.

use std::fmt::Write;

use crate::error::{Error, Result};
use crate::formats::cells::fields::{CELL_END, FORMULA, LINE_BREAK, NUMBER, Split, is_blank};
use crate::formats::cells::{Rows, Sheet};
use crate::formats::file::MAX_BYTES;
use crate::formats::progress::Progress;
use crate::model::MAX_NODES;
use crate::text::{count, quoted};

/// Enough for the largest instance as a list of pairs with four columns.
const MAX_CELLS: u64 = 4 * (MAX_NODES as u64 + 10).pow(2);

/// What is left of the limits. An empty cell counts where something lies to its right.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub cells: u64,
    pub bytes: u64,
}

impl Default for Room {
    fn default() -> Self {
        Self { cells: MAX_CELLS, bytes: MAX_BYTES }
    }
}

pub(crate) enum Value<'a> {
    Number(f64),
    Text(&'a str),
    /// A time of day, or a duration.
    Seconds(f64),
    /// A formula whose value is not stored.
    Formula,
}

impl Value<'_> {
    /// As a sheet keeps it. Empty where the cell is.
    pub fn spelled(&self) -> String {
        match *self {
            Self::Number(value) if value.is_finite() => format!("{NUMBER}{value}"),
            Self::Number(value) => value.to_string(),
            Self::Formula => FORMULA.into(),
            Self::Seconds(seconds) => {
                let milliseconds = (seconds.abs() * 1000.0).round() as u64;
                let sign = if seconds < 0.0 { "-" } else { "" };
                let mut text = format!("{sign}{}:{:02}", milliseconds / 3_600_000, milliseconds / 60_000 % 60);
                if !milliseconds.is_multiple_of(60_000) {
                    let _ = write!(text, ":{:06.3}", (milliseconds % 60_000) as f64 / 1000.0);
                }
                text
            }
            Self::Text(text) => {
                let unmarked = |c: char| match c {
                    '\n' => LINE_BREAK,
                    CELL_END | NUMBER | FORMULA | LINE_BREAK => ' ',
                    other => other,
                };
                text.trim_matches(is_blank).chars().map(unmarked).collect()
            }
        }
    }
}

pub(crate) struct Filler<'r> {
    file: &'r str,
    name: String,
    room: &'r mut Room,
    /// A line for each row, so that a row's number can be counted as in a text file.
    text: String,
    rows: Rows,
    /// The row and the column of the latest cell.
    latest: Option<(u64, u64)>,
}

impl<'r> Filler<'r> {
    pub fn new(file: &'r str, name: &str, room: &'r mut Room) -> Self {
        Self { file, name: name.into(), room, text: String::new(), rows: Rows::default(), latest: None }
    }

    /// Fails where so many more cells and bytes would pass the limits.
    pub fn check_room(&self, cells: u64, bytes: u64) -> Result<()> {
        if cells <= self.room.cells && bytes <= self.room.bytes {
            return Ok(());
        }
        let cause = format!("the sheets hold too many cells. An instance can have at most {} nodes", count(MAX_NODES));
        Err(Error::file(format!("{}, sheet {}", self.file, quoted(&self.name)), cause))
    }

    /// Adds a cell, which comes after all earlier ones in reading order.
    pub fn put(&mut self, row: u64, column: u64, spelled: &str) -> Result<()> {
        if spelled.is_empty() {
            return Ok(());
        }
        let (line_feeds, cell_ends) = match self.latest {
            None => (row, column),
            Some((same_row, before)) if same_row == row && column > before => (0, column - before),
            Some((above, _)) if row > above => (row - above, column),
            Some(_) => {
                return Err(Error::file(
                    self.file,
                    "this sheet cannot be read, because its cells are stored out of order",
                ));
            }
        };
        let cells = cell_ends.saturating_add(line_feeds.min(1));
        let bytes = line_feeds.saturating_add(cell_ends).saturating_add(spelled.len() as u64);
        self.check_room(cells, bytes)?;
        self.room.cells -= cells;
        self.room.bytes -= bytes;
        self.text.extend(std::iter::repeat_n('\n', line_feeds as usize));
        if line_feeds > 0 || self.latest.is_none() {
            self.rows.push(self.text.len(), line_feeds > 1 && self.latest.is_some());
        }
        self.text.extend(std::iter::repeat_n(CELL_END, cell_ends as usize));
        self.text += spelled;
        self.latest = Some((row, column));
        Ok(())
    }

    /// `None` for a sheet that holds nothing.
    pub fn finish(self, is_hidden: bool, progress: &Progress) -> Option<Sheet<'_>> {
        self.latest?;
        let mut sheet = Sheet::new(self.file, self.text.into(), Split::Workbook, self.rows, progress);
        sheet.name = Some(self.name);
        sheet.is_hidden = is_hidden;
        Some(sheet)
    }
}
