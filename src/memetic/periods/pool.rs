//! The sets of hubs that have been tried in each period, and the best plan that can be made of them.

use std::collections::BTreeMap;

use super::tuning;
use crate::model::{Horizon, Network, Solution};
use crate::order::sort_by_number;

/// For each period, each set of hubs with its best known allocation. Its value is that period's own cost.
pub(crate) struct SetPool(Vec<BTreeMap<Vec<usize>, Solution>>);

/// The cheapest way to reach a set of hubs in some period.
struct Label<'a> {
    hubs: &'a [usize],
    total: f64,
    /// Its place among the labels of the period before.
    previous: usize,
}

impl SetPool {
    pub fn new(periods: usize) -> Self {
        Self(vec![BTreeMap::new(); periods])
    }

    pub fn of(&self, period: usize) -> &BTreeMap<Vec<usize>, Solution> {
        &self.0[period]
    }

    pub fn keep(&mut self, period: usize, solution: Solution) {
        let hubs = solution.network.hubs();
        if self.0[period].get(&hubs).is_none_or(|known| solution.value < known.value) {
            self.0[period].insert(hubs, solution);
        }
    }

    /// A shortest path through the periods, by dynamic programming. Gives its networks and its total.
    pub fn best_plan(&self, horizon: &Horizon) -> Option<(Vec<Network>, f64)> {
        let mut stages = vec![vec![Label { hubs: &horizon.open_today, total: 0.0, previous: 0 }]];
        for (period, sets) in self.0.iter().enumerate() {
            let mut labels = Vec::new();
            for (hubs, solution) in sets {
                let (mut least, mut previous) = (f64::INFINITY, 0);
                for (place, before) in stages[period].iter().enumerate() {
                    // They come with the cheapest first, and no change costs less than nothing.
                    if before.total >= least {
                        break;
                    }
                    let total = before.total + horizon.cost_of_change(period, before.hubs, hubs);
                    if total < least {
                        (least, previous) = (total, place);
                    }
                }
                labels.push(Label { hubs, total: least + horizon.periods[period].weight * solution.value, previous });
            }
            labels.retain(|label| label.total.is_finite());
            sort_by_number(&mut labels, |label| label.total);
            stages.push(labels);
        }
        let total = stages.last()?.first()?.total;
        let mut networks = Vec::new();
        let mut place = 0;
        for (sets, labels) in self.0.iter().zip(&stages[1..]).rev() {
            networks.push(sets[labels[place].hubs].network.clone());
            place = labels[place].previous;
        }
        networks.reverse();
        Some((networks, total))
    }

    /// Drops the costlier half of a period's sets where there are too many, but none of the plan's. Says whether it did.
    pub fn trim(&mut self, nodes: usize, plan: &[Vec<usize>]) -> bool {
        let most = (tuning::MAX_GENES / (nodes * self.0.len())).clamp(tuning::MIN_SETS, tuning::MAX_SETS);
        let mut has_trimmed = false;
        for sets in self.0.iter_mut().filter(|sets| sets.len() > most) {
            let mut values: Vec<f64> = sets.values().map(|solution| solution.value).collect();
            sort_by_number(&mut values, |&value| value);
            sets.retain(|hubs, solution| solution.value < values[most / 2] || plan.contains(hubs));
            has_trimmed = true;
        }
        has_trimmed
    }
}
