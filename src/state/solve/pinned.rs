//! A network that is set aside, for the next ones to be compared with.

use crate::model::{Instance, Network, Objective, Problem, Specification, Traffic};
use crate::state::Choice;
use crate::text::{LEAST_CHANGE, amount, count, counted, percent, signed_percent, trimmed};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Pinned {
    /// A result, which keeps the problem that it answered.
    Result(Box<Choice>, Network),
    /// The network that exists. It has one hub for each node, and is priced on whatever the present problem is.
    Today(Network),
}

/// How far the search has come whose network is set against the pinned one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    /// The network on the screen is a random or a first one, which says nothing about the problem.
    NotStarted,
    Unfinished,
    Finished,
}

impl Search {
    /// What the present network is called.
    pub fn title(self) -> &'static str {
        match self {
            Self::NotStarted => "Starting network",
            Self::Unfinished => "Best so far",
            Self::Finished => "New result",
        }
    }
}

/// Whether a network of the one means the same on the other.
pub(crate) fn has_same_nodes(one: &Instance, other: &Instance) -> bool {
    let (one, other) = (one.parts(), other.parts());
    let is_named_alike = one.node_names.is_some() && one.node_names == other.node_names;
    one.flow.size() == other.flow.size() && (is_named_alike || one.positions == other.positions)
}

/// What one problem has that another has not, each in a few words.
fn differences(own: &Problem, other: &Problem) -> Vec<String> {
    [differences_in_question(own, other), differences_in_numbers(own, other)].concat()
}

/// In the model, the number of hubs and the rules.
fn differences_in_question(own: &Problem, other: &Problem) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    if own.model().objective != other.model().objective {
        words.push(own.model().objective.label().to_lowercase());
    }
    if own.model().allocation != other.model().allocation {
        words.push(own.model().allocation.label().to_lowercase());
    }
    if own.hub_count() != other.hub_count() {
        words.push(own.hub_count().map_or("any number of hubs".into(), |hubs| counted(hubs, "hub")));
    }
    if own.rules() != other.rules() {
        let rules = match (own.rules().is_empty(), other.rules().is_empty()) {
            (true, _) => "without your rules",
            (false, true) => "with your rules",
            (false, false) => "other rules",
        };
        words.push(rules.into());
    }
    words
}

/// In the instance and the changes to it.
fn differences_in_numbers(own: &Problem, other: &Problem) -> Vec<String> {
    let instance = own.instance();
    let others = other.instance();
    let factors = instance.factors();
    let other_factors = others.factors();
    let demand = |problem: &Problem| problem.specification().changes.flow_scale.unwrap_or(1.0);
    let has_hub_costs = |instance: &Instance| (0..instance.size()).any(|node| instance.fixed_cost(node) > 0.0);
    let mut words: Vec<String> = Vec::new();
    if factors.transfer != other_factors.transfer {
        words.push(format!("α = {}", trimmed(factors.transfer)));
    }
    if factors.collection != other_factors.collection || factors.distribution != other_factors.distribution {
        words.push("other factors".into());
    }
    if (0..instance.size()).any(|node| instance.fixed_cost(node) != others.fixed_cost(node)) {
        let hub_costs = match (has_hub_costs(instance), has_hub_costs(others)) {
            (true, true) => "other hub costs",
            (true, false) => "hub costs included",
            (false, _) => "free hubs",
        };
        words.push(hub_costs.into());
    }
    if demand(own) != demand(other) {
        words.push(format!("demand at {}%", trimmed(100.0 * demand(own))));
    }
    if instance.capacities() != others.capacities() {
        words.push(if instance.capacities().is_some() { "other capacities" } else { "no capacities" }.into());
    }
    if own.base().flow() != other.base().flow() || own.base().distance() != other.base().distance() {
        words.push("other data".into());
    }
    words
}

/// Today's network has one hub for each node, and owes nothing to the rules or to a number of hubs.
pub(crate) fn problem_of_today(present: &Problem) -> Option<Problem> {
    let Specification { changes, objective, .. } = present.specification().clone();
    Problem::specified(present.base().clone(), Specification { changes, objective, ..Specification::default() }).ok()
}

impl Pinned {
    pub fn network(&self) -> &Network {
        let (Self::Result(_, network) | Self::Today(network)) = self;
        network
    }

    /// The problem that it is priced on.
    pub fn problem(&self, present: &Problem) -> Option<Problem> {
        match self {
            Self::Result(choice, _) => Some(choice.problem.clone()),
            Self::Today(_) => problem_of_today(present),
        }
    }

    /// `Pinned result: single allocation`, which says how its problem differs from the present one.
    pub fn title(&self, present: &Problem) -> String {
        match self {
            Self::Today(_) => match present.specification().changes.flow_scale.filter(|&scale| scale != 1.0) {
                Some(scale) => format!("Today's network, with demand at {}%", trimmed(100.0 * scale)),
                None => "Today's network".into(),
            },
            Self::Result(choice, _) => match differences(&choice.problem, present) {
                words if words.is_empty() => "Pinned result".into(),
                words => format!("Pinned result: {}", words.join(", ")),
            },
        }
    }

    /// The same for the present network.
    pub fn title_of_present(&self, present: &Problem, search: Search) -> String {
        let words = if let Self::Result(choice, _) = self { differences(present, &choice.problem) } else { Vec::new() };
        if words.is_empty() { search.title().into() } else { format!("{}: {}", search.title(), words.join(", ")) }
    }
}

/// By how much a figure is more than another: `+5.8%`.
pub(crate) fn change(now: f64, before: f64) -> String {
    match now / before - 1.0 {
        _ if now == before => "none".into(),
        share if share.abs() < 1e-9 => "none".into(),
        share if share.abs() < LEAST_CHANGE => "almost none".into(),
        share if share.is_finite() => signed_percent(share),
        _ => "–".into(),
    }
}

/// `This network costs 5.80% more.` `None` where [`change`] gives no figure.
pub(crate) fn change_in_words(objective: Objective, now: f64, before: f64) -> Option<String> {
    let share = Some(now / before - 1.0).filter(|share| share.is_finite() && share.abs() >= LEAST_CHANGE)?;
    let size = percent(share.abs(), 2);
    Some(match (objective, share > 0.0) {
        (Objective::Cost, true) => format!("This network costs {size} more."),
        (Objective::Cost, false) => format!("This network costs {size} less."),
        (Objective::LongestTrip, true) => format!("This network's longest trip is {size} longer."),
        (Objective::LongestTrip, false) => format!("This network's longest trip is {size} shorter."),
    })
}

/// Each figure's name, and then it for the pinned network, for the present one, and as a change.
pub(crate) fn figures(pinned: &Traffic, now: &Traffic) -> Vec<(&'static str, [String; 3])> {
    let row = |name, figure: fn(&Traffic) -> f64| {
        (name, [amount(figure(pinned)), amount(figure(now)), change(figure(now), figure(pinned))])
    };
    let hubs = [pinned, now].map(|traffic| traffic.hubs.len());
    let more = match hubs[1].cmp(&hubs[0]) {
        std::cmp::Ordering::Less => format!("−{}", hubs[0] - hubs[1]),
        std::cmp::Ordering::Equal => "none".into(),
        std::cmp::Ordering::Greater => format!("+{}", hubs[1] - hubs[0]),
    };
    vec![
        row("Total cost", |traffic| traffic.cost.total()),
        row("Transport", |traffic| traffic.cost.total() - traffic.cost.hubs),
        row("Hub costs", |traffic| traffic.cost.hubs),
        row("Longest weighted trip", |traffic| traffic.longest.length),
        ("Hubs", [count(hubs[0]), count(hubs[1]), more]),
    ]
}

/// What changes from the pinned network to the present one.
pub(crate) fn story(instance: &Instance, pinned: &Network, now: &Network, moved: Option<usize>) -> String {
    let only_in = |own: &Network, other: &Network| -> Vec<usize> {
        own.hubs().into_iter().filter(|&hub| !other.is_hub(hub)).collect()
    };
    let changes = [("opens", only_in(now, pinned)), ("closes", only_in(pinned, now))];
    let changes = changes.iter().filter(|(_, hubs)| !hubs.is_empty());
    let changes: Vec<String> = changes.map(|(verb, hubs)| format!("{verb} {}", instance.describe_all(hubs))).collect();
    let mut words = vec![match changes.is_empty() {
        true => "Both networks have the same hubs.".into(),
        false => format!("The new network {}.", changes.join(", and ")),
    }];
    words.extend(moved.map(|moved| match moved {
        0 => "No node changes its hub.".into(),
        1 => "1 node changes its hub.".into(),
        _ => format!("{} nodes change their hub.", count(moved)),
    }));
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Allocation, Changes};
    use crate::state::Source;

    #[test]
    fn a_sentence_says_which_way_a_difference_goes() {
        let words = |objective, now| change_in_words(objective, now, 200.0);
        assert_eq!(words(Objective::Cost, 201.0).unwrap(), "This network costs 0.50% more.");
        assert_eq!(words(Objective::LongestTrip, 199.0).unwrap(), "This network's longest trip is 0.50% shorter.");
        assert_eq!([words(Objective::Cost, 200.001), change_in_words(Objective::Cost, 1.0, 0.0)], [None, None]);
    }

    #[test]
    fn a_title_says_what_was_different() {
        let base = std::sync::Arc::new(crate::named("cab5-a0.4-f100").unwrap());
        let source = Source::Packed("".into());
        let choice = Choice::new(source, base.clone(), Specification::default()).unwrap();
        let pinned = Pinned::Result(choice.into(), Network::built(vec![0; 5]));
        let changes = Changes { flow_scale: Some(1.5), ..Changes::default() };
        let present = Problem::specified(base, Specification { changes, ..Specification::default() }).unwrap();
        let present = present.allocation(Allocation::Multiple).require([1]);
        assert_eq!(pinned.title(&present), "Pinned result: single allocation, without your rules, demand at 100%");
        let title = |search: Search| pinned.title_of_present(&present, search);
        assert_eq!(title(Search::Finished), "New result: multiple allocation, with your rules, demand at 150%");
        assert!(title(Search::Unfinished).starts_with("Best so far: multiple allocation"));
        // Today's network meets the new demand, with one hub for each node.
        let today = Pinned::Today(Network::built(vec![0; 5]));
        assert_eq!(today.title(&present), "Today's network, with demand at 150%");
        let today = today.problem(&present).unwrap();
        assert!(today.model().allocation == Allocation::Single && (today.instance().total_flow() - 1.5).abs() < 1e-9);
    }
}
