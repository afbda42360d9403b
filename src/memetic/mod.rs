//! The memetic GA: a population of networks, each improved by local search over its hubs and its allocation.
//!
//! docs/method.md explains the search. The same ideas give a front of two objectives in [`front`].

mod allocation;
mod breeding;
pub(crate) mod front;
mod hub_moves;
mod hub_search;
mod packing;
mod population;
mod prices;
mod problem;
mod tabu;
mod transport;

pub(crate) use prices::{Landmarks, linear_prices};
pub(crate) use transport::Transport;

use crate::error::Result;
use crate::model::{Instance, Network, Solution, clearly_less, pack, rule_out};
use crate::random::Random;
use hub_search::HubSearch;
use population::{Member, Population};
use problem::Problem;

/// How many networks are drawn at random before any is bred.
const FOUNDERS: usize = 8;
/// The share of later children that are drawn at random too, to bring in hubs that the population has lost.
const IMMIGRATION: f64 = 0.1;

/// Says, given the best cost so far, whether to break off a generation.
pub(crate) type Interrupt<'a> = &'a dyn Fn(f64) -> bool;

pub(crate) struct Memetic {
    problem: Problem,
    search: HubSearch,
    population: Population,
    random: Random,
    best: Option<Solution>,
    generation: usize,
}

impl Memetic {
    /// Fails where no network can keep within capacity.
    pub fn new(instance: &Instance, hub_count: Option<usize>, start: Option<&Network>, seed: u64) -> Result<Self> {
        rule_out(instance, hub_count)?;
        let problem = Problem::new(instance, hub_count, true);
        let packed = if problem.candidates.len() < instance.size() { pack(instance)? } else { None };
        let allowed = |network: &Network| {
            instance.is_feasible(network) && hub_count.is_none_or(|count| count == network.hubs().len())
        };
        let best = start.cloned().into_iter().chain(packed).find(allowed).map(|network| instance.solution(network));
        let (search, population) = (HubSearch::new(), Population::default());
        let mut memetic = Self { problem, search, population, random: Random::new(seed), best, generation: 0 };
        if let Some(start) = start.filter(|start| allowed(start)) {
            memetic.raise(breeding::Child::copy_of(start), &|_| false);
        }
        Ok(memetic)
    }

    /// How many generations without a better network mean that the search has stalled.
    pub fn patience(instance: &Instance) -> usize {
        // On a few nodes, generations cost next to nothing.
        (30 + instance.size().min(200) / 2).max(2000 / instance.size())
    }

    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    pub fn mean_cost(&self) -> Option<f64> {
        self.population.mean_cost()
    }

    /// Breeds one child and improves it, then packs again one of the hub sets that might still beat the best.
    pub fn next_generation(&mut self, interrupt: Interrupt) {
        self.generation += 1;
        let (problem, random) = (&self.problem, &mut self.random);
        let child = if self.generation <= FOUNDERS || self.population.is_empty() || random.chance(IMMIGRATION) {
            breeding::draw(problem, random)
        } else {
            let parents = [self.population.select(random), self.population.select(random)];
            breeding::breed(problem, parents.map(|parent| &parent.network), random)
        };
        self.raise(child, interrupt);
        if let Some(member) = self.search.repack_a_contender(&self.problem, &mut self.random) {
            self.admit(member);
        }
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
