//! Two algorithms seed by seed, and the p-value as a share of the outcomes that chance alone would give.

use super::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::study::statistics::SignedRanks;

/// About the width of a bar, in leads.
const BAR: f64 = 0.07;

/// Each pair has the two algorithms' gaps with one seed.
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
        // The first algorithm's mark is large and hollow, so that both show where they tie.
        let hollow = side == 0;
        let radius = if hollow { 1.5 * radius } else { 0.8 * radius };
        let dot = |(place, pair): (usize, &[f64; 2])| Dot {
            hollow,
            ..Dot::of_series([place as f64 + 1.0, pair[side]], side, radius)
        };
        chart.layers.push(Layer::Dots(pairs.iter().enumerate().map(dot).collect()));
    }
    chart.legend = vec![
        Sign::Hollow(Shape::of_series(0), Ink::Series(0)).means(&names[0]),
        Sign::of_series(1).means(&names[1]),
        Sign::Hairline(Ink::Muted).means("Difference"),
    ];
    chart
}

/// Leads that differ by less than this are equal but for rounding.
const ROUNDING: f64 = 1e-9;

/// Some neighbouring leads that chance can give.
struct Bar {
    middle: f64,
    /// The chance of those that are as large as the real lead, to either side.
    as_large: f64,
    /// The chance of them all.
    all: f64,
}

/// The bars' width, and the bars from left to right.
fn bars(test: &SignedRanks) -> (f64, Vec<Bar>) {
    let chances = test.leads_by_luck();
    // From one possible lead to the next. They lie between −1 and 1, so it is 2 at most.
    let step = chances.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(2.0, f64::min);
    let pools_leads = step < BAR;
    let width = if pools_leads {
        // Every bar gets as many of the possible leads, and none lies on an edge: that takes an odd number of them
        // where 0 is one, and else an even number.
        let can_be_zero = chances.iter().any(|(lead, _)| lead.abs() < ROUNDING);
        let mut leads_in_bar = (BAR / step).ceil() as usize;
        if leads_in_bar.is_multiple_of(2) == can_be_zero {
            leads_in_bar += 1;
        }
        step * leads_in_bar as f64
    } else {
        step.min(0.15)
    };
    let mut bars: Vec<Bar> = Vec::new();
    for (lead, chance) in chances {
        let middle = if pools_leads { (lead / width).round() * width } else { lead };
        let as_large = if lead.abs() >= test.lead().abs() - ROUNDING { chance } else { 0.0 };
        match bars.last_mut() {
            Some(bar) if bar.middle == middle => {
                bar.as_large += as_large;
                bar.all += chance;
            }
            _ => bars.push(Bar { middle, as_large, all: chance }),
        }
    }
    (width, bars)
}

/// The leads that tossing a coin for each seed's winner would give. Those as large as the real one add up to p.
pub(crate) fn leads(test: &SignedRanks, names: &[String; 2]) -> Chart {
    let (width, bars) = bars(test);
    let top = 1.2 * bars.iter().map(|bar| bar.all).fold(0.01, f64::max);
    let title = format!("Lead of {} over {}", names[0], names[1]);
    let mut chart = Chart::new(Axis::over(&title, [-1.0, 1.0]), Axis::over("Share of experiments", [0.0]).in_percent());
    chart.y.range = [0.0, top];
    for Bar { middle, as_large, all } in bars {
        let [left, right] = [-0.45, 0.45].map(|side| middle + side * width);
        let part = |low, high| vec![[left, low], [left, high], [right, high], [right, low]];
        chart.layers.push(Layer::Area(part(0.0, as_large), Ink::Alert, 0.45));
        chart.layers.push(Layer::Area(part(as_large, all), Ink::Faint, 0.4));
    }
    chart.layers.push(Layer::Dashes(vec![[test.lead(), 0.0], [test.lead(), top]], Ink::Text));
    chart.labels.push(Label::new([test.lead(), 0.93 * top], "Observed lead", Ink::Text));
    chart.legend = vec![Sign::Patch(Ink::Alert).means("At least as large"), Sign::Patch(Ink::Faint).means("Smaller")];
    chart
}
