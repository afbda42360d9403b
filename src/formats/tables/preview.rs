//! Each table's first rows under the roles of its columns, for the page.

use super::find::{Block, Shape, Table};
use super::mapping::{Data, Entry, Mapping, name_of_column};
use super::profile::{Column, Profile};
use crate::formats::preview::{Basis, Choice, FIRST_COLUMNS_OF_MATRIX, FIRST_ROWS, Preview, PreviewColumn};
use crate::formats::role::{ENDS, OF_PLACES, Role};
use crate::text::{count, counted, shortened};

const MOST_TABLES: usize = 50;
const LONGEST_CELL: usize = 30;

/// `ids` names the columns in which labels were found.
pub(super) fn previews<'a>(
    tables: &'a [Table<'a>],
    profiles: &[Profile],
    mapping: &Mapping<'a>,
    ids: &[String],
) -> Vec<Preview> {
    let shown = tables.iter().zip(profiles).take(MOST_TABLES);
    shown.filter_map(|(table, profile)| preview(table, profile, mapping, ids)).collect()
}

/// `None` for a table without an entry in the mapping.
fn preview<'a>(table: &Table<'a>, profile: &Profile, mapping: &Mapping<'a>, ids: &[String]) -> Option<Preview> {
    let entries: Vec<&Entry> = mapping.in_table(table).collect();
    let first = entries.first()?;
    let name = table.name.clone();
    Some(match &first.data {
        Data::Matrix(grid) => Preview {
            name,
            shape: format!("{} × {} matrix", count(grid.height()), count(grid.width())),
            choice: Some(choice(first, profile, ids)),
            columns: of_block(&grid.block, grid.top > 0, FIRST_COLUMNS_OF_MATRIX),
        },
        Data::Broken(_) => Preview {
            name,
            shape: "shape not recognised".into(),
            choice: Some(choice(first, profile, ids)),
            columns: of_broken(table, profile),
        },
        _ if let Some(added) = mapping.added.iter().find(|added| added.list.table.is(table)) => Preview {
            name,
            shape: format!(
                "list of {}, added to {}",
                counted(table.block.height() - profile.first_row(), "row"),
                added.to.name
            ),
            choice: None,
            columns: of_block(&table.block, profile.has_header, usize::MAX),
        },
        Data::Column(..) | Data::RowCount(_) => {
            let rows = table.block.height() - profile.first_row();
            let in_file = of_block(&table.block, profile.has_header, usize::MAX);
            // A list's last entry is the count of its rows.
            let ones = vec!["1 each".into(); rows.min(FIRST_ROWS)];
            let cells = in_file.into_iter().map(|column| column.first_cells).chain([ones]);
            let columns = entries.iter().zip(cells).map(|(entry, cells)| column(entry, cells, profile, ids)).collect();
            Preview { name, shape: format!("list of {}", counted(rows, "row")), choice: None, columns }
        }
        Data::Values(line) => {
            let shape = match table.shape {
                Shape::Parameters(_) => counted(entries.len(), "value"),
                _ => counted(line.len(), "row"),
            };
            let columns = entries.iter().map(|entry| column(entry, first_values(entry), profile, ids)).collect();
            Preview { name, shape, choice: None, columns }
        }
    })
}

fn first_values(entry: &Entry) -> Vec<String> {
    let Some(line) = entry.values() else { return Vec::new() };
    line.iter().take(FIRST_ROWS).map(|cell| shortened(cell.text(), LONGEST_CELL)).collect()
}

fn choice(entry: &Entry, profile: &Profile, ids: &[String]) -> Choice {
    let role = if entry.is(Role::Ignore) && ids.contains(&entry.name) { Some(Role::Ids) } else { entry.role };
    // Two ends make a list of any table.
    let could_be_end = entry.values().is_some() && profile.columns.len() > 1 && own_column(entry, profile).is_some();
    let is_offered = |other: &Role| {
        Some(*other) == role
            || entry.allows(*other) && !other.is_for_saved_files()
            || could_be_end && ENDS.contains(other)
    };
    Choice {
        name: entry.name.clone(),
        role,
        basis: entry.basis,
        roles: Role::ALL.iter().copied().filter(is_offered).collect(),
    }
}

fn own_column<'p>(entry: &Entry, profile: &'p Profile) -> Option<&'p Column> {
    profile.columns.iter().find(|column| column.header == entry.header)
}

fn column(entry: &Entry, first_cells: Vec<String>, profile: &Profile, ids: &[String]) -> PreviewColumn {
    let repeats = |column: &&Column| !column.is_distinct();
    PreviewColumn {
        header: entry.header.clone(),
        choice: Some(choice(entry, profile, ids)),
        first_cells,
        common: own_column(entry, profile).filter(repeats).map(|column| column.examples.clone()).unwrap_or_default(),
    }
}

fn of_block(block: &Block, has_header: bool, most_columns: usize) -> Vec<PreviewColumn> {
    let mut columns = vec![PreviewColumn::default(); block.width().min(most_columns)];
    for row in 0..block.height().min(FIRST_ROWS + usize::from(has_header)) {
        for (cell, column) in block.cells(row).zip(&mut columns) {
            let text = shortened(cell.text(), LONGEST_CELL);
            if row == 0 && has_header {
                column.header = text;
            } else {
                column.first_cells.push(text);
            }
        }
    }
    columns
}

/// Its columns can still be made the ends of a list, or what is known of places.
fn of_broken(table: &Table, profile: &Profile) -> Vec<PreviewColumn> {
    let mut columns = of_block(&table.block, profile.has_header, profile.columns.len().max(FIRST_COLUMNS_OF_MATRIX));
    for (shown, column) in columns.iter_mut().zip(&profile.columns) {
        shown.header.clone_from(&column.header);
        shown.choice = Some(Choice {
            name: name_of_column(table, &column.header),
            role: None,
            basis: Basis::Guessed,
            roles: ENDS.into_iter().chain(OF_PLACES.into_iter().filter(|_| profile.has_header)).collect(),
        });
    }
    columns
}
