//! The window around the views: which view it shows and how, and its messages.

use std::sync::{Arc, OnceLock};

use leptos::prelude::*;

use super::browser::{self, local, persistence, sandbox, storage};

use crate::plot::Theme;
pub(super) use crate::state::Shared;
use crate::state::{Definition, Tab, for_a_finger};
use crate::text::sentence;

const MENTION_SECONDS: f64 = 6.0;

/// A term whose meaning is open, with the edges of its words in the window.
#[derive(Clone, Copy)]
pub(super) struct Opened {
    pub definition: &'static Definition,
    pub left: f64,
    pub top: f64,
    pub bottom: f64,
}

/// A button in a message.
#[derive(Clone)]
pub(super) struct Offer {
    pub label: &'static str,
    pub take: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Clone)]
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A link to show for copying.
    pub link: Option<String>,
    pub offer: Option<Offer>,
    /// Whether it has a button that opens the page in a full tab.
    pub offers_tab: bool,
}

impl Notice {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_error: false, link: None, offer: None, offers_tab: false }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shell {
    pub tab: RwSignal<Tab>,
    pub presenting: RwSignal<bool>,
    /// Whether the address has `embed`, which leaves only the picture and its Run button.
    pub embedded: RwSignal<bool>,
    pub notice: RwSignal<Option<Notice>>,
    /// The term whose meaning is open.
    pub term: RwSignal<Option<Opened>>,

    /// Whether the browser lets the page store anything.
    pub keeps: RwSignal<bool>,
    pub font_arrivals: Trigger,

    pub reduced_motion: RwSignal<bool>,
    dark: RwSignal<bool>,
    /// Whether the user has fingers, and no mouse.
    by_touch: RwSignal<bool>,
    given_warnings: StoredValue<Vec<&'static str>>,
}

/// The first call must come from the page's root, which then owns the signals.
pub(super) fn shell() -> Shell {
    static SHELL: OnceLock<Shell> = OnceLock::new();
    *SHELL.get_or_init(|| Shell {
        tab: RwSignal::new(Tab::Solve),
        presenting: RwSignal::new(false),
        embedded: RwSignal::new(false),
        notice: RwSignal::new(None),
        term: RwSignal::new(None),

        keeps: keeps(),
        font_arrivals: browser::font_arrivals(),

        reduced_motion: browser::media("(prefers-reduced-motion: reduce)"),
        by_touch: browser::media("(hover: none) and (pointer: coarse)"),
        dark: browser::media("(prefers-color-scheme: dark)"),
        given_warnings: StoredValue::default(),
    })
}

fn keeps() -> RwSignal<bool> {
    let keeps = RwSignal::new(true);
    leptos::task::spawn_local(async move { keeps.set(storage::keeps().await) });
    keeps
}

/// Runs now, and again whenever a signal that it read changes. Its result is dropped, so `?` can end it early.
pub(super) fn effect<T>(mut run: impl FnMut() -> T + 'static) {
    // Behind a box, all callers share one copy of the code of an effect.
    let run: Box<dyn FnMut()> = Box::new(move || _ = run());
    Effect::new(run);
}

impl Shell {
    pub fn theme(self) -> Theme {
        if self.dark.get() { Theme::Dark } else { Theme::Light }
    }

    /// The page's own words for a mouse, as they suit this device.
    pub fn instruction(self, text: &str) -> String {
        if self.by_touch.get_untracked() { for_a_finger(text) } else { text.into() }
    }

    pub fn shows(self, tab: Tab) -> bool {
        self.tab.get() == tab
    }

    /// Changes view, and takes away the messages of the last one.
    pub fn show(self, tab: Tab) {
        self.notice.set(None);
        self.term.set(None);

        self.tab.set(tab);
    }

    pub fn tell(self, text: impl Into<String>) {
        self.notice.set(Some(Notice::plain(text)));
    }

    /// Tells what needs no answer, and takes it away after a few seconds.
    pub fn mention(self, text: String) {
        self.tell(text.clone());
        leptos::task::spawn_local(async move {
            super::browser::sleep(MENTION_SECONDS).await;
            self.notice.maybe_update(|notice| notice.take_if(|notice| notice.text == text).is_some());
        });
    }

    pub fn warn(self, text: impl Into<String>) {
        self.notice.set(Some(Notice { is_error: true, ..Notice::plain(text) }));
    }

    pub fn offer(self, text: String, label: &'static str, take: impl Fn() + Send + Sync + 'static) {
        self.notice.set(Some(Notice { offer: Some(Offer { label, take: Arc::new(take) }), ..Notice::plain(text) }));
    }

    /// Asks before an action that cannot be undone. A sandbox may answer "no" to the browser's own dialog without
    /// showing it, so there the question is a message with a button.
    pub fn confirm(self, question: String, label: &'static str, action: impl Fn() + Send + Sync + 'static) {
        if sandbox::is_sandboxed() {
            self.offer(question, label, action);
        } else if window().confirm_with_message(&question).unwrap_or(false) {
            action();
        }
    }

    /// Tells of a download that has just started, unless it may have been blocked.
    pub fn tell_saved(self, text: String) {
        if !sandbox::is_sandboxed() {
            self.tell(text);
        }
    }

    /// The same for a file about which there is something to warn of.
    pub fn warn_saved(self, text: String) {
        if !sandbox::is_sandboxed() {
            self.warn(text);
        }
    }

    /// Keeps a text of the user's in the browser, and says whether it will outlive the tab. Where it will not, each
    /// warning is shown once in a visit.
    pub fn store(self, key: &str, text: &str, warning: &'static str) -> bool {
        let is_stored = local::set(key, text);
        if is_stored {
            persistence::ask();
        } else if !self.given_warnings.read_value().contains(&warning) {
            self.given_warnings.write_value().push(warning);
            self.warn(warning);
        }
        is_stored
    }

    /// Shows the error of something that left everything as it was.
    pub fn report<T>(self, result: crate::Result<T>) -> Option<T> {
        result.inspect_err(|error| self.warn(sentence(error))).ok()
    }
}
