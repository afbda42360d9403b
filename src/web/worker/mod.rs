//! The workers. They answer the page's tasks with the same code as the command line.

mod codec;
mod heartbeat;
mod reader;
mod solver;

use std::sync::Arc;

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Message, READY, Task, decode, encode};
use crate::error::{Error, Result};
use crate::model::{Instance, Problem};
pub use codec::serve_codec;
pub use reader::serve_reader;
pub use solver::{serve_classic, serve_solver};

/// Does a task and encodes its answer. The signature holds the work to the output that the page expects.
fn answer<T: Task>(task: T, work: impl FnOnce(T) -> Result<T::Output>) -> Result<JsValue> {
    encode(&work(task))
}

fn restarted() -> Error {
    Error::invalid("the worker was restarted and has lost the run. Run it again")
}

/// Takes the problem out of a message. `held` is the worker's instance.
fn problem_in(message: Message, held: &mut Option<Arc<Instance>>) -> Result<(Option<Problem>, JsValue)> {
    if let Some(sent) = message.instance {
        *held = Some(Arc::new(sent.0));
    }
    let pose = |specification| Problem::specified(held.clone().ok_or_else(restarted)?, specification);
    Ok((message.specification.map(pose).transpose()?, message.task))
}

/// `handle` gets each encoded task, with the problem that it is about.
fn serve(mut handle: impl FnMut(Option<Problem>, JsValue) -> Result<JsValue> + 'static) {
    // The page explains a script that has exhausted the memory.
    std::panic::set_hook(Box::new(|panic| {
        if !heartbeat::has_called_a_script() {
            console_error_panic_hook::hook(panic);
        }
    }));
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let replier = scope.clone();
    let mut instance = None;
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let reply = decode(event.data())
            .and_then(|message| problem_in(message, &mut instance))
            .and_then(|(problem, task)| handle(problem, task))
            .or_else(|error| encode(&Err::<(), _>(error)));
        // A throw reaches the page as an error of the worker.
        replier.post_message(&reply.unwrap_throw()).unwrap_throw();
    });
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    scope.post_message(&READY.into()).unwrap_throw();
}
