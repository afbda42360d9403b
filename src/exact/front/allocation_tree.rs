//! Depth-first search over the allocation to one set of hubs.

use super::hull::{Gap, Hull};
use super::incumbent::{EVERYWHERE, IncumbentFront};
use super::tables::Tables;
use crate::exact::median::{FractionalNetwork, Move, Placing, Prices};
use crate::exact::tuning::front_allocation as tuning;
use crate::model::{Network, least_by};
use crate::pareto::Objectives;

pub(crate) struct AllocationTree {
    hubs: Vec<usize>,
    /// By slot: the seconds for one unit of flow.
    paces: Vec<f64>,
    /// For a node that is placed on the present path, its hub.
    hub_of: Vec<usize>,
    stack: Vec<Level>,
}

/// The state with some nodes placed.
struct Level {
    placing: Placing,
    time: f64,
    /// No new point costs more or takes longer.
    limits: Objectives,
}

impl AllocationTree {
    /// Tunes the prices for the part of the front that these hubs can improve. `None` where there is no such part.
    pub fn new(tables: &Tables, prices: &mut Prices, hubs: Vec<usize>, incumbent: &IncumbentFront) -> Option<Self> {
        let paces: Vec<f64> = hubs.iter().map(|&hub| tables.pace[hub]).collect();
        let time = hubs.iter().map(|&hub| tables.startup[hub]).sum();
        let (mut limits, mut round) = (EVERYWHERE, 0);
        prices.confine(&hubs);
        loop {
            let placing = Placing::new(&tables.sites, prices, &hubs);
            let hull = Hull::new(&placing, &paces, time)?;
            let gaps = hull.gaps(incumbent, limits);
            limits = limits_of(&gaps)?;
            if round == tuning::TUNING_ROUNDS {
                let stack = vec![Level { placing, time, limits }];
                return Some(Self { hub_of: vec![0; tables.sites.size()], hubs, paces, stack });
            }
            round += 1;
            prices.tune(&mean_network(&hull, &gaps, &hubs), tuning::PRICE_STEP_SIZE / (round as f64).sqrt());
        }
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    /// Bounds the deepest level, and makes its forced moves, or else splits it. Returns the work done.
    pub fn advance(&mut self, prices: &Prices, incumbent: &mut IncumbentFront) -> usize {
        let Some(level) = self.stack.pop() else { return 0 };
        let work = tuning::WORK_PER_LEVEL + tuning::WORK_PER_PRICE * level.placing.prices.len();
        self.examine(level, prices, incumbent);
        work
    }

    /// `None` where the level is pruned.
    fn examine(&mut self, mut level: Level, prices: &Prices, incumbent: &mut IncumbentFront) -> Option<()> {
        let hull = Hull::new(&level.placing, &self.paces, level.time)?;
        let gaps = hull.gaps(incumbent, level.limits);
        level.limits = limits_of(&gaps)?;
        if level.placing.nodes.is_empty() {
            incumbent.offer(Network::built(self.hub_of.clone()));
            return Some(());
        }
        hull.narrow(&mut level.placing, &self.paces, &gaps);
        let placing = &level.placing;
        let forced = placing.forced_moves();
        if !forced.is_empty() {
            let next = self.place(&level, &forced, prices);
            self.stack.push(next);
            return Some(());
        }
        // The heaviest node goes to its best slot for the highest gap, or else to any other.
        let column = placing.heaviest(prices.instance.inflow())?;
        let slope = least_by(&gaps, |gap| -gap.height)?.slope;
        let sum = |slot: usize| placing.price((column, slot)) + slope * placing.weights[column] * self.paces[slot];
        let slot = least_by(placing.slots_of(column), sum)?;
        let next = self.place(&level, &[(column, slot)], prices);
        level.placing.forbid((column, slot));
        self.stack.extend([level, next]);
        Some(())
    }

    fn place(&mut self, level: &Level, moves: &[Move], prices: &Prices) -> Level {
        let time: f64 = moves.iter().map(|&(column, slot)| level.placing.weights[column] * self.paces[slot]).sum();
        Level {
            placing: level.placing.after(moves, &self.hubs, prices, &mut self.hub_of),
            time: level.time + time,
            limits: level.limits,
        }
    }
}

/// `None` where there is no gap.
fn limits_of(gaps: &[Gap]) -> Option<Objectives> {
    Some(Objectives { cost: gaps.last()?.limits.cost, second: gaps[0].limits.second })
}

/// The mean of the hull's allocations at the gaps, before any node is placed.
fn mean_network(hull: &Hull, gaps: &[Gap], hubs: &[usize]) -> FractionalNetwork {
    let mut slots = hull.cheapest.clone();
    let mut clusters: Vec<(usize, Vec<f64>)> = hubs.iter().map(|&hub| (hub, vec![0.0; slots.len()])).collect();
    let mut done = 0;
    for gap in gaps {
        hull.shifts[done..gap.shifts].iter().for_each(|shift| slots[shift.column] = shift.slot);
        done = gap.shifts;
        slots.iter().enumerate().for_each(|(node, &slot)| clusters[slot].1[node] += 1.0);
    }
    FractionalNetwork::new(slots.len(), clusters)
}
