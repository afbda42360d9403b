//! Two lessons on a network that the learner changes: designing it, and reading it as a chromosome.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::model::{Instance, Network, least_by};
use crate::state::learn::{TEN_CITIES, TO_DESIGN};
use crate::text::{amount, counted};
use crate::web::page::problem::example;
use crate::web::page::shell::shell;
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::{REST, is_finger};
use crate::web::page::widgets::controls::{group, text};
use crate::web::page::widgets::designer::Designer;

/// The spoke of the network that gains most from not using its nearest hub.
fn nearest_is_wrong(instance: &Instance, network: &Network) -> Option<String> {
    let hubs = network.hubs();
    let cost = instance.evaluate(network).ok()?.total();
    let extra = |node: usize| {
        instance
            .nearest_hub(node, &hubs)
            .map_or(0.0, |hub| instance.cost(&network.with_spoke_sent(node, hub)).total() - cost)
    };
    let node = least_by(0..instance.size(), |node| -extra(node)).filter(|&node| extra(node) > 0.0)?;
    let [spoke, near, far] =
        [node, instance.nearest_hub(node, &hubs)?, network.hub_of(node)].map(|node| instance.describe(node));
    Some(format!(
        "The nearest hub is not always the best. In the optimum, {spoke} uses {far} although {near} is nearer, \
         which saves {}.",
        amount(extra(node))
    ))
}

pub(super) fn design(context: Context) -> Figure {
    let designer = Designer::new(example(TO_DESIGN).into(), context.learn.design);
    let surprise = move || nearest_is_wrong(&*designer.shown.instance.get()?, &designer.best.get()?.best?.network);
    let state = move || {
        let hubs = counted(designer.shown.network.get()?.hubs().len(), "hub");
        Some(format!("This network has {hubs} and costs {} miles per passenger.", designer.shown.total()))
    };
    let tools = group("row", vec![designer.undo_button(), designer.start_again_button()]);
    let map = designer.plot().exhibited("Map", "A network made by hand").view();
    Figure {
        action: designer.comparison(),
        commentary: text(move || surprise().or_else(state).unwrap_or_default()),
        pictures: vec![pane("", designer.title(), vec![tools], vec![map])],
        controls: vec![
            designer.total(),
            context.reveal_at(1, group("stack", vec![designer.shown.cost_parts(), designer.form()])),
        ],
    }
}

pub(super) fn chromosome(context: Context) -> Figure {
    let designer = Designer::new(example(TEN_CITIES).into(), context.learn.genes);
    let shown = designer.shown;
    designer.first.set(Network::new(vec![3, 5, 5, 3, 3, 5, 6, 6, 5, 6]).ok());
    let next_hub = move |node: usize| {
        designer.change(|_, network| {
            let hubs = network.hubs();
            let next = hubs.iter().copied().find(|&hub| hub > network.hub_of(node)).unwrap_or(hubs[0]);
            network.with_spoke_sent(node, next)
        });
    };
    // As on the map, a finger that rests only points.
    let touched_at = StoredValue::new(None::<f64>);
    let pressed =
        move |event: web_sys::PointerEvent| touched_at.set_value(is_finger(&event).then(|| event.time_stamp()));
    let has_rested = move |event: &web_sys::MouseEvent| {
        let since = touched_at.write_value().take();
        since.is_some_and(|since| event.time_stamp() - since >= REST.as_millis() as f64)
    };
    let gene = move |node: usize| {
        let hub = move || shown.network.get().map_or(node, |network| network.hub_of(node));
        let light = move |node| shown.lit.set(node);
        view! {
            <button
                class:hub=move || hub() == node
                class:lit=move || shown.lit.get() == Some(node)
                on:pointerdown=pressed
                on:click=move |event| {
                    if !has_rested(&event) {
                        next_hub(node)
                    }
                }
                style=move || format!("--ink:{}", shown.colour_of(node).css())
                aria-label=move || format!("Gene {} holds {}", node + 1, hub() + 1)
                on:pointerenter=move |_| light(Some(node))
                on:pointerleave=move |_| light(None)
                on:focus=move |_| light(Some(node))
            >
                <small>{node + 1}</small>
                {move || hub() + 1}
            </button>
        }
    };
    let genes = view! { <div class="big-genes">{(0..10).map(gene).collect_view()}</div> }.into_any();
    let reading = move || {
        let node = shown.lit.get()?;
        let instance = shown.instance.get()?;
        let hub = shown.network.get()?.hub_of(node);
        let role = if hub == node { "is a hub".into() } else { format!("is served by {}", instance.describe(hub)) };
        Some(format!("Gene {} holds {}, so {} {role}.", node + 1, hub + 1, instance.describe(node)))
    };
    // The first steps each point at a gene that shows what they say: Boston is a spoke, and Chicago a hub.
    context.on_step(move |step| shown.lit.set([2, 3].get(step).copied()));
    let help = shell().instruction("Point at a gene to find its city. Point at a city to find its gene.");
    let cost = board::figure(move || format!("Cost {}", shown.total()));
    let map = designer.numbered_plot().exhibited("Map", "Ten cities, ten genes").view();
    Figure {
        action: genes,
        commentary: text(move || reading().unwrap_or_else(|| help.clone())),
        pictures: vec![pane(
            "",
            "Ten cities, ten genes",
            vec![cost, context.reveal_at(2, designer.undo_button())],
            vec![map],
        )],
        controls: Vec::new(),
    }
}
