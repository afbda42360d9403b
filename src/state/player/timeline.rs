//! When a run is looked at, and for how long. Most happens early, so early moments lie close together and last longest.

use crate::plot::Warp;
use crate::run::{Method, Progress, SearchKind, Settings, next_to_keep};
use crate::study::Work;
use crate::text::{count, counted, duration};

/// What the runs that are watched together keep in step by.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clock {
    Generations,
    /// Those of the exact method.
    Steps,
    Evaluations,
    /// Each run's own time of computing, for methods whose generations are not alike.
    Seconds,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Speed {
    Slow,
    Fast,
    Max,
}

/// By seconds, one moment is this much later than the last, and at least half a millisecond.
const GROWTH: f64 = 1.12;
const LEAST_SECONDS: f64 = 0.0005;
/// By evaluations, one moment is at least so many after the last.
const FEWEST_EVALUATIONS: f64 = 20.0;
const GROWTH_OF_EVALUATIONS: f64 = 1.06;
/// At the slow speed the first moment lasts this many seconds, moment 8 half as long, and none less than the least.
const FIRST_DWELL: f64 = 0.7;
const HALVING: f64 = 8.0;
const LEAST_DWELL: f64 = 0.08;
/// The fast speed is this many times the slow one.
const FAST: f64 = 5.0;

impl Speed {
    pub const ALL: [Self; 3] = [Self::Slow, Self::Fast, Self::Max];

    /// As a link's `run` has it.
    pub fn named(name: &str) -> Self {
        match name {
            "slow" => Self::Slow,
            "fast" => Self::Fast,
            _ => Self::Max,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Slow => "Slow",
            Self::Fast => "Fast",
            Self::Max => "Max",
        }
    }

    /// How many seconds the moment with this number stays on the screen.
    pub fn dwell(self, moment: usize) -> f64 {
        let slow = (FIRST_DWELL / (1.0 + moment as f64 / HALVING)).max(LEAST_DWELL);
        match self {
            Self::Slow => slow,
            Self::Fast => slow / FAST,
            Self::Max => 0.0,
        }
    }
}

impl Clock {
    /// For runs with one objective.
    pub fn of(runs: &[Settings]) -> Self {
        let counts = |run: &Settings| SearchKind::from(run.method).counts_evaluations();
        let has_budget = |run: &Settings| run.method.is_baseline() || run.kind_of_budget() == Work::Evaluations;
        match runs {
            [_, _, ..] if runs.iter().any(|run| run.kind_of_budget() == Work::Seconds) => Self::Seconds,
            _ if runs.iter().all(counts) && runs.iter().any(has_budget) => Self::Evaluations,
            [first, others @ ..] if others.iter().any(|other| other.method != first.method) => Self::Seconds,
            [Settings { method: Method::Exact, .. }, ..] => Self::Steps,
            _ => Self::Generations,
        }
    }

    /// The reading at which the last of these runs ends, where that is known.
    pub fn limit(self, runs: &[Settings]) -> Option<f64> {
        let of_run = |run: &Settings| match (self, run.kind_of_budget()) {
            (Self::Generations | Self::Steps, _) => run.generation_limit(run.method.into()).map(|last| last as f64),
            (Self::Evaluations, Work::Generations | Work::Evaluations) => {
                run.budget(run.method.into()).map(|all| all as f64)
            }
            (Self::Seconds, Work::Seconds) => run.time_limit,
            (Self::Evaluations | Self::Seconds, _) => None,
        };
        runs.iter().map(of_run).collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::max)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Generations => "Generation",
            Self::Steps => "Step",
            Self::Evaluations => "Evaluations",
            Self::Seconds => "Computing time",
        }
    }

    pub fn warp(self) -> Warp {
        match self {
            Self::Generations | Self::Steps => Warp::Generations,
            Self::Evaluations => Warp::Evaluations,
            Self::Seconds => Warp::Seconds,
        }
    }

    pub fn reading(self, progress: &Progress) -> f64 {
        match self {
            Self::Generations | Self::Steps => progress.generation as f64,
            Self::Evaluations => progress.evaluations_made().unwrap_or(0) as f64,
            Self::Seconds => progress.seconds,
        }
    }

    /// When the run last improved.
    pub fn improved(self, progress: &Progress) -> f64 {
        match self {
            Self::Generations | Self::Steps => progress.improved.0 as f64,
            Self::Evaluations => progress.evaluations_when_improved as f64,
            Self::Seconds => progress.improved.1,
        }
    }

    /// The next moment worth keeping.
    pub fn after(self, at: f64) -> f64 {
        match self {
            Self::Generations | Self::Steps => next_to_keep(at as usize) as f64,
            Self::Evaluations => (at * GROWTH_OF_EVALUATIONS).max(at + FEWEST_EVALUATIONS).round(),
            Self::Seconds => (at * GROWTH).max(at + LEAST_SECONDS),
        }
    }

    /// Where a press on Step leads.
    pub fn step_after(self, at: f64) -> f64 {
        if self == Self::Seconds { self.after(at) } else { at + 1.0 }
    }

    /// How far a timeline reaches while the end of the run is not known.
    pub fn usual_end(self) -> f64 {
        match self {
            Self::Generations | Self::Steps => 100.0,
            Self::Evaluations => 10_000.0,
            Self::Seconds => 0.5,
        }
    }

    pub fn shown(self, at: f64) -> String {
        if self == Self::Seconds { duration(at) } else { count(at as usize) }
    }

    /// `in generation 9`, `after 12 ms`.
    pub fn when(self, at: f64) -> String {
        match self {
            Self::Generations => format!("in generation {}", self.shown(at)),
            Self::Steps => format!("after {}", counted(at as usize, "step")),
            Self::Evaluations => format!("after {}", counted(at as usize, "evaluation")),
            Self::Seconds => format!("after {}", self.shown(at)),
        }
    }

    /// Where a moment lies along a timeline that reaches to `end`, from 0 to 1.
    pub fn share(self, at: f64, end: f64) -> f64 {
        if end > 0.0 { self.warp().place(at) / self.warp().place(end) } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_tenth_of_a_run_has_most_of_the_timeline_and_of_the_playing_time() {
        for end in [200.0, 1000.0] {
            assert!(Clock::Generations.share(end / 10.0, end) > 0.5);
            let moments = std::iter::successors(Some(0.0), |&at| (at < end).then(|| Clock::Generations.after(at)));
            let dwells: Vec<(f64, f64)> =
                moments.enumerate().map(|(moment, at)| (at, Speed::Slow.dwell(moment))).collect();
            let seconds_until =
                |last: f64| dwells.iter().filter(|(at, _)| *at <= last).map(|(_, dwell)| dwell).sum::<f64>();
            assert!(seconds_until(end / 10.0) > 0.5 * seconds_until(end) && seconds_until(end) < 20.0);
            assert!(dwells[..10].iter().all(|&(_, dwell)| dwell > 0.3));
        }
    }

    #[test]
    fn the_clock_is_one_that_all_runs_share() {
        let clock = |methods: &[Method], evaluations: Option<usize>, time_limit: Option<f64>| {
            let runs =
                methods.iter().map(|&method| Settings { method, evaluations, time_limit, ..Settings::classic() });
            let runs: Vec<Settings> = runs.collect();
            (Clock::of(&runs), Clock::of(&runs).limit(&runs))
        };
        let (classic, unlimited) = (Method::Classic, Some(Settings::MOST_EVALUATIONS));
        assert_eq!(clock(&[classic, classic], None, None), (Clock::Generations, Some(1000.0)));
        assert_eq!(clock(&[classic, Method::Memetic], None, None), (Clock::Seconds, None));
        assert_eq!(clock(&[classic, classic], Some(5000), None), (Clock::Evaluations, Some(5000.0)));
        assert_eq!(clock(&[Method::Tabu], None, None), (Clock::Evaluations, Some(20_000.0)));
        assert_eq!(clock(&[classic, Method::Tabu], unlimited, Some(2.0)), (Clock::Seconds, Some(2.0)));
    }
}
