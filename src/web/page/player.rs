//! Run, pause, step and speed, written once for any run that advances in slices.

use std::pin::Pin;
use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_time::Instant;

use super::browser::sleep;
use super::parts::controls::{button, segments};
use super::shell::shell;
use crate::error::Result;
use crate::run::Progress;
use crate::text::{count, duration, sentence};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Idle,
    Running,
    Paused,
    Finished,
    Failed,
}

impl Phase {
    pub fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Running => "running",
            Self::Paused => "paused",
            Self::Finished => "finished",
            Self::Failed => "failed",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Speed {
    Slow,
    Fast,
    Max,
}

impl Speed {
    const ALL: [Self; 3] = [Self::Slow, Self::Fast, Self::Max];

    pub fn named(name: &str) -> Self {
        ["slow", "fast"].iter().position(|speed| *speed == name).map_or(Self::Max, |place| Self::ALL[place])
    }
}

/// How long a worker may go without reporting, in seconds. Each report is drawn, which takes processor time from the
/// workers; a pause takes hold at the next one.
pub(super) const SLICE: f64 = 0.06;

/// What to do next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    /// Set the run up.
    Start,
    Generations(usize),
    /// As many as fit into a slice.
    Full,
}

/// Shows a slice's result, and gives the generation that was reached and whether the run has ended.
pub(super) type Show = Box<dyn FnOnce() -> (usize, bool)>;
pub(super) type Slice = Pin<Box<dyn Future<Output = Result<Show>>>>;

#[derive(Default)]
struct Drive {
    /// Counts the resets, so that an answer to an earlier run can be dropped.
    epoch: usize,
    busy: bool,
    /// `None` until the run is set up.
    generation: Option<usize>,
    steps: usize,
}

type Advance = Rc<dyn Fn(Turn) -> Option<Slice>>;

#[derive(Clone, Copy)]
pub(super) struct Player {
    pub phase: RwSignal<Phase>,
    pub speed: RwSignal<Speed>,
    pub error: RwSignal<Option<String>>,
    /// Whether the search cannot take the problem. The view then says why.
    is_blocked: Signal<bool>,
    drive: StoredValue<Drive>,
    advance: StoredValue<Advance, LocalStorage>,
}

impl Player {
    pub fn new(is_blocked: Signal<bool>) -> Self {
        let speed = if shell().reduced_motion.get_untracked() { Speed::Max } else { Speed::Slow };
        Self {
            phase: RwSignal::new(Phase::Idle),
            speed: RwSignal::new(speed),
            error: RwSignal::new(None),
            is_blocked,
            drive: StoredValue::new(Drive::default()),
            advance: StoredValue::new_local(Rc::new(|_| None)),
        }
    }

    /// `advance` gives `None` while there is nothing to run.
    pub fn drives(self, advance: impl Fn(Turn) -> Option<Slice> + 'static) {
        self.advance.set_value(Rc::new(advance));
    }

    /// Sets the run up anew, and shows its generation 0.
    pub fn reset(self, running: bool) {
        self.drive.update_value(|drive| *drive = Drive { epoch: drive.epoch + 1, ..Drive::default() });
        self.error.set(None);
        self.enter(if running { Phase::Running } else { Phase::Idle });
    }

    /// Whether Run was pressed while there was nothing to run yet.
    pub fn is_waiting(self) -> bool {
        self.phase.get_untracked() == Phase::Running && !self.drive.read_value().busy
    }

    pub fn toggle(self) {
        match self.phase.get_untracked() {
            _ if self.is_blocked.get_untracked() => {}
            Phase::Running => self.phase.set(Phase::Paused),
            Phase::Idle | Phase::Paused => self.enter(Phase::Running),
            Phase::Finished | Phase::Failed => self.reset(true),
        }
    }

    fn can_step(self) -> bool {
        !self.is_blocked.get() && !matches!(self.phase.get(), Phase::Finished | Phase::Failed)
    }

    pub fn step(self) {
        if untrack(|| self.can_step()) {
            self.drive.write_value().steps += 1;
            self.enter(Phase::Paused);
        }
    }

    fn enter(self, phase: Phase) {
        self.phase.set(phase);
        if !std::mem::replace(&mut self.drive.write_value().busy, true) {
            spawn_local(self.run(self.drive.read_value().epoch));
        }
    }

    /// Later generations change less, so they go by faster.
    fn next_turn(self) -> Option<(Turn, f64)> {
        let mut drive = self.drive.write_value();
        let Some(generation) = drive.generation else { return Some((Turn::Start, 0.0)) };
        match (self.phase.get_untracked(), self.speed.get_untracked()) {
            (Phase::Running, Speed::Slow) => Some((Turn::Generations(1 + generation / 30), 0.16)),
            (Phase::Running, Speed::Fast) => Some((Turn::Generations(1 + generation / 30), 0.035)),
            (Phase::Running, Speed::Max) => Some((Turn::Full, 0.0)),
            (Phase::Paused, _) if drive.steps > 0 => {
                drive.steps -= 1;
                Some((Turn::Generations(1), 0.0))
            }
            _ => None,
        }
    }

    async fn run(self, epoch: usize) {
        let is_current = || self.drive.try_with_value(|drive| drive.epoch) == Some(epoch);
        while is_current() {
            let started = Instant::now();
            let Some((slice, pace)) =
                self.next_turn().and_then(|(turn, pace)| Some((untrack(|| self.advance.get_value()(turn))?, pace)))
            else {
                return self.drive.update_value(|drive| drive.busy = false);
            };
            match slice.await {
                _ if !is_current() => return,
                Ok(show) => {
                    let (generation, ended) = untrack(show);
                    self.drive.write_value().generation = Some(generation);
                    if ended {
                        return self.phase.set(Phase::Finished);
                    }
                }
                Err(error) => {
                    self.error.set(Some(sentence(&error)));
                    return self.phase.set(Phase::Failed);
                }
            }
            if pace > 0.0 {
                sleep(pace - started.elapsed().as_secs_f64()).await;
            }
        }
    }

    pub fn bar(self, progress: Signal<Option<Progress>>, unit: Signal<&'static str>) -> AnyView {
        let phase = self.phase;
        let label = move || {
            ["▶ Run", "❚❚ Pause", "▶ Resume", "↻ Run again", "↻ Run again"][phase.get() as usize]
                .split_once(' ')
                .unwrap_or_default()
        };
        let generation = move || {
            let progress = progress.get().unwrap_or_default();
            count(progress.generation)
                + &progress.generations.map(|limit| format!(" / {}", count(limit))).unwrap_or_default()
        };
        let ending = move || {
            let progress = progress.get().filter(|_| phase.get() == Phase::Finished)?;
            Some(format!("Done in {}: {}", duration(progress.seconds), progress.stop?.reason()))
        };
        let share = move || {
            progress
                .get()
                .map_or(Some(0.0), |progress| progress.share())
                .or((phase.get() != Phase::Running).then_some(0.0))
        };
        let speeds = segments(
            "Speed",
            &["Slow", "Fast", "Max"],
            Signal::derive(move || Some(self.speed.get() as usize)),
            move |place| self.speed.set(Speed::ALL[place]),
        );
        view! {
            <div class="card bar">
                <button
                    class="primary run"
                    data-testid="run"
                    data-state=move || phase.get().name()
                    disabled=self.is_blocked
                    on:click=move |_| self.toggle()
                >
                    <span aria-hidden="true">{move || label().0}" "</span>
                    {move || label().1}
                </button>
                <button disabled=move || !self.can_step() on:click=move |_| self.step()>
                    "Step"
                </button>
                {button("Reset", move || self.reset(false))}
                <span class="count">{unit}" "<b data-testid="generation">{generation}</b></span>
                <progress
                    aria-label="Progress"
                    value=share
                    hidden=move || ending().is_some()
                ></progress>
                <span class="ending muted" role="status">
                    {ending}
                </span>
                <span class="speed">
                    <span class="muted" aria-hidden="true">
                        "Speed"
                    </span>
                    {speeds}
                </span>
            </div>
            {move || {
                self.error
                    .get()
                    .map(|error| {
                        view! {
                            <p class="card error" role="alert">
                                {error}
                            </p>
                        }
                    })
            }}
        }
        .into_any()
    }
}
