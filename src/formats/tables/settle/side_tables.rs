//! A workbook of shipments often has further sheets, of tariffs or of vehicles, that say nothing about its places.

use std::collections::HashSet;

use crate::formats::preview::Basis;
use crate::formats::reading::Log;
use crate::formats::role::{ENDS, Role};
use crate::formats::tables::find::Table;
use crate::formats::tables::mapping::{Data, Entry, Mapping};
use crate::formats::tables::profile::{Key, Kind, key_of};

/// The words in an entry, as far as they could name places.
fn labels(entry: &Entry) -> Vec<Key> {
    match (&entry.data, entry.column()) {
        (_, Some(column)) if column.kind == Kind::Words => column.tally.keys().copied().collect(),
        (Data::Values(line), _) if line.is_text() => line.iter().filter_map(key_of).collect(),
        (Data::Matrix(grid), _) => grid
            .row_labels
            .iter()
            .filter(|line| line.is_text())
            .flat_map(|line| line.iter())
            .filter_map(key_of)
            .collect(),
        _ => Vec::new(),
    }
}

/// Where the longest list has its own positions, leaves out each sheet whose labels are words that it does not have.
pub(super) fn leave_out<'a>(mapping: &mut Mapping<'a>, log: &mut Log) {
    let has_position =
        |entry: &&Entry| [Role::OriginLatitude, Role::OriginX, Role::OriginPosition].iter().any(|&role| entry.is(role));
    let Some(main) =
        mapping.entries.iter().filter(has_position).map(|entry| entry.table).max_by_key(|table| table.block.height())
    else {
        return;
    };
    let known: HashSet<Key> = mapping.in_table(main).flat_map(labels).collect();
    let is_aside = |table: &Table<'a>| {
        let entries = || mapping.in_table(table);
        let is_label = |entry: &&Entry| {
            entry.grid().is_some() || entry.role.is_some_and(|role| role.is_label() || ENDS.contains(&role))
        };
        let is_wanted = |entry: &Entry| {
            entry.basis == Basis::Given
                || entry.is(Role::Flows)
                || entry.role.is_some_and(Role::is_coordinate)
                || has_position(&entry)
        };
        table.sheet().name.is_some()
            && entries().filter(is_label).any(|entry| !labels(entry).is_empty())
            && !entries().any(is_wanted)
            && !entries()
                .filter(|entry| entry.list().is_none() || is_label(entry))
                .flat_map(labels)
                .any(|label| known.contains(&label))
    };
    let mut tables: Vec<&Table> = mapping.entries.iter().map(|entry| entry.table).collect();
    tables.dedup_by(|a, b| a.is(b));
    tables.retain(|table| is_aside(table));
    for table in tables {
        log.note(format!("“{}” names none of the places in “{}”, so it is not used.", table.name, main.name));
        mapping.ignore(mapping.such_that(|entry| entry.table.is(table)));
    }
}
