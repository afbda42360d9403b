//! The sentences that state a study, and the controls behind their phrases.

use leptos::prelude::*;

use super::Experiment;
use super::draft::{List, split};
use crate::state::Scale;
use crate::state::experiment::phrases;
use crate::study::{Algorithm, Name, Plan};
use crate::text::{counted, listed};
use crate::web::page::widgets::controls::{all, case, checked_slider, field, group, text, when};
use crate::web::page::widgets::sentence::{phrase, sentence, words};

/// For the box of an algorithm that the form offers.
fn label_of(spelling: &str) -> String {
    let plan = Plan { algorithms: vec![spelling.into()], ..Plan::default() };
    match (spelling, plan.name_of(spelling)) {
        ("memetic", _) => "Memetic algorithm".into(),
        ("exact", _) => "Exact method".into(),
        (_, Name { search, abbreviation: Some(abbreviation), .. }) => format!("{search} crossover ({abbreviation})"),
        (_, name) => name.search,
    }
}

impl Experiment {
    fn said(self, phrase: fn(&Plan) -> String) -> Signal<String> {
        Memo::new(move |_| phrase(&self.draft.read())).into()
    }

    fn algorithms(self) -> AnyView {
        let ticks = move |has_two_objectives: bool| {
            let tick = |word: &str| self.tick(&label_of(word), word.into(), List::Algorithms);
            group("stack", Algorithm::on_offer(has_two_objectives).into_iter().map(tick).collect())
        };
        let typed = field(
            "Algorithms as text",
            "You can give an algorithm settings of its own, as in resc:population=100.",
            text(move || self.draft.read().listed().join(", ")),
            move |typed| self.set_algorithms(split(&typed)),
        );
        all([case(move || self.draft.read().has_two_objectives(), ticks), group("wide", vec![typed])])
    }

    fn seeds(self) -> AnyView {
        checked_slider(
            "Number of seeds",
            "Each algorithm runs once with each seed on each instance. All algorithms use the same seeds.",
            Scale::whole(1, 100, 1).open_from(1.0),
            Signal::derive(move || self.draft.read().runs as f64),
            move |runs| self.edit(|plan| plan.runs = runs as usize),
        )
    }

    pub(super) fn sentences(self) -> AnyView {
        let terms = self.said(|plan| match plan.specification_in_words() {
            terms if terms.is_empty() => String::new(),
            terms => format!(" with {}", listed(terms, "and")),
        });
        let has_own_runs = move || !self.draft.read().algorithms.is_empty();
        let seeds = move || {
            all([
                words(" using "),
                phrase("Seeds", self.said(|plan| counted(plan.runs, "seed")), move |_| self.seeds()),
            ])
        };
        all([
            sentence(vec![
                words("Compare "),
                phrase("Algorithms", self.said(phrases::algorithms), move |_| self.algorithms()),
                words(" on "),
                phrase("Instances", self.said(phrases::instances), move |_| self.instances()),
                when(has_own_runs, seeds),
            ]),
            sentence(vec![
                words("Each run looks for the "),
                phrase("Problem", self.said(|plan| phrases::goal(plan).into()), move |_| self.question()),
                terms.into_any(),
                when(has_own_runs, move || all([words(" within "), self.budget().phrase()])),
            ]),
        ])
    }
}
