//! Which node a label in a table stands for.

use std::collections::HashMap;

use crate::formats::label::{LEAST_LIKENESS, LONGEST_SLIP};
use crate::formats::label::{folded, key};
use crate::model::{Instance, marked_id};
use crate::text::{count, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Id,
    Name,
    Position,
    /// As in `#4` and `id:4`, which leave no doubt.
    Marked,
}

/// The nodes by one kind of label.
struct Index {
    kind: Kind,
    as_written: HashMap<String, usize>,
    /// `None` where several nodes share the key.
    by_key: HashMap<String, Option<usize>>,
}

impl Index {
    fn new(kind: Kind, labels: impl Iterator<Item = String>) -> Self {
        let mut index = Self { kind, as_written: HashMap::new(), by_key: HashMap::new() };
        for (label, node) in labels.zip(0..).filter(|(label, _)| !label.is_empty()) {
            index.by_key.entry(key(&label)).and_modify(|shared| *shared = None).or_insert(Some(node));
            index.as_written.insert(label, node);
        }
        index
    }

    fn of(kind: Kind, instance: &Instance) -> Self {
        let label = |node: usize| match kind {
            Kind::Id => instance.id(node).unwrap_or_default().into(),
            Kind::Name => instance.label(node),
            Kind::Position => (node + 1).to_string(),
            Kind::Marked => format!("#{}", node + 1),
        };
        Self::new(kind, (0..instance.size()).map(label))
    }

    fn find(&self, label: &str) -> Option<usize> {
        self.as_written.get(label).copied().or_else(|| *self.by_key.get(&key(label))?)
    }
}

pub(super) struct Directory {
    /// The first that knows a label decides.
    indexes: Vec<Index>,
    /// What a cell should hold, for messages.
    pub expected: String,
}

impl Directory {
    /// For a column that is known to hold one kind of label.
    pub fn by(kind: Kind, instance: &Instance) -> Self {
        Self { indexes: vec![Index::of(kind, instance)], expected: expected(&[kind], instance) }
    }

    /// Ids come first, and then names. A number is a position only where no such number is another node's id or name.
    pub fn for_users(instance: &Instance) -> Self {
        let parts = instance.parts();
        let own = [(Kind::Id, &parts.node_ids), (Kind::Name, &parts.node_names)];
        let mut kinds: Vec<Kind> = own.iter().filter(|(_, labels)| labels.is_some()).map(|&(kind, _)| kind).collect();
        let mut indexes: Vec<Index> = kinds.iter().map(|&kind| Index::of(kind, instance)).collect();
        let is_free = |node: usize| {
            indexes.iter().all(|index| index.find(&(node + 1).to_string()).is_none_or(|other| other == node))
        };
        if (0..instance.size()).all(is_free) {
            kinds.push(Kind::Position);
            indexes.push(Index::of(Kind::Position, instance));
        }
        indexes.push(Index::of(Kind::Marked, instance));
        Self { indexes, expected: expected(&kinds, instance) }
    }

    /// Lets each first label stand for the node of the second, unless it is a node's own.
    pub fn with_spellings(mut self, spellings: &[(String, String)]) -> Self {
        for index in self.indexes.iter_mut().filter(|index| matches!(index.kind, Kind::Id | Kind::Name)) {
            for (written, meant) in spellings {
                if let Some(node) = index.find(meant) {
                    index.by_key.entry(key(written)).or_insert(Some(node));
                }
            }
        }
        self
    }

    /// Also knows a label with something around it, as in `- Mill`, `Mill hub`, `Mill (17)` and `17 - Mill`.
    pub fn find(&self, label: &str) -> Option<(usize, Kind)> {
        let bare = || {
            let label = label.trim_matches(['[', ']']);
            let unmarked = ["- ", "* ", "• "].into_iter().find_map(|bullet| label.strip_prefix(bullet));
            let name = || [" hub", " Hub", " HUB"].into_iter().find_map(|word| label.strip_suffix(word));
            self.find_plain(unmarked.or_else(name).unwrap_or(label))
        };
        let twice = || {
            let (first, second) = label.split_once(" - ").or_else(|| label.strip_suffix(')')?.split_once(" ("))?;
            let [first, second] = [first, second].map(|part| self.find_plain(part).map(|(node, _)| node));
            Some((first.filter(|_| first == second)?, Kind::Marked))
        };
        self.find_plain(label).or_else(bare).or_else(twice)
    }

    fn find_plain(&self, label: &str) -> Option<(usize, Kind)> {
        let plain = self.indexes.iter().find_map(|index| Some((index.find(label)?, index.kind)));
        let ids = self.indexes.first().filter(|index| index.kind != Kind::Position);
        plain.or_else(|| Some((ids?.find(marked_id(label)?)?, Kind::Marked)))
    }

    /// Whether a label that is no node's may be a slip of the pen for one that is.
    pub fn has_one_like(&self, label: &str) -> bool {
        let label = folded(label);
        let is_alike = |own: &String| strsim::normalized_damerau_levenshtein(&label, own) >= LEAST_LIKENESS;
        label.len() <= LONGEST_SLIP && self.indexes.iter().any(|index| index.by_key.keys().any(is_alike))
    }
}

fn expected(kinds: &[Kind], instance: &Instance) -> String {
    let name = kinds.contains(&Kind::Name).then(|| instance.label(0));
    let id = (0..instance.size()).find_map(|node| instance.distinct_id(node)).filter(|_| kinds.contains(&Kind::Id));
    match (name, id) {
        (Some(name), Some(id)) if name != id => {
            format!("the name or the id of a node, such as {} or {}", quoted(&name), quoted(id))
        }
        (_, Some(id)) => format!("the id of a node, such as {}", quoted(id)),
        (Some(name), None) => format!("the name of a node, such as {}", quoted(&name)),
        (None, None) => format!("a node's number, from 1 to {}", count(instance.size())),
    }
}
