//! Results go to standard output and to files; progress goes to standard error.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::files::{io_error, save};
use super::interrupt;
use super::watchdog::POLL;
use crate::error::Result;
use crate::text::count;

/// A reader that stops early, as `head` does, is no error.
pub(super) fn print(text: &str) -> Result<()> {
    match writeln!(std::io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(io_error(Path::new("standard output"), &error)),
        _ => Ok(()),
    }
}

/// A note for the user. Where nobody reads standard error any more, the work goes on without it.
pub(super) fn tell(text: &str) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

/// Makes a file's bytes, if that file is asked for.
type Contents<'a> = &'a (dyn Fn() -> Result<Vec<u8>> + Sync);

/// A file that takes longer than this is announced, and can be skipped. A workbook of a million lanes takes seconds.
const SLOW_FILE: Duration = Duration::from_millis(400);

/// Writes the files that were asked for, and prints. One of these that fails does not cost the others.
pub(super) fn give(text: &str, files: &[(Option<&PathBuf>, Contents)]) -> Result<()> {
    let wanted: Vec<(&PathBuf, Contents)> = files.iter().filter_map(|&(path, made)| Some((path?, made))).collect();
    // Files come first, since printing can wait for ever on a pager.
    interrupt::listen();
    let mut outcomes = Vec::new();
    for (place, &(path, contents)) in wanted.iter().enumerate() {
        let skip_the_rest = || {
            wanted[place..].iter().for_each(|(path, _)| tell(&format!("note: {} was not written.", path.display())));
            let _ = print(text);
            interrupt::exit()
        };
        outcomes.push(make(path, contents, skip_the_rest).and_then(|contents| save(path, contents)));
    }
    interrupt::stop_listening();
    outcomes.push(print(text));
    outcomes.into_iter().collect()
}

/// Makes a file's bytes on another thread, and calls `on_ctrl_c` where the user does not want to wait for them.
fn make(path: &Path, contents: Contents, on_ctrl_c: impl Fn()) -> Result<Vec<u8>> {
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        scope.spawn(move || sender.send(contents()));
        let mut answer = receiver.recv_timeout(SLOW_FILE);
        if answer == Err(RecvTimeoutError::Timeout) {
            tell(&format!("note: Writing {}, which takes a while. Press Ctrl-C to skip it.", path.display()));
        }
        while answer == Err(RecvTimeoutError::Timeout) {
            if interrupt::has_just_come() {
                on_ctrl_c();
            }
            answer = receiver.recv_timeout(POLL);
        }
        answer.expect("the thread that makes a file has panicked")
    })
}

/// It shows only in a terminal, and goes when it is dropped.
pub(super) fn progress_bar(length: usize, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// The length of a bar that shows a share.
pub(super) const BAR_STEPS: usize = 1000;
const SECONDS_BETWEEN_UPDATES: f64 = 0.1;

/// A bar for one run, which appears once the run has taken a moment.
pub(super) struct RunBar {
    bar: ProgressBar,
    next_at: f64,
}

impl RunBar {
    pub fn new() -> Self {
        Self { bar: progress_bar(BAR_STEPS, "{bar:30} {elapsed} {msg}"), next_at: SECONDS_BETWEEN_UPDATES }
    }

    pub fn show(&mut self, share_done: Option<f64>, generation: usize, result: impl FnOnce() -> String) {
        let seconds = self.bar.elapsed().as_secs_f64();
        if seconds >= self.next_at {
            self.next_at = seconds + SECONDS_BETWEEN_UPDATES;
            self.bar.set_position((BAR_STEPS as f64 * share_done.unwrap_or(0.0)) as u64);
            self.bar.set_message(format!("generation {}, {}", count(generation), result()));
        }
    }
}
