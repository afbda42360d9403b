//! Writing scripts: the editor's keys, the scripts that the browser keeps, and what is said about a trial or a comparison.

mod comparison;
pub(crate) mod editing;
mod kept;
mod link;
pub(crate) mod reference;
pub(crate) mod words;

pub(crate) use comparison::{Against, Scope};
pub(crate) use kept::{KeptScript, SCRIPT_KEY};

use crate::run::Settings;
use crate::script::Function;

/// What a user can choose to write. `Score` stands for both forms of a fitness strategy.
pub(crate) const KINDS: [Function; 5] =
    [Function::Crossover, Function::Mutate, Function::Select, Function::Score, Function::Search];

/// The GA in which a script's operator is compared and marked. With the thesis's 300 networks, a short run would have
/// too few generations for an operator to matter.
pub(crate) fn settings_for_short_runs(evaluations: usize) -> Settings {
    Settings { population: 100, evaluations: Some(evaluations), ..Settings::classic() }
}

/// The kind with this noun, as a link has it.
pub(crate) fn kind_named(name: &str) -> Option<Function> {
    KINDS.into_iter().find(|kind| kind.noun().replace(' ', "-") == name)
}

pub(crate) fn kind_in_link(function: Function) -> String {
    function.noun().replace(' ', "-")
}
