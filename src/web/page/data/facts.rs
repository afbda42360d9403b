//! What is said of the instance on the screen.

use leptos::prelude::*;

use crate::formats::warnings;
use crate::model::{Instance, MissingRoads};
use crate::text::{amount, counted, trimmed};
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
    let flow = amount(instance.total_flow());
    format!(
        "{nodes} and a total flow of {flow}, with {lists}. The cost factors are χ = {collection}, α = {transfer}, \
         δ = {distribution}."
    )
}

pub(super) fn warning_list(instance: &Instance) -> AnyView {
    let note = MissingRoads::find(instance).map(|roads| paragraph("hint", roads.note().into()));
    all(warnings(instance).into_iter().map(|warning| paragraph("warning", warning.into())).chain(note))
}
