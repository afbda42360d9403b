//! The solution pool: the best few sets of hubs found so far, each with its best allocation. It sets the cutoff, at
//! which a tree prunes.

use crate::model::{Network, Problem, Solution, clearly_less};

pub(crate) struct SolutionPool {
    pub problem: Problem,
    wanted: usize,
    /// The best comes first.
    entries: Vec<(Vec<usize>, Solution)>,
    /// A set that is kept out of the pool. Empty where there is none.
    left_out: Vec<usize>,
    /// The set whose allocations a tree is going through.
    focus: Option<Vec<usize>>,
    /// Only networks below this value are wanted.
    ceiling: f64,
    cutoff: f64,
}

impl SolutionPool {
    /// For the one best network.
    pub fn of_best(problem: &Problem) -> Self {
        Self::new(problem, 1, Vec::new())
    }

    pub fn new(problem: &Problem, wanted: usize, left_out: Vec<usize>) -> Self {
        Self {
            problem: problem.clone(),
            wanted,
            entries: Vec::new(),
            left_out,
            focus: None,
            ceiling: f64::INFINITY,
            cutoff: f64::INFINITY,
        }
    }

    /// The same empty pool, for networks below this value only.
    pub fn below(self, ceiling: f64) -> Self {
        Self { ceiling, cutoff: ceiling, ..self }
    }

    pub fn wanted(&self) -> usize {
        self.wanted
    }

    pub fn is_full(&self) -> bool {
        self.entries.len() == self.wanted
    }

    pub fn solutions(&self) -> impl Iterator<Item = &Solution> {
        self.entries.iter().map(|(_, solution)| solution)
    }

    pub fn best(&self) -> Option<&Solution> {
        self.solutions().next()
    }

    pub fn best_uses_missing_roads(&self) -> bool {
        self.best().is_some_and(|best| self.problem.pays_for_missing_roads(&best.network))
    }

    /// The value that a network must beat to enter the pool. With a focus, it is that for a network on those hubs.
    pub fn cutoff(&self) -> f64 {
        self.cutoff
    }

    /// The same for a network on these hubs, in rising order.
    pub fn cutoff_for(&self, hubs: &[usize]) -> f64 {
        if hubs == self.left_out {
            return 0.0;
        }
        match self.entries.iter().find(|(listed, _)| listed == hubs) {
            Some((_, own)) => own.value,
            None => self.value_of_last_place(),
        }
    }

    /// The ceiling while the pool is not full.
    pub fn value_of_last_place(&self) -> f64 {
        self.entries.get(self.wanted - 1).map_or(self.ceiling, |(_, solution)| solution.value)
    }

    /// Whether a network whose value is at least `bound` could enter the pool.
    pub fn may_accept(&self, bound: f64) -> bool {
        clearly_less(bound.max(0.0), self.cutoff)
    }

    pub fn focus_on(&mut self, hubs: Option<Vec<usize>>) {
        self.focus = hubs;
        self.update_cutoff();
    }

    fn update_cutoff(&mut self) {
        self.cutoff = match &self.focus {
            Some(hubs) => self.cutoff_for(hubs),
            None => self.value_of_last_place(),
        };
    }

    /// Adds the solution where it is good enough.
    pub fn keep(&mut self, solution: &Solution) {
        let hubs = solution.network.hubs();
        if clearly_less(solution.value, self.cutoff_for(&hubs)) {
            self.entries.retain(|(listed, _)| *listed != hubs);
            let place = self.entries.partition_point(|(_, other)| other.value <= solution.value);
            self.entries.insert(place, (hubs, solution.clone()));
            self.entries.truncate(self.wanted);
            self.update_cutoff();
        }
    }

    pub fn offer(&mut self, network: Network) {
        if self.problem.is_feasible(&network) {
            self.keep(&self.problem.solution(network));
        }
    }
}
