//! Once a task has called a script, the worker tells the page a few times a second that it is alive. A script that
//! hangs in a built-in function silences it, and the page then ends the worker.

use std::cell::RefCell;
use std::time::Duration;

use wasm_bindgen::JsCast;
use web_sys::DedicatedWorkerGlobalScope;
use web_time::Instant;

use crate::script::monitor::{self, Activity};
use crate::web::protocol::ALIVE;

const INTERVAL: Duration = Duration::from_millis(100);

thread_local! {
    /// The message, and when it was last posted. `None` while the task has called no script.
    static PULSE: RefCell<Option<(String, Option<Instant>)>> = const { RefCell::new(None) };
}

pub fn start() {
    monitor::listen(|activity| {
        if let Activity::Working(script) = activity {
            PULSE.with_borrow_mut(|pulse| _ = pulse.get_or_insert_with(|| (format!("{ALIVE}{}", script.name()), None)));
            beat();
        }
    });
}

pub fn has_called_a_script() -> bool {
    PULSE.with(|pulse| pulse.try_borrow().is_ok_and(|pulse| pulse.is_some()))
}

/// For the start of a task.
pub fn rest() {
    PULSE.set(None);
}

pub fn beat() {
    if !cfg!(feature = "scripts") {
        return;
    }
    PULSE.with_borrow_mut(|pulse| {
        if let Some((message, posted)) =
            pulse.as_mut().filter(|(_, posted)| posted.is_none_or(|at| at.elapsed() > INTERVAL))
        {
            *posted = Some(Instant::now());
            let _ =
                js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>().post_message(&message.as_str().into());
        }
    });
}
