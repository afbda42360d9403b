//! The result against a varied setting, as lines with confidence bands; and against two, as a heat map.

use super::measure_axis;
use super::{measure, rows, shown};
use crate::order::sort_by_number;
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Sign};
use crate::run::{Settings, keys};
use crate::study::statistics::{confidence_margin, mean};
use crate::study::{Plan, Summary, Varied};
use crate::text::{capitalised, grouped, listed};

/// Values that span this factor or more get a logarithmic axis.
const WIDE_SPAN: f64 = 20.0;

pub(super) fn title(plan: &Plan) -> String {
    format!("The mean result by {}", listed(plan.vary.iter().map(Varied::title), "and"))
}

pub(super) fn chart(summary: &Summary) -> Option<Chart> {
    match &summary.plan.vary[..] {
        [varied] => Some(lines(summary, varied)),
        [across, down] => Some(heat_map(summary, across, down)),
        _ => None,
    }
}

/// An algorithm's results on the chart's axis, over the runs that found a network.
fn results(summary: &Summary, algorithm: usize) -> Vec<f64> {
    summary.of_algorithm(algorithm).flat_map(|cell| cell.each(|run| shown(run.gap, summary))).collect()
}

/// The axis of a setting, and where each of its values lies.
fn axis_of(varied: &Varied) -> (Axis, Vec<f64>) {
    let title = capitalised(&varied.title());
    let Some(numbers) = varied.numbers() else {
        return (
            Axis::named(&title, varied.values.clone()),
            (0..varied.values.len()).map(|place| place as f64).collect(),
        );
    };
    let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
    let is_wide = least > 0.0 && numbers.iter().any(|&number| number >= WIDE_SPAN * least);
    let axis = if is_wide { Axis::logarithmic(&title, numbers.clone()) } else { Axis::over(&title, numbers.clone()) };
    let are_whole = !is_wide && numbers.iter().all(|number| number.fract() == 0.0);
    (if are_whole { axis.whole() } else { axis }, numbers)
}

fn lines(summary: &Summary, varied: &Varied) -> Chart {
    let plan = summary.plan;
    let (x, places) = axis_of(varied);
    let mut chart = Chart::new(x, Axis::default());
    let mut span = if summary.two_objectives { Vec::new() } else { vec![0.0] };
    let series = plan.listed_series();
    let names = plan.unvaried().names();
    for (listed, name) in names.iter().enumerate() {
        let estimate = |(value, &x): (usize, &f64)| {
            let results = results(summary, listed * places.len() + value);
            Some((x, mean(&results)?, confidence_margin(&results).unwrap_or(0.0)))
        };
        let mut estimates: Vec<(f64, f64, f64)> = places.iter().enumerate().filter_map(estimate).collect();
        sort_by_number(&mut estimates, |&(x, ..)| x);
        let edge = |side: f64| estimates.iter().map(move |&(x, mean, margin)| [x, mean + side * margin]);
        let ink = Ink::Series(series[listed]);
        if varied.numbers().is_some() && estimates.len() > 1 {
            chart.layers.insert(0, Layer::area(edge(-1.0).chain(edge(1.0).rev()).collect(), ink));
            chart.layers.push(Layer::line(edge(0.0).collect(), ink, 2.2));
        } else {
            // Nothing lies between two words, so each has a patch of its own.
            for ([x, low], [_, high]) in edge(-1.0).zip(edge(1.0)) {
                chart.layers.insert(
                    0,
                    Layer::area(vec![[x - 0.15, low], [x + 0.15, low], [x + 0.15, high], [x - 0.15, high]], ink),
                );
            }
        }
        chart.layers.push(Layer::Dots(edge(0.0).map(|at| Dot::of_series(at, series[listed], 4.5)).collect()));
        chart.line_ends.extend(edge(0.0).next_back().map(|end| Label::new(end, name, ink)));
        span.extend(edge(-1.0).chain(edge(1.0)).map(|[_, y]| y));
    }
    chart.key.push(Sign::Patch(Ink::Muted).means("95% confidence interval of the mean"));
    let [left, right] = chart.x.ends();
    for (algorithm, &series) in (plan.own().algorithms.len()..summary.names.len()).zip(&series[names.len()..]) {
        let Some(level) = mean(&results(summary, algorithm)) else { continue };
        chart.layers.push(Layer::Dashes(vec![[left, level], [right, level]], Ink::Series(series)));
        chart.line_ends.push(Label::new([right, level], &summary.names[algorithm], Ink::Series(series)));
        span.push(level);
    }
    chart.y = measure_axis(summary, span);
    mark_default(&mut chart, varied);
    chart
}

fn mark_default(chart: &mut Chart, varied: &Varied) {
    let default = keys::get(&Settings::classic(), &varied.key).and_then(|text| text.parse::<f64>().ok());
    if let Some(x) = default.filter(|_| varied.numbers().is_some()) {
        let [bottom, top] = chart.y.range;
        chart.layers.insert(0, Layer::Dashes(vec![[x, bottom], [x, top]], Ink::Faint));
        chart.labels.push(Label::new([x, top - 0.04 * (top - bottom)], "default", Ink::Muted));
    }
}

/// Each listed algorithm has a block of rows, and each imported one a single wide cell.
fn heat_map(summary: &Summary, across: &Varied, down: &Varied) -> Chart {
    let plan = summary.plan;
    let listed = plan.unvaried().names();
    let [columns, height] = [across, down].map(|varied| varied.values.len());
    let own = plan.own().algorithms.len();
    let mut labels: Vec<String> = Vec::new();
    for name in &listed {
        labels.extend(
            down.values.iter().map(|value| if listed.len() > 1 { format!("{name}, {value}") } else { value.clone() }),
        );
    }
    labels.extend_from_slice(&summary.names[own..]);
    let x = Axis::named(&capitalised(&across.title()), across.values.clone());
    let mut chart = Chart::new(x, rows(&capitalised(&down.title()), labels.iter()));
    let gaps: Vec<Option<f64>> = (0..summary.names.len()).map(|algorithm| summary.mean_gap(algorithm)).collect();
    let least = gaps.iter().flatten().copied().fold(f64::INFINITY, f64::min);
    let most = gaps.iter().flatten().copied().fold(least, f64::max);
    for (algorithm, gap) in gaps.into_iter().enumerate() {
        let Some(gap) = gap else { continue };
        let ([first, last], row) = match algorithm.checked_sub(own) {
            Some(imported) => ([0, columns - 1], listed.len() * height + imported),
            None => ([algorithm / height % columns; 2], algorithm / (columns * height) * height + algorithm % height),
        };
        let y = (labels.len() - 1 - row) as f64;
        let [left, right, low, high] = [first as f64 - 0.49, last as f64 + 0.49, y - 0.48, y + 0.48];
        let corners = vec![[left, low], [right, low], [right, high], [left, high], [left, low]];
        // The square root spreads the good cells, which matter most, over more of the colours.
        let merit = if most > least { 1.0 - ((gap - least) / (most - least)).sqrt() } else { 1.0 };
        chart.layers.push(Layer::Area(corners.clone(), Ink::Paper, 1.0));
        chart.layers.push(Layer::Area(corners.clone(), Ink::Accent, 0.04 + 0.46 * merit));
        chart.layers.extend((gap == least).then(|| Layer::line(corners, Ink::Text, 1.5)));
        chart.layers.push(Layer::Text([(left + right) / 2.0, y], format!("{}%", grouped(shown(gap, summary), 2))));
    }
    chart.key = vec![
        Sign::Patch(Ink::Accent).means(format!("{}, as a mean. A stronger colour is better", measure(summary))),
        Sign::Line(Ink::Text).means("The best mean"),
    ];
    chart
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Record;

    #[test]
    fn each_cell_of_the_heat_map_shows_the_runs_with_its_own_two_values() {
        let algorithms = vec!["bcrc".into(), "mcec".into()];
        let mut plan = Plan { instances: vec!["us10".into()], algorithms, runs: 1, ..Plan::default() };
        plan.set_vary(vec![Varied::new("population", "10,20,30"), Varied::new("tournament", "1,2")]);
        let record = |job: usize| {
            let Settings { population, tournament, crossover, .. } = plan.job(job).unwrap().settings;
            let gap = population + tournament + if crossover == crate::Crossover::Mcec { 100 } else { 0 };
            Record { job, best_known: Some(100.0), cost: Some(100.0 + gap as f64), ..Record::default() }
        };
        let records: Vec<Record> = (0..plan.len()).map(record).collect();
        let chart = chart(&Summary::new(&plan, &records)).unwrap();
        let text_at = |column: &str, row: &str| {
            let place = |axis: &Axis, name: &str| axis.names().iter().position(|own| own == name).unwrap() as f64;
            let at = [place(&chart.x, column), place(&chart.y, row)];
            chart.layers.iter().find_map(|layer| match layer {
                Layer::Text(own, text) if (own[0] - at[0]).abs() < 0.01 && own[1] == at[1] => Some(text.as_str()),
                _ => None,
            })
        };
        let cells = [text_at("10", "BCRC, 2"), text_at("30", "BCRC, 1"), text_at("20", "MCEC, 2")];
        assert_eq!(cells, ["12.00%", "31.00%", "122.00%"].map(Some));
    }
}
