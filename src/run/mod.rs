//! Settings in, a run that advances in steps, snapshots out. The library, the worker and the command line all drive this.

mod checks;
mod front;
mod front_search;
#[cfg(not(target_arch = "wasm32"))]
mod greedy;
mod history;
pub(crate) mod keys;
mod kinds;
mod population;
mod progress;
mod replay;
pub(crate) mod scenarios;
mod scripted;
mod search;
#[cfg(test)]
mod service_tests;
mod settings;
mod simple_plans;
mod single;
mod snapshot;
mod solved;
pub(crate) mod trial;
mod what_if;

pub(crate) use crate::interrupt::{IsInterrupted, NEVER};
pub(crate) use front::baseline;
pub use front::{Front, FrontRun};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use greedy::greedy_network;
pub(crate) use history::{History, Sample, next_to_keep};
pub(crate) use kinds::SearchKind;
pub use kinds::{Method, Strategy};
pub(crate) use population::{Diversity, PopulationSummary};
pub use progress::Stop;
pub(crate) use progress::{Evaluations, Progress};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use settings::Scope;
pub(crate) use settings::Setting;
pub use settings::Settings;
pub(crate) use simple_plans::{SimplePlan, SimpleRule};
pub use single::Run;
pub(crate) use snapshot::{Current, FrontSnapshot, Member, Snapshot};
pub use solved::Solved;
pub(crate) use what_if::{Alternatives, Effort, alternatives, saving, search_without_max_spoke};
