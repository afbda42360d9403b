//! Sum of ranks (the thesis's section 2.5.3): rank by each objective alone, and add.

use super::{Band, Edge, Fitness, field};
use crate::pareto::{Objectives, dense_ranks};

pub(crate) struct SumOfRanks {
    /// Divide each rank by the sum of its objective's ranks, as the thesis does.
    pub normalised: bool,
}

impl SumOfRanks {
    /// What one objective would add to a newcomer's score: each step as the value above which it holds, and its part.
    fn parts(&self, values: Vec<f64>) -> Vec<(f64, f64)> {
        let ranks = dense_ranks(values.iter().copied());
        let total: usize = ranks.iter().sum();
        let mut levels = vec![(field::LOWEST, 0); ranks.iter().max().map_or(0, |&most| most) + 1];
        for (&value, &rank) in values.iter().zip(&ranks) {
            levels[rank] = (value, levels[rank].1 + 1);
        }
        // The newcomer adds its own rank to the total, and pushes each member above it one rank up.
        let mut above = values.len();
        let part = |((value, members), rank): ((f64, usize), usize)| {
            above -= members;
            (value, rank as f64 / if self.normalised { (total + rank + above) as f64 } else { 1.0 })
        };
        levels.into_iter().zip(1..).map(part).collect()
    }
}

impl Fitness for SumOfRanks {
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        let costs = dense_ranks(population.iter().map(|member| member.cost));
        let times = dense_ranks(population.iter().map(|member| member.time));
        let total = |ranks: &[usize]| if self.normalised { ranks.iter().map(|&rank| rank as f64).sum() } else { 1.0 };
        let cost_total = total(&costs);
        let time_total = total(&times);
        // Over one denominator, so that equal sums come out exactly equal.
        let sum = |(&cost, &time): (&usize, &usize)| {
            (cost as f64 * time_total + time as f64 * cost_total) / (cost_total * time_total)
        };
        costs.iter().zip(&times).map(sum).collect()
    }

    fn field(&self, population: &[Objectives]) -> Vec<Band> {
        let costs = self.parts(population.iter().map(|member| member.cost).collect());
        let times = self.parts(population.iter().map(|member| member.time).collect());
        let band = |level: f64| {
            let corner = |&(cost, of_cost): &(f64, f64)| {
                let &(time, _) = times.get(times.partition_point(|&(_, of_time)| of_cost + of_time <= level))?;
                Some(Objectives { cost, time })
            };
            let mut corners: Vec<Objectives> = costs.iter().filter_map(corner).collect();
            corners.dedup_by_key(|corner| corner.time);
            Band { level, edge: Edge::Stairs(corners) }
        };
        let scores = Self { normalised: self.normalised }.score(population);
        field::levels(scores).into_iter().map(band).collect()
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
