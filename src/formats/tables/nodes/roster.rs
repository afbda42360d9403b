//! The places come from the table that says most about them.

use std::collections::HashSet;

use super::census::Census;
use super::labels::Labels;
use super::places::Places;
use crate::formats::cells::Line;
use crate::formats::label::key;
use crate::formats::reading::Log;
use crate::formats::role::Role;
use crate::formats::tables::find::Grid;
use crate::formats::tables::mapping::{Entry, Mapping};

/// What a pivot table calls the rows that had no label.
pub(super) const BLANK: &str = "(blank)";

/// `None` where only lists of pairs name the places.
pub(super) fn of_tables<'a>(mapping: &Mapping<'a>, log: &mut Log) -> Option<Places<'a>> {
    let of_places = [Role::X, Role::Latitude];
    let of_matrices = if distances_have_more_places(mapping) {
        [Role::Distances, Role::Flows]
    } else {
        [Role::Flows, Role::Distances]
    };
    let first = names_every_place(mapping).then_some(Role::Names);
    let roles =
        first.into_iter().chain(of_places).chain(of_matrices).chain([Role::Names, Role::HubCosts, Role::Capacities]);
    let labelled = roles.filter_map(|role| mapping.find(role)).map(|entry| (entry, labels_of(mapping, entry)));
    let labelled: Vec<(&Entry, Vec<Labels>)> = labelled.filter(|(_, all)| all.iter().any(Labels::is_sure)).collect();
    let has_words =
        |all: &[Labels]| all.iter().any(|labels| labels.are_names || labels.is_sure() && labels.line.is_text());
    let named = labelled.iter().find(|(_, all)| has_words(all));
    let bare = [Role::Distances, Role::Flows]
        .into_iter()
        .filter_map(|role| mapping.find(role))
        .find(|entry| entry.grid().is_some_and(Grid::is_bare));
    if let Some((entry, all)) = named.or(labelled.first()) {
        if let Some(bare) = bare.filter(|_| named.is_some()) {
            log.note(format!(
                "“{}” has no labels, so its nodes were read in the same order as in {}.",
                bare.name,
                entry.sheet().place()
            ));
        }
        return Some(of_entry(mapping, entry, all.clone()));
    }
    if let Some((entry, grid)) = bare.and_then(|entry| Some((entry, entry.grid()?))) {
        let lacks_diagonal = entry.is(Role::Distances) && grid.may_lack_diagonal();
        return Some(Places::unlabelled(grid.height() + usize::from(lacks_diagonal), entry.sheet().place()));
    }
    let positions =
        of_places.into_iter().find_map(|role| mapping.find(role)).filter(|entry| entry.values().is_some())?;
    Some(of_entry(mapping, positions, labels_of(mapping, positions)))
}

fn of_entry<'a>(mapping: &Mapping<'a>, entry: &Entry<'a>, all: Vec<Labels<'a>>) -> Places<'a> {
    let Some(line) = entry.values() else { return Places::labelled(all[0].line.len(), all, entry.sheet()) };
    let gives_values = |other: &&Entry| {
        other.role.is_some_and(|role| !role.is_label() && role != Role::Ignore) && other.size() == entry.size()
    };
    let values =
        mapping.in_table(entry.table).filter(gives_values).filter_map(|other| other.values().cloned()).collect();
    Places::labelled(line.len(), all, entry.sheet()).in_table(entry.table, values)
}

fn labels_of<'a>(mapping: &Mapping<'a>, entry: &Entry<'a>) -> Vec<Labels<'a>> {
    match entry.grid() {
        Some(grid) => places_of(grid).into_iter().map(Labels::plain).collect(),
        None if entry.values().is_some() => Labels::beside(mapping, entry),
        None => Vec::new(),
    }
}

/// The labels of a matrix's rows. In a pivot table, a place may have only a row or only a column.
fn places_of<'a>(grid: &Grid<'a>) -> Vec<Line<'a>> {
    let ([rows], [columns]) = (&grid.row_labels[..], &grid.column_labels[..]) else {
        return if grid.row_labels.is_empty() { grid.column_labels.clone() } else { grid.row_labels.clone() };
    };
    let shared = rows.shared_with(columns);
    let is_plain_square = grid.is_square() && (shared == rows.keys().len() || !grid.is_labelled_alike());
    let (first, second) = if shared == rows.len() && !grid.is_square() { (columns, rows) } else { (rows, columns) };
    let known = first.keys();
    let others = second.iter().filter(|cell| !is_plain_square && !known.contains(&key(&cell.label())));
    vec![first.iter().chain(others).filter(|cell| cell.text() != BLANK).cloned().collect()]
}

/// Whether the names come with positions or with ids, or are a list of their own, and so give the order of the nodes.
fn names_every_place(mapping: &Mapping) -> bool {
    let Some(names) = mapping.find(Role::Names) else { return false };
    let has_positions = [Role::X, Role::Latitude]
        .into_iter()
        .filter_map(|role| mapping.find(role))
        .any(|entry| std::ptr::eq(entry.sheet(), names.sheet()));
    let labels = mapping.in_table(names.table).filter(|entry| entry.role.is_some_and(Role::is_label)).count();
    has_positions || if names.header.is_empty() { labels == 1 } else { labels > 1 }
}

/// Whether a matrix of distances has every place of the matrix of flows, and gives their order better.
fn distances_have_more_places(mapping: &Mapping) -> bool {
    let grid = |role: Role| mapping.find(role)?.grid().filter(|grid| !grid.is_bare());
    let (Some(flows), Some(distances)) = (grid(Role::Flows), grid(Role::Distances)) else { return false };
    let [own, others] = [flows, distances].map(|grid| places_of(grid)[0].keys());
    own.is_subset(&others) && (own.len() < others.len() || !flows.is_square() || own.len() > flows.height())
}

/// The places of the lists, in their order, under the names that stand beside their ids.
pub(super) fn of_lists<'a>(lists: &[&Census<'_, 'a>]) -> Option<Places<'a>> {
    let mut keys = HashSet::new();
    let all = lists.iter().flat_map(|census| &census.seen).map(|seen| &seen.label);
    let line: Line = all.filter(|label| keys.insert(key(&label.label()))).cloned().collect();
    Some(Places::labelled(line.len(), vec![Labels::plain(line)], lists.first()?.rows.list.table.sheet()))
}
