//! The baselines' defaults. `scripts/bench tuning` tries other values on generated instances, and docs/benchmarks.md
//! reports on AP and CAB, which had no part in the choice.

use crate::ga::MoveKind;

/// The budget of a run, unless it is given another.
pub(crate) const EVALUATIONS: usize = 20_000;

/// How often a random move is of this kind, relative to the others. A larger instance has more spokes to allocate but
/// hardly more hubs, so from 25 to 200 nodes the spoke moves gain weight.
pub(super) fn move_weight(kind: MoveKind, nodes: usize) -> f64 {
    let spokes = (nodes as f64 / 25.0).clamp(1.0, 8.0);
    match kind {
        MoveKind::Shift => 0.4 * spokes,
        MoveKind::Swap => 0.1 * spokes,
        MoveKind::ReplaceHub => 0.3,
        MoveKind::Open | MoveKind::Close => 0.1,
    }
}

/// How many uphill moves annealing samples to set its first temperature.
pub(super) const SAMPLED_MOVES: usize = 30;
/// The defaults of the settings with these names.
pub(crate) const FIRST_ACCEPTANCE: f64 = 0.2;
pub(crate) const COOLING: f64 = 0.01;
pub(crate) const TENURE: usize = 5;
pub(crate) const NEIGHBOURS: usize = 20;
