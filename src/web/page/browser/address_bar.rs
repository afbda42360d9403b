//! Keeps the browser's address and its history in step with the page.
//!
//! The page changes view by itself and writes the address afterwards. Only what comes from outside is read from it.

use std::time::Duration;

use leptos::prelude::*;
use web_time::Instant;

use crate::state::{Address, Allowance, Tab};

/// Ends the mark of an entry whose instance is only its view's example.
const EXAMPLE: &str = " example";

/// An address that did not come from the page's own writing.
pub struct Arrival {
    pub hash: String,
    /// Back or Forward led here, across nothing but changes of view. Changing view undoes nothing.
    pub is_change_of_view: bool,
    /// The page wrote this entry while the user had chosen no instance.
    pub is_example: bool,
}

struct State {
    /// The hash as it was last written or read.
    seen: Option<String>,
    view: Option<(Tab, bool)>,
    /// Marks the entries that were written since a link was last opened.
    mark: String,
    /// What is to be written when the allowance lets it, and whether that is an example.
    wanted: Option<(Address, bool)>,
    is_waiting: bool,
    allowance: Allowance,
    loaded: Instant,
}

#[derive(Clone, Copy)]
pub struct AddressBar(StoredValue<State>);

fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

/// Many runs in Trade-offs count as a view of their own, so that Back returns to them from the replay of one.
fn view_of(address: &Address) -> (Tab, bool) {
    (address.tab, address.tab == Tab::TradeOffs && address.has("runs"))
}

impl AddressBar {
    pub fn new() -> Self {
        Self(StoredValue::new(State {
            seen: None,
            view: None,
            mark: super::storage::fresh_key(),
            wanted: None,
            is_waiting: false,
            allowance: Allowance::default(),
            loaded: Instant::now(),
        }))
    }

    /// The address, unless it has been dealt with.
    pub fn arrival(self) -> Option<Arrival> {
        let mut state = self.0.write_value();
        let hash = hash();
        if state.seen.replace(hash.clone()).as_ref() == Some(&hash) {
            return None;
        }
        state.wanted = None;
        state.view = None;
        let mark = window().history().and_then(|history| history.state()).ok().and_then(|mark| mark.as_string());
        let mark = mark.unwrap_or_default();
        let is_change_of_view = mark.starts_with(&state.mark);
        if !is_change_of_view {
            state.mark = super::storage::fresh_key();
        }
        Some(Arrival { hash, is_change_of_view, is_example: mark.ends_with(EXAMPLE) })
    }

    /// Shows the address as soon as that is allowed. Another view gets a new entry in the history.
    pub fn show(self, address: Address, is_example: bool) {
        self.0.write_value().wanted = Some((address, is_example));
        self.write();
    }

    fn write(self) {
        let mut state = self.0.write_value();
        // The browser tells of a new address some time after it has it. That one must not be overwritten.
        if state.is_waiting || state.seen != Some(hash()) {
            return;
        }
        let Some((address, is_example)) = state.wanted.clone() else { return };
        let now = state.loaded.elapsed().as_secs_f64();
        if let Err(wait) = state.allowance.spend(now) {
            state.is_waiting = true;
            let again = move || {
                self.0.write_value().is_waiting = false;
                self.write();
            };
            return set_timeout(again, Duration::from_secs_f64(wait));
        }
        let Ok(history) = window().history() else { return };
        let mark = format!("{}{}", state.mark, if is_example { EXAMPLE } else { "" }).into();
        let _ = if state.view.is_some_and(|view| view != view_of(&address)) {
            history.push_state_with_url(&mark, "", Some(&address.link()))
        } else {
            history.replace_state_with_url(&mark, "", Some(&address.link()))
        };
        state.seen = Some(hash());
        state.view = Some(view_of(&address));
        state.wanted = None;
    }
}
