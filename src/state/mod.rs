//! What the page knows and decides, as plain Rust. None of it needs a browser, so its tests run natively.
//!
//! Each view has a module. The types that several views use are exported from here.

mod common;
pub(crate) mod data;
pub(crate) mod experiment;
pub(crate) mod homework;
pub(crate) mod landscape;
pub(crate) mod learn;
#[cfg(test)]
mod line_ends;
pub(crate) mod player;
pub(crate) mod race;
pub(crate) mod solve;
pub(crate) mod storage;
pub(crate) mod trade_offs;
pub(crate) mod workshop;

pub(crate) use common::*;
pub(crate) use player::{Clock, Speed};
pub(crate) use storage::{Label, Labels, Placed, Saving, StoredProblem, free_name};
