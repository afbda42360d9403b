//! The range of a slider, the values at which it stops, and the numbers that may be typed instead.

use crate::error::{Error, Result};
use crate::model::{MAX_VALUE, TOLERANCE, least_by};
use crate::order::sort_by_number;
use crate::text::{quoted, trimmed, ungrouped};

#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub least: f64,
    pub most: f64,
    pub step: f64,
    /// The instance's own value, which the slider can always return to.
    pub own: Option<f64>,
    /// Whether its values are shares of 1, which are shown and typed as percentages.
    pub is_share: bool,
    pub is_whole: bool,
    /// The least and the greatest number that may be typed. They may lie beyond the slider's ends.
    pub limits: [f64; 2],
}

/// A number from 0 up, as it was typed. A comma may stand for the point, unless it could separate thousands.
pub(crate) fn typed_amount(text: &str) -> Result<f64> {
    let is_ambiguous = text.trim().split_once(',').is_some_and(|(whole, fraction)| fraction.len() == 3 && whole != "0");
    let value = text
        .trim()
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| !is_ambiguous && value.is_finite() && *value >= 0.0);
    value.ok_or_else(|| {
        Error::invalid(format!("found {}; expected a number from 0 up, without thousands separators", quoted(text)))
    })
}

/// The nearest number of twelve digits, so that three steps of 0.05 make 0.15 and not 0.15000000000000002.
pub(super) fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

/// Six decimals would show a very small value as 0.
fn plainly(value: f64) -> String {
    if value.abs() < 0.001 { tidy(value).to_string() } else { trimmed(value) }
}

fn are_alike(one: f64, other: f64) -> bool {
    (one - other).abs() <= TOLERANCE * one.abs()
}

impl Scale {
    pub const SHARE: Self = Self::of_shares(0.0, 1.0, 0.01);

    pub const fn new(least: f64, most: f64, step: f64) -> Self {
        Self { least, most, step, own: None, is_share: false, is_whole: false, limits: [least, most] }
    }

    /// For a count.
    pub const fn whole(least: usize, most: usize, step: usize) -> Self {
        Self { is_whole: true, ..Self::new(least as f64, most as f64, step as f64) }
    }

    /// Any number from `least` up may be typed.
    pub const fn open_from(self, least: f64) -> Self {
        Self { limits: [least, MAX_VALUE], ..self }
    }

    /// Shares of 1, shown as percentages.
    pub const fn of_shares(least: f64, most: f64, step: f64) -> Self {
        Self { is_share: true, ..Self::new(least, most, step) }
    }

    /// A value as people read it.
    pub fn shown(self, value: f64) -> String {
        if self.is_share { plainly(100.0 * value) + "%" } else { plainly(value) }
    }

    /// The value that was typed. Thousands may be separated as `shown` does it, since the box starts out that way.
    pub fn read(self, typed: &str) -> Result<f64> {
        let number = typed.trim();
        let number = if self.is_share { number.trim_end_matches('%') } else { number };
        let (sign, number) = number.strip_prefix(['-', '−']).map_or((1.0, number), |digits| (-1.0, digits));
        let value = typed_amount(&ungrouped(number)).ok().map(|value| sign * value + 0.0);
        let value = value.map(|value| if self.is_share { tidy(value / 100.0) } else { value });
        let [least, most] = self.limits;
        let fits = |value: &f64| (least..=most).contains(value) && (!self.is_whole || value.fract() == 0.0);
        value.filter(fits).ok_or_else(|| {
            let kind = if self.is_whole { "a whole number" } else { "a number" };
            let end = if most < MAX_VALUE { format!("to {}", self.shown(most)) } else { "up".into() };
            Error::invalid(format!("found {}; expected {kind} from {} {end}", quoted(typed), self.shown(least)))
        })
    }

    /// The value so many whole steps above the least.
    pub fn after(self, steps: usize) -> f64 {
        let value = tidy(self.least + steps as f64 * self.step);
        // On the way up from below 0, rounding may leave a trace in place of 0.
        if value.abs() < TOLERANCE * self.step { 0.0 } else { value }
    }

    /// How many whole steps the range has.
    pub fn steps(self) -> usize {
        tidy((self.most - self.least) / self.step) as usize
    }

    /// The whole steps, and any other values that the user must be able to return to: the instance's own, and one
    /// that was `given` in a link or a field.
    pub fn stops(self, given: Option<f64>) -> Stops {
        let mut values: Vec<f64> = (0..=self.steps()).map(|steps| self.after(steps)).collect();
        for value in given.into_iter().chain(self.own) {
            values.retain(|&other| !are_alike(value, other));
            values.push(value);
        }
        sort_by_number(&mut values, |&value| value);
        Stops(values)
    }
}

/// The values of a slider, rising. They lie evenly along it, so that one between two whole steps is as easy to reach
/// as any other.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Stops(Vec<f64>);

impl Stops {
    pub fn last_place(&self) -> usize {
        self.0.len() - 1
    }

    pub fn value_at(&self, place: usize) -> f64 {
        self.0[place.min(self.last_place())]
    }

    /// The place of the nearest stop.
    pub fn place_of(&self, value: f64) -> usize {
        least_by(0..self.0.len(), |place| (self.0[place] - value).abs()).unwrap_or(0)
    }

    pub fn has(&self, value: f64) -> bool {
        are_alike(value, self.value_at(self.place_of(value)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_between_the_steps_or_beyond_them_is_a_stop_of_its_own() {
        let scale = Scale::new(0.0, 0.15, 0.05);
        assert_eq!(scale.stops(None).0, [0.0, 0.05, 0.1, 0.15]);
        assert_eq!(scale.stops(Some(0.1)), scale.stops(None));
        assert_eq!(scale.stops(Some(0.00035)).0, [0.0, 0.00035, 0.05, 0.1, 0.15]);
        assert_eq!(Scale { own: Some(0.07), ..scale }.stops(Some(9.0)).0, [0.0, 0.05, 0.07, 0.1, 0.15, 9.0]);
        assert!(!scale.stops(None).has(1e-12) && scale.stops(None).has(0.05 + 0.1));
    }

    #[test]
    fn what_is_shown_can_be_typed_and_a_refusal_names_the_limits() {
        let people = Scale::whole(10, 1000, 10).open_from(2.0);
        for (scale, value) in [(Scale::SHARE, 0.07), (people, 12_345.0), (Scale::new(0.0, 1.0, 0.05), 0.00035)] {
            assert_eq!(scale.read(&scale.shown(value)).unwrap(), value);
        }
        assert_eq!([" 35 ", "35 %", "35,0"].map(|typed| Scale::SHARE.read(typed).unwrap()), [0.35; 3]);
        assert_eq!(Scale::new(0.0, 1.0, 0.05).read("0,125").unwrap(), 0.125);
        let refusal = |scale: Scale, typed| scale.read(typed).unwrap_err().to_string();
        assert!(refusal(Scale::SHARE, "120").ends_with("expected a number from 0% to 100%"));
        for typed in ["2.5", "1", "", "many"] {
            assert!(refusal(people, typed).ends_with("expected a whole number from 2 up"), "{typed}");
        }
    }

    #[test]
    fn a_small_value_is_not_shown_as_nothing() {
        assert_eq!(Scale::new(0.0, 1.0, 0.05).shown(3.5e-7), "0.00000035");
        assert_eq!([0.0, 0.004, 0.07].map(|share| Scale::SHARE.shown(share)), ["0%", "0.4%", "7%"]);
    }
}
