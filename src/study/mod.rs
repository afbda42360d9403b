//! Many runs, and what may be concluded from them.

mod comparison;
mod plan;
mod presets;
mod question;
mod record;
pub(crate) mod statistics;
mod summary;
#[cfg(test)]
mod tests;
mod variant;

pub(crate) use comparison::{Comparison, SIGNIFICANT};
pub(crate) use plan::{Job, Place, Plan};
pub(crate) use presets::Preset;
pub(crate) use record::Record;
pub(crate) use summary::{Cell, Summary};
pub(crate) use variant::Name;
