//! The best network of a run with one objective, and its figures.

use std::cell::OnceCell;
use std::sync::Arc;

use super::{Progress, Stop};
use crate::model::{Cost, Evaluation, Network, Problem, Traffic};

pub(super) struct Evaluated {
    pub network: Network,
    pub value: f64,
    /// With the traffic, where the evaluation needed that.
    pub in_full: OnceCell<(Evaluation, Option<Arc<Traffic>>)>,
}

impl Evaluated {
    pub fn new(problem: &Problem, network: Network) -> Self {
        let evaluated = Self::at(network, 0.0);
        Self { value: evaluated.in_full(problem).value, ..evaluated }
    }

    /// A baseline improves thousands of times, so its own value stands until a result is asked for.
    pub fn at(network: Network, value: f64) -> Self {
        Self { network, value, in_full: OnceCell::new() }
    }

    pub fn in_full(&self, problem: &Problem) -> Evaluation {
        let (evaluation, _) = self.in_full.get_or_init(|| {
            if problem.has_periods() {
                return (problem.evaluate(&self.network), None);
            }
            let (evaluation, traffic) = problem.model().evaluate_keeping_traffic(problem.instance(), &self.network);
            (evaluation, traffic.map(Arc::new))
        });
        *evaluation
    }
}

/// The best network that a search found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solved {
    /// It keeps the rules and the capacities. With periods it is a plan, which [`Problem::networks_of`] takes apart.
    pub network: Network,
    /// The value of the problem's objective.
    pub value: f64,
    /// Its cost, whatever the objective is.
    pub cost: Cost,
    /// Whether the exact method finished, so that no network is better.
    pub proven: bool,
    /// From the exact method: no network has a value below this.
    pub lower_bound: Option<f64>,
    /// The seed that repeats the run.
    pub seed: u64,
    /// How many generations, iterations of a baseline or steps of the exact method it took.
    pub generations: usize,
    /// How many networks it evaluated; `None` for the memetic and the exact method, which have no comparable count.
    pub evaluations: Option<usize>,
    /// How long it took.
    pub seconds: f64,
    /// Why the search ended; `None` while it can go on.
    pub stopped_by: Option<Stop>,
}

impl Solved {
    pub(crate) fn new(
        Evaluation { value, cost }: Evaluation,
        network: Network,
        progress: &Progress,
        lower_bound: Option<f64>,
        seed: u64,
    ) -> Self {
        let Progress { generation: generations, seconds, stop: stopped_by, .. } = *progress;
        let proven = stopped_by == Some(Stop::Proven);
        let evaluations = progress.evaluations_made();
        Self { network, value, cost, proven, lower_bound, seed, generations, evaluations, seconds, stopped_by }
    }
}
