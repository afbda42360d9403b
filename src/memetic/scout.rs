//! A second population for large instances, which tries sets of hubs on districts instead of nodes.
//!
//! A district may be split between hubs and is priced linearly, so a set takes a small transportation problem to
//! judge, whatever the number of nodes. The few sets that come near the scout's best are packed node by node.

use std::collections::HashMap;

use super::breeding::{self, Child};
use super::hub_moves::HubMoves;
use super::population::{Member, Population};
use super::problem::{Customers, key};
use super::transport::Relaxed;
use super::{Landmarks, Problem, Transport};
use crate::model::{Network, clearly_less};
use crate::random::Random;

const DISTRICTS: usize = 160;
/// A set is worth packing where it costs at most this share more than the scout's best.
const REACH: f64 = 0.003;
/// A set within this share of the best tries every node as a hub, and so does a share of the others.
const WIDE_REACH: f64 = 0.005;
const WIDE_SHARE: f64 = 0.1;
/// How many new sets may fail in a row, with the regulars and with every node.
const REGULAR_TRIES: usize = 12;
const WIDE_TRIES: usize = 40;
/// How many regulars are kept for each hub of a network.
const REGULARS: usize = 8;
/// After this many children without gain, the population starts afresh.
const RESTART: usize = 200;

pub(super) struct Scout {
    districts: Customers,
    district_of: Vec<usize>,
    population: Population,
    /// For each set of hubs tried, a cost that it does not get under.
    tried: HashMap<u64, Trial>,
    /// The hubs of the latest local optima. A few nodes make most good sets, so these are tried first.
    regulars: Vec<usize>,
    record: f64,
    /// Children since the population last gained.
    idle: usize,
}

#[derive(Default)]
struct Trial {
    bound: f64,
    /// Whether no move of one hub was found to improve it.
    is_optimum: bool,
}

struct Sketch {
    hubs: Vec<usize>,
    relaxed: Relaxed,
}

impl Scout {
    /// `None` where the instance has hardly more nodes than there are districts.
    pub fn new(problem: &Problem) -> Option<Self> {
        (4 * problem.size() > 5 * DISTRICTS).then(|| {
            let district_of = Landmarks::direct(&problem.instance, DISTRICTS).nearest;
            Self {
                districts: problem.nodes.merged(&district_of, DISTRICTS),
                district_of,
                population: Population::default(),
                tried: HashMap::new(),
                regulars: Vec::new(),
                record: f64::INFINITY,
                idle: 0,
            }
        })
    }

    /// Breeds one set of hubs and improves it. Returns it where it is new and worth packing.
    pub fn next_child(&mut self, problem: &Problem, random: &mut Random) -> Option<Child> {
        self.idle += 1;
        if self.idle > RESTART {
            (self.population, self.idle) = (Population::default(), 0);
        }
        if self.tried.len() > super::MEMORY {
            self.tried.clear();
        }
        let Child { hubs, .. } = breeding::next(problem, &mut self.population, random);
        let mut sketch = self.sketch(problem, &vec![0.0; hubs.len()], hubs, f64::INFINITY)?;
        let is_new = self.improve(problem, &mut sketch, random);
        let Sketch { hubs, relaxed: Relaxed { bound: cost, slot_of, .. } } = sketch;
        self.regulars.retain(|node| !hubs.contains(node));
        self.regulars.splice(..0, hubs.iter().copied());
        self.regulars.truncate(REGULARS * hubs.len());
        let mut hub_of: Vec<usize> = self.district_of.iter().map(|&district| hubs[slot_of[district]]).collect();
        hubs.iter().for_each(|&hub| hub_of[hub] = hub);
        if self.population.least_cost().is_none_or(|least| clearly_less(cost, least)) {
            self.idle = 0;
        }
        self.population.insert(Member { network: Network::built(hub_of), cost }, &problem.instance);
        self.record = self.record.min(cost);
        (is_new && self.is_within(REACH, cost)).then_some(Child { hubs, genes: Vec::new() })
    }

    fn is_within(&self, share: f64, cost: f64) -> bool {
        cost <= self.record + share * self.record.abs()
    }

    /// Changes one hub at a time while that saves cost. Says whether it ends on a local optimum not met before.
    fn improve(&mut self, problem: &Problem, sketch: &mut Sketch, random: &mut Random) -> bool {
        let (regulars, is_bold) = (self.regulars.clone(), random.chance(WIDE_SHARE));
        while !self.tried.get(&key(&sketch.hubs)).is_some_and(|trial| trial.is_optimum) {
            if self.step(problem, sketch, &regulars, REGULAR_TRIES) {
                continue;
            } else if !is_bold && !self.is_within(WIDE_REACH, sketch.relaxed.bound) {
                break;
            } else if !self.step(problem, sketch, &problem.candidates, WIDE_TRIES) {
                self.tried.entry(key(&sketch.hubs)).or_default().is_optimum = true;
                return true;
            }
        }
        false
    }

    /// Moves to a cheaper set of hubs, where one of the first few tried is.
    fn step(&mut self, problem: &Problem, sketch: &mut Sketch, candidates: &[usize], tries: usize) -> bool {
        let (cost, mut failed) = (sketch.relaxed.bound, Vec::new());
        let better = HubMoves::new(problem, &self.districts, candidates, &sketch.hubs, &sketch.relaxed.tolls, cost)
            .filter(|(hubs, _)| self.tried.get(&key(hubs)).is_none_or(|trial| clearly_less(trial.bound, cost)))
            .take(tries)
            .find_map(|(hubs, tolls)| {
                failed.push(key(&hubs));
                let better =
                    self.sketch(problem, &tolls, hubs, cost).filter(|new| clearly_less(new.relaxed.bound, cost));
                better.inspect(|_| _ = failed.pop())
            });
        failed.into_iter().for_each(|key| self.tried.entry(key).or_default().bound = cost);
        better.map(|better| *sketch = better).is_some()
    }

    /// `None` where the hubs cannot hold all flow, or cost `cutoff` or more.
    fn sketch(&self, problem: &Problem, tolls: &[f64], hubs: Vec<usize>, cutoff: f64) -> Option<Sketch> {
        let costs: Vec<&[f64]> = hubs.iter().map(|&hub| self.districts.prices_at(hub)).collect();
        let room: Vec<f64> = hubs.iter().map(|&hub| problem.limit[hub]).collect();
        let (all, fixed_cost): (Vec<usize>, f64) = ((0..DISTRICTS).collect(), problem.fixed_cost(&hubs));
        let transport = Transport { costs: &costs, weights: &self.districts.weights, nodes: &all, room: &room };
        let relaxed = transport.solve(tolls, cutoff - fixed_cost)?;
        Some(Sketch { hubs, relaxed: Relaxed { bound: relaxed.bound + fixed_cost, ..relaxed } })
    }
}
