//! The dynamic hub location problem: an ordinary problem for each period, tied together by the costs of opening and
//! closing hubs. docs/models.md defines it.
//!
//! A plan has a network for each period. It travels as one [`Network`], in which each period has its own copy of the
//! nodes, so that runs, populations and studies hold a plan as they hold any other network.

use std::ops::Range;

use super::outlook::{Outlook, check_growth, check_period_count};
use super::{Cost, MAX_VALUE, Matrix, Network, Parts, Problem, Specification, add_scaled};
use crate::error::{Error, Result};
use crate::text::shortened;

#[derive(Debug, Clone)]
pub(crate) struct Period {
    pub name: String,
    pub problem: Problem,
    /// The discount factor, by which all its costs count towards the total.
    pub weight: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Horizon {
    pub periods: Vec<Period>,
    /// By node, and not discounted.
    opening_costs: Vec<f64>,
    closing_costs: Vec<f64>,
    /// In rising order.
    pub open_today: Vec<usize>,
    /// Whether the hubs of the first period must stay to the end.
    pub keeps_hubs: bool,
}

/// The hubs that open and close at the start of a period, and what that costs before discounting.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Transition {
    pub opened: Vec<usize>,
    pub closed: Vec<usize>,
    pub opening_cost: f64,
    pub closing_cost: f64,
}

/// The hubs of one set that another lacks. Both are in rising order.
pub(crate) fn only_in<'a>(own: &'a [usize], other: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    own.iter().copied().filter(|hub| other.binary_search(hub).is_err())
}

impl Period {
    /// `2031`, or `Period 3` where its name is only its number.
    pub fn title(&self) -> String {
        let is_a_number = self.name.len() < 3 && self.name.parse::<usize>().is_ok();
        if is_a_number { format!("Period {}", self.name) } else { shortened(&self.name, 24) }
    }

    /// The same within a sentence.
    pub fn in_words(&self) -> String {
        self.title().replace("Period ", "period ")
    }

    /// Says that it is this period that has no network.
    pub fn blamed_for(&self, error: Error) -> Error {
        match error {
            Error::Infeasible(reason) => Error::Infeasible(format!("in {}, {reason}", self.in_words())),
            other => other,
        }
    }
}

/// The flows of each period: those that the instance has, and then ones that grow from its last.
fn flows_of(parts: &Parts, periods: usize, growth: Option<f64>) -> Vec<Matrix> {
    let mut flows: Vec<Matrix> = parts.flows().take(periods).cloned().collect();
    while flows.len() < periods {
        let last = &flows[flows.len() - 1];
        flows.push(match (growth, &parts.outlook.growth) {
            (Some(rate), _) => last.scaled(1.0 + rate),
            (None, Some(rates)) => {
                let roots: Vec<f64> = rates.iter().map(|rate| (1.0 + rate).sqrt()).collect();
                Matrix::from_fn(last.size(), |from, to| last[from][to] * roots[from] * roots[to])
            }
            (None, None) => last.clone(),
        });
    }
    flows
}

/// Fails where a field about time is out of its range, or would have no effect.
fn check_fields(spec: &Specification, outlook: &Outlook) -> Result<()> {
    for (key, cost) in [("opening-cost", spec.opening_cost), ("closing-cost", spec.closing_cost)] {
        if let Some(cost) = cost.filter(|cost| !(0.0..=MAX_VALUE).contains(cost)) {
            return Err(Error::invalid(format!("{key} is {cost:?}; expected a number from 0 to {MAX_VALUE:e}")));
        }
    }
    if let Some(rate) = spec.discount.filter(|rate| !(0.0..=1.0).contains(rate)) {
        return Err(Error::invalid(format!("discount is {rate}; expected a share from 0 to 1, such as 0.05 for 5%")));
    }
    spec.growth.map_or(Ok(()), |rate| check_growth("growth", rate))?;
    match (spec.periods, outlook.period_count()) {
        (None, 1) if spec.growth.is_some() => Err(Error::invalid("a growth rate needs a number of periods")),
        (None, 1) if spec.discount.is_some() => Err(Error::invalid("a discount rate needs a number of periods")),
        (None, own) if spec.growth.is_some() => Err(Error::invalid(format!(
            "a growth rate applies only after the instance's own {own} periods, so it needs a larger number of periods"
        ))),
        _ => Ok(()),
    }
}

impl Horizon {
    /// Any problem has one. Without periods it has a single one.
    pub(super) fn of(problem: &Problem) -> Result<Self> {
        let (spec, instance) = (problem.specification(), problem.instance());
        let outlook = &instance.parts().outlook;
        let count = problem.period_count();
        check_period_count(count, instance.size())?;
        check_fields(spec, outlook)?;
        let by_node = |everywhere: Option<f64>, listed: &Option<Vec<f64>>| match (everywhere, listed) {
            (None, Some(listed)) => listed.clone(),
            _ => vec![everywhere.unwrap_or(0.0); instance.size()],
        };
        let mut timeless = Parts { outlook: Outlook::default(), ..instance.parts().clone() };
        timeless.fixed_cost = Some(by_node(None, &timeless.fixed_cost));
        let mut periods = Vec::new();
        let mut weight = 1.0;
        for (name, flow) in outlook.names_of(count).into_iter().zip(flows_of(instance.parts(), count, spec.growth)) {
            let own = Parts { flow, ..timeless.clone() }.check();
            let own = own.map_err(|error| Error::invalid(format!("in period {name}, {error}")))?;
            periods.push(Period { name, problem: problem.for_one_period(own), weight });
            weight /= 1.0 + spec.discount.unwrap_or(0.0);
        }
        Ok(Self {
            periods,
            opening_costs: by_node(spec.opening_cost, &outlook.opening_cost),
            closing_costs: by_node(spec.closing_cost, &outlook.closing_cost),
            open_today: problem.open_today()?,
            keeps_hubs: false,
        })
    }

    /// The number of periods.
    pub fn len(&self) -> usize {
        self.periods.len()
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.opening_costs.len()
    }

    /// The problem of finding the best plan with one set of hubs.
    pub fn with_same_hubs(&self) -> Self {
        Self { keeps_hubs: true, ..self.clone() }
    }

    /// The problem of one period alone, after these hubs.
    pub fn only(&self, period: usize, hubs_before: Vec<usize>) -> Self {
        let periods = vec![Period { weight: 1.0, ..self.periods[period].clone() }];
        Self { periods, open_today: hubs_before, ..self.clone() }
    }

    /// What opening and what closing a hub at the start of a period add to the total. Nothing is paid after the last.
    pub fn costs_of_change(&self, period: usize, node: usize) -> (f64, f64) {
        match self.periods.get(period) {
            None => (0.0, 0.0),
            Some(_) if self.keeps_hubs && period > 0 => (f64::INFINITY, f64::INFINITY),
            Some(own) => (own.weight * self.opening_costs[node], own.weight * self.closing_costs[node]),
        }
    }

    /// What going from one set of hubs to another, at the start of a period, adds to the total.
    pub fn cost_of_change(&self, period: usize, before: &[usize], after: &[usize]) -> f64 {
        let opening = only_in(after, before).map(|hub| self.costs_of_change(period, hub).0);
        let closing = only_in(before, after).map(|hub| self.costs_of_change(period, hub).1);
        opening.chain(closing).sum()
    }

    /// One for each period of a plan.
    pub fn transitions(&self, networks: &[Network]) -> Vec<Transition> {
        let mut before = self.open_today.clone();
        let transition = |network: &Network| {
            let hubs = network.hubs();
            let opened: Vec<usize> = only_in(&hubs, &before).collect();
            let closed: Vec<usize> = only_in(&before, &hubs).collect();
            before = hubs;
            let total = |hubs: &[usize], costs: &[f64]| hubs.iter().fold(0.0, |sum, &hub| sum + costs[hub]);
            let (opening_cost, closing_cost) =
                (total(&opened, &self.opening_costs), total(&closed, &self.closing_costs));
            Transition { opened, closed, opening_cost, closing_cost }
        };
        networks.iter().map(transition).collect()
    }

    /// The definition of a plan's cost. Each part is a discounted sum over the periods.
    pub fn cost(&self, plan: &Network) -> Cost {
        let networks = plan.periods(self.size());
        let mut total = Cost::default();
        for ((period, network), transition) in self.periods.iter().zip(&networks).zip(self.transitions(&networks)) {
            let own = period.problem.evaluate(network).cost;
            total.collection += period.weight * own.collection;
            total.transfer += period.weight * own.transfer;
            total.distribution += period.weight * own.distribution;
            total.hubs += period.weight * own.hubs;
            total.opening += period.weight * transition.opening_cost;
            total.closing += period.weight * transition.closing_cost;
        }
        total
    }

    /// The sum of some periods' discount factors.
    pub fn weight_of(&self, periods: Range<usize>) -> f64 {
        self.periods[periods].iter().map(|period| period.weight).sum()
    }

    /// The period with the most flow among some.
    pub fn busiest(&self, periods: Range<usize>) -> usize {
        super::least_by(periods, |period| -self.periods[period].problem.instance().total_flow()).unwrap_or(0)
    }

    /// One problem that stands for a run of periods. It has their mean flows, and capacities that are as tight as in
    /// the busiest of them.
    pub fn merged(&self, periods: Range<usize>) -> Problem {
        let busiest = &self.periods[self.busiest(periods.clone())].problem;
        if periods.len() == 1 {
            return busiest.clone();
        }
        let weight = self.weight_of(periods.clone());
        let mut flows = vec![0.0; self.size() * self.size()];
        for period in &self.periods[periods] {
            add_scaled(&mut flows, period.weight / weight, period.problem.instance().flow().values());
        }
        let share = flows.iter().sum::<f64>() / busiest.instance().total_flow().max(f64::MIN_POSITIVE);
        let mut parts = Parts { flow: Matrix::new(self.size(), flows), ..busiest.instance().parts().clone() };
        parts.capacity.iter_mut().flatten().for_each(|capacity| *capacity *= share);
        busiest.for_one_period(parts.unchecked())
    }
}
