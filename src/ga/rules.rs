//! What every operator must respect.

use crate::model::{Allocation, HubRules, Instance, Problem, fits};

#[derive(Clone)]
pub(crate) struct Rules {
    pub instance: Instance,
    /// Each node's capacity; infinite where capacities are not limits.
    pub(super) limit: Vec<f64>,
    /// The nodes that may be hubs.
    pub candidates: Vec<usize>,
    pub hubs: HubRules,
    /// The number of hubs, where that is fixed.
    pub hub_count: Option<usize>,
    pub allocation: Allocation,
    /// Whether capacities are limits.
    pub limited: bool,
    pub keep_lone_hubs: bool,
}

impl Rules {
    /// Against processing time, capacities are speeds and not limits, so `limited` is false.
    pub fn new(problem: &Problem, limited: bool, keep_lone_hubs: bool) -> Self {
        let instance = Instance::clone(problem.instance());
        let hubs = problem.rules().clone();
        let hub_count = problem.hub_count();
        let allocation = problem.model().allocation;
        let limit = |node: usize| if limited { instance.capacity(node) } else { f64::INFINITY };
        let limit = (0..instance.size()).map(limit).collect();
        let candidates = hubs.candidates(&instance, hub_count, limited);
        Self { instance, limit, candidates, hubs, hub_count, allocation, limited, keep_lone_hubs }
    }

    /// Those of a search with one objective or two.
    pub fn of_search(problem: &Problem, has_two_objectives: bool, keep_lone_hubs: bool) -> Self {
        Self::new(problem, !has_two_objectives || problem.second_criterion().keeps_capacities(), keep_lone_hubs)
    }

    pub fn can_be_hub(&self, node: usize) -> bool {
        fits(self.instance.outflow()[node], self.limit[node]) && !self.hubs.forbids(node)
    }

    /// Whether a network may have this many hubs.
    pub fn allow_hub_count(&self, count: usize) -> bool {
        self.hub_count.is_none_or(|wanted| wanted == count)
    }
}
