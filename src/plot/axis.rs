//! An axis with round ticks.

use crate::text::{grouped, trimmed};

#[derive(Debug, Clone, Default, PartialEq)]
enum Kind {
    #[default]
    Linear,
    Whole,
    Logarithmic,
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

    pub(super) fn has_names(&self) -> bool {
        matches!(self.kind, Kind::Names(_))
    }

    /// Where a value lies along the axis.
    pub(super) fn place(&self, value: f64) -> f64 {
        if self.kind == Kind::Logarithmic { libm::log10(value.max(1e-6)) } else { value }
    }

    /// Up to about `most` places from `low` to `high`, with their labels.
    pub(super) fn ticks(&self, low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
        let ticks: Vec<(f64, String)> = match &self.kind {
            Kind::Names(names) => names.iter().zip(0..).map(|(name, place)| (f64::from(place), name.clone())).collect(),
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
