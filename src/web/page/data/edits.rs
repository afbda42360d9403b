//! Edits to the chosen instance, and undoing them. An edit changes the instance, and leaves the problem's terms.

use leptos::prelude::*;

use crate::error::Result;
use crate::formats::gravity_flows;
use crate::model::{Aspect, Instance, Parts, Problem, Renumbering};
use crate::state::data::history::{History, Version};
use crate::state::{Choice, Source};
use crate::text::quoted;
use crate::web::page::library::Standing;
use crate::web::page::library::library;
use crate::web::page::problem::Subject;
use crate::web::page::shell::{Shared, effect, shell};
use crate::web::page::workspace::workspace;

const GRAVITY: &str = " (gravity-model flows)";

/// An edit, before it is made.
struct Edit {
    parts: Parts,
    /// The problem that it starts from, with any of its changes made part of its instance.
    problem: Problem,
    renumbering: Renumbering,
    /// Whether even an instance of the user's own is to stay as it is.
    makes_a_copy: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Edits {
    subject: Subject,
    history: RwSignal<History>,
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
        let history = RwSignal::new(History::default());
        effect(move || {
            if subject.base.get() != made.get_value() {
                history.set(History::default());
            }
        });
        Self { subject, history, made, start }
    }

    fn now(self) -> Option<Version> {
        let Choice { source, problem } = self.subject.choice.get_untracked()?;
        let today = untrack(|| workspace().today_on(problem.base()));
        Some(Version { source, base: problem.base().clone(), spec: problem.specification().clone(), today })
    }

    /// The same where the last edit made it. The history says nothing about any other instance.
    fn last_made(self) -> Option<Version> {
        self.now().filter(|now| self.made.get_value() == Some(Shared(now.base.clone())))
    }

    /// Chooses another version, and stores it unless it is an original that a copy was made of.
    fn go_to(self, now: &Version, next: &Version, renumbering: Renumbering) -> Result<()> {
        let workspace = workspace();
        let is_gone = |handle| matches!(untrack(|| library().own.standing(handle)), Standing::Deleted);
        let base = match next.source {
            Source::Own(handle) if next.source == now.source || is_gone(handle) => {
                workspace.keep(handle, &next.base, next.spec.clone())?
            }
            // Between a copy and its original, each keeps the problem that is stored with it.
            Source::Own(_) => {
                workspace.cancel_loading();
                workspace.switch_to(Choice::new(next.source.clone(), next.base.clone(), next.spec.clone())?);
                self.made.set_value(Some(Shared(next.base.clone())));
                return Ok(());
            }
            Source::Catalogue(_) | Source::Packed(_) => {
                workspace.take(Choice::new(next.source.clone(), next.base.clone(), next.spec.clone())?);
                next.base.clone()
            }
        };
        let base = Shared(base);
        if now.today.is_some() || next.today.is_some() {
            workspace.today.set(next.today.clone().map(|today| (base.clone(), today)));
        }
        workspace.remember();
        let scenarios = untrack(|| workspace.scenarios_on(&now.base));
        if !scenarios.is_empty() {
            workspace.set_scenarios(
                scenarios.iter().filter_map(|own| own.after_edit(&now.base, &base.0, renumbering)).collect(),
            );
        }
        self.made.set_value(Some(base));
        Ok(())
    }

    /// The first edit of a benchmark makes a copy of it.
    fn make(self, Edit { mut parts, problem, renumbering, makes_a_copy }: Edit) -> Result<()> {
        let Some(before) = self.now().filter(|now| parts != *now.base.parts() || now.spec != *problem.specification())
        else {
            return Ok(());
        };
        let source = match before.source {
            Source::Own(_) if !makes_a_copy => before.source.clone(),
            _ => Source::Own(library().own.fresh_handle()),
        };
        if source != before.source && parts.name == before.base.name() {
            parts.name += " (edited)";
        }
        let settled = Version { spec: problem.specification().clone(), ..before.clone() };
        let after = settled.moved_to(source, parts.check()?.into(), renumbering);
        self.go_to(&before, &after, renumbering)?;
        // A message about an earlier edit would offer to undo this one.
        shell().notice.maybe_update(|notice| notice.take_if(|notice| notice.offer.is_some()).is_some());
        if let Some(consequences) = before.consequences(&after, renumbering) {
            shell().mention(consequences);
        }
        self.history.write().record(before, &after, renumbering);
        Ok(())
    }

    /// `aspect` is what the edit sets, where the terms may override that. Their changes to it then become part of the
    /// instance, so that the user edits the numbers that are on the screen. Where that would replace a whole column of
    /// the user's own, the edit makes a copy.
    pub fn edit(self, aspect: Option<Aspect>, change: impl FnOnce(&Instance) -> Result<Parts>) -> Result<()> {
        let Some(before) = self.subject.choice.get_untracked() else { return Ok(()) };
        let old = &before.problem;
        let problem = aspect.map_or_else(|| Ok(old.clone()), |aspect| old.settled(aspect))?;
        let was = old.base().parts();
        let is = problem.base().parts();
        let is_replaced = |was: &Option<Vec<f64>>, is: &Option<Vec<f64>>| was.is_some() && was != is;
        let loses_flows = aspect == Some(Aspect::Flows) && was.flow != is.flow;
        let makes_a_copy =
            loses_flows || is_replaced(&was.fixed_cost, &is.fixed_cost) || is_replaced(&was.capacity, &is.capacity);
        self.make(Edit { parts: change(problem.base())?, problem, renumbering: Renumbering::None, makes_a_copy })?;
        if makes_a_copy && before.handle().is_some() {
            let name = quoted(&was.name);
            shell().tell(format!(
                "That column showed a change that you made to the problem, so you are now editing a copy. {name} \
                 keeps its original numbers."
            ));
        }
        Ok(())
    }

    /// For an edit that has no field to show its error in.
    pub fn change(self, aspect: Option<Aspect>, change: impl FnOnce(&Instance) -> Parts) {
        shell().report(self.edit(aspect, |instance| Ok(change(instance))));
    }

    fn renumber(self, renumbering: Renumbering, change: impl FnOnce(&Instance) -> Parts) {
        if let Some(problem) = self.subject.problem.get_untracked() {
            shell().report(self.make(Edit {
                parts: change(problem.base()),
                problem,
                renumbering,
                makes_a_copy: false,
            }));
        }
    }

    pub fn add_node(self, at: [f64; 2]) {
        let last = untrack(|| self.subject.size());
        self.renumber(Renumbering::Inserted(last), |instance| instance.with_node_added(at));
    }

    pub fn remove_node(self, node: usize) {
        self.renumber(Renumbering::Removed(node), |instance| instance.without_node(node));
    }

    /// The made-up flows go into a copy, so the user's own outlast a reload too.
    pub fn make_up_flows(self) {
        let Some(problem) = self.subject.problem.get_untracked() else { return };
        let base = problem.base().clone();
        let flow = gravity_flows(base.distance(), None);
        if flow == *base.flow() {
            return shell().mention("These flows already come from the gravity model.".into());
        }
        let name = format!("{}{GRAVITY}", base.name().trim_end_matches(GRAVITY));
        let parts = Parts { flow, name, ..base.parts().clone() };
        let edit = Edit { parts, problem, renumbering: Renumbering::None, makes_a_copy: true };
        if shell().report(self.make(edit)).is_some() {
            let text = format!(
                "Hublab put the gravity-model flows into a copy, so {} keeps its original flows.",
                quoted(base.name())
            );
            shell().offer(text, "Undo", move || self.undo());
        }
    }

    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    /// Undoing the edit that made a copy goes back to the original, and takes the copy away.
    pub fn undo(self) {
        let Some(now) = self.last_made() else { return };
        let Some((then, renumbering)) = self.history.write().undo(&now) else { return };
        shell().notice.set(None);
        if shell().report(self.go_to(&now, &then, renumbering)).is_some()
            && let Source::Own(copy) = now.source
            && now.source != then.source
        {
            library().own.delete(copy);
        }
    }

    pub fn redo(self) {
        let Some(now) = self.last_made() else { return };
        let Some((next, renumbering)) = self.history.write().redo(&now) else { return };
        shell().report(self.go_to(&now, &next, renumbering));
    }
}
