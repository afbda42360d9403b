//! The whole front of cost against time: a tree over sets of hubs, and one over each set's allocation.

mod allocation_tree;
mod family;
mod goal;
mod tables;
mod tree;

pub(super) use goal::Front;
pub(super) use tree::Tree;
