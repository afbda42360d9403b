//! Flows for places that have none.

use crate::model::Matrix;

/// `size[i]·size[j] / (d[i][j] + mean distance/10)`, scaled so that all flow is the sum of the sizes. Without sizes,
/// each is 100.
pub(crate) fn gravity_flows(distance: &Matrix, sizes: Option<&[f64]>) -> Matrix {
    let size_of = |node: usize| sizes.map_or(100.0, |sizes| sizes[node]);
    let offset = distance.values().iter().sum::<f64>() / distance.values().len() as f64 / 10.0 + 1e-30;
    let pull = Matrix::from_fn(distance.size(), |from, to| {
        if from == to { 0.0 } else { size_of(from) * size_of(to) / (distance[from][to] + offset) }
    });
    let total: f64 = pull.values().iter().sum();
    pull.scaled(if total > 0.0 { (0..distance.size()).map(size_of).sum::<f64>() / total } else { 0.0 })
}
