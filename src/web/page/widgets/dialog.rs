//! A panel that lies over the page until it is closed.

use leptos::html::Dialog;
use leptos::prelude::*;

use super::controls::when;
use super::icon::Icon;
use crate::web::page::shell::effect;

/// Its contents are built each time that it opens.
pub fn dialog(
    class: &'static str,
    title: Signal<String>,
    is_open: RwSignal<bool>,
    contents: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let element = NodeRef::<Dialog>::new();
    effect(move || {
        let element = element.get()?;
        if is_open.get() {
            element.show_modal().ok()?
        } else {
            element.close()
        }
        Some(())
    });
    view! {
        <dialog
            class=format!("sheet {class}")
            node_ref=element
            aria-label=title
            on:close=move |_| _ = is_open.try_set(false)
        >
            <header>
                <h2>{title}</h2>
                {Icon::Close.button("Close", move || is_open.set(false))}
            </header>
            <div class="scroll" tabindex="0" role="region" aria-label="Contents">
                {when(move || is_open.get(), contents)}
            </div>
        </dialog>
    }
    .into_any()
}

/// A part of a dialog, under its own heading.
pub fn section(title: &'static str, body: Vec<AnyView>) -> AnyView {
    view! {
        <section>
            <h3>{title}</h3>
            {body}
        </section>
    }
    .into_any()
}
