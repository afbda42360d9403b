//! MOEA/D (Zhang and Li, 2007): each member of the population solves a subproblem of its own, together with its
//! neighbours.
//!
//! A subproblem minimises the Chebyshev distance from the ideal point, with its own two weights. Each objective is
//! scaled to run from the ideal point to the population's worst value.

use std::ops::Range;

use super::{Band, Edge, Fitness, SteadyState};
use crate::model::least_by;
use crate::pareto::Objectives;
use crate::random::Random;

/// The size of a neighbourhood, with the subproblem itself.
const NEIGHBOURS: usize = 20;
/// The picture shows the rays of at most so many subproblems.
const RAYS: usize = 13;

#[derive(Default)]
pub(crate) struct Moead {
    /// The least value of each objective so far.
    ideal: Option<Objectives>,
}

/// The subproblems with the nearest weights. The weights are evenly spaced, so those lie on both sides of it.
fn neighbourhood(subproblem: usize, size: usize) -> Range<usize> {
    let first = subproblem.saturating_sub(NEIGHBOURS / 2).min(size.saturating_sub(NEIGHBOURS));
    first..size.min(first + NEIGHBOURS)
}

/// From the second objective alone to cost alone.
fn weights(subproblem: usize, size: usize) -> Objectives {
    let on_cost = subproblem as f64 / (size - 1).max(1) as f64;
    Objectives { cost: on_cost, second: 1.0 - on_cost }
}

impl Moead {
    /// Takes note of these points, and gives the ideal point.
    fn meet(&mut self, points: &[Objectives]) -> Objectives {
        let [least, _] = Objectives::range(points.iter().copied().chain(self.ideal));
        *self.ideal.insert(least)
    }

    /// For a lesson: each subproblem's weight on cost, and the place of the point that solves it best.
    pub fn best_for_each_subproblem(points: &[Objectives]) -> Vec<(f64, usize)> {
        let ideal = Self::default().meet(points);
        let best = |subproblem: usize| {
            let weights = weights(subproblem, points.len());
            let distance = |place: usize| chebyshev(points[place], weights, ideal, scale(ideal, points));
            (weights.cost, least_by(Objectives::order(points), distance).unwrap_or(0))
        };
        (0..points.len()).map(best).collect()
    }
}

/// The greater of a point's two weighted distances from the ideal point.
fn chebyshev(point: Objectives, weights: Objectives, ideal: Objectives, scale: Objectives) -> f64 {
    let by_cost = weights.cost * (point.cost - ideal.cost) / scale.cost;
    by_cost.max(weights.second * (point.second - ideal.second) / scale.second)
}

/// The length of each objective's scale.
fn scale(ideal: Objectives, population: &[Objectives]) -> Objectives {
    let [_, worst] = Objectives::range(population.iter().copied());
    Objectives::span(&[ideal, worst])
}

impl Fitness for Moead {
    /// No member is fitter than another, since each has its own subproblem. So each keeps its place.
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        self.meet(population);
        vec![0.0; population.len()]
    }

    /// A subproblem is best solved on its ray, where both weighted distances from the ideal point are equal.
    fn field(&self, population: &[Objectives]) -> Vec<Band> {
        let Some(ideal) = self.ideal else { return Vec::new() };
        let scale = scale(ideal, population);
        let rays = RAYS.min(population.len());
        let direction = |ray: usize| {
            let weights = weights(ray * (population.len() - 1) / (rays - 1).max(1), population.len());
            Objectives { cost: weights.second * scale.cost, second: weights.cost * scale.second }
        };
        vec![Band { level: 0.0, edge: Edge::Rays { from: ideal, directions: (0..rays).map(direction).collect() } }]
    }

    fn steady_state(&mut self) -> Option<&mut dyn SteadyState> {
        Some(self)
    }
}

impl SteadyState for Moead {
    fn parents(&self, turn: usize, size: usize, random: &mut Random) -> Vec<usize> {
        random.sample(&Vec::from_iter(neighbourhood(turn, size)), 2)
    }

    /// The child replaces every neighbour whose subproblem it solves at least as well.
    fn replaced(&mut self, turn: usize, population: &[Objectives], child: Objectives) -> Vec<usize> {
        let ideal = self.meet(&[child]);
        let scale = scale(ideal, population);
        let is_beaten = |&other: &usize| {
            let distance = |point: Objectives| chebyshev(point, weights(other, population.len()), ideal, scale);
            distance(child) <= distance(population[other])
        };
        neighbourhood(turn, population.len()).filter(is_beaten).collect()
    }
}
