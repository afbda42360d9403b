//! Words that explain themselves: a term of art has a dotted line, and opens its meaning from the glossary.

use leptos::prelude::*;

use super::icon::Icon;
use super::live::{all, live};
use crate::state::{Definition, Piece, pieces};
use crate::web::page::shell::{Opened, shell};

fn underlined(words: String, definition: &'static Definition) -> AnyView {
    let open = move |event: web_sys::MouseEvent| {
        let edges = event_target::<web_sys::Element>(&event).get_bounding_client_rect();
        // A term may stand in a label, whose control the click is not meant for.
        event.prevent_default();
        shell().term.set(Some(Opened { definition, left: edges.left(), top: edges.top(), bottom: edges.bottom() }));
    };
    view! {
        <button
            class="term"
            aria-haspopup="dialog"
            aria-description="Explains this term"
            on:click=open
        >
            {words}
        </button>
    }
    .into_any()
}

/// These words as one term, where the glossary has it.
pub fn term(words: &str) -> AnyView {
    match Definition::of(words) {
        Some(definition) => underlined(words.into(), definition),
        None => words.to_owned().into_any(),
    }
}

/// A browser may break a line after any button, even before a comma. This ties a term to the marks that follow it, and
/// gives the rest of the text.
pub fn with_marks(term: AnyView, following: &str) -> (AnyView, &str) {
    let rest = following.trim_start_matches(['.', ',', ';', ':', '?', ')']);
    let marks = &following[..following.len() - rest.len()];
    if marks.is_empty() {
        return (term, rest);
    }
    (view! { <span class="unbroken">{term}{marks.to_owned()}</span> }.into_any(), rest)
}

/// `plain` shows the words between the terms.
fn with_terms(text: &str, plain: fn(&str) -> AnyView) -> AnyView {
    let mut views: Vec<AnyView> = Vec::new();
    let mut pieces = pieces(text).into_iter().peekable();
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Words(words) => views.push(plain(&words)),
            Piece::Term(words, definition) => {
                let following = match pieces.next_if(|next| matches!(next, Piece::Words(_))) {
                    Some(Piece::Words(following)) => following,
                    _ => String::new(),
                };
                let (term, rest) = with_marks(underlined(words, definition), &following);
                views.push(term);
                if !rest.is_empty() {
                    views.push(plain(rest));
                }
            }
        }
    }
    all(views)
}

/// The text, with the glossary's terms found in it.
pub fn explained(text: &str) -> AnyView {
    with_terms(text, |words| words.to_owned().into_any())
}

fn bold_if_figure(word: &str) -> AnyView {
    let figure = word.trim_end_matches([' ', '.', ',', ';', ':']);
    let is_figure = figure.trim_start_matches(['+', '−']).starts_with(|first: char| first.is_ascii_digit());
    if !is_figure {
        return word.to_owned().into_any();
    }
    view! {
        <b>{figure.to_owned()}</b>
        {word[figure.len()..].to_owned()}
    }
    .into_any()
}

/// A sentence that follows a run, with its figures in bold.
pub fn caption(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    let text = Memo::new(move |_| text());
    live(move || with_terms(&text.read(), |words| all(words.split_inclusive(' ').map(bold_if_figure))))
}

/// The meaning of the term that was last pressed, beside it.
pub fn meaning() -> AnyView {
    live(|| {
        let Some(Opened { definition, left, top, bottom }) = shell().term.get() else { return ().into_any() };
        let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
        let down = if top > height / 2.0 {
            format!("bottom:{}px", height - top + 6.0)
        } else {
            format!("top:{}px", bottom + 6.0)
        };
        view! {
            <div class="veil above" on:click=|_| shell().term.set(None)></div>
            <div
                class="meaning"
                role="dialog"
                aria-label=definition.title
                style=format!("--left:{left}px;{down}")
            >
                <header>
                    <b>{definition.title}</b>
                    {Icon::Close.button("Close the explanation", || shell().term.set(None))}
                </header>
                <p role="status">{definition.meaning}</p>
            </div>
        }
        .into_any()
    })
}
