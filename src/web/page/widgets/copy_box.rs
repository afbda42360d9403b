//! Text to copy, such as a link, with the button that copies it.

use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::controls::{all, live};
use crate::state::sharing::length_warning;
use crate::web::page::browser::clipboard;
use crate::web::page::shell::effect;

/// `label` names the field, and `noun` is what the button copies, as in "Copy link".
pub fn copy_box(label: &'static str, noun: &'static str, text: Signal<String>) -> AnyView {
    let field = NodeRef::<Input>::new();
    let is_copied = RwSignal::new(None);
    effect(move || {
        text.track();
        is_copied.set(None);
    });
    let copy = move |_| {
        if let Some(copying) = field.get_untracked().map(clipboard::copy) {
            spawn_local(async move { _ = is_copied.try_set(Some(copying.await)) });
        }
    };
    let outcome = move || {
        is_copied.get().map(|is_copied| match is_copied {
            true => format!("The {noun} was copied."),
            false => format!("The browser does not let Hublab copy here. The {noun} is selected, so you can copy it."),
        })
    };
    let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        <div class="copy-box">
            <input
                type="text"
                readonly
                aria-label=label
                node_ref=field
                prop:value=text
                on:focus=select
            />
            <button class:primary=noun == "link" on:click=copy>
                {format!("Copy {noun}")}
            </button>
            <p role="status">{outcome}</p>
        </div>
    }
    .into_any()
}

/// A link to copy, with a warning where it is too long for e-mail.
pub fn link_box(label: &'static str, link: Signal<String>) -> AnyView {
    let warning = move || length_warning(&link.read()).map(|text| view! { <p class="warning">{text}</p> }.into_any());
    all([copy_box(label, "link", link), live(move || all(warning()))])
}
