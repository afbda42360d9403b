//! Separates a link from the punctuation of the sentence that it was copied from.

const BRACKETS: [(char, char); 12] = [
    ('(', ')'),
    ('[', ']'),
    ('{', '}'),
    ('<', '>'),
    ('"', '"'),
    ('\'', '\''),
    ('`', '`'),
    ('“', '”'),
    ('„', '“'),
    ('‘', '’'),
    ('«', '»'),
    ('（', '）'),
];

pub(super) fn is_punctuation(c: char) -> bool {
    ".,;:!?…。".contains(c) || BRACKETS.iter().any(|&(opening, closing)| c == opening || c == closing)
}

/// The link without a closing bracket or quotation mark that was opened `before` it, and without what follows that.
pub(super) fn without_closing_bracket<'a>(before: &str, link: &'a str) -> &'a str {
    let end = link.trim_end_matches(is_punctuation).len();
    let opened = BRACKETS.iter().filter(|(opening, _)| before.contains(*opening));
    let closed_at = opened.filter_map(|(_, closing)| link[end..].rfind(*closing)).min();
    closed_at.map_or(link, |place| &link[..end + place])
}
