//! A script as the browser keeps it, which is a stored form.

use serde::{Deserialize, Serialize};

use crate::script::Script;
use crate::state::free_name;

/// What its key in local storage starts with. The script's name follows.
pub(crate) const SCRIPT_KEY: &str = "hublab-script-1 ";

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct KeptScript {
    pub script: Script,
    /// Whether the user has written it, or has asked to run it. Until then, nothing may run it.
    pub is_trusted: bool,
    /// When it was last changed, in milliseconds since 1970.
    pub changed: f64,
}

impl KeptScript {
    pub fn key_of(name: &str) -> String {
        format!("{SCRIPT_KEY}{name}")
    }

    pub fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

impl Script {
    /// The same text under this title, with a number after it where that name is taken.
    pub(crate) fn titled(&self, title: &str, is_taken: impl Fn(&str) -> bool) -> Self {
        let named = |title: &str, text: &str| Self::new(&format!("{}.star", title.replace(['/', '\\'], "-")), text);
        named(&free_name(title, |title| is_taken(named(title, "").name())), self.text())
    }
}
