//! The sentence that states the problem. It is the same in every view, since the problem is.

use leptos::prelude::*;

use super::controls::{all, hint, live, text};
use super::periods::periods_sentence;
use super::picker::{FileChooser, picker};
use super::question::{Asking, allocations, objectives};
use super::sentence::{phrase, sentence, words};
use super::terms::{hub_controls, other_terms};
use crate::state::Choice;
use crate::web::page::problem::Subject;

#[derive(Clone, Copy)]
pub struct ProblemSentence {
    pub subject: Subject,
    pub asking: Asking,
    pub open_files: Callback<web_sys::FileList>,
}

impl ProblemSentence {
    pub fn new(subject: Subject, open_files: Callback<web_sys::FileList>) -> Self {
        Self { subject, asking: Asking::default(), open_files }
    }

    fn said(self, phrase: fn(&Choice) -> String) -> Signal<String> {
        text(move || self.subject.choice.read().as_ref().map_or("loading…".into(), phrase))
    }

    pub fn instance(self) -> AnyView {
        let files = FileChooser::new(self.open_files);
        let contents = move |_| all([picker(self.subject), files.button()]);
        all([phrase("Instance", self.said(Choice::instance_phrase), contents), files.view()])
    }

    pub fn hubs(self) -> AnyView {
        phrase("Hubs", self.said(Choice::hubs_phrase), move |_| hub_controls(self.subject, self.asking))
    }

    /// The model's name in the literature.
    fn model_name(self) -> AnyView {
        live(move || {
            let title = self.subject.problem.read().as_ref().map(|problem| problem.title()).unwrap_or_default();
            hint(&format!("In the literature: {title}."))
        })
    }

    /// For a view that takes every model.
    pub fn view(self) -> AnyView {
        let Self { subject, asking, .. } = self;
        let objective = move |close| all([objectives(subject, asking, close), self.model_name()]);
        let allocation = move |close| all([allocations(subject, asking, close), self.model_name()]);
        let first = sentence(vec![
            words("Find the "),
            phrase("Objective", self.said(Choice::objective_phrase), objective),
            words(" for "),
            self.instance(),
            words(" with "),
            phrase("Allocation", self.said(Choice::allocation_phrase), allocation),
            words(" and "),
            self.hubs(),
            other_terms(subject, asking, true),
        ]);
        all([first, periods_sentence(subject, asking)])
    }

    /// For a view that keeps to single allocation and cost. The instance follows the `opening` words.
    pub fn with_opening(self, opening: AnyView) -> AnyView {
        let others = other_terms(self.subject, self.asking, false);
        sentence(vec![opening, self.instance(), words(" with "), self.hubs(), others])
    }
}
