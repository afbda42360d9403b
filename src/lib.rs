#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
#![deny(unsafe_code)]
// A build without the page or the workers leaves their part of the core unused. The checks lint with all features, both
// natively and for WebAssembly, and there every warning is on.
#![cfg_attr(not(all(feature = "page", feature = "worker")), allow(dead_code, unused_imports))]

mod error;
mod interrupt;
mod order;
mod random;
mod text;
mod unicode;

mod model;

mod pareto;

mod formats;

mod catalog;

mod ga;

mod baselines;

mod script;

mod memetic;

mod exact;

mod run;

mod milp;

mod study;

mod landscape;

mod plot;

mod report;

#[cfg(any(test, feature = "page", feature = "worker"))]
mod state;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

#[cfg(any(feature = "page", feature = "worker"))]
#[doc(hidden)]
pub mod web;

pub use error::{Error, Result};
pub use formats::{ReadOptions, SourceFile};
pub use ga::{Crossover, Replacement, Selection};
pub use model::{
    Allocation, Changes, Cost, Criterion, Evaluation, Instance, Network, Objective, Obstacle, Problem, Specification,
};
pub use pareto::Point;
pub use run::{Front, FrontRun, Method, Run, Settings, Solved, Stop, Strategy};
pub use script::{Fault, Script};

/// A shipped or generated instance, such as `cab25-a0.4-f100`, `us50` or `postal300-s1`. AP instances come from
/// their files, through [`read`].
///
/// # Errors
/// Where there is no such instance.
pub fn named(name: &str) -> Result<Instance> {
    let named = catalog::Named::parse(name)?;
    match named.files() {
        files if files.is_empty() => named.build(&[]),
        files => Err(Error::invalid(format!("{named} is not shipped; read it from {}", text::listed(files, "and")))),
    }
}

/// The instance that some files make together, in any of the forms of docs/formats.md.
///
/// # Errors
/// Where a file is damaged, or leaves open something that the options do not settle.
pub fn read(files: &[SourceFile], options: &ReadOptions) -> Result<Instance> {
    formats::read(files, options, &formats::Progress::default()).instance()
}

/// A shorthand for [`Problem::solve`] on the thesis's model: single allocation at the least cost.
///
/// # Errors
/// [`Error::Invalid`] where a setting is out of range or the instance lacks something, and [`Error::Infeasible`] where
/// no network within capacity is found.
pub fn solve(instance: &Instance, settings: &Settings) -> Result<Solved> {
    Problem::new(instance.clone()).solve(settings).map_err(Error::into_invalid)
}

/// A shorthand for [`Problem::front`] on the thesis's model: cost against processing time.
///
/// # Errors
/// [`Error::Invalid`] where a setting is out of range, or the instance has no capacities.
pub fn front(instance: &Instance, settings: &Settings) -> Result<Front> {
    Problem::new(instance.clone()).front(settings).map_err(Error::into_invalid)
}
