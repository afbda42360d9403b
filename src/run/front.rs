//! A run with two objectives.

use web_time::Instant;

use super::front_search::Search;
use super::{
    Diversity, Evaluations, FrontSnapshot, IsInterrupted, Member, NEVER, Progress, Run, Settings, Stop, population,
};
use crate::error::{Error, Result};
use crate::ga::Individual;
use crate::interrupt;
use crate::memetic::Memetic;
use crate::model::{Measure, Network, Problem, clearly_less, least_by, none_exists, none_found_under};
use crate::order::sort_by_number;
use crate::pareto::{Objectives, Point};

/// A search for the trade-offs between a problem's two [criteria](Problem::criteria), which advances one generation
/// at a time.
pub struct FrontRun {
    problem: Problem,
    second: Measure,
    seed: u64,
    search: Search,
    /// The weighted sum's one best network.
    best: Option<Point>,
    progress: Progress,
    /// Whether the limit on generations without a new point is the search's own, which may follow its front.
    has_own_stall_limit: bool,
    /// The front at the last step, and at the last snapshot.
    recorded: Vec<Objectives>,
    shown: Vec<Objectives>,
    fault: Option<Error>,
}

/// A snapshot has at most this many different networks of a population.
const MOST_MEMBERS: usize = 1000;

/// The non-dominated networks that a search met.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// By rising cost, and so by a falling second objective.
    pub points: Vec<Point>,
    /// The weighted sum's one best network.
    pub best: Option<Point>,
    /// Whether the exact method finished, so that this is the whole front.
    pub proven: bool,
    /// The seed that repeats the run.
    pub seed: u64,
    /// How many generations, or steps of the exact method, it took.
    pub generations: usize,
    /// How many networks it evaluated; `None` for the memetic and the exact method, which have no comparable count.
    pub evaluations: Option<usize>,
    /// How long it took.
    pub seconds: f64,
}

#[cfg(not(target_arch = "wasm32"))]
impl Front {
    pub(crate) fn empty(seed: u64) -> Self {
        Self { points: Vec::new(), best: None, proven: false, seed, generations: 0, evaluations: None, seconds: 0.0 }
    }
}

impl FrontRun {
    /// How many generations the classic GA runs, unless it is told otherwise.
    pub(crate) const GENERATIONS: usize = 200;

    /// Sets the search up, at generation 0.
    ///
    /// # Errors
    /// [`Error::Setting`](crate::Error::Setting) where a setting is out of range,
    /// [`Error::Unsupported`](crate::Error::Unsupported) where the strategy cannot take the problem, and
    /// [`Error::Infeasible`](crate::Error::Infeasible) where no network keeps its limits.
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        Self::new_unless(problem, settings, NEVER)
    }

    /// The same, but the run ends early, with the first points that it finds, once `is_interrupted` says so.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn new_unless(problem: &Problem, settings: &Settings, is_interrupted: &dyn Fn() -> bool) -> Result<Self> {
        let started = Instant::now();
        let is_over = interrupt::after(settings.time_limit, is_interrupted);
        let problem = &settings.applied_to(problem);
        settings.check_for(problem, settings.strategy)?;
        let instance = problem.instance();
        let second = problem.second_criterion().measure_on(instance)?;
        let search = Search::new(problem, settings, &second, &is_over)?;
        let progress = Progress::new(settings, settings.strategy.into(), search.stall_limit());
        let mut run = Self {
            problem: problem.clone(),
            has_own_stall_limit: settings.stall.is_none() && progress.stall.is_some(),
            second,
            seed: settings.seed,
            search,
            best: None,
            progress,
            recorded: Vec::new(),
            shown: Vec::new(),
            fault: None,
        };
        run.record(started);
        run.progress.heed(is_interrupted);
        // Under capacities or a limit on spokes there may be no network at all, which must not pass for an empty front.
        let may_have_none = problem.second_criterion().keeps_capacities() || problem.rules().reach.is_limited();
        while run.points().is_empty() && (may_have_none || run.is_finished()) {
            run.advance(is_interrupted)?;
        }
        Ok(run)
    }

    /// Runs one generation, or one step of the exact method. Returns false, and does nothing, once the run has ended.
    pub fn step(&mut self) -> bool {
        self.step_unless(NEVER)
    }

    /// The same, but the run ends, even in the middle of a long step, once `is_interrupted` says so.
    pub fn step_unless(&mut self, is_interrupted: &dyn Fn() -> bool) -> bool {
        if self.is_finished() {
            return false;
        }
        if let Err(fault) = self.advance(is_interrupted) {
            self.progress.stop = Some(Stop::ScriptFailed);
            self.fault = Some(fault);
        }
        true
    }

    /// The mistake of a script that has ended the run.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref()
    }

    /// One step, as in [`Self::step`]. Once there is a point, only a script can fail.
    pub(crate) fn advance(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        let started = Instant::now();
        let is_over = interrupt::after(self.progress.seconds_left(), is_interrupted);
        let is_whole = self.search.step(&is_over)?;
        self.progress.generation += usize::from(is_whole);
        self.record(started);
        self.progress.heed(is_interrupted);
        match self.progress.stop.filter(|_| self.points().is_empty()) {
            Some(Stop::Proven) => Err(none_exists(self.problem.instance(), self.problem.rules())),
            Some(_) => Err(none_found_under(self.problem.rules())),
            None => Ok(()),
        }
    }

    fn record(&mut self, started: Instant) {
        if let Search::Classic(ga, archive) = &mut self.search {
            self.progress.evaluations =
                Some(Evaluations { made: ga.evaluations(), next_step: ga.evaluations_of_next_generation() });
            let priced = |member: &Individual| {
                Point::new(self.problem.instance(), self.second.of(&member.network), member.network.clone())
            };
            for member in ga.met() {
                if archive.wants(member.objectives) {
                    archive.insert(priced(member));
                }
            }
            if let Some(weights) = ga.fitness().weights()
                && let Some(fittest) = least_by(ga.met(), |member| member.fitness)
                && self.best.as_ref().is_none_or(|best| clearly_less(fittest.fitness, weights.of(best.objectives())))
            {
                self.best = Some(priced(fittest));
            }
        }
        let improved = !self.points().iter().map(Point::objectives).eq(self.recorded.iter().copied());
        if improved {
            self.recorded = self.points().iter().map(Point::objectives).collect();
        }
        if self.has_own_stall_limit {
            self.progress.stall = self.search.stall_limit();
        }
        let proven = self.search.is_proven().then_some(Stop::Proven);
        self.progress.record(started.elapsed().as_secs_f64(), improved, proven);
    }

    /// The non-dominated networks met so far, by rising cost.
    pub fn points(&self) -> &[Point] {
        self.search.archive().points()
    }

    /// The networks that are alive, with the fittest first. Only the strategies of the classic GA list any.
    pub fn population(&self) -> Vec<&Network> {
        match &self.search {
            Search::Classic(ga, _) => ga.population().members().iter().map(|member| &member.network).collect(),
            _ => Vec::new(),
        }
    }

    /// How many generations, or steps of the exact method, have been run.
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

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }

    pub(crate) fn snapshot(&mut self) -> FrontSnapshot {
        let shown = std::mem::replace(&mut self.shown, self.recorded.clone());
        let is_new = |point: &&Point| {
            shown.get(shown.partition_point(|other| other.cost < point.cost)) != Some(&point.objectives())
        };
        let mut population = Vec::new();
        let mut diversity = Diversity::default();
        let mut field = Vec::new();
        if let Search::Classic(ga, _) = &mut self.search {
            let members = ga.population().members();
            let copies = population::copies(members.iter().map(|member| &member.network));
            diversity = Diversity::of(&copies);
            for population::Copies { first, count } in copies {
                population.push(Member { at: members[first].objectives, copies: count });
            }
            sort_by_number(&mut population, |member| -(member.copies as f64));
            population.truncate(MOST_MEMBERS);
            field = ga.field();
        }
        let new_points = self.points().iter().filter(is_new).cloned().collect();
        FrontSnapshot {
            progress: self.progress,
            front: self.recorded.clone(),
            new_points,
            population,
            diversity,
            field,
            best: self.best.clone(),
        }
    }

    /// Runs to the end or until it is interrupted, and calls `watch` before each step.
    pub(crate) fn finish(&mut self, is_interrupted: IsInterrupted, mut watch: impl FnMut(&Self)) -> Result<Front> {
        while !self.is_finished() {
            watch(self);
            self.advance(is_interrupted)?;
        }
        Ok(self.result())
    }

    /// The front so far, with the figures of the run.
    pub fn result(&self) -> Front {
        Front {
            points: self.points().to_vec(),
            best: self.best.clone(),
            proven: self.progress.stop == Some(Stop::Proven),
            seed: self.seed,
            generations: self.progress.generation,
            evaluations: self.progress.evaluations_made(),
            seconds: self.progress.seconds,
        }
    }
}

impl Problem {
    /// Searches for the trade-offs between its two [criteria](Self::criteria), on one core.
    ///
    /// # Errors
    /// As for [`FrontRun::new`].
    pub fn front(&self, settings: &Settings) -> Result<Front> {
        FrontRun::new(self, settings)?.finish(NEVER, |_| {})
    }
}

/// The best network within capacity that the memetic GA finds, for trade-offs to be measured against.
pub(crate) fn baseline(problem: &Problem, time_limit: Option<f64>, is_interrupted: IsInterrupted) -> Option<Point> {
    let instance = problem.instance();
    let settings = Settings { time_limit, stall: Some(Memetic::stall_limit(problem)), ..Settings::default() };
    let second = problem.second_criterion().measure_on(instance).ok()?;
    let solved =
        Run::start(problem, &settings, is_interrupted).and_then(|mut run| run.finish(is_interrupted, |_| {})).ok()?;
    Some(Point::new(instance, second.of(&solved.network), solved.network))
}
