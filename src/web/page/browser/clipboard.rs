//! Copies the text of a field.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"], js_name = writeText)]
    fn write_text(text: &str) -> Result<Promise, JsValue>;

    #[wasm_bindgen(catch, js_namespace = document, js_name = execCommand)]
    fn exec_command(command: &str) -> Result<bool, JsValue>;
}

/// WebKit allows copying only during a click, so this asks at once, and not when it is awaited. The future says whether
/// the text was copied. If not, it is left selected.
pub fn copy(field: HtmlInputElement) -> impl Future<Output = bool> {
    let request = write_text(&field.value()).map(JsFuture::from);
    async move {
        if let Ok(request) = request
            && request.await.is_ok()
        {
            return true;
        }
        // The older way also works without HTTPS, and in a frame from another host.
        let _ = field.focus();
        field.select();
        exec_command("copy").unwrap_or(false)
    }
}
