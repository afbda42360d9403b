//! What a lesson's figure is made of, and what the lesson gives it.

use leptos::prelude::*;

use super::Learn;
use crate::model::Problem;
use crate::state::Tab;
use crate::web::page::jobs::Retry;
use crate::web::page::jobs::workers;
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::controls::{all, when};
use crate::web::protocol::Task;
use crate::web::protocol::solver::SolverTask;

/// An embedded lesson shows all but the `controls`.
pub(super) struct Figure {
    /// The main button, with whatever belongs beside it.
    pub action: AnyView,
    /// Says what the pictures show now.
    pub commentary: Signal<String>,
    /// From top to bottom.
    pub pictures: Vec<AnyView>,
    /// For the side panel.
    pub controls: Vec<AnyView>,
}

impl Figure {
    /// Shows the other figure in its place while the condition holds.
    pub fn unless(self, shows_other: Memo<bool>, other: Self) -> Self {
        let either = |own: Vec<AnyView>, other: Vec<AnyView>| {
            vec![shown_while(move || !shows_other.get(), all(own)), shown_while(move || shows_other.get(), all(other))]
        };
        let commentaries = [self.commentary, other.commentary];
        Self {
            action: all(either(vec![self.action], vec![other.action])),
            commentary: Signal::derive(move || commentaries[usize::from(shows_other.get())].get()),
            pictures: either(self.pictures, other.pictures),
            controls: either(self.controls, other.controls),
        }
    }
}

pub(super) fn shown_while(is_shown: impl Fn() -> bool + Send + Sync + 'static, view: AnyView) -> AnyView {
    let is_shown = Signal::derive(is_shown);
    view! {
        <div class="revealed" hidden=move || !is_shown.get()>
            {view}
        </div>
    }
    .into_any()
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub learn: Learn,
    /// The step of the lesson's text, counted from 0.
    pub step: Memo<usize>,
    /// Holds the lesson's jobs at a failure, until they are tried again.
    pub retry: Retry,
}

impl Context {
    /// An embedded figure has no steps to take, so it is whole unless its link names a step.
    pub fn has_reached(self, step: usize) -> bool {
        self.step.get() >= step || (self.step.get() == 0 && shell().embedded.get())
    }

    /// Shows the view from this step on.
    pub fn reveal_at(self, step: usize, view: AnyView) -> AnyView {
        shown_while(move || self.has_reached(step), view)
    }

    /// Calls the function now, and at each change of step.
    pub fn on_step(self, act: impl Fn(usize) + 'static) {
        effect(move || {
            let step = self.step.get();
            untrack(|| act(step));
        });
    }

    /// Asks a worker until it answers. It waits while the lesson is hidden.
    pub async fn ask<T: Task<Group = SolverTask>>(self, problem: &Problem, task: impl Fn() -> T) -> T::Output {
        self.retry.until_done_in(Tab::Learn, || workers().solver.run(problem, task())).await
    }
}

/// A picture with its title, and perhaps a number or some tools beside that. An embedded figure leaves out
/// one of the class `minor`.
pub(super) fn pane(
    class: &'static str,
    title: impl Into<Signal<String>>,
    beside: Vec<AnyView>,
    body: Vec<AnyView>,
) -> AnyView {
    let title = title.into();
    view! {
        <section class=format!("pane {class}")>
            <header>
                <h3>{title}</h3>
                {beside}
            </header>
            {body}
        </section>
    }
    .into_any()
}

/// Lies over a pane while its contents are on their way.
pub(super) fn waiting(words: &'static str, is_waiting: impl Fn() -> bool + Send + Sync + 'static) -> AnyView {
    when(is_waiting, move || view! { <p class="pending">{words}</p> }.into_any())
}
