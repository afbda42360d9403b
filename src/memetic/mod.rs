//! The memetic GA: a population of networks, each improved by local search over its hubs and its allocation.
//!
//! docs/method.md explains the search. The same ideas give a front of two objectives in [`front`].

mod allocation;
mod breeding;
mod contenders;
mod districts;
pub(crate) mod front;
mod hub_moves;
mod hub_search;
mod packing;
mod population;
mod prepared;
mod prices;
mod refill;
mod scout;
mod tabu;
mod transport;

pub(crate) use prices::{Landmarks, linear_prices};
pub(crate) use transport::Transport;

use crate::error::Result;
use crate::model::{Instance, Network, Problem, Solution, clearly_less, pack, rule_out};
use crate::random::Random;
use hub_search::HubSearch;
use population::{Member, Population};
use prepared::PreparedProblem;
use scout::Scout;

/// Beyond this many nodes, a scout looks for sets of hubs.
const SCOUTED: usize = 200;
/// With a scout, a generation has this many of its children, and this many repacks while packing has much to gain.
const BROOD: usize = 6;
const REPACKS: usize = 4;
/// The share of those generations in which the population of whole networks breeds too.
const OWN_BIRTHS: f64 = 0.3;

/// Says, given the best cost so far, whether to break off a generation.
pub(crate) type Interrupt<'a> = &'a dyn Fn(f64) -> bool;

pub(crate) struct Memetic {
    problem: PreparedProblem,
    search: HubSearch,
    population: Population,
    scout: Option<Scout>,
    random: Random,
    best: Option<Solution>,
}

impl Memetic {
    /// Fails where no network can keep within capacity.
    pub fn new(given: &Problem, start: Option<&Network>, seed: u64) -> Result<Self> {
        let instance = given.instance();
        rule_out(instance, given.hubs())?;
        let problem = PreparedProblem::new(given, true);
        let packed = if problem.candidates.len() < instance.size() { pack(instance)? } else { None };
        let allowed = |network: &Network| given.allows(network);
        let best = start.cloned().into_iter().chain(packed).find(allowed).map(|network| instance.solution(network));
        let (mut random, population) = (Random::new(seed), Population::default());
        let scout = (instance.size() > SCOUTED).then(|| Scout::new(&problem, None, &mut random));
        let search = HubSearch::new(scout.is_some());
        let mut memetic = Self { problem, search, population, scout, random, best };
        if let Some(start) = start.filter(|start| allowed(start)) {
            memetic.raise(breeding::Child::copy_of(start), &|_| false);
        }
        Ok(memetic)
    }

    /// How many generations without a better network mean that the search has stalled.
    pub fn patience(instance: &Instance) -> usize {
        // On a few nodes, generations cost next to nothing.
        (30 + instance.size().min(340) / 2).max(2000 / instance.size())
    }

    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    pub fn networks(&self) -> impl Iterator<Item = &Network> {
        self.population.networks()
    }

    pub fn mean_cost(&self) -> Option<f64> {
        self.population.mean_cost()
    }

    /// Breeds and improves children, then packs again the sets of hubs that might still beat the best.
    pub fn next_generation(&mut self, interrupt: Interrupt) {
        for _ in 0..BROOD {
            let Some(scout) = &mut self.scout else { break };
            if scout.has_stalled() {
                *scout =
                    Scout::new(&self.problem, self.best.as_ref().map(|best| best.network.hubs()), &mut self.random);
            }
            if let Some(child) = scout.next_child(&self.problem, &mut self.population, &mut self.random) {
                self.raise(child, interrupt);
            }
            if self.is_interrupted(interrupt) {
                return;
            }
        }
        if self.scout.is_none() || self.best.is_none() || self.random.chance(OWN_BIRTHS) {
            let child = breeding::next(&self.problem, &mut self.population, &mut self.random);
            self.raise(child, interrupt);
        }
        for _ in 0..if self.scout.is_some() && self.search.is_packed_roughly() { REPACKS } else { 1 } {
            if self.is_interrupted(interrupt) {
                return;
            } else if let Some(member) = self.search.repack_a_contender(&self.problem, &mut self.random, interrupt) {
                self.admit(member);
            }
        }
    }

    fn is_interrupted(&self, interrupt: Interrupt) -> bool {
        self.best.as_ref().is_some_and(|best| interrupt(best.cost))
    }

    fn raise(&mut self, child: breeding::Child, interrupt: Interrupt) {
        if let Some(member) = self.search.improve(&self.problem, child, &mut self.random, interrupt) {
            self.admit(member);
        }
    }

    fn admit(&mut self, member: Member) {
        let instance = &self.problem.instance;
        if self.best.as_ref().is_none_or(|best| clearly_less(member.cost, best.cost))
            && instance.is_feasible(&member.network)
        {
            self.best = Some(instance.solution(member.network.clone()));
        }
        self.population.insert(member, instance);
    }
}
