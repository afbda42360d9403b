//! The classic genetic algorithm of Asobiela's thesis (algorithm 3), for one objective or two.
//!
//! It has no local search, so that a class sees what selection, crossover and mutation do alone. docs/method.md
//! defines it, on the other models too. All its tuning is in [`Parameters`].

mod breeding;
mod crossover;
mod draft;
mod evaluator;
mod event;
mod first_population;
pub(crate) mod fitness;
mod moves;
mod mutation;
pub(crate) mod plans;
mod population;
mod repair;
mod rules;
mod selection;
#[cfg(test)]
mod tests;
mod user_operators;

pub use crossover::Crossover;
pub(crate) use draft::Draft;
pub(crate) use evaluator::Evaluator;
pub(crate) use event::Event;
pub(crate) use first_population::{first_network, random_network};
pub(crate) use moves::{Move, MoveKind, Neighbourhood};
pub(crate) use mutation::Mutation;
pub(crate) use population::Individual;
use population::Population;
pub(crate) use repair::LoneHubs;
pub(crate) use rules::Rules;
pub(crate) use selection::Wheel;
pub use selection::{Replacement, Selection};
pub(crate) use user_operators::{Halt, Resources, UserOperators};

use crate::error::Result;
use crate::interrupt::{IsInterrupted, NEVER};
use crate::model::{Measure, Network, Problem};
use crate::pareto::Objectives;
use crate::random::Random;
use fitness::{Band, Fitness};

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
    /// Evaluate every child in full, and never from its parent. That leaves rounding errors, by which a strategy that
    /// compares exactly would rank equal networks apart.
    pub prices_in_full: bool,
    /// The most evaluations. Only a user's operator that prices networks can reach it within a generation.
    pub budget: usize,
}

impl Parameters {
    /// The elite passes on without being evaluated again.
    pub fn children_per_generation(&self) -> usize {
        self.population - self.elite
    }
}

/// How a GA differs from the thesis's with one objective.
#[derive(Default)]
pub(crate) struct Variation {
    /// The second objective, and the strategy that makes one fitness of the two.
    pub front: Option<(Measure, Box<dyn Fitness>)>,
    pub user: Option<Box<dyn UserOperators>>,
}

pub(crate) struct Ga {
    rules: Rules,
    parameters: Parameters,
    evaluator: Evaluator,
    fitness: Box<dyn Fitness>,
    user: Option<Box<dyn UserOperators>>,
    random: Random,
    population: Population,
    has_two_objectives: bool,
    evaluations: usize,
    /// Whether a user's operator has asked for more evaluations than were left.
    is_budget_spent: bool,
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
        Self::with(problem, parameters, Variation::default(), seed, is_interrupted)
    }

    /// The same for a front, or with a user's operators. The first population depends on neither strategy nor operators.
    pub fn with(
        problem: &Problem,
        parameters: Parameters,
        Variation { front, user }: Variation,
        seed: u64,
        is_interrupted: IsInterrupted,
    ) -> Result<Self> {
        let (second, fitness) = front.unzip();
        let has_two_objectives = second.is_some();
        let rules = Rules::of_search(problem, has_two_objectives, parameters.keep_lone_hubs);
        let evaluator = Evaluator::new(problem, second, parameters.plain_pricing);
        let mut random = Random::new(seed);
        let members = first_population::draw(&rules, &parameters, &evaluator, &mut random, is_interrupted)?;
        let mut ga = Self {
            rules,
            parameters,
            evaluator,
            fitness: fitness.unwrap_or_else(|| fitness::of_objective(problem.model().objective)),
            user,
            random,
            evaluations: members.len(),
            is_budget_spent: false,
            population: Population::default(),
            has_two_objectives,
            mating_pool: Vec::new(),
            discarded: Vec::new(),
            events: None,
        };
        ga.population = ga.ranked(members)?;
        Ok(ga)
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

    /// What a newcomer to the population would score, in bands from the fittest on.
    pub fn field(&mut self) -> Vec<Band> {
        let of_user = self.user.as_mut().and_then(|user| user.field(self.population.members()));
        of_user.unwrap_or_else(|| self.fitness.field(&self.population.points()))
    }

    /// How many networks it has evaluated, from the first population on.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    /// The fewest evaluations that the next generation takes. Each child is one, even a plain copy of its parent.
    pub fn evaluations_of_next_generation(&self) -> usize {
        if self.is_budget_spent { usize::MAX } else { self.parameters.children_per_generation() }
    }

    /// Says whether it made one, since an interruption leaves the population as it was. Only a user's operator can fail.
    pub fn next_generation(&mut self, is_interrupted: IsInterrupted) -> Result<bool> {
        let evaluations_before = self.evaluations;
        let outcome = match self.parameters.replacement {
            _ if self.fitness.steady_state().is_some() => self.replace_by_strategy(is_interrupted),
            Replacement::Generational => self.replace_all(is_interrupted),
            Replacement::SteadyState => self.replace_one_by_one(is_interrupted),
        };
        match outcome {
            Ok(()) => {}
            Err(Halt::BudgetSpent) => self.is_budget_spent = true,
            Err(Halt::Fault(error)) => return Err(error),
            Err(Halt::Interrupted) => {
                self.evaluations = evaluations_before;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Replaces the population with its offspring, keeping the elite.
    fn replace_all(&mut self, is_interrupted: IsInterrupted) -> Result<(), Halt> {
        let size = self.parameters.population;
        let children = self.parameters.children_per_generation();
        let survivors = if self.fitness.parents_compete() { size } else { size - children };
        let mut next = self.population.elite(survivors);
        self.fill_mating_pool(children.next_multiple_of(2));
        let outcome =
            (0..children).step_by(2).try_for_each(|born| self.breed(children - born, &mut next, is_interrupted));
        match outcome {
            Ok(()) => {}
            // The children that were born in time stay, and the fittest of the others' parents fill the gaps.
            Err(Halt::BudgetSpent) => {
                let gaps = size.saturating_sub(next.len());
                next.extend_from_slice(&self.population.members()[survivors..][..gaps]);
            }
            Err(_) => return outcome,
        }
        self.population = self.ranked(next)?;
        let survivors = self.fitness.survivors(&self.population.points(), &self.population.scores(), size);
        self.discarded = self.population.keep(&survivors);
        outcome
    }

    /// Steady-state replacement: each child takes the place of the worst member, and can be a parent at once.
    fn replace_one_by_one(&mut self, is_interrupted: IsInterrupted) -> Result<(), Halt> {
        let before = self.population.clone();
        let children = self.parameters.children_per_generation();
        self.discarded.clear();
        let outcome = (0..children).step_by(2).try_for_each(|born| {
            let mut pair = Vec::new();
            self.fill_mating_pool(2);
            let bred = self.breed(children - born, &mut pair, is_interrupted);
            for child in pair {
                let mut members = std::mem::take(&mut self.population).into_members();
                self.discarded.extend(members.pop());
                members.push(child);
                self.population = self.ranked(members)?;
            }
            bred
        });
        if matches!(outcome, Err(Halt::Interrupted | Halt::Fault(_))) {
            self.population = before;
        }
        outcome
    }

    /// The strategy picks the parents of one child at a time, and says which members that child replaces.
    fn replace_by_strategy(&mut self, is_interrupted: IsInterrupted) -> Result<(), Halt> {
        const IS_STEADY: &str = "only a steady-state strategy comes here";
        let before = self.population.clone();
        let mut points = self.population.points();
        let mut children = Vec::with_capacity(points.len());
        let outcome = (0..points.len()).try_for_each(|turn| {
            self.mating_pool =
                self.fitness.steady_state().expect(IS_STEADY).parents(turn, points.len(), &mut self.random);
            self.breed(1, &mut children, is_interrupted)?;
            let child = &children[turn];
            for place in self.fitness.steady_state().expect(IS_STEADY).replaced(turn, &points, child.objectives) {
                points[place] = child.objectives;
                self.population.replace(place, child);
            }
            Ok(())
        });
        if matches!(outcome, Err(Halt::Interrupted | Halt::Fault(_))) {
            self.population = before;
        } else {
            let members = std::mem::take(&mut self.population).into_members();
            self.population = self.ranked(members)?;
            self.discarded = children;
        }
        outcome
    }

    fn ranked(&mut self, members: Vec<Individual>) -> Result<Population> {
        let points: Vec<Objectives> = members.iter().map(|member| member.objectives).collect();
        let of_user = self.user.as_mut().and_then(|user| user.fitness(&points, &mut self.random)).transpose()?;
        Ok(Population::ranked(members, of_user.unwrap_or_else(|| self.fitness.score(&points))))
    }

    /// Makes the next generation, and says all that happened in it.
    pub fn watched_generation(&mut self) -> Vec<Event> {
        self.events = Some(Vec::new());
        self.next_generation(NEVER).expect("the lesson uses only built-in operators");
        self.events.take().unwrap_or_default()
    }
}
