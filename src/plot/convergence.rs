//! The objective over the course of one run, and the temperature of annealing.

use super::frame::stairs;
use super::{Axis, Chart, Dot, Ink, Label, Layer, Sign, Warp, Xy, overlay};
use crate::catalog::BestKnown;
use crate::model::Objective;
use crate::run::Sample;
use crate::text::amount;

/// The lower bound has the colour that its candidates have on the map.
const BOUND: Ink = overlay::INK;
/// The share of the costs' span that is kept free below the best known value, so that its label fits.
const ROOM_FOR_LABEL: f64 = 0.1;

/// The first values can lie so far out that they would flatten all else. So this leaves out bests of over twice the
/// latest, and the first twentieth of the other lines.
fn costs_to_span(best: &[Xy], mean: &[Xy], bound: &[Xy]) -> Vec<f64> {
    let mut costs = Vec::new();
    if let Some(&[_, latest]) = best.last() {
        costs.extend(best.iter().map(|&[_, cost]| cost).filter(|&cost| cost <= 2.0 * latest));
    }
    for line in [mean, bound] {
        let settled = &line[line.len() / 20..];
        costs.extend(settled.iter().map(|&[_, cost]| cost).filter(|&cost| cost > 0.0));
    }
    costs
}

/// One figure of a history, by evaluations where the axis is warped for those, and otherwise by generations.
pub(crate) fn line_of(history: &[(usize, Sample)], warp: Warp, value: fn(&Sample) -> Option<f64>) -> Vec<Xy> {
    let point = |&(generation, sample): &(usize, Sample)| {
        let done = sample.evaluations.filter(|_| warp == Warp::Evaluations).unwrap_or(generation);
        Some([done as f64, value(&sample)?])
    };
    history.iter().filter_map(point).collect()
}

/// The axis reaches to `end` at least, and stretches the start of the run. `ink` is the algorithm's.
pub(crate) fn chart(
    history: &[(usize, Sample)],
    (warp, end): (Warp, usize),
    known: Option<&BestKnown>,
    objective: Objective,
    ink: Ink,
) -> Chart {
    let series = |value: fn(&Sample) -> Option<f64>| line_of(history, warp, value);
    let current = series(|sample| sample.current);
    let best = series(|sample| Some(sample.best));
    let mean = series(|sample| sample.mean);
    let bound = series(|sample| sample.lower_bound);
    let last = best.last().map_or(0.0, |&[reached, _]| reached).max(end.max(10) as f64);
    let mut costs = costs_to_span(&best, &mean, &bound);
    // Random search and restarts go far up, and may leave the chart.
    let least = best.last().map_or(0.0, |&[_, cost]| cost);
    costs.extend(current.iter().map(|&[_, cost]| cost).filter(|&cost| cost <= 1.5 * least));
    if let Some(known) = known {
        let highest = costs.iter().copied().fold(known.value, f64::max);
        costs.extend([known.value, (known.value - ROOM_FOR_LABEL * (highest - known.value)).max(0.0)]);
    }
    let mut chart = Chart::new(
        Axis::warped(if bound.is_empty() { "Generation" } else { "Step" }, warp, last),
        Axis::over(objective.title(), costs),
    );
    let mut name = |line: &[Xy], name: &str, ink: Ink| {
        if let Some(&end) = line.last() {
            chart.line_ends.push(Label::new(end, name, ink));
            chart.layers.push(Layer::Dots(vec![Dot::new(end, ink, 2.5)]));
        }
    };
    name(&best, "Best", ink);
    name(&current, "Current", Ink::Muted);
    name(&mean, "Mean", Ink::Muted);
    name(&bound, "Lower bound", BOUND);
    if let Some(known) = known {
        let line = vec![[0.0, known.value], [last, known.value]];
        chart.labels.push(Label::new(line[0], if known.proven { "optimum" } else { "best known" }, Ink::Good));
        chart.layers.push(Layer::Dashes(line, Ink::Good));
    }
    if !mean.is_empty() {
        chart.key.push(Sign::Line(Ink::Faint).means("Mean of the population"));
    }
    if !current.is_empty() {
        chart.key.push(Sign::Line(Ink::Faint).means("Current network"));
    }
    chart.key.push(Sign::Line(ink).means("Best network so far"));
    if !bound.is_empty() {
        chart.key.push(Sign::Patch(BOUND).means("The gap, where the optimum lies"));
        let rim = stairs(best.clone()).into_iter().chain(stairs(bound.clone()).into_iter().rev());
        chart.layers.push(Layer::area(rim.collect(), BOUND));
        chart.layers.push(Layer::steps(bound, BOUND, 1.0, 1.75));
    }
    chart.layers.push(Layer::line(mean, Ink::Faint, 1.5));
    chart.layers.push(Layer::line(current, Ink::Faint, 1.0));
    chart.layers.push(Layer::steps(best, ink, 1.0, 2.25));
    chart
}

/// Each line is that of one run, in its ink.
pub(crate) fn temperatures(x: Axis, lines: Vec<(Vec<Xy>, Ink)>) -> Chart {
    let all = lines.iter().flat_map(|(line, _)| line).map(|&[_, temperature]| temperature);
    let mut chart = Chart::new(x, Axis::over("", all.chain([0.0])));
    for (line, ink) in lines {
        if let Some(&end) = line.last() {
            chart.line_ends.push(Label::new(end, amount(end[1]), ink));
            chart.layers.push(Layer::Dots(vec![Dot::new(end, ink, 2.5)]));
        }
        chart.layers.push(Layer::line(line, ink, 2.0));
    }
    chart
}

/// The best value of several runs of one population, by the networks that they have priced.
pub(crate) fn within_budget(
    histories: &[&[(usize, Sample)]],
    population: usize,
    budget: usize,
    mean: Option<f64>,
    objective: Objective,
) -> Chart {
    let point = |(generation, sample): &(usize, Sample)| [((generation + 1) * population) as f64, sample.best];
    let lines: Vec<Vec<Xy>> = histories.iter().map(|history| history.iter().map(point).collect()).collect();
    let title = match objective {
        Objective::Cost => "Best cost so far",
        Objective::LongestTrip => "Longest trip of the best so far",
    };
    let costs = Axis::over(title, lines.iter().flatten().map(|point| point[1]));
    let mut chart = Chart::new(Axis::counting("Evaluations", budget), costs);
    chart.layers.extend(lines.into_iter().map(|line| Layer::steps(line, Ink::Accent, 0.55, 1.5)));
    chart.layers.extend(mean.map(|mean| Layer::Dashes(vec![[0.0, mean], [budget as f64, mean]], Ink::Text)));
    chart.legend = vec![Sign::Line(Ink::Accent).means("One run"), Sign::Dashes(Ink::Text).means("Mean at the end")];
    chart
}
