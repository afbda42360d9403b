//! The charts with a line for each algorithm: convergence, time to target and running time.

use super::LONGEST_NAME;
use super::measure_axis;
use crate::order::sort_by_number;
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Sign, Warp, Xy};
use crate::study::statistics::{mean, quantiles};
use crate::study::{Record, Scored, Summary, Work};
use crate::text::shortened;

/// Convergence is sampled in so many steps, evenly along its axis.
const STEPS: u32 = 60;
/// With more algorithms than this, bands would hide each other, and a legend would be long.
const FEW: usize = 4;
/// The quartiles come from a sample of at most so many runs.
const MOST_RUNS: usize = 2000;

/// What stands for one algorithm.
enum Line {
    Curve(Vec<Xy>),
    /// Where the runs do not say how they went along the x axis, their final level is drawn right across.
    Level(f64),
}

fn with_lines(summary: &Summary, x: Axis, y: Axis, lines: Vec<Line>, stepped: bool) -> Chart {
    let mut chart = Chart::new(x, y);
    let [left, right] = chart.x.ends();
    for ((line, series), name) in lines.into_iter().zip(summary.plan.series()).zip(&summary.names) {
        let ink = Ink::Series(series);
        let end = match line {
            Line::Curve(points) => {
                let Some(&end) = points.last() else { continue };
                let marked = points.iter().rev().step_by(points.len().div_ceil(7));
                chart.layers.push(Layer::Dots(marked.map(|&at| Dot::of_series(at, series, 3.2)).collect()));
                chart.layers.push(if stepped {
                    Layer::steps(points, ink, 1.0, 2.0)
                } else {
                    Layer::line(points, ink, 2.0)
                });
                end
            }
            Line::Level(level) => {
                chart.layers.push(Layer::Dashes(vec![[left, level], [right, level]], ink));
                chart.key = vec![Sign::Dashes(Ink::Muted).means("Only the final result is known")];
                [right, level]
            }
        };
        if summary.names.len() <= FEW {
            chart.legend.push(Sign::of_series(series).means(name));
        } else {
            chart.line_ends.push(Label::new(end, shortened(name, LONGEST_NAME), ink));
        }
    }
    chart
}

/// The measures of work by which convergence can be drawn. The first is the one that the budget is in.
pub(crate) fn axes_of_convergence(summary: &Summary) -> Vec<Work> {
    let runs = || summary.cells.iter().flat_map(|cell| &cell.runs);
    let has_baseline = summary.plan.valid_algorithms().any(|algorithm| algorithm.search_kind().is_baseline());
    let is_recorded = |&work: &Work| runs().any(|run| run.record.cost_at(work, f64::INFINITY).is_some());
    let mut axes: Vec<Work> = Work::ALL.into_iter().filter(is_recorded).collect();
    // An iteration of a baseline is nothing like a generation.
    axes.retain(|&work| work != Work::Generations || !has_baseline);
    let first = match summary.plan.settings.kind_of_budget() {
        Work::Generations if summary.plan.own.is_some() => Work::Evaluations,
        budget => budget,
    };
    crate::order::put_first(&mut axes, |&work| work == first);
    axes
}

/// The quartiles of some runs' gaps after so much work, in percent. `None` until each of them has a network.
fn quartiles_at(runs: &[&Scored], work: Work, done: f64) -> Option<[f64; 3]> {
    let gap = |run: &&Scored| {
        // The run ended at `value`, which is 1 + `gap` times the instance's best.
        let times_the_best = run.record.cost_at(work, done)? * (1.0 + run.gap) / run.value;
        Some(100.0 * (times_the_best - 1.0))
    };
    quantiles(&runs.iter().map(gap).collect::<Option<Vec<f64>>>()?, [0.25, 0.5, 0.75])
}

pub(super) fn convergence(summary: &Summary, work: Work) -> Chart {
    let (title, warp) = match work {
        Work::Generations => ("Generation (logarithmic scale)", Warp::Generations),
        Work::Evaluations => ("Evaluations (logarithmic scale)", Warp::Evaluations),
        Work::Seconds => ("Computing time (logarithmic scale)", Warp::Seconds),
    };
    let last = summary.cells.iter().flat_map(|cell| cell.each(|run| run.record.work(work))).fold(0.0, f64::max);
    let along = |step: u32| warp.value(warp.place(last) * f64::from(step) / f64::from(STEPS));
    let mut places: Vec<f64> =
        (0..STEPS).map(along).map(|at| if work == Work::Seconds { at } else { at.round() }).collect();
    places.push(last);
    places.dedup();
    let mut lines = Vec::new();
    let mut bands = Vec::new();
    let mut span = vec![0.0];
    for (algorithm, series) in summary.plan.series().into_iter().enumerate() {
        let all: Vec<&Scored> = summary.of_algorithm(algorithm).flat_map(|cell| &cell.runs).collect();
        let is_traced = |run: &&Scored| run.value > 0.0 && run.record.cost_at(work, f64::INFINITY).is_some();
        let runs: Vec<&Scored> =
            all.iter().copied().step_by(all.len().div_ceil(MOST_RUNS).max(1)).filter(is_traced).collect();
        let quartiles: Vec<(f64, [f64; 3])> =
            places.iter().filter_map(|&at| Some((at, quartiles_at(&runs, work, at)?))).collect();
        let edge = |quartile: usize| quartiles.iter().map(move |&(at, values)| [at, values[quartile]]);
        let at_the_end = quantiles(&all.iter().map(|run| 100.0 * run.gap).collect::<Vec<_>>(), [0.5]);
        // The first networks can be so poor that they would flatten all else.
        span.extend(
            edge(1).skip(quartiles.len() / 4).map(|[_, median]| median).chain(at_the_end.map(|[median]| median)),
        );
        lines.push(match at_the_end {
            Some([median]) if quartiles.is_empty() => Line::Level(median),
            _ => Line::Curve(edge(1).collect()),
        });
        bands.push(Layer::area(edge(0).chain(edge(2).rev()).collect(), Ink::Series(series)));
    }
    let mut chart = with_lines(summary, Axis::warped(title, warp, last), measure_axis(summary, span), lines, false);
    if bands.len() <= FEW {
        chart.layers.splice(0..0, bands);
        chart.key.push(Sign::Patch(Ink::Muted).means("Interquartile range"));
    }
    chart
}

/// By seconds, the percentage of an algorithm's runs that have reached the best known cost, of those that have one.
fn hits_by_time(records: &[&Record]) -> Line {
    let hits = || records.iter().filter(|record| record.is_hit());
    let total = records.iter().filter(|record| record.best_known.is_some()).count() as f64;
    if total > 0.0 && records.iter().all(|record| record.time().is_none()) {
        return Line::Level(100.0 * hits().count() as f64 / total);
    }
    let mut times: Vec<f64> =
        hits().filter(|record| record.time().is_some()).map(|record| record.found_after.max(1e-4)).collect();
    sort_by_number(&mut times, |&time| time);
    let Some(&first) = times.first() else {
        // No run got there, in all the time that any of them took.
        let longest = records.iter().filter_map(|record| record.time()).reduce(f64::max);
        return Line::Curve(longest.map(|longest| [longest, 0.0]).into_iter().collect());
    };
    let climb = times.iter().enumerate().map(|(before, &time)| [time, 100.0 * (before + 1) as f64 / total]);
    Line::Curve(
        std::iter::once([first, 0.0]).chain(climb.rev().step_by(times.len().div_ceil(MOST_RUNS)).rev()).collect(),
    )
}

fn points(lines: &[Line]) -> impl Iterator<Item = Xy> {
    lines.iter().flat_map(|line| if let Line::Curve(points) = line { &points[..] } else { &[] }).copied()
}

/// The line that a function makes of each algorithm's records.
fn lines_of(summary: &Summary, line: fn(&[&Record]) -> Line) -> Vec<Line> {
    let records =
        |algorithm: usize| summary.of_algorithm(algorithm).flat_map(|cell| cell.records()).collect::<Vec<_>>();
    (0..summary.names.len()).map(|algorithm| line(&records(algorithm))).collect()
}

/// The share of runs that had reached the best known cost by each time.
pub(super) fn time_to_target(summary: &Summary) -> Chart {
    let lines = lines_of(summary, hits_by_time);
    let x = Axis::logarithmic("Seconds", points(&lines).map(|[seconds, _]| seconds));
    with_lines(summary, x, Axis::over("Successful runs (% of all runs)", [0.0, 100.0]), lines, true)
}

/// By the number of nodes, the mean seconds of the runs that found a network.
fn seconds_by_size(records: &[&Record]) -> Line {
    let mut records: Vec<&Record> = records.iter().copied().filter(|record| record.cost.is_some()).collect();
    sort_by_number(&mut records, |record| record.nodes as f64);
    let point = |of_one_size: &[&Record]| {
        let seconds: Vec<f64> = of_one_size.iter().filter_map(|record| record.time()).collect();
        Some([of_one_size[0].nodes as f64, mean(&seconds)?])
    };
    Line::Curve(records.chunk_by(|one, next| one.nodes == next.nodes).filter_map(point).collect())
}

pub(super) fn time_against_size(summary: &Summary) -> Chart {
    let lines = lines_of(summary, seconds_by_size);
    let x = Axis::over("Nodes", points(&lines).map(|[nodes, _]| nodes)).whole();
    let y = Axis::logarithmic("Mean running time (seconds)", points(&lines).map(|[_, seconds]| seconds));
    with_lines(summary, x, y, lines, false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_that_found_no_network_count_against_the_share_that_reached_the_target() {
        let record = |cost| Record { cost, best_known: Some(50.0), found_after: 2.0, ..Record::default() };
        let records = [Some(50.0), Some(60.0), None, None].map(record);
        assert!(points(&[hits_by_time(&records.each_ref())]).eq([[2.0, 0.0], [2.0, 25.0]]));
    }
}
