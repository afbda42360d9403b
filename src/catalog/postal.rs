//! Instances in the manner of AP: districts around towns, uneven flows, and hub costs and capacities that vary.

use std::fmt;

use crate::model::{Factors, Matrix, Parts, Positions};
use crate::random::Random;

/// The side of the region, in metres.
const SIDE: f64 = 60_000.0;
const TOTAL_FLOW: f64 = 4000.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Postal {
    pub size: usize,
    pub seed: u64,
    /// The percentage of nodes that lie in a town.
    pub clustering: u8,
    /// From 0, where two or three hubs can hold all flow, to 100, where about ten are needed.
    pub tightness: u8,
}

impl Postal {
    pub fn new(size: usize, seed: u64) -> Self {
        Self { size, seed, clustering: 70, tightness: 50 }
    }

    /// Takes what follows the size: `-s<seed>`, then perhaps `-c<clustering>` and `-t<tightness>`.
    pub(super) fn parse(size: usize, rest: &str) -> Option<Self> {
        let mut parts = rest.strip_prefix("-s")?.split('-');
        let mut postal = Self::new(size, parts.next()?.parse().ok()?);
        for part in parts {
            let (key, value) = part.split_at_checked(1)?;
            let value = value.parse().ok().filter(|&value| value <= 100)?;
            match key {
                "c" => postal.clustering = value,
                "t" => postal.tightness = value,
                _ => return None,
            }
        }
        Some(postal)
    }

    pub(super) fn generate(&self) -> Parts {
        let size = self.size;
        let mut random = Random::new(self.seed);
        let towns: Vec<[f64; 2]> =
            (0..3 + size.isqrt() / 3).map(|_| [(); 2].map(|()| SIDE * (0.1 + 0.8 * random.unit()))).collect();
        let place = |_| match random.chance(f64::from(self.clustering) / 100.0) {
            true => random.pick(&towns).map(|centre| (centre + SIDE * 0.05 * random.normal()).round()),
            false => [(); 2].map(|()| (SIDE * random.unit()).round()),
        };
        let positions = Positions::planar((0..size).map(place).collect());
        let distance = positions.distances(0.001);
        let weights: Vec<f64> = (0..size).map(|_| libm::exp(0.8 * random.normal())).collect();
        let pull = Matrix::from_fn(size, |from, to| {
            weights[from] * weights[to] * (0.5 + random.unit()) / (10.0 + distance[from][to])
        });
        let flow = pull.scaled(TOTAL_FLOW / pull.values().iter().sum::<f64>());
        let typical = TOTAL_FLOW * 0.5 * libm::pow(0.16, f64::from(self.tightness) / 100.0);
        let capacity: Vec<f64> = flow
            .rows()
            .map(|row| (typical * (0.5 + random.unit())).max(1.2 * row.iter().sum::<f64>()).ceil())
            .collect();
        // A larger hub costs more.
        let fixed_cost = capacity
            .iter()
            .map(|capacity| (8000.0 + 12_000.0 * random.unit() + 10_000.0 * capacity / typical).round())
            .collect();
        Parts {
            factors: Factors::POSTAL,
            fixed_cost: Some(fixed_cost),
            capacity: Some(capacity),
            positions: Some(positions),
            ..Parts::new("postal", flow, distance)
        }
    }
}

impl fmt::Display for Postal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "postal{}-s{}", self.size, self.seed)?;
        let usual = Self::new(self.size, self.seed);
        for (key, value, usual) in [('c', self.clustering, usual.clustering), ('t', self.tightness, usual.tightness)] {
            if value != usual {
                write!(formatter, "-{key}{value}")?;
            }
        }
        Ok(())
    }
}
