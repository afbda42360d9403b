//! Saves a file through the browser.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlAnchorElement, Url};

use super::browser::{blob_of, sandbox};
use super::shell::{Notice, shell};

fn warn_if_download_may_be_blocked() {
    if sandbox::is_sandboxed() {
        let text = "The page that contains Hublab may block downloads. If no file appeared, open Hublab in a new \
                        tab and try again there.";
        shell().notice.set(Some(Notice { offers_tab: true, ..Notice::plain(text) }));
    }
}

/// Saves what lies at an address under a name that any system allows.
pub(super) fn address(name: &str, address: &str) {
    let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) else { return };
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).filter(|word| !word.is_empty()).collect();
    anchor.set_download(&words.join("-"));
    anchor.set_href(address);
    anchor.click();
    warn_if_download_may_be_blocked();
}

pub(super) fn blob(name: &str, blob: &Blob) {
    if let Ok(address) = Url::create_object_url_with_blob(blob) {
        self::address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    }
}

pub(super) fn bytes(name: &str, bytes: &[u8]) {
    if let Ok(blob) = Blob::new_with_u8_array_sequence(&js_sys::Array::of1(&js_sys::Uint8Array::from(bytes))) {
        self::blob(name, &blob);
    }
}

/// A CSV file starts with a byte-order mark, without which Excel garbles every letter beyond ASCII.
pub(super) fn text(name: &str, text: &str) {
    const MARK: &str = "\u{feff}";
    let mark = if name.ends_with(".csv") && !text.starts_with(MARK) { MARK } else { "" };
    if let Some(blob) = blob_of(&[mark, text]) {
        self::blob(name, &blob);
    }
}
