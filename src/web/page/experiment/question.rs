//! The problem that a study poses on each of its instances.

use leptos::prelude::*;

use super::Experiment;
use crate::model::{Allocation, Model, Objective};
use crate::study::Preset;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, choices_of, field, hint, labelled, text, when};
use crate::web::page::widgets::question::{ALLOCATIONS, OBJECTIVES};

impl Experiment {
    fn model(self) -> AnyView {
        let model = Memo::new(move |_| self.draft.read().specification.model());
        let ask = move |model: Model| _ = shell().report(self.edit(|plan| plan.ask_for_model(model)));
        let objective = Signal::derive(move || model.get().objective);
        let allocation = Signal::derive(move || model.get().allocation);
        let set_objective = move |objective: Objective| ask(Model { objective, ..model.get_untracked() });
        let set_allocation = move |allocation: Allocation| ask(Model { allocation, ..model.get_untracked() });
        let hubs = text(move || self.draft.read().specification.get("hubs"));
        let set_hubs = move |typed: String| {
            let mut spec = self.draft.get_untracked().specification;
            spec.set("hubs", &typed)?;
            self.edit(|plan| plan.ask_for_hubs(spec.hubs))
        };
        all([
            labelled("Objective", choices_of("Objective", &OBJECTIVES, objective, set_objective)),
            labelled("Allocation", choices_of("Allocation", &ALLOCATIONS, allocation, set_allocation)),
            field("Number of hubs", "Leave this empty to let the hub costs decide.", hubs, set_hubs),
        ])
    }

    pub(super) fn question(self) -> AnyView {
        let has_two = Memo::new(move |_| self.draft.read().has_two_objectives());
        let switch = move |two: bool| {
            let preset = if two { Preset::STRATEGIES } else { Preset::CLASS_CROSSOVERS };
            self.fill_in(&(preset.plan)());
        };
        all([
            choices_of(
                "Number of objectives",
                &[(false, "One objective"), (true, "Cost and time")],
                has_two.into(),
                switch,
            ),
            when(move || !has_two.get(), move || self.model()),
            hint("A study does not use the changes that you make to the problem in other views."),
        ])
    }
}
