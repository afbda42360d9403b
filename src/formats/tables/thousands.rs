//! Whole flows of which those over 999 have a point for the thousands. A spreadsheet takes those for decimals, and then
//! shortens `1.860` to `1.86`.

use crate::formats::cells::Cell;
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Log};
use crate::text::{counted, quoted};

#[derive(Default)]
pub(super) struct Thousands {
    /// Whether the user has said that the flows are whole numbers.
    is_confirmed: bool,
    whole: usize,
    /// Those that would be whole with the mark as a separator.
    marked: usize,
    /// The first of them that has three decimals: its place, and its text.
    example: Option<(String, String)>,
    /// Whether some flow shows that thousands have no separator, or that there are true decimals.
    is_refuted: bool,
}

impl Thousands {
    pub fn new(options: &ReadOptions) -> Self {
        Self { is_confirmed: options.whole_flows, ..Self::default() }
    }

    /// What [`Self::read`] gives once the user has said that the flows are whole numbers.
    pub fn as_whole(cell: &Cell, value: f64) -> f64 {
        Self { is_confirmed: true, ..Self::default() }.read(cell, value)
    }

    /// The flow in a cell, which was read as `value`.
    pub fn read(&mut self, cell: &Cell, value: f64) -> f64 {
        let decimals = cell.text().bytes().rev().position(|byte| matches!(byte, b'.' | b',')).unwrap_or(0);
        let is_whole = value.fract() == 0.0 && decimals != 3;
        if value >= 1000.0 || !is_whole && (value < 1.0 || decimals > 3) {
            self.is_refuted = true;
        } else if is_whole {
            self.whole += usize::from(value > 0.0);
        } else {
            self.marked += 1;
            if decimals == 3 && self.example.is_none() {
                self.example = Some((cell.place(), quoted(cell.text())));
            }
            if self.is_confirmed {
                return (1000.0 * value).round();
            }
        }
        value
    }

    pub fn note(&self, log: &mut Log) {
        let marked = counted(self.marked, "flow");
        if self.is_confirmed {
            log.note(format!("In {marked}, the mark was read as a thousands separator."));
        } else if let Some((place, found)) =
            self.example.as_ref().filter(|_| !self.is_refuted && self.whole >= self.marked)
        {
            let text = format!(
                "{place}: {found} was read with decimals, but the other flows are whole numbers below 1,000. If \
                 its mark separates the thousands, {marked} came out a thousand times too small."
            );
            log.offer(text, Answer::WholeFlows);
        }
    }
}
