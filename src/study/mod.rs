//! Many runs, and what may be concluded from them.

mod algorithm;
mod budget;
mod comparison;
mod conclusion;
mod front_networks;
pub(crate) mod import;
#[cfg(test)]
mod import_tests;
mod model_choice;
mod names;
mod outcome;
mod plan;
mod plan_file;
mod presets;
mod record;
mod results;
mod scripts;
pub(crate) mod statistics;
mod summary;
#[cfg(test)]
mod tests;
mod vary;

pub(crate) use algorithm::Algorithm;
pub(crate) use budget::Work;
pub(crate) use comparison::Comparison;
pub(crate) use names::Name;
pub(crate) use outcome::{Outcome, Pair};
pub(crate) use plan::{Job, Place, Plan};
pub(crate) use presets::Preset;
pub(crate) use record::{Record, pending_jobs};
pub(crate) use results::Results;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use scripts::script_named_by;
pub(crate) use summary::{Cell, Scored, Summary, merged_front};
pub(crate) use vary::{MOST_VARIED, Varied};
