//! One whole generation: tournaments, crossover, mutation and replacement among eight networks.

use leptos::prelude::*;

use super::figure::{Context, Figure};
use crate::plot::Picture;
use crate::state::learn::CITIES;
use crate::state::learn::generation::{self, Stage};
use crate::web::page::problem::example;
use crate::web::page::shell::{Shared, effect};
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, button, group, paragraph, text};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::stepper::Stepper;

const SECONDS_A_STEP: f64 = 3.2;

pub(super) fn figure(context: Context) -> Figure {
    let problem = example(CITIES);
    let seed = RwSignal::new(1);
    let number = RwSignal::new(0);
    let moments = Memo::new(move |_| {
        let moments = |problem| generation::moments(&problem, seed.get(), number.get());
        Shared::new(problem.get().map(moments).unwrap_or_default())
    });
    let stepper = Stepper::new(Signal::derive(move || moments.get().len().saturating_sub(1)), SECONDS_A_STEP);
    let is_loaded = Memo::new(move |_| !moments.get().is_empty());
    effect(move || {
        is_loaded.track();
        let stage = Stage::ALL.get(context.step.get())?;
        stepper.go_to(generation::first_of(&moments.get_untracked(), *stage));
        Some(())
    });
    let gallery = move || Some(moments.get().get(stepper.step.get())?.gallery.clone());
    let stage = Memo::new(move |_| Some(moments.get().get(stepper.step.get())?.stage));
    let stage_name = move |own: Stage| {
        view! { <li aria-current=move || (stage.get() == Some(own)).then_some("step")>{own.title()}</li> }.into_any()
    };
    let stages = view! {
        <ol class="stages" aria-label="The stages of a generation">
            {all(Stage::ALL.map(stage_name))}
        </ol>
    };
    let meanings = key(move || {
        let mut cards = gallery().into_iter().flat_map(|gallery| gallery.populations).flat_map(|(_, cards)| cards);
        cards.find(|card| card.picture.has_two_parents).map(|child| child.picture.key()).unwrap_or_default()
    });
    let next_generation = move || {
        *number.write() += 1;
        stepper.go_to(0);
    };
    let new_population = move || {
        *seed.write() += 1;
        number.set(0);
        stepper.go_to(0);
    };
    let plot = Plot::new("This generation and the next", gallery).exhibited("Generation", "One generation");
    let in_words = paragraph("unseen", text(move || gallery().map(|gallery| gallery.in_words()).unwrap_or_default()));
    let buttons =
        group("row", vec![button("Next generation", next_generation), button("New population", new_population)]);
    Figure {
        action: stepper.controls("Event"),
        commentary: text(move || {
            moments.get().get(stepper.step.get()).map(|now| now.sentence.clone()).unwrap_or_default()
        }),
        pictures: vec![
            group("pane gallery", vec![plot.view(), in_words]),
            group("legend-line", vec![stages.into_any(), meanings]),
        ],
        controls: vec![context.reveal_at(Stage::ALL.len() - 1, buttons)],
    }
}
