//! Allocates the nodes to given hubs so that the longest trip is short, under single and under multiple allocation.

use super::descent::HubSearch;
use crate::memetic::allocating::prepared::PreparedProblem;
use crate::memetic::allocating::radii::{Finding, Hubs, Radii, RadiusSearch};
use crate::memetic::allocating::working::WorkingAllocation;
use crate::memetic::tuning::center_allocation as tuning;
use crate::model::{Instance, Network, Problem, TOLERANCE, Ways, clearly_less, fits, just_under, least_by};
use crate::random::Random;

/// A network with its longest trip.
#[derive(Clone)]
pub(super) struct CenterSolution {
    pub network: Network,
    pub length: f64,
    /// The trip's origin and destination.
    pub ends: [usize; 2],
}

pub(super) fn exchanged(hubs: &[usize], old: usize, new: usize) -> Vec<usize> {
    hubs.iter().map(|&hub| if hub == old { new } else { hub }).collect()
}

/// The limit that lets trips be as long as this one.
pub(super) fn just_over(length: f64) -> f64 {
    length * (1.0 + TOLERANCE / 100.0) + f64::MIN_POSITIVE
}

pub(super) trait CenterAllocator {
    /// The network with the shortest longest trip that was found for these hubs, where that is under the limit.
    fn shortest(&mut self, hubs: &[usize], limit: f64) -> Option<CenterSolution>;

    /// The same without a limit. It tries harder to fit the nodes in.
    fn initial(&mut self, hubs: &[usize], _: &mut Random) -> Option<CenterSolution> {
        self.shortest(hubs, f64::INFINITY)
    }

    /// Some network on these hubs with every trip under the limit.
    fn any(&mut self, hubs: &[usize], limit: f64) -> Option<Network>;

    /// The network made as cheap as it gets while its trips stay under the limit, and its cost.
    fn reduce_cost(&mut self, network: Network, limit: f64) -> (Network, f64);
}

pub(super) struct MultipleAllocator {
    instance: Instance,
    trips: Vec<f64>,
    /// The latest to rule a set out comes first.
    violated_pairs: Vec<[usize; 2]>,
}

impl MultipleAllocator {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            trips: vec![0.0; instance.size() * instance.size()],
            violated_pairs: Vec::new(),
        }
    }

    /// Takes O(p²) at most, where a look at all pairs takes O(n·p²) at least.
    fn is_too_far(&self, [from, to]: [usize; 2], hubs: &[usize], limit: f64) -> bool {
        let factors = self.instance.factors();
        let distance = self.instance.distance();
        hubs.iter().all(|&first| {
            let way_in = factors.collection * distance[from][first];
            let onward = |second: usize| {
                factors.transfer * distance[first][second] + factors.distribution * distance[second][to]
            };
            way_in >= limit || hubs.iter().all(|&second| way_in + onward(second) >= limit)
        })
    }
}

impl CenterAllocator for MultipleAllocator {
    fn shortest(&mut self, hubs: &[usize], limit: f64) -> Option<CenterSolution> {
        if let Some(place) = self.violated_pairs.iter().position(|&ends| self.is_too_far(ends, hubs, limit)) {
            self.violated_pairs[..=place].rotate_right(1);
            return None;
        }
        let (ends, length) = Ways::new(&self.instance, hubs).longest_up_to(limit);
        if length >= limit {
            self.violated_pairs.truncate(tuning::VIOLATED_PAIRS - 1);
            self.violated_pairs.insert(0, ends);
            return None;
        }
        Some(CenterSolution { network: self.instance.network_around(hubs), length, ends })
    }

    fn any(&mut self, hubs: &[usize], limit: f64) -> Option<Network> {
        self.shortest(hubs, limit).map(|solution| solution.network)
    }

    fn reduce_cost(&mut self, network: Network, _: f64) -> (Network, f64) {
        let hubs = network.hubs();
        let fixed: f64 = hubs.iter().map(|&hub| self.instance.fixed_cost(hub)).sum();
        (network, fixed + Ways::new(&self.instance, &hubs).carry(&mut self.trips))
    }
}

pub(super) struct SingleAllocator {
    problem: PreparedProblem,
    allocation: WorkingAllocation,
    /// Packs the nodes where capacities are too tight for the search by radii.
    packer: HubSearch,
}

impl SingleAllocator {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: PreparedProblem::new(problem, true),
            allocation: WorkingAllocation::default(),
            packer: HubSearch::new(false),
        }
    }

    /// A network on these hubs with every trip under the limit, and its longest trip.
    fn search(&self, hubs: &[usize], limit: f64) -> Option<(Network, f64)> {
        let instance = &self.problem.sites.instance;
        if !self.problem.sites.suffice(hubs) {
            return None;
        }
        let steps = tuning::BASE_STEPS + tuning::STEPS_PER_HUB * hubs.len();
        match RadiusSearch::new(instance, self.problem.sites.rules.reach, hubs, limit).advance(instance, steps) {
            Finding::Found(network, length) => Some((network, length)),
            Finding::NotYet | Finding::None => None,
        }
    }

    /// Asks for ever shorter trips, with a step size that grows after each success.
    fn shorten(&self, hubs: &[usize], mut network: Network, mut length: f64) -> CenterSolution {
        let mut step_size: f64 = 0.0;
        loop {
            match self.search(hubs, just_under(length) * (1.0 - step_size)) {
                Some(shorter) => {
                    (network, length) = shorter;
                    step_size =
                        (tuning::STEP_GROWTH * step_size).clamp(tuning::INITIAL_STEP_SIZE, tuning::MAX_STEP_SIZE);
                }
                None if step_size > 0.0 => step_size = 0.0,
                None => return self.solution(network),
            }
        }
    }

    fn solution(&self, network: Network) -> CenterSolution {
        let instance = &self.problem.sites.instance;
        let trip = |from: usize, to: usize| instance.trip([from, network.hub_of(from), network.hub_of(to), to]).length;
        // Only a node at the rim of its cluster can start the longest trip.
        let rim = |hub: usize| {
            let members = (0..instance.size()).filter(|&node| network.hub_of(node) == hub);
            least_by(members, |node| -instance.distance()[node][hub])
        };
        let pairs =
            network.hubs().into_iter().filter_map(rim).flat_map(|from| (0..instance.size()).map(move |to| [from, to]));
        let ends = least_by(pairs, |[from, to]| -trip(from, to)).unwrap_or_default();
        CenterSolution { length: trip(ends[0], ends[1]), ends, network }
    }
}

impl CenterAllocator for SingleAllocator {
    fn shortest(&mut self, hubs: &[usize], limit: f64) -> Option<CenterSolution> {
        let (network, length) = self.search(hubs, limit)?;
        Some(self.shorten(hubs, network, length))
    }

    fn initial(&mut self, hubs: &[usize], random: &mut Random) -> Option<CenterSolution> {
        self.shortest(hubs, f64::INFINITY).or_else(|| {
            let packed = self.packer.allocate(&self.problem, hubs, &[], f64::INFINITY, random)?;
            let CenterSolution { network, length, .. } = self.solution(packed.member().network);
            let sites = &self.problem.sites;
            sites
                .rules
                .reach
                .broken_by(&sites.instance, &network)
                .is_none()
                .then(|| self.shorten(hubs, network, length))
        })
    }

    fn any(&mut self, hubs: &[usize], limit: f64) -> Option<Network> {
        self.search(hubs, limit).map(|(network, _)| network)
    }

    fn reduce_cost(&mut self, network: Network, limit: f64) -> (Network, f64) {
        let problem = &self.problem;
        let allocation = &mut self.allocation;
        let nodes = network.hubs();
        let hubs = &Hubs::new(&problem.sites.instance, problem.sites.rules.reach, &nodes);
        allocation.set_network(problem, &network);
        let mut has_moved = true;
        while has_moved {
            has_moved = false;
            // Within a round the radii only grow, which errs on the safe side.
            let mut radii = Radii::new(hubs);
            for (node, &slot) in allocation.slot_of.iter().enumerate() {
                radii.add(hubs, node, slot);
            }
            for node in problem.spokes(&nodes) {
                let will_do = |&slot: &usize| {
                    radii.trip_bound(hubs, node, slot) < limit
                        && fits(allocation.load[slot] + problem.weights()[node], allocation.limit[slot])
                };
                let cheapest = least_by((0..nodes.len()).filter(will_do), |slot| allocation.change(node, slot));
                let saves = |&slot: &usize| {
                    clearly_less(allocation.cost + allocation.change(node, slot) + 1e-12, allocation.cost)
                };
                if let Some(slot) = cheapest.filter(saves) {
                    allocation.shift(problem, node, slot);
                    radii.add(hubs, node, slot);
                    has_moved = true;
                }
            }
        }
        (allocation.network(), allocation.cost)
    }
}
