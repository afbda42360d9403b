//! A lesson's words, and its question.

use leptos::prelude::*;

use crate::state::learn::{Answer, Lesson};
use crate::web::page::shell::shell;
use crate::web::page::widgets::words::{term, with_marks};

/// Words between stars are terms.
pub(super) fn paragraph(line: &str) -> AnyView {
    let line = shell().instruction(line);
    let mut parts = line.split('*');
    let mut views = vec![parts.next().unwrap_or_default().to_owned().into_any()];
    while let Some(words) = parts.next() {
        let strong = view! { <strong>{term(words)}</strong> }.into_any();
        let (strong, rest) = with_marks(strong, parts.next().unwrap_or_default());
        views.extend([strong, rest.to_owned().into_any()]);
    }
    view! { <p>{views}</p> }.into_any()
}

pub(super) fn quiz(lesson: Lesson, on_right_answer: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let chosen = RwSignal::new(None::<(bool, &'static str)>);
    let answer = move |Answer { words, is_right, reason }| {
        let own = Some((is_right, reason));
        let choose = move |_| {
            chosen.set(own);
            if is_right {
                on_right_answer();
            }
        };
        view! {
            <button aria-pressed=move || (chosen.get() == own).to_string() on:click=choose>
                {words}
            </button>
        }
    };
    let reply = move || {
        let (is_right, reason) = chosen.get()?;
        let verdict = if is_right { "✓ Correct." } else { "✗ Not quite." };
        Some(format!("{verdict} {}", shell().instruction(reason)))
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
