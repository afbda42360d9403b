//! Nodes that must, or must not, be hubs.

use super::{Instance, Network, Question};
use crate::text::{counted, listed, quoted};

/// A message names no more nodes than this.
const MOST_NAMES: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Required,
    Forbidden,
}

/// Both lists are in rising order. The default has no rule.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct HubRules {
    pub required: Vec<usize>,
    pub forbidden: Vec<usize>,
    /// Why a word of the question stands for no node.
    misnamed: Option<String>,
}

impl Instance {
    /// The node of this name, in any letter case, or else of this number. `#4` is always the fourth.
    pub(crate) fn node_called(&self, word: &str) -> Result<usize, String> {
        let word = word.trim();
        if let Some(node) = word.strip_prefix('#').and_then(|digits| self.node_numbered(digits)) {
            return Ok(node);
        }
        let nodes = self.nodes_named(word);
        match nodes[..] {
            [node] => Ok(node),
            [] => self.node_numbered(word).ok_or_else(|| self.no_such_node(word)),
            _ => {
                let numbers = listed(nodes.iter().take(MOST_NAMES).map(|node| format!("#{}", node + 1)), "or");
                Err(format!("{} are called {}; expected {numbers}", counted(nodes.len(), "node"), quoted(word)))
            }
        }
    }

    /// The digits count from 1, and the node from 0.
    fn node_numbered(&self, digits: &str) -> Option<usize> {
        let number: usize = digits.parse().ok()?;
        (1..=self.size()).contains(&number).then(|| number - 1)
    }

    /// The nodes of exactly this name or, where there are none, of this name in any letter case.
    fn nodes_named(&self, word: &str) -> Vec<usize> {
        let names = self.parts().node_names.as_deref().unwrap_or_default();
        let exact: Vec<usize> = (0..names.len()).filter(|&node| names[node] == word).collect();
        if !exact.is_empty() {
            return exact;
        }
        let lower_case = word.to_lowercase();
        (0..names.len()).filter(|&node| names[node].trim().to_lowercase() == lower_case).collect()
    }

    /// The message for a word that stands for no node. Its example is a name that contains the word, if one does.
    fn no_such_node(&self, word: &str) -> String {
        let names = self.parts().node_names.as_deref().unwrap_or_default();
        let lower_case = word.to_lowercase();
        let similar = names.iter().find(|name| name.to_lowercase().contains(&lower_case));
        let example = match similar.or(names.first()) {
            Some(name) => format!("a name such as {}, or ", quoted(name)),
            None => String::new(),
        };
        format!("there is no node {}; expected {example}a number from 1 to {}", quoted(word), self.size())
    }

    /// A word that stands for the node in a list between commas: its name, where that will do.
    pub(crate) fn word_for(&self, node: usize) -> String {
        let label = self.label(node);
        let will_do = !label.contains(',') && !label.trim().is_empty() && self.node_called(&label) == Ok(node);
        if will_do { label } else { format!("#{}", node + 1) }
    }

    /// `Atlanta, Boston and 3 others`.
    pub(crate) fn describe_all(&self, nodes: &[usize]) -> String {
        let others = (nodes.len() > MOST_NAMES).then(|| counted(nodes.len() - MOST_NAMES, "other"));
        listed(nodes.iter().take(MOST_NAMES).map(|&node| self.describe(node)).chain(others), "and")
    }

    /// How the hubs change from one network to another: `Miami for Tampa`, `Denver too`, `Without Atlanta`.
    pub(crate) fn describe_change(&self, old: &Network, new: &Network) -> String {
        let only_in = |own: &Network, other: &Network| -> Vec<usize> {
            own.hubs().into_iter().filter(|&hub| !other.is_hub(hub)).collect()
        };
        let opened = only_in(new, old);
        let closed = only_in(old, new);
        match (&opened[..], &closed[..]) {
            ([], []) => "The same hubs".into(),
            (_, []) => format!("{} too", self.describe_all(&opened)),
            ([], _) => format!("Without {}", self.describe_all(&closed)),
            _ => format!("{} for {}", self.describe_all(&opened), self.describe_all(&closed)),
        }
    }
}

impl HubRules {
    pub(super) fn of(question: &Question, instance: &Instance) -> Self {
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
        let required = nodes(&question.require_hubs, "required");
        let forbidden = nodes(&question.forbid_hubs, "forbidden");
        Self { required, forbidden, misnamed }
    }

    pub fn is_empty(&self) -> bool {
        self.required.is_empty() && self.forbidden.is_empty()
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

    /// The first rule that the network breaks.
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
            None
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
            Some(format!("{asked}, but with {forbidden} forbidden, only {} can be one", counted(left, "node")))
        } else {
            None
        }
    }
}

impl Question {
    /// Gives the node this rule in place of any other, or takes its rule away.
    pub fn set_rule(&mut self, instance: &Instance, node: usize, rule: Option<Rule>) {
        for words in [&mut self.require_hubs, &mut self.forbid_hubs] {
            words.retain(|word| instance.node_called(word) != Ok(node));
        }
        match rule {
            Some(Rule::Required) => self.require_hubs.push(instance.word_for(node)),
            Some(Rule::Forbidden) => self.forbid_hubs.push(instance.word_for(node)),
            None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Parts;

    #[test]
    fn a_name_comes_before_a_number_and_every_node_has_a_word() {
        let names = ["3", "Bath, ME", "Ely", "Ely", "#1"].map(String::from).to_vec();
        let parts = crate::named("cab5-a1-f1").unwrap().parts().clone();
        let instance = Parts { node_names: Some(names), ..parts }.check().unwrap();
        assert_eq!(["3", "2", " bath, me", "#3"].map(|word| instance.node_called(word)), [Ok(0), Ok(1), Ok(1), Ok(2)]);
        assert_eq!(instance.node_called("ely").unwrap_err(), "2 nodes are called “ely”; expected #3 or #4");
        assert!(instance.node_called("bath").unwrap_err().contains("a name such as “Bath, ME”"));
        assert!(instance.node_called("6").unwrap_err().ends_with("a number from 1 to 5"));
        assert_eq!([0, 1, 2, 3, 4].map(|node| instance.word_for(node)), ["3", "#2", "#3", "#4", "#5"]);
    }
}
