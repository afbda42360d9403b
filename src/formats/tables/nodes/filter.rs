//! Keeps only the rows with certain values.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::formats::cells::Cell;
use crate::formats::dates::Date;
use crate::formats::dates::without_time;
use crate::formats::label::key;
use crate::formats::tables::find::Table;
use crate::formats::tables::mapping::{Data, Entry, Mapping};
use crate::formats::tables::profile::is_date;
use crate::formats::tables::profile::{Kind, Meaning};
use crate::text::{listed, quoted};

/// The values of which a row must have one in a column.
pub(crate) struct Condition<'m, 'a> {
    pub column: &'m Entry<'a>,
    /// As the user wrote them.
    values: Vec<String>,
    keys: Vec<String>,
    /// Where it is a column of dates, the days that the values stand for: the first of each span, and the one after its last.
    spans: Vec<[u32; 2]>,
    /// Reading a date is slow, and a long list has few different ones.
    verdicts: RefCell<HashMap<String, bool>>,
}

impl Condition<'_, '_> {
    pub fn accepts(&self, cell: &Cell) -> bool {
        self.keys.contains(&key(&cell.label()))
            || self.values.iter().any(|value| value == cell.text() || is_in_period(cell.text(), value))
            || self.is_in_a_span(without_time(cell.text()))
    }

    fn has_month_first(&self) -> bool {
        self.column.column().is_some_and(|column| column.has_month_first == Some(true))
    }

    fn days_of(&self, text: &str) -> Option<[u32; 2]> {
        let date = Date::parse(text).map(|date| if self.has_month_first() { date.with_month_first() } else { date });
        Some(date.filter(|date| date.is_valid())?.days())
    }

    fn is_in_a_span(&self, text: &str) -> bool {
        if self.spans.is_empty() {
            return false;
        }
        if let Some(&verdict) = self.verdicts.borrow().get(text) {
            return verdict;
        }
        let verdict = self
            .days_of(text)
            .is_some_and(|[first, end]| self.spans.iter().any(|span| span[0] <= first && end <= span[1]));
        self.verdicts.borrow_mut().insert(text.into(), verdict);
        verdict
    }

    /// A value for dates may be a day, a month, a quarter or a year, or two of those with `..` between them.
    fn add(&mut self, value: &str) {
        self.values.push(value.into());
        self.keys.push(key(value));
        let has_dates = self
            .column
            .column()
            .is_some_and(|column| column.kind == Kind::Dates || column.meaning == Meaning::Calendar);
        let (from, to) = value.split_once("..").unwrap_or((value, value));
        let span = self.days_of(from).zip(self.days_of(to)).filter(|_| has_dates);
        self.spans.extend(span.map(|(from, to)| [from[0], to[1]]));
    }

    /// Says so where the rows were chosen by dates that could be read in two ways.
    pub fn note_on_dates(&self) -> Option<String> {
        let is_open = |text: &String| Date::parse(text).is_some_and(|date| date.is_ambiguous);
        let column = self
            .column
            .column()
            .filter(|column| column.has_month_first.is_none() && column.examples.iter().any(is_open))?;
        let is_within_a_year = |&[first, end]: &[u32; 2]| (end - first.min(end)) % 365 != 0;
        self.spans.iter().any(is_within_a_year).then(|| {
            format!(
                "The dates in {} were read with the day first, so 3/4 is the third of April.",
                quoted(&column.header)
            )
        })
    }

    pub fn in_words(&self) -> String {
        format!("{} is {}", quoted(&self.column.header), listed(self.values.iter().map(|value| quoted(value)), "or"))
    }
}

/// Whether a date lies in a year such as `2031`, or in a month or on a day such as `2031-03` where it is written so.
fn is_in_period(date: &str, period: &str) -> bool {
    let starts_so = date.strip_prefix(period).is_some_and(|rest| rest.starts_with(['-', ' ', 'T']));
    let has_that_year = || period.len() == 4 && date.split(['-', '/', '.', ' ']).take(3).any(|part| part == period);
    period.len() >= 4 && (starts_so || has_that_year()) && is_date(date)
}

/// The conditions on each of some tables. A column is looked for in the lists first, and then among the places.
pub(super) fn conditions<'m, 'a>(
    mapping: &'m Mapping<'a>,
    tables: &[&Table<'a>],
    filters: &[String],
    place: &str,
) -> Result<Vec<Condition<'m, 'a>>> {
    let is_column = |entry: &&Entry| {
        matches!(entry.data, Data::Column(..) | Data::Values(_)) && tables.iter().any(|table| table.is(entry.table))
    };
    let columns = || mapping.entries.iter().filter(is_column);
    let mut conditions: Vec<Condition> = Vec::new();
    for filter in filters {
        // A header may have an equals sign in it, and so may a value.
        let mut splits = filter.match_indices('=').map(|(at, _)| (filter[..at].trim(), filter[at + 1..].trim()));
        let Some((name, value)) = splits.find(|(name, _)| columns().any(|column| column.is_called(name))) else {
            let name = quoted(filter.split('=').next().unwrap_or_default());
            let headers = listed(columns().take(40).map(|column| quoted(&column.header)), "and");
            let others = if headers.is_empty() {
                "These files have no rows that can be filtered".into()
            } else {
                format!("The columns are {headers}")
            };
            return Err(Error::file(place, format!("there is no column {name} to filter the rows by. {others}")));
        };
        let is_in_a_list = columns().any(|column| column.is_called(name) && column.list().is_some());
        for column in columns().filter(|column| column.is_called(name) && column.list().is_some() == is_in_a_list) {
            match conditions.iter_mut().find(|condition| std::ptr::eq(condition.column, column)) {
                Some(condition) => condition.add(value),
                None => {
                    let mut condition = Condition {
                        column,
                        values: Vec::new(),
                        keys: Vec::new(),
                        spans: Vec::new(),
                        verdicts: RefCell::default(),
                    };
                    condition.add(value);
                    conditions.push(condition);
                }
            }
        }
    }
    Ok(conditions)
}

/// Says that no row of a table meets the conditions.
pub(super) fn nothing_left(conditions: &[&Condition]) -> Error {
    let column = conditions[0].column;
    let examples = column.column().filter(|_| conditions.len() == 1).map(|column| {
        format!(
            ". That column has values such as {}",
            listed(column.examples.iter().take(5).map(|value| quoted(value)), "and")
        )
    });
    let wanted = listed(conditions.iter().map(|condition| condition.in_words()), "and");
    column.sheet().error(format!("there is no row in which {wanted}{}", examples.unwrap_or_default()))
}
