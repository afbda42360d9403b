//! The role of each column in a list of pairs.

use std::collections::HashMap;
use std::rc::Rc;

use super::ends::Ends;
use crate::error::Error;
use crate::formats::preview::Basis;
use crate::formats::role::END_POSITIONS;
use crate::formats::role::{END_NAMES, END_REGIONS, ENDS, Role};
use crate::formats::tables::find::Table;
use crate::formats::tables::mapping::{Data, Entry, List, ROWS};
use crate::formats::tables::profile::{Column, Key, Kind, Meaning, Profile, hashed};
use crate::formats::words;

/// The share of rows in which a name must go with its id. The rest are spelling variants.
const AGREEMENT: f64 = 0.9;

type Proposal = (Option<Role>, Basis);

/// `None` where the table has neither ends nor two positions in each row. The likeliest ends come first.
pub(super) fn entries<'a>(table: &'a Table<'a>, profile: &'a Profile, candidates: &[Ends]) -> Option<Vec<Entry<'a>>> {
    let columns = &profile.columns;
    let coordinates = coordinates(columns, candidates.first().is_some_and(|ends| ends.columns[0] > ends.columns[1]));
    let mut roles: Vec<Option<Proposal>> = vec![None; columns.len()];
    let mut give = |pair: [usize; 2], given: [Role; 2], basis: Basis| {
        for (column, role) in pair.into_iter().zip(given) {
            roles[column].get_or_insert((Some(role), basis));
        }
    };
    let keys = match candidates.first() {
        Some(ends) => {
            give(ends.columns, ENDS, ends.basis);
            if let Some(regions) = ends.regions {
                give(regions, END_REGIONS, Basis::Guessed);
            }
            if let Some(names) = names_beside(ends, candidates, columns) {
                give(names, END_NAMES, Basis::Guessed);
            }
            ends.keys.clone()
        }
        None => positions_as_keys(table, columns, &coordinates)?,
    };
    for &(pair, given) in &coordinates {
        give(pair, given, Basis::Named);
    }
    let pairs = keys[0].iter().zip(&keys[1]).map(|(from, to)| Some([(*from)?, (*to)?])).collect();
    let list = Rc::new(List { table, profile, pairs });
    let is_measure = |column: usize| roles[column].is_none() && may_be_measure(&columns[column], &list);
    let measures = (0..columns.len()).filter(|&column| is_measure(column)).count();
    let entry = |(place, column): (usize, &Column)| {
        let (role, basis) = roles[place].unwrap_or_else(|| match is_measure(place) {
            true => role_of_measure(column, table.hint.filter(|_| measures == 1)),
            false => (Some(Role::Ignore), if column.is_named { Basis::Named } else { Basis::Guessed }),
        });
        Entry::new(table, &column.header, Data::Column(list.clone(), place), role, basis)
    };
    let row_count = Entry::new(table, ROWS, Data::RowCount(list.clone()), Some(Role::Ignore), Basis::Guessed);
    Some(columns.iter().enumerate().map(entry).chain([row_count]).collect())
}

/// The columns with each coordinate of both ends, where the table has two whole positions. A position may be one cell.
/// Where their headers name no side, they stand in the same order as the ends.
fn coordinates(columns: &[Column], has_destination_first: bool) -> Vec<([usize; 2], [Role; 2])> {
    let of_both_ends = |test: &dyn Fn(&Column) -> bool| {
        let found: Vec<usize> = (0..columns.len()).filter(|&column| test(&columns[column])).collect();
        let [first, second] = found[..] else { return None };
        let sides = [first, second].map(|column| columns[column].side);
        let is_reversed =
            matches!(sides, [Some(1), _] | [_, Some(0)]) || sides == [None, None] && has_destination_first;
        Some(if is_reversed { [second, first] } else { [first, second] })
    };
    let of_axis = |role: Role| {
        of_both_ends(&|column| column.meaning == Meaning::Coordinate(role) && column.has_figures).zip(role.at_ends())
    };
    let in_one_cell =
        || Some(vec![(of_both_ends(&|column| matches!(column.meaning, Meaning::Position(_)))?, END_POSITIONS)]);
    let positions = [[Role::Longitude, Role::Latitude], [Role::X, Role::Y]];
    positions
        .into_iter()
        .find_map(|axes| axes.into_iter().map(of_axis).collect())
        .or_else(in_one_cell)
        .unwrap_or_default()
}

/// Where rows have positions and no labels, each position is a place.
fn positions_as_keys(
    table: &Table,
    columns: &[Column],
    coordinates: &[([usize; 2], [Role; 2])],
) -> Option<[Vec<Option<Key>>; 2]> {
    let ((xs, _), (ys, _)) = coordinates.first().zip(coordinates.last())?;
    let keys = |side: usize| {
        columns[xs[side]].keys.iter().zip(&columns[ys[side]].keys).map(|(x, y)| Some(hashed(((*x)?, (*y)?)))).collect()
    };
    // A table of places may have two positions for each, but does not say that one is where something comes from.
    let names_both_ends = xs.map(|column| columns[column].side) == [Some(0), Some(1)];
    (table.hint != Some(Role::Names) || names_both_ends).then(|| [keys(0), keys(1)])
}

/// The columns with the names of ends that are ids.
fn names_beside(ends: &Ends, candidates: &[Ends], columns: &[Column]) -> Option<[usize; 2]> {
    let are_ids = !ends.are_words || ends.columns.iter().all(|&column| columns[column].meaning == Meaning::Identifier);
    if !are_ids {
        return None;
    }
    let may_be_names = |other: &&Ends| {
        other.are_words
            && other.regions.is_none()
            && 2 * other.places >= ends.places
            && !other.columns.iter().any(|own| ends.columns.contains(own))
    };
    let fits = |other: &&Ends| (0..2).all(|side| go_together(&ends.keys[side], &columns[other.columns[side]].keys));
    let merit = |other: &&Ends| {
        let header = &columns[other.columns[0]].header;
        (!words::is_region(header), other.places, words::is_name(header))
    };
    let best = candidates.iter().filter(may_be_names).filter(fits).max_by_key(merit)?;
    Some(best.columns)
}

/// Whether nearly every row has the name that its id had at first.
fn go_together(ids: &[Option<Key>], names: &[Option<Key>]) -> bool {
    let mut first_names = HashMap::new();
    let mut rows = 0;
    let mut agreeing = 0;
    for (id, name) in ids.iter().zip(names) {
        let (Some(id), Some(name)) = (id, name) else { continue };
        rows += 1;
        if *first_names.entry(id).or_insert(name) == name {
            agreeing += 1;
        }
    }
    f64::from(agreeing) >= AGREEMENT * f64::from(rows)
}

/// Whether the column could be a flow or a distance. A month, a year, an order's number and a row counter are neither.
fn may_be_measure(column: &Column, list: &List) -> bool {
    let is_named_so = matches!(column.meaning, Meaning::Flow | Meaning::Distance | Meaning::Quantity);
    // With `12 kg` in it, a column of flows is to be refused, and not passed over.
    // So is one in which every lookup failed.
    let has_only_errors = column.kind == Kind::Empty && column.has_figures;
    let has_numbers = column.is_numeric()
        || has_only_errors && is_named_so && column.meaning != Meaning::Distance
        || is_named_so && column.has_figures && column.kind == Kind::Words && column.tally.len() > 1;
    // The third column of a file of flows is the flow, even where it happens to count up.
    let is_vouched_for =
        !column.has_header && list.profile.columns.len() == 3 && list.table.hint.is_some_and(Role::is_matrix);
    has_numbers
        && match column.meaning {
            Meaning::Calendar | Meaning::Identifier | Meaning::Attribute => is_vouched_for,
            Meaning::Coordinate(role) => matches!(role, Role::X | Role::Y) && column.header.len() == 1,
            Meaning::Position(_) => false,
            Meaning::Unknown => column.side.is_none() && !(column.looks_serial() && list.has_repeats()),
            _ => true,
        }
}

/// `hint` is what the table's name says, where this is its only column of values.
fn role_of_measure(column: &Column, hint: Option<Role>) -> Proposal {
    let hint = hint.filter(|role| role.is_matrix());
    let own = match column.meaning {
        Meaning::Flow => Some(Role::Flows),
        Meaning::Distance | Meaning::Cost | Meaning::Duration => Some(Role::Distances),
        _ => None,
    };
    match (own, hint) {
        // `d` may be demand as well as distance, so a single letter gives way to the table's name.
        (Some(_), Some(hint)) if column.header.len() == 1 => (Some(hint), Basis::Named),
        (Some(own), _) => (Some(own), Basis::Named),
        // A file of trips is as often a log as a table of flows, so its column is weighed later.
        (None, Some(Role::Flows)) if column.has_header => (None, Basis::Guessed),
        (None, Some(hint)) => (Some(hint), Basis::Named),
        (None, None) => (None, Basis::Guessed),
    }
}

/// A row with more fields than the first has a stray delimiter, which would shift its values.
pub(super) fn overlong_row(table: &Table) -> Option<Error> {
    let block = &table.block;
    let sheet = table.sheet();
    let expected = sheet.length(block.sheet_row(0));
    if sheet.name.is_some() || block.columns.last().is_none_or(|&last| last < expected) {
        return None;
    }
    let last = (1..block.height()).find_map(|row| block.filled(row).last().filter(|cell| cell.column >= expected))?;
    let cause = format!("found {} values, but expected {expected}, as in the first row", last.column + 1);
    Some(sheet.error_in_row(last.row, cause))
}
