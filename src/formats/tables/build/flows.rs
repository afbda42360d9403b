//! Adds up the flows between the nodes, and what is left out.

use super::calendar::Calendar;
use super::list::{self, Dating};
use super::matrix;
use crate::error::Result;
use crate::formats::busiest;
use crate::formats::tables::thousands::Thousands;

use crate::formats::options::ReadOptions;
use crate::formats::reading::{Halt, Log};
use crate::formats::role::Role;
use crate::formats::saved_csv::FLOWS_OF_A_PERIOD;
use crate::formats::tables::find::Grid;
use crate::formats::tables::mapping::{Data, Entry, Mapping};
use crate::formats::tables::nodes::{Found, Matched, Nodes, PlaceStatus};

use crate::formats::tables::settle::period_name;
use crate::model::{Matrix, check_period_count};
use crate::text::counted;

pub(super) struct Sums<'n> {
    statuses: &'n [PlaceStatus],
    pub size: usize,
    /// The flows of each period, one matrix after the other.
    values: Vec<f64>,
    /// The period that flows are being added to.
    pub period: usize,
    pub thousands: Thousands,
    total: f64,
    /// The flow that is left out because an end is not among the busiest.
    less_busy: f64,
    /// The flow that is left out for any other reason.
    lost: f64,
}

/// An end of a flow.
#[derive(Clone, Copy)]
pub(super) struct End {
    /// `None` for an unknown label.
    place: Option<usize>,
    /// `None` also for a place that is left out.
    node: Option<usize>,
}

impl Sums<'_> {
    /// Gives the flow's place in the matrix, where it has one.
    pub fn add(&mut self, from: End, to: End, flow: f64) -> Option<usize> {
        self.total += flow;
        if let (Some(from), Some(to)) = (from.node, to.node) {
            self.values[(self.period * self.size + from) * self.size + to] += flow;
            return Some(from * self.size + to);
        }
        let is_only_less_busy = |end: End| {
            end.place.is_some_and(|place| matches!(self.statuses[place], PlaceStatus::Kept | PlaceStatus::NotBusiest))
        };
        if is_only_less_busy(from) && is_only_less_busy(to) {
            self.less_busy += flow;
        } else {
            self.lost += flow;
        }
        None
    }
}

fn ends(found: &Found, nodes: &Nodes) -> Vec<End> {
    found.iter().zip(nodes.of(found)).map(|(&place, node)| End { place, node }).collect()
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
    let mut sums = Sums {
        statuses: &nodes.statuses,
        size,
        values,
        period: 0,
        thousands: Thousands::new(options),
        total: 0.0,
        less_busy: 0.0,
        lost: 0.0,
    };
    let back =
        mapping.find(Role::Flows).and_then(Entry::list).and_then(|list| mapping.column_of(list, Role::ReturnFlows));
    add(flows, back, &mut dating, nodes, options, &mut sums, log)?;
    for entry in mapping.entries.iter().filter(|entry| entry.is(Role::AddedFlows)) {
        if !names.is_empty() {
            return Err(entry
                .sheet()
                .error("these flows have no dates, so they cannot be added to any one period")
                .into());
        }
        let added = matched_like(entry, flows, nodes, log)?;
        if let Some(unknown) = added.unknown_labels().first().filter(|_| !options.skip_unplaced) {
            return Err(unknown.unexpected(&nodes.places.expected()).into());
        }
        add(&added, None, &mut Dating::None, nodes, options, &mut sums, log)?;
    }
    for (entry, period) in later.into_iter().zip(1..) {
        sums.period = period;
        add(&matched_like(entry, flows, nodes, log)?, None, &mut Dating::None, nodes, options, &mut sums, log)?;
    }
    if options.whole_flows || !mapping.has(Role::Version) {
        sums.thousands.note(log);
    }
    if sums.lost > 0.0 {
        log.note(format!(
            "The places that are unknown or left out account for {} of the total flow.",
            busiest::share(sums.lost, sums.total)
        ));
    }
    let quiet = nodes.statuses.iter().filter(|&&status| status == PlaceStatus::NotBusiest).count();
    if quiet > 0 {
        busiest::note(size, size + quiet, &busiest::share(sums.less_busy, sums.total), log);
    }
    if names.len() < 2 {
        return Ok((names, vec![Matrix::new(size, sums.values)]));
    }
    Ok((names, sums.values.chunks((size * size).max(1)).map(|flows| Matrix::new(size, flows.to_vec())).collect()))
}

fn is_saved_period(mapping: &Mapping) -> bool {
    mapping.find(Role::Flows).is_some_and(|entry| entry.table.title.starts_with(FLOWS_OF_A_PERIOD))
}

/// Further flows: another matrix, or another column of the first list.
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
        _ => Err(entry.sheet().error("further flows must be a matrix, or a column beside the first flows").into()),
    }
}

/// `back` is the column of a list that has the flows in the other direction.
fn add(
    flows: &Matched,
    back: Option<usize>,
    dating: &mut Dating,
    nodes: &Nodes,
    options: &ReadOptions,
    sums: &mut Sums,
    log: &mut Log,
) -> Result<(), Halt> {
    match flows {
        Matched::Matrix { grid, rows, columns, .. } => Ok(add_matrix(grid, rows, columns, nodes, sums, log)?),
        Matched::List { census, found, column } => {
            list::add(census, &ends(found, nodes), [*column, back], dating, options, sums, log)
        }
    }
}

fn add_matrix(grid: &Grid, rows: &Found, columns: &Found, nodes: &Nodes, sums: &mut Sums, log: &mut Log) -> Result<()> {
    let [origins, destinations] = [rows, columns].map(|found| ends(found, nodes));
    let mut blanks = 0;
    matrix::read(grid, rows, columns, Role::Flows, log, |row, column, flow| {
        let flow = flow.map(|(cell, flow)| sums.thousands.read(cell, flow));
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
