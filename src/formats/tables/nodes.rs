//! The instance's nodes, and which of them each label in a table means.

use std::collections::{HashMap, HashSet};

use super::item::{Line, folded, label};
use crate::error::{Error, Result};
use crate::formats::sheet::{At, Sheet};
use crate::model::check_size;
use crate::text::quoted;

pub(super) struct Nodes {
    pub size: usize,
    pub names: Option<Vec<String>>,
    /// The table that settled them, for messages.
    source: String,
    /// For each kind of label (names, codes, numbers), the node of each label as written and as folded.
    indexes: Vec<HashMap<String, usize>>,
}

pub(super) fn is_distinct(line: &Line) -> bool {
    let mut seen = HashSet::new();
    line.labels().all(|label| !label.is_empty() && seen.insert(label))
}

impl Nodes {
    pub fn unlabelled(size: usize, names: Option<Vec<String>>, source: String) -> Result<Self> {
        check_size(size).map_err(|error| error.in_file(&source))?;
        let indexes = names.iter().map(|names| index(names.iter().cloned().zip(0..))).collect();
        Ok(Self { size, names, source, indexes })
    }

    /// From lines of labels for the same nodes, the best for showing first. Nodes numbered from 0 or 1 come in the
    /// order of their numbers.
    pub fn labelled(lines: &[Line], are_names: bool) -> Result<Self> {
        let (first, size) = (&lines[0], lines[0].cells.len());
        let mut nodes = Self::unlabelled(size, None, first.sheet.place())?;
        let mut seen = HashSet::new();
        // Numbers tell apart two nodes whose names differ only in case.
        let key = |label: String| if lines.len() > 1 { label } else { folded(&label) };
        if let Some(place) = first.labels().position(|label| label.is_empty() || !seen.insert(key(label))) {
            return Err(first.sheet.unexpected(first.cells[place], "a name that no other node has"));
        }
        let places = lines.iter().rev().find_map(Line::numbering).unwrap_or_else(|| (0..size).collect());
        nodes.indexes = lines
            .iter()
            .filter(|line| is_distinct(line))
            .map(|line| index(line.labels().zip(places.iter().copied())))
            .collect();
        if let Some(shown) = if are_names { Some(first) } else { lines.iter().find(|line| line.numbering().is_none()) }
        {
            let mut names = vec![String::new(); size];
            for (&at, &place) in shown.cells.iter().zip(&places) {
                names[place] = crate::formats::saved_csv::unguarded(&shown.sheet.text(at)).into();
            }
            nodes.names = Some(names);
        }
        Ok(nodes)
    }

    pub fn describe(&self, node: usize) -> String {
        self.names.as_ref().map_or_else(|| format!("node {}", node + 1), |names| quoted(&names[node]))
    }

    fn known(&self, index: &HashMap<String, usize>, line: &Line) -> usize {
        line.labels().filter(|label| look_up(index, label).is_some()).count()
    }

    /// Whether any of the labels is a node's.
    pub fn knows(&self, lines: &[Line]) -> bool {
        lines
            .iter()
            .any(|line| line.numbering().is_some() || self.indexes.iter().any(|index| self.known(index, line) > 0))
    }

    /// The way of reading these labels that knows most of them.
    pub fn finder(&self, labels: &Line) -> Finder<'_> {
        let index = self.indexes.iter().max_by_key(|index| self.known(index, labels));
        let known = index.map_or(0, |index| self.known(index, labels));
        let numbers: Option<Vec<usize>> = labels.cells.iter().map(|&at| labels.sheet.whole(at)).collect();
        // Numbers that are no node's label count the nodes, from 0 where there is a 0.
        let counts =
            known == 0 || known < labels.cells.len() && labels.cells.len() == self.size && labels.numbering().is_some();
        let base = numbers.filter(|_| counts).map(|numbers| usize::from(!numbers.contains(&0)));
        Finder { nodes: self, index, base }
    }

    /// The node of each of a table's `count` entries: by label where it has labels, else by position.
    pub fn order(&self, lines: &[Line], count: usize, sheet: &Sheet) -> Result<Vec<usize>> {
        let wrong_size = || {
            Error::file(sheet.place(), format!("found {count} nodes; expected {}, as in {}", self.size, self.source))
        };
        let score =
            |line: &&Line| (self.indexes.iter().map(|index| self.known(index, line)).max(), line.numbering().is_some());
        let line = lines.iter().max_by_key(score).filter(|line| !self.indexes.is_empty() || line.numbering().is_some());
        let Some(line) = line.filter(|line| count == self.size || line.is_text()) else {
            return if count == self.size { Ok((0..count).collect()) } else { Err(wrong_size()) };
        };
        let (finder, mut taken) = (self.finder(line), vec![false; self.size]);
        let mut order = Vec::new();
        for &at in &line.cells {
            let node = finder.find(sheet, at)?;
            if std::mem::replace(&mut taken[node], true) {
                return Err(Error::file(
                    sheet.place_of(at),
                    format!("found {} a second time; expected each node once", quoted(&sheet.text(at))),
                ));
            }
            order.push(node);
        }
        match taken.iter().position(|taken| !taken) {
            Some(node) => Err(Error::file(
                sheet.place(),
                format!(
                    "found {count} nodes, without {}; expected {}, as in {}",
                    self.describe(node),
                    self.size,
                    self.source
                ),
            )),
            None => Ok(order),
        }
    }
}

fn index(labels: impl Iterator<Item = (String, usize)>) -> HashMap<String, usize> {
    let labels: Vec<(String, usize)> = labels.collect();
    labels.iter().map(|(label, node)| (folded(label), *node)).chain(labels.iter().cloned()).collect()
}

fn look_up(index: &HashMap<String, usize>, label: &str) -> Option<usize> {
    index.get(label).or_else(|| index.get(&folded(label))).copied()
}

pub(super) struct Finder<'a> {
    nodes: &'a Nodes,
    index: Option<&'a HashMap<String, usize>>,
    /// The number of the first node, where labels only count the nodes.
    base: Option<usize>,
}

impl Finder<'_> {
    pub fn find(&self, sheet: &Sheet, at: At) -> Result<usize> {
        let node = match self.base {
            Some(base) => {
                sheet.whole(at).and_then(|number| number.checked_sub(base)).filter(|&node| node < self.nodes.size)
            }
            None => self
                .index
                .and_then(|index| index.get(&*sheet.text(at)).copied().or_else(|| look_up(index, &label(sheet, at)))),
        };
        node.ok_or_else(|| {
            sheet.unexpected(at, &format!("one of the {} nodes of {}", self.nodes.size, self.nodes.source))
        })
    }
}
