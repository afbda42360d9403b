//! The second half of the lesson on selection: each scheme picks eight parents from the same eight networks.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::ga::Selection;
use crate::model::Problem;
use crate::plot::selection::Draw;
use crate::state::learn::picks::{self, NETWORKS};
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{button, choices, group, labelled, text};
use crate::web::page::widgets::stepper::Stepper;

/// From this step of the lesson on, each has one scheme.
pub(super) const FIRST_STEP: usize = 3;
const SECONDS_A_PICK: f64 = 1.1;

pub(super) fn figure(context: Context, problem: Signal<Option<Problem>>) -> Figure {
    let of_step = |step: usize| Selection::ALL.get(step.checked_sub(FIRST_STEP)?).copied();
    let selection = RwSignal::new(of_step(context.step.get_untracked()).unwrap_or(Selection::Tournament));
    let spin = RwSignal::new(1);
    let all = Memo::new(move |_| picks::picks(&problem.get()?, selection.get(), spin.get()));
    let stepper = Stepper::new(NETWORKS.into(), SECONDS_A_PICK);
    context.on_step(move |step| {
        if let Some(own) = of_step(step) {
            selection.set(own);
        }
    });
    stepper.rewind_on(move || selection.get());
    let so_far = move || {
        let mut picks = all.get()?;
        picks.made.truncate(stepper.step.get());
        Some(picks)
    };
    let has_wheel = move || selection.get() != Selection::Tournament;
    let title = text(move || if has_wheel() { "The wheel" } else { "Tournaments of three" }.into());
    let draw = move || Some(Draw { picks: so_far()?, has_wheel: has_wheel() });
    let draw = Plot::new("The wheel or the tournaments that pick the parents", draw).exhibited("Picks", title);
    let counts = text(move || format!("{} selection: how often each network is picked", selection.get().title()));
    let chart = Plot::new("The expected and the actual picks of each network", move || Some(so_far()?.chart()));
    let panes = vec![
        pane("", title, Vec::new(), vec![draw.view()]),
        pane("wider minor", counts, Vec::new(), vec![chart.exhibited("Counts", counts).view()]),
    ];
    let again = move || {
        *spin.write() += 1;
        stepper.go_to(NETWORKS);
    };
    Figure {
        action: stepper.controls("Parent"),
        commentary: text(move || so_far().map(|picks| picks::in_words(selection.get(), &picks)).unwrap_or_default()),
        pictures: vec![group("panes", panes)],
        controls: vec![
            labelled("Selection", choices("Selection", &Selection::ALL.map(|own| (own, own.title())), selection)),
            button("Pick eight more parents", again),
        ],
    }
}
