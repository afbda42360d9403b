//! The two simple ways to plan, which show what planning ahead saves.

use serde::{Deserialize, Serialize};

use super::IsInterrupted;
use crate::exact::ExactPlan;
use crate::model::{Horizon, Network, Solution};

/// Each search gets this many steps for each of its periods divided by n², and no fewer or more than these.
const STEPS_TIMES_PAIRS: usize = 1_000_000;
const FEWEST_STEPS: usize = 4;
const MOST_STEPS: usize = 300;
/// Where a proof is wanted, it gets so many times as many.
const PROOF_FACTOR: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SimpleRule {
    /// The least total with one set of hubs in all periods.
    SameHubs,
    /// Each period takes the hubs that are best for itself, its opening and closing costs included.
    OneAtATime,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SimplePlan {
    pub solution: Solution,
    /// Whether it is certainly the plan that its rule gives.
    pub proven: bool,
}

impl SimpleRule {
    pub const ALL: [Self; 2] = [Self::SameHubs, Self::OneAtATime];

    pub fn title(self) -> &'static str {
        match self {
            Self::SameHubs => "Keep the same hubs throughout",
            Self::OneAtATime => "Decide one period at a time",
        }
    }

    /// `None` where no such plan was found before an interruption.
    pub fn plan(self, horizon: &Horizon, to_proof: bool, is_interrupted: IsInterrupted) -> Option<SimplePlan> {
        let steps = (STEPS_TIMES_PAIRS / horizon.size().pow(2)).clamp(FEWEST_STEPS, MOST_STEPS);
        let steps = if to_proof { PROOF_FACTOR * steps } else { steps };
        if self == Self::SameHubs {
            return best_plan(&horizon.with_same_hubs(), steps, is_interrupted);
        }
        let mut networks: Vec<Network> = Vec::new();
        let mut proven = true;
        for period in 0..horizon.len() {
            let before = networks.last().map_or_else(|| horizon.open_today.clone(), Network::hubs);
            let own = best_plan(&horizon.only(period, before), steps, is_interrupted)?;
            proven &= own.proven;
            networks.push(own.solution.network);
        }
        let network = Network::of_periods(&networks);
        Some(SimplePlan { solution: Solution { value: horizon.cost(&network).total(), network }, proven })
    }
}

fn best_plan(horizon: &Horizon, steps_per_period: usize, is_interrupted: IsInterrupted) -> Option<SimplePlan> {
    if is_interrupted() {
        return None;
    }
    let mut search = ExactPlan::new(horizon, None, 1).ok()?;
    for _ in 0..steps_per_period * horizon.len() {
        search.step(&|_| is_interrupted()).ok()?;
        if search.is_proven() || is_interrupted() {
            break;
        }
    }
    Some(SimplePlan { solution: search.best()?.clone(), proven: search.is_proven() })
}
