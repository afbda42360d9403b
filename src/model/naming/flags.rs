//! Lists of nodes in the command line's flags, and in files of runs.

use super::{is_number, marked_id};
use crate::error::Error;
use crate::model::network::check_length;
use crate::model::{Instance, Network};

/// The entries of a list of nodes. Names may hold spaces, so a list with a name is split only at its commas.
fn entries(list: &str) -> Vec<&str> {
    let words: Vec<&str> =
        list.split(|c: char| c.is_whitespace() || ",;[]".contains(c)).filter(|word| !word.is_empty()).collect();
    let is_no_name =
        |word: &&str| is_number(word.trim_start_matches('#')) || marked_id(word).is_some_and(|id| !id.is_empty());
    let is_split_by_commas = list.contains(',') && !words.iter().all(is_no_name);
    if is_split_by_commas { list.split(',').map(str::trim).filter(|entry| !entry.is_empty()).collect() } else { words }
}

impl Instance {
    /// The nodes of a list in a flag, in which a bare number is always a position. An error has the entry's place.
    pub(crate) fn nodes_listed(&self, list: &str) -> Result<Vec<usize>, (usize, String)> {
        if let Some(node) = self.node_called(list).ok().filter(|_| !is_number(list.trim())) {
            return Ok(vec![node]);
        }
        let node = |entry: &str| match is_number(entry) {
            true => self.node_numbered(entry).ok_or_else(|| self.no_such_node(entry)),
            false => self.node_called(entry),
        };
        entries(list).into_iter().zip(1..).map(|(entry, place)| node(entry).map_err(|cause| (place, cause))).collect()
    }

    /// The network of a flag that lists each node's hub.
    pub(crate) fn network_listed(&self, list: &str) -> crate::Result<Network> {
        if self.ids().is_empty() && entries(list).into_iter().all(is_number) {
            return Network::parse(list, Some(self.size()));
        }
        let hubs = self.nodes_listed(list);
        let hubs =
            hubs.map_err(|(place, cause)| Error::invalid(format!("in entry {place} of the allocation, {cause}")))?;
        check_length(hubs.len(), self.size())?;
        Network::new(hubs)
    }

    /// Says where a flag has a number that was taken for a position, though it is also another node's id. `nodes` are
    /// those that the list was taken for.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn note_on_numbers(&self, flag: &str, list: &str, nodes: &[usize]) -> Option<String> {
        entries(list).into_iter().find_map(|entry| {
            let node = self.node_numbered(entry).filter(|node| nodes.contains(node))?;
            let other = self.nodes_with_id(entry).into_iter().find(|&other| other != node)?;
            Some(format!(
                "In {flag}, {entry} is read as a node number, so it means {}. For {}, which has that id, write \
                 id:{entry}.",
                self.describe(node),
                self.describe(other)
            ))
        })
    }

    /// The same for the rules for hubs.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn notes_on_rules(&self, spec: &crate::model::Specification) -> Vec<String> {
        let lists = [
            ("--require-hubs", &spec.require_hubs),
            ("--forbid-hubs", &spec.forbid_hubs),
            ("--allow-hubs", &spec.allow_hubs),
            ("--open-today", &spec.open_today),
        ];
        let words = lists.into_iter().flat_map(|(flag, words)| words.iter().map(move |word| (flag, word)));
        words.filter_map(|(flag, word)| self.note_on_numbers(flag, word, &[self.node_called(word).ok()?])).collect()
    }
}
