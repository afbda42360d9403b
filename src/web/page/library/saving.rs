//! Stores this tab's changes to the user's instances, and takes in those of other tabs. It does one thing at a
//! time, so that what it reads is never older than what it has written.

use std::collections::BTreeMap;

use futures_channel::oneshot;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::own::{Backlog, Entry, Own};
use super::store;
use crate::state::{Handle, Labels, Placed, Saving, StoredProblem};
use crate::text::quoted;
use crate::web::page::browser::news::{self, News};
use crate::web::page::browser::storage::{Refused, Stored};
use crate::web::page::shell::shell;
use crate::web::protocol::codec::Form;

const NOT_KEPT: &str = "The browser's storage is full or blocked, so this instance will be gone after a reload. \
    You can keep working, and download it as a file under Share.";

const PROBLEM_NOT_KEPT: &str = "The browser's storage is full or blocked, so your changes to the problem are not stored \
    with this instance. To keep them, copy the link under Share.";

impl Own {
    pub(super) fn stay_in_step(self) {
        self.catch_up();
        news::listen(move |news| {
            if news == News::Instances {
                self.catch_up();
            }
        });
        // A large instance takes a second or two to store. The browser asks whoever would leave before that.
        window_event_listener(ev::beforeunload, move |event| {
            if self.is_writing.get_untracked() || !self.is_all_saved() {
                event.prevent_default();
            }
        });
    }

    pub(super) fn is_all_saved(self) -> bool {
        self.entries.read_untracked().values().all(Entry::is_saved)
    }

    fn catch_up(self) {
        self.backlog.write_value().is_behind = true;
        self.clear_backlog();
    }

    pub(super) async fn caught_up(self) {
        let (sender, receiver) = oneshot::channel();
        self.backlog.write_value().waiting.push(sender);
        self.catch_up();
        let _ = receiver.await;
    }

    pub(super) fn clear_backlog(self) {
        if std::mem::replace(&mut self.backlog.write_value().is_busy, true) {
            return;
        }
        spawn_local(async move {
            while self.do_next_in_backlog().await {}
            // This also ends the wait of all in `waiting`.
            self.backlog.set_value(Backlog::default());
        });
    }

    /// Says whether there was one.
    async fn do_next_in_backlog(self) -> bool {
        let deletion = self.backlog.write_value().deletions.pop();
        let is_due = |entry: &Entry| !entry.is_saved() && !entry.was_refused;
        let unsaved = self.entries.read_untracked().iter().find(|(_, entry)| is_due(entry)).map(|(&handle, _)| handle);
        if let Some(key) = deletion {
            if store::delete(key).await.is_err() {
                shell().warn("The instance could not be deleted from the browser's storage.");
            }
        } else if let Some(handle) = unsaved {
            self.save(handle).await;
        } else {
            if self.is_writing.get_untracked() {
                self.is_writing.set(false);
            }
            let Some((handle, stems_from, problem)) = self.take_unsaved_problem() else {
                return self.read_if_behind().await;
            };
            if store::save_problem(stems_from, problem).await.is_err() {
                // Otherwise the older problem in the storage would be taken for another tab's change.
                if let Some(entry) = self.entries.write_untracked().get_mut(&handle) {
                    entry.has_unsaved_problem = true;
                    entry.problem_was_refused = true;
                }
                shell().warn(PROBLEM_NOT_KEPT);
            }
        }
        news::tell(&News::Instances);
        self.backlog.write_value().is_behind = true;
        true
    }

    /// Says whether it was.
    async fn read_if_behind(self) -> bool {
        let is_behind = std::mem::take(&mut self.backlog.write_value().is_behind);
        if is_behind && let Ok((labels, problems)) = store::list().await {
            self.take_in(labels, problems);
        }
        is_behind
    }

    /// With the key and the revision of its instance. A problem whose numbers were refused waits for those.
    fn take_unsaved_problem(self) -> Option<(Handle, (String, u32), StoredProblem)> {
        let mut entries = self.entries.write_untracked();
        let is_due =
            |entry: &Entry| entry.has_unsaved_problem && !entry.problem_was_refused && !entry.has_unsaved_numbers;
        let (&handle, entry) = entries.iter_mut().find(|(_, entry)| is_due(entry))?;
        entry.has_unsaved_problem = false;
        Some((handle, entry.stems_from.clone()?, entry.problem.clone()))
    }

    async fn save(self, handle: Handle) {
        let Some(sent) = self.entries.write_untracked().get_mut(&handle).map(|entry| {
            let sent = entry.clone();
            entry.has_unsaved_name = false;
            entry.has_unsaved_numbers = false;
            sent
        }) else {
            return;
        };
        let outcome = self.store(&sent).await;
        let mut entries = self.entries.write();
        match (outcome, entries.get_mut(&handle)) {
            (Ok(Some(placed)), Some(entry)) => settle(entry, &sent, placed),
            // It was deleted here in the meantime.
            (Ok(Some(placed)), None) => self.backlog.write_value().deletions.push(placed.key),
            // It was deleted elsewhere, so the name alone will not do.
            (Ok(None), Some(entry)) => entry.has_unsaved_numbers = entry.instance.is_some(),
            (Err(Refused), Some(entry)) => {
                entry.has_unsaved_name |= sent.has_unsaved_name;
                entry.has_unsaved_numbers |= sent.has_unsaved_numbers;
                entry.was_refused = true;
                shell().warn(NOT_KEPT);
            }
            (Ok(None) | Err(Refused), None) => {}
        }
    }

    async fn store(self, entry: &Entry) -> Stored<Option<Placed>> {
        let text = match entry.instance.as_ref().filter(|_| entry.has_unsaved_numbers) {
            Some(instance) => self.codec.write(instance, Form::Json).await.map_err(|_| Refused)?,
            None => None,
        };
        let saving = Saving {
            stems_from: entry.stems_from.clone(),
            name: entry.name.clone(),
            is_renamed: entry.has_unsaved_name,
            has_numbers: text.is_some(),
        };
        store::save(saving, text, entry.problem.clone()).await
    }

    /// An entry with changes of its own is left alone: its save will find out what has happened.
    fn take_in(self, Labels(mut labels): Labels, mut problems: BTreeMap<String, StoredProblem>) {
        for key in &self.backlog.read_value().deletions {
            labels.remove(key);
        }
        let mut entries = self.entries.write();
        entries.retain(|_, entry| {
            let Some((key, revision)) = entry.stems_from.clone() else { return true };
            let label = labels.remove(&key);
            if !entry.is_saved() {
                return true;
            }
            let Some(label) = label else { return false };
            entry.follow(problems.remove(&key).unwrap_or_default());
            if label.revision != revision {
                entry.instance = None;
                entry.stems_from = Some((key, label.revision));
            }
            entry.call(&label.name);
            true
        });
        for (key, label) in labels {
            let problem = problems.remove(&key).unwrap_or_default();
            let entry =
                Entry { name: label.name, stems_from: Some((key, label.revision)), problem, ..Entry::default() };
            entries.insert(self.fresh_handle(), entry);
        }
    }
}

/// Notes where the entry went when it was `sent`, and says so where that is not where it was meant to go.
fn settle(entry: &mut Entry, sent: &Entry, placed: Placed) {
    let wanted = quoted(&sent.name);
    let given = quoted(&placed.label.name);
    if placed.is_copy {
        shell().tell(format!(
            "Another tab changed {wanted} at the same time. Both versions are kept, and this one is now {given}."
        ));
    } else if sent.has_unsaved_name && placed.label.name != sent.name {
        shell().tell(format!("Another tab has an instance called {wanted}, so this one is stored as {given}."));
    } else if sent.stems_from.is_none() && !shell().keeps.get_untracked() {
        shell().warn(NOT_KEPT);
    }
    if !entry.has_unsaved_name {
        entry.call(&placed.label.name);
    }
    // After a mere rename, the loaded numbers still stem from the revision that they were read at.
    if sent.has_unsaved_numbers {
        entry.stems_from = Some((placed.key, placed.label.revision));
    }
}
