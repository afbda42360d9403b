//! The runs that a player shows together, and how much each must work to keep in step with the others.

use serde::{Deserialize, Serialize};

use super::Clock;
use crate::model::Problem;
use crate::run::{Progress, Settings, Snapshot};
use crate::state::Shared;

/// A worker goes on with its run for so many generations, evaluations or seconds, whichever ends first.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slice {
    pub generations: usize,
    pub evaluations: usize,
    pub seconds: f64,
}

impl Slice {
    /// The longest that a player's worker goes without reporting. A pause takes hold at the next report.
    pub const LONGEST: Self = Self::of_seconds(0.06);

    pub const fn of_seconds(seconds: f64) -> Self {
        Self { generations: usize::MAX, evaluations: usize::MAX, seconds }
    }
}

/// How a run keeps in step with the others.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stepping {
    /// The others wait for it.
    Leads,
    /// It keeps up where it can.
    Follows,
    /// Its steps are no generations, so it works for a slice at each turn.
    Independent,
}

/// One run of a programme.
#[derive(Clone, PartialEq)]
pub(crate) struct Lane {
    pub problem: Problem,
    pub settings: Settings,
    pub stepping: Stepping,
}

/// What a player is to run.
#[derive(Clone, PartialEq)]
pub(crate) struct Programme {
    /// The view's problem. A run may solve a variation of it, such as one with another number of hubs.
    pub problem: Problem,
    pub runs: Vec<Lane>,
    pub clock: Clock,
    /// The reading at which the runs end, where that is known.
    pub limit: Option<f64>,
    /// Whether full speed may pass over the moments that a timeline would keep.
    pub may_skip: bool,
    /// Whether there is so little to watch that even the slow speed is fast.
    pub is_brisk: bool,
}

/// One run at one moment.
pub(crate) trait Frame {
    fn progress(&self) -> &Progress;
}

impl Frame for Snapshot {
    fn progress(&self) -> &Progress {
        &self.progress
    }
}

/// All runs at one reading of the clock.
pub(crate) struct Moment<F> {
    /// The programme's problem. Just after a change, that is not yet the view's.
    pub problem: Problem,
    pub clock: Clock,
    pub at: f64,
    pub frames: Vec<Shared<F>>,
}

impl<F: Frame> Moment<F> {
    pub fn is_over(&self) -> bool {
        self.frames.iter().all(|frame| frame.progress().stop.is_some())
    }
}

impl Programme {
    /// The work that takes one run towards the target; `None` where it is there, or has ended.
    pub fn slice(&self, lane: usize, progress: &Progress, target: f64) -> Option<Slice> {
        let ahead = target - self.clock.reading(progress);
        match (self.runs[lane].stepping, self.clock) {
            _ if progress.stop.is_some() => None,
            (Stepping::Independent, _) => Some(Slice::LONGEST),
            _ if ahead <= 0.0 => None,
            (_, Clock::Seconds) => Some(Slice::of_seconds(ahead.min(Slice::LONGEST.seconds))),
            (_, Clock::Evaluations) => Some(Slice { evaluations: ahead as usize, ..Slice::LONGEST }),
            (_, Clock::Generations | Clock::Steps) => Some(Slice { generations: ahead as usize, ..Slice::LONGEST }),
        }
    }

    pub fn is_timed(&self) -> bool {
        self.clock == Clock::Seconds
    }

    /// Runs that are timed take turns, so that none is slowed by another. More than one for each core would only
    /// starve the page.
    pub fn runs_at_once(&self, cores: usize) -> usize {
        if self.is_timed() { 1 } else { cores }
    }

    /// The reading of the run that is furthest behind, of those that are waited for.
    pub(super) fn reading<F: Frame>(&self, frames: &[Shared<F>]) -> f64 {
        let runs = || frames.iter().map(|frame| frame.progress()).zip(self.runs.iter().map(|run| run.stepping));
        let slowest = |stepping: Stepping| {
            let going = runs().filter(|&(progress, own)| own == stepping && progress.stop.is_none());
            going.map(|(progress, _)| self.clock.reading(progress)).reduce(f64::min)
        };
        let counted = runs().filter(|&(_, stepping)| stepping != Stepping::Independent);
        let furthest = counted.map(|(progress, _)| self.clock.reading(progress)).fold(0.0, f64::max);
        slowest(Stepping::Leads).or(slowest(Stepping::Follows)).unwrap_or(furthest)
    }
}
