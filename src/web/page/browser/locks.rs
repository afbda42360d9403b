//! Web Locks: a lock is held by one tab or worker at a time, and is freed when that dies.

use futures_channel::oneshot;
use js_sys::{Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::AbortSignal;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "locks"])]
    fn request(name: &str, options: &Object, granted: &JsValue) -> Result<Promise, JsValue>;
}

/// It is freed when it is dropped.
pub struct Lock {
    _release: oneshot::Sender<()>,
}

pub enum Claim {
    Granted(Lock),
    /// Another held it for all the time that was waited.
    Taken,
    /// The browser has no locks without HTTPS, and refuses them where site data is blocked.
    Unavailable,
}

/// Waits for the lock, for so many milliseconds or for ever.
pub async fn claim(name: &str, patience: Option<u32>) -> Claim {
    let options = Object::new();
    let timeout = patience.map(AbortSignal::timeout_with_u32);
    if let Some(timeout) = &timeout {
        let _ = Reflect::set(&options, &"signal".into(), timeout);
    }
    let (grant, granted) = oneshot::channel();
    // The browser holds the lock until the promise that this returns is settled.
    let hold: Closure<dyn FnMut() -> Promise> = Closure::once(move || {
        let (release, released) = oneshot::channel();
        let _ = grant.send(Lock { _release: release });
        future_to_promise(async move {
            let _ = released.await;
            Ok(JsValue::UNDEFINED)
        })
    });
    let Ok(outcome) = request(name, &options, hold.as_ref()) else { return Claim::Unavailable };
    spawn_local(async move {
        let _ = JsFuture::from(outcome).await;
        // Where the lock was refused, this ends the wait below.
        drop(hold);
    });
    match granted.await {
        Ok(lock) => Claim::Granted(lock),
        Err(_) if timeout.is_some_and(|timeout| timeout.aborted()) => Claim::Taken,
        Err(_) => Claim::Unavailable,
    }
}
