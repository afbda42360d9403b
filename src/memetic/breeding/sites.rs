//! Which sets of nodes may be the hubs.

use crate::model::{Covering, HubRules, Instance, Problem, fits, only_in};
use crate::order::sort_by_number;

pub(crate) struct Sites {
    pub instance: Instance,
    /// The instance with detours for any missing roads. Its distances say which nodes lie near each other.
    pub with_detours: Instance,
    pub has_missing_roads: bool,
    /// The nodes that may be hubs, in rising order.
    pub candidates: Vec<usize>,
    pub hub_count: Option<usize>,
    pub rules: HubRules,
    /// Each node's capacity, but no more than all flow, so that it is finite.
    pub limit: Vec<f64>,
    pub total_flow: f64,
    /// By node: what a hub adds to the cost, less what its absence would.
    net_hub_costs: Vec<f64>,
    /// What a network without any hub would pay for their absence.
    pub absence_costs: f64,
}

impl Sites {
    /// With two objectives capacities are speeds and not limits, so `limited` is false.
    pub fn new(problem: &Problem, limited: bool) -> Self {
        let instance: &Instance = problem.instance();
        let total_flow = instance.total_flow();
        let limit = |node| if limited { instance.capacity(node).min(total_flow) } else { total_flow };
        Self {
            instance: instance.clone(),
            with_detours: problem.with_detours().clone(),
            has_missing_roads: problem.missing_roads().is_some(),
            candidates: problem.rules().candidates(instance, problem.hub_count(), limited),
            rules: problem.rules().clone(),
            hub_count: problem.hub_count(),
            limit: (0..instance.size()).map(limit).collect(),
            total_flow,
            net_hub_costs: (0..instance.size())
                .map(|node| instance.fixed_cost(node) - problem.absence_cost(node))
                .collect(),
            absence_costs: problem.absence_costs(|_| false),
        }
    }

    /// From now on, a huge distance counts as a distance like any other.
    pub fn drop_detours(&mut self) {
        self.with_detours = self.instance.clone();
        self.has_missing_roads = false;
    }

    pub fn size(&self) -> usize {
        self.limit.len()
    }

    /// What opening a hub adds to the cost. Under hub prices that may be less than nothing.
    pub fn net_cost(&self, hub: usize) -> f64 {
        self.net_hub_costs[hub]
    }

    pub fn may_close(&self, hub: usize) -> bool {
        !self.rules.requires(hub)
    }

    /// Whether the hub is near enough to serve the node.
    #[inline]
    pub fn reaches(&self, hub: usize, node: usize) -> bool {
        self.rules.reach.allows(&self.instance, node, hub)
    }

    pub fn covering(&self) -> Covering<'_> {
        Covering {
            instance: &self.instance,
            rules: &self.rules,
            candidates: &self.candidates,
            hub_count: self.hub_count,
        }
    }

    /// Lets `change` set the price of each node at each hub that is out of its reach. `prices` has a row for each hub.
    pub fn change_out_of_reach(&self, prices: &mut [f64], change: impl Fn(f64) -> f64) {
        for (hub, row) in prices.chunks_exact_mut(self.size()).enumerate().filter(|_| self.rules.reach.is_limited()) {
            (0..row.len()).filter(|&node| !self.reaches(hub, node)).for_each(|node| row[node] = change(row[node]));
        }
    }

    /// What a unit of flow from one hub to another costs more than on its detour. It is 0 where there is a road.
    pub fn transfer_beyond_detour(&self, from: usize, to: usize) -> f64 {
        let excess = self.instance.distance()[from][to] - self.with_detours.distance()[from][to];
        self.instance.factors().transfer * excess
    }

    /// Whether the transfer between two hubs, in either direction, would take a missing road.
    pub fn lack_a_road(&self, one: usize, other: usize) -> bool {
        self.transfer_beyond_detour(one, other) > 0.0 || self.transfer_beyond_detour(other, one) > 0.0
    }

    /// Whether the hubs' capacities add up to all flow.
    pub fn suffice(&self, hubs: &[usize]) -> bool {
        !hubs.is_empty() && fits(self.total_flow, hubs.iter().map(|&hub| self.limit[hub]).sum())
    }

    /// Whether these hubs, in rising order, keep the rules and have room for all flow.
    pub fn allow(&self, hubs: &[usize]) -> bool {
        self.hub_count.is_none_or(|count| count == hubs.len())
            && only_in(hubs, &self.candidates).next().is_none()
            && only_in(&self.rules.required, hubs).next().is_none()
            && self.suffice(hubs)
    }

    /// The sets with one hub closed, or with one of the nodes nearest to it opened beside it or in its place. Each is in
    /// rising order.
    pub fn neighbours(&self, hubs: &[usize], nodes_for_each_hub: usize) -> Vec<Vec<usize>> {
        let changed = |old: Option<usize>, new: Option<usize>| {
            let mut hubs: Vec<usize> = hubs.iter().copied().filter(|&hub| Some(hub) != old).chain(new).collect();
            hubs.sort_unstable();
            hubs
        };
        let mut sets = Vec::new();
        for &hub in hubs {
            let nodes = self.closed_near(hub, hubs).into_iter().take(nodes_for_each_hub);
            if self.may_close(hub) {
                sets.push(changed(Some(hub), None));
                sets.extend(nodes.clone().map(|node| changed(Some(hub), Some(node))));
            }
            sets.extend(nodes.map(|node| changed(None, Some(node))));
        }
        sets.retain(|set| self.hub_count.is_none_or(|count| count == set.len()) && self.suffice(set));
        sets
    }

    /// The candidates that are not among the hubs.
    pub fn closed(&self, hubs: &[usize]) -> Vec<usize> {
        self.candidates.iter().copied().filter(|node| !hubs.contains(node)).collect()
    }

    /// The same, the nearest to a node first.
    pub fn closed_near(&self, node: usize, hubs: &[usize]) -> Vec<usize> {
        let distance = self.with_detours.distance();
        let mut closed = self.closed(hubs);
        sort_by_number(&mut closed, |&other| distance[node][other]);
        closed
    }
}

/// A number that stands for a set of hubs, in any order.
pub(crate) fn key(hubs: &[usize]) -> u64 {
    // SplitMix64's finaliser.
    let scramble = |hub: usize| {
        let mixed = (hub as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    };
    hubs.iter().fold(0, |key, &hub| key ^ scramble(hub))
}
