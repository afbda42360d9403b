//! Splits a script into words, numbers, strings and symbols, for highlighting and for explaining mistakes. Any text
//! can be split, however wrong it is, and its tokens add up to the whole text.

/// Those of Starlark, and those of Python that Starlark reserves.
const KEYWORDS: &str = "and as assert async await break class continue def del elif else except finally for from global if \
                        import in is lambda load nonlocal not or pass raise return try while with yield";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Space,
    Comment,
    String,
    Number,
    Keyword,
    Name,
    Symbol,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// Where it starts, counted from 1.
    pub line: usize,
    /// Whether nothing comes before it on its line, not even a space.
    pub starts_line: bool,
}

/// The length in bytes of the string that `rest` starts with. One that is not closed ends with its line, or with the
/// text if it has triple quotes.
fn string_length(rest: &str) -> usize {
    let is_triple = rest.starts_with("\"\"\"") || rest.starts_with("'''");
    let quote = &rest[..if is_triple { 3 } else { 1 }];
    let mut letters = rest.char_indices().skip(quote.len());
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            '\n' if !is_triple => return at,
            _ if rest[at..].starts_with(quote) => return at + quote.len(),
            _ => {}
        }
    }
    rest.len()
}

fn first_token(rest: &str) -> Option<(Kind, usize)> {
    let length_of = |belongs: fn(char) -> bool| rest.find(|letter| !belongs(letter)).unwrap_or(rest.len());
    let first = rest.chars().next()?;
    Some(match first {
        '\n' => (Kind::Space, 1),
        ' ' | '\t' => (Kind::Space, length_of(|letter| letter == ' ' || letter == '\t')),
        '#' => (Kind::Comment, length_of(|letter| letter != '\n')),
        '"' | '\'' => (Kind::String, string_length(rest)),
        'f' | 'r' if rest[1..].starts_with(['"', '\'']) => (Kind::String, 1 + string_length(&rest[1..])),
        '0'..='9' => (Kind::Number, length_of(|letter| letter.is_ascii_alphanumeric() || "._".contains(letter))),
        'a'..='z' | 'A'..='Z' | '_' => {
            let length = length_of(|letter| letter.is_ascii_alphanumeric() || letter == '_');
            let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == &rest[..length]);
            (if is_keyword { Kind::Keyword } else { Kind::Name }, length)
        }
        _ if ["**", "//", "==", "!=", "<=", ">=", ":=", "&&", "||", "++"].iter().any(|pair| rest.starts_with(pair)) => {
            (Kind::Symbol, 2)
        }
        _ => (Kind::Symbol, first.len_utf8()),
    })
}

pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut line, mut starts_line) = (text, 1, true);
    std::iter::from_fn(move || {
        let (kind, length) = first_token(rest)?;
        let token = Token { kind, text: &rest[..length], line, starts_line };
        rest = &rest[length..];
        line += token.text.matches('\n').count();
        starts_line = token.text == "\n";
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_hide_comments_and_comments_hide_quotes() {
        let text = "def f(): # it's\n  '''a\n#'''+f\"\\\"#\" 1.5 'open\nx";
        let found: Vec<_> = tokens(text).filter(|token| token.kind != Kind::Space).skip(5).collect();
        let expected = [
            (Kind::Comment, "# it's", 1),
            (Kind::String, "'''a\n#'''", 2),
            (Kind::Symbol, "+", 3),
            (Kind::String, "f\"\\\"#\"", 3),
            (Kind::Number, "1.5", 3),
            (Kind::String, "'open", 3),
            (Kind::Name, "x", 4),
        ];
        assert_eq!(found.iter().map(|token| (token.kind, token.text, token.line)).collect::<Vec<_>>(), expected);
    }

    proptest::proptest! {
        #![proptest_config(crate::model::fixtures::seeded(200))]
        #[test]
        fn the_tokens_of_any_text_add_up_to_it(text in "[\"'\\\\#\n fré€1*=]{0,30}") {
            assert_eq!(tokens(&text).map(|token| token.text).collect::<String>(), text);
        }
    }
}
