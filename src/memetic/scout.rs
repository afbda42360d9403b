//! A second population for large instances, which tries sets of hubs on districts instead of nodes.
//!
//! A district may be split between hubs at linear prices, so a set takes a small transportation problem to
//! judge, whatever the number of nodes. The few sets that come near the scout's best are packed node by node.

use std::collections::HashMap;

use super::breeding::{self, Child};
use super::hub_moves::HubMoves;
use super::population::{Member, Population};
use super::problem::{Customers, key};
use super::transport::Relaxed;
use super::{Landmarks, Problem, Transport};
use crate::model::{Matrix, Network, add_scaled, clearly_less};
use crate::random::Random;

const DISTRICTS: usize = 160;
/// The share of a mean node's flow that each full hub is taken to waste, since whole nodes never fill it exactly.
const WASTE: f64 = 0.005;
/// The share of a set's shortfall by which a neighbour's may be less.
const SLIP: f64 = 0.1;
/// How often a set that was handed on before is handed on again, in case its packing failed.
const AGAIN: f64 = 0.02;
/// A set is worth packing where it costs at most this share more than the scout's best.
const REACH: f64 = 0.005;
/// Such a set tries every node as a hub, and so does this share of the others.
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
    /// The flow from district to district.
    flows: Matrix,
    /// `transfers[hub][district]`: the part of the district's price that stands for transfer.
    transfers: Vec<Vec<f64>>,
    population: Population,
    tried: HashMap<u64, Trial>,
    /// The hubs of the latest local optima. A few nodes make most good sets, so these are tried first.
    regulars: Vec<usize>,
    record: f64,
    /// Children since the population last gained.
    idle: usize,
}

#[derive(Default)]
struct Trial {
    /// A cost that the set does not get under.
    bound: f64,
    /// Whether no move of one hub was found to improve it.
    is_optimum: bool,
}

struct Sketch {
    hubs: Vec<usize>,
    /// The split allocation, at the linear prices.
    relaxed: Relaxed,
    /// Its bound, with the true cost of transfer in place of the priced one.
    cost: f64,
}

impl Scout {
    /// `None` where the instance has hardly more nodes than there are districts.
    pub fn new(problem: &Problem) -> Option<Self> {
        (4 * problem.size() > 5 * DISTRICTS).then(|| {
            let district_of = Landmarks::direct(&problem.instance, DISTRICTS).nearest;
            let (instance, districts) = (&problem.instance, problem.nodes.merged(&district_of, DISTRICTS));
            let mut flows = vec![0.0; DISTRICTS * DISTRICTS];
            let mut transfers: Vec<Vec<f64>> =
                (0..problem.size()).map(|hub| districts.prices_at(hub).to_vec()).collect();
            for (node, &district) in district_of.iter().enumerate() {
                for (other, &flow) in instance.flow()[node].iter().enumerate() {
                    flows[district * DISTRICTS + district_of[other]] += flow;
                    transfers[node][district_of[other]] -= instance.access_cost(other, node);
                }
            }
            Self {
                districts,
                flows: Matrix::new(DISTRICTS, flows),
                transfers,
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
        let Sketch { hubs, relaxed: Relaxed { slot_of, .. }, cost } = sketch;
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
        ((is_new || random.chance(AGAIN)) && self.is_in_reach(cost)).then_some(Child { hubs, genes: Vec::new() })
    }

    fn is_in_reach(&self, cost: f64) -> bool {
        cost <= self.record + REACH * self.record.abs()
    }

    /// Changes one hub at a time while that saves cost. Says whether it ends on a local optimum not met before.
    fn improve(&mut self, problem: &Problem, sketch: &mut Sketch, random: &mut Random) -> bool {
        let (regulars, is_bold) = (self.regulars.clone(), random.chance(WIDE_SHARE));
        while !self.tried.get(&key(&sketch.hubs)).is_some_and(|trial| trial.is_optimum) {
            if self.step(problem, sketch, &regulars, REGULAR_TRIES) {
                continue;
            } else if !is_bold && !self.is_in_reach(sketch.cost) {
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
        let Sketch { hubs, relaxed, cost } = &*sketch;
        let (cost, cutoff) = (*cost, relaxed.bound + SLIP * (cost - relaxed.bound).abs());
        let (mut trials, mut better) = (Vec::new(), None);
        let moves = HubMoves::new(problem, &self.districts, candidates, hubs, &relaxed.tolls, cutoff);
        let is_open = |hubs: &[usize]| self.tried.get(&key(hubs)).is_none_or(|trial| clearly_less(trial.bound, cost));
        for (hubs, tolls) in moves.filter(|(hubs, _)| is_open(hubs)).take(tries) {
            let (key, new) = (key(&hubs), self.sketch(problem, &tolls, hubs, cutoff));
            trials.push((key, new.as_ref().map_or(cost, |new| new.cost)));
            better = new.filter(|new| clearly_less(new.cost, cost));
            if better.is_some() {
                break;
            }
        }
        trials.into_iter().for_each(|(key, bound)| self.tried.entry(key).or_default().bound = bound);
        better.map(|better| *sketch = better).is_some()
    }

    /// How much more the transfer between the districts costs than their prices say.
    fn shortfall(&self, problem: &Problem, hubs: &[usize], slot_of: &[usize]) -> f64 {
        let (mut sent, mut priced) = (vec![vec![0.0; DISTRICTS]; hubs.len()], 0.0);
        for (district, &slot) in slot_of.iter().enumerate() {
            add_scaled(&mut sent[slot], 1.0, &self.flows[district]);
            priced += self.transfers[hubs[slot]][district];
        }
        let carried = sent.iter().zip(hubs).map(|(flows, &hub)| {
            let distances = &problem.instance.distance()[hub];
            flows.iter().zip(slot_of).map(|(flow, &slot)| flow * distances[hubs[slot]]).sum::<f64>()
        });
        problem.instance.factors().transfer * carried.sum::<f64>() - priced
    }

    /// `None` where the hubs cannot hold all flow, or are priced at `cutoff` or more.
    fn sketch(&self, problem: &Problem, tolls: &[f64], hubs: Vec<usize>, cutoff: f64) -> Option<Sketch> {
        let costs: Vec<&[f64]> = hubs.iter().map(|&hub| self.districts.prices_at(hub)).collect();
        let usable = |limit: f64| {
            if limit < problem.total_flow { (limit - WASTE * problem.mean_weight()).max(0.0) } else { limit }
        };
        let room: Vec<f64> = hubs.iter().map(|&hub| usable(problem.limit[hub])).collect();
        let (all, fixed_cost): (Vec<usize>, f64) = ((0..DISTRICTS).collect(), problem.fixed_cost(&hubs));
        let transport = Transport { costs: &costs, weights: &self.districts.weights, nodes: &all, room: &room };
        let relaxed = transport.solve(tolls, cutoff - fixed_cost)?;
        let cost = relaxed.bound + fixed_cost + self.shortfall(problem, &hubs, &relaxed.slot_of);
        Some(Sketch { cost, hubs, relaxed: Relaxed { bound: relaxed.bound + fixed_cost, ..relaxed } })
    }
}
