//! Adds up the flows between the nodes, and what is left out.

use super::matrix;
use crate::error::Result;
use crate::formats::busiest;
use crate::formats::label::{is_error, is_missing, is_total};
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::find::Grid;
use crate::formats::tables::nodes::{Census, Fate, Found, Matched, Nodes};
use crate::formats::tables::profile::{Column, Kind, Meaning};
use crate::model::Matrix;
use crate::text::{count, counted, quoted};

struct Sums<'n> {
    fates: &'n [Fate],
    size: usize,
    values: Vec<f64>,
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
            self.values[from * self.size + to] += flow;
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

pub(super) fn read(flows: &Matched, nodes: &Nodes, options: &ReadOptions, log: &mut Log) -> Result<Matrix, Halt> {
    let size = nodes.size();
    let mut sums =
        Sums { fates: &nodes.fates, size, values: vec![0.0; size * size], total: 0.0, quiet: 0.0, lost: 0.0 };
    match flows {
        Matched::Matrix { grid, rows, columns, .. } => add_matrix(grid, rows, columns, nodes, &mut sums, log)?,
        Matched::List { census, found, column } => {
            add_list(census, &ends(found, nodes), *column, options, &mut sums, log)?
        }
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
    Ok(Matrix::new(size, sums.values))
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
    options: &ReadOptions,
    sums: &mut Sums,
    log: &mut Log,
) -> Result<(), Halt> {
    let mut is_listed = vec![false; sums.values.len()];
    let mut rows = 0;
    let mut blanks = 0;
    let mut negatives = 0;
    let mut first_negative = None;
    census.rows.each(column.as_slice(), |row| {
        let Some([from, to]) = census.ends_of(row).filter(|_| row.is_chosen) else { return Ok(()) };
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
    let pairs = is_listed.iter().filter(|&&is_listed| is_listed).count();
    if rows > pairs {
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
