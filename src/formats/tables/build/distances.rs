//! The distances that the tables give, and those that must be filled in.

use super::links;
use super::matrix;
use crate::error::{Error, Result};
use crate::formats::cells::Sheet;
use crate::formats::label::is_missing;
use crate::formats::options::ReadOptions;
use crate::formats::reading::Answer;
use crate::formats::reading::{Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::mapping::Mapping;
use crate::formats::tables::nodes::{Census, Matched, Nodes};
use crate::model::{Matrix, Positions};
use crate::text::quoted;
use crate::text::{amount, count, counted};

/// A list with zeros for more than this share of its pairs writes 0 where it does not know.
const MANY_ZEROS: f64 = 0.1;

/// The distances that are given, row by row. The others are NaN.
struct Given {
    size: usize,
    values: Vec<f64>,
}

impl Given {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size;
        (0..size).flat_map(move |from| (0..size).filter(move |&to| to != from).map(move |to| (from, to)))
    }

    fn one_way(&self, from: usize, to: usize) -> Option<f64> {
        Some(self.values[from * self.size + to]).filter(|value| !value.is_nan())
    }

    fn either_way(&self, from: usize, to: usize) -> Option<f64> {
        self.one_way(from, to).or(self.one_way(to, from))
    }
}

pub(super) fn read(
    distances: &Matched,
    mapping: &Mapping,
    nodes: &Nodes,
    positions: Option<&Positions>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Matrix, Halt> {
    if options.shortest_paths {
        return links::read(distances, mapping, nodes, log)?.shortest_paths(nodes, log);
    }
    let log_before = log.notes.len();
    let size = nodes.size();
    let mut given = Given { size, values: vec![f64::NAN; size * size] };
    let sheet = match distances {
        Matched::Matrix { grid, rows, columns, .. } => {
            let [origins, destinations] = [rows, columns].map(|found| nodes.of(found));
            matrix::read(grid, rows, columns, Role::Distances, log, |row, column, distance| {
                if let (Some(from), Some(to), Some((_, distance))) = (origins[row], destinations[column], distance) {
                    given.values[from * size + to] = distance;
                }
            })?;
            grid.block.sheet
        }
        Matched::List { census, found, column } => {
            let list = census.rows.list;

            if let Some(column) = *column {
                add_list(census, &nodes.of(found), column, mapping.divisor(list), &mut given, log)?;
            }
            let zeros = given.pairs().filter(|&(from, to)| given.one_way(from, to) == Some(0.0)).count();
            if positions.is_some() && zeros as f64 > MANY_ZEROS * (size * (size - 1)) as f64 {
                log.note(format!(
                    "{}: a distance of 0 between two places was treated as unknown.",
                    list.table.sheet().place()
                ));
                given.values.iter_mut().filter(|value| **value == 0.0).for_each(|value| *value = f64::NAN);
            }
            list.table.sheet()
        }
    };
    if positions.is_none() && given.pairs().any(|(from, to)| given.either_way(from, to).is_none()) {
        let links = links::read(distances, mapping, nodes, &mut Log::default())?;
        if links.are_few_enough(nodes) {
            log.notes.truncate(log_before);
            log.note(format!(
                "{}: some distances are missing and there are no positions, so the table was read as the \
                 links of a network.",
                sheet.place()
            ));
            return links.shortest_paths(nodes, log);
        }
    }
    filled(&given, sheet, nodes, positions, log)
}

/// A pair with several rows gets their mean. With `divisor`, the column holds totals, and each is divided by that one.
fn add_list(
    census: &Census,
    nodes: &[Option<usize>],
    column: usize,
    divisor: Option<usize>,
    given: &mut Given,
    log: &mut Log,
) -> Result<()> {
    let place = census.rows.list.table.sheet().place();
    // Rows that the user's conditions leave out still know the way, where no chosen row does. They weigh below 0.
    let mut weights = vec![0.0f32; given.values.len()];
    let mut has_minutes = false;
    let mut has_means = false;
    let wanted: Vec<usize> = divisor.into_iter().chain([column]).collect();
    census.rows.each(&wanted, |row| {
        let Some([Some(from), Some(to)]) = census.ends_of(row).map(|ends| ends.map(|end| nodes[end])) else {
            return Ok(());
        };
        let cell = row.cell(column);
        let pair = from * given.size + to;
        let flow = divisor.map_or(1.0, |divisor| census.rows.amount(row, divisor));
        if is_missing(cell.text()) || flow <= 0.0 || !row.is_chosen && weights[pair] != 0.0 {
            return Ok(());
        }
        let distance = matrix::distance(cell, &mut has_minutes, log)? / flow;
        if weights[pair] <= 0.0 {
            given.values[pair] = distance;
            weights[pair] = if row.is_chosen { flow as f32 } else { -1.0 };
        } else {
            has_means |= distance != given.values[pair];
            weights[pair] += flow as f32;
            given.values[pair] += (distance - given.values[pair]) * (flow / f64::from(weights[pair])).min(1.0);
        }
        Ok(())
    })?;
    if let Some(divisor) = divisor {
        let [total, divisor] = [column, divisor].map(|column| quoted(&census.rows.list.profile.columns[column].header));
        log.note(format!(
            "{place}: the distance between two places was calculated as the sum of {total} over their rows, \
             divided by the sum of {divisor}."
        ));
    } else if has_means {
        log.offer(
            format!(
                "{place}: where several rows give different distances for the same pair, their mean was used, \
             and not the shortest."
            ),
            Answer::ShortestPaths,
        );
    }
    // A round trip in a log has a length, but does not put its place at a distance from itself.
    if has_means {
        (0..given.size).for_each(|node| given.values[node * given.size + node] = 0.0);
    }
    Ok(())
}

/// A distance that is missing is that of the way back; or else the straight one, at the scale of those that are given.
fn filled(
    given: &Given,
    sheet: &Sheet,
    nodes: &Nodes,
    positions: Option<&Positions>,
    log: &mut Log,
) -> Result<Matrix, Halt> {
    let place = sheet.place();
    if given.pairs().any(|(from, to)| given.one_way(from, to).is_none() && given.one_way(to, from).is_some()) {
        log.note(format!("{place}: where a distance is given in only one direction, it is used for both directions."));
    }
    let missing = || given.pairs().filter(|&(from, to)| from < to && given.either_way(from, to).is_none());
    let Some((from, to)) = missing().next() else {
        return Ok(Matrix::from_fn(given.size, |from, to| given.either_way(from, to).unwrap_or(0.0)));
    };
    let Some(positions) = positions else {
        let cause = format!(
            "there is no distance between {} and {}. Give a distance for every pair of nodes, or give the positions \
             of the nodes",
            nodes.describe(from),
            nodes.describe(to)
        );
        return Err(Halt::Incomplete(Error::file(place, cause)));
    };
    let ratio = |(from, to): (usize, usize)| Some(given.one_way(from, to)? / positions.distance(from, to));
    let mut ratios: Vec<f64> = given.pairs().filter_map(ratio).filter(|ratio| ratio.is_finite()).collect();
    ratios.sort_by(f64::total_cmp);
    let scale = if ratios.is_empty() { 1.0 } else { ratios[ratios.len() / 2].midpoint(ratios[(ratios.len() - 1) / 2]) };
    let text = format!(
        "{place}: distances are missing for {} of the {}. They were calculated from the positions and multiplied by \
         {}, which is the median ratio of a given distance to the direct one. If the table lists the links of a network, use \
         the shortest paths over those instead.",
        count(missing().count()),
        counted(given.size * (given.size - 1) / 2, "pair"),
        amount(scale)
    );
    log.offer(text, Answer::ShortestPaths);
    Ok(Matrix::from_fn(given.size, |from, to| {
        given.either_way(from, to).unwrap_or_else(|| scale * positions.distance(from, to))
    }))
}
