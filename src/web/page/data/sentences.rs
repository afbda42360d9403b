//! The Data view's sentences: which instance is edited, or which files are read.

use leptos::prelude::*;

use super::Data;
use crate::error::Result;
use crate::formats::project::Setup;
use crate::formats::saved_csv::TEMPLATE;
use crate::model::{Factors, Instance, Matrix, Parts, Positions};
use crate::state::Choice;
use crate::text::{counted, listed, shortened};
use crate::web::page::download;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, group, text, when};
use crate::web::page::widgets::picker::{FileChooser, picker};
use crate::web::page::widgets::sentence::{phrase, sentence, words};
use crate::web::page::widgets::terms::chips;

/// More files than this are counted, and not named.
const MOST_FILES_NAMED: usize = 2;

/// One node, since an instance cannot have none.
fn blank() -> Result<Instance> {
    let zero = Matrix::new(1, vec![0.0]);
    let parts = Parts {
        factors: Factors { transfer: 0.6, ..Factors::ONES },
        fixed_cost: Some(vec![2000.0]),
        positions: Some(Positions::planar(vec![[50.0, 50.0]])),
        ..Parts::new("My network", zero.clone(), zero)
    };
    parts.check()
}

impl Data {
    fn paste_box(self) -> AnyView {
        let pasted = move |event| {
            let area: web_sys::HtmlTextAreaElement = event_target(&event);
            let cells = area.value();
            if cells.trim().contains('\n') {
                area.set_value("");
                self.import.reader.paste(&cells);
            }
        };
        view! {
            <textarea
                rows="2"
                aria-label="Paste cells from a spreadsheet"
                placeholder="Or paste cells from a spreadsheet, or a Hublab link, here"
                on:input=pasted
            ></textarea>
        }
        .into_any()
    }

    fn own_data(self, files: FileChooser, close: Callback<()>) -> AnyView {
        let reader = self.import.reader;
        let start_from_scratch = move || {
            close.run(());
            if let Some(blank) = shell().report(blank()) {
                self.adopt(&blank, Setup::default());
            }
        };
        let template = button("Download a template", || download::text("template.csv", TEMPLATE));
        all([
            files.button(),
            when(move || reader.can_reopen(), move || button("Reopen your last files", move || reader.reopen())),
            self.paste_box(),
            group("row", vec![template, button("Start from scratch", start_from_scratch)]),
        ])
    }

    pub(super) fn sentence(self, files: FileChooser) -> AnyView {
        let subject = self.subject;
        let instance = text(move || subject.choice.read().as_ref().map_or("loading…".into(), Choice::instance_phrase));
        sentence(vec![
            words("Edit "),
            phrase("Instance", instance, move |_| picker(subject)),
            words(" or bring "),
            phrase("Your data", "your own data".into(), move |close| self.own_data(files, close)),
            chips(subject),
        ])
    }

    pub(super) fn preview_sentence(self, files: FileChooser) -> AnyView {
        let import = self.import;
        let names = text(move || match import.reader.names() {
            names if names.len() > MOST_FILES_NAMED => counted(names.len(), "file"),
            names => listed(names.iter().map(|name| shortened(name, 24)), "and"),
        });
        sentence(vec![
            words("Read "),
            phrase("Files", names, move |_| all([import.files(), files.button(), self.paste_box()])),
            words(" and use "),
            import.rows_phrase(),
            import.answers(),
        ])
    }
}
