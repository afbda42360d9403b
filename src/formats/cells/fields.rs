//! Splits one row of text into its fields. A row is split anew whenever it is needed, so no cell takes memory.

use std::borrow::Cow;

/// A workbook's cells are kept as text too, with these marks, which no cell can hold.
pub(crate) const CELL_END: char = '\u{1f}';
pub(crate) const NUMBER: char = '\u{1}';
pub(crate) const FORMULA: char = '\u{2}';
pub(crate) const LINE_BREAK: char = '\u{3}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Split {
    /// As in CSV: a field may be quoted, and may then hold the delimiter and line breaks.
    At(u8),
    /// At runs of spaces, outside quotes.
    Spaces,
    /// The whole line is one field.
    Nowhere,
    Workbook,
}

/// The fields of the row with which a text starts, still with their quotes.
pub(super) struct Fields<'a> {
    rest: &'a str,
    split: Split,
    has_ended: bool,
    /// Whether a quote opened a field and never closed it.
    pub is_unclosed: bool,
}

impl<'a> Fields<'a> {
    pub fn new(text: &'a str, split: Split) -> Self {
        let rest = match split {
            // A semicolon closes a statement in the data files of modelling languages.
            Split::Spaces => first_line(text).trim_end().trim_end_matches(';'),
            Split::Nowhere => first_line(text),
            Split::At(_) | Split::Workbook => text,
        };
        Self { rest, split, has_ended: false, is_unclosed: false }
    }

    /// The text after the row, once all of its delimited fields are taken.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes the field that ends at the first delimiter or line feed from `from` on.
    fn take_delimited(&mut self, from: usize, delimiter: u8) -> &'a str {
        let bytes = self.rest.as_bytes();
        let length = bytes[from..].iter().position(|&byte| byte == delimiter || byte == b'\n');
        let end = length.map_or(bytes.len(), |length| from + length);
        self.has_ended = bytes.get(end) != Some(&delimiter);
        let field = &self.rest[..end];
        self.rest = self.rest.get(end + 1..).unwrap_or("");
        field
    }

    /// Where the quotes end with which the next field starts; 0 where it has none.
    fn past_quotes(&mut self) -> usize {
        let bytes = self.rest.as_bytes();
        let opening = bytes.iter().take_while(|&&byte| byte == b' ').count();
        let mut end = opening;
        // A doubled quote reads as one that closes and one that opens again.
        while bytes.get(end) == Some(&b'"') {
            let Some(length) = memchr::memchr(b'"', &bytes[end + 1..]) else {
                self.is_unclosed = true;
                return bytes.len();
            };
            end += length + 2;
        }
        if end == opening { 0 } else { end }
    }

    fn take_word(&mut self) -> Option<&'a str> {
        loop {
            let rest = Some(self.rest.trim_ascii_start()).filter(|rest| !rest.is_empty())?;
            let (word, after) = match rest.strip_prefix('"') {
                Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
                None => {
                    let end = rest.bytes().position(|byte| byte.is_ascii_whitespace() || byte == b'"');
                    rest.split_at(end.unwrap_or(rest.len()))
                }
            };
            self.rest = after;
            if !word.chars().all(is_blank) {
                return Some(word);
            }
        }
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        match self.split {
            _ if self.has_ended => None,
            Split::At(delimiter) => {
                let from = self.past_quotes();
                Some(self.take_delimited(from, delimiter))
            }
            Split::Workbook => Some(self.take_delimited(0, CELL_END as u8)),
            Split::Spaces => self.take_word(),
            Split::Nowhere => {
                self.has_ended = true;
                Some(self.rest)
            }
        }
    }
}

pub(super) fn first_line(text: &str) -> &str {
    &text[..memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}

/// What a field says: without its quotes, and without blanks around it.
pub(super) fn content(field: &str, split: Split) -> Cow<'_, str> {
    let field = trimmed(field);
    match split {
        Split::At(_) if field.starts_with('"') => unquoted(&field[1..]),
        // Exports write ="0601", so that a spreadsheet keeps the zero.
        Split::At(_) if field.starts_with("=\"") => {
            field[2..].strip_suffix('"').filter(|code| code.chars().all(char::is_alphanumeric)).unwrap_or(field).into()
        }
        Split::Nowhere => trimmed(field.trim_matches('"')).into(),
        Split::Workbook if field.contains(LINE_BREAK) => field.replace(LINE_BREAK, "\n").into(),
        _ => field.into(),
    }
}

/// Takes what follows the opening quote.
fn unquoted(mut inside: &str) -> Cow<'_, str> {
    if let Some(plain) =
        inside.strip_suffix('"').filter(|plain| memchr::memchr2(b'"', b'\r', plain.as_bytes()).is_none())
    {
        return trimmed(plain).into();
    }
    let mut text = String::new();
    while let Some((part, rest)) = inside.split_once('"') {
        text += part;
        inside = rest.strip_prefix('"').unwrap_or(rest);
        if !rest.starts_with('"') {
            break;
        }
        text.push('"');
    }
    trimmed(&(text + inside)).replace('\r', "").into()
}

fn trimmed(text: &str) -> &str {
    let is_plain = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_plain(text.as_bytes().first()) && is_plain(text.as_bytes().last()) {
        text
    } else {
        text.trim_matches(is_blank)
    }
}

/// Spaces of every kind, and marks of no width.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_splits_as_the_csv_library_splits_it(text in "[aö,,\"\"\n]{0,24}") {
            let mut library = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
            let records = library.records().map(|record| record.unwrap().iter().map(|field| field.trim().to_owned()).collect());
            let expected: Vec<Vec<String>> = records.collect();
            let mut rest = text.trim_start_matches('\n');
            let mut rows = Vec::<Vec<String>>::new();
            while !rest.is_empty() {
                let mut fields = Fields::new(rest, Split::At(b','));
                rows.push(fields.by_ref().map(|field| content(field, Split::At(b',')).into()).collect());
                if fields.is_unclosed {
                    return Ok(());
                }
                rest = fields.rest().trim_start_matches('\n');
            }
            prop_assert_eq!(rows, expected);
        }
    }
}
