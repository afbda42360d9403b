//! The Data view: reading the user's files, and editing any instance.

mod editor;
mod edits;
mod facts;
mod grid;
mod import;
mod sentences;
mod shortcuts;
mod side;

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser;
use super::export::Export;
use super::problem::Subject;
use super::shell::{effect, shell};
use super::solve::EXAMPLE;
use super::widgets::controls::{all, case};
use super::widgets::frame::{Frame, Parts};
use super::widgets::picker::FileChooser;
use crate::error::Result;
use crate::formats::project::Setup;
use crate::formats::saved_csv::TEMPLATE;
use crate::model::Instance;
use crate::plot::{NetworkMap, Xy};
use crate::run::Settings;
use crate::run::scenarios::restored_search;
use crate::state::{Address, Tab};
use crate::web::page::download;
use crate::web::page::library::library;
use crate::web::page::workspace::workspace;
use crate::web::protocol::codec::Form;
use edits::Edits;
use import::Import;

/// How far the map reaches around a single node.
const MARGIN: f64 = 50.0;

#[derive(Clone, Copy)]
pub(super) struct Data {
    pub subject: Subject,
    edits: Edits,
    import: Import,
    /// Goes to the Solve view, and solves the chosen problem, perhaps with a project's search.
    solve: Callback<Option<Settings>>,
    node: RwSignal<Option<usize>>,
    /// What the map shows, which stays put while nodes move.
    extent: Memo<Option<[Xy; 2]>>,
    tab: RwSignal<editor::Pane>,
    frame: Frame,
}

impl Data {
    pub fn new(solve: Callback<Option<Settings>>) -> Self {
        let subject = Subject::new(Tab::Data, EXAMPLE);
        let edits = Edits::new(subject);
        let extent = Memo::new(move |_| {
            let [low, high] = NetworkMap::new(edits.start.get()?.0, Arc::default()).extent();
            Some(if low == high {
                [low.map(|side| side - MARGIN), high.map(|side| side + MARGIN)]
            } else {
                [low, high]
            })
        });
        let node = RwSignal::new(None);
        effect(move || {
            edits.start.track();
            node.set(None);
        });
        effect(move || {
            let size = subject.size();
            node.update(|node| *node = node.filter(|&node| node < size));
        });
        Self {
            subject,
            edits,
            import: Import::new(),
            solve,
            node,
            extent,
            tab: RwSignal::default(),
            frame: Frame::new(),
        }
    }

    /// Adds a new instance to the user's own, and makes it the problem.
    fn adopt(self, instance: &Instance, setup: Setup) {
        self.import.reader.close();
        shell().report(workspace().adopt(instance, setup));
    }

    pub fn context(self) -> String {
        match self.import.instance.get().filter(|_| self.is_previewing()) {
            Some(previewed) => previewed.name().into(),
            None => self.subject.description(),
        }
    }

    pub fn is_previewing(self) -> bool {
        self.import.reader.is_open()
    }

    pub fn open_files(self, files: &web_sys::FileList) {
        workspace().show_in(Tab::Data);
        self.import.reader.open(files);
    }

    pub fn paste(self, text: String) {
        workspace().show_in(Tab::Data);
        self.import.reader.paste(&text);
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let request = self.subject.request_in(&mut address)?;
        address.into_settings(Settings::classic())?;
        self.subject.open(request, || {});
        Ok(())
    }

    /// The instance on the screen, with the changes made.
    async fn save(self, form: Form, ending: &str) -> Option<()> {
        let is_previewing = untrack(|| self.is_previewing());
        let shown = if is_previewing { self.import.instance } else { self.subject.instance };
        let instance = shown.get_untracked()?;
        let text = shell().report(library().codec.write(&instance.0, form).await)??;
        download::text(&format!("{}.{ending}", instance.name()), &text);
        if !is_previewing && untrack(|| self.subject.specification()).hubs.is_some() {
            shell().tell(
                "The file holds the instance with your changes, but not the number of hubs. A project file \
                keeps both.",
            );
        }
        Some(())
    }

    pub fn exports(self) -> Vec<Export> {
        let save = move |form: Form, ending: &'static str| {
            spawn_local(async move {
                self.save(form, ending).await;
            });
        };
        let project = move || match self.subject.choice.get_untracked().filter(|_| !untrack(|| self.is_previewing())) {
            Some(choice) => workspace().save_project(&choice, None),
            None => shell()
                .warn("These files are only a preview so far. Use them first, and then you can save the project."),
        };
        vec![
            Export::new("Project", project),
            Export::new("Instance as JSON", move || save(Form::Json, "json")),
            Export::new("Instance as CSV", move || save(Form::Csv, "csv")),
            Export::text("Template to fill in", "template.csv", || Some(TEMPLATE.into())),
        ]
    }

    /// Makes the previewed instance the problem.
    fn accept(self, is_to_solve: bool) {
        let Some((instance, setup)) = untrack(|| self.import.problem()) else { return };
        let is_project = untrack(|| self.import.is_project());
        let search = is_project.then(|| shell().report(restored_search(&setup.search))).flatten();
        // A project gives the same answers everywhere, so nothing that was pinned here joins it.
        if is_project {
            workspace().today.set(None);
            workspace().scenarios.set(Vec::new());
        }
        self.import.reader.put_aside();
        self.adopt(&instance, setup);
        if is_to_solve {
            self.solve.run(search);
        }
    }

    fn preview_parts(self, files: FileChooser) -> Parts {
        // In one column the tables would push the main button far down, so there they follow it.
        let is_narrow = browser::media("(max-width: 1000px)");
        Parts {
            sentences: self.preview_sentence(files),
            stage: self.import.stage(files, is_narrow.into()),
            controls: self.import.controls(Callback::new(move |is_to_solve| self.accept(is_to_solve))),
            summary: self.import.summary(),
            details: all([self.import.details(is_narrow.into()), self.preview_sections()]),
        }
    }

    fn editor_parts(self, files: FileChooser) -> Parts {
        Parts {
            sentences: self.sentence(files),
            stage: self.editor(),
            controls: self.controls(files),
            summary: self.summary(),
            details: self.sections(),
        }
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let files = FileChooser::new(open_files);
        let frame = move |is_previewing: bool| {
            self.frame.view("data", if is_previewing { self.preview_parts(files) } else { self.editor_parts(files) })
        };
        all([case(move || self.is_previewing(), frame), files.view()])
    }
}
