//! The state of a search: its population, its best network, and its stream of random choices.

use super::{Child, Member, Population, Sites};
use crate::model::{Problem, Solution, clearly_less};
use crate::random::Random;

/// Says, given the best value so far, whether to break off a generation.
pub(crate) type Interrupt<'a> = &'a dyn Fn(f64) -> bool;

pub(crate) struct SearchState {
    pub problem: Problem,
    pub sites: Sites,
    pub population: Population,
    pub best: Option<Solution>,
    pub random: Random,
}

impl SearchState {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        Self {
            problem: problem.clone(),
            sites: Sites::new(problem, true),
            population: Population::default(),
            best: None,
            random: Random::new(seed),
        }
    }

    /// Infinite while there is no network.
    pub fn best_value(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.value)
    }

    /// A search goes on until it has a network.
    pub fn is_interrupted(&self, interrupt: Interrupt) -> bool {
        self.best.as_ref().is_some_and(|best| interrupt(best.value))
    }

    pub fn next_child(&mut self) -> Child {
        super::next(&self.sites, &mut self.population, &mut self.random)
    }

    pub fn admit(&mut self, mut member: Member) {
        // Its value includes the penalties for such spokes.
        if self.problem.rules().reach.broken_by(&self.sites.instance, &member.network).is_some() {
            return self.population.insert(member, &self.sites.with_detours);
        }
        // The local search keeps running sums, and may see penalties in place of missing roads. So its value is not
        // trusted where it matters.
        let is_in_doubt = self.problem.missing_roads().is_some();
        if is_in_doubt || clearly_less(member.value, self.best_value()) {
            member.value = self.problem.evaluate(&member.network).value;
        }
        if clearly_less(member.value, self.best_value()) && self.problem.is_feasible(&member.network) {
            self.best = Some(Solution { network: member.network.clone(), value: member.value });
        }
        self.population.insert(member, &self.sites.with_detours);
    }
}
