//! States and countries, to draw behind a network.

use std::sync::{Arc, LazyLock};

use super::Xy;
use crate::model::{Geometry, Instance};

/// Closed rings of longitude and latitude.
#[derive(Debug, PartialEq)]
pub(crate) struct Outline(pub(super) Vec<Vec<Xy>>);

static UNITED_STATES: LazyLock<Arc<Outline>> =
    LazyLock::new(|| Outline::parse(include_str!("../../www/data/us-outline.txt")).into());

impl Outline {
    /// One ring on each line, as steps east and north in hundredths of a degree.
    pub fn parse(text: &str) -> Self {
        let ring = |line: &str| {
            let steps: Vec<f64> = line.split(' ').filter_map(|step| step.parse().ok()).collect();
            let walk = steps.as_chunks().0.iter().scan([0.0; 2], |at: &mut Xy, [east, north]: &Xy| {
                *at = [at[0] + east, at[1] + north];
                Some(at.map(|value| value / 100.0))
            });
            walk.collect()
        };
        Self(text.lines().map(ring).collect())
    }

    /// The contiguous United States, where the instance lies across them.
    pub fn shipped_for(instance: &Instance) -> Option<Arc<Self>> {
        let positions =
            instance.parts().positions.as_ref().filter(|positions| positions.geometry == Geometry::Geographic)?;
        let inside = |[east, north]: &Xy| (-125.0..-66.0).contains(east) && (24.4..49.4).contains(north);
        positions.points.iter().all(inside).then(|| UNITED_STATES.clone())
    }
}
