//! Results go to standard output and to files; progress goes to standard error.

use std::io::{ErrorKind, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Error, Result};
use crate::run::Progress;
use crate::text::count;

pub(super) fn io_error(path: &Path, error: &std::io::Error) -> Error {
    let cause =
        if error.kind() == ErrorKind::NotFound { "there is no such file or folder".into() } else { error.to_string() };
    Error::file(path.display().to_string(), cause)
}

/// A reader that stops early, as `head` does, is no error.
pub(super) fn print(text: &str) -> Result<()> {
    match writeln!(std::io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(io_error(Path::new("standard output"), &error)),
        _ => Ok(()),
    }
}

/// Writes beside the file and then renames, so that a kill never leaves half of it.
pub(super) fn save(path: &Path, text: &str) -> Result<()> {
    let written = if path.symlink_metadata().is_ok_and(|metadata| !metadata.is_file()) {
        std::fs::write(path, text)
    } else {
        let draft = path.with_extension(format!("{}-{}.part", std::process::id(), crate::random::fresh_seed()));
        std::fs::write(&draft, text)
            .and_then(|()| std::fs::rename(&draft, path))
            .inspect_err(|_| drop(std::fs::remove_file(&draft)))
    };
    written.map_err(|error| io_error(path, &error))
}

/// It shows only in a terminal, and goes when it is dropped.
pub(super) fn progress_bar(length: usize, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// A bar for one run, which appears once the run has taken a moment.
pub(super) struct RunBar {
    bar: ProgressBar,
    next_at: f64,
}

impl RunBar {
    pub fn new() -> Self {
        Self { bar: progress_bar(1000, "{bar:30} {elapsed} {msg}"), next_at: 0.1 }
    }

    pub fn show(&mut self, progress: &Progress, result: impl FnOnce() -> String) {
        if progress.seconds >= self.next_at {
            self.next_at = progress.seconds + 0.1;
            self.bar.set_position((1000.0 * progress.share().unwrap_or(0.0)) as u64);
            self.bar.set_message(format!("generation {}, {}", count(progress.generation), result()));
        }
    }
}
