//! The third stage: tells what kind each table is, and proposes the roles that its names and its values suggest.

mod ends;
mod pairs;
mod places;
mod references;

use std::collections::HashMap;

pub(super) use places::may_be_ids;

use super::find::{Block, Grid, Shape, Table};
use super::mapping::{Data, Entry, Mapping, is_column_called};
use super::profile::{Column, Kind, Profile, key_of, tally};
use crate::error::Error;
use crate::formats::cells::Line;
use crate::formats::label::folded;
use crate::formats::options::RoleOverride;
use crate::formats::preview::Basis;
use crate::formats::role::{OF_PLACES, Role};
use crate::text::{count, listed, quoted};
use ends::Finder;
use references::References;

/// The share of some labels that another table must have, for both to be about the same places.
const KNOWN_PLACES: f64 = 0.8;

/// The user's overrides count here only as far as they name the ends of a list, on which the other roles depend.
pub(super) fn propose_mapping<'a>(
    tables: &'a [Table<'a>],
    profiles: &'a [Profile],
    overrides: &[RoleOverride],
) -> Mapping<'a> {
    let is_list = |table, profile| !Finder { table, profile, references: None }.candidates(overrides).is_empty();
    let others = tables.iter().zip(profiles).filter(|&(table, profile)| tables.len() > 1 && !is_list(table, profile));
    let references = References::of(others);
    let of_table = |(table, profile)| entries(table, profile, &references, overrides);
    let mut entries: Vec<Entry> = tables.iter().zip(profiles).flat_map(of_table).collect();
    for (table, profile) in tables.iter().zip(profiles) {
        let unknown = entries.iter().position(|entry| entry.table.is(table) && has_no_known_shape(entry, profile));
        if let Some(index) = unknown.filter(|_| holds_places(table, profile, &entries, overrides))
            && let Some(columns) = places::under_any_header(table)
        {
            entries.splice(index..=index, columns);
        }
    }
    number_namesakes(&mut entries);
    Mapping { entries, added: Vec::new() }
}

fn entries<'a>(
    table: &'a Table<'a>,
    profile: &'a Profile,
    references: &References<'a>,
    overrides: &[RoleOverride],
) -> Vec<Entry<'a>> {
    let whole = |data: Data<'a>, role: Option<Role>| {
        vec![Entry::new(table, "", data, role, if role.is_some() { Basis::Named } else { Basis::Guessed })]
    };
    let matrix = |grid: Grid<'a>| whole(Data::Matrix(grid), table.hint);
    let square = match &table.shape {
        Shape::Matrix(grid) => return matrix(grid.clone()),
        Shape::Parameters(parameters) => {
            let mut entries = Vec::new();
            for parameter in parameters {
                let data = Data::Values(Line::from_iter([parameter.value.clone()]));
                entries.push(Entry::new(table, &parameter.key, data, Some(parameter.role), Basis::Named));
            }
            return entries;
        }
        Shape::Rows(square) => square.clone(),
    };
    let candidates = Finder { table, profile, references: Some(references) }.candidates(overrides);
    if let Some(entries) = pairs::entries(table, profile, &candidates) {
        return match pairs::overlong_row(table) {
            Some(error) => whole(Data::Broken(error), table.hint.or(Some(Role::Flows))),
            None => entries,
        };
    }
    // Its rows and columns may be different places, such as plants and customers.
    let pivot =
        Grid::pivot(&table.core()).filter(|pivot| pivot.row_labels[0].is_text() || table.block.cell(0, 0).is_empty());
    let is_headed_by_places = |pivot: &Grid| {
        let labels = [&pivot.row_labels[0], &pivot.column_labels[0]].map(|line| tally(line.iter().map(key_of)));
        references.coverage(table, &[&labels[0], &labels[1]]) >= KNOWN_PLACES
    };
    if let Some(pivot) = pivot.clone().filter(is_headed_by_places) {
        return matrix(pivot);
    }
    if let Some(entries) = places::under_header(table, profile) {
        return match pairs::overlong_row(table) {
            Some(error) if profile.has_header => whole(Data::Broken(error), Some(Role::Names)),
            _ => entries,
        };
    }
    let names_a_matrix = table.hint.is_some_and(Role::is_matrix);
    let may_be_matrix = names_a_matrix || table.block.width() > 1 && table.hint.is_none_or(|role| role == Role::Ignore);
    if let Some(square) = square.filter(|_| may_be_matrix) {
        return matrix(square);
    }
    let pivot = pivot.filter(|pivot| names_a_matrix && pivot.width() > 1 && pivot.has_places_for_columns());
    places::bare(table)
        .or(pivot.map(matrix))
        .unwrap_or_else(|| whole(Data::Broken(misshapen(&table.block, profile)), table.hint))
}

/// A table with words among its values is no matrix, even where it happens to be square.
fn has_no_known_shape(entry: &Entry, profile: &Profile) -> bool {
    let has_words = profile.columns.iter().skip(1).any(|column| column.kind == Kind::Words);
    match entry.data {
        Data::Broken(_) => true,
        Data::Matrix(_) => has_words && entry.role.is_none() && matches!(entry.table.shape, Shape::Rows(_)),
        _ => false,
    }
}

/// Whether a table of no known shape has the places of a list in a column, or the user gives a column a role of theirs.
fn holds_places(table: &Table, profile: &Profile, entries: &[Entry], overrides: &[RoleOverride]) -> bool {
    let ends = entries.iter().filter(|entry| entry.is(Role::Origin)).filter_map(Entry::column);
    let has_the_ends = |column: &Column| {
        let known = |end: &Column| end.tally.keys().filter(|key| column.tally.contains_key(key)).count() as f64;
        column.is_distinct() && ends.clone().any(|end| known(end) >= KNOWN_PLACES * end.tally.len() as f64)
    };
    let is_given_a_role = |column: &Column| {
        overrides
            .iter()
            .any(|given| OF_PLACES.contains(&given.role) && is_column_called(table, &column.header, given.name))
    };
    let is_whole = profile.has_header && pairs::overlong_row(table).is_none();
    is_whole && profile.columns.iter().any(|column| has_the_ends(column) || is_given_a_role(column))
}

/// Says why a table has no known shape.
fn misshapen(block: &Block, profile: &Profile) -> Error {
    let length = |row: usize| {
        block.filled(row).last().map_or(0, |last| block.columns.partition_point(|&column| column <= last.column))
    };
    let mut lengths: Vec<usize> = (0..block.height().min(1000)).map(length).collect();
    lengths.sort_unstable();
    let usual = lengths[lengths.len() / 2];
    if let Some(row) = (0..block.height()).find(|&row| length(row) != usual) {
        let cause = format!("found {} values, but expected {usual}, as in the other rows", length(row));
        return block.sheet.error_in_row(block.sheet_row(row), cause);
    }
    if profile.has_header && block.height() > block.width() + 2 {
        let headers = listed(profile.columns.iter().take(12).map(|column| quoted(&column.header)), "and");
        let cause = format!(
            "found the columns {headers}, but expected either an origin and a destination in each row, or places \
             with their positions, hub costs or capacities"
        );
        return block.sheet.error_in_row(block.sheet_row(0), cause);
    }
    let cause = format!(
        "the table ends here with {} rows of {usual} values, so it may be cut off. Hublab reads a square matrix, a \
         list of origins, destinations and values, or a table of nodes with a header row",
        count(block.height())
    );
    block.sheet.error_in_row(block.sheet_row(block.height() - 1), cause)
}

/// Two columns may have one header.
fn number_namesakes(entries: &mut [Entry]) {
    let mut taken: HashMap<String, usize> = HashMap::new();
    for entry in entries {
        let repeats = taken.entry(folded(&entry.name)).or_default();
        *repeats += 1;
        if *repeats > 1 {
            entry.name = format!("{} ({repeats})", entry.name);
        }
    }
}
