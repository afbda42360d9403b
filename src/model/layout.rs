//! Positions from distances alone, by classical multidimensional scaling (Torgerson's method).

use super::{Matrix, add_scaled, dot};
use crate::random::Random;

/// What rounding leaves, where the longest distance is 1.
const NEGLIGIBLE: f64 = 1e-12;
/// Rounds of power iteration for each axis of a drawing. A round takes O(n²), so a large instance gets fewer.
const ROUNDS: usize = 200;
const ROUNDS_WHEN_LARGE: usize = 20;
const LARGE_ABOVE_NODES: usize = 500;

/// Points in the plane whose distances come close to those given.
pub(super) fn scale(distance: &Matrix) -> Vec<[f64; 2]> {
    let rounds = if distance.size() > LARGE_ABOVE_NODES { ROUNDS_WHEN_LARGE } else { ROUNDS };
    let axes = principal_axes(distance, 2, rounds);
    (0..distance.size()).map(|node| [axes[0][node], axes[1][node]]).collect()
}

/// Each node's coordinate on each axis. Distances that so many axes can hold come out exactly, after any number of rounds.
pub(crate) fn principal_axes(distance: &Matrix, count: usize, rounds: usize) -> Vec<Vec<f64>> {
    let unit = distance.values().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let squared = Matrix::from_fn(distance.size(), |from, to| {
        let mean = if from == to { 0.0 } else { (distance[from][to] + distance[to][from]) / (2.0 * unit) };
        mean * mean
    });
    let mut random = Random::new(0);
    let mut axes = Vec::new();
    for _ in 0..count {
        axes.push(next_axis(&squared, &axes, rounds, &mut random));
    }
    axes.iter_mut().flatten().for_each(|coordinate| *coordinate *= unit);
    axes
}

/// The leading eigenvector of what the earlier axes leave of the doubly centred matrix `−½·J·D²·J`, by power iteration.
fn next_axis(squared: &Matrix, earlier: &[Vec<f64>], rounds: usize, random: &mut Random) -> Vec<f64> {
    let matrix_times = |direction: &[f64]| {
        let mut product: Vec<f64> = squared.rows().map(|row| -0.5 * dot(row, direction)).collect();
        centre(&mut product);
        earlier.iter().for_each(|axis| add_scaled(&mut product, -dot(axis, direction), axis));
        product
    };
    let mut direction: Vec<f64> = (0..squared.size()).map(|_| random.unit()).collect();
    normalise(&mut direction);
    // Distances that no space can hold give negative eigenvalues. Once one leads, a shift puts it last.
    let mut shift = 0.0;
    for round in 0..rounds {
        let mut next = matrix_times(&direction);
        if round == rounds / 4 {
            shift = (-dot(&next, &direction)).max(0.0);
        }
        add_scaled(&mut next, shift, &direction);
        normalise(&mut next);
        direction = next;
    }
    let product = matrix_times(&direction);
    let eigenvalue = dot(&product, &direction);
    product.iter().map(|part| if eigenvalue > NEGLIGIBLE { part / eigenvalue.sqrt() } else { 0.0 }).collect()
}

fn centre(vector: &mut [f64]) {
    let mean = vector.iter().sum::<f64>() / vector.len() as f64;
    vector.iter_mut().for_each(|value| *value -= mean);
}

/// Centres the vector and gives it length 1, or 0 where nothing is left.
fn normalise(vector: &mut [f64]) {
    centre(vector);
    let length = dot(vector, vector).sqrt();
    vector.iter_mut().for_each(|value| *value = if length > NEGLIGIBLE { *value / length } else { 0.0 });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Positions;

    #[test]
    fn planar_distances_are_recovered() {
        for points in [vec![[0.0, 0.0], [9.0, 1.0], [4.0, 3.0], [7.0, -2.0], [1.0, 2.0]], vec![[1.0, 1.0]; 3]] {
            let distance = Positions::planar(points).distances(1.0);
            let again = Positions::planar(scale(&distance)).distances(1.0);
            assert!(distance.values().iter().zip(again.values()).all(|(a, b)| (a - b).abs() < 1e-6));
        }
    }
}
