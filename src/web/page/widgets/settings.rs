//! Controls for the settings of a run. Their lines of help are those of the command line.

use leptos::prelude::*;

use super::controls::{
    all, button, case, checkbox, checked_slider, choices_of, field, group, hint, labelled, live, segments, slider,
    text, when,
};
use super::script_choice::has_operator;
use super::sentence::{option, options, phrase, words};
use crate::baselines::tuning::EVALUATIONS;
use crate::error::Result;
use crate::ga::{Crossover, Replacement, Selection};
use crate::model::{Problem, Specification};
use crate::run::{Method, Setting, Settings, keys};
use crate::script::Function;
use crate::state::Scale;
use crate::text::counted;

/// The most that can be typed. It still fits a 32-bit count.
const MOST_GENERATIONS: f64 = 1e9;

#[derive(Clone, Copy)]
pub struct Form {
    pub(super) settings: Signal<Settings>,
    set: Callback<Settings>,
    has_help: bool,
    /// Whether the crossovers include the one that the Workshop opens with.
    offers_example: bool,
    /// Some settings have no effect on some problems.
    specification: Signal<Specification>,
}

impl Form {
    pub fn new(settings: Signal<Settings>, set: impl Fn(Settings) + Send + Sync + 'static) -> Self {
        Self {
            settings,
            set: Callback::new(set),
            has_help: true,
            offers_example: false,
            specification: Specification::default().into(),
        }
    }

    pub fn of(settings: RwSignal<Settings>) -> Self {
        Self::new(settings.into(), move |changed| settings.set(changed))
    }

    /// For runs on this problem.
    pub fn on(self, problem: Signal<Option<Problem>>) -> Self {
        let specification = move || Some(problem.read().as_ref()?.specification().clone());
        self.under(Signal::derive(move || specification().unwrap_or_default()))
    }

    /// The same where there is no one instance.
    pub fn under(self, specification: Signal<Specification>) -> Self {
        Self { specification, ..self }
    }

    /// Whether the setting has an effect on the classic GA.
    fn uses(self, key: &str) -> bool {
        let (settings, spec) = (self.settings.read(), self.specification.read());
        Setting::named(key).is_some_and(|setting| setting.is_used_by(Method::Classic.into(), &settings, &spec))
    }

    pub(super) fn has_own(self, function: Function) -> bool {
        self.settings.read().script_defines(function)
    }

    /// For where there is little room.
    pub fn without_help(self) -> Self {
        Self { has_help: false, ..self }
    }

    pub fn offering_the_example(self) -> Self {
        Self { offers_example: true, ..self }
    }

    fn help(self, key: &str) -> String {
        Setting::named(key).filter(|_| self.has_help).map(|setting| format!("{}.", setting.help)).unwrap_or_default()
    }

    pub(super) fn change(self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings.get_untracked();
        change(&mut settings);
        self.set.run(settings);
    }

    fn value(self, key: &'static str) -> Signal<String> {
        Memo::new(move |_| keys::get(&*self.settings.read(), key).unwrap_or_default()).into()
    }

    fn set(self, key: &str, text: &str) -> Result<()> {
        let mut settings = self.settings.get_untracked();
        settings.set(key, text)?;
        settings.check()?;
        self.set.run(settings);
        Ok(())
    }

    pub fn field(self, key: &'static str, label: &'static str) -> AnyView {
        field(label, &self.help(key), self.value(key), move |typed| self.set(key, &typed))
    }

    pub fn slider(self, key: &'static str, label: &'static str, scale: Scale) -> AnyView {
        let value = self.value(key);
        checked_slider(
            label,
            &self.help(key),
            scale,
            Signal::derive(move || value.read().parse().unwrap_or(0.0)),
            move |value| self.set(key, &value.to_string()),
        )
    }

    pub fn switch(self, key: &'static str, label: &'static str) -> AnyView {
        let value = self.value(key);
        checkbox(label, &self.help(key), Signal::derive(move || *value.read() == "true"), move |on| {
            self.set(key, &on.to_string()).unwrap_or(())
        })
    }

    pub fn seed(self) -> AnyView {
        group(
            "seed",
            vec![
                self.field("seed", "Seed"),
                button("New seed", move || self.change(|settings| settings.seed = crate::random::fresh_seed())),
            ],
        )
    }

    pub fn crossovers(self) -> AnyView {
        let names: Vec<String> = Crossover::ALL.iter().map(|crossover| crossover.abbreviation()).collect();
        let chosen =
            Signal::derive(move || Crossover::ALL.iter().position(|&own| own == self.settings.read().crossover));
        segments("Crossover", &names, chosen, move |place| {
            self.change(|settings| settings.crossover = Crossover::ALL[place])
        })
    }

    /// The same, with what the chosen one does.
    pub fn crossover(self) -> AnyView {
        let crossover = Memo::new(move |_| self.settings.read().crossover);
        let summary = text(move || {
            format!("{} ({}): {} ", crossover.get().title(), crossover.get().abbreviation(), crossover.get().summary())
        });
        let lesson = move || format!("#/learn?lesson=operators&operator={}", crossover.get().name());
        view! {
            {labelled("Crossover", self.crossovers())}
            <p class="hint">{summary} <a href=lesson>"See how it works"</a></p>
        }
        .into_any()
    }

    /// The population, and the generations: `usual` where none are set.
    pub fn size_of_run(self, usual: usize) -> AnyView {
        let generations = Signal::derive(move || self.settings.read().generations.unwrap_or(usual) as f64);
        let set_generations = move |value: f64| {
            self.change(|settings| settings.generations = Some(value as usize).filter(|&value| value != usual))
        };
        let has_no_budget = move || self.settings.read().evaluations.is_none();
        let scale = Scale { limits: [1.0, MOST_GENERATIONS], ..Scale::whole(10, 3000, 10) };
        all([
            self.slider("population", "Population", Scale::whole(10, 1000, 10).open_from(1.0)),
            when(has_no_budget, move || slider("Generations", "", scale, generations, set_generations)),
        ])
    }

    pub(super) fn crossover_rate(self) -> AnyView {
        self.slider("crossover-rate", "Crossover rate", Scale::SHARE)
    }

    fn mutation_rate(self) -> AnyView {
        all([self.slider("mutation-rate", "Mutation rate", Scale::SHARE), self.note_on_mutations()])
    }

    /// The crossover, the size of the run and the two rates, as one form.
    pub fn operators(self, usual: usize) -> AnyView {
        all([when(move || self.uses("crossover"), move || self.crossover()), self.size_and_rates(usual)])
    }

    pub fn size_and_rates(self, usual: usize) -> AnyView {
        all([self.size_of_run(usual), self.crossover_rate(), self.mutation_rate()])
    }

    fn crossover_in_words(self) -> String {
        format!("{} crossover", self.settings.read().crossover.title().to_lowercase())
    }

    fn mutation_in_words(self) -> String {
        format!("{} mutation", Scale::SHARE.shown(self.settings.read().mutation_rate))
    }

    /// The classic GA's operators, in words that open no controls.
    pub fn operators_in_words(self) -> String {
        format!("{} and {}", self.crossover_in_words(), self.mutation_in_words())
    }

    /// The classic GA's crossover, its mutation rate and any script, in a sentence.
    pub fn operator_phrases(self) -> AnyView {
        let has_script = move || self.settings.read().script.as_ref().is_some_and(has_operator);
        let crossover = move |is_built_in| if is_built_in { self.crossover_phrase(true) } else { self.script_phrase() };
        all([
            case(move || self.uses("crossover"), crossover),
            words(" and "),
            self.mutation_phrase(true),
            when(move || has_script() && self.uses("crossover"), move || all([words(", with "), self.script_phrase()])),
        ])
    }

    /// "multi-cluster exchange crossover", in a sentence.
    pub fn crossover_phrase(self, offers_scripts: bool) -> AnyView {
        let crossover = Memo::new(move |_| self.settings.read().crossover);

        let contents = move |close: Callback<()>| {
            let each = |own: Crossover| {
                let title = format!("{} ({})", own.title(), own.abbreviation());
                option(
                    &title,
                    own.summary(),
                    move || crossover.get() == own,
                    move || {
                        self.change(|settings| settings.crossover = own);
                        close.run(());
                    },
                )
            };
            let example = self.offers_example.then(|| self.example_crossover(close));
            let lesson = move || format!("#/learn?lesson=operators&operator={}", crossover.get().name());
            view! {
                {options("Crossover", Crossover::ALL.iter().copied().map(each).chain(example))}
                {offers_scripts
                    .then(|| {
                        self.script_options(|script| script.defines(Function::Crossover), close)
                    })}
                {self.crossover_rate()}
                <a href=lesson>"See how this crossover works"</a>
            }
            .into_any()
        };
        phrase("Crossover", text(move || self.crossover_in_words()), contents)
    }

    /// "20% mutation", in a sentence.
    pub fn mutation_phrase(self, offers_scripts: bool) -> AnyView {
        phrase("Mutation", text(move || self.mutation_in_words()), move |close| {
            let scripts = offers_scripts.then(|| self.script_options(|script| script.defines(Function::Mutate), close));
            all([self.mutation_rate(), self.mutation_weights(), all(scripts)])
        })
    }

    pub fn note_on_mutations(self) -> AnyView {
        let words = "Under multiple allocation only the choice of hubs matters, so every mutation replaces a hub.";
        when(
            move || !self.specification.read().allocation.assigns_spokes() && !self.has_own(Function::Mutate),
            move || hint(words),
        )
    }

    pub fn mutation_weights(self) -> AnyView {
        let weight = move |(key, label)| self.slider(key, label, Scale::new(0.0, 1.0, 0.05));
        let weights = [("shift", "Shift mutation"), ("swap", "Swap mutation"), ("replace-hub", "Replace-hub mutation")];
        when(move || self.uses("shift"), move || all(weights.map(weight)))
    }

    /// With a fixed number of hubs, all stay open anyway.
    pub fn lone_hubs(self) -> AnyView {
        when(
            move || self.uses("keep-lone-hubs"),
            move || self.switch("keep-lone-hubs", "Keep hubs that have no spokes"),
        )
    }

    pub fn mutations_and_selection(self) -> AnyView {
        all([self.mutation_weights(), self.selection()])
    }

    /// All that homework lets a student choose about selection.
    pub fn tournaments_and_elite(self) -> AnyView {
        let tournament = move || self.slider("tournament", "Tournament size", Scale::whole(1, 20, 1).open_from(1.0));
        all([
            when(move || self.uses("tournament"), tournament),
            when(move || self.uses("elitism"), move || self.slider("elitism", "Elitism", Scale::SHARE)),
            self.lone_hubs(),
        ])
    }

    pub fn selection(self) -> AnyView {
        let selection = Signal::derive(move || self.settings.read().selection);
        let select = move |selection| self.change(|settings| settings.selection = selection);
        let schemes = move || choices_of("Selection", &Selection::ALL.map(|own| (own, own.title())), selection, select);
        let replacement = Signal::derive(move || self.settings.read().replacement);
        let replace = move |replacement| self.change(|settings| settings.replacement = replacement);
        let ways = [(Replacement::Generational, "Generational"), (Replacement::SteadyState, "Steady-state")];
        all([
            when(
                move || !self.has_own(Function::Select),
                move || {
                    group(
                        "control",
                        vec![labelled("Selection", schemes()), live(move || hint(selection.get().summary()))],
                    )
                },
            ),
            labelled("Replacement", choices_of("Replacement", &ways, replacement, replace)),
            self.tournaments_and_elite(),
        ])
    }

    /// The settings that only this method has. `usual` is the classic GA's number of generations.
    pub fn of_method(self, method: Method, usual: usize) -> AnyView {
        match method {
            Method::Classic => all([self.size_and_rates(usual), self.mutations_and_selection()]),
            Method::Annealing => all([
                self.slider("first-acceptance", "First acceptance", Scale::of_shares(0.0, 0.99, 0.01)),
                self.field("cooling", "Cooling"),
            ]),
            Method::Tabu => all([
                self.slider("tenure", "Tabu tenure", Scale::whole(0, 50, 1).open_from(0.0)),
                self.slider("neighbours", "Moves in each iteration", Scale::whole(5, 300, 5).open_from(1.0)),
            ]),
            Method::Memetic | Method::Exact => self.field("time-limit", "Time limit"),
            Method::Descent | Method::Random | Method::Script => hint("This algorithm has no settings of its own."),
        }
    }

    /// "20,000 evaluations", in a sentence about a baseline.
    pub fn evaluations_phrase(self) -> AnyView {
        let budget = move || self.settings.read().evaluations.unwrap_or(EVALUATIONS);
        let scale = Scale::whole(1000, 100_000, 1000).open_from(1.0);
        let help = "One evaluation is one network priced.";
        phrase("Budget", text(move || counted(budget(), "evaluation")), move |_| {
            let set = move |value: f64| self.set("evaluations", &value.to_string());
            checked_slider("Evaluations", help, scale, Signal::derive(move || budget() as f64), set)
        })
    }
}
