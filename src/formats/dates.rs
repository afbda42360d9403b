//! Dates as people write them, and the years, quarters and months that they fall in.

use super::label::YEARS;
use super::words::words;
use std::collections::HashMap;

/// The first letters of each month's name in English, German, French, Spanish and a few other languages.
const MONTHS: [&str; 12] = [
    "jan jän ene gen",
    "feb fév fev",
    "mar mär mrz maa",
    "apr avr abr",
    "may mai mag mei",
    "jun juin giu",
    "jul juil lug",
    "aug aoû aou ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez déc dic",
];
/// Two digits below this mean a year from 2000 on.
const CENTURY_PIVOT: u32 = 70;

/// The length of a period.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unit {
    Month,
    Quarter,
    Year,
}

impl Unit {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Year, Self::Quarter, Self::Month].into_iter().find(|unit| unit.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Month => "month",
            Self::Quarter => "quarter",
            Self::Year => "year",
        }
    }

    fn months(self) -> u32 {
        match self {
            Self::Month => 1,
            Self::Quarter => 3,
            Self::Year => 12,
        }
    }

    /// `2031`, `2031-Q2` or `2031-04`. Periods are counted from the year 0.
    pub fn name_of(self, period: u32) -> String {
        let (year, month) = (period * self.months() / 12, period * self.months() % 12);
        match self {
            Self::Month => format!("{year}-{:02}", month + 1),
            Self::Quarter => format!("{year}-Q{}", month / 3 + 1),
            Self::Year => year.to_string(),
        }
    }

    /// The first day of a period, and that of the next.
    pub fn days_of(self, period: u32) -> [u32; 2] {
        [period, period + 1].map(|period| first_day(period * self.months()))
    }
}

/// Counts the days before a month, which is itself counted from the year 0. Leap days make no difference here.
fn first_day(month: u32) -> u32 {
    const DAYS_BEFORE: [u32; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    365 * (month / 12) + DAYS_BEFORE[month as usize % 12]
}

/// A day, or a whole month, quarter or year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Date {
    pub year: u32,
    /// From 1. In a date such as 3/4/2031, it is the second number until the order is known.
    pub month: u32,
    pub day: Option<u32>,
    /// What it names, where it names no day.
    pub unit: Unit,
    /// Whether the month and the day may be the other way round.
    pub is_ambiguous: bool,
}

pub(super) fn month_named(word: &str) -> Option<u32> {
    let is_its_name = |starts: &&str| word.len() <= 10 && starts.split(' ').any(|start| word.starts_with(start));
    MONTHS.iter().position(is_its_name).map(|month| month as u32 + 1)
}

fn full_year(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|&year: &u32| digits.len() == 4 && YEARS.contains(&year.into()))
}

fn any_year(digits: &str) -> Option<u32> {
    let short = digits.parse().ok().filter(|_| digits.len() == 2);
    short.map(|year: u32| year + if year < CENTURY_PIVOT { 2000 } else { 1900 }).or_else(|| full_year(digits))
}

/// The one year that a name holds, as in `Flows 2031`, with the name's other words.
pub(super) fn year_in(name: &str) -> Option<(u32, Vec<String>)> {
    let (years, others): (Vec<String>, Vec<String>) =
        words(name).into_iter().partition(|word| full_year(word).is_some());
    if let [year] = &years[..] { Some((full_year(year)?, others)) } else { None }
}

impl Date {
    /// Reads `2031-04-03 08:10`, `3.4.2031`, `4/3/31`, `3 Apr 2031`, `20310403`, `2031-04`, `Q2 2031`, `2031` and the like.
    pub fn parse(text: &str) -> Option<Self> {
        let parts = words(text);
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| digits.len() <= 2);
        let month_of = |word: &str| number(word).or_else(|| month_named(word));
        let whole = |year, month, unit| Self { year, month, day: None, unit, is_ambiguous: false };
        let on_day = |year, month, day| Self { day: Some(day), ..whole(year, month, Unit::Month) };
        let date = match parts[..] {
            [digits] | [digits, "t", ..] if digits.len() == 8 && digits.is_ascii() => {
                on_day(full_year(&digits[..4])?, number(&digits[4..6])?, number(&digits[6..])?)
            }
            [digits] if digits.len() == 6 && digits.is_ascii() => {
                whole(full_year(&digits[..4])?, number(&digits[4..])?, Unit::Month)
            }
            [year] | [year, "0"] | ["fy", year] => whole(full_year(year)?, 1, Unit::Year),
            [year, "q", quarter] | ["q", quarter, year] => {
                whole(any_year(year)?, 3 * number(quarter)?.checked_sub(1)? + 1, Unit::Quarter)
            }
            [year, month] | [year, "m", month] if year.len() == 4 && full_year(year).is_some() => {
                whole(full_year(year)?, month_of(month)?, Unit::Month)
            }
            [month, year] if number(month).is_some() => whole(full_year(year)?, number(month)?, Unit::Month),
            [month, year] => whole(any_year(year)?, month_named(month)?, Unit::Month),
            [year, month, day, ..] if full_year(year).is_some() => {
                on_day(full_year(year)?, month_of(month)?, number(day)?)
            }
            [month, day, year, ..] if number(month).is_none() => {
                on_day(any_year(year)?, month_named(month)?, number(day)?)
            }
            [day, month, year, ..] => Self {
                is_ambiguous: number(month).is_some(),
                ..on_day(any_year(year)?, month_of(month)?, number(day)?)
            },
            _ => return None,
        };
        (date.is_valid() || date.with_month_first().is_valid()).then_some(date)
    }

    pub fn is_valid(self) -> bool {
        (1..=12).contains(&self.month) && self.day.is_none_or(|day| (1..=31).contains(&day))
    }

    /// The same as Americans would read it.
    pub fn with_month_first(self) -> Self {
        match self.day {
            Some(day) if self.is_ambiguous => Self { month: day, day: Some(self.month), ..self },
            _ => self,
        }
    }

    /// The period that it lies in, counted from the year 0.
    pub fn period(self, unit: Unit) -> u32 {
        (12 * self.year + self.month - 1) / unit.months()
    }

    /// Its first day, and the day after its last.
    pub fn days(self) -> [u32; 2] {
        let [first, end] = self.unit.days_of(self.period(self.unit));
        self.day.map_or([first, end], |day| [first + day - 1, first + day])
    }

    /// `2031-04-03`, or the name of its period.
    pub fn in_words(self) -> String {
        self.unit.name_of(self.period(self.unit)) + &self.day.map(|day| format!("-{day:02}")).unwrap_or_default()
    }
}

/// A date without any time of day after it.
pub(super) fn without_time(text: &str) -> &str {
    text.split_once(':').map_or(text, |(before, _)| before.rsplit_once([' ', 'T']).map_or(before, |(date, _)| date))
}

/// Whether dates such as 3/4/2031 have the month first, by all the texts of a column with what [`Date::parse`] makes of
/// them. `None` where nothing tells.
pub(super) fn has_month_first(column: &HashMap<String, Option<Date>>) -> Option<bool> {
    let dates = || column.values().flatten().filter(|date| date.is_ambiguous);
    let is_always_the_first = |part: fn(&Date) -> Option<u32>| dates().all(|date| part(date) == Some(1));
    if dates().any(|date| !date.is_valid()) {
        Some(true)
    } else if dates().any(|date| !date.with_month_first().is_valid()) || is_always_the_first(|date| date.day) {
        Some(false)
    } else if is_always_the_first(|date| Some(date.month)) {
        Some(true)
    } else {
        column.keys().any(|text| text.contains('.')).then_some(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_read_in_their_usual_spellings() {
        let spellings = [
            (
                "2031-04-03",
                "2031-04-03T08:10:00Z|2031/4/3|20310403|3.4.2031|03/04/31 8:10|3-Apr-31|April 3, 2031|3 avril 2031",
            ),
            ("2031-04", "2031-04|203104|2031M04|4/2031|Apr 2031|Apr-31|2031 April"),
            ("2031-Q2", "2031-Q2|2031Q2|Q2 2031|Q2/31"),
            ("2031", "2031|2031.0|FY2031"),
        ];
        for (meant, texts) in spellings {
            for text in texts.split('|') {
                assert_eq!(Date::parse(text).map(Date::in_words).as_deref(), Some(meant), "{text}");
            }
        }
        assert_eq!(Date::parse("4/30/2031").unwrap().with_month_first().in_words(), "2031-04-30");
        for text in ["", "soon", "13/13/2031", "2031-13-01", "Q5 2031", "Q0 2031", "12", "1.5", "äöüß", "123456"] {
            assert_eq!(Date::parse(text), None, "{text}");
        }
    }
}
