//! A study asks one problem of all its instances. The form offers those that are stored with the user's own.

use leptos::prelude::*;

use super::Experiment;
use crate::model::Specification;
use crate::state::OWN;
use crate::study::Plan;
use crate::text::{listed, quoted};
use crate::web::page::library::library;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, hint, live};

impl Experiment {
    pub(super) fn stored_problems(self) -> AnyView {
        let unused = Memo::new(move |_| {
            let plan = self.draft.read();
            let stored = |name: &String| {
                let name = name.strip_prefix(OWN)?;
                let spec = library().own.problem_by_name(name)?.specification;
                (spec != Specification::default() && spec != plan.specification).then(|| (quoted(name), spec))
            };
            plan.instances.iter().filter_map(stored).collect::<Vec<_>>()
        });
        let offer = move |(name, specification): (String, Specification)| {
            let words = Plan { specification: specification.clone(), ..Plan::default() }.specification_in_words();
            let take = move || _ = shell().report(self.edit(|plan| plan.specification = specification.clone()));
            all([
                hint(&format!(
                    "{name} is saved with {}, but this study solves a different problem.",
                    listed(words, "and")
                )),
                button(&format!("Use the problem saved with {name}"), take),
            ])
        };
        live(move || all(unused.get().into_iter().map(offer)))
    }
}
