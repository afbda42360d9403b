//! Numbers as people write them: either decimal mark, thousands separators, currency and percent signs.

use super::sheet::{At, Sheet};
use super::{Answer, Halt, Log};
use crate::text::quoted;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn of(sign: char) -> Self {
        if sign == ',' { Self::Comma } else { Self::Point }
    }

    fn other(self) -> Self {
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

fn with_mark(text: &str, mark: Mark) -> Option<f64> {
    let (text, scale) = text.strip_suffix('%').map_or((text, 1.0), |rest| (rest, 100.0));
    let bare = |c: char| c.is_whitespace() || "$€£¥₺₹".contains(c);
    let text = text.trim_matches(bare);
    let (text, sign) =
        text.strip_prefix(['-', '−']).map_or((text.strip_prefix('+').unwrap_or(text), 1.0), |rest| (rest, -1.0));
    let text = text.trim_matches(bare).trim_end_matches('°');
    let (point, separator) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == point) {
        return None;
    }
    let (whole, fraction) = text.split_at(text.find([point, 'e', 'E']).unwrap_or(text.len()));
    let groups: Vec<&str> = whole.split([separator, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Groups of two are Indian lakhs and crores.
        let inner = middle.iter().all(|group| group.len() == 3) || middle.iter().all(|group| group.len() == 2);
        if !((1..=3).contains(&first.len()) && !first.starts_with('0') && inner && last.len() == 3)
            || fraction.contains(['e', 'E'])
        {
            return None;
        }
    }
    let value: f64 = (groups.concat() + &fraction.replacen(point, ".", 1)).parse().ok()?;
    value.is_finite().then_some(sign * value / scale)
}

/// What a sheet's numbers say about its decimal mark.
#[derive(Default)]
struct Evidence {
    /// Whether some number can be read only with a point, and whether some only with a comma.
    shown: [bool; 2],
    /// The first number that can be read both ways, and the sign in it.
    open: Option<(At, Mark)>,
    /// Whether there are whole numbers without a sign in them: from 1 to 999, and from 1000 up.
    bare: [bool; 2],
}

impl Evidence {
    fn of(sheet: &Sheet) -> Self {
        let mut evidence = Self::default();
        for (at, text) in sheet.texts() {
            let Some(sign) = text.chars().find(|c| matches!(c, '.' | ',')) else {
                if let Ok(value @ 1..) = text.parse::<u64>() {
                    evidence.bare[usize::from(value >= 1000)] = true;
                }
                continue;
            };
            if evidence.shown[Mark::of(sign) as usize] && !text.contains(if sign == '.' { ',' } else { '.' }) {
                continue;
            }
            match (with_mark(text, Mark::Point), with_mark(text, Mark::Comma)) {
                (Some(_), Some(_)) => evidence.open = evidence.open.or(Some((at, Mark::of(sign)))),
                (Some(_), None) => evidence.shown[Mark::Point as usize] = true,
                (None, Some(_)) => evidence.shown[Mark::Comma as usize] = true,
                (None, None) => {}
            }
        }
        evidence
    }
}

fn only(shown: [bool; 2]) -> Option<Mark> {
    (shown[0] != shown[1]).then_some(if shown[0] { Mark::Point } else { Mark::Comma })
}

/// Gives each sheet its decimal mark: from its own numbers, from sheets like it, or else from the user.
pub(super) fn settle_marks(sheets: &mut [Sheet], given: Option<&str>, log: &mut Log) -> Result<(), Halt> {
    if let Some(given) = given {
        sheets.iter_mut().for_each(|sheet| sheet.mark = if given == "comma" { Mark::Comma } else { Mark::Point });
        return Ok(());
    }
    let all: Vec<(Option<u8>, Evidence)> = sheets.iter().map(|sheet| (sheet.delimiter, Evidence::of(sheet))).collect();
    for (sheet, (_, evidence)) in sheets.iter_mut().zip(&all) {
        let alike = [0, 1].map(|mark| all.iter().any(|other| other.0 == sheet.delimiter && other.1.shown[mark]));
        let Some((at, sign)) = evidence.open.filter(|_| only(evidence.shown).is_none()) else {
            sheet.mark = only(evidence.shown).unwrap_or(Mark::Point);
            continue;
        };
        let likely = match (sheet.delimiter, sign, evidence.bare) {
            _ if evidence.shown[0] => None,
            (Some(b','), Mark::Point, _) | (_, _, [_, true]) => Some(sign),
            _ if only(alike).is_some() => only(alike),
            (Some(b','), Mark::Comma, _) => Some(Mark::Point),
            (Some(b';'), Mark::Comma, [false, _]) => Some(Mark::Comma),
            (None | Some(b'\t'), Mark::Point, [false, _]) => Some(Mark::Point),
            _ => None,
        };
        let found = quoted(&sheet.text(at));
        let Some(mark) = likely else {
            let text = format!(
                "{found} could have a decimal mark or a thousands separator, and nothing in the file says which."
            );
            return Err(Halt::ask(
                &sheet.place_of(at),
                text,
                ["point", "comma"].map(|mark| Answer::Decimal(mark.into())),
            ));
        };
        if sign == Mark::Comma || mark == Mark::Comma {
            let value = parse(&sheet.text(at), mark).unwrap_or_default();
            let offer = Some(Answer::Decimal(if mark == Mark::Point { "comma" } else { "point" }.into()));
            log.notes
                .push(super::Note { text: format!("{}: {found} was read as {value}.", sheet.place_of(at)), offer });
        }
        sheet.mark = mark;
    }
    Ok(())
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
    fn words_and_near_numbers_are_not_numbers() {
        for text in ["", "NaN", "inf", "1e999", "1,2,3", "12 km", "1.2.3", "1 2", "-", ".", "2024-01-02", "--1"] {
            assert_eq!(parse(text, Mark::Point), None, "{text}");
        }
    }
}
