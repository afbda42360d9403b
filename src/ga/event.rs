//! What happens in a generation, for the lesson that shows one.

use super::Mutation;
use crate::model::Network;

/// Each pair of parents gives two tournaments and perhaps a crossover. Then each child has perhaps a mutation, and its
/// birth.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Event {
    /// With places in the population, the fittest first.
    Tournament {
        entrants: Vec<usize>,
        winner: usize,
    },
    /// The two children. Without this event they are copies of their parents.
    Crossover([Network; 2]),
    Mutation(Mutation),
    /// A child joins the next generation.
    Birth(Network),
}
