//! A critical difference diagram (Demšar, 2006), with a row for each algorithm. Its groups come from the study's own
//! pairwise tests and not from mean ranks, as Benavoli, Corani and Mangili (2016) advise.

use super::rows;
use crate::order::sort_by_number;
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::study::{Comparison, Summary};

/// The first and the last row of each longest stretch of rows in which no two differ.
fn groups(rows: usize, differ: impl Fn(usize, usize) -> bool) -> Vec<[usize; 2]> {
    let mut groups: Vec<[usize; 2]> = Vec::new();
    for first in 0..rows {
        let joins = |&row: &usize| (first..row).all(|other| !differ(other, row));
        if let Some(last) = (first + 1..rows).take_while(joins).last()
            && groups.last().is_none_or(|&[_, before]| last > before)
        {
            groups.push([first, last]);
        }
    }
    groups
}

pub(super) fn chart(summary: &Summary) -> Option<Chart> {
    let comparison = Comparison::new(summary);
    let ranks = &comparison.mean_ranks;
    let count = Some(ranks.len()).filter(|&count| count > 0)?;
    let mut order: Vec<usize> = (0..count).collect();
    sort_by_number(&mut order, |&algorithm| ranks[algorithm]);
    let x = Axis::over("Mean rank (1 is best)", [1.0, count as f64]);
    let mut chart = Chart::new(x, rows("", order.iter().map(|&algorithm| &summary.names[algorithm])));
    let at = |row: usize| [ranks[order[row]], (count - 1 - row) as f64];
    let differ = |one: usize, other: usize| {
        comparison.beats(order[one], order[other]) || comparison.beats(order[other], order[one])
    };
    let margin = 0.025 * (count - 1) as f64;
    for [first, last] in groups(count, differ) {
        let ([left, top], [right, bottom]) = (at(first), at(last));
        let [left, right, top, bottom] = [left - margin, right + margin, top + 0.35, bottom - 0.35];
        let corners = vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
        chart.layers.extend([Layer::Area(corners.clone(), Ink::Muted, 0.08), Layer::line(corners, Ink::Faint, 1.0)]);
    }
    if !chart.layers.is_empty() {
        chart.key.push(Sign::Patch(Ink::Muted).means("No two algorithms in a box differ significantly"));
    }
    let series = summary.plan.series();
    let leader = comparison.order()[0];
    let dot = |row: usize| Dot {
        hollow: comparison.beats(leader, order[row]),
        ..Dot::of_series(at(row), series[order[row]], 5.0)
    };
    let dots: Vec<Dot> = (0..count).map(dot).collect();
    if dots.iter().any(|dot| dot.hollow) {
        chart.key.push(Sign::Hollow(Shape::Circle, Ink::Muted).means("Significantly worse than the leader"));
    }
    chart.layers.push(Layer::Dots(dots));
    let label = |row: usize| Label::new(at(row), format!("{:.2}", ranks[order[row]]), Ink::Series(series[order[row]]));
    chart.labels = (0..count).map(label).collect();
    Some(chart)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_is_a_longest_stretch_in_which_no_two_differ() {
        assert_eq!(groups(6, |one, other| other - one > 2 || other == 5), [[0, 2], [1, 3], [2, 4]]);
        assert_eq!(groups(4, |_, _| false), [[0, 3]]);
        assert_eq!(groups(4, |one, other| (one, other) == (1, 2)), [[0, 1], [2, 3]]);
        assert!(groups(4, |_, _| true).is_empty());
    }
}
