//! The mapping: a role for each thing that the tables give, and the reason for it.

use std::collections::HashMap;
use std::rc::Rc;

use super::find::{Grid, Table};
use super::profile::{Column, Key, Profile};
use crate::error::Error;
use crate::formats::cells::{Line, Sheet};
use crate::formats::label::folded;
use crate::formats::preview::Basis;
use crate::formats::role::Role;
use crate::text::shortened;

/// What flags and answers call the count of a list's rows.
pub(super) const ROWS: &str = "rows";

/// A table with an origin and a destination on each row.
pub(super) struct List<'a> {
    pub table: &'a Table<'a>,
    pub profile: &'a Profile,
    /// The two ends of each row of the profile's sample.
    pub pairs: Vec<Option<[Key; 2]>>,
}

impl List<'_> {
    /// The rows of the sample for each pair.
    fn rows_by_pair(&self, is_directed: bool) -> impl Iterator<Item = Vec<usize>> {
        let mut rows: HashMap<[Key; 2], Vec<usize>> = HashMap::new();
        for (row, pair) in self.pairs.iter().enumerate() {
            let Some([from, to]) = *pair else { continue };
            rows.entry(if is_directed { [from, to] } else { [from.min(to), from.max(to)] }).or_default().push(row);
        }
        rows.into_values()
    }

    /// Two rows each, between the same two places in either direction.
    pub fn rows_to_compare(&self) -> Vec<[usize; 2]> {
        self.rows_by_pair(false)
            .flat_map(|rows| rows.windows(2).map(|two| [two[0], two[1]]).collect::<Vec<_>>())
            .collect()
    }

    /// How many places the sample names.
    pub fn places(&self) -> usize {
        self.pairs.iter().flatten().flatten().collect::<std::collections::HashSet<_>>().len()
    }

    /// Whether it is a log, in which a pair may have many rows.
    pub fn has_repeats(&self) -> bool {
        self.rows_by_pair(true).any(|rows| rows.len() > 1)
    }

    /// Whether most pairs that have several rows have several values in the column.
    pub fn varies_within_pairs(&self, column: &Column) -> bool {
        let repeated: Vec<Vec<usize>> = self.rows_by_pair(true).filter(|rows| rows.len() > 1).collect();
        2 * repeated.iter().filter(|rows| rows.iter().any(|&row| column.keys[row] != column.keys[rows[0]])).count()
            > repeated.len()
    }
}

pub(super) enum Data<'a> {
    Matrix(Grid<'a>),
    /// A column of a list of pairs.
    Column(Rc<List<'a>>, usize),
    /// 1 for each row of a list of pairs.
    RowCount(Rc<List<'a>>),
    /// A value for each place, or a single one.
    Values(Line<'a>),
    /// A table of no known shape. It is an error only where it is needed.
    Broken(Error),
}

pub(super) struct Entry<'a> {
    /// What the user calls it, unlike any other.
    pub name: String,
    pub table: &'a Table<'a>,
    /// Empty where it is all of its table.
    pub header: String,
    pub data: Data<'a>,
    /// `None` while it is open.
    pub role: Option<Role>,
    pub basis: Basis,
}

/// What the user calls a column.
pub(super) fn name_of_column(table: &Table, header: &str) -> String {
    format!("{}: {}", table.name, shortened(header, 40))
}

/// Whether the user means a column by `name`: its header, alone or after the name of its table, sheet or file.
pub(super) fn is_column_called(table: &Table, header: &str, name: &str) -> bool {
    let after_home = format!("{}: {header}", table.sheet().home());
    !header.is_empty()
        && [header, &name_of_column(table, header), &after_home].iter().any(|own| folded(own) == folded(name))
}

impl<'a> Entry<'a> {
    pub fn new(table: &'a Table<'a>, header: &str, data: Data<'a>, role: Option<Role>, basis: Basis) -> Self {
        let name = if header.is_empty() { table.name.clone() } else { name_of_column(table, header) };
        let mut entry = Self { name, table, header: header.into(), data, role: None, basis };
        entry.role = role.filter(|&role| entry.allows(role));
        entry
    }

    pub fn sheet(&self) -> &'a Sheet<'a> {
        self.table.sheet()
    }

    pub fn set(&mut self, role: Role, basis: Basis) {
        self.role = Some(role);
        self.basis = basis;
    }

    pub fn is(&self, role: Role) -> bool {
        self.role == Some(role)
    }

    pub fn list(&self) -> Option<&Rc<List<'a>>> {
        match &self.data {
            Data::Column(list, _) | Data::RowCount(list) => Some(list),
            _ => None,
        }
    }

    /// The profile of its column, in a list of pairs.
    pub fn column(&self) -> Option<&'a Column> {
        if let Data::Column(list, column) = &self.data { Some(&list.profile.columns[*column]) } else { None }
    }

    pub fn values(&self) -> Option<&Line<'a>> {
        if let Data::Values(line) = &self.data { Some(line) } else { None }
    }

    pub fn grid(&self) -> Option<&Grid<'a>> {
        if let Data::Matrix(grid) = &self.data { Some(grid) } else { None }
    }

    /// How many nodes it speaks of, where its shape tells.
    pub fn size(&self) -> Option<usize> {
        self.grid().map(|grid| grid.height().max(grid.width())).or(self.values().map(|line| line.len()))
    }

    pub fn allows(&self, role: Role) -> bool {
        let is_of_matrices = role.is_matrix() || matches!(role, Role::LaterFlows | Role::AddedFlows);
        let is_of_pairs = is_of_matrices
            || matches!(role, Role::Bills | Role::Dates | Role::ReturnFlows | Role::Departures)
            || role.is_of_an_end();
        match &self.data {
            _ if role == Role::Ignore => true,
            Data::Matrix(_) => is_of_matrices,
            Data::Column(..) => is_of_pairs,
            Data::RowCount(_) => role == Role::Flows,
            Data::Values(line) => !is_of_pairs && (!role.is_single() || line.len() == 1),
            Data::Broken(_) => !role.is_of_an_end(),
        }
    }

    /// Whether the user means this very entry by `name`, and not just its table.
    pub fn is_called(&self, name: &str) -> bool {
        folded(&self.name) == folded(name) || is_column_called(self.table, &self.header, name)
    }
}

/// A list whose rows are read as if they stood below those of another.
#[derive(Clone)]
pub(super) struct AddedList<'a> {
    pub list: Rc<List<'a>>,
    pub to: &'a Table<'a>,
    /// For each column of that other list, the one that stands for it here.
    pub columns: Vec<Option<usize>>,
}

pub(super) struct Mapping<'a> {
    pub entries: Vec<Entry<'a>>,
    pub added: Vec<AddedList<'a>>,
}

impl<'a> Mapping<'a> {
    /// The places among the entries of those that pass a test.
    pub fn such_that(&self, test: impl Fn(&Entry<'a>) -> bool) -> Vec<usize> {
        (0..self.entries.len()).filter(|&index| test(&self.entries[index])).collect()
    }

    pub fn find(&self, role: Role) -> Option<&Entry<'a>> {
        self.entries.iter().find(|entry| entry.is(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.find(role).is_some()
    }

    pub fn in_table(&self, table: &Table<'a>) -> impl Iterator<Item = &Entry<'a>> {
        self.entries.iter().filter(move |entry| entry.table.is(table))
    }

    /// The column of a list that has this role.
    pub fn column_of(&self, list: &List<'a>, role: Role) -> Option<usize> {
        self.in_table(list.table).find_map(|entry| match entry.data {
            Data::Column(_, column) if entry.is(role) => Some(column),
            _ => None,
        })
    }

    /// The entry that gives the distances, as they are or as bills.
    pub fn distances(&self) -> Option<&Entry<'a>> {
        self.find(Role::Bills).or(self.find(Role::Distances))
    }

    /// The column that each distance in a list is to be divided by.
    pub fn divisor(&self, list: &List<'a>) -> Option<usize> {
        self.column_of(list, if self.has(Role::Bills) { Role::Flows } else { Role::Departures })
    }

    pub fn has_positions(&self) -> bool {
        [Role::X, Role::Latitude, Role::OriginX, Role::OriginLatitude, Role::OriginPosition]
            .into_iter()
            .any(|role| self.has(role))
    }

    pub fn ignore(&mut self, indexes: impl IntoIterator<Item = usize>) {
        for index in indexes {
            self.entries[index].set(Role::Ignore, Basis::Guessed);
        }
    }
}
