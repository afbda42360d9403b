//! What a view can save.

use leptos::prelude::*;

use super::browser;
use super::parts::canvas;
use super::shell::shell;
use crate::plot::Picture;

pub(super) struct Export {
    pub label: String,
    pub save: Callback<()>,
}

fn nothing_yet() {
    shell().warn("There is nothing to export yet: run something first.");
}

impl Export {
    pub fn new(label: &str, save: impl Fn() + Send + Sync + 'static) -> Self {
        Self { label: label.into(), save: Callback::new(move |()| save()) }
    }

    pub fn text(label: &str, file: &'static str, text: impl Fn() -> Option<String> + Send + Sync + 'static) -> Self {
        Self::new(label, move || text().map_or_else(nothing_yet, |text| browser::download(file, &text)))
    }

    /// As PNG and as SVG.
    pub fn pictures<P: Picture>(
        title: &'static str,
        picture: impl Fn() -> Option<P> + Copy + Send + Sync + 'static,
    ) -> [Self; 2] {
        ["PNG", "SVG"].map(|kind| {
            let save = move || {
                picture().map_or_else(nothing_yet, |picture| {
                    canvas::save(&format!("{title}.{kind}").to_lowercase(), &picture)
                })
            };
            Self::new(&format!("{title} as {kind}"), save)
        })
    }
}
