//! Says why a view's search cannot take the problem, and offers the remedies.

use leptos::prelude::*;

use super::controls::{all, button, field, live, primary, typed_amount};
use super::question::Asking;
use super::terms::change_field;
use crate::model::{self, Problem};
use crate::state::{Explanation, Remedy, explain};
use crate::web::page::browser::focus;
use crate::web::page::problem::Subject;

#[derive(Clone, Copy)]
pub struct Obstacle {
    subject: Subject,
    explanation: Memo<Option<Explanation>>,
    apply: Callback<Remedy>,
}

impl Obstacle {
    /// `supports` says whether the view's searches can take a problem.
    pub fn new(
        subject: Subject,
        supports: impl Fn(&Problem) -> Result<(), model::Obstacle> + Send + Sync + 'static,
    ) -> Self {
        let explanation = Memo::new(move |_| {
            let problem = subject.problem.get()?;
            supports(&problem).err().map(|obstacle| explain(&problem, obstacle))
        });
        Self::explained(subject, explanation, move |remedy| subject.change(|spec| remedy.apply(spec)))
    }

    /// For a view whose searches may solve other problems than the page's, and which therefore applies the remedies.
    pub fn explained(
        subject: Subject,
        explanation: Memo<Option<Explanation>>,
        apply: impl Fn(Remedy) + Send + Sync + 'static,
    ) -> Self {
        Self { subject, explanation, apply: Callback::new(apply) }
    }

    pub fn stands(self) -> bool {
        self.explanation.read().is_some()
    }

    fn ask_for_hub_cost(self) -> AnyView {
        let set_hubs = move |typed: String| {
            let hubs = (typed_amount(&typed)? as usize).max(1);
            self.apply.run(Remedy::Hubs(hubs));
            Ok(())
        };
        all([
            change_field(self.subject, Asking::default(), "fixed-cost", "Cost of a hub", ""),
            field("Or fix the number of hubs at", "", String::new().into(), set_hubs),
        ])
    }

    pub fn view(self) -> AnyView {
        let control = move |(place, remedy): (usize, Remedy)| {
            let label = remedy.label();
            let take = move || {
                self.apply.run(remedy);
                focus::hand_to(".run");
            };
            match remedy {
                Remedy::AskHubCost => self.ask_for_hub_cost(),
                _ if place == 0 => primary(&label, take),
                _ => button(&label, take),
            }
        };
        live(move || {
            let Some(Explanation { title, reason, remedies }) = self.explanation.get() else { return ().into_any() };
            let controls = untrack(|| all(remedies.into_iter().enumerate().map(control)));
            view! {
                <section class="card obstacle">
                    <div role="alert">
                        <h2>{title}</h2>
                        <p>{reason}</p>
                    </div>
                    <div class="row">{controls}</div>
                </section>
            }
            .into_any()
        })
    }
}
