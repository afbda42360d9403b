//! The non-dominated networks met so far.

use serde::{Deserialize, Serialize};

use super::Objectives;
use crate::model::{Instance, Network, clearly_less};

/// A network on a front, with both objectives priced in full.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// The network's total cost.
    pub cost: f64,
    /// The value of the second objective, which is the processing time in seconds unless the problem names another.
    /// [`Self::second`] is the same under a better name.
    pub time: f64,
    /// The network itself.
    #[serde(rename = "allocation")]
    pub network: Network,
}

impl Point {
    pub(crate) fn new(instance: &Instance, second: f64, network: Network) -> Self {
        Self { cost: instance.cost(&network).total(), time: second, network }
    }

    /// Its value in each objective, in the order of [`Problem::criteria`](crate::Problem::criteria).
    pub fn values(&self) -> [f64; 2] {
        [self.cost, self.time]
    }

    /// The value of the objective that is set against cost.
    pub fn second(&self) -> f64 {
        self.time
    }

    pub(crate) fn objectives(&self) -> Objectives {
        Objectives { cost: self.cost, second: self.time }
    }
}

/// One network for each distinct non-dominated point, by rising cost and so by a falling second objective.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Archive {
    points: Vec<Point>,
}

impl Archive {
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Whether a point here would be new: nothing in the archive is at least as good in both objectives.
    pub fn wants(&self, candidate: Objectives) -> bool {
        let no_costlier = self.points.partition_point(|point| !clearly_less(candidate.cost, point.cost));
        no_costlier == 0 || clearly_less(candidate.second, self.points[no_costlier - 1].second())
    }

    /// Adds the point if it is new, and drops those that it dominates. Says whether it was added.
    pub fn insert(&mut self, new: Point) -> bool {
        if !self.wants(new.objectives()) {
            return false;
        }
        let start = self.points.partition_point(|point| clearly_less(point.cost, new.cost));
        let beaten =
            self.points[start..].iter().take_while(|point| !clearly_less(point.second(), new.second())).count();
        self.points.splice(start..start + beaten, [new]);
        true
    }
}

impl FromIterator<Point> for Archive {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        let mut archive = Self::default();
        for point in points {
            archive.insert(point);
        }
        archive
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_keeps_each_non_dominated_point_once(grid in prop::collection::vec((0..9u8, 0..9u8), 0..40)) {
            let point = |&(cost, second): &(u8, u8)| Point { cost: cost.into(), time: second.into(), network: Network::built(vec![0]) };
            let mut expected = grid.clone();
            expected.retain(|a| !grid.iter().any(|b| b != a && b.0 <= a.0 && b.1 <= a.1));
            expected.sort_unstable();
            expected.dedup();
            let archive: Archive = grid.iter().map(point).collect();
            prop_assert_eq!(archive.points(), expected.iter().map(point).collect::<Vec<_>>());
        }
    }
}
