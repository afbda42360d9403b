//! Ctrl-C asks a search to end and give what it has. A second one ends the program, as soon as no file is half written.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Once, PoisonError, RwLock, RwLockReadGuard};
use std::time::{Duration, Instant};

/// The exit status of a program that Ctrl-C ended, as shells have it.
pub(super) const STATUS: u8 = 130;

/// A guarded process hears of one Ctrl-C twice within this time: from the terminal, and from its parent.
const ECHO: Duration = Duration::from_millis(100);

static PRESSED: AtomicBool = AtomicBool::new(false);
/// Whether the next Ctrl-C is left to the command. Until a search begins there is nothing to keep, so it is not.
static IS_LISTENING: AtomicBool = AtomicBool::new(false);
/// Those who write files share this lock, and the exit takes it for itself.
static EXIT: RwLock<()> = RwLock::new(());

fn set_handler() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // Where no handler can be set, Ctrl-C goes on ending the program.
        let mut latest: Option<Instant> = None;
        let _ = ctrlc::set_handler(move || {
            let is_echo = latest.replace(Instant::now()).is_some_and(|before| before.elapsed() < ECHO);
            if is_echo && super::guard::is_inside() {
                return;
            }
            PRESSED.store(true, Ordering::Relaxed);
            if !IS_LISTENING.swap(false, Ordering::Relaxed) {
                exit();
            }
        });
    });
}

/// Ends the program as Ctrl-C does.
pub(super) fn exit() -> ! {
    exit_with(STATUS)
}

/// Ends the program as soon as no file is half written.
pub(super) fn exit_with(status: u8) -> ! {
    let _nobody_writes = EXIT.write();
    std::process::exit(status.into());
}

/// The next Ctrl-C is left to [`has_come`].
pub(super) fn listen() {
    IS_LISTENING.store(true, Ordering::Relaxed);
    set_handler();
}

/// The next Ctrl-C ends the program.
pub(super) fn stop_listening() {
    IS_LISTENING.store(false, Ordering::Relaxed);
}

/// Whether Ctrl-C has come since the last call of [`listen`].
pub(super) fn has_just_come() -> bool {
    has_come() && !IS_LISTENING.load(Ordering::Relaxed)
}

pub(super) fn has_come() -> bool {
    PRESSED.load(Ordering::Relaxed)
}

/// Ctrl-C does not end the program while the guard lives.
pub(super) fn hold_off_exit() -> RwLockReadGuard<'static, ()> {
    set_handler();
    EXIT.read().unwrap_or_else(PoisonError::into_inner)
}

/// For a process that only waits for another: Ctrl-C no longer ends it, and calls `pass_on` instead.
pub(super) fn relay(pass_on: impl Fn() + Send + 'static) {
    let _ = ctrlc::set_handler(move || {
        PRESSED.store(true, Ordering::Relaxed);
        pass_on();
    });
}
