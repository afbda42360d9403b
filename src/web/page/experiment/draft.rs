//! Changes to the plan that the sentences state, before it is run.

use leptos::prelude::*;

use super::{Experiment, outline};
use crate::catalog::Named;
use crate::error::Result;
use crate::state::OWN;
use crate::study::Plan;
use crate::web::page::shell::shell;
use crate::web::page::widgets::budget::Budget;
use crate::web::page::widgets::controls::checkbox;

pub(super) fn split(text: &str) -> Vec<String> {
    text.split(',')
        .map(str::trim)
        .filter(|word| !word.is_empty())
        .map(|word| Named::parse(word).map_or_else(|_| word.into(), |named| named.to_string()))
        .collect()
}

/// The two lists of a plan that are made by ticking.
#[derive(Clone, Copy)]
pub(super) enum List {
    Instances,
    Algorithms,
}

impl List {
    fn of(self, plan: &Plan) -> Vec<String> {
        match self {
            Self::Instances => plan.instances.clone(),
            Self::Algorithms => plan.listed(),
        }
    }
}

impl Experiment {
    /// Takes the change only where the plan is still valid.
    pub(super) fn edit(self, change: impl FnOnce(&mut Plan)) -> Result<()> {
        let mut plan = self.draft.get_untracked();
        change(&mut plan);
        self.touched.set_value(true);
        for name in plan.instances.iter().filter(|name| !name.starts_with(OWN)) {
            Named::parse(name)?;
        }
        plan.check_draft()?;
        self.draft.set(outline(&plan));
        Ok(())
    }

    pub(super) fn set_algorithms(self, listed: Vec<String>) -> Result<()> {
        self.edit(|plan| plan.change_fairly(|plan| plan.set_listed(listed)))
    }

    pub(super) fn budget(self) -> Budget {
        Budget { plan: self.draft, take: Callback::new(move |changed| self.edit(|plan| *plan = changed)) }
    }

    /// A box for one word of a list.
    pub(super) fn tick(self, label: &str, word: String, list: List) -> AnyView {
        let own = word.clone();
        let is_ticked = Signal::derive(move || list.of(&self.draft.read()).contains(&own));
        checkbox(label, "", is_ticked, move |on| {
            let mut words = list.of(&self.draft.read_untracked());
            words.retain(|other| *other != word);
            words.extend(on.then(|| word.clone()));
            let outcome = match list {
                List::Instances => self.edit(|plan| plan.instances = words),
                List::Algorithms => self.set_algorithms(words),
            };
            // Where the plan refuses the change, the box must go back.
            if shell().report(outcome).is_none() {
                self.draft.notify();
            }
        })
    }
}
