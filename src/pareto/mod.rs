//! Two objectives: dominance, ranks, the archive of a front, its indicators, attainment and the table of trade-offs.

mod archive;
mod attainment;
mod indicators;
mod ranking;
mod trade_offs;

use serde::{Deserialize, Serialize};

pub(crate) use archive::Archive;
pub use archive::Point;
pub(crate) use attainment::Attainment;
pub(crate) use indicators::{Reference, Score};
pub(crate) use ranking::{dense_ranks, pareto_ranks};
pub(crate) use trade_offs::{TradeOff, TradeOffs};

use crate::model::clearly_less;
use crate::order::sort_by_number;

/// Where a network lies in the plane of the two objectives. Less is better in both.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Objectives {
    pub cost: f64,
    /// The value of the problem's second criterion.
    pub second: f64,
}

impl Objectives {
    /// At least as good in both, up to rounding.
    pub fn weakly_dominates(self, other: Self) -> bool {
        !clearly_less(other.cost, self.cost) && !clearly_less(other.second, self.second)
    }

    /// The same in both, up to rounding.
    pub fn coincides_with(self, other: Self) -> bool {
        self.weakly_dominates(other) && other.weakly_dominates(self)
    }

    /// The least and the greatest of each objective among some points.
    pub fn range(points: impl IntoIterator<Item = Self>) -> [Self; 2] {
        let empty = [f64::INFINITY, f64::NEG_INFINITY].map(|value| Self { cost: value, second: value });
        points.into_iter().fold(empty, |[least, most], point| {
            [
                Self { cost: least.cost.min(point.cost), second: least.second.min(point.second) },
                Self { cost: most.cost.max(point.cost), second: most.second.max(point.second) },
            ]
        })
    }

    /// The length of that range in each objective, or 1 where it has none.
    pub fn span(points: &[Self]) -> Self {
        let [least, most] = Self::range(points.iter().copied());
        let length = |low: f64, high: f64| if high > low { high - low } else { 1.0 };
        Self { cost: length(least.cost, most.cost), second: length(least.second, most.second) }
    }

    /// The places of some points by rising cost, and then by the second objective.
    pub fn order(points: &[Self]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..points.len()).collect();
        sort_by_number(&mut order, |&place| points[place].second);
        sort_by_number(&mut order, |&place| points[place].cost);
        order
    }

    /// The least and the greatest of each objective among some points. A value of 0 is passed over, so that the least
    /// can be divided by.
    pub fn range_above_zero(points: &[Self]) -> [Self; 2] {
        let extreme =
            |value: fn(&Self) -> f64, pick| points.iter().map(value).filter(|&value| value > 0.0).reduce(pick);
        [f64::min as fn(f64, f64) -> f64, f64::max].map(|pick| Self {
            cost: extreme(|point| point.cost, pick).unwrap_or(1.0),
            second: extreme(|point| point.second, pick).unwrap_or(1.0),
        })
    }

    /// At least as good in both, and better in one.
    pub fn dominates(self, other: Self) -> bool {
        self.weakly_dominates(other) && !other.weakly_dominates(self)
    }
}
