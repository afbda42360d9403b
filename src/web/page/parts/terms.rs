//! Controls for the terms of the problem. They are the same in every view, since the problem is.

use leptos::prelude::*;

use super::controls::{all, checkbox, chip, field, folded, heading, live, slider, text, typed_amount};
use super::picker::picker;
use crate::model::MAX_VALUE;
use crate::run::keys;
use crate::state::{Knob, Term};
use crate::web::page::problem::Subject;

/// A slider, where the instance has something for it to move. `moved` is called after each change.
fn knob(subject: Subject, knob: Knob, help: &'static str, moved: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    live(move || {
        let Some(base) = subject.base.get().filter(|base| knob.applies_to(base)) else { return ().into_any() };
        let (shown, changed) = (base.clone(), base.clone());
        let value = Signal::derive(move || knob.value(&shown, &subject.terms()));
        slider(knob.label(&base), help, knob.scale(&base), value, move |value| {
            subject.change(|terms| knob.set(&changed, value, terms));
            moved();
        })
    })
}

/// A field for one of the changes to the instance. Left empty, the instance's own value holds.
pub fn change_field(subject: Subject, key: &'static str, label: &'static str, help: &str) -> AnyView {
    let value = text(move || keys::get(&subject.terms().changes, key).unwrap_or_default());
    field(label, help, value, move |typed| {
        let value =
            if typed.trim().is_empty() { String::new() } else { typed_amount(&typed)?.min(MAX_VALUE).to_string() };
        subject.change(|terms| {
            keys::set(&mut terms.changes, key, &value);
        });
        Ok(())
    })
}

/// The instance and all its terms. `hubs_moved` is called when the number of hubs is dragged.
pub fn problem(subject: Subject, hubs_moved: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    all([
        heading("Problem"),
        picker(subject),
        knob(subject, Knob::Transfer, "The price of carrying flow between hubs.", || {}),
        knob(subject, Knob::HubCost, "Dearer hubs mean fewer of them.", || {}),
        more(subject, hubs_moved),
        chips(subject),
    ])
}

/// The terms that are dragged less, folded away.
fn more(subject: Subject, hubs_moved: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let ignores = Signal::derive(move || subject.terms().changes.uncapacitated);
    let ignore = move |ignore| subject.change(|terms| terms.changes.uncapacitated = ignore);
    folded(
        "Hubs, capacities, factors",
        vec![
            knob(subject, Knob::Hubs, "A fixed number needs the memetic or the exact method.", hubs_moved),
            knob(subject, Knob::Capacity, "Scales every hub's capacity.", || {}),
            checkbox("Ignore capacities", "Any hub may serve any load.", ignores, ignore),
            change_field(
                subject,
                "collection",
                "Collection χ",
                "The factor from a node to its hub; empty for the instance's own.",
            ),
            change_field(subject, "distribution", "Distribution δ", "The factor from a hub to a node."),
            change_field(subject, "fixed-cost", "Every hub costs", "In place of the instance's own hub costs."),
        ],
    )
}

/// Each way in which the problem differs from its instance, with a button that takes it back.
pub fn chips(subject: Subject) -> AnyView {
    let terms = Memo::new(move |_| subject.choice.get().map(|choice| choice.terms_in_words()).unwrap_or_default());
    let term = move |(term, words): (Term, String)| {
        chip(words, "Take this back", move || subject.change(|terms| term.take_back(terms)))
    };
    view! {
        <ul
            class="chips"
            aria-label="Your changes"
            data-testid="terms"
            hidden=move || terms.read().is_empty()
        >
            {move || terms.get().into_iter().map(term).collect_view()}
        </ul>
    }
    .into_any()
}
