//! What one column's values show, in a sample of its rows.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZeroU64;

use super::meaning::Meaning;
use crate::formats::Role;
use crate::formats::cells::Cell;
use crate::formats::cells::position::{Order, unusual_coordinate};
use crate::formats::dates::{Date, has_month_first, without_time};
use crate::formats::label::{YEARS, is_error, is_missing, key};
use crate::formats::words;

/// How many different values are kept as they are written, to offer them as filters.
const MOST_EXAMPLES: usize = 200;
/// Years in one table lie closer together than flows or distances of about 2,000 would.
const MOST_YEARS: f64 = 40.0;

/// A label, hashed so that a sample takes little memory.
pub(crate) type Key = NonZeroU64;

pub(crate) fn hashed(value: impl Hash) -> Key {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    NonZeroU64::new(hasher.finish()).unwrap_or(NonZeroU64::MIN)
}

pub(crate) fn key_of(cell: &Cell) -> Option<Key> {
    (!is_missing(cell.text())).then(|| hashed(key(&cell.label())))
}

/// How often each label occurs.
pub(crate) type Tally = HashMap<Key, usize>;

pub(crate) fn tally(keys: impl Iterator<Item = Option<Key>>) -> Tally {
    let mut tally = Tally::new();
    keys.flatten().for_each(|key| *tally.entry(key).or_default() += 1);
    tally
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Empty,
    Words,
    Dates,
    WholeNumbers,
    Numbers,
}

pub(crate) struct Column {
    /// Its header, or its number where the table has none.
    pub header: String,
    pub has_header: bool,
    /// Where its header is silent, from its values.
    pub meaning: Meaning,
    /// Whether its header alone gives that meaning.
    pub is_named: bool,
    /// What its header would mean in a table of places, and whether it speaks of a state or a country. They are kept
    /// here because every pair of columns asks for them.
    pub role_among_places: Option<Role>,
    pub is_region: bool,
    /// 0 where its header speaks of origins, and 1 of destinations.
    pub side: Option<usize>,
    pub kind: Kind,
    /// For each row of the sample.
    pub keys: Vec<Option<Key>>,
    pub numbers: Vec<Option<f64>>,
    pub tally: Tally,
    /// Whether any of its cells starts with a digit, as `12 kg` does, or is a formula that failed.
    pub has_figures: bool,
    /// Whether dates such as 3/4/2031 have the month first; `None` where none of the sample tells.
    pub has_month_first: Option<bool>,
    /// The commonest values first.
    pub examples: Vec<String>,
}

/// Takes a column's cells one at a time.
#[derive(Default)]
pub(super) struct Sampler {
    keys: Vec<Option<Key>>,
    numbers: Vec<Option<f64>>,
    examples: HashMap<Key, String>,
    numeric: usize,
    dates: usize,
    known_dates: HashMap<String, Option<Date>>,
    has_figures: bool,
}

impl Sampler {
    pub fn add(&mut self, cell: &Cell) {
        let key = key_of(cell);
        self.keys.push(key);
        self.numbers.push(cell.number().or_else(|| cell.minutes()));
        // A formula that failed was meant to give a number, so its column is not passed over as one of words.
        let has_failed = is_error(cell.text());
        self.has_figures |= has_failed;
        let Some(key) = key else { return };
        if self.examples.len() < MOST_EXAMPLES {
            self.examples.entry(key).or_insert_with(|| cell.text().into());
        }
        let is_numeric = cell.is_numeric() || has_failed;
        self.numeric += usize::from(is_numeric);
        if is_date(cell.text()) {
            self.dates += 1;
            self.known_dates.entry(without_time(cell.text()).into()).or_insert_with_key(|text| Date::parse(text));
        }
        self.has_figures = self.has_figures
            || is_numeric
            || cell.text().starts_with(|c: char| c.is_ascii_digit())
            || unusual_coordinate(cell.text(), cell.sheet.mark).is_some();
    }

    /// `rows` has the place in the table of each row of the sample.
    pub fn finish(self, header: Option<&str>, number: usize, rows: &[usize]) -> Column {
        let tally = tally(self.keys.iter().copied());
        let mut examples: Vec<(Key, String)> = self.examples.into_iter().collect();
        examples.sort_by(|a, b| tally[&b.0].cmp(&tally[&a.0]).then_with(|| a.1.cmp(&b.1)));
        let filled = self.keys.iter().flatten().count();
        let kind = if filled == 0 {
            Kind::Empty
        } else if 2 * self.dates > filled {
            Kind::Dates
        } else if 2 * self.numeric <= filled {
            // As in `3 Apr 2031`. Reading those is slow, so only the examples are tried.
            let days = examples.iter().filter(|(_, text)| Date::parse(text).is_some_and(|date| date.day.is_some()));
            if 2 * days.count() > examples.len() { Kind::Dates } else { Kind::Words }
        } else if self.numbers.iter().flatten().all(|number| number.fract() == 0.0) {
            Kind::WholeNumbers
        } else {
            Kind::Numbers
        };
        let named = match header {
            // pandas and R leave the header of their row numbers empty.
            Some("") if number == 1 && tally.len() == filled => Meaning::Identifier,
            header => header.map_or(Meaning::Unknown, Meaning::of_header),
        };
        let mut column = Column {
            header: header.filter(|header| !header.is_empty()).map_or_else(|| format!("column {number}"), String::from),
            has_header: header.is_some(),
            meaning: named,
            is_named: named != Meaning::Unknown,
            role_among_places: header.and_then(words::of_column),
            is_region: header.is_some_and(words::is_region),
            side: header.and_then(words::side),
            kind,
            keys: self.keys,
            numbers: self.numbers,
            tally,
            has_figures: self.has_figures,
            has_month_first: has_month_first(&self.known_dates).filter(|_| self.dates > 0),
            examples: examples.into_iter().map(|(_, text)| text).collect(),
        };
        let values = column.examples.iter().map(String::as_str);
        if let Some(order) = (kind == Kind::Words).then(|| Order::of_column(&column.header, values)).flatten() {
            column.meaning = Meaning::Position(order);
        } else if named == Meaning::Unknown && column.side.is_none() {
            column.meaning = column.meaning_of_values(rows);
        }
        column
    }
}

/// As in `2024-03`, `2024-03-05 08:10` and `5/3/24`.
pub(crate) fn is_date(text: &str) -> bool {
    let mut parts = text
        .split(['-', '/', '.', ' ', 'T'])
        .map(|part| part.bytes().all(|byte| byte.is_ascii_digit()).then_some(part.len()));
    match [parts.next().flatten(), parts.next().flatten(), parts.next().flatten()] {
        [Some(4), Some(1 | 2), Some(1 | 2)] | [Some(1 | 2), Some(1 | 2), Some(2 | 4)] => true,
        [Some(4), Some(2), None] => text.len() == 7 && text.contains('-'),
        _ => false,
    }
}

impl Column {
    pub fn filled(&self) -> usize {
        self.keys.iter().flatten().count()
    }

    pub fn is_distinct(&self) -> bool {
        self.tally.len() == self.filled()
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::WholeNumbers | Kind::Numbers)
    }

    /// The least and the greatest of its whole numbers.
    fn range(&self) -> Option<[f64; 2]> {
        let numbers = || self.numbers.iter().flatten().copied().filter(|_| self.kind == Kind::WholeNumbers);
        Some([numbers().reduce(f64::min)?, numbers().reduce(f64::max)?])
    }

    fn meaning_of_values(&self, rows: &[usize]) -> Meaning {
        let all = |test: &dyn Fn(u64) -> bool| self.numbers.iter().flatten().all(|&number| test(number as u64));
        let is_year = |year: u64| YEARS.contains(&year);
        // As in 202403 and 20240305.
        let is_month = |month: u64| is_year(month / 100) && (1..=12).contains(&(month % 100));
        let is_day = |day: u64| is_month(day / 100) && (1..=31).contains(&(day % 100));
        let Some([least, greatest]) = self.range() else {
            return if self.kind == Kind::Dates { Meaning::Calendar } else { Meaning::Unknown };
        };
        let counts_rows = rows.len() > 3
            && self.numbers.iter().zip(rows).all(|(number, &row)| *number == Some(least + (row - rows[0]) as f64));
        if all(&is_year) && greatest - least <= MOST_YEARS || all(&is_month) || all(&is_day) {
            Meaning::Calendar
        } else if counts_rows {
            Meaning::Identifier
        } else {
            Meaning::Unknown
        }
    }

    /// Whether its numbers look like those of orders: all different, and rising or close together.
    pub fn looks_serial(&self) -> bool {
        let is_close = self.range().is_some_and(|[least, greatest]| least >= 1000.0 && greatest < 2.0 * least);
        let is_rising = self.kind == Kind::WholeNumbers && self.numbers.is_sorted();
        self.filled() > 5 && self.is_distinct() && (is_close || is_rising)
    }

    /// Whether its numbers count the legs of each journey: nearly every one is 1, or one more than the last.
    pub fn looks_like_legs(&self) -> bool {
        let follows = |two: &&[Option<f64>]| two[1] == Some(1.0) || two[1] == two[0].map(|before| before + 1.0);
        let starts = self.numbers.iter().filter(|&&number| number == Some(1.0)).count();
        self.tally.len() > 2
            && starts > 3
            && 20 * self.numbers.windows(2).filter(follows).count() >= 19 * (self.numbers.len() - 1)
    }

    /// Whether its numbers could be people's ages, beside another column that has their sex.
    pub fn looks_like_ages(&self, columns: &[Self]) -> bool {
        const SEXES: &str = "m f w h k v e x u o male female man woman other unknown";
        let is_sex = |text: &String| SEXES.split(' ').any(|own| own.eq_ignore_ascii_case(text));
        let has_sexes = |column: &Self| {
            column.examples.len() > 1
                && column.examples.iter().all(is_sex)
                && column.examples.iter().any(|text| text.starts_with(['m', 'M', 'f', 'F']))
        };
        self.range().is_some_and(|[least, greatest]| least >= 5.0 && greatest <= 125.0) && columns.iter().any(has_sexes)
    }

    /// Whether it has every number from 1 to 12, and no other.
    pub fn looks_like_months(&self) -> bool {
        self.range() == Some([1.0, 12.0]) && self.tally.len() == 12
    }
}
