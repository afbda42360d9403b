//! The role of each column in a table of places, and in lists of values without a header.

use std::cmp::Reverse;

use crate::formats::cells::fields::Split;
use crate::formats::cells::position::Order;
use crate::formats::cells::{Cell, Line};
use crate::formats::label::yes_or_no;
use crate::formats::preview::Basis;
use crate::formats::role::Role;
use crate::formats::saved_csv::ID_HEADER;
use crate::formats::tables::find::{Block, Table};
use crate::formats::tables::mapping::{Data, Entry};
use crate::formats::tables::profile::Meaning;
use crate::formats::tables::profile::{MOST_COLUMNS, Profile};
use crate::formats::words::{self, DistanceKind};

/// These tables are held cell by cell, at about 50 bytes each. A list of all the world's towns has fewer.
const MOST_CELLS: usize = 6_000_000;

fn fits_in_memory(block: &Block) -> bool {
    block.height() * block.width() <= MOST_CELLS
}

/// A table whose header, above it or to its left, names at least one column.
pub(super) fn under_header<'a>(table: &'a Table<'a>, profile: &Profile) -> Option<Vec<Entry<'a>>> {
    let block = table.core();
    let has_positions = profile.columns.iter().any(|column| matches!(column.meaning, Meaning::Position(_)));
    let names_marks = || {
        block.cells(0).any(|cell| words::of_marks(cell.text()).is_some()) && !table.hint.is_some_and(Role::is_matrix)
    };
    let upright = profile.has_header
        && fits_in_memory(&block)
        && (has_positions || is_header(&block.row(0), table.hint) || names_marks());
    if upright {
        return Some(of_columns(table, &block.all_columns()));
    }
    let may_lie_flat = block.height() <= MOST_COLUMNS && block.width() > 2 && fits_in_memory(&block);
    let lies_flat = may_lie_flat && is_header_on_the_left(&block.column(0, 0), table.hint);
    lies_flat.then(|| of_columns(table, &block.all_rows()))
}

/// A table whose header names nothing, but which is known to hold places.
pub(super) fn under_any_header<'a>(table: &'a Table<'a>) -> Option<Vec<Entry<'a>>> {
    let block = Some(table.core()).filter(fits_in_memory)?;
    let mut entries = of_columns(table, &block.all_columns());
    let is_free = |entry: &Entry| entry.is(Role::Ignore) && entry.values().is_some_and(|line| !line.is_text());
    let free: Vec<usize> = (0..entries.len()).filter(|&column| is_free(&entries[column])).collect();
    let mut pairs = free.iter().flat_map(|&x| free.iter().map(move |&y| (x, y)));
    if let Some((x, y)) = pairs.find(|&(x, y)| words::are_axes(&entries[x].header, &entries[y].header)) {
        entries[x].set(Role::X, Basis::Guessed);
        entries[y].set(Role::Y, Basis::Guessed);
    }
    Some(entries)
}

/// One known word among many is no header, but a place such as LON.
fn is_header_on_the_left(cells: &Line, hint: Option<Role>) -> bool {
    let known = cells.iter().filter(|cell| words::of_column(cell.text()).is_some()).count();
    !cells.has_numbers() && is_header(cells, hint) && (known > 1 || cells.len() <= 3)
}

fn is_header(cells: &[Cell], hint: Option<Role>) -> bool {
    let roles: Vec<Role> = cells.iter().filter_map(|cell| words::of_column(cell.text())).collect();
    let names_values = roles.iter().any(|&role| role != Role::Names);
    // A matrix of places such as Long Beach and Cap Town has a few such words among its labels.
    let is_matrix = hint.is_some_and(Role::is_matrix) && 2 * roles.len() <= cells.len();
    !roles.is_empty() && !is_matrix && (names_values || hint == Some(Role::Names) || cells.len() <= 2)
}

/// Whether nearly all of its cells differ, as ids do even where one is given twice.
pub(crate) fn may_be_ids(line: &Line) -> bool {
    4 * line.keys().len() >= 3 * line.len()
}

/// Each column starts with its header.
fn of_columns<'a>(table: &'a Table<'a>, columns: &[Line<'a>]) -> Vec<Entry<'a>> {
    let headers: Vec<&str> = columns.iter().map(|column| column[0].text()).collect();
    let lines: Vec<Line> = columns.iter().map(|column| column.past(1)).collect();
    let mut roles: Vec<Option<Role>> = headers.iter().map(|header| words::of_column(header)).collect();
    // In Hublab's own file, these columns hold labels whatever they look like.
    let is_saved_label = |header: &str| table.sheet().is_saved_instance() && ["name", ID_HEADER].contains(&header);
    let order = |(&header, line): (&&str, &Line)| order_in(header, line).filter(|_| !is_saved_label(header));
    let orders: Vec<Option<Order>> = headers.iter().zip(&lines).map(order).collect();
    for column in (0..lines.len()).filter(|&column| !is_saved_label(headers[column])) {
        let is_label_or_open = roles[column].is_none_or(Role::is_label);
        if orders[column].is_some() && (column > 0 || !is_label_or_open) {
            roles[column] = Some(Role::Ignore);
        } else if column > 0 && has_marks(&lines[column]) && (is_label_or_open || !lines[column].has_numbers()) {
            // A column of zeros and ones may as well number two places.
            let unnamed = if lines[column].has_numbers() { roles[column] } else { Some(Role::Ignore) };
            roles[column] = words::of_marks(headers[column]).or(unnamed);
        }
    }
    let guesses_first = roles[0].is_none() && (lines[0].is_text() || lines[0].counts_up() && headers.len() > 1);
    if guesses_first {
        roles[0] = Some(Role::Names);
    }
    for (column, role) in roles.iter_mut().enumerate() {
        if *role == Some(Role::Names) && lines[column].filled() == 0 {
            *role = Some(Role::Ignore);
        } else if role.is_none() && words::is_id(headers[column]) && may_be_ids(&lines[column]) {
            *role = Some(Role::Ids);
        }
    }
    let shown = column_to_show(&headers, &lines, &roles);
    let values = roles.iter().filter(|role| !role.is_some_and(Role::is_label)).count();
    let entry = |column: usize| {
        let header = headers[column];
        let line = &lines[column];
        let basis = if column == 0 && guesses_first { Basis::Guessed } else { Basis::Named };
        let (role, basis) = match roles[column].or_else(|| words::of_parameter(header).filter(|_| line.len() == 1)) {
            Some(Role::Names) if shown != Some(column) => (Some(Role::Ids), basis),
            Some(role) => (Some(role), basis),
            None if values == 1 && !line.is_text() => (role_of_lone_values(table.hint), Basis::Named),
            None => (Some(Role::Ignore), Basis::Guessed),
        };
        let header = if header.is_empty() { format!("column {}", column + 1) } else { header.into() };
        Entry::new(table, &header, Data::Values(line.clone()), role, basis)
    };
    let mut entries: Vec<Entry> = (0..lines.len()).map(entry).collect();
    let in_one_cell = orders.iter().enumerate().find_map(|(column, order)| Some((column, (*order)?)));
    if let Some((column, order)) = in_one_cell.filter(|_| !roles.iter().flatten().any(|role| role.is_coordinate())) {
        for (axis, role) in [(1, Role::Latitude), (0, Role::Longitude)] {
            let line = lines[column].iter().map(|cell| cell.parted(order)[axis].clone()).collect();
            let header = format!("{} ({})", headers[column], role.title());
            entries.push(Entry::new(table, &header, Data::Values(line), Some(role), Basis::Named));
        }
    }
    entries
}

/// `None` where the column does not have a position in each cell.
fn order_in(header: &str, line: &Line) -> Option<Order> {
    const ROWS_LOOKED_AT: usize = 1000;
    line.is_text().then(|| Order::of_column(header, line.iter().take(ROWS_LOOKED_AT).map(Cell::text)))?
}

/// Whether each cell says yes or no.
fn has_marks(line: &Line) -> bool {
    line.len() > 1 && line.filled() > 0 && line.iter().all(|cell| yes_or_no(cell.text()).is_some())
}

/// The column of labels that names the nodes. Names come before codes, but "city" may repeat itself beside "name".
fn column_to_show(headers: &[&str], lines: &[Line], roles: &[Option<Role>]) -> Option<usize> {
    let may_be_shown = |&column: &usize| {
        roles[column] == Some(Role::Names) && (lines[column].is_text() || words::is_name(headers[column]))
    };
    let merit = |&column: &usize| {
        let line = &lines[column];
        let is_name = words::is_name(headers[column]);
        let tells_places_apart = line.is_distinct() || is_name && may_be_ids(line);
        (tells_places_apart, is_name, line.is_distinct(), line.is_text(), Reverse(column))
    };
    (0..lines.len()).filter(may_be_shown).max_by_key(merit)
}

/// A list that is only called "costs" holds those of hubs.
fn role_of_lone_values(hint: Option<Role>) -> Option<Role> {
    hint.filter(|&role| role != Role::Names).map(|role| if role == Role::Distances { Role::HubCosts } else { role })
}

/// Values with no header that says what they are: one line of them, perhaps beside labels; or two, as x and y.
pub(super) fn bare<'a>(table: &'a Table<'a>) -> Option<Vec<Entry<'a>>> {
    /// Two labels, x and y.
    const MOST_LINES: usize = 4;
    let block = table.core();
    let hint = table.hint;
    let is_list = matches!(hint, Some(Role::HubCosts | Role::Capacities));
    let lies_flat =
        block.height() <= 2 && block.width() > block.height() && (block.width() > 2 || block.cell(0, 0).is_numeric());
    let may_be_wrapped = is_list && block.sheet.split == Split::Spaces && !lies_flat;
    if !fits_in_memory(&block) || !lies_flat && !may_be_wrapped && block.width() > MOST_LINES + 1 {
        return None;
    }
    let columns = if lies_flat { block.all_rows() } else { block.all_columns() };
    let has_numbers = columns.iter().any(Line::has_numbers);
    let has_header = has_numbers && columns[0].len() > 1 && !columns.iter().any(|column| column[0].is_numeric());
    let header = if has_header { columns[columns.len() - 1][0].text() } else { "" };
    let lines: Vec<Line> = columns.iter().map(|column| column.past(usize::from(has_header))).collect();
    let labels =
        lines[..lines.len() - 1].iter().take_while(|line| line.is_text() || line.numbering().is_some()).count();
    let entry = |header: &str, line: &Line<'a>, role: Option<Role>, basis: Basis| {
        Entry::new(table, header, Data::Values(line.clone()), role, basis)
    };
    let values = match &lines[labels..] {
        [.., names] if !has_numbers || names.is_text() && !is_list => {
            let role = if hint == Some(Role::Names) { Role::Names } else { Role::Ignore };
            vec![entry("", names, Some(role), Basis::Named)]
        }
        [values] if hint != Some(Role::Flows) => {
            let role = words::of_parameter(header).or(hint.filter(|&role| role != Role::Names));
            let is_called_costs = [table.title.as_str(), &block.sheet.place()]
                .iter()
                .all(|name| words::distance_kind(name) == DistanceKind::Cost);
            if role == Some(Role::Distances) && !is_called_costs {
                return None;
            }
            vec![entry(header, values, role_of_lone_values(role), Basis::Named)]
        }
        [x, y] if hint.is_none_or(|role| role == Role::Names) && lines.len() <= MOST_LINES => {
            vec![entry("x", x, Some(Role::X), Basis::Guessed), entry("y", y, Some(Role::Y), Basis::Guessed)]
        }
        _ if may_be_wrapped && labels == 0 => {
            let cells = (usize::from(has_header)..block.height()).flat_map(|row| block.filled(row)).collect();
            vec![entry("", &cells, hint, Basis::Named)]
        }
        _ => return None,
    };
    let label = |(place, line): (usize, &Line<'a>)| {
        entry(&format!("column {}", place + 1), line, Some(Role::Ids), Basis::Guessed)
    };
    Some(lines[..labels].iter().enumerate().map(label).chain(values).collect())
}
