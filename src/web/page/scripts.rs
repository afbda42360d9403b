//! The user's scripts, which the browser keeps, and the rule that no other script runs before the user has seen it.

use std::sync::{Arc, OnceLock};

use leptos::ev;
use leptos::prelude::*;

use super::browser::local;
use super::download;
use super::shell::shell;
use crate::order::sort_by_number;
use crate::script::Script;
use crate::state::workshop::{KeptScript, SCRIPT_KEY};

/// Scripts that wait for the user's consent, and what follows it.
#[derive(Clone)]
pub(super) struct Review {
    pub scripts: Vec<Script>,
    pub then: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Clone, Copy)]
pub(super) struct Scripts {
    /// The one that was changed last comes first.
    pub kept: RwSignal<Vec<KeptScript>>,
    /// Whether the browser has stored the latest change for good.
    pub is_stored: RwSignal<bool>,
    /// Others that the user has let run, until the page is closed.
    approved: StoredValue<Vec<Script>>,
    pub review: RwSignal<Option<Review>>,
    /// Each script that has been changed since the last change of view: as it was then, and as it is now.
    changes: StoredValue<Vec<(Script, Script)>>,
}

/// The user's scripts.
pub(super) fn scripts() -> Scripts {
    static SCRIPTS: OnceLock<Scripts> = OnceLock::new();
    *SCRIPTS.get_or_init(Scripts::new)
}

fn read_kept() -> Vec<KeptScript> {
    let mut kept: Vec<KeptScript> =
        local::entries(|key| key.starts_with(SCRIPT_KEY)).values().filter_map(|text| KeptScript::read(text)).collect();
    sort_by_number(&mut kept, |kept| -kept.changed);
    kept
}

pub(super) fn download(script: &Script) {
    let file = format!("{}.star", script.title());
    download::text(&file, script.text());
    shell().tell_saved(format!("The script was saved as {file}. Drop it on this page to open it again."));
}

impl Scripts {
    fn new() -> Self {
        let scripts = Self {
            kept: RwSignal::new(read_kept()),
            is_stored: RwSignal::new(true),
            approved: StoredValue::default(),
            review: RwSignal::new(None),
            changes: StoredValue::default(),
        };
        window_event_listener(ev::storage, move |_| scripts.read_again());
        scripts
    }

    /// Takes in what another tab or a backup has stored.
    pub fn read_again(self) {
        self.kept.set(read_kept());
    }

    pub fn named(self, name: &str) -> Option<KeptScript> {
        self.kept.read().iter().find(|kept| kept.script.name() == name).cloned()
    }

    /// Those that other views may offer.
    pub fn trusted(self) -> Vec<Script> {
        self.kept.read().iter().filter(|kept| kept.is_trusted).map(|kept| kept.script.clone()).collect()
    }

    pub fn is_trusted(self, script: &Script) -> bool {
        let is_twin = |other: &Script| other.text() == script.text();
        untrack(|| self.trusted()).iter().any(is_twin) || self.approved.read_value().iter().any(is_twin)
    }

    pub fn approve(self, script: Script) {
        if !self.is_trusted(&script) {
            self.approved.write_value().push(script);
        }
    }

    /// The script under a title that no kept one has.
    pub fn with_free_title(self, script: &Script, title: &str) -> Script {
        script.titled(title, |name| untrack(|| self.named(name)).is_some())
    }

    /// It takes the place of the one with its name.
    pub fn keep(self, script: Script, is_trusted: bool) {
        let kept = KeptScript { script, is_trusted, changed: js_sys::Date::now() };
        let warning = "The browser's storage is full or blocked, so your script is not stored. Download it often.";
        self.is_stored.set(shell().store(&KeptScript::key_of(kept.script.name()), &kept.write(), warning));
        self.kept.update(|all| {
            all.retain(|other| other.script.name() != kept.script.name());
            all.insert(0, kept);
        });
    }

    pub fn delete(self, script: &Script) {
        local::remove(&KeptScript::key_of(script.name()));
        self.kept.write().retain(|other| other.script.name() != script.name());
    }

    /// Notes that a script has been edited or renamed, for the views that use it.
    pub fn note_change(self, old: Script, new: Script) {
        let mut changes = self.changes.write_value();
        match changes.iter_mut().find(|(_, latest)| *latest == old) {
            Some((_, latest)) => *latest = new,
            None => changes.push((old, new)),
        }
    }

    pub fn take_changes(self) -> Vec<(Script, Script)> {
        std::mem::take(&mut self.changes.write_value())
    }

    /// Calls `then` at once where all the scripts are trusted, and otherwise once the user has seen them and agreed.
    pub fn after_review(self, mut scripts: Vec<Script>, then: impl Fn() + Send + Sync + 'static) {
        scripts.retain(|script| !self.is_trusted(script));
        self.review.set(None);
        if scripts.is_empty() {
            return then();
        }
        self.review.set(Some(Review { scripts, then: Arc::new(then) }));
    }

    pub fn is_reviewing(self) -> bool {
        self.review.read().is_some()
    }
}
