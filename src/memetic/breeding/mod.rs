//! The genetic half of the search, which is the same for every model: it breeds sets of hubs.

mod children;
mod population;
mod sites;
mod state;

pub(super) use children::{Child, breed, complete, draw, enlarge, next};
pub(super) use population::{Member, Population};
pub(crate) use sites::Sites;
pub(super) use sites::key;
pub(crate) use state::Interrupt;
pub(super) use state::SearchState;
