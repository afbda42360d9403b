//! Distances that are the links of a network, over which every pair takes its shortest path.

use std::collections::HashMap;

use super::matrix;
use crate::error::Error;
use crate::formats::label::{is_missing, key};
use crate::formats::reading::{Halt, Log};
use crate::formats::roads::Roads;
use crate::formats::role::Role;
use crate::formats::tables::mapping::Mapping;
use crate::formats::tables::nodes::{Matched, Nodes};
use crate::model::Matrix;
use crate::text::counted;

/// Unasked, the paths are searched for only where the nodes times the links are at most this, which takes a second or two.
const MOST_WORK: usize = 300_000_000;

pub(super) struct Links {
    /// The places come first, and then the junctions that no other table knows.
    roads: Roads,
    count: usize,
    has_one_way_links: bool,
    source: String,
}

pub(super) fn read<'a>(
    distances: &Matched<'_, 'a>,
    mapping: &Mapping<'a>,
    nodes: &Nodes,
    log: &mut Log,
) -> Result<Links, Halt> {
    let mut size = nodes.places.count;
    let mut junction = || {
        size += 1;
        size - 1
    };
    let mut all: Vec<(usize, usize, f64)> = Vec::new();
    let sheet = match distances {
        Matched::Matrix { grid, rows, columns, .. } => {
            let mut junctions = HashMap::new();
            let mut ends = |found: &[Option<usize>], labels: &[crate::formats::cells::Line]| -> Vec<usize> {
                let label = |place: usize| labels.first().map_or(place.to_string(), |line| key(&line[place].label()));
                found
                    .iter()
                    .enumerate()
                    .map(|(place, found)| {
                        found.unwrap_or_else(|| *junctions.entry(label(place)).or_insert_with(&mut junction))
                    })
                    .collect()
            };
            let (origins, destinations) = (ends(rows, &grid.row_labels), ends(columns, &grid.column_labels));
            // In a matrix, 0 stands for no link as an empty cell does.
            matrix::read(grid, rows, columns, Role::Distances, log, |row, column, length| {
                all.extend(
                    length
                        .filter(|&(_, length)| length > 0.0)
                        .map(|(_, length)| (origins[row], destinations[column], length)),
                );
            })?;
            grid.block.sheet
        }
        Matched::List { census, found, column } => {
            let mut junctions = HashMap::new();
            let ends = census.seen.iter().zip(found).map(|(seen, found)| {
                found.unwrap_or_else(|| *junctions.entry(key(&seen.label.label())).or_insert_with(&mut junction))
            });
            let (ends, divisor): (Vec<usize>, _) = (ends.collect(), mapping.divisor(census.rows.list));
            let mut has_minutes = false;
            census.rows.each(&column.iter().copied().chain(divisor).collect::<Vec<_>>(), |row| {
                let (Some([from, to]), Some(cell)) = (census.ends_of(row), column.map(|column| row.cell(column)))
                else {
                    return Ok(());
                };
                let divisor = divisor.map_or(1.0, |divisor| census.rows.amount(row, divisor));
                if row.is_chosen && !is_missing(cell.text()) && divisor > 0.0 {
                    all.push((ends[from], ends[to], matrix::distance(cell, &mut has_minutes, log)? / divisor));
                }
                Ok(())
            })?;
            census.rows.list.table.sheet()
        }
    };
    all.retain(|(from, to, _)| from != to);
    all.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    all.dedup_by_key(|link| (link.0, link.1));
    let mut links = vec![Vec::new(); size];
    let mut has_one_way_links = false;
    for &(from, to, length) in &all {
        links[from].push((to, length));
        if all.binary_search_by_key(&(to, from), |link| (link.0, link.1)).is_err() {
            links[to].push((from, length));
            has_one_way_links = true;
        }
    }
    Ok(Links {
        roads: Roads { links, is_passable: vec![true; size] },
        count: all.len(),
        has_one_way_links,
        source: sheet.place(),
    })
}

impl Links {
    pub fn are_few_enough(&self, nodes: &Nodes) -> bool {
        self.count.saturating_mul(nodes.size()) <= MOST_WORK
    }

    pub fn shortest_paths(&self, nodes: &Nodes, log: &mut Log) -> Result<Matrix, Halt> {
        let mut values = Vec::with_capacity(nodes.size().pow(2));
        for (from, &start) in nodes.kept.iter().enumerate() {
            let lengths = self.roads.shortest_from(start);
            if let Some(to) = nodes.kept.iter().position(|&end| lengths[end].is_infinite()) {
                let [from, to] = [from, to].map(|node| nodes.describe(node));
                let cause = format!(
                    "there is no distance between {from} and {to}, and no path over the other distances. Give \
                     one, or give the positions of the nodes"
                );
                return Err(Halt::Incomplete(Error::file(&self.source, cause)));
            }
            values.extend(nodes.kept.iter().map(|&end| lengths[end]));
        }
        let directions =
            if self.has_one_way_links { " A link that is given in one direction only holds in both." } else { "" };
        log.note(format!(
            "{}: each distance is the shortest path over its {}.{directions}",
            self.source,
            counted(self.count, "link")
        ));
        Ok(Matrix::new(nodes.size(), values))
    }
}
