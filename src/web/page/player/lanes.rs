//! The workers of a player, one for each run.

use std::collections::VecDeque;

use leptos::prelude::*;

use crate::error::Result;
use crate::run::{Method, NEVER, Run, Snapshot};
use crate::state::player::{Frame, Lane, Moment, Programme, Slice};
use crate::web::page::browser;
use crate::web::page::jobs::Client;
use crate::web::page::shell::Shared;
use crate::web::protocol::solver::{Advance, Start};

/// The page itself sets a run up where that prices no more pairs of nodes than this, in a few milliseconds.
const PAIRS_ON_PAGE: usize = 200_000;
const MOST_LANES: usize = crate::Strategy::ALL.len();

/// A frame that a worker's run can give.
pub(crate) trait WorkerFrame: Frame + Sized + Send + Sync + 'static {
    /// What the worker answers.
    type Report;

    fn start(client: Client, lane: &Lane) -> impl Future<Output = Result<Self::Report>>;
    fn advance(client: Client, slice: Slice) -> impl Future<Output = Result<Self::Report>>;
    fn new(report: Self::Report, lane: &Lane, before: Option<&Self>) -> Self;

    /// Generation 0, where the page can work it out at once. So the first screen waits for no worker.
    fn on_page(_: &Lane) -> Option<Result<Self>> {
        None
    }
}

impl WorkerFrame for Snapshot {
    type Report = Self;

    fn start(client: Client, lane: &Lane) -> impl Future<Output = Result<Self>> {
        client.run(&lane.problem, Start(lane.settings.clone()))
    }

    fn advance(client: Client, slice: Slice) -> impl Future<Output = Result<Self>> {
        client.ask(Advance(slice))
    }

    fn new(report: Self, _: &Lane, _: Option<&Self>) -> Self {
        report
    }

    fn on_page(Lane { problem, settings, .. }: &Lane) -> Option<Result<Self>> {
        let pairs = settings.parameters().population.saturating_mul(problem.instance().size().pow(2));
        let is_quick = settings.method == Method::Classic && settings.script.is_none() && pairs <= PAIRS_ON_PAGE;
        is_quick.then(|| Ok(Run::classic(problem, settings, NEVER)?.snapshot()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lanes {
    clients: [Client; MOST_LANES],
    /// Whether the run was set up on the page, so that its worker has yet to do the same.
    is_on_page: StoredValue<bool>,
}

/// Awaits the answers in their order. Making an answer's future sets its worker going, and at most `at_once` are made
/// ahead.
async fn in_order<T>(
    mut answers: impl Iterator<Item = impl Future<Output = Result<T>>>,
    at_once: usize,
) -> Result<Vec<T>> {
    let mut going: VecDeque<_> = answers.by_ref().take(at_once).collect();
    let mut all = Vec::new();
    while let Some(answer) = going.pop_front() {
        all.push(answer.await?);
        going.extend(answers.next());
    }
    Ok(all)
}

impl Lanes {
    pub fn new() -> Self {
        Self { clients: std::array::from_fn(|_| Client::new()), is_on_page: StoredValue::new(false) }
    }

    /// Sets the runs up, and gives their generation 0.
    pub async fn start<F: WorkerFrame>(self, programme: &Programme) -> Result<Vec<Shared<F>>> {
        let frame = if let [lane] = &programme.runs[..] { F::on_page(lane) } else { None };
        self.is_on_page.set_value(frame.is_some());
        if let Some(frame) = frame {
            return Ok(vec![Shared::new(frame?)]);
        }
        let lanes = || self.clients.into_iter().zip(&programme.runs);
        if programme.is_timed() {
            // A browser compiles code as it is first run, which would be charged to whichever run came first.
            for (client, lane) in lanes() {
                F::start(client, lane).await?;
                F::advance(client, Slice::LONGEST).await?;
            }
        }
        let frames = lanes().map(|(client, lane)| {
            let report = F::start(client, lane);
            async move { Ok(Shared::new(F::new(report.await?, lane, None))) }
        });
        in_order(frames, programme.runs_at_once(browser::cores())).await
    }

    /// Each run's next frame, which is at the target unless a slice did not reach that far.
    pub async fn advance<F: WorkerFrame>(
        self,
        programme: &Programme,
        before: &Moment<F>,
        target: f64,
    ) -> Result<Vec<Shared<F>>> {
        if self.is_on_page.get_value() {
            self.is_on_page.set_value(false);
            F::start(self.clients[0], &programme.runs[0]).await?;
        }
        let frames = before.frames.iter().enumerate().map(|(place, frame)| {
            let slice = programme.slice(place, frame.progress(), target);
            let report = slice.map(|slice| F::advance(self.clients[place], slice));
            async move {
                let Some(report) = report else { return Ok(frame.clone()) };
                Ok(Shared::new(F::new(report.await?, &programme.runs[place], Some(frame))))
            }
        });
        in_order(frames, programme.runs_at_once(browser::cores())).await
    }
}
