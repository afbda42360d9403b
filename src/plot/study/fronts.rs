//! The fronts of a study's algorithms on one instance.

use super::Titled;
use crate::plot::attainment::Runs;
use crate::plot::front::near_axes;
use crate::study::{Cell, Comparison, Summary};

pub(super) fn titles(instance: &str) -> [String; 2] {
    [format!("Median attainment surfaces on {instance}"), format!("Where each algorithm does better on {instance}")]
}

/// The median attainment surfaces on one instance, and the difference in attainment between its two leading algorithms.
/// `cells` are that instance's; with one objective there are no such pictures.
pub(crate) fn attainment_charts(summary: &Summary, cells: &[Cell]) -> Vec<Titled> {
    let drawn: Vec<&Cell> = cells.iter().filter(|cell| summary.two_objectives && !cell.runs.is_empty()).collect();
    let Some(instance) = drawn.first().map(|cell| &summary.instance_names[cell.instance]) else { return Vec::new() };
    let [of_medians, of_leads] = titles(instance);
    let series = summary.plan.series();
    let runs =
        |cell: &&Cell| Runs::new(summary.names[cell.algorithm].clone(), series[cell.algorithm], cell.attainment());
    let all: Vec<Runs> = drawn.iter().map(runs).collect();
    let points: Vec<_> = all.iter().flat_map(|runs| runs.quartiles[0].iter().copied()).collect();
    let mut axes = near_axes(summary.plan.specification.second_criterion(), &points, None);
    axes.widen([0.05, 0.1]);
    let [of_cost, of_second] = drawn[0].units();
    axes.x.add_unit(of_cost);
    axes.y.add_unit(of_second);
    let mut medians = axes.clone();
    medians.add_median_surfaces(&all);
    let mut charts = vec![(of_medians, medians)];
    let place_of = |algorithm: usize| drawn.iter().position(|cell| cell.algorithm == algorithm);
    let leaders: Vec<usize> = Comparison::on(summary, &[cells]).order().into_iter().filter_map(place_of).collect();
    if let [first, second, ..] = leaders[..] {
        axes.add_leads([&all[first], &all[second]]);
        charts.push((of_leads, axes));
    }
    charts
}
