//! Whether a population has collapsed onto one point, and why.

use crate::ga::fitness::{Band, Edge, Fitness, ParetoRanking, SumOfRanks};
use crate::pareto::Objectives;
use crate::run::{FrontSnapshot, Settings, Strategy};
use crate::script::Function;
use crate::text::{count, percent};

/// Networks look like one point on a chart where both objectives differ by no more than this share.
const NEAR: f64 = 0.01;

/// More than half of a population lies at the point of its commonest network.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Collapse {
    /// How many networks lie there, and how many the population has.
    networks: usize,
    size: usize,
    /// Whether they are copies of that network, and not just near it.
    are_copies: bool,
    reason: Reason,
}

/// Each is checked against the population as it is now.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Reason {
    OnlyFirstRank,
    /// The point shares Pareto rank 1 with others.
    Drift,
    LowestSumOfRanks,
    LowestWeightedSum,
    /// NSGA-II, SPEA2 and SMS-EMOA fill their populations from Pareto rank 1, copies included.
    FewOfFirstRank,
    /// In MOEA/D, a child replaces every neighbour that it equals or beats.
    SolvesManySubproblems,
    /// A tournament of one ignores fitness.
    NoSelection,
    Overtaken,
}

impl Reason {
    fn in_words(self) -> &'static str {
        match self {
            Self::OnlyFirstRank => "No other point has Pareto rank 1, and nothing rewards diversity.",
            Self::Drift => {
                "All points of Pareto rank 1 are equally fit, so one of them can fill the population by chance."
            }
            Self::LowestSumOfRanks => "Selection favours that point, because it has the lowest sum of ranks.",
            Self::LowestWeightedSum => "Selection favours that point, because it has the lowest weighted sum.",
            Self::FewOfFirstRank => "Too few different networks have Pareto rank 1, so copies fill the population.",
            Self::SolvesManySubproblems => "No child has done better on the subproblems that they hold.",
            Self::NoSelection => "Tournaments of one choose parents at random, and nothing rewards diversity.",
            Self::Overtaken => "Nothing stopped it from spreading, although another network is now fitter.",
        }
    }
}

impl Collapse {
    pub fn of(snapshot: &FrontSnapshot, settings: &Settings) -> Option<Self> {
        let FrontSnapshot { progress, population, diversity, field, .. } = snapshot;
        let commonest = population.first()?.at;
        // A snapshot of a very large population leaves out its rarest networks, and any of those may be the fittest.
        if progress.generation == 0 || population.len() < diversity.networks {
            return None;
        }
        let are_copies = diversity.has_collapsed();
        let tolerance = if are_copies { 0.0 } else { NEAR };
        let is_near = |value: f64, centre: f64| (value - centre).abs() <= tolerance * centre;
        let is_there = |at: &Objectives| is_near(at.cost, commonest.cost) && is_near(at.second, commonest.second);
        let points: Vec<Objectives> =
            population.iter().flat_map(|member| std::iter::repeat_n(member.at, member.copies)).collect();
        let networks = if are_copies { diversity.most_copies } else { points.iter().filter(|at| is_there(at)).count() };
        if networks == 1 || 2 * networks <= diversity.size {
            return None;
        }

        // The reason, or else that none of the networks with the least score lies there.
        let if_fittest = |scores: Vec<f64>, alone: Reason, among_others: Reason| {
            let least = scores.iter().copied().fold(f64::INFINITY, f64::min);
            let fittest = || points.iter().zip(&scores).filter(|&(_, &score)| score == least).map(|(at, _)| at);
            match (fittest().any(is_there), fittest().all(is_there)) {
                (true, true) => alone,
                (true, false) => among_others,
                (false, _) => Reason::Overtaken,
            }
        };
        let reason = match settings.strategy {
            Strategy::Memetic | Strategy::Exact | Strategy::Script => return None,
            // The reasons below assume built-in selection.
            _ if settings.script_defines(Function::Select) => return None,
            // Networks that differ may well be a short front, evenly covered.
            Strategy::Nsga2 | Strategy::Spea2 | Strategy::Moead | Strategy::SmsEmoa if !are_copies => return None,
            Strategy::Moead => Reason::SolvesManySubproblems,
            Strategy::Nsga2 | Strategy::Spea2 | Strategy::SmsEmoa => {
                if_fittest(ParetoRanking.score(&points), Reason::FewOfFirstRank, Reason::FewOfFirstRank)
            }
            _ if settings.tournament == 1 => Reason::NoSelection,
            Strategy::Pareto => if_fittest(ParetoRanking.score(&points), Reason::OnlyFirstRank, Reason::Drift),
            Strategy::SumOfRanks => {
                let scores = SumOfRanks { normalised: !settings.raw_ranks }.score(&points);
                if_fittest(scores, Reason::LowestSumOfRanks, Reason::LowestSumOfRanks)
            }
            Strategy::WeightedSum => {
                let Some(Band { edge: Edge::Formula(weights), .. }) = field.first() else { return None };
                let scores = points.iter().map(|&at| weights.of(at)).collect();
                if_fittest(scores, Reason::LowestWeightedSum, Reason::LowestWeightedSum)
            }
        };
        Some(Self { networks, size: diversity.size, are_copies, reason })
    }

    /// What has happened, and why.
    pub fn in_words(self) -> String {
        let size = count(self.size);
        let some = if self.networks == self.size { "All".into() } else { format!("{} of the", count(self.networks)) };
        let state = match self.are_copies {
            true => "are copies of one network".into(),
            false => format!("are within {} of the commonest one", percent(NEAR, 0)),
        };
        format!("{some} {size} networks {state}. {}", self.reason.in_words())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Problem;
    use crate::run::{Diversity, FrontRun, Member, NEVER};

    fn settings(strategy: Strategy) -> Settings {
        Settings { strategy, generations: Some(60), ..Settings::classic() }
    }

    fn last_snapshot(settings: &Settings) -> FrontSnapshot {
        let mut run = FrontRun::new(&Problem::of(crate::named("postal15-s1").unwrap(), None), settings).unwrap();
        run.finish(NEVER, |_| {}).unwrap();
        run.snapshot()
    }

    /// The first of these points has `copies`, and each of the others has one.
    fn collapse(settings: &Settings, copies: usize, points: &[(f64, f64)]) -> Option<Collapse> {
        let member = |&(cost, second): &(f64, f64)| Member { at: Objectives { cost, second }, copies: 1 };
        let mut population: Vec<Member> = points.iter().map(member).collect();
        population[0].copies = copies;
        let diversity = Diversity { size: copies + points.len() - 1, networks: points.len(), most_copies: copies };
        let brief = Settings { generations: Some(1), ..settings.clone() };
        Collapse::of(&FrontSnapshot { population, diversity, ..last_snapshot(&brief) }, settings)
    }

    fn reason(settings: &Settings, copies: usize, points: &[(f64, f64)]) -> Option<Reason> {
        collapse(settings, copies, points).map(|collapse| collapse.reason)
    }

    #[test]
    fn networks_that_nearly_coincide_are_not_called_copies() {
        let huddle = [(100.0, 100.0), (99.5, 99.5), (100.5, 100.2), (200.0, 200.0)];
        let told = |copies| collapse(&settings(Strategy::SumOfRanks), copies, &huddle).unwrap().in_words();
        assert!(told(2).starts_with("4 of the 5 networks are within 1% of the commonest one. Selection"));
        assert!(told(7).starts_with("7 of the 10 networks are copies of one network. Nothing stopped it"));
        assert_eq!(reason(&settings(Strategy::Nsga2), 2, &huddle), None);
    }

    #[test]
    fn the_reason_fits_the_strategy_and_the_population() {
        let best = [(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)];
        let one_of_three = [(2.0, 2.0), (1.0, 3.0), (3.0, 1.0)];
        let beaten = [(2.0, 2.0), (1.0, 1.0), (3.0, 3.0)];
        for (strategy, points, expected) in [
            (Strategy::Pareto, best, Reason::OnlyFirstRank),
            (Strategy::Pareto, one_of_three, Reason::Drift),
            (Strategy::SumOfRanks, best, Reason::LowestSumOfRanks),
            (Strategy::WeightedSum, best, Reason::LowestWeightedSum),
            (Strategy::Nsga2, one_of_three, Reason::FewOfFirstRank),
        ] {
            assert_eq!(reason(&settings(strategy), 8, &points), Some(expected));
            assert_eq!(reason(&settings(strategy), 8, &beaten), Some(Reason::Overtaken));
            assert_eq!(reason(&settings(strategy), 2, &points), None);
        }
        let unselective = Settings { tournament: 1, ..settings(Strategy::WeightedSum) };
        assert_eq!(reason(&unselective, 8, &best), Some(Reason::NoSelection));
    }

    #[test]
    fn the_weighted_sum_is_judged_by_the_weights_of_its_run() {
        let cheapest_is_commonest = [(1.0, 9.0), (9.0, 1.0)];
        let with = |weight| reason(&Settings { weight, ..settings(Strategy::WeightedSum) }, 8, &cheapest_is_commonest);
        assert_eq!([with(0.0), with(1.0)], [Some(Reason::LowestWeightedSum), Some(Reason::Overtaken)]);
    }

    #[test]
    fn in_a_real_run_the_weighted_sum_collapses_and_nsga2_does_not() {
        let collapse = |strategy| Some(Collapse::of(&last_snapshot(&settings(strategy)), &settings(strategy))?.reason);
        assert_eq!(collapse(Strategy::WeightedSum), Some(Reason::LowestWeightedSum));
        assert_eq!(collapse(Strategy::Nsga2), None);
    }
}
