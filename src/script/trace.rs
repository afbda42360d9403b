//! The trace of a script's `search`. That function cannot be paused, so it runs to its end and leaves this record.

use std::sync::Arc;

use crate::ga::Individual;
use crate::model::clearly_less;

/// Besides each improvement, a point is recorded whenever the evaluations have grown by one part in this many.
const SPACING: usize = 200;
/// Beyond this many points, improvements are spaced like the others, so that a long search fits into memory.
const MOST_POINTS: usize = 5000;

/// Where a search is ended.
pub(crate) struct Limits<'a> {
    pub evaluations: usize,
    pub seconds: Option<f64>,
    /// It is told the best value so far.
    pub is_over: &'a dyn Fn(f64) -> bool,
}

/// The search just after one of its evaluations.
#[derive(Clone, Default)]
pub(crate) struct TracePoint {
    pub evaluations: usize,
    pub seconds: f64,
    /// The latest network that could be repaired, and the best one.
    pub latest: Option<Arc<Individual>>,
    pub best: Option<Arc<Individual>>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Ending {
    /// The function returned by itself.
    Returned,
    /// It wanted more evaluations than the limit allowed.
    #[default]
    Evaluations,
    /// Its time was up, or the caller ended it.
    Halted,
}

#[derive(Default)]
pub(crate) struct Trace {
    /// The last one is always that of the latest evaluation.
    pub points: Vec<TracePoint>,
    pub ending: Ending,
    /// Whether the last point stays when the next one comes.
    is_last_kept: bool,
    last_kept: usize,
}

impl Trace {
    pub fn best_value(&self) -> f64 {
        self.points.last().and_then(|last| last.best.as_ref()).map_or(f64::INFINITY, |best| best.value)
    }

    /// Records one evaluation. `priced` is `None` where the network could not be repaired.
    pub(super) fn add(&mut self, priced: Option<Individual>, seconds: f64) {
        let before = if self.is_last_kept { self.points.last().cloned() } else { self.points.pop() };
        let mut now = before.unwrap_or_default();
        now.evaluations += 1;
        now.seconds = seconds;
        now.latest = priced.map(Arc::new).or(now.latest);
        let is_better = |latest: &&Arc<Individual>| now.best.as_ref().is_none_or(|best| latest.is_better_than(best));
        let better = now.latest.as_ref().filter(is_better).cloned();
        let is_improvement = better.as_ref().is_some_and(|better| {
            self.points.len() < MOST_POINTS
                && now.best.as_ref().is_none_or(|best| clearly_less(better.value, best.value))
        });
        now.best = better.or(now.best);
        self.is_last_kept = is_improvement || now.evaluations > self.last_kept + self.last_kept / SPACING;
        if self.is_last_kept {
            self.last_kept = now.evaluations;
        }
        self.points.push(now);
    }
}
