//! Controls for the terms of the problem. They are the same in every view, since the problem is.

use leptos::prelude::*;

use super::controls::{all, case, checkbox, checked_slider, chip, field, folded, hint, live, text, typed_amount, when};
use super::factors::{FACTORS, Factor};
use super::question::{Asking, hub_count, rule_fields};
use super::units::units_of;
use crate::model::MAX_VALUE;
use crate::run::keys;
use crate::state::{Choice, Parameter, Term};
use crate::web::page::browser::focus;
use crate::web::page::problem::Subject;

/// A slider, where the instance has something for it to move.
fn parameter(subject: Subject, asking: Asking, parameter: Parameter) -> AnyView {
    let rate = Memo::new(move |_| {
        Some(subject.units().of_rates()).filter(|unit| parameter == Parameter::Transfer && !unit.is_empty())
    });
    live(move || {
        let Some(base) = subject.base.get().filter(|base| parameter.applies_to(base, subject.model.get())) else {
            return ().into_any();
        };
        let (shown, changed) = (base.clone(), base.clone());
        let value = Signal::derive(move || parameter.value(&shown, &subject.specification()));
        let set = move |value| {
            subject.change(|spec| parameter.set(&changed, value, spec));
            asking.moved.run(());
            Ok(())
        };
        let help =
            rate.get().map_or(parameter.help().into(), |unit| format!("This is the rate between hubs, in {unit}."));
        untrack(|| checked_slider(parameter.label(&base), &help, parameter.scale(&base), value, set))
    })
}

/// A field for one of the changes to the instance. Left empty, the instance's own value holds.
pub fn change_field(subject: Subject, asking: Asking, key: &'static str, label: &'static str, help: &str) -> AnyView {
    let value = text(move || match subject.specification().changes {
        changes if key == "fixed-cost" && changes.make_hubs_free() => "0".into(),
        changes => keys::get(&changes, key).unwrap_or_default(),
    });
    field(label, help, value, move |typed| {
        let value =
            if typed.trim().is_empty() { String::new() } else { typed_amount(&typed)?.min(MAX_VALUE).to_string() };
        subject.change(|spec| {
            // A cost that is typed is meant to count, even where hub costs have been set aside.
            if key == "fixed-cost" {
                spec.changes.restore_hub_costs();
            }
            keys::set(&mut spec.changes, key, &value);
        });
        asking.moved.run(());
        Ok(())
    })
}

/// The field for one cost of every hub. Its help begins with the currency, where there is one.
fn hub_cost_field(subject: Subject, asking: Asking, label: &'static str, help: &'static str) -> AnyView {
    case(
        move || subject.units().currency,
        move |currency| {
            let unit = if currency.is_empty() {
                currency
            } else {
                format!("In {currency}, for the same period as the flows. ")
            };
            change_field(subject, asking, "fixed-cost", label, (unit + help).trim_end())
        },
    )
}

/// How many hubs there are, and what they cost. A fixed number of hubs may have a cost too.
pub fn hub_controls(subject: Subject, asking: Asking) -> AnyView {
    let has_only_a_typed_cost = move || {
        let spec = subject.specification();
        let has_its_own = subject.base.get().is_some_and(|base| base.parts().fixed_cost.is_some());
        !has_its_own && spec.objective.counts_costs() && spec.changes.fixed_cost.is_some()
    };
    let are_costs_aside = move || {
        let spec = subject.specification();
        spec.hubs.is_some() && spec.objective.counts_costs() && spec.changes.make_hubs_free()
    };
    all([
        hub_count(subject, asking),
        when(move || subject.specification().hubs.is_some(), move || parameter(subject, asking, Parameter::Hubs)),
        parameter(subject, asking, Parameter::HubCost),
        // An instance without hub costs has no slider for them.
        when(has_only_a_typed_cost, move || hub_cost_field(subject, asking, "Cost of a hub", "")),
        when(are_costs_aside, || {
            hint("With a chosen number of hubs, their costs are set aside. Raise the cost to count them too.")
        }),
    ])
}

/// The sliders that ask "what if?" of the instance.
pub fn what_if_sliders(subject: Subject, asking: Asking) -> AnyView {
    all([Parameter::Transfer, Parameter::Demand, Parameter::Capacity].map(|each| parameter(subject, asking, each)))
}

/// The terms that are changed least often.
fn factors(subject: Subject, asking: Asking) -> AnyView {
    let [collection, _, distribution] = FACTORS;
    let field_of = |factor: Factor| change_field(subject, asking, factor.key, factor.label, factor.help);
    let ignores = Signal::derive(move || subject.specification().changes.uncapacitated);
    let ignore = move |ignore| subject.change(|spec| spec.changes.uncapacitated = ignore);
    all([
        field_of(collection),
        field_of(distribution),
        hub_cost_field(
            subject,
            asking,
            "One cost for every hub",
            "Leave any of these three empty to use the instance's own values.",
        ),
        checkbox("Ignore capacities", "", ignores, ignore),
    ])
}

/// The three factors as a planner knows them. Each field shows the rate that holds.
fn rates(subject: Subject, asking: Asking) -> AnyView {
    all(FACTORS.map(|factor| {
        factor.field(subject.instance, move |rate| {
            subject.change(|spec| _ = keys::set(&mut spec.changes, factor.key, &rate.min(MAX_VALUE).to_string()));
            asking.moved.run(());
            Ok(())
        })
    }))
}

/// All terms that the problem's sentence leaves out, for a view's "What if…" section.
pub fn what_if(subject: Subject, asking: Asking) -> AnyView {
    all([
        what_if_sliders(subject, asking),
        rule_fields(subject, asking),
        folded("Other factors and capacities", vec![factors(subject, asking)]),
        folded(
            "Money and units",
            vec![units_of(subject), when(move || !subject.units().currency.is_empty(), move || rates(subject, asking))],
        ),
    ])
}

/// Each way in which the problem differs from its instance, with a button that undoes it.
pub fn chips(subject: Subject) -> AnyView {
    chips_of(subject, Asking::default(), Choice::terms_in_words)
}

/// The same for the ways that the problem's sentence leaves out.
pub fn other_terms(subject: Subject, asking: Asking, states_model: bool) -> AnyView {
    let terms: fn(&Choice) -> _ = match states_model {
        true => |choice| choice.terms_beyond_sentence(true),
        false => |choice| choice.terms_beyond_sentence(false),
    };
    chips_of(subject, asking, terms)
}

fn chips_of(subject: Subject, asking: Asking, terms: fn(&Choice) -> Vec<(Term, String)>) -> AnyView {
    let terms = Memo::new(move |_| subject.choice.read().as_ref().map(terms).unwrap_or_default());
    let term = move |(term, words): (Term, String)| {
        chip(words, "Undo this change", move || {
            if term.is_a_rule() {
                asking.change(subject, |spec, _| term.take_back(spec));
            } else {
                subject.change(|spec| term.take_back(spec));
            }
            focus::hand_to(".phrase");
        })
    };
    view! {
        <ul
            class="chips"
            aria-label="Your changes"
            data-testid="terms"
            hidden=move || terms.read().is_empty()
        >
            {case(move || terms.get(), move |terms| all(terms.into_iter().map(term)))}
        </ul>
    }
    .into_any()
}
