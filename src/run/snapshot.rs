//! A run as it stands, for the page.

use serde::{Deserialize, Serialize};

use super::{Diversity, PopulationSummary, Progress, Sample, Solved};
use crate::baselines::State;
use crate::ga::fitness::Band;
use crate::model::{Problem, Solution};
use crate::pareto::{Objectives, Point};

/// A run with one objective.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    pub progress: Progress,
    pub best: Option<Solution>,
    pub history: Vec<(usize, Sample)>,
    /// The exact method has no population.
    pub population: Option<PopulationSummary>,
    /// The nodes that the exact method has not ruled out as hubs of a better network.
    pub candidates: Vec<usize>,
    /// Only the baselines have one.
    pub current: Option<Current>,
    /// Whether its networks are plans over periods.
    pub is_of_a_plan: bool,
}

/// Where a baseline stands now, which may be worse than its best.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Current {
    pub solution: Solution,
    pub state: State,
}

impl Snapshot {
    pub fn lower_bound(&self) -> Option<f64> {
        self.history.last().and_then(|(_, sample)| sample.lower_bound)
    }

    pub fn solved(&self, problem: &Problem, seed: u64) -> Option<Solved> {
        let network = self.best.as_ref()?.network.clone();
        Some(Solved::new(problem.evaluate(&network), network, &self.progress, self.lower_bound(), seed))
    }
}

/// One of a population's different networks, as a picture needs it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Member {
    pub at: Objectives,
    pub copies: usize,
}

/// A run with two objectives.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FrontSnapshot {
    pub progress: Progress,
    pub front: Vec<Objectives>,
    /// The networks of the points that the last snapshot did not have.
    pub new_points: Vec<Point>,
    /// The commonest first. These three are empty for the memetic and the exact search.
    pub population: Vec<Member>,
    pub diversity: Diversity,
    pub field: Vec<Band>,
    pub best: Option<Point>,
}
