//! Tells the program what its scripts are doing, so that it can show their output and end one that hangs.

use std::cell::{Cell, RefCell};
use std::sync::OnceLock;

use super::Script;

#[derive(Clone, Copy)]
pub(crate) enum Activity<'a> {
    /// A call has begun on this thread, or a search has priced a network. The limit on time starts anew.
    Working(&'a Script),
    /// The call has ended.
    Idle,
    /// One line of output.
    Printed(&'a str),
}

/// The interpreter reports once in so many steps of a call.
pub(crate) const STEPS_PER_REPORT: usize = 1000;

static LISTENER: OnceLock<fn(Activity)> = OnceLock::new();

thread_local! {
    static CAPTURED: RefCell<Option<String>> = const { RefCell::new(None) };
    static STEPS: Cell<u64> = const { Cell::new(0) };
}

/// A program has one listener for all its threads. Without one, output is dropped.
pub(crate) fn listen(listener: fn(Activity)) {
    LISTENER.get_or_init(|| listener);
}

pub(super) fn tell(activity: Activity) {
    if let Activity::Printed(line) = activity {
        CAPTURED.with_borrow_mut(|captured| captured.iter_mut().for_each(|output| output.extend([line, "\n"])));
    }
    if let Some(listener) = LISTENER.get() {
        listener(activity);
    }
}

/// Does some work, and gives what scripts printed meanwhile too.
pub(crate) fn with_output<T>(work: impl FnOnce() -> T) -> (T, String) {
    let outer = CAPTURED.replace(Some(String::new()));
    (work(), CAPTURED.replace(outer).unwrap_or_default())
}

/// Within [`with_output`], drops what has been printed so far.
pub(crate) fn forget_output() {
    CAPTURED.with_borrow_mut(|captured| captured.iter_mut().for_each(String::clear));
}

pub(super) fn report_steps() {
    STEPS.set(STEPS.get() + STEPS_PER_REPORT as u64);
}

/// All the steps that have been reported on this thread.
pub(crate) fn steps() -> u64 {
    STEPS.get()
}
