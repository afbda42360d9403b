//! Local search over sets of hubs. Each model judges a set in its own way, and so has its own.

mod center;
mod cheapening;
mod descent;
mod districts;
mod median;
mod moves;
mod multiple;
mod scout;
mod search;
mod serving;
mod surroundings;

pub(super) use center::Center;
pub(super) use median::Median;
pub(super) use multiple::Multiple;
pub(super) use search::Search;
pub(crate) use surroundings::Surroundings;
