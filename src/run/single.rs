//! A run with one objective.

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::{Crowd, History, IsInterrupted, Method, NEVER, Progress, Sample, Settings, Stop};
use crate::error::Result;
use crate::exact::Exact;
use crate::ga::fitness::CostAlone;
use crate::ga::{Ga, Rules};
use crate::memetic::{Interrupt, Memetic};
use crate::model::{Cost, Network, Problem, Solution, clearly_less, none_found};

enum Search {
    Classic(Box<Ga>),
    Memetic(Box<Memetic>),
    Exact(Box<Exact>),
}

pub(crate) struct Run {
    problem: Problem,
    seed: u64,
    target: Option<f64>,
    search: Search,
    best: Option<Solution>,
    progress: Progress,
    history: History,
}

/// A run as it stands, for the page.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    pub progress: Progress,
    pub best: Option<Solution>,
    pub history: Vec<(usize, Sample)>,
    /// The exact method has no population.
    pub crowd: Option<Crowd>,
    /// The nodes that the exact method has not ruled out as hubs of a better network.
    pub candidates: Vec<usize>,
}

/// The best network that a search found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solved {
    /// It keeps within capacity.
    pub network: Network,
    /// Its cost, priced in full.
    pub cost: Cost,
    /// Whether the exact method finished, so that no network is cheaper.
    pub proven: bool,
    /// From the exact method: no network costs less than this.
    pub lower_bound: Option<f64>,
    /// The seed that repeats the run.
    pub seed: u64,
    /// How many generations, or steps of the exact method, it took.
    pub generations: usize,
    /// How long it took.
    pub seconds: f64,
}

impl Run {
    /// How many generations the classic GA runs, unless it is told otherwise.
    pub const GENERATIONS: usize = 1000;

    /// Sets the search up, at generation 0.
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        let started = Instant::now();
        settings.check_for(problem, settings.method.needs())?;
        let start = settings.start.as_ref();
        let seed = settings.seed;
        let (search, generations, stall) = match settings.method {
            Method::Classic => {
                let rules = Rules::new(problem, true, settings.keep_lone_hubs);
                (
                    Search::Classic(Ga::new(rules, settings.parameters(), None, Box::new(CostAlone), seed)?.into()),
                    Some(Self::GENERATIONS),
                    None,
                )
            }
            Method::Memetic => {
                (Search::Memetic(Memetic::new(problem, start, seed)?.into()), None, Some(Memetic::patience(problem)))
            }
            Method::Exact => (Search::Exact(Exact::new(problem, start, seed)?.into()), None, None),
        };
        let progress = Progress::new(settings, generations, stall);
        let mut run = Self {
            problem: problem.clone(),
            seed,
            target: settings.target,
            search,
            best: None,
            progress,
            history: History::default(),
        };
        run.record(started);
        // Only the classic GA has a population before its first step.
        if settings.method != Method::Classic && run.progress.stop.is_some_and(|stop| stop != Stop::Target) {
            run.step()?;
        }
        Ok(run)
    }

    /// One generation, or one step of the exact method.
    pub fn step(&mut self) -> Result<()> {
        self.step_unless(NEVER)
    }

    fn step_unless(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        let started = Instant::now();
        let (left, target) = (self.progress.time_limit.map(|limit| limit - self.progress.seconds), self.target);
        let is_late = || left.is_some_and(|left| started.elapsed().as_secs_f64() >= left);
        let interrupt = |cost: f64| reaches(cost, target) || is_late() || is_interrupted();
        match &mut self.search {
            Search::Classic(ga) => ga.next_generation(),
            Search::Memetic(memetic) => memetic.next_generation(&interrupt),
            Search::Exact(exact) => exact.step(&interrupt)?,
        }
        self.progress.generation += 1;
        self.record(started);
        if self.is_finished() {
            self.polish(&|_| is_late() || is_interrupted());
        }
        if self.is_finished() && self.best.is_none() { Err(none_found()) } else { Ok(()) }
    }

    /// Many networks share the least longest trip, and the result is to be a cheap one of them.
    fn polish(&mut self, interrupt: Interrupt) {
        let started = Instant::now();
        let best = match &mut self.search {
            Search::Memetic(memetic) if self.problem.model().is_center() => {
                memetic.polish(interrupt);
                memetic.best()
            }
            Search::Exact(exact) if self.problem.model().is_center() => {
                exact.polish(interrupt);
                exact.best()
            }
            _ => return,
        };
        self.best = best.cloned();
        self.progress.seconds += started.elapsed().as_secs_f64();
    }

    fn record(&mut self, started: Instant) {
        let (leader, mean, lower_bound) = match &self.search {
            Search::Classic(ga) => {
                let fittest = ga.population().members().first();
                (
                    fittest.map(|member| (&member.network, member.objectives.cost)),
                    Some(ga.population().mean_cost()),
                    None,
                )
            }
            Search::Memetic(memetic) => {
                (memetic.best().map(|best| (&best.network, best.cost)), memetic.mean_cost(), None)
            }
            Search::Exact(exact) => {
                (exact.best().map(|best| (&best.network, best.cost)), None, Some(exact.lower_bound()))
            }
        };
        let better = leader.filter(|&(_, cost)| self.best.as_ref().is_none_or(|best| clearly_less(cost, best.cost)));
        if let Some((network, _)) = better {
            // The classic GA is shown as it is.
            let is_tidied = !matches!(self.search, Search::Classic(_)) && self.problem.model().is_default();
            let network =
                if is_tidied { self.problem.instance().with_idle_spokes_nearby(network) } else { network.clone() };
            self.best = Some(self.problem.solution(network));
        }
        if let Some(best) = &self.best {
            self.history.push(self.progress.generation, Sample { best: best.cost, mean, lower_bound });
        }
        let proven = matches!(&self.search, Search::Exact(exact) if exact.is_proven()).then_some(Stop::Proven);
        let on_target = self.best.as_ref().filter(|best| reaches(best.cost, self.target)).map(|_| Stop::Target);
        self.progress.record(started.elapsed().as_secs_f64(), better.is_some(), proven.or(on_target));
    }

    pub fn is_finished(&self) -> bool {
        self.progress.stop.is_some()
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    pub fn snapshot(&self) -> Snapshot {
        let networks: Vec<&Network> = match &self.search {
            Search::Classic(ga) => ga.population().members().iter().map(|member| &member.network).collect(),
            Search::Memetic(memetic) => memetic.networks().collect(),
            Search::Exact(_) => Vec::new(),
        };
        let candidates = if let Search::Exact(exact) = &self.search { exact.candidates() } else { Vec::new() };
        Snapshot { crowd: Crowd::of(&networks), candidates, ..self.result() }
    }

    fn result(&self) -> Snapshot {
        let history = self.history.entries().to_vec();
        Snapshot { progress: self.progress, best: self.best.clone(), history, crowd: None, candidates: Vec::new() }
    }

    /// Runs to the end or until it is interrupted, and calls `watch` before each step.
    pub fn finish(&mut self, is_interrupted: IsInterrupted, mut watch: impl FnMut(&Self)) -> Result<Solved> {
        while !self.is_finished() {
            watch(self);
            self.step_unless(is_interrupted)?;
            if is_interrupted() {
                self.progress.interrupt();
            }
        }
        self.result().solved(&self.problem, self.seed).ok_or_else(none_found)
    }
}

fn reaches(cost: f64, target: Option<f64>) -> bool {
    target.is_some_and(|target| !clearly_less(target, cost) && cost.is_finite())
}

impl Snapshot {
    pub fn lower_bound(&self) -> Option<f64> {
        self.history.last().and_then(|(_, sample)| sample.lower_bound)
    }

    pub fn solved(&self, problem: &Problem, seed: u64) -> Option<Solved> {
        let network = self.best.as_ref()?.network.clone();
        Some(Solved {
            cost: problem.traffic(&network).cost,
            network,
            proven: self.progress.stop == Some(Stop::Proven),
            lower_bound: self.lower_bound(),
            seed,
            generations: self.progress.generation,
            seconds: self.progress.seconds,
        })
    }
}
