//! Sentences whose highlighted phrases open their controls.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::controls::{all, when};
use super::icon::Icon;
use crate::plot::Ink;
use crate::web::page::shell::shell;

pub fn sentence(parts: Vec<AnyView>) -> AnyView {
    view! { <div class="sentence">{parts}</div> }.into_any()
}

/// The plain words between two phrases, with their spaces.
pub fn words(text: &'static str) -> AnyView {
    text.into_any()
}

/// A highlighted phrase. `label` names what it chooses, and `contents` is given a callback that closes it again.
pub fn phrase(
    label: &str,
    words: Signal<String>,
    contents: impl Fn(Callback<()>) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    phrase_of(label.into(), words, None, Box::new(contents))
}

/// The same in the colour of the marks that it names.
pub fn coloured_phrase(
    label: &str,
    words: Signal<String>,
    ink: Signal<Ink>,
    contents: impl Fn(Callback<()>) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    phrase_of(label.into(), words, Some(ink), Box::new(contents))
}

/// Whether the event came through the element, or through the meaning of a term, which may have been opened from it.
/// The path is asked, since the target may have left the page by now.
fn came_through(event: &web_sys::Event, holder: &web_sys::Element) -> bool {
    event
        .composed_path()
        .iter()
        .filter_map(|part| part.dyn_into::<web_sys::Element>().ok())
        .any(|part| part == *holder || part.matches(".meaning, .veil, input[type=file]") == Ok(true))
}

fn phrase_of(
    label: String,
    words: Signal<String>,
    ink: Option<Signal<Ink>>,
    contents: Box<dyn Fn(Callback<()>) -> AnyView + Send + Sync>,
) -> AnyView {
    let label = StoredValue::new(label);
    let holder = NodeRef::<leptos::html::Span>::new();
    let opener = NodeRef::<leptos::html::Button>::new();
    // Where the controls lie while they are open. They stay there while the phrase changes its length.
    let corner = RwSignal::new(None::<[f64; 2]>);
    let close = Callback::new(move |()| {
        corner.set(None);
        if let Some(opener) = opener.get_untracked() {
            let _ = opener.focus();
        }
    });
    let toggle = move |_| {
        let edges = opener.get_untracked().map(|opener| opener.get_bounding_client_rect());
        let is_open = corner.get_untracked().is_some();
        corner.set(edges.filter(|_| !is_open).map(|edges| [edges.left(), edges.bottom()]));
    };
    let keyed = move |event: web_sys::KeyboardEvent| {
        let is_explaining = shell().term.read_untracked().is_some();
        if event.key() == "Escape" && corner.get_untracked().is_some() && !is_explaining {
            event.prevent_default();
            close.run(());
        }
    };
    let close_if_elsewhere = move |event: &web_sys::Event| {
        if holder.try_get_untracked().flatten().is_some_and(|holder| !came_through(event, &holder)) {
            corner.set(None);
        }
    };
    let popover = move || {
        // A click and not a press closes it, so that a field can first report what was typed.
        let clicks = window_event_listener(ev::click, move |event| close_if_elsewhere(&event));
        let keys = window_event_listener(ev::keyup, move |event| {
            if event.key() == "Tab" {
                close_if_elsewhere(&event);
            }
        });
        on_cleanup(move || {
            clicks.remove();
            keys.remove();
        });
        let [left, top] = corner.get().unwrap_or_default();
        view! {
            <div
                class="popover"
                role="dialog"
                aria-label=format!("{}: choices", label.read_value())
                style=format!("--left:{left}px;--top:{top}px")
            >
                <header>
                    <h2>{label.get_value()}</h2>
                    {Icon::Close.button("Close these choices", move || close.run(()))}
                </header>
                {contents(close)}
            </div>
        }
        .into_any()
    };
    view! {
        <span node_ref=holder on:keydown=keyed>
            <button
                class="phrase"
                node_ref=opener
                style=move || ink.map(|ink| format!("--ink:{}", ink.get().css()))
                aria-label=move || format!("{}: {}", label.read_value(), words.read())
                aria-haspopup="dialog"
                aria-expanded=move || corner.read().is_some().to_string()
                on:click=toggle
            >
                {words}
            </button>
            {when(move || corner.read().is_some(), popover)}
        </span>
    }
    .into_any()
}

/// One of several choices, with a line that explains it.
pub fn option(
    title: &str,
    description: &str,
    is_chosen: impl Fn() -> bool + Send + Sync + 'static,
    choose: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    option_of(title.into(), description.into(), Signal::derive(is_chosen), Callback::new(move |()| choose()))
}

fn option_of(title: String, description: String, is_chosen: Signal<bool>, choose: Callback<()>) -> AnyView {
    view! {
        <button
            class="option"
            aria-label=title.clone()
            aria-description=description.clone()
            aria-pressed=move || is_chosen.get().to_string()
            on:click=move |_| choose.run(())
        >
            <b>{title.clone()}</b>
            <small>{description.clone()}</small>
        </button>
    }
    .into_any()
}

pub fn options(label: &'static str, options: impl IntoIterator<Item = AnyView>) -> AnyView {
    let options = all(options);
    view! {
        <div class="options" role="group" aria-label=label>
            {options}
        </div>
    }
    .into_any()
}
