//! Lagrange multipliers that untie the periods.
//!
//! Let y be 1 where a node is a hub. For any multiplier u from minus its closing cost to its opening cost, what the node
//! pays between two periods is at least `u·(y[t] − y[t−1])`. So with the price `u[t] − u[t+1]` for a hub in period t, no
//! plan is priced above its true total. Each u is fixed at one end of its range where the best plan opens or closes
//! that hub, so that this plan is priced exactly. It is then optimal if its hubs are optimal in every period.
//!
//! The other multipliers are tuned by subgradient steps (Polyak, 1969), so that no known set of hubs beats the plan's.

use super::{Planner, tuning};
use crate::model::{Horizon, only_in};

#[derive(Clone)]
pub(super) struct Multipliers {
    /// The hubs of the plan that they are for.
    hubs: Vec<Vec<usize>>,
    /// By period and node. One more period follows the last, in which all are 0.
    values: Vec<Vec<f64>>,
    /// By how much the sets that were known at their tuning beat the plan's.
    pub gap: f64,
}

/// A known set of hubs in one period, as it differs from the plan's.
struct Alternative {
    added: Vec<usize>,
    removed: Vec<usize>,
    /// What it takes off the total before any prices.
    saving: f64,
}

/// The least and the greatest value of each multiplier.
type Ranges = Vec<Vec<(f64, f64)>>;

fn ranges(horizon: &Horizon, hubs: &[Vec<usize>]) -> Ranges {
    let range = |period: usize, node: usize| {
        let (opening, closing) = horizon.costs_of_change(period, node);
        let was_open = period.checked_sub(1).map_or(&horizon.open_today, |before| &hubs[before]).contains(&node);
        let is_open = hubs.get(period).is_some_and(|own| own.contains(&node));
        match (period == 0 || was_open != is_open, was_open) {
            (true, true) => (-closing, -closing),
            (true, false) => (opening, opening),
            (false, _) => (-closing, opening),
        }
    };
    (0..=horizon.len()).map(|period| (0..horizon.size()).map(|node| range(period, node)).collect()).collect()
}

fn alternatives(planner: &Planner, hubs: &[Vec<usize>]) -> Vec<Vec<Alternative>> {
    let in_period = |(period, own): (usize, &Vec<usize>)| {
        let sets = planner.pool.of(period);
        let others = sets.iter().filter(|(other, _)| *other != own).map(|(other, solution)| Alternative {
            added: only_in(other, own).collect(),
            removed: only_in(own, other).collect(),
            saving: planner.horizon.periods[period].weight * (sets[own].value - solution.value),
        });
        others.collect()
    };
    hubs.iter().enumerate().map(in_period).collect()
}

/// Multipliers for the planner's best plan. The earlier ones stay where no new set has widened their gap.
pub(super) fn tuned(planner: &Planner, earlier: Option<Multipliers>) -> Multipliers {
    let hubs = planner.hubs();
    let ranges = ranges(&planner.horizon, &hubs);
    let alternatives = alternatives(planner, &hubs);
    let cost_of = |period: usize| planner.horizon.periods[period].weight * planner.pool.of(period)[&hubs[period]].value;
    let none = vec![0.0; hubs.len()];
    let mut current = match earlier.filter(|earlier| earlier.hubs == hubs) {
        Some(earlier) if earlier.gap_among(&alternatives, &none).0 <= earlier.gap => return earlier,
        Some(earlier) => earlier,
        None => spread(planner, &ranges),
    };
    let mut best = Multipliers { gap: f64::INFINITY, ..current.clone() };
    // Sets that are not known yet resemble the known ones, so the plan should beat those by a margin where it can.
    for margin in tuning::MARGINS {
        let margins: Vec<f64> = (0..hubs.len()).map(|period| margin * cost_of(period)).collect();
        current = current.descended(&alternatives, &margins, &ranges);
        (current.gap, _) = current.gap_among(&alternatives, &none);
        if current.gap < best.gap {
            best = current.clone();
        }
        if best.gap == 0.0 {
            break;
        }
    }
    best
}

/// The first guess. Between two fixed multipliers, it spreads all that a hub costs over the periods in proportion to
/// their flows. Where demand grows evenly, all those periods then have the same optimum.
fn spread(planner: &Planner, ranges: &Ranges) -> Multipliers {
    let periods = &planner.horizon.periods;
    let volumes: Vec<f64> =
        periods.iter().map(|period| period.weight * period.problem.instance().total_flow().max(1e-100)).collect();
    let mut values: Vec<Vec<f64>> = ranges.iter().map(|row| row.iter().map(|range| range.1).collect()).collect();
    for node in 0..planner.horizon.size() {
        let hub_cost = |period: usize| periods[period].weight * periods[period].problem.instance().fixed_cost(node);
        let is_fixed = |&period: &usize| ranges[period][node].0 == ranges[period][node].1;
        let fixed: Vec<usize> = (0..=periods.len()).filter(is_fixed).collect();
        for (&first, &end) in fixed.iter().zip(&fixed[1..]) {
            let total = (first..end).map(hub_cost).sum::<f64>() + values[first][node] - values[end][node];
            let volume: f64 = volumes[first..end].iter().sum();
            let mut value = values[first][node];
            for period in first + 1..end {
                value -= total * (volumes[period - 1] / volume) - hub_cost(period - 1);
                values[period][node] = value.clamp(ranges[period][node].0, ranges[period][node].1);
            }
        }
    }
    Multipliers { hubs: planner.hubs(), values, gap: f64::INFINITY }
}

impl Multipliers {
    /// For each period, what a hub at each node adds to the total.
    pub fn hub_prices(&self) -> Vec<Vec<f64>> {
        let prices = |pair: &[Vec<f64>]| pair[0].iter().zip(&pair[1]).map(|(own, next)| own - next).collect();
        self.values.windows(2).map(prices).collect()
    }

    /// By how much the known sets beat the plan's in all, if each hub that differs gives them its period's margin. Also
    /// gives the best set of each period in which one does.
    fn gap_among<'a>(
        &self,
        alternatives: &'a [Vec<Alternative>],
        margins: &[f64],
    ) -> (f64, Vec<(usize, &'a Alternative)>) {
        let mut gap = 0.0;
        let mut winners = Vec::new();
        for (period, (alternatives, margin)) in alternatives.iter().zip(margins).enumerate() {
            let price = |&hub: &usize| self.values[period][hub] - self.values[period + 1][hub];
            let (mut lead, mut winner) = (0.0, None);
            for alternative in alternatives {
                let removed: f64 = alternative.removed.iter().map(|hub| margin + price(hub)).sum();
                let added: f64 = alternative.added.iter().map(|hub| margin - price(hub)).sum();
                if alternative.saving + removed + added > lead {
                    (lead, winner) = (alternative.saving + removed + added, Some((period, alternative)));
                }
            }
            gap += lead;
            winners.extend(winner);
        }
        (gap, winners)
    }

    /// The best multipliers on a path of subgradient steps that aim at a gap of 0.
    fn descended(mut self, alternatives: &[Vec<Alternative>], margins: &[f64], ranges: &Ranges) -> Self {
        let mut best = (self.clone(), f64::INFINITY);
        let mut step_size = tuning::INITIAL_STEP_SIZE;
        let mut failures = 0;
        for _ in 0..tuning::MAX_STEPS {
            let (gap, winners) = self.gap_among(alternatives, margins);
            if gap < best.1 {
                (best, failures) = ((self.clone(), gap), 0);
            } else {
                failures += 1;
            }
            if failures == tuning::FAILURES_PER_HALVING {
                (step_size, failures) = (step_size / 2.0, 0);
            }
            let direction = self.direction(&winners, ranges);
            let squared_length: f64 = direction.iter().map(|(_, slope)| slope * slope).sum();
            if squared_length == 0.0 || step_size < tuning::MIN_STEP_SIZE {
                break;
            }
            for ((period, node), slope) in direction {
                let (least, greatest) = ranges[period][node];
                let value = &mut self.values[period][node];
                *value = (*value + step_size * gap / squared_length * slope).clamp(least, greatest);
            }
        }
        best.0
    }

    /// How each multiplier should move to make the winners cost more, as far as its range lets it.
    fn direction(&self, winners: &[(usize, &Alternative)], ranges: &Ranges) -> Vec<((usize, usize), f64)> {
        let mut slopes = std::collections::BTreeMap::new();
        for &(period, winner) in winners {
            for (hubs, sign) in [(&winner.added, 1.0), (&winner.removed, -1.0)] {
                for &hub in hubs {
                    *slopes.entry((period, hub)).or_insert(0.0) += sign;
                    *slopes.entry((period + 1, hub)).or_insert(0.0) -= sign;
                }
            }
        }
        let can_move = |&((period, node), slope): &((usize, usize), f64)| {
            let (least, greatest) = ranges[period][node];
            self.values[period][node] != if slope > 0.0 { greatest } else { least }
        };
        slopes.into_iter().filter(can_move).collect()
    }
}
