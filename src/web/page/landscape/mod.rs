//! The Landscape view: the local optima of a problem, under the classic GA's mutations or under moves of hubs.

mod sentences;
mod side;
mod stage;

use leptos::prelude::*;

use super::export::Export;
use super::jobs::surveyor::{RUNS, Surveyor};
use super::problem::Subject;
use super::shell::{effect, shell};
use super::solve::EXAMPLE;
use super::widgets::controls::soon;
use super::widgets::frame::{Frame, Parts};
use super::widgets::obstacle::Obstacle;
use crate::error::{Error, Result};
use crate::landscape::{Moves, supports};
use crate::report::landscape as report;
use crate::run::Settings;
use crate::state::landscape::pick::Pick;
use crate::state::{Address, Tab};
use crate::text::quoted;

/// Up to so many nodes a survey starts by itself, and so do the first runs of the classic GA.
const MOST_UNASKED: usize = 200;
const MOST_WITH_RUNS: usize = 50;

#[derive(Clone, Copy)]
pub(super) struct LandscapeView {
    pub subject: Subject,
    obstacle: Obstacle,
    frame: Frame,
    tab: RwSignal<stage::Pane>,
    surveyor: Surveyor,
    picked: RwSignal<Pick>,
    /// The survey was asked for before its problem had loaded, however large that is.
    is_asked: StoredValue<bool>,
}

impl LandscapeView {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::Landscape, EXAMPLE);
        let obstacle = Obstacle::new(subject, supports);
        let surveyor = Surveyor::new(Signal::derive(|| shell().shows(Tab::Landscape)));
        let picked = RwSignal::new(Pick::Cheapest);
        let is_asked = StoredValue::new(false);
        effect(move || {
            let problem = subject.problem.get().filter(|_| !obstacle.stands());
            let size = subject.size();
            let was_asked = problem.is_some() && std::mem::take(&mut *is_asked.write_value());
            let is_on = size <= MOST_UNASKED || was_asked;
            surveyor.take(problem, is_on, if size <= MOST_WITH_RUNS { RUNS } else { 0 });
        });
        effect(move || {
            surveyor.problem.track();
            surveyor.moves.track();
            surveyor.seed.track();
            picked.set(Pick::Cheapest);
        });
        effect(move || {
            surveyor.crossover.track();
            if matches!(picked.get_untracked(), Pick::Run(_)) {
                picked.set(Pick::Cheapest);
            }
        });
        Self { subject, obstacle, frame: Frame::new(), tab: RwSignal::default(), surveyor, picked, is_asked }
    }

    pub fn address(self) -> Address {
        let Surveyor { moves, seed, crossover, .. } = self.surveyor;
        let settings = Settings { crossover: crossover.get(), ..Settings::classic() };
        self.subject.address().with("moves", moves.get().name()).with_settings(&settings).with("seed", seed.get())
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let request = self.subject.request_in(&mut address)?;
        let is_asked = address.take("run").is_some();
        let name = address.take("moves").unwrap_or(Moves::default().name().into());
        let Some(moves) = Moves::ALL.into_iter().find(|moves| moves.name() == name) else {
            return Err(Error::invalid(format!("moves is {}, but it must be mutations or hubs", quoted(&name))));
        };
        let settings = address.into_settings(Settings::classic())?;
        self.surveyor.moves.set(moves);
        self.surveyor.seed.set(settings.seed);
        self.surveyor.crossover.set(settings.crossover);
        self.is_asked.set_value(is_asked);
        self.subject.open(request, move || self.surveyor.is_on.update(|is_on| *is_on |= is_asked));
        Ok(())
    }

    pub fn context(self) -> String {
        format!(
            "{} · {} · seed {}",
            self.subject.description(),
            self.surveyor.moves.get().title(),
            self.surveyor.seed.get()
        )
    }

    pub fn exports(self) -> Vec<Export> {
        let found = move || Some((self.surveyor.problem.get()?, self.surveyor.landscape.get()?));
        let json = move || {
            found().map(|(problem, landscape)| report::json(&problem, &landscape, &self.surveyor.endings.read()))
        };
        vec![
            Export::text("Local optima as CSV", "optima.csv", move || {
                found().map(|(problem, landscape)| report::table(&problem, &landscape).csv())
            }),
            Export::text("Landscape as JSON", "landscape.json", move || json().map(|json| json.to_string())),
        ]
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let parts = Parts {
            sentences: self.sentences(open_files),
            stage: soon(move || self.stage()),
            controls: self.controls(),
            summary: soon(move || self.summary()),
            details: self.sections(),
        };
        self.frame.view("landscape", parts)
    }
}
