//! Short texts in the browser's local storage. Where that is blocked or full, nothing is kept, and nothing fails.

use leptos::prelude::window;

pub fn get(key: &str) -> Option<String> {
    let storage = window().local_storage().ok()??;
    storage.get_item(key).ok()?
}

pub fn set(key: &str, text: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item(key, text);
    }
}
