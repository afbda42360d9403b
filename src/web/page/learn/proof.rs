//! Proving it: branch and bound on seven cities, one subproblem at a time.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::exact::textbook::Tree;
use crate::plot::tree::{self, TreePicture};
use crate::state::Scale;
use crate::state::learn::proof;
use crate::web::page::shell::{Shared, effect};
use crate::web::page::widgets::board::{self, remark};
use crate::web::page::widgets::canvas::{Gesture, Plot};
use crate::web::page::widgets::controls::{group, slider, text};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::stepper::Stepper;

const SECONDS_A_STEP: f64 = 1.8;

pub(super) fn figure(context: Context) -> Figure {
    let transfer = RwSignal::new(proof::USUAL_TRANSFER);
    let instance = Memo::new(move |_| proof::instance(transfer.get()).ok().map(Shared::new));
    let tree = Memo::new(move |_| Some(Shared::new(Tree::grow(&*instance.get()?))));
    let last = Signal::derive(move || tree.get().map_or(0, |tree| tree.branches.len() - 1));
    let stepper = Stepper::new(last, SECONDS_A_STEP);
    // It opens on the whole tree, and Replay grows that from its root.
    effect(move || stepper.go_to(last.get()));
    let branch = Memo::new(move |_| tree.get()?.branches.get(stepper.step.get()).cloned());

    let picture = move || {
        let (tree, instance) = (tree.get()?.0, instance.get()?);
        let names = tree.order.iter().map(|&node| instance.label(node).replace("-Fort Worth", "")).collect();
        Some(TreePicture { tree, names, step: stepper.step.get() })
    };
    let pick = move |gesture| {
        if let Gesture::Click(Some(step), _) = gesture {
            stepper.go_to(step)
        }
    };
    let tip = move |step: usize| Some(proof::sentence(&*instance.get()?, &*tree.get()?, step)?.replace(". ", ".\n"));
    let plot = Plot::new("The tree of subproblems", picture)
        .on(pick)
        .tip(move |step| tip(step).unwrap_or_default())
        .exhibited("Tree", "Branch and bound");
    let size = board::figure(move || format!("{} subproblems", last.get() + 1));

    let shown = NetworkView::new(instance, move || Some(branch.get()?.best?.network));
    let gap = Plot::new("The best cost and the lower bound by step", move || {
        Some(proof::gap_chart(&*tree.get()?, stepper.step.get()))
    });
    let best = board::figure(move || shown.value.get().map_or("None yet".into(), proof::whole));
    let left = move || {
        let tree = tree.get()?;
        let all = tree.sets_in(&tree.branches[0]);
        let left = proof::sets_left(&tree, stepper.step.get());
        let priced = tree.branches.iter().take(stepper.step.get() + 1).filter(|branch| branch.was_priced).count();
        Some(format!(
            "{left} of the {all} sets of hubs are still open, and {} been evaluated.",
            if priced == 1 { "1 has".into() } else { format!("{priced} have") }
        ))
    };
    let map = vec![
        shown.plot(move || shown.map()).exhibited("Map", "The best network so far").view(),
        gap.exhibited("Gap", "The best cost and the lower bound").view(),
        remark(move || left().unwrap_or_default()),
    ];
    let alpha = slider("Hub-to-hub factor α", "", Scale::new(0.1, 0.7, 0.1), transfer.into(), move |value| {
        transfer.set(value)
    });
    let panes = vec![
        pane("tall wider", "Is this city a hub?", vec![size], vec![plot.view(), key(tree::key)]),
        context.reveal_at(1, pane("minor", "The best network so far", vec![best], map)),
    ];
    let sentence = move || proof::sentence(&*instance.get()?, &*tree.get()?, stepper.step.get());
    Figure {
        action: stepper.controls("Step"),
        commentary: text(move || sentence().unwrap_or_default()),
        pictures: vec![group("panes", panes)],
        controls: vec![context.reveal_at(2, alpha)],
    }
}
