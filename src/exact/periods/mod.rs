//! The exact method for a plan over periods. It works in rounds, in each of which every period has a tree of its own.
//!
//! The planner replaces the costs of opening and closing by a price for each hub in each period. The periods are
//! then independent, and their optima add up to a lower bound. Where a tree finds hubs that beat the best plan's at
//! those prices, the next round has better prices. Where a gap is left that no prices close, the trees list every set of
//! hubs within that gap, and dynamic programming over the lists settles it (Sweeney and Tatham, 1976).

mod round;
#[cfg(test)]
mod tests;

use round::{Goal, Round};

use super::tuning::periods as tuning;
use crate::error::{Error, Result};
use crate::memetic::{Interrupt, Planner};
use crate::model::{Horizon, Network, Solution, TOLERANCE, clearly_less, none_exists};

pub(crate) struct ExactPlan {
    planner: Planner,
    round: Option<Round>,
    /// How many sets the last list of each period could hold.
    listed: usize,
    lower_bound: f64,
    is_proven: bool,
    /// The steps until the memetic search has its next turn, and how many turns it has had.
    wait: usize,
    turns: usize,
}

impl ExactPlan {
    pub fn new(horizon: &Horizon, start: Option<&Network>, seed: u64) -> Result<Self> {
        Ok(Self {
            planner: Planner::new(horizon, start, seed)?,
            round: None,
            listed: 0,
            lower_bound: 0.0,
            is_proven: false,
            wait: tuning::PAUSE,
            turns: 0,
        })
    }

    pub fn best(&self) -> Option<&Solution> {
        self.planner.best()
    }

    pub fn is_proven(&self) -> bool {
        self.is_proven
    }

    pub fn lower_bound(&self) -> f64 {
        if self.is_proven { self.best_value() } else { self.lower_bound.min(self.best_value()) }
    }

    fn best_value(&self) -> f64 {
        self.best().map_or(f64::INFINITY, |best| best.value)
    }

    /// Fails where it has proven that there is no plan.
    pub fn step(&mut self, interrupt: Interrupt) -> Result<()> {
        let Some(round) = &mut self.round else {
            if self.planner.has_easy_gains() {
                self.planner.next_generation(interrupt);
            } else {
                self.round = Some(self.next_round());
            }
            return Ok(());
        };
        self.wait -= 1;
        if self.wait > 0 {
            round.advance(&mut self.planner, interrupt);
        } else {
            self.turns += 1;
            self.wait = tuning::PAUSE + tuning::PAUSE_GROWTH * self.turns;
            round.breed(&mut self.planner, interrupt);
        }
        self.take_stock()
    }

    fn next_round(&mut self) -> Round {
        if self.best().is_none() {
            self.listed = (tuning::LIST_GROWTH * self.listed).max(1);
            return Round::without_a_plan(&self.planner, self.listed);
        }
        let (prices, expected_gap) = self.planner.hub_prices();
        Round::new(&self.planner, prices, expected_gap)
    }

    /// Draws the conclusions from the round so far, and ends it where another would do better.
    fn take_stock(&mut self) -> Result<()> {
        let best = self.best_value();
        let Some(round) = &self.round else { return Ok(()) };
        if best.is_infinite() {
            return self.take_stock_without_a_plan();
        }
        // A round's sums are only as precise as the plan that it began with is cheap.
        if round.first_total > 2.0 * best {
            self.round = None;
            return Ok(());
        }
        let bound = round.lower_bound();
        self.lower_bound = self.lower_bound.max(bound - round.tolerance());
        self.is_proven = !clearly_less(bound, best);
        if self.is_proven {
            return Ok(());
        }
        match round.goal {
            Goal::Optima { expected_gap } => {
                // The trees have met sets that the prices were not tuned for.
                let surprise = best - (bound + round.open_gap()) - expected_gap;
                let is_surprised = surprise > tuning::SURPRISE * expected_gap + TOLERANCE * best + round.imprecision();
                if is_surprised && (surprise >= round.open_gap() || round.has_stalled()) {
                    self.round = None;
                } else if round.is_finished() {
                    self.list(bound);
                }
            }
            Goal::Lists { .. } if !round.is_finished() => {}
            Goal::Lists { .. } if round.hubs != self.planner.hubs() => self.round = None,
            Goal::Lists { bound_of_optima, .. } => self.list(bound_of_optima),
        }
        Ok(())
    }

    /// Goes on with longer lists than before, as far as there is memory for them.
    fn list(&mut self, bound_of_optima: f64) {
        let horizon = &self.planner.horizon;
        let most = (tuning::MAX_LISTED_GENES / (horizon.size() * horizon.len())).max(tuning::FIRST_LIST);
        self.listed = (tuning::LIST_GROWTH * self.listed).clamp(tuning::FIRST_LIST, most);
        let gap = self.best_value() - bound_of_optima;
        self.round = self.round.take().map(|round| round.into_lists(self.listed, bound_of_optima, gap));
    }

    fn take_stock_without_a_plan(&mut self) -> Result<()> {
        let Some(round) = self.round.take_if(|round| round.is_finished()) else { return Ok(()) };
        let periods = self.planner.horizon.periods.iter().enumerate();
        if let Some((_, period)) = periods.into_iter().find(|&(place, _)| self.planner.pool.of(place).is_empty()) {
            return Err(period.blamed_for(none_exists(period.problem.instance(), period.problem.rules())));
        }
        match round.lower_bound() {
            f64::INFINITY => Err(Error::Infeasible("no one set of hubs can serve all periods".into())),
            _ => Ok(()),
        }
    }
}
