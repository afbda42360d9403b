//! The memetic GA for two objectives. Its population is the front itself.
//!
//! A child is a new set of hubs. Its allocation walks from the cheapest to the fastest, and wherever that walk comes
//! near the front, Pareto local search tries the move of every node.

use std::collections::HashSet;

use super::allocating::allocation::Allocation;
use super::allocating::packing;
use super::allocating::prepared::PreparedProblem;
use super::breeding::{self, Child, key};
use crate::model::{Network, Problem, Timing, least_by};
use crate::pareto::{Archive, Objectives, Point};
use crate::random::Random;

/// Up to this many nodes every point is kept. Larger fronts have so many that they are thinned.
const WHOLE_FRONTS: usize = 50;
/// A network is near the front where it would be on it with both objectives this share lower.
const NEAR: f64 = 0.004;

pub(crate) struct MemeticFront {
    problem: PreparedProblem,
    timing: Timing,
    allocation: Allocation,
    archive: Archive,
    /// The sets of hubs that have been walked.
    walked: HashSet<u64>,
    /// The share by which a point must beat the front to be kept.
    grain: f64,
    random: Random,
}

impl MemeticFront {
    /// How many generations without a new point mean that the search has stalled.
    pub const PATIENCE: usize = 150;

    pub fn new(problem: &Problem, timing: Timing, seed: u64) -> Self {
        Self {
            problem: PreparedProblem::new(problem, false),
            timing,
            allocation: Allocation::default(),
            archive: Archive::default(),
            walked: HashSet::new(),
            grain: if problem.instance().size() > WHOLE_FRONTS { 5e-4 } else { 0.0 },
            random: Random::new(seed),
        }
    }

    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Breeds a few children, fewer on a large instance.
    pub fn next_generation(&mut self) {
        if self.walked.len() > 1_000_000 {
            self.walked.clear();
        }
        for _ in 0..(4000 / self.problem.size()).clamp(1, 100) {
            let Child { hubs, .. } = self.child();
            // A set is walked again now and then, from a random allocation, since a walk can miss.
            let again = !self.walked.insert(key(&hubs));
            if !again || self.random.chance(f64::max(0.03, 10.0 / (self.problem.size() * self.problem.size()) as f64)) {
                self.walk(&hubs, again);
            }
        }
    }

    fn child(&mut self) -> Child {
        let points = self.archive.points();
        let random = &mut self.random;
        if points.is_empty() || random.chance(0.05) {
            return breeding::draw(&self.problem.sites, random);
        }
        // Drawn by cost half the time, so that a lone point far out breeds as often as a crowd.
        let [first, second] = [(); 2].map(|()| {
            let cost = points[0].cost + random.unit() * (points[points.len() - 1].cost - points[0].cost);
            let nearest = least_by(0..points.len(), |place| (points[place].cost - cost).abs());
            &points[nearest.filter(|_| random.chance(0.5)).unwrap_or_else(|| random.below(points.len()))].network
        });
        breeding::breed(&self.problem.sites, [first, if random.chance(0.5) { first } else { second }], random)
    }

    fn walk(&mut self, hubs: &[usize], at_random: bool) {
        let no_tolls = vec![0.0; hubs.len()];
        let Some(mut start) = packing::by_prices(&self.problem, hubs, &no_tolls, f64::INFINITY) else { return };
        if at_random {
            start.slot_of.iter_mut().for_each(|slot| *slot = self.random.below(hubs.len()));
        }
        self.allocation.set(&self.problem, hubs, &start.slot_of);
        if !at_random || self.random.chance(0.5) {
            self.allocation.descend(&self.problem, &no_tolls);
        }
        let mut local = Local::default();
        let mut time = self.timing.time(&self.allocation.network());
        let fastest = hubs.iter().map(|&hub| self.timing.pace[hub]).fold(f64::INFINITY, f64::min);
        let startup: f64 = hubs.iter().map(|&hub| self.timing.startup[hub]).sum();
        let least_time = startup + fastest * self.problem.sites.total_flow;
        loop {
            self.meet(&mut local, Objectives { cost: self.allocation.cost, time }, None);
            if !self.is_near(Objectives { cost: self.allocation.cost, time: least_time }) {
                break;
            }
            let faster = self.shifts().filter(|shift| shift.2.time < 0.0);
            let Some((node, to, change)) = least_by(faster, |(_, _, change)| change.cost / -change.time) else { break };
            self.allocation.shift(&self.problem, node, to);
            time += change.time;
        }
        if self.grain == 0.0 {
            self.explore(&mut local);
        }
        for point in local.archive.points() {
            if self.archive.wants(scaled(point.objectives(), 1.0 + self.grain)) {
                self.archive.insert(Point::new(&self.problem.instance, &self.timing, point.network.clone()));
            }
        }
    }

    /// Pareto local search from every network that waits.
    fn explore(&mut self, local: &mut Local) {
        while let Some((point, slot_of)) = local.waiting.pop() {
            if local.archive.wants(scaled(point, 1.0 - 1e-8)) {
                self.allocation.shift_all(&self.problem, &slot_of);
                for (node, to, change) in self.shifts() {
                    self.meet(
                        local,
                        Objectives { cost: point.cost + change.cost, time: point.time + change.time },
                        Some((node, to)),
                    );
                }
            }
        }
    }

    /// Every move of a spoke to another slot, with what it adds to both objectives.
    fn shifts(&self) -> impl Iterator<Item = (usize, usize, Objectives)> {
        let allocation = &self.allocation;
        let pace = |slot: usize| self.timing.pace[allocation.hubs[slot]];
        (0..self.problem.size()).filter(|&node| !allocation.is_hub(node)).flat_map(move |node| {
            let from = allocation.slot_of[node];
            let weight = self.problem.weights()[node];
            let change =
                move |to| Objectives { cost: allocation.change(node, to), time: weight * (pace(to) - pace(from)) };
            (0..allocation.hubs.len()).filter(move |&to| to != from).map(move |to| (node, to, change(to)))
        })
    }

    fn is_near(&self, point: Objectives) -> bool {
        // One node is a large share of a small instance, so a neighbour of the front lies further from it.
        let near =
            if self.grain > 0.0 { 0.0 } else { NEAR.max(2.0 / (self.problem.size() * self.problem.size()) as f64) };
        self.archive.wants(scaled(point, 1.0 - near))
    }

    /// Keeps the present network, or the one a shift away, where it is new for these hubs and near the front.
    fn meet(&self, local: &mut Local, point: Objectives, shift: Option<(usize, usize)>) {
        if local.archive.wants(point) && self.is_near(point) {
            let mut slot_of = self.allocation.slot_of.clone();
            if let Some((node, to)) = shift {
                slot_of[node] = to;
            }
            let network = Network::built(slot_of.iter().map(|&slot| self.allocation.hubs[slot]).collect());
            local.archive.insert(Point { cost: point.cost, time: point.time, network });
            local.waiting.push((point, slot_of));
        }
    }
}

/// The front of one set of hubs, and those of its networks whose neighbours have not been tried.
#[derive(Default)]
struct Local {
    archive: Archive,
    waiting: Vec<(Objectives, Vec<usize>)>,
}

fn scaled(point: Objectives, factor: f64) -> Objectives {
    Objectives { cost: point.cost * factor, time: point.time * factor }
}
