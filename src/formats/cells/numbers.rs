//! Numbers as people write them: either decimal mark, thousands separators, currency and percent signs.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub(super) fn of(sign: char) -> Self {
        if sign == ',' { Self::Comma } else { Self::Point }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// The number under the given decimal mark or, where that makes no sense of it, under the other.
pub(super) fn parse(text: &str, mark: Mark) -> Option<f64> {
    if (mark == Mark::Point || !text.contains('.'))
        && let Ok(value) = text.parse::<f64>()
    {
        return Some(value).filter(|value| value.is_finite());
    }
    with_mark(text, mark).or_else(|| with_mark(text, mark.other()))
}

/// The number under this decimal mark alone.
pub(super) fn with_mark(text: &str, mark: Mark) -> Option<f64> {
    let (text, scale) = match text.strip_suffix('%') {
        Some(rest) => (rest, 100.0),
        None => (text, 1.0),
    };
    let is_space_or_currency = |c: char| c.is_whitespace() || "$€£¥₺₹".contains(c);
    let text = text.trim_matches(is_space_or_currency);
    let (text, sign) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (rest, -1.0),
        None => (text.strip_prefix('+').unwrap_or(text), 1.0),
    };
    let text = text.trim_matches(is_space_or_currency).trim_end_matches('°');
    let (point, separator) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == point) {
        return None;
    }
    // Most dates and codes end here, before anything is allocated.
    let is_in_no_number =
        |byte: u8| matches!(byte, b':' | b'/') || byte.is_ascii_alphabetic() && !matches!(byte, b'e' | b'E');
    if text.bytes().any(is_in_no_number) {
        return None;
    }
    let (whole, fraction) = text.split_at(text.find([point, 'e', 'E']).unwrap_or(text.len()));
    let groups: Vec<&str> = whole.split([separator, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Groups of two are Indian lakhs and crores.
        let is_middle_even = middle.iter().all(|group| group.len() == 3) || middle.iter().all(|group| group.len() == 2);
        let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let are_thousands = starts_well && is_middle_even && last.len() == 3;
        if !are_thousands || fraction.contains(['e', 'E']) {
            return None;
        }
    }
    let value: f64 = (groups.concat() + &fraction.replacen(point, ".", 1)).parse().ok()?;
    value.is_finite().then_some(sign * value / scale)
}

/// A time such as `1:30` or `26:05:30`, in minutes.
pub(super) fn minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let below_sixty = |part: &str| {
        let whole = part.split('.').next().unwrap_or(part);
        part.parse::<f64>().ok().filter(|&value| whole.len() == 2 && is_digits(whole) && value < 60.0)
    };
    let hours: u32 = hours.parse().ok().filter(|_| is_digits(hours))?;
    Some(60.0 * f64::from(hours) + below_sixty(minutes)? + below_sixty(seconds)? / 60.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_shows_its_mark_reads_the_same_under_both() {
        let cases = [
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1\u{a0}234,5", 1234.5),
            ("1'234.5", 1234.5),
            ("1.234.567", 1_234_567.0),
            ("12,34,567", 1_234_567.0),
            ("0,125", 0.125),
            ("6469.", 6469.0),
            ("1,5E+03", 1500.0),
            ("$1,200.00", 1200.0),
            ("75 %", 0.75),
            ("−3,5", -3.5),
        ];
        for (text, value) in cases {
            assert_eq!([Mark::Point, Mark::Comma].map(|mark| parse(text, mark)), [Some(value); 2], "{text}");
        }
        assert_eq!([Mark::Point, Mark::Comma].map(|mark| parse("1.234", mark)), [Some(1.234), Some(1234.0)]);
    }

    #[test]
    fn hours_and_minutes_are_minutes() {
        let times = ["0:10", "1:30", "26:05:30", "0:00:01.5"].map(minutes);
        assert_eq!(times, [Some(10.0), Some(90.0), Some(1565.5), Some(0.025)]);
        assert_eq!(["1:5", "1:60", "-1:30", "1:30 pm", ":30", "a:30", "1:2:3"].map(minutes), [None; 7]);
    }

    #[test]
    fn words_and_near_numbers_are_not_numbers() {
        for text in ["", "NaN", "inf", "1e999", "1,2,3", "12 km", "1.2.3", "1 2", "-", ".", "2024-01-02", "--1"] {
            assert_eq!(parse(text, Mark::Point), None, "{text}");
        }
    }
}
