//! A network that an operator is working on.

use super::Rules;
use crate::model::{Instance, Network, fits, least_by, places_where};
use crate::text::listed;

const UNPLACED: usize = usize::MAX;

/// One thing that an operator did, for the lesson that steps through it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Step {
    pub sentence: String,
    /// Each node's hub afterwards; `None` while it waits for one.
    pub genes: Vec<Option<usize>>,
    /// Where the step chose a hub for a node by cost: each hub, with what it would have cost.
    pub costs: Vec<(usize, f64)>,
}

/// A hub and its spokes.
#[derive(Debug, Clone)]
pub(super) struct Group {
    pub hub: usize,
    pub spokes: Vec<usize>,
}

/// A network under construction: nodes may be without a hub, and hubs may be overloaded.
pub(crate) struct Draft<'a> {
    pub(super) rules: &'a Rules,
    hub_of: Vec<usize>,
    /// In rising order.
    hubs: Vec<usize>,
    load: Vec<f64>,
    members: Vec<u32>,
    /// Kept only for a lesson; an ordinary run never builds a sentence.
    steps: Option<Vec<Step>>,
    /// For a lesson too: the other parent's hubs whose clusters a crossover has drawn on.
    donors: Vec<usize>,
}

impl<'a> Draft<'a> {
    pub(super) fn empty(rules: &'a Rules) -> Self {
        let size = rules.instance.size();
        Self {
            rules,
            hub_of: vec![UNPLACED; size],
            hubs: Vec::new(),
            load: vec![0.0; size],
            members: vec![0; size],
            steps: None,
            donors: Vec::new(),
        }
    }

    pub fn of(rules: &'a Rules, network: &Network) -> Self {
        let hub_of = network.allocation().to_vec();
        let mut load = vec![0.0; hub_of.len()];
        let mut members = vec![0; hub_of.len()];
        for (&hub, flow) in hub_of.iter().zip(rules.instance.outflow()) {
            load[hub] += flow;
            members[hub] += 1;
        }
        Self { rules, hub_of, hubs: network.hubs(), load, members, steps: None, donors: Vec::new() }
    }

    /// Makes the draft keep a [`Step`] for each thing done to it.
    pub fn recorded(self) -> Self {
        Self { steps: Some(Vec::new()), ..self }
    }

    pub fn steps(&self) -> &[Step] {
        self.steps.as_deref().unwrap_or_default()
    }

    pub fn donors(&self) -> &[usize] {
        &self.donors
    }

    pub(super) fn note_donor(&mut self, hub: usize) {
        if self.steps.is_some() && !self.donors.contains(&hub) {
            self.donors.push(hub);
        }
    }

    #[inline]
    pub(super) fn note(&mut self, sentence: impl FnOnce(Names) -> String) {
        if self.steps.is_some() {
            self.record(sentence(Names(&self.rules.instance)));
        }
    }

    /// Adds to the latest step the costs that it compared.
    #[inline]
    pub(super) fn note_costs(&mut self, costs: impl FnOnce() -> Vec<(usize, f64)>) {
        if let Some(step) = self.steps.as_mut().and_then(|steps| steps.last_mut()) {
            step.costs = costs();
        }
    }

    #[cold]
    fn record(&mut self, sentence: String) {
        if let Some(steps) = &mut self.steps {
            let genes = self.hub_of.iter().map(|&hub| (hub != UNPLACED).then_some(hub)).collect();
            steps.push(Step { sentence, genes, costs: Vec::new() });
        }
    }

    /// The network, unless a hub is still overloaded or a spoke is still too long.
    pub fn finish(self) -> Option<Network> {
        (self.overloaded_hub().is_none() && self.out_of_reach().is_empty()).then(|| Network::built(self.hub_of))
    }

    pub(super) fn nodes(&self) -> std::ops::Range<usize> {
        0..self.hub_of.len()
    }

    /// Each node's hub. Every node must have one.
    pub(super) fn genes(&self) -> &[usize] {
        &self.hub_of
    }

    pub(super) fn hubs(&self) -> &[usize] {
        &self.hubs
    }

    pub(super) fn hub_of(&self, node: usize) -> Option<usize> {
        Some(self.hub_of[node]).filter(|&hub| hub != UNPLACED)
    }

    pub(super) fn is_hub(&self, node: usize) -> bool {
        self.hub_of[node] == node
    }

    /// How many nodes the hub serves, itself included.
    pub(super) fn members(&self, hub: usize) -> usize {
        self.members[hub] as usize
    }

    pub(super) fn hubs_with_spokes(&self) -> Vec<usize> {
        self.hubs.iter().copied().filter(|&hub| self.members[hub] > 1).collect()
    }

    /// The hubs that are not required.
    pub(super) fn closable_hubs(&self) -> Vec<usize> {
        self.hubs.iter().copied().filter(|&hub| !self.rules.hubs.requires(hub)).collect()
    }

    /// The nodes that may be hubs and are not.
    pub(super) fn closed_candidates(&self) -> Vec<usize> {
        self.rules.candidates.iter().copied().filter(|&node| !self.is_hub(node)).collect()
    }

    pub(super) fn spokes(&self, hub: usize) -> Vec<usize> {
        places_where(self.hub_of.iter().enumerate().map(|(node, &own)| (own == hub) & (node != hub)))
    }

    pub(super) fn group(&self, hub: usize) -> Group {
        Group { hub, spokes: self.spokes(hub) }
    }

    /// A hub has no room for a node that is out of its reach.
    pub(super) fn has_room(&self, hub: usize, node: usize) -> bool {
        fits(self.load[hub] + self.rules.instance.outflow()[node], self.rules.limit[hub])
            & self.rules.reaches(hub, node)
    }

    /// The nodes that are too far from their hubs. Every node must have one.
    pub(super) fn out_of_reach(&self) -> Vec<usize> {
        if !self.rules.hubs.reach.is_limited() {
            return Vec::new();
        }
        self.nodes().filter(|&node| !self.rules.reaches(self.hub_of[node], node)).collect()
    }

    pub(super) fn is_overloaded(&self, hub: usize) -> bool {
        !fits(self.load[hub], self.rules.limit[hub])
    }

    pub(super) fn overloaded_hub(&self) -> Option<usize> {
        self.hubs.iter().copied().find(|&hub| self.is_overloaded(hub))
    }

    /// The nearest hub with room for the node, other than the one that it has.
    pub(super) fn nearest_with_room(&self, node: usize) -> Option<usize> {
        let distance = &self.rules.instance.distance()[node];
        let own = self.hub_of[node];
        let mut nearest = (f64::INFINITY, UNPLACED);
        // Without a branch on each hub, which the processor would often guess wrongly.
        for &hub in &self.hubs {
            let better = (hub != own) & self.has_room(hub, node) & (distance[hub] < nearest.0);
            nearest = std::hint::select_unpredictable(better, (distance[hub], hub), nearest);
        }
        let (_, hub) = nearest;
        (hub != UNPLACED).then_some(hub)
    }

    /// Sends every node without a hub to its nearest one, and returns those nodes.
    pub(super) fn place_the_rest(&mut self) -> Vec<usize> {
        let waiting: Vec<usize> = places_where(self.hub_of.iter().map(|&hub| hub == UNPLACED));
        for &node in &waiting {
            let distance = &self.rules.instance.distance()[node];
            if let Some(hub) = least_by(self.hubs.iter().copied(), |hub| distance[hub]) {
                self.send(node, hub);
            }
        }
        waiting
    }

    /// The same, but each goes to its nearest hub with room, where there is one.
    pub(super) fn place_the_rest_with_room(&mut self) -> Vec<usize> {
        let waiting: Vec<usize> = places_where(self.hub_of.iter().map(|&hub| hub == UNPLACED));
        for &node in &waiting {
            if let Some(hub) = self.nearest_with_room(node) {
                self.send(node, hub);
            }
        }
        self.place_the_rest();
        waiting
    }

    /// Takes a node from its hub.
    #[inline(always)]
    pub(super) fn detach(&mut self, node: usize) {
        if let Some(hub) = self.hub_of(node) {
            self.members[hub] -= 1;
            self.load[hub] =
                if self.members[hub] == 0 { 0.0 } else { self.load[hub] - self.rules.instance.outflow()[node] };
            self.hub_of[node] = UNPLACED;
        }
    }

    /// Sends a node that is not a hub to a hub.
    #[inline(always)]
    pub(super) fn send(&mut self, node: usize, hub: usize) {
        self.detach(node);
        self.hub_of[node] = hub;
        self.members[hub] += 1;
        self.load[hub] += self.rules.instance.outflow()[node];
    }

    /// Makes the node a hub, unless it is one.
    pub(super) fn open(&mut self, node: usize) {
        if let Err(place) = self.hubs.binary_search(&node) {
            self.hubs.insert(place, node);
            self.send(node, node);
        }
    }

    /// Opens these nodes, and takes from its hub each spoke that is nearer to one of them.
    pub(super) fn open_and_attract(&mut self, opened: &[usize]) {
        opened.iter().for_each(|&node| self.open(node));
        for node in self.nodes() {
            let distance = &self.rules.instance.distance()[node];
            let is_nearer_than = |own: usize| opened.iter().any(|&hub| distance[hub] < distance[own]);
            if !self.is_hub(node) && self.hub_of(node).is_some_and(is_nearer_than) {
                self.detach(node);
            }
        }
    }

    /// Opens each required hub that is closed, and returns those.
    pub(super) fn open_required(&mut self) -> Vec<usize> {
        let closed: Vec<usize> = self.rules.hubs.required.iter().copied().filter(|&node| !self.is_hub(node)).collect();
        closed.iter().for_each(|&node| self.open(node));
        closed
    }

    /// Closes a hub, and leaves it and its spokes without one.
    pub(super) fn close(&mut self, hub: usize) {
        self.hubs.retain(|&other| other != hub);
        self.hub_of.iter_mut().for_each(|gene| *gene = if *gene == hub { UNPLACED } else { *gene });
        self.load[hub] = 0.0;
        self.members[hub] = 0;
    }
}

/// The names of nodes, for a step's sentence.
#[derive(Clone, Copy)]
pub(super) struct Names<'a>(&'a Instance);

impl Names<'_> {
    /// A longer list is cut short.
    const MOST_LISTED: usize = 4;

    pub fn of(self, node: usize) -> String {
        self.0.describe(node)
    }

    /// `Boston, Chicago and Denver`, `Boston, Chicago, Denver and 4 others`, or `none`.
    pub fn list(self, nodes: &[usize]) -> String {
        let mut nodes = nodes.to_vec();
        nodes.sort_unstable();
        let named = if nodes.len() > Self::MOST_LISTED { Self::MOST_LISTED - 1 } else { nodes.len() };
        let others = (named < nodes.len()).then(|| format!("{} others", nodes.len() - named));
        let names: Vec<String> = nodes[..named].iter().map(|&node| self.of(node)).chain(others).collect();
        if names.is_empty() { "none".into() } else { listed(names, "and") }
    }
}
