//! Cost over the generations of one run.

use super::{Axis, Chart, Ink, Layer, Xy};
use crate::catalog::BestKnown;
use crate::run::Sample;

pub(crate) fn chart(history: &[(usize, Sample)], known: Option<&BestKnown>) -> Chart {
    let series = |value: fn(&Sample) -> Option<f64>| -> Vec<Xy> {
        history.iter().filter_map(|(generation, sample)| Some([*generation as f64, value(sample)?])).collect()
    };
    let (best, mean, bound) =
        (series(|sample| Some(sample.best)), series(|sample| sample.mean), series(|sample| sample.lower_bound));
    let last = history.last().map_or(0, |entry| entry.0).max(10);
    // The first values can lie so far out that they would flatten all else.
    let settled = |points: &[Xy]| {
        points.iter().skip(points.len() / 10).map(|point| point[1]).filter(|&cost| cost > 0.0).collect::<Vec<_>>()
    };
    let costs = best
        .iter()
        .map(|point| point[1])
        .filter(|&cost| cost <= 2.0 * best[best.len() - 1][1])
        .chain(settled(&mean))
        .chain(settled(&bound))
        .chain(known.map(|known| known.cost));
    let mut chart = Chart::new(
        Axis::counting(if bound.is_empty() { "Generation" } else { "Step" }, last),
        Axis::over("Cost", costs),
    );
    if let Some(known) = known {
        let name = if known.proven { "Optimum" } else { "Best known" };
        chart.add_named(name, Ink::Good, Layer::Dashes([0.0, known.cost], [last as f64, known.cost], Ink::Good));
    }
    for (name, points) in
        [("Population mean", mean), ("Lower bound", bound)].into_iter().filter(|(_, points)| !points.is_empty())
    {
        chart.add_named(name, Ink::Faint, Layer::line(points, Ink::Faint, 1.5));
    }
    chart.add_named("Best", Ink::Accent, Layer::steps(best, Ink::Accent, 1.0, 2.25));
    chart.legend.reverse();
    chart
}
