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
    // The browser reports a closing only at its next frame, and by then the dialog may have been asked to open again.
    let own_closings = StoredValue::new(0);
    effect(move || {
        let element = element.get()?;
        if is_open.get() {
            element.show_modal().ok()?
        } else if element.open() {
            *own_closings.write_value() += 1;
            element.close()
        }
        Some(())
    });
    let closed = move |_| match own_closings.try_get_value() {
        Some(0) if element.get_untracked().is_some_and(|element| !element.open()) => is_open.set(false),
        Some(0) | None => {}
        Some(count) => own_closings.set_value(count - 1),
    };
    view! {
        <dialog class=format!("sheet {class}") node_ref=element aria-label=title on:close=closed>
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
