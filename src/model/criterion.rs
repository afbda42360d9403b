//! The objectives of a front.

use serde::{Deserialize, Serialize};

use super::{Instance, Network, Obstacle, Problem, Specification, Timing};
use crate::error::Result;

/// One of the two objectives of a front. Less is better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// The network's total cost.
    Cost,
    /// The time that the hubs take to start up and to process their flow. A hub's speed follows from its capacity.
    Time,
    /// The greatest distance between a node and its hub, in either direction and without any factor.
    LongestSpoke,
    /// The longest trip between any two nodes, in which each leg counts times its factor.
    LongestTrip,
}

impl Criterion {
    /// Those that can be set against cost.
    pub(crate) const SECONDS: [Self; 3] = [Self::Time, Self::LongestSpoke, Self::LongestTrip];

    /// Its spelling in flags and links: `cost`, `time`, `longest-spoke` or `longest-trip`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::Time => "time",
            Self::LongestSpoke => "longest-spoke",
            Self::LongestTrip => "longest-trip",
        }
    }

    /// Its key in exports: `longest_spoke`.
    pub(crate) fn key(self) -> &'static str {
        self.column().0
    }

    /// Its name in a heading.
    pub fn title(self) -> &'static str {
        match self {
            Self::Cost => "Cost",
            Self::Time => "Time",
            Self::LongestSpoke => "Longest spoke",
            Self::LongestTrip => "Longest weighted trip",
        }
    }

    /// Its name in a sentence, as in "cost against the longest spoke".
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::Time => "processing time",
            Self::LongestSpoke => "the longest spoke",
            Self::LongestTrip => "the longest weighted trip",
        }
    }

    /// The same where the sentence has named it in full before, or has little room.
    pub(crate) fn short_noun(self) -> &'static str {
        match self {
            Self::Cost | Self::Time => self.name(),
            Self::LongestSpoke => "longest spoke",
            Self::LongestTrip => "longest trip",
        }
    }

    /// The symbol of its unit; `None` where it is in the instance's own units.
    pub fn unit(self) -> Option<&'static str> {
        match self {
            Self::Cost | Self::LongestSpoke | Self::LongestTrip => None,
            Self::Time => Some("s"),
        }
    }

    /// Its name on a chart's axis, without the unit.
    pub(crate) fn axis_title(self) -> &'static str {
        match self {
            Self::Cost | Self::LongestSpoke | Self::LongestTrip => self.title(),
            Self::Time => "Processing time",
        }
    }

    /// The unit that charts use, where it has one: its symbol, and its size in [`Self::unit`]s.
    pub(crate) fn chart_unit(self) -> Option<(&'static str, f64)> {
        match self {
            Self::Cost | Self::LongestSpoke | Self::LongestTrip => None,
            Self::Time => Some(("h", 3600.0)),
        }
    }

    /// The key and the heading of a table's column for its value.
    pub(crate) fn column(self) -> (&'static str, &'static str) {
        match self {
            Self::Cost => ("cost", "Cost"),
            Self::Time => ("time", "Time (s)"),
            Self::LongestSpoke => ("longest_spoke", self.title()),
            Self::LongestTrip => ("longest_trip", self.title()),
        }
    }

    /// The same for its change against a baseline.
    pub(crate) fn change_column(self) -> (&'static str, &'static str) {
        match self {
            Self::Cost => ("cost_change_percent", "Δ cost"),
            Self::Time => ("time_change_percent", "Δ time"),
            Self::LongestSpoke => ("longest_spoke_change_percent", "Δ spoke"),
            Self::LongestTrip => ("longest_trip_change_percent", "Δ trip"),
        }
    }

    /// Its value for a network under single allocation.
    ///
    /// # Errors
    /// Where the network has another number of nodes, or the instance lacks what this needs, such as capacities.
    pub fn evaluate(self, instance: &Instance, network: &Network) -> Result<f64> {
        super::network::check_length(network.allocation().len(), instance.size())?;
        Ok(self.measure_on(instance)?.of(network))
    }

    /// Prepares it for evaluating many networks.
    pub(crate) fn measure_on(self, instance: &Instance) -> Result<Measure, Obstacle> {
        Ok(match self {
            Self::Cost => Measure::Cost(instance.clone().into()),
            Self::Time => Measure::Time(Timing::new(instance)?),
            Self::LongestSpoke => Measure::LongestSpoke(instance.clone().into()),
            Self::LongestTrip => Measure::LongestTrip(instance.clone().into()),
        })
    }

    /// Whether a front against it keeps every hub within its capacity. Against time, capacities are speeds instead.
    pub(crate) fn keeps_capacities(self) -> bool {
        match self {
            Self::Cost | Self::LongestSpoke | Self::LongestTrip => true,
            Self::Time => false,
        }
    }
}

/// A criterion that is ready to evaluate the networks of one instance.
#[derive(Debug, Clone)]
pub(crate) enum Measure {
    Cost(Box<Instance>),
    Time(Timing),
    LongestSpoke(Box<Instance>),
    LongestTrip(Box<Instance>),
}

impl Measure {
    pub fn of(&self, network: &Network) -> f64 {
        match self {
            Self::Cost(instance) => instance.cost(network).total(),
            Self::Time(timing) => timing.time(network),
            Self::LongestSpoke(instance) => instance.length_of_longest_spoke(network),
            Self::LongestTrip(instance) => instance.longest_trip_by_radii(network),
        }
    }
}

impl Problem {
    /// The two objectives of its front.
    pub fn criteria(&self) -> [Criterion; 2] {
        [Criterion::Cost, self.second_criterion()]
    }

    /// What its front sets against cost.
    pub(crate) fn second_criterion(&self) -> Criterion {
        self.specification().second_criterion()
    }

    /// The same problem as the page poses it for a front. Without capacities there is no processing time, so the
    /// second objective is then the longest spoke, unless the user has chosen one.
    pub(crate) fn with_suitable_criterion(self) -> Self {
        let has_no_time = self.specification().against.is_none() && self.changed().capacities().is_none();
        if has_no_time { self.against(Criterion::LongestSpoke) } else { self }
    }
}

impl Specification {
    /// What a front of such a problem sets against cost.
    pub(crate) fn second_criterion(&self) -> Criterion {
        self.against.unwrap_or(Criterion::Time)
    }
}
