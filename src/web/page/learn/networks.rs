//! Lessons 1 to 3: why hubs pay, designing a network, and a network as a chromosome.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::model::{Instance, Network, Problem};
use crate::plot::NetworkMap;
use crate::run::Settings;
use crate::state::Scale;
use crate::text::{amount, count, counted};
use crate::web::page::parts::controls::{all, card, group, hint, live, paragraph, slider, tabs, text};
use crate::web::page::parts::designer::Designer;
use crate::web::page::parts::network::NetworkView;
use crate::web::page::problem::{example, instance_of};
use crate::web::page::shell::{effect, shell};
use crate::web::protocol::{Response, Task};

/// CAB's Seattle and Miami.
const FAR_APART: [usize; 2] = [22, 13];

fn figures(shown: NetworkView, body: Vec<AnyView>) -> AnyView {
    card("aside", "Total cost", Vec::new(), vec![paragraph("cost", text(move || shown.total())), all(body)])
}

pub(super) fn why_hubs() -> AnyView {
    let (problem, best, mode, searching) =
        (example("cab25-a0.4-f100"), RwSignal::new(None), RwSignal::new(1), RwSignal::new(false));
    // One search at a time, always for the latest α.
    let solved_for = StoredValue::new(None);
    effect(move || {
        let problem =
            problem.get().filter(|problem| !searching.get() && solved_for.read_value().as_ref() != Some(problem))?;
        let answer = shell().helper.work(&problem, Task::Solve(Settings::default()));
        solved_for.set_value(Some(problem));
        searching.set(true);
        spawn_local(async move {
            if let Some(Response::Snapshot(snapshot)) = shell().report(answer.await) {
                best.try_set(snapshot.best.map(|best| best.network));
            }
            searching.try_set(false);
        });
        Some(())
    });
    let shown = NetworkView::new(instance_of(problem.into()), move || best.get());
    shown.ends.set(FAR_APART.to_vec());
    let map = move || {
        shown.map().map(|map| {
            if mode.get() == 1 {
                map
            } else {
                NetworkMap { direct: true, route: shown.ends.get(), design: Default::default(), ..map }
            }
        })
    };
    let links = text(move || {
        let (size, hubs) = (
            shown.instance.get().map_or(0, |instance| instance.size()),
            shown.network.get().map_or(1, |network| network.hubs().len()),
        );
        format!(
            "Direct links: {}. With {}: {}.",
            count(size * size.saturating_sub(1) / 2),
            counted(hubs, "hub"),
            count(size.saturating_sub(hubs) + hubs * (hubs - 1) / 2)
        )
    });
    let transfer = Signal::derive(move || shown.instance.get().map_or(0.4, |instance| instance.factors().transfer));
    let alpha = slider(
        "Hub-to-hub factor α",
        "The best network is found again as you drag.",
        Scale::new(0.0, 1.0, 0.05),
        transfer,
        move |value| {
            let Some(before) = problem.get_untracked() else { return };
            let mut terms = before.terms().clone();
            terms.changes.transfer = Some(value);
            problem.set(Problem::new(before.base().clone(), terms).ok());
        },
    );
    let route = text(move || {
        if mode.get() == 1 { shown.route_in_words() } else { "Every pair of cities has a link of its own.".into() }
    });
    let title = text(move || {
        if mode.get() == 1 { format!("The best network with α = {}", transfer.get()) } else { "Direct links".into() }
    });
    let picture = card(
        "map",
        "US air passengers, 1970",
        vec![tabs("Links", &["Direct", "Hub and spoke"], mode)],
        vec![shown.plot(map).exhibited("Map", title).view(), paragraph("", route)],
    );
    all([picture, figures(shown, vec![shown.cost_parts(), alpha, paragraph("", links)])])
}

/// The spoke of the network that would cost most more at its nearest hub.
fn nearest_is_wrong(instance: &Instance, network: &Network) -> Option<String> {
    let (hubs, cost) = (network.hubs(), instance.evaluate(network).ok()?.total());
    let extra = |node: usize| {
        instance
            .nearest_hub(node, &hubs)
            .map_or(0.0, |hub| instance.cost(&network.with_spoke_sent(node, hub)).total() - cost)
    };
    let node = crate::model::least_by(0..instance.size(), |node| -extra(node)).filter(|&node| extra(node) > 0.0)?;
    let [spoke, near, far] =
        [node, instance.nearest_hub(node, &hubs)?, network.hub_of(node)].map(|node| instance.describe(node));
    Some(format!(
        "The nearest hub can be the wrong one. In the optimum {spoke} uses {far}, though {near} is nearer: there \
         it would add {} to the cost.",
        amount(extra(node))
    ))
}

pub(super) fn design(made: RwSignal<Option<Network>>) -> AnyView {
    let problem = example("cab25-a0.8-f100");
    let designer = Designer::new(problem.into(), made);
    let surprise = live(move || {
        let case = designer
            .shown
            .instance
            .get()
            .zip(designer.best.get().and_then(|best| best.best))
            .and_then(|(instance, best)| nearest_is_wrong(&instance, &best.network));
        all(case.map(|case| paragraph("warning", case.into())))
    });
    let help = group(
        "row",
        vec![hint("Click a city to open or close a hub. Drag a spoke onto another cluster."), designer.form()],
    );
    all([
        card(
            "map",
            "Your design",
            Vec::new(),
            vec![designer.plot().exhibited("Map", "A network made by hand").view(), help],
        ),
        figures(
            designer.shown,
            vec![designer.comparison(), surprise, designer.shown.cost_parts(), designer.shown.hubs(None.into())],
        ),
    ])
}

pub(super) fn chromosome(made: RwSignal<Option<Network>>) -> AnyView {
    let problem = example("cab10-a0.4-f100");
    let designer = Designer::new(problem.into(), made);
    let shown = designer.shown;
    designer.first.set(Network::new(vec![3, 5, 5, 3, 3, 5, 6, 6, 5, 6]).ok());
    let next_hub = move |node: usize| {
        designer.change(|_, network| {
            let hubs = network.hubs();
            let next = hubs.iter().copied().find(|&hub| hub > network.hub_of(node)).unwrap_or(hubs[0]);
            network.with_spoke_sent(node, next)
        });
    };
    let gene = move |node: usize| {
        let hub = move || shown.network.get().map_or(node, |network| network.hub_of(node));
        let light = move |node| shown.lit.set(node);
        view! {
            <button
                class:hub=move || hub() == node
                class:lit=move || shown.lit.get() == Some(node)
                on:click=move |_| next_hub(node)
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
    let help = hint("Click a spoke's gene to send it to the next hub, or change the map and watch the genes.");
    all([
        card(
            "map",
            "Ten cities, ten genes",
            Vec::new(),
            vec![designer.numbered_plot().exhibited("Map", "Ten cities, ten genes").view(), genes, help],
        ),
        figures(shown, vec![shown.cost_parts(), shown.hubs(None.into())]),
    ])
}
