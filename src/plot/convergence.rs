//! The objective over the generations of one run.

use super::frame::stairs;
use super::{Axis, Chart, Dot, Ink, Label, Layer, Sign, Warp, Xy, overlay};
use crate::catalog::BestKnown;
use crate::model::Objective;
use crate::run::Sample;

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

/// The axis reaches to `end` at least, and stretches the early generations.
pub(crate) fn chart(history: &[(usize, Sample)], end: usize, known: Option<&BestKnown>, objective: Objective) -> Chart {
    let series = |value: fn(&Sample) -> Option<f64>| -> Vec<Xy> {
        history.iter().filter_map(|(generation, sample)| Some([*generation as f64, value(sample)?])).collect()
    };
    let best = series(|sample| Some(sample.best));
    let mean = series(|sample| sample.mean);
    let bound = series(|sample| sample.lower_bound);
    let reached = history.last().map_or(0, |&(generation, _)| generation);
    let last = reached.max(end).max(10) as f64;
    let mut costs = costs_to_span(&best, &mean, &bound);
    if let Some(known) = known {
        let highest = costs.iter().copied().fold(known.value, f64::max);
        costs.extend([known.value, (known.value - ROOM_FOR_LABEL * (highest - known.value)).max(0.0)]);
    }
    let mut chart = Chart::new(
        Axis::warped(if bound.is_empty() { "Generation" } else { "Step" }, Warp::Generations, last),
        Axis::over(objective.title(), costs),
    );
    let mut name = |line: &[Xy], name: &str, ink: Ink| {
        if let Some(&end) = line.last() {
            chart.line_ends.push(Label::new(end, name, ink));
            chart.layers.push(Layer::Dots(vec![Dot::new(end, ink, 2.5)]));
        }
    };
    name(&best, "Best", Ink::Accent);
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
    chart.key.push(Sign::Line(Ink::Accent).means("Best network so far"));
    if !bound.is_empty() {
        chart.key.push(Sign::Patch(BOUND).means("The gap, where the optimum lies"));
        let rim = stairs(best.clone()).into_iter().chain(stairs(bound.clone()).into_iter().rev());
        chart.layers.push(Layer::area(rim.collect(), BOUND));
        chart.layers.push(Layer::steps(bound, BOUND, 1.0, 1.75));
    }
    chart.layers.push(Layer::line(mean, Ink::Faint, 1.5));
    chart.layers.push(Layer::steps(best, Ink::Accent, 1.0, 2.25));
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
