//! The dates in a list of shipments, and the periods that they make.

use std::collections::{BTreeSet, HashMap};

use crate::formats::dates::has_month_first;
use crate::formats::dates::{Date, Unit, month_named, without_time};
use crate::formats::options::{ADD_UP, ReadOptions};
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::mapping::{List, Mapping};
use crate::formats::tables::nodes::{Census, Row};
use crate::formats::tables::profile::{Column, Kind, Meaning};
use crate::formats::words::{says, words};
use crate::model::check_period_count;
use crate::text::{counted, listed, percent, quoted};

/// A first or last period is incomplete where it lacks more than this share of its days, and also more than so many
/// days, and more than so many times the usual gap between two dates.
const MISSING_SHARE: f64 = 0.05;
const MISSING_DAYS: f64 = 4.0;
const MISSING_GAPS: f64 = 3.0;
/// Dates that span no more days than this are one year's, even where they cross New Year.
const DAYS_OF_A_YEAR: u32 = 366;
/// A question offers no more years than this, the latest first.
const MOST_YEARS: usize = 8;

/// Where a list has its dates, and those that have been met.
pub(super) struct Calendar<'p> {
    column: &'p Column,
    /// The place of that column, and of one with the month or the quarter where it has only the year.
    place: usize,
    part: Option<(usize, Unit)>,
    /// Reading a date is slow, and a long list has few different ones.
    known: HashMap<String, Option<Date>>,
}

/// The periods of a list.
pub(super) struct Periods<'p> {
    calendar: Calendar<'p>,
    unit: Unit,
    has_month_first: bool,
    first: u32,
    pub names: Vec<String>,
}

impl<'p> Calendar<'p> {
    /// The column that the user has named, or else the one with the finest dates.
    pub fn of<'a>(mapping: &Mapping<'a>, list: &List<'a>, columns: &'p [Column]) -> Option<Self> {
        let unit_of = |column: &Column| {
            let is_about_rows = !says(&words(&column.header), "birth* born founded built model");
            let units = column.examples.iter().take(20).filter_map(|text| Some(Date::parse(text)?.unit));
            let units: Vec<Unit> = units.collect();
            let has_dates = 2 * units.len() > column.examples.len().min(20);
            let is_meant = column.kind == Kind::Dates || column.meaning == Meaning::Calendar;
            units.into_iter().min().filter(|_| is_about_rows && has_dates && is_meant)
        };
        let is_free = |&place: &usize| mapping.column_of(list, Role::Flows) != Some(place);
        let dated = (0..columns.len()).filter(is_free).filter_map(|place| Some((unit_of(&columns[place])?, place)));
        let place = mapping.column_of(list, Role::Dates).or_else(|| Some(dated.min()?.1))?;
        let headed = |keys: &str| {
            columns.iter().position(|column| column.meaning == Meaning::Calendar && says(&words(&column.header), keys))
        };
        let month = headed("month mon mth monat mes mês mese mois ay maand").map(|place| (place, Unit::Month));
        let part = month.or(headed("quarter qtr quartal").map(|place| (place, Unit::Quarter)));
        let part = part.filter(|&(other, _)| other != place && unit_of(&columns[place]) == Some(Unit::Year));
        Some(Self { column: &columns[place], place, part, known: HashMap::new() })
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        [Some(self.place), self.part.map(|(place, _)| place)].into_iter().flatten()
    }

    /// Reads a row's date, and notes it.
    pub fn meet(&mut self, row: &Row) -> Option<Date> {
        let own = without_time(row.cell(self.place).text());
        let with_part = self.part.map(|(place, unit)| {
            let part = row.cell(place).text().to_lowercase();
            let digits = part.trim_start_matches('q');
            let number = month_named(&part).map_or(digits.into(), |month| month.to_string());
            format!("{own} {}{number}", if unit == Unit::Quarter { "q" } else { "" })
        });
        let text = with_part.as_deref().unwrap_or(own);
        match self.known.get(text) {
            Some(&date) => date,
            None => *self.known.entry(text.into()).or_insert(Date::parse(text)),
        }
    }

    fn has_month_first(&self) -> Option<bool> {
        has_month_first(&self.known)
    }

    /// Those that have been met, in their order. Where all fall on the first of a month, they stand for their months.
    fn dates(&self, has_month_first: bool) -> Vec<Date> {
        let read =
            self.known.values().flatten().map(|&date| if has_month_first { date.with_month_first() } else { date });
        let mut dates: Vec<Date> = read.filter(|date| date.is_valid()).collect::<BTreeSet<_>>().into_iter().collect();
        if dates.iter().all(|date| date.day == Some(1)) {
            dates.iter_mut().for_each(|date| date.day = None);
        }
        dates
    }

    /// After all rows have been added up: says, or asks, where they are those of several years.
    pub fn note_years(&self, place: &str, options: &ReadOptions, log: &mut Log) -> Result<(), Halt> {
        let dates = self.dates(self.has_month_first() == Some(true));
        let is_sure = self.has_month_first().is_some() || self.known.values().flatten().all(|date| !date.is_ambiguous);
        let span = dates.first().zip(dates.last()).filter(|_| is_sure);
        log.dates = span.map(|(first, last)| [first.in_words(), last.in_words()]);
        let [first, .., last] = dates[..] else { return Ok(()) };
        if last.days()[1].saturating_sub(first.days()[0]) <= DAYS_OF_A_YEAR {
            return Ok(());
        }
        let span = format!(
            "{} runs from {} to {}, but a hub's cost and capacity are for one period",
            quoted(&self.column.header),
            first.in_words(),
            last.in_words()
        );
        let by_year = Answer::PeriodBy(Unit::Year.name().into());
        if options.prefers_to_ask && options.period_by.is_none() {
            let years: BTreeSet<u32> = dates.iter().map(|date| date.year).collect();
            let one_year = |year: u32| Answer::Where(self.column.header.clone(), year.to_string());
            let single_years = years.into_iter().rev().take(MOST_YEARS).map(one_year);
            let answers = [by_year].into_iter().chain(single_years).chain([Answer::PeriodBy(ADD_UP.into())]);
            let question = "Do you want to plan over these years, take one of them, or add them all up?";
            return Err(Halt::ask(place, format!("The column {span}. {question}"), answers));
        }
        log.offer(format!("{place}: {span}. The flows of all these years were added up as if they were one."), by_year);
        Ok(())
    }

    /// Goes through all rows to find the periods.
    pub fn into_periods(
        mut self,
        unit: Unit,
        census: &Census,
        nodes: usize,
        log: &mut Log,
    ) -> Result<Periods<'p>, Halt> {
        census.rows.each(&self.columns().collect::<Vec<_>>(), |row| {
            if row.is_chosen && census.ends_of(row).is_some() {
                self.meet(row);
            }
            Ok(())
        })?;
        let sheet = census.rows.list.table.sheet();
        let (place, header) = (sheet.place(), quoted(&self.column.header));
        let order = self.has_month_first();
        if order.is_none() && unit != Unit::Year {
            log.note(format!(
                "{place}: the dates in {header} were read with the day first, so 3/4 is the third of April."
            ));
        }
        let dates = self.dates(order == Some(true));
        let (Some(&earliest), Some(&latest)) = (dates.first(), dates.last()) else {
            return Err(sheet.error(format!("found no dates in {header}; expected ones such as 2031-04-03")).into());
        };
        if let Some(coarse) = dates.iter().find(|date| date.unit > unit) {
            let cause =
                format!("{header} has {}, which does not say in which {} a row lies", coarse.in_words(), unit.name());
            return Err(sheet.error(cause).into());
        }
        let all = earliest.period(unit)..=latest.period(unit);
        check_period_count(all.clone().count(), nodes).map_err(|error| {
            let (from, to) = (earliest.in_words(), latest.in_words());
            sheet
                .error(format!("{header} runs from {from} to {to}, so {error}. Take longer periods, or only some rows"))
        })?;
        let names: Vec<String> = all.clone().map(|period| unit.name_of(period)).collect();
        let span = if let [first, .., last] = &names[..] { format!("{first} to {last}") } else { names.concat() };
        log.note(format!("{place}: the dates in {header} make {}: {span}.", counted(names.len(), "period")));
        let empty = all.clone().filter(|&period| dates.iter().all(|date| date.period(unit) != period));
        let empty: Vec<String> = empty.map(|period| unit.name_of(period)).collect();
        if !empty.is_empty() {
            log.note(format!("{place}: no row lies in {}, so there is no flow then.", listed(empty, "or")));
        }
        incomplete_periods(&dates, unit).into_iter().for_each(|note| log.note(format!("{place}: {note}")));
        Ok(Periods { first: *all.start(), calendar: self, unit, has_month_first: order == Some(true), names })
    }
}

/// A sentence for the first period, and one for the last, where the dates leave out a part of it.
fn incomplete_periods(dates: &[Date], unit: Unit) -> Vec<String> {
    let (first, last) = (dates[0], dates[dates.len() - 1]);
    let gaps = dates.windows(2).map(|pair| pair[1].days()[0].saturating_sub(pair[0].days()[1]));
    let usual_gap = f64::from(gaps.sum::<u32>()) / (dates.len() - 1).max(1) as f64;
    let sentence = |(which, verb, date, side): (&str, &str, Date, usize)| {
        let days = unit.days_of(date.period(unit));
        let missing = f64::from(days[side].abs_diff(date.days()[side]));
        let share = missing / f64::from(days[1] - days[0]);
        (share > MISSING_SHARE && missing > MISSING_DAYS.max(MISSING_GAPS * usual_gap)).then(|| {
            format!(
                "the {which} period, {}, looks incomplete. The dates {verb} with {}, so {} of it is missing, and its \
                 demand will seem too low.",
                unit.name_of(date.period(unit)),
                date.in_words(),
                percent(share, 0)
            )
        })
    };
    [("first", "begin", first, 0), ("last", "end", last, 1)].into_iter().filter_map(sentence).collect()
}

impl Periods<'_> {
    pub fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        self.calendar.columns()
    }

    /// The place of a row's period; `None` where it has no date.
    pub fn of(&mut self, row: &Row) -> Option<usize> {
        let date = self.calendar.meet(row)?;
        let date =
            Some(if self.has_month_first { date.with_month_first() } else { date }).filter(|date| date.is_valid())?;
        Some((date.period(self.unit) - self.first) as usize)
    }
}
