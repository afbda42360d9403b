//! Keeps a script from hanging or crashing the command.
//!
//! The interpreter counts steps and memory, but not inside its built-in functions. So a command with scripts runs again
//! as a child process. A thread of the child watches its time and its memory, and the parent explains a crash.

use std::io;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use super::watchdog::POLL;
use super::{interrupt, output};
use crate::error::{Error, Result};
use crate::script::monitor::{self, Activity};
use crate::script::{Fault, Script, limits};
use crate::text::listed;

/// It is set for the child process.
const INSIDE: &str = "HUBLAB_GUARDED";
/// A longer time between two looks means that the process was suspended, which is not the script's doing.
const LONGEST_POLL: Duration = Duration::from_millis(100);
/// A study prints as much as this many runs may.
const MOST_RUNS_PRINTED: usize = 10;

/// A stretch of a script's work that the limits apply to.
struct Stretch {
    script: Script,
    seen_for: Duration,
    /// The memory of the process when the stretch was first seen, in bytes.
    memory_before: Option<usize>,
}

/// What one thread is doing.
type Slot = Arc<Mutex<Option<Stretch>>>;

static SLOTS: Mutex<Vec<Slot>> = Mutex::new(Vec::new());

thread_local! {
    static OWN_SLOT: Slot = {
        let slot = Slot::default();
        locked(&SLOTS).push(slot.clone());
        slot
    };
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn is_inside() -> bool {
    std::env::var_os(INSIDE).is_some()
}

/// Call it before a script of these names runs, and before anything is written. Where there are any, it returns only in
/// the child process.
pub(super) fn enter<'a>(scripts: impl IntoIterator<Item = &'a str>) -> Result<()> {
    let names = listed(scripts, "or");
    if names.is_empty() {
        return Ok(());
    }
    if is_inside() {
        static ONCE: Once = Once::new();
        ONCE.call_once(|| {
            monitor::listen(note);
            std::thread::spawn(watch);
        });
        return Ok(());
    }
    let status =
        run_child().map_err(|error| Error::invalid(format!("no process could be started for {names}: {error}")))?;
    match status.code() {
        Some(code) if (0..=2).contains(&code) || code == i32::from(interrupt::STATUS) => std::process::exit(code),
        _ if interrupt::has_come() => interrupt::exit(),
        _ => Err(Fault::exhaustion(&names).into()),
    }
}

fn run_child() -> io::Result<ExitStatus> {
    let mut child =
        Command::new(std::env::current_exe()?).args(std::env::args_os().skip(1)).env(INSIDE, "1").spawn()?;
    let id = child.id();
    interrupt::relay(move || pass_on_interrupt(id));
    child.wait()
}

/// A terminal sends Ctrl-C to both processes, but another program may send it to the parent alone.
#[cfg(unix)]
fn pass_on_interrupt(child: u32) {
    use nix::sys::signal::{SIGINT, kill};
    let _ = kill(nix::unistd::Pid::from_raw(child.cast_signed()), SIGINT);
}

#[cfg(not(unix))]
fn pass_on_interrupt(_: u32) {}

#[cfg(unix)]
use std::os::unix::process::parent_id;

#[cfg(not(unix))]
fn parent_id() -> u32 {
    0
}

fn note(activity: Activity) {
    static PRINTED: AtomicUsize = AtomicUsize::new(0);
    let stretch = match activity {
        Activity::Working(script) => {
            Some(Stretch { script: script.clone(), seen_for: Duration::ZERO, memory_before: None })
        }
        Activity::Idle => None,
        Activity::Printed(line) => {
            let length = line.chars().count() + 1;
            let room = (MOST_RUNS_PRINTED * limits::PRINTED_CHARACTERS)
                .checked_sub(PRINTED.fetch_add(length, Ordering::Relaxed));
            match room {
                Some(room) if room < length => output::tell("(The rest of the scripts' output is not shown.)"),
                Some(_) => output::tell(line),
                None => {}
            }
            return;
        }
    };
    OWN_SLOT.with(|slot| *locked(slot) = stretch);
}

/// The limit that one of the threads has exceeded, if any.
fn look(since_last_look: Duration) -> Option<Fault> {
    let memory = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
    let slots = locked(&SLOTS);
    slots.iter().find_map(|slot| {
        let mut slot = locked(slot);
        let stretch = slot.as_mut()?;
        stretch.seen_for += since_last_look.min(LONGEST_POLL);
        let growth = memory.saturating_sub(*stretch.memory_before.get_or_insert(memory));
        fault_of(stretch.script.name(), stretch.seen_for, growth, slots.len())
    })
}

/// `growth` is the number of bytes that the whole process has gained during the stretch.
fn fault_of(name: &str, seen_for: Duration, growth: usize, threads: usize) -> Option<Fault> {
    let is_overdue = seen_for + LONGEST_POLL >= Duration::from_secs(limits::SECONDS as u64);
    // The memory of one thread cannot be told from that of the others, so each gets its limit, and one more is to spare.
    // On a slow machine, the time may run out before a huge value has filled that spare one.
    let most_growth = (threads + usize::from(!is_overdue)).saturating_mul(limits::MEGABYTES << 20);
    if growth > most_growth { Some(Fault::exhaustion(name)) } else { is_overdue.then(|| Fault::overtime(name)) }
}

fn watch() {
    let parent = parent_id();
    // A child whose parent has been killed must not go on alone.
    while parent_id() == parent {
        let started = Instant::now();
        std::thread::sleep(POLL);
        if let Some(fault) = look(started.elapsed()) {
            output::tell(&format!("error: {fault}"));
            interrupt::exit_with(2);
        }
    }
    interrupt::exit();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_that_is_over_both_limits_is_told_of_its_memory() {
        let limit = limits::MEGABYTES << 20;
        let said = |seconds, growth| {
            fault_of("Mine", Duration::from_secs(seconds), growth, 1).map(|fault| fault.message.contains("memory"))
        };
        assert_eq!([said(1, limit + 1), said(1, 2 * limit + 1)], [None, Some(true)]);
        assert_eq!([said(10, limit), said(10, limit + 1)], [Some(false), Some(true)]);
    }
}
