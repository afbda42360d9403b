//! What is allowed in an instance, but may be a mistake.

use super::role::Role;
use crate::model::Geometry;
use crate::model::{HubRules, Instance, least_by, rule_out};
use crate::text::{amount, counted, listed};
use crate::text::{quoted, trimmed};

/// Says that some cost factors were not given. `None` where there are no such.
pub(crate) fn note_on_factors(missing: &[Role]) -> Option<String> {
    let names = listed(missing.iter().map(|role| role.title()), "or");
    let each = if missing.len() > 1 { "each" } else { "it" };
    (!missing.is_empty()).then(|| format!("The files give no {names}, so {each} was set to 1."))
}

/// One sentence for each thing that looks odd, apart from the scale of the hub costs, which has remedies of its own.
pub(crate) fn warnings(instance: &Instance) -> Vec<String> {
    let size = instance.size();
    let distance = instance.distance();
    let mut warnings = Vec::new();
    let mut pairs = (0..size).flat_map(|from| (from + 1..size).map(move |to| (from, to)));
    if let Some((from, to)) =
        pairs.find(|&(from, to)| (distance[from][to] - distance[to][from]).abs() > 1e-6 * distance[from][to])
    {
        let there = amount(distance[from][to]);
        let back = amount(distance[to][from]);
        let from = instance.describe(from);
        let to = instance.describe(to);
        warnings.push(format!(
            "The distances are not symmetric: from {from} to {to} it is {there}, but the way back is {back}. They \
             are used as given."
        ));
    }
    if let Some(node) = (0..size).find(|&node| distance[node][node] > 0.0) {
        warnings.push(format!(
            "The distance from {} to itself is not 0. The flows and the distances may have been swapped.",
            instance.describe(node)
        ));
    }
    warnings.extend(places_no_distance_apart(instance));
    if let Some(node) = far_outlier(instance) {
        let name = instance.describe(node);
        warnings.push(format!(
            "{name} is farther from every other node than those nodes are from each other. Check its position and \
             its distances."
        ));
    }
    warnings.extend(odd_units(instance));
    if instance.total_flow() == 0.0 {
        warnings.push("Every flow is 0, so the only costs are those of opening hubs.".into());
    }
    let too_small = (0..size).filter(|&node| !instance.can_be_hub(node)).count();
    match rule_out(instance, None, &HubRules::default()) {
        Err(error) => warnings.push(format!("There is too little capacity, so {error}.")),
        Ok(()) if 2 * too_small > size => warnings.push(format!(
            "{} send more flow than their own capacity allows, so they cannot be hubs.",
            counted(too_small, "node")
        )),
        Ok(()) => {}
    }
    warnings
}

/// Routing services give 0 for a pair that they cannot connect, and that would make the flow between them free.
fn places_no_distance_apart(instance: &Instance) -> Option<String> {
    let size = instance.size();
    let distance = instance.distance();
    let pairs = (0..size).flat_map(|from| (from + 1..size).map(move |to| [from, to]));
    let mut pairs = pairs.filter(|&[from, to]| distance[from][to] == 0.0 || distance[to][from] == 0.0);
    let [from, to] = pairs.next()?.map(|node| instance.describe(node));
    let others = match pairs.count() {
        0 => String::new(),
        more => format!(", as it is for {}", counted(more, "more pair")),
    };
    Some(format!(
        "The distance between {from} and {to} is 0{others}, so a link between them costs nothing. If 0 stands for \
         a missing route, give the true distance or a very large one."
    ))
}

/// The node that lies farther from all others than they do from each other, as one with a wrong position does.
fn far_outlier(instance: &Instance) -> Option<usize> {
    /// Among fewer nodes, one is often that far by chance.
    const FEWEST_NODES: usize = 8;
    let distance = instance.distance();
    let others = |node: usize| (0..instance.size()).filter(move |&other| other != node);
    let nearest = |node: usize| others(node).map(|other| distance[node][other]).fold(f64::INFINITY, f64::min);
    let loneliest = least_by(0..instance.size(), |node| -nearest(node)).filter(|_| instance.size() >= FEWEST_NODES)?;
    let gap = nearest(loneliest);
    others(loneliest).all(|from| others(loneliest).all(|to| distance[from][to] < gap)).then_some(loneliest)
}

/// Units are only labels, so they can disagree with the numbers.
fn odd_units(instance: &Instance) -> Vec<String> {
    let (units, factors) = (instance.units(), instance.factors());
    let mut warnings = Vec::new();
    let on_globe = instance.parts().positions.as_ref().filter(|positions| positions.geometry == Geometry::Geographic);
    let is_calculated = instance.size() > 1
        && on_globe.is_some_and(|positions| {
            (1..instance.size()).all(|to| positions.distance(0, to) == instance.distance()[0][to])
        });
    if is_calculated && !units.distance.is_empty() && !units.distance.to_lowercase().starts_with('k') {
        warnings.push(format!(
            "The unit of distance is given as {}, but the distances were calculated from the positions, in kilometres.",
            quoted(&units.distance)
        ));
    }
    if !units.currency.is_empty() && factors.transfer > factors.collection.max(factors.distribution) {
        warnings.push(format!(
            "The rate between hubs, {} {}, is higher than both other rates. It is usually the lowest.",
            trimmed(factors.transfer),
            units.of_rates()
        ));
    }
    warnings
}
