//! Positions from distances alone, by classical multidimensional scaling (Torgerson's method).

use super::{Matrix, add_scaled, dot};
use crate::random::Random;

/// Points in the plane whose distances come close to those given.
pub(super) fn scale(distance: &Matrix) -> Vec<[f64; 2]> {
    let size = distance.size();
    let unit = distance.values().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let squared = Matrix::from_fn(size, |from, to| {
        let mean = if from == to { 0.0 } else { (distance[from][to] + distance[to][from]) / (2.0 * unit) };
        mean * mean
    });
    let mut random = Random::new(0);
    let first = principal_axis(&squared, &[], &mut random);
    let second = principal_axis(&squared, &first.direction, &mut random);
    let (x, y) = (first.extent * unit, second.extent * unit);
    (0..size).map(|node| [first.direction[node] * x, second.direction[node] * y]).collect()
}

struct Axis {
    direction: Vec<f64>,
    extent: f64,
}

/// The leading eigenvector of the doubly centred matrix `−½·J·D²·J` at right angles to `earlier`, by power iteration.
fn principal_axis(squared: &Matrix, earlier: &[f64], random: &mut Random) -> Axis {
    let size = squared.size();
    let rounds = if size > 500 { 20 } else { 200 };
    let mut direction: Vec<f64> = (0..size).map(|_| random.unit()).collect();
    normalise(&mut direction, earlier);
    // Distances that no plane can hold give negative eigenvalues. Once one leads, a shift puts it last.
    let (mut shift, mut eigenvalue) = (0.0, 0.0);
    for round in 0..rounds {
        let mut next: Vec<f64> = squared.rows().map(|row| -0.5 * dot(row, &direction)).collect();
        eigenvalue = dot(&next, &direction);
        if round == rounds / 4 && eigenvalue < 0.0 {
            shift = -eigenvalue;
        }
        add_scaled(&mut next, shift, &direction);
        normalise(&mut next, earlier);
        direction = next;
    }
    Axis { direction, extent: eigenvalue.max(0.0).sqrt() }
}

/// Centres the vector, takes out its part along `earlier` and gives it length 1, or 0 where nothing is left.
fn normalise(vector: &mut [f64], earlier: &[f64]) {
    let mean = vector.iter().sum::<f64>() / vector.len() as f64;
    vector.iter_mut().for_each(|value| *value -= mean);
    if !earlier.is_empty() {
        add_scaled(vector, -dot(vector, earlier), earlier);
    }
    let length = dot(vector, vector).sqrt();
    vector.iter_mut().for_each(|value| *value = if length > 1e-12 { *value / length } else { 0.0 });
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
