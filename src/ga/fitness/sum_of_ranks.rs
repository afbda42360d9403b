//! Sum of ranks (the thesis's section 2.5.3): rank by each objective alone, and add.

use super::Fitness;
use crate::pareto::{Objectives, dense_ranks};

pub(crate) struct SumOfRanks {
    /// Divide each rank by the sum of its objective's ranks, as the thesis does.
    pub normalised: bool,
}

impl Fitness for SumOfRanks {
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        let costs = dense_ranks(population.iter().map(|member| member.cost));
        let times = dense_ranks(population.iter().map(|member| member.time));
        let total = |ranks: &[usize]| if self.normalised { ranks.iter().map(|&rank| rank as f64).sum() } else { 1.0 };
        let (cost_total, time_total) = (total(&costs), total(&times));
        // Over one denominator, so that equal sums come out exactly equal.
        let sum = |(&cost, &time): (&usize, &usize)| {
            (cost as f64 * time_total + time as f64 * cost_total) / (cost_total * time_total)
        };
        costs.iter().zip(&times).map(sum).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_match_sums_worked_out_by_hand() {
        // Cost ranks 1, 2, 2, 3 sum to 8; time ranks 4, 2, 3, 1 sum to 10.
        let population = [(1.0, 9.0), (2.0, 5.0), (2.0, 6.0), (7.0, 1.0)].map(|(cost, time)| Objectives { cost, time });
        assert_eq!(SumOfRanks { normalised: false }.score(&population), [5.0, 4.0, 5.0, 4.0]);
        assert_eq!(SumOfRanks { normalised: true }.score(&population), [0.525, 0.45, 0.55, 0.475]);
    }
}
