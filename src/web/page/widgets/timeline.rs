//! A plan's timeline, on which the user picks or plays the period that the maps show.

use leptos::prelude::*;

use super::canvas::Plot;
use super::controls::when;
use super::stepper::Stepper;
use crate::model::Problem;
use crate::plot::timeline::Timeline;

/// While the periods play, each is shown for so many seconds.
const SECONDS_A_PERIOD: f64 = 0.9;

/// The period that a view shows.
#[derive(Clone, Copy)]
pub struct PeriodChoice {
    problem: Signal<Option<Problem>>,
    stepper: Stepper,
    last: Memo<usize>,
    /// Always one that the problem has.
    pub place: Memo<usize>,
}

impl PeriodChoice {
    pub fn new(problem: Signal<Option<Problem>>) -> Self {
        let last =
            Memo::new(move |_| problem.read().as_ref().and_then(Problem::horizon).map_or(0, |own| own.len() - 1));
        let stepper = Stepper::new(last.into(), SECONDS_A_PERIOD);
        Self { problem, stepper, last, place: Memo::new(move |_| stepper.step.get().min(last.get())) }
    }

    pub fn has_several(self) -> bool {
        self.last.get() > 0
    }

    pub fn go_to(self, period: usize) {
        self.stepper.go_to(period);
    }

    /// `Period 3`, or its own name.
    pub fn title(self) -> String {
        let title = |problem: &Problem| Some(problem.horizon()?.periods.get(self.place.get())?.title());
        self.problem.read().as_ref().and_then(title).unwrap_or_default()
    }

    pub fn play_button(self) -> AnyView {
        let label = move || if self.stepper.is_playing.get() { "Pause the periods" } else { "Play the periods" };
        view! {
            <button class="play-periods" on:click=move |_| self.stepper.toggle()>
                {label}
            </button>
        }
        .into_any()
    }

    pub fn slider(self) -> AnyView {
        view! {
            <input
                type="range"
                aria-label="Period on the map"
                aria-valuetext=move || self.title()
                min="0"
                max=move || self.last.get()
                prop:value=move || {
                    self.last.track();
                    self.place.get()
                }
                on:input=move |event| self.go_to(event_target_value(&event).parse().unwrap_or(0))
            />
        }
        .into_any()
    }

    /// The picture, under an unseen slider whose stops are its columns.
    pub fn timeline(self, timeline: Memo<Option<Timeline>>, is_searching: Signal<bool>) -> AnyView {
        let marked = move || timeline.get().map(|timeline| timeline.marking(self.place.get()));
        // It does not shrink during a run, or the map above it would jump with each new plan.
        let height = Memo::new(move |before: Option<&(Option<Problem>, f64)>| {
            let (problem, own) = (self.problem.get(), timeline.read().as_ref().map_or(0.0, Timeline::height));
            let kept = before
                .filter(|(known, height)| is_searching.get() && *known == problem && *height < own + 5.0)
                .map_or(0.0, |before| before.1);
            (problem, own.max(kept))
        });
        let style = move || {
            let has_today = timeline.read().as_ref().is_some_and(|timeline| timeline.has_today);
            format!("--height:{};--periods:{};--today:{}", height.read().1, self.last.get() + 1, u8::from(has_today))
        };
        view! {
            <div class="plan-timeline" style=style>
                {Plot::new("When each hub is open. The table of the periods says the same", marked)
                    .view()}
                {when(move || self.has_several(), move || self.slider())}
            </div>
        }
        .into_any()
    }
}
