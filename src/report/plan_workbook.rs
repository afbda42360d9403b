//! A plan as a workbook: its assumptions, a row for each period, and each period's hubs, nodes and lanes.

use super::plan::{PlanReport, SimplePlans, total_in_words};
use super::workbook::{self, Item};
use super::{Table, Value};
use crate::error::Result;
use crate::run::SimpleRule;

/// `source` says where the plan comes from.
pub(crate) fn write(report: &PlanReport, simple: &SimplePlans, source: &str) -> Result<Vec<u8>> {
    workbook::of_sheets(&[
        ("Assumptions", assumptions(report, simple, source)),
        ("Plan", report.periods()),
        ("Hubs", report.stacked(|period| workbook::hubs(period, &[]))),
        ("Nodes", report.stacked(workbook::nodes)),
        ("Lanes", report.stacked(workbook::lanes)),
    ])
}

fn assumptions(report: &PlanReport, simple: &SimplePlans, source: &str) -> Table {
    let (problem, cost) = (report.problem, report.cost());
    let (spec, outlook) = (problem.specification(), &problem.instance().parts().outlook);
    let money = |value: f64| Value::measure(value, &problem.unit());
    let by_node =
        |everywhere: Option<f64>, listed: &Option<Vec<f64>>, kind: &dyn Fn(f64) -> Value| match (everywhere, listed) {
            (None, Some(_)) => Value::text("as in the instance"),
            _ => kind(everywhere.unwrap_or(0.0)),
        };
    let mut items: Vec<Item> = vec![
        ("Instance", Value::text(problem.instance().name())),
        ("Total cost", money(cost.total())),
        ("The total covers", Value::text(total_in_words(problem))),
    ];
    for (rule, plan) in SimpleRule::ALL.into_iter().zip(simple) {
        items.push((rule.title(), plan.as_ref().map_or(Value::text("not known"), |plan| money(plan.solution.value))));
    }
    items.extend(workbook::terms(problem));
    items.extend(
        problem.rules().reach.0.map(|limit| {
            ("Limit on the length of a spoke", Value::measure(limit, &problem.instance().units().distance))
        }),
    );
    items.extend([
        ("Periods", Value::Count(report.horizon.len())),
        ("Periods with flows of their own", Value::Count(outlook.period_count().min(report.horizon.len()))),
        ("Growth in each further period", by_node(spec.growth, &outlook.growth, &Value::Percent)),
        ("Discount rate", Value::Percent(spec.discount.unwrap_or(0.0))),
        ("Cost of opening a hub", by_node(spec.opening_cost, &outlook.opening_cost, &money)),
        ("Cost of closing a hub", by_node(spec.closing_cost, &outlook.closing_cost, &money)),
        ("Hubs open today", workbook::names(problem.instance(), &report.horizon.open_today)),
        ("Source of the plan", Value::text(source)),
    ]);
    items.extend(report.breach().map(|breach| ("Not feasible", Value::text(format!("The plan {breach}")))));
    items.extend([
        ("Discounted cost of collection", money(cost.collection)),
        ("Discounted cost of transfer", money(cost.transfer)),
        ("Discounted cost of distribution", money(cost.distribution)),
        ("Discounted cost of the hubs", money(cost.hubs)),
        ("Discounted cost of opening", money(cost.opening)),
        ("Discounted cost of closing", money(cost.closing)),
    ]);
    workbook::listing(items)
}
