//! How far a run has come, and when it stops.

use serde::{Deserialize, Serialize};

use super::{IsInterrupted, Settings};

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// It reached its last generation.
    Generations,
    /// It found nothing better for many generations.
    Stall,
    /// It reached the target value.
    Target,
    /// Its time was up.
    TimeLimit,
    /// The exact method proved that no better network exists.
    Proven,
    /// The caller interrupted it.
    Interrupted,
}

impl Stop {
    /// Why the run ended, as a clause: `it reached the time limit`.
    pub fn reason(self) -> &'static str {
        match self {
            Self::Generations => "it reached the limit on generations",
            Self::Stall => "the best result was no longer improving",
            Self::Target => "it reached the target",
            Self::TimeLimit => "it reached the time limit",
            Self::Proven => "no better network exists",
            Self::Interrupted => "it was interrupted",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub generation: usize,
    /// Time spent working, so that a pause does not count.
    pub seconds: f64,
    /// The generation and the time of the latest improvement.
    pub improved: (usize, f64),
    pub stop: Option<Stop>,
    pub generations: Option<usize>,
    pub stall: Option<usize>,
    pub time_limit: Option<f64>,
}

impl Progress {
    /// `generations` and `stall` are the search's own limits, for where the settings give none.
    pub(super) fn new(settings: &Settings, generations: Option<usize>, stall: Option<usize>) -> Self {
        Self {
            generations: settings.generations.or(generations),
            stall: settings.stall.or(stall.filter(|_| settings.time_limit.is_none())),
            time_limit: settings.time_limit,
            ..Self::default()
        }
    }

    pub(super) fn record(&mut self, seconds: f64, improved: bool, reached: Option<Stop>) {
        self.seconds += seconds;
        if improved {
            self.improved = (self.generation, self.seconds);
        }
        let limit = self.shares().into_iter().find(|(_, share)| share.is_some_and(|share| share >= 1.0));
        self.stop = reached.or(limit.map(|(stop, _)| stop));
    }

    /// Ends a run that has not ended by itself, where the user asks for that.
    pub(super) fn heed(&mut self, is_interrupted: IsInterrupted) {
        if is_interrupted() {
            self.stop.get_or_insert(Stop::Interrupted);
        }
    }

    pub(super) fn seconds_left(&self) -> Option<f64> {
        self.time_limit.map(|limit| limit - self.seconds)
    }

    fn shares(&self) -> [(Stop, Option<f64>); 3] {
        let share = |done: f64, limit: f64| if done >= limit { 1.0 } else { done / limit };
        [
            (Stop::Generations, self.generations.map(|limit| share(self.generation as f64, limit as f64))),
            (Stop::Stall, self.stall.map(|limit| share((self.generation - self.improved.0) as f64, limit as f64))),
            (Stop::TimeLimit, self.time_limit.map(|limit| share(self.seconds, limit))),
        ]
    }

    /// The share of the nearest limit that is used up; `None` for a run that has no limit and goes on.
    pub fn share(&self) -> Option<f64> {
        self.stop.map(|_| 1.0).or_else(|| self.shares().into_iter().filter_map(|(_, share)| share).reduce(f64::max))
    }
}
