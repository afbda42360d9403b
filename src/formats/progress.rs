//! How far the reading has come, for files that take seconds.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Stage {
    #[default]
    Opening,
    Finding,
    Matching,
    Building,
}

/// A stage, and the share of it that is done.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Step {
    pub stage: Stage,
    pub share: f64,
}

impl Step {
    pub fn title(self) -> &'static str {
        match self.stage {
            Stage::Opening => "Opening the files",
            Stage::Finding => "Finding the tables",
            Stage::Matching => "Matching the places",
            Stage::Building => "Adding up the flows",
        }
    }

    /// The share of all the work, if every stage took as long as any other.
    pub fn overall(self) -> f64 {
        let stages_done = match self.stage {
            Stage::Opening => 0.0,
            Stage::Finding => 1.0,
            Stage::Matching => 2.0,
            Stage::Building => 3.0,
        };
        (stages_done + self.share) / 4.0
    }
}

/// Tells a listener of each step. The default tells nobody.
#[derive(Default)]
pub(crate) struct Progress {
    listener: Option<Box<dyn Fn(Step)>>,
    stage: Cell<Stage>,
}

impl Progress {
    pub fn new(listener: impl Fn(Step) + 'static) -> Self {
        Self { listener: Some(Box::new(listener)), stage: Cell::default() }
    }

    pub(super) fn begin(&self, stage: Stage) {
        self.stage.set(stage);
        self.reach(0, 1);
    }

    pub(super) fn reach(&self, done: usize, total: usize) {
        if let Some(listener) = &self.listener {
            listener(Step { stage: self.stage.get(), share: (done as f64 / total.max(1) as f64).min(1.0) });
        }
    }
}
