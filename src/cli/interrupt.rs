//! Ctrl-C asks a search to end and give what it has. A second one ends the program at once.

use std::sync::atomic::{AtomicBool, Ordering};

/// The exit status of a program that Ctrl-C ended, as shells have it.
pub(super) const STATUS: u8 = 130;

static PRESSED: AtomicBool = AtomicBool::new(false);

/// Until this is called there is nothing to keep, and Ctrl-C ends the program as usual.
pub(super) fn listen() {
    // Where no handler can be set, Ctrl-C goes on ending the program.
    let _ = ctrlc::set_handler(|| {
        if PRESSED.swap(true, Ordering::Relaxed) {
            std::process::exit(STATUS.into());
        }
    });
}

pub(super) fn has_come() -> bool {
    PRESSED.load(Ordering::Relaxed)
}
