//! What all views share: the theme, the messages, and the user's instances.

use std::sync::{Arc, OnceLock};

use leptos::prelude::*;

use super::address::Tab;
use super::browser;
use super::client::Client;
use super::library::Library;
use crate::plot::Theme;

/// A value that a signal compares by identity, because comparing its contents would take long.
pub(super) struct Shared<T>(pub Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A link to show for copying.
    pub link: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Shell {
    pub tab: RwSignal<Tab>,
    pub presenting: RwSignal<bool>,
    pub notice: RwSignal<Option<Notice>>,
    pub library: Library,
    /// For short jobs that belong to no run.
    pub helper: Client,
    pub reduced_motion: RwSignal<bool>,
    dark: RwSignal<bool>,
}

/// The first call must come from the page's root, which then owns the signals.
pub(super) fn shell() -> Shell {
    static SHELL: OnceLock<Shell> = OnceLock::new();
    *SHELL.get_or_init(|| Shell {
        tab: RwSignal::new(Tab::Solve),
        presenting: RwSignal::new(false),
        notice: RwSignal::new(None),
        library: Library::new(),
        helper: Client::solver(),
        reduced_motion: browser::media("(prefers-reduced-motion: reduce)"),
        dark: browser::media("(prefers-color-scheme: dark)"),
    })
}

/// Runs now, and again whenever a signal that it read changes. Its result is dropped, so `?` can end it early.
pub(super) fn effect<T>(mut run: impl FnMut() -> T + 'static) {
    fn erased(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    erased(Box::new(move || drop(run())));
}

/// A message of the core as a sentence.
pub(super) fn sentence(error: &crate::Error) -> String {
    let text = error.to_string();
    let mut chars = text.chars();
    let first = chars
        .next()
        .into_iter()
        .map(|first| if matches!(error, crate::Error::File { .. }) { first } else { first.to_ascii_uppercase() });
    first.chain(chars).collect::<String>() + if text.ends_with('.') { "" } else { "." }
}

impl Shell {
    pub fn theme(self) -> Theme {
        if self.dark.get() { Theme::Dark } else { Theme::Light }
    }

    pub fn warn(self, text: impl Into<String>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: true, link: None }));
    }

    /// Shows the error of something that left everything as it was.
    pub fn report<T>(self, result: crate::Result<T>) -> Option<T> {
        result.inspect_err(|error| self.warn(sentence(error))).ok()
    }
}
