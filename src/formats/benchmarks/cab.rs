//! The CAB benchmark, and how a file is recognised as holding it.

use crate::formats::reading::Log;
use crate::model::{Matrix, Parts, Positions};

pub(crate) const CITIES: usize = 25;

/// The rows of a shipped table, past its header.
pub(crate) fn records(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split(',').collect())
}

/// A number of a shipped table. The tests read every one.
pub(crate) fn figure(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

/// The names and positions of the first places in a shipped table.
pub(crate) fn places(table: &str, size: usize) -> (Vec<String>, Positions) {
    let (names, points) =
        records(table).take(size).map(|row| (row[0].to_owned(), [figure(row[1]), figure(row[2])])).unzip();
    (names, Positions::geographic(points))
}

/// The first `size` cities, with their flows in passengers.
fn unscaled(size: usize) -> Parts {
    let mut matrices = [vec![0.0; size * size], vec![0.0; size * size]];
    for row in records(include_str!("../../../www/data/cab.csv")) {
        let from = figure(row[0]) as usize - 1;
        let to = figure(row[1]) as usize - 1;
        for (matrix, value) in matrices.iter_mut().zip(&row[2..]).filter(|_| to < size) {
            (matrix[from * size + to], matrix[to * size + from]) = (figure(value), figure(value));
        }
    }
    let [flow, distance] = matrices.map(|values| Matrix::new(size, values));
    let (names, positions) = places(include_str!("../../../www/data/cab-cities.csv"), size);
    Parts { node_names: Some(names), positions: Some(positions), ..Parts::new("cab", flow, distance) }
}

/// All passengers between the first `size` cities.
pub(crate) fn passengers(size: usize) -> f64 {
    unscaled(size).flow.values().iter().sum()
}

/// The first `size` cities, with their flows scaled to sum to 1, as in the literature.
pub(crate) fn cities(size: usize) -> Parts {
    let parts = unscaled(size);
    Parts { flow: parts.flow.scaled(1.0 / passengers(size)), ..parts }
}

fn differ_at_most(a: &Matrix, b: &Matrix, most: f64) -> bool {
    a.values().iter().zip(b.values()).all(|(a, b)| (a - b).abs() <= most)
}

/// Whether these are the passengers between the first so many cities.
pub(super) fn has_these_flows(flow: &Matrix) -> bool {
    (3..=CITIES).contains(&flow.size()) && differ_at_most(flow, &unscaled(flow.size()).flow, 0.0)
}

/// Scales the flows, and adds the cities' names and positions, where the numbers are CAB's.
pub(super) fn recognise(parts: Parts, log: &mut Log) -> Parts {
    let size = parts.flow.size();
    // Copies of the benchmark round its distances in several ways.
    if !has_these_flows(&parts.flow) || !differ_at_most(&parts.distance, &unscaled(size).distance, 1.0) {
        return parts;
    }
    log.note("These are the CAB data, so the flows were scaled to sum to 1, as in the literature.");
    let Parts { flow, node_names, positions, .. } = cities(size);
    Parts { flow, node_names, positions, ..parts }
}
