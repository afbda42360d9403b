//! Where nodes lie, and the distances that follow.

use serde::{Deserialize, Serialize};

use super::{MAX_VALUE, Matrix};
use crate::error::{Error, Result};

const EARTH_RADIUS_KM: f64 = 6371.0088;

/// What the two numbers of a position mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Geometry {
    /// x and y, with y upwards.
    Planar,
    /// Longitude and latitude, in degrees.
    Geographic,
    /// A layout worked out from the distances, for drawing only.
    Estimated,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Positions {
    pub geometry: Geometry,
    pub points: Vec<[f64; 2]>,
}

/// The distance in kilometres between two points, each a longitude and a latitude.
pub(crate) fn great_circle([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> f64 {
    let haversine = |degrees: f64| (1.0 - libm::cos(degrees.to_radians())) / 2.0;
    let chord = haversine(y2 - y1) + libm::cos(y1.to_radians()) * libm::cos(y2.to_radians()) * haversine(x2 - x1);
    2.0 * EARTH_RADIUS_KM * libm::asin(chord.clamp(0.0, 1.0).sqrt())
}

impl Positions {
    pub fn planar(points: Vec<[f64; 2]>) -> Self {
        Self { geometry: Geometry::Planar, points }
    }

    pub fn geographic(points: Vec<[f64; 2]>) -> Self {
        Self { geometry: Geometry::Geographic, points }
    }

    /// The straight-line distance, or the great-circle distance in kilometres.
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        // The lower node always comes first, so that both directions round alike.
        let ([x1, y1], [x2, y2]) = (self.points[from.min(to)], self.points[from.max(to)]);
        if self.geometry != Geometry::Geographic {
            return ((x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2)).sqrt();
        }
        great_circle([x1, y1], [x2, y2])
    }

    /// Every distance, times `scale`.
    pub fn distances(&self, scale: f64) -> Matrix {
        Matrix::from_fn(self.points.len(), |from, to| self.distance(from, to) * scale)
    }

    pub fn check(&self) -> Result<()> {
        let (x_limit, y_limit, expected) = match self.geometry {
            Geometry::Geographic => (360.0, 90.0, "a longitude within ±360 and a latitude within ±90"),
            _ => (MAX_VALUE, MAX_VALUE, "two finite numbers"),
        };
        match self.points.iter().position(|[x, y]| !(x.abs() <= x_limit && y.abs() <= y_limit)) {
            Some(node) => {
                let [x, y] = self.points[node];
                Err(Error::invalid(format!("node {} lies at ({x}, {y}); expected {expected}", node + 1)))
            }
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quarter_of_a_meridian_is_ten_thousand_kilometres() {
        let positions = Positions::geographic(vec![[2.0, 0.0], [77.0, 90.0], [-178.0, 0.0]]);
        assert!((positions.distance(0, 1) - 10_007.56).abs() < 0.01);
        assert!((positions.distance(2, 0) - 20_015.11).abs() < 0.01);
    }
}
