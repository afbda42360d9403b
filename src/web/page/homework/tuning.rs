//! A student tunes the classic GA, and hands in the best try.

use leptos::prelude::*;

use super::mean_cost;
use crate::model::{Objective, Problem};
use crate::plot::convergence;
use crate::report::{Table, Value};
use crate::run::{Settings, Snapshot};
use crate::state::Scale;
use crate::state::homework::work::Tries;
use crate::state::homework::{SEEDS, runs_within, tuning_in_words};
use crate::text::{amount, count, counted, sentence};
use crate::web::page::embed::new_tab_link;
use crate::web::page::jobs::{Client, JobSlot};
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, group, guarded, paragraph, text};
use crate::web::page::widgets::sentence::{self, phrase, words};
use crate::web::page::widgets::settings::Form;
use crate::web::page::widgets::table::{Picking, table};

#[derive(Clone, PartialEq)]
struct Try {
    settings: Settings,
    /// The browser keeps only the mean, so the runs of a kept try are made again when it is shown.
    runs: Option<Vec<Snapshot>>,
    /// `None` until all runs have ended.
    mean: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Tuning {
    problem: Memo<Option<Problem>>,
    settings: RwSignal<Settings>,
    tries: RwSignal<Vec<Try>>,
    pub finished: Memo<Tries>,
    /// The try whose runs are drawn.
    shown: RwSignal<usize>,
    running: JobSlot,
    client: Client,
}

impl Tuning {
    /// `budget` is `None` unless the homework is one of tuning.
    pub fn new(problem: Memo<Option<Problem>>, budget: Memo<Option<usize>>) -> Self {
        let tries = RwSignal::new(Vec::<Try>::new());
        let finished = |own: &Try| Some((own.settings.clone(), own.mean?));
        let tuning = Self {
            problem,
            settings: RwSignal::new(Settings::classic()),
            tries,
            finished: Memo::new(move |_| Tries(tries.read().iter().filter_map(finished).collect())),
            shown: RwSignal::new(0),
            running: JobSlot::new(),
            client: Client::new(),
        };
        effect(move || {
            let (problem, budget) = (problem.get()?, budget.get()?);
            let place = tuning.due().filter(|_| !tuning.running.is_busy())?;
            tuning.make_runs(problem, budget, place);
            Some(())
        });
        tuning
    }

    /// Begins with the kept tries and with these settings, and shows the last of those. Without any, it begins with
    /// the default settings, so that there is something to look at.
    pub fn start(self, kept: Tries, mut settings: Vec<Settings>) {
        self.running.cancel();
        if settings.is_empty() {
            settings.push(kept.best().map_or_else(Settings::classic, |best| best.0));
        }
        self.tries.write().clear();
        self.add_finished(kept);
        for settings in settings {
            self.settings.set(settings);
            self.run();
        }
    }

    pub fn add_finished(self, finished: Tries) {
        for (settings, mean) in finished.0 {
            if self.place_of(&settings).is_none() {
                self.tries.write().push(Try { settings, runs: None, mean: Some(mean) });
            }
        }
    }

    fn place_of(self, settings: &Settings) -> Option<usize> {
        self.tries.read_untracked().iter().position(|own| own.settings == *settings)
    }

    /// The try with the least mean.
    pub fn best(self) -> Option<(Settings, f64)> {
        self.finished.read().best()
    }

    /// What a link should bring back. A try that is still running is stored nowhere else, and starts again from the
    /// link after a reload.
    pub fn kept(self) -> Settings {
        let running = self.tries.read().iter().rfind(|own| own.mean.is_none()).map(|own| own.settings.clone());
        running.or_else(|| Some(self.best()?.0)).unwrap_or_else(|| self.settings.get())
    }

    fn is_running(self) -> bool {
        self.tries.read().iter().any(|own| own.mean.is_none())
    }

    /// Shows the try with the settings in the form, and adds it where it is new.
    fn run(self) {
        let settings = self.settings.get_untracked();
        let known = self.place_of(&settings);
        self.shown.set(known.unwrap_or(self.tries.read_untracked().len()));
        if known.is_none() {
            self.tries.write().push(Try { settings, runs: None, mean: None });
        }
    }

    /// The try whose runs are to be made next.
    fn due(self) -> Option<usize> {
        let (tries, shown) = (self.tries.read(), self.shown.get());
        (0..tries.len()).find(|&place| tries[place].runs.is_none() && (tries[place].mean.is_none() || place == shown))
    }

    fn make_runs(self, problem: Problem, budget: usize, place: usize) {
        let settings = self.tries.read_untracked()[place].settings.clone();
        self.tries.write()[place].runs = Some(Vec::new());
        self.running.start(async move {
            let watch = |run: Snapshot| self.tries.write()[place].runs.get_or_insert_default().push(run);
            let mean = mean_cost(self.client, &problem, budget, &settings, watch).await;
            let mean = shell().report(mean).or(self.tries.read_untracked()[place].mean);
            if mean.is_some() {
                self.tries.write()[place].mean = mean;
            } else {
                self.tries.write().remove(place);
                self.shown.set(place.saturating_sub(1));
            }
        });
    }

    fn objective(self) -> Objective {
        self.problem.read().as_ref().map(|problem| problem.model().objective).unwrap_or_default()
    }

    pub fn list(self) -> AnyView {
        let row = |(place, own): (usize, &Try)| {
            vec![
                Value::Count(place + 1),
                Value::maybe(own.mean, Value::Amount),
                Value::Text(tuning_in_words(&own.settings)),
            ]
        };
        let rows = Memo::new(move |_| {
            let mean = match self.objective() {
                Objective::Cost => "Mean cost",
                Objective::LongestTrip => "Mean longest trip",
            };
            Table::new(&[("", "Try"), ("", mean), ("", "Settings")], self.tries.read().iter().enumerate().map(row))
        });
        let pick = move |place: usize| {
            self.shown.set(place);
            self.settings.set(self.tries.read_untracked()[place].settings.clone());
        };
        let picked = Signal::derive(move || Some(self.shown.get()));
        let picking = Picking { picked, pick: Callback::new(pick), lit: RwSignal::new(None) };
        group("tries", vec![table("Your tries", rows, Some(picking))])
    }

    fn generations_in_words(self, budget: usize) -> String {
        match runs_within(budget, &self.settings.read()) {
            Ok(runs) => format!(
                "The budget allows {} after the initial population.",
                counted(runs[0].generations.unwrap_or(0), "generation")
            ),
            Err(error) => sentence(&error),
        }
    }

    /// The settings of the next try.
    pub fn sentence(self, budget: usize) -> AnyView {
        let form = Form::of(self.settings).on(self.problem.into());
        let population = move |_| {
            all([
                form.slider("population", "Population", Scale::whole(10, (budget / 2).min(1000), 10)),
                paragraph("", text(move || self.generations_in_words(budget))),
            ])
        };
        let size = text(move || format!("{} networks", count(self.settings.read().population)));
        let tournaments = text(move || format!("tournaments of {}", self.settings.read().tournament));
        sentence::sentence(vec![
            words("Evolve "),
            phrase("Population", size, population),
            words(" using "),
            phrase("Selection", tournaments, move |_| form.tournaments_and_elite()),
            words(", "),
            form.crossover_phrase(false),
            words(" and "),
            form.mutation_phrase(false),
        ])
    }

    pub fn run_button(self) -> AnyView {
        guarded("primary", "Try these settings".into_any(), move || !self.is_running(), move || self.run())
    }

    fn shown_try(self) -> Option<Try> {
        self.tries.read().get(self.shown.get()).cloned()
    }

    pub fn headline(self) -> AnyView {
        let title = move || format!("Mean {} of try {}", self.objective().title().to_lowercase(), self.shown.get() + 1);
        let result = Memo::new(move |_| match self.shown_try() {
            Some(Try { mean: Some(mean), .. }) => amount(mean),
            Some(own) => format!("Run {} of {SEEDS}", own.runs.map_or(0, |runs| runs.len()) + 1),
            None => String::new(),
        });
        view! {
            <div class="headline">
                <h2>{title}</h2>
                <p class="cost" style=move || format!("--length:{}", result.read().len())>
                    {result}
                </p>
            </div>
        }
        .into_any()
    }

    pub fn stage(self, budget: usize) -> AnyView {
        let chart = move || {
            let own = self.shown_try()?;
            let histories: Vec<_> = own.runs.iter().flatten().map(|run| &run.history[..]).collect();
            Some(convergence::within_budget(&histories, own.settings.population, budget, own.mean, self.objective()))
        };
        let title = text(move || format!("The runs of try {}", self.shown.get() + 1));
        let plot = Plot::new("The best result of each run against its evaluations", chart).exhibited("Runs", title);
        let caption =
            text(move || format!("Each line shows the best result so far in one run of try {}.", self.shown.get() + 1));
        let lesson = new_tab_link("Learn how the operators work", "#/learn?lesson=operators".into());
        all([group("fills", vec![plot.view()]), group("foot", vec![paragraph("muted", caption), lesson])])
    }
}
