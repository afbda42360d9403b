//! Finds the columns or the matrices that each hold the flows of one period, and the columns about time in a table of
//! places.

use crate::formats::dates::{Unit, year_in};
use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Log};
use crate::formats::role::Role;
use crate::formats::saved_csv::FLOWS_OF_A_PERIOD;
use crate::formats::tables::mapping::{Entry, Mapping};
use crate::formats::words::{says, words};
use crate::text::{listed, quoted};

/// The year in an entry's header, or else in the name of its matrix, with the other words there.
fn year_of(entry: &Entry) -> Option<(u32, Vec<String>)> {
    match (entry.column(), entry.grid()) {
        (Some(column), _) if column.has_header => year_in(&column.header),
        (_, Some(_)) => [entry.table.title.as_str(), entry.sheet().home()].into_iter().find_map(year_in),
        _ => None,
    }
}

/// In a file that Hublab wrote, the name in a matrix's title.
fn saved_name<'e>(entry: &'e Entry) -> Option<&'e str> {
    entry.grid().and(entry.table.title.strip_prefix(FLOWS_OF_A_PERIOD))
}

/// What the period is called whose flows an entry holds.
pub(crate) fn period_name(entry: &Entry) -> String {
    let year = || year_of(entry).map(|(year, _)| year.to_string());
    let own = if entry.header.is_empty() { &entry.table.name } else { &entry.header };
    saved_name(entry).map(String::from).or_else(year).unwrap_or_else(|| own.clone())
}

/// The entries that could be flows, and whose names differ only in their year, with the earliest first. Those that
/// are said to be flows come before others.
pub(super) fn yearly(mapping: &Mapping) -> Vec<usize> {
    let entries = &mapping.entries;
    let mut dated =
        mapping.such_that(|entry| entry.role.is_none_or(|role| role == Role::Flows) && year_of(entry).is_some());
    dated.sort_by_key(|&index| year_of(&entries[index]));
    let claim = |&index: &usize| {
        (entries[index].basis == Basis::Given, entries[index].is(Role::Flows), std::cmp::Reverse(index))
    };
    let Some(leader) = dated.iter().copied().max_by_key(claim).map(|index| &entries[index]) else { return Vec::new() };
    let kind = |entry: &Entry| (year_of(entry).map(|(_, words)| words), entry.list().map(|_| entry.table.name.clone()));
    dated.retain(|&index| kind(&entries[index]) == kind(leader));
    dated.dedup_by_key(|&mut index| year_of(&entries[index]));
    if dated.len() > 1 { dated } else { Vec::new() }
}

/// The answer that makes periods of such entries, where there are any.
pub(super) fn offer(mapping: &Mapping) -> Option<Answer> {
    (!yearly(mapping).is_empty()).then(|| Answer::PeriodBy(Unit::Year.name().into()))
}

/// Gives the flows of the first period their usual role, and the others that of later flows.
pub(super) fn take(mapping: &mut Mapping, options: &ReadOptions, log: &mut Log) {
    let periods = match options.period_unit() {
        _ if mapping.has(Role::Version) => mapping.such_that(|entry| saved_name(entry).is_some()),
        Some(Unit::Year) => {
            // Choosing one year's column has set those of the other years to be ignored, so they are reopened.
            let given = mapping.entries.iter().find(|entry| entry.is(Role::Flows) && entry.basis == Basis::Given);
            let words_of = |entry: &Entry| year_of(entry).map(|(_, words)| words);
            let (is_given, wanted) = (given.is_some(), given.and_then(words_of));
            let is_another_year =
                |entry: &Entry| entry.is(Role::Ignore) && entry.basis != Basis::Given && words_of(entry) == wanted;
            for index in mapping.such_that(|entry| wanted.is_some() && is_another_year(entry)) {
                mapping.entries[index].role = None;
            }
            if is_given && wanted.is_none() { Vec::new() } else { yearly(mapping) }
        }
        _ => Vec::new(),
    };
    let Some((&first, later)) = periods.split_first() else { return };
    note_other_flows(mapping, &periods, options, log);
    mapping.ignore(mapping.such_that(|entry| entry.is(Role::Flows)));
    mapping.entries[first].set(Role::Flows, Basis::Named);
    later.iter().for_each(|&index| mapping.entries[index].set(Role::LaterFlows, Basis::Named));
}

/// Says which flows belong to none of the periods. Another list may be added to theirs.
fn note_other_flows(mapping: &Mapping, periods: &[usize], options: &ReadOptions, log: &mut Log) {
    let first = &mapping.entries[periods[0]];
    let can_be_added = |entry: &Entry| first.list().and(entry.list()).is_some() && !entry.table.is(first.table);
    let others = mapping.such_that(|entry| entry.is(Role::Flows) && !(options.add_up && can_be_added(entry)));
    let others: Vec<&Entry> =
        others.iter().filter(|index| !periods.contains(index)).map(|&index| &mapping.entries[index]).collect();
    if !others.is_empty() {
        let names = listed(others.iter().map(|entry| quoted(&entry.name)), "and");
        let text = format!("The periods begin with {}, and do not use the flows in {names}.", quoted(&first.name));
        log.offer(text, others.iter().any(|entry| can_be_added(entry)).then_some(Answer::AddUp));
    }
}

/// The literature also calls a hub's cost in each period its opening cost. So such a column holds what is paid once
/// only beside another with the hub costs, or with the closing costs.
pub(super) fn take_costs_of_change(mapping: &mut Mapping, log: &mut Log) {
    let headed = |keys: &str, roles: &[Role]| {
        let is_about_it =
            |entry: &Entry| says(&words(&entry.header), keys) && entry.values().is_some_and(|line| !line.is_text());
        mapping.such_that(|entry| {
            is_about_it(entry) && entry.basis != Basis::Given && roles.iter().any(|&role| entry.is(role))
        })
    };
    let opening = headed("opening open", &[Role::HubCosts, Role::Ignore]);
    let closing = headed("closing closure close", &[Role::HubCosts, Role::Ignore]);
    let growth = headed("growth wachstum crecimiento croissance", &[Role::Weights, Role::Ignore]);
    let is_a_cost = |index: &&usize| says(&words(&mapping.entries[**index].header), crate::formats::words::COST);
    let [opening, closing] = [opening, closing].map(|found| found.iter().find(is_a_cost).copied());
    let hub_costs = mapping.such_that(|entry| entry.is(Role::HubCosts));
    let has_other_costs = hub_costs.iter().any(|&index| ![opening, closing].contains(&Some(index)));
    let are_hub_costs_given = hub_costs.iter().any(|&index| mapping.entries[index].basis == Basis::Given);
    let costs = [
        (opening, Role::OpeningCosts, has_other_costs || closing.is_some() || mapping.has(Role::Version)),
        (closing, Role::ClosingCosts, true),
    ];
    for (index, role, is_paid_once) in costs {
        let Some(index) = index.filter(|_| !mapping.has(role)) else { continue };
        let name = mapping.entries[index].name.clone();
        if are_hub_costs_given {
            log.offer(
                format!("“{name}” is not used, since another column was chosen for the hub costs."),
                Answer::Role(name, role),
            );
        } else if is_paid_once {
            mapping.entries[index].set(role, Basis::Named);
        } else {
            log.offer(format!("“{name}” was read as what a hub costs in every period."), Answer::Role(name, role));
        }
    }
    if let Some(&index) = growth.first().filter(|_| !mapping.has(Role::Growth)) {
        mapping.entries[index].set(Role::Growth, Basis::Named);
    }
}
