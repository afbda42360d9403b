//! The pictures of a study. Costs are gaps to each instance's best, so that instances can share an axis.

use super::attainment::Runs;
use super::front::near_axes;
use super::{Axis, Chart, Dot, Ink, Layer, Shape, Sign, Warp, Xy};
use crate::order::sort_by_number;
use crate::study::statistics::{mean, quantiles};
use crate::study::{Cell, Comparison, Record, Summary};
use crate::text::shortened;

/// A picture with its heading.
pub(crate) type Titled = (String, Chart);
/// The same with the name of its tab.
pub(crate) type Tabbed = (&'static str, Titled);

pub(crate) const EACH_RUN: &str = "Each run";

/// With more instances than this, their names would not fit beside a chart.
const MOST_ROWS: usize = 20;
/// Convergence is sampled in so many steps, evenly along its axis.
const CONVERGENCE_STEPS: u32 = 60;
/// The golden ratio less 1. The fractional parts of its multiples spread evenly, however many there are.
const GOLDEN_FRACTION: f64 = 0.618_034;

/// The algorithms of a race keep their colours in its study.
fn series(summary: &Summary, algorithm: usize) -> usize {
    if summary.two_objectives { algorithm } else { super::race::series(algorithm) }
}

/// All that suit the study's instances together. In the first, a dot's spot is its job.
pub(crate) fn charts(summary: &Summary) -> Vec<Titled> {
    overall_charts(summary).into_iter().map(|(_, titled)| titled).collect()
}

/// The same for the page. The fronts of different instances cannot share axes, so those of the first stand for all.
pub(crate) fn tabbed_charts(summary: &Summary) -> Vec<Tabbed> {
    let fronts = attainment_charts(summary, summary.instances().next().unwrap_or_default());
    let mut charts = overall_charts(summary);
    charts.splice(1..1, ["Fronts", "Differences"].into_iter().zip(fronts));
    charts
}

fn overall_charts(summary: &Summary) -> Vec<Tabbed> {
    let algorithms = 0..summary.names.len();
    let study = Study {
        names: &summary.names,
        series: algorithms.clone().map(|algorithm| series(summary, algorithm)).collect(),
        cells: algorithms.map(|algorithm| summary.of_algorithm(algorithm).collect()).collect(),
    };
    let mut charts = vec![(EACH_RUN, (EACH_RUN.into(), study.boxes(summary.two_objectives)))];
    if (2..=MOST_ROWS).contains(&summary.instances().count()) {
        charts.push(("By instance", ("Mean result on each instance".into(), by_instance(summary))));
    }
    if !summary.two_objectives {
        charts
            .push(("Convergence", ("Convergence: the median and the interquartile range".into(), study.convergence())));
        let title =
            format!("Time to reach the best known {}", summary.plan.specification.objective.title().to_lowercase());
        charts.extend(study.time_to_target().map(|chart| ("Time to target", (title, chart))));
    }
    charts.push(("Running time", ("Running time by instance size".into(), study.time_against_size())));
    charts
}

/// A row for each instance, with a mark at each algorithm's mean.
pub(crate) fn by_instance(summary: &Summary) -> Chart {
    let rows: Vec<&[Cell]> = summary.instances().collect();
    let spread = (0.07 * rows.len() as f64).min(0.75);
    let mut dots = Vec::new();
    for (row, cells) in rows.iter().rev().enumerate() {
        for cell in *cells {
            let Some(gap) = cell.mean_of(|run| run.gap) else { continue };
            // Each algorithm has its own height in the row, so that equal results do not hide each other.
            let height = row as f64 + spread * (0.5 - (cell.algorithm as f64 + 0.5) / cells.len() as f64);
            dots.push(Dot::of_series(
                [shown(gap, summary.two_objectives), height],
                series(summary, cell.algorithm),
                4.4,
            ));
        }
    }
    let ends = [0.0, 0.005].map(|gap| shown(gap, summary.two_objectives));
    let results = Axis::over(measure(summary.two_objectives), dots.iter().map(|dot| dot.at[0]).chain(ends));
    let names = rows.iter().rev().map(|cells| shortened(&summary.plan.instances[cells[0].instance], 20)).collect();
    let mut chart = Chart::new(results, Axis::named("", names));
    let [left, right] = chart.x.range;
    for row in (0..rows.len()).step_by(2) {
        let [low, high] = [row as f64 - 0.5, row as f64 + 0.5];
        chart.layers.push(Layer::Area(vec![[left, low], [right, low], [right, high], [left, high]], Ink::Muted, 0.07));
    }
    chart.layers.push(Layer::Dots(dots));
    let sign = |(algorithm, name)| Sign::of_series(series(summary, algorithm)).means(name);
    chart.legend = summary.names.iter().enumerate().map(sign).collect();
    chart
}

/// The median attainment surfaces on one instance, and the difference in attainment between its two leading algorithms.
/// `cells` are that instance's; with one objective there are no such pictures.
pub(crate) fn attainment_charts(summary: &Summary, cells: &[Cell]) -> Vec<Titled> {
    let drawn: Vec<&Cell> = cells.iter().filter(|cell| summary.two_objectives && !cell.runs.is_empty()).collect();
    let Some(instance) = drawn.first().map(|cell| &summary.plan.instances[cell.instance]) else { return Vec::new() };
    let runs = |cell: &&Cell| Runs::new(summary.names[cell.algorithm].clone(), cell.algorithm, cell.attainment());
    let all: Vec<Runs> = drawn.iter().map(runs).collect();
    let points: Vec<_> = all.iter().flat_map(|runs| runs.quartiles[0].iter().copied()).collect();
    let mut axes = near_axes(summary.plan.specification.second_criterion(), &points, None);
    axes.widen([0.05, 0.1]);
    let mut medians = axes.clone();
    medians.add_median_surfaces(&all);
    let mut charts = vec![(format!("Median attainment surfaces on {instance}"), medians)];
    let order = Comparison::on(summary, &[cells]).order();
    let leaders: Vec<&Runs> =
        order.into_iter().filter_map(|algorithm| all.iter().find(|runs| runs.series == algorithm)).collect();
    if let [first, second, ..] = leaders[..] {
        axes.add_leads([first, second]);
        charts.push((format!("Where each algorithm does better on {instance}"), axes));
    }
    charts
}

struct Study<'a> {
    names: &'a [String],
    series: Vec<usize>,
    /// For each algorithm.
    cells: Vec<Vec<&'a Cell<'a>>>,
}

const GAP: &str = "Gap (% above the best known)";

fn measure(two_objectives: bool) -> &'static str {
    if two_objectives { "Hypervolume (% of the merged front's)" } else { GAP }
}

/// A gap on the axis of that measure.
fn shown(gap: f64, two_objectives: bool) -> f64 {
    100.0 * if two_objectives { 1.0 - gap } else { gap }
}

/// The quartiles of an algorithm's gaps in one generation, in percent.
struct Quartiles {
    generation: f64,
    low: f64,
    median: f64,
    high: f64,
}

fn quartiles_at(cells: &[&Cell], generation: usize) -> Option<Quartiles> {
    let mut gaps = Vec::new();
    for run in cells.iter().flat_map(|cell| &cell.runs).filter(|run| run.value > 0.0) {
        if let Some(cost) = run.record.cost_at(generation) {
            // The run ended at `value`, which is 1 + `gap` times the instance's best.
            let times_the_best = cost * (1.0 + run.gap) / run.value;
            gaps.push(100.0 * (times_the_best - 1.0));
        }
    }
    let [low, median, high] = quantiles(&gaps, [0.25, 0.5, 0.75])?;
    Some(Quartiles { generation: generation as f64, low, median, high })
}

/// By seconds, the percentage of an algorithm's runs that have reached the best known cost, of those that have one.
fn hits_by_time(cells: &[&Cell]) -> Vec<Xy> {
    let runs = || cells.iter().flat_map(|cell| cell.records()).filter(|record| record.best_known.is_some());
    let mut times: Vec<f64> =
        runs().filter(|record| record.is_hit()).map(|record| record.found_after.max(1e-4)).collect();
    sort_by_number(&mut times, |&time| time);
    let Some(&first) = times.first() else { return Vec::new() };
    let total = runs().count() as f64;
    let mut curve = vec![[first, 0.0]];
    for (&time, hits) in times.iter().zip(1..) {
        curve.push([time, 100.0 * f64::from(hits) / total]);
    }
    curve
}

/// By the number of nodes, the mean seconds of an algorithm's runs.
fn seconds_by_size(cells: &[&Cell]) -> Vec<Xy> {
    let mut records: Vec<&Record> = cells.iter().flat_map(|cell| &cell.runs).map(|run| run.record).collect();
    sort_by_number(&mut records, |record| record.nodes as f64);
    let mut curve = Vec::new();
    for of_one_size in records.chunk_by(|one, next| one.nodes == next.nodes) {
        let seconds: Vec<f64> = of_one_size.iter().map(|record| record.seconds).collect();
        if let Some(mean) = mean(&seconds) {
            curve.push([of_one_size[0].nodes as f64, mean]);
        }
    }
    curve
}

impl Study<'_> {
    fn with_lines(&self, x: Axis, y: Axis, lines: Vec<Vec<Xy>>, stepped: bool) -> Chart {
        let mut chart = Chart::new(x, y);
        for (algorithm, points) in lines.into_iter().enumerate() {
            let ink = Ink::Series(self.series[algorithm]);
            let marked = points.iter().rev().step_by(points.len().div_ceil(7).max(1));
            chart.layers.push(Layer::Dots(marked.map(|&at| Dot::of_series(at, self.series[algorithm], 3.2)).collect()));
            chart.layers.push(if stepped {
                Layer::steps(points, ink, 1.0, 2.0)
            } else {
                Layer::line(points, ink, 2.0)
            });
            chart.legend.push(Sign::of_series(self.series[algorithm]).means(&self.names[algorithm]));
        }
        chart
    }

    /// A dot's spot is its job.
    fn boxes(&self, two_objectives: bool) -> Chart {
        let value = |gap: f64| shown(gap, two_objectives);
        let runs = |algorithm: usize| self.cells[algorithm].iter().flat_map(|cell| &cell.runs);
        let all = (0..self.names.len()).flat_map(runs).map(|run| value(run.gap));
        let mut chart = Chart::new(Axis::named("", self.names.to_vec()), Axis::over(measure(two_objectives), all));
        for algorithm in 0..self.names.len() {
            let values: Vec<f64> = runs(algorithm).map(|run| value(run.gap)).collect();
            let Some([least, low, median, high, most]) = quantiles(&values, [0.0, 0.25, 0.5, 0.75, 1.0]) else {
                continue;
            };
            let x = algorithm as f64;
            let ink = Ink::Series(self.series[algorithm]);
            let corners = vec![[x - 0.3, low], [x + 0.3, low], [x + 0.3, high], [x - 0.3, high], [x - 0.3, low]];
            let dots = runs(algorithm).zip(0..).map(|(run, index)| {
                let aside = (f64::from(index) * GOLDEN_FRACTION).fract() - 0.5;
                Dot {
                    opacity: 0.6,
                    spot: Some(run.record.job),
                    ..Dot::new([x + 0.5 * aside, value(run.gap)], ink, 3.2)
                }
            });
            chart.layers.extend([
                Layer::area(corners.clone(), ink),
                Layer::line(corners, ink, 1.0),
                Layer::line(vec![[x, least], [x, low]], ink, 1.0),
                Layer::line(vec![[x, high], [x, most]], ink, 1.0),
                Layer::Dots(dots.collect()),
                Layer::line(vec![[x - 0.3, median], [x + 0.3, median]], Ink::Text, 2.5),
            ]);
        }
        chart.key = vec![
            Sign::Solid(Shape::Circle, Ink::Muted).means("One run"),
            Sign::Line(Ink::Text).means("Median"),
            Sign::Patch(Ink::Muted).means("Interquartile range (the middle half of the runs)"),
        ];
        chart
    }

    fn convergence(&self) -> Chart {
        let runs = self.cells.iter().flatten().flat_map(|cell| &cell.runs);
        let last = runs.map(|run| run.record.generations).max().unwrap_or(0) as f64;
        let end = Warp::Generations.place(last);
        let places = (0..=CONVERGENCE_STEPS).map(|step| end * f64::from(step) / f64::from(CONVERGENCE_STEPS));
        let mut generations: Vec<usize> = places.map(|place| Warp::Generations.value(place).round() as usize).collect();
        generations.dedup();
        let mut bands: Vec<Vec<Quartiles>> = Vec::new();
        for cells in &self.cells {
            bands.push(generations.iter().filter_map(|&generation| quartiles_at(cells, generation)).collect());
        }
        // The axis leaves out the first tenth of each band, where the gaps are widest.
        let settled = bands.iter().flat_map(|band| &band[band.len() / 10..]);
        let y = Axis::over(GAP, settled.map(|at| at.high).chain([0.0]));
        let medians = bands.iter().map(|band| band.iter().map(|at| [at.generation, at.median]).collect()).collect();
        let mut chart = self.with_lines(Axis::warped("Generation", Warp::Generations, last), y, medians, false);
        for (algorithm, band) in bands.iter().enumerate() {
            let lower_edge = band.iter().map(|at| [at.generation, at.low]);
            let upper_edge = band.iter().map(|at| [at.generation, at.high]);
            let outline = lower_edge.chain(upper_edge.rev()).collect();
            chart.layers.insert(0, Layer::area(outline, Ink::Series(self.series[algorithm])));
        }
        chart
    }

    /// The share of runs that had reached the best known cost by each time. `None` where no cost is known.
    fn time_to_target(&self) -> Option<Chart> {
        if self.cells.iter().flatten().all(|cell| cell.best_known().is_none()) {
            return None;
        }
        let curves: Vec<Vec<Xy>> = self.cells.iter().map(|cells| hits_by_time(cells)).collect();
        let x = Axis::logarithmic("Seconds", curves.iter().flatten().map(|point| point[0]));
        Some(self.with_lines(x, Axis::over("Successful runs (% of all runs)", [0.0, 100.0]), curves, true))
    }

    fn time_against_size(&self) -> Chart {
        let curves: Vec<Vec<Xy>> = self.cells.iter().map(|cells| seconds_by_size(cells)).collect();
        let x = Axis::over("Nodes", curves.iter().flatten().map(|&[nodes, _]| nodes)).whole();
        let y = Axis::logarithmic("Mean running time (seconds)", curves.iter().flatten().map(|&[_, seconds]| seconds));
        self.with_lines(x, y, curves, false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Plan;

    #[test]
    fn runs_that_found_no_network_count_against_the_share_that_reached_the_target() {
        let plan = Plan { instances: vec!["us10".into()], algorithms: vec!["bcrc".into()], runs: 4, ..Plan::default() };
        let record = |(job, cost)| Record { job, cost, best_known: Some(50.0), found_after: 2.0, ..Record::default() };
        let records: Vec<Record> = [Some(50.0), Some(60.0), None, None].into_iter().enumerate().map(record).collect();
        let summary = Summary::new(&plan, &records);
        assert_eq!(hits_by_time(&[&summary.cells[0]]), [[2.0, 0.0], [2.0, 25.0]]);
    }
}
