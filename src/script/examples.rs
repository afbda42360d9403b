//! The scripts that the Workshop starts from. They are the files in `www/scripts`.

use super::{Function, Script};

pub(crate) struct Example {
    pub title: &'static str,
    pub summary: &'static str,
    /// The name of its file, without the extension.
    pub name: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($name:literal, $title:literal, $summary:literal;)*) => {
        &[$(Example {
            title: $title,
            summary: $summary,
            name: $name,
            text: include_str!(concat!("../../www/scripts/", $name, ".star")),
        },)*]
    };
}

/// The first of each kind is the one that the Workshop opens with.
pub(crate) const EXAMPLES: &[Example] = examples! {
    "shared-hubs", "Shared hubs", "It keeps the hubs that both parents have.";
    "one-point", "One-point", "The textbook crossover, which knows nothing of clusters.";
    "mcec", "Multi-cluster exchange", "MCEC, from the thesis.";
    "dcec", "Double cluster exchange", "DCEC, from the thesis.";
    "resc", "Random exchange of spokes", "RESC, from the thesis.";
    "bcrc", "Best cost route", "BCRC, from the thesis.";
    "move-a-hub", "Move a hub", "A hub moves to a node nearby, and every node joins its nearest hub.";
    "shift", "Shift", "From the thesis: one spoke moves to another hub.";
    "swap", "Swap", "From the thesis: two spokes exchange their hubs.";
    "replace-hub", "Replace hub", "From the thesis: a spoke takes over its cluster.";
    "tournament", "Tournament", "From the thesis: the fittest of three random networks.";
    "roulette", "Roulette wheel", "A network's chance grows with its lead over the worst one.";
    "truncation", "Truncation", "Only the best fifth can be parents.";
    "weighted-sum", "Weighted sum", "From the thesis: both objectives in one formula.";
    "chebyshev", "Chebyshev", "A network is as fit as its worse objective.";
    "pareto-ranking", "Pareto ranking", "From the thesis: fitness is the Pareto rank.";
    "sum-of-ranks", "Sum of ranks", "From the thesis: the rank by cost plus the rank by time.";
    "simulated-annealing", "Simulated annealing", "It sometimes accepts a worse network, less often as it cools.";
    "hill-climbing", "Hill climbing", "It takes only improving moves, and starts again when it is stuck.";
    "random-search", "Random search", "The shortest search that works.";
};

impl Example {
    pub fn script(&self) -> Script {
        Script::new(self.title, self.text)
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.name == name)
    }

    /// Those that can stand in the function's place. The two forms of a fitness strategy count as one.
    pub fn like(function: Function) -> impl Iterator<Item = &'static Self> {
        EXAMPLES.iter().filter(move |example| example.script().function_like(function).is_some())
    }

    /// The one that a script has the text of.
    pub fn behind(script: &Script) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.text == script.text())
    }
}
