//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983): it accepts a move that makes its network worse by Δ
//! with the probability exp(−Δ/T), and lowers the temperature T as its budget is spent.

use super::{Baseline, State, Walk, tuning};
use crate::interrupt::IsInterrupted;
use crate::model::clearly_less;
use crate::order::sort_by_number;

pub(crate) struct Annealing {
    /// The probability of accepting a typical uphill move at the first temperature.
    first_acceptance: f64,
    /// The last temperature, as a share of the first.
    cooling: f64,
    /// The Δ of each uphill move in the sample that sets the first temperature.
    sample: Vec<f64>,
    first_temperature: Option<f64>,
    temperature: Option<f64>,
    uphill_tried: usize,
    uphill_accepted: usize,
}

/// Metropolis's rule, for a move that makes the network worse by `rise`.
pub(super) fn probability_of_accepting(rise: f64, temperature: f64) -> f64 {
    libm::exp(-rise / temperature)
}

impl Annealing {
    pub fn new(first_acceptance: f64, cooling: f64) -> Self {
        Self {
            first_acceptance,
            cooling,
            sample: Vec::new(),
            first_temperature: None,
            temperature: None,
            uphill_tried: 0,
            uphill_accepted: 0,
        }
    }

    /// The median stands for a typical uphill move, since one move onto a missing road would swamp a mean.
    fn add_to_sample(&mut self, rise: f64) {
        self.sample.push(rise);
        if self.sample.len() == tuning::SAMPLED_MOVES {
            sort_by_number(&mut self.sample, |&rise| rise);
            let median = self.sample[tuning::SAMPLED_MOVES / 2];
            self.first_temperature = Some(-median / libm::log(self.first_acceptance));
        }
    }
}

impl Baseline for Annealing {
    fn iterate(&mut self, walk: &mut Walk, _: IsInterrupted) {
        self.temperature = self.first_temperature.map(|first| first * libm::pow(self.cooling, walk.share_used()));
        let neighbour = walk.random_neighbour();
        if !clearly_less(walk.current().value, neighbour.value) {
            return walk.move_to(neighbour);
        }
        let rise = neighbour.value - walk.current().value;
        let Some(temperature) = self.temperature else { return self.add_to_sample(rise) };
        self.uphill_tried += 1;
        if walk.random.chance(probability_of_accepting(rise, temperature)) {
            self.uphill_accepted += 1;
            walk.move_to(neighbour);
        }
    }

    fn temperature(&self) -> Option<f64> {
        self.temperature
    }

    fn state(&self) -> State {
        let Self { temperature, uphill_tried, uphill_accepted, .. } = *self;
        State::Annealing { temperature, uphill_tried, uphill_accepted }
    }
}
