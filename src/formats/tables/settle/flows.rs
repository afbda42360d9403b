//! Finds the flows where no name says that it holds them: in a quantity, in a matrix, or in the rows of a log.

use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::find::Grid;
use crate::formats::tables::mapping::{Data, Entry, Mapping, ROWS};
use crate::formats::tables::profile::Meaning;
use crate::text::{listed, quoted};

/// A column of a log with no more values than this may hold the kind of each row, and not its size.
const MOST_CODES: usize = 4;

pub(super) fn is_quantity(entry: &Entry) -> bool {
    entry.column().is_some_and(|column| column.meaning == Meaning::Quantity)
}

fn is_money(entry: &Entry) -> bool {
    entry.column().is_some_and(|column| column.meaning == Meaning::Money)
}

fn is_in_log(entry: &Entry) -> bool {
    entry.list().is_some_and(|list| list.has_repeats())
}

/// A matrix or a column of a list whose role is open.
pub(super) fn is_open(entry: &Entry) -> bool {
    entry.role.is_none() && entry.allows(Role::Distances) && !matches!(entry.data, Data::Broken(_))
}

pub(super) fn looks_like_distances(entry: &Entry) -> bool {
    entry.grid().is_some_and(Grid::looks_like_distances)
}

/// The counts of rows in the lists that could be logs: those that are not just lists of distances.
fn row_counts(mapping: &Mapping) -> Vec<usize> {
    mapping.such_that(|entry| {
        let Data::RowCount(list) = &entry.data else { return false };
        let gives_distances = mapping.in_table(list.table).any(|other| other.is(Role::Distances));
        let is_left_out = mapping.has_positions() && mapping.in_table(list.table).all(|other| other.is(Role::Ignore));
        entry.basis != Basis::Given
            && !is_left_out
            && (list.has_repeats() || !gives_distances || list.table.hint == Some(Role::Flows))
    })
}

fn answer(mapping: &Mapping, index: usize) -> Answer {
    let entry = &mapping.entries[index];
    match entry.data {
        Data::RowCount(_) if mapping.such_that(|other| other.is_called(ROWS)).len() == 1 => {
            Answer::CountRows(ROWS.into())
        }
        Data::RowCount(_) => Answer::CountRows(entry.name.clone()),
        _ => Answer::Role(entry.name.clone(), Role::Flows),
    }
}

/// Gives the role to every table that has a claim to it by its name, so that the user can pick among the networks.
pub(super) fn take_named_tables(mapping: &mut Mapping) {
    let flows_are_given = mapping.entries.iter().any(|entry| entry.is(Role::Flows) && entry.basis == Basis::Given);
    if flows_are_given {
        return;
    }
    let is_open_quantity = |entry: &Entry| is_open(entry) && is_quantity(entry);
    let has_a_claim = |entry: &Entry| {
        let in_table = || mapping.entries.iter().filter(|other| other.table.is(entry.table));
        entry.table.hint == Some(Role::Flows)
            && is_open_quantity(entry)
            && in_table().filter(|other| is_open_quantity(other)).count() == 1
            && !in_table().any(|other| other.is(Role::Flows))
    };
    for index in mapping.such_that(has_a_claim) {
        mapping.entries[index].set(Role::Flows, Basis::Named);
    }
}

pub(super) fn guess(mapping: &mut Mapping, place: &str, options: &ReadOptions, log: &mut Log) -> Result<(), Halt> {
    if mapping.has(Role::Flows) {
        return Ok(());
    }
    // A fare on each row of a log does not say how much travels.
    let open = mapping.such_that(|entry| is_open(entry) && !(is_money(entry) && is_in_log(entry)));
    let row_counts = row_counts(mapping);
    let entries = &mapping.entries;
    let among_open =
        |test: &dyn Fn(&Entry) -> bool| open.iter().copied().filter(|&index| test(&entries[index])).collect::<Vec<_>>();
    let tiers = [
        among_open(&is_quantity),
        among_open(&|entry| entry.table.hint == Some(Role::Flows) && !is_money(entry)),
        among_open(&|entry| !is_money(entry) && (!looks_like_distances(entry) || mapping.distances().is_some())),
        among_open(&is_money),
        if options.gravity { Vec::new() } else { row_counts.clone() },
    ];
    let likeliest = tiers.into_iter().find(|tier| !tier.is_empty()).unwrap_or_default();
    match likeliest[..] {
        [only]
            if is_safe(mapping, &entries[only], open.len())
                && !(options.prefers_to_ask && is_a_mere_guess(&entries[only])) =>
        {
            let entry = &entries[only];
            if matches!(entry.data, Data::RowCount(_)) {
                note_row_count(mapping, only, log);
            } else if !is_quantity(entry) || open.len() > 1 {
                let text =
                    format!("No table or column is labelled as the flows, so “{}” was used for them.", entry.name);
                let own_rows = row_counts.iter().find(|&&rows| entries[rows].table.is(entry.table));
                log.offer(text, own_rows.map(|&rows| answer(mapping, rows)));
            }
            mapping.entries[only].set(Role::Flows, Basis::Guessed);
            Ok(())
        }
        [] if open.is_empty() => Ok(()),
        _ => {
            let mut answers: Vec<Answer> =
                open.iter().chain(&row_counts).map(|&index| answer(mapping, index)).collect();
            if let [only] = open[..] {
                answers.push(Answer::Role(entries[only].name.clone(), Role::Distances));
            }
            answers.extend(super::periods::offer(mapping));
            answers.splice(0..0, super::adding::offer(mapping));
            let first = &entries[*open.first().unwrap_or_else(|| &likeliest[0])];
            let is_one_list = first.list().is_some()
                && open.iter().chain(&row_counts).all(|&index| entries[index].table.is(first.table));
            Err(if is_one_list {
                Halt::ask(
                    &first.sheet().place(),
                    "Which column says how much is carried? No column is labelled as the flow.",
                    answers,
                )
            } else {
                Halt::ask(place, "Which table or column holds the flows? The files do not say.", answers)
            })
        }
    }
}

/// In a log, a number under an unknown header may say how much travels, or anything else about its row.
fn is_a_mere_guess(entry: &Entry) -> bool {
    is_in_log(entry) && entry.column().is_some_and(|column| column.meaning != Meaning::Quantity && column.has_header)
}

/// Whether no other reading is about as likely as that this is the flows.
fn is_safe(mapping: &Mapping, entry: &Entry, open: usize) -> bool {
    let has_distances = mapping.distances().is_some() || mapping.has_positions() || open > 1;
    let Some(column) = entry.column() else { return has_distances || entry.list().is_some() };
    let is_called_flows = entry.table.hint == Some(Role::Flows);
    let looks_like_codes = is_in_log(entry) && column.tally.len() <= MOST_CODES && column.filled() > 3 * MOST_CODES;
    let describes_rows = entry.list().is_some_and(|list| {
        column.looks_like_legs() || list.has_repeats() && column.looks_like_ages(&list.profile.columns)
    });
    let looks_like_no_quantity = column.has_header
        && (column.looks_serial() || column.looks_like_months() || looks_like_codes || describes_rows);
    column.meaning == Meaning::Quantity || !looks_like_no_quantity && (is_called_flows || has_distances)
}

/// Says which columns of numbers were passed over.
fn note_row_count(mapping: &Mapping, index: usize, log: &mut Log) {
    let table = mapping.entries[index].table;
    let is_passed_over = |entry: &Entry| {
        let is_unused = entry.role.is_none_or(|role| role == Role::Ignore);
        is_unused
            && entry.table.is(table)
            && entry.column().is_some_and(|column| column.is_numeric() && column.side.is_none())
    };
    let passed_over = mapping.such_that(is_passed_over);
    let headers = listed(passed_over.iter().take(5).map(|&index| quoted(&mapping.entries[index].header)), "and");
    let reason = match passed_over.len() {
        0 => "no column holds a quantity".into(),
        1 => format!("{headers} does not look like a quantity"),
        _ => format!("{headers} do not look like quantities"),
    };
    let money = passed_over.iter().find(|&&index| is_money(&mapping.entries[index]));
    log.offer(
        format!("{}: {reason}, so each row counts as a flow of 1.", table.sheet().place()),
        money.map(|&index| answer(mapping, index)),
    );
}

/// Names the other quantities in the list that gives the flows.
pub(super) fn note_other_candidates(mapping: &Mapping, log: &mut Log) {
    let Some(flows) = mapping.find(Role::Flows).filter(|flows| flows.basis == Basis::Named && flows.column().is_some())
    else {
        return;
    };
    let candidates = mapping.such_that(|entry| entry.table.is(flows.table) && is_open(entry) && is_quantity(entry));
    if let Some(&other) = candidates.first() {
        let text = format!(
            "The flows were read from {} rather than from {}.",
            quoted(&flows.header),
            quoted(&mapping.entries[other].header)
        );
        log.offer(text, answer(mapping, other));
    }
}
