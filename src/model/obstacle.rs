//! Why a search cannot take a problem. The command line words these with its flags, and the page with buttons.

use super::{Instance, Model, Problem, rule_out};
use crate::error::Error;

/// A smaller capacity counts as 0. Times divide by it, and its inverse would be larger than `MAX_VALUE`.
const LEAST_SPEED: f64 = 1e-60;

/// What a kind of search asks of a problem.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Needs {
    /// The classic GA chooses the number of hubs itself.
    pub free_hubs: bool,
    /// With two objectives, capacities are speeds and not limits.
    pub speeds: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Obstacle {
    /// The classic GA and the fronts keep to single allocation and cost.
    OtherModel(Model),
    /// The rules for hubs make no sense, for this reason.
    FaultyRules(String),
    /// The rules and the number of hubs do not go together, for this reason.
    Clash(String),
    /// The longest trip is shortest with a hub everywhere, so it needs a number.
    NoHubCount,
    NoCapacities,
    /// This node's capacity is 0, or as good as 0.
    NoSpeed(String),
    FixedHubs(usize),
    TooManyHubs {
        hubs: usize,
        nodes: usize,
    },
    NoHubCost,
    /// A quick count shows that no network keeps within capacity.
    Overfull(Error),
}

impl Instance {
    /// The capacities, where each can serve as a hub's speed.
    pub(crate) fn speeds(&self) -> Result<&[f64], Obstacle> {
        let capacities = self.capacities().ok_or(Obstacle::NoCapacities)?;
        match capacities.iter().position(|&capacity| capacity < LEAST_SPEED) {
            Some(node) => Err(Obstacle::NoSpeed(self.describe(node))),
            None => Ok(capacities),
        }
    }
}

impl Problem {
    /// The first thing that stands in the way of such a search.
    pub fn obstacle(&self, needs: Needs) -> Option<Obstacle> {
        let instance = self.instance();
        let rules = self.rules();
        if (needs.free_hubs || needs.speeds) && !self.model().is_default() {
            return Some(Obstacle::OtherModel(self.model()));
        }
        if let Some(fault) = rules.fault(instance) {
            return Some(Obstacle::FaultyRules(fault));
        }
        if needs.speeds
            && let Err(obstacle) = instance.speeds()
        {
            return Some(obstacle);
        }
        if let Some(obstacle) = self.obstacle_in_hub_count(needs) {
            return Some(obstacle);
        }
        if needs.speeds {
            return None;
        }
        rule_out(instance, self.hubs(), rules).err().map(Obstacle::Overfull)
    }

    /// What is wrong with the number of hubs, or with leaving it free.
    fn obstacle_in_hub_count(&self, needs: Needs) -> Option<Obstacle> {
        let instance = self.instance();
        match self.hubs() {
            Some(hubs) if needs.free_hubs => Some(Obstacle::FixedHubs(hubs)),
            Some(hubs) if hubs > instance.size() => Some(Obstacle::TooManyHubs { hubs, nodes: instance.size() }),
            Some(hubs) => self.rules().clash(instance, hubs).map(Obstacle::Clash),
            None if self.model().is_center() => Some(Obstacle::NoHubCount),
            None if instance.parts().fixed_cost.is_none() => Some(Obstacle::NoHubCost),
            None => None,
        }
    }
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::OtherModel(model) => Self::invalid(format!(
                "{} has no meaning for the classic GA or for a front, which keep to single allocation and cost. Solve \
                 with the memetic or the exact method",
                if model.multiple { "--multiple" } else { "--objective longest-trip" }
            )),
            Obstacle::FaultyRules(reason) | Obstacle::Clash(reason) => Self::invalid(reason),
            Obstacle::NoHubCount => Self::invalid("the longest trip needs a number of hubs. Give one with --hubs"),
            Obstacle::NoCapacities => Self::invalid(
                "this instance has no capacities, and a hub's speed follows from its capacity, so there is no time to \
                 trade against cost. Give it some with --give-capacities",
            ),
            Obstacle::NoSpeed(node) => Self::invalid(format!(
                "{node} has no capacity, so as a hub it would never finish. Two objectives need every capacity above 0"
            )),
            Obstacle::FixedHubs(_) => Self::invalid(
                "the classic GA chooses the number of hubs itself; for a fixed number, use the memetic or the exact search",
            ),
            Obstacle::TooManyHubs { hubs, nodes } => {
                Self::invalid(format!("hubs is {hubs}, but the instance has only {nodes} nodes"))
            }
            Obstacle::NoHubCost => Self::invalid(
                "the instance gives no hub cost. Give one with --fixed-cost, or a number of hubs with --hubs",
            ),
            Obstacle::Overfull(error) => error,
        }
    }
}
