//! The open work of a branch and bound, done a little at a time.

use std::collections::BTreeMap;

use super::allocation_tree::AllocationTree;
use super::family::{Family, Outcome};
use super::goal::{Front, Goal};
use super::tables::Tables;
use crate::exact::sets::HubSets;
use crate::memetic::Sites;
use crate::model::{Problem, Timing};
use crate::pareto::Objectives;

/// About how many prices one step looks at, which takes a millisecond or two.
const STEP: usize = 400_000;
/// The most bytes of families kept in order of their bound.
const QUEUE_BYTES: usize = 30_000_000;

pub(crate) struct Tree {
    tables: Tables,
    /// Families by their bound on cost, then by age. Taking the least first makes the lower bound rise.
    queue: BTreeMap<(u64, u64), Family>,
    queued: u64,
    /// Where families go while the queue is full, to be searched depth first in little memory.
    stack: Vec<Family>,
    allocating: Option<AllocationTree>,
}

impl Tree {
    pub fn for_cost(problem: &Problem) -> Self {
        Self::new(Sites::new(problem, true), None, vec![Objectives { cost: 1.0, time: 0.0 }])
    }

    pub fn for_front(problem: &Problem, goal: &Front) -> Self {
        Self::new(Sites::new(problem, false), Some(&goal.timing), goal.weights.clone())
    }

    fn new(sites: Sites, timing: Option<&Timing>, weights: Vec<Objectives>) -> Self {
        let sets = HubSets::all(&sites);
        let tables = Tables::new(sites, timing, weights);
        let stack = vec![Family::new(sets, &tables)];
        Self { tables, queue: BTreeMap::new(), queued: 0, stack, allocating: None }
    }

    pub fn is_finished(&self) -> bool {
        self.allocating.is_none() && self.stack.is_empty() && self.queue.is_empty()
    }

    /// The least bound on cost of all that is still open; infinite where nothing is.
    pub fn lower_bound(&self) -> f64 {
        let families = self.queue.values().take(1).chain(&self.stack).map(|family| family.bounds[0]);
        families.chain(self.allocating.as_ref().map(|tree| tree.bound)).fold(f64::INFINITY, f64::min)
    }

    pub fn advance(&mut self, goal: &mut impl Goal) {
        let (size, sums) = (self.tables.limit.len(), self.tables.weights.len());
        let mut work = 0;
        while work < STEP {
            if self.allocating.take_if(|tree| tree.is_finished()).is_some() {
                goal.take_in_hand(None);
            }
            if let Some(tree) = &mut self.allocating {
                tree.advance(&self.tables, goal);
                work += 200 + 8 * size * sums;
                continue;
            }
            let Some(family) = self.stack.pop().or_else(|| self.queue.pop_first().map(|entry| entry.1)) else { return };
            work += 100;
            if goal.in_reach(&family.bounds) {
                work += 10 * size * size * sums;
                match family.branch(&self.tables, goal) {
                    Outcome::Families(families) => families.into_iter().for_each(|family| self.keep(family)),
                    Outcome::Hubs(hubs, bounds) => {
                        goal.take_in_hand(Some(&hubs));
                        self.allocating = Some(AllocationTree::new(&self.tables, hubs, bounds[0], goal))
                    }
                }
            }
        }
    }

    fn keep(&mut self, family: Family) {
        let bytes = 200 + 9 * self.tables.limit.len() * self.tables.weights.len();
        if self.stack.is_empty() && self.queue.len() < QUEUE_BYTES / bytes {
            self.queued += 1;
            // Bounds are never negative, so their bits are in the same order as they are.
            self.queue.insert((family.bounds[0].abs().to_bits(), u64::MAX - self.queued), family);
        } else {
            self.stack.push(family);
        }
    }
}
