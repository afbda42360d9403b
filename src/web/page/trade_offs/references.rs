//! What runs are measured against: the best network within capacity and, on a small instance, the exact front.

use leptos::prelude::*;

use crate::model::Problem;
use crate::pareto::{Objectives, Point, Reference};
use crate::run::{Settings, Stop, Strategy};
use crate::state::Tab;
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::problem::Subject;
use crate::web::page::shell::effect;
use crate::web::protocol::solver::{Baseline, SolveFront};

/// The exact front is tried for this many seconds, up to this many nodes.
const EXACT_SECONDS: f64 = 20.0;
const EXACT_NODES: usize = 50;

#[derive(Clone, Copy)]
pub struct References {
    pub baseline: RwSignal<Option<Point>>,
    pub exact: RwSignal<Option<Reference>>,
    pub retry: Retry,
}

impl References {
    pub fn new(subject: Subject) -> Self {
        let references = Self { baseline: RwSignal::new(None), exact: RwSignal::new(None), retry: Retry::new() };
        let client = Client::new();
        effect(move || {
            let problem = subject.problem.get()?;
            references.baseline.set(None);
            references.exact.set(None);
            references.retry.clear();
            if Strategy::Exact.supports(&problem).is_ok() {
                spawn_scoped(references.find(client, problem));
            }
            Some(())
        });
        references
    }

    async fn find(self, client: Client, problem: Problem) {
        self.baseline.set(self.retry.until_done_in(Tab::TradeOffs, || client.run(&problem, Baseline)).await);
        if problem.instance().size() > EXACT_NODES {
            return;
        }
        let settings = Settings { strategy: Strategy::Exact, time_limit: Some(EXACT_SECONDS), ..Settings::default() };
        let search = || client.run(&problem, SolveFront(settings.clone()));
        let found = self.retry.until_done_in(Tab::TradeOffs, search).await;
        if found.progress.stop == Some(Stop::Proven) {
            self.exact.set(Reference::new(found.front));
        }
    }

    pub fn baseline_at(self) -> Option<Objectives> {
        self.baseline.read().as_ref().map(Point::objectives)
    }

    pub fn reference_name(self) -> &'static str {
        if self.exact.read().is_some() { "the exact front" } else { "the merged front" }
    }

    /// What the percentages of hypervolume are shares of.
    pub fn scale_in_words(self) -> String {
        format!("The hypervolume of {} is 100%.", self.reference_name())
    }
}
