//! How the classic GA picks its parents, and how their children enter the population.

use serde::{Deserialize, Serialize};

use crate::model::{clearly_less, greatest};
use crate::random::Random;

/// How the classic GA picks parents.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Selection {
    /// Each parent is the fittest of a few random networks.
    Tournament,
    /// Fitness-proportionate selection, with one spin of the wheel for each parent.
    Roulette,
    /// Linear ranking with a selective pressure of 2.
    Rank,
    /// Stochastic universal sampling: one spin of the roulette wheel, with evenly spaced pointers.
    Sus,
}

/// How children enter the population.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Replacement {
    /// The children and the elite replace the whole population.
    Generational,
    /// Each child replaces the worst member at once.
    SteadyState,
}

impl Selection {
    pub(crate) const ALL: [Self; 4] = [Self::Tournament, Self::Roulette, Self::Rank, Self::Sus];

    /// Its spelling in flags and links.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tournament => "tournament",
            Self::Roulette => "roulette",
            Self::Rank => "rank",
            Self::Sus => "sus",
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Tournament => "Tournament",
            Self::Roulette => "Roulette",
            Self::Rank => "Rank",
            Self::Sus => "SUS",
        }
    }

    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Tournament => "Each parent is the fittest of a few random networks.",
            Self::Roulette => "A network's chance is proportional to how much better it is than the worst one.",
            Self::Rank => "A network's chance depends only on its rank. The best has twice the average chance.",
            Self::Sus => {
                "Stochastic universal sampling spins the roulette wheel once, with evenly spaced pointers for \
                 all parents."
            }
        }
    }

    /// The wheel that it spins; `None` for tournaments. `values` and `scores` are those of a population with the
    /// fittest first, and less is better in both. Scores give the order, and values the size of the differences.
    pub(crate) fn wheel(self, values: &[f64], scores: &[f64]) -> Option<Wheel> {
        match self {
            Self::Tournament => None,
            Self::Roulette | Self::Sus => Some(Wheel::new(proportional_weights(values))),
            Self::Rank => Some(Wheel::new(rank_weights(scores))),
        }
    }

    /// Where the wheel stops for so many parents, each as a share of a whole turn.
    pub(crate) fn pointers(self, count: usize, random: &mut Random) -> Vec<f64> {
        if self != Self::Sus {
            return (0..count).map(|_| random.unit()).collect();
        }
        // Baker (1987). The pointers are shuffled, or each parent would mate with its neighbour in fitness.
        let spin = random.unit();
        let mut pointers: Vec<f64> = (0..count).map(|pointer| (pointer as f64 + spin) / count as f64).collect();
        random.shuffle(&mut pointers);
        pointers
    }
}

/// The worst value less each member's own. A difference that is only a rounding error counts as none.
fn proportional_weights(values: &[f64]) -> Vec<f64> {
    let worst = greatest(values);
    values.iter().map(|&value| if clearly_less(value, worst) { worst - value } else { 0.0 }).collect()
}

/// Linear ranking (Baker, 1985): from 0 for the worst up in equal steps. Tied members share their mean weight.
fn rank_weights(scores: &[f64]) -> Vec<f64> {
    let mut weights = Vec::with_capacity(scores.len());
    for tied in scores.chunk_by(|one, next| one == next) {
        let worse_members = scores.len() - weights.len() - tied.len();
        let mean_weight = worse_members as f64 + (tied.len() - 1) as f64 / 2.0;
        weights.extend(tied.iter().map(|_| mean_weight));
    }
    weights
}

/// A roulette wheel, on which each member has a slice as wide as its weight.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Wheel {
    /// Where each member's slice ends, as a share of a whole turn.
    ends: Vec<f64>,
}

impl Wheel {
    /// Where all weights are 0, the slices are equal.
    fn new(mut weights: Vec<f64>) -> Self {
        if weights.iter().all(|&weight| weight == 0.0) {
            weights.fill(1.0);
        }
        let mut total = 0.0;
        for weight in &mut weights {
            total += *weight;
            *weight = total;
        }
        Self { ends: weights.into_iter().map(|end| end / total).collect() }
    }

    /// The member whose slice lies under a pointer.
    pub fn member_at(&self, pointer: f64) -> usize {
        // Rounding can take a pointer to 1, which is where the last slice that has any width ends.
        self.ends.partition_point(|&end| end <= pointer && end < 1.0)
    }

    /// Each member's probability of being picked by one pointer.
    pub fn probabilities(&self) -> Vec<f64> {
        let starts = std::iter::once(&0.0).chain(&self.ends);
        self.ends.iter().zip(starts).map(|(end, start)| end - start).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ga::population::Population;
    use crate::ga::{Individual, fitness};
    use crate::model::{Network, Objective};
    use crate::pareto::Objectives;

    const DRAWS: usize = 200_000;

    fn population(costs: &[f64]) -> Population {
        let member = |&cost: &f64| Individual {
            period_costs: Vec::new(),
            network: Network::built(vec![0]),
            value: cost,
            objectives: Objectives { cost, second: cost },
            fitness: 0.0,
        };
        let members: Vec<Individual> = costs.iter().map(member).collect();
        let points: Vec<_> = members.iter().map(|member| member.objectives).collect();
        Population::ranked(members, fitness::of_objective(Objective::Cost).score(&points))
    }

    /// Each share of the picks must lie within four standard errors of its probability.
    fn assert_shares(picks: impl Iterator<Item = usize>, probabilities: &[f64]) {
        let mut counts = vec![0.0; probabilities.len()];
        picks.for_each(|member| counts[member] += 1.0);
        for (count, probability) in counts.iter().zip(probabilities) {
            let error = (probability * (1.0 - probability) / DRAWS as f64).sqrt();
            assert!((count / DRAWS as f64 - probability).abs() <= 4.0 * error, "{counts:?} for {probabilities:?}");
        }
    }

    fn assert_wheel(selection: Selection, costs: &[f64], probabilities: &[f64]) {
        let wheel = population(costs).wheel(selection, false).unwrap();
        let mut random = Random::new(1);
        let pointers = (0..DRAWS / 4).flat_map(|_| selection.pointers(4, &mut random));
        assert_shares(pointers.map(|pointer| wheel.member_at(pointer)), probabilities);
        assert!(wheel.probabilities().iter().zip(probabilities).all(|(own, expected)| (own - expected).abs() < 1e-12));
    }

    #[test]
    fn roulette_and_sus_pick_in_proportion_to_the_lead_over_the_worst() {
        for selection in [Selection::Roulette, Selection::Sus] {
            assert_wheel(selection, &[100.0, 170.0, 190.0, 200.0], &[100.0 / 140.0, 30.0 / 140.0, 10.0 / 140.0, 0.0]);
            assert_wheel(selection, &[7.0, 7.0, 7.0, 7.0 + 1e-13], &[0.25; 4]);
        }
    }

    #[test]
    fn rank_selection_is_linear_and_ties_share_their_weight() {
        assert_wheel(Selection::Rank, &[1.0, 2.0, 30.0, 400.0, 5000.0], &[0.4, 0.3, 0.2, 0.1, 0.0]);
        assert_wheel(Selection::Rank, &[1.0, 2.0, 2.0, 9.0, 9.0], &[0.4, 0.25, 0.25, 0.05, 0.05]);
    }

    /// The member with k worse ones wins where all t entrants are among those k + 1, and not all among the k.
    #[test]
    fn a_tournament_follows_its_order_statistic() {
        let members = population(&[1.0, 2.0, 3.0, 4.0, 5.0]);
        let mut random = Random::new(1);
        let probabilities = [61.0, 37.0, 19.0, 7.0, 1.0].map(|ways| ways / 125.0);
        assert_shares((0..DRAWS).map(|_| members.tournament(3, &mut random)), &probabilities);
    }

    #[test]
    fn sus_gives_each_member_its_expected_number_of_picks_rounded_up_or_down() {
        let wheel = population(&[100.0, 170.0, 190.0, 200.0]).wheel(Selection::Sus, false).unwrap();
        let mut random = Random::new(1);
        for _ in 0..1000 {
            let mut counts = [0; 4];
            Selection::Sus.pointers(10, &mut random).into_iter().for_each(|at| counts[wheel.member_at(at)] += 1);
            assert!(matches!(counts, [7 | 8, 2 | 3, 0 | 1, 0]), "{counts:?}");
        }
        assert_eq!(wheel.member_at(1.0), 2);
    }
}
