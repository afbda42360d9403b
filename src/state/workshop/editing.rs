//! What the keys of the editor do about indentation. Places are counted in bytes.

use std::ops::Range;

use crate::script::tokens::{Kind, tokens};

const LEVEL: usize = 4;

/// A part of the text, and what takes its place.
#[derive(Debug, PartialEq)]
pub(crate) struct Edit {
    pub replaced: Range<usize>,
    pub text: String,
    /// What is selected afterwards.
    pub selection: Range<usize>,
}

impl Edit {
    fn with_caret_after(replaced: Range<usize>, text: String) -> Self {
        let end = replaced.start + text.len();
        Self { replaced, text, selection: end..end }
    }
}

fn line_start(text: &str, place: usize) -> usize {
    text[..place].rfind('\n').map_or(0, |end| end + 1)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn is_code(line: &&str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with('#')
}

/// How far the line after this one can be indented.
fn indentation_after(line: &str) -> usize {
    let last = tokens(line).filter(|token| !matches!(token.kind, Kind::Space | Kind::Comment)).last();
    let opens_block = last.is_some_and(|token| [":", "(", "[", "{"].contains(&token.text));
    indentation(line) + if opens_block { LEVEL } else { 0 }
}

/// Enter starts a line that is indented like this one, or one level further after a colon.
pub(crate) fn new_line(text: &str, selection: Range<usize>) -> Option<Edit> {
    let before = &text[line_start(text, selection.start)..selection.start];
    Some(Edit::with_caret_after(selection, format!("\n{}", " ".repeat(indentation_after(before)))))
}

/// Within a line's indentation, Backspace goes back a whole level.
pub(crate) fn backspace(text: &str, selection: Range<usize>) -> Option<Edit> {
    let before = &text[line_start(text, selection.start)..selection.start];
    let is_in_indentation = selection.is_empty() && !before.is_empty() && indentation(before) == before.len();
    is_in_indentation.then(|| {
        Edit::with_caret_after(selection.start - ((before.len() - 1) % LEVEL + 1)..selection.end, String::new())
    })
}

/// The colon that completes an `else` or an `elif` lines it up with its `if`, unless it stands under one already.
pub(crate) fn colon(text: &str, selection: Range<usize>) -> Option<Edit> {
    let start = line_start(text, selection.start);
    let line = &text[start..selection.start];
    let typed = line.trim_start_matches(' ');
    if typed != "else" && !typed.starts_with("elif ") {
        return None;
    }
    let mut depth = indentation(line) + 1;
    for above in text[..start].lines().rev().filter(is_code) {
        if indentation(above) < depth {
            depth = indentation(above);
            if ["if ", "elif "].iter().any(|word| above[depth..].starts_with(word)) {
                let lined_up = format!("{}{typed}:", " ".repeat(depth));
                return (depth < indentation(line)).then(|| Edit::with_caret_after(start..selection.end, lined_up));
            }
        }
    }
    None
}

/// Moves the selected lines by one level.
fn shifted(text: &str, selection: Range<usize>, is_inward: bool) -> Option<Edit> {
    // A selection that ends at the start of a line leaves that line alone.
    let last = if text[selection.clone()].ends_with('\n') { selection.end - 1 } else { selection.end };
    let lines = line_start(text, selection.start)..text[last..].find('\n').map_or(text.len(), |end| last + end);
    let shift = |line: &str| match is_inward {
        true if line.is_empty() && !selection.is_empty() => String::new(),
        true => " ".repeat(LEVEL) + line,
        false => line[indentation(line).min(LEVEL)..].into(),
    };
    let new = text[lines.clone()].split('\n').map(shift).collect::<Vec<String>>().join("\n");
    let caret = (selection.start + new.len()).saturating_sub(lines.len()).max(lines.start);
    let selection = if selection.is_empty() { caret..caret } else { lines.start..lines.start + new.len() };
    (new.len() != lines.len()).then_some(Edit { replaced: lines, text: new, selection })
}

pub(crate) fn indent(text: &str, selection: Range<usize>) -> Option<Edit> {
    shifted(text, selection, true)
}

pub(crate) fn outdent(text: &str, selection: Range<usize>) -> Option<Edit> {
    shifted(text, selection, false)
}

/// Whether the caret is within a line's indentation, or the selection has several lines.
fn is_about_lines(text: &str, selection: &Range<usize>) -> bool {
    text[selection.clone()].contains('\n') || text[line_start(text, selection.start)..selection.start].trim().is_empty()
}

/// Tab indents only while the line could still be valid. Otherwise it moves the focus, so it can never trap it.
pub(crate) fn tab(text: &str, selection: Range<usize>) -> Option<Edit> {
    let (above, rest) = text.split_at(line_start(text, selection.start));
    let deepest = above.lines().rfind(is_code).map_or(0, indentation_after);
    let is_blank_selection = !selection.is_empty() && rest.starts_with('\n');
    let has_room = indentation(rest) + LEVEL <= deepest && !is_blank_selection;
    (has_room && is_about_lines(text, &selection)).then(|| indent(text, selection))?
}

/// Shift and Tab moves the focus once there is no indentation left.
pub(crate) fn shift_tab(text: &str, selection: Range<usize>) -> Option<Edit> {
    is_about_lines(text, &selection).then(|| outdent(text, selection))?
}

/// Starlark allows no tabs, and code from a slide often has curly quotation marks and non-breaking spaces.
pub(crate) fn pasted(clipboard: &str, selection: Range<usize>) -> Option<Edit> {
    let clean =
        clipboard.replace('\t', "    ").replace('\u{a0}', " ").replace(['“', '”'], "\"").replace(['‘', '’'], "'");
    (clean != clipboard).then(|| Edit::with_caret_after(selection, clean.replace("\r\n", "\n")))
}

/// A text box counts its places in UTF-16.
pub(crate) fn from_utf16(text: &str, place: u32) -> usize {
    let mut units = 0;
    let has_arrived = |&(_, letter): &(usize, char)| {
        let before = units;
        units += letter.len_utf16() as u32;
        before >= place
    };
    text.char_indices().find(has_arrived).map_or(text.len(), |(at, _)| at)
}

pub(crate) fn to_utf16(text: &str, place: usize) -> u32 {
    text[..place].encode_utf16().count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    type Key = fn(&str, Range<usize>) -> Option<Edit>;

    /// `|` marks the caret, or both ends of the selection.
    fn pressed(key: Key, marked: &str) -> Option<String> {
        let mut text = marked.replace('|', "");
        let start = marked.find('|').unwrap();
        let edit = key(&text, start..marked.rfind('|').unwrap().saturating_sub(1).max(start))?;
        text.replace_range(edit.replaced, &edit.text);
        if !edit.selection.is_empty() {
            text.insert(edit.selection.end, '|');
        }
        text.insert(edit.selection.start, '|');
        Some(text)
    }

    #[test]
    fn enter_and_backspace_follow_the_blocks() {
        assert_eq!(pressed(new_line, "    if a:  # é|").unwrap(), "    if a:  # é\n        |");
        assert_eq!(pressed(new_line, "    a = ':'|").unwrap(), "    a = ':'\n    |");
        assert_eq!(pressed(backspace, "x\n        |a").unwrap(), "x\n    |a");
        assert_eq!(pressed(backspace, "      |a").unwrap(), "    |a");
        assert_eq!((pressed(backspace, "  a |"), pressed(backspace, "a\n|b")), (None, None));
    }

    #[test]
    fn an_else_moves_out_to_its_if() {
        assert_eq!(pressed(colon, "  if a:\n    b\n    else|").unwrap(), "  if a:\n    b\n  else:|");
        assert_eq!(
            pressed(colon, "if a:\n  for b in c:\n    d\n    elif e|").unwrap(),
            "if a:\n  for b in c:\n    d\nelif e:|"
        );
        assert_eq!(
            (pressed(colon, "if a:\n  if b:\n    c\n  else|"), pressed(colon, "if a:\n  x = b[1|")),
            (None, None)
        );
    }

    #[test]
    fn whole_lines_move_and_stay_selected() {
        assert_eq!(pressed(tab, "if a:\nb|c\n\nd\n|e").unwrap(), "if a:\n|    bc\n\n    d|\ne");
        assert_eq!(pressed(shift_tab, "a\n  |    b").unwrap(), "a\n|  b");
        assert_eq!(pressed(indent, "ab|c").unwrap(), "    ab|c");
        assert_eq!((pressed(tab, "if a:\nb|"), pressed(tab, "a\n|b")), (None, None));
    }

    proptest::proptest! {
        #![proptest_config(crate::model::fixtures::seeded(300))]
        #[test]
        fn tab_soon_lets_go_of_the_focus(start in "[ a:é\n]{0,12}", middle in "[ a:\n]{0,6}", end in "[ a:\n]{0,6}") {
            for key in [tab as Key, shift_tab] {
                let presses = std::iter::successors(Some(format!("{start}|{middle}|{end}")), |text| pressed(key, text));
                assert!(presses.take(9).count() < 9);
            }
            assert_eq!(from_utf16(&format!("😀{start}"), to_utf16(&format!("😀{start}"), 4 + start.len())), 4 + start.len());
        }
    }
}
