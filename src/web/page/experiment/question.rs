//! The three choices that make a study's model.

use leptos::prelude::*;

use super::Experiment;
use crate::model::{Model, Objective};
use crate::web::page::parts::controls::{field, folded, segments, text};
use crate::web::page::parts::question::{ALLOCATIONS, OBJECTIVES};
use crate::web::page::shell::shell;

impl Experiment {
    pub(super) fn question(self) -> AnyView {
        let model = Memo::new(move |_| self.draft.read().question.model());
        let ask = move |model: Model| _ = shell().report(self.edit(|plan| plan.ask_for_model(model)));
        let objective = move |place: usize| {
            ask(Model { objective: [Objective::Cost, Objective::LongestTrip][place], ..model.get_untracked() })
        };
        let allocation = move |place: usize| ask(Model { multiple: place == 1, ..model.get_untracked() });
        let is_second = move |test: fn(Model) -> bool| Signal::derive(move || Some(usize::from(test(model.get()))));
        let hubs = text(move || self.draft.read().settings.hubs.map(|hubs| hubs.to_string()).unwrap_or_default());
        let set_hubs = move |typed: String| {
            let mut settings = self.draft.get_untracked().settings;
            settings.set("hubs", &typed)?;
            self.edit(|plan| plan.ask_for_hubs(settings.hubs))
        };
        folded(
            "Another question",
            vec![
                segments("Objective", &OBJECTIVES, is_second(Model::is_center), objective),
                segments("Allocation", &ALLOCATIONS, is_second(|model| model.multiple), allocation),
                field("Number of hubs", "Leave it empty, and hubs have a price.", hubs, set_hubs),
            ],
        )
    }
}
