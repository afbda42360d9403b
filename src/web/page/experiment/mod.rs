//! The Experiment view: a study on a pool of workers, kept in the browser as it goes.

mod draft;
mod first_seed;
mod instances;
mod list;
mod question;
mod replay;
mod runner;
mod sentences;
mod side;
mod stage;
mod store;
mod stored_problems;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::export::Export;
use super::shell::{effect, shell};
use super::widgets::frame::{Frame, Parts};
use crate::error::{Error, Result};
use crate::plot::study::EACH_RUN;
use crate::report::{study as report, study_report};
use crate::state::Phase;
use crate::state::{Address, OWN, Tab};
use crate::study::{Plan, Preset, Summary};
use crate::text::{counted, listed, quoted};
use crate::web::protocol::solver::Form;
use runner::StudyRunner;

#[derive(Clone, Copy)]
pub(super) struct Experiment {
    /// The plan in the form. The runner has the one that the results belong to.
    draft: RwSignal<Plan>,
    /// Whether the form has been filled in, so that a stored study must not replace it.
    touched: StoredValue<bool>,
    runner: StudyRunner,
    /// The instance that the conclusion, the plots and the tables are limited to.
    instance: RwSignal<Option<usize>>,
    /// The picture or table on the stage, by the name of its tab.
    tab: RwSignal<&'static str>,
    frame: Frame,
}

/// A plan as the form has it, with the user's own instances by name alone.
fn outline(plan: &Plan) -> Plan {
    Plan { files: Default::default(), ..plan.clone() }
}

impl Experiment {
    pub fn new() -> Self {
        let runner = StudyRunner::new();
        let instance = RwSignal::new(None);
        effect(move || {
            runner.id.track();
            instance.set(None);
        });
        let draft = RwSignal::new((Preset::CLASS_CROSSOVERS.plan)());
        Self {
            draft,
            touched: StoredValue::new(false),
            runner,
            instance,
            tab: RwSignal::new(EACH_RUN),
            frame: Frame::new(),
        }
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
        self.runner.with_records(|records| !records.is_empty())
    }

    /// Shows the stored study that the form describes or, while the form is untouched, the latest.
    fn take_up(self) {
        let draft = self.touched.get_value().then(|| self.draft.get_untracked());
        let like = draft.clone();
        let suits = move |plan: &Plan| draft.as_ref().is_none_or(|draft| outline(plan) == *draft);
        self.runner.look_for(like, suits, move |plan| {
            if !self.touched.get_value() {
                self.fill_in(plan);
            }
        });
    }

    /// The plan in the form, with the user's own instances in it.
    async fn whole_plan(self) -> Result<Plan> {
        let library = shell().library;
        let mut plan = self.draft.get_untracked();
        plan.check()?;
        for name in plan.instances.clone().into_iter().filter(|name| name.starts_with(OWN)) {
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
        self.touched.set_value(true);
        let before = self.runner.phase.get_untracked();
        if untrack(|| self.is_current()) && before != Phase::Finished {
            return self.runner.go_on();
        }
        self.runner.run(self.whole_plan(), again);
    }

    pub fn address(self) -> Address {
        let plan = self.draft.read();
        match Preset::ALL.iter().find(|preset| (preset.plan)() == *plan) {
            Some(preset) => Address::of(Tab::Experiment).with("preset", preset.name),
            None => {
                let address = Address::of(Tab::Experiment)
                    .with("instances", plan.instances.join(","))
                    .with("variants", plan.algorithms.join(","));
                address
                    .with("runs", plan.runs)
                    .with_if(plan.stop_at_optimum, "stop-at-optimum", true)
                    .with_specification(&plan.specification)
                    .with_settings(&plan.settings)
            }
        }
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let preset = |name: String| {
            let unknown = || {
                Error::invalid(format!(
                    "there is no preset called {}. Choose {}",
                    quoted(&name),
                    listed(Preset::ALL.iter().map(|preset| preset.name), "or")
                ))
            };
            Preset::named(&name).map(|preset| (preset.plan)()).ok_or_else(unknown)
        };
        let mut plan = match address.take("preset") {
            Some(name) => preset(name)?,
            None if address.has("instances") => Plan::default(),
            None => self.draft.get_untracked(),
        };
        if let Some(instances) = address.take("instances") {
            plan.instances = draft::split(&instances);
        }
        if let Some(algorithms) = address.take("variants") {
            plan.algorithms = draft::split(&algorithms);
        }
        if let Some(runs) = address.take("runs") {
            let not_whole = |_| Error::invalid(format!("runs is {}, but it must be a whole number", quoted(&runs)));
            plan.runs = runs.parse().map_err(not_whole)?;
        }
        plan.stop_at_optimum = address.take_switch("stop-at-optimum").unwrap_or(plan.stop_at_optimum);
        let run = address.take("run");
        plan.specification = address.take_specification(plan.specification)?;
        plan.settings = address.into_settings(plan.settings)?;
        plan.check_draft()?;
        self.fill_in(&plan);
        if run.is_some() {
            self.run(false);
        } else if self.runner.phase.get_untracked() != Phase::Running && !self.is_current() {
            self.take_up();
        }
        Ok(())
    }

    fn with_summary<T>(self, read: impl FnOnce(&Summary, &[crate::study::Record]) -> T) -> Option<T> {
        let plan = self.runner.plan.get()?;
        self.runner.with_records(|records| (!records.is_empty()).then(|| read(&Summary::new(&plan, records), records)))
    }

    /// The same in plain words, and of the chosen instance alone.
    fn with_shown<T>(self, read: impl FnOnce(&Summary, &[crate::study::Record]) -> T) -> Option<T> {
        let plan = self.runner.plan.get()?;
        let only = self.instance.get();
        let mut records = self.runner.with_records(<[_]>::to_vec);
        records.retain(|record| only.is_none_or(|only| plan.place(record.job).instance == only));
        (!records.is_empty()).then(|| read(&Summary::new(&plan, &records).in_plain_words().only(only), &records))
    }

    pub fn context(self) -> String {
        let Some(plan) = self.runner.plan.get() else { return String::new() };
        let instances = match self.instance.get().and_then(|only| plan.instances.get(only)) {
            Some(only) => only.clone(),
            None if plan.instances.len() > 6 => counted(plan.instances.len(), "instance"),
            None => listed(&plan.instances, "and"),
        };
        let changes: String = plan.specification_in_words().iter().map(|term| format!(" · {term}")).collect();
        let seeds = self.with_shown(|summary, _| summary.seeds()).unwrap_or("no runs yet".into());
        format!("A study on {instances}{changes} · {}", seeds.to_lowercase())
    }

    pub fn exports(self) -> Vec<Export> {
        let save_plan = move || {
            spawn_local(async move {
                if let Some(plan) = shell().report(self.whole_plan().await) {
                    super::browser::download("plan.json", &plan.write());
                }
            })
        };
        vec![
            Export::text("Runs as CSV", "runs.csv", move || {
                self.with_summary(|summary, records| report::all_runs(summary, records).csv())
            }),
            Export::text("Summary as CSV", "summary.csv", move || {
                self.with_summary(|summary, _| report::summary(summary).csv())
            }),
            Export::text("Summary as LaTeX", "summary.tex", move || {
                self.with_summary(|summary, _| report::summary(summary).trimmed().latex())
            }),
            Export::text("Report as HTML", "report.html", move || {
                let plan = self.runner.plan.get()?;
                self.runner
                    .with_records(|records| (!records.is_empty()).then(|| study_report(Summary::new(&plan, records))))
            }),
            Export::new("Plan for the command line", save_plan),
        ]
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
