//! Gives a network its objectives, more quickly than [`Problem::evaluate`] and to the same values.

use super::Individual;
use crate::model::{
    Allocation, Horizon, Instance, Measure, Model, Network, Objective, Pricer, Problem, Ways, dot, greatest,
};
use crate::pareto::Objectives;

pub(crate) struct Evaluator {
    instance: Instance,
    model: Model,
    pricer: Pricer,
    /// Present with two objectives.
    second: Option<Measure>,
    /// Whether to follow the definitions trip by trip, to measure what the quick ways save.
    plain_pricing: bool,
    /// For a plan: its periods, and an evaluator for each.
    periods: Option<(Horizon, Vec<Evaluator>)>,
}

impl Evaluator {
    pub fn new(problem: &Problem, second: Option<Measure>, plain_pricing: bool) -> Self {
        let instance = Instance::clone(problem.instance());
        let periods = problem.horizon().map(|horizon| {
            (
                horizon.clone(),
                horizon.periods.iter().map(|period| Self::new(&period.problem, None, plain_pricing)).collect(),
            )
        });
        Self { pricer: Pricer::new(&instance), instance, model: problem.model(), second, plain_pricing, periods }
    }

    /// A child is evaluated from its parent where that is quicker than evaluating it in full.
    pub fn evaluate(&self, network: Network, parent: Option<&Individual>) -> Individual {
        if let Some((horizon, evaluators)) = &self.periods {
            return evaluate_plan(horizon, evaluators, network, parent.filter(|_| !self.plain_pricing));
        }
        let [cost, value] = match self.model.allocation {
            Allocation::Single if self.plain_pricing => self.plain_single(&network),
            Allocation::Single => self.quick_single(&network, parent),
            Allocation::Multiple if self.plain_pricing => self.plain_multiple(&network),
            Allocation::Multiple => self.quick_multiple(&network, parent),
        };
        let second = self.second.as_ref().map_or(value, |second| second.of(&network));
        Individual { network, value, objectives: Objectives { cost, second }, fitness: 0.0, period_costs: Vec::new() }
    }

    /// The cost, and the value of the objective. The longest trip is worked out only where it is that objective.
    fn cost_and_value(&self, cost: f64, longest_trip: impl FnOnce() -> f64) -> [f64; 2] {
        match self.model.objective {
            Objective::Cost => [cost, cost],
            Objective::LongestTrip => [cost, longest_trip()],
        }
    }

    fn quick_single(&self, network: &Network, parent: Option<&Individual>) -> [f64; 2] {
        let cost = match parent {
            Some(parent) => self.pricer.reprice(&parent.network, parent.objectives.cost, network),
            None => self.instance.cost(network).total(),
        };
        self.cost_and_value(cost, || self.instance.longest_trip_by_radii(network))
    }

    /// Only the hubs count, so a child with its parent's hubs has its parent's figures.
    fn quick_multiple(&self, network: &Network, parent: Option<&Individual>) -> [f64; 2] {
        let hubs = network.hubs();
        if let Some(parent) = parent.filter(|parent| parent.network.hubs() == hubs) {
            return [parent.objectives.cost, parent.value];
        }
        let ways = Ways::new(&self.instance, &hubs);
        let mut trips = vec![0.0; self.instance.size()];
        let mut cost = self.hub_costs(&hubs);
        for (origin, flows) in self.instance.flow().rows().enumerate() {
            ways.trips_from(origin, &mut trips);
            cost += dot(&trips, flows);
        }
        self.cost_and_value(cost, || ways.longest_up_to(f64::INFINITY).1)
    }

    fn plain_single(&self, network: &Network) -> [f64; 2] {
        self.cost_and_value(self.instance.plain_cost(network), || greatest(&self.all_trips(network)))
    }

    fn plain_multiple(&self, network: &Network) -> [f64; 2] {
        let trips = self.all_trips(network);
        let cost = self.hub_costs(&network.hubs()) + dot(&trips, self.instance.flow().values());
        self.cost_and_value(cost, || greatest(&trips))
    }

    /// The length of the trip between each two nodes, row by row.
    fn all_trips(&self, network: &Network) -> Vec<f64> {
        let nodes = 0..self.instance.size();
        let pairs = nodes.clone().flat_map(|from| nodes.clone().map(move |to| (from, to)));
        pairs.map(|(from, to)| self.instance.trip_between(network, self.model.allocation, from, to).length).collect()
    }

    fn hub_costs(&self, hubs: &[usize]) -> f64 {
        hubs.iter().map(|&hub| self.instance.fixed_cost(hub)).sum()
    }
}

/// A period that is as in the parent keeps its cost, and any other is priced from the parent's.
fn evaluate_plan(
    horizon: &Horizon,
    evaluators: &[Evaluator],
    plan: Network,
    parent: Option<&Individual>,
) -> Individual {
    let mut period_costs = Vec::with_capacity(evaluators.len());
    let mut hubs_before = horizon.open_today.clone();
    let mut total = 0.0;
    for (period, evaluator) in evaluators.iter().enumerate() {
        let network = plan.period(period, horizon.size());
        let hubs = network.hubs();
        let parent = parent.map(|parent| {
            Individual::costing(parent.network.period(period, horizon.size()), parent.period_costs[period])
        });
        let cost = evaluator.evaluate(network, parent.as_ref()).value;
        total += horizon.periods[period].weight * cost + horizon.cost_of_change(period, &hubs_before, &hubs);
        period_costs.push(cost);
        hubs_before = hubs;
    }
    Individual { period_costs, ..Individual::costing(plan, total) }
}
