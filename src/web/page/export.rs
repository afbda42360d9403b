//! What a view can save: its data, and each picture that is on the screen.

use std::sync::OnceLock;

use leptos::prelude::*;

use super::download;
use super::shell::shell;
use crate::plot::Part;
use crate::state::Tab;

pub(super) struct Export {
    pub label: String,
    pub save: Callback<()>,
}

pub(super) fn nothing_yet() {
    shell().warn("There is nothing to download yet. Start a run first.");
}

impl Export {
    pub fn new(label: &str, save: impl Fn() + Send + Sync + 'static) -> Self {
        Self { label: label.into(), save: Callback::new(move |()| save()) }
    }

    pub fn text(label: &str, file: &'static str, text: impl Fn() -> Option<String> + Send + Sync + 'static) -> Self {
        Self::new(label, move || text().map_or_else(nothing_yet, |text| download::text(file, &text)))
    }
}

/// A picture that can be saved as a slide.
#[derive(Clone)]
pub(super) struct Exhibit {
    /// Tells it from the others.
    id: usize,
    pub tab: Tab,
    /// In the list of downloads, and as the file's name.
    pub name: Signal<String>,
    /// The problem and the seed, where they are not those of the view's run.
    pub context: Option<Signal<String>>,
    /// The slide's title and its pictures.
    pub make: Callback<(), Option<(String, Vec<Part>)>>,
}

/// The pictures that can be exported, in the order of the page.
pub(super) fn exhibits() -> RwSignal<Vec<Exhibit>> {
    static EXHIBITS: OnceLock<RwSignal<Vec<Exhibit>>> = OnceLock::new();
    *EXHIBITS.get_or_init(RwSignal::default)
}

/// Offers a slide under Share, for as long as the part of the page that calls this is there.
pub(super) fn exhibit(
    name: impl Into<Signal<String>>,
    make: impl Fn() -> Option<(String, Vec<Part>)> + Send + Sync + 'static,
) {
    exhibit_apart(name, None, make);
}

/// The same for a picture that has a context of its own.
pub(super) fn exhibit_apart(
    name: impl Into<Signal<String>>,
    context: Option<Signal<String>>,
    make: impl Fn() -> Option<(String, Vec<Part>)> + Send + Sync + 'static,
) {
    let exhibits = exhibits();
    let id = exhibits.read_untracked().last().map_or(0, |last| last.id + 1);
    let exhibit = Exhibit {
        id,
        tab: shell().tab.get_untracked(),
        name: name.into(),
        context,
        make: Callback::new(move |()| make()),
    };
    exhibits.write().push(exhibit);
    on_cleanup(move || exhibits.write().retain(|exhibit| exhibit.id != id));
}
