//! Runs the page's effects and other tasks a few milliseconds at a time.
//!
//! One answer of a worker can set off hundreds of effects. Leptos would run them all before the browser may paint or
//! take a key.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::task::{Poll, Waker};
use std::time::Duration;

use any_spawner::{CustomExecutor, Executor, PinnedFuture, PinnedLocalFuture};
use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;
use web_time::Instant;

/// No task starts later than this into a turn.
const TURN: Duration = Duration::from_millis(5);

#[derive(Default)]
struct Turn {
    began: Cell<Option<Instant>>,
    /// The tasks that came too late for this turn, in their order.
    waiting: RefCell<Vec<Waker>>,
}

thread_local! {
    static CURRENT: Turn = Turn::default();
    /// A message on it ends the turn. Unlike a timer, it is not held back in a hidden tab.
    static BELL: MessageChannel = {
        let channel = MessageChannel::new().unwrap_throw();
        let ring = Closure::<dyn Fn()>::new(|| CURRENT.with(Turn::end));
        channel.port1().set_onmessage(Some(ring.into_js_value().unchecked_ref()));
        channel
    };
}

impl Turn {
    /// Says whether a task may run now. If not, it is woken in the next turn.
    fn admits(&self, waker: &Waker) -> bool {
        match self.began.get() {
            Some(began) if began.elapsed() > TURN => {
                self.waiting.borrow_mut().push(waker.clone());
                return false;
            }
            Some(_) => {}
            None => {
                self.began.set(Some(Instant::now()));
                BELL.with(|bell| bell.port2().post_message(&JsValue::NULL).unwrap_throw());
            }
        }
        true
    }

    fn end(&self) {
        self.began.set(None);
        self.waiting.take().into_iter().for_each(Waker::wake);
    }
}

struct Paced;

impl CustomExecutor for Paced {
    fn spawn(&self, task: PinnedFuture<()>) {
        self.spawn_local(task);
    }

    fn spawn_local(&self, mut task: PinnedLocalFuture<()>) {
        wasm_bindgen_futures::spawn_local(poll_fn(move |context| {
            if CURRENT.with(|turn| turn.admits(context.waker())) { task.as_mut().poll(context) } else { Poll::Pending }
        }));
    }

    fn poll_local(&self) {}
}

/// Must come before Leptos mounts anything, which would install its own executor.
pub(super) fn install() {
    Executor::init_custom_executor(Paced).ok().unwrap_throw();
}
