//! Single allocation at least cost.
//!
//! [`transfer`] bounds the cost between hubs by a term for each node, which gives each node [`prices`] at the hubs. With
//! those the problem is one of facility location. Its [`relaxation`] bounds a [`family`] of sets of hubs, and the
//! [`ascent`] raises that bound. [`bounding`] sharpens prices and multipliers by turns until the family is cut off, or
//! must be [`split`]. Where one set is left, its [`allocation`] has a tree of its own.

mod allocation;
mod ascent;
mod average;
mod bounding;
mod choice;
mod family;
mod knapsack;
mod prices;
mod relaxation;
mod split;
#[cfg(test)]
mod tests;
mod transfer;
mod tree;

pub(super) use tree::MedianTree;
