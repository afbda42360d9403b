//! Adds up the rows of a list of flows.

use super::calendar::{Calendar, Periods};
use super::flows::{End, Sums};
use crate::formats::label::{is_error, is_missing, is_total};
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::tables::nodes::Census;
use crate::formats::tables::profile::{Column, Kind, Meaning};
use crate::text::{count, counted, quoted};

/// What a list's dates are used for.
pub(super) enum Dating<'p> {
    None,
    /// To see whether it spans several years.
    Watched(Calendar<'p>),
    Periods(Periods<'p>),
}

/// `columns` has that of the flows, and that of the flows back. Without the first, each row counts 1.
pub(super) fn add(
    census: &Census,
    ends: &[End],
    [column, back]: [Option<usize>; 2],
    dating: &mut Dating,
    options: &ReadOptions,
    sums: &mut Sums,
    log: &mut Log,
) -> Result<(), Halt> {
    let mut is_listed = vec![false; sums.size * sums.size];
    let mut rows = 0;
    let mut blanks = 0;
    let mut negatives = 0;
    let mut first_negative = None;
    let mut undated = 0;
    let mut first_undated = None;
    let mut wanted = Vec::from_iter(column.into_iter().chain(back));
    let first_of_dates = wanted.len();
    match dating {
        Dating::None => {}
        Dating::Watched(calendar) => wanted.extend(calendar.columns()),
        Dating::Periods(periods) => wanted.extend(periods.columns()),
    }
    census.rows.each(&wanted, |row| {
        let Some([from, to]) = census.ends_of(row).filter(|_| row.is_chosen) else { return Ok(()) };
        match dating {
            Dating::None => {}
            Dating::Watched(calendar) => drop(calendar.meet(row)),
            Dating::Periods(periods) => match periods.of(row) {
                Some(period) => sums.period = period,
                None => {
                    let cell = row.cell(wanted[first_of_dates]);
                    undated += 1;
                    first_undated.get_or_insert_with(|| (cell.place(), quoted(cell.text())));
                    return Ok(());
                }
            },
        }
        let directions = [(column, [from, to])].into_iter().chain(back.map(|back| (Some(back), [to, from])));
        for (column, [from, to]) in directions {
            let flow = match column.map(|column| row.cell(column)) {
                None => 1.0,
                // A lookup that failed does not say that there is no flow.
                Some(cell) if is_missing(cell.text()) && !is_error(cell.text()) => {
                    blanks += 1;
                    0.0
                }
                Some(cell) => match cell.amount("a flow") {
                    Err(_) if cell.number().is_some_and(|flow| flow < 0.0) => {
                        negatives += 1;
                        first_negative.get_or_insert_with(|| (cell.place(), quoted(cell.text())));
                        continue;
                    }
                    flow => sums.thousands.read(cell, flow?),
                },
            };
            if let Some(pair) = sums.add(ends[from], ends[to], flow) {
                is_listed[pair] = true;
                rows += 1;
            }
        }
        Ok(())
    })?;
    let place = census.rows.source();
    if let Some((cell, found)) = first_negative {
        let rows = counted(negatives, "row");
        if !options.skip_negative {
            let text = format!("found {found}, but a flow must be 0 or more. The flow is negative in {rows}.");
            return Err(Halt::ask(&cell, text, [Answer::SkipNegative]));
        }
        log.note(format!("{place}: Hublab left out {rows} with a negative flow."));
    }
    if let Some((cell, found)) = first_undated {
        let rows = counted(undated, "row");
        if !options.skip_unplaced {
            let text = format!("found {found}, but expected a date such as 2031-04-03. There is no date in {rows}.");
            return Err(Halt::ask(&cell, text, [Answer::SkipUnplaced]));
        }
        log.note(format!("{place}: Hublab left out {rows} without a date."));
    }
    if let Dating::Watched(calendar) = dating {
        calendar.note_years(&place, options, log)?;
    }
    let pairs = is_listed.iter().filter(|&&is_listed| is_listed).count();
    if rows > pairs && !matches!(dating, Dating::Periods(_)) {
        let text = format!(
            "{place}: rows with the same origin and destination were added up, so {} became {}.",
            counted(rows, "row"),
            counted(pairs, "pair")
        );
        let period = period(census).filter(|_| census.rows.conditions.is_empty());
        let one_period =
            period.and_then(|column| Some(Answer::Where(column.header.clone(), column.examples.iter().max()?.clone())));
        log.offer(text, one_period);
    }
    if blanks > 0 {
        log.note(format!("{place}: Hublab read {} among the flows as 0.", counted(blanks, "empty cell")));
    }
    let unlisted =
        (0..is_listed.len()).filter(|pair| !is_listed[*pair] && pair / sums.size != pair % sums.size).count();
    if unlisted > 0 {
        let all = count(sums.size * (sums.size - 1));
        let unlisted = format!("no flow is listed for {} of the {all} pairs, so their flow is 0", count(unlisted));
        let direction = if back.is_some() { "" } else { " Each row gives the flow in one direction only." };
        log.note(format!("{place}: {unlisted}.{direction}"));
    }
    note_sums_among_values(census, log);
    Ok(())
}

/// A column of years, of which the user may want one.
fn period<'c>(census: &'c Census) -> Option<&'c Column> {
    let has_years = |column: &&Column| {
        column.meaning == Meaning::Calendar
            && column.kind == Kind::WholeNumbers
            && column.tally.len() > 1
            && column.examples.iter().all(|year| year.len() == 4)
    };
    census.rows.list.profile.columns.iter().find(has_years)
}

/// Statistical offices list each kind of flow, and then their sum as one more kind.
fn note_sums_among_values(census: &Census, log: &mut Log) {
    let rows = &census.rows;
    let is_free = |place: usize| {
        rows.ends.iter().all(|end| end.label != place) && rows.conditions.iter().all(|(own, _)| *own != place)
    };
    for (place, column) in rows.list.profile.columns.iter().enumerate() {
        if is_free(place)
            && column.tally.len() > 1
            && let Some(sum) = column.examples.iter().find(|value| is_total(value))
            && rows.list.has_repeats()
        {
            let text = format!(
                "{} is {} in some rows. If those rows are totals of the others, the flows are counted twice.",
                quoted(&column.header),
                quoted(sum)
            );
            log.offer(text, Answer::Where(column.header.clone(), sum.clone()));
        }
    }
}
