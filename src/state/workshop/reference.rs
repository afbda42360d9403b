//! The names that a script can use, for the reference and for highlighting.

/// A heading after `#`, and then a line for each entry: how it is written, a tab, and what it means.
const TEXT: &str = include_str!("../../../www/scripts/reference.tsv");

/// Each heading with its entries.
pub(crate) fn sections() -> Vec<(&'static str, Vec<(&'static str, &'static str)>)> {
    let section = |text: &'static str| {
        let (heading, entries) = text.split_once('\n')?;
        Some((heading.trim_start_matches("# "), entries.lines().filter_map(|line| line.split_once('\t')).collect()))
    };
    TEXT.split("\n\n").filter_map(section).collect()
}

/// The names in the entries of all sections but the first two, which are about what a script defines and is given, and
/// the last, which is about Python.
pub(crate) fn built_in_names() -> Vec<&'static str> {
    let sections = sections();
    let entries = sections[2..sections.len() - 1].iter().flat_map(|(_, entries)| entries);
    entries.flat_map(|(names, _)| names.split(" · ")).filter_map(|name| name.split('(').next()).collect()
}

#[cfg(all(test, feature = "scripts"))]
mod tests {
    use super::*;
    use crate::{Problem, Script, Settings};

    #[test]
    fn every_name_in_the_reference_exists_and_is_in_the_manual() {
        let names = built_in_names();
        assert!(names.contains(&"nearest") && names.contains(&"shuffled") && names.contains(&"transfer"));
        let text = format!("x = [{}]\ndef search():\n    cost(random_network())", names.join(", "));
        let settings = Settings::classic().with_script(Script::new("names", &text));
        Problem::new(crate::named("cab10-a0.4-f100").unwrap()).solve(&settings).unwrap();
        let manual = include_str!("../../../docs/scripts.md");
        assert_eq!(names.into_iter().find(|name| !manual.contains(&format!("`{name}"))), None);
    }
}
