//! The classic genetic algorithm of Asobiela's thesis (algorithm 3), for one objective or two.
//!
//! It has no local search, so that a class sees what selection, crossover and mutation do alone. docs/method.md
//! defines it, on the other models too. All its tuning is in [`Parameters`].

mod crossover;
mod draft;
mod evaluator;
mod event;
mod first_population;
pub(crate) mod fitness;
mod mutation;
mod population;
mod repair;
mod rules;
#[cfg(test)]
mod tests;

pub use crossover::Crossover;
pub(crate) use draft::Draft;
pub(crate) use event::Event;
pub(crate) use first_population::random_network;
pub(crate) use mutation::Mutation;
pub(crate) use population::Individual;
use population::Population;
pub(crate) use rules::Rules;

use crate::error::Result;
use crate::interrupt::{IsInterrupted, NEVER};
use crate::model::{Measure, Network, Problem};
use crate::random::Random;
use evaluator::Evaluator;
use fitness::Fitness;

/// What the loop needs to know, already checked.
#[derive(Debug, Clone)]
pub(crate) struct Parameters {
    pub population: usize,
    pub elite: usize,
    pub tournament: usize,
    pub crossover: Crossover,
    pub crossover_rate: f64,
    pub mutation_rate: f64,
    /// How likely each of [`Mutation::ALL`] is, relative to the others.
    pub mutation_weights: [f64; 3],
    /// Whether a hub without spokes stays open even where the number of hubs is free.
    pub keep_lone_hubs: bool,
    /// A network to put in the first population.
    pub start: Option<Network>,
    /// Evaluate every child trip by trip, to measure what the quick evaluation saves.
    pub plain_pricing: bool,
}

pub(crate) struct Ga {
    rules: Rules,
    parameters: Parameters,
    evaluator: Evaluator,
    fitness: Box<dyn Fitness>,
    random: Random,
    population: Population,
    /// Children that have just been scored and did not survive.
    discarded: Vec<Individual>,
    /// Kept only while a lesson watches a generation.
    events: Option<Vec<Event>>,
}

impl Ga {
    /// Draws the first population for a search by the problem's objective. An interruption leaves it smaller, and such
    /// a run cannot go on.
    pub fn new(problem: &Problem, parameters: Parameters, seed: u64, is_interrupted: IsInterrupted) -> Result<Self> {
        let fitness = fitness::of_objective(problem.model().objective);
        Self::with_fitness(problem, parameters, None, fitness, seed, is_interrupted)
    }

    /// The same with any fitness strategy, and for a front where there is a `second` objective. The first population
    /// does not depend on the strategy.
    pub fn with_fitness(
        problem: &Problem,
        parameters: Parameters,
        second: Option<Measure>,
        mut fitness: Box<dyn Fitness>,
        seed: u64,
        is_interrupted: IsInterrupted,
    ) -> Result<Self> {
        let limited = second.is_none() || problem.second_criterion().keeps_capacities();
        let rules = Rules::new(problem, limited, parameters.keep_lone_hubs);
        let evaluator = Evaluator::new(problem, second, parameters.plain_pricing);
        let mut random = Random::new(seed);
        let members = first_population::draw(&rules, &parameters, &evaluator, &mut random, is_interrupted)?;
        let population = Population::ranked(members, fitness.as_mut());
        Ok(Self { rules, parameters, evaluator, fitness, random, population, discarded: Vec::new(), events: None })
    }

    pub fn population(&self) -> &Population {
        &self.population
    }

    /// Every network of the latest generation, whether or not it survived.
    pub fn met(&self) -> impl Iterator<Item = &Individual> {
        self.population.members().iter().chain(&self.discarded)
    }

    pub fn fitness(&self) -> &dyn Fitness {
        self.fitness.as_ref()
    }

    /// Replaces the population with its offspring, keeping the elite. Says whether it did, since an interruption leaves
    /// the population as it was.
    pub fn next_generation(&mut self, is_interrupted: IsInterrupted) -> bool {
        let size = self.parameters.population;
        let parents_compete = self.fitness.parents_compete();
        let elite = if parents_compete { size } else { self.parameters.elite };
        let pool = if parents_compete { 2 * size } else { size };
        let mut next = self.population.elite(elite);
        while next.len() < pool {
            if is_interrupted() {
                return false;
            }
            let parents = [self.select(), self.select()];
            let children = self.recombine(parents);
            for (child, parent) in children.into_iter().zip(parents).take(pool - next.len()) {
                let child = self.mutate(child);
                if let Some(events) = &mut self.events {
                    events.push(Event::Birth(child.clone()));
                }
                next.push(self.evaluator.evaluate(child, Some(&self.population.members()[parent])));
            }
        }
        self.population = Population::ranked(next, self.fitness.as_mut());
        self.discarded = self.population.keep_fittest(size);
        true
    }

    /// Makes the next generation, and says all that happened in it.
    pub fn watched_generation(&mut self) -> Vec<Event> {
        self.events = Some(Vec::new());
        self.next_generation(NEVER);
        self.events.take().unwrap_or_default()
    }

    fn select(&mut self) -> usize {
        let size = self.parameters.tournament;
        let Some(events) = &mut self.events else { return self.population.tournament(size, &mut self.random) };
        let entrants: Vec<usize> = self.population.entrants(size, &mut self.random).collect();
        let winner = self.population.fittest_of(entrants.iter().copied());
        events.push(Event::Tournament { entrants, winner });
        winner
    }

    /// A child that cannot be repaired is replaced by its parent.
    fn recombine(&mut self, parents: [usize; 2]) -> [Network; 2] {
        let parents = parents.map(|parent| &self.population.members()[parent].network);
        if !self.random.chance(self.parameters.crossover_rate) {
            return parents.map(Network::clone);
        }
        let mut drafts = parents.map(|parent| Draft::of(&self.rules, parent));
        self.parameters.crossover.cross(&mut drafts, &mut self.random);
        let [first, second] = drafts.map(Draft::finish);
        let children = [first.unwrap_or_else(|| parents[0].clone()), second.unwrap_or_else(|| parents[1].clone())];
        if let Some(events) = &mut self.events {
            events.push(Event::Crossover(children.clone()));
        }
        children
    }

    /// A mutation that cannot be repaired is undone.
    fn mutate(&mut self, child: Network) -> Network {
        if !self.random.chance(self.parameters.mutation_rate) {
            return child;
        }
        let mutation = Mutation::draw(&self.rules, &self.parameters.mutation_weights, &mut self.random);
        if let Some(events) = &mut self.events {
            events.push(Event::Mutation(mutation));
        }
        let mut draft = Draft::of(&self.rules, &child);
        mutation.mutate(&mut draft, &mut self.random);
        draft.finish().unwrap_or(child)
    }
}
