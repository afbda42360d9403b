//! The kinds of search: methods for one objective, and strategies for two.

use serde::{Deserialize, Serialize};

use crate::model::Needs;

/// How to search for the cheapest network.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The thesis's genetic algorithm, without local search.
    Classic,
    /// A genetic algorithm with local search, which stops by itself.
    Memetic,
    /// Branch and bound.
    Exact,
}

impl Method {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Classic => "Classic GA",
            Self::Memetic => "Memetic GA",
            Self::Exact => "Exact search",
        }
    }

    pub(crate) fn needs(self) -> Needs {
        Needs { free_hubs: self == Self::Classic, speeds: false }
    }
}

/// How to search for the front of cost and time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// The classic GA, with a network's non-dominated layer as its fitness.
    Pareto,
    /// The classic GA, with the sum of a network's ranks in each objective.
    SumOfRanks,
    /// The classic GA, with a weighted sum of the two objectives.
    WeightedSum,
    /// NSGA-II with the classic operators.
    Nsga2,
    /// A genetic algorithm with local search.
    Memetic,
    /// Branch and bound.
    Exact,
}

impl Strategy {
    pub(crate) const ALL: [Self; 6] =
        [Self::Pareto, Self::SumOfRanks, Self::WeightedSum, Self::Nsga2, Self::Memetic, Self::Exact];

    /// Its spelling in flags and links.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pareto => "pareto",
            Self::SumOfRanks => "sum-of-ranks",
            Self::WeightedSum => "weighted-sum",
            Self::Nsga2 => "nsga2",
            Self::Memetic => "memetic",
            Self::Exact => "exact",
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Pareto => "Pareto ranking",
            Self::SumOfRanks => "Sum of ranks",
            Self::WeightedSum => "Weighted sum",
            Self::Nsga2 => "NSGA-II",
            Self::Memetic => "Memetic GA",
            Self::Exact => "Exact search",
        }
    }

    pub(crate) fn is_classic(self) -> bool {
        !matches!(self, Self::Memetic | Self::Exact)
    }

    pub(crate) fn needs(self) -> Needs {
        Needs { free_hubs: self.is_classic(), speeds: true }
    }
}
