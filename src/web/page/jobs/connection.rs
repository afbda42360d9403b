//! The page's end of a worker. It starts the worker when it is first needed, and again after it has died.
//!
//! The worker gets one task at a time. A task whose answer nobody awaits any more is never posted. Where it has been
//! posted already and takes long, the worker is ended, since nothing else can interrupt it. So is one whose script hangs.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::{Arc, Weak};
use std::time::Duration;

use futures_channel::oneshot;
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};
use web_time::Instant;

use super::program::Program;
use crate::error::{Error, Result};
use crate::formats::Step;
use crate::model::{Instance, Problem, Sent};
use crate::script::{Fault, limits};
use crate::web::page::browser::locks::{self, Claim};
use crate::web::page::browser::sleep;
use crate::web::protocol::{ALIVE, Message, READY, STEP, encode};

/// What `www/loader.js` posts once it holds the lock of the worker's name.
const LOCKED: &str = "locked";
/// A worker may spend this long on a cancelled task. Beyond that, it is quicker to start a new one.
const PATIENCE: Duration = Duration::from_millis(200);

type Reply = oneshot::Sender<Result<JsValue>>;

pub struct Order {
    /// A task in its group, encoded.
    pub task: JsValue,
    pub problem: Option<Problem>,
    /// Buffers in the task that move to the worker, and are not copied.
    pub buffers: Array,
}

/// One worker, from when it is asked for until it ends.
struct Session {
    /// Tells it from earlier ones, and names its lock.
    name: String,
    program: Program,
    /// `None` while its program is being fetched.
    worker: Option<Worker>,
    is_ready: bool,
    /// Where the answer to its present task goes, and when that was posted.
    busy: Option<(Reply, Instant)>,
    instance: Weak<Instance>,
    /// The script that its present task has called, and for how many seconds the worker has been silent.
    script: Option<(String, usize)>,
}

impl Drop for Session {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.terminate();
        }
    }
}

impl Session {
    /// Sends the problem's instance along only where the worker does not have it yet.
    fn post(&mut self, Order { task, problem, buffers }: Order) -> Result<()> {
        let mut message = Message { instance: None, specification: None, task };
        if let Some(problem) = problem {
            let base = Arc::downgrade(problem.base());
            message.instance = (!self.instance.ptr_eq(&base)).then(|| Sent(Instance::clone(problem.base())));
            message.specification = Some(problem.specification().clone());
            self.instance = base;
        }
        let worker = self.worker.as_ref().ok_or_else(died)?;
        worker.post_message_with_transfer(&encode(&message)?, &buffers).map_err(|_| died())
    }
}

struct State {
    /// The one that the next task needs.
    program: Program,
    session: Option<Session>,
    queue: VecDeque<(Order, Reply)>,
    /// Whether the worker is to end as soon as no task is wanted of it.
    is_released: bool,
}

impl State {
    /// Ends the worker. Whoever waits for it gets the error, but a script's fault concerns only its own task.
    fn fail(&mut self, error: &Error) {
        let busy = self.session.take().and_then(|mut session| session.busy.take());
        let queued = if matches!(error, Error::Script(_)) { 0 } else { self.queue.len() };
        for reply in busy.map(|busy| busy.0).into_iter().chain(self.queue.drain(..queued).map(|queued| queued.1)) {
            let _ = reply.send(Err(error.clone()));
        }
    }

    fn lose_worker(&mut self) {
        let error = match &self.session {
            Some(Session { script: Some((name, _)), .. }) => Fault::exhaustion(name).into(),
            Some(Session { is_ready: true, .. }) => died(),
            _ => not_loaded(),
        };
        self.fail(&error);
    }

    /// The seconds are counted, and not read off a clock, which would go on while the computer sleeps.
    fn count_a_second(&mut self) {
        if let Some((name, silence)) = self.session.as_mut().and_then(|session| session.script.as_mut()) {
            *silence += 1;
            if *silence >= limits::SECONDS {
                let error = Fault::overtime(name).into();
                self.fail(&error);
            }
        }
    }
}

fn died() -> Error {
    Error::invalid("the worker stopped unexpectedly, perhaps for lack of memory. Your settings are kept: run it again")
}

fn not_loaded() -> Error {
    Error::invalid("the worker could not be loaded. Check the connection and try again, or reload the page")
}

#[derive(Clone)]
pub struct Connection {
    /// Where the worker's progress goes, if it tells any.
    step: Option<RwSignal<Step>>,
    state: Rc<RefCell<State>>,
}

/// An answer that is yet to come. Dropping it cancels its task.
struct Awaited {
    connection: Connection,
    receiver: oneshot::Receiver<Result<JsValue>>,
}

impl Drop for Awaited {
    fn drop(&mut self) {
        self.receiver.close();
        self.connection.proceed();
    }
}

impl Awaited {
    async fn answer(mut self) -> Result<JsValue> {
        (&mut self.receiver).await.unwrap_or_else(|_| Err(died()))
    }
}

impl Connection {
    pub fn new(program: Program, step: Option<RwSignal<Step>>) -> Self {
        let state = State { program, session: None, queue: VecDeque::new(), is_released: false };
        Self { step, state: Rc::new(state.into()) }
    }

    /// From the next task on, the worker can do at least what this program can.
    pub fn require(&self, program: Program) {
        let mut state = self.state.borrow_mut();
        state.program = state.program.max(program);
    }

    /// Sets the worker going at once, and gives its encoded answer. An error is a failure of the worker itself.
    pub fn send(self, order: Order) -> impl Future<Output = Result<JsValue>> {
        let (reply, receiver) = oneshot::channel();
        self.change(|state| {
            state.is_released = false;
            state.queue.push_back((order, reply));
        });
        Awaited { connection: self, receiver }.answer()
    }

    pub fn release(&self) {
        self.change(|state| state.is_released = true);
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.state.borrow_mut());
        self.proceed();
    }

    /// The same for an event of one worker, which counts only while that is the present one.
    fn change_if_current(&self, name: &str, change: impl FnOnce(&mut State)) {
        if self.is_current(name) {
            self.change(change);
        }
    }

    fn is_current(&self, name: &str) -> bool {
        self.state.borrow().session.as_ref().is_some_and(|session| session.name == name)
    }

    /// Drops what has been cancelled, and posts the next task where the worker is free.
    fn proceed(&self) {
        let state = &mut *self.state.borrow_mut();
        state.queue.retain(|(_, reply)| !reply.is_canceled());
        let may_end = state.is_released && state.queue.is_empty();
        match state.session.as_ref().and_then(|session| session.busy.as_ref()) {
            Some((reply, _)) if !reply.is_canceled() => return,
            _ if may_end => state.session = None,
            Some((_, posted)) if posted.elapsed() >= PATIENCE => state.session = None,
            Some((_, posted)) => {
                let connection = self.clone();
                return set_timeout(move || connection.proceed(), PATIENCE.saturating_sub(posted.elapsed()));
            }
            None => {}
        }
        if state.queue.is_empty() {
            return;
        }
        state.session.take_if(|session| session.program != state.program);
        let session = state.session.get_or_insert_with(|| self.begin_session(state.program));
        if session.is_ready
            && let Some((order, reply)) = state.queue.pop_front()
        {
            session.busy = Some((reply, Instant::now()));
            if let Err(error) = session.post(order) {
                state.fail(&error);
            }
        }
    }

    fn begin_session(&self, program: Program) -> Session {
        let name = format!("{}:{}", program.name(), js_sys::Math::random());
        spawn_local(self.clone().start_worker(program, name.clone()));
        Session { name, program, worker: None, is_ready: false, busy: None, instance: Weak::new(), script: None }
    }

    async fn start_worker(self, program: Program, name: String) {
        let code = program.code().await;
        self.change_if_current(&name, |state| match (code.and_then(|code| code.start(&name)), &mut state.session) {
            (Some(worker), Some(session)) => {
                self.listen(&worker, &name);
                session.worker = Some(worker);
            }
            _ => state.lose_worker(),
        });
        while program == Program::Interpreter && self.is_current(&name) {
            sleep(1.0).await;
            self.change_if_current(&name, State::count_a_second);
        }
    }

    fn listen(&self, worker: &Worker, name: &str) {
        let (connection, own_name) = (self.clone(), name.to_owned());
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            connection.receive(&own_name, event.data())
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        let (connection, own_name) = (self.clone(), name.to_owned());
        let on_error = Closure::<dyn Fn(web_sys::Event)>::new(move |event: web_sys::Event| {
            // A script can bring a worker down, and that is no error of the page.
            if connection.state.borrow().session.as_ref().is_some_and(|session| session.script.is_some()) {
                event.prevent_default();
            }
            connection.change_if_current(&own_name, State::lose_worker)
        });
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
    }

    fn receive(&self, name: &str, message: JsValue) {
        self.change_if_current(name, |state| {
            let Some(session) = &mut state.session else { return };
            match message.as_string().as_deref() {
                Some(LOCKED) => spawn_local(self.clone().await_death(name.into())),
                Some(READY) => session.is_ready = true,
                Some(text) if let Some(script) = text.strip_prefix(ALIVE) => session.script = Some((script.into(), 0)),
                Some(text) => {
                    let step = text.strip_prefix(STEP).and_then(|step| serde_json::from_str(step).ok());
                    if let Some((step, signal)) = step.zip(self.step) {
                        signal.set(step);
                    }
                }
                None => {
                    session.script = None;
                    if let Some((reply, _)) = session.busy.take() {
                        let _ = reply.send(Ok(message));
                    }
                }
            }
        });
    }

    /// A worker holds its lock for life, which reveals a death that raises no error.
    async fn await_death(self, name: String) {
        if let Claim::Granted(_) = locks::claim(&name, None).await {
            self.change_if_current(&name, State::lose_worker);
        }
    }
}
