//! The next best sets of hubs after a given one. A search of its neighbourhood finds most, and a tree the rest.

use std::collections::BTreeSet;

use super::pool::SolutionPool;
use super::proof::Proof;
use super::trees::proof_for;
use crate::error::Result;
use crate::exact::tuning::runners_up as tuning;
use crate::interrupt::NEVER;
use crate::memetic::Memetic;
use crate::model::{Network, Problem, Solution};

pub(crate) struct RunnersUp {
    memetic: Memetic,
    pool: SolutionPool,
    /// The sets whose neighbours have been listed, those that have been tried, and those that wait for it.
    explored: Vec<Vec<usize>>,
    met: BTreeSet<Vec<usize>>,
    waiting: Vec<Vec<usize>>,
    tree: Option<Box<dyn Proof>>,
}

impl RunnersUp {
    /// `wanted` is one at least.
    pub fn new(problem: &Problem, best: &Network, wanted: usize) -> Result<Self> {
        let mut search = Self {
            memetic: Memetic::new(problem, None, 1, NEVER)?,
            pool: SolutionPool::new(problem, wanted, best.hubs()),
            explored: Vec::new(),
            met: BTreeSet::new(),
            waiting: Vec::new(),
            tree: None,
        };
        search.explore(best.hubs());
        Ok(search)
    }

    fn explore(&mut self, hubs: Vec<usize>) {
        let sites = self.memetic.sites();
        let for_each_hub = (tuning::WORK_PER_NEIGHBOURHOOD / sites.size() / sites.size() / hubs.len())
            .max(tuning::MIN_CANDIDATES_PER_HUB);
        let new = sites.neighbours(&hubs, for_each_hub).into_iter().filter(|set| self.met.insert(set.clone()));
        self.waiting = new.collect();
        self.explored.push(hubs);
    }

    /// Whether the neighbourhood search is over, so that each further step is the tree's.
    pub fn has_searched_neighbourhoods(&self) -> bool {
        self.tree.is_some()
    }

    pub fn is_proven(&self) -> bool {
        self.tree.as_ref().is_some_and(|tree| tree.is_finished())
    }

    pub fn step(&mut self) {
        if let Some(tree) = &mut self.tree {
            return tree.advance(&mut self.pool);
        }
        let size = self.memetic.sites().size();
        let count = 1 + tuning::WORK_PER_STEP / (size * size + tuning::WORK_PER_SET);
        for hubs in self.waiting.split_off(self.waiting.len().saturating_sub(count)) {
            if let Some(network) = self.memetic.allocate(&hubs, self.pool.cutoff_for(&hubs)) {
                self.pool.offer(network);
            }
        }
        if self.waiting.is_empty() {
            let next =
                self.pool.solutions().map(|listed| listed.network.hubs()).find(|hubs| !self.explored.contains(hubs));
            match next {
                Some(hubs) if self.explored.len() < tuning::MAX_EXPLORED_SETS => self.explore(hubs),
                _ => self.tree = Some(proof_for(&self.pool.problem)),
            }
        }
    }

    /// The best comes first.
    pub fn solutions(&self) -> impl Iterator<Item = &Solution> {
        self.pool.solutions()
    }
}
