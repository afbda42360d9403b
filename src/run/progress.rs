//! How far a run has come, and when it stops.

use serde::{Deserialize, Serialize};

use super::{IsInterrupted, SearchKind, Settings};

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
    /// Its budget of evaluations was too small for another step.
    Evaluations,
    /// A script's `search` function returned before its budget was spent.
    ScriptEnded,
    /// A script had a mistake, or exceeded a limit. The run's `fault` says which.
    ScriptFailed,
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
            Self::Evaluations => "it reached the limit on evaluations",
            Self::ScriptEnded => "the script's search came to its end",
            Self::ScriptFailed => "the script failed",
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
    /// `None` for a method that does not count them.
    pub evaluations: Option<Evaluations>,
    pub budget: Option<usize>,
    /// How many evaluations had been made at the latest improvement.
    pub evaluations_when_improved: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Evaluations {
    pub made: usize,
    /// The fewest that the next step would add.
    pub next_step: usize,
}

impl Progress {
    /// `stall` is the search's own limit, for where the settings give none.
    pub(super) fn new(settings: &Settings, search_kind: SearchKind, stall: Option<usize>) -> Self {
        let stall = settings.stall.or(stall.filter(|_| settings.time_limit.is_none()));
        Self {
            generations: settings.generation_limit(search_kind),
            stall: stall.filter(|_| !search_kind.is_baseline()),
            budget: settings.budget(search_kind),
            time_limit: settings.time_limit,
            ..Self::default()
        }
    }

    pub(super) fn record(&mut self, seconds: f64, improved: bool, reached: Option<Stop>) {
        self.seconds += seconds;
        if improved {
            self.improved = (self.generation, self.seconds);
            self.evaluations_when_improved = self.evaluations_made().unwrap_or(0);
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

    pub fn evaluations_made(&self) -> Option<usize> {
        self.evaluations.map(|evaluations| evaluations.made)
    }

    /// A budget that has no room for the next step is used up.
    fn share_of_budget(&self) -> Option<f64> {
        let (Evaluations { made, next_step }, budget) = self.evaluations.zip(self.budget)?;
        Some(if made.saturating_add(next_step) > budget { 1.0 } else { made as f64 / budget as f64 })
    }

    fn shares(&self) -> [(Stop, Option<f64>); 4] {
        let share = |done: f64, limit: f64| if done >= limit { 1.0 } else { done / limit };
        [
            (Stop::Generations, self.generations.map(|limit| share(self.generation as f64, limit as f64))),
            (Stop::Stall, self.stall.map(|limit| share((self.generation - self.improved.0) as f64, limit as f64))),
            (Stop::Evaluations, self.share_of_budget()),
            (Stop::TimeLimit, self.time_limit.map(|limit| share(self.seconds, limit))),
        ]
    }

    /// The share of the nearest limit that is used up; `None` for a run that has no limit and goes on.
    pub fn share(&self) -> Option<f64> {
        self.stop.map(|_| 1.0).or_else(|| self.shares().into_iter().filter_map(|(_, share)| share).reduce(f64::max))
    }
}
