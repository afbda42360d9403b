//! What is kept of one run.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::Plan;
use super::front_networks::FrontNetworks;
use super::{Job, Work};
use crate::catalog::{BestKnown, best_known};
use crate::error::{Error, Result};
use crate::model::Problem;
use crate::run::{FrontRun, IsInterrupted, Progress, Run, Settings};

/// The most improvements that a record keeps, besides the last.
const MOST_TRACED: usize = 40;

/// A stored form: its version is that of the plan that it is kept with.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The job's place in the plan.
    pub job: usize,
    pub nodes: usize,
    pub best_known: Option<f64>,
    /// How exact that is, where it is no cost.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<f64>,
    /// `None` where no network within capacity was found. With two objectives, the cheapest point's. Where the
    /// objective is the longest trip, this and the trace are lengths.
    pub cost: Option<f64>,
    pub generations: usize,
    pub seconds: f64,
    /// The time at which the result was first reached.
    pub found_after: f64,
    /// The best cost at the generations where it fell.
    pub trace: Vec<(usize, f64)>,
    /// The cost and the second objective of each point.
    pub front: Vec<(f64, f64)>,
    /// The network of each point. Records from before these were kept have none.
    #[serde(default, skip_serializing_if = "FrontNetworks::is_empty")]
    pub networks: FrontNetworks,
    /// `None` for a method that does not count them, and in records from before they were counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evaluations: Option<usize>,
    /// The trace again, by evaluations and by seconds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub by_evaluations: Vec<(usize, f64)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub by_seconds: Vec<(f64, f64)>,
    /// The units of the cost and of any second objective, where the instance has some.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<[String; 2]>,
    /// The seed of a run from another program. Such a record is made anew from its import, and never stored.
    #[serde(skip)]
    pub imported_seed: Option<u64>,
}

/// What a record of this problem keeps of its units.
pub(super) fn units_of(problem: &Problem) -> Option<[String; 2]> {
    let second = Some(problem.second_criterion()).filter(|second| second.unit().is_none());
    let units = [problem.unit(), second.map(|second| problem.instance().units().of(second)).unwrap_or_default()];
    units.iter().any(|unit| !unit.is_empty()).then_some(units)
}

impl Record {
    /// The units of the cost and of any second objective. One that is not known is empty.
    pub fn units(&self) -> [&str; 2] {
        self.units.as_ref().map_or(["", ""], |[first, second]| [first, second])
    }

    pub fn is_hit(&self) -> bool {
        self.cost.zip(self.target()).is_some_and(|(cost, target)| cost <= target)
    }

    /// The greatest cost that counts as the best known one.
    pub fn target(&self) -> Option<f64> {
        self.best_known.map(|known| known + self.tolerance())
    }

    /// Whether the result is the best known one, as nearly as that was published.
    pub fn equals_best_known(&self) -> bool {
        self.is_hit() && self.cost.zip(self.best_known).is_some_and(|(cost, known)| cost >= known - self.tolerance())
    }

    fn tolerance(&self) -> f64 {
        self.precision.unwrap_or(BestKnown::PRECISION)
    }

    /// Its seconds, which another program need not have given.
    pub fn time(&self) -> Option<f64> {
        (self.imported_seed.is_none() || self.seconds > 0.0).then_some(self.seconds)
    }

    /// How much work it did in all; 0 where that is not known.
    pub fn work(&self, work: Work) -> f64 {
        match work {
            Work::Generations => self.generations as f64,
            Work::Evaluations => self.evaluations.unwrap_or(0) as f64,
            Work::Seconds => self.seconds,
        }
    }

    /// The best cost after so much work.
    pub fn cost_at(&self, work: Work, done: f64) -> Option<f64> {
        let counted = |trace: &[(usize, f64)]| trace.iter().rfind(|entry| entry.0 as f64 <= done).map(|entry| entry.1);
        match work {
            Work::Generations => counted(&self.trace),
            Work::Evaluations => counted(&self.by_evaluations),
            Work::Seconds => self.by_seconds.iter().rfind(|entry| entry.0 <= done).map(|entry| entry.1),
        }
    }
}

impl Job {
    /// The record of a run that was interrupted is of no use to the study.
    pub fn run(&self, problem: &Problem, is_interrupted: IsInterrupted) -> Result<Record> {
        let blank =
            Record { job: self.index, nodes: problem.instance().size(), units: units_of(problem), ..Record::default() };
        if self.two_objectives {
            let mut run = match FrontRun::new_unless(problem, &self.settings, is_interrupted) {
                Err(Error::Infeasible(_)) => return Ok(blank),
                run => run?,
            };
            let points = run.finish(is_interrupted, |_| {})?.points;
            let front: Vec<(f64, f64)> = points.iter().map(|point| (point.cost, point.second())).collect();
            let progress = run.progress();
            let cost = front.first().map(|point| point.0);
            return Ok(Record {
                cost,
                front,
                networks: FrontNetworks::of(&points),
                generations: progress.generation,
                evaluations: progress.evaluations_made(),
                seconds: progress.seconds,
                found_after: progress.improved.1,
                ..blank
            });
        }
        let known = best_known(problem);
        let precision =
            known.as_ref().filter(|known| known.precision() != BestKnown::PRECISION).map(BestKnown::precision);
        let blank = Record { best_known: known.as_ref().map(|known| known.value), precision, ..blank };
        let may_stop = self.stop_at_optimum && known.is_some_and(|known| known.proven);
        let target = self.settings.target.or(blank.target().filter(|_| may_stop));
        match solve(problem, &Settings { target, ..self.settings.clone() }, is_interrupted, blank.clone()) {
            Err(Error::Infeasible(_)) => Ok(blank),
            result => result,
        }
    }
}

fn solve(problem: &Problem, settings: &Settings, is_interrupted: IsInterrupted, blank: Record) -> Result<Record> {
    let mut trace: Vec<(Progress, f64)> = Vec::new();
    let mut note = |run: &Run| {
        if let Some(best) = run.best_value().filter(|&best| trace.last().is_none_or(|last| best < last.1)) {
            trace.push((*run.progress(), best));
        }
    };
    let mut run = Run::start(problem, settings, is_interrupted)?;
    let solved = match run.finish(is_interrupted, &mut note) {
        Err(Error::Infeasible(_)) => {
            return Ok(Record { generations: run.progress().generation, seconds: run.progress().seconds, ..blank });
        }
        result => result?,
    };
    note(&run);
    let trace = thinned(&trace);
    Ok(Record {
        cost: Some(solved.value),
        generations: solved.generations,
        seconds: solved.seconds,
        found_after: run.progress().improved.1,
        evaluations: solved.evaluations,
        trace: trace.iter().map(|(progress, cost)| (progress.generation, *cost)).collect(),
        by_evaluations: trace
            .iter()
            .filter_map(|(progress, cost)| Some((progress.evaluations_made()?, *cost)))
            .collect(),
        by_seconds: trace.iter().map(|(progress, cost)| (progress.seconds, *cost)).collect(),
        ..blank
    })
}

/// Evenly spaced entries of a trace, with its first and its last.
pub(super) fn thinned<T: Copy>(trace: &[T]) -> Vec<T> {
    let spacing = trace.len().div_ceil(MOST_TRACED);
    (0..trace.len())
        .filter(|&place| place % spacing == 0 || place + 1 == trace.len())
        .map(|place| trace[place])
        .collect()
}

/// The jobs of a plan that have no record yet, in their order.
pub(crate) fn pending_jobs(plan: &Plan, records: &[Record]) -> Vec<usize> {
    let done: HashSet<usize> = records.iter().map(|record| record.job).collect();
    (0..plan.len()).filter(|job| !done.contains(job)).collect()
}
