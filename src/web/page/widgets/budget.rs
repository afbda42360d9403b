//! The budget that the algorithms of a race or a study share.

use leptos::prelude::*;

use super::controls::{all, button, case, choices_of, field, hint, text, when};
use super::sentence::phrase;
use crate::error::Result;
use crate::run::{FrontRun, Run, keys};
use crate::study::{Plan, Work};
use crate::text::ungrouped;
use crate::web::page::shell::shell;

#[derive(Clone, Copy)]
pub struct Budget {
    pub plan: RwSignal<Plan>,
    /// Takes a changed plan, where that is valid.
    pub take: Callback<Plan, Result<()>>,
}

impl Budget {
    fn choose(self, work: Work) {
        let mut plan = self.plan.get_untracked();
        plan.set_budget(work);
        shell().report(self.take.run(plan));
    }

    fn amount(self, work: Work) -> AnyView {
        let (key, label, help) = match work {
            Work::Generations => (
                "generations",
                "Generations for each run",
                "This is fair only between GAs that make equally many children in a generation.",
            ),
            Work::Evaluations => (
                "evaluations",
                "Evaluations for each run",
                "One evaluation is one network priced. A GA stops before a generation that would exceed the budget.",
            ),
            Work::Seconds => (
                "time-limit",
                "Seconds for each run",
                "Any algorithms can be compared by time, but the results then depend on the computer.",
            ),
        };
        let value = text(move || {
            let plan = self.plan.read();
            let usual = if plan.has_two_objectives() { FrontRun::GENERATIONS } else { Run::GENERATIONS };
            keys::get(&plan.settings, key).filter(|value| !value.is_empty()).unwrap_or_else(|| usual.to_string())
        });
        field(label, help, value, move |typed| {
            let mut plan = self.plan.get_untracked();
            plan.settings.set(key, &ungrouped(&typed))?;
            plan.settings.check()?;
            self.take.run(plan)
        })
    }

    /// Says where the algorithms get different amounts of work, and offers the remedy.
    pub fn warning(self) -> AnyView {
        let remedy = move |work: Work| {
            let (reason, label) = match work {
                Work::Seconds => {
                    ("The memetic and the exact method can be compared fairly only by time.", "Give each the same time")
                }
                _ => (
                    "These algorithms do different amounts of work in a generation.",
                    "Give each the same number of evaluations",
                ),
            };
            all([hint(reason), button(label, move || self.choose(work))])
        };
        when(move || !self.plan.read().has_fair_budget(), move || case(move || self.plan.read().fair_work(), remedy))
    }

    pub fn phrase(self) -> AnyView {
        let words = Memo::new(move |_| self.plan.read().budget_in_words());
        phrase("Budget", words.into(), move |_| {
            let kind = Signal::derive(move || self.plan.read().settings.kind_of_budget());
            let kinds = Work::ALL.map(|work| (work, work.title()));
            all([
                choices_of("Kind of budget", &kinds, kind, move |work| self.choose(work)),
                case(move || kind.get(), move |work| self.amount(work)),
                self.warning(),
            ])
        })
    }
}
