//! A script's `search` as a run that advances in steps. The function cannot be paused, so it runs ahead, and the steps
//! go through the trace that it has recorded.

use super::search::Search;
use super::{Current, Evaluations, Method, Progress, Sample, Settings, Stop};
use crate::baselines::State;
use crate::error::Result;
use crate::memetic::Interrupt;
use crate::model::{Network, Problem, Solution};
use crate::script::{self, Ending, Limits, Trace, TracePoint};

/// A watched search first runs this far ahead. Whenever the steps catch up, it runs again from its start, so many times
/// as far. Its seed repeats its trace, and the repeated work adds only about a third.
const FIRST_STRETCH: usize = 20_000;
const GROWTH: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pace {
    /// The first step does all the work.
    Unwatched,
    /// Early steps come quickly, however large the budget is.
    Watched,
}

pub(super) struct Replay {
    problem: Problem,
    settings: Settings,
    pace: Pace,
    trace: Trace,
    /// The point that the run has come to.
    now: TracePoint,
}

impl Replay {
    pub fn new(problem: &Problem, settings: &Settings, pace: Pace) -> Self {
        Self {
            problem: problem.clone(),
            settings: settings.clone(),
            pace,
            trace: Trace::default(),
            now: TracePoint::default(),
        }
    }

    fn next_waypoint(&self) -> Option<&TracePoint> {
        let points = &self.trace.points;
        points.get(points.partition_point(|point| point.evaluations <= self.now.evaluations))
    }

    fn run_ahead(&mut self, budget: usize, interrupt: Interrupt) -> Result<()> {
        let stretch = match (self.pace, self.now.evaluations) {
            (Pace::Unwatched, _) => budget,
            (Pace::Watched, 0) => 1,
            (Pace::Watched, made) => made.saturating_mul(GROWTH).max(FIRST_STRETCH),
        };
        let limits = Limits { evaluations: stretch.min(budget), seconds: self.settings.time_limit, is_over: interrupt };
        if let Some(setup) = self.settings.script_setup(&self.problem, Method::Script.into()) {
            self.trace = script::search(setup, limits)?;
        }
        Ok(())
    }
}

impl Search for Replay {
    fn step(&mut self, progress: &Progress, interrupt: Interrupt) -> Result<bool> {
        if self.next_waypoint().is_none() && self.trace.ending == Ending::Evaluations {
            self.run_ahead(progress.budget.unwrap_or_default(), interrupt)?;
        }
        // An interrupted run ends after this step, so it takes all that the script has found.
        let last = self.trace.points.last().filter(|_| interrupt(f64::INFINITY));
        match self.next_waypoint().map(|next| last.unwrap_or(next)) {
            Some(next) => self.now = TracePoint { seconds: next.seconds.max(self.now.seconds), ..next.clone() },
            // Its time ran out after its last evaluation.
            None => self.now.seconds = self.now.seconds.max(progress.time_limit.unwrap_or(0.0)),
        }
        Ok(true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.now.best.as_ref().map(|best| (&best.network, best.value))
    }

    fn sample(&self) -> Sample {
        Sample { current: self.now.latest.as_ref().map(|latest| latest.value), ..Sample::default() }
    }

    fn evaluations(&self) -> Option<Evaluations> {
        Some(Evaluations { made: self.now.evaluations, next_step: 1 })
    }

    fn current(&self) -> Option<Current> {
        let latest = self.now.latest.as_ref()?;
        Some(Current {
            solution: Solution { network: latest.network.clone(), value: latest.value },
            state: State::Script,
        })
    }

    fn stop(&self) -> Option<Stop> {
        let has_budget_left = Some(self.now.evaluations) < self.settings.budget(Method::Script.into());
        let has_returned = self.trace.ending == Ending::Returned && self.next_waypoint().is_none();
        (has_returned && has_budget_left).then_some(Stop::ScriptEnded)
    }

    fn own_clock(&self) -> Option<(usize, f64)> {
        Some((self.now.evaluations, self.now.seconds))
    }
}
