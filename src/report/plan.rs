//! A plan over periods, as tables, sentences and JSON.

use serde_json::{Value as Json, json};

use super::decision::difference_between;
use super::network::{Report, hub_numbers};
use super::{Table, Value};
use crate::error::Result;
use crate::model::{Cost, Horizon, Network, Problem, Transition, clearly_less};
use crate::run::{SimplePlan, Solved};
use crate::text::{capitalised, listed, trimmed};

/// The plan of each of [`SimpleRule::ALL`], where one was found.
pub(crate) type SimplePlans = [Option<SimplePlan>; 2];

pub(crate) struct PlanReport<'a> {
    pub problem: &'a Problem,
    pub horizon: &'a Horizon,
    pub plan: &'a Network,
    /// These two have an entry for each period.
    pub networks: Vec<Network>,
    pub transitions: Vec<Transition>,
}

/// `All 8 periods, discounted at 5%`.
pub(crate) fn total_in_words(problem: &Problem) -> String {
    match (problem.period_count(), problem.specification().discount.filter(|&rate| rate > 0.0)) {
        (1, _) => "One period, with the costs of opening and closing".into(),
        (periods, Some(rate)) => format!("All {periods} periods, discounted at {}%", trimmed(100.0 * rate)),
        (periods, None) => format!("All {periods} periods, not discounted"),
    }
}

/// How much more a simple plan costs than a plan of this total, as a share of that. Rounding makes no difference.
pub(crate) fn excess(simple: &SimplePlan, total: f64) -> Option<f64> {
    let value = simple.solution.value;
    let differs = clearly_less(value, total) || clearly_less(total, value);
    Some(if differs { value / total - 1.0 } else { 0.0 }).filter(|share| share.is_finite())
}

impl<'a> PlanReport<'a> {
    /// Fails where the problem's periods make no sense.
    pub fn new(problem: &'a Problem, plan: &'a Network) -> Result<Self> {
        let horizon = problem.checked_horizon()?;
        let networks = problem.networks_of(plan);
        Ok(Self { problem, horizon, plan, transitions: horizon.transitions(&networks), networks })
    }

    pub fn cost(&self) -> Cost {
        self.horizon.cost(self.plan)
    }

    /// The network of one period.
    pub fn period(&self, period: usize) -> Report<'_> {
        Report::new(&self.horizon.periods[period].problem, &self.networks[period])
    }

    /// Without the discount, and without opening and closing.
    fn cost_of(&self, period: usize) -> f64 {
        self.horizon.periods[period].problem.evaluate(&self.networks[period]).value
    }

    /// What happens at the start of a period: `Dallas opens, and Miami and Tampa close.`
    pub fn changes_in(&self, period: usize) -> String {
        let Transition { opened, closed, .. } = &self.transitions[period];
        let clause = |(hubs, verb): (&Vec<usize>, &str)| {
            let ending = if hubs.len() == 1 { "s" } else { "" };
            (!hubs.is_empty()).then(|| format!("{} {verb}{ending}", self.problem.instance().describe_all(hubs)))
        };
        let clauses: Vec<String> = [(opened, "open"), (closed, "close")].into_iter().filter_map(clause).collect();
        if clauses.is_empty() {
            "The hubs stay as they are.".into()
        } else {
            capitalised(&clauses.join(", and ")) + "."
        }
    }

    /// The first rule that it breaks, going on from "the plan".
    pub fn breach(&self) -> Option<String> {
        self.horizon.periods.iter().zip(&self.networks).find_map(|(period, network)| {
            Some(format!(
                "{} in {}",
                period.problem.breach(network)?.in_words(period.problem.instance()),
                period.in_words()
            ))
        })
    }

    /// One row for each period.
    pub fn periods(&self) -> Table {
        let instance = self.problem.instance();
        let names = |hubs: &[usize]| {
            Value::maybe(
                (!hubs.is_empty()).then(|| listed(hubs.iter().map(|&hub| instance.label(hub)), "and")),
                Value::Text,
            )
        };
        let money = |value: f64| Value::measure(value, &instance.units().currency);
        let row = |(place, transition): (usize, &Transition)| {
            let (period, cost) = (&self.horizon.periods[place], self.cost_of(place));
            vec![
                Value::text(&period.name),
                Value::measure(period.problem.instance().total_flow(), &instance.units().flow),
                Value::Count(self.networks[place].hubs().len()),
                names(&transition.opened),
                names(&transition.closed),
                money(cost),
                money(transition.opening_cost),
                money(transition.closing_cost),
                Value::Fixed(period.weight, 4),
                money(period.weight * (cost + transition.opening_cost + transition.closing_cost)),
                names(&self.networks[place].hubs()),
            ]
        };
        let columns = [
            ("period", "Period"),
            ("flow", "Total flow"),
            ("hub_count", "Hubs"),
            ("opened", "Opened"),
            ("closed", "Closed"),
            ("cost", "Cost"),
            ("opening_cost", "Opening"),
            ("closing_cost", "Closing"),
            ("discount_factor", "Discount factor"),
            ("discounted", "Counts in the total"),
            ("hubs", "Open hubs"),
        ];
        Table::new(&columns, self.transitions.iter().enumerate().map(row))
    }

    /// A table of each period's network, one below the other, with the period in the last column.
    pub fn stacked(&self, table_of: impl Fn(&Report) -> Table) -> Table {
        let each = self
            .horizon
            .periods
            .iter()
            .enumerate()
            .map(|(place, period)| (period.name.as_str(), table_of(&self.period(place))));
        Table::stacked(("period", "Period"), &each.collect::<Vec<_>>())
    }

    /// Its hubs and its allocation are those of the first period, so that it also reads as a network.
    pub fn json(&self, simple: &SimplePlans) -> Json {
        let is_single = self.problem.model().allocation.assigns_spokes();
        let numbers = |nodes: &[usize]| nodes.iter().map(|node| node + 1).collect::<Vec<_>>();
        let period = |(place, transition): (usize, &Transition)| {
            json!({
                "name": self.horizon.periods[place].name,
                "hubs": hub_numbers(&self.networks[place]),
                "allocation": is_single.then_some(&self.networks[place]),
                "cost": self.cost_of(place),
                "opened": numbers(&transition.opened),
                "closed": numbers(&transition.closed),
            })
        };
        let cost = self.cost();
        let mut json = json!({
            "format": "hublab-plan",
            "version": 1,
            "instance": self.problem.instance().name(),
            "terms": self.problem.specification(),
            "cost": cost.total(),
            "feasible": self.breach().is_none(),
            "hubs": hub_numbers(&self.networks[0]),
            "allocation": is_single.then_some(&self.networks[0]),
            "parts": cost,
            "periods": self.transitions.iter().enumerate().map(period).collect::<Json>(),
        });
        for (key, plan) in ["same_hubs", "one_at_a_time"].into_iter().zip(simple) {
            json[format!("{key}_cost")] = plan.as_ref().map(|plan| plan.solution.value).into();
            json[format!("{key}_proven")] = plan.as_ref().is_some_and(|plan| plan.proven).into();
        }
        super::network::add_units(&mut json, self.problem.instance());
        json
    }

    pub fn solved_json(&self, simple: &SimplePlans, solved: &Solved) -> Json {
        let mut json = self.json(simple);
        super::network::add_search(&mut json, solved);
        json
    }

    /// Each simple plan's total, and how much more that is.
    pub fn comparison(&self, simple: &SimplePlans) -> Table {
        use crate::run::SimpleRule;

        let total = self.cost().total();
        let row = |(rule, plan): (SimpleRule, &Option<SimplePlan>)| {
            let remark = match plan {
                None => Some("no such plan was found"),
                Some(plan) => (!plan.proven).then_some("not proven"),
            };
            vec![
                Value::text(rule.title()),
                Value::maybe(plan.as_ref(), |plan| Value::measure(plan.solution.value, &self.problem.unit())),
                Value::maybe(plan.as_ref(), |plan| {
                    Value::Difference(difference_between(plan.solution.value, total), self.problem.unit())
                }),
                Value::maybe(plan.as_ref().and_then(|plan| excess(plan, total)), Value::Change),
                Value::maybe(remark, Value::text),
            ]
        };
        let columns = [
            ("plan", "Compared with"),
            ("total", "Total"),
            ("difference", "Difference"),
            ("difference_percent", "In per cent"),
            ("remark", ""),
        ];
        Table::new(&columns, SimpleRule::ALL.into_iter().zip(simple).map(row)).trimmed()
    }
}
