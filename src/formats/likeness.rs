//! How much a matrix looks like distances, where nothing says what it holds.

use crate::model::Matrix;

/// Testing all triples takes n³ steps, and the first nodes tell enough.
pub(super) const NODES_TESTED: usize = 60;
/// Road distances and rounded ones miss the triangle inequality by a little.
const SLACK: f64 = 1.02;

/// Whether the way back is as long as the way there, to one part in a million.
pub(super) fn is_same_both_ways(matrix: &Matrix, from: usize, to: usize) -> bool {
    (matrix[from][to] - matrix[to][from]).abs() <= 1e-6 * matrix[from][to]
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Unlike,
    /// 0 from each node to itself.
    HasZeroDiagonal,
    /// Also above 0 between any two.
    KeepsApart,
    /// Also the same both ways, or never shorter through a third node.
    Likely,
    /// Both.
    Metric,
}

impl Likeness {
    pub fn of(matrix: &Matrix) -> Self {
        let nodes = || 0..matrix.size().min(NODES_TESTED);
        let pairs = || nodes().flat_map(|from| nodes().filter(move |&to| to != from).map(move |to| (from, to)));
        if nodes().any(|node| matrix[node][node] != 0.0) {
            return Self::Unlike;
        }
        if !pairs().all(|(from, to)| matrix[from][to] > 0.0) {
            return Self::HasZeroDiagonal;
        }
        let is_symmetric = pairs().all(|(from, to)| is_same_both_ways(matrix, from, to));
        let is_shortest = |(from, to): (usize, usize)| {
            nodes().all(|via| matrix[from][to] <= SLACK * (matrix[from][via] + matrix[via][to]))
        };
        match (is_symmetric, pairs().all(is_shortest)) {
            (true, true) => Self::Metric,
            (false, false) => Self::KeepsApart,
            _ => Self::Likely,
        }
    }
}
