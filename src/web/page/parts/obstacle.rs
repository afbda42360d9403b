//! Says why a view's search cannot take the problem, and offers the remedies.

use leptos::prelude::*;

use super::controls::{all, button, field, live, primary, typed_amount};
use super::terms::change_field;
use crate::model::Needs;
use crate::state::{Explanation, Remedy, explain};
use crate::web::page::browser::focus;
use crate::web::page::problem::Subject;

#[derive(Clone, Copy)]
pub struct Obstacle {
    subject: Subject,
    explanation: Memo<Option<Explanation>>,
}

impl Obstacle {
    pub fn new(subject: Subject, needs: Signal<Needs>) -> Self {
        let explanation = Memo::new(move |_| explain(subject.problem.read().as_ref()?, needs.get()));
        Self { subject, explanation }
    }

    pub fn stands(self) -> bool {
        self.explanation.read().is_some()
    }

    fn ask_for_hub_cost(self, other_search: Callback<()>) -> AnyView {
        let set_hubs = move |typed: String| {
            let hubs = (typed_amount(&typed)? as usize).max(1);
            self.subject.change(|terms| terms.hubs = Some(hubs));
            other_search.run(());
            Ok(())
        };
        all([
            change_field(self.subject, "fixed-cost", "Cost of a hub", ""),
            field("Or a number of hubs", "", String::new().into(), set_hubs),
        ])
    }

    /// `other_search` turns the view to a search that can keep to a number of hubs, and `offer` says so.
    pub fn view(self, offer: &'static str, other_search: Callback<()>) -> AnyView {
        let control = move |(place, remedy): (usize, Remedy)| {
            let label = remedy.label(offer);
            let take = move || {
                match remedy {
                    Remedy::OtherSearch => other_search.run(()),
                    _ => self.subject.change(|terms| remedy.apply(terms)),
                }
                focus::hand_to(".run");
            };
            match remedy {
                Remedy::AskHubCost => self.ask_for_hub_cost(other_search),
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
