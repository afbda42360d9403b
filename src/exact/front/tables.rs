//! What both levels of the tree read.

use crate::memetic::{Landmarks, linear_prices};
use crate::model::{Instance, Matrix, Timing};
use crate::pareto::Objectives;

/// Every node is a landmark up to 400 nodes. Beyond that their number falls, as each costs O(n²).
const LANDMARKS_TIMES_PAIRS: usize = 64_000_000;
const FEWEST_LANDMARKS: usize = 8;

pub(crate) struct Tables {
    pub instance: Instance,
    pub landmarks: Landmarks,
    /// `prices[hub][node]`, which add up to a lower bound on the cost of any network.
    pub prices: Matrix,
    /// The factors of cost and of time in each sum that is bounded.
    pub weights: Vec<Objectives>,
    pub pace: Vec<f64>,
    pub startup: Vec<f64>,
}

impl Tables {
    pub fn new(instance: &Instance, timing: &Timing, weights: Vec<Objectives>) -> Self {
        let size = instance.size();
        let most = (LANDMARKS_TIMES_PAIRS / (size * size)).max(FEWEST_LANDMARKS);
        let landmarks = Landmarks::by_shortest_paths(instance, most);
        Self {
            instance: instance.clone(),
            prices: Matrix::new(size, linear_prices(instance, &landmarks)),
            landmarks,
            weights,
            pace: timing.pace.clone(),
            startup: timing.startup.clone(),
        }
    }
}
