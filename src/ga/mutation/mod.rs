//! The mutations (the thesis's section 3.4).

mod replace_hub;
mod shift;
mod swap;

pub(super) use replace_hub::replace as replace_hub;

use super::{Draft, Rules};
use crate::model::Allocation;
use crate::random::Random;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mutation {
    Shift,
    Swap,
    ReplaceHub,
}

impl Mutation {
    pub const ALL: [Self; 3] = [Self::Shift, Self::Swap, Self::ReplaceHub];

    /// One of [`Self::ALL`], each as likely as its weight. Under multiple allocation, shifting or swapping spokes would
    /// change nothing, so every mutation replaces a hub.
    pub fn draw(rules: &Rules, weights: &[f64; 3], random: &mut Random) -> Self {
        match rules.allocation {
            Allocation::Single => Self::ALL[random.weighted(weights)],
            Allocation::Multiple => Self::ReplaceHub,
        }
    }

    /// Changes the draft where its clusters allow, and keeps it within capacity and reach. A hub left without spokes stays.
    pub fn mutate(self, draft: &mut Draft, random: &mut Random) {
        match self {
            Self::Shift => shift::mutate(draft, random),
            Self::Swap => swap::mutate(draft, random),
            Self::ReplaceHub => replace_hub::mutate(draft, random),
        }
        draft.keep_limits(random);
    }
}
