//! A network that is set aside, for the next ones to be compared with.

use super::Choice;
use crate::model::{Instance, Network, Objective, Problem, Question, Terms, Traffic};
use crate::text::{amount, count, signed_percent, trimmed};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Pinned {
    /// A result, which keeps the problem that it answered.
    Result(Box<Choice>, Network),
    /// The network that exists. It has one hub for each node, and is priced on whatever the present problem is.
    Today(Network),
}

/// Whether a network of the one means the same on the other.
pub(crate) fn has_same_nodes(one: &Instance, other: &Instance) -> bool {
    let (one, other) = (one.parts(), other.parts());
    let is_named_alike = one.node_names.is_some() && one.node_names == other.node_names;
    one.flow.size() == other.flow.size() && (is_named_alike || one.positions == other.positions)
}

/// What one problem has that another has not, each in a few words.
fn differences(own: &Problem, other: &Problem) -> Vec<String> {
    let instance = own.instance();
    let others = other.instance();
    let demand = |problem: &Problem| problem.terms().changes.flow_scale.unwrap_or(1.0);
    let has_hub_costs = |instance: &Instance| (0..instance.size()).any(|node| instance.fixed_cost(node) > 0.0);
    let hub_costs = match (has_hub_costs(instance), has_hub_costs(others)) {
        (true, true) => "other hub costs",
        (true, false) => "hub costs included",
        (false, _) => "free hubs",
    };
    let rules = match own.rules() {
        rules if rules.is_empty() => "without your rules",
        _ if other.rules().is_empty() => "with your rules",
        _ => "other rules",
    };
    let factors = instance.factors();
    let other_factors = others.factors();
    let has_other_legs =
        (factors.collection, factors.distribution) != (other_factors.collection, other_factors.distribution);
    let has_other_costs = (0..instance.size()).any(|node| instance.fixed_cost(node) != others.fixed_cost(node));
    let has_other_data = own.base().flow() != other.base().flow() || own.base().distance() != other.base().distance();
    let all = [
        (
            own.model().objective != other.model().objective,
            if own.model().is_center() { "longest trip" } else { "least cost" }.into(),
        ),
        (
            own.model().multiple != other.model().multiple,
            if own.model().multiple { "any hub" } else { "one hub each" }.into(),
        ),
        (own.hubs() != other.hubs(), own.hubs().map_or("any number of hubs".into(), |hubs| format!("p = {hubs}"))),
        (own.rules() != other.rules(), rules.into()),
        (factors.transfer != other_factors.transfer, format!("α = {}", trimmed(factors.transfer))),
        (has_other_legs, "other factors".into()),
        (has_other_costs, hub_costs.into()),
        (demand(own) != demand(other), format!("demand at {}%", trimmed(100.0 * demand(own)))),
        (
            instance.capacities() != others.capacities(),
            instance.capacities().map_or("no capacities", |_| "other capacities").into(),
        ),
        (has_other_data, "other data".into()),
    ];
    all.into_iter().filter(|(differs, _)| *differs).map(|(_, words)| words).collect()
}

/// Today's network has one hub for each node, and owes nothing to the rules or to a number of hubs.
pub(crate) fn problem_of_today(present: &Problem) -> Option<Problem> {
    let question = Question { objective: present.model().objective, ..Question::default() };
    Problem::new(present.base().clone(), Terms { changes: present.terms().changes.clone(), hubs: None, question }).ok()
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

    /// `Pinned: one hub each`, which says how its problem differs from the present one.
    pub fn title(&self, present: &Problem) -> String {
        match self {
            Self::Today(_) => match present.terms().changes.flow_scale.filter(|&scale| scale != 1.0) {
                Some(scale) => format!("Today's network, with demand at {}%", trimmed(100.0 * scale)),
                None => "Today's network".into(),
            },
            Self::Result(choice, _) => match differences(&choice.problem, present) {
                words if words.is_empty() => "Pinned".into(),
                words => format!("Pinned: {}", words.join(", ")),
            },
        }
    }

    /// The same for the present network.
    pub fn title_of_present(&self, present: &Problem) -> String {
        let words = if let Self::Result(choice, _) = self { differences(present, &choice.problem) } else { Vec::new() };
        if words.is_empty() { "Now".into() } else { format!("Now: {}", words.join(", ")) }
    }
}

/// By how much a figure is more than another: `+5.8%`.
pub(crate) fn change(now: f64, before: f64) -> String {
    match now / before - 1.0 {
        _ if now == before => "same".into(),
        share if share.abs() < 1e-9 => "same".into(),
        share if share.abs() < 0.00005 => "nearly same".into(),
        share if share.is_finite() => signed_percent(share),
        _ => "–".into(),
    }
}

impl Objective {
    pub(crate) fn of(self, traffic: &Traffic) -> f64 {
        match self {
            Self::Cost => traffic.cost.total(),
            Self::LongestTrip => traffic.longest.length,
        }
    }
}

/// Each figure's name, and then it for the pinned network, for the present one, and as a change.
pub(crate) fn figures(pinned: &Traffic, now: &Traffic) -> Vec<(&'static str, [String; 3])> {
    let row = |name, figure: fn(&Traffic) -> f64| {
        (name, [amount(figure(pinned)), amount(figure(now)), change(figure(now), figure(pinned))])
    };
    let hubs = [pinned, now].map(|traffic| traffic.hubs.len());
    let more = match hubs[1].cmp(&hubs[0]) {
        std::cmp::Ordering::Less => format!("−{}", hubs[0] - hubs[1]),
        std::cmp::Ordering::Equal => "same".into(),
        std::cmp::Ordering::Greater => format!("+{}", hubs[1] - hubs[0]),
    };
    vec![
        row("Total cost", |traffic| traffic.cost.total()),
        row("Transport", |traffic| traffic.cost.total() - traffic.cost.hubs),
        row("Hub costs", |traffic| traffic.cost.hubs),
        row("Longest trip", |traffic| traffic.longest.length),
        ("Hubs", [count(hubs[0]), count(hubs[1]), more]),
    ]
}

/// What changes from the pinned network to the present one.
pub(crate) fn story(instance: &Instance, pinned: &Network, now: &Network, moved: Option<usize>) -> String {
    let only_in = |own: &Network, other: &Network| -> Vec<usize> {
        own.hubs().into_iter().filter(|&hub| !other.is_hub(hub)).collect()
    };
    let changes = [("Opens", only_in(now, pinned)), ("Closes", only_in(pinned, now))];
    let changes = changes.into_iter().filter(|(_, hubs)| !hubs.is_empty());
    let mut words: Vec<String> =
        changes.map(|(verb, hubs)| format!("{verb} {}.", instance.describe_all(&hubs))).collect();
    words.extend(words.is_empty().then(|| "The hubs are the same.".into()));
    words.extend(moved.map(|moved| format!("Nodes that change their hub: {}.", count(moved))));
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Changes;
    use crate::state::Source;

    #[test]
    fn a_title_says_what_was_different() {
        let base = std::sync::Arc::new(crate::named("cab5-a0.4-f100").unwrap());
        let source = Source::Packed("".into());
        let choice = Choice::new(source, base.clone(), Terms::default()).unwrap();
        let pinned = Pinned::Result(choice.into(), Network::built(vec![0; 5]));
        let question = Question { multiple: true, require_hubs: vec!["2".into()], ..Question::default() };
        let changes = Changes { flow_scale: Some(1.5), ..Changes::default() };
        let present = Problem::new(base, Terms { question, changes, hubs: None }).unwrap();
        assert_eq!(pinned.title(&present), "Pinned: one hub each, without your rules, demand at 100%");
        assert_eq!(pinned.title_of_present(&present), "Now: any hub, with your rules, demand at 150%");
        // Today's network meets the new demand, with one hub for each node.
        let today = Pinned::Today(Network::built(vec![0; 5]));
        assert_eq!(today.title(&present), "Today's network, with demand at 150%");
        let today = today.problem(&present).unwrap();
        assert!(!today.model().multiple && (today.instance().total_flow() - 1.5).abs() < 1e-9);
    }
}
