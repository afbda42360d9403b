//! A front, against the best network within capacity.

use serde_json::{Value as Json, json};

use super::network::hub_numbers;
use super::{Table, Value};
use crate::model::{Criterion, Problem};
use crate::pareto::{Point, TradeOff, TradeOffs};
use crate::run::Front;

/// Where capacities are limits, no network on a front is overloaded, and the columns for that are left out.
pub(crate) fn columns(second: Criterion) -> Vec<(&'static str, &'static str)> {
    let mut columns =
        vec![Criterion::Cost.column(), Criterion::Cost.change_column(), second.column(), second.change_column()];
    if !second.keeps_capacities() {
        columns.extend([("worst_overload_percent", "Worst overload"), ("overloaded_hubs", "Overloaded hubs")]);
    }
    columns.push(("hubs", "Hubs"));
    columns
}

pub(crate) fn row(second: Criterion, point: &Point, trade_off: &TradeOff) -> Vec<Value> {
    let mut row = vec![
        Value::Amount(point.cost),
        Value::maybe(trade_off.cost_change, Value::Change),
        Value::Amount(point.second()),
        Value::maybe(trade_off.second_change, Value::Change),
    ];
    if !second.keeps_capacities() {
        row.extend([Value::Percent(trade_off.worst_overload), Value::Count(trade_off.overloaded_hubs)]);
    }
    row.push(Value::Count(trade_off.hubs));
    row
}

/// The thesis's table of trade-offs.
pub(crate) fn table(points: &[Point], trade_offs: &TradeOffs) -> Table {
    Table::new(
        &columns(trade_offs.second),
        points.iter().zip(&trade_offs.rows).map(|(point, trade_off)| row(trade_offs.second, point, trade_off)),
    )
}

/// The same, with each point's network.
pub(crate) fn full_table(points: &[Point], trade_offs: &TradeOffs) -> Table {
    let mut table = table(points, trade_offs);
    table.columns.push(("allocation", "Allocation"));
    table.rows.iter_mut().zip(points).for_each(|(row, point)| row.push(Value::text(&point.network)));
    table
}

/// One of those tables with the instance's units on its two objectives. The heading for time has its own.
pub(crate) fn with_units(mut table: Table, problem: &Problem) -> Table {
    for criterion in problem.criteria().into_iter().filter(|criterion| criterion.unit().is_none()) {
        let (column, unit) =
            (table.columns.iter().position(|&own| own == criterion.column()), problem.instance().units().of(criterion));
        for cell in table.rows.iter_mut().filter_map(|row| row.get_mut(column?)) {
            if let Value::Amount(value) = *cell {
                *cell = Value::measure(value, &unit);
            }
        }
    }
    table
}

pub(crate) fn json(problem: &Problem, front: &Front, baseline: Option<&Point>) -> Json {
    let instance = problem.instance();
    let second = problem.second_criterion();
    let (change_key, _) = second.change_column();
    let trade_offs = TradeOffs::new(instance, second, &front.points, baseline);
    let bare = |point: &Point| {
        json!({
            "cost": point.cost,
            second.key(): point.second(),
            "allocation": point.network,
            "second": point.second(),
        })
    };
    let point = |(point, row): (&Point, &TradeOff)| {
        json!({
            "cost": point.cost,
            second.key(): point.second(),
            "allocation": point.network,
            "hubs": hub_numbers(&point.network),
            "cost_change_percent": row.cost_change.map(|share| 100.0 * share),
            change_key: row.second_change.map(|share| 100.0 * share),
            "worst_overload_percent": 100.0 * row.worst_overload,
            "overloaded_hubs": row.overloaded_hubs,
            "second": point.second(),
        })
    };
    let mut json = json!({
        "format": "hublab-front",
        "version": 1,
        "instance": instance.name(),
        "terms": problem.specification(),
        "points": front.points.iter().zip(&trade_offs.rows).map(point).collect::<Vec<_>>(),
        "best": front.best.as_ref().map(bare),
        "baseline": baseline.map(bare),
        "trade_offs": {
            "improve_both": trade_offs.improve_both,
            "improve_cost_only": trade_offs.improve_cost_only,
            format!("improve_{}_only", second.key()): trade_offs.improve_second_only,
            "overloading": trade_offs.overloading,
            "group": trade_offs.group,
        },
        "proven": front.proven,
        "seed": front.seed,
        "generations": front.generations,
        "seconds": front.seconds,
        "evaluations": front.evaluations,
        "against": second.name(),
    });
    super::network::add_units(&mut json, instance);
    json
}
