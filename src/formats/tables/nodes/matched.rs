//! A table of flows or distances, with the place of each of its labels.

use std::rc::Rc;

use super::census::Census;
use super::labels::Labels;
use super::places::{Found, Places};
use super::roster::BLANK;
use crate::formats::cells::{Cell, Line};
use crate::formats::reading::{Halt, Log};
use crate::formats::tables::find::Grid;
use crate::formats::tables::mapping::{Data, Entry};

pub(crate) enum Matched<'m, 'a> {
    Matrix {
        grid: &'m Grid<'a>,
        /// For a triangle without its diagonal, there is one more of each than the grid has.
        rows: Found,
        columns: Found,
        /// Its labels that match no place.
        unknown_labels: Vec<Cell<'a>>,
    },
    List {
        census: Rc<Census<'m, 'a>>,
        /// For each label that the census saw.
        found: Found,
        /// `None` where each row counts 1.
        column: Option<usize>,
    },
}

impl<'m, 'a> Matched<'m, 'a> {
    pub fn matrix(grid: &'m Grid<'a>, places: &Places<'a>, log: &mut Log) -> Result<Self, Halt> {
        let sheet = grid.block.sheet;
        let lacks_diagonal = grid.height() + 1 == places.count && grid.may_lack_diagonal();
        let mut unknown_labels = Vec::new();
        let mut locate = |own: &[Line<'a>], other: &[Line<'a>], count: usize, log: &mut Log| {
            let labels: Vec<Labels> =
                if own.is_empty() { other } else { own }.iter().cloned().map(Labels::plain).collect();
            let (found, line) = places.locate(&labels, count + usize::from(lacks_diagonal), sheet, log)?;
            let unknown = line
                .iter()
                .flat_map(|line| line.iter())
                .zip(&found)
                .filter(|(cell, place)| place.is_none() && cell.text() != BLANK);
            unknown_labels.extend(unknown.map(|(cell, _)| cell.clone()));
            // Numbers that merely count its rows are no labels, so it must have a row for each place.
            let is_counted =
                line.is_some_and(|line| places.known(&line) < line.len() && line.counts_up()) && grid.is_square();
            if is_counted && count != places.count {
                Err(Halt::from(places.wrong_size(count, sheet)))
            } else {
                Ok(found)
            }
        };
        let rows = locate(&grid.row_labels, &grid.column_labels, grid.height(), log)?;
        let can_tell = |line: &Line| line.numbering().is_some() || places.known(line) > 0;
        let has_own_columns = grid.column_labels.is_empty()
            || grid.column_labels.iter().any(can_tell)
            || grid.is_labelled_alike()
            || !grid.is_square();
        let columns = if has_own_columns {
            locate(&grid.column_labels, &grid.row_labels, grid.width(), log)?
        } else {
            log.note(format!(
                "{}: the column labels do not match the nodes, so the columns were read in the same order as the \
                 rows.",
                sheet.place()
            ));
            rows.clone()
        };
        Ok(Self::Matrix { grid, rows, columns, unknown_labels })
    }

    /// Also gives the name of the column of ids that the labels were found in.
    pub fn list(
        entry: &Entry,
        census: Rc<Census<'m, 'a>>,
        places: &Places<'a>,
        log: &mut Log,
    ) -> Result<(Self, Option<String>), Halt> {
        let (found, ids) = places.find_all(&census.labels(), &census.headers(), log)?;
        let column = if let Data::Column(_, column) = entry.data { Some(column) } else { None };
        Ok((Self::List { census, found, column }, ids))
    }

    /// For each of so many places, whether this table names it.
    pub fn names(&self, count: usize) -> Vec<bool> {
        let mut is_named = vec![false; count];
        let found: Vec<&Found> = match self {
            Self::Matrix { rows, columns, .. } => vec![rows, columns],
            Self::List { found, .. } => vec![found],
        };
        found.into_iter().flatten().flatten().for_each(|&place| is_named[place] = true);
        is_named
    }

    /// Whether it names the places by one of their lines of labels, which is given by its place among them.
    pub fn goes_by(&self, places: &Places, kind: usize) -> bool {
        match self {
            Self::Matrix { grid, rows, columns, .. } => {
                grid.row_labels.iter().any(|line| places.leads_to(kind, line, rows))
                    || grid.column_labels.iter().any(|line| places.leads_to(kind, line, columns))
            }
            Self::List { census, found, .. } => places.leads_to(kind, &census.labels(), found),
        }
    }

    /// Its labels that match no place.
    pub fn unknown_labels(&self) -> Vec<&Cell<'a>> {
        match self {
            Self::Matrix { unknown_labels, .. } => unknown_labels.iter().collect(),
            Self::List { census, found, .. } => census
                .seen
                .iter()
                .zip(found)
                .filter(|(_, place)| place.is_none())
                .map(|(seen, _)| &seen.label)
                .collect(),
        }
    }
}
