//! The downloads of the Share dialog.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::plot::Slide;
use crate::web::page::app::App;
use crate::web::page::browser::site;
use crate::web::page::download;
use crate::web::page::export::exhibits;
use crate::web::page::export::{Exhibit, Export, nothing_yet};
use crate::web::page::library::backup;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, group, live};
use crate::web::page::widgets::dialog::section;
use crate::web::page::widgets::paint;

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
        Some(file) => download::blob(site::SINGLE_FILE, &file),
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
        let exhibits = exhibits().get().into_iter().filter(|exhibit| exhibit.tab == shell().tab.get());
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
