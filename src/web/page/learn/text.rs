//! A lesson's words, and its question.

use leptos::prelude::*;

use crate::state::lessons::{Answer, Lesson};
use crate::web::page::parts::controls::{all, heading};
use crate::web::page::parts::words::term;

fn paragraph(line: &'static str) -> AnyView {
    let span = |(place, text): (usize, &'static str)| {
        if place % 2 == 1 { view! { <strong>{term(text)}</strong> }.into_any() } else { text.into_any() }
    };
    view! { <p>{all(line.split('*').enumerate().map(span))}</p> }.into_any()
}

pub(super) fn prose(lesson: Lesson) -> AnyView {
    all(std::iter::once(heading(lesson.title())).chain(lesson.paragraphs().map(paragraph)))
}

pub(super) fn quiz(lesson: Lesson) -> AnyView {
    let chosen = RwSignal::new(None::<(bool, &'static str)>);
    let answer = move |Answer { words, is_right, reason }| {
        let own = Some((is_right, reason));
        view! {
            <button
                aria-pressed=move || (chosen.get() == own).to_string()
                on:click=move |_| chosen.set(own)
            >
                {words}
            </button>
        }
    };
    let reply = move || {
        chosen.get().map(|(right, reason)| format!("{} {reason}", if right { "✓ Right." } else { "✗ Not quite." }))
    };
    view! {
        <fieldset class="quiz">
            <legend>{lesson.question()}</legend>
            {lesson.answers().map(answer).collect_view()}
            <p role="status" class:good=move || chosen.get().is_some_and(|chosen| chosen.0)>
                {reply}
            </p>
        </fieldset>
    }
    .into_any()
}
