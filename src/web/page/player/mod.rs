//! Connects a `Playback` to signals, to workers and to the clock on the wall.

mod bar;
mod lanes;

use leptos::prelude::*;
use web_time::Instant;

use super::browser::{site, sleep};
use super::jobs::JobSlot;
use super::shell::{Shared, effect, shell};
use crate::state::player::{Command, Moment, Playback, Programme, Reaction, Turn};
use crate::state::{Phase, Speed, Tab};
use lanes::Lanes;
pub(super) use lanes::WorkerFrame;

pub(super) struct Player<F: WorkerFrame> {
    /// At full speed it tells of new moments only now and then.
    playback: RwSignal<Playback<F>>,
    pub phase: Memo<Phase>,
    pub error: Memo<Option<String>>,
    pub shown: Memo<Option<Shared<Moment<F>>>>,
    pub speed: RwSignal<Speed>,
    /// Whether each change of the programme runs at once.
    pub is_live: RwSignal<bool>,
    /// `None` while there is nothing that can run.
    pub programme: Memo<Option<Programme>>,
    /// Whether the search cannot take the problem. The view then says why.
    pub is_blocked: Signal<bool>,
    /// A run that is asked for before it can start waits here.
    is_asked_for: RwSignal<bool>,
    /// Tells of each fresh start.
    pub restarts: Trigger,
    turns: JobSlot,
    lanes: Lanes,
}

impl<F: WorkerFrame> Clone for Player<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: WorkerFrame> Copy for Player<F> {}

impl<F: WorkerFrame> Player<F> {
    /// It starts afresh at each change of the programme.
    pub fn new(tab: Tab, programme: Memo<Option<Programme>>, is_blocked: Signal<bool>) -> Self {
        let playback = RwSignal::new(Playback::<F>::new(None, Phase::Idle));
        let player = Self {
            playback,
            phase: Memo::new(move |_| playback.read().phase()),
            error: Memo::new(move |_| playback.read().error().map(String::from)),
            shown: Memo::new(move |_| playback.read().shown().cloned()),
            speed: RwSignal::new(if shell().reduced_motion.get_untracked() { Speed::Max } else { Speed::Slow }),
            is_live: RwSignal::new(false),
            programme,
            is_blocked,
            is_asked_for: RwSignal::new(false),
            restarts: Trigger::new(),
            turns: JobSlot::new(),
            lanes: Lanes::new(),
        };
        effect(move || {
            let can_start = programme.read().is_some() && shell().tab.get_untracked() == tab;
            let is_asked_for = player.is_asked_for.get();
            let is_live = player.is_live.get();
            let starts = can_start && (is_asked_for || is_live);
            if starts {
                *player.is_asked_for.write_untracked() = false;
            }
            player.restart(if starts { Phase::Running } else { Phase::Idle });
        });
        player
    }

    /// Starts afresh, and forgets any run that was asked for.
    pub fn rewind(self) {
        self.is_asked_for.set(false);
    }

    /// Starts afresh, and runs as soon as nothing stands in its way.
    pub fn play(self, speed: Speed) {
        self.speed.set(speed);
        self.is_asked_for.set(true);
    }

    /// Sets the runs up anew, and shows their generation 0.
    fn restart(self, phase: Phase) {
        self.playback.set(Playback::new(self.programme.get_untracked(), phase));
        self.restarts.notify();
        self.turns.start(self.take_turns());
    }

    pub fn obey(self, command: Command) {
        if self.is_blocked.get_untracked() {
            return;
        }
        let reaction = self.playback.write().obey(command);
        match reaction {
            Reaction::GoOn if untrack(|| self.turns.is_busy()) => {}
            Reaction::GoOn => self.turns.start(self.take_turns()),
            Reaction::Restart(phase) => self.restart(phase),
            Reaction::RunWhenReady => self.is_asked_for.set(true),
        }
    }

    pub fn pause(self) {
        self.playback.write().pause();
    }

    /// The moments up to the one that is shown.
    pub fn so_far(self) -> Vec<Shared<Moment<F>>> {
        self.playback.read().so_far().to_vec()
    }

    pub fn latest(self) -> Option<Shared<Moment<F>>> {
        self.playback.read().latest().cloned()
    }

    /// How far the timeline reaches, and the charts that follow it.
    pub fn end(self) -> f64 {
        self.playback.read().end()
    }

    /// `US flights 2008, 50 airports · seed 1 · generation 9`, for a slide.
    pub fn context(self, problem: &str, seed: u64) -> String {
        let now =
            self.shown.get().map(|now| format!(" · {} {}", now.clock.title().to_lowercase(), now.clock.shown(now.at)));
        format!("{problem} · seed {seed}{}", now.unwrap_or_default())
    }

    async fn take_turns(self) {
        let Some(programme) = self.playback.read_untracked().programme() else { return };
        let mut drawn = Instant::now();
        loop {
            let started = Instant::now();
            let Some(turn) = self.playback.write_untracked().next_turn(self.speed.get_untracked()) else { break };
            if let Turn::Compute { target } = turn {
                let frames = match untrack(|| self.latest()) {
                    Some(latest) => self.lanes.advance(&programme, &latest, target).await,
                    None => self.lanes.start(&programme).await,
                };
                self.playback.write_untracked().record(frames);
            }
            let speed = self.speed.get_untracked();
            if self.playback.read_untracked().is_worth_drawing(turn, speed, drawn.elapsed().as_secs_f64()) {
                drawn = Instant::now();
                self.playback.notify();
            }
            let duration = self.playback.read_untracked().duration_of(turn, speed);
            if let Some(seconds) = duration {
                sleep(seconds - started.elapsed().as_secs_f64()).await;
            }
        }
        self.playback.notify();
        if self.playback.read_untracked().phase() != Phase::Idle {
            site::keep_the_rest();
        }
    }
}
