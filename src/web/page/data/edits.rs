//! Edits to the instance in hand, and undoing them. An edit changes the instance, and leaves the problem's terms.

use std::sync::Arc;

use leptos::prelude::*;

use crate::error::Result;
use crate::model::{Aspect, Changes, Instance, Parts, Terms};
use crate::state::Handle;
use crate::text::quoted;
use crate::web::page::problem::Subject;
use crate::web::page::shell::{Shared, effect, shell};

/// About how many bytes the steps to undo may hold, and how many steps.
const UNDO_BYTES: usize = 200_000_000;
const UNDO_STEPS: usize = 200;

/// What an edit replaced.
#[derive(Clone)]
struct Step {
    base: Arc<Instance>,
    /// The changes to an aspect, where the edit made them part of the instance.
    settled: Option<(Aspect, Changes)>,
}

#[derive(Clone, Copy)]
pub(super) struct Edits {
    subject: Subject,
    undo: RwSignal<Vec<Step>>,
    redo: RwSignal<Vec<Step>>,
    /// The instance that the last edit made.
    made: StoredValue<Option<Shared<Instance>>>,
    /// The last instance that no edit made: it was chosen, or came from another tab.
    pub start: Memo<Option<Shared<Instance>>>,
}

impl Edits {
    pub fn new(subject: Subject) -> Self {
        let made = StoredValue::new(None);
        let start = Memo::new(move |before: Option<&Option<Shared<Instance>>>| {
            let base = subject.base.get();
            if base == *made.read_value() { before?.clone() } else { base }
        });
        let edits = Self { subject, undo: RwSignal::default(), redo: RwSignal::default(), made, start };
        effect(move || {
            start.track();
            edits.undo.set(Vec::new());
            edits.redo.set(Vec::new());
        });
        edits
    }

    /// Without a handle, the edit makes a copy.
    fn keep(self, handle: Option<Handle>, old: &Instance, mut parts: Parts, mut terms: Terms) -> Result<()> {
        // Without a node, the numbers in the rules would stand for others.
        if parts.flow.size() < old.size() {
            terms.question = terms.question.without_rules();
        }
        if handle.is_none() && parts.name == old.name() {
            parts.name += " (edited)";
        }
        let kept = shell().in_hand.keep(handle, &parts.check()?, terms)?;
        self.made.set_value(Some(Shared(kept)));
        Ok(())
    }

    /// `aspect` is what the edit sets, where the terms may override that. Their changes to it then become part of the
    /// instance, so that the user edits the numbers that are on the screen. Where that would replace a whole column of
    /// the user's own, the edit makes a copy, as the first edit of a benchmark does.
    pub fn edit(self, aspect: Option<Aspect>, change: impl FnOnce(&Instance) -> Result<Parts>) -> Result<()> {
        let Some(before) = self.subject.choice.get_untracked() else { return Ok(()) };
        let old = &before.problem;
        let problem = aspect.map_or_else(|| Ok(old.clone()), |aspect| old.settled(aspect))?;
        let was = old.base().parts();
        let is = problem.base().parts();
        let is_replaced = |was: &Option<Vec<f64>>, is: &Option<Vec<f64>>| was.is_some() && was != is;
        let loses_flows = aspect == Some(Aspect::Flows) && was.flow != is.flow;
        let loses_a_column =
            loses_flows || is_replaced(&was.fixed_cost, &is.fixed_cost) || is_replaced(&was.capacity, &is.capacity);
        let handle = before.handle().filter(|_| !loses_a_column);
        self.keep(handle, old.base(), change(problem.base())?, problem.terms().clone())?;
        if handle != before.handle() {
            let name = quoted(&was.name);
            shell().tell(format!(
                "That column showed one of your changes, so you are now editing a copy. {name} keeps its own numbers."
            ));
        }

        let settled = aspect.filter(|_| problem != *old).map(|aspect| (aspect, old.terms().changes.clone()));
        // A step holds two matrices: the flows and the distances.
        let step_bytes = 2 * size_of::<f64>() * old.base().size().pow(2);
        let most = (UNDO_BYTES / step_bytes).clamp(1, UNDO_STEPS);
        let mut undo = self.undo.write();
        undo.push(Step { base: old.base().clone(), settled });
        let excess = undo.len().saturating_sub(most);
        undo.drain(..excess);
        self.redo.set(Vec::new());
        Ok(())
    }

    /// For an edit that has no field to show its error in.
    pub fn change(self, aspect: Option<Aspect>, change: impl FnOnce(&Instance) -> Parts) {
        shell().report(self.edit(aspect, |instance| Ok(change(instance))));
    }

    /// The instance keeps its present name.
    fn go(self, from: RwSignal<Vec<Step>>, to: RwSignal<Vec<Step>>) {
        let Some(now) = self.subject.choice.get_untracked() else { return };
        let Some(then) = from.write().pop() else { return };
        let mut terms = now.problem.terms().clone();
        let settled = then.settled.map(|(aspect, changes)| {
            terms.changes.copy(aspect, &changes);
            (aspect, now.problem.terms().changes.clone())
        });
        let parts = then.base.renamed(now.problem.base().name()).parts().clone();
        shell().report(self.keep(now.handle(), now.problem.base(), parts, terms));
        to.write().push(Step { base: now.problem.base().clone(), settled });
    }

    pub fn can_undo(self) -> bool {
        !self.undo.read().is_empty()
    }

    pub fn can_redo(self) -> bool {
        !self.redo.read().is_empty()
    }

    pub fn undo(self) {
        self.go(self.undo, self.redo);
    }

    pub fn redo(self) {
        self.go(self.redo, self.undo);
    }
}
