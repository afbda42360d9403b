//! A strategy's field: the fitness that a network would get, at any values of the two objectives, if it joined the population.

use serde::{Deserialize, Serialize};

use super::Weights;
use crate::order::sort_by_number;
use crate::pareto::{Objectives, pareto_ranks};

/// The bands of a field end at these shares of the population's different scores, from the fittest on.
const LEVELS: [f64; 6] = [0.03, 0.15, 0.3, 0.5, 0.7, 0.9];

/// Stands for a cost or a time below all others.
pub(super) const LOWEST: f64 = -1e100;

/// The part of the plane where a newcomer's score would be `level` or fitter.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Band {
    pub level: f64,
    pub edge: Edge,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Edge {
    /// The band is all that none of these corners dominates. They come by rising cost.
    Stairs(Vec<Objectives>),
    /// The band ends where this formula gives its level.
    Formula(Weights),
    /// The band lies within these closed contours. A hole runs the other way round.
    Contours(Vec<Vec<Objectives>>),
    /// The last three show what a strategy looks at, and have no level. These are ellipses, each as its centre and its
    /// two radii.
    Rings(Vec<[Objectives; 2]>),
    Rays {
        from: Objectives,
        directions: Vec<Objectives>,
    },
    /// Each is given as its bottom left and its top right corner.
    Rectangles(Vec<[Objectives; 2]>),
}

/// A few levels that divide the scores.
pub(crate) fn levels(mut scores: Vec<f64>) -> Vec<f64> {
    sort_by_number(&mut scores, |&score| score);
    scores.dedup();
    let at = |share: f64| scores.get((share * scores.len() as f64) as usize).copied();
    let mut levels: Vec<f64> = LEVELS.into_iter().filter_map(at).collect();
    levels.dedup();
    levels
}

/// A newcomer gets a Pareto rank, or a better one, where no member of that rank dominates it.
pub(super) fn of_pareto_ranks(population: &[Objectives]) -> Vec<Band> {
    let ranks = pareto_ranks(population);
    let band = |rank: usize| {
        let members = population.iter().zip(&ranks).filter(|&(_, &own)| own == rank);
        let mut corners: Vec<Objectives> = members.map(|(&member, _)| member).collect();
        sort_by_number(&mut corners, |corner| corner.cost);
        corners.dedup_by(|later, kept| kept.weakly_dominates(*later));
        (!corners.is_empty()).then_some(Band { level: rank as f64, edge: Edge::Stairs(corners) })
    };
    (1..=LEVELS.len()).map_while(band).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ga::fitness::{Fitness, Nsga2, ParetoRanking, SumOfRanks, WeightedSum};
    use crate::model::fixtures::seeded;

    fn holds(band: &Band, point: Objectives) -> bool {
        match &band.edge {
            Edge::Stairs(corners) => !corners.iter().any(|corner| corner.dominates(point)),
            Edge::Formula(weights) => weights.of(point) <= band.level,
            _ => unreachable!("these strategies have only stairs and formulas"),
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        /// The plain twin lets the newcomer join, and scores the whole population again.
        #[test]
        fn a_band_holds_just_the_newcomers_that_would_score_its_level(
            grid in prop::collection::vec((1..12u8, 1..12u8), 1..40),
            newcomers in prop::collection::vec((0..13u8, 0..13u8), 20),
        ) {
            let point = |(cost, time): (u8, u8), aside: f64| Objectives { cost: f64::from(cost) + aside, second: f64::from(time) + aside };
            let population: Vec<Objectives> = grid.into_iter().map(|at| point(at, 0.0)).collect();
            let strategies: [Box<dyn Fitness>; 6] = [
                Box::new(ParetoRanking),
                Box::new(Nsga2),
                Box::new(SumOfRanks { normalised: true }),
                Box::new(SumOfRanks { normalised: false }),
                Box::new(WeightedSum::scaled(0.3)),
                Box::new(WeightedSum::as_published()),
            ];
            for mut strategy in strategies {
                strategy.score(&population);
                let field = strategy.field(&population);
                prop_assert!(!field.is_empty());
                for newcomer in newcomers.iter().map(|&at| point(at, 0.37)) {
                    let score = strategy.score(&[&population[..], &[newcomer]].concat())[population.len()];
                    // NSGA-II's field shows its Pareto ranks, without the part for crowding.
                    let score = if strategy.parents_compete() { score.floor() } else { score };
                    for band in field.iter().filter(|band| (score - band.level).abs() > 1e-12 || score.fract() == 0.0) {
                        prop_assert_eq!(holds(band, newcomer), score <= band.level);
                    }
                }
            }
        }
    }
}
