//! The course's front page: its lessons part by part, the way to continue, and homework.

use leptos::prelude::*;

use super::course::{COURSE, lessons, link_to};
use super::{Learn, stored_progress};
use crate::model::Network;
use crate::plot::{Chart, HeredityMap, Origin};
use crate::state::learn::operators::{self, Operator};
use crate::state::learn::scores::Handful;
use crate::state::learn::{CITIES, Lesson, Progress};
use crate::web::page::problem::{example, instance_of};
use crate::web::page::shell::{Shared, shell};
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, heading, live};

/// Chicago, Dallas, Los Angeles and New York.
const HUBS: [usize; 4] = [3, 6, 11, 16];

/// One for each part of the course. None needs a worker.
fn pictures() -> [AnyView; 3] {
    let instance = instance_of(example(CITIES).into());
    let network = move || {
        let instance = instance.get()?.0;
        let hubs: Option<Vec<usize>> = (0..instance.size()).map(|node| instance.nearest_hub(node, &HUBS)).collect();
        let picture = HeredityMap::plain(&instance, &Network::new(hubs?).ok()?, Some(Origin::A));
        Some(HeredityMap { has_names: false, ..picture })
    };
    let child = Memo::new(move |_| {
        let mut moments = operators::moments(&instance.get()?.0, Operator::of_step(0), 1);
        let mut child = moments.pop()?.children.pop()?.picture;
        child.map.marked.clear();
        child.has_names = false;
        Some(Shared::new(child))
    });
    [
        Plot::new("A network with four hubs", network).view(),
        Plot::new("A child with genes from two parents", move || Some((*child.get()?).clone())).view(),
        Plot::new("A Pareto front", || {
            Some(Chart { legend: Vec::new(), labels: Vec::new(), ..Handful::default().hypervolume_chart() })
        })
        .view(),
    ]
}

impl Learn {
    fn entry(self, place: usize, lesson: Lesson) -> AnyView {
        let is_finished = move || self.progress.read().has_finished(lesson);
        let contents = view! {
            <span class="number" class:finished=is_finished>
                {place + 1}
            </span>
            <b>
                {lesson.title()}
                {move || {
                    is_finished()
                        .then(|| {
                            view! {
                                <span class="good" role="img" aria-label="finished">
                                    " ✓"
                                </span>
                            }
                        })
                }}
            </b>
            <span>{lesson.summary()}</span>
        };
        view! { <li>{self.link("", link_to(Some(place)), contents.into_any())}</li> }.into_any()
    }

    fn parts(self) -> AnyView {
        let lessons: Vec<(usize, Lesson)> = lessons().into_iter().enumerate().collect();
        let mut pictures = pictures().into_iter();
        all(lessons.chunk_by(|one, other| one.1.part() == other.1.part()).map(|part| {
            view! {
                <section class="course-part">
                    {pictures.next()} <h3>{part[0].1.part()}</h3>
                    <ol>{all(part.iter().map(|&(place, lesson)| self.entry(place, lesson)))}</ol>
                </section>
            }
            .into_any()
        }))
    }

    fn forget(self) {
        let before = stored_progress();
        self.record(|progress| *progress = Progress::default());
        let undo = move || self.record(|progress| *progress = before.clone());
        shell().offer("Your progress in the course has been reset.".into(), "Undo", undo);
    }

    fn way_on(self) -> AnyView {
        let progress = self.progress.get();
        let lessons = lessons();
        let finished = lessons.iter().filter(|&&lesson| progress.has_finished(lesson)).count();
        let (place, step) = progress.next(&lessons).unwrap_or_default();
        let label = match finished == lessons.len() {
            true => "Start again",
            false if progress.has_begun() => "Continue the course",
            false => "Start the course",
        };
        let link = format!("{}&step={}", link_to(Some(place)), step + 1);
        let reset = view! {
            <button class="link" on:click=move |_| self.forget()>
                "Reset my progress"
            </button>
        };
        view! {
            <section class="way-on" aria-label="Your progress">
                <p class="eyebrow">{format!("Lesson {}", place + 1)}</p>
                <h3>{lessons[place].title()}</h3>
                <button class="primary" on:click=move |_| self.go_to(&link)>
                    {label}
                </button>
                <progress aria-label="Lessons finished" max=lessons.len() value=finished></progress>
                <p class="muted">
                    {format!("You have finished {finished} of {} lessons. ", lessons.len())}
                    {(finished < lessons.len()).then_some("To finish one, answer its question. ")}
                    {progress.has_begun().then_some(reset)}
                </p>
            </section>
        }
        .into_any()
    }

    pub(super) fn outline(self) -> AnyView {
        self.progress.set(stored_progress());
        let introduction = view! {
            {heading("Learn how evolution designs a network")}
            <p>
                {format!(
                    "In {} short lessons, you choose an airline's hubs, watch networks evolve, and weigh cost \
                     against time.",
                    COURSE.len(),
                )}
            </p>
        };
        view! {
            <div class="outline">
                <div class="contents">{self.article(introduction.into_any())} {self.parts()}</div>
                <div class="guide">
                    {live(move || self.way_on())} <section class="for-teachers">
                        <h3>"Homework"</h3>
                        <p>
                            "Send your class one link. Each student gets a problem of their own and hands in a small \
                             file, which this page marks for you."
                        </p>
                        <a href="#/homework">"Set homework"</a>
                        <a href="#/homework?mark">"Mark homework"</a>
                    </section>
                </div>
            </div>
        }
        .into_any()
    }
}
