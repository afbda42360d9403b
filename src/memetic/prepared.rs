//! A problem, with the tables that the search reads.

use super::{Landmarks, linear_prices};
use crate::model::{Instance, Pricer, Problem, fits};

/// Landmarks beyond this many hardly sharpen the prices, and each costs O(n²).
const LANDMARKS: usize = 96;

/// What hubs serve: nodes, or districts of nodes.
pub(super) struct Customers {
    /// A row for each node as a hub.
    pub prices: Vec<f64>,
    /// The load that each puts on its hub.
    pub weights: Vec<f64>,
}

impl Customers {
    /// An estimate of what each costs at this hub, wherever the others are.
    pub fn prices_at(&self, hub: usize) -> &[f64] {
        &self.prices[hub * self.weights.len()..][..self.weights.len()]
    }
}

pub(super) struct PreparedProblem {
    pub instance: Instance,
    pub pricer: Pricer,
    pub nodes: Customers,
    /// Each node's capacity, but no more than all flow, so that it is finite.
    pub limit: Vec<f64>,
    /// The nodes that may be hubs.
    pub candidates: Vec<usize>,
    pub hub_count: Option<usize>,
    pub total_flow: f64,
}

impl PreparedProblem {
    /// With two objectives capacities are speeds and not limits, so `limited` is false.
    pub fn new(problem: &Problem, limited: bool) -> Self {
        let instance: &Instance = problem.instance();
        let (nodes, total_flow) = (0..instance.size(), instance.total_flow());
        let limit = |node| if limited { instance.capacity(node).min(total_flow) } else { total_flow };
        let prices = linear_prices(instance, &Landmarks::direct(instance, LANDMARKS));
        Self {
            instance: instance.clone(),
            pricer: Pricer::new(instance),
            nodes: Customers { prices, weights: instance.outflow().to_vec() },
            limit: nodes.clone().map(limit).collect(),
            candidates: nodes.filter(|&node| !limited || instance.can_be_hub(node)).collect(),
            hub_count: problem.hubs(),
            total_flow,
        }
    }

    pub fn size(&self) -> usize {
        self.limit.len()
    }

    pub fn weights(&self) -> &[f64] {
        &self.nodes.weights
    }

    pub fn mean_weight(&self) -> f64 {
        self.total_flow / self.size() as f64
    }

    pub fn fixed_cost(&self, hubs: &[usize]) -> f64 {
        hubs.iter().map(|&hub| self.instance.fixed_cost(hub)).sum()
    }

    /// Whether the hubs' capacities add up to all flow.
    pub fn suffice(&self, hubs: &[usize]) -> bool {
        !hubs.is_empty() && fits(self.total_flow, hubs.iter().map(|&hub| self.limit[hub]).sum())
    }

    /// What each hub can take besides its own flow.
    pub fn room(&self, hubs: &[usize]) -> Vec<f64> {
        hubs.iter().map(|&hub| (self.limit[hub] - self.weights()[hub]).max(0.0)).collect()
    }

    pub fn spokes(&self, hubs: &[usize]) -> Vec<usize> {
        let mut is_hub = vec![false; self.size()];
        hubs.iter().for_each(|&hub| is_hub[hub] = true);
        (0..self.size()).filter(|&node| !is_hub[node]).collect()
    }
}

/// A number that stands for a set of hubs, in any order.
pub(super) fn key(hubs: &[usize]) -> u64 {
    // SplitMix64's finaliser.
    let scramble = |hub: usize| {
        let mixed = (hub as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    };
    hubs.iter().fold(0, |key, &hub| key ^ scramble(hub))
}
