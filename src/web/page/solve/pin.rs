//! The pinned network.

use leptos::prelude::*;

use crate::model::{Network, Problem};
use crate::state::solve::pinned::{Pinned, has_same_nodes};
use crate::web::page::problem::Subject;
use crate::web::page::shell::shell;
use crate::web::page::widgets::network::NetworkView;

#[derive(Clone, Copy)]
pub(super) struct Pin {
    subject: Subject,
    pub pinned: Memo<Option<Pinned>>,
    pub problem: Memo<Option<Problem>>,
    pub shown: NetworkView,
}

impl Pin {
    pub fn new(subject: Subject) -> Self {
        let pinned = Memo::new(move |_| {
            let ((base, pinned), present) = (shell().workspace.pinned.get()?, subject.base.get()?);
            // One network cannot be compared with a plan.
            let has_periods = subject.problem.read().as_ref().is_some_and(Problem::has_periods);
            (has_same_nodes(&base, &present) && !has_periods).then_some(pinned)
        });
        let problem = Memo::new(move |_| pinned.read().as_ref()?.problem(subject.problem.read().as_ref()?));
        let shown = NetworkView::under(problem.into(), move || Some(pinned.read().as_ref()?.network().clone()));
        Self { subject, pinned, problem, shown }
    }

    pub fn set(self, pinned: Option<Pinned>) {
        shell().workspace.pin(self.subject.base.get_untracked().zip(pinned));
    }

    /// The same, for the user's own action. Where that takes the place of today's network, `text` is shown with a way
    /// back, and the result is true.
    pub fn replace(self, pinned: Option<Pinned>, text: String) -> bool {
        let today = untrack(|| self.today()).map(Pinned::Today).filter(|today| Some(today) != pinned.as_ref());
        let before = shell().workspace.pinned.get_untracked();
        self.set(pinned);
        if today.is_some() {
            shell().offer(text, "Undo", move || shell().workspace.pin(before.clone()));
        }
        today.is_some()
    }

    pub fn today(self) -> Option<Network> {
        if let Pinned::Today(network) = self.pinned.get()? { Some(network) } else { None }
    }

    pub fn title(self) -> Option<String> {
        Some(self.pinned.read().as_ref()?.title(self.subject.problem.read().as_ref()?))
    }

    pub fn hubs(self) -> Vec<usize> {
        self.pinned.read().as_ref().map(|pinned| pinned.network().hubs()).unwrap_or_default()
    }
}
