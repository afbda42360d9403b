//! Depth-first search over the allocation to one set of hubs, the nodes with most flow first.
//!
//! As a node is placed, its true transfer cost with each other node replaces the bound on it.

use super::incumbent::IncumbentFront;
use super::tables::Tables;
use crate::model::Network;
use crate::order::sort_by_number;

pub(crate) struct AllocationTree {
    hubs: Vec<usize>,
    /// The hubs, then the spokes in the order in which they are placed.
    order: Vec<usize>,
    /// The flow of each node of `order`.
    weights: Vec<f64>,
    /// The slot of each node of `order` on the present path.
    path: Vec<usize>,
    stack: Vec<Level>,
}

/// The state with the first few nodes placed.
#[derive(Clone)]
struct Level {
    placed: usize,
    cost: f64,
    time: f64,
    /// A row for each slot, with the price of each node still to place.
    prices: Vec<f64>,
    /// The slots left to try for the next node, the best last.
    choices: Vec<usize>,
}

impl AllocationTree {
    pub fn new(tables: &Tables, hubs: Vec<usize>, incumbent: &mut IncumbentFront) -> Self {
        let instance = &tables.instance;
        let flows = tables.instance.outflow();
        let mut spokes: Vec<usize> = (0..instance.size()).filter(|node| !hubs.contains(node)).collect();
        sort_by_number(&mut spokes, |&spoke| -flows[spoke]);
        let order = [&hubs[..], &spokes].concat();
        let mut level = Level {
            placed: 0,
            cost: hubs.iter().map(|&hub| instance.fixed_cost(hub)).sum::<f64>() - tables.allowance,
            time: hubs.iter().map(|&hub| tables.startup[hub]).sum(),
            prices: hubs.iter().flat_map(|&hub| order.iter().map(move |&node| tables.prices[hub][node])).collect(),
            choices: Vec::new(),
        };
        let weights = order.iter().map(|&node| flows[node]).collect();
        let mut tree = Self { path: (0..order.len()).collect(), hubs, order, weights, stack: Vec::new() };
        for slot in 0..tree.hubs.len() {
            level = tree.place(tables, &level, slot);
        }
        tree.enter(tables, level, incumbent);
        tree
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    /// Tries the next choice of the deepest level.
    pub fn advance(&mut self, tables: &Tables, incumbent: &mut IncumbentFront) {
        let Some(mut level) = self.stack.pop() else { return };
        let Some(slot) = level.choices.pop() else { return };
        self.path[level.placed] = slot;
        let next = self.place(tables, &level, slot);
        if !level.choices.is_empty() {
            self.stack.push(level);
        }
        self.enter(tables, next, incumbent);
    }

    /// The level after its next node has gone to this slot.
    fn place(&self, tables: &Tables, level: &Level, slot: usize) -> Level {
        let instance = &tables.instance;
        let landmarks = &tables.landmarks;
        let flow = instance.flow();
        let distance = instance.distance();
        let transfer = instance.factors().transfer;
        let node = self.order[level.placed];
        let hub = self.hubs[slot];
        let rest = &self.order[level.placed + 1..];
        let mut cost = level.cost + level.prices[slot * (rest.len() + 1)];
        let mut prices = vec![0.0; self.hubs.len() * rest.len()];
        let from_node = landmarks.of(node);
        for (at, &other) in rest.iter().enumerate() {
            let sent = transfer * flow[node][other];
            let received = transfer * flow[other][node];
            let from_other = landmarks.of(other);
            let half = (sent + received) / 2.0;
            cost -= half * (from_other[hub] - from_node[hub]);
            for (row, &other_hub) in self.hubs.iter().enumerate() {
                let true_cost = sent * distance[hub][other_hub] + received * distance[other_hub][hub];
                let bound = half * (from_node[other_hub] - from_other[other_hub]);
                prices[row * rest.len() + at] = level.prices[row * (rest.len() + 1) + at + 1] + true_cost - bound;
            }
        }
        let time = level.time + self.weights[level.placed] * tables.pace[hub];
        Level { placed: level.placed + 1, cost, time, prices, choices: Vec::new() }
    }

    /// Bounds a new level, and keeps it with the choices that could improve the front.
    fn enter(&mut self, tables: &Tables, level: Level, incumbent: &mut IncumbentFront) {
        let weights = &self.weights[level.placed..];
        if weights.is_empty() {
            let mut hub_of = vec![0; self.order.len()];
            self.order.iter().zip(&self.path).for_each(|(&node, &slot)| hub_of[node] = self.hubs[slot]);
            return incumbent.offer(Network::built(hub_of));
        }
        let rows: Vec<&[f64]> = level.prices.chunks_exact(weights.len()).collect();
        // For each weighted sum: its bound without the next node, and then that node's price at each slot.
        let mut bounds = Vec::with_capacity(tables.weights.len());
        let mut next = Vec::new();
        let mut least = vec![0.0; weights.len()];
        for factors in &tables.weights {
            least.fill(f64::INFINITY);
            for (slot, row) in rows.iter().enumerate() {
                let time_weight = factors.second * tables.pace[self.hubs[slot]];
                for ((least, price), &weight) in least.iter_mut().zip(*row).zip(weights) {
                    let price = factors.cost * price + time_weight * weight;
                    *least = if price < *least { price } else { *least };
                }
                next.push(factors.cost * row[0] + time_weight * weights[0]);
            }
            let placed = factors.cost * level.cost + factors.second * level.time;
            bounds.push(placed + least[1..].iter().sum::<f64>());
        }
        let mut with_node = bounds.clone();
        let mut choices: Vec<usize> = (0..rows.len()).collect();
        choices.retain(|&slot| {
            for (sum, bound) in with_node.iter_mut().enumerate() {
                *bound = bounds[sum] + next[sum * rows.len() + slot];
            }
            tables.sites.reaches(self.hubs[slot], self.order[level.placed]) && incumbent.may_improve(&with_node)
        });
        sort_by_number(&mut choices, |&slot| -next[slot]);
        if !choices.is_empty() {
            self.stack.push(Level { choices, ..level });
        }
    }
}
