//! What both levels of the tree read.

use crate::memetic::{Landmarks, Sites, linear_prices};
use crate::model::{Instance, Matrix, Timing};
use crate::pareto::Objectives;

pub(crate) struct Tables {
    pub instance: Instance,
    pub landmarks: Landmarks,
    /// `prices[hub][node]`, which add up to a lower bound on the cost of any network.
    pub prices: Matrix,
    /// The factors of cost and of time in each sum that is bounded.
    pub weights: Vec<Objectives>,
    /// Each node's capacity, but no more than all flow.
    pub limit: Vec<f64>,
    /// Whether any capacity is less than all flow.
    pub limited: bool,
    pub pace: Vec<f64>,
    pub startup: Vec<f64>,
}

impl Tables {
    pub fn new(sites: Sites, timing: Option<&Timing>, weights: Vec<Objectives>) -> Self {
        let Sites { instance, limit, total_flow: total, .. } = sites;
        let (instance, size) = (&instance, instance.size());
        // Every node is a landmark up to about 400 nodes. Beyond that their number falls, as each costs O(n²).
        let landmarks = Landmarks::by_shortest_paths(instance, (64_000_000 / (size * size)).max(8));
        let (pace, startup) =
            timing.map_or((vec![0.0; size], vec![0.0; size]), |timing| (timing.pace.clone(), timing.startup.clone()));
        Self {
            instance: instance.clone(),
            prices: Matrix::new(size, linear_prices(instance, &landmarks)),
            limited: limit.iter().any(|&limit| limit < total),
            landmarks,
            weights,
            limit,
            pace,
            startup,
        }
    }
}
