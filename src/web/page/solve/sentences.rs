//! The two sentences that state the problem and the algorithm.

use leptos::prelude::*;

use super::Solve;
use crate::run::{Method, Run, Settings};
use crate::state::Scale;
use crate::text::{counted, shortened};
use crate::web::page::widgets::controls::{all, case, text, when};
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::script_choice::has_one_objective;
use crate::web::page::widgets::sentence::{option, options, phrase, sentence, words};

fn title(method: Method) -> &'static str {
    match method {
        Method::Classic => "Genetic algorithm",
        Method::Memetic => "Memetic algorithm",
        Method::Exact => "Branch and bound",
        baseline => baseline.title(),
    }
}

impl Solve {
    fn method_phrase(self) -> AnyView {
        let name = text(move || match (self.method(), &self.settings.read().script) {
            (Method::Script, Some(script)) => format!("your search “{}”", shortened(script.title(), 28)),
            (method, _) => title(method).to_lowercase(),
        });
        let contents = move |close: Callback<()>| {
            let each = |method: Method| {
                let pick = move || {
                    self.pick_method(method);
                    close.run(());
                };
                option(title(method), method.summary(), move || self.method() == method, pick)
            };
            all([
                options("Algorithm", Method::ALL.map(each)),
                self.form().script_options(has_one_objective, close),
                when(move || self.method() == Method::Classic, move || self.form().size_of_run(Run::GENERATIONS)),
            ])
        };
        phrase("Algorithm", name, contents)
    }

    /// What is special to annealing and to tabu search.
    fn own_phrase(self, method: Method) -> AnyView {
        let (label, said): (&str, fn(&Settings) -> String) = match method {
            Method::Annealing => ("Temperature", |own| {
                format!("cooling to {} of its first temperature", Scale::SHARE.shown(own.cooling))
            }),
            Method::Tabu => ("Tabu list", |own| format!("a move stays tabu for {}", counted(own.tenure, "iteration"))),
            _ => return ().into_any(),
        };
        let contents = move |_| self.form().of_method(method, Run::GENERATIONS);
        all([
            words(if method == Method::Tabu { ", where " } else { ", " }),
            phrase(label, text(move || said(&self.settings.read())), contents),
        ])
    }

    fn algorithm_sentence(self) -> AnyView {
        let opening = |method: Method| match method {
            Method::Classic | Method::Memetic => words("Evolve it with a "),
            Method::Exact => words("Solve it with "),
            _ => words("Look for it with "),
        };
        // A plan has a sentence of its own already, so the algorithm's details are changed in the settings.
        let ending = move |(method, has_plan): (Method, bool)| match method {
            Method::Exact if has_plan => words(" and prove that no plan is better"),
            Method::Exact => words(" and prove that no network is better"),
            Method::Memetic => words(" that improves each child by local search"),
            Method::Classic if has_plan => {
                text(move || format!(" using {}", self.form().operators_in_words())).into_any()
            }
            _ if has_plan => words(", which works on all periods at once"),
            Method::Classic => all([words(" using "), self.form().operator_phrases()]),
            baseline => all([words(" within "), self.form().evaluations_phrase(), self.own_phrase(baseline)]),
        };
        sentence(vec![
            case(move || self.method(), opening),
            self.method_phrase(),
            case(move || (self.method(), self.has_plan()), ending),
        ])
    }

    pub(super) fn sentences(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let problem = ProblemSentence { subject: self.subject, asking: self.asking(), open_files };
        all([problem.view(), self.algorithm_sentence()])
    }
}
