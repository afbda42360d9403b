//! Small services of the browser.

use std::time::Duration;

use futures_channel::oneshot;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, FileList, HtmlAnchorElement, Response, Url};

use crate::error::{Error, Result};
use crate::formats::{SourceFile, check_bytes};

/// What the build wrote into one of the page's `meta` elements.
fn built(name: &str) -> String {
    let element = document().query_selector(&format!("meta[name={name}]")).ok().flatten();
    element.and_then(|element| element.get_attribute("content")).unwrap_or_default()
}

/// The address of a file that belongs to this version of the page.
pub(super) fn asset(name: &str) -> String {
    format!("{}/{name}", built("hublab-assets"))
}

pub(super) fn has_ap_files() -> bool {
    built("hublab-ap") == "yes"
}

pub(super) async fn sleep(seconds: f64) {
    let (sender, receiver) = oneshot::channel();
    set_timeout(move || sender.send(()).unwrap_or(()), Duration::from_secs_f64(seconds.max(0.0)));
    let _ = receiver.await;
}

async fn bytes(buffer: js_sys::Promise) -> Option<Vec<u8>> {
    Some(js_sys::Uint8Array::new(&JsFuture::from(buffer).await.ok()?).to_vec())
}

pub(super) async fn fetch(address: &str) -> Option<Vec<u8>> {
    let response: Response = JsFuture::from(window().fetch_with_str(address)).await.ok()?.unchecked_into();
    bytes(response.array_buffer().ok().filter(|_| response.ok())?).await
}

/// Takes the files out of the list at once, since the browser empties it, and checks their size before reading any.
pub(super) fn read_files(list: &FileList) -> impl Future<Output = Result<Vec<SourceFile>>> + use<> {
    let chosen: Vec<web_sys::File> = (0..list.length()).filter_map(|index| list.get(index)).collect();
    async move {
        chosen.iter().try_fold(0, |total, file| {
            check_bytes(&file.name(), total + file.size() as u64).map(|()| total + file.size() as u64)
        })?;
        let mut files = Vec::new();
        for file in chosen {
            let bytes = bytes(file.array_buffer()).await.ok_or_else(|| {
                Error::file(file.name(), "it could not be read; if it is a folder, choose the files in it")
            })?;
            files.push(SourceFile::new(file.name(), bytes));
        }
        Ok(files)
    }
}

/// Saves what lies at an address under a name that any system allows.
pub(super) fn download_address(name: &str, address: &str) {
    let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) else { return };
    anchor.set_download(&name.replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "-"));
    anchor.set_href(address);
    anchor.click();
}

pub(super) fn download(name: &str, text: &str) {
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(text.as_bytes()));
    if let Ok(address) =
        Blob::new_with_u8_array_sequence(&parts).and_then(|blob| Url::create_object_url_with_blob(&blob))
    {
        download_address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    }
}

/// Says whether the browser allowed it.
pub(super) async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// Follows a media query.
pub(super) fn media(query: &str) -> RwSignal<bool> {
    let matches = RwSignal::new(false);
    if let Ok(Some(list)) = window().match_media(query) {
        matches.set(list.matches());
        let watched = list.clone();
        list.set_onchange(Some(
            Closure::<dyn Fn()>::new(move || matches.set(watched.matches())).into_js_value().unchecked_ref(),
        ));
    }
    matches
}
