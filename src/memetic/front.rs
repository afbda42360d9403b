//! The memetic GA for cost and time. Its population is the front itself.
//!
//! A child is a new set of hubs. Its allocation walks from the cheapest to the fastest, and wherever that walk comes
//! near the front, Pareto local search tries the move of every node.
//!
//! Pareto local search is from Paquete, Chiarandini and Stützle (2004). Large fronts are thinned by ε-dominance
//! (Laumanns, Thiele, Deb and Zitzler, 2002). The walk is Hublab's own.

use std::collections::HashSet;

use super::allocating::packing;
use super::allocating::prepared::PreparedProblem;
use super::allocating::working::WorkingAllocation;
use super::breeding::{self, Child, key};
use crate::error::Result;
use crate::interrupt::IsInterrupted;
use crate::memetic::tuning::front as tuning;
use crate::model::{Network, Problem, Timing, least_by, pack_exactly};
use crate::pareto::{Archive, Objectives, Point};
use crate::random::Random;

/// The move of a spoke to another slot, with what it adds to both objectives.
#[derive(Clone, Copy)]
struct Shift {
    node: usize,
    to: usize,
    change: Objectives,
}

pub(crate) struct MemeticFront {
    problem: PreparedProblem,
    timing: Timing,
    allocation: WorkingAllocation,
    archive: Archive,
    /// The sets of hubs that have been walked.
    walked: HashSet<u64>,
    /// The share by which a point must beat the front to be kept.
    epsilon: f64,
    random: Random,
}

impl MemeticFront {
    /// How many generations without a new point mean that the search has stalled.
    pub const STALL_LIMIT: usize = tuning::STALL_LIMIT;

    pub fn new(problem: &Problem, timing: Timing, seed: u64) -> Self {
        Self {
            problem: PreparedProblem::new(problem, false),
            timing,
            allocation: WorkingAllocation::default(),
            archive: Archive::default(),
            walked: HashSet::new(),
            epsilon: if problem.instance().size() > tuning::MAX_NODES_FOR_FULL_FRONT { tuning::EPSILON } else { 0.0 },
            random: Random::new(seed),
        }
    }

    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Starts from a set of hubs that has every node within reach, since chance may never find one. Fails where there
    /// is provably none.
    pub fn start_from_a_cover(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        let sites = &self.problem.sites;
        if sites.rules.reach.is_limited()
            && let Some(network) = pack_exactly(&sites.instance.without_capacities(), sites.hub_count, &sites.rules)?
            && sites.hub_count.is_some()
        {
            self.walk(&network.hubs(), false, is_interrupted);
        }
        Ok(())
    }

    /// Breeds a few children, fewer on a large instance. An interruption ends it as soon as the front has a point.
    pub fn next_generation(&mut self, is_interrupted: IsInterrupted) {
        if self.walked.len() > tuning::CACHE_SIZE {
            self.walked.clear();
        }
        let size = self.problem.size();
        let children = (tuning::CHILDREN_TIMES_NODES / size).clamp(1, tuning::MAX_CHILDREN);
        let revisit_rate = tuning::MIN_REVISIT_RATE.max(tuning::REVISIT_RATE_TIMES_PAIRS / (size * size) as f64);
        for _ in 0..children {
            if self.must_stop(is_interrupted) {
                return;
            }
            let Child { hubs, .. } = self.child();
            let was_walked = !self.walked.insert(key(&hubs));
            if !was_walked || self.random.chance(revisit_rate) {
                self.walk(&hubs, was_walked, is_interrupted);
            }
        }
    }

    fn must_stop(&self, is_interrupted: IsInterrupted) -> bool {
        !self.archive.points().is_empty() && is_interrupted()
    }

    fn child(&mut self) -> Child {
        let points = self.archive.points();
        let random = &mut self.random;
        if points.is_empty() || random.chance(tuning::IMMIGRATION_RATE) {
            return breeding::draw(&self.problem.sites, random);
        }
        let first = draw_parent(points, random);
        let second = draw_parent(points, random);
        // A parent that is crossed with itself is only mutated.
        let mate = if random.chance(tuning::MUTATION_ONLY_RATE) { first } else { second };
        breeding::breed(&self.problem.sites, [first, mate], random)
    }

    /// Shifts spokes to faster hubs, the cheapest gain in time first, and adds to the front what it meets on the way.
    fn walk(&mut self, hubs: &[usize], at_random: bool, is_interrupted: IsInterrupted) {
        let sites = &self.problem.sites;
        if !sites.covering().left_out(hubs).is_empty() {
            return;
        }
        let zero_duals = vec![0.0; hubs.len()];
        let Some(mut start) = packing::by_prices(&self.problem, hubs, &zero_duals, f64::INFINITY) else { return };
        if at_random {
            for (node, slot) in start.slot_of.iter_mut().enumerate() {
                let drawn = self.random.below(hubs.len());
                *slot = if sites.reaches(hubs[drawn], node) { drawn } else { *slot };
            }
        }
        self.allocation.set(&self.problem, hubs, &start.slot_of);
        if !at_random || self.random.chance(tuning::DESCENT_RATE) {
            self.allocation.descend(&self.problem, &zero_duals);
        }
        let mut local = Local::default();
        let mut time = self.timing.time(&self.allocation.network());
        let fastest = hubs.iter().map(|&hub| self.timing.pace[hub]).fold(f64::INFINITY, f64::min);
        let startup: f64 = hubs.iter().map(|&hub| self.timing.startup[hub]).sum();
        let least_time = startup + fastest * self.problem.sites.total_flow;
        loop {
            self.meet(&mut local, Objectives { cost: self.allocation.cost, second: time }, None);
            if !self.is_near(Objectives { cost: self.allocation.cost, second: least_time }) || is_interrupted() {
                break;
            }
            let faster = self.shifts().filter(|shift| shift.change.second < 0.0);
            let Some(shift) = least_by(faster, |shift| shift.change.cost / -shift.change.second) else { break };
            self.allocation.shift(&self.problem, shift.node, shift.to);
            time += shift.change.second;
        }
        if self.epsilon == 0.0 {
            self.explore(&mut local, is_interrupted);
        }
        for point in local.archive.points() {
            let sites = &self.problem.sites;
            if self.archive.wants(scaled(point.objectives(), 1.0 + self.epsilon))
                && sites.rules.reach.broken_by(&sites.instance, &point.network).is_none()
            {
                self.archive.insert(Point::new(
                    &self.problem.sites.instance,
                    self.timing.time(&point.network),
                    point.network.clone(),
                ));
                if is_interrupted() {
                    break;
                }
            }
        }
    }

    /// Pareto local search from every network that waits.
    fn explore(&mut self, local: &mut Local, is_interrupted: IsInterrupted) {
        while !is_interrupted()
            && let Some((point, slot_of)) = local.waiting.pop()
        {
            if local.archive.wants(scaled(point, 1.0 - 1e-8)) {
                self.allocation.shift_all(&self.problem, &slot_of);
                for shift in self.shifts() {
                    let shifted =
                        Objectives { cost: point.cost + shift.change.cost, second: point.second + shift.change.second };
                    self.meet(local, shifted, Some(shift));
                }
            }
        }
    }

    /// Every move of a spoke to another slot.
    fn shifts(&self) -> impl Iterator<Item = Shift> {
        let allocation = &self.allocation;
        let pace = |slot: usize| self.timing.pace[allocation.hubs[slot]];
        (0..self.problem.size()).filter(|&node| !allocation.is_hub(node)).flat_map(move |node| {
            let from = allocation.slot_of[node];
            let weight = self.problem.weights()[node];
            let shift_to = move |to: usize| {
                let change = Objectives { cost: allocation.change(node, to), second: weight * (pace(to) - pace(from)) };
                Shift { node, to, change }
            };
            let is_allowed = move |&to: &usize| to != from && self.problem.sites.reaches(allocation.hubs[to], node);
            (0..allocation.hubs.len()).filter(is_allowed).map(shift_to)
        })
    }

    fn is_near(&self, point: Objectives) -> bool {
        let size = self.problem.size();
        let near = if self.epsilon > 0.0 {
            0.0
        } else {
            tuning::NEAR_FRONT_GAP.max(tuning::NEAR_FRONT_GAP_TIMES_PAIRS / (size * size) as f64)
        };
        self.archive.wants(scaled(point, 1.0 - near))
    }

    /// Keeps the present network, or the one a shift away, where it is new for these hubs and near the front.
    fn meet(&self, local: &mut Local, point: Objectives, shift: Option<Shift>) {
        if local.archive.wants(point) && self.is_near(point) {
            let mut slot_of = self.allocation.slot_of.clone();
            if let Some(Shift { node, to, .. }) = shift {
                slot_of[node] = to;
            }
            let network = Network::built(slot_of.iter().map(|&slot| self.allocation.hubs[slot]).collect());
            local.archive.insert(Point { cost: point.cost, time: point.second, network });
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

/// Some parents are drawn by cost, so that a lone point far out breeds as often as a crowd.
fn draw_parent<'a>(points: &'a [Point], random: &mut Random) -> &'a Network {
    let cheapest = points[0].cost;
    let most_expensive = points[points.len() - 1].cost;
    let cost = cheapest + random.unit() * (most_expensive - cheapest);
    let place = if random.chance(tuning::SELECTION_BY_COST_RATE) {
        least_by(0..points.len(), |place| (points[place].cost - cost).abs()).unwrap_or(0)
    } else {
        random.below(points.len())
    };
    &points[place].network
}

fn scaled(point: Objectives, factor: f64) -> Objectives {
    Objectives { cost: point.cost * factor, second: point.second * factor }
}
