//! Operators that a user has written, in place of built-in ones.

use super::Individual;
use super::fitness::Band;
use crate::error::{Error, Result};
use crate::interrupt::IsInterrupted;
use crate::model::Network;
use crate::pareto::Objectives;
use crate::random::Random;

/// Each method gives `None` where the user has not written that operator. The GA repairs the networks that come back.
pub(crate) trait UserOperators: Send + Sync {
    fn crossover(&self, a: &Individual, b: &Individual, resources: Resources) -> Option<Result<Network, Halt>>;

    fn mutate(&self, network: &Network, resources: Resources) -> Option<Result<Network, Halt>>;

    /// The place of one parent in the population.
    fn select(&self, population: &[Individual], resources: Resources) -> Option<Result<usize, Halt>>;

    /// One score for each point. The first call must be for the first population.
    fn fitness(&mut self, points: &[Objectives], random: &mut Random) -> Option<Result<Vec<f64>>>;

    /// What a newcomer to the population would score.
    fn field(&mut self, population: &[Individual]) -> Option<Vec<Band>>;
}

/// What an operator may draw on, for the length of one call.
pub(crate) struct Resources<'a> {
    pub random: &'a mut Random,
    /// The run's count, which each network that the operator prices adds to.
    pub evaluations: &'a mut usize,
    /// The count may not go beyond this.
    pub budget: usize,
    pub is_interrupted: IsInterrupted<'a>,
}

/// Why an operator, or a generation, did not come to its end.
#[derive(Debug)]
pub(crate) enum Halt {
    Interrupted,
    BudgetSpent,
    Fault(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}
