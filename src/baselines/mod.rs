//! Four textbook searches to compare a GA with: random search, descent with restarts, simulated annealing and tabu
//! search. Each holds one network at a time, and shares the classic GA's first networks, mutations and repair.

mod annealing;
mod descent;
mod random_search;
mod tabu;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;
mod walk;

use serde::{Deserialize, Serialize};

pub(crate) use annealing::Annealing;
pub(crate) use descent::Descent;
pub(crate) use random_search::RandomSearch;
pub(crate) use tabu::Tabu;
pub(crate) use walk::Walk;

use crate::interrupt::IsInterrupted;

/// What tells one baseline from another: how it chooses the next network of its walk.
pub(crate) trait Baseline: Send + Sync {
    /// Makes at least one evaluation, and no more than the walk's budget allows.
    fn iterate(&mut self, walk: &mut Walk, is_interrupted: IsInterrupted);

    fn state(&self) -> State;

    fn temperature(&self) -> Option<f64> {
        None
    }
}

/// What is special to a baseline, for whoever watches it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum State {
    Random,
    /// A user's own search, which is watched like a baseline.
    Script,
    Descent {
        /// How many local optima it has reached, each followed by a restart.
        restarts: usize,
    },
    Annealing {
        /// `None` until the sample of moves has set it.
        temperature: Option<f64>,
        /// How many moves to a worse network it has tried, and how many of those it has accepted.
        uphill_tried: usize,
        uphill_accepted: usize,
    },
    Tabu {
        /// The nodes that may not return to a hub that they have left.
        tabu_nodes: Vec<usize>,
        /// How many of its moves led to a worse network.
        uphill_moves: usize,
        /// How many tabu moves it has made because they led to a new best network.
        aspirations: usize,
    },
}
