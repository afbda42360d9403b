//! Branch and bound, for one objective or two: first over sets of hubs, then over each set's allocation.
//!
//! It starts from what the memetic GA finds, and works in short steps so that it can be paused or cut off.

mod allocation_tree;
mod family;
mod goal;
mod tables;
#[cfg(test)]
mod tests;
mod tree;

use crate::error::{Error, Result};
use crate::memetic::front::MemeticFront;
use crate::memetic::{Interrupt, Memetic};
use crate::model::{Instance, Network, Problem, Solution, Timing};
use crate::pareto::Archive;
use goal::{Cheapest, Front};
use tree::Tree;

/// Up to this step the memetic GA breeds one generation beside each of the tree's.
const BREEDING_STEPS: usize = 1000;

/// The search for the cheapest network within capacity.
pub(crate) struct Exact {
    memetic: Memetic,
    goal: Cheapest,
    tree: Tree,
    steps: usize,
}

impl Exact {
    pub fn new(problem: &Problem, start: Option<&Network>, seed: u64) -> Result<Self> {
        let memetic = Memetic::new(problem, start, seed)?;
        let instance: &Instance = problem.instance();
        let goal = Cheapest { instance: instance.clone(), best: memetic.best().cloned() };
        Ok(Self { memetic, goal, tree: Tree::for_cost(instance, problem.hubs()), steps: 0 })
    }

    /// Fails where the search has finished without a network, which proves that there is none.
    pub fn step(&mut self, interrupt: Interrupt) -> Result<()> {
        self.steps += 1;
        if self.steps <= BREEDING_STEPS {
            self.memetic.next_generation(interrupt);
            self.memetic.best().into_iter().for_each(|best| self.goal.keep(best));
        }
        // A proof is short only under a good network, so the first few steps are the GA's alone.
        if self.steps > 3 {
            self.tree.advance(&mut self.goal);
        }
        if self.is_proven() && self.best().is_none() {
            return Err(Error::Infeasible(
                "no network keeps within capacity: the flows cannot be packed into that many hubs".into(),
            ));
        }
        Ok(())
    }

    pub fn best(&self) -> Option<&Solution> {
        self.goal.best.as_ref()
    }

    pub fn is_proven(&self) -> bool {
        self.tree.is_finished()
    }

    /// No network costs less than this.
    pub fn lower_bound(&self) -> f64 {
        self.tree.lower_bound().min(self.best().map_or(f64::INFINITY, |best| best.cost))
    }
}

/// The search for every non-dominated point of cost and time.
pub(crate) struct ExactFront {
    memetic: MemeticFront,
    goal: Front,
    hub_count: Option<usize>,
    /// Planted once the memetic GA has drawn a front to take the weights from.
    tree: Option<Tree>,
    steps: usize,
}

impl ExactFront {
    pub fn new(problem: &Problem, timing: Timing, seed: u64) -> Self {
        let memetic = MemeticFront::new(problem, timing.clone(), seed);
        Self { memetic, goal: Front::new(problem.instance(), timing), hub_count: problem.hubs(), tree: None, steps: 0 }
    }

    pub fn step(&mut self) {
        self.steps += 1;
        if let Some(tree) = &mut self.tree {
            return tree.advance(&mut self.goal);
        }
        self.memetic.next_generation();
        self.goal.archive = self.memetic.archive().clone();
        if self.steps >= 2 * self.goal.instance.size().min(500) {
            self.goal.choose_weights();
            self.tree = Some(Tree::for_front(&self.goal, self.hub_count));
        }
    }

    pub fn archive(&self) -> &Archive {
        &self.goal.archive
    }

    pub fn is_proven(&self) -> bool {
        self.tree.as_ref().is_some_and(Tree::is_finished)
    }
}
