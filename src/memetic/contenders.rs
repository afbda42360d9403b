//! The sets of hubs that might beat the best network with a better packing, and the longer searches for one.

use super::allocation::Allocation;
use super::problem::key;
use super::tabu::{self, Effort};
use super::{Member, Problem, packing, refill};
use crate::model::{Network, clearly_less, least_by};
use crate::random::Random;

const MOST: usize = 40;
/// After this many repacks, even the best set of hubs is packed again less and less often.
const EAGER_SMALL: f64 = 30.0;
const EAGER_LARGE: f64 = 300.0;
const SMALL: usize = 50;
const POWER: f64 = 4.0;
/// The share of repacks that are a walk of refills, where some hub is full, and the steps of such a walk.
const REFILLS: f64 = 0.6;
const STEPS: usize = 10;
/// The share of the gap by which a step of that walk may raise the cost, on average.
const HEAT: f64 = 0.05;
/// How often a walk starts from the best packing, and not where the last one ended.
const RETURNS: f64 = 0.05;
const KICKS: usize = 2;

/// A network within capacity, with what the search learnt on the way to it.
#[derive(Clone)]
pub(super) struct Packed {
    pub hubs: Vec<usize>,
    pub slot_of: Vec<usize>,
    pub tolls: Vec<f64>,
    pub cost: f64,
    /// An estimate of the least that any allocation to these hubs could cost.
    pub floor: f64,
}

impl Packed {
    pub fn member(&self) -> Member {
        Member { network: Network::built(self.slot_of.iter().map(|&slot| self.hubs[slot]).collect()), cost: self.cost }
    }

    /// Takes over an allocation to the same hubs where it is cheaper.
    fn keep(&mut self, allocation: &Allocation) {
        if clearly_less(allocation.cost, self.cost) {
            (self.cost, self.slot_of) = (allocation.cost, allocation.slot_of.clone());
        }
    }
}

pub(super) struct Contender {
    pub packed: Packed,
    pub repacks: usize,
    /// Where its walk of refills stands.
    walk: Vec<usize>,
}

pub(super) struct Contenders {
    list: Vec<Contender>,
    /// The least cost of any packing so far.
    pub best_cost: f64,
}

impl Contenders {
    pub fn new() -> Self {
        Self { list: Vec::new(), best_cost: f64::INFINITY }
    }

    pub fn note(&mut self, packed: &Packed) {
        let best_cost = self.best_cost.min(packed.cost);
        self.best_cost = best_cost;
        if packed.floor >= best_cost {
            return;
        }
        match self.list.iter_mut().find(|other| key(&other.packed.hubs) == key(&packed.hubs)) {
            Some(other) if packed.cost < other.packed.cost => {
                (other.packed, other.walk) = (packed.clone(), packed.slot_of.clone());
            }
            Some(_) => {}
            None => self.list.push(Contender { packed: packed.clone(), repacks: 0, walk: packed.slot_of.clone() }),
        }
        self.list.retain(|other| other.packed.floor < best_cost);
        if self.list.len() > MOST {
            let least = least_by(0..self.list.len(), |place| self.list[place].promise(best_cost));
            self.list.swap_remove(least.unwrap_or(0));
        }
    }

    /// Searches longer for the allocation of the most promising contender, unless chance passes it over.
    pub fn repack(
        &mut self,
        problem: &Problem,
        allocation: &mut Allocation,
        random: &mut Random,
    ) -> Option<&Contender> {
        let place = least_by(0..self.list.len(), |place| -self.list[place].promise(self.best_cost))?;
        let contender = &mut self.list[place];
        let eager = if problem.size() > SMALL { EAGER_LARGE } else { EAGER_SMALL };
        if !random.chance(eager * contender.promise(self.best_cost)) {
            return None;
        }
        contender.repacks += 1;
        if problem.size() > SMALL && contender.packed.tolls.iter().any(|&toll| toll > 0.0) && random.chance(REFILLS) {
            contender.walk(problem, allocation, random);
        } else if contender.shake(problem, allocation, self.best_cost, random).is_some() {
            contender.packed.keep(allocation);
        }
        self.best_cost = self.best_cost.min(contender.packed.cost);
        Some(contender)
    }
}

impl Contender {
    /// How likely another packing is to beat the best cost.
    fn promise(&self, best_cost: f64) -> f64 {
        let Packed { cost, floor, .. } = self.packed;
        let reach = ((best_cost - floor) / (cost - floor).max(1e-200)).clamp(0.0, 1.0);
        libm::pow(reach, POWER) / (1 + self.repacks) as f64
    }

    /// Simulated annealing at one temperature. Each step is a refill, often around a spoke that is forced elsewhere.
    fn walk(&mut self, problem: &Problem, allocation: &mut Allocation, random: &mut Random) {
        let (packed, walk) = (&mut self.packed, &mut self.walk);
        if random.chance(RETURNS) {
            walk.clone_from(&packed.slot_of);
        }
        allocation.set(problem, &packed.hubs, walk);
        for _ in 0..STEPS {
            let (before, gap) = (allocation.cost, packed.cost - packed.floor);
            let mut shifts = refill::cheap_shifts(problem, allocation, &packed.tolls, gap, random);
            for _ in 0..random.below(KICKS).min(shifts.len()) {
                let Some(&forced) = shifts.get(random.below(shifts.len())) else { break };
                allocation.shift(problem, forced.node, forced.to);
                shifts.retain(|shift| shift.node != forced.node);
            }
            let fits = refill::refill(problem, allocation, &shifts, &packed.tolls, gap);
            if fits && allocation.cost < before - HEAT * gap * libm::log(1.0 - random.unit()) {
                walk.clone_from(&allocation.slot_of);
                packed.keep(allocation);
            } else {
                allocation.shift_all(problem, walk);
            }
        }
    }

    /// Disturbs the best packing, and runs a tabu search from there. `None` where that ends on nothing that fits.
    fn shake(&self, problem: &Problem, allocation: &mut Allocation, best_cost: f64, random: &mut Random) -> Option<()> {
        let packed = &self.packed;
        allocation.set(problem, &packed.hubs, &packed.slot_of);
        let (mut tolls, gap) = (packed.tolls.clone(), packed.cost - packed.floor);
        let mut patience = if tolls.iter().any(|&toll| toll > 0.0) { problem.size().min(100) } else { 10 };
        if random.chance(20.0 / (problem.size() * problem.size()) as f64) {
            // On few nodes each weighs so much on the others that only a fresh start leaves a local optimum.
            let scattered: Vec<usize> = (0..problem.size()).map(|_| random.below(tolls.len())).collect();
            allocation.shift_all(problem, &scattered);
        } else if random.chance(0.6) {
            let cutoff = best_cost + packing::interplay(1.0 / problem.size() as f64, allocation.transfer_cost);
            let kick = |_| {
                allocation.shift_all(problem, &packed.slot_of);
                packing::kick(problem, allocation, &packed.tolls, 2.0 * gap, cutoff, random)
            };
            tolls = (0..3).find_map(kick)?.tolls;
            patience = 30;
        } else if random.chance(0.5) {
            allocation.descend(problem, &tolls);
        }
        let effort = Effort { options: random.between(30, 90).min(problem.size().max(30)), patience };
        tabu::search(problem, allocation, &tolls, effort, random).then_some(())
    }
}
