//! Bounds one subproblem in rounds of steps on the multipliers. Between rounds, hubs are fixed by their reduced costs
//! (as in Beasley, 1993) and the prices are tuned.

use super::ascent::{Ascent, Start};
use super::branching::split;
use super::conflicts::Conflicts;
use super::prices::Prices;
use super::subproblem::Subproblem;
use crate::exact::pool::SolutionPool;
use crate::exact::sets::Status;
use crate::exact::tuning::bounding as tuning;
use crate::memetic::Sites;

/// A subproblem in the queue, with what it inherits from its parent.
pub(super) struct Branch {
    pub subproblem: Subproblem,
    pub bound: f64,
    /// `None` for the root.
    start: Option<Start>,
}

impl Branch {
    pub fn root(sites: &Sites) -> Self {
        Self { subproblem: Subproblem::all(sites), bound: 0.0, start: None }
    }
}

pub(super) enum Outcome {
    Continues,
    Pruned,
    Stalled,
}

pub(super) struct Bounding {
    pub subproblem: Subproblem,
    pub bound: f64,
    ascent: Ascent,
    pub is_root: bool,
    warm_up: usize,
    /// The best value so far, after each round since the warm-up.
    values: Vec<f64>,
    /// How many hubs the prices are confined to.
    confined: usize,
}

impl Bounding {
    /// `None` where the subproblem has no set, or none that could enter the solution pool.
    pub fn new(branch: Branch, sites: &Sites, prices: &mut Prices, pool: &SolutionPool) -> Option<Self> {
        let Branch { mut subproblem, bound, start } = branch;
        if !pool.may_accept(bound) || !subproblem.propagate(sites) {
            return None;
        }
        let hubs = subproblem.possible();
        prices.confine(&hubs);
        let is_root = start.is_none();
        let start = start.unwrap_or_else(|| {
            let best_hubs = pool.best().map(|best| best.network.hubs());
            Start {
                multipliers: prices.least_among(best_hubs.as_ref().unwrap_or(&hubs)),
                conflicts: Conflicts::default(),
                step_size: tuning::INITIAL_STEP_SIZE,
            }
        });
        let ascent = Ascent::new(sites, &subproblem, prices, start);
        let warm_up = if is_root { tuning::WARM_UP_ROUNDS } else { 0 };
        Some(Self { subproblem, bound, ascent, is_root, warm_up, values: Vec::new(), confined: hubs.len() })
    }

    fn steps(&self) -> usize {
        if self.warm_up > 0 { tuning::WARM_UP_STEPS } else { tuning::STEPS_PER_ROUND }
    }

    /// About how many prices the next round looks at, or what takes as long.
    pub fn work(&self, prices: &Prices) -> usize {
        let size = self.subproblem.status.len();
        (self.steps() + tuning::EXTRA_STEPS_OF_WORK)
            * (self.ascent.relaxation.hubs.len() + tuning::EXTRA_HUBS_OF_WORK)
            * size
            + prices.work_of_tuning()
    }

    pub fn round(&mut self, sites: &Sites, prices: &mut Prices, pool: &mut SolutionPool) -> Outcome {
        if self.subproblem.is_one_set() {
            pool.focus_on(Some(self.subproblem.possible()));
        }
        for _ in 0..self.steps() {
            let value = self.bound.max(self.ascent.best.value);
            if !pool.may_accept(value) || value > prices.ceiling {
                return Outcome::Pruned;
            }
            let target_without_cutoff =
                (1.0 + tuning::TARGET_WITHOUT_CUTOFF) * value + tuning::TARGET_OFFSET * prices.ceiling;
            let target = if pool.cutoff().is_finite() {
                (1.0 + tuning::TARGET_OVERSHOOT) * pool.cutoff()
            } else {
                target_without_cutoff
            };
            self.ascent.step(sites, &self.subproblem, target);
        }
        self.bound = self.bound.max(self.ascent.best.value);
        if !pool.may_accept(self.bound) || !self.fix_by_reduced_costs(sites, pool) {
            return Outcome::Pruned;
        }
        if self.warm_up > 0 {
            self.warm_up -= 1;
        } else if self.has_stalled(pool.cutoff()) {
            return Outcome::Stalled;
        } else {
            self.tune(prices);
        }
        self.ascent.reprice(sites, &self.subproblem, prices);
        Outcome::Continues
    }

    /// Fixes each hub for which the other choice would lift the bound to the cutoff. Returns whether any set is left.
    fn fix_by_reduced_costs(&mut self, sites: &Sites, pool: &SolutionPool) -> bool {
        let hubs = &self.ascent.relaxation.hubs;
        let best = &self.ascent.best;
        for (row, rise) in best.choice.rises(&self.subproblem, hubs, &best.reduced_costs).into_iter().enumerate() {
            if !pool.may_accept(best.value + rise) {
                let is_chosen = best.choice.rows.contains(&row);
                self.subproblem.status[hubs[row]] = if is_chosen { Status::Open } else { Status::Closed };
            }
        }
        self.subproblem.propagate(sites)
    }

    /// Notes the round's value, and compares it with earlier ones.
    fn has_stalled(&mut self, cutoff: f64) -> bool {
        let latest = self.ascent.best.value.max(self.values.last().copied().unwrap_or(f64::NEG_INFINITY));
        let (rounds, share) = if self.is_root {
            (tuning::ROOT_STALL_ROUNDS, tuning::ROOT_MIN_PROGRESS)
        } else {
            (tuning::STALL_ROUNDS, tuning::MIN_PROGRESS)
        };
        let earlier = self.values.len().checked_sub(rounds).map(|round| self.values[round]);
        self.values.push(latest);
        earlier.is_some_and(|earlier| latest - earlier <= share * (cutoff - latest))
    }

    fn tune(&mut self, prices: &mut Prices) {
        let step_size = if self.is_root {
            tuning::ROOT_PRICE_STEP_SIZE / (1.0 + self.values.len() as f64 / tuning::ROOT_HALVING_ROUNDS)
        } else {
            tuning::PRICE_STEP_SIZE
        };
        prices.tune(&self.ascent.average.fractional(), step_size);
        let hubs = self.subproblem.possible();
        if (hubs.len() as f64) < tuning::REFIT_SHARE * self.confined as f64 {
            prices.confine(&hubs);
            self.confined = hubs.len();
        }
    }

    /// The root as it stands, to be taken up afresh under other prices.
    pub fn again(&self) -> Branch {
        Branch { subproblem: self.subproblem.clone(), bound: self.bound, start: None }
    }

    /// The two parts of a subproblem that has stalled with several sets.
    pub fn parts(&self, sites: &Sites) -> [Branch; 2] {
        let start = Start {
            multipliers: self.ascent.multipliers.clone(),
            conflicts: self.ascent.conflicts.clone(),
            step_size: self.ascent.step_size.max(tuning::MIN_INHERITED_STEP_SIZE),
        };
        let subproblems = split(&self.subproblem, &self.ascent.average.openness, sites);
        subproblems.map(|subproblem| Branch { subproblem, bound: self.bound, start: Some(start.clone()) })
    }
}
