//! What the Experiment view decides.

pub(crate) mod first_seed;
pub(crate) mod phrases;
mod runner;
mod studies;
pub(crate) mod variables;

pub(crate) use runner::{Next, Runner};
pub(crate) use studies::{Heading, records_of_first_release};
