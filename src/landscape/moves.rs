//! The two choices of moves, and the moves that each is made of.

use serde::{Deserialize, Serialize};

use crate::model::Problem;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub(crate) enum Moves {
    /// One mutation of the classic GA: shift, swap or replace-hub
    #[default]
    Mutations,
    /// One move of the memetic GA: open, close or exchange a hub, and then reallocate all nodes
    Hubs,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Move {
    Shift,
    Swap,
    ReplaceHub,
    OpenOrClose,
    Exchange,
}

impl Moves {
    pub const ALL: [Self; 2] = [Self::Mutations, Self::Hubs];

    /// Its spelling in flags and links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mutations => "mutations",
            Self::Hubs => "hubs",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Mutations => "Mutations",
            Self::Hubs => "Hub moves",
        }
    }

    /// Where the number of hubs is fixed, no hub can open or close alone.
    pub fn each(self, problem: &Problem) -> &'static [Move] {
        match self {
            Self::Mutations => &[Move::Shift, Move::Swap, Move::ReplaceHub],
            Self::Hubs if problem.hub_count().is_some() => &[Move::Exchange],
            Self::Hubs => &[Move::OpenOrClose, Move::Exchange],
        }
    }
}

impl Move {
    pub fn title(self) -> &'static str {
        match self {
            Self::Shift => "Shift",
            Self::Swap => "Swap",
            Self::ReplaceHub => "Replace hub",
            Self::OpenOrClose => "Open or close",
            Self::Exchange => "Exchange",
        }
    }
}
