//! What a page that shows Hublab in an `iframe` may forbid.
//!
//! A sandbox blocks downloads and dialogs without an error, and a frame cannot read its own flags. So Hublab can only
//! know that it is in one.

use js_sys::Reflect;
use leptos::prelude::*;

pub fn is_in_frame() -> bool {
    window().top().ok().flatten().is_some_and(|top| top != window())
}

/// A tab that a sandboxed frame opens inherits the sandbox, unless the frame has `allow-popups-to-escape-sandbox`.
pub fn is_sandboxed() -> bool {
    let has_opener = window().opener().is_ok_and(|opener| opener.is_truthy());
    if !has_opener && !is_in_frame() {
        return false;
    }
    // Every sandbox forbids setting `document.domain`, whatever its flags (HTML Standard, "Sandboxing").
    let key = "domain".into();
    Reflect::get(&document(), &key).and_then(|domain| Reflect::set(&document(), &key, &domain)).is_err()
}

/// Says whether the browser allowed it.
pub fn open_tab(link: &str) -> bool {
    window().open_with_url_and_target(link, "_blank").is_ok_and(|tab| tab.is_some())
}
