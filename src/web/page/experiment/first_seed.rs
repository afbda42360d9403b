//! What Experiment shows before it has results: what its first seed alone would suggest.

use leptos::prelude::*;

use super::Experiment;
use crate::error::Result;
use crate::plot::study::by_instance;
use crate::state::Phase;
use crate::state::experiment::first_seed;
use crate::study::{Plan, Record, Summary};
use crate::text::counted;
use crate::web::page::jobs::spawn_scoped;
use crate::web::page::scripts::scripts;
use crate::web::page::shell::effect;
use crate::web::page::widgets::board::remark;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, group, hint, live, text};

impl Experiment {
    /// These runs are not stored. They borrow the runner's workers while those are idle.
    pub(super) fn first_seed(self) -> AnyView {
        let runner = self.runner;
        // Nobody has asked for these runs, so they cannot be of a script that the user has yet to agree to.
        let may_run = |plan: &Plan| plan.scripts_in_use().iter().all(|script| scripts().is_trusted(script));
        let plan = Memo::new(move |_| first_seed::plan(&self.draft.read()).filter(may_run));
        let records = RwSignal::new(Vec::<Record>::new());
        let is_idle = Memo::new(move |_| runner.is_idle());
        let failures = RwSignal::new(0);
        let made_for = RwSignal::new(None);
        effect(move || {
            let plan = plan.get();
            if !is_idle.get() {
                return;
            }
            records.set(Vec::new());
            failures.set(0);
            made_for.set(plan.clone());
            let Some(plan) = plan else { return };
            let keep = move |outcome: Result<Record>| {
                match outcome {
                    Ok(record) => records.write().push(record),
                    Err(_) => *failures.write() += 1,
                }
                Ok(())
            };
            spawn_scoped(async move { _ = runner.pool.run(&plan, None, (0..plan.len()).collect(), &keep).await });
        });
        let seen = Memo::new(move |_| {
            let plan = made_for.get().filter(|made_for| Some(made_for) == plan.read().as_ref())?;
            let records = records.read();
            let summary = Summary::new(&plan, &records);
            let reading = first_seed::in_words(&summary);
            Some((by_instance(&summary.in_plain_words()), reading))
        });
        let chart = move || seen.read().as_ref().map(|(chart, _)| chart.clone());
        let placeholder = text(move || {
            let words = match runner.phase.get() {
                Phase::Running => "Waiting for the first run to finish…",
                Phase::Idle if !is_idle.get() => "Looking for a saved study…",
                _ => "The results will appear here when you run the study.",
            };
            words.into()
        });
        let plot = Plot::new("Each algorithm's result with the first seed, on each instance", chart);
        let reading = remark(move || seen.read().as_ref().map(|(_, reading)| reading.clone()).unwrap_or_default());
        let name = live(move || all(plan.read().as_ref().and_then(first_seed::first_name).map(|name| hint(&name))));
        let failed = live(move || match failures.get() {
            0 => ().into_any(),
            runs => hint(&format!("{} failed. Run the study to see why.", counted(runs, "run"))),
        });
        let notes = group("extra", vec![failed, name]);
        group("fills pane", vec![plot.with_placeholder(placeholder).view(), reading, notes])
    }
}
