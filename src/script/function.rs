//! The functions that a script can define.

use serde::{Deserialize, Serialize};

use super::tokens::{Kind, Token, tokens};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Function {
    Crossover,
    Mutate,
    Select,
    Score,
    Fitness,
    Search,
}

impl Function {
    pub const ALL: [Self; 6] = [Self::Crossover, Self::Mutate, Self::Select, Self::Score, Self::Fitness, Self::Search];

    /// As a script's `def` has it.
    pub fn signature(self) -> &'static str {
        match self {
            Self::Crossover => "crossover(a, b)",
            Self::Mutate => "mutate(a)",
            Self::Select => "select(fitness)",
            Self::Score => "score(x, y)",
            Self::Fitness => "fitness(points)",
            Self::Search => "search()",
        }
    }

    pub fn name(self) -> &'static str {
        self.signature().split('(').next().unwrap_or_default()
    }

    /// What it is, as a noun.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Crossover => "crossover",
            Self::Mutate => "mutation",
            Self::Select => "selection",
            Self::Score | Self::Fitness => "fitness strategy",
            Self::Search => "search",
        }
    }

    /// The line on which a text defines it or assigns to its name, outside any other function.
    pub fn line_in(self, text: &str) -> Option<usize> {
        let words: Vec<Token> = tokens(text).filter(|token| token.kind != Kind::Space).collect();
        let is_definition = |pair: &&[Token]| {
            let is_named = [pair[0].text, pair[1].text] == ["def", self.name()]
                || [pair[0].text, pair[1].text] == [self.name(), "="];
            pair[0].starts_line && is_named
        };
        words.windows(2).rfind(is_definition).map(|pair| pair[0].line)
    }

    pub(super) fn defined_in(text: &str) -> Vec<Self> {
        Self::ALL
            .into_iter()
            .filter(|function| text.contains(function.name()) && function.line_in(text).is_some())
            .collect()
    }
}
