//! The labels in the tables that are no lists of pairs. A list's ends are the columns that match them.

use crate::formats::tables::find::{Grid, Shape, Table};
use crate::formats::tables::profile::{Column, Key, Kind, Meaning, Profile, Tally, hashed, key_of, tally};

/// A longer table is hardly one of places, and its labels would take much memory.
const MOST_ROWS: usize = 300_000;

/// Each row's name with its region, as one label.
pub(super) fn joined(names: &[Option<Key>], regions: &[Option<Key>]) -> impl Iterator<Item = Option<Key>> {
    names.iter().zip(regions).map(|(name, region)| name.map(|name| hashed((name, region))))
}

/// Each set of labels, with the table that has it.
pub(super) struct References<'a>(Vec<(&'a Table<'a>, Tally)>);

impl<'a> References<'a> {
    pub fn of(tables: impl Iterator<Item = (&'a Table<'a>, &'a Profile)>) -> Self {
        let mut all = Vec::new();
        for (table, profile) in tables {
            let tallies = match &table.shape {
                Shape::Matrix(grid) => vec![of_matrix(grid)],
                Shape::Rows(_) if table.block.height() <= MOST_ROWS => of_columns(table, profile),
                _ => Vec::new(),
            };
            all.extend(tallies.into_iter().map(|tally| (table, tally)));
        }
        Self(all)
    }

    /// The greatest share of each set of labels that one column of another table knows. A label that it has twice
    /// counts half.
    pub fn coverage(&self, own: &Table<'a>, sets: &[&Tally]) -> f64 {
        let share = |known: &Tally, labels: &Tally| {
            let found = labels.keys().filter_map(|key| known.get(key)).map(|&times| if times == 1 { 2 } else { 1 });
            found.sum::<usize>() as f64 / (2 * labels.len().max(1)) as f64
        };
        let others = self.0.iter().filter(|(table, _)| !table.is(own));
        others.map(|(_, known)| sets.iter().map(|labels| share(known, labels)).fold(1.0, f64::min)).fold(0.0, f64::max)
    }
}

/// A label counts once, though it heads both a row and a column.
fn of_matrix(grid: &Grid) -> Tally {
    let labels = grid.row_labels.iter().chain(&grid.column_labels).flat_map(|line| line.iter());
    labels.filter_map(key_of).map(|key| (key, 1)).collect()
}

fn of_columns(table: &Table, profile: &Profile) -> Vec<Tally> {
    let may_be_labels = |column: &Column| {
        column.kind == Kind::Words
            || column.is_numeric() && matches!(column.meaning, Meaning::Unknown | Meaning::Identifier)
    };
    let all_keys = |(place, column): (usize, &Column)| {
        if profile.is_complete {
            column.keys.clone()
        } else {
            (profile.first_row()..table.block.height()).map(|row| key_of(&table.block.cell(row, place))).collect()
        }
    };
    let columns = || profile.columns.iter().enumerate().filter(|(_, column)| may_be_labels(column));
    // In a table of places, few labels come twice.
    let labels: Vec<Vec<Option<Key>>> =
        columns().filter(|(_, column)| 2 * column.tally.len() > column.filled()).map(all_keys).collect();
    let regions: Vec<Vec<Option<Key>>> =
        columns().filter(|(_, column)| column.is_region).take(3).map(all_keys).collect();
    let mut tallies: Vec<Tally> = labels.iter().map(|keys| tally(keys.iter().copied())).collect();
    for names in &labels {
        tallies.extend(regions.iter().map(|regions| tally(joined(names, regions))));
    }
    tallies
}
