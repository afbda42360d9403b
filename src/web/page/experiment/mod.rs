//! The Experiment view: a study on a pool of workers, kept in the browser as it goes.

mod pool;
mod results;
mod side;

use leptos::prelude::*;

use super::address::{Address, Tab};
use super::export::Export;
use super::library::{self, OWN};
use super::parts::controls::layout;
use super::shell::{Shared, shell};
use crate::error::{Error, Result};
use crate::report::{study as report, study_report};
use crate::study::{Plan, Preset, Summary};
use crate::text::{listed, quoted};
use crate::web::protocol::Form;
use pool::Pool;

#[derive(Clone, Copy)]
pub(super) struct Experiment {
    /// The plan in the form. The pool has the one that its results belong to.
    draft: RwSignal<Plan>,
    /// Whether the form has been filled in, so that a stored study must not replace it.
    touched: StoredValue<bool>,
    pool: Pool,
    /// The instance that the plots are limited to.
    instance: RwSignal<Option<usize>>,
    tab: RwSignal<usize>,
}

impl Experiment {
    pub fn new() -> Self {
        let (draft, touched) = (RwSignal::new((Preset::ALL[0].plan)()), StoredValue::new(false));
        let pool = Pool::restored(move |plan| {
            if !touched.get_value() {
                draft.set(Plan { files: Default::default(), ..plan.clone() })
            }
        });
        Self { draft, touched, pool, instance: RwSignal::new(None), tab: RwSignal::new(0) }
    }

    /// The plan in the form, with the user's own instances in it.
    async fn whole_plan(self) -> Result<Plan> {
        let mut plan = self.draft.get_untracked();
        plan.check()?;
        for name in plan.instances.clone().into_iter().filter(|name| name.starts_with(OWN)) {
            let text = library::write(&shell().library.load(&name).await?, Form::Json).await?;
            plan.files.insert(name, text.unwrap_or_default());
        }
        Ok(plan)
    }

    fn run(self) {
        self.touched.set_value(true);
        self.instance.set(None);
        leptos::task::spawn_local(async move {
            shell().report(self.whole_plan().await).into_iter().for_each(|plan| self.pool.run(plan))
        });
    }

    pub fn address(self) -> Address {
        let plan = self.draft.read();
        match Preset::ALL.iter().find(|preset| (preset.plan)() == *plan) {
            Some(preset) => Address::of(Tab::Experiment).with("preset", preset.name),
            None => {
                let address = Address::of(Tab::Experiment)
                    .with("instances", plan.instances.join(","))
                    .with("variants", plan.variants.join(","));
                address
                    .with("runs", plan.runs)
                    .with_if(plan.stop_at_optimum, "stop-at-optimum", true)
                    .with_all(&plan.changes, &plan.settings)
            }
        }
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let preset = |name: String| {
            let unknown = || {
                Error::invalid(format!(
                    "there is no preset {}; expected {}",
                    quoted(&name),
                    listed(Preset::ALL.iter().map(|preset| preset.name), "or")
                ))
            };
            Preset::named(&name).map(|preset| (preset.plan)()).ok_or_else(unknown)
        };
        let has_instances = address.clone().take("instances").is_some();
        let mut plan = address
            .take("preset")
            .map_or_else(|| Ok(if has_instances { Plan::default() } else { self.draft.get_untracked() }), preset)?;
        plan.instances = address.take("instances").map_or(plan.instances, |text| side::split(&text));
        plan.variants = address.take("variants").map_or(plan.variants, |text| side::split(&text));
        plan.runs = address.take("runs").map_or(Ok(plan.runs), |text| {
            text.parse().map_err(|_| Error::invalid(format!("runs is {}; expected a whole number", quoted(&text))))
        })?;
        plan.stop_at_optimum = address.take_switch("stop-at-optimum").unwrap_or(plan.stop_at_optimum);
        let run = address.take("run");
        (plan.changes, plan.settings) = address.into_settings(plan.changes, plan.settings)?;
        plan.check()?;
        self.touched.set_value(true);
        self.draft.set(plan);
        run.inspect(|_| self.run());
        Ok(())
    }

    fn with_summary<T>(self, read: impl FnOnce(&Summary, &[crate::study::Record]) -> T) -> Option<T> {
        let (plan, records): (Shared<Plan>, _) = (self.pool.plan.get()?, self.pool.records.read());
        (!records.is_empty()).then(|| read(&Summary::new(&plan, &records), &records))
    }

    pub fn exports(self) -> Vec<Export> {
        let save_plan = move || {
            leptos::task::spawn_local(async move {
                shell()
                    .report(self.whole_plan().await)
                    .into_iter()
                    .for_each(|plan| super::browser::download("plan.json", &plan.write()))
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
                self.with_summary(|summary, _| study_report(summary))
            }),
            Export::new("Plan, for the command line", save_plan),
        ]
    }

    pub fn view(self) -> AnyView {
        layout("experiment", self.side(), self.stage())
    }
}
