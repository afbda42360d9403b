//! Adds up the flows between the nodes, and what is left out.

use super::calendar::{Calendar, Periods};
use super::matrix;
use crate::error::Result;
use crate::formats::busiest;
use crate::formats::label::{is_error, is_missing, is_total};
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::saved_csv::FLOWS_OF_A_PERIOD;
use crate::formats::tables::find::Grid;
use crate::formats::tables::mapping::{Data, Entry, Mapping};
use crate::formats::tables::nodes::{Census, Fate, Found, Matched, Nodes};
use crate::formats::tables::profile::{Column, Kind, Meaning};
use crate::formats::tables::settle::period_name;
use crate::model::{Matrix, check_period_count};
use crate::text::{count, counted, quoted};

struct Sums<'n> {
    fates: &'n [Fate],
    size: usize,
    /// The flows of each period, one matrix after the other.
    values: Vec<f64>,
    /// The period that flows are being added to.
    period: usize,
    total: f64,
    /// The flow that is left out because an end is not among the busiest.
    quiet: f64,
    /// The flow that is left out for any other reason.
    lost: f64,
}

/// An end of a flow.
#[derive(Clone, Copy)]
struct End {
    /// `None` for an unknown label.
    place: Option<usize>,
    /// `None` also for a place that is left out.
    node: Option<usize>,
}

impl Sums<'_> {
    /// Gives the flow's place in the matrix, where it has one.
    fn add(&mut self, from: End, to: End, flow: f64) -> Option<usize> {
        self.total += flow;
        if let (Some(from), Some(to)) = (from.node, to.node) {
            self.values[(self.period * self.size + from) * self.size + to] += flow;
            return Some(from * self.size + to);
        }
        let is_only_quiet =
            |end: End| end.place.is_some_and(|place| matches!(self.fates[place], Fate::Kept | Fate::Quiet));
        if is_only_quiet(from) && is_only_quiet(to) {
            self.quiet += flow;
        } else {
            self.lost += flow;
        }
        None
    }
}

fn ends(found: &Found, nodes: &Nodes) -> Vec<End> {
    found.iter().zip(nodes.of(found)).map(|(&place, node)| End { place, node }).collect()
}

/// What a list's dates are used for.
enum Dating<'p> {
    None,
    /// To see whether it spans several years.
    Watched(Calendar<'p>),
    Periods(Periods<'p>),
}

/// The names of the periods, which are none for an ordinary instance, and the flows of each.
pub(super) fn of_periods<'m, 'a>(
    flows: &Matched<'m, 'a>,
    mapping: &'m Mapping<'a>,
    nodes: &Nodes<'m, 'a>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Vec<String>, Vec<Matrix>), Halt> {
    let size = nodes.size();
    let mut later: Vec<&Entry> = mapping.entries.iter().filter(|entry| entry.is(Role::LaterFlows)).collect();
    if !mapping.has(Role::Version) {
        later.sort_by_key(|entry| period_name(entry).parse::<u32>().ok());
    }
    let first = mapping
        .find(Role::Flows)
        .filter(|_| !later.is_empty() || mapping.has(Role::Version) && is_saved_period(mapping));
    let mut names: Vec<String> = first.into_iter().chain(later.iter().copied()).map(period_name).collect();
    let mut dating = Dating::None;
    if let Matched::List { census, .. } = flows
        && let Some(calendar) =
            Calendar::of(mapping, census.rows.list, &census.rows.list.profile.columns).filter(|_| later.is_empty())
    {
        dating = match options.period_unit() {
            Some(unit) => Dating::Periods(calendar.into_periods(unit, census, size, log)?),
            None => Dating::Watched(calendar),
        };
    }
    if let Dating::Periods(periods) = &dating {
        names.clone_from(&periods.names);
    }
    check_period_count(names.len().max(1), size)?;
    let values = vec![0.0; names.len().max(1) * size * size];
    let mut sums = Sums { fates: &nodes.fates, size, values, period: 0, total: 0.0, quiet: 0.0, lost: 0.0 };
    add(flows, &mut dating, nodes, options, &mut sums, log)?;
    for (entry, period) in later.into_iter().zip(1..) {
        sums.period = period;
        add(&matched_like(entry, flows, nodes, log)?, &mut Dating::None, nodes, options, &mut sums, log)?;
    }
    if sums.lost > 0.0 {
        log.note(format!(
            "The places that are unknown or left out account for {} of the total flow.",
            busiest::share(sums.lost, sums.total)
        ));
    }
    let quiet = nodes.fates.iter().filter(|&&fate| fate == Fate::Quiet).count();
    if quiet > 0 {
        busiest::note(size, size + quiet, &busiest::share(sums.quiet, sums.total), log);
    }
    if names.len() < 2 {
        return Ok((names, vec![Matrix::new(size, sums.values)]));
    }
    Ok((names, sums.values.chunks((size * size).max(1)).map(|flows| Matrix::new(size, flows.to_vec())).collect()))
}

fn is_saved_period(mapping: &Mapping) -> bool {
    mapping.find(Role::Flows).is_some_and(|entry| entry.table.title.starts_with(FLOWS_OF_A_PERIOD))
}

/// The flows of a later period: another matrix, or another column of the first period's list.
fn matched_like<'m, 'a>(
    entry: &'m Entry<'a>,
    first: &Matched<'m, 'a>,
    nodes: &Nodes<'m, 'a>,
    log: &mut Log,
) -> Result<Matched<'m, 'a>, Halt> {
    match (&entry.data, first) {
        (Data::Matrix(grid), _) => Matched::matrix(grid, &nodes.places, log),
        (Data::Column(list, column), Matched::List { census, found, .. }) if list.table.is(census.rows.list.table) => {
            Ok(Matched::List { census: census.clone(), found: found.clone(), column: Some(*column) })
        }
        _ => Err(entry
            .sheet()
            .error("the flows of a later period must be a matrix, or a column beside those of the first")
            .into()),
    }
}

fn add(
    flows: &Matched,
    dating: &mut Dating,
    nodes: &Nodes,
    options: &ReadOptions,
    sums: &mut Sums,
    log: &mut Log,
) -> Result<(), Halt> {
    match flows {
        Matched::Matrix { grid, rows, columns, .. } => Ok(add_matrix(grid, rows, columns, nodes, sums, log)?),
        Matched::List { census, found, column } => {
            add_list(census, &ends(found, nodes), *column, dating, options, sums, log)
        }
    }
}

fn add_matrix(grid: &Grid, rows: &Found, columns: &Found, nodes: &Nodes, sums: &mut Sums, log: &mut Log) -> Result<()> {
    let [origins, destinations] = [rows, columns].map(|found| ends(found, nodes));
    let mut blanks = 0;
    matrix::read(grid, rows, columns, Role::Flows, log, |row, column, flow| {
        blanks += usize::from(flow.is_none() && rows[row] != columns[column]);
        sums.add(origins[row], destinations[column], flow.unwrap_or(0.0));
    })?;
    let place = grid.block.sheet.place();
    if blanks > 0 {
        log.note(format!("{place}: Hublab read {} among the flows as 0.", counted(blanks, "empty cell")));
    }
    for (own, others, line, verb) in [(rows, columns, "row", "sends"), (columns, rows, "column", "receives")] {
        if let Some(&lacking) = others.iter().flatten().find(|&&other| !own.contains(&Some(other))) {
            log.note(format!(
                "{place}: a place that has no {line} in the matrix, such as {}, {verb} nothing.",
                nodes.places.describe(lacking)
            ));
        }
    }
    Ok(())
}

fn add_list(
    census: &Census,
    ends: &[End],
    column: Option<usize>,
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
    let mut wanted = Vec::from_iter(column);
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
                    let cell = row.cell(wanted[column.iter().len()]);
                    undated += 1;
                    first_undated.get_or_insert_with(|| (cell.place(), quoted(cell.text())));
                    return Ok(());
                }
            },
        }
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
                    return Ok(());
                }
                flow => flow?,
            },
        };
        if let Some(pair) = sums.add(ends[from], ends[to], flow) {
            is_listed[pair] = true;
            rows += 1;
        }
        Ok(())
    })?;
    let place = census.rows.list.table.sheet().place();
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
        log.note(format!("{place}: {unlisted}. Each row gives the flow in one direction only."));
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
