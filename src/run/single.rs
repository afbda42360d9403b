//! A run with one objective.

use web_time::Instant;

use super::replay::{Pace, Replay};
use super::search::Search;
use super::solved::{Evaluated, Solved};
use super::{History, IsInterrupted, Method, NEVER, PopulationSummary, Progress, Sample, Settings, Snapshot, Stop};
use crate::baselines::{Annealing, Baseline, Descent, RandomSearch, Tabu, Walk};
use crate::error::{Error, Result};
use crate::exact::{Exact, ExactPlan};
use crate::ga::{Ga, Parameters, Variation};
use crate::interrupt;
use crate::memetic::{Memetic, Planner};
use crate::model::{Model, Network, Objective, Problem, Solution, clearly_less, none_found_under};

/// A search for the best network, which advances one generation at a time.
///
/// ```
/// use hublab::{Allocation, Problem, Run, Settings};
///
/// let instance = hublab::named("cab15-a0.4-f0")?;
/// let problem = Problem::new(instance).hubs(3).allocation(Allocation::Multiple).forbid([4]);
/// let mut run = Run::new(&problem, &Settings::classic())?;
/// while run.step() && run.generation() < 20 {
///     println!("{}", problem.evaluate(run.best()).value);
/// }
/// assert!(run.population().iter().all(|network| problem.is_feasible(network)));
/// # Ok::<(), hublab::Error>(())
/// ```
pub struct Run {
    problem: Problem,
    seed: u64,
    target: Option<f64>,
    method: Method,
    search: Box<dyn Search>,
    /// The public constructors return only once there is one.
    best: Option<Evaluated>,
    progress: Progress,
    history: History,
    fault: Option<Error>,
}

const HAS_A_NETWORK: &str = "a run from a public constructor has a network";

impl Run {
    /// Sets the search up, and takes it as far as its first network. For the classic GA that is generation 0.
    ///
    /// # Errors
    /// [`Error::Setting`](crate::Error::Setting) where a setting is out of range,
    /// [`Error::Unsupported`](crate::Error::Unsupported) where the method cannot take the problem,
    /// [`Error::Script`](crate::Error::Script) where a script has a mistake, and
    /// [`Error::Infeasible`](crate::Error::Infeasible) where no network within capacity is found.
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        Self::new_unless(problem, settings, NEVER)
    }

    /// The same, but the run ends early, with the first network that it finds, once `is_interrupted` says so.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn new_unless(problem: &Problem, settings: &Settings, is_interrupted: &dyn Fn() -> bool) -> Result<Self> {
        let mut run = Self::start(problem, settings, is_interrupted)?;
        while run.best.is_none() {
            run.advance(is_interrupted)?;
        }
        Ok(run)
    }

    /// Runs one generation, one iteration of a baseline or one step of the exact method. Returns false, and does
    /// nothing, once the run has ended.
    pub fn step(&mut self) -> bool {
        self.step_unless(NEVER)
    }

    /// The same, but the run ends, even in the middle of a long step, once `is_interrupted` says so.
    pub fn step_unless(&mut self, is_interrupted: &dyn Fn() -> bool) -> bool {
        if self.is_finished() {
            return false;
        }
        if let Err(fault) = self.advance(is_interrupted) {
            // A run that has a network can fail only through its script.
            self.progress.stop = Some(Stop::ScriptFailed);
            self.fault = Some(fault);
        }
        true
    }

    /// The mistake of a script that has ended the run.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref()
    }

    /// The best network so far. It keeps the rules and the capacities.
    pub fn best(&self) -> &Network {
        &self.best.as_ref().expect(HAS_A_NETWORK).network
    }

    /// The best network so far, with its figures and those of the run.
    pub fn result(&self) -> Solved {
        let best = self.best.as_ref().expect(HAS_A_NETWORK);
        let lower_bound = self.latest_sample().and_then(|sample| sample.lower_bound);
        Solved::new(best.in_full(&self.problem), best.network.clone(), &self.progress, lower_bound, self.seed)
    }

    /// The networks that are alive. The classic GA lists the fittest first. Only the two GAs have any.
    pub fn population(&self) -> Vec<&Network> {
        self.search.networks()
    }

    /// How many generations, iterations of a baseline or steps of the exact method have been run.
    pub fn generation(&self) -> usize {
        self.progress.generation
    }

    /// How much of its nearest limit the run has used, from 0 to 1; `None` where it has no limit.
    pub fn share_done(&self) -> Option<f64> {
        self.progress.share()
    }

    /// Whether the run has ended.
    pub fn is_finished(&self) -> bool {
        self.progress.stop.is_some()
    }
}

/// The page and studies also follow a run that has no network yet.
impl Run {
    /// How many generations the classic GA runs, unless it is told otherwise.
    pub(crate) const GENERATIONS: usize = 1000;

    /// Sets the search up, at generation 0. After an interruption it has ended, with the first network that it found.
    pub(crate) fn start(problem: &Problem, settings: &Settings, is_interrupted: IsInterrupted) -> Result<Self> {
        Self::start_at(Pace::Unwatched, problem, settings, is_interrupted)
    }

    /// The same for a run that is shown as it goes.
    pub(crate) fn start_watched(problem: &Problem, settings: &Settings, is_interrupted: IsInterrupted) -> Result<Self> {
        Self::start_at(Pace::Watched, problem, settings, is_interrupted)
    }

    fn start_at(pace: Pace, problem: &Problem, settings: &Settings, is_interrupted: IsInterrupted) -> Result<Self> {
        let started = Instant::now();
        let problem = &settings.applied_to(problem);
        settings.check_for(problem, settings.method)?;
        let start = settings.start.as_ref().map(|start| problem.throughout(start));
        let start = start.as_ref();
        let seed = settings.seed;
        let is_over = interrupt::after(settings.time_limit, is_interrupted);
        let search_kind = settings.method.into();
        let baseline = |baseline: Box<dyn Baseline>| -> Result<Box<dyn Search>> {
            let budget = settings.budget(search_kind).unwrap_or_default();
            Ok(Box::new((Walk::new(problem, start, seed, budget, &is_over)?, baseline)))
        };
        let (search, stall): (Box<dyn Search>, _) = match settings.method {
            Method::Random => (baseline(Box::new(RandomSearch))?, None),
            Method::Descent => (baseline(Box::<Descent>::default())?, None),
            Method::Annealing => {
                (baseline(Box::new(Annealing::new(settings.first_acceptance, settings.cooling)))?, None)
            }
            Method::Tabu => (baseline(Box::new(Tabu::new(settings.tenure, settings.neighbours)))?, None),
            Method::Script => (Box::new(Replay::new(problem, settings, pace)), None),
            Method::Classic => return Self::classic(problem, settings, is_interrupted),
            Method::Exact if let Some(horizon) = problem.horizon() => {
                (Box::new(ExactPlan::new(horizon, start, seed)?), None)
            }
            Method::Memetic if let Some(horizon) = problem.horizon() => {
                (Box::new(Planner::new(horizon, start, seed)?), Some(Planner::stall_limit(horizon)))
            }
            Method::Exact => (Box::new(Exact::new(problem, start, seed, &is_over)?), None),
            Method::Memetic => {
                (Box::new(Memetic::new(problem, start, seed, &is_over)?), Some(Memetic::stall_limit(problem)))
            }
        };
        let mut run =
            Self::with_search(search, Progress::new(settings, search_kind, stall), problem, settings, started);
        // The memetic and the exact method have no network before their first step, so they take one even where a
        // limit is 0. A script's first step prices its first network.
        let is_cut_short = !search_kind.is_baseline() && run.progress.stop.is_some_and(|stop| stop != Stop::Target);
        if is_cut_short || settings.method == Method::Script {
            run.advance(is_interrupted)?;
        }
        Ok(run)
    }

    /// The same for the classic GA. The page calls this one, and so does not carry the other methods.
    pub(crate) fn classic(problem: &Problem, settings: &Settings, is_interrupted: IsInterrupted) -> Result<Self> {
        let started = Instant::now();
        let is_over = interrupt::after(settings.time_limit, is_interrupted);
        let problem = &settings.applied_to(problem);
        settings.check_for(problem, Method::Classic)?;
        let variation = Variation { front: None, user: settings.user_operators(problem, Method::Classic.into())? };
        let start = settings.start.as_ref().map(|start| problem.throughout(start));
        let ga = Ga::with(problem, Parameters { start, ..settings.parameters() }, variation, settings.seed, &is_over)?;
        let progress = Progress::new(settings, Method::Classic.into(), None);
        let mut run = Self::with_search(Box::new(ga), progress, problem, settings, started);
        run.progress.heed(is_interrupted);
        Ok(run)
    }

    fn with_search(
        search: Box<dyn Search>,
        progress: Progress,
        problem: &Problem,
        settings: &Settings,
        started: Instant,
    ) -> Self {
        let Settings { seed, target, method, .. } = *settings;
        let (problem, history) = (problem.clone(), History::default());
        let mut run = Self { problem, seed, target, method, search, best: None, progress, history, fault: None };
        run.record(started);
        run
    }

    /// One step, as in [`Self::step`]. Fails where the run ends without a network.
    pub(crate) fn advance(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        let started = Instant::now();
        let seconds_left = self.progress.seconds_left().filter(|_| self.search.own_clock().is_none());
        let is_over = interrupt::after(seconds_left, is_interrupted);
        let target = self.target;
        if self.search.step(&self.progress, &|value| reaches(value, target) || is_over())? {
            self.progress.generation += 1;
            self.record(started);
        } else {
            self.progress.record(started.elapsed().as_secs_f64(), false, None);
        }
        if self.is_finished() && self.cost_breaks_ties() {
            self.polish(&is_over);
        }
        self.progress.heed(is_interrupted);
        if self.is_finished() && self.best.is_none() { Err(none_found_under(self.problem.rules())) } else { Ok(()) }
    }

    /// Many networks share the least longest trip, and the result is to be a cheap one of them.
    fn cost_breaks_ties(&self) -> bool {
        match self.problem.model().objective {
            Objective::Cost => false,
            Objective::LongestTrip => true,
        }
    }

    fn polish(&mut self, is_over: IsInterrupted) {
        let started = Instant::now();
        if let Some(best) = self.search.polish(&|_| is_over()) {
            self.best = Some(Evaluated::new(&self.problem, best.network.clone()));
        }
        self.progress.seconds += started.elapsed().as_secs_f64();
    }

    /// Takes the search's leader where it is better than the best so far, and says whether its value is.
    fn take_leader(&mut self) -> bool {
        let Some((leader, value)) = self.search.leader() else { return false };
        let is_classic = self.method == Method::Classic;
        let has_improved = self.best.as_ref().is_none_or(|best| clearly_less(value, best.value));
        match &self.best {
            // A baseline breaks its own ties.
            best if self.method.is_baseline() => {
                if best.as_ref().is_none_or(|best| best.network != *leader) {
                    self.best = Some(Evaluated::at(leader.clone(), value));
                }
            }
            Some(best) if !has_improved => {
                // The other methods break ties once, at their end.
                if is_classic && self.cost_breaks_ties() && !clearly_less(best.value, value) && *leader != best.network
                {
                    let own = Evaluated::new(&self.problem, leader.clone());
                    if clearly_less(own.in_full(&self.problem).cost.total(), best.in_full(&self.problem).cost.total()) {
                        self.best = Some(own);
                    }
                }
            }
            _ => {
                // The classic GA is shown as it is.
                let is_tidied =
                    !is_classic && self.problem.model() == Model::THESIS && self.problem.period_count() == 1;
                let network = if is_tidied {
                    self.problem.instance().with_idle_spokes_nearby(leader, self.problem.rules().reach)
                } else {
                    leader.clone()
                };
                self.best = Some(Evaluated::new(&self.problem, network));
            }
        }
        has_improved
    }

    fn record(&mut self, started: Instant) {
        let has_improved = self.take_leader();
        let value = self.best_value();
        let mut seconds = started.elapsed().as_secs_f64();
        if let Some(clock) = self.search.own_clock() {
            (self.progress.generation, self.progress.seconds) = clock;
            seconds = 0.0;
        }
        self.progress.evaluations = self.search.evaluations();
        if let Some(best) = value {
            let sample = Sample { best, evaluations: self.progress.evaluations_made(), ..self.search.sample() };
            self.history.push(self.progress.generation, sample);
        }
        let on_target = value.filter(|&value| reaches(value, self.target)).map(|_| Stop::Target);
        self.progress.record(seconds, has_improved, self.search.stop().or(on_target));
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }

    pub(super) fn latest_sample(&self) -> Option<Sample> {
        self.history.entries().last().map(|&(_, sample)| sample)
    }

    pub(crate) fn best_value(&self) -> Option<f64> {
        self.best.as_ref().map(|best| best.value)
    }

    /// The traffic of the best network, where it is known already.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn known_traffic(&self) -> Option<std::sync::Arc<crate::model::Traffic>> {
        let (_, traffic) = self.best.as_ref()?.in_full.get()?;
        traffic.clone()
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            progress: self.progress,
            best: self
                .best
                .as_ref()
                .map(|best| Solution { network: best.network.clone(), value: best.in_full(&self.problem).value }),
            history: self.history.entries().to_vec(),
            population: PopulationSummary::of(&self.population(), self.problem.model().allocation),
            candidates: self.search.candidates(),
            current: self.search.current(),
            is_of_a_plan: self.problem.has_periods(),
        }
    }

    /// Runs to the end or until it is interrupted, and calls `watch` before each step.
    pub(crate) fn finish(&mut self, is_interrupted: IsInterrupted, mut watch: impl FnMut(&Self)) -> Result<Solved> {
        while !self.is_finished() {
            watch(self);
            self.advance(is_interrupted)?;
        }
        if self.best.is_some() { Ok(self.result()) } else { Err(none_found_under(self.problem.rules())) }
    }
}

fn reaches(value: f64, target: Option<f64>) -> bool {
    target.is_some_and(|target| !clearly_less(target, value) && value.is_finite())
}

impl Problem {
    /// Searches for the best network, on one core, until the settings' limits are reached.
    ///
    /// # Errors
    /// As for [`Run::new`].
    pub fn solve(&self, settings: &Settings) -> Result<Solved> {
        Run::new(self, settings)?.finish(NEVER, |_| {})
    }
}
