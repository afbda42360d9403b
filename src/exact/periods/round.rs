//! One round: a tree for each period, at fixed prices for the hubs.

use super::super::pool::SolutionPool;
use super::super::proof::Proof;
use super::super::trees::proof_for;
use super::tuning;
use crate::memetic::{Interrupt, Planner};
use crate::model::{Network, Problem, TOLERANCE, least_by, only_in};
use crate::order::sort_by_number;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Each period's optimum. The sets that were known at the start leave the expected gap.
    Optima { expected_gap: f64 },
    /// So many of each period's best sets, among those within the gap that the optima have left.
    Lists { length: usize, bound_of_optima: f64, gap: f64 },
}

pub(super) struct Round {
    pub goal: Goal,
    /// The best plan when the prices were set: its networks, its hubs and its total.
    networks: Vec<Network>,
    pub hubs: Vec<Vec<usize>>,
    pub first_total: f64,
    /// For each period, what a hub at each node adds to the total.
    prices: Vec<Vec<f64>>,
    /// For lists, each period's optimum.
    optima: Vec<f64>,
    /// One is set up in each of the first steps.
    trees: Vec<PeriodTree>,
}

/// Its values are costs of its own period, with the prices and without the discount.
struct PeriodTree {
    pool: SolutionPool,
    tree: Box<dyn Proof>,
    weight: f64,
    /// That of the plan's network.
    first_value: f64,
    /// The steps since its gap last shrank by a good share, and the gap then.
    idle: usize,
    last_gap: f64,
}

impl PeriodTree {
    fn best_value(&self) -> f64 {
        self.pool.best().map_or(self.first_value, |best| best.value.min(self.first_value))
    }

    fn lower_bound(&self) -> f64 {
        self.tree.lower_bound().min(self.best_value())
    }

    /// What its bound may still add to that of the round.
    fn open_gap(&self) -> f64 {
        self.weight * (self.best_value() - self.lower_bound())
    }

    fn advance(&mut self) {
        self.tree.advance(&mut self.pool);
        self.idle += 1;
        if self.open_gap() < (1.0 - tuning::PROGRESS) * self.last_gap {
            (self.idle, self.last_gap) = (0, self.open_gap());
        }
    }

    fn values(&self) -> Vec<f64> {
        self.pool.solutions().map(|solution| solution.value).collect()
    }
}

impl Round {
    pub fn new(planner: &Planner, prices: Vec<Vec<f64>>, expected_gap: f64) -> Self {
        Self {
            goal: Goal::Optima { expected_gap },
            networks: planner.networks().to_vec(),
            hubs: planner.hubs(),
            first_total: planner.best().map_or(f64::INFINITY, |best| best.value),
            prices,
            optima: Vec::new(),
            trees: Vec::new(),
        }
    }

    /// Lists each period's best sets, to find a first plan or to prove that there is none.
    pub fn without_a_plan(planner: &Planner, length: usize) -> Self {
        let horizon = &planner.horizon;
        let round = Self::new(planner, vec![vec![0.0; horizon.size()]; horizon.len()], 0.0);
        let goal = Goal::Lists { length, bound_of_optima: 0.0, gap: f64::INFINITY };
        Self { goal, optima: vec![0.0; horizon.len()], ..round }
    }

    /// The next round at the same prices. This one must have finished.
    pub fn into_lists(mut self, length: usize, bound_of_optima: f64, gap: f64) -> Self {
        if self.optima.is_empty() {
            self.optima = self.trees.iter().map(PeriodTree::best_value).collect();
        }
        Self { goal: Goal::Lists { length, bound_of_optima, gap }, trees: Vec::new(), ..self }
    }

    fn is_set_up(&self) -> bool {
        self.trees.len() == self.prices.len()
    }

    pub fn is_finished(&self) -> bool {
        self.is_set_up() && self.trees.iter().all(|own| own.tree.is_finished())
    }

    /// No plan that is better than the planner's best costs less than this.
    pub fn lower_bound(&self) -> f64 {
        match self.goal {
            Goal::Optima { .. } if !self.is_set_up() => 0.0,
            Goal::Optima { .. } => {
                let gap: f64 = self.trees.iter().map(|own| own.weight * (own.first_value - own.lower_bound())).sum();
                self.first_total - gap - self.imprecision()
            }
            Goal::Lists { bound_of_optima, .. } if !self.is_finished() => bound_of_optima,
            // Such a plan has a set that is missing from a full list.
            Goal::Lists { bound_of_optima, .. } => {
                let full = self.trees.iter().zip(&self.optima).filter(|(own, _)| own.pool.is_full());
                let excess = full.map(|(own, optimum)| own.weight * (own.pool.value_of_last_place() - optimum));
                bound_of_optima + excess.fold(f64::INFINITY, f64::min)
            }
        }
    }

    /// By how much the bound may still rise in this round.
    pub fn open_gap(&self) -> f64 {
        if self.is_set_up() { self.trees.iter().map(PeriodTree::open_gap).sum() } else { f64::INFINITY }
    }

    /// What the trees may overlook, since they take nearly equal values for equal.
    pub fn tolerance(&self) -> f64 {
        TOLERANCE * self.trees.iter().map(|own| own.weight * own.first_value).sum::<f64>()
    }

    /// The part of that which is more than the plan's own total allows for.
    pub fn imprecision(&self) -> f64 {
        (self.tolerance() - tuning::TOLERANCES * TOLERANCE * self.first_total).max(0.0)
    }

    /// Whether no tree that is left makes progress, as happens where tight capacities make one set of hubs hard to settle.
    pub fn has_stalled(&self) -> bool {
        self.is_set_up() && self.neediest().is_some_and(|period| self.trees[period].idle >= tuning::STALLED_STEPS)
    }

    /// The period whose tree has the most left to prove. One that has stalled gives way to the others.
    fn neediest(&self) -> Option<usize> {
        let unfinished = (0..self.trees.len()).filter(|&period| !self.trees[period].tree.is_finished());
        least_by(unfinished, |period| {
            -self.trees[period].open_gap() / (1 + self.trees[period].idle / tuning::STEPS_PER_YIELD) as f64
        })
    }

    /// Sets the next tree up, or advances one. What it finds goes to the planner.
    pub fn advance(&mut self, planner: &mut Planner, interrupt: Interrupt) {
        if !self.is_set_up() {
            let period = self.trees.len();
            let tree = self.new_tree(planner, period);
            self.trees.push(tree);
            if matches!(self.goal, Goal::Optima { .. }) && self.prices.len() > 1 {
                planner.search(period..period + 1, &self.prices[period], interrupt);
                planner.recombine();
            }
            return self.take_known_sets(planner, period);
        }
        let Some(period) = self.neediest() else { return };
        let own = &mut self.trees[period];
        let before = own.values();
        own.advance();
        let is_news = match self.goal {
            Goal::Optima { .. } => own.values() != before,
            Goal::Lists { .. } => own.tree.is_finished(),
        };
        if is_news {
            own.pool.solutions().for_each(|solution| planner.offer(period, &solution.network));
            planner.recombine();
        }
    }

    /// Lets the memetic GA help the tree that has the most left to prove.
    pub fn breed(&mut self, planner: &mut Planner, interrupt: Interrupt) {
        if let Some(period) = self.neediest() {
            planner.search(period..period + 1, &self.prices[period], interrupt);
            planner.next_generation(interrupt);
            (0..self.trees.len()).for_each(|period| self.take_known_sets(planner, period));
        }
    }

    fn new_tree(&self, planner: &Planner, period: usize) -> PeriodTree {
        let weight = planner.horizon.periods[period].weight;
        let prices: Vec<f64> = self.prices[period].iter().map(|price| price / weight).collect();
        let known = self.networks.get(period);
        let priced = |slack: f64| planner.horizon.periods[period].problem.with_hub_prices(&prices, known, slack);
        let pool = match self.goal {
            Goal::Optima { .. } => SolutionPool::of_best(&priced(0.0)),
            Goal::Lists { length, gap, .. } => {
                let ceiling = (self.optima[period] + gap / weight) * (1.0 + tuning::TOLERANCES * TOLERANCE);
                SolutionPool::new(&priced(gap / weight), length, Vec::new()).below(ceiling)
            }
        };
        let problem: &Problem = &pool.problem;
        let first_value = known.map_or(0.0, |network| problem.evaluate(network).value);
        PeriodTree { tree: proof_for(problem), pool, weight, first_value, idle: 0, last_gap: f64::INFINITY }
    }

    /// Offers a tree those of the planner's sets that are best at the round's prices.
    fn take_known_sets(&mut self, planner: &Planner, period: usize) {
        let own = &mut self.trees[period];
        let first_hubs = self.hubs.get(period).map_or(&[][..], Vec::as_slice);
        let price_of =
            |hubs: &[usize], other: &[usize]| -> f64 { only_in(hubs, other).map(|hub| self.prices[period][hub]).sum() };
        let mut sets: Vec<_> = planner.pool.of(period).iter().collect();
        sort_by_number(&mut sets, |(hubs, solution)| {
            own.weight * solution.value + price_of(hubs, first_hubs) - price_of(first_hubs, hubs)
        });
        let best = sets.into_iter().take(own.pool.wanted()).map(|(_, solution)| &solution.network);
        best.chain(self.networks.get(period)).for_each(|network| own.pool.offer(network.clone()));
    }
}
