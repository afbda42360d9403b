//! The one glossary, and how its terms are found in a sentence.

use std::sync::LazyLock;

#[derive(Debug, PartialEq)]
pub(crate) struct Definition {
    pub title: &'static str,
    /// The words that are underlined for it, in any letter case and perhaps with an s.
    spellings: Vec<&'static str>,
    pub meaning: &'static str,
}

const TEXT: &str = include_str!("../../../www/glossary.txt");

pub(crate) static GLOSSARY: LazyLock<Vec<Definition>> = LazyLock::new(|| definitions(TEXT));

/// Each has a line with its title, `|` and its spellings between commas, and then a line with its meaning. An empty
/// line parts it from the next.
fn definitions(text: &'static str) -> Vec<Definition> {
    let definition = |lines: &[&'static str]| {
        let &[heading, meaning] = lines else { return None };
        let (title, spellings) = heading.split_once(" |")?;
        let spellings = spellings.split(',').map(str::trim).filter(|spelling| !spelling.is_empty()).collect();
        Some(Definition { title, spellings, meaning })
    };
    let lines: Vec<&str> = text.lines().collect();
    lines.split(|line| line.is_empty()).filter_map(definition).collect()
}

impl Definition {
    /// By its title or any spelling. Some words are too common to be underlined wherever they stand.
    pub fn of(words: &str) -> Option<&'static Self> {
        let is_it = |spelling: &&str| length_at(words, spelling) == Some(words.len());
        GLOSSARY.iter().find(|definition| definition.spellings.iter().chain([&definition.title]).any(is_it))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Piece {
    Words(String),
    Term(String, &'static Definition),
}

fn is_part_of_word(c: char) -> bool {
    c.is_alphanumeric() || c == '-'
}

/// How long the spelling is at the start of the text, with any s after it, where it stands there as whole words.
fn length_at(text: &str, spelling: &str) -> Option<usize> {
    let (start, rest) = text.split_at_checked(spelling.len())?;
    if !start.eq_ignore_ascii_case(spelling) {
        return None;
    }
    let rest = rest.strip_prefix('s').unwrap_or(rest);
    if rest.starts_with(is_part_of_word) { None } else { Some(text.len() - rest.len()) }
}

/// The term that the text starts with, and its length there. The longest spelling wins.
fn term_at(text: &str) -> Option<(&'static Definition, usize)> {
    let mut found = Vec::new();
    for definition in GLOSSARY.iter() {
        for spelling in &definition.spellings {
            if let Some(length) = length_at(text, spelling) {
                found.push((definition, length));
            }
        }
    }
    found.into_iter().max_by_key(|&(_, length)| length)
}

/// The text with the first mention of each term picked out.
pub(crate) fn pieces(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut seen: Vec<&Definition> = Vec::new();
    let mut done = 0;
    for (start, _) in text.char_indices() {
        if start < done || text[..start].ends_with(is_part_of_word) {
            continue;
        }
        let Some((definition, length)) = term_at(&text[start..]) else { continue };
        if !seen.contains(&definition) {
            seen.push(definition);
            pieces.push(Piece::Words(text[done..start].into()));
            pieces.push(Piece::Term(text[start..start + length].into(), definition));
            done = start + length;
        }
    }
    pieces.push(Piece::Words(text[done..].into()));
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str) -> String {
        let piece = |piece: Piece| match piece {
            Piece::Words(words) => words,
            Piece::Term(words, definition) => format!("[{words}={}]", definition.title),
        };
        pieces(text).into_iter().map(piece).collect()
    }

    #[test]
    fn the_first_mention_of_a_whole_term_is_picked_out() {
        assert_eq!(marked("Seeds, a seed, seedling é α."), "[Seeds=Seed], a seed, seedling é [α=Hub-to-hub factor α].");
        assert_eq!(marked("On the exact front"), "On the [exact front=Exact front]");
    }

    #[test]
    fn windows_line_ends_change_nothing() {
        let text = TEXT.lines().collect::<Vec<_>>().join("\r\n");
        assert_eq!(definitions(text.leak()), *GLOSSARY);
    }

    #[test]
    fn every_entry_is_read_and_no_spelling_has_two() {
        assert_eq!(2 * GLOSSARY.len(), TEXT.lines().filter(|line| !line.is_empty()).count());
        for definition in GLOSSARY.iter() {
            assert!(
                definition.spellings.iter().all(|spelling| Definition::of(spelling) == Some(definition)),
                "{}",
                definition.title
            );
        }
    }

    #[test]
    fn every_strategy_and_every_new_word_of_a_lesson_is_in_it() {
        let mut words: Vec<String> = crate::Strategy::built_in().map(|strategy| strategy.title().into()).collect();
        for lesson in std::fs::read_dir("www/lessons").unwrap() {
            words.extend(
                std::fs::read_to_string(lesson.unwrap().path())
                    .unwrap()
                    .split('*')
                    .skip(1)
                    .step_by(2)
                    .map(String::from),
            );
        }
        words.retain(|word| Definition::of(word).is_none());
        assert_eq!(words, [""; 0]);
    }
}
