//! The Learn view: a course of short lessons, each a few steps of text beside a live figure, and a question.

mod by_hand;
mod chance;
mod course;
mod escape;
mod figure;
mod four_problems;
mod generation;
mod lesson;
mod memetic;
mod objectives;
mod operators;
mod outline;
mod periods;
mod picks;
mod proof;
mod selection;
mod stuck;
mod text;
mod time;
mod why_hubs;

use leptos::prelude::*;

use self::course::{COURSE, lessons};
use super::browser::local;
use super::jobs::surveyor::Surveyor;
use super::shell::shell;
use super::widgets::controls::case;
use crate::error::{Error, Result};
use crate::model::Network;
use crate::state::learn::operators::Operator;
use crate::state::learn::{Lesson, Progress};
use crate::state::{Address, Tab};
use crate::text::quoted;

#[derive(Clone, Copy)]
pub(super) struct Learn {
    /// The open lesson's place in the course; `None` for the outline.
    place: RwSignal<Option<usize>>,
    /// Counted from 0, though links and the page count from 1.
    step: RwSignal<usize>,
    progress: RwSignal<Progress>,
    operator: RwSignal<Operator>,
    /// What the learner has made by hand, in two of the lessons.
    design: RwSignal<Option<Network>>,
    genes: RwSignal<Option<Network>>,
    /// It outlasts its lesson, so that what it has found is there on coming back.
    surveyor: Surveyor,
    /// A link within the course leaves the page with what it was in, so what follows takes the keyboard's focus.
    is_focus_due: StoredValue<bool>,
}

fn stored_progress() -> Progress {
    local::get(Progress::KEY).map(|text| Progress::read(&text)).unwrap_or_default()
}

fn name_at(place: Option<usize>) -> Option<&'static str> {
    place.map(|place| COURSE[place].lesson.name)
}

impl Learn {
    pub fn new() -> Self {
        let place = RwSignal::new(None);
        let shows_landscape =
            Signal::derive(move || shell().shows(Tab::Learn) && name_at(place.get()) == Some("stuck"));
        Self {
            place,
            step: RwSignal::new(0),
            progress: RwSignal::new(stored_progress()),
            operator: RwSignal::new(Operator::of_step(0)),
            design: RwSignal::new(None),
            genes: RwSignal::new(None),
            surveyor: Surveyor::new(shows_landscape),
            is_focus_due: StoredValue::new(false),
        }
    }

    /// It starts from what is stored, since another tab may have changed that. A figure in another page records nothing.
    fn record(self, change: impl FnOnce(&mut Progress)) {
        if shell().embedded.get_untracked() {
            return;
        }
        let mut progress = stored_progress();
        change(&mut progress);
        local::set(Progress::KEY, &progress.write());
        self.progress.set(progress);
    }

    /// The present lesson's network made by hand, where it has one.
    fn made(self) -> Option<RwSignal<Option<Network>>> {
        match name_at(self.place.get())? {
            "design" => Some(self.design),
            "chromosome" => Some(self.genes),
            _ => None,
        }
    }

    pub fn address(self) -> Address {
        let (name, step, operator) = (name_at(self.place.get()), self.step.get(), self.operator.get());
        let names_operator = name == Some("operators") && (step > 0 || operator != Operator::of_step(0));
        Address::of(Tab::Learn)
            .with_some("lesson", name)
            .with_if(step > 0, "step", step + 1)
            .with_if(names_operator, "operator", operator.name())
            .with_some("design", self.made().and_then(|made| made.get()))
    }

    pub fn context(self) -> String {
        self.place.get().map_or("", |place| COURSE[place].lesson.example()).into()
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let place = address.take("lesson").map(|word| Lesson::place_of(&word, &lessons())).transpose()?;
        let operator = address.take("operator").map(|name| operator_named(&name)).transpose()?;
        let step = match address.take("step") {
            Some(word) => step_numbered(&word)?,
            None => operator.filter(|_| name_at(place) == Some("operators")).map_or(0, Operator::step),
        };
        let step = place.map_or(0, |place| step.min(COURSE[place].lesson.last_step()));
        self.operator.set(operator.unwrap_or(Operator::of_step(step)));
        self.step.set(step);
        self.place.set(place);
        if let Some((made, design)) = self.made().zip(address.take_network("design")?) {
            made.set(Some(design));
        }
        Ok(())
    }

    /// Goes there as a link would, so that the browser's Back returns.
    fn go_to(self, link: &str) {
        self.is_focus_due.set_value(true);
        let _ = window().location().set_hash(link);
    }

    fn link(self, class: &'static str, address: String, contents: AnyView) -> AnyView {
        view! {
            <a class=class href=address on:click=move |_| self.is_focus_due.set_value(true)>
                {contents}
            </a>
        }
        .into_any()
    }

    /// The words that a lesson or the outline begins with.
    fn article(self, contents: AnyView) -> AnyView {
        let article = NodeRef::<leptos::html::Article>::new();
        if std::mem::take(&mut *self.is_focus_due.write_value()) {
            article.on_load(|article| {
                let _ = article.focus();
                window().scroll_to_with_x_and_y(0.0, 0.0);
            });
        }
        view! {
            <article tabindex="-1" node_ref=article>
                {contents}
            </article>
        }
        .into_any()
    }

    pub fn view(self) -> AnyView {
        case(move || self.place.get(), move |place| place.map_or_else(|| self.outline(), |place| self.lesson(place)))
    }
}

fn operator_named(name: &str) -> Result<Operator> {
    let operator = Operator::all().into_iter().find(|own| own.name().eq_ignore_ascii_case(name));
    operator.ok_or_else(|| Error::invalid(format!("there is no operator {}", quoted(name))))
}

fn step_numbered(word: &str) -> Result<usize> {
    let step = word.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    step.ok_or_else(|| Error::invalid(format!("step is {}; expected a whole number from 1 up", quoted(word))))
}
