//! The page's one chosen problem, with today's network and the scenarios beside it.
//!
//! Each change that the user makes to the problem of an instance of their own is stored with that instance. Opening a
//! link is no such change.

use std::sync::{Arc, OnceLock};

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::jobs::JobSlot;
use super::library::Standing;
use super::library::library;
use super::shell::{Shared, effect, shell};
use crate::error::Result;
use crate::model::{Instance, Network, Specification, has_same_nodes};
use crate::run::scenarios::Scenario;
use crate::state::Tab;
use crate::state::{Choice, Handle, Source, StoredProblem};
use crate::text::quoted;

#[derive(Clone, Copy)]
pub(super) struct Workspace {
    pub chosen: RwSignal<Option<Choice>>,
    /// Today's network, with the instance that it was given for. It is kept while one with other nodes is in view,
    /// unless that one is stored with a network of its own.
    pub today: RwSignal<Option<(Shared<Instance>, Network)>>,
    /// They all have the same nodes, and are kept in the same way.
    pub scenarios: RwSignal<Vec<Scenario>>,
    pub is_loading: RwSignal<bool>,
    /// Whether the instance that was last asked for did not load.
    pub has_failed: RwSignal<bool>,
    /// Each choice cancels it, so that the latest wins however long the earlier ones take to load.
    loading: JobSlot,
}

/// The page's one workspace.
pub(super) fn workspace() -> Workspace {
    static WORKSPACE: OnceLock<Workspace> = OnceLock::new();
    *WORKSPACE.get_or_init(Workspace::new)
}

/// `spec` is given the specification that is stored with the instance, where that is one of the user's own.
pub(super) async fn load(name: &str, spec: impl FnOnce(Option<Specification>) -> Specification) -> Result<Choice> {
    let (source, base) = library().load(name).await?;
    let stored = stored_problem(&source, &base).map(|(stored, _)| stored.specification);
    Choice::new(source, base, spec(stored))
}

/// As far as it fits the instance, with a message about the rest.
fn stored_problem(source: &Source, base: &Arc<Instance>) -> Option<(StoredProblem, Option<String>)> {
    let Source::Own(handle) = *source else { return None };
    Some(untrack(|| library().own.problem(handle))?.fitted_to(base))
}

impl Workspace {
    fn new() -> Self {
        Self {
            chosen: RwSignal::new(None),
            today: RwSignal::new(None),
            scenarios: RwSignal::default(),
            is_loading: RwSignal::new(false),
            has_failed: RwSignal::new(false),
            loading: JobSlot::new(),
        }
    }

    /// Changes view, and leaves a failure to load behind. The address follows.
    pub fn show_in(self, tab: Tab) {
        self.has_failed.set(false);
        shell().show(tab);
    }

    pub fn cancel_loading(self) {
        self.is_loading.set(false);
        self.has_failed.set(false);
        self.loading.cancel();
    }

    /// Keeps what it has where the instance cannot be loaded. `spec` is asked when the instance has come.
    pub fn load(
        self,
        name: String,
        spec: impl FnOnce(Option<Specification>) -> Specification + 'static,
        then: impl FnOnce() + 'static,
    ) {
        self.cancel_loading();
        self.is_loading.set(true);
        self.loading.start(async move {
            let loaded = load(&name, spec).await;
            self.is_loading.set(false);
            self.has_failed.set(loaded.is_err());
            if let Some(choice) = shell().report(loaded) {
                self.switch_to(choice);
                then();
            }
        });
    }

    /// Chooses another instance, and stores nothing. Today's network stays behind where it is stored with the present
    /// instance. The new instance brings along what is stored with it.
    pub fn switch_to(self, choice: Choice) {
        let base = choice.problem.base().clone();
        let stored = stored_problem(&choice.source, &base);
        if stored.is_some() && untrack(|| self.is_today_stored()) {
            self.today.set(None);
        }
        self.chosen.set(Some(choice.clone()));
        let Some((stored, misfit)) = stored else { return };
        if !stored.scenarios.is_empty() {
            self.restore_scenarios(&stored.scenarios, &base);
        }
        if let Some(today) = stored.today {
            self.today.set(Some((Shared(base), today)));
        }
        if let Some(misfit) = misfit {
            shell().warn(misfit);
        } else if ![choice.problem.specification(), &Specification::default()].contains(&&stored.specification) {
            self.offer_stored_problem(&choice);
        }
    }

    /// Today's network as it is stored with the chosen instance.
    pub fn stored_today(self) -> Option<Network> {
        library().own.problem(self.chosen.get()?.handle()?)?.today
    }

    fn is_today_stored(self) -> bool {
        let pinned = self.chosen.get().and_then(|choice| self.today_on(choice.problem.base()));
        pinned.is_some() && pinned == self.stored_today()
    }

    pub fn offer_stored_problem(self, choice: &Choice) {
        let base = choice.problem.base().clone();
        let text = format!(
            "This problem differs from the one that is stored with {}. If you change anything, this one is stored \
             instead.",
            quoted(base.name())
        );
        let name = choice.name();
        shell().offer(text, "Use the stored problem", move || {
            if untrack(|| self.today_on(&base)).is_some() {
                self.today.set(None);
            }
            self.load(name.clone(), Option::unwrap_or_default, || {});
        });
    }

    /// Today's network, where it is pinned on the nodes of this instance.
    pub fn today_on(self, base: &Instance) -> Option<Network> {
        let (given_for, today) = self.today.get()?;
        has_same_nodes(&given_for, base).then_some(today)
    }

    /// Stores the chosen problem with its instance, where that is one of the user's own.
    pub fn remember(self) {
        if let Some(choice) = self.chosen.get_untracked() {
            self.store(&choice);
        }
    }

    fn store(self, Choice { source, problem }: &Choice) {
        let (Source::Own(handle), own) = (source, library().own) else { return };
        let (today, stored) = untrack(|| (self.today_on(problem.base()), own.problem(*handle).unwrap_or_default()));
        own.keep_problem(*handle, StoredProblem { specification: problem.specification().clone(), today, ..stored });
    }

    /// Sets or removes today's network at the user's request.
    pub fn set_today(self, given: Option<(Shared<Instance>, Network)>) {
        let today = || untrack(|| self.today_on(self.chosen.get()?.problem.base()));
        let before = today();
        self.today.set(given);
        if today() != before {
            self.remember();
        }
    }

    /// Keeps the instance among the user's own, and chooses it. Gives it as it was kept.
    pub fn keep(self, handle: Handle, instance: &Instance, spec: Specification) -> Result<Arc<Instance>> {
        let kept = library().own.keep(handle, instance);
        self.take(Choice::new(Source::Own(handle), kept.clone(), spec)?);
        self.remember();
        Ok(kept)
    }

    /// Adds an instance to the user's own, with all that its files say besides, and chooses it.
    pub fn adopt(self, instance: &Instance, setup: StoredProblem) -> Result<()> {
        let own = library().own;
        let handle = own.fresh_handle();
        let kept = self.keep(handle, instance, setup.specification)?;
        own.keep_problem(handle, StoredProblem { reading: setup.reading, ..StoredProblem::default() });
        if let Some(today) = setup.today {
            self.today.set(Some((Shared(kept.clone()), today)));
        }
        if !setup.scenarios.is_empty() {
            self.restore_scenarios(&setup.scenarios, &kept);
        }
        self.remember();
        self.remember_scenarios();
        Ok(())
    }

    pub fn take(self, choice: Choice) {
        self.cancel_loading();
        self.chosen.set(Some(choice));
    }

    /// Goes back to the examples.
    pub fn forget(self) {
        self.cancel_loading();
        self.chosen.set(None);
    }

    /// What another tab does to the chosen instance reaches this one. Its changes to the specification do not, so that
    /// two tabs can show two problems and a slider in one restarts no search in the other.
    pub fn follow_library(self) {
        let own = library().own;
        let handle = Memo::new(move |_| self.chosen.read().as_ref()?.handle());
        let is_deleted =
            Memo::new(move |_| handle.get().is_some_and(|handle| matches!(own.standing(handle), Standing::Deleted)));
        effect(move || {
            let handle = handle.get()?;
            let standing = own.standing(handle);
            let choice = self.chosen.get_untracked()?;
            match standing {
                Standing::Loaded(base) if !Arc::ptr_eq(&base, choice.problem.base()) => {
                    let spec = own.problem(handle)?.after_edit(&choice.problem, &base);
                    let followed = Choice::new(choice.source, base, spec);
                    self.chosen.set(Some(shell().report(followed)?));
                }
                Standing::NotLoaded => spawn_local(async move {
                    let _ = own.load(handle).await;
                }),
                Standing::Loaded(_) | Standing::Deleted => {}
            }
            Some(())
        });
        effect(move || {
            if !is_deleted.get() {
                return None;
            }
            let choice = self.chosen.get_untracked()?;
            let handle = choice.handle()?;
            let base = choice.problem.base().clone();
            let text =
                format!("{} was deleted in another tab. It stays here until you choose another.", quoted(base.name()));
            shell().offer(text, "Keep it after all", move || {
                own.keep(handle, &base);
                let latest = self.chosen.get_untracked().filter(|latest| latest.source == choice.source);
                self.store(latest.as_ref().unwrap_or(&choice));
                self.remember_scenarios();
            });
            Some(())
        });
        self.follow_stored(
            |stored| stored.today,
            move |base, today| {
                let fits = today.as_ref().is_none_or(|today| today.allocation().len() == base.size());
                if fits && today != self.today_on(&base) {
                    self.today.set(today.map(|today| (base, today)));
                }
            },
        );
        self.follow_stored(
            |stored| stored.scenarios,
            move |base, saved| {
                if saved != self.saved_scenarios(&base) {
                    self.restore_scenarios(&saved, &base.0);
                }
            },
        );
    }

    /// Calls `take` when another tab changes a part of what is stored with the chosen instance. Without this, the next
    /// change in this tab would erase that.
    fn follow_stored<T: Clone + PartialEq + Send + Sync + 'static>(
        self,
        part: fn(StoredProblem) -> T,
        take: impl Fn(Shared<Instance>, T) + 'static,
    ) {
        let stored = Memo::new(move |_| {
            let choice = self.chosen.get()?;
            let handle = choice.handle()?;
            Some((handle, Shared(choice.problem.base().clone()), part(library().own.problem(handle)?)))
        });
        let mut followed = None;
        effect(move || {
            let stored = stored.get();
            let before = std::mem::replace(&mut followed, stored.as_ref().map(|&(handle, ..)| handle));
            // A new choice comes with its own, which may be a link's.
            let (_, base, part) = stored.filter(|_| before == followed)?;
            untrack(|| take(base, part));
            Some(())
        });
    }
}
