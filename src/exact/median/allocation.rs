//! Depth-first search over the allocation to one set of hubs.

use super::placing::{Move, Placing};
use super::prices::Prices;
use crate::exact::pool::SolutionPool;
use crate::exact::rounding::allowance;
use crate::exact::tuning::allocation as tuning;
use crate::memetic::{Sites, Transport};
use crate::model::{Network, TOLERANCE, dot, least_by};

pub(super) struct AllocationTree {
    pub hubs: Vec<usize>,
    /// For a node that is placed on the present path, its hub.
    hub_of: Vec<usize>,
    is_limited: bool,
    stack: Vec<Level>,
}

/// The state with some nodes placed.
struct Level {
    placing: Placing,
    bound: f64,
    room: Vec<f64>,
    duals: Vec<f64>,
}

impl Level {
    /// Rules out the moves that do not fit, and sets the capacity duals that give the best bound, or one that reaches
    /// the cutoff. Returns whether the nodes can still fit.
    fn set_duals(&mut self, cutoff: f64) -> bool {
        for (row, room) in self.placing.prices.chunks_exact_mut(self.placing.nodes.len()).zip(&self.room) {
            let too_heavy = row.iter_mut().zip(&self.placing.weights).filter(|(_, weight)| *weight > room);
            too_heavy.for_each(|(price, _)| *price = f64::INFINITY);
        }
        let rows: Vec<&[f64]> = self.placing.prices.chunks_exact(self.placing.nodes.len()).collect();
        let columns: Vec<usize> = (0..self.placing.nodes.len()).collect();
        let transport = Transport { costs: &rows, weights: &self.placing.weights, nodes: &columns, room: &self.room };
        let Some(relaxed) = transport.solve_up_to(&self.duals, cutoff - self.placing.cost) else { return false };
        self.duals = relaxed.duals;
        true
    }

    /// Raises the bound, and rules out each move that would lift it to the cutoff. Returns whether the bound is still
    /// below the cutoff.
    fn narrow(&mut self, pool: &SolutionPool) -> bool {
        let mut least = vec![f64::INFINITY; self.placing.nodes.len()];
        for (row, dual) in self.placing.prices.chunks_exact(least.len()).zip(&self.duals) {
            for ((least, price), weight) in least.iter_mut().zip(row).zip(&self.placing.weights) {
                *least = least.min(price + dual * weight);
            }
        }
        let refund = dot(&self.duals, &self.room);
        let bound = self.placing.cost - refund + least.iter().sum::<f64>() - allowance(refund);
        self.bound = self.bound.max(bound);
        if !pool.may_accept(self.bound) {
            return false;
        }
        for (row, dual) in self.placing.prices.chunks_exact_mut(least.len()).zip(&self.duals) {
            for ((least, price), weight) in least.iter().zip(row).zip(&self.placing.weights) {
                if !pool.may_accept(bound + (*price + dual * weight - least)) {
                    *price = f64::INFINITY;
                }
            }
        }
        true
    }
}

impl AllocationTree {
    pub fn new(sites: &Sites, prices: &Prices, hubs: Vec<usize>, bound: f64) -> Self {
        let level = Level {
            placing: Placing::new(sites, prices, &hubs),
            bound,
            room: hubs.iter().map(|&hub| sites.limit[hub] * (1.0 + TOLERANCE / 2.0)).collect(),
            duals: vec![0.0; hubs.len()],
        };
        let is_limited = hubs.iter().any(|&hub| sites.limit[hub] < sites.total_flow);
        Self { hubs, hub_of: vec![0; sites.size()], is_limited, stack: vec![level] }
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn lower_bound(&self) -> f64 {
        self.stack.iter().map(|level| level.bound).fold(f64::INFINITY, f64::min)
    }

    /// Bounds the deepest level, and makes its forced moves, or else splits it. Returns the work done.
    pub fn advance(&mut self, prices: &Prices, pool: &mut SolutionPool) -> usize {
        let Some(mut level) = self.stack.pop() else { return 0 };
        let work = tuning::WORK_PER_LEVEL + tuning::WORK_PER_PRICE * level.placing.prices.len();
        if level.placing.nodes.is_empty() {
            if pool.may_accept(level.placing.cost) {
                pool.offer(Network::built(self.hub_of.clone()));
            }
            return work;
        }
        let can_fit = !self.is_limited || level.set_duals(pool.cutoff());
        if !can_fit || !level.narrow(pool) {
            return work;
        }
        let forced = level.placing.forced_moves();
        if !forced.is_empty() {
            let next = self.place(&level, &forced, prices);
            self.stack.extend(next);
            return work * (1 + forced.len() / tuning::FORCED_MOVES_PER_LEVEL);
        }
        // The heaviest node goes to its cheapest slot, or else to any other.
        let column = level.placing.heaviest(prices.instance.inflow()).unwrap_or(0);
        let with_dual =
            |slot: usize| level.placing.price((column, slot)) + level.duals[slot] * level.placing.weights[column];
        let Some(slot) = least_by(level.placing.slots_of(column), with_dual) else { return work };
        let next = self.place(&level, &[(column, slot)], prices);
        level.placing.forbid((column, slot));
        self.stack.push(level);
        self.stack.extend(next);
        work
    }

    /// The level after these moves. `None` where they do not fit.
    fn place(&mut self, level: &Level, moves: &[Move], prices: &Prices) -> Option<Level> {
        let mut room = level.room.clone();
        moves.iter().for_each(|&(column, slot)| room[slot] -= level.placing.weights[column]);
        if self.is_limited && room.iter().any(|&room| room < 0.0) {
            return None;
        }
        let placing = level.placing.after(moves, &self.hubs, prices, &mut self.hub_of);
        Some(Level { placing, bound: level.bound, room, duals: level.duals.clone() })
    }
}
