//! The exact method follows another method's answer in a worker of its own, to prove it or to say how far off it can be.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::outlook::{Answer, CALM};
use crate::run::{Method, Settings, Snapshot};
use crate::web::page::browser::sleep;
use crate::web::page::client::Client;
use crate::web::page::shell::{Shared, effect};
use crate::web::protocol::{Request, Response, Task};

/// The most seconds for it, and those between two reports.
const TIME_LIMIT: f64 = 15.0;
const SLICE: f64 = 0.15;
/// Beyond this many nodes it would take too much memory unasked.
const MOST_NODES: usize = 1500;
/// From this many nodes its worker is ended afterwards, which is the only way to give the memory back.
const MANY_NODES: usize = 400;

/// The same settings repeat the check's run in the foreground.
pub(super) fn settings(seed: u64) -> Settings {
    Settings { method: Method::Exact, seed, ..Settings::classic() }
}

#[derive(Clone, Copy)]
pub(super) struct Check {
    /// `None` until it has begun.
    pub run: RwSignal<Option<Shared<Snapshot>>>,
    client: Client,
    /// Counts the answers, so that the work on an earlier one ends.
    epoch: StoredValue<usize>,
}

impl Check {
    pub fn new(answer: Memo<Option<Answer>>) -> Self {
        let check = Self { run: RwSignal::new(None), client: Client::solver(), epoch: StoredValue::new(0) };
        effect(move || {
            *check.epoch.write_value() += 1;
            check.run.set(None);
            check.client.hurry();
            let answer =
                answer.get().filter(|answer| !answer.is_exact && answer.problem.instance().size() <= MOST_NODES)?;
            let epoch = check.epoch.get_value();
            spawn_local(async move {
                check.follow(answer, epoch).await;
            });
            Some(())
        });
        check
    }

    async fn follow(self, Answer { problem, seed, .. }: Answer, epoch: usize) -> Option<()> {
        let still_stands = || (self.epoch.get_value() == epoch).then_some(());
        sleep(CALM).await;
        still_stands()?;
        let settings = Settings { time_limit: Some(TIME_LIMIT), ..settings(seed) };
        let mut response = self.client.work(&problem, Task::Start(settings)).await;
        loop {
            still_stands()?;
            let run = if let Ok(Response::Snapshot(run)) = response { Some(run) } else { None };
            let goes_on = run.as_ref().is_some_and(|run| run.progress.stop.is_none());
            self.run.set(run.map(Shared::new));
            if !goes_on {
                return (problem.instance().size() >= MANY_NODES).then(|| self.client.stop());
            }
            response = self.client.ask(&Request::Advance { generations: usize::MAX, seconds: SLICE }).await;
        }
    }
}
