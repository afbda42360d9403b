//! States and countries, to draw behind a network.

use std::sync::{Arc, LazyLock};

use super::Xy;
use crate::model::{Geometry, Instance};

/// Closed rings of longitude and latitude.
#[derive(Debug, PartialEq)]
pub(crate) struct Outline(pub(super) Vec<Vec<Xy>>);

static UNITED_STATES: LazyLock<Arc<Outline>> =
    LazyLock::new(|| Outline::parse(include_str!("../../www/data/us-outline.txt")).into());

fn ring(line: &str) -> Vec<Xy> {
    let steps: Vec<f64> = line.split(' ').filter_map(|step| step.parse().ok()).collect();
    let mut corners = Vec::new();
    let mut at = [0.0; 2];
    for [east, north] in steps.as_chunks::<2>().0 {
        at = [at[0] + east, at[1] + north];
        corners.push(at.map(|hundredths| hundredths / 100.0));
    }
    corners
}

impl Outline {
    /// One ring on each line, as steps east and north in hundredths of a degree.
    pub fn parse(text: &str) -> Self {
        Self(text.lines().map(ring).collect())
    }

    /// The contiguous United States, where all nodes lie within their longitudes and latitudes.
    pub fn shipped_for(instance: &Instance) -> Option<Arc<Self>> {
        let positions =
            instance.parts().positions.as_ref().filter(|positions| positions.geometry == Geometry::Geographic)?;
        let inside = |[east, north]: &Xy| (-125.0..-66.0).contains(east) && (24.4..49.4).contains(north);
        positions.points.iter().all(inside).then(|| UNITED_STATES.clone())
    }
}
