//! Plays, and steps back and forward, through the steps of something that has been worked out already.

use std::time::Duration;

use leptos::prelude::*;

use super::controls::{group, guarded, text};
use super::icon::Icon;
use crate::web::page::shell::effect;

#[derive(Clone, Copy)]
pub struct Stepper {
    pub step: RwSignal<usize>,
    pub is_playing: RwSignal<bool>,
    last: Signal<usize>,
}

impl Stepper {
    /// Playing takes `seconds` for each step.
    pub fn new(last: Signal<usize>, seconds: f64) -> Self {
        let stepper = Self { step: RwSignal::new(0), is_playing: RwSignal::new(false), last };
        effect(move || {
            let step = stepper.is_playing.get().then(|| stepper.step.get())?;
            if step >= last.get() {
                stepper.is_playing.set(false);
                return None;
            }
            let timer =
                set_timeout_with_handle(move || stepper.step.set(step + 1), Duration::from_secs_f64(seconds)).ok()?;
            on_cleanup(move || timer.clear());
            Some(())
        });
        stepper
    }

    pub fn go_to(self, step: usize) {
        self.is_playing.set(false);
        self.step.set(step.min(self.last.get_untracked()));
    }

    /// Goes back to the start whenever the key changes. A step that the user took before the page had settled stays.
    pub fn rewind_on<K: PartialEq + 'static>(self, key: impl Fn() -> K + 'static) {
        let mut known = untrack(&key);
        effect(move || {
            let now = key();
            if now != known {
                known = now;
                self.go_to(0);
            }
        });
    }

    pub fn is_at_end(self) -> bool {
        self.step.get() >= self.last.get()
    }

    /// Takes the next step at once, so that the button is seen to work.
    pub fn toggle(self) {
        let step = self.step.get_untracked();
        let was_playing = self.is_playing.get_untracked();
        if !was_playing {
            self.step.set(if step < self.last.get_untracked() { step + 1 } else { 0 });
        }
        self.is_playing.set(!was_playing);
    }

    /// `unit` is what a step is called.
    pub fn controls(self, unit: &'static str) -> AnyView {
        let label = move || match self.is_playing.get() {
            true => (Icon::Pause, "Pause"),
            false if self.step.get() >= self.last.get().max(1) => (Icon::Again, "Replay"),
            false => (Icon::Play, "Play"),
        };
        let reading = text(move || format!("{unit} {} of {}", self.step.get(), self.last.get()));
        let play = view! {
            <button
                class="primary play"
                disabled=move || self.last.get() == 0
                on:click=move |_| self.toggle()
            >
                {move || label().0.view()}
                {move || label().1}
            </button>
        };
        let timeline = view! {
            <input
                type="range"
                aria-label=unit
                aria-valuetext=reading
                min="0"
                max=move || self.last.get()
                prop:value=move || {
                    self.last.track();
                    self.step.get()
                }
                on:input=move |event| self.go_to(event_target_value(&event).parse().unwrap_or(0))
            />
            <span class="muted">{reading}</span>
        };
        let arrow = |icon: Icon, label: &'static str| {
            view! {
                {icon.view()}
                <span class="unseen">{label}</span>
            }
            .into_any()
        };
        let go_back = move || self.go_to(self.step.get_untracked() - 1);
        let back = guarded("icon-only", arrow(Icon::Left, "Step back"), move || self.step.get() > 0, go_back);
        let go_on = move || self.go_to(self.step.get_untracked() + 1);
        let forward = guarded("icon-only", arrow(Icon::Right, "Step forward"), move || !self.is_at_end(), go_on);
        group("row stepper", vec![play.into_any(), back, forward, timeline.into_any()])
    }
}
