//! The workers' programs. The page fetches each once and hands it to its workers, which fetch nothing themselves.
//! So they start alike from a host, offline, after a new version has replaced this one, and from the single file.

use std::cell::RefCell;
use std::collections::HashMap;

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Blob, BlobPropertyBag, Url, Worker, WorkerOptions};

use crate::web::page::browser::site;

/// It follows the script that wasm-bindgen wrote for the program.
const LOADER: &str = include_str!("../../../../www/loader.js");

/// Of the first three, each can do all that the one before can.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Program {
    /// Only the classic GA with one objective, which is a visitor's first run.
    Classic,
    Solver,
    /// The solver with the interpreter of scripts, which makes it several times as large.
    Interpreter,
    Codec,
    Reader,
}

pub struct Code {
    script_address: String,
    wasm: JsValue,
}

thread_local! {
    /// Each promises a script's address and the bytes of WebAssembly, so that workers which start together share a fetch.
    static FETCHED: RefCell<HashMap<Program, Promise>> = RefCell::default();
}

impl Program {
    pub fn name(self) -> &'static str {
        match self {
            Self::Classic => "classic",
            Self::Solver => "worker",
            Self::Interpreter => "interpreter",
            Self::Codec => "codec",
            Self::Reader => "reader",
        }
    }

    async fn fetch(self) -> Option<JsValue> {
        let bindings = site::blob(&site::asset(&format!("{}.js", self.name()))).await?;
        let wasm = site::blob(&site::asset(&format!("{}_bg.wasm", self.name()))).await?;
        if self == Self::Interpreter {
            site::keep_the_rest();
        }
        let options = BlobPropertyBag::new();
        options.set_type("text/javascript");
        let script = Blob::new_with_blob_sequence_and_options(&Array::of2(&bindings, &LOADER.into()), &options).ok()?;
        let address = Url::create_object_url_with_blob(&script).ok()?;
        Some(Array::of2(&address.into(), &JsFuture::from(wasm.array_buffer()).await.ok()?).into())
    }

    /// `None` where it cannot be fetched. The next call then tries again.
    pub async fn code(self) -> Option<Code> {
        let fetch = || future_to_promise(async move { self.fetch().await.ok_or(JsValue::NULL) });
        let promise = FETCHED.with_borrow_mut(|fetched| fetched.entry(self).or_insert_with(fetch).clone());
        let Ok(pair) = JsFuture::from(promise).await else {
            FETCHED.with_borrow_mut(|fetched| fetched.remove(&self));
            return None;
        };
        let pair: Array = pair.unchecked_into();
        Some(Code { script_address: pair.get(0).as_string()?, wasm: pair.get(1) })
    }
}

impl Code {
    pub fn start(&self, name: &str) -> Option<Worker> {
        let options = WorkerOptions::new();
        options.set_name(name);
        let worker = Worker::new_with_options(&self.script_address, &options).ok()?;
        worker.post_message(&self.wasm).ok()?;
        Some(worker)
    }
}
