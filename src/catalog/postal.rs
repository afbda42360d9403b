//! Instances in the manner of AP: districts around towns, uneven flows, and hub costs and capacities that vary.

use std::fmt;

use crate::model::{Factors, Matrix, Parts, Positions};
use crate::random::Random;

/// The side of the region, in metres.
const SIDE: f64 = 60_000.0;
const KM_PER_METRE: f64 = 0.001;
/// The standard deviation of a district's coordinates around its town's centre, in metres.
const TOWN_SPREAD: f64 = SIDE * 0.05;

const TOTAL_FLOW: f64 = 4000.0;
/// The standard deviation of the logarithm of a district's weight.
const WEIGHT_SPREAD: f64 = 0.8;
/// Added to each distance that a flow is divided by, so that a distance of 0 gives a finite flow.
const EXTRA_KM: f64 = 10.0;

/// The share of all flow that a typical hub holds at tightness 0.
const LOOSEST_SHARE: f64 = 0.5;
/// What is left of that capacity at tightness 100.
const TIGHTEST_FACTOR: f64 = 0.16;
/// A node holds at least this many times its own flow, so any can be a hub.
const OWN_FLOW_MARGIN: f64 = 1.2;

/// A hub's cost has a part that all pay, a random part of up to so much, and a part that grows with its capacity.
const BASE_COST: f64 = 8000.0;
const MOST_RANDOM_COST: f64 = 12_000.0;
const COST_OF_TYPICAL_CAPACITY: f64 = 10_000.0;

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
        let mut random = Random::new(self.seed);
        let positions = self.draw_positions(&mut random);
        let distance = positions.distances(KM_PER_METRE);
        let flow = draw_flows(&distance, &mut random);
        let typical = TOTAL_FLOW * LOOSEST_SHARE * libm::pow(TIGHTEST_FACTOR, f64::from(self.tightness) / 100.0);
        let capacity: Vec<f64> = flow.rows().map(|row| draw_capacity(row.iter().sum(), typical, &mut random)).collect();
        let fixed_cost = capacity.iter().map(|&capacity| draw_hub_cost(capacity, typical, &mut random)).collect();
        Parts {
            factors: Factors::POSTAL,
            fixed_cost: Some(fixed_cost),
            capacity: Some(capacity),
            positions: Some(positions),
            ..Parts::new("postal", flow, distance)
        }
    }

    /// Each district lies around a town or anywhere. Towns keep a tenth of the side away from the edges.
    fn draw_positions(&self, random: &mut Random) -> Positions {
        let town_count = 3 + self.size.isqrt() / 3;
        let mut inland = || SIDE * (0.1 + 0.8 * random.unit());
        let towns: Vec<[f64; 2]> = (0..town_count).map(|_| [inland(), inland()]).collect();
        let mut points = Vec::new();
        for _ in 0..self.size {
            let point = if random.chance(f64::from(self.clustering) / 100.0) {
                random.pick(&towns).map(|centre| centre + TOWN_SPREAD * random.normal())
            } else {
                [SIDE * random.unit(), SIDE * random.unit()]
            };
            points.push(point.map(f64::round));
        }
        Positions::planar(points)
    }
}

/// A factor from 0.5 to 1.5.
fn noise(random: &mut Random) -> f64 {
    0.5 + random.unit()
}

/// A gravity model: a flow grows with the weights of both its ends, and falls with their distance.
fn draw_flows(distance: &Matrix, random: &mut Random) -> Matrix {
    let weights: Vec<f64> = (0..distance.size()).map(|_| libm::exp(WEIGHT_SPREAD * random.normal())).collect();
    let pull = Matrix::from_fn(distance.size(), |from, to| {
        weights[from] * weights[to] * noise(random) / (EXTRA_KM + distance[from][to])
    });
    pull.scaled(TOTAL_FLOW / pull.values().iter().sum::<f64>())
}

fn draw_capacity(own_flow: f64, typical: f64, random: &mut Random) -> f64 {
    (typical * noise(random)).max(OWN_FLOW_MARGIN * own_flow).ceil()
}

fn draw_hub_cost(capacity: f64, typical: f64, random: &mut Random) -> f64 {
    (BASE_COST + MOST_RANDOM_COST * random.unit() + COST_OF_TYPICAL_CAPACITY * capacity / typical).round()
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
