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
mod moves;
mod mutation;
mod population;
mod repair;
mod rules;
mod selection;
#[cfg(test)]
mod tests;

pub use crossover::Crossover;
pub(crate) use draft::Draft;
pub(crate) use evaluator::Evaluator;
pub(crate) use event::Event;
pub(crate) use first_population::{first_network, random_network};
pub(crate) use moves::{Move, MoveKind, Neighbourhood};
pub(crate) use mutation::Mutation;
pub(crate) use population::Individual;
use population::Population;
pub(crate) use rules::Rules;
pub(crate) use selection::Wheel;
pub use selection::{Replacement, Selection};

use crate::error::Result;
use crate::interrupt::{IsInterrupted, NEVER};
use crate::model::{Measure, Network, Problem};
use crate::random::Random;
use fitness::Fitness;

/// What the loop needs to know, already checked.
#[derive(Debug, Clone)]
pub(crate) struct Parameters {
    pub population: usize,
    /// 0 under steady-state replacement, and where parents compete with their children.
    pub elite: usize,
    pub selection: Selection,
    pub tournament: usize,
    pub replacement: Replacement,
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

impl Parameters {
    /// The elite passes on without being evaluated again.
    pub fn children_per_generation(&self) -> usize {
        self.population - self.elite
    }
}

pub(crate) struct Ga {
    rules: Rules,
    parameters: Parameters,
    evaluator: Evaluator,
    fitness: Box<dyn Fitness>,
    random: Random,
    population: Population,
    has_two_objectives: bool,
    evaluations: usize,
    /// The parents that a wheel has picked ahead. Tournaments are held one at a time instead.
    mating_pool: Vec<usize>,
    /// Networks that the latest generation has scored or replaced, and that did not survive.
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
        let has_two_objectives = second.is_some();
        let limited = !has_two_objectives || problem.second_criterion().keeps_capacities();
        let rules = Rules::new(problem, limited, parameters.keep_lone_hubs);
        let evaluator = Evaluator::new(problem, second, parameters.plain_pricing);
        let mut random = Random::new(seed);
        let members = first_population::draw(&rules, &parameters, &evaluator, &mut random, is_interrupted)?;
        let population = Population::ranked(members, fitness.as_mut());
        Ok(Self {
            rules,
            parameters,
            evaluator,
            fitness,
            random,
            evaluations: population.members().len(),
            population,
            has_two_objectives,
            mating_pool: Vec::new(),
            discarded: Vec::new(),
            events: None,
        })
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

    /// How many networks it has evaluated, from the first population on.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    /// Each child is one evaluation, even a plain copy of its parent.
    pub fn children_per_generation(&self) -> usize {
        self.parameters.children_per_generation()
    }

    /// Says whether it made one, since an interruption leaves the population as it was.
    pub fn next_generation(&mut self, is_interrupted: IsInterrupted) -> bool {
        let is_whole = match self.parameters.replacement {
            Replacement::Generational => self.replace_all(is_interrupted),
            Replacement::SteadyState => self.replace_one_by_one(is_interrupted),
        };
        if is_whole {
            self.evaluations = self.evaluations.saturating_add(self.children_per_generation());
        }
        is_whole
    }

    /// Replaces the population with its offspring, keeping the elite.
    fn replace_all(&mut self, is_interrupted: IsInterrupted) -> bool {
        let size = self.parameters.population;
        let children = self.children_per_generation();
        let mut next = self.population.elite(if self.fitness.parents_compete() { size } else { size - children });
        self.fill_mating_pool(children.next_multiple_of(2));
        for born in (0..children).step_by(2) {
            if is_interrupted() {
                return false;
            }
            self.breed(children - born, &mut next);
        }
        self.population = Population::ranked(next, self.fitness.as_mut());
        self.discarded = self.population.keep_fittest(size);
        true
    }

    /// Steady-state replacement: each child takes the place of the worst member, and can be a parent at once.
    fn replace_one_by_one(&mut self, is_interrupted: IsInterrupted) -> bool {
        let before = self.population.clone();
        let children = self.children_per_generation();
        let mut pair = Vec::new();
        self.discarded.clear();
        for born in (0..children).step_by(2) {
            if is_interrupted() {
                self.population = before;
                return false;
            }
            self.fill_mating_pool(2);
            self.breed(children - born, &mut pair);
            for child in pair.drain(..) {
                self.discarded.push(self.population.replace_worst(child, self.fitness.as_mut()));
            }
        }
        true
    }

    /// Selects two parents and adds their two children to `offspring`, or only the first where one is `wanted`.
    fn breed(&mut self, wanted: usize, offspring: &mut Vec<Individual>) {
        let parents = [self.select(), self.select()];
        let children = self.recombine(parents);
        for (child, parent) in children.into_iter().zip(parents).take(wanted) {
            let child = self.mutate(child);
            if let Some(events) = &mut self.events {
                events.push(Event::Birth(child.clone()));
            }
            offspring.push(self.evaluator.evaluate(child, Some(&self.population.members()[parent])));
        }
    }

    /// Makes the next generation, and says all that happened in it.
    pub fn watched_generation(&mut self) -> Vec<Event> {
        self.events = Some(Vec::new());
        self.next_generation(NEVER);
        self.events.take().unwrap_or_default()
    }

    fn fill_mating_pool(&mut self, parents: usize) {
        let selection = self.parameters.selection;
        if let Some(wheel) = self.population.wheel(selection, self.has_two_objectives) {
            let pointers = selection.pointers(parents, &mut self.random);
            self.mating_pool = pointers.into_iter().map(|pointer| wheel.member_at(pointer)).collect();
        }
    }

    fn select(&mut self) -> usize {
        if let Some(parent) = self.mating_pool.pop() {
            return parent;
        }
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
