//! The problem that a study poses on each of its instances.

use leptos::prelude::*;

use super::Experiment;
use crate::model::{Allocation, Criterion, Model, Objective};
use crate::study::Preset;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::folded;
use crate::web::page::widgets::controls::{all, case, choices_of, field, hint, labelled, subheading, text};
use crate::web::page::widgets::periods::period_fields;
use crate::web::page::widgets::question::{ALLOCATIONS, second_objectives};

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
        let set_field = move |(key, typed): (&str, String)| {
            let mut spec = self.draft.get_untracked().specification;
            spec.set(key, &typed)?;
            self.edit(|plan| plan.specification = spec)
        };
        all([
            labelled(
                "Objective",
                choices_of("Objective", &Objective::ALL.map(|own| (own, own.label())), objective, set_objective),
            ),
            labelled("Allocation", choices_of("Allocation", &ALLOCATIONS, allocation, set_allocation)),
            field("Number of hubs", "Leave this empty to let the hub costs decide.", hubs, set_hubs),
            folded(
                "Periods",
                period_fields(
                    Callback::new(move |key| self.draft.read().specification.get(key)),
                    Callback::new(set_field),
                ),
            ),
        ])
    }

    fn second_objective(self) -> AnyView {
        let chosen = Signal::derive(move || self.draft.read().specification.second_criterion());
        let choose =
            move |second: Criterion| _ = shell().report(self.edit(|plan| plan.ask_for_second_objective(second)));
        all([subheading("Set cost against"), second_objectives(chosen, Callback::new(choose))])
    }

    pub(super) fn question(self) -> AnyView {
        let has_two = Memo::new(move |_| self.draft.read().has_two_objectives());
        let switch = move |two: bool| {
            let before = self.draft.get_untracked();
            let preset = if two { Preset::STRATEGIES } else { Preset::CLASS_CROSSOVERS };
            self.fill_in(&(preset.plan)());
            let text = "The study has been replaced by an example with this number of objectives.";
            shell().offer(text.into(), "Undo", move || self.draft.set(before.clone()));
        };
        all([
            choices_of(
                "Number of objectives",
                &[(false, "One objective"), (true, "Two objectives")],
                has_two.into(),
                switch,
            ),
            case(move || has_two.get(), move |has_two| if has_two { self.second_objective() } else { self.model() }),
            hint("A study does not use the changes that you make to the problem in other views."),
        ])
    }
}
