//! What is allowed in an instance, but may be a mistake.

use crate::model::{Instance, Parts, add_scaled, dot, rule_out};
use crate::text::{amount, counted};

/// About what it costs to carry all flow through the best single hub.
fn transport(parts: &Parts) -> f64 {
    let mut weights: Vec<f64> =
        parts.flow.rows().map(|row| parts.factors.collection * row.iter().sum::<f64>()).collect();
    parts.flow.rows().for_each(|row| add_scaled(&mut weights, parts.factors.distribution, row));
    parts.distance.rows().map(|row| dot(row, &weights)).fold(f64::INFINITY, f64::min)
}

pub(super) fn hub_costs_dwarf_transport(parts: &Parts) -> bool {
    let cheapest = parts.fixed_cost.iter().flatten().copied().reduce(f64::min);
    cheapest.is_some_and(|cost| (f64::MIN_POSITIVE..cost / 10.0).contains(&transport(parts)))
}

/// One sentence for each thing that looks odd.
pub(crate) fn warnings(instance: &Instance) -> Vec<String> {
    let (parts, size, distance) = (instance.parts(), instance.size(), instance.distance());
    let mut warnings = Vec::new();
    let mut pairs = (0..size).flat_map(|from| (from + 1..size).map(move |to| (from, to)));
    if let Some((from, to)) =
        pairs.find(|&(from, to)| (distance[from][to] - distance[to][from]).abs() > 1e-6 * distance[from][to])
    {
        let (there, back) = (amount(distance[from][to]), amount(distance[to][from]));
        let (from, to) = (instance.describe(from), instance.describe(to));
        warnings.push(format!(
            "Distances are not symmetric: {from} to {to} is {there}, and back is {back}. They are used as they are."
        ));
    }
    if let Some(node) = (0..size).find(|&node| distance[node][node] > 0.0) {
        warnings.push(format!(
            "The distance from {} to itself is not 0. Flows and distances may have changed places.",
            instance.describe(node)
        ));
    }
    if instance.total_flow() == 0.0 {
        warnings.push("Every flow is 0, so only hubs cost anything.".into());
    }
    let all_hubs: f64 = parts.fixed_cost.iter().flatten().sum();
    if hub_costs_dwarf_transport(parts) {
        warnings.push(
            "The scales look mismatched: the cheapest hub costs over ten times as much as carrying all flow.".into(),
        );
    } else if all_hubs > 0.0 && all_hubs < 1e-3 * transport(parts) {
        warnings
            .push("The scales look mismatched: all hubs together cost under a thousandth of carrying the flow.".into());
    }
    let too_small = (0..size).filter(|&node| !instance.can_be_hub(node)).count();
    match rule_out(instance, None) {
        Err(error) => warnings.push(format!("There is too little capacity, so {error}.")),
        Ok(()) if 2 * too_small > size => warnings
            .push(format!("{} send more than their own capacity, and cannot be hubs.", counted(too_small, "node"))),
        Ok(()) => {}
    }
    warnings
}
