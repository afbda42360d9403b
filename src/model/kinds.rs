//! The models: how flows use the hubs, and what makes one network better than another.
//!
//! Code that depends on the model matches on these enums without a catch-all arm. The compiler then lists every place
//! that a new model has to decide on.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::{Cost, Instance, Network, Traffic};

/// How flows use the hubs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Allocation {
    /// Each node sends and receives all its flow through one hub.
    #[default]
    Single,
    /// Each flow takes its cheapest way through the open hubs, which have no capacities.
    Multiple,
}

impl Allocation {
    /// `single allocation` or `multiple allocation`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Single => "single allocation",
            Self::Multiple => "multiple allocation",
        }
    }

    /// Whether it matters which hub a network gives each spoke. Otherwise only the set of hubs counts.
    pub(crate) fn assigns_spokes(self) -> bool {
        match self {
            Self::Single => true,
            Self::Multiple => false,
        }
    }

    pub(crate) fn has_capacities(self) -> bool {
        match self {
            Self::Single => true,
            Self::Multiple => false,
        }
    }
}

/// What a search with one objective minimises.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// Each flow times the length of its trip, plus the hubs' costs.
    #[default]
    Cost,
    /// The longest trip between any two nodes, whatever its flow. Each leg counts times its factor.
    LongestTrip,
}

impl Objective {
    pub(crate) const ALL: [Self; 2] = [Self::Cost, Self::LongestTrip];

    /// Its spelling in a [`Specification`](super::Specification): `cost` or `longest-trip`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::LongestTrip => "longest-trip",
        }
    }

    /// Its name, for a heading.
    pub fn title(self) -> &'static str {
        match self {
            Self::Cost => "Cost",
            Self::LongestTrip => "Longest trip",
        }
    }

    /// Whether flows and hub costs count towards it. Where they do not, nothing would keep every node from being a
    /// hub, so the number of hubs must be given.
    pub(crate) fn counts_costs(self) -> bool {
        match self {
            Self::Cost => true,
            Self::LongestTrip => false,
        }
    }
}

/// How a network is used and judged.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Model {
    pub allocation: Allocation,
    pub objective: Objective,
}

/// A network's figures under a problem's model.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The value of the objective. Less is better.
    pub value: f64,
    /// What the network costs, whatever the objective is.
    pub cost: Cost,
}

/// A network with the value of its problem's objective.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solution {
    pub network: Network,
    pub value: f64,
}

impl Model {
    /// That of the thesis, and the default.
    pub const THESIS: Self = Self { allocation: Allocation::Single, objective: Objective::Cost };

    /// Solvers have quicker ways to compare networks, but report this.
    pub fn evaluate(self, instance: &Instance, network: &Network) -> Evaluation {
        self.evaluate_keeping_traffic(instance, network).0
    }

    /// Also gives the traffic where it was needed. Following every flow is slow, and the thesis's model does without.
    pub fn evaluate_keeping_traffic(self, instance: &Instance, network: &Network) -> (Evaluation, Option<Traffic>) {
        let traffic = OnceCell::new();
        let follow = || traffic.get_or_init(|| Traffic::of(instance, network, self));
        (self.evaluate_with(instance, network, follow), traffic.into_inner())
    }

    /// The definition of every objective. `traffic` gives that of the network.
    pub fn evaluate_with<'a>(
        self,
        instance: &Instance,
        network: &Network,
        traffic: impl Fn() -> &'a Traffic,
    ) -> Evaluation {
        let cost = match self.allocation {
            Allocation::Single => instance.cost(network),
            Allocation::Multiple => traffic().cost,
        };
        let value = match self.objective {
            Objective::Cost => cost.total(),
            Objective::LongestTrip => traffic().longest.length,
        };
        Evaluation { value, cost }
    }
}
