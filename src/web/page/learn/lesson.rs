//! One lesson: its figure, and a side panel with its steps and the way to other lessons.

use std::time::Duration;

use leptos::prelude::*;

use super::course::{COURSE, link_to};
use super::figure::{Context, Figure};
use super::{Learn, text};
use crate::state::learn::Lesson;
use crate::web::page::jobs::Retry;
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::board::commentary;
use crate::web::page::widgets::controls::{all, button, case, group, heading, when};
use crate::web::page::widgets::failure::failure;
use crate::web::page::workspace::workspace;

/// The seconds before a failed job is tried again. They double with each failure, up to the second.
const FIRST_WAIT: f64 = 2.0;
const LONGEST_WAIT: f64 = 30.0;

/// A `Retry` that tries again by itself.
fn patient_retry() -> Retry {
    let retry = Retry::new();
    let mut wait = FIRST_WAIT;
    effect(move || {
        retry.has_failed().then_some(())?;
        let timer = set_timeout_with_handle(move || retry.clear(), Duration::from_secs_f64(wait)).ok()?;
        wait = LONGEST_WAIT.min(2.0 * wait);
        on_cleanup(move || timer.clear());
        Some(())
    });
    retry
}

impl Learn {
    /// A mark for each step.
    fn step_marks(self, lesson: Lesson) -> AnyView {
        let steps = lesson.last_step() + 1;
        let mark = move |step: usize| view! { <i class:reached=move || step <= self.step.get()></i> };
        view! {
            <div
                class="step-marks"
                role="img"
                aria-label=move || format!("Step {} of {steps}", self.step.get() + 1)
            >
                {(0..steps).map(mark).collect_view()}
            </div>
        }
        .into_any()
    }

    fn words(self, place: usize, step: Memo<usize>) -> AnyView {
        let lesson = COURSE[place].lesson;
        let words = move |step: usize| match lesson.paragraphs().nth(step) {
            Some(line) => text::paragraph(line),
            None => text::quiz(lesson, move || self.record(|progress| progress.finish(lesson))),
        };
        let contents = view! {
            <p class="eyebrow">
                {format!("Lesson {} of {} · {}", place + 1, COURSE.len(), lesson.part())}
            </p>
            {heading(lesson.title())}
            {self.step_marks(lesson)}
            <div class="step-text" aria-live="polite">
                {case(move || step.get(), words)}
            </div>
        };
        self.article(contents.into_any())
    }

    /// Back and Continue. Beyond the ends of a lesson they lead to its neighbours.
    fn pager(self, place: usize) -> AnyView {
        let is_last = move || self.step.get() >= COURSE[place].lesson.last_step();
        let back = move || match self.step.get_untracked() {
            0 => self.go_to(&link_to(place.checked_sub(1))),
            step => self.step.set(step - 1),
        };
        let go_on = move |_| match untrack(is_last) {
            true => self.go_to(&link_to(Some(place + 1))),
            false => *self.step.write() += 1,
        };
        let label = move || match is_last() {
            false => "Continue",
            true if place + 1 < COURSE.len() => "Next lesson",
            true => "Finish",
        };
        let go_on = view! {
            <button class="primary" on:click=go_on>
                {label}
            </button>
        };
        group("step-buttons", vec![button("Back", back), go_on.into_any()])
    }

    fn neighbours(self, place: usize) -> AnyView {
        let link = |words: &'static str, to: Option<usize>| self.link("", link_to(to), words.into_any());
        view! {
            <nav aria-label="Lessons">
                {place.checked_sub(1).map(|before| link("Previous lesson", Some(before)))}
                {link("All lessons", None)}
                {(place + 1 < COURSE.len()).then(|| link("Next lesson", Some(place + 1)))}
            </nav>
        }
        .into_any()
    }

    pub(super) fn lesson(self, place: usize) -> AnyView {
        let lesson = COURSE[place].lesson;
        // As the page changes to another lesson, this one must not follow the other's step.
        let step = Memo::new(move |before: Option<&usize>| match before {
            Some(&before) if self.place.get() != Some(place) => before,
            _ => self.step.get(),
        });
        let context = Context { learn: self, step, retry: patient_retry() };
        context.on_step(move |step| self.record(|progress| progress.visit(lesson, step)));
        let Figure { action, commentary: sentence, pictures, controls } = (COURSE[place].figure)(context);
        let further = lesson.link().map(|(words, address)| view! { <a href=address>{words}</a> }.into_any());
        view! {
            <div class="lesson" data-lesson=lesson.name>
                <div class="guide">
                    {self.words(place, step)} {self.pager(place)}
                    {group("lesson-controls", controls)}
                    <footer>{all(further)} {own_problem()} {self.neighbours(place)}</footer>
                </div>
                <section class="scene" aria-label="Figure">
                    <div class="action">{action}</div>
                    {commentary(move || sentence.get())}
                    {failure(
                        "This figure could not be loaded, and will be tried again shortly.",
                        context.retry,
                    )}
                    {pictures}
                </section>
            </div>
        }
        .into_any()
    }
}

/// Says why the lessons do not show the problem that the user has chosen, and where it is.
fn own_problem() -> AnyView {
    when(
        || workspace().chosen.read().is_some() && !shell().presenting.get(),
        || {
            view! {
                <p class="hint">
                    "Lessons use their own examples. "
                    <a href="#/solve">"Back to your own problem"</a>
                </p>
            }
            .into_any()
        },
    )
}
