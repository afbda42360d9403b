//! What a script's selection, fitness strategy or search has made of an example.

use super::series::SCRIPT_SERIES;
use super::{Axis, Chart, Dot, Ink, Label, Layer, Xy};
use crate::ga::fitness::{Band, Edge};
use crate::model::{Criterion, Problem};
use crate::pareto::Objectives;
use crate::run::Sample;
use crate::study::statistics::quantiles;
use crate::text::{short_amount, trimmed};

const INK: Ink = Ink::Series(SCRIPT_SERIES);
/// The axes of objectives hold at least this share of a population.
const SHARE_SHOWN: f64 = 0.75;

/// A bar for each member, the fittest first. The dot on its top has its place as its spot.
pub(crate) fn selection(picks: &[usize]) -> Chart {
    let draws = picks.iter().sum::<usize>().max(1) as f64;
    let tops: Vec<Xy> =
        picks.iter().enumerate().map(|(place, &picks)| [place as f64, 100.0 * picks as f64 / draws]).collect();
    let [even, end] = [100.0 / picks.len() as f64, picks.len() as f64 - 0.4];
    let mut chart = Chart::new(
        Axis::over("Index in the list, from the fittest network to the least fit", [-0.6, end]).whole(),
        Axis::over("Share of the draws (%)", tops.iter().map(|top| top[1]).chain([0.0, 1.5 * even])),
    );
    chart.x.range = [-0.6, end];
    chart.y.range[0] = 0.0;
    let bar =
        |&[x, y]: &Xy| Layer::Area(vec![[x - 0.38, 0.0], [x + 0.38, 0.0], [x + 0.38, y], [x - 0.38, y]], INK, 0.8);
    chart.layers.extend(tops.iter().map(bar));
    let spot = |(place, &top): (usize, &Xy)| Dot { opacity: 0.0, spot: Some(place), ..Dot::new(top, INK, 1.0) };
    chart.layers.push(Layer::Dots(tops.iter().enumerate().map(spot).collect()));
    chart.layers.push(Layer::Dashes(vec![[-0.6, even], [end, even]], Ink::Text));
    chart.line_ends.push(Label::new([end, even], "Even chance", Ink::Text));
    chart
}

/// A population over the field of its scores, in the units that the script sees. A dot's spot is its member's place.
pub(crate) fn strategy(second: Criterion, members: &[(Objectives, f64)], best: Objectives, field: &[Band]) -> Chart {
    let scaled = |point: &Objectives| [point.cost / best.cost, point.second / best.second];
    let points: Vec<Xy> = members.iter().map(|(point, _)| scaled(point)).collect();
    // Both axes have the same range, so that the contours keep their shape. A few networks take very long, and would
    // squeeze the others into a corner.
    let reaches: Vec<f64> = points.iter().map(|point| point[0].max(point[1])).collect();
    let end = quantiles(&reaches, [SHARE_SHOWN]).map_or(1.0, |[end]| end).max(1.1);
    let axis = |name: &str, criterion: Criterion| {
        Axis::over(&format!("{name}: {} ÷ best", criterion.short_noun()), [1.0 - 0.1 * (end - 1.0).min(4.0), end])
    };
    let mut chart = Chart::new(axis("x", Criterion::Cost), axis("y", second));
    let mut bands = field.to_vec();
    let mut lines = Vec::new();
    for band in &mut bands {
        let Edge::Contours(rings) = &mut band.edge else { continue };
        for ring in rings {
            let line: Vec<Xy> = ring.iter().map(scaled).collect();
            *ring = line.iter().map(|&[cost, second]| Objectives { cost, second }).collect();
            lines.push(Layer::Line { points: line, ink: INK, opacity: 0.7, width: 1.2 });
        }
    }
    chart.layers.push(Layer::Field(bands.into(), INK));
    chart.layers.extend(lines);
    let dot = |(place, (&at, member)): (usize, (&Xy, &(Objectives, f64)))| {
        let fitter = members.iter().filter(|other| other.1 < member.1).count() as f64 / members.len() as f64;
        let (ink, radius) = if fitter == 0.0 { (Ink::Text, 6.0) } else { (INK, 5.2 - 3.2 * fitter) };
        Dot { opacity: 1.0 - 0.6 * fitter, spot: Some(place), ..Dot::new(at, ink, radius) }
    };
    chart.layers.push(Layer::Dots(points.iter().zip(members).enumerate().map(dot).collect()));
    let labelled = if field.is_empty() { members.len() } else { 1 };
    for (place, (&at, member)) in points.iter().zip(members).enumerate().take(labelled) {
        let fitness = if member.1.fract() == 0.0 { trimmed(member.1) } else { short_amount(member.1) };
        chart.labels.push(match place {
            0 => Label::new(at, format!("Fittest: {fitness}"), Ink::Text),
            _ => Label::new(at, fitness, Ink::Muted),
        });
    }
    chart.tally("network", points.into_iter().map(|at| (at, 1)));
    chart
}

/// The networks that a search has priced, and the best so far.
pub(crate) fn search(problem: &Problem, history: &[Sample]) -> Chart {
    let at = |sample: &Sample, value: f64| [sample.evaluations.unwrap_or(0) as f64, value];
    let best: Vec<Xy> = history.iter().map(|sample| at(sample, sample.best)).collect();
    let priced: Vec<Xy> = history.iter().filter_map(|sample| Some(at(sample, sample.current?))).collect();
    let evaluations = history.last().and_then(|last| last.evaluations).unwrap_or(1);
    let values = priced.iter().chain(&best).map(|point| point[1]);
    let mut chart =
        Chart::new(Axis::counting("Evaluations", evaluations), Axis::over(problem.model().objective.title(), values));
    chart.y.add_unit(&problem.unit());
    chart.line_ends.extend(best.last().map(|&end| Label::new(end, "Best so far", INK)));
    chart
        .legend
        .push(super::Sign::Solid(super::Shape::Circle, Ink::Faint).means("A sample of the networks that it priced"));
    chart.layers.push(Layer::Dots(
        priced.into_iter().map(|at| Dot { opacity: 0.55, ..Dot::new(at, Ink::Faint, 1.8) }).collect(),
    ));
    chart.layers.push(Layer::steps(best, INK, 1.0, 2.2));
    chart
}
