//! What each hub of a result saves, and which sets of hubs come next. A worker of its own finds out after the search.

use leptos::prelude::*;

use crate::model::{Network, Problem};
use crate::run::{Alternatives, Effort};
use crate::state::Tab;
use crate::web::page::browser::sleep;
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::shell::effect;
use crate::web::page::widgets::network::MOST_HUBS;
use crate::web::protocol::solver::{RunnersUp, Saving};

const RUNNERS_UP: usize = 3;
/// The most seconds for them.
const TIME_LIMIT: f64 = 8.0;
/// A result must stand for so many seconds first, so that a dragged slider has the processor to itself.
pub(super) const CALM: f64 = 0.2;

/// The result of a search that has ended.
#[derive(Clone, PartialEq)]
pub(super) struct Answer {
    pub problem: Problem,
    pub network: Network,
    /// Whether it is the exact method's, which has a bound of its own.
    pub is_exact: bool,
    pub proven: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Sensitivity {
    pub answer: Memo<Option<Answer>>,
    /// For the answer's hubs in their order, as far as they have come.
    pub savings: RwSignal<Vec<Option<f64>>>,
    /// `None` until they have come.
    pub runners_up: RwSignal<Option<Alternatives>>,
    /// The place of the runner-up that is looked at.
    pub looked_at: RwSignal<Option<usize>>,
    pub retry: Retry,
    client: Client,
}

impl Sensitivity {
    pub fn new(answer: Memo<Option<Answer>>) -> Self {
        let sensitivity = Self {
            answer,
            savings: RwSignal::default(),
            runners_up: RwSignal::default(),
            looked_at: RwSignal::default(),
            retry: Retry::new(),
            client: Client::new(),
        };
        effect(move || {
            let answer = answer.get();
            sensitivity.savings.set(Vec::new());
            sensitivity.runners_up.set(None);
            sensitivity.looked_at.set(None);
            sensitivity.retry.clear();
            spawn_scoped(sensitivity.work_out(answer.filter(|answer| !answer.problem.has_periods())?));
            Some(())
        });
        sensitivity
    }

    async fn work_out(self, Answer { problem, network, proven, .. }: Answer) {
        sleep(CALM).await;
        for hub in network.hubs().into_iter().take(MOST_HUBS) {
            let search = || self.client.run(&problem, Saving { network: network.clone(), hub });
            let saving = self.retry.until_done_in(Tab::Solve, search).await;
            self.savings.write().push(saving);
        }
        let effort = Effort { wanted: RUNNERS_UP, to_proof: proven, time_limit: Some(TIME_LIMIT) };
        let search = || self.client.run(&problem, RunnersUp { network: network.clone(), effort });
        self.runners_up.set(Some(self.retry.until_done_in(Tab::Solve, search).await));
    }

    /// The runner-up that is looked at.
    pub fn other(self) -> Option<Network> {
        let place = self.looked_at.get()?;
        Some(self.runners_up.read().as_ref()?.solutions.get(place)?.network.clone())
    }

    /// The savings of the network on the screen, where that is the answer.
    pub fn shown_savings(self) -> Option<Vec<Option<f64>>> {
        (self.answer.read().is_some() && self.looked_at.get().is_none()).then(|| self.savings.get())
    }
}
