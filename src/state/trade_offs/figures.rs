//! A front's figures as the page shows them: in the units of its charts. Exports keep the criterion's own unit.

use crate::model::Criterion;
use crate::pareto::{Point, TradeOff};
use crate::report::{Value, front};
use crate::text::{amount, percent};

fn in_chart_units(criterion: Criterion, value: f64) -> f64 {
    value / criterion.chart_unit().map_or(1.0, |(_, size)| size)
}

/// `41.77 h`.
pub(crate) fn with_unit(criterion: Criterion, value: f64) -> String {
    let number = amount(in_chart_units(criterion, value));
    criterion.chart_unit().map_or(number.clone(), |(symbol, _)| format!("{number} {symbol}"))
}

/// `costs 14.26% less and takes 5.85% more time`. The percentages are of the other point's values.
pub(crate) fn comparison(second: Criterion, point: &Point, other: &Point) -> String {
    let change = |value: f64, base: f64| {
        let share = percent((value - base).abs() / base.max(f64::MIN_POSITIVE), 2);
        (share != percent(0.0, 2)).then(|| format!("{share} {}", if value < base { "less" } else { "more" }))
    };
    let [cost, other_objective] = [change(point.cost, other.cost), change(point.second(), other.second())]
        .map(|change| change.unwrap_or("the same".into()));
    format!("costs {cost} and takes {other_objective} {}", second.name())
}

/// The columns of the table of a front.
pub(crate) fn columns(second: Criterion) -> [(&'static str, &'static str); 7] {
    let mut columns = front::columns(second);
    columns[1].1 = "Change in cost";
    [columns[2].1, columns[3].1] = match second {
        Criterion::Cost => ["Cost", "Change in cost"],
        Criterion::Time => ["Time (h)", "Change in time"],
    };
    columns
}

pub(crate) fn row(second: Criterion, point: &Point, trade_off: &TradeOff) -> Vec<Value> {
    let mut row = front::row(point, trade_off);
    // Neighbours on a front often differ by only a few seconds.
    row[2] = Value::Fixed(in_chart_units(second, point.second()), 3);
    row
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Network;

    fn point(cost: f64, time: f64) -> Point {
        Point { cost, time, network: Network::new(vec![0; 10]).unwrap() }
    }

    #[test]
    fn the_table_has_the_unit_of_the_charts() {
        let point = point(100.0, 5400.0);
        let trade_off = TradeOff::new(&crate::named("postal10-s1").unwrap(), &point, None);
        let cells = columns(Criterion::Time).into_iter().zip(row(Criterion::Time, &point, &trade_off));
        let shown: Vec<_> = cells.map(|((key, heading), value)| (key, heading, value.shown())).collect();
        assert!(shown.contains(&("time", "Time (h)", "1.500".into())), "{shown:?}");
        assert_eq!(with_unit(Criterion::Time, 5400.0), "1.50 h");
        assert_eq!(with_unit(Criterion::Cost, 5400.0), "5,400.00");
    }

    #[test]
    fn a_comparison_allows_for_ties() {
        let compared = |cost, time| comparison(Criterion::Time, &point(cost, time), &point(100.0, 200.0));
        assert_eq!(compared(90.0, 210.0), "costs 10.00% less and takes 5.00% more time");
        assert_eq!(compared(100.0, 200.0), "costs the same and takes the same time");
    }
}
