//! The page's end of a worker. It starts the worker when it is first needed, and again after it has died.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::{Arc, Weak};

use futures_channel::oneshot;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker, WorkerOptions};
use web_time::Instant;

use super::browser;
use crate::error::{Error, Result};
use crate::model::{Changes, Instance, Sent};
use crate::web::protocol::{READY, Request, Response, Task, decode, encode};

#[wasm_bindgen]
extern "C" {
    /// Calls back once the lock is free.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "locks"], js_name = request)]
    fn when_free(lock: &str, callback: &JsValue) -> Result<JsValue, JsValue>;
}

#[derive(Default)]
struct Line {
    /// With its name, which tells it from earlier ones.
    worker: Option<(Worker, String)>,
    /// Messages that wait for the worker to be ready; `None` once it is.
    unsent: Option<Vec<JsValue>>,
    waiting: VecDeque<(oneshot::Sender<Result<Response>>, Instant)>,
    /// The instance that the worker has.
    holds: Weak<Instance>,
}

impl Line {
    fn close(&mut self, error: &Error) {
        let Self { worker, waiting, .. } = std::mem::take(self);
        worker.inspect(|(worker, _)| worker.terminate());
        waiting.into_iter().for_each(|(sender, _)| drop(sender.send(Err(error.clone()))));
    }

    fn receive(&mut self, message: JsValue) {
        if message.as_string().as_deref() == Some(READY) {
            self.unsent.take().into_iter().flatten().for_each(|message| self.post(message));
        } else if let Some((sender, _)) = self.waiting.pop_front() {
            let _ = sender.send(decode(message).and_then(|response| response));
        }
    }

    fn post(&mut self, message: JsValue) {
        match (&mut self.unsent, &self.worker) {
            (Some(unsent), _) => unsent.push(message),
            (None, Some((worker, _))) if worker.post_message(&message).is_ok() => {}
            _ => self.close(&died()),
        }
    }
}

fn died() -> Error {
    Error::invalid(
        "the worker stopped unexpectedly, perhaps for lack of memory, or could not be loaded. Your settings are kept: run it again",
    )
}

pub(super) fn unexpected() -> Error {
    Error::invalid("the worker gave an answer to another question. Reload the page")
}

#[derive(Clone, Copy)]
pub(super) struct Client {
    program: &'static str,
    line: StoredValue<Rc<RefCell<Line>>, LocalStorage>,
}

impl Client {
    pub fn solver() -> Self {
        Self { program: "worker", line: StoredValue::new_local(Rc::default()) }
    }

    pub fn reader() -> Self {
        Self { program: "reader", ..Self::solver() }
    }

    fn start(self, line: &Rc<RefCell<Line>>) -> Result<()> {
        let (name, options) = (format!("{}:{}", self.program, js_sys::Math::random()), WorkerOptions::new());
        options.set_name(&name);
        let worker = Worker::new_with_options(&browser::asset("loader.js"), &options).map_err(|_| died())?;
        let (shared, own) = (line.clone(), name.clone());
        let is_current = move |line: &Line| line.worker.as_ref().is_some_and(|(_, name)| *name == own);
        let (on_line, still_current) = (shared.clone(), is_current.clone());
        let on_death = Closure::<dyn Fn()>::new(move || {
            if still_current(&on_line.borrow()) {
                on_line.borrow_mut().close(&died());
            }
        });
        let (on_death, lock) = (on_death.into_js_value(), name.clone());
        worker.set_onerror(Some(on_death.unchecked_ref()));
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            let mut line = shared.borrow_mut();
            if is_current(&line) {
                // A worker holds a lock of its name for life, which reveals a death that raises no error.
                let _ = line.unsent.is_some().then(|| when_free(&lock, &on_death));
                line.receive(event.data());
            }
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        let mut line = line.borrow_mut();
        (line.worker, line.unsent) = (Some((worker, name)), Some(Vec::new()));
        Ok(())
    }

    /// Posts at once, so that several workers can be set going before any is waited for.
    pub fn ask(self, request: &Request) -> impl Future<Output = Result<Response>> + use<> {
        let (sender, receiver) = oneshot::channel();
        let line = self.line.get_value();
        let is_started = line.borrow().worker.is_some();
        let posted =
            if is_started { Ok(()) } else { self.start(&line) }.and_then(|()| encode(request)).map(|message| {
                let mut line = line.borrow_mut();
                line.waiting.push_back((sender, Instant::now()));
                line.post(message);
            });
        async move {
            posted?;
            receiver.await.unwrap_or_else(|_| Err(died()))
        }
    }

    /// Sends the instance along only where the worker does not have it yet.
    pub fn work(
        self,
        instance: &Arc<Instance>,
        changes: &Changes,
        task: Task,
    ) -> impl Future<Output = Result<Response>> + use<> {
        let held = self.line.with_value(|line| line.borrow_mut().holds.upgrade());
        let sent =
            held.is_none_or(|held| !Arc::ptr_eq(&held, instance)).then(|| Box::new(Sent(Instance::clone(instance))));
        self.line.with_value(|line| line.borrow_mut().holds = Arc::downgrade(instance));
        self.ask(&Request::Work(sent, Box::new((changes.clone(), task))))
    }

    /// Ends the worker. Whoever waits for it gets an error.
    pub fn stop(self) {
        self.line.with_value(|line| line.borrow_mut().close(&Error::invalid("the work was stopped")));
    }

    /// Ends the worker where it has been at one request for so long that a new one would be quicker.
    pub fn hurry(self) {
        let is_slow = |line: &Line| {
            line.unsent.is_none() && line.waiting.front().is_some_and(|(_, since)| since.elapsed().as_millis() > 200)
        };
        if self.line.with_value(|line| is_slow(&line.borrow())) {
            self.stop();
        }
    }
}
