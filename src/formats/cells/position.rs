//! Coordinates as people write them: both in one cell, in accounting brackets, or with a letter for the hemisphere.

use super::numbers::{Mark, parse};
use crate::formats::words::{says, words};

/// The order of the two numbers in a cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    LatitudeFirst,
    LongitudeFirst,
}

/// One coordinate that is no plain number: `(0.12)`, `0.12 W` or `51°30'26"N`.
pub(crate) fn unusual_coordinate(text: &str, mark: Mark) -> Option<f64> {
    if let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        return parse(inside.trim(), mark).filter(|value| *value >= 0.0).map(|value| -value);
    }
    let hemispheres = ['N', 'S', 'E', 'W'];
    let figures = text.strip_suffix(hemispheres).or(text.strip_prefix(hemispheres))?;
    let parts = figures.split(['°', 'º', '\'', '"', '′', '″', '’', ' ']).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| part.replace(',', ".").parse().ok()).collect::<Option<_>>()?;
    let is_in_range = |(place, part): (usize, &f64)| (0.0..if place == 0 { 180.1 } else { 60.0 }).contains(part);
    // A letter and a whole number, as in N12, are more likely a code.
    let is_angle = (1..=3).contains(&parts.len())
        && parts.iter().enumerate().all(is_in_range)
        && figures.contains(['.', ',', '°', 'º']);
    let degrees: f64 = parts.iter().zip([1.0, 60.0, 3600.0]).map(|(part, in_a_degree)| part / in_a_degree).sum();
    is_angle.then_some(if text.contains(['S', 'W']) { -degrees } else { degrees })
}

/// The two numbers of `51.2, -2.6`, `(51,2; -2,6)` or `POINT (-2.6 51.2)`, as they are written.
fn pair(text: &str) -> Option<[f64; 2]> {
    let inside =
        text.strip_prefix("POINT").unwrap_or(text).trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let number = |part: &str| {
        let part = part.trim();
        let plain = part.trim_end_matches('°').replace(',', ".").replace('−', "-").parse().ok();
        plain.or_else(|| unusual_coordinate(part, Mark::Point)).filter(|value: &f64| value.abs() <= 180.0)
    };
    [";", "|", "/", ", ", " ", ","].into_iter().find_map(|separator| {
        let (first, second) = inside.split_once(separator)?;
        Some([number(first)?, number(second)?])
    })
}

impl Order {
    /// `None` where a column with this header and these values holds no positions.
    pub fn of_column<'t>(header: &str, values: impl Iterator<Item = &'t str>) -> Option<Self> {
        let words = words(header);
        let place_of = |keys: &str| words.iter().position(|word| says(std::slice::from_ref(word), keys));
        let (latitude, longitude) = (place_of("lat*"), place_of("lon* lng*"));
        let is_announced = latitude.or(longitude).or(place_of("coord* koord* position gps geo* wkt")).is_some();
        let values: Vec<&str> = values.filter(|text| !text.is_empty() && parse(text, Mark::Point).is_none()).collect();
        let pairs: Vec<[f64; 2]> = values.iter().filter_map(|text| pair(text)).collect();
        let with_decimals = pairs.iter().filter(|pair| pair.iter().all(|value| value.fract() != 0.0)).count();
        if 2 * pairs.len() <= values.len() || !is_announced && 2 * with_decimals <= pairs.len() {
            return None;
        }
        let is_beyond_a_pole = |place: usize| pairs.iter().any(|pair| pair[place].abs() > 90.0);
        let is_said = longitude.is_some_and(|own| latitude.is_none_or(|other| own < other));
        match [is_beyond_a_pole(0), is_beyond_a_pole(1)] {
            [true, true] => None,
            [true, false] => Some(Self::LongitudeFirst),
            [false, false] if is_said || values[0].starts_with("POINT") => Some(Self::LongitudeFirst),
            [false, _] => Some(Self::LatitudeFirst),
        }
    }

    /// The longitude and the latitude in a cell.
    pub fn read(self, text: &str) -> Option<[f64; 2]> {
        pair(text).map(|[first, second]| if self == Self::LatitudeFirst { [second, first] } else { [first, second] })
    }
}

/// The longitude and the latitude where the user gives them for a place: `51.5, -0.12`, or `London @ 51.5, -0.12`.
pub(crate) fn in_placing(text: &str) -> Option<[f64; 2]> {
    Order::LatitudeFirst.read(text.rsplit('@').next()?).filter(|[_, latitude]| latitude.abs() <= 90.0)
}
