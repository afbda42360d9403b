//! The thesis's table of trade-offs (equations 7.1 and 7.2) and its groups of instances (section 7.2.1). The thesis
//! (Asobiela, 2013) takes its two objectives from Costa, Captivo and Clímaco (2008).

use serde::Serialize;

use super::Point;
use crate::model::{Criterion, Instance, clearly_less};
use crate::text::counted;

/// One point of a front, against the best network that keeps within capacity. Changes are shares of 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TradeOff {
    /// `None` without a baseline, or where its cost is 0.
    pub cost_change: Option<f64>,
    pub second_change: Option<f64>,
    /// The largest `(load − Γ)/Γ`, or 0 where no hub is overloaded.
    pub worst_overload: f64,
    pub overloaded_hubs: usize,
    pub hubs: usize,
}

impl TradeOff {
    pub fn new(instance: &Instance, point: &Point, baseline: Option<&Point>) -> Self {
        let change = |value: f64, base: f64| (base > 0.0).then(|| (value - base) / base);
        let clusters = instance.clusters(&point.network);
        let overloads = || clusters.iter().filter_map(|cluster| cluster.overload());
        Self {
            cost_change: baseline.and_then(|baseline| change(point.cost, baseline.cost)),
            second_change: baseline.and_then(|baseline| change(point.second(), baseline.second())),
            worst_overload: overloads().fold(0.0, f64::max),
            overloaded_hubs: overloads().count(),
            hubs: clusters.len(),
        }
    }
}

/// How the front lies against the best network within capacity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub(crate) enum Group {
    #[serde(rename = "I")]
    One,
    #[serde(rename = "II")]
    Two,
    #[serde(rename = "III")]
    Three,
}

impl Group {
    /// The baseline is itself a network that has been met, so it counts as on the front unless it is beaten.
    fn of(instance: &Instance, front: &[Point], baseline: &Point) -> Self {
        let base = baseline.objectives();
        let overloading_is_cheaper = front.first().is_some_and(|cheapest| {
            let undercuts = cheapest.cost <= base.cost && !base.weakly_dominates(cheapest.objectives());
            undercuts && !instance.is_feasible(&cheapest.network)
        });
        if !overloading_is_cheaper {
            Self::Two
        } else if front.iter().any(|point| point.objectives().dominates(base)) {
            Self::Three
        } else {
            Self::One
        }
    }

    fn meaning(self, second: Criterion) -> String {
        match self {
            Self::One => "Group I: the baseline is on the front, and overloading a hub would be cheaper.".into(),
            Self::Two => format!(
                "Group II: the cheapest network keeps within capacity, so any saving in {} costs more.",
                second.name()
            ),
            Self::Three => {
                "Group III: overloading a hub gives a network that beats the baseline in both objectives.".into()
            }
        }
    }
}

/// A whole front against the baseline.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TradeOffs {
    pub second: Criterion,
    pub rows: Vec<TradeOff>,
    pub improve_both: usize,
    pub improve_cost_only: usize,
    pub improve_second_only: usize,
    pub overloading: usize,
    /// `None` where no network keeps within capacity, and where capacities are limits.
    pub group: Option<Group>,
}

impl TradeOffs {
    /// Takes the front by rising cost.
    pub fn new(instance: &Instance, second: Criterion, front: &[Point], baseline: Option<&Point>) -> Self {
        let rows: Vec<TradeOff> = front.iter().map(|point| TradeOff::new(instance, point, baseline)).collect();
        let improving = |in_cost: bool, in_second: bool| {
            let matches = |point: &Point, base: &Point| {
                (clearly_less(point.cost, base.cost), clearly_less(point.second(), base.second()))
                    == (in_cost, in_second)
            };
            front.iter().filter(|point| baseline.is_some_and(|base| matches(point, base))).count()
        };
        Self {
            second,
            improve_both: improving(true, true),
            improve_cost_only: improving(true, false),
            improve_second_only: improving(false, true),
            overloading: rows.iter().filter(|row| row.overloaded_hubs > 0).count(),
            rows,
            group: baseline.filter(|_| !second.keeps_capacities()).map(|baseline| Group::of(instance, front, baseline)),
        }
    }

    /// The counts and the group in plain words.
    pub fn summary(&self) -> String {
        let points = counted(self.rows.len(), "point");
        if self.second.keeps_capacities() {
            return format!("The front has {points}.");
        }
        let Some(group) = self.group else {
            return format!("{points}. No network within capacity was found, so there is no baseline to compare with.");
        };
        format!(
            "The front has {points}. The baseline is beaten by {} of them in both objectives, by {} only in cost and \
             by {} only in {}. A hub is overloaded in {} of them. {}",
            self.improve_both,
            self.improve_cost_only,
            self.improve_second_only,
            self.second.name(),
            self.overloading,
            group.meaning(self.second)
        )
    }
}
