//! The sentences that state the problem, and which algorithms race.

use leptos::prelude::*;

use super::Race;
use crate::plot::Ink;
use crate::run::{Method, Run, Settings};
use crate::state::race;
use crate::study::{Algorithm, Plan, Work};
use crate::web::page::browser::focus;
use crate::web::page::widgets::budget::Budget;
use crate::web::page::widgets::controls::{all, button, case, folded, text, when};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::script_choice::has_one_objective;
use crate::web::page::widgets::sentence::{coloured_phrase, option, options, sentence, words};
use crate::web::page::widgets::settings::Form;

impl Race {
    fn set_algorithm(self, place: usize, settings: &Settings) {
        race::edit(&mut self.plan.write(), place, |algorithm| algorithm.settings = settings.clone());
    }

    pub(super) fn budget(self) -> Budget {
        let take = Callback::new(move |plan| {
            self.plan.set(plan);
            Ok(())
        });
        Budget { plan: self.plan, take }
    }

    /// The sentence leaves the usual limit on generations out.
    fn has_budget(self) -> bool {
        self.plan.read().settings.kind_of_budget() != Work::Generations || self.has_method(Method::is_baseline)
    }

    /// Adds the first algorithm that is not racing yet.
    fn add_algorithm(self) {
        let mut plan = self.plan.write();
        let new = Algorithm::on_offer(false)
            .into_iter()
            .find(|search| plan.algorithms.iter().all(|algorithm| algorithm != search));
        plan.change_fairly(|plan| plan.algorithms.extend(new.map(String::from)));
        if plan.algorithms.len() == *race::ALGORITHMS.end() {
            focus::hand_to(".phrase[aria-label^='Algorithm 4']");
        }
    }

    fn remove_algorithm(self, place: usize) {
        self.plan.write().change_fairly(|plan| _ = plan.algorithms.remove(place));
        focus::hand_to(".sentence .add");
    }

    /// Chooses an algorithm's crossover or method. Its own settings stay while it is a classic GA.
    fn searches(self, place: usize, settings: Memo<Settings>, chosen: Callback<()>) -> AnyView {
        let each = |search: &'static str| {
            let plan = Plan::default();
            let Settings { method, crossover, .. } = plan.settings_of(search).unwrap_or_default();
            let description = match method {
                Method::Classic => crossover.summary(),
                Method::Memetic => "A GA that improves each child by local search.",
                Method::Exact => "Branch and bound, which proves that its answer is optimal.",
                baseline => baseline.summary(),
            };
            let is_chosen = move || {
                let own = settings.read();
                own.script.is_none()
                    && own.method == method
                    && (method != Method::Classic || own.crossover == crossover)
            };
            option(&plan.name_of(search).full(), description, is_chosen, move || {
                let Ok(new) = self.plan.read_untracked().settings_of(search) else { return };
                let old = settings.get_untracked();
                self.set_algorithm(
                    place,
                    &if old.method == method { Settings { crossover, script: None, ..old } } else { new },
                );
                chosen.run(());
            })
        };
        options("Crossovers and other algorithms", Algorithm::on_offer(false).into_iter().map(each))
    }

    fn algorithm_controls(self, place: usize, close: Callback<()>) -> AnyView {
        let settings = Memo::new(move |_| self.algorithms.read().get(place).cloned().unwrap_or_default());
        let form =
            Form::new(settings.into(), move |settings| self.set_algorithm(place, &settings)).on(self.problem_of(place));
        let own = move |method: Method| form.of_method(method, Run::GENERATIONS);
        all([
            self.searches(place, settings, close),
            form.script_options(has_one_objective, close),
            folded("Settings of this algorithm", vec![case(move || settings.read().method, own)]),
            when(
                move || self.count() > *race::ALGORITHMS.start(),
                move || button("Remove this algorithm", move || self.remove_algorithm(place)),
            ),
        ])
    }

    fn algorithm_phrase(self, place: usize, count: usize) -> AnyView {
        let name = text(move || {
            let name = self.names.read().get(place).cloned().unwrap_or_default();
            if count > *race::ALGORITHMS.start() || self.has_budget() { name.short() } else { name.full() }
        });
        let before = match place {
            0 => "Race ",
            1 => " against ",
            _ if place + 1 == count => " and ",
            _ => ", ",
        };
        let (label, ink) =
            (format!("Algorithm {}", place + 1), Signal::derive(move || Ink::Series(self.series(place))));
        all([words(before), coloured_phrase(&label, name, ink, move |close| self.algorithm_controls(place, close))])
    }

    pub(super) fn sentences(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let add = move || {
            view! {
                <button class="add extra" on:click=move |_| self.add_algorithm()>
                    {Icon::Plus.view()}
                    "Add an algorithm"
                </button>
            }
            .into_any()
        };
        let algorithms = move |count: usize| all((0..count).map(|place| self.algorithm_phrase(place, count)));
        all([
            ProblemSentence::new(self.subject, open_files).view(),
            sentence(vec![
                case(move || self.count(), algorithms),
                when(move || self.has_budget(), move || all([words(" within "), self.budget().phrase()])),
                when(move || self.count() < *race::ALGORITHMS.end(), add),
            ]),
        ])
    }
}
