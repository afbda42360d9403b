//! The user's own instances as this tab has them. A change shows at once, and `saving` stores it afterwards.

use std::collections::BTreeMap;
use std::sync::Arc;

use futures_channel::oneshot;
use leptos::prelude::*;

use super::{Codec, store};
use crate::error::{Error, Result};
use crate::model::Instance;
use crate::state::{Handle, StoredProblem, free_name};
use crate::text::quoted;

/// What `saving` has yet to do.
#[derive(Default)]
pub(super) struct Backlog {
    pub is_busy: bool,
    /// The keys of instances that are deleted but still stored.
    pub deletions: Vec<String>,
    /// Whether another tab may have changed something.
    pub is_behind: bool,
    pub waiting: Vec<oneshot::Sender<()>>,
}

#[derive(Clone, Default)]
pub(super) struct Entry {
    pub name: String,
    /// `None` until it is needed, and again after another tab has changed it.
    pub instance: Option<Arc<Instance>>,
    /// The key and the revision that it stems from; `None` until it has been stored.
    pub stems_from: Option<(String, u32)>,
    pub problem: StoredProblem,
    pub has_unsaved_name: bool,
    pub has_unsaved_numbers: bool,
    pub has_unsaved_problem: bool,
    /// The storage refused it, so it waits for its next change.
    pub was_refused: bool,
    /// The same for its problem.
    pub problem_was_refused: bool,
}

impl Entry {
    /// The problem does not count. It is stored within moments, and the address holds it too.
    pub fn is_saved(&self) -> bool {
        !self.has_unsaved_name && !self.has_unsaved_numbers
    }

    /// Takes in the stored problem, unless this tab has a later one.
    pub fn follow(&mut self, stored: StoredProblem) {
        if !self.has_unsaved_problem {
            self.problem = stored;
        }
    }

    pub fn call(&mut self, name: &str) {
        self.name = name.into();
        if let Some(instance) = self.instance.as_mut().filter(|instance| instance.name() != name) {
            *instance = Arc::new(instance.renamed(name));
        }
    }
}

/// Where one of the user's instances stands.
#[derive(Clone)]
pub enum Standing {
    Loaded(Arc<Instance>),
    NotLoaded,
    Deleted,
}

#[derive(Clone, Copy)]
pub struct Own {
    pub(super) entries: RwSignal<BTreeMap<Handle, Entry>>,
    /// Whether a change is on its way into the storage.
    pub is_writing: RwSignal<bool>,
    pub(super) backlog: StoredValue<Backlog>,
    pub(super) codec: Codec,
    handles: StoredValue<usize>,
}

fn missing(name: &str) -> Error {
    Error::invalid(format!(
        "this browser holds no instance called {}. Ask the sender for its file, or for a link made with Share",
        quoted(name)
    ))
}

impl Own {
    pub(super) fn new(codec: Codec) -> Self {
        let own = Self {
            entries: RwSignal::default(),
            is_writing: RwSignal::new(false),
            backlog: StoredValue::default(),
            codec,
            handles: StoredValue::new(0),
        };
        own.stay_in_step();
        own
    }

    pub fn fresh_handle(self) -> Handle {
        *self.handles.write_value() += 1;
        Handle(self.handles.get_value())
    }

    pub fn names(self) -> Vec<String> {
        let mut names: Vec<String> = self.entries.read().values().map(|entry| entry.name.clone()).collect();
        names.sort();
        names
    }

    pub fn standing(self, handle: Handle) -> Standing {
        match self.entries.read().get(&handle) {
            Some(entry) => entry.instance.clone().map_or(Standing::NotLoaded, Standing::Loaded),
            None => Standing::Deleted,
        }
    }

    /// Keeps the instance in place of the one that the handle stands for, if any, and under a name that no other has.
    pub fn keep(self, handle: Handle, instance: &Instance) -> Arc<Instance> {
        let mut entries = self.entries.write();
        let is_taken = |name: &str| entries.iter().any(|(&other, entry)| other != handle && entry.name == name);
        let name = free_name(instance.name(), is_taken);
        let entry = entries.entry(handle).or_default();
        let instance = Arc::new(instance.renamed(&name));
        entry.has_unsaved_name |= entry.name != name;
        entry.has_unsaved_numbers |= entry.instance.as_ref().is_none_or(|old| old.renamed(&name) != *instance);
        entry.was_refused = false;
        entry.name = name;
        entry.instance = Some(instance.clone());
        drop(entries);
        self.is_writing.set(true);
        self.clear_backlog();
        instance
    }

    pub fn problem(self, handle: Handle) -> Option<StoredProblem> {
        Some(self.entries.read().get(&handle)?.problem.clone())
    }

    pub fn problem_by_name(self, name: &str) -> Option<StoredProblem> {
        Some(self.entries.read().values().find(|entry| entry.name == name)?.problem.clone())
    }

    /// Keeps the problem with an instance, and leaves its numbers alone.
    pub fn keep_problem(self, handle: Handle, problem: StoredProblem) {
        self.entries.maybe_update(|entries| {
            let Some(entry) = entries.get_mut(&handle) else { return false };
            // Another tab's edit is still being read.
            let problem = if entry.instance.is_none() { problem.with_nodes_of(&entry.problem) } else { problem };
            let is_changed = problem != entry.problem;
            entry.problem_was_refused &= !is_changed;
            entry.has_unsaved_problem |= is_changed;
            entry.problem = problem;
            is_changed
        });
        self.clear_backlog();
    }

    pub fn delete(self, handle: Handle) {
        let entry = self.entries.write().remove(&handle);
        self.backlog.write_value().deletions.extend(entry.and_then(|entry| entry.stems_from).map(|(key, _)| key));
        self.is_writing.set(true);
        self.clear_backlog();
    }

    fn handle_of(self, name: &str) -> Option<Handle> {
        self.entries.read_untracked().iter().find(|(_, entry)| entry.name == name).map(|(&handle, _)| handle)
    }

    pub(super) async fn find(self, name: &str) -> Result<Handle> {
        if self.handle_of(name).is_none() {
            self.caught_up().await;
        }
        self.handle_of(name).ok_or_else(|| missing(name))
    }

    pub async fn load(self, handle: Handle) -> Result<Arc<Instance>> {
        // While it is being read, it may be edited here or changed again elsewhere.
        loop {
            let entry = self.entries.read_untracked().get(&handle).cloned().unwrap_or_default();
            if let Some(instance) = entry.instance {
                return Ok(instance);
            }
            let (key, _) = entry.stems_from.clone().ok_or_else(|| missing(&entry.name))?;
            let stored = store::read(key.clone()).await.ok().flatten();
            let (label, text, problem) = stored.ok_or_else(|| missing(&entry.name))?;
            let instance = self.codec.read(&label.name, text).await?;
            let is_as_it_was = |now: &&mut Entry| now.instance.is_none() && now.stems_from == entry.stems_from;
            if let Some(now) = self.entries.write().get_mut(&handle).filter(is_as_it_was) {
                now.stems_from = Some((key, label.revision));
                now.follow(problem);
                // The text may have the name from before a rename.
                now.instance = Some(Arc::new(instance.renamed(&now.name)));
            }
        }
    }
}
