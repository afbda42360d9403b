//! Weighted sum (the thesis's sections 2.5.1 and 6.4.1): both objectives in one formula.

use super::{Band, Edge, Fitness, Weights, field};
use crate::pareto::Objectives;

pub(crate) struct WeightedSum {
    /// The share given to time.
    share: f64,
    /// Unknown until the first population has been seen.
    weights: Option<Weights>,
}

impl WeightedSum {
    /// `(1 − w)·cost/cost₀ + w·time/time₀`, where cost₀ and time₀ are the first population's best.
    pub fn scaled(share: f64) -> Self {
        Self { share, weights: None }
    }

    /// Equation 6.7, `cost + 10⁶/time`. It rewards a longer time, but so little that it is nearly cost alone.
    pub fn as_published() -> Self {
        Self { share: 0.0, weights: Some(Weights { per_cost: 1.0, per_second: 0.0, over_second: 1e6 }) }
    }
}

impl Fitness for WeightedSum {
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        let weights = *self.weights.get_or_insert_with(|| {
            let [best, _] = Objectives::range_above_zero(population);
            Weights { per_cost: (1.0 - self.share) / best.cost, per_second: self.share / best.second, over_second: 0.0 }
        });
        population.iter().map(|&member| weights.of(member)).collect()
    }

    fn field(&self, population: &[Objectives]) -> Vec<Band> {
        let Some(weights) = self.weights else { return Vec::new() };
        let levels = field::levels(population.iter().map(|&member| weights.of(member)).collect());
        levels.into_iter().map(|level| Band { level, edge: Edge::Formula(weights) }).collect()
    }

    fn weights(&self) -> Option<Weights> {
        self.weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scale_comes_from_the_first_population_alone() {
        let mut fitness = WeightedSum::scaled(0.25);
        let first = [Objectives { cost: 128.0, second: 16.0 }, Objectives { cost: 256.0, second: 8.0 }];
        assert_eq!(fitness.score(&first), [1.25, 1.75]);
        assert_eq!(fitness.score(&[Objectives { cost: 64.0, second: 4.0 }]), [0.5]);
    }

    #[test]
    fn the_published_form_is_equation_6_7() {
        assert_eq!(WeightedSum::as_published().score(&[Objectives { cost: 250_000.0, second: 25_000.0 }]), [250_040.0]);
    }
}
