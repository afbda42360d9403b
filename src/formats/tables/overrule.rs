//! The fourth stage: the user's word replaces what was proposed.

use super::mapping::{Data, Entry, Mapping};
use crate::error::{Error, Result};
use crate::formats::label::folded;
use crate::formats::options::RoleOverride;
use crate::formats::preview::Basis;
use crate::formats::role::Role;
use crate::text::{listed, quoted};

/// A message lists no more names than this.
const MOST_NAMES: usize = 30;

pub(super) fn overrule(mapping: &mut Mapping, overrides: &[RoleOverride], place: &str) -> Result<()> {
    for (turn, given) in overrides.iter().enumerate() {
        let meant = meant(mapping, given);
        if meant.is_empty() && !is_outdated(mapping, given, &overrides[turn + 1..]) {
            return Err(not_found(mapping, given, place));
        }
        give(mapping, &meant, given.role);
    }
    Ok(())
}

/// A later override may have made a list of the table, whose columns then take other roles.
fn is_outdated(mapping: &Mapping, given: &RoleOverride, later_overrides: &[RoleOverride]) -> bool {
    let gets_an_end_later = |entry: &Entry| {
        let mut of_ends = later_overrides.iter().filter(|later| later.role.is_of_an_end());
        of_ends
            .any(|later| mapping.entries.iter().any(|other| other.table.is(entry.table) && other.is_called(later.name)))
    };
    mapping.entries.iter().any(|entry| entry.is_called(given.name) && gets_an_end_later(entry))
}

/// The entries that the override is about, by the first way of reading its name that finds any.
fn meant(mapping: &Mapping, given: &RoleOverride) -> Vec<usize> {
    let leaves_out = given.role == Role::Ignore;
    let is_row_count = |entry: &Entry| matches!(entry.data, Data::RowCount(_));
    let of_table = |entry: &Entry| entry.table.is_called(given.name) && (!is_row_count(entry) || leaves_out);
    let is_value = |entry: &Entry| !entry.role.is_some_and(|role| role.is_label() || role.is_of_an_end());
    let tests: [&dyn Fn(&Entry) -> bool; 8] = [
        // An entry by its full name, and then a column by its header.
        &|entry| folded(&entry.name) == folded(given.name) && (!leaves_out || !entry.header.is_empty()),
        &|entry| entry.is_called(given.name) && !entry.header.is_empty() && !is_row_count(entry),
        // A table: all of it to leave it out; else its columns in that role already; else its values in use.
        &|entry| of_table(entry) && leaves_out,
        &|entry| of_table(entry) && entry.is(given.role),
        &|entry| of_table(entry) && is_value(entry) && !entry.is(Role::Ignore),
        // A list with no column of values has its rows counted.
        &|entry| entry.table.is_called(given.name) && is_row_count(entry),
        // The table's other columns, and at last anything of that name.
        &|entry| of_table(entry) && (is_value(entry) || given.role.is_label()) && !given.role.is_of_an_end(),
        &|entry| entry.is_called(given.name),
    ];
    for test in tests {
        let found = mapping.such_that(|entry| entry.allows(given.role) && test(entry));
        if !found.is_empty() {
            return found;
        }
    }
    Vec::new()
}

/// Whatever had the role loses it: in the same list for a role of an end, and else anywhere.
fn give(mapping: &mut Mapping, meant: &[usize], role: Role) {
    let is_in_the_way = |entry: &Entry| match role {
        Role::Ignore | Role::Ids | Role::LaterFlows | Role::AddedFlows => false,
        Role::Distances | Role::Bills => entry.is(Role::Distances) || entry.is(Role::Bills),
        _ if role.is_of_an_end() => {
            entry.is(role) && meant.iter().any(|&index| mapping.entries[index].table.is(entry.table))
        }
        _ => entry.is(role),
    };
    for index in mapping.such_that(|entry| !meant.is_empty() && is_in_the_way(entry)) {
        mapping.entries[index].set(if role == Role::Names { Role::Ids } else { Role::Ignore }, Basis::Guessed);
    }
    for &index in meant {
        mapping.entries[index].set(role, Basis::Given);
    }
}

fn not_found(mapping: &Mapping, given: &RoleOverride, place: &str) -> Error {
    let able = mapping.entries.iter().filter(|entry| entry.allows(given.role)).take(MOST_NAMES);
    let names = listed(able.map(|entry| format!("“{}”", entry.name)), "and");
    let others = if names.is_empty() {
        "Nothing in these files is suitable".into()
    } else {
        format!("You can choose from {names}")
    };
    Error::file(
        place,
        format!(
            "there is no table or column called {} that can hold the {}. {others}",
            quoted(given.name),
            given.role.title()
        ),
    )
}
