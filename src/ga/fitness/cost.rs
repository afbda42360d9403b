//! One objective: the cheaper network is the fitter.

use super::Fitness;
use crate::pareto::{Objectives, dense_ranks};

pub(crate) struct CostAlone;

impl Fitness for CostAlone {
    /// Ranks select exactly as costs do, except that rounding cannot decide a tournament.
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        dense_ranks(population.iter().map(|member| member.cost)).into_iter().map(|rank| rank as f64).collect()
    }
}
