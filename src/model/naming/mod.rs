//! The words that stand for a node: its name, the user's id for it, and its position.

mod flags;

use super::Instance;
use crate::text::{counted, listed, quoted};

/// A message lists no more nodes of one name than this.
const MOST_NAMESAKES: usize = 6;

/// What follows `id:`, in any letter case.
pub(crate) fn marked_id(word: &str) -> Option<&str> {
    let (mark, id) = word.split_at_checked(3)?;
    mark.eq_ignore_ascii_case("id:").then(|| id.trim())
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The places of exactly this word or, where there are none, of those that are the same as it in a looser spelling.
fn matching(labels: &[String], word: &str, loosely: fn(&str) -> String) -> Vec<usize> {
    let given = || (0..labels.len()).filter(|&node| !labels[node].is_empty());
    let exact: Vec<usize> = given().filter(|&node| labels[node] == word).collect();
    let word = loosely(word);
    if exact.is_empty() { given().filter(|&node| loosely(labels[node].trim()) == word).collect() } else { exact }
}

/// An id in any letter case, and with any leading zeros, since a spreadsheet takes those off.
fn loose_id(id: &str) -> String {
    if is_number(id) { format!("0{}", id.trim_start_matches('0')) } else { id.to_lowercase() }
}

impl Instance {
    /// The node's id in the user's files, where it has one.
    pub(crate) fn id(&self, node: usize) -> Option<&str> {
        Some(self.parts().node_ids.as_ref()?[node].as_str()).filter(|id| !id.is_empty())
    }

    /// The same, unless it only repeats the node's position.
    pub(crate) fn distinct_id(&self, node: usize) -> Option<&str> {
        self.id(node).filter(|id| *id != (node + 1).to_string())
    }

    /// Whether the ids say more than the positions do.
    pub(crate) fn has_distinct_ids(&self) -> bool {
        (0..self.size()).any(|node| self.distinct_id(node).is_some())
    }

    fn names(&self) -> &[String] {
        self.parts().node_names.as_deref().unwrap_or_default()
    }

    fn ids(&self) -> &[String] {
        self.parts().node_ids.as_deref().unwrap_or_default()
    }

    fn nodes_with_id(&self, id: &str) -> Vec<usize> {
        matching(self.ids(), id, loose_id)
    }

    /// The node that a word in a flag or a link stands for. `#4` is always the fourth, and `id:4` the one with that id.
    /// Any other word is a name or else a position; or else, unless it is a number, an id.
    pub(crate) fn node_called(&self, word: &str) -> Result<usize, String> {
        let word = word.trim();
        if let Some(node) = word.strip_prefix('#').and_then(|digits| self.node_numbered(digits)) {
            return Ok(node);
        }
        let mut nodes = match marked_id(word) {
            // Files that call each place by one label give it no separate id.
            Some(id) if self.ids().is_empty() => matching(self.names(), id, loose_id),
            Some(id) => self.nodes_with_id(id),
            None => Vec::new(),
        };
        if nodes.is_empty() {
            nodes = matching(self.names(), word, str::to_lowercase);
        }
        if nodes.is_empty() && !is_number(word) {
            nodes = self.nodes_with_id(word);
        }
        match nodes[..] {
            [node] => Ok(node),
            [] => self.node_numbered(word).ok_or_else(|| self.no_such_node(word)),
            _ => {
                let numbers = listed(nodes.iter().take(MOST_NAMESAKES).map(|node| format!("#{}", node + 1)), "or");
                Err(format!("{} are called {}; expected {numbers}", counted(nodes.len(), "node"), quoted(word)))
            }
        }
    }

    /// The node that a word typed on the page stands for. There, ids come first.
    pub(crate) fn node_typed(&self, word: &str) -> Result<usize, String> {
        match self.nodes_with_id(word.trim())[..] {
            [node] if !word.trim().starts_with('#') => Ok(node),
            _ => self.node_called(word),
        }
    }

    /// The digits count from 1, and the node from 0.
    fn node_numbered(&self, digits: &str) -> Option<usize> {
        let number: usize = digits.parse().ok()?;
        (1..=self.size()).contains(&number).then(|| number - 1)
    }

    /// The message for a word that stands for no node. Its example is a name that contains the word, if one does.
    fn no_such_node(&self, word: &str) -> String {
        let first_id = (0..self.size()).find_map(|node| self.distinct_id(node));
        if let Some(id) = marked_id(word) {
            let example = first_id.or(self.id(0)).map(|id| format!("expected one such as {}", quoted(id)));
            let advice = example.unwrap_or_else(|| "this instance has no ids".into());
            return format!("no node has the id {}; {advice}", quoted(id));
        }
        let lower_case = word.to_lowercase();
        let similar = self.names().iter().find(|name| name.to_lowercase().contains(&lower_case));
        let name = similar.or(self.names().first()).map(|name| format!("a name such as {}, ", quoted(name)));
        let own_id = self.nodes_with_id(word).first().and_then(|&node| self.id(node));
        let id = own_id.or(first_id).map(|id| format!("an id such as {}, ", quoted(&format!("id:{id}"))));
        let others: String = name.into_iter().chain(id).collect();
        let or = if others.is_empty() { "" } else { "or " };
        format!("there is no node {}; expected {others}{or}a number from 1 to {}", quoted(word), self.size())
    }

    /// A word that stands for the node in a list between commas, in a link and on the page alike: its name, where
    /// that will do.
    pub(crate) fn word_for(&self, node: usize) -> String {
        let label = self.label(node);
        let is_clear = self.node_called(&label) == Ok(node) && self.node_typed(&label) == Ok(node);
        if is_clear && !label.contains(',') && !label.trim().is_empty() { label } else { format!("#{}", node + 1) }
    }
}

#[cfg(test)]
mod tests {
    use crate::model::{Instance, Parts};

    fn called(names: Option<[&str; 5]>, ids: Option<[&str; 5]>) -> Instance {
        let [node_names, node_ids] = [names, ids].map(|labels| Some(labels?.map(String::from).to_vec()));
        Parts { node_names, node_ids, ..crate::named("cab5-a1-f1").unwrap().parts().clone() }.check().unwrap()
    }

    fn depots() -> Instance {
        called(Some(["Ash", "Bath Spa", "Cork", "Deal", "Ely"]), Some(["4", "D101", "007", "1", ""]))
    }

    #[test]
    fn a_name_comes_before_a_number_and_every_node_has_a_word() {
        let instance = called(Some(["3", "Bath, ME", "Ely", "Ely", "#1"]), None);
        assert_eq!(["3", "2", " bath, me", "#3"].map(|word| instance.node_called(word)), [Ok(0), Ok(1), Ok(1), Ok(2)]);
        assert_eq!(instance.node_called("ely").unwrap_err(), "2 nodes are called “ely”; expected #3 or #4");
        assert!(instance.node_called("bath").unwrap_err().contains("a name such as “Bath, ME”"));
        assert!(instance.node_called("6").unwrap_err().ends_with("a number from 1 to 5"));
        assert_eq!([0, 1, 2, 3, 4].map(|node| instance.word_for(node)), ["3", "#2", "#3", "#4", "#5"]);
        assert_eq!(instance.node_called("id:3"), Ok(0));
    }

    #[test]
    fn a_bare_number_is_a_position_in_a_flag_and_an_id_on_the_page() {
        let instance = depots();
        let words = ["4", "id:4", "#4", "ID: d101", "d101", "id:7", "5"];
        assert_eq!(words.map(|word| instance.node_called(word).unwrap()), [3, 0, 3, 1, 1, 2, 4]);
        assert_eq!(words.map(|word| instance.node_typed(word).unwrap()), [0, 0, 3, 1, 1, 2, 4]);
        assert!(instance.node_called("7").unwrap_err().contains("an id such as “id:007”"));
        assert!(instance.node_called("id:").unwrap_err().starts_with("no node has the id"));
        let note = instance.note_on_numbers("--open", "2 4", &[1, 3]).unwrap();
        assert_eq!(
            note,
            "In --open, 4 is read as a node number, so it means Deal. For Ash, which has that id, write id:4."
        );
        assert_eq!(instance.note_on_numbers("--open", "2 id:4", &[1, 0]), None);
    }

    #[test]
    fn the_word_for_a_node_without_a_name_is_never_another_nodes_id() {
        let instance = called(None, Some(["0", "1", "2", "3", "4"]));
        assert_eq!([0, 4].map(|node| instance.word_for(node)), ["#1", "5"]);
        assert_eq!(instance.describe(3), "node 4 (id 3)");
    }

    #[test]
    fn an_allocation_takes_positions_ids_and_names() {
        let instance = depots();
        for list in ["1 2 2 1 1", "[id:4; id:D101; 2; #1; id:4]", "Ash, Bath Spa, D101, 1, id:4"] {
            assert_eq!(instance.network_listed(list).unwrap().to_string(), "1 2 2 1 1", "{list}");
        }
        assert_eq!(instance.nodes_listed("bath spa"), Ok(vec![1]));
        let fault = |list: &str| instance.network_listed(list).unwrap_err().to_string();
        assert!(fault("1 1 id:9 1 1").starts_with("in entry 3 of the allocation, no node has the id “9”"));
        assert!(fault("id:4 id:4").contains("has 2 entries"));
    }
}
