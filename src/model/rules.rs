//! Nodes that must, or must not, be hubs, and how far a hub may be from the nodes that it serves.

use super::{Instance, Network, Reach, Specification};
use crate::order::{put_first, sort_by_number};
use crate::text::{counted, listed};

/// A message names no more nodes than this.
const MOST_NAMES: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Required,
    Forbidden,
}

/// Both lists are in rising order. Where only some nodes are allowed, the others are forbidden. The default has no rule.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct HubRules {
    pub required: Vec<usize>,
    pub forbidden: Vec<usize>,
    pub reach: Reach,
    /// Why a word in a rule stands for no node.
    misnamed: Option<String>,
}

impl Instance {
    /// `Atlanta, Boston and 3 others`.
    pub(crate) fn describe_all(&self, nodes: &[usize]) -> String {
        self.describe_up_to(nodes, MOST_NAMES)
    }

    /// The same with more names, for a text on which a decision rests.
    pub(crate) fn describe_fully(&self, nodes: &[usize]) -> String {
        self.describe_up_to(nodes, 3 * MOST_NAMES)
    }

    fn describe_up_to(&self, nodes: &[usize], most: usize) -> String {
        let others = (nodes.len() > most).then(|| counted(nodes.len() - most, "other"));
        listed(nodes.iter().take(most).map(|&node| self.describe(node)).chain(others), "and")
    }

    /// How the hubs change from one network to another: `Miami instead of Tampa`, `Add Denver`, `Close Atlanta`.
    pub(crate) fn describe_change(&self, old: &Network, new: &Network) -> String {
        let only_in = |own: &Network, other: &Network| -> Vec<usize> {
            own.hubs().into_iter().filter(|&hub| !other.is_hub(hub)).collect()
        };
        let opened = only_in(new, old);
        let closed = only_in(old, new);
        match (&opened[..], &closed[..]) {
            ([], []) => "The same hubs".into(),
            (_, []) => format!("Add {}", self.describe_all(&opened)),
            ([], _) => format!("Close {}", self.describe_all(&closed)),
            _ => format!("{} instead of {}", self.describe_all(&opened), self.describe_all(&closed)),
        }
    }
}

impl HubRules {
    pub(super) fn of(spec: &Specification, instance: &Instance) -> Self {
        let mut misnamed = None;
        let mut nodes = |words: &[String], kind: &str| {
            let mut nodes = Vec::new();
            for word in words.iter().filter(|word| !word.trim().is_empty()) {
                match instance.node_called(word) {
                    Ok(node) => nodes.push(node),
                    Err(cause) => misnamed = Some(format!("among the {kind} hubs, {cause}")),
                }
            }
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        };
        let required = nodes(&spec.require_hubs, "required");
        let mut forbidden = nodes(&spec.forbid_hubs, "forbidden");
        let allowed = nodes(&spec.allow_hubs, "allowed");
        if !allowed.is_empty() {
            let is_ruled_out =
                |node: &usize| allowed.binary_search(node).is_err() || forbidden.binary_search(node).is_ok();
            forbidden = (0..instance.size()).filter(is_ruled_out).collect();
        }
        Self { required, forbidden, reach: Reach(spec.max_spoke), misnamed }
    }

    pub fn is_empty(&self) -> bool {
        self.required.is_empty() && self.forbidden.is_empty() && !self.reach.is_limited()
    }

    pub fn requires(&self, node: usize) -> bool {
        self.required.binary_search(&node).is_ok()
    }

    pub fn forbids(&self, node: usize) -> bool {
        self.forbidden.binary_search(&node).is_ok()
    }

    pub fn at(&self, node: usize) -> Option<Rule> {
        if self.requires(node) {
            Some(Rule::Required)
        } else if self.forbids(node) {
            Some(Rule::Forbidden)
        } else {
            None
        }
    }

    /// The nodes that may be hubs. `limited` says that a hub must hold its own flow.
    pub fn candidates(&self, instance: &Instance, hub_count: Option<usize>, limited: bool) -> Vec<usize> {
        let is_settled = hub_count == Some(self.required.len());
        let is_allowed = |node: usize| if is_settled { self.requires(node) } else { !self.forbids(node) };
        (0..instance.size()).filter(|&node| is_allowed(node) && (!limited || instance.can_be_hub(node))).collect()
    }

    /// Sorts possible hubs so that any first few hold as much flow as the rules allow: the required ones, and then the
    /// others by falling capacity.
    pub fn sort_largest_first(&self, instance: &Instance, hubs: &mut [usize]) {
        sort_by_number(hubs, |&hub| -instance.capacity(hub));
        put_first(hubs, |&hub| self.requires(hub));
    }

    /// The first rule for a node that the network breaks.
    pub fn broken_by(&self, network: &Network) -> Option<(usize, Rule)> {
        if let Some(&closed) = self.required.iter().find(|&&node| !network.is_hub(node)) {
            return Some((closed, Rule::Required));
        }
        let &open = self.forbidden.iter().find(|&&node| network.is_hub(node))?;
        Some((open, Rule::Forbidden))
    }

    /// Why the rules make no sense, whatever the number of hubs.
    pub fn fault(&self, instance: &Instance) -> Option<String> {
        if let Some(cause) = &self.misnamed {
            Some(cause.clone())
        } else if let Some(&node) = self.required.iter().find(|&&node| self.forbids(node)) {
            Some(format!("{} is both required and forbidden as a hub", instance.describe(node)))
        } else if self.forbidden.len() == instance.size() {
            Some("every node is forbidden as a hub".into())
        } else {
            let limit = self.reach.0.filter(|limit| !(0.0..=f64::MAX).contains(limit))?;
            Some(format!("max-spoke is {limit}; expected a number from 0 up"))
        }
    }

    /// Why the rules do not go with this number of hubs.
    pub fn clash(&self, instance: &Instance, hubs: usize) -> Option<String> {
        let asked = format!("the problem asks for exactly {}", counted(hubs, "hub"));
        let left = instance.size() - self.forbidden.len();
        if self.required.len() > hubs {
            Some(format!(
                "{asked}, but {} are required: {}",
                self.required.len(),
                instance.describe_all(&self.required)
            ))
        } else if left < hubs {
            let forbidden = instance.describe_all(&self.forbidden);
            Some(format!("{asked}, but with {forbidden} forbidden, only {} can be a hub", counted(left, "node")))
        } else {
            None
        }
    }
}

impl Specification {
    /// Gives the node this rule in place of any other, or takes its rule away.
    pub(crate) fn set_rule(&mut self, instance: &Instance, node: usize, rule: Option<Rule>) {
        for words in [&mut self.require_hubs, &mut self.forbid_hubs] {
            words.retain(|word| instance.node_called(word) != Ok(node));
        }
        let is_left_out =
            !self.allow_hubs.is_empty() && self.allow_hubs.iter().all(|word| instance.node_called(word) != Ok(node));
        if is_left_out && rule != Some(Rule::Forbidden) {
            self.allow_hubs.push(instance.word_for(node));
        }
        match rule {
            Some(Rule::Required) => self.require_hubs.push(instance.word_for(node)),
            Some(Rule::Forbidden) => self.forbid_hubs.push(instance.word_for(node)),
            None => {}
        }
    }
}
