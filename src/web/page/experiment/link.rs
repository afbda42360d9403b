//! A study's link. It holds the plan, but of imported runs only the names of their files.

use leptos::prelude::*;

use super::{Experiment, draft};
use crate::error::{Error, Result};
use crate::state::{Address, Phase, Tab};
use crate::study::{Plan, Preset, Varied};
use crate::text::{listed, quoted};
use crate::web::page::shell::shell;

pub(in crate::web::page) fn address_of(plan: &Plan) -> Address {
    if let Some(preset) = Preset::ALL.iter().find(|preset| (preset.plan)() == *plan) {
        return Address::of(Tab::Experiment).with("preset", preset.name);
    }
    Address::of(Tab::Experiment)
        .with("instances", plan.instances.join(","))
        .with_all("import", plan.imports.iter().map(|import| import.file.clone()))
        .with("variants", plan.listed().join(","))
        .with_all("vary", plan.vary.iter().map(Varied::spelling))
        .with("runs", plan.runs)
        .with_if(plan.stop_at_optimum, "stop-at-optimum", true)
        .with_specification(&plan.specification)
        .with_settings(&plan.settings)
        .with_scripts(&plan.scripts_in_use())
}

fn preset_named(name: &str) -> Result<Plan> {
    let unknown = || {
        let names = listed(Preset::ALL.iter().map(|preset| preset.name), "or");
        Error::invalid(format!("there is no preset called {}. Choose {names}", quoted(name)))
    };
    Preset::named(name).map(|preset| (preset.plan)()).ok_or_else(unknown)
}

/// Reads all of an address, on top of a plan.
fn plan_in(mut address: Address, mut plan: Plan) -> Result<Plan> {
    if let Some(instances) = address.take("instances") {
        plan.instances = draft::split(&instances);
    }
    if let Some(algorithms) = address.take("variants") {
        plan.vary.clear();
        plan.set_listed(draft::split(&algorithms));
    }
    address.move_scripts_into(&mut plan)?;
    if address.has("vary") {
        plan.set_vary(address.take_all("vary").iter().map(|text| Varied::parse(text)).collect::<Result<_>>()?);
    }
    if let Some(runs) = address.take("runs") {
        let not_whole = |_| Error::invalid(format!("runs is {}, but it must be a whole number", quoted(&runs)));
        plan.runs = runs.parse().map_err(not_whole)?;
    }
    plan.stop_at_optimum = address.take_switch("stop-at-optimum").unwrap_or(plan.stop_at_optimum);
    plan.specification = address.take_specification(plan.specification)?;
    plan.settings = address.into_settings(plan.settings)?;
    Ok(plan)
}

impl Experiment {
    pub fn address(self) -> Address {
        address_of(&self.draft.read())
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let run = address.take("run");
        let linked = address.clone();
        let files = address.take_all("import");
        let start = match address.take("preset") {
            Some(name) => preset_named(&name)?,
            None if address.has("instances") => Plan::default(),
            None => self.draft.get_untracked(),
        };
        let plan = plan_in(address, start)?;
        if !files.is_empty() {
            self.open_with_imports(linked, plan, &files);
            return Ok(());
        }
        plan.check_draft()?;
        self.fill_in(&plan);
        if run.is_some() {
            self.run(false);
        } else if self.runner.phase.get_untracked() != Phase::Running && !self.is_current() {
            self.take_up();
        }
        Ok(())
    }

    /// Such a link opens whole only in the browser that has stored its study. `plan` is all but the imports.
    fn open_with_imports(self, linked: Address, plan: Plan, files: &[String]) {
        if untrack(|| self.address()) == linked {
            return;
        }
        self.touched.set_value(true);
        let missing = format!(
            "This link's study has runs from {}, which a link cannot hold. Drop that on the page to add them.",
            listed(files, "and")
        );
        let found = move |stored: Option<&Plan>| match stored {
            Some(stored) => self.fill_in(stored),
            None => {
                shell().warn(missing);
                if plan.check_draft().is_ok() {
                    self.fill_in(&plan);
                }
            }
        };
        self.runner.look_for(None, move |stored| address_of(stored) == linked, found);
    }
}
