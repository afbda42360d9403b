//! Formulas as short text, such as `∑_k z_ik = 1`, and as the pieces that MathML sets.
//!
//! Spaces part the pieces. An underscore starts a subscript, which lasts to the next space.

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Symbol {
    Letter(char),
    Number(String),
    Sign(char),
}

/// A symbol with its subscript, which may be empty.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Piece {
    pub symbol: Symbol,
    pub below: Vec<Symbol>,
}

impl Symbol {
    fn of(c: char) -> Self {
        match c {
            _ if c.is_ascii_digit() => Self::Number(c.into()),
            _ if c.is_alphabetic() => Self::Letter(c),
            _ => Self::Sign(c),
        }
    }
}

pub(crate) fn pieces(formula: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for word in formula.split_whitespace() {
        let (symbols, below) = word.split_once('_').unwrap_or((word, ""));
        if symbols.bytes().all(|byte| byte.is_ascii_digit()) {
            pieces.push(Piece { symbol: Symbol::Number(symbols.into()), below: Vec::new() });
        } else {
            pieces.extend(symbols.chars().map(|c| Piece { symbol: Symbol::of(c), below: Vec::new() }));
        }
        if let Some(last) = pieces.last_mut() {
            last.below = below.chars().map(Symbol::of).collect();
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subscript_belongs_to_the_last_symbol_before_it() {
        let piece = |symbol: Symbol, below: &str| Piece { symbol, below: below.chars().map(Symbol::Letter).collect() };
        let expected = [
            piece(Symbol::Sign('∑'), "k"),
            piece(Symbol::Letter('α'), ""),
            piece(Symbol::Letter('d'), "kl"),
            piece(Symbol::Sign('='), ""),
            piece(Symbol::Number("12".into()), ""),
        ];
        assert_eq!(pieces("∑_k αd_kl = 12"), expected);
    }
}
