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
    /// A bit for each hub, which far apart nodes may share.
    bits: u128,
    total: f64,
    /// Its place among the labels of the period before.
    previous: usize,
}

fn bits_of(hubs: &[usize]) -> u128 {
    hubs.iter().fold(0, |bits, hub| bits | 1 << (hub % 128))
}

impl SetPool {
    pub fn new(periods: usize) -> Self {
        Self(vec![BTreeMap::new(); periods])
    }

    pub fn of(&self, period: usize) -> &BTreeMap<Vec<usize>, Solution> {
        &self.0[period]
    }

    /// Says whether the solution is new, or better than the one with its hubs.
    pub fn keep(&mut self, period: usize, solution: Solution) -> bool {
        let hubs = solution.network.hubs();
        let is_news = self.0[period].get(&hubs).is_none_or(|known| solution.value < known.value);
        if is_news {
            self.0[period].insert(hubs, solution);
        }
        is_news
    }

    /// A shortest path through the periods, by dynamic programming. Gives its networks and its total.
    pub fn best_plan(&self, horizon: &Horizon) -> Option<(Vec<Network>, f64)> {
        let mut stages = vec![vec![Label {
            hubs: &horizon.open_today,
            bits: bits_of(&horizon.open_today),
            total: 0.0,
            previous: 0,
        }]];
        for (period, sets) in self.0.iter().enumerate() {
            let costs = (0..horizon.size()).map(|node| horizon.costs_of_change(period, node));
            let (opening, closing) =
                costs.fold((f64::MAX, f64::MAX), |least, own| (least.0.min(own.0), least.1.min(own.1)));
            // A quick bound on the cost of a change spares most pairs of sets a closer look.
            let least_change = |before: u128, after: u128| {
                opening * f64::from((after & !before).count_ones())
                    + closing * f64::from((before & !after).count_ones())
            };
            let mut labels = Vec::new();
            for (hubs, solution) in sets {
                let bits = bits_of(hubs);
                let (mut least, mut previous) = (f64::INFINITY, 0);
                for (place, before) in stages[period].iter().enumerate() {
                    // They come with the cheapest first, and no change costs less than nothing.
                    if before.total >= least {
                        break;
                    }
                    if before.total + least_change(before.bits, bits) >= least {
                        continue;
                    }
                    let total = before.total + horizon.cost_of_change(period, before.hubs, hubs);
                    if total < least {
                        (least, previous) = (total, place);
                    }
                }
                labels.push(Label {
                    hubs,
                    bits,
                    total: least + horizon.periods[period].weight * solution.value,
                    previous,
                });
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
