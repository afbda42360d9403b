//! The contours of a script's `score`, traced by marching squares. Nothing is assumed about the function's shape.

use contour::ContourBuilder;

use crate::ga::fitness::{Band, Edge};
use crate::pareto::Objectives;

/// Samples along each axis. More would sharpen the corners, but the picture would lag behind the typing.
const SIDE: usize = 72;
/// The grid reaches from this share of the first population's best values to this multiple of its worst.
const REACH: [f64; 2] = [0.3, 1.3];

pub(super) struct Grid {
    corners: [Objectives; 2],
    /// Row by row, and negated, since the library outlines what lies above a threshold.
    negated_scores: Vec<f64>,
}

impl Grid {
    /// `None` where the script fails at some point, as it may far from any network.
    pub fn around(
        [best, worst]: [Objectives; 2],
        mut scores: impl FnMut(&[Objectives]) -> Option<Vec<f64>>,
    ) -> Option<Self> {
        let times =
            |point: Objectives, factor: f64| Objectives { cost: point.cost * factor, second: point.second * factor };
        let mut grid = Self { corners: [times(best, REACH[0]), times(worst, REACH[1])], negated_scores: Vec::new() };
        let costs: Vec<f64> = (0..SIDE).map(|column| grid.at(column as f64, 0.0).cost).collect();
        for row in 0..SIDE {
            let second = grid.at(0.0, row as f64).second;
            let points: Vec<Objectives> = costs.iter().map(|&cost| Objectives { cost, second }).collect();
            grid.negated_scores.extend(scores(&points)?.into_iter().map(|score| -score));
        }
        Some(grid)
    }

    /// The samples are spaced geometrically, so that they are densest near the front.
    fn at(&self, column: f64, row: f64) -> Objectives {
        let [low, high] = self.corners;
        let between = |low: f64, high: f64, place: f64| low * libm::pow(high / low, place / (SIDE - 1) as f64);
        Objectives { cost: between(low.cost, high.cost, column), second: between(low.second, high.second, row) }
    }

    pub fn band(&self, level: f64) -> Band {
        let contours =
            ContourBuilder::new(SIDE, SIDE, true).contours(&self.negated_scores, &[-level]).unwrap_or_default();
        let polygons = contours.iter().flat_map(|contour| &contour.geometry().0);
        let rings = polygons.flat_map(|polygon| std::iter::once(polygon.exterior()).chain(polygon.interiors()));
        // The library puts each sample in the middle of a cell.
        let rings = rings.map(|ring| ring.coords().map(|point| self.at(point.x - 0.5, point.y - 0.5)).collect());
        Band { level, edge: Edge::Contours(rings.collect()) }
    }
}
