//! Tries one function of a script on a few examples, quickly enough to follow the typing.

use serde::{Deserialize, Serialize};

use super::{FrontRun, Method, Run, Sample, SearchKind, Settings, Strategy};
use crate::error::{Error, Result};
use crate::ga::fitness::Band;
use crate::ga::{Crossover, Ga, Halt, Individual, LoneHubs, Resources, Rules, UserOperators, Variation};
use crate::interrupt::NEVER;
use crate::interrupt::{self, IsInterrupted};
use crate::model::{Network, Problem, Solution, least_by};
use crate::pareto::Objectives;
use crate::random::Random;
use crate::script::{Fault, Function, Script, monitor};

/// The examples come from a GA of this size, in its first generation and in this later one.
const POPULATION: usize = 30;
const GENERATION: usize = 4;
/// The population that a fitness strategy is tried on.
const POINTS: usize = 60;
/// How many parents a selection picks for its picture.
const DRAWS: usize = 3000;
/// The budget of a search for its picture.
const EVALUATIONS: usize = 1000;
/// How many more examples a check tries.
const CHECKS: usize = 200;
/// One pair of parents in so many is a pair of twins. However slow a script is, its check gets that far.
const TWINS_EVERY: usize = 10;
/// A slow script gets fewer of all these, so that its picture still comes soon.
const SECONDS: f64 = 0.1;
/// However busy the computer is, that limit applies only after this much work, in steps of the script times nodes. So on
/// 25 nodes, an ordinary script gets the same check everywhere.
const LEAST_WORK: u64 = 5_000_000;
/// The check of a search has longer, so that an endless loop reaches the limit on steps.
const SECONDS_TO_CHECK_A_SEARCH: f64 = 5.0;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Depth {
    /// One example, for the picture.
    Picture,
    /// Many examples, to find one on which the script fails.
    Check,
}

/// What a function was given, and what it made of that.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Example {
    /// Two parents for a crossover, or one for a mutation. There is no child where the script failed.
    Breeding {
        parents: Vec<Solution>,
        child: Option<Child>,
    },
    /// Each member's objective, the fittest first, and how often each was picked.
    Selection {
        values: Vec<f64>,
        picks: Vec<usize>,
    },
    /// A population with its fitness, the fittest first. The script saw each point divided by `best`.
    Strategy {
        members: Vec<(Objectives, f64)>,
        best: Objectives,
        field: Vec<Band>,
    },
    Search {
        history: Vec<Sample>,
        best: Solution,
        has_returned: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Child {
    /// `None` where the repair failed, so that the GA would keep the parent.
    pub repaired: Option<Solution>,
    /// As the script returned it.
    pub returned: Network,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Trial {
    /// After a check, there is one only if the script failed on it.
    pub example: Option<Example>,
    /// How many examples the script got right.
    pub passed: usize,
    /// What it printed for the example.
    pub output: String,
    pub fault: Option<Fault>,
}

struct Bench<'a> {
    problem: &'a Problem,
    settings: Settings,
    is_interrupted: IsInterrupted<'a>,
    trial: Trial,
}

/// A script's mistake is a part of the result. Any other error is the problem's.
pub(crate) fn try_out(
    problem: &Problem,
    script: &Script,
    function: Function,
    seed: u64,
    depth: Depth,
    is_interrupted: IsInterrupted,
) -> Result<Trial> {
    let settings = Settings { seed, population: POPULATION, script: Some(script.clone()), ..Settings::classic() };
    let mut bench = Bench { problem, settings, is_interrupted, trial: Trial::default() };
    let (outcome, output) = monitor::with_output(|| match function {
        Function::Crossover | Function::Mutate => bench.breed(function, depth),
        Function::Select => bench.select(depth),
        Function::Score | Function::Fitness => bench.score(depth),
        Function::Search => bench.search(depth),
    });
    match outcome {
        Ok(()) => Ok(Trial { output, ..bench.trial }),
        Err(Error::Script(fault)) => Ok(Trial { output, fault: Some(*fault), ..bench.trial }),
        Err(error) => Err(error),
    }
}

/// `None` where the script has priced so many networks that its run would have ended.
fn result_of<T>(outcome: Option<Result<T, Halt>>) -> Result<Option<T>> {
    match outcome {
        Some(Ok(value)) => Ok(Some(value)),
        Some(Err(Halt::Fault(error))) => Err(error),
        Some(Err(Halt::BudgetSpent | Halt::Interrupted)) | None => Ok(None),
    }
}

fn solution(member: &Individual) -> Solution {
    Solution { network: member.network.clone(), value: member.value }
}

impl<'b> Bench<'b> {
    /// A later generation and the first one, both bred without the script.
    fn populations(&self) -> Result<[Vec<Individual>; 2]> {
        let settings = Settings { crossover: Crossover::Mcec, script: None, ..self.settings.clone() };
        settings.check_for(self.problem, Method::Classic)?;
        let mut ga = Ga::new(self.problem, settings.parameters(), settings.seed, self.is_interrupted)?;
        let first = ga.population().members().to_vec();
        for _ in 0..GENERATION {
            ga.next_generation(self.is_interrupted)?;
        }
        Ok([ga.population().members().to_vec(), first])
    }

    fn operators(&self) -> Result<Box<dyn UserOperators>> {
        let operators = self.settings.user_operators(self.problem, Method::Classic.into())?;
        Ok(operators.expect("the bench's settings have the script"))
    }

    fn resources<'a>(&'a self, random: &'a mut Random, evaluations: &'a mut usize) -> Resources<'a> {
        Resources {
            random,
            evaluations,
            budget: crate::baselines::tuning::EVALUATIONS,
            is_interrupted: self.is_interrupted,
        }
    }

    /// Says whether to stop after so many calls of the script.
    fn time_limit(&self) -> impl Fn(usize) -> bool + use<'b> {
        let (is_interrupted, is_late) = (self.is_interrupted, interrupt::after(Some(SECONDS), NEVER));
        let (steps_before, size) = (monitor::steps(), self.problem.instance().size() as u64);
        move |calls| {
            // Each call also takes steps that are too few to be reported.
            let steps = monitor::steps() - steps_before + (calls * monitor::STEPS_PER_REPORT) as u64;
            is_interrupted() || steps * size >= LEAST_WORK && is_late()
        }
    }

    fn breed(&mut self, function: Function, depth: Depth) -> Result<()> {
        let populations = self.populations()?;
        let mut random = Random::new(self.settings.seed);
        let rules = Rules::of_search(self.problem, false, false);
        let is_late = self.time_limit();
        let mut operators = None;
        for attempt in 0..if depth == Depth::Picture { 1 } else { CHECKS } {
            // In the picture, the fitter half stands for what selection would pick.
            let population =
                &populations[attempt % 2][..if depth == Depth::Picture { POPULATION / 2 } else { POPULATION }];
            let a = &population[random.below(population.len())];
            // The picture needs parents that differ. A check must also meet twins, which a run is soon full of.
            let mates = random.sample(&Vec::from_iter(population), if depth == Depth::Picture { 4 } else { 1 });
            let b = least_by(mates, |mate| -(mate.network.differences(&a.network).len() as f64)).unwrap_or(a);
            let b = if attempt % TWINS_EVERY == TWINS_EVERY - 1 { a } else { b };
            let parents =
                if function == Function::Crossover { vec![solution(a), solution(b)] } else { vec![solution(a)] };
            self.trial.example = Some(Example::Breeding { parents: parents.clone(), child: None });
            let operators = match &operators {
                Some(operators) => operators,
                None => operators.insert(self.operators()?),
            };
            if depth == Depth::Check {
                monitor::forget_output();
            }
            let mut evaluations = 0;
            let resources = self.resources(&mut random, &mut evaluations);
            let (outcome, lone_hubs) = match function {
                Function::Crossover => (operators.crossover(a, b, resources), LoneHubs::AsUsual),
                _ => (operators.mutate(&a.network, resources), LoneHubs::Stay),
            };
            let child = result_of(outcome)?.map(|returned| Child {
                repaired: rules.repaired(&returned, lone_hubs, &mut random).map(|child| self.problem.solution(child)),
                returned,
            });
            self.trial.example = (depth == Depth::Picture).then_some(Example::Breeding { parents, child });
            self.trial.passed += 1;
            if self.trial.passed >= TWINS_EVERY && is_late(self.trial.passed) {
                break;
            }
        }
        Ok(())
    }

    /// The picture shows the first population, and the check tries a later one and one of equal networks.
    fn select(&mut self, depth: Depth) -> Result<()> {
        let [later, first] = self.populations()?;
        let operators = self.operators()?;
        let mut random = Random::new(self.settings.seed);
        let is_late = self.time_limit();
        let (populations, draws) = match depth {
            Depth::Picture => (vec![first], DRAWS),
            Depth::Check => (vec![vec![later[0].clone(); later.len()], later], CHECKS / 2),
        };
        for population in populations {
            let mut picks = vec![0; population.len()];
            for draw in 0..draws {
                if draw > 0 && is_late(self.trial.passed) {
                    break;
                }
                let parent = result_of(operators.select(&population, self.resources(&mut random, &mut 0)))?;
                parent.into_iter().for_each(|parent| picks[parent] += 1);
                self.trial.passed += 1;
            }
            let values = population.iter().map(|member| member.value).collect();
            self.trial.example = (depth == Depth::Picture).then_some(Example::Selection { values, picks });
        }
        Ok(())
    }

    /// The picture shows the first population, and the check runs a few generations from it.
    fn score(&mut self, depth: Depth) -> Result<()> {
        let search_kind = SearchKind::from(Strategy::Script);
        let settings = Settings { population: POINTS, strategy: Strategy::Script, ..self.settings.clone() };
        if depth == Depth::Check {
            let settings = Settings { generations: Some(10), time_limit: Some(SECONDS), ..settings };
            let front = FrontRun::new(self.problem, &settings)?.finish(self.is_interrupted, |_| {})?;
            self.trial.passed = front.generations + 1;
            return Ok(());
        }
        settings.check_for(self.problem, search_kind)?;
        let second = self.problem.second_criterion().measure_on(self.problem.instance())?;
        let front = Some((second, super::front_search::fitness(&settings)));
        let variation = Variation { front, user: settings.user_operators(self.problem, search_kind)? };
        let mut ga = Ga::with(
            self.problem,
            settings.parameters_for(search_kind),
            variation,
            settings.seed,
            self.is_interrupted,
        )?;
        let members: Vec<_> =
            ga.population().members().iter().map(|member| (member.objectives, member.fitness)).collect();
        let [best, _] = Objectives::range_above_zero(&Vec::from_iter(members.iter().map(|member| member.0)));
        // What the script prints for the thousands of points of its field is left out.
        let (field, _) = monitor::with_output(|| ga.field());
        self.trial.example = Some(Example::Strategy { members, best, field });
        self.trial.passed = 1;
        Ok(())
    }

    /// The check is a second run, with another seed.
    fn search(&mut self, depth: Depth) -> Result<()> {
        let seed = self.settings.seed.wrapping_add(u64::from(depth == Depth::Check));
        let time_limit = Some(if depth == Depth::Check { SECONDS_TO_CHECK_A_SEARCH } else { SECONDS });
        let limits = Settings { seed, evaluations: Some(EVALUATIONS), time_limit, ..self.settings.clone() };
        let mut run = Run::start(self.problem, &Settings { method: Method::Script, ..limits }, self.is_interrupted)?;
        let mut history = Vec::new();
        let solved = run.finish(self.is_interrupted, |run| history.extend(run.latest_sample()))?;
        history.extend(run.latest_sample());
        self.trial.passed = solved.evaluations.unwrap_or(0);
        let has_returned = solved.stopped_by == Some(super::Stop::ScriptEnded);
        let best = Solution { network: solved.network, value: solved.value };
        self.trial.example = (depth == Depth::Picture).then_some(Example::Search { history, best, has_returned });
        Ok(())
    }
}
