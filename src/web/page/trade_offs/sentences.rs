//! The sentences that state the problem, the strategies and their operators.

use leptos::prelude::*;

use super::{Mode, TradeOffsView};
use crate::model::Criterion;
use crate::run::{Settings, Strategy};
use crate::script::{Function, Script};
use crate::state::trade_offs::strategies_phrase;
use crate::state::{Scale, story};
use crate::text::counted;
use crate::web::page::widgets::controls::{all, case, checkbox, folded, hint, live, text, when};
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::question::second_objective_phrase;
use crate::web::page::widgets::sentence::{option, options, phrase, sentence, words};
use crate::web::page::widgets::settings::Form;

impl TradeOffsView {
    /// The last one stays.
    pub(super) fn include(self, strategy: Strategy, is_included: bool) {
        let before = self.strategies.get_untracked();
        let is_chosen = |other: &Strategy| if *other == strategy { is_included } else { before.contains(other) };
        let chosen: Vec<Strategy> = Strategy::ALL.into_iter().filter(is_chosen).collect();
        self.ticked.set(if chosen.is_empty() { before } else { chosen });
    }

    pub(super) fn has_classic_ga(self) -> bool {
        self.strategies.read().iter().any(|strategy| strategy.is_classic())
    }

    /// One run and many have a seed each, so that watching one of the many leaves those as they are.
    pub(super) fn form(self) -> Form {
        let shown = Signal::derive(move || Settings { seed: self.seed(), ..self.settings.get() });
        Form::new(shown, move |mut settings| {
            if self.mode.get_untracked() == Mode::ManyRuns {
                self.many.first_seed.set(settings.seed);
                settings.seed = self.settings.read_untracked().seed;
            }
            self.take_settings(settings);
        })
        .on(self.subject.problem.into())
        .offering_the_example()
    }

    fn strategy_controls(self, second: Criterion) -> AnyView {
        let form = self.form();
        let choice = move |strategy: Strategy| {
            let is_on = Signal::derive(move || self.strategies.read().contains(&strategy));
            let rule = story::rule(strategy, &Settings::classic(), second);
            checkbox(strategy.title(), &rule, is_on, move |on| self.include(strategy, on))
        };
        let is_time = second == Criterion::Time;
        let unable = "The memetic GA and the exact search cannot take this objective.";
        let weighted_sum = vec![
            form.slider("weight", if is_time { "Weight on time" } else { "Weight on length" }, Scale::SHARE),
            all(is_time.then(|| form.switch("as-published", "Use the published formula"))),
        ];
        all([
            all(Strategy::built_in().filter(|strategy| strategy.takes(second)).map(choice)),
            all((!Strategy::Exact.takes(second)).then(|| hint(unable))),
            when(
                move || self.settings.read().script.as_ref().is_some_and(Script::has_strategy),
                move || choice(Strategy::Script),
            ),
            form.script_options(
                |script| script.has_strategy() || script.defines(Function::Select),
                Callback::new(|()| {}),
            ),
            folded("Settings of the sum of ranks", vec![form.switch("raw-ranks", "Do not normalise the ranks")]),
            folded("Settings of the weighted sum", weighted_sum),
        ])
    }

    /// Many runs start at once, since they have nothing to show before.
    fn choose_mode(self, mode: Mode) {
        self.mode.set(mode);
        if mode == Mode::ManyRuns {
            self.player.pause();
            self.many.start_if_idle();
        }
    }

    fn mode_phrase(self) -> AnyView {
        let many_runs = move || counted(self.many.seeds.get(), "run");
        let chosen = text(move || if self.mode.get() == Mode::OneRun { "one run".into() } else { many_runs() });
        let contents = move |close: Callback<()>| {
            let each = |(mode, title, description): (Mode, &str, &str)| {
                let choose = move || {
                    self.choose_mode(mode);
                    close.run(());
                };
                option(title, description, move || self.mode.get() == mode, choose)
            };
            let modes = [
                (Mode::OneRun, "One run", "Watch each population evolve, one generation at a time."),
                (Mode::ManyRuns, "Many runs", "Repeat each strategy with many seeds, and test which is better."),
            ];
            options("Number of runs", modes.map(each))
        };
        phrase("Runs", chosen, contents)
    }

    pub(super) fn sentences(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let opening = all([words("Minimise both cost and "), second_objective_phrase(self.subject), words(" for ")]);
        let verb = live(move || words(if self.strategies.read().len() == 1 { "Try " } else { "Compare " }));
        let strategies =
            phrase("Fitness strategies", text(move || strategies_phrase(&self.strategies.read())), move |_| {
                case(move || self.second.get(), move |second| self.strategy_controls(second))
            });
        let form = self.form();
        let operators = move || all([words(" using "), form.operator_phrases()]);
        all([
            ProblemSentence::new(self.subject, open_files).with_opening(opening),
            sentence(vec![
                verb,
                strategies,
                words(" in "),
                self.mode_phrase(),
                when(move || self.has_classic_ga(), operators),
            ]),
        ])
    }
}
