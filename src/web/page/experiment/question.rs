//! The three choices that make a study's model.

use leptos::prelude::*;

use super::Experiment;
use crate::error::Result;
use crate::model::{Model, Objective};
use crate::study::Plan;
use crate::web::page::parts::controls::{choices_of, field, folded, text};
use crate::web::page::parts::question::{ALLOCATIONS, OBJECTIVES};
use crate::web::page::shell::shell;

impl Experiment {
    /// Changes the question, and says where that has cost the study some of its variants.
    fn ask(self, change: impl FnOnce(&mut Plan)) -> Result<()> {
        let before = self.draft.get_untracked().variants;
        self.edit(change)?;
        if before.iter().any(|variant| !self.draft.read_untracked().variants.contains(variant)) {
            shell().tell("The classic GA cannot answer this question, so its variants were taken off the study.");
        }
        Ok(())
    }

    pub(super) fn question(self) -> AnyView {
        let model = Memo::new(move |_| self.draft.read().question.model());
        let ask = move |model: Model| _ = shell().report(self.ask(|plan| plan.ask_for_model(model)));
        let objective = Signal::derive(move || model.get().objective);
        let is_multiple = Signal::derive(move || model.get().multiple);
        let set_objective = move |objective: Objective| ask(Model { objective, ..model.get_untracked() });
        let set_multiple = move |multiple: bool| ask(Model { multiple, ..model.get_untracked() });
        let hubs = text(move || self.draft.read().settings.hubs.map(|hubs| hubs.to_string()).unwrap_or_default());
        let set_hubs = move |typed: String| {
            let mut settings = self.draft.get_untracked().settings;
            settings.set("hubs", &typed)?;
            self.ask(|plan| plan.ask_for_hubs(settings.hubs))
        };
        folded(
            "Another question",
            vec![
                choices_of("Objective", &OBJECTIVES, objective, set_objective),
                choices_of("Allocation", &ALLOCATIONS, is_multiple, set_multiple),
                field("Number of hubs", "Leave it empty, and hubs have a price.", hubs, set_hubs),
            ],
        )
    }
}
