//! Local search over sets of hubs, with a memory of the sets that it has tried.

use std::collections::HashMap;

use super::allocation::Allocation;
use super::breeding::{self, Child};
use super::hub_moves::HubMoves;
use super::problem::key;
use super::tabu::{self, Effort};
use super::{Interrupt, Member, Problem, packing};
use crate::model::{clearly_less, least_by};
use crate::random::Random;

/// How many new sets of hubs may fail in a row before a network counts as a local optimum.
const TRIES: usize = 20;
/// How much of a network's gap between price and cost a neighbour is assumed to have too.
const SHARED_GAP: f64 = 0.8;
const QUICK: Effort = Effort { options: 40, patience: 6 };
const CONTENDERS: usize = 40;
/// After this many repacks, even the best set of hubs is packed again less and less often.
const EAGER_REPACKS: f64 = 30.0;
/// The most sets of hubs remembered, which keeps the memory under 20 MB.
const MEMORY: usize = 400_000;

/// A network within capacity, with what the search learnt on the way to it.
#[derive(Clone)]
struct Packed {
    hubs: Vec<usize>,
    slot_of: Vec<usize>,
    tolls: Vec<f64>,
    cost: f64,
    /// An estimate of the least that any allocation to these hubs could cost.
    floor: f64,
    repacks: usize,
}

pub(super) struct HubSearch {
    allocation: Allocation,
    /// For each set of hubs tried, a cost that it did not get under; infinite once its neighbours were searched.
    tried: HashMap<u64, f64>,
    /// Sets whose floor is under the best cost, so that a better packing might win.
    contenders: Vec<Packed>,
    best_cost: f64,
}

impl HubSearch {
    pub fn new() -> Self {
        Self {
            allocation: Allocation::default(),
            tried: HashMap::new(),
            contenders: Vec::new(),
            best_cost: f64::INFINITY,
        }
    }

    /// Allocates the child's nodes, then changes one hub at a time while that saves cost.
    pub fn improve(
        &mut self,
        problem: &Problem,
        child: Child,
        random: &mut Random,
        interrupt: Interrupt,
    ) -> Option<Member> {
        if self.tried.len() > MEMORY {
            self.tried.clear();
        }
        let mut current = self.settle(problem, child, random)?;
        while !interrupt(self.best_cost) {
            let was_searched = self.tried.insert(key(&current.hubs), f64::INFINITY) == Some(f64::INFINITY);
            if was_searched && current.cost > self.best_cost && random.chance(0.9) {
                break;
            }
            let Some(better) = self.better_neighbour(problem, &current, random) else { break };
            current = better;
        }
        Some(member(&current))
    }

    /// Gives a child more capacity until its nodes fit.
    fn settle(&mut self, problem: &Problem, child: Child, random: &mut Random) -> Option<Packed> {
        let Child { mut hubs, genes } = child;
        for _ in 0..4 {
            if let Some(mut relaxed) = packing::by_prices(problem, &hubs, &vec![0.0; hubs.len()], f64::INFINITY) {
                for (slot, gene) in relaxed.slot_of.iter_mut().zip(&genes) {
                    *slot = hubs.iter().position(|hub| hub == gene).unwrap_or(*slot);
                }
                if let Some(packed) = self.pack(problem, &hubs, &relaxed.slot_of, &relaxed.tolls, f64::INFINITY, random)
                {
                    return Some(packed);
                }
            }
            breeding::enlarge(problem, &mut hubs, random);
        }
        None
    }

    fn better_neighbour(&mut self, problem: &Problem, current: &Packed, random: &mut Random) -> Option<Packed> {
        let Packed { hubs, slot_of, tolls, cost, .. } = current;
        let priced = slot_of.iter().enumerate().map(|(node, &slot)| problem.prices[hubs[slot]][node]);
        let gap = cost - priced.chain(hubs.iter().map(|&hub| problem.instance.fixed_cost(hub))).sum::<f64>();
        let cutoff = cost - gap + (1.0 - SHARED_GAP) * gap.abs();
        let tolls = packing::by_prices(problem, hubs, tolls, f64::INFINITY)?.tolls;
        let mut tries = if *cost <= self.best_cost { 5 * TRIES } else { TRIES };
        for (hubs, tolls) in HubMoves::new(problem, hubs, &tolls, cutoff) {
            let known = self.tried.entry(key(&hubs)).or_insert(f64::NEG_INFINITY);
            if !clearly_less(known.max(0.0), *cost) {
                continue;
            }
            *known = *cost;
            let relaxed = packing::by_prices(problem, &hubs, &tolls, cutoff);
            let packed =
                relaxed.and_then(|relaxed| self.pack(problem, &hubs, &relaxed.slot_of, &relaxed.tolls, *cost, random));
            tries -= 1;
            match packed {
                Some(packed) if clearly_less(packed.cost, *cost) => return Some(packed),
                _ if tries == 0 => break,
                _ => {}
            }
        }
        None
    }

    /// A good allocation to the hubs, from a rough one. `None` where it cannot fit or cannot cost less than `cutoff`.
    fn pack(
        &mut self,
        problem: &Problem,
        hubs: &[usize],
        slot_of: &[usize],
        tolls: &[f64],
        cutoff: f64,
        random: &mut Random,
    ) -> Option<Packed> {
        let allocation = &mut self.allocation;
        allocation.set(problem, hubs, slot_of);
        let margin = packing::interplay(1.0 / problem.size() as f64, allocation.transfer_cost);
        let mut tolls = tolls.to_vec();
        let free = tolls.iter().all(|&toll| toll == 0.0);
        if free {
            allocation.descend(problem, &tolls);
        }
        let mut floor = allocation.cost - margin;
        if !free || !allocation.is_feasible() {
            // The heaviest spoke may turn out better elsewhere than it looks from here.
            let heaviest = problem.spokes(hubs).into_iter().map(|node| problem.weights()[node]).fold(0.0, f64::max);
            let margin = margin
                .max(packing::interplay(heaviest / problem.total_flow.max(1e-100), allocation.transfer_cost) / 2.0);
            let relaxed = packing::by_true_costs(problem, allocation, &tolls, cutoff + margin)?;
            (floor, tolls) = (relaxed.bound - margin, relaxed.tolls);
            let all = Effort { options: 400, ..QUICK };
            if ![QUICK, all].into_iter().any(|effort| tabu::search(problem, allocation, &tolls, effort, random)) {
                return None;
            }
        }
        let floor = floor.min(allocation.cost - margin);
        let packed = Packed {
            hubs: hubs.to_vec(),
            slot_of: allocation.slot_of.clone(),
            tolls,
            cost: allocation.cost,
            floor,
            repacks: 0,
        };
        let known = self.tried.entry(key(hubs)).or_insert(packed.cost);
        *known = if known.is_finite() { packed.cost } else { *known };
        self.note(&packed);
        Some(packed)
    }

    fn note(&mut self, packed: &Packed) {
        let best_cost = self.best_cost.min(packed.cost);
        self.best_cost = best_cost;
        if packed.floor >= best_cost {
            return;
        }
        match self.contenders.iter_mut().find(|other| key(&other.hubs) == key(&packed.hubs)) {
            Some(other) if packed.cost < other.cost => *other = Packed { repacks: other.repacks, ..packed.clone() },
            Some(_) => {}
            None => self.contenders.push(packed.clone()),
        }
        self.contenders.retain(|other| other.floor < best_cost);
        if self.contenders.len() > CONTENDERS {
            let least = least_by(0..self.contenders.len(), |place| self.contenders[place].promise(best_cost));
            self.contenders.swap_remove(least.unwrap_or(0));
        }
    }

    /// Searches longer for the allocation of the most promising contender. Returns it where it became cheaper.
    pub fn repack_a_contender(&mut self, problem: &Problem, random: &mut Random) -> Option<Member> {
        let place = least_by(0..self.contenders.len(), |place| -self.contenders[place].promise(self.best_cost))?;
        let (contender, allocation) = (&mut self.contenders[place], &mut self.allocation);
        if !random.chance(EAGER_REPACKS * contender.promise(self.best_cost)) {
            return None;
        }
        contender.repacks += 1;
        allocation.set(problem, &contender.hubs, &contender.slot_of);
        let (mut tolls, gap) = (contender.tolls.clone(), contender.cost - contender.floor);
        let mut patience = if tolls.iter().any(|&toll| toll > 0.0) { problem.size().min(100) } else { 10 };
        if random.chance(20.0 / (problem.size() * problem.size()) as f64) {
            // On few nodes each weighs so much on the others that only a fresh start leaves a local optimum.
            let scattered: Vec<usize> = (0..problem.size()).map(|_| random.below(tolls.len())).collect();
            allocation.shift_all(problem, &scattered);
        } else if random.chance(0.6) {
            let cutoff = self.best_cost + packing::interplay(1.0 / problem.size() as f64, allocation.transfer_cost);
            let kick = |_| {
                allocation.shift_all(problem, &contender.slot_of);
                packing::kick(problem, allocation, &contender.tolls, 2.0 * gap, cutoff, random)
            };
            tolls = (0..3).find_map(kick)?.tolls;
            patience = 30;
        } else if random.chance(0.5) {
            allocation.descend(problem, &tolls);
        }
        let effort = Effort { options: random.between(30, 90).min(problem.size().max(30)), patience };
        if !tabu::search(problem, allocation, &tolls, effort, random) || !clearly_less(allocation.cost, contender.cost)
        {
            return None;
        }
        (contender.cost, contender.slot_of) = (allocation.cost, allocation.slot_of.clone());
        self.best_cost = self.best_cost.min(contender.cost);
        Some(member(contender))
    }
}

impl Packed {
    /// How likely another packing is to beat the best cost.
    fn promise(&self, best_cost: f64) -> f64 {
        let reach = ((best_cost - self.floor) / (self.cost - self.floor).max(1e-200)).clamp(0.0, 1.0);
        reach * reach / (1 + self.repacks) as f64
    }
}

fn member(packed: &Packed) -> Member {
    let network = crate::model::Network::built(packed.slot_of.iter().map(|&slot| packed.hubs[slot]).collect());
    Member { network, cost: packed.cost }
}
