//! Opens one run of a study in the view that shows it at work.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Experiment;
use crate::error::Result;
use crate::run::{Method, Settings, Strategy, keys};
use crate::state::{Address, OWN, Tab};
use crate::text::quoted;
use crate::web::page::library::library;
use crate::web::page::shell::shell;

fn go_to(address: &Address) {
    let _ = window().location().set_hash(&address.link());
}

/// A study keeps its own copy of a user's instance, and the user's may have been edited or deleted since.
async fn go_to_own(address: Address, name: &str, text: String) -> Result<()> {
    let library = library();
    let studied = library.codec.read(name, text).await?;
    if library.load(name).await.is_ok_and(|(_, present)| present == studied) {
        go_to(&address);
        return Ok(());
    }
    let text = format!("{} has been changed or deleted since this study ran on it.", quoted(studied.name()));
    shell().offer(text, "Replay the run on the study's copy", move || {
        let copy = studied.renamed(&format!("{} (as studied)", studied.name()));
        let kept = library.own.keep(library.own.fresh_handle(), &copy);
        go_to(&address.clone().with("instance", format!("{OWN}{}", kept.name())));
    });
    Ok(())
}

impl Experiment {
    /// The link that repeats a run.
    pub(super) fn address_of(self, job: usize) -> Option<Address> {
        let results = self.results.get()?;
        let plan = &results.plan;
        let record = results.record_of(job)?;
        let settings = plan.job(job).ok()?.settings;
        let two = plan.has_two_objectives();
        let optimum = record.target().filter(|_| plan.stop_at_optimum && record.is_hit());
        let (tab, key) = if two { (Tab::TradeOffs, "strategy") } else { (Tab::Solve, "method") };
        let search = keys::get(&settings, key)?;
        let settings = Settings {
            target: settings.target.or(optimum),
            method: Method::Classic,
            strategy: Strategy::Pareto,
            ..settings
        };
        let address = Address::of(tab)
            .with("instance", &plan.instances[plan.place(job).instance])
            .with_specification(&plan.algorithm_of_job(job).ok()?.specification)
            .with_settings(&settings);
        Some(address.with(key, search).with("seed", settings.seed).with("run", "max"))
    }

    pub(super) fn watch(self, job: usize) {
        let Some((results, address)) = self.results.get_untracked().zip(untrack(|| self.address_of(job))) else {
            return;
        };
        let plan = &results.plan;
        let name = plan.instances[plan.place(job).instance].clone();
        match plan.own().files.get(&name).cloned() {
            Some(text) => spawn_local(async move {
                shell().report(go_to_own(address, &name, text).await);
            }),
            None => go_to(&address),
        }
    }
}
