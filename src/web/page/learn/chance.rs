//! Is it really better? Two crossovers seed by seed, and the p-value of their difference.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane, waiting};
use crate::catalog::best_known;
use crate::ga::Crossover;
use crate::model::Problem;
use crate::plot::significance;
use crate::state::learn::{CITIES, chance};
use crate::study::statistics::SignedRanks;
use crate::web::page::jobs::spawn_scoped;
use crate::web::page::problem::example;
use crate::web::page::shell::effect;
use crate::web::page::widgets::board::{self, remark};
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{button_if, group, guarded, text};
use crate::web::protocol::solver::Solve;

/// Each crossover's gap to the optimum.
async fn run_both(context: Context, problem: Problem, seed: u64) -> Option<[f64; 2]> {
    let optimum = best_known(&problem)?.value;
    let mut gaps = [0.0; 2];
    for (gap, crossover) in gaps.iter_mut().zip(chance::CROSSOVERS) {
        let run = context.ask(&problem, || Solve(chance::short_run(crossover, seed))).await;
        *gap = (run.best?.value / optimum - 1.0).max(0.0);
    }
    Some(gaps)
}

pub(super) fn figure(context: Context) -> Figure {
    let problem = example(CITIES);
    let wanted = RwSignal::new(chance::FIRST_SEEDS);
    let run = RwSignal::new(Vec::<[f64; 2]>::new());
    let is_short = Memo::new(move |_| run.read().len() < wanted.get());
    effect(move || {
        let problem = problem.get()?;
        let done = run.read().len();
        if !is_short.get() {
            return None;
        }
        spawn_scoped(async move {
            if let Some(gaps) = run_both(context, problem, done as u64 + 1).await {
                run.write().push(gaps);
            }
        });
        Some(())
    });
    let pairs = Memo::new(move |_| run.read().iter().copied().take(wanted.get()).collect::<Vec<_>>());
    let names = || chance::CROSSOVERS.map(Crossover::abbreviation);
    let seeds = Plot::new("Each seed's two results", move || Some(significance::by_seed(&pairs.read(), &names())));
    let leads = Plot::new("The leads that chance would give", move || {
        Some(significance::leads(&chance::test(&pairs.read()), &names()))
    });
    let running = move || waiting("Running both crossovers…", move || pairs.read().is_empty());
    let seeds = vec![seeds.exhibited("Each run", "Each run's gap to the optimum").view(), running()];
    let leads = vec![
        leads.exhibited("Luck", "The leads that chance alone would give").view(),
        running(),
        context.reveal_at(2, remark(move || chance::luck(&pairs.read()))),
    ];
    let p_value = context.reveal_at(2, board::figure(move || chance::p_value(&pairs.read())));
    let panes = vec![
        pane("", "The result with each seed", Vec::new(), seeds),
        context.reveal_at(1, pane("", "What chance alone would give", vec![p_value], leads)),
    ];
    let more = move |class: &'static str, label: &'static str, seeds: usize| {
        let has_room = move || wanted.get() + seeds <= SignedRanks::MOST_EXACT;
        guarded(class, label.into_any(), has_room, move || *wanted.write() += seeds)
    };
    let back =
        button_if("Back to 10", move || wanted.get() > chance::FIRST_SEEDS, move || wanted.set(chance::FIRST_SEEDS));
    let sentence = move || {
        let conclusion = if context.has_reached(2) { chance::conclusion(&pairs.read()) } else { String::new() };
        format!("{} {conclusion}", chance::wins(&pairs.read()))
    };
    Figure {
        action: group("row", vec![more("primary", "10 more seeds", 10), more("", "1 more seed", 1), back]),
        commentary: text(move || if pairs.read().is_empty() { String::new() } else { sentence() }),
        pictures: vec![group("panes", panes)],
        controls: Vec::new(),
    }
}
