//! An allocation to one set of hubs in which some nodes are placed. A hub is known here by its slot: its place in the set.
//!
//! As a node is placed, its true transfer cost with each other node replaces the bound on it.

use super::prices::Prices;
use crate::memetic::Sites;
use crate::model::least_by;

/// A column and a slot.
pub(crate) type Move = (usize, usize);

pub(crate) struct Placing {
    /// The cost of the hubs and of the placed nodes, less the allowance for the rounding of prices.
    pub cost: f64,
    /// The nodes still to place, and their flows. Such a node is known by its column: its place in this list.
    pub nodes: Vec<usize>,
    pub weights: Vec<f64>,
    /// A row for each slot, with the price in each column; infinite where the node cannot go there.
    pub prices: Vec<f64>,
}

impl Placing {
    /// The column of the node that sends and receives the most.
    pub fn heaviest(&self, inflow: &[f64]) -> Option<usize> {
        least_by(0..self.nodes.len(), |column| -(self.weights[column] + inflow[self.nodes[column]]))
    }

    /// Before any node is placed.
    pub fn new(sites: &Sites, prices: &Prices, hubs: &[usize]) -> Self {
        let size = sites.size();
        let mut table = vec![0.0; hubs.len() * size];
        for (&hub, row) in hubs.iter().zip(table.chunks_exact_mut(size)) {
            prices.at(hub, row);
            hubs.iter().filter(|&&other| other != hub).for_each(|&other| row[other] = f64::INFINITY);
        }
        Self {
            cost: hubs.iter().map(|&hub| sites.net_cost(hub)).sum::<f64>() + sites.absence_costs - prices.allowance,
            nodes: (0..size).collect(),
            weights: sites.instance.outflow().to_vec(),
            prices: table,
        }
    }

    pub fn price(&self, (column, slot): Move) -> f64 {
        self.prices[slot * self.nodes.len() + column]
    }

    pub fn forbid(&mut self, (column, slot): Move) {
        self.prices[slot * self.nodes.len() + column] = f64::INFINITY;
    }

    pub fn slots_of(&self, column: usize) -> impl Iterator<Item = usize> {
        let prices = self.prices[column..].iter().step_by(self.nodes.len()).enumerate();
        prices.filter_map(|(slot, &price)| (price < f64::INFINITY).then_some(slot))
    }

    /// The moves of the nodes that have one slot left.
    pub fn forced_moves(&self) -> Vec<Move> {
        let only_move = |column: usize| {
            let mut slots = self.slots_of(column);
            let slot = slots.next()?;
            slots.next().is_none().then_some((column, slot))
        };
        (0..self.nodes.len()).filter_map(only_move).collect()
    }

    /// The state after these moves, which are also written into `hub_of`.
    pub fn after(&self, moves: &[Move], hubs: &[usize], prices: &Prices, hub_of: &mut [usize]) -> Self {
        let mut cost = self.cost;
        let mut is_placed = vec![false; self.nodes.len()];
        let mut placed: Vec<(usize, usize)> = Vec::with_capacity(moves.len());
        for &(column, slot) in moves {
            let (node, hub) = (self.nodes[column], hubs[slot]);
            cost += self.price((column, slot));
            cost += placed.iter().map(|&earlier| prices.shortfall(earlier, (node, hub))).sum::<f64>();
            is_placed[column] = true;
            placed.push((node, hub));
            hub_of[node] = hub;
        }
        let rest: Vec<usize> = (0..self.nodes.len()).filter(|&column| !is_placed[column]).collect();
        let mut table = Vec::with_capacity(hubs.len() * rest.len());
        for (slot, &hub) in hubs.iter().enumerate() {
            for &column in &rest {
                let mut price = self.price((column, slot));
                if price < f64::INFINITY {
                    price +=
                        placed.iter().map(|&other| prices.shortfall(other, (self.nodes[column], hub))).sum::<f64>();
                }
                table.push(price);
            }
        }
        Self {
            cost,
            nodes: rest.iter().map(|&column| self.nodes[column]).collect(),
            weights: rest.iter().map(|&column| self.weights[column]).collect(),
            prices: table,
        }
    }
}
