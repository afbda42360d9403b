//! The algorithms' maps, and the charts that they share.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Race, STUDY_SEEDS};
use crate::model::Objective;
use crate::plot::race::{self as charts, Course};
use crate::plot::{Axis, Chart, Entry, Ink, NetworkMap, Part, Shape, Sign, View, Xy, overlay};
use crate::run::{Method, Snapshot};
use crate::state::{Clock, Verdict, race, story};
use crate::web::page::browser::focus;
use crate::web::page::export::exhibit;
use crate::web::page::shell::Shared;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, case, group, live, paragraph, primary, text, when};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::panel::{Panel, chart_card, panels};
use crate::web::page::widgets::words::{caption, explained, term};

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
        let shown = NetworkView::under(race.problem_of(place), move || Some(run.get()?.best.as_ref()?.network.clone()));
        Self { race, place, run, shown: shown.sharing(lit, view) }
    }

    fn name(self) -> crate::study::Name {
        self.race.names.read().get(self.place).cloned().unwrap_or_default()
    }

    fn map(self) -> Option<NetworkMap> {
        let population = self.run.get().and_then(|run| run.population.clone()).map(Arc::new);
        Some(NetworkMap {
            population,
            ink: Some(Ink::Series(charts::series(self.place))),
            labels_all: false,
            ..self.shown.map()?
        })
    }

    fn verdict(self) -> Option<Verdict> {
        Verdict::briefly(self.race.entrants.read().get(self.place)?.known.as_ref(), &*self.run.get()?)
    }

    fn story(self) -> String {
        let method = self.race.algorithms.read().get(self.place).map_or(Method::Classic, |algorithm| algorithm.method);
        self.run.get().map(|run| story::of_search(method, &run)).unwrap_or_default()
    }

    fn part(self) -> Option<Part> {
        let verdict = self.verdict().map(|verdict| format!(", {}", verdict.words.to_lowercase())).unwrap_or_default();
        let caption = format!("{} {}{verdict}. {}", self.race.objective(), self.shown.total(), self.story());
        Some(Part::new(self.name().full(), caption, self.map()?))
    }

    fn panel(self, can_go: bool) -> Panel {
        let (race, place) = (self.race, self.place);
        let details = move || {
            let name = self.name();
            name.abbreviation.into_iter().chain(name.settings).collect::<Vec<_>>().join(", ")
        };
        let tune = move || {
            race.tuned.set(Some(place));
            race.fold.is_open.set(true);
            focus::hand_to(".rival[open] > summary");
        };
        let name = view! {
            {race.search_picker(place)}
            <span class="hint">{details}</span>
            <span class="extra">
                {Icon::Sliders.button(format!("Settings of rival {}", place + 1), tune)}
                {can_go
                    .then(|| {
                        Icon::Close
                            .button(
                                format!("Remove rival {}", place + 1),
                                move || race.remove_algorithm(place),
                            )
                    })}
            </span>
        };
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
            series: Some(charts::series(place)),
            name: name.into_any(),
            figure: figure.into_any(),
            rule: None,
            picture: self.shown.plot(move || self.map()).lighting(self.shown.lit).view(),
            caption: text(move || self.story()),
        }
    }
}

impl Race {
    fn objective(self) -> &'static str {
        self.subject.model.get().objective.title()
    }

    fn clock(self) -> Clock {
        self.player.programme.read().as_ref().map_or(Clock::Generations, |programme| programme.clock)
    }

    fn courses(self) -> Vec<Course> {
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
                best: line(|run| Some(run.best.as_ref()?.value)),
                mean: line(|run| run.history.last()?.1.mean),
                hub_sets: line(|run| Some(run.population.as_ref()?.hub_sets as f64)),
            }
        };
        self.names.read().iter().enumerate().map(course).collect()
    }

    fn axis(self) -> Axis {
        Axis::warped(self.clock().title(), self.clock().warp(), self.player.end())
    }

    fn costs(self) -> Option<Chart> {
        let known = race::with_common_problem(&self.entrants.read()).and_then(|entrant| entrant.known.clone());
        Some(charts::costs(self.axis(), self.player.end(), &self.courses(), known.as_ref()))
    }

    fn key(self) -> Vec<Entry> {
        let mut key = vec![Sign::Solid(Shape::Square, Ink::Muted).means("Hub of the best network")];
        let is_classic = |algorithm: &crate::Settings| algorithm.method == Method::Classic;
        let first = self.algorithms.read().first().map(|algorithm| algorithm.population);
        // The key can count networks only where all populations are of one size.
        let size = first.filter(|&size| {
            self.algorithms.read().iter().all(|algorithm| is_classic(algorithm) && algorithm.population == size)
        });
        key.extend(overlay::key(size, Ink::Muted, self.subject.model.get().allocation.assigns_spokes()));
        match self.subject.model.get().objective {
            Objective::Cost => {}
            Objective::LongestTrip => key.push(Sign::Line(Ink::Alert).means("The longest trip")),
        }
        key
    }

    fn has_several_problems(self) -> bool {
        let entrants = self.entrants.read();
        !entrants.is_empty() && race::with_common_problem(&entrants).is_none()
    }

    fn notes(self) -> AnyView {
        let notes = move || race::notes(&self.plan.read(), &self.subject.specification(), &self.entrants.read());
        case(notes, |notes| all(notes.into_iter().map(|note| paragraph("warning", note.into()))))
    }

    /// What makes the race fair, as far as that is true of these algorithms.
    fn fairness(self) -> String {
        let algorithms = self.algorithms.read();
        let start = |algorithm: &crate::Settings| {
            (algorithm.method, algorithm.population, algorithm.keep_lone_hubs, algorithm.start.clone())
        };
        let start_alike = algorithms
            .iter()
            .all(|algorithm| algorithm.method == Method::Classic && start(algorithm) == start(&algorithms[0]));
        let seed = self.plan.read().settings.seed;
        match self.clock() {
            _ if self.has_several_problems() => format!("Seed {seed} for all, but different numbers of hubs"),
            _ if start_alike => format!("Seed {seed} for all, so the same first population"),
            Clock::Seconds => format!("Seed {seed} for all; each has its own clock, and stops by its own rule"),
            _ => format!("Seed {seed} for all"),
        }
    }

    fn ending(self) -> AnyView {
        let result = Memo::new(move |_| self.result());
        let study = move || self.study().unwrap_or(());
        when(
            move || result.read().is_some(),
            move || {
                view! {
                    <section class="card result">
                        <p role="status" data-testid="result">
                            {caption(move || result.get().unwrap_or_default())}
                        </p>
                        <p class="hint">"One seed may be luck."</p>
                        {primary(&format!("Study {STUDY_SEEDS} seeds"), study)}
                    </section>
                }
                .into_any()
            },
        )
    }

    pub(super) fn stage(self) -> Vec<AnyView> {
        let count = self.count();
        let lit = RwSignal::new(None);
        let view = RwSignal::default();
        let maps_of = move |count: usize| {
            let lanes: Vec<Lane> = (0..count).map(|place| Lane::new(self, place, lit, view)).collect();
            let shown = panels(lanes.iter().map(|lane| lane.panel(count > *race::ALGORITHMS.start())).collect());
            for &lane in &lanes {
                exhibit(format!("Map {}", lane.place + 1), move || {
                    Some(("A rival's best network and population".into(), vec![lane.part()?]))
                });
            }
            let title = move || self.result().unwrap_or("A race for the best network".into());
            exhibit("All maps", move || Some((title(), lanes.iter().filter_map(|lane| lane.part()).collect())));
            shown
        };
        let maps = case(move || count.get(), maps_of);
        let costs =
            Plot::new("Each rival's best and mean value. You can download them as a table under Share", move || {
                self.costs()
            })
            .exhibited("Cost", text(move || format!("{}, in {}", self.objective(), self.subject.objective_unit())));
        let diversity = Plot::new("Each rival's number of different sets of hubs", move || {
            Some(charts::diversity(self.axis(), &self.courses()))
        })
        .exhibited("Variety", "Variety: different sets of hubs in the population");
        let unit =
            live(move || format!("{}: best (solid) and mean (dashed)", self.subject.objective_unit()).into_any());
        let charts = vec![
            chart_card("costs", live(move || self.objective().into_any()), unit, costs.view()),
            chart_card("variety", term("Variety"), "different sets of hubs alive".into_any(), diversity.view()),
        ];
        vec![
            self.obstacle.view(),
            self.player.failure(),
            self.notes(),
            group(
                "legend",
                vec![key(move || self.key()), group("hint fairness", vec![live(move || explained(&self.fairness()))])],
            ),
            group("track", vec![maps, group("charts", charts)]),
            self.ending(),
        ]
    }
}
