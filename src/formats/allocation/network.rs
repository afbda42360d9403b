//! The network that some columns of a table describe.

use std::collections::BTreeSet;

use super::table::{Column, Entry, Table};
use crate::error::{Error, Result};
use crate::model::{Instance, Network, Problem};

/// A network, and sentences on what was assumed for it.
pub(super) type Built = Result<(Network, String)>;

/// Says what a column's numbers stand for, where they could stand for something else.
fn note_on_numbers(columns: &[&Column], instance: &Instance) -> &'static str {
    let numeric = || columns.iter().filter(|column| column.is_numeric);
    if numeric().any(|column| column.has_positions) {
        " Numbers were read as the positions of the nodes, counted from 1."
    } else if numeric().next().is_some() && instance.has_distinct_ids() {
        " Numbers were read as the ids in your files."
    } else {
        ""
    }
}

fn check_labels(column: &Column) -> Result<()> {
    let unknown = column.entries.iter().position(|entry| matches!(entry, Entry::Unknown | Entry::Itself));
    unknown.map_or(Ok(()), |row| Err(column.cells[row].unexpected(&column.expected)))
}

/// From a list of hubs. `is_hub` says which of its rows count.
pub(super) fn around_hubs(hubs: &Column, is_hub: impl Fn(usize) -> bool, problem: &Problem) -> Built {
    let mut open = BTreeSet::new();
    for (row, entry) in hubs.entries.iter().enumerate().filter(|&(row, _)| is_hub(row)) {
        if matches!(entry, Entry::Unknown | Entry::Itself) {
            return Err(hubs.cells[row].unexpected(&hubs.expected));
        }
        open.extend(entry.nodes());
    }
    let instance = problem.instance();
    let nearest = if problem.model().allocation.assigns_spokes() {
        " Every other node is allocated to its nearest hub."
    } else {
        ""
    };
    let network = instance.network_around(&open.into_iter().collect::<Vec<usize>>());
    Ok((network, format!("{}{nearest}", note_on_numbers(&[hubs], instance))))
}

/// From a list with each node's hub, in the order of the nodes.
pub(super) fn in_order(table: &Table, hubs: &Column, problem: &Problem) -> Built {
    check_labels(hubs)?;
    let network = Network::new(hubs.nodes().collect()).map_err(|error| error.in_file(&table.sheet.place()))?;
    Ok((network, note_on_numbers(&[hubs], problem.instance()).into()))
}

/// A column of nodes, and one of their hubs.
pub(super) struct Pair<'t, 'a> {
    pub table: &'t Table<'a>,
    pub nodes: &'t Column<'a>,
    pub hubs: &'t Column<'a>,
}

impl Pair<'_, '_> {
    /// Each row's hubs. `fills_down` lets an empty cell stand for the one above, as merged cells do.
    fn hubs_of_rows(&self, fills_down: bool) -> impl Iterator<Item = &Entry> {
        self.hubs.entries.iter().scan(&Entry::Blank, move |above, entry| {
            if !fills_down || *entry != Entry::Blank {
                *above = entry;
            }
            Some(*above)
        })
    }

    /// Each node with a hub that a row gives it, and with that row.
    fn links(&self, fills_down: bool) -> Vec<(usize, usize, usize)> {
        let mut links = Vec::new();
        for (row, (nodes, hubs)) in self.nodes.entries.iter().zip(self.hubs_of_rows(fills_down)).enumerate() {
            for &node in nodes.nodes() {
                let hubs = if *hubs == Entry::Itself { &[node] } else { hubs.nodes() };
                links.extend(hubs.iter().map(|&hub| (node, hub, row)));
            }
        }
        links
    }

    /// Whether most rows fit a network, whatever slips there are in the others.
    pub fn is_plausible(&self, problem: &Problem) -> bool {
        let links: BTreeSet<(usize, usize)> = self.links(false).into_iter().map(|(node, hub, _)| (node, hub)).collect();
        let (served, hubs): (BTreeSet<usize>, BTreeSet<usize>) = links.iter().copied().unzip();
        let strays = hubs.iter().filter(|&&hub| served.contains(&hub) && !links.contains(&(hub, hub))).count();
        let has_one_hub_each = !problem.model().allocation.assigns_spokes() || 2 * links.len() <= 3 * served.len();
        let covers_most = 2 * served.union(&hubs).count() > self.nodes.distinct_values();
        self.hubs.holds_nodes() && 2 * strays <= hubs.len() && has_one_hub_each && covers_most
    }

    /// Rows without a hub may be remarks or totals, so their nodes need not be known.
    fn check_labels(&self, fills_down: bool) -> Result<()> {
        for (row, (node, hub)) in self.nodes.entries.iter().zip(self.hubs_of_rows(fills_down)).enumerate() {
            let is_sum = *node == Entry::Blank && !self.nodes.cells[row].is_empty();
            match (node, hub) {
                (_, Entry::Blank) => {}
                (Entry::Unknown | Entry::Itself, _) => {
                    return Err(self.nodes.cells[row].unexpected(&self.nodes.expected));
                }
                (_, Entry::Unknown) if !is_sum => return Err(self.hubs.cells[row].unexpected(&self.hubs.expected)),
                _ => {}
            }
        }
        Ok(())
    }

    /// A hub need not list itself, and a node without flow goes to the nearest hub.
    fn build(&self, problem: &Problem, fills_down: bool) -> Built {
        self.check_labels(fills_down)?;
        let instance = problem.instance();
        let links = self.links(fills_down);
        // A row may name a hub that serves no other node, and leave the cell for those empty.
        let rows = self.nodes.entries.iter().zip(&self.hubs.entries).zip(&self.nodes.cells);
        let lone = rows.filter(|(_, cell)| cell.is_empty()).flat_map(|((_, hubs), _)| hubs.nodes()).copied();
        let hubs: BTreeSet<usize> = links.iter().map(|&(_, hub, _)| hub).chain(lone).collect();
        let hubs: Vec<usize> = hubs.into_iter().collect();
        if hubs.is_empty() {
            return Err(self.table.sheet.error(format!("no row gives a hub in {}", self.hubs.in_words())));
        }
        let nearest = instance.network_around(&hubs);
        let mut notes = String::from(note_on_numbers(&[self.nodes, self.hubs], instance));
        if !problem.model().allocation.assigns_spokes() {
            return Ok((nearest, notes));
        }
        let mut hub_of = vec![None; instance.size()];
        for &(node, hub, row) in &links {
            if let Some(other) = hub_of[node].replace(hub).filter(|&other| other != hub) {
                let [node, other] = [node, other].map(|node| instance.describe(node));
                return Err(self.hubs.cells[row]
                    .unexpected(&format!("only one hub for {node}, which is already allocated to {other}")));
            }
        }
        for &hub in &hubs {
            if let Some(other) = hub_of[hub].replace(hub).filter(|&other| other != hub) {
                let row = links.iter().find(|link| link.0 == hub).map_or(0, |link| link.2);
                let [hub, other] = [hub, other].map(|node| instance.describe(node));
                let cause = format!("{hub} is the hub of other nodes, but it is itself allocated to {other}");
                return Err(Error::file(self.hubs.cells[row].place(), cause));
            }
        }
        let (idle, missing): (Vec<usize>, Vec<usize>) =
            (0..hub_of.len()).filter(|&node| hub_of[node].is_none()).partition(|&node| instance.is_idle(node));
        if !missing.is_empty() {
            let is_listed = self.nodes.nodes().any(|node| missing.contains(&node));
            let advice = if is_listed { ". If a hub serves no other node, give it as its own hub" } else { "" };
            let missing = instance.describe_all(&missing);
            return Err(self.table.sheet.error(format!("no row gives a hub for {missing}{advice}")));
        }
        if fills_down {
            notes += " Where the cell for a hub was empty, the hub from the row above was used.";
        }
        if !idle.is_empty() {
            notes += &format!(
                " There is no flow and no hub for {}, so the nearest hub was used.",
                instance.describe_all(&idle)
            );
        }
        let hub_of = hub_of.iter().zip(nearest.allocation()).map(|(hub, &nearest)| hub.unwrap_or(nearest));
        Ok((Network::new(hub_of.collect())?, notes))
    }

    pub fn network(&self, problem: &Problem) -> Built {
        // Such a table has each hub once, to the left of the first of its nodes.
        let is_grouped = self.hubs.place < self.nodes.place
            && self.hubs.header.is_of_nodes()
            && !self.hubs.has_repeats()
            && self.hubs.entries.first().is_some_and(|first| *first != Entry::Blank);
        self.build(problem, false).or_else(|error| match is_grouped {
            true => self.build(problem, true).map_err(|_| error),
            false => Err(error),
        })
    }
}
