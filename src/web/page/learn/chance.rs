//! Lesson 7: one run against many.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::run::Settings;
use crate::study::{Comparison, Plan, Record, Summary};
use crate::text::amount;
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{all, button_if, card, group, link, paragraph, text};
use crate::web::page::problem::example;
use crate::web::page::shell::shell;
use crate::web::protocol::{Response, Task};

const INSTANCE: &str = "cab25-a0.6-f150";

fn plan() -> Plan {
    let settings = Settings { population: 60, generations: Some(60), ..Settings::classic() };
    Plan {
        instances: vec![INSTANCE.into()],
        variants: vec!["bcrc".into(), "mcec".into()],
        runs: 1000,
        settings,
        ..Plan::default()
    }
}

pub(super) fn view() -> AnyView {
    let (problem, records, busy) = (example(INSTANCE), RwSignal::new(Vec::<Record>::new()), RwSignal::new(false));
    let run = move |seeds: usize| async move {
        let (problem, plan, first) = (problem.get_untracked()?, plan(), records.read_untracked().len());
        for index in first..first + 2 * seeds {
            let Response::Record(record) =
                shell().report(shell().helper.work(&problem, Task::Job(plan.job(index).ok()?)).await)?
            else {
                return None;
            };
            records.try_update(|records| records.push(record))?;
        }
        Some(())
    };
    let more = move |label: &str, seeds: usize| {
        button_if(
            label,
            move || !busy.get() && problem.read().is_some(),
            move || {
                busy.set(true);
                spawn_local(async move { (run(seeds).await, busy.try_set(false), ()).2 });
            },
        )
    };
    let latest = text(move || match records.read().as_chunks().0.last() {
        Some([first, second]) => format!(
            "Seed {}: BCRC ended at {}, and MCEC at {}.",
            first.job / 2 + 1,
            amount(first.cost.unwrap_or(0.0)),
            amount(second.cost.unwrap_or(0.0))
        ),
        None => "No runs yet. Start with one of each.".into(),
    });
    let conclusion = text(move || Comparison::new(&Summary::new(&plan(), &records.read()).in_plain_words()).conclusion);
    let boxes = Plot::new("Each run's gap to the optimum", move || {
        Some(crate::plot::study::charts(&Summary::new(&plan(), &records.read()).in_plain_words()).swap_remove(0).1)
    });
    let actions = group("row", vec![more("One run of each", 1), more("30 more of each", 30)]);
    let study = link("Open a study of all four crossovers", "#/experiment?preset=crossovers".to_owned());
    all([
        card(
            "map",
            "BCRC against MCEC",
            Vec::new(),
            vec![boxes.exhibited("Each run", "Each run's gap to the optimum").view()],
        ),
        card(
            "aside",
            "Runs",
            Vec::new(),
            vec![actions, paragraph("", latest), paragraph("verdict", conclusion), study],
        ),
    ])
}
