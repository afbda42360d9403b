//! Sets of hubs, one opening, closing or exchange apart. Each stands for its best allocation.
//!
//! Where the number of hubs is fixed, only the sets of that size are points, which leaves the exchanges.

use std::collections::HashMap;

use super::Move;
use super::space::Space;
use super::tuning::hub_sets::{MANY_HUBS, MAX_CACHED_GENES, MAX_EXACT_NODES, MOST_NEIGHBOURS, PATIENCE};
use crate::memetic::{HubNeighbourhood, Sites};
use crate::model::{Network, Problem, Solution, clearly_less};
use crate::random::Random;
use crate::run::{Method, NEVER, Run, Settings};

pub(super) struct HubSpace {
    problem: Problem,
    sites: Sites,
    neighbourhood: HubNeighbourhood,
    /// `None` for a set that has no allocation within capacity.
    known: HashMap<Vec<usize>, Option<Solution>>,
}

impl HubSpace {
    pub fn new(problem: &Problem) -> Self {
        let neighbourhood = HubNeighbourhood::new(problem);
        Self { problem: problem.clone(), sites: Sites::new(problem, true), neighbourhood, known: HashMap::new() }
    }

    fn is_exact(&self) -> bool {
        self.sites.size() <= MAX_EXACT_NODES
    }

    /// Every point. Their number doubles with each node.
    pub fn all(&mut self) -> Vec<Solution> {
        let nodes = self.sites.candidates.clone();
        let set = |bits: usize| (0..nodes.len()).filter(|at| bits >> at & 1 == 1).map(|at| nodes[at]).collect();
        (1..1 << nodes.len()).filter_map(|bits| self.at(set(bits))).collect()
    }

    fn allocate(&mut self, hubs: &[usize]) -> Option<Network> {
        if !self.is_exact() {
            return self.neighbourhood.allocate(hubs);
        }
        let settings = Settings { method: Method::Exact, ..Settings::default() };
        Some(Run::new(&self.problem.with_hubs(hubs), &settings).ok()?.finish(NEVER, |_| {}).ok()?.network)
    }

    /// The point of these hubs, which are candidates in rising order.
    fn at(&mut self, hubs: Vec<usize>) -> Option<Solution> {
        if let Some(known) = self.known.get(&hubs) {
            return known.clone();
        }
        let has_the_count = self.sites.hub_count.is_none_or(|count| count == hubs.len());
        let has_the_required = self.sites.rules.required.iter().all(|hub| hubs.contains(hub));
        if !(has_the_count && has_the_required && self.sites.suffice(&hubs)) {
            return None;
        }
        if self.known.len() * self.sites.size() > MAX_CACHED_GENES {
            self.known.retain(|hubs, _| hubs.len() <= MANY_HUBS);
        }
        let point = self.allocate(&hubs).map(|network| self.problem.solution(network));
        self.known.insert(hubs, point.clone());
        point
    }
}

impl Space for HubSpace {
    /// Where the network's own allocation is better than the one that is found, it stands for its hubs from now on.
    fn point(&mut self, network: &Network) -> Solution {
        let own = self.problem.solution(network.clone());
        let point = match self.at(network.hubs()) {
            Some(found) if clearly_less(found.value, own.value) => found,
            _ => own,
        };
        self.known.insert(network.hubs(), Some(point.clone()));
        point
    }

    fn step_down(&mut self, point: &Solution) -> Option<Solution> {
        let hubs = point.network.hubs();
        let patience = match hubs.len() {
            _ if self.is_exact() => usize::MAX,
            count if count > MANY_HUBS => 1,
            _ => PATIENCE,
        };
        let mut cheapest: Option<Solution> = None;
        let mut failures = 0;
        for neighbour in self.neighbourhood.neighbours(&hubs, MOST_NEIGHBOURS) {
            let cutoff = cheapest.as_ref().unwrap_or(point).value;
            failures += 1;
            if let Some(cheaper) = self.at(neighbour).filter(|next| clearly_less(next.value, cutoff)) {
                cheapest = Some(cheaper);
                failures = 0;
            }
            if cheapest.is_some() && failures >= patience {
                break;
            }
        }
        cheapest
    }

    fn draw(&mut self, point: &Solution, kind: Move, random: &mut Random) -> Option<Solution> {
        let mut hubs = point.network.hubs();
        let node = random.pick(&self.sites.candidates);
        match (kind, hubs.binary_search(&node)) {
            (Move::Exchange, Ok(_)) => return None,
            (Move::Exchange, Err(_)) => {
                hubs.swap_remove(random.below(hubs.len()));
                hubs.push(node);
            }
            (_, Ok(slot)) => {
                hubs.remove(slot);
            }
            (_, Err(_)) => hubs.push(node),
        }
        hubs.sort_unstable();
        self.at(hubs)
    }
}
