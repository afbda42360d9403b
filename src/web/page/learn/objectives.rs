//! Two objectives: six points to drag, under each fitness strategy and as a hypervolume.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane, shown_while};
use crate::plot::Chart;
use crate::run::Strategy;
use crate::state::Scale;
use crate::state::learn::scores::{Handful, NEWER_STRATEGIES, STRATEGIES};
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::{Dragging, Gesture, Plot};
use crate::web::page::widgets::controls::{button_if, case, choices, group, slider, text};
use crate::web::page::widgets::table::table;

/// The step of the hypervolume. Each step before and after it, apart from the first, is about one strategy.
const HYPERVOLUME: usize = 4;

fn strategy_of(step: usize) -> Strategy {
    match step.checked_sub(HYPERVOLUME + 1) {
        None => STRATEGIES[step.saturating_sub(1).min(STRATEGIES.len() - 1)],
        // The question is about the weighted sum.
        Some(later) => NEWER_STRATEGIES.get(later).copied().unwrap_or(Strategy::WeightedSum),
    }
}

pub(super) fn figure(context: Context) -> Figure {
    let handful = RwSignal::new(Handful::default());
    let strategy = RwSignal::new(strategy_of(context.step.get_untracked()));
    context.on_step(move |step| strategy.set(strategy_of(step)));
    let drag = move |gesture| {
        if let Gesture::Drag(point, to) | Gesture::Drop(point, to, _) = gesture {
            handful.write().drag(point, to)
        }
    };
    let plot = move |chart: Box<dyn Fn() -> Chart + Send + Sync>| {
        Plot::new("Six points to drag", move || Some(chart()))
            .on(drag)
            .without_picks()
            .tip(move |point| handful.read().describe(point))
            .draggable(Dragging::Anywhere)
    };
    let field = plot(Box::new(move || handful.read().field(strategy.get())));
    let area = plot(Box::new(move || handful.read().hypervolume_chart()));
    let offer = move |has_newer: bool| {
        let newer = NEWER_STRATEGIES.into_iter().filter(|_| has_newer);
        let offered: Vec<_> =
            STRATEGIES.into_iter().chain(newer).map(|strategy| (strategy, strategy.title())).collect();
        choices("Fitness strategy", &offered, strategy)
    };
    let strategies = case(move || context.has_reached(HYPERVOLUME + 1), offer);
    let field = field.exhibited("Points", text(move || strategy.get().title().into()));
    let sum = board::figure(move || handful.read().hypervolume_in_words());
    let area = area.exhibited("Hypervolume", "The area that the front dominates");
    let shows_area = move || context.has_reached(HYPERVOLUME) && STRATEGIES.contains(&strategy.get());
    let panes = vec![
        pane("", "Six networks", Vec::new(), vec![field.view()]),
        shown_while(shows_area, pane("", "Hypervolume", vec![sum], vec![area.view()])),
    ];
    let set_weight = move |weight| {
        handful.write().weight = weight;
        strategy.set(Strategy::WeightedSum);
    };
    let weight = slider(
        "Weight on time",
        "",
        Scale::of_shares(0.0, 1.0, 0.05),
        Signal::derive(move || handful.read().weight),
        set_weight,
    );
    let shows_weight = move || context.has_reached(3) && STRATEGIES.contains(&strategy.get());
    let is_moved = move || handful.read().points != Handful::default().points;
    let put_back =
        button_if("Put the points back", is_moved, move || handful.write().points = Handful::default().points);
    let sentence = move || match context.has_reached(3) {
        true if STRATEGIES.contains(&strategy.get()) => handful.read().verdict(),
        _ if context.has_reached(1) => handful.read().preference(strategy.get()),
        _ => format!("The Pareto front consists of {}.", handful.read().winners(Strategy::Pareto)),
    };
    let working =
        table("How each fitness is calculated", Memo::new(move |_| handful.read().working(strategy.get())), None);
    let working = group("working minor", vec![working]);
    Figure {
        action: context.reveal_at(1, strategies),
        commentary: text(sentence),
        pictures: vec![group("panes", panes), context.reveal_at(1, working)],
        controls: vec![shown_while(shows_weight, weight), group("row", vec![put_back])],
    }
}
