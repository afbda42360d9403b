//! Why a search cannot take a problem. The command line adds its flags to these, and the page its buttons.

use serde::{Deserialize, Serialize};

use super::{Covering, Instance, Problem, rule_out};
use crate::error::Error;

/// A smaller capacity counts as 0. Times divide by it, and its inverse would be larger than `MAX_VALUE`.
const LEAST_SPEED: f64 = 1e-60;

/// Why a search cannot take a problem. Its text is a whole message for the user.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Obstacle {
    /// The search does not support the problem's allocation, for this reason.
    #[error("{0}")]
    Allocation(String),
    /// The search does not support the problem's objective, for this reason.
    #[error("{0}")]
    Objective(String),
    /// The rules for hubs name no node or contradict each other.
    #[error("{0}")]
    FaultyRules(String),
    /// The rules for hubs do not go with the number of hubs.
    #[error("{0}")]
    RulesAgainstHubCount(String),
    /// The objective needs a number of hubs, and none is given.
    #[error("minimising the longest trip needs a number of hubs")]
    NoHubCount,
    /// The number of hubs is 0, or more than the number of nodes.
    #[error("the number of hubs is {hubs}, but the instance has {nodes} nodes, so it must be from 1 to {nodes}")]
    #[non_exhaustive]
    ImpossibleHubCount {
        /// How many hubs the problem asks for.
        hubs: usize,
        /// How many nodes the instance has.
        nodes: usize,
    },
    /// The number of hubs is free, and the instance does not say what a hub costs.
    #[error("the instance gives no hub cost, and the problem gives no number of hubs")]
    NoHubCost,
    /// Processing time is asked for, and the instance has no capacities.
    #[error(
        "this instance has no capacities. A hub's speed depends on its capacity, so the processing time cannot be \
         computed"
    )]
    NoCapacities,
    /// Processing time is asked for, and the node of this name has a capacity of 0.
    #[error(
        "{0} has no capacity, so as a hub it would never finish processing. With two objectives, every capacity must be \
         above 0"
    )]
    ZeroCapacity(String),
    /// A quick count shows that no network keeps within capacity. A run reports this as [`Error::Infeasible`].
    #[error("{0}")]
    Infeasible(String),
    /// The limit on spokes does not go with the model or with the search, for this reason.
    #[error("{0}")]
    MaxSpoke(String),
    /// A quick look shows that no network keeps to the limit on spokes. A run reports this as [`Error::Infeasible`].
    #[error("{0}")]
    OutOfReach(String),
    /// The search does not support the front's second objective, for this reason.
    #[error("{0}")]
    SecondObjective(String),
    /// The search or the objective cannot take periods, today's hubs or the costs of opening and closing.
    #[error("{0}")]
    Periods(String),
    /// The number of periods, a rate or one of today's hubs is wrong, for this reason.
    #[error("{0}")]
    FaultyPeriods(String),
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Infeasible(reason) | Obstacle::OutOfReach(reason) => Self::Infeasible(reason),
            other => Self::Unsupported(other),
        }
    }
}

impl Instance {
    /// The capacities, where each can serve as a hub's speed.
    pub(crate) fn speeds(&self) -> Result<&[f64], Obstacle> {
        let capacities = self.capacities().ok_or(Obstacle::NoCapacities)?;
        match capacities.iter().position(|&capacity| capacity < LEAST_SPEED) {
            Some(node) => Err(Obstacle::ZeroCapacity(self.describe(node))),
            None => Ok(capacities),
        }
    }
}

impl Problem {
    /// Fails where the problem makes no sense, whatever the search.
    pub(crate) fn check(&self) -> Result<(), Obstacle> {
        let instance = self.instance();
        let nodes = instance.size();
        if let Some(fault) = self.rules().fault(instance) {
            return Err(Obstacle::FaultyRules(fault));
        }
        self.check_periods()?;
        if self.rules().reach.is_limited() && !self.model().allocation.assigns_spokes() {
            let reason = "a limit on the distance from a node to its hub needs single allocation, because otherwise a \
                          node has no one hub";
            return Err(Obstacle::MaxSpoke(reason.into()));
        }
        match self.hub_count() {
            Some(hubs) if !(1..=nodes).contains(&hubs) => Err(Obstacle::ImpossibleHubCount { hubs, nodes }),
            Some(hubs) => self.rules().clash(instance, hubs).map(Obstacle::RulesAgainstHubCount).map_or(Ok(()), Err),
            None if !self.model().objective.counts_costs() => Err(Obstacle::NoHubCount),
            None if instance.parts().fixed_cost.is_none() && !self.has_costs_of_change() => Err(Obstacle::NoHubCost),
            None => Ok(()),
        }
    }

    /// The same, and fails too where a quick look shows that no network keeps to the limit on spokes. Where
    /// capacities are `limited`, a hub must hold its own flow.
    pub(crate) fn check_with_reach(&self, limited: bool) -> Result<(), Obstacle> {
        self.check()?;
        let (instance, rules, hub_count) = (self.instance(), self.rules(), self.hub_count());
        let candidates = &rules.candidates(instance, hub_count, limited);
        let covering = Covering { instance, rules, candidates, hub_count };
        covering.rule_out().map_err(|error| Obstacle::OutOfReach(error.to_string()))
    }

    /// The same, and fails too where a quick count shows that no network keeps within capacity.
    pub(crate) fn check_with_capacities(&self) -> Result<(), Obstacle> {
        if let Some(horizon) = self.horizon().filter(|horizon| horizon.len() > 1) {
            self.check_with_reach(false)?;
            return horizon.periods.iter().try_for_each(|period| {
                period
                    .problem
                    .check_with_capacities()
                    .map_err(|obstacle| Obstacle::Infeasible(period.blamed_for(obstacle.into()).to_string()))
            });
        }
        self.check_with_reach(true)?;
        rule_out(self.instance(), self.hub_count(), self.rules())
            .map_err(|error| Obstacle::Infeasible(error.to_string()))
    }
}
