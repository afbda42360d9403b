//! How descent, annealing and tabu search get out of the same local optimum.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::catalog::best_known;
use crate::plot::NetworkMap;
use crate::state::learn::TRAPS;
use crate::state::learn::escape::{self, METHODS};
use crate::web::page::problem::{example, instance_of};
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{button, choices, group, labelled, text};
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::stepper::Stepper;

const SECONDS_A_STEP: f64 = 0.5;

pub(super) fn figure(context: Context) -> Figure {
    let problem = example(TRAPS);
    let trap = Memo::new(move |_| escape::trap(&problem.get()?));
    let method = RwSignal::new(*METHODS.get(context.step.get_untracked()).unwrap_or(&METHODS[0]));
    context.on_step(move |step| METHODS.get(step).map(|&own| method.set(own)).unwrap_or_default());
    let seed = RwSignal::new(1);
    let stops = Memo::new(move |_| {
        let walk = |(problem, trap)| escape::walk(&problem, &trap, method.get(), seed.get());
        problem.get().zip(trap.get()).map(walk).unwrap_or_default()
    });
    let places = Memo::new(move |_| escape::places_shown(stops.read().len()));
    let stepper = Stepper::new(Signal::derive(move || places.read().len().saturating_sub(1)), SECONDS_A_STEP);
    stepper.rewind_on(move || method.get());
    // A further seed is there to be compared, so it opens on its result.
    let next_seed = move || {
        *seed.write() += 1;
        stepper.go_to(usize::MAX);
    };

    let place = move || places.read().get(stepper.step.get()).copied().unwrap_or(0);
    let at = move |place: usize| stops.read().get(place).map(|stop| stop.current.network.clone());
    let shown = NetworkView::new(instance_of(problem.into()), move || at(place()));
    let map = move || {
        let marked = at(place().saturating_sub(1))?.differences(&shown.network.get()?);
        Some(NetworkMap { marked, labels_all: false, ..shown.map()? })
    };
    let chart = move || escape::chart(&stops.read(), place(), method.get(), best_known(&problem.get()?)?.value);
    let title = text(move || format!("{}, seed {}", method.get().title(), seed.get()));
    let map = shown.plot(map).exhibited("Network", title).view();
    let chart = Plot::new("The current and the best cost during the search", chart).exhibited("Costs", title).view();
    let panes = vec![
        pane(
            "searcher minor",
            "The current network",
            vec![board::figure(move || format!("Cost {}", shown.total()))],
            vec![map, board::remark(|| "Rings mark the cities that the last move changed.".into())],
        ),
        pane("tall wider", title, Vec::new(), vec![chart]),
    ];
    let names = [(METHODS[0], "Descent"), (METHODS[1], "Annealing"), (METHODS[2], "Tabu search")];
    Figure {
        action: stepper.controls("Step"),
        commentary: text(move || escape::in_words(&stops.read(), place())),
        pictures: vec![group("panes", panes)],
        controls: vec![
            context.reveal_at(1, labelled("Algorithm", choices("Algorithm", &names, method))),
            button("Try another seed", next_seed),
        ],
    }
}
