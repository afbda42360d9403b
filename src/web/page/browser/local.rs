//! Short texts in the browser's local storage. Where that is blocked or full, they last until the tab is closed.

use std::cell::RefCell;
use std::collections::BTreeMap;

use leptos::prelude::window;
use web_sys::Storage;

thread_local! {
    /// What the storage has refused.
    static MEMORY: RefCell<BTreeMap<String, String>> = RefCell::default();
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn get(key: &str) -> Option<String> {
    MEMORY.with_borrow(|memory| memory.get(key).cloned()).or_else(|| storage()?.get_item(key).ok()?)
}

/// Says whether it will outlive the tab.
pub fn set(key: &str, text: &str) -> bool {
    let is_stored = storage().is_some_and(|storage| storage.set_item(key, text).is_ok());
    MEMORY
        .with_borrow_mut(|memory| if is_stored { memory.remove(key) } else { memory.insert(key.into(), text.into()) });
    is_stored
}

pub fn remove(key: &str) {
    MEMORY.with_borrow_mut(|memory| memory.remove(key));
    storage().map(|storage| storage.remove_item(key));
}

/// The texts whose keys are wanted. Other pages of the same host share the storage.
pub fn entries(is_wanted: impl Fn(&str) -> bool) -> BTreeMap<String, String> {
    let mut keys: Vec<String> = MEMORY.with_borrow(|memory| memory.keys().cloned().collect());
    if let Some(storage) = storage() {
        keys.extend((0..storage.length().unwrap_or(0)).filter_map(|place| storage.key(place).ok()?));
    }
    let mut entries = BTreeMap::new();
    for key in keys.into_iter().filter(|key| is_wanted(key)) {
        entries.extend(get(&key).map(|text| (key, text)));
    }
    entries
}
