//! Two sentences for a newcomer, until they are dismissed.

use leptos::prelude::*;

use crate::web::page::parts::controls::when;
use crate::web::page::parts::icon::Icon;
use crate::web::page::parts::words::term;

/// A stored form: the key is there once this version of the words has been dismissed.
const DISMISSED: &str = "hublab-intro-1";

#[derive(Clone, Copy)]
pub(super) struct Intro(RwSignal<bool>);

impl Intro {
    pub fn new() -> Self {
        let stored = window().local_storage().ok().flatten().and_then(|storage| storage.get_item(DISMISSED).ok()?);
        Self(RwSignal::new(stored.is_none()))
    }

    fn dismiss(self) {
        self.0.set(false);
        if let Ok(Some(storage)) = window().local_storage() {
            let _ = storage.set_item(DISMISSED, "dismissed");
        }
    }

    pub fn view(self) -> AnyView {
        let words = move || {
            view! {
                <section class="card intro" aria-label="What this is">
                    <p>
                        "Airlines and parcel services cannot link every pair of places, so they gather all flow at a few "
                        {term("hubs")}
                        ". Which places should be the hubs, and which hub should serve each "
                        {term("spoke")} ", so that it all costs least? "
                        <a href="#/learn?lesson=why-hubs">"Start with the first lesson"</a>
                    </p>
                    {Icon::Close.button("Dismiss the introduction", move || self.dismiss())}
                </section>
            }
            .into_any()
        };
        when(move || self.0.get(), words)
    }
}
