//! Goes through the rows of a list of pairs, giving each row's two ends and only those other cells that are wanted.

use super::filter::Condition;
use crate::error::Result;
use crate::formats::cells::Cell;
use crate::formats::label::is_missing;
use crate::formats::options::ReadOptions;
use crate::formats::role::END_POSITIONS;
use crate::formats::role::{END_REGIONS, ENDS, Role};
use crate::formats::tables::mapping::AddedList;
use crate::formats::tables::mapping::{Data, List, Mapping};
use crate::formats::tables::thousands::Thousands;

pub(crate) struct Row<'r, 'a> {
    pub ends: [Cell<'a>; 2],
    /// It counts on through any lists that are added.
    pub number: usize,
    /// Whether it meets the user's conditions.
    pub is_chosen: bool,
    cells: &'r [Cell<'a>],
    /// For each column of the table, its place among the cells.
    places: &'r [usize],
}

impl<'a> Row<'_, 'a> {
    /// One of the columns that were asked for.
    pub fn cell(&self, column: usize) -> &Cell<'a> {
        &self.cells[self.places[column]]
    }
}

/// The columns that tell one end of a row.
#[derive(Clone, Copy)]
pub(crate) struct EndColumns {
    pub label: usize,
    /// Where the label goes on: in a region, or in the other coordinate of a position.
    second: Option<usize>,
}

pub(crate) struct Rows<'m, 'a> {
    pub list: &'m List<'a>,
    /// The origin's, and the destination's.
    pub ends: [EndColumns; 2],
    /// The user's conditions on this list, each with its column.
    pub conditions: Vec<(usize, &'m Condition<'m, 'a>)>,
    /// The columns of flows, for each direction and each period.
    pub flows: Vec<usize>,
    has_whole_flows: bool,
    fills_down: bool,
    spellings: Vec<(String, String)>,
    added: Vec<AddedList<'a>>,
}

impl<'m, 'a> Rows<'m, 'a> {
    /// Where the rows come from, for a note on all of them.
    pub fn source(&self) -> String {
        match (self.list.table.sheet().place(), self.added.len()) {
            (place, 0) => place,
            (place, added) => format!("{place} and {}", crate::text::counted(added, "other table")),
        }
    }

    /// `None` where the list lacks an end.
    pub fn new(
        mapping: &Mapping<'a>,
        list: &'m List<'a>,
        conditions: &'m [Condition<'m, 'a>],
        options: &ReadOptions,
    ) -> Option<Self> {
        let column = |role: Role| mapping.column_of(list, role);
        let position = |side: usize, [first, second]: [Role; 2]| {
            let label = column(first.at_ends()?[side])?;
            let second = column(second.at_ends()?[side])?;
            Some(EndColumns { label, second: Some(second) })
        };
        let end = |side: usize| {
            let labelled = column(ENDS[side]).map(|label| EndColumns { label, second: column(END_REGIONS[side]) });
            let in_one_cell = column(END_POSITIONS[side]).map(|label| EndColumns { label, second: None });
            labelled
                .or(position(side, [Role::Latitude, Role::Longitude]))
                .or(position(side, [Role::X, Role::Y]))
                .or(in_one_cell)
        };
        let own = conditions.iter().filter_map(|condition| match &condition.column.data {
            Data::Column(_, column) if condition.column.table.is(list.table) => Some((*column, condition)),
            _ => None,
        });
        let flows = mapping.in_table(list.table).filter_map(|entry| match (&entry.data, entry.role?) {
            (Data::Column(_, column), Role::Flows | Role::ReturnFlows | Role::LaterFlows) => Some(*column),
            _ => None,
        });
        Some(Self {
            list,
            ends: [end(0)?, end(1)?],
            conditions: own.collect(),
            flows: flows.collect(),
            has_whole_flows: options.whole_flows,
            fills_down: options.fill_down,
            spellings: options.spellings(),
            added: mapping.added.iter().filter(|added| added.to.is(list.table)).cloned().collect(),
        })
    }

    /// The number in a row's cell as the instance will have it, or 0 where it has none.
    pub fn amount(&self, row: &Row, column: usize) -> f64 {
        let cell = row.cell(column);
        let value = cell.number().unwrap_or(0.0).max(0.0);
        if self.has_whole_flows && self.flows.contains(&column) { Thousands::as_whole(cell, value) } else { value }
    }

    pub fn len(&self) -> usize {
        let lists = [self.list].into_iter().chain(self.added.iter().map(|added| &*added.list));
        lists.map(|list| list.table.block.height() - list.profile.first_row()).sum()
    }

    /// The end that a grouped list writes only once for each group: the one further left.
    pub fn grouped_side(&self) -> usize {
        usize::from(self.ends[1].label < self.ends[0].label)
    }

    pub fn each(&self, wanted: &[usize], mut visit: impl FnMut(&Row<'_, 'a>) -> Result<()>) -> Result<()> {
        let own: Vec<Option<usize>> = (0..self.list.table.block.width()).map(Some).collect();
        let mut number = 0;
        self.each_in(self.list, &own, wanted, &mut number, &mut visit)?;
        self.added
            .iter()
            .try_for_each(|added| self.each_in(&added.list, &added.columns, wanted, &mut number, &mut visit))
    }

    /// `counterparts` has this list's column for each of the first list's.
    fn each_in(
        &self,
        list: &List<'a>,
        counterparts: &[Option<usize>],
        wanted: &[usize],
        number: &mut usize,
        visit: &mut impl FnMut(&Row<'_, 'a>) -> Result<()>,
    ) -> Result<()> {
        let block = &list.table.block;
        let of_ends = self.ends.iter().flat_map(|end| [Some(end.label), end.second]).flatten();
        let needed = wanted.iter().copied().chain(of_ends).chain(self.conditions.iter().map(|(column, _)| *column));
        let needed: Vec<Option<usize>> = needed.map(|column| counterparts[column]).collect();
        let mut columns: Vec<usize> = needed.iter().flatten().copied().collect();
        columns.sort_unstable();
        columns.dedup();
        // An empty cell follows the others, for any column that this list lacks.
        let place = |column: &Option<usize>| {
            column.map_or(columns.len(), |column| columns.partition_point(|&other| other < column))
        };
        let places: Vec<usize> = counterparts.iter().map(place).collect();
        let mut in_sheet: Vec<usize> = columns.iter().map(|&column| block.columns[column]).collect();
        in_sheet.extend(needed.contains(&None).then_some(usize::MAX - 1));
        let mut cells = Vec::new();
        let mut group: Option<Cell> = None;
        for row in list.profile.first_row()..block.height() {
            cells.clear();
            cells.extend(block.sheet.pick(block.sheet_row(row), &in_sheet));
            let cell = |column: usize| &cells[places[column]];
            let mut ends = self.ends.map(|end| joined(cell(end.label), end.second.map(cell)));
            for end in &mut ends {
                if let Some((_, meant)) = self.spellings.iter().find(|(written, _)| written == end.text()) {
                    *end = end.with_text(meant.clone());
                }
            }
            if self.fills_down {
                let end = &mut ends[self.grouped_side()];
                if end.is_empty() {
                    *end = group.clone().unwrap_or(end.clone());
                }
                group = Some(end.clone());
            }
            let is_chosen = self.conditions.iter().all(|(column, condition)| condition.accepts(cell(*column)));
            visit(&Row { ends, number: *number, is_chosen, cells: &cells, places: &places })?;
            *number += 1;
        }
        Ok(())
    }
}

/// A label of two parts, as in `Portland, Maine`.
pub(super) fn joined<'a>(label: &Cell<'a>, second: Option<&Cell<'a>>) -> Cell<'a> {
    match second {
        Some(second) if !is_missing(label.text()) && !second.is_empty() => {
            label.with_text(format!("{}, {}", label.text(), second.text()))
        }
        _ => label.clone(),
    }
}
