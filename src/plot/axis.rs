//! An axis with round ticks.

use crate::text::{duration, grouped, percent, trimmed};

/// Stretches the start of an axis, where most happens: even at first, and logarithmic later.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Warp {
    Generations,
    Seconds,
    /// Shares of 1 by which a cost lies above the best.
    Gaps,
}

impl Warp {
    /// About where it turns from even to logarithmic.
    fn knee(self) -> f64 {
        match self {
            Self::Generations => 2.0,
            Self::Seconds => 0.002,
            Self::Gaps => 0.01,
        }
    }

    pub fn place(self, value: f64) -> f64 {
        libm::log1p(value / self.knee())
    }

    pub fn value(self, place: f64) -> f64 {
        self.knee() * libm::expm1(place)
    }

    /// 0, and then 1, 2, 5, 10 and so on of its least unit.
    fn ticks(self, are_sparse: bool) -> Vec<(f64, String)> {
        let digits: &[f64] = if are_sparse { &[1.0] } else { &[1.0, 2.0, 5.0] };
        let values = (0..9).flat_map(|power| digits.iter().map(move |digit| digit * libm::exp10(power.into())));
        let tick = |value: f64| match self {
            Self::Generations => (self.place(value), trimmed(value)),
            Self::Seconds => (self.place(value / 1e3), duration(value / 1e3).replace(".0 ", " ")),
            Self::Gaps => (self.place(value / 100.0), format!("+{}%", trimmed(value))),
        };
        std::iter::once((0.0, "0".into())).chain(values.map(tick)).collect()
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
enum Kind {
    #[default]
    Linear,
    Whole,
    Logarithmic,
    Warped(Warp),
    /// Its ticks count in this unit.
    Scaled(f64),
    /// Shares of 1, shown as percentages.
    Shares,
    /// The names of the places 0, 1, 2 and so on.
    Names(Vec<String>),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Axis {
    pub title: String,
    /// Its ends, as places.
    pub range: [f64; 2],
    kind: Kind,
}

impl Axis {
    /// Spans the values, with a margin.
    pub fn over(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let [[low, _], [high, _]] =
            super::frame::bounds(values.into_iter().filter(|value| value.is_finite()).map(|value| [value; 2]));
        let margin = if high - low > 1e-7 * high.abs() {
            0.06 * (high - low)
        } else if high == 0.0 {
            1.0
        } else {
            0.02 * high.abs()
        };
        Self { title: title.into(), range: [low - margin, high + margin], kind: Kind::Linear }
    }

    /// Whole numbers from 0 up to `most`.
    pub fn counting(title: &str, most: usize) -> Self {
        Self { title: title.into(), range: [0.0, most.max(1) as f64], kind: Kind::Whole }
    }

    /// From 0 up to `end`.
    pub fn warped(title: &str, warp: Warp, end: f64) -> Self {
        Self { title: title.into(), range: [0.0, warp.place(end).max(0.1)], kind: Kind::Warped(warp) }
    }

    pub fn in_units_of(self, unit: f64) -> Self {
        Self { kind: Kind::Scaled(unit), ..self }
    }

    pub fn in_percent(self) -> Self {
        Self { kind: Kind::Shares, ..self }
    }

    pub fn whole(self) -> Self {
        Self {
            kind: Kind::Whole,
            range: [self.range[0].min(self.range[1] - 1.5), self.range[1].max(self.range[0] + 1.5)],
            ..self
        }
    }

    pub fn logarithmic(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let [low, high] = Self::over(title, values.into_iter().map(|value| libm::log10(value.max(1e-6)))).range;
        Self { title: title.into(), range: [low - 0.2, high + 0.2], kind: Kind::Logarithmic }
    }

    pub fn named(title: &str, names: Vec<String>) -> Self {
        Self { title: title.into(), range: [-0.5, names.len().max(1) as f64 - 0.5], kind: Kind::Names(names) }
    }

    /// Empty for an axis of numbers.
    pub fn names(&self) -> &[String] {
        if let Kind::Names(names) = &self.kind { names } else { &[] }
    }

    pub(super) fn has_names(&self) -> bool {
        !self.names().is_empty()
    }

    /// Where a value lies along the axis.
    pub(super) fn place(&self, value: f64) -> f64 {
        match self.kind {
            Kind::Logarithmic => libm::log10(value.max(1e-6)),
            Kind::Warped(warp) => warp.place(value),
            _ => value,
        }
    }

    /// Up to about `most` places from `low` to `high`, with their labels.
    pub(super) fn ticks(&self, low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
        let ticks: Vec<(f64, String)> = match &self.kind {
            Kind::Names(names) => names.iter().zip(0..).map(|(name, place)| (f64::from(place), name.clone())).collect(),
            Kind::Warped(warp) => warp.ticks(most < 0.7 * (high - low)),
            Kind::Scaled(unit) => {
                let ticks = Self::default().ticks(low / unit, high / unit, most);
                ticks.into_iter().map(|(place, label)| (place * unit, label)).collect()
            }
            Kind::Shares => {
                let ticks = Self::default().ticks(low, high.min(1.0), most);
                let step = ticks.get(1).map_or(0.001, |second| second.0 - ticks[0].0);
                let decimals = (-libm::log10(100.1 * step).floor()).clamp(0.0, 6.0) as usize;
                ticks.into_iter().map(|(share, _)| (share, percent(share, decimals))).collect()
            }
            Kind::Logarithmic => {
                let digits: &[f64] = if 3.0 * (high - low) <= most { &[1.0, 2.0, 5.0] } else { &[1.0] };
                let powers =
                    (low.floor().max(-6.0) as i32..=high.min(12.0) as i32).step_by(((high - low) / most) as usize + 1);
                let values = powers.flat_map(|power| digits.iter().map(move |digit| digit * libm::exp10(power.into())));
                values.map(|value| (libm::log10(value), trimmed(value))).collect()
            }
            kind => {
                let rough = ((high - low) / most.max(2.0)).max(if *kind == Kind::Whole { 1.0 } else { 1e-300 });
                let power = libm::exp10(libm::log10(rough).floor());
                let step =
                    power * [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= rough * 0.9).unwrap_or(10.0);
                let values = (0..40).map(|index| ((low / step).ceil() + f64::from(index)) * step);
                values.map(|value| (value, label(value, step, high.abs().max(low.abs())))).collect()
            }
        };
        ticks.into_iter().filter(|(place, _)| (low..=high + 1e-9 * (high - low)).contains(place)).collect()
    }
}

fn label(value: f64, step: f64, largest: f64) -> String {
    let units = [(1e9, "bn"), (1e6, "M"), (1e3, "k")];
    let (unit, letter) = units
        .into_iter()
        .find(|&(unit, _)| largest >= 10.0 * unit && step >= unit / 10.0 && value != 0.0)
        .unwrap_or((1.0, ""));
    if largest >= 1e15 {
        return format!("{value:.2e}");
    }
    grouped(value / unit, (-libm::log10(step / unit * 1.001).floor()).clamp(0.0, 12.0) as usize) + letter
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_short() {
        let labels =
            |low, high| Axis::default().ticks(low, high, 4.0).into_iter().map(|tick| tick.1).collect::<Vec<_>>();
        assert_eq!(labels(1150.0, 1890.0), ["1,200", "1,400", "1,600", "1,800"]);
        assert_eq!(labels(231_000.0, 380_000.0), ["250k", "300k", "350k"]);
        assert_eq!(labels(-0.01, 0.19), ["0.00", "0.05", "0.10", "0.15"]);
    }
}
