//! Two variants seed by seed, and the p-value as a share of what luck would give.

use super::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::study::statistics::SignedRanks;

/// The most bars of the second picture, on each side of its middle.
const BARS: f64 = 30.0;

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

/// The leads that tossing a coin for each seed's winner would give. Those as large as the real one add up to p.
pub(crate) fn leads(test: &SignedRanks, names: &[String; 2]) -> Chart {
    let (real, chances) = (test.lead(), test.leads_by_luck());
    let width = (chances.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(2.0, f64::min)).max(1.0 / BARS);
    // Bars stand on the real lead, so that none is cut in two by it.
    let mut bars: Vec<(f64, f64, bool)> = Vec::new();
    for (lead, chance) in chances {
        let widths_out = ((lead.abs() - real.abs()) / width + 1e-6).floor();
        let middle = (real.abs() + widths_out * width).max(0.0) * lead.signum();
        match bars.last_mut().filter(|last| (last.0 - middle).abs() < 1e-9) {
            Some(last) => last.1 += chance,
            None => bars.push((middle, chance, widths_out >= 0.0)),
        }
    }
    let tallest = bars.iter().map(|bar| bar.1).fold(0.01, f64::max);
    let title = format!("Lead: −1 is {} always, 1 is {} always", names[1], names[0]);
    let mut chart = Chart::new(Axis::over(&title, [-1.0, 1.0]), Axis::over("How often", [0.0, tallest]).in_percent());
    chart.y.range = [0.0, 1.2 * tallest];
    for (middle, height, is_as_large) in bars {
        let [left, right] = [-0.42, 0.42].map(|side| middle + side * width.min(0.15));
        let corners = vec![[left, 0.0], [left, height], [right, height], [right, 0.0]];
        chart.layers.push(if is_as_large {
            Layer::Area(corners, Ink::Alert, 0.9)
        } else {
            Layer::Area(corners, Ink::Faint, 0.5)
        });
    }
    chart.layers.push(Layer::Dashes(vec![[real, 0.0], [real, 1.2 * tallest]], Ink::Text));
    chart.labels.push(Label::new([real, 1.12 * tallest], "The real lead", Ink::Text));
    chart.legend =
        vec![Sign::Patch(Ink::Alert).means("As large, either way"), Sign::Patch(Ink::Faint).means("Smaller")];
    chart
}
