//! The Experiment view: a study on a pool of workers, kept in the browser as it goes.

mod algorithms;
mod draft;
mod first_seed;
mod import;
mod instances;
mod link;
mod list;
mod question;
mod replay;
mod runner;
mod sentences;
mod side;
mod stage;
mod store;
mod stored_problems;
mod vary;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::site;
use super::export::Export;
use super::shell::{Shared, effect, shell};
use super::widgets::frame::{Frame, Parts};
use crate::error::Result;
use crate::report::{indicators, study as report, study_report};
use crate::script::Script;
use crate::state::{OWN, Phase};
use crate::study::{Plan, Preset, Record, Results, Summary, Work};
use crate::text::{counted, listed};
use crate::web::page::download;
use crate::web::page::library::library;
use crate::web::page::scripts::scripts;
use crate::web::protocol::codec::Form;
use algorithms::Editor;
use import::Importing;
pub(super) use link::address_of;
use runner::StudyRunner;

#[derive(Clone, Copy)]
pub(super) struct Experiment {
    /// The plan in the form. The runner has the one that the results belong to.
    draft: RwSignal<Plan>,
    /// Whether the form has been filled in, so that a stored study must not replace it.
    touched: StoredValue<bool>,
    runner: StudyRunner,
    /// The runner's runs, and those that its plan has imported. `None` until there are any.
    results: Memo<Option<Shared<Results>>>,
    editor: Editor,
    importing: Importing,
    /// The instance that the conclusion, the plots, the tables and the downloads are limited to.
    instance: RwSignal<Option<usize>>,
    /// The picture or table on the stage, by the name of its tab. Until the user chooses one, it is the first.
    tab: RwSignal<Option<&'static str>>,
    /// The user's choice for the chart of convergence.
    axis: RwSignal<Option<Work>>,
    frame: Frame,
}

/// A plan as the form has it, with the user's own instances by name alone.
fn outline(plan: &Plan) -> Plan {
    Plan { files: Default::default(), scripts: plan.scripts_in_use(), ..plan.clone() }
}

impl Experiment {
    pub fn new() -> Self {
        let runner = StudyRunner::new();
        let (instance, tab, axis) = (RwSignal::new(None), RwSignal::new(None), RwSignal::new(None));
        effect(move || {
            runner.id.track();
            instance.set(None);
            tab.set(None);
            axis.set(None);
        });
        effect(move || (runner.phase.get() == Phase::Finished).then(site::keep_the_rest));
        let results = Memo::new(move |_| {
            let plan = runner.plan.get()?;
            let results = runner.with_records(|records| Results::new(&plan, records));
            (!results.records.is_empty()).then(|| Shared::new(results))
        });
        Self {
            draft: RwSignal::new(Self::first_plan()),
            touched: StoredValue::new(false),
            runner,
            results,
            editor: Editor::new(),
            importing: Importing::new(),
            instance,
            tab,
            axis,
            frame: Frame::new(),
        }
    }

    fn first_plan() -> Plan {
        (Preset::CLASS_CROSSOVERS.plan)()
    }

    fn fill_in(self, plan: &Plan) {
        self.touched.set_value(true);
        self.draft.set(outline(plan));
    }

    /// Whether the results on the screen are those of the plan in the form.
    fn is_current(self) -> bool {
        self.runner.plan.get().is_some_and(|plan| outline(&plan) == *self.draft.read())
    }

    fn has_results(self) -> bool {
        self.results.read().is_some()
    }

    /// Shows the stored study that the form describes or, while the form is untouched, the latest.
    fn take_up(self) {
        let draft = self.touched.get_value().then(|| self.draft.get_untracked());
        let like = draft.clone();
        let suits = move |plan: &Plan| draft.as_ref().is_none_or(|draft| outline(plan) == *draft);
        self.runner.look_for(like, suits, move |plan| {
            if let Some(plan) = plan.filter(|_| !self.touched.get_value()) {
                self.fill_in(plan);
            }
        });
    }

    /// The plan in the form, with the user's own instances in it.
    async fn whole_plan(self) -> Result<Plan> {
        self.with_own_instances(self.draft.get_untracked()).await
    }

    /// Adds a copy of each of the user's own instances that the plan lacks.
    async fn with_own_instances(self, mut plan: Plan) -> Result<Plan> {
        let library = library();
        plan.check()?;
        let is_lacking = |name: &&String| name.starts_with(OWN) && !plan.files.contains_key(*name);
        for name in plan.instances.iter().filter(is_lacking).cloned().collect::<Vec<_>>() {
            // Where the user's instance has since been renamed or deleted, the study on the screen still has its copy.
            let studied = self.runner.plan.get_untracked().and_then(|studied| studied.files.get(&name).cloned());
            let text = match (library.load(&name).await, studied) {
                (Ok((_, instance)), _) => library.codec.write(&instance, Form::Json).await?,
                (Err(_), Some(studied)) => Some(studied),
                (Err(error), None) => return Err(error),
            };
            plan.files.insert(name, text.unwrap_or_default());
        }
        Ok(plan)
    }

    /// A finished study is only shown, unless it is to be run `again`.
    fn run(self, again: bool) {
        let in_use = self.draft.read_untracked().scripts_in_use();
        scripts().after_review(in_use, move || self.run_reviewed(again));
    }

    pub fn replace_script(self, old: &Script, new: &Script) {
        self.draft.maybe_update(|plan| {
            let is_replaced = plan.replace_script(old, new);
            *plan = outline(plan);
            is_replaced
        });
    }

    fn run_reviewed(self, again: bool) {
        self.touched.set_value(true);
        let before = self.runner.phase.get_untracked();
        if untrack(|| self.is_current()) && before != Phase::Finished {
            return self.runner.go_on();
        }
        self.runner.run(self.whole_plan(), again);
    }

    /// The results on the chosen instance, or on all, with the algorithms spelled as programs read them.
    fn with_summary<T>(self, read: impl FnOnce(Summary, &[Record]) -> T) -> Option<T> {
        let results = self.results.get()?;
        let Some(only) = self.instance.get() else { return Some(read(results.summary(), &results.records)) };
        let is_chosen = |record: &&Record| results.plan.place(record.job).instance == only;
        let records: Vec<Record> = results.records.iter().filter(is_chosen).cloned().collect();
        (!records.is_empty()).then(|| read(Summary::new(&results.plan, &records).only(Some(only)), &records))
    }

    /// The same in plain words.
    fn with_shown<T>(self, read: impl FnOnce(&Summary, &[Record]) -> T) -> Option<T> {
        self.with_summary(|summary, records| read(&summary.in_plain_words(), records))
    }

    pub fn context(self) -> String {
        let Some(plan) = self.runner.plan.get().map(|plan| plan.with_imported_names()) else { return String::new() };
        let instances = match self.instance.get().and_then(|only| plan.instances.get(only)) {
            Some(only) => only.clone(),
            None if plan.instances.len() > 6 => counted(plan.instances.len(), "instance"),
            None => listed(&plan.instances, "and"),
        };
        let changes: String = plan.specification_in_words().iter().map(|term| format!(" · {term}")).collect();
        let seeds = self.with_shown(|summary, _| summary.seeds()).unwrap_or("no runs yet".into());
        let scaling = if plan.has_two_objectives() { indicators::SCALING_ON_A_SLIDE } else { "" };
        format!("A study on {instances}{changes} · {}{scaling}", seeds.to_lowercase())
    }

    pub fn exports(self) -> Vec<Export> {
        let save_plan = move || {
            spawn_local(async move {
                if let Some(plan) = shell().report(self.whole_plan().await) {
                    download::text("plan.json", &plan.write());
                }
            })
        };
        let export = move |label: &str, file: &'static str, write: fn(Summary, &[Record]) -> String| {
            Export::text(label, file, move || {
                self.runner.refresh();
                self.with_summary(write)
            })
        };
        let mut exports = vec![
            export("Runs as CSV", "runs.csv", |summary, records| {
                report::all_runs(&summary, records).with_unit_column().csv()
            }),
            export("Summary as CSV", "summary.csv", |summary, _| report::summary(&summary).with_unit_column().csv()),
            export("Summary as LaTeX", "summary.tex", |summary, _| report::summary_as_latex(&summary)),
            export("Report as HTML", "report.html", |summary, _| study_report(summary)),
            Export::new("Plan for the command line", save_plan),
        ];
        if self.results.get().is_some_and(|results| results.plan.has_two_objectives()) {
            exports.insert(
                1,
                export("Fronts as CSV", "fronts.csv", |summary, records| indicators::fronts(&summary, records).csv()),
            );
        }
        exports
    }

    pub fn view(self) -> AnyView {
        // Stored studies are left alone until this view is opened, so that another view starts no work.
        if !self.touched.get_value() {
            self.take_up();
        }
        let parts = Parts {
            sentences: self.sentences(),
            stage: self.stage(),
            controls: self.controls(),
            summary: self.summary(),
            details: self.sections(),
        };
        self.frame.view("experiment", parts)
    }
}
