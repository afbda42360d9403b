//! What a view can save: its data, and each picture that is on the screen.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::app::App;
use super::browser::{self, site};
use super::library::backup;
use super::shell::shell;
use super::widgets::controls::{all, button, group, live};
use super::widgets::dialog::section;
use super::widgets::paint;
use crate::plot::{Part, Slide};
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
        Self::new(label, move || text().map_or_else(nothing_yet, |text| browser::download(file, &text)))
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
    context: Option<Signal<String>>,
    /// The slide's title and its pictures.
    make: Callback<(), Option<(String, Vec<Part>)>>,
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
    let exhibits = shell().exhibits;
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

impl Exhibit {
    /// `context` names the problem and the seed, and `ending` is `png` or `svg`.
    fn save(&self, context: String, ending: &str) {
        let Some((title, parts)) = self.make.try_run(()).flatten().filter(|(_, parts)| !parts.is_empty()) else {
            return nothing_yet();
        };
        let context = self.context.map_or(context, |own| own.get_untracked());
        let name = self.name.get_untracked().to_lowercase();
        paint::save(&format!("{name}.{ending}"), &Slide { title, context, parts });
    }
}

/// Fetched and then saved, since a plain download would pass the service worker by and fail offline.
async fn save_single_file() {
    match site::blob(site::SINGLE_FILE).await {
        Some(file) => browser::download_blob(site::SINGLE_FILE, &file),
        None => shell().warn("The file could not be downloaded. Check your connection, and try again."),
    }
}

/// The downloads of the Share dialog. Each closes the dialog, which would cover any message about it.
pub(super) fn downloads(app: App, is_open: RwSignal<bool>) -> AnyView {
    let picture = move |exhibit: Exhibit| {
        let name = exhibit.name.get();
        let exhibit = StoredValue::new(exhibit);
        let formats = ["PNG", "SVG"].map(|format| {
            let save = move |_| {
                exhibit.read_value().save(app.context(), &format.to_lowercase());
                is_open.set(false);
            };
            view! {
                <button aria-label=format!("{name} as {format}") on:click=save>
                    {format}
                </button>
            }
        });
        view! {
            <div class="download-picture">
                <span>{name}</span>
                {formats}
            </div>
        }
        .into_any()
    };
    let file = move |export: Export| {
        button(&export.label, move || {
            export.save.run(());
            is_open.set(false);
        })
    };
    let described = move |export: Export, text: &'static str| {
        view! { <div class="download-described">{file(export)} <span class="muted">{text}</span></div> }.into_any()
    };
    let of_view = live(move || {
        let exhibits = shell().exhibits.get().into_iter().filter(|exhibit| exhibit.tab == shell().tab.get());
        let pictures: Vec<AnyView> = exhibits.map(picture).collect();
        let files: Vec<AnyView> = app.exports().into_iter().map(file).collect();
        all([
            all((!pictures.is_empty())
                .then(|| section("Download a picture", vec![group("download-pictures", pictures)]))),
            all((!files.is_empty()).then(|| section("Download the data", vec![group("download-files", files)]))),
        ])
    });
    let backup = Export::new("Back up your work", || spawn_local(backup::save()));
    let single_file = Export::new("Hublab as one file", || spawn_local(save_single_file()));
    let copies = vec![
        described(backup, "Saves everything that this browser stores for you."),
        all(site::offers_single_file().then(|| described(single_file, "Works offline, and needs no server."))),
    ];
    all([of_view, section("Keep a copy", copies)])
}
