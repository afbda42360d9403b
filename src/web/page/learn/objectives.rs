//! Two objectives: six points to drag, under the three fitness strategies and as a hypervolume.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::plot::Chart;
use crate::run::Strategy;
use crate::state::Scale;
use crate::state::learn::scores::{Handful, STRATEGIES};
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::{Dragging, Gesture, Plot};
use crate::web::page::widgets::controls::{button_if, choices, group, slider, text};
use crate::web::page::widgets::table::table;

pub(super) fn figure(context: Context) -> Figure {
    let handful = RwSignal::new(Handful::default());
    let strategy = RwSignal::new(Strategy::Pareto);
    context.on_step(move |step| strategy.set(STRATEGIES[step.saturating_sub(1).min(STRATEGIES.len() - 1)]));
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
    let strategies = choices("Fitness strategy", &STRATEGIES.map(|strategy| (strategy, strategy.title())), strategy);
    let field = field.exhibited("Points", text(move || strategy.get().title().into()));
    let sum = board::figure(move || handful.read().hypervolume_in_words());
    let area = area.exhibited("Hypervolume", "The area that the front dominates");
    let panes = vec![
        pane("", "Six networks", Vec::new(), vec![field.view()]),
        context.reveal_at(4, pane("", "Hypervolume", vec![sum], vec![area.view()])),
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
    let is_moved = move || handful.read().points != Handful::default().points;
    let put_back =
        button_if("Put the points back", is_moved, move || handful.write().points = Handful::default().points);
    let sentence = move || match context.has_reached(3) {
        true => handful.read().verdict(),
        false if context.has_reached(1) => {
            format!("{} prefers {}.", strategy.get().title(), handful.read().winners(strategy.get()))
        }
        false => format!("The Pareto front consists of {}.", handful.read().winners(Strategy::Pareto)),
    };
    let working = table("How each fitness is calculated", Memo::new(move |_| handful.read().working()), None);
    let working = view! {
        <div class="working minor" data-strategy=move || strategy.get().name()>
            {working}
        </div>
    }
    .into_any();
    Figure {
        action: context.reveal_at(1, strategies),
        commentary: text(sentence),
        pictures: vec![group("panes", panes), context.reveal_at(1, working)],
        controls: vec![context.reveal_at(3, weight), group("row", vec![put_back])],
    }
}
