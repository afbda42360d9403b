//! Runs a search for a command: with a progress bar, and under the watchdog.

use std::cell::LazyCell;
use std::time::Instant;

use super::interrupt;
use super::output::{self, RunBar};
use super::watchdog::{BETWEEN_REPORTS, GRACE, Watchdog};
use crate::model::Traffic;
use crate::run::{self, Progress, greedy_network};
use crate::text::{amount, counted};
use crate::{Front, FrontRun, Network, Point, Problem, Result, Run, Settings, Solved, Stop};

/// A run's result so far, and the share of the run that is done.
type Report<T> = (T, Option<f64>);

/// The network to give where a search is stopped before it has one.
fn stopgap(network: &Option<Network>) -> Option<Network> {
    let network = network.clone()?;
    output::tell(
        "warning: The search was stopped before it had found a network. This one comes from a simple greedy rule, and may \
         be far from the best.",
    );
    Some(network)
}

/// The result, and where its flows go.
pub(super) fn single(problem: &Problem, settings: &Settings) -> Result<(Solved, Traffic)> {
    let started = Instant::now();
    let watchdog = Watchdog { seconds: settings.time_limit, grace: GRACE };
    let given = (problem.clone(), settings.clone());
    let work = move |report: &dyn Fn(Report<Solved>)| -> Result<Solved> {
        let mut run = Run::new_unless(&given.0, &given.1, &interrupt::has_come)?;
        report((run.result(), run.share_done()));
        while run.step_unless(&interrupt::has_come) {
            report((run.result(), run.share_done()));
        }
        Ok(run.result())
    };
    let mut bar = RunBar::new();
    let greedy = LazyCell::new(|| greedy_network(problem));
    // Following every flow can take a good part of a second, so it is done only once.
    let mut traffic = None;
    let solved = watchdog.run(work, |report, is_overdue| {
        match &report {
            Some((so_far, share_done)) => bar.show(*share_done, so_far.generations, || amount(so_far.value)),
            None => bar.show(None, 0, || "no network yet".into()),
        }
        if !is_overdue {
            return None;
        }
        let so_far = report.map(|(so_far, _)| so_far).or_else(|| {
            let network = stopgap(&greedy)?;
            let traffic = &*traffic.insert(problem.traffic(&network));
            let evaluation = problem.model().evaluate_with(problem.instance(), &network, || traffic);
            Some(Solved::new(evaluation, network, &Progress::default(), None, settings.seed))
        })?;
        let stop = if interrupt::has_come() { Stop::Interrupted } else { Stop::TimeLimit };
        let stopped_by = so_far.stopped_by.or(Some(stop));
        Some(Ok(Solved { stopped_by, seconds: started.elapsed().as_secs_f64(), ..so_far }))
    })?;
    let traffic = traffic.unwrap_or_else(|| problem.traffic(&solved.network));
    Ok((solved, traffic))
}

/// The best network within capacity, where one is found in time.
pub(super) fn baseline(problem: &Problem, seconds: Option<f64>) -> Option<Point> {
    let problem = problem.clone();
    let work = move |_: &dyn Fn(())| run::baseline(&problem, seconds, &interrupt::has_come);
    Watchdog { seconds, grace: GRACE }.run(work, |_, is_overdue| is_overdue.then_some(None))
}

pub(super) fn front(problem: &Problem, settings: &Settings) -> Result<Front> {
    let second = problem.second_criterion().measure_on(problem.instance())?;
    let watchdog = Watchdog { seconds: settings.time_limit, grace: GRACE };
    let given = (problem.clone(), settings.clone());
    let work = move |report: &dyn Fn(Report<Front>)| {
        let mut run = FrontRun::new_unless(&given.0, &given.1, &interrupt::has_come)?;
        while !run.is_finished() {
            report((run.result(), run.share_done()));
            let is_report_due = crate::interrupt::after(Some(BETWEEN_REPORTS), run::NEVER);
            while run.step_unless(&interrupt::has_come) && !is_report_due() {}
        }
        Ok(run.result())
    };
    let mut bar = RunBar::new();
    let greedy = LazyCell::new(|| greedy_network(problem));
    watchdog.run(work, |report, is_overdue| {
        let (mut front, share_done) = report.unwrap_or_else(|| (Front::empty(settings.seed), None));
        bar.show(share_done, front.generations, || counted(front.points.len(), "point"));
        if is_overdue && front.points.is_empty() {
            let network = stopgap(&greedy)?;
            front.points.push(Point::new(problem.instance(), second.of(&network), network));
        }
        is_overdue.then_some(Ok(front))
    })
}
