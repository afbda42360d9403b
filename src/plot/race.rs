//! The charts that the algorithms in a race share.

use super::{Axis, Chart, Dot, Ink, Label, Layer, Sign, Xy};
use crate::catalog::BestKnown;
use crate::model::amount_in;
use crate::text::trimmed;

/// One algorithm's run so far. Each point is a reading of the clock, and a value.
pub(crate) struct Course {
    pub name: String,
    pub series: usize,
    pub best: Vec<Xy>,
    pub mean: Vec<Xy>,
    pub hub_sets: Vec<Xy>,
    /// These two are a baseline's.
    pub current: Vec<Xy>,
    pub temperature: Vec<Xy>,
}

/// The cost axis reaches this many times as far above the least cost as the worst of the algorithms' best costs. The
/// mean of random networks is so high that it would flatten those.
const HEADROOM: f64 = 2.5;

impl Chart {
    fn add_end(&mut self, line: &[Xy], series: usize, text: String) {
        if let Some(&end) = line.last() {
            self.layers.push(Layer::Dots(vec![Dot::of_series(end, series, 3.2)]));
            self.line_ends.push(Label::new(end, text, Ink::Series(series)));
        }
    }
}

pub(crate) fn costs(x: Axis, end: f64, courses: &[Course], known: Option<&BestKnown>, unit: &str) -> Chart {
    let bests =
        || courses.iter().flat_map(|course| &course.best).map(|point| point[1]).chain(known.map(|known| known.value));
    let least = bests().fold(f64::INFINITY, f64::min);
    let worst = bests().filter(|&cost| cost <= 2.0 * least).fold(least, f64::max);
    let highest_mean = courses
        .iter()
        .flat_map(|course| course.mean.iter().chain(&course.current))
        .map(|point| point[1])
        .fold(worst, f64::max);
    let top = highest_mean.min(least + HEADROOM * (worst - least).max(0.03 * least));
    let mut chart = Chart::new(x, Axis::over("", [least, top]));
    if let Some(known) = known {
        let name = if known.proven { "optimum" } else { "best known" };
        chart.layers.push(Layer::Dashes(vec![[0.0, known.value], [end, known.value]], Ink::Good));
        chart.key.push(Sign::Dashes(Ink::Good).means(format!("The {name}, {}", amount_in(known.value, unit))));
        chart.labels.push(Label::new([0.0, known.value], name, Ink::Good));
    }
    for course @ &Course { series, .. } in courses {
        chart.layers.push(Layer::Line {
            points: course.current.clone(),
            ink: Ink::Series(series),
            opacity: 0.4,
            width: 1.0,
        });
        chart.layers.push(Layer::Dashes(course.mean.clone(), Ink::Series(series)));
        chart.layers.push(Layer::steps(course.best.iter().copied(), Ink::Series(series), 1.0, 2.2));
        chart.add_end(&course.best, series, course.name.clone());
        if let Some(&end) = course.mean.last() {
            // The name of a line that is off the chart stands at the top, and points up.
            let arrow = if end[1] > chart.y.range[1] { " ↑" } else { "" };
            chart.line_ends.push(Label::new(end, format!("{} mean{arrow}", course.name), Ink::Series(series)));
        }
    }
    chart.key.push(Sign::Line(Ink::Muted).means("Best so far"));
    let has = |line: fn(&Course) -> &Vec<Xy>| courses.iter().any(|course| !line(course).is_empty());
    chart.key.extend(has(|course| &course.mean).then(|| Sign::Dashes(Ink::Muted).means("Mean of the population")));
    chart.key.extend(has(|course| &course.current).then(|| Sign::Hairline(Ink::Muted).means("Current network")));
    chart
}

pub(crate) fn diversity(x: Axis, courses: &[Course]) -> Chart {
    let most = courses.iter().flat_map(|course| &course.hub_sets).map(|point| point[1]).fold(1.0, f64::max);
    let mut chart = Chart::new(x, Axis::counting("", (1.05 * most).ceil() as usize));
    for course @ &Course { series, .. } in courses {
        let now = course.hub_sets.last().map_or(0.0, |point| point[1]);
        chart.layers.push(Layer::line(course.hub_sets.clone(), Ink::Series(series), 2.0));
        chart.add_end(&course.hub_sets, series, format!("{}: {}", course.name, trimmed(now)));
    }
    chart
}
