//! What all baselines share: a current network, the best one so far, and a budget of evaluations.

use super::tuning;
use crate::error::Result;
use crate::ga::plans::{self, TimedMove};
use crate::ga::{Evaluator, Individual, MoveKind, Neighbourhood, Rules, first_network, random_network};
use crate::interrupt::IsInterrupted;
use crate::model::{Network, Problem};
use crate::random::Random;

/// A network is priced from the one before, so rounding errors add up. The current one is priced in full again once
/// the costs on the way to it sum to this many times its own.
const MOST_COSTS_SUMMED: f64 = 1e5;
/// After so many draws of moves that are not allowed, a network is taken to have no neighbour.
const MOST_DRAWS: usize = 100;

pub(crate) struct Walk {
    rules: Rules,
    evaluator: Evaluator,
    pub(super) random: Random,
    current: Individual,
    /// Those of the current network.
    hubs: Vec<usize>,
    /// How likely a random move is to be each of [`MoveKind::ALL`].
    move_weights: [f64; 5],
    best: Individual,
    evaluations: usize,
    budget: usize,
    /// The share of a time limit that is used up; 0 without one.
    pub time_used: f64,
    costs_summed: f64,
}

impl Walk {
    /// Evaluates the starting network, or else the one that the GA's first population would begin with.
    pub fn new(
        problem: &Problem,
        start: Option<&Network>,
        seed: u64,
        budget: usize,
        is_interrupted: IsInterrupted,
    ) -> Result<Self> {
        let rules = Rules::new(problem, true, false);
        let evaluator = Evaluator::new(problem, None, false);
        let mut random = Random::new(seed);
        let current = evaluator.evaluate(first_network(&rules, start, &mut random, is_interrupted)?, None);
        let size = problem.instance().size();
        Ok(Self {
            move_weights: MoveKind::ALL
                .map(|kind| if kind.suits(&rules) { tuning::move_weight(kind, size) } else { 0.0 }),
            rules,
            evaluator,
            random,
            hubs: current.network.hubs(),
            best: current.clone(),
            current,
            evaluations: 1,
            budget,
            time_used: 0.0,
            costs_summed: 0.0,
        })
    }

    pub fn current(&self) -> &Individual {
        &self.current
    }

    pub fn best(&self) -> &Individual {
        &self.best
    }

    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    pub(super) fn evaluations_left(&self) -> usize {
        self.budget.saturating_sub(self.evaluations)
    }

    /// How much of the budget is used up, from 0 to 1. The first hundredth of a time limit does not count, so that a
    /// limit that is far off has no effect, and the seed still repeats the run.
    pub(super) fn share_used(&self) -> f64 {
        let by_time = (self.time_used - 0.01) / 0.99;
        by_time.max(self.evaluations as f64 / self.budget as f64).min(1.0)
    }

    pub(super) fn all_moves(&self, kind: MoveKind) -> Vec<TimedMove> {
        if !self.rules.periods.is_empty() {
            return plans::all_moves(&self.rules, &self.current.network, kind);
        }
        let moves = Neighbourhood::new(&self.rules, &self.current.network, &self.hubs).all(kind);
        moves.into_iter().map(|change| TimedMove::new(change, 0..1)).collect()
    }

    /// Evaluates the network that a move leads to.
    pub(super) fn neighbour(&mut self, step: TimedMove) -> Individual {
        let network = step.applied_to(&self.current.network, &self.rules, &mut self.random);
        self.evaluate(network)
    }

    /// The same for a random move.
    pub(super) fn random_neighbour(&mut self) -> Individual {
        let neighbourhood = Neighbourhood::new(&self.rules, &self.current.network, &self.hubs);
        let draw = |_| {
            let kind = MoveKind::ALL[self.random.weighted(&self.move_weights)];
            match self.rules.periods.is_empty() {
                true => neighbourhood.draw(kind, &mut self.random).map(|change| TimedMove::new(change, 0..1)),
                false => plans::draw_move(&self.rules, &self.current.network, kind, &mut self.random),
            }
        };
        match (0..MOST_DRAWS).find_map(draw) {
            Some(step) => self.neighbour(step),
            None => self.evaluate(None),
        }
    }

    /// Evaluates a network that is drawn as those of the GA's first population are.
    pub(super) fn random_network(&mut self) -> Individual {
        match random_network(&self.rules, &mut self.random) {
            Some(network) => {
                self.evaluations += 1;
                self.evaluator.evaluate(network, None)
            }
            None => self.evaluate(None),
        }
    }

    /// As in the GA, a network that cannot be repaired gives way to a copy of its parent, and that copy counts.
    fn evaluate(&mut self, network: Option<Network>) -> Individual {
        self.evaluations += 1;
        network.map_or_else(|| self.current.clone(), |network| self.evaluator.evaluate(network, Some(&self.current)))
    }

    pub(super) fn move_to(&mut self, next: Individual) {
        self.costs_summed += self.current.objectives.cost;
        self.hubs = next.network.hubs();
        self.current = next;
        if self.costs_summed > MOST_COSTS_SUMMED * self.current.objectives.cost {
            self.current = self.evaluator.evaluate(self.current.network.clone(), None);
            self.costs_summed = 0.0;
        }
        if self.current.is_better_than(&self.best) {
            self.best = self.current.clone();
        }
    }
}
