//! A list with an origin, a destination and a value on each row.

use std::collections::HashSet;

use super::Role;
use super::blocks::Block;
use super::item::{Line, folded, label};
use super::nodes::Nodes;
use crate::error::{Error, Result};
use crate::formats::Log;
use crate::formats::sheet::{At, Sheet};
use crate::model::{MAX_NODES, Matrix};
use crate::text::{counted, quoted};

pub(super) struct Pairs<'a> {
    sheet: &'a Sheet,
    rows: Vec<usize>,
    /// The columns of the origin and the destination.
    ends: [usize; 2],
    values: usize,
}

impl<'a> Pairs<'a> {
    pub fn new(block: &Block<'a>, first_row: usize, ends: [usize; 2], values: usize) -> Self {
        Self {
            sheet: block.sheet,
            rows: block.rows[first_row..].to_vec(),
            ends: ends.map(|end| block.columns[end]),
            values: block.columns[values],
        }
    }

    /// Whether the first two columns hold labels that come again, as nodes do in a list of pairs.
    pub fn looks_like(block: &Block, first_row: usize) -> bool {
        let cells: Vec<At> =
            (first_row..block.height()).take(20_000).flat_map(|row| [block.at(row, 0), block.at(row, 1)]).collect();
        let is_label = |&at: &At| block.sheet.number(at).is_none() || block.sheet.whole(at).is_some();
        let labels: Vec<String> = cells.iter().map(|&at| label(block.sheet, at)).collect();
        let [origins, destinations] = [0, 1].map(|end| labels.iter().skip(end).step_by(2).collect::<HashSet<_>>());
        let rows = cells.len() / 2;
        let is_text = cells.iter().all(|&at| block.sheet.number(at).is_none());
        cells.iter().all(is_label)
            && !origins.is_disjoint(&destinations)
            && (is_text || origins.len() < rows && rows > block.width())
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The first cell of each node: origins, then those that are only destinations. It stops just past the limit.
    pub fn labels(&self) -> Line<'a> {
        let mut seen = HashSet::new();
        let cells = self.ends.iter().flat_map(|&end| self.rows.iter().map(move |&row| (row, end)));
        let mut previous = None;
        let changed =
            cells.filter(|&at| previous.replace(self.sheet.text(at)).is_none_or(|text| text != self.sheet.text(at)));
        let cells = changed
            .filter(|&at| !self.sheet.is_empty(at) && seen.insert(folded(&label(self.sheet, at))))
            .take(MAX_NODES + 1);
        Line { sheet: self.sheet, cells: cells.collect() }
    }

    pub fn read(&self, role: Role, nodes: &Nodes, log: &mut Log) -> Result<Matrix> {
        let (sheet, size) = (self.sheet, nodes.size);
        let what = if role == Role::Flows { "a flow" } else { "a distance" };
        let finder = nodes.finder(&self.labels());
        let mut values = vec![f64::NAN; size * size];
        for &row in &self.rows {
            let (from, to) = (finder.find(sheet, (row, self.ends[0]))?, finder.find(sheet, (row, self.ends[1]))?);
            if !values[from * size + to].is_nan() {
                let [from, to] = self.ends.map(|end| quoted(&sheet.text((row, end))));
                return Err(sheet.error_in_row(
                    row,
                    format!("found the pair {from} to {to} a second time; expected each pair once"),
                ));
            }
            values[from * size + to] = sheet.amount((row, self.values), what)?;
        }
        let given = |from: usize, to: usize| Some(values[from * size + to]).filter(|value| !value.is_nan());
        let pairs = || (0..size).flat_map(|from| (0..size).map(move |to| (from, to))).filter(|(from, to)| from != to);
        let missing = pairs().filter(|&(from, to)| given(from, to).is_none()).count();
        if role == Role::Flows {
            if missing > 0 {
                log.note(format!(
                    "{}: no flow is listed for {} of nodes, so theirs is 0. A row counts in its own direction only.",
                    sheet.place(),
                    counted(missing, "pair")
                ));
            }
            return Ok(Matrix::from_fn(size, |from, to| given(from, to).unwrap_or(0.0)));
        }
        if let Some((from, to)) = pairs().find(|&(from, to)| given(from, to).or(given(to, from)).is_none()) {
            let cause = format!(
                "there is no distance between {} and {}; expected one for every pair of nodes",
                nodes.describe(from),
                nodes.describe(to)
            );
            return Err(Error::file(sheet.place(), cause));
        }
        if missing > 0 {
            log.note(format!("{}: a distance that is listed in one direction holds in both.", sheet.place()));
        }
        Ok(Matrix::from_fn(size, |from, to| given(from, to).or(given(to, from)).unwrap_or(0.0)))
    }
}
