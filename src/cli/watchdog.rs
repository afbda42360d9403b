//! Searches ask between their steps whether to go on, but with thousands of nodes one step can take many seconds. So
//! they run on a thread of their own, and a command makes do with their last report where they answer too late.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::interrupt;

/// How often the watchdog looks.
pub(super) const POLL: Duration = Duration::from_millis(20);
/// That of a main thread on Linux.
pub(super) const STACK_BYTES: usize = 8 << 20;

/// The seconds that a search has to end by itself, once its time is up or Ctrl-C has come.
pub(super) const GRACE: f64 = 0.3;
/// A report that is long to copy is made only every so many seconds.
pub(super) const BETWEEN_REPORTS: f64 = 0.05;

pub(super) struct Watchdog {
    /// The work is due after so many seconds, or at Ctrl-C.
    pub seconds: Option<f64>,
    /// For so many seconds more, it may still end by itself.
    pub grace: f64,
}

impl Watchdog {
    /// `work` gets a function by which it reports how it stands. `look` is shown the latest report from time to time,
    /// with whether the work is overdue. Once it gives a result, the work is left behind until the program ends.
    pub fn run<Report: Clone + Send + 'static, T: Send + 'static>(
        &self,
        work: impl FnOnce(&dyn Fn(Report)) -> T + Send + 'static,
        mut look: impl FnMut(Option<Report>, bool) -> Option<T>,
    ) -> T {
        let is_due = crate::interrupt::after(self.seconds, &interrupt::has_come);
        let latest = Arc::new(Mutex::new(None));
        let written = latest.clone();
        let report = move |report| *written.lock().unwrap_or_else(PoisonError::into_inner) = Some(report);
        let (sender, receiver) = mpsc::channel();
        let worker = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || sender.send(work(&report)).is_ok())
            .expect("a program can start one thread");
        let mut due_since = None;
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => resume_unwind(worker.join().expect_err("it sent no result")),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let is_overdue =
                is_due() && due_since.get_or_insert_with(Instant::now).elapsed().as_secs_f64() >= self.grace;
            let report = latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
            if let Some(result) = look(report, is_overdue) {
                return result;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_answers_gives_its_last_report_and_work_that_ends_gives_its_result() {
        let make_do = |report: Option<u8>, is_overdue: bool| report.filter(|_| is_overdue);
        let stuck = |report: &dyn Fn(u8)| {
            report(7);
            loop {
                thread::park();
            }
        };
        assert_eq!(Watchdog { seconds: Some(0.0), grace: 0.0 }.run(stuck, make_do), 7);
        let slow = |report: &dyn Fn(u8)| {
            report(7);
            thread::sleep(3 * POLL);
            8
        };
        assert_eq!(Watchdog { seconds: None, grace: 0.0 }.run(slow, make_do), 8);
    }
}
