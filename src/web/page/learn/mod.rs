//! The Learn view: short lessons, each a few sentences beside something live, and a question.

mod chance;
mod networks;
mod objectives;
mod operators;
mod selection;
mod text;

use leptos::prelude::*;

use super::parts::controls::{all, button, group, live, when};
use super::shell::shell;
use crate::error::{Error, Result};
use crate::model::Network;
use crate::state::{Address, Tab};
use crate::text::quoted;

struct Lesson {
    text: &'static str,
    /// What its pictures are of, for a slide.
    example: &'static str,
    live: fn(Learn) -> AnyView,
}

const LESSONS: [Lesson; 7] = [
    Lesson {
        text: include_str!("../../../../www/lessons/why-hubs.txt"),
        example: "US air traffic 1970, 25 cities, hub cost 100",
        live: |_| networks::why_hubs(),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/design.txt"),
        example: "US air traffic 1970, 25 cities (cab25-a0.8-f100)",
        live: |learn| networks::design(learn.design),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/chromosome.txt"),
        example: "US air traffic 1970, 10 cities (cab10-a0.4-f100)",
        live: |learn| networks::chromosome(learn.genes),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/operators.txt"),
        example: "US flights 2008, 12 airports (us12)",
        live: |learn| operators::view(learn.operator),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/selection.txt"),
        example: "US air traffic 1970, 25 cities (cab25-a0.4-f100)",
        live: |_| selection::view(),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/objectives.txt"),
        example: "Two objectives",
        live: |_| objectives::view(),
    },
    Lesson {
        text: include_str!("../../../../www/lessons/chance.txt"),
        example: "US air traffic 1970, 25 cities (cab25-a0.6-f150) · seeds from 1",
        live: |_| chance::view(),
    },
];

#[derive(Clone, Copy)]
pub(super) struct Learn {
    /// From 0.
    lesson: RwSignal<usize>,
    /// A place in [`operators::names`].
    operator: RwSignal<usize>,
    /// What the learner has made by hand, in the second lesson and in the third.
    design: RwSignal<Option<Network>>,
    genes: RwSignal<Option<Network>>,
}

impl Learn {
    pub fn new() -> Self {
        Self {
            lesson: RwSignal::new(0),
            operator: RwSignal::new(0),
            design: RwSignal::new(None),
            genes: RwSignal::new(None),
        }
    }

    /// The present lesson's network made by hand, where it has one.
    fn made(self) -> Option<RwSignal<Option<Network>>> {
        match self.lesson.get() {
            1 => Some(self.design),
            2 => Some(self.genes),
            _ => None,
        }
    }

    pub fn address(self) -> Address {
        Address::of(Tab::Learn)
            .with("lesson", self.lesson.get() + 1)
            .with_if(self.lesson.get() == 3, "operator", operators::names()[self.operator.get()])
            .with_some("design", self.made().and_then(|made| made.get()))
    }

    pub fn context(self) -> String {
        LESSONS[self.lesson.get()].example.into()
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let unknown = |what: &str, name: &str| Error::invalid(format!("there is no {what} {}", quoted(name)));
        if let Some(name) = address.take("operator") {
            self.operator.set(
                operators::names()
                    .iter()
                    .position(|own| own.eq_ignore_ascii_case(&name))
                    .ok_or_else(|| unknown("operator", &name))?,
            );
        }
        let number = address.take("lesson").unwrap_or("1".into());
        self.lesson.set(
            number
                .parse()
                .ok()
                .filter(|number| (1..=LESSONS.len()).contains(number))
                .ok_or_else(|| unknown("lesson", &number))?
                - 1,
        );
        if let Some((made, design)) = self.made().zip(address.take_network("design")?) {
            made.set(Some(design));
        }
        Ok(())
    }

    pub fn view(self) -> AnyView {
        let lesson = Memo::new(move |_| self.lesson.get());
        let entry = |(place, own): (usize, &Lesson)| {
            view! {
                <a
                    href=format!("#/learn?lesson={}", place + 1)
                    aria-label=format!("{}. {}", place + 1, text::title(own.text))
                    aria-current=move || (lesson.get() == place).then_some("step")
                >
                    {format!("{}. ", place + 1)}
                    <span class="title">{text::title(own.text)}</span>
                </a>
            }
        };
        let body = live(move || {
            let place = lesson.get();
            let next = (place + 1 < LESSONS.len()).then(|| button("Next lesson", move || self.lesson.set(place + 1)));
            untrack(|| {
                all([
                    view! {
                        <article class="prose" tabindex="0">
                            {text::view(LESSONS[place].text)}
                            {next}
                            {own_problem()}
                        </article>
                    }
                    .into_any(),
                    group("live", vec![(LESSONS[place].live)(self)]),
                ])
            })
        });
        view! {
            <nav aria-label="Lessons">{LESSONS.iter().enumerate().map(entry).collect_view()}</nav>
            {body}
        }
        .into_any()
    }
}

/// Says why the lessons do not show the problem that the user has chosen, and where it is.
fn own_problem() -> AnyView {
    when(
        || shell().in_hand.chosen.read().is_some(),
        || {
            view! {
                <p class="hint">
                    "A lesson keeps to the example that its words are about. "
                    <a href="#/solve">"Back to your own problem"</a>
                </p>
            }
            .into_any()
        },
    )
}
