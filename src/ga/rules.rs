//! What every operator must respect.

use crate::model::{Allocation, Covering, Criterion, HubRules, Instance, Problem, fits};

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
    /// Whether a hub without spokes stays where closing it would make the longest spoke. On a front of service, that
    /// is how a remote node is served well.
    pub(super) keeps_remote_hubs: bool,
    /// Those of each period, where a plan has several.
    pub periods: Vec<Rules>,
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
        let periods = problem.horizon().filter(|horizon| horizon.len() > 1).map_or(&[][..], |horizon| &horizon.periods);
        Self {
            periods: periods.iter().map(|period| Self::new(&period.problem, limited, keep_lone_hubs)).collect(),
            instance,
            limit,
            candidates,
            hubs,
            hub_count,
            allocation,
            limited,
            keep_lone_hubs,
            keeps_remote_hubs: false,
        }
    }

    /// Those of a search with one objective or two.
    pub fn of_search(problem: &Problem, has_two_objectives: bool, keep_lone_hubs: bool) -> Self {
        let second = problem.second_criterion();
        let keeps_remote_hubs = match second {
            Criterion::Cost | Criterion::Time => false,
            Criterion::LongestSpoke | Criterion::LongestTrip => has_two_objectives,
        };
        Self {
            keeps_remote_hubs,
            ..Self::new(problem, !has_two_objectives || second.keeps_capacities(), keep_lone_hubs)
        }
    }

    /// Whether the hub is near enough to serve the node.
    #[inline]
    pub(super) fn reaches(&self, hub: usize, node: usize) -> bool {
        self.hubs.reach.allows(&self.instance, node, hub)
    }

    pub(super) fn covering(&self) -> Covering<'_> {
        Covering {
            instance: &self.instance,
            rules: &self.hubs,
            candidates: &self.candidates,
            hub_count: self.hub_count,
        }
    }

    pub fn can_be_hub(&self, node: usize) -> bool {
        fits(self.instance.outflow()[node], self.limit[node]) && !self.hubs.forbids(node)
    }

    /// Whether a network may have this many hubs.
    pub fn allow_hub_count(&self, count: usize) -> bool {
        self.hub_count.is_none_or(|wanted| wanted == count)
    }
}
