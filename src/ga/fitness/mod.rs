//! Fitness strategies: how a population's objectives become one score for each individual.

mod field;
mod nsga2;
mod one_objective;
mod pareto_ranking;
mod sum_of_ranks;
mod weighted_sum;
mod weights;

pub(crate) use field::{Band, Edge, levels};
pub(crate) use nsga2::Nsga2;
pub(super) use one_objective::of_objective;
pub(crate) use pareto_ranking::ParetoRanking;
pub(crate) use sum_of_ranks::SumOfRanks;
pub(crate) use weighted_sum::WeightedSum;
pub(crate) use weights::Weights;

use crate::pareto::Objectives;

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

    /// The formula behind the scores, where a score does not depend on the rest of the population.
    fn weights(&self) -> Option<Weights> {
        None
    }
}
