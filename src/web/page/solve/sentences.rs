//! The two sentences that state the problem and the algorithm.

use leptos::prelude::*;

use super::Solve;
use crate::run::{Method, Run};
use crate::web::page::widgets::controls::{all, case, text, when};
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::sentence::{option, options, phrase, sentence, words};

/// Each method's title in the list, and what it does.
const METHODS: [(Method, &str, &str); 3] = [
    (Method::Classic, "Genetic algorithm", "The classic GA uses only selection, crossover and mutation."),
    (
        Method::Memetic,
        "Memetic algorithm",
        "The memetic GA adds local search. It needs no tuning, and stops by itself.",
    ),
    (Method::Exact, "Branch and bound", "The exact method often proves the optimum within seconds."),
];

impl Solve {
    fn method_phrase(self) -> AnyView {
        let name = text(move || {
            METHODS
                .iter()
                .find(|method| method.0 == self.method())
                .map(|method| method.1.to_lowercase())
                .unwrap_or_default()
        });
        let contents = move |close: Callback<()>| {
            let each = |(method, title, description): (Method, &str, &str)| {
                option(
                    title,
                    description,
                    move || self.method() == method,
                    move || {
                        self.pick_method(method);
                        close.run(());
                    },
                )
            };
            all([
                options("Algorithm", METHODS.map(each)),
                when(move || self.method() == Method::Classic, move || self.form().size_of_run(Run::GENERATIONS)),
            ])
        };
        phrase("Algorithm", name, contents)
    }

    fn algorithm_sentence(self) -> AnyView {
        let opening = |method: Method| match method {
            Method::Classic | Method::Memetic => words("Evolve it with a "),
            Method::Exact => words("Solve it with "),
        };
        let ending = move |method: Method| match method {
            Method::Classic => {
                all([words(" using "), self.form().crossover_phrase(), words(" and "), self.form().mutation_phrase()])
            }
            Method::Memetic => words(" that improves each child by local search"),
            Method::Exact => words(" and prove that no network is better"),
        };
        sentence(vec![case(move || self.method(), opening), self.method_phrase(), case(move || self.method(), ending)])
    }

    pub(super) fn sentences(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let problem = ProblemSentence { subject: self.subject, asking: self.asking(), open_files };
        all([problem.view(), self.algorithm_sentence()])
    }
}
