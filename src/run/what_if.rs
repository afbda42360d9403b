//! Questions about a network that has been found: what each hub saves, what a limit on spokes costs, and which sets of
//! hubs come next.

use serde::{Deserialize, Serialize};

use super::{IsInterrupted, Method, Run, Settings, Solved};
use crate::error::Result;
use crate::exact::RunnersUp;
use crate::interrupt;
use crate::model::{Network, Problem, Reach, Solution, clearly_less};
use crate::order::sort_by_number;

/// A search on the side gets this many steps divided by n², and no fewer or more than these. Steps, unlike seconds,
/// give the same answer on every machine.
const STEPS_TIMES_PAIRS: usize = 4_000_000;
const FEWEST_STEPS: usize = 6;
const MOST_STEPS: usize = 300;

pub(super) fn steps_for(problem: &Problem) -> usize {
    (STEPS_TIMES_PAIRS / problem.instance().size().pow(2)).clamp(FEWEST_STEPS, MOST_STEPS)
}

/// The best allocation found to exactly these hubs, whatever the rules and the number of hubs say.
/// `None` where the hubs cannot carry the flow, or cannot reach every node.
fn allocate(
    problem: &Problem,
    hubs: &[usize],
    start: Option<Network>,
    is_interrupted: IsInterrupted,
) -> Option<Solution> {
    if hubs.is_empty() {
        return None;
    } else if !problem.model().allocation.assigns_spokes() {
        return Some(problem.solution(problem.instance().network_around(hubs)));
    }
    let settings =
        Settings { method: Method::Exact, generations: Some(steps_for(problem)), start, ..Settings::default() };
    let mut run = Run::start(&problem.with_hubs(hubs), &settings, is_interrupted).ok()?;
    let Solved { network, value, .. } = run.finish(is_interrupted, |_| {}).ok()?;
    Some(Solution { network, value })
}

/// How much the objective rises where one hub closes, the others stay and all nodes are allocated anew.
/// `None` where the others cannot carry the flow, or cannot reach every node.
pub(crate) fn saving(problem: &Problem, network: &Network, hub: usize, is_interrupted: IsInterrupted) -> Option<f64> {
    let others: Vec<usize> = network.hubs().into_iter().filter(|&other| other != hub).collect();
    Some(allocate(problem, &others, None, is_interrupted)?.value - problem.evaluate(network).value)
}

/// The problem without its limit on spokes, and a short search on that from a network that keeps to the limit.
pub(crate) fn search_without_max_spoke(problem: &Problem, network: &Network) -> Option<(Problem, Settings)> {
    let (generations, start) = (Some(steps_for(problem) * problem.period_count()), Some(network.clone()));
    let settings = Settings { method: Method::Exact, generations, start, ..Settings::default() };
    problem.rules().reach.is_limited().then(|| (problem.clone().within(Reach::default()), settings))
}

/// How hard to look for runners-up.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Effort {
    pub wanted: usize,
    /// Whether to go on until they are proven. Without that, a short search often proves them too.
    pub to_proof: bool,
    pub time_limit: Option<f64>,
}

/// The best sets of hubs besides a network's own, each with its best allocation.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Alternatives {
    /// The best comes first.
    pub solutions: Vec<Solution>,
    pub proven: bool,
}

impl Alternatives {
    /// How many beat a network of this value. Only one that is not optimal can be beaten.
    fn better_than(&self, value: f64) -> usize {
        self.solutions.iter().filter(|other| clearly_less(other.value, value)).count()
    }

    /// What they are called beside a network of this value.
    pub fn title(&self, value: f64) -> &'static str {
        if self.better_than(value) == 0 { "Runners-up" } else { "Other sets of hubs" }
    }

    /// Says that some of them beat a network of this value, if any do.
    pub fn note_on_better(&self, value: f64) -> Option<String> {
        let which = match self.better_than(value) {
            0 => return None,
            1 => "Another set of hubs gives".into(),
            better => format!("At least {better} other sets of hubs give"),
        };
        Some(format!("{which} a better network than the one that this search found."))
    }
}

pub(crate) fn alternatives(
    problem: &Problem,
    network: &Network,
    effort: Effort,
    is_interrupted: IsInterrupted,
) -> Result<Alternatives> {
    if effort.wanted == 0 {
        return Ok(Alternatives { solutions: Vec::new(), proven: true });
    }
    let is_over = interrupt::after(effort.time_limit, is_interrupted);
    if is_over() {
        return Ok(Alternatives::default());
    }
    let mut search = RunnersUp::new(problem, network, effort.wanted)?;
    let mut steps_left = if effort.to_proof { usize::MAX } else { steps_for(problem) };
    while !search.is_proven() && steps_left > 0 {
        if search.has_searched_neighbourhoods() {
            steps_left -= 1;
        }
        search.step();
        if is_over() {
            break;
        }
    }
    let proven = search.is_proven();
    // A proof of the longest trip leaves the allocation's cost to chance.
    let may_improve = !proven || !problem.model().objective.counts_costs();
    let improved = |listed: &Solution| {
        if !may_improve || is_over() {
            return None;
        }
        allocate(problem, &listed.network.hubs(), Some(listed.network.clone()), &is_over)
    };
    let mut solutions: Vec<Solution> =
        search.solutions().map(|listed| improved(listed).unwrap_or_else(|| listed.clone())).collect();
    sort_by_number(&mut solutions, |solution| solution.value);
    Ok(Alternatives { solutions, proven })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{close, every_set, perhaps_with_mixed_scales, plain_value, random_problem, seeded};
    use crate::random::Random;
    use crate::run::NEVER;

    fn solve(problem: &Problem, method: Method) -> Option<Network> {
        problem.solve(&Settings { method, ..Settings::default() }).ok().map(|solved| solved.network)
    }

    #[test]
    fn sets_of_hubs_that_beat_the_result_are_not_called_runners_up() {
        let problem = Problem::of(crate::named("cab10-a0.4-f100").unwrap(), None);
        let words = |network: &Network| {
            let effort = Effort { wanted: 3, to_proof: true, time_limit: None };
            let found = alternatives(&problem, network, effort, NEVER).unwrap();
            let value = problem.evaluate(network).value;
            (found.title(value), found.note_on_better(value))
        };
        assert_eq!(words(&solve(&problem, Method::Exact).unwrap()), ("Runners-up", None));
        let (title, note) = words(&Network::built(vec![2; 10]));
        assert_eq!(title, "Other sets of hubs");
        assert!(note.unwrap().starts_with("At least 3 other sets of hubs give a better network"));
    }

    proptest! {
        #![proptest_config(seeded(800))]

        #[test]
        fn every_model_gives_the_optimum_the_runners_up_and_the_savings_of_enumeration(seed: u64, size in 1..8usize) {
            let random = &mut Random::new(seed);
            let ordinary = random_problem(size, random);
            let problem = perhaps_with_mixed_scales(ordinary.clone(), random);
            let sets = every_set(&problem);
            let found = [Method::Memetic, Method::Exact].map(|method| solve(&problem, method));
            // On wildly mixed scales the memetic GA may miss the optimum, but the exact method may not.
            for network in &found[usize::from(problem != ordinary)..] {
                prop_assert_eq!(network.is_some(), !sets.is_empty());
                let is_best = |network: &Network| problem.is_feasible(network) && close(plain_value(&problem, network), sets[0].1);
                prop_assert!(network.as_ref().is_none_or(is_best), "{:?} for {:?}", network, sets.first());
            }
            let [_, Some(best)] = found else { return Ok(()) };

            let effort = Effort { wanted: 4, to_proof: true, time_limit: None };
            let listed = alternatives(&problem, &best, effort, NEVER).unwrap();
            let others: Vec<_> = sets.iter().filter(|set| set.0 != best.hubs()).collect();
            prop_assert!(listed.proven && listed.solutions.len() == others.len().min(4));
            for (place, (solution, expected)) in listed.solutions.iter().zip(&others).enumerate() {
                let hubs = solution.network.hubs();
                prop_assert!(problem.is_feasible(&solution.network) && hubs != best.hubs());
                prop_assert!(listed.solutions[..place].iter().all(|other| other.network.hubs() != hubs));
                prop_assert!(close(plain_value(&problem, &solution.network), expected.1));
            }

            let unruled = Problem::specified(problem.base().clone(), crate::model::Specification {
                hubs: None,
                max_spoke: problem.specification().max_spoke,
                ..problem.specification().without_rules()
            }).unwrap();
            let all = every_set(&unruled);
            for hub in best.hubs() {
                let rest: Vec<usize> = best.hubs().into_iter().filter(|&other| other != hub).collect();
                let expected = all.iter().find(|set| set.0 == rest).map(|set| set.1);
                let saved = saving(&problem, &best, hub, NEVER);
                prop_assert_eq!(saved.is_some(), expected.is_some());
                // A difference is as precise as the larger of its two costs.
                let is_right = |(saved, without): (f64, f64)| close(sets[0].1 + saved, without) || close(without - saved, sets[0].1);
                prop_assert!(saved.zip(expected).is_none_or(is_right));
            }
        }
    }
}
