//! Two variants seed by seed, and the p-value as a share of what luck would give.

use super::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::study::statistics::SignedRanks;

/// About the width of a bar, in leads.
const BAR: f64 = 0.07;

/// Each pair has the two variants' gaps with one seed.
pub(crate) fn by_seed(pairs: &[[f64; 2]], names: &[String; 2]) -> Chart {
    let gaps = pairs.iter().flatten().copied().chain([0.0, 0.01]);
    let seeds = Axis::over("Seed", [0.7, pairs.len().max(10) as f64]).whole();
    let mut chart = Chart::new(seeds, Axis::over("Cost above the optimum", gaps).in_percent());
    for (place, pair) in pairs.iter().enumerate() {
        let winner = Ink::Series(usize::from(pair[1] < pair[0]));
        chart.layers.push(Layer::line(pair.map(|gap| [place as f64 + 1.0, gap]).to_vec(), winner, 1.5));
    }
    let radius = if pairs.len() > 25 { 3.0 } else { 4.4 };
    for side in 0..2 {
        let dot = |(place, pair): (usize, &[f64; 2])| Dot {
            hollow: side == 0,
            ..Dot::of_series(
                [place as f64 + 1.0, pair[side]],
                side,
                if side == 0 { 1.5 * radius } else { 0.8 * radius },
            )
        };
        chart.layers.push(Layer::Dots(pairs.iter().enumerate().map(dot).collect()));
    }
    chart.legend = vec![
        Sign::Hollow(Shape::of_series(0), Ink::Series(0)).means(&names[0]),
        Sign::of_series(1).means(&names[1]),
        Sign::Hairline(Ink::Muted).means("The winner's margin"),
    ];
    chart
}

/// The bars' width, and each one's middle with the chance of its leads that are as large as the real one and of all its leads.
fn bars(test: &SignedRanks) -> (f64, Vec<(f64, [f64; 2])>) {
    let chances = test.leads_by_luck();
    // Every bar gets as many of the possible leads, and no lead lies on an edge.
    let step = chances.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(2.0, f64::min);
    let has_middle = chances.iter().any(|(lead, _)| lead.abs() < 1e-9);
    let steps = (BAR / step).ceil() as usize;
    let width = step * (steps + usize::from(steps.is_multiple_of(2) == has_middle)) as f64;
    let mut bars: Vec<(f64, [f64; 2])> = Vec::new();
    for (lead, chance) in chances {
        let middle = if step < BAR { (lead / width).round() * width } else { lead };
        let as_large = if lead.abs() >= test.lead().abs() - 1e-9 { chance } else { 0.0 };
        match bars.last_mut().filter(|last| last.0 == middle) {
            Some((_, sums)) => *sums = [sums[0] + as_large, sums[1] + chance],
            None => bars.push((middle, [as_large, chance])),
        }
    }
    (if step < BAR { width } else { step.min(0.15) }, bars)
}

/// The leads that tossing a coin for each seed's winner would give. Those as large as the real one add up to p.
pub(crate) fn leads(test: &SignedRanks, names: &[String; 2]) -> Chart {
    let (width, bars) = bars(test);
    let top = 1.2 * bars.iter().map(|(_, [_, all])| *all).fold(0.01, f64::max);
    let title = format!("Lead: −1 is {} always, 1 is {} always", names[1], names[0]);
    let mut chart = Chart::new(Axis::over(&title, [-1.0, 1.0]), Axis::over("How often", [0.0]).in_percent());
    chart.y.range = [0.0, top];
    for (middle, [as_large, all]) in bars {
        let [left, right] = [-0.45, 0.45].map(|side| middle + side * width);
        let part = |low, high| vec![[left, low], [left, high], [right, high], [right, low]];
        chart.layers.push(Layer::Area(part(0.0, as_large), Ink::Alert, 0.75));
        chart.layers.push(Layer::Area(part(as_large, all), Ink::Faint, 0.4));
    }
    chart.layers.push(Layer::Dashes(vec![[test.lead(), 0.0], [test.lead(), top]], Ink::Text));
    chart.labels.push(Label::new([test.lead(), 0.93 * top], "The real lead", Ink::Text));
    chart.legend =
        vec![Sign::Patch(Ink::Alert).means("As large, either way"), Sign::Patch(Ink::Faint).means("Smaller")];
    chart
}
