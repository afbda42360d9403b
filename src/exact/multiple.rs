//! Multiple allocation at least cost: a depth-first tree over sets of hubs, bounded by [`LagrangianBound`].
//!
//! Hubs are fixed by their reduced costs, as in Beasley (1993).

use super::lagrangian::{Ascent, LagrangianBound};
use super::pool::SolutionPool;
use super::proof::Proof;
use super::sets::{HubSets, Left, Status, possible_in_any};
use super::shortest::Shortest;
use crate::exact::tuning::multiple as tuning;
use crate::memetic::Sites;
use crate::model::{Problem, least_by};

struct Subproblem {
    sets: HubSets,
    bound: f64,
    ascent: Ascent,
    trials: usize,
    /// The ascent's value when the last round ended.
    before: f64,
}

impl Subproblem {
    fn new(sets: HubSets, bound: f64) -> Self {
        Self { sets, bound, ascent: Ascent::new(), trials: 0, before: f64::NEG_INFINITY }
    }

    /// Tries one step on the multipliers, and fixes the nodes that it can. Says whether the bound has stalled.
    fn raise_bound(&mut self, lagrangian: &mut LagrangianBound, shortest: &Shortest, pool: &SolutionPool) -> bool {
        lagrangian.step(&self.sets, shortest, &mut self.ascent, (1.0 + tuning::TARGET_OVERSHOOT) * pool.cutoff());
        let value = self.ascent.value;
        self.bound = self.bound.max(value);
        self.trials += 1;
        self.fix_by_reduced_costs(pool);
        if !self.trials.is_multiple_of(tuning::STEPS_PER_ROUND) {
            return false;
        }
        let progress = value - self.before;
        self.before = value;
        progress < tuning::MIN_PROGRESS * (pool.cutoff() - value)
    }

    /// Fixes each undecided node for which the other choice would lift the bound to the cutoff.
    fn fix_by_reduced_costs(&mut self, pool: &SolutionPool) {
        let Ascent { value, selection, .. } = &self.ascent;
        for node in self.sets.with(Status::Undecided).collect::<Vec<_>>() {
            for (other, settled) in [(Status::Open, Status::Closed), (Status::Closed, Status::Open)] {
                if !pool.may_accept(value + selection.rise_if(node, other)) {
                    self.sets.status[node] = settled;
                }
            }
        }
    }
}

pub(super) struct MultipleTree {
    sites: Sites,
    shortest: Shortest,
    /// All subproblems share them, so each starts from those of the one before.
    lagrangian: Option<LagrangianBound>,
    stack: Vec<Subproblem>,
}

impl MultipleTree {
    pub fn new(problem: &Problem) -> Self {
        let sites = Sites::new(problem, true);
        let shortest = Shortest::new(problem.instance(), &sites.candidates);
        Self { shortest, lagrangian: None, stack: vec![Subproblem::new(HubSets::all(&sites), 0.0)], sites }
    }
}

impl Proof for MultipleTree {
    fn advance(&mut self, pool: &mut SolutionPool) {
        if !self.shortest.advance() {
            return;
        }
        let instance = pool.problem.instance().clone();
        let lagrangian = self.lagrangian.get_or_insert_with(|| LagrangianBound::new(&self.sites, &self.shortest));
        let mut work = 0;
        while work < tuning::WORK_PER_STEP
            && let Some(mut subproblem) = self.stack.pop()
        {
            work += tuning::WORK_PER_SUBPROBLEM;
            if !pool.may_accept(subproblem.bound) {
                continue;
            }
            match subproblem.sets.left() {
                Left::None => continue,
                Left::One(hubs) => {
                    work += tuning::EVALUATION_WORK_PER_PAIR * instance.size() * instance.size();
                    pool.offer(instance.network_around(&hubs));
                    continue;
                }
                Left::Many => work += lagrangian.pairs() * subproblem.sets.possible().count(),
            }
            // Without a cutoff, no bound is of use.
            let has_stalled = pool.cutoff().is_infinite() || subproblem.raise_bound(lagrangian, &self.shortest, pool);
            let certainty = |node: usize| (lagrangian.openness[node] - tuning::BRANCHING_OPENNESS).abs();
            if has_stalled && let Some(node) = least_by(subproblem.sets.with(Status::Undecided), certainty) {
                self.stack.extend(subproblem.sets.split(node).map(|sets| Subproblem::new(sets, subproblem.bound)));
            } else {
                self.stack.push(subproblem);
            }
        }
    }

    fn needs_head_start(&self) -> bool {
        true
    }

    fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    fn lower_bound(&self) -> f64 {
        self.stack.iter().map(|subproblem| subproblem.bound).fold(f64::INFINITY, f64::min)
    }

    fn candidates(&self) -> Vec<usize> {
        possible_in_any(
            self.shortest.inward.size(),
            self.stack.iter().map(|subproblem| &subproblem.sets.status[..]),
            &[],
        )
    }
}
