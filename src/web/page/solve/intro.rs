//! A few words for a newcomer, until they are dismissed.

use leptos::prelude::*;

use super::Solve;
use crate::run::Method;
use crate::text::count;
use crate::web::page::browser::local;
use crate::web::page::widgets::controls::when;
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::words::term;

/// A stored form: the key is there once the introduction has been dismissed.
const DISMISSED: &str = "hublab-intro-1";

pub(super) fn is_wanted() -> bool {
    local::get(DISMISSED).is_none()
}

impl Solve {
    fn how_hubs_are_found(self) -> String {
        match self.method() {
            Method::Classic => format!(
                "Here, evolution finds the hubs: {} candidate networks breed and compete.",
                count(self.settings.read().population)
            ),
            Method::Memetic => "Here, evolution finds the hubs, helped by local search.".into(),
            Method::Exact => "Here, branch and bound finds the best hubs by ruling out all others.".into(),
            method => {
                format!("Here, {} looks for the hubs, with one network at a time.", method.title().to_lowercase())
            }
        }
    }

    pub(super) fn intro(self) -> AnyView {
        let dismiss = move || {
            self.shows_intro.set(false);
            local::set(DISMISSED, "dismissed");
        };
        let words = move || {
            view! {
                <section class="intro" aria-label="Introduction">
                    <p>
                        "Airlines and parcel services cannot link every pair of places, so they route their \
                         traffic through " {term("hubs")} ". " {move || self.how_hubs_are_found()}
                        " " <a href="#/learn">"Start the course"</a>
                    </p>
                    {Icon::Close.button("Dismiss the introduction", dismiss)}
                </section>
            }
            .into_any()
        };
        when(move || self.shows_intro.get(), words)
    }
}
