//! What is said of the instance on the screen.

use leptos::prelude::*;

use crate::formats::warnings;
use crate::model::{Instance, MissingRoads};
use crate::text::{counted, trimmed};
use crate::web::page::widgets::controls::{all, paragraph};

/// The node count and the other main figures, in words.
pub(super) fn outline(instance: &Instance) -> String {
    let parts = instance.parts();
    let factors = instance.factors();
    let lists = match (&parts.fixed_cost, &parts.capacity) {
        (Some(_), Some(_)) => "hub costs and capacities",
        (Some(_), None) => "hub costs but no capacities",
        (None, Some(_)) => "capacities but no hub costs",
        (None, None) => "no hub costs and no capacities",
    };
    let [collection, transfer, distribution] =
        [factors.collection, factors.transfer, factors.distribution].map(trimmed);
    let nodes = counted(instance.size(), "node");
    let flow = instance.units().quantity(instance.total_flow());
    let periods = match &parts.outlook.names[..] {
        [first, .., last] => format!(
            " It has {}, from {first} to {last}. The flows that you see and edit are those of the first.",
            counted(parts.outlook.period_count(), "period")
        ),
        _ => String::new(),
    };
    let outlook = &parts.outlook;
    let given = [
        ("opening cost", &outlook.opening_cost),
        ("closing cost", &outlook.closing_cost),
        ("growth rate", &outlook.growth),
    ];
    let given = crate::text::listed(given.into_iter().filter_map(|(name, list)| list.as_ref().map(|_| name)), "and");
    let given = if given.is_empty() { given } else { format!(" Each node has its own {given}.") };
    format!(
        "{nodes} and a total flow of {flow}, with {lists}. The cost factors are χ = {collection}, α = {transfer}, \
         δ = {distribution}.{periods}{given}"
    )
}

pub(super) fn warning_list(instance: &Instance) -> AnyView {
    let note = MissingRoads::find(instance).map(|roads| paragraph("hint", roads.note().into()));
    all(warnings(instance).into_iter().map(|warning| paragraph("warning", warning.into())).chain(note))
}
