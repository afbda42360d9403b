//! What is processing time? Spokes to move between a fast hub and a slow one.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::model::Cluster;
use crate::plot::{Ink, Sign};
use crate::state::learn::two_hubs::{FAST, TwoHubs};
use crate::text::{hours, listed, percent};
use crate::web::page::shell::{Shared, shell};
use crate::web::page::widgets::bars::{Bar, bars};
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::{Dragging, Gesture, Plot};
use crate::web::page::widgets::controls::{button, group, primary, text};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::network::NetworkView;

/// The seconds that fill a bar: all passengers at the slow hub.
const FULL: f64 = 16.25 * 3600.0;

fn hub_bars(hubs: &TwoHubs, shown: NetworkView) -> Option<Vec<Bar>> {
    let network = shown.network.get()?;
    let clusters = hubs.instance.clusters(&network);
    let bar = |((hub, [sorting, startup]), cluster): ((usize, [f64; 2]), Cluster)| Bar {
        name: format!(
            "{} sorts {} of all passengers",
            if hub == FAST { "Dallas" } else { "Cleveland" },
            percent(cluster.load, 0)
        ),
        parts: vec![
            (Ink::Faint, startup / FULL, format!("Start-up {}", hours(startup))),
            (shown.colour_of(hub), sorting / FULL, format!("Sorting {}", hours(sorting))),
        ],
        total: hours(sorting + startup),
    };
    Some(hubs.timing.by_hub(&hubs.instance, &network).into_iter().zip(clusters).map(bar).collect())
}

/// They are too short to be written on their bars.
fn startups(hubs: &TwoHubs) -> String {
    let times = hubs.timing.by_hub(&hubs.instance, &hubs.networks[0].0);
    let each = times
        .iter()
        .map(|&(hub, [_, startup])| format!("{} {}", if hub == FAST { "Dallas" } else { "Cleveland" }, hours(startup)));
    format!("Start-up time: {}", listed(each, "and"))
}

pub(super) fn figure(context: Context) -> Figure {
    let Some(hubs) = shell().report(TwoHubs::new()).map(StoredValue::new) else {
        return Figure { action: ().into_any(), commentary: "".into(), pictures: Vec::new(), controls: Vec::new() };
    };
    // The places of the present network, and of the one before the last change.
    let now = RwSignal::new(0);
    let before = RwSignal::new(0);
    let go_to = move |place: usize| {
        before.set(now.get_untracked());
        now.set(place);
    };
    let instance = Memo::new(move |_| Some(Shared(hubs.read_value().instance.clone())));
    let shown = NetworkView::new(instance, move || Some(hubs.read_value().networks[now.get()].0.clone()));
    let react = move |gesture| match gesture {
        Gesture::Hover(node) => shown.lit.set(node),
        Gesture::Click(Some(node), _) | Gesture::Drop(node, ..) => {
            go_to(hubs.read_value().with_moved(now.get_untracked(), node))
        }
        Gesture::Click(..) | Gesture::Drag(..) | Gesture::Cancel => {}
    };
    let tip = move |node: usize| {
        let instance = &hubs.read_value().instance;
        format!("{} sends {} of all passengers", instance.describe(node), percent(instance.outflow()[node], 0))
    };
    let map = shown.plot(move || shown.map()).on(react).tip(tip).draggable(Dragging::OntoSpots);
    let pick = move |gesture| {
        if let Gesture::Click(Some(place), _) = gesture {
            go_to(place)
        }
    };
    let chart =
        Plot::new("Every allocation by cost and time", move || Some(hubs.read_value().chart(before.get(), now.get())))
            .on(pick);
    let figures = board::figure(move || {
        format!("Cost {}, time {}", shown.total(), hours(hubs.read_value().networks[now.get()].1.second))
    });
    let map = map.exhibited("Map", "A fast hub and a slow one").view();
    let chart = chart.exhibited("Networks", "Cost against processing time").view();
    let panes = vec![
        pane("", "A fast hub and a slow one", vec![figures], vec![map]),
        context.reveal_at(2, pane("", "All 256 allocations", Vec::new(), vec![chart])),
    ];
    let ends = vec![
        primary("Show the fastest", move || go_to(hubs.read_value().fastest())),
        button("Show the cheapest", move || go_to(0)),
    ];
    let meanings = key(move || {
        vec![
            Sign::Patch(Ink::Faint).means(startups(&hubs.read_value())),
            Sign::Patch(Ink::Cluster(0)).means("Sorting time"),
        ]
    });
    let hours = vec![bars(move || hub_bars(&hubs.read_value(), shown).unwrap_or_default()), meanings];
    Figure {
        action: group("row", ends),
        commentary: text(move || shell().instruction(&hubs.read_value().sentence(before.get(), now.get()))),
        pictures: vec![group("panes", panes), context.reveal_at(1, group("stack minor", hours))],
        controls: Vec::new(),
    }
}
