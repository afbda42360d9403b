//! Depth-first search over the allocation to one set of hubs. A hub is known here by its slot: its place in the set.
//!
//! As a node is placed, its true transfer cost with each other node replaces the bound on it.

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
    /// The cost of the hubs and of the placed nodes, less the allowance for the rounding of prices.
    cost: f64,
    bound: f64,
    room: Vec<f64>,
    duals: Vec<f64>,
    /// The nodes still to place, and their flows. Such a node is known by its column: its place in this list.
    nodes: Vec<usize>,
    weights: Vec<f64>,
    /// A row for each slot, with the price in each column; infinite where the node cannot go there.
    prices: Vec<f64>,
}

/// A column and a slot.
type Move = (usize, usize);

impl Level {
    fn price(&self, (column, slot): Move) -> f64 {
        self.prices[slot * self.nodes.len() + column]
    }

    fn slots_of(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.room.len()).filter(move |&slot| self.price((column, slot)) < f64::INFINITY)
    }

    /// The moves of the nodes that have one slot left.
    fn forced_moves(&self) -> Vec<Move> {
        let only_move = |column: usize| {
            let mut slots = self.slots_of(column);
            let slot = slots.next()?;
            slots.next().is_none().then_some((column, slot))
        };
        (0..self.nodes.len()).filter_map(only_move).collect()
    }

    /// Rules out the moves that do not fit, and sets the capacity duals that give the best bound, or one that reaches
    /// the cutoff. Returns whether the nodes can still fit.
    fn set_duals(&mut self, cutoff: f64) -> bool {
        for (row, room) in self.prices.chunks_exact_mut(self.nodes.len()).zip(&self.room) {
            let too_heavy = row.iter_mut().zip(&self.weights).filter(|(_, weight)| *weight > room);
            too_heavy.for_each(|(price, _)| *price = f64::INFINITY);
        }
        let rows: Vec<&[f64]> = self.prices.chunks_exact(self.nodes.len()).collect();
        let columns: Vec<usize> = (0..self.nodes.len()).collect();
        let transport = Transport { costs: &rows, weights: &self.weights, nodes: &columns, room: &self.room };
        let Some(relaxed) = transport.solve_up_to(&self.duals, cutoff - self.cost) else { return false };
        self.duals = relaxed.duals;
        true
    }

    /// Raises the bound, and rules out each move that would lift it to the cutoff. Returns whether the bound is still
    /// below the cutoff.
    fn narrow(&mut self, pool: &SolutionPool) -> bool {
        let mut least = vec![f64::INFINITY; self.nodes.len()];
        for (row, dual) in self.prices.chunks_exact(least.len()).zip(&self.duals) {
            for ((least, price), weight) in least.iter_mut().zip(row).zip(&self.weights) {
                *least = least.min(price + dual * weight);
            }
        }
        let refund = dot(&self.duals, &self.room);
        let bound = self.cost - refund + least.iter().sum::<f64>() - allowance(refund);
        self.bound = self.bound.max(bound);
        if !pool.may_accept(self.bound) {
            return false;
        }
        for (row, dual) in self.prices.chunks_exact_mut(least.len()).zip(&self.duals) {
            for ((least, price), weight) in least.iter().zip(row).zip(&self.weights) {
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
        let instance = &sites.instance;
        let size = sites.size();
        let mut table = vec![0.0; hubs.len() * size];
        for (&hub, row) in hubs.iter().zip(table.chunks_exact_mut(size)) {
            prices.at(hub, row);
            hubs.iter().filter(|&&other| other != hub).for_each(|&other| row[other] = f64::INFINITY);
        }
        let level = Level {
            cost: hubs.iter().map(|&hub| sites.net_cost(hub)).sum::<f64>() + sites.absence_costs - prices.allowance,
            bound,
            room: hubs.iter().map(|&hub| sites.limit[hub] * (1.0 + TOLERANCE / 2.0)).collect(),
            duals: vec![0.0; hubs.len()],
            nodes: (0..size).collect(),
            weights: instance.outflow().to_vec(),
            prices: table,
        };
        let is_limited = hubs.iter().any(|&hub| sites.limit[hub] < sites.total_flow);
        Self { hubs, hub_of: vec![0; size], is_limited, stack: vec![level] }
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
        let work = tuning::WORK_PER_LEVEL + tuning::WORK_PER_PRICE * level.prices.len();
        if level.nodes.is_empty() {
            if pool.may_accept(level.cost) {
                pool.offer(Network::built(self.hub_of.clone()));
            }
            return work;
        }
        let can_fit = !self.is_limited || level.set_duals(pool.cutoff());
        if !can_fit || !level.narrow(pool) {
            return work;
        }
        let forced = level.forced_moves();
        if !forced.is_empty() {
            let next = self.place(&level, &forced, prices);
            self.stack.extend(next);
            return work * (1 + forced.len() / tuning::FORCED_MOVES_PER_LEVEL);
        }
        // The heaviest node goes to its cheapest slot, or else to any other.
        let flow = |column: usize| level.weights[column] + prices.instance.inflow()[level.nodes[column]];
        let column = least_by(0..level.nodes.len(), |column| -flow(column)).unwrap_or(0);
        let with_dual = |slot: usize| level.price((column, slot)) + level.duals[slot] * level.weights[column];
        let Some(slot) = least_by(level.slots_of(column), with_dual) else { return work };
        let next = self.place(&level, &[(column, slot)], prices);
        level.prices[slot * level.nodes.len() + column] = f64::INFINITY;
        self.stack.push(level);
        self.stack.extend(next);
        work
    }

    /// The level after these moves. `None` where they do not fit.
    fn place(&mut self, level: &Level, moves: &[Move], prices: &Prices) -> Option<Level> {
        let mut cost = level.cost;
        let mut room = level.room.clone();
        let mut is_placed = vec![false; level.nodes.len()];
        let mut placed: Vec<(usize, usize)> = Vec::with_capacity(moves.len());
        for &(column, slot) in moves {
            let node = level.nodes[column];
            let hub = self.hubs[slot];
            cost += level.price((column, slot));
            cost += placed.iter().map(|&earlier| prices.shortfall(earlier, (node, hub))).sum::<f64>();
            room[slot] -= level.weights[column];
            is_placed[column] = true;
            placed.push((node, hub));
            self.hub_of[node] = hub;
        }
        if self.is_limited && room.iter().any(|&room| room < 0.0) {
            return None;
        }
        let rest: Vec<usize> = (0..level.nodes.len()).filter(|&column| !is_placed[column]).collect();
        let mut table = Vec::with_capacity(self.hubs.len() * rest.len());
        for (slot, &hub) in self.hubs.iter().enumerate() {
            for &column in &rest {
                let mut price = level.price((column, slot));
                if price < f64::INFINITY {
                    price +=
                        placed.iter().map(|&other| prices.shortfall(other, (level.nodes[column], hub))).sum::<f64>();
                }
                table.push(price);
            }
        }
        Some(Level {
            cost,
            bound: level.bound,
            room,
            duals: level.duals.clone(),
            nodes: rest.iter().map(|&column| level.nodes[column]).collect(),
            weights: rest.iter().map(|&column| level.weights[column]).collect(),
            prices: table,
        })
    }
}
