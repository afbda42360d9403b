//! Imports runs from another program. A worker reads the file and prices its networks, some thousands at a time.

use leptos::prelude::*;

use super::Experiment;
use crate::error::{Error, Result};
use crate::formats::runs;
use crate::model::Problem;
use crate::run::Stop;
use crate::state::{OWN, Tab};
use crate::study::Plan;
use crate::study::import::{Importer, Priced};
use crate::text::{count, counted, quoted, sentence};
use crate::web::page::browser::files;
use crate::web::page::jobs::workers;
use crate::web::page::jobs::{JobSlot, ReaderClient};
use crate::web::page::library::library;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{button, when};
use crate::web::page::workspace::workspace;
use crate::web::protocol::reader::{Listing, OpenFile, PriceRuns, ReadRuns};
use crate::web::protocol::solver::Solve;

const RUNS_AT_A_TIME: usize = 2500;

#[derive(Clone, Copy)]
pub(super) struct Importing {
    job: JobSlot,
    reader: ReaderClient,
    /// What is being done, and the share of the runs that are priced.
    progress: RwSignal<(String, Option<f64>)>,
}

impl Importing {
    pub fn new() -> Self {
        Self { job: JobSlot::new(), reader: ReaderClient::new(None), progress: RwSignal::default() }
    }

    pub fn view(self) -> AnyView {
        let cancel = move || {
            self.job.cancel();
            self.reader.release();
        };
        let progress = move || {
            view! {
                <div class="importing" data-testid="importing">
                    <p role="status">{move || self.progress.get().0}</p>
                    <progress aria-label="Import" value=move || self.progress.read().1></progress>
                    {button("Cancel", cancel)}
                </div>
            }
            .into_any()
        };
        when(move || self.job.is_busy(), progress)
    }

    /// The name in the plan of an instance that a file names, and the problem on it.
    async fn problem(plan: &Plan, word: &str) -> Result<(String, Problem)> {
        let own = || {
            let instances = library().own.names().into_iter().map(|name| format!("{OWN}{name}")).collect();
            Plan { instances, ..Plan::default() }.instance_called(word)
        };
        let name = plan.instance_called(word).or_else(|| untrack(own)).ok_or_else(|| {
            Error::invalid(format!(
                "there is no instance {}. Use a name such as cab25-a0.4-f100, or first open your own instance \
                 under Data",
                quoted(word)
            ))
        })?;
        let instance = match plan.files.get(&name) {
            Some(text) => library().codec.read(&name, text.clone()).await?,
            None => library().load(&name).await?.1,
        };
        Ok((name, Problem::specified(instance, plan.specification.clone())?))
    }

    /// Adds the runs of the file that the worker has just read.
    async fn price(self, plan: &mut Plan, file: &str, listing: &Listing) -> Result<()> {
        plan.take_criterion_of(file, listing.against)?;
        let mut importer = Importer::new(plan, file, listing.has_second_objective);
        let two_objectives = importer.has_two_objectives();
        let total: usize = listing.instances.iter().map(|listed| listed.runs).sum();
        let mut done = 0;
        for (instance, listed) in listing.instances.iter().enumerate() {
            let in_row = |error: Error| Error::file(format!("{file}, row {}", listed.first_row), error.to_string());
            let (name, problem) = Self::problem(plan, &listed.name).await.map_err(in_row)?;
            importer.check(&problem).map_err(in_row)?;
            let mut priced = Priced::default();
            for first in (0..listed.runs).step_by(RUNS_AT_A_TIME) {
                let words = format!("Pricing the runs of {file}: {} of {}", count(done), count(total));
                self.progress.set((words, Some(done as f64 / total as f64)));
                let runs = first..listed.runs.min(first + RUNS_AT_A_TIME);
                done += runs.len();
                priced.join(self.reader.run(&problem, PriceRuns { instance, runs, two_objectives }).await?);
            }
            let mut optimum = None;
            if let Some(settings) = importer.proof(&problem) {
                self.progress.write().0 = format!("Proving the optimum of {}…", listed.name);
                let proof = workers().solver.try_run(&problem, Solve(settings)).await?.ok();
                optimum = proof
                    .filter(|proof| proof.progress.stop == Some(Stop::Proven))
                    .and_then(|proof| Some(proof.best?.value));
            }
            importer.add(&name, &problem, priced, optimum);
        }
        plan.add_import(importer.finish()?);
        Ok(())
    }
}

impl Experiment {
    pub async fn takes(list: &web_sys::FileList) -> bool {
        for file in files::each(list) {
            if !runs::starts(&files::start_of(&file).await) {
                return false;
            }
        }
        list.length() > 0
    }

    /// The runs join the study on the screen where they share an instance with it, and the form's algorithms where
    /// those have not run yet. Otherwise they make a study of their own.
    async fn import(self, file: OpenFile) -> Result<()> {
        let importing = self.importing;
        let name = file.name.clone();
        importing.progress.set((format!("Reading {name}…"), None));
        let listing = importing.reader.ask(ReadRuns(file)).await?;
        let shown = self.runner.plan.get_untracked().filter(|_| untrack(|| self.is_current() && self.has_results()));
        let shares_instance = |plan: &Plan| {
            listing
                .instances
                .iter()
                .filter_map(|listed| plan.instance_called(&listed.name))
                .any(|name| plan.instances.contains(&name))
        };
        let (mut plan, keeps_instances) = match shown {
            Some(shown) if shares_instance(&shown) || shown.algorithms.is_empty() => {
                (Plan::clone(&shown), !shown.algorithms.is_empty())
            }
            None if *self.draft.read_untracked() != Self::first_plan() => (self.draft.get_untracked(), false),
            _ => (Plan::default(), false),
        };
        importing.price(&mut plan, &name, &listing).await?;
        if !keeps_instances {
            plan.take_instances_of_imports();
            plan.take_seeds_of_imports();
        }
        let plan = self.with_own_instances(plan).await?;
        if !keeps_instances && !plan.algorithms.is_empty() {
            let size = [counted(plan.instances.len(), "instance"), counted(plan.runs, "seed")].join(" and ");
            shell().tell(format!(
                "The study now has the {size} of the imported runs. Run it to compare your algorithms with them."
            ));
        }
        self.adopt(plan);
        Ok(())
    }

    pub fn import_files(self, list: &web_sys::FileList) {
        let files: Vec<OpenFile> =
            files::each(list).map(|file| OpenFile { name: file.name(), blob: file.into() }).collect();
        // A stored study must not replace the form meanwhile.
        self.touched.set_value(true);
        self.editor.close();
        workspace().show_in(Tab::Experiment);
        self.importing.job.start(async move {
            for file in files {
                if let Err(error) = self.import(file).await {
                    shell().warn(format!("{} Nothing was imported from this file.", sentence(&error)));
                    break;
                }
            }
            self.importing.reader.release();
        });
    }

    /// Shows a plan with other imports, and with the runs that the study on the screen has made for it.
    fn adopt(self, plan: Plan) {
        self.fill_in(&plan);
        self.runner.adopt(plan);
    }

    pub(super) fn remove_import(self, file: &str) {
        let shown = self.runner.plan.get_untracked().filter(|_| untrack(|| self.is_current()));
        let mut plan = shown.as_deref().cloned().unwrap_or_else(|| self.draft.get_untracked());
        plan.imports.retain(|import| import.file != file);
        if plan.check_draft().is_err() {
            self.fill_in(&Self::first_plan());
        } else if shown.is_some() {
            self.adopt(plan);
        } else {
            self.fill_in(&plan);
        }
    }
}
