//! The page's own files. They lie on the host, or inside the page where it is the single file.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::state::Address;

/// The whole page as one file.
pub const SINGLE_FILE: &str = "hublab.html";

#[wasm_bindgen]
extern "C" {
    /// From `www/start.js`.
    #[wasm_bindgen(catch, js_name = hublabFile)]
    async fn hublab_file(path: &str) -> Result<JsValue, JsValue>;

    /// Lets the service worker store the largest files too, which a visitor's first run must not wait for.
    #[wasm_bindgen(js_name = hublabKeepTheRest)]
    pub fn keep_the_rest();
}

/// What the build wrote into one of the page's `meta` elements.
fn built(name: &str) -> String {
    let element = document().query_selector(&format!("meta[name=hublab-{name}]")).ok().flatten();
    element.and_then(|element| element.get_attribute("content")).unwrap_or_default()
}

/// The path of a file that belongs to this version of the page.
pub fn asset(name: &str) -> String {
    format!("{}/{name}", built("assets"))
}

/// `version 1.0.0 (commit 1a2b3c4)`. A page that was not built from a checkout knows no commit.
pub fn version() -> String {
    let commit = Some(built("commit")).filter(|commit| !commit.is_empty()).map(|commit| format!(" (commit {commit})"));
    format!("version {}{}", env!("CARGO_PKG_VERSION"), commit.unwrap_or_default())
}

/// A build has all of the AP files, those of the authors' download, or none.
pub fn has_ap_file(name: &str) -> bool {
    built("ap") == "yes" || built("ap") == "download" && crate::formats::ap::is_in_download(name)
}

pub fn is_single_file() -> bool {
    built("form") == "file"
}

/// Whether the single file lies beside this page. A build for development has none.
pub fn offers_single_file() -> bool {
    built("form") == "site"
}

/// `None` where it cannot be had.
pub async fn blob(path: &str) -> Option<Blob> {
    Some(hublab_file(path).await.ok()?.unchecked_into())
}

pub async fn bytes(path: &str) -> Option<Vec<u8>> {
    super::bytes_of(&blob(path).await?).await
}

/// The page's own address, up to the `#`.
pub fn this_page() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// The same where others can open it. The path of a file means nothing on another machine.
pub fn public_page() -> Option<String> {
    Some(this_page()).filter(|page| page.starts_with("http"))
}

/// A link for others. Without a host, it is only the part from the `#` on.
pub fn link_to(address: &Address) -> String {
    public_page().unwrap_or_default() + &address.link()
}
