//! A student tunes the classic GA, and keeps the best try.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::mean_cost;
use crate::model::{Problem, least_by};
use crate::plot::convergence;
use crate::report::{Table, Value};
use crate::run::{Settings, Snapshot};
use crate::state::Scale;
use crate::state::homework::{SEEDS, runs_within, tuning_in_words};
use crate::text::{amount, counted, sentence};
use crate::web::page::client::Client;
use crate::web::page::parts::board::{board, column, figure};
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{card, group, guarded, paragraph, text};
use crate::web::page::parts::settings::Form;
use crate::web::page::parts::table::{Picking, table};
use crate::web::page::shell::{effect, shell};

#[derive(Clone, PartialEq)]
struct Try {
    settings: Settings,
    runs: Vec<Snapshot>,
    /// `None` until all runs have ended.
    mean: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Tuning {
    problem: Memo<Option<Problem>>,
    /// `None` unless the homework is one of tuning.
    budget: Memo<Option<usize>>,
    pub settings: RwSignal<Settings>,
    tries: RwSignal<Vec<Try>>,
    /// The try whose runs are drawn.
    shown: RwSignal<usize>,
    client: Client,
}

impl Tuning {
    /// Each instance opens on a first try, so that there is something to look at.
    pub fn new(problem: Memo<Option<Problem>>, budget: Memo<Option<usize>>) -> Self {
        let settings = RwSignal::new(Settings::classic());
        let tuning = Self {
            problem,
            budget,
            settings,
            tries: RwSignal::default(),
            shown: RwSignal::new(0),
            client: Client::solver(),
        };
        effect(move || {
            problem.track();
            tuning.client.stop();
            tuning.tries.write().clear();
            tuning.run();
        });
        tuning
    }

    /// The try with the least mean cost.
    pub fn best(self) -> Option<(Settings, f64)> {
        let tries = self.tries.read();
        let best = least_by(tries.iter().filter(|own| own.mean.is_some()), |own| own.mean.unwrap_or_default())?;
        Some((best.settings.clone(), best.mean?))
    }

    /// What a reload should bring back.
    pub fn kept(self) -> Settings {
        self.best().map_or_else(|| self.settings.get(), |best| best.0)
    }

    fn is_running(self) -> bool {
        self.tries.read().last().is_some_and(|last| last.mean.is_none())
    }

    pub fn run(self) {
        let (Some(problem), Some(budget)) = (self.problem.get_untracked(), self.budget.get_untracked()) else { return };
        let settings = self.settings.get_untracked();
        let known = self.tries.read_untracked().iter().position(|own| own.settings == settings);
        let place = known.unwrap_or(self.tries.read_untracked().len());
        self.shown.set(place);
        if known.is_some() {
            return;
        }
        self.tries.write().push(Try { settings: settings.clone(), runs: Vec::new(), mean: None });
        spawn_local(async move {
            let is_current = || self.problem.read_untracked().as_ref() == Some(&problem);
            let change = |change: &dyn Fn(&mut Try)| {
                if is_current()
                    && let Some(own) = self.tries.write().get_mut(place)
                {
                    change(own);
                }
            };
            let watch = |run: Snapshot| change(&|own| own.runs.push(run.clone()));
            match mean_cost(self.client, &problem, budget, &settings, watch).await {
                Ok(mean) => change(&|own| own.mean = Some(mean)),
                Err(error) if is_current() => {
                    self.tries.write().truncate(place);
                    shell().warn(sentence(&error));
                }
                Err(_) => {}
            }
        });
    }

    pub fn list(self) -> AnyView {
        let row = |(place, own): (usize, &Try)| {
            vec![
                Value::Count(place + 1),
                Value::maybe(own.mean, Value::Amount),
                Value::Text(tuning_in_words(&own.settings)),
            ]
        };
        let columns = [("", "Try"), ("", "Mean cost"), ("", "Changed")];
        let rows = Memo::new(move |_| Table::new(&columns, self.tries.read().iter().enumerate().map(row)));
        let pick = move |place: usize| {
            self.shown.set(place);
            self.settings.set(self.tries.read_untracked()[place].settings.clone());
        };
        let picked = Signal::derive(move || Some(self.shown.get()));
        let picking = Picking { picked, pick: Callback::new(pick), lit: RwSignal::new(None) };
        group("card tries", vec![table("Your tries", rows, Some(picking))])
    }

    fn form(self, budget: usize) -> Vec<AnyView> {
        let form = Form::of(self.settings).without_help();
        let weight = Scale::new(0.0, 1.0, 0.05);
        let sliders = vec![
            form.slider("population", "Population", Scale::new(10.0, (budget as f64 / 2.0).min(1000.0), 10.0)),
            form.slider("crossover-rate", "Crossover rate", Scale::SHARE),
            form.slider("mutation-rate", "Mutation rate", Scale::SHARE),
            form.slider("tournament", "Tournament size", Scale::new(1.0, 20.0, 1.0)),
            form.slider("elitism", "Elitism", Scale::SHARE),
            form.slider("shift", "Shift", weight),
            form.slider("swap", "Swap", weight),
            form.slider("replace-hub", "Replace hub", weight),
        ];
        let generations = text(move || match runs_within(budget, &self.settings.read()) {
            Ok(runs) => format!(
                "The budget pays for {} after the first.",
                counted(runs[0].generations.unwrap_or(0), "generation")
            ),
            Err(error) => sentence(&error),
        });
        let run = guarded("primary", "Try these settings".into_any(), move || !self.is_running(), move || self.run());
        let lesson = view! {
            <a href="#/learn?lesson=operators" target="_blank">
                "What these do"
            </a>
        };
        let first_row = vec![
            run,
            form.crossovers(),
            form.switch("keep-lone-hubs", "Keep lone hubs"),
            paragraph("muted", generations),
            lesson.into_any(),
        ];
        vec![column(vec![group("row", first_row), group("sliders", sliders)])]
    }

    pub fn view(self, budget: usize) -> AnyView {
        let shown = move || self.tries.read().get(self.shown.get()).cloned();
        let chart = move || {
            let own = shown()?;
            let histories: Vec<_> = own.runs.iter().map(|run| &run.history[..]).collect();
            Some(convergence::within_budget(&histories, own.settings.population, budget, own.mean))
        };
        let result = figure(move || match shown() {
            Some(Try { mean: Some(mean), .. }) => format!("Mean {}", amount(mean)),
            Some(own) => format!("Run {} of {SEEDS}", own.runs.len() + 1),
            None => String::new(),
        });
        let title = text(move || format!("The runs of try {}", self.shown.get() + 1));
        let plot = Plot::new("Each run's best cost by its evaluations", chart).exhibited("Runs", title);
        board("whole", vec![card("tile", title, vec![result], vec![plot.view()])], self.form(budget))
    }
}
