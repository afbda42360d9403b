//! The Solve view's settings.

use leptos::prelude::*;

use super::Solve;
use super::knob::Knob;
use crate::model::Instance;
use crate::run::Method;
use crate::web::page::parts::controls::{
    all, button, checkbox, folded, heading, hint, live, paragraph, segments, slider, text, when,
};
use crate::web::page::parts::picker::{change_field, file_input, picker};
use crate::web::page::parts::settings::Form;
use crate::web::page::shell::Shared;

const METHODS: [(Method, &str, &str); 3] = [
    (Method::Classic, "Classic GA", "The thesis's genetic algorithm: selection, crossover and mutation alone."),
    (Method::Memetic, "Memetic", "A genetic algorithm with local search. It needs no tuning, and stops by itself."),
    (Method::Exact, "Exact", "Branch and bound. It proves the optimum, in moments up to about 50 nodes."),
];

impl Solve {
    fn knob(self, knob: Knob, base: &Shared<Instance>, help: &str) -> AnyView {
        if !knob.applies_to(base) {
            return ().into_any();
        }
        let (shown, changed) = (base.clone(), base.clone());
        let value = Signal::derive(move || knob.value(&shown, &self.problem.changes.read(), self.settings.read().hubs));
        slider(knob.label(base), help, knob.scale(base), value, move |value| {
            knob.set(&changed, value, &mut self.problem.changes.write(), &mut self.settings.write().hubs);
            if self.settings.read_untracked().hubs.is_some() {
                self.leave_classic();
            }
        })
    }

    fn knobs(self, knobs: &'static [(Knob, &'static str)]) -> AnyView {
        live(move || {
            all(self
                .problem
                .base
                .get()
                .into_iter()
                .flat_map(|base| knobs.iter().map(move |&(knob, help)| self.knob(knob, &base, help))))
        })
    }

    pub(super) fn side(self, open_files: Callback<web_sys::FileList>) -> Vec<AnyView> {
        let (form, changes) = (Form(self.settings), self.problem.changes);
        let method = Signal::derive(move || METHODS.iter().position(|method| method.0 == self.settings.read().method));
        let choose = move |place: usize| {
            let mut settings = self.settings.write();
            (settings.method, settings.hubs) = (METHODS[place].0, settings.hubs.filter(|_| place > 0));
        };
        let is_classic = move || method.get() == Some(0);
        let uncapacitated = Signal::derive(move || changes.read().uncapacitated);
        vec![
            heading("Problem"),
            picker(self.problem),
            self.knobs(&[
                (Knob::Transfer, "The price of carrying flow between hubs."),
                (Knob::HubCost, "Dearer hubs mean fewer of them."),
            ]),
            checkbox("Solve again as I drag", "", self.live.into(), move |live| self.set_live(live)),
            folded(
                "Hubs, capacities, factors",
                vec![
                    self.knobs(&[
                        (Knob::Hubs, "A fixed number needs the memetic or the exact method."),
                        (Knob::Capacity, "Scales every hub's capacity."),
                    ]),
                    checkbox("Ignore capacities", "Any hub may serve any load.", uncapacitated, move |ignore| {
                        changes.write().uncapacitated = ignore
                    }),
                    change_field(
                        changes,
                        "collection",
                        "Collection χ",
                        "The factor from a node to its hub; empty for the instance's own.",
                    ),
                    change_field(changes, "distribution", "Distribution δ", "The factor from a hub to a node."),
                    change_field(changes, "fixed-cost", "One hub cost", "The same cost for every hub."),
                ],
            ),
            file_input(open_files),
            heading("Method"),
            segments("Method", &METHODS.map(|method| method.1), method, choose),
            paragraph("hint", text(move || METHODS[method.get().unwrap_or(0)].2.into())),
            when(is_classic, move || {
                all([form.operators(1000), folded("Mutations and selection", vec![form.mutations_and_selection()])])
            }),
            folded(
                "Stopping",
                vec![
                    form.field("generations", "Generation limit"),
                    form.field("stall", "Stall"),
                    form.field("target", "Target cost"),
                    form.field("time-limit", "Time limit"),
                ],
            ),
            form.seed(),
            when(
                move || self.settings.read().start.is_some(),
                move || {
                    all([
                        hint("The search starts from your design."),
                        button("Start at random instead", move || self.settings.write().start = None),
                    ])
                },
            ),
        ]
    }
}
