//! A random walk with one move, and the autocorrelation of its cost (Weinberger, 1990, "Correlated and uncorrelated
//! fitness landscapes and how to tell the difference").

use serde::{Deserialize, Serialize};

use super::Move;
use super::space::Space;
use super::tuning::walks::{BURN_IN_DIVISOR, MAX_FAILED_STEPS, MAX_LAG, MIN_CORRELATION};
use crate::model::{Solution, clearly_less, dot};
use crate::random::Random;
use crate::study::statistics::mean;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Walk {
    pub kind: Move,
    /// How many steps were measured.
    pub steps: usize,
    /// r(0), r(1) and so on. Empty where the move cannot be made, or never changes the cost.
    pub autocorrelation: Vec<f64>,
}

impl Walk {
    /// −1/ln|r(1)|: about how many moves it takes until the cost has little to do with what it was.
    pub fn correlation_length(&self) -> Option<f64> {
        self.autocorrelation.get(1).filter(|&&next| next >= MIN_CORRELATION).map(|next| -1.0 / libm::log(next.abs()))
    }
}

pub(super) struct Walker {
    kind: Move,
    point: Solution,
    costs: Vec<f64>,
    length: usize,
    /// In a row.
    failed_steps: usize,
}

impl Walker {
    pub fn new(kind: Move, start: Solution, length: usize) -> Self {
        Self { kind, point: start, costs: Vec::new(), length, failed_steps: 0 }
    }

    /// How much of the walk is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.costs.len() as f64 / self.length as f64
    }

    /// Takes a step, and gives the result once the walk is over.
    pub fn step(&mut self, space: &mut dyn Space, random: &mut Random) -> Option<Walk> {
        if let Some(next) = space.neighbour(&self.point, &[self.kind], random) {
            self.costs.push(next.value);
            self.point = next;
            self.failed_steps = 0;
            if self.costs.len() < self.length {
                return None;
            }
        } else if !self.costs.is_empty() && self.failed_steps < MAX_FAILED_STEPS {
            self.failed_steps += 1;
            return None;
        }
        let costs = &self.costs[self.costs.len() / BURN_IN_DIVISOR..];
        Some(Walk { kind: self.kind, steps: costs.len(), autocorrelation: autocorrelation(costs) })
    }
}

fn autocorrelation(costs: &[f64]) -> Vec<f64> {
    let middle = mean(costs).unwrap_or(0.0);
    if costs.len() <= 2 * MAX_LAG || !costs.iter().any(|&cost| clearly_less(cost, middle)) {
        return Vec::new();
    }
    let centred: Vec<f64> = costs.iter().map(|cost| cost / middle - 1.0).collect();
    let products = |lag: usize| dot(&centred[lag..], &centred[..centred.len() - lag]);
    (0..=MAX_LAG).map(|lag| products(lag) / products(0)).collect()
}
