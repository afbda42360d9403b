//! The genetic half of the search, which is the same for every model: it breeds sets of hubs.

mod brood;
mod children;
mod population;
mod sites;

pub(super) use brood::Brood;
pub(crate) use brood::Interrupt;
pub(super) use children::{Child, breed, draw, enlarge, next};
pub(super) use population::{Member, Population};
pub(crate) use sites::Sites;
pub(super) use sites::key;
