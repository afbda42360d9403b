//! A generation in order of fitness, and selection from it.

use super::{Selection, Wheel};
use crate::model::{Network, clearly_less};
use crate::order::sort_by_number;
use crate::pareto::Objectives;
use crate::random::Random;

#[derive(Debug, Clone)]
pub(crate) struct Individual {
    pub network: Network,
    /// The value of the problem's objective: the cost, or the longest trip.
    pub value: f64,
    /// Its cost, and a front's second objective. With one objective, `value` takes the second place.
    pub objectives: Objectives,
    /// Less is fitter.
    pub fitness: f64,
    /// For a plan, each period's own cost.
    pub period_costs: Vec<f64>,
}

impl Individual {
    /// One whose objective is its cost.
    pub(super) fn costing(network: Network, cost: f64) -> Self {
        Self {
            network,
            value: cost,
            objectives: Objectives { cost, second: cost },
            fitness: 0.0,
            period_costs: Vec::new(),
        }
    }

    /// By the objective, and by cost where that is the same.
    pub fn is_better_than(&self, other: &Self) -> bool {
        let is_cheaper = clearly_less(self.objectives.cost, other.objectives.cost);
        clearly_less(self.value, other.value) || (!clearly_less(other.value, self.value) && is_cheaper)
    }
}

/// Individuals with the fittest first.
#[derive(Clone, Default)]
pub(crate) struct Population {
    members: Vec<Individual>,
}

impl Population {
    pub fn ranked(mut members: Vec<Individual>, scores: Vec<f64>) -> Self {
        for (member, score) in members.iter_mut().zip(scores) {
            member.fitness = score;
        }
        sort_by_number(&mut members, |member| member.fitness);
        Self { members }
    }

    pub fn members(&self) -> &[Individual] {
        &self.members
    }

    /// Copies of the fittest. They stay in this population too, and can still be parents.
    pub fn elite(&self, count: usize) -> Vec<Individual> {
        self.members[..count].to_vec()
    }

    pub fn points(&self) -> Vec<Objectives> {
        self.members.iter().map(|member| member.objectives).collect()
    }

    pub fn scores(&self) -> Vec<f64> {
        self.members.iter().map(|member| member.fitness).collect()
    }

    /// Keeps the members at these places, and returns the rest.
    pub fn keep(&mut self, places: &[usize]) -> Vec<Individual> {
        let mut stays = vec![false; self.members.len()];
        places.iter().for_each(|&place| stays[place] = true);
        let mut stays = stays.into_iter();
        self.members.extract_if(.., |_| stays.next() == Some(false)).collect()
    }

    /// The child takes over the member's fitness too, until the population is ranked again.
    pub fn replace(&mut self, place: usize, child: &Individual) {
        self.members[place] = Individual { fitness: self.members[place].fitness, ..child.clone() };
    }

    pub fn into_members(self) -> Vec<Individual> {
        self.members
    }

    /// The wheel that a selection spins; `None` for tournaments. With one objective, fitness is only a rank, so the
    /// slices follow the objective's own values.
    pub fn wheel(&self, selection: Selection, has_two_objectives: bool) -> Option<Wheel> {
        let scores = self.scores();
        let values: Vec<f64> = self.members.iter().map(|member| member.value).collect();
        selection.wheel(if has_two_objectives { &scores } else { &values }, &scores)
    }

    /// Tournament selection (Goldberg and Deb, 1991): the fittest of `size` individuals drawn at random. Of equals the
    /// first drawn wins, so that none is favoured.
    pub fn tournament(&self, size: usize, random: &mut Random) -> usize {
        self.fittest_of(self.entrants(size, random))
    }

    /// One individual may be drawn more than once.
    pub fn entrants(&self, size: usize, random: &mut Random) -> impl Iterator<Item = usize> {
        (0..size).map(|_| random.below(self.members.len()))
    }

    pub fn fittest_of(&self, entrants: impl Iterator<Item = usize>) -> usize {
        crate::model::least_by(entrants, |entrant| self.members[entrant].fitness).unwrap_or(0)
    }

    pub fn mean_value(&self) -> f64 {
        self.members.iter().map(|member| member.value).sum::<f64>() / self.members.len() as f64
    }
}
