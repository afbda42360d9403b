//! The sentences that state a study, and the controls behind their phrases.

use leptos::prelude::*;

use super::Experiment;
use super::draft::{List, split};
use crate::ga::Crossover;
use crate::run::Strategy;
use crate::state::Scale;
use crate::state::experiment::phrases;
use crate::study::Plan;
use crate::text::{counted, listed};
use crate::web::page::widgets::controls::{all, case, checked_slider, field, group, text};
use crate::web::page::widgets::sentence::{phrase, sentence, words};

/// Each algorithm that has a box to tick, as its label and its spelling.
fn algorithms_on_offer(has_two_objectives: bool) -> Vec<(String, &'static str)> {
    if has_two_objectives {
        let strategies = Strategy::ALL.iter().filter(|&&strategy| strategy != Strategy::Exact);
        return strategies.map(|strategy| (strategy.title().into(), strategy.name())).collect();
    }
    let label = |crossover: &Crossover| format!("{} crossover ({})", crossover.title(), crossover.abbreviation());
    let crossovers = Crossover::ALL.iter().map(|crossover| (label(crossover), crossover.name()));
    crossovers.chain([("Memetic algorithm".into(), "memetic"), ("Exact method".into(), "exact")]).collect()
}

impl Experiment {
    fn said(self, phrase: fn(&Plan) -> String) -> Signal<String> {
        Memo::new(move |_| phrase(&self.draft.read())).into()
    }

    fn algorithms(self) -> AnyView {
        let ticks = move |has_two_objectives: bool| {
            let tick = |(label, word): (String, &str)| self.tick(&label, word.into(), List::Algorithms);
            group("stack", algorithms_on_offer(has_two_objectives).into_iter().map(tick).collect())
        };
        let typed = field(
            "Algorithms as text",
            "You can give an algorithm settings of its own, as in resc:population=100.",
            text(move || self.draft.read().algorithms.join(", ")),
            move |typed| self.edit(|plan| plan.algorithms = split(&typed)),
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
        all([
            sentence(vec![
                words("Compare "),
                phrase("Algorithms", self.said(phrases::algorithms), move |_| self.algorithms()),
                words(" on "),
                phrase("Instances", self.said(phrases::instances), move |_| self.instances()),
                words(" using "),
                phrase("Seeds", self.said(|plan| counted(plan.runs, "seed")), move |_| self.seeds()),
            ]),
            sentence(vec![
                words("Each run looks for the "),
                phrase("Problem", self.said(|plan| phrases::goal(plan).into()), move |_| self.question()),
                terms.into_any(),
            ]),
        ])
    }
}
