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
    let preview = |(table, profile): (&'a Table<'a>, &Profile)| {
        let entries: Vec<&Entry> = mapping.in_table(table).collect();
        let (shape, choice, columns) = match &entries.first()?.data {
            Data::Matrix(grid) => {
                let shape = format!("{} × {} matrix", count(grid.height()), count(grid.width()));
                (
                    shape,
                    Some(choice(entries[0], profile, ids)),
                    of_block(&grid.block, grid.top > 0, FIRST_COLUMNS_OF_MATRIX),
                )
            }
            Data::Broken(_) => {
                ("no known shape".into(), Some(choice(entries[0], profile, ids)), of_broken(table, profile))
            }
            Data::Column(..) | Data::RowCount(_) => {
                let cells =
                    of_block(&table.block, profile.has_header, usize::MAX).into_iter().map(|column| column.first_cells);
                let rows = table.block.height() - profile.first_row();
                let ones = vec!["1 each".into(); rows.min(FIRST_ROWS)];
                let columns =
                    entries.iter().zip(cells.chain([ones])).map(|(entry, cells)| column(entry, cells, profile, ids));
                (format!("list of {}", counted(rows, "row")), None, columns.collect())
            }
            Data::Values(line) => {
                let cells = |entry: &Entry| {
                    entry
                        .values()
                        .iter()
                        .flat_map(|line| line.iter())
                        .take(FIRST_ROWS)
                        .map(|cell| shortened(cell.text(), LONGEST_CELL))
                        .collect()
                };
                let shape = if matches!(table.shape, Shape::Parameters(_)) {
                    counted(entries.len(), "value")
                } else {
                    counted(line.len(), "row")
                };
                (shape, None, entries.iter().map(|entry| column(entry, cells(entry), profile, ids)).collect())
            }
        };
        Some(Preview { name: table.name.clone(), shape, choice, columns })
    };
    tables.iter().zip(profiles).take(MOST_TABLES).filter_map(preview).collect()
}

fn choice(entry: &Entry, profile: &Profile, ids: &[String]) -> Choice {
    let role = if entry.is(Role::Ignore) && ids.contains(&entry.name) { Some(Role::Ids) } else { entry.role };
    // Two ends make a list of any table.
    let could_be_end = entry.values().is_some() && profile.columns.len() > 1 && own_column(entry, profile).is_some();
    let is_offered = |other: &Role| {
        let is_for_saved_files = matches!(other, Role::Title | Role::Version);
        Some(*other) == role || entry.allows(*other) && !is_for_saved_files || could_be_end && ENDS.contains(other)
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
