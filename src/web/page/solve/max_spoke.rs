//! What a limit on spokes costs. A worker of its own solves the problem without it, after the search.

use leptos::prelude::*;

use super::sensitivity::{Answer, CALM};
use crate::report::network::cost_of_max_spoke;
use crate::run::search_without_max_spoke;
use crate::state::Tab;
use crate::web::page::browser::sleep;
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::shell::effect;
use crate::web::page::widgets::controls::{all, live};
use crate::web::page::widgets::failure::failure;
use crate::web::page::widgets::words::explained;
use crate::web::protocol::solver::Solve;

#[derive(Clone, Copy)]
pub(super) struct CostOfMaxSpoke {
    /// `None` without a limit or without a result.
    words: RwSignal<Option<String>>,
    retry: Retry,
}

impl CostOfMaxSpoke {
    pub fn new(answer: Memo<Option<Answer>>) -> Self {
        let own = Self { words: RwSignal::new(None), retry: Retry::new() };
        let client = Client::new();
        effect(move || {
            own.words.set(None);
            own.retry.clear();
            let Answer { problem, network, .. } = answer.get()?;
            let (unlimited, settings) = search_without_max_spoke(&problem, &network)?;
            own.words.set(Some("Working out what the limit on spokes costs…".into()));
            spawn_scoped(async move {
                sleep(CALM).await;
                let search = || client.run(&unlimited, Solve(settings.clone()));
                let without = own.retry.until_done_in(Tab::Solve, search).await.best;
                let value = problem.evaluate(&network).value;
                own.words.set(without.map(|without| cost_of_max_spoke(&problem, value, &without)));
            });
            Some(())
        });
        own
    }

    pub fn view(self) -> AnyView {
        let sentence = |words: String| view! { <p data-testid="max-spoke">{explained(&words)}</p> }.into_any();
        all([
            live(move || all(self.words.get().filter(|_| !self.retry.has_failed()).map(sentence))),
            failure("The problem could not be solved without the limit on spokes.", self.retry),
        ])
    }
}
