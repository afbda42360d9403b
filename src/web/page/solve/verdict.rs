//! How good the network on the screen is known to be.

use leptos::prelude::*;

use super::Solve;
use crate::model::{Network, clearly_less};
use crate::run::{Method, Settings, Stop};
use crate::state::solve::pinned::change;
use crate::state::story::{self, Offer};
use crate::state::{Speed, Verdict};
use crate::web::page::widgets::controls::{all, link_button, live};
use crate::web::page::widgets::failure::failure;
use crate::web::page::widgets::words::explained;

fn badge(Verdict { words, is_good }: Verdict) -> AnyView {
    view! {
        <p class="badge" class:good=is_good data-testid="verdict">
            {explained(&words)}
        </p>
    }
    .into_any()
}

impl Solve {
    pub(super) fn verdict(self) -> Option<Verdict> {
        let run = self.current()?;
        if !self.shows_another() {
            let by_check = || Verdict::of_check(run.best.as_ref()?.value, &*self.check.run.get()?);
            return Verdict::of_run(self.known.read().as_ref(), &run, &self.subject.unit()).or_else(by_check);
        }
        let change = change(self.shown.value.get()?, run.best.as_ref()?.value);
        Some(Verdict { words: format!("Difference from the result: {change}"), is_good: false })
    }

    /// Whether the run or its check has shown that no network is better than this one.
    pub(super) fn is_proven(self, network: &Network) -> bool {
        let Some(problem) = self.subject.problem.get().filter(|problem| problem.is_feasible(network)) else {
            return false;
        };
        let proofs = [self.current(), self.check.run.get()].into_iter().flatten();
        let least =
            proofs.filter(|run| run.progress.stop == Some(Stop::Proven)).find_map(|run| Some(run.best.as_ref()?.value));
        least.is_some_and(|least| !clearly_less(least, problem.evaluate(network).value))
    }

    fn accept(self, offer: Offer) {
        let (start, speed) = match offer {
            Offer::GoOn => return self.check.go_on(),
            Offer::WatchProof => (None, Speed::Slow),
            Offer::ShowBetter => (self.check.run.get_untracked().and_then(|run| run.best.clone()), Speed::Max),
        };
        // A limit would cut the proof short. The GA's own settings stay, for when the user goes back to it.
        self.take(Settings {
            method: Method::Exact,
            generations: None,
            evaluations: None,
            stall: None,
            time_limit: None,
            target: None,
            start: start.map(|best| best.network),
            ..self.settings.get_untracked()
        });
        self.player.play(speed);
    }

    /// How the check of the answer stands, and what can be done about it.
    fn check_in_words(self) -> AnyView {
        let told = Memo::new(move |_| {
            let value = self.current().filter(|_| !self.shows_another())?.best.as_ref()?.value;
            Some(story::of_check(value, &*self.check.run.get()?, self.check.is_resting(), &self.subject.unit()))
        });
        live(move || {
            let Some((words, offer)) = told.get() else { return ().into_any() };
            // A plan has more controls than a network, and its proof can be chosen in the sentence.
            let offer = offer.filter(|offer| !(self.has_plan() && matches!(offer, Offer::WatchProof)));
            let offer = offer.map(|offer| link_button(offer.label(), move || self.accept(offer)));
            view! {
                <p class="hint extra" data-testid="check">
                    {explained(&words)}
                    " "
                    {offer}
                </p>
            }
            .into_any()
        })
    }

    pub(super) fn verdict_view(self) -> AnyView {
        let verdict = Memo::new(move |_| self.verdict());
        all([
            live(move || all(verdict.get().map(badge))),
            self.check_in_words(),
            failure("The exact method could not check this network.", self.check.retry),
        ])
    }
}
