//! The algorithms' maps, and the charts that they share.

use leptos::prelude::*;

use super::Race;
use crate::model::Objective;
use crate::plot::race::{self as charts, Course};
use crate::plot::{Axis, Chart, Entry, Ink, NetworkMap, Part, Shape, Sign, View, Xy, overlay};
use crate::run::{Method, Snapshot};
use crate::state::{Clock, Verdict, race, story};
use crate::web::page::export::exhibit;
use crate::web::page::shell::Shared;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, case, group, link_button, live, paragraph, text, when};
use crate::web::page::widgets::current::CurrentView;
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::panel::{Panel, chart_card, panels};

/// One algorithm on the screen.
#[derive(Clone, Copy)]
struct Lane {
    race: Race,
    place: usize,
    run: Memo<Option<Shared<Snapshot>>>,
    shown: NetworkView,
}

impl Lane {
    /// All lanes light the same node, and zoom together.
    fn new(race: Race, place: usize, lit: RwSignal<Option<usize>>, view: RwSignal<View>) -> Self {
        let run = Memo::new(move |_| {
            let moment = race
                .player
                .shown
                .get()
                .filter(|moment| race.subject.problem.read().as_ref() == Some(&moment.problem))?;
            moment.frames.get(place).cloned()
        });
        let shown = NetworkView::in_period(race.problem_of(place), race.period.place.into(), move || {
            Some(run.get()?.best.as_ref()?.network.clone())
        });
        Self { race, place, run, shown: shown.sharing(lit, view) }
    }

    fn name(self) -> crate::study::Name {
        self.race.names.read().get(self.place).cloned().unwrap_or_default()
    }

    fn map(self) -> Option<NetworkMap> {
        let run = self.run.get().filter(|_| self.race.shows_population.get());
        let population = run.and_then(|run| self.shown.population_of(&run));
        Some(NetworkMap {
            population,
            ink: Some(Ink::Series(self.race.series(self.place))),
            labels_all: false,
            ..self.shown.map()?
        })
    }

    fn verdict(self) -> Option<Verdict> {
        Verdict::briefly(self.race.entrants.read().get(self.place)?.known.as_ref(), &*self.run.get()?)
    }

    fn method(self) -> Method {
        self.race.algorithms.read().get(self.place).map_or(Method::Classic, |algorithm| algorithm.method)
    }

    fn picture(self, shows_current: bool) -> AnyView {
        let best = self.shown.plot(move || self.map()).lighting(self.shown.lit).view();
        if !shows_current {
            return best;
        }
        let current =
            CurrentView::new(self.race.problem_of(self.place), self.shown, move || self.run.get()?.current.clone());
        current.beside(move || Some(NetworkMap { ink: self.map()?.ink, ..current.map()? }), best)
    }

    fn story(self) -> String {
        self.run.get().map(|run| story::of_search(self.method(), &run)).unwrap_or_else(|| {
            let is_starting = self.race.player.programme.read().is_some() && self.race.player.error.read().is_none();
            if is_starting { "Preparing the search…".into() } else { String::new() }
        })
    }

    fn part(self) -> Option<Part> {
        let verdict = self.verdict().map(|verdict| format!(", {}", verdict.words.to_lowercase())).unwrap_or_default();
        let caption = format!("{} {}{verdict}. {}", self.race.objective(), self.shown.total(), self.story());
        Some(Part::new(self.name().full(), caption, self.map()?))
    }

    fn panel(self) -> Panel {
        let (race, place) = (self.race, self.place);
        let name = move || self.name().short();
        let verdict = move || {
            self.verdict().map(|verdict| {
                view! {
                    <span class="badge" class:good=verdict.is_good>
                        {verdict.words}
                    </span>
                }
            })
        };
        let figure = view! {
            <b class="amount" data-testid="cost" title=move || race.subject.objective_unit()>
                {move || self.shown.total()}
            </b>
            {verdict}
        };

        Panel {
            series: Some(race.series(place)),
            name: name.into_any(),
            figure: figure.into_any(),
            picture: case(
                move || self.method().is_baseline() && race.shows_population.get(),
                move |both| self.picture(both),
            ),
            caption: text(move || self.story()),
        }
    }
}

impl Race {
    fn objective(self) -> &'static str {
        self.subject.model.get().objective.title()
    }

    pub(super) fn clock(self) -> Clock {
        self.player.programme.read().as_ref().map_or(Clock::Generations, |programme| programme.clock)
    }

    pub(super) fn courses(self) -> Vec<Course> {
        let moments = self.player.so_far();
        let course = |(place, name): (usize, &crate::study::Name)| {
            let line = |value: fn(&Snapshot) -> Option<f64>| {
                let point = |moment: &Shared<crate::state::player::Moment<Snapshot>>| {
                    let run = moment.frames.get(place)?;
                    Some([moment.clock.reading(&run.progress), value(run)?])
                };
                let mut line: Vec<Xy> = moments.iter().filter_map(point).collect();
                line.dedup();
                line
            };
            Course {
                name: name.short(),
                series: self.series(place),
                current: line(|run| run.history.last()?.1.current),
                temperature: line(|run| run.history.last()?.1.temperature),
                best: line(|run| Some(run.best.as_ref()?.value)),
                mean: line(|run| run.history.last()?.1.mean),
                hub_sets: line(|run| Some(run.population.as_ref()?.hub_sets as f64)),
            }
        };
        self.names.read().iter().enumerate().map(course).collect()
    }

    pub(super) fn axis(self) -> Axis {
        Axis::warped(self.clock().title(), self.clock().warp(), self.player.end())
    }

    fn costs(self) -> Option<Chart> {
        let known = race::with_common_problem(&self.entrants.read()).and_then(|entrant| entrant.known.clone());
        Some(charts::costs(self.axis(), self.player.end(), &self.courses(), known.as_ref(), &self.subject.unit()))
    }

    pub(super) fn has_populations(self) -> bool {
        self.has_method(|method| matches!(method, Method::Classic | Method::Memetic))
    }

    fn key(self) -> Vec<Entry> {
        let mut key = vec![Sign::Solid(Shape::Square, Ink::Muted).means("Hub of the best network")];
        let is_classic = |algorithm: &crate::Settings| algorithm.method == Method::Classic;
        let first = self.algorithms.read().first().map(|algorithm| algorithm.population);
        // The key can count networks only where all populations are of one size.
        let size = first.filter(|&size| {
            self.algorithms.read().iter().all(|algorithm| is_classic(algorithm) && algorithm.population == size)
        });
        if self.shows_population.get() && self.has_populations() {
            key.extend(overlay::key(size, Ink::Muted, self.subject.model.get().allocation.assigns_spokes()));
        }
        key.extend(
            (self.shows_population.get() && self.has_method(|method| method == Method::Tabu))
                .then(CurrentView::tabu_key),
        );
        match self.subject.model.get().objective {
            Objective::Cost => {}
            Objective::LongestTrip => key.push(Sign::Line(Ink::Alert).means("Longest weighted trip")),
        }
        key
    }

    fn notes(self) -> AnyView {
        let notes = move || race::notes(&self.plan.read(), &self.subject.specification(), &self.entrants.read());
        case(notes, |notes| all(notes.into_iter().map(|note| paragraph("warning", note.into()))))
    }

    fn maps(self, count: usize) -> AnyView {
        let (lit, view) = (RwSignal::new(None), RwSignal::default());
        let lanes: Vec<Lane> = (0..count).map(|place| Lane::new(self, place, lit, view)).collect();
        for &lane in &lanes {
            exhibit(format!("Map {}", lane.place + 1), move || {
                Some(("One algorithm's best network and its population".into(), vec![lane.part()?]))
            });
        }
        let warnings = all(lanes.iter().map(|&lane| {
            lane.shown.warning_of_missing_roads(move || format!("The network of {}", lane.name().short()))
        }));
        let maps = panels(lanes.iter().map(|lane| lane.panel()).collect());
        let title = move || self.result().unwrap_or("A race for the best network".into());
        exhibit("All maps", move || Some((title(), lanes.iter().filter_map(|lane| lane.part()).collect())));
        all([warnings, maps])
    }

    /// All maps show the same period of their plans.
    fn period_choice(self) -> AnyView {
        let title = paragraph("", text(move || format!("On the maps: {}", self.period.title())));
        group("period-choice", vec![self.period.play_button(), self.period.slider(), title])
    }

    fn foot(self) -> AnyView {
        let label = text(move || match (self.shows_population.get(), self.has_method(Method::is_baseline)) {
            (true, false) => "Hide the populations".into(),
            (false, false) => "Show the populations".into(),
            (true, true) => "Show only the best networks".into(),
            (false, true) => "Show the current networks too".into(),
        });
        let toggle =
            move || group("links", vec![link_button(label, move || self.shows_population.update(|on| *on = !*on))]);
        group(
            "foot",
            vec![key(move || self.key()), when(move || self.has_method(|method| method != Method::Exact), toggle)],
        )
    }

    pub(super) fn stage(self) -> AnyView {
        let title = text(move || format!("{}, in {}", self.objective(), self.subject.objective_unit()));
        let costs =
            Plot::new("The best and the mean value of each algorithm. Share offers them as a table", move || {
                self.costs()
            })
            .exhibited("Cost", title);
        let note = text(move || match (self.has_populations(), self.has_method(Method::is_baseline)) {
            (true, true) => "of the best network so far, the current network and the population's mean".into(),
            (false, true) => "of the best network so far, and of the current one".into(),
            (_, false) => "of the best network so far, and of the population's mean".into(),
        });
        let note = note.into_any();
        let maps = group(
            "maps",
            vec![
                case(move || self.series.get(), move |series| self.maps(series.len())),
                when(move || self.period.has_several(), move || self.period_choice()),
                self.foot(),
            ],
        );
        all([
            self.obstacle.view(),
            self.player.failure(),
            self.notes(),
            group("track", vec![maps, chart_card("costs", live(move || title.get().into_any()), note, costs.view())]),
        ])
    }
}
