//! Each model's variables and rows. [`super::Statement`] says the same in symbols and words, under the same names.

use super::program::{Program, Sense, Term};
use crate::error::{Error, Result};
use crate::model::{Allocation, Horizon, Instance, Objective, Problem};
use crate::text::grouped;

/// A larger model makes a file of hundreds of megabytes, which no solver gets far with.
const MOST_VARIABLES: usize = 1_200_000;
/// Under multiple allocation, at least one route in so many is usually worth a variable.
const MAX_OVERESTIMATE: f64 = 40.0;

/// A count without building. Under multiple allocation, most of these routes turn out to be of no use.
pub(super) fn most_variables(problem: &Problem) -> f64 {
    if let Some(horizon) = problem.horizon() {
        return horizon
            .periods
            .iter()
            .map(|period| most_variables(&period.problem) + 2.0 * horizon.size() as f64)
            .sum();
    }
    let instance = problem.instance();
    let model = problem.model();
    let size = instance.size() as f64;
    let with_flow = |flows: &[f64]| flows.iter().filter(|&&flow| flow > 0.0).count() as f64;
    match (model.allocation, model.objective) {
        (Allocation::Single, Objective::Cost) => size * size * (1.0 + with_flow(instance.outflow())),
        (Allocation::Single, Objective::LongestTrip) => size * size + 2.0 * size + 1.0,
        (Allocation::Multiple, Objective::Cost) => {
            size + with_flow(instance.flow().values()) * size * (size + 1.0) / 2.0
        }
        (Allocation::Multiple, Objective::LongestTrip) => size + 1.0 + size * size * size * (size + 1.0) / 2.0,
    }
}

/// [`most_variables`] may overstate the count by this factor.
fn sparseness(problem: &Problem) -> f64 {
    match problem.model().allocation {
        Allocation::Single => 1.0,
        Allocation::Multiple => MAX_OVERESTIMATE,
    }
}

fn too_large(problem: &Problem) -> Error {
    let about = if sparseness(problem) > 1.0 { "up to " } else { "" };
    Error::invalid(format!(
        "this model would have {about}{} variables, which is too many to be useful; Hublab writes at most {}. \
         Use fewer nodes{}",
        grouped(most_variables(problem), 0),
        grouped(MOST_VARIABLES as f64, 0),
        if problem.period_count() > 1 { " or fewer periods" } else { "" }
    ))
}

pub(super) fn build(problem: &Problem) -> Result<Program> {
    // A model without a solution is still a model, so its capacities are not checked.
    problem.check()?;
    if most_variables(problem) > MOST_VARIABLES as f64 * sparseness(problem) {
        return Err(too_large(problem));
    }
    let mut program = Program::new(problem);
    match problem.horizon() {
        Some(horizon) => add_periods(&mut program, horizon),
        None => add_network(&mut program, problem).map(drop),
    }
    .ok_or_else(|| too_large(problem))?;
    Ok(program)
}

/// A network for each period, and a variable for each hub that opens or closes. `None` where that is too much.
fn add_periods(program: &mut Program, horizon: &Horizon) -> Option<()> {
    let mut hubs_before: Option<Vec<usize>> = None;
    for period in &horizon.periods {
        program.begin_period(period.weight);
        let hubs = add_network(program, &period.problem)?;
        for (node, &hub) in hubs.iter().enumerate() {
            // The first period is not discounted.
            let (opening, closing) = horizon.costs_of_change(0, node);
            let opens = program.continuous("opens", &[node], opening);
            let closes = program.continuous("closes", &[node], closing);
            let mut terms = vec![(1.0, hub), (-1.0, opens), (1.0, closes)];
            terms.extend(hubs_before.as_ref().map(|before| (-1.0, before[node])));
            let is_open_today = hubs_before.is_none() && horizon.open_today.contains(&node);
            program.row("change", &[node], terms, Sense::Equal, f64::from(is_open_today));
        }
        hubs_before = Some(hubs);
    }
    Some(())
}

/// Gives each node's variable for being a hub. `None` where the variables are too many.
fn add_network(program: &mut Program, problem: &Problem) -> Option<Vec<usize>> {
    let instance = problem.instance();
    let model = problem.model();
    let longest = match model.objective {
        Objective::Cost => None,
        Objective::LongestTrip => Some(program.continuous("longest", &[], 1.0)),
    };
    let price = |cost: f64| if model.objective.counts_costs() { cost } else { 0.0 };
    let own_cost = |hub: usize| match model.allocation {
        Allocation::Single => instance.fixed_cost(hub) + instance.access_cost(hub, hub),
        Allocation::Multiple => instance.fixed_cost(hub),
    };
    let hubs: Vec<usize> =
        (0..instance.size()).map(|hub| program.binary("hub", &[hub], price(own_cost(hub)))).collect();
    match model.allocation {
        Allocation::Single => {
            let goes = add_allocation(program, instance, &hubs, price);
            add_reach(program, problem, &goes);
            match longest {
                Some(longest) => add_radii(program, instance, &goes, longest),
                None => add_transfers(program, instance, &goes),
            }
        }
        Allocation::Multiple => add_routes(program, instance, &hubs, longest)?,
    }
    add_counts(program, problem, &hubs);
    Some(hubs)
}

fn ones(variables: impl IntoIterator<Item = usize>) -> Vec<Term> {
    variables.into_iter().map(|variable| (1.0, variable)).collect()
}

/// The number of hubs, and the user's rules.
fn add_counts(program: &mut Program, problem: &Problem, hubs: &[usize]) {
    match problem.hub_count() {
        Some(count) => program.row("hubs", &[], ones(hubs.to_vec()), Sense::Equal, count as f64),
        // Where every node needs a hub, it follows that there is one.
        None if !problem.model().allocation.assigns_spokes() => {
            program.row("hubs", &[], ones(hubs.to_vec()), Sense::AtLeast, 1.0)
        }
        None => {}
    }
    for &node in &problem.rules().required {
        program.row("required", &[node], ones([hubs[node]]), Sense::Equal, 1.0);
    }
    for &node in &problem.rules().forbidden {
        program.row("forbidden", &[node], ones([hubs[node]]), Sense::Equal, 0.0);
    }
}

/// Gives `goes[node][hub]`, where a node that goes to itself is a hub.
fn add_allocation(
    program: &mut Program,
    instance: &Instance,
    hubs: &[usize],
    price: impl Fn(f64) -> f64,
) -> Vec<Vec<usize>> {
    let nodes = || 0..instance.size();
    let mut variable = |node: usize, hub: usize| {
        if node == hub {
            hubs[hub]
        } else {
            program.binary("goes", &[node, hub], price(instance.access_cost(node, hub)))
        }
    };
    let goes: Vec<Vec<usize>> = nodes().map(|node| nodes().map(|hub| variable(node, hub)).collect()).collect();
    for (node, own) in goes.iter().enumerate() {
        program.row("one_hub", &[node], ones(own.clone()), Sense::Equal, 1.0);
        for hub in nodes().filter(|&hub| hub != node) {
            program.row("is_open", &[node, hub], vec![(1.0, own[hub]), (-1.0, hubs[hub])], Sense::AtMost, 0.0);
        }
    }
    for (hub, capacity) in instance.capacities().unwrap_or_default().iter().enumerate() {
        // A capacity beyond all flow would only trouble a solver's arithmetic.
        let capacity = capacity.min(instance.total_flow());
        let load = |node: usize| instance.outflow()[node] - if node == hub { capacity } else { 0.0 };
        program.row(
            "capacity",
            &[hub],
            nodes().map(|node| (load(node), goes[node][hub])).collect(),
            Sense::AtMost,
            0.0,
        );
    }
    goes
}

/// No node goes to a hub that is out of its reach.
fn add_reach(program: &mut Program, problem: &Problem, goes: &[Vec<usize>]) {
    for (node, own) in goes.iter().enumerate() {
        let far_hubs = (0..own.len()).filter(|&hub| !problem.rules().reach.allows(problem.instance(), node, hub));
        let terms = ones(far_hubs.map(|hub| own[hub]));
        if !terms.is_empty() {
            program.row("max_spoke", &[node], terms, Sense::Equal, 0.0);
        }
    }
}

/// For each origin, a transportation problem from its hub to those of its destinations.
fn add_transfers(program: &mut Program, instance: &Instance, goes: &[Vec<usize>]) {
    let nodes = || 0..instance.size();
    for (origin, &sent) in instance.outflow().iter().enumerate().filter(|(_, sent)| **sent > 0.0) {
        let mut variable = |first: usize, second: usize| {
            let cost = sent * instance.legs([origin, first, second, origin])[1];
            program.continuous("transfer", &[origin, first, second], cost)
        };
        let transfers: Vec<Vec<usize>> =
            nodes().map(|first| nodes().map(|second| variable(first, second)).collect()).collect();
        for hub in nodes() {
            let leaving = [ones(transfers[hub].clone()), vec![(-1.0, goes[origin][hub])]].concat();
            program.row("leaves", &[origin, hub], leaving, Sense::Equal, 0.0);
            let mut arriving = ones(transfers.iter().map(|from| from[hub]));
            arriving.extend(nodes().map(|to| (-instance.flow()[origin][to] / sent, goes[to][hub])));
            program.row("arrives", &[origin, hub], arriving, Sense::Equal, 0.0);
        }
    }
}

/// The longest trip from each hub's longest way in and longest way out.
fn add_radii(program: &mut Program, instance: &Instance, goes: &[Vec<usize>], longest: usize) {
    let nodes = || 0..instance.size();
    let inward: Vec<usize> = nodes().map(|hub| program.continuous("way_in", &[hub], 0.0)).collect();
    let outward: Vec<usize> = nodes().map(|hub| program.continuous("way_out", &[hub], 0.0)).collect();
    for (node, hub) in nodes().flat_map(|node| nodes().map(move |hub| (node, hub))) {
        let [way_in, _, way_out] = instance.legs([node, hub, hub, node]);
        for (kind, radius, way) in [("reach_in", inward[hub], way_in), ("reach_out", outward[hub], way_out)] {
            program.row(kind, &[node, hub], vec![(1.0, radius), (-way, goes[node][hub])], Sense::AtLeast, 0.0);
        }
    }
    for (first, second) in nodes().flat_map(|first| nodes().map(move |second| (first, second))) {
        let transfer = instance.legs([first, first, second, second])[1];
        let mut terms = vec![(1.0, longest), (-1.0, inward[first]), (-1.0, outward[second])];
        if first == second {
            terms.push((-2.0 * transfer, goes[first][first]));
        } else {
            terms.extend([first, second].map(|hub| (-transfer, goes[hub][hub])));
        }
        program.row("trip", &[first, second], terms, Sense::AtLeast, -transfer);
    }
}

/// A trip's first and second hub, and its length through them.
struct Route {
    first: usize,
    second: usize,
    length: f64,
}

/// The routes from one node to another that are shorter than any other through the same hubs.
fn useful_routes(instance: &Instance, from: usize, to: usize) -> Vec<Route> {
    let route =
        |first: usize, second: usize| Route { first, second, length: instance.trip([from, first, second, to]).length };
    // The routes through one hub come first, so `routes[hub]` is that through this hub alone.
    let mut routes: Vec<Route> = (0..instance.size()).map(|hub| route(hub, hub)).collect();
    for a in 0..instance.size() {
        for b in 0..a {
            let forth = route(a, b);
            let back = route(b, a);
            let shorter = if forth.length <= back.length { forth } else { back };
            if shorter.length < routes[a].length.min(routes[b].length) {
                routes.push(shorter);
            }
        }
    }
    routes
}

/// A variable for each route that each flow could take. `None` where those are too many.
fn add_routes(program: &mut Program, instance: &Instance, hubs: &[usize], longest: Option<usize>) -> Option<()> {
    let nodes = || 0..instance.size();
    let pairs = nodes().flat_map(|from| nodes().map(move |to| (from, to)));
    for (from, to) in pairs.filter(|&(from, to)| longest.is_some() || instance.flow()[from][to] > 0.0) {
        let weight = if longest.is_some() { 0.0 } else { instance.flow()[from][to] };
        let mut through: Vec<Vec<Term>> = hubs.iter().map(|&hub| vec![(-1.0, hub)]).collect();
        let mut lengths: Vec<Term> = Vec::new();
        for Route { first, second, length } in useful_routes(instance, from, to) {
            let route = program.continuous("way", &[from, first, second, to], weight * length);
            through[first].push((1.0, route));
            if second != first {
                through[second].push((1.0, route));
            }
            lengths.push((-length, route));
        }
        program.row("travels", &[from, to], ones(lengths.iter().map(|&(_, route)| route)), Sense::Equal, 1.0);
        for (hub, terms) in through.into_iter().enumerate() {
            program.row("is_open", &[from, to, hub], terms, Sense::AtMost, 0.0);
        }
        if let Some(longest) = longest {
            program.row("trip", &[from, to], [vec![(1.0, longest)], lengths].concat(), Sense::AtLeast, 0.0);
        }
        if program.variables.len() > MOST_VARIABLES {
            return None;
        }
    }
    Some(())
}
