//! A script's functions as operators of the classic GA.

use starlark::values::list::AllocList;

use super::call::Pricing;
use super::field::Grid;
use super::program::{Program, as_fault};
use super::values::{network_from, network_value, parent_from, score_from, scores_from};
use crate::error::Result;
use crate::ga::fitness::{Band, levels};
use crate::ga::{Halt, Individual, Resources, UserOperators};
use crate::interrupt::NEVER;
use crate::model::{Instance, Network};
use crate::pareto::Objectives;
use crate::random::Random;
use crate::script::Function;

const NO_PRICING: Pricing = Pricing::Refused("in a fitness strategy, which is given the objectives already");

pub(super) struct Operators {
    program: Program,
    /// The least and the greatest of each objective in the first population.
    first_range: Option<[Objectives; 2]>,
    /// `score` at many points. It is worked out when it is first drawn, and is `None` within where that fails.
    grid: Option<Option<Grid>>,
}

impl Operators {
    pub fn new(program: Program) -> Self {
        Self { program, first_range: None, grid: None }
    }

    fn instance(&self) -> &Instance {
        &self.program.context.rules.instance
    }

    /// `None` where the script has no `score`.
    fn scores(&self, points: &[Objectives], best: Objectives, random: &mut Random) -> Option<Result<Vec<f64>>> {
        let scores = self.program.call_for_each(
            Function::Score,
            Resources { random, evaluations: &mut 0, budget: 0, is_interrupted: NEVER },
            NO_PRICING,
            points,
            |heap, &point| <[f64; 2]>::from(scaled(point, best)).map(|value| heap.alloc(value)).into(),
            score_from,
        );
        scores.map(|scores| scores.map_err(as_fault))
    }
}

/// A point with each objective divided by the first population's best.
fn scaled(point: Objectives, best: Objectives) -> (f64, f64) {
    (point.cost / best.cost, point.second / best.second)
}

impl UserOperators for Operators {
    fn crossover(&self, a: &Individual, b: &Individual, resources: Resources) -> Option<Result<Network, Halt>> {
        let value = |parent: &Individual| Some(parent.value);
        self.program.call(
            Function::Crossover,
            resources,
            Pricing::Counted,
            |heap| [a, b].map(|parent| network_value(heap, &parent.network, value(parent))).into(),
            |child| network_from(child, self.instance()),
        )
    }

    fn mutate(&self, network: &Network, resources: Resources) -> Option<Result<Network, Halt>> {
        self.program.call(
            Function::Mutate,
            resources,
            Pricing::Counted,
            |heap| vec![network_value(heap, network, None)],
            |mutant| network_from(mutant, self.instance()),
        )
    }

    fn select(&self, population: &[Individual], resources: Resources) -> Option<Result<usize, Halt>> {
        // With one objective, the GA's own fitness is only a rank. The objective says more, and is in the same order.
        let fitness =
            |member: &Individual| if self.program.context.has_two_objectives { member.fitness } else { member.value };
        self.program.call(
            Function::Select,
            resources,
            Pricing::Counted,
            |heap| vec![heap.alloc(AllocList(population.iter().map(fitness)))],
            |parent| parent_from(parent, population.len()),
        )
    }

    fn fitness(&mut self, points: &[Objectives], random: &mut Random) -> Option<Result<Vec<f64>>> {
        let [best, _] = *self.first_range.get_or_insert_with(|| Objectives::range_above_zero(points));
        if self.program.has(Function::Score) {
            return self.scores(points, best, random);
        }
        let scores = self.program.call(
            Function::Fitness,
            Resources { random, evaluations: &mut 0, budget: 0, is_interrupted: NEVER },
            NO_PRICING,
            |heap| vec![heap.alloc(AllocList(points.iter().map(|&point| scaled(point, best))))],
            |scores| scores_from(scores, points.len()),
        );
        scores.map(|scores| scores.map_err(as_fault))
    }

    fn field(&mut self, population: &[Individual]) -> Option<Vec<Band>> {
        if !self.program.has(Function::Score) {
            return self.program.has(Function::Fitness).then(Vec::new);
        }
        let range = self.first_range?;
        if self.grid.is_none() {
            // Drawing must not change the run, so it has random numbers of its own.
            let mut random = Random::new(0);
            self.grid = Some(Grid::around(range, |row| self.scores(row, range[0], &mut random)?.ok()));
        }
        let levels = levels(population.iter().map(|member| member.fitness).collect());
        Some(self.grid.iter().flatten().flat_map(|grid| levels.iter().map(|&level| grid.band(level))).collect())
    }
}
