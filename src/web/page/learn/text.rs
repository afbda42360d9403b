//! A lesson's words. Its file has a title, then one paragraph on each line, with `*` around a new term. A line with
//! `?` first is the question, and one with `+` or `-` is a right or a wrong answer, then `|` and the reason.

use leptos::prelude::*;

use crate::web::page::parts::controls::{all, heading};
use crate::web::page::parts::words::term;

pub(super) fn title(lesson: &'static str) -> &'static str {
    lesson.lines().next().unwrap_or_default()
}

fn paragraph(line: &'static str) -> AnyView {
    let span = |(place, text): (usize, &'static str)| {
        if place % 2 == 1 { view! { <strong>{term(text)}</strong> }.into_any() } else { text.into_any() }
    };
    view! { <p>{all(line.split('*').enumerate().map(span))}</p> }.into_any()
}

pub(super) fn view(lesson: &'static str) -> AnyView {
    let (prose, quiz) = lesson.split_once("\n? ").unwrap_or((lesson, ""));
    let chosen = RwSignal::new(None::<(bool, &'static str)>);
    let answer = move |line: &'static str| {
        let (text, reason) = line.get(2..)?.split_once(" | ")?;
        let own = Some((line.starts_with('+'), reason));
        Some(view! {
            <button
                aria-pressed=move || (chosen.get() == own).to_string()
                on:click=move |_| chosen.set(own)
            >
                {text}
            </button>
        })
    };
    let reply = move || {
        chosen.get().map(|(right, reason)| format!("{} {reason}", if right { "✓ Right." } else { "✗ Not quite." }))
    };
    view! {
        {heading(title(lesson))}
        {all(prose.lines().skip(1).filter(|line| !line.is_empty()).map(paragraph))}
        <fieldset class="quiz">
            <legend>{title(quiz)}</legend>
            {quiz.lines().skip(1).filter_map(answer).collect_view()}
            <p role="status" class:good=move || chosen.get().is_some_and(|chosen| chosen.0)>
                {reply}
            </p>
        </fieldset>
    }
    .into_any()
}
