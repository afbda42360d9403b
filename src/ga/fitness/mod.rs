//! Fitness strategies: how a population's objectives become one score for each individual.

mod field;
mod moead;
mod nsga2;
mod one_objective;
mod pareto_ranking;
mod sms_emoa;
mod spea2;
mod sum_of_ranks;
#[cfg(test)]
mod tests;
mod weighted_sum;
mod weights;

pub(crate) use field::{Band, Edge, levels};
pub(crate) use moead::Moead;
pub(crate) use nsga2::Nsga2;
pub(super) use one_objective::of_objective;
pub(crate) use pareto_ranking::ParetoRanking;
pub(crate) use sms_emoa::SmsEmoa;
pub(crate) use spea2::Spea2;
pub(crate) use sum_of_ranks::SumOfRanks;
pub(crate) use weighted_sum::WeightedSum;
pub(crate) use weights::Weights;

use crate::pareto::Objectives;
use crate::random::Random;

pub(crate) trait Fitness: Send + Sync {
    /// One score for each individual, where less is fitter.
    fn score(&mut self, population: &[Objectives]) -> Vec<f64>;

    /// What a newcomer to the population would score, in bands from the fittest on. The page draws it behind the run.
    fn field(&self, _population: &[Objectives]) -> Vec<Band> {
        Vec::new()
    }

    /// Whether all parents compete with their children for a place, instead of the elite alone passing on.
    fn parents_compete(&self) -> bool {
        false
    }

    /// The places of the `size` individuals that win that competition. They come with the fittest first.
    fn survivors(&self, _ranked: &[Objectives], _scores: &[f64], size: usize) -> Vec<usize> {
        (0..size).collect()
    }

    /// Its own way to pick parents and to place each child, where it has one.
    fn steady_state(&mut self) -> Option<&mut dyn SteadyState> {
        None
    }

    /// The formula behind the scores, where a score does not depend on the rest of the population.
    fn weights(&self) -> Option<Weights> {
        None
    }
}

/// A strategy that makes one child at a time. A generation has one turn for each member, counted from 0.
pub(crate) trait SteadyState {
    /// The places of two parents in a population of this size.
    fn parents(&self, turn: usize, size: usize, random: &mut Random) -> Vec<usize>;

    /// The places of the members that the child replaces.
    fn replaced(&mut self, turn: usize, population: &[Objectives], child: Objectives) -> Vec<usize>;
}
