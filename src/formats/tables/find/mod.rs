//! The first stage: finds the tables in the sheets, takes off what stands around them, and names them.

mod block;
mod fill;
mod grid;
mod margins;
mod parameters;
mod split;

use std::collections::HashMap;

pub(super) use block::Block;
pub(super) use fill::{Fill, is_blank};
pub(super) use grid::Grid;

use crate::error::Result;
use crate::formats::cells::{Cell, Sheet};
use crate::formats::file::stem;
use crate::formats::label::folded;
use crate::formats::options::RoleOverride;
use crate::formats::reading::Log;
use crate::formats::role::Role;
use crate::formats::words;
use crate::text::{quoted, shortened};
use parameters::Parameter;

pub(super) enum Shape<'a> {
    Parameters(Vec<Parameter<'a>>),
    /// Its rows and its columns have the same labels, so it can be nothing else.
    Matrix(Grid<'a>),
    /// A list of pairs, a table of places or a list of values; or, failing those, the square that it also makes.
    Rows(Option<Grid<'a>>),
}

pub(super) struct Table<'a> {
    /// What the user calls it, unlike any other.
    pub name: String,
    /// The text above it.
    pub title: String,
    pub block: Block<'a>,
    pub shape: Shape<'a>,
    /// What the user, its title, or the name of its sheet or file says that it holds. `Names` stands for places.
    pub hint: Option<Role>,
}

impl<'a> Table<'a> {
    pub fn sheet(&self) -> &'a Sheet<'a> {
        self.block.sheet
    }

    /// Without a last column of totals or remarks.
    pub fn core(&self) -> Block<'a> {
        margins::without_totals_or_remarks(&self.block)
    }

    /// Whether the user means this table by `name`.
    pub fn is_called(&self, name: &str) -> bool {
        let is_own = |own: &str| !own.is_empty() && folded(own) == folded(name);
        is_own(&self.name) || is_own(&self.title) || self.sheet().is_called(name)
    }

    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    fn grid(&self) -> Option<&Grid<'a>> {
        match &self.shape {
            Shape::Matrix(grid) | Shape::Rows(Some(grid)) => Some(grid),
            _ => None,
        }
    }
}

pub(super) fn find_tables<'a>(
    sheets: &'a [Sheet<'a>],
    overrides: &[RoleOverride],
    log: &mut Log,
) -> Result<Vec<Table<'a>>> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let blocks = split::blocks(sheet)?;
        for (place, block) in blocks.iter().enumerate() {
            if place > 0 && block.height() == 1 && block.width() == 1 {
                let cell = block.cell(0, 0);
                log.note(format!(
                    "{}: {} is not part of any table, so it was left out.",
                    cell.place(),
                    quoted(cell.text())
                ));
            } else {
                tables.extend(tables_in(block, overrides, log));
            }
        }
    }
    name_uniquely(&mut tables);
    find_borders(&mut tables, log);
    Ok(tables)
}

/// The block's table, and before it the parameters that stood around it.
fn tables_in<'a>(block: &Block<'a>, overrides: &[RoleOverride], log: &mut Log) -> Vec<Table<'a>> {
    let of_parameters = |parameters: Vec<Parameter<'a>>| Table {
        name: String::new(),
        title: "parameters".into(),
        block: block.clone(),
        shape: Shape::Parameters(parameters),
        hint: None,
    };
    if let Some(parameters) = parameters::table_of(block) {
        return vec![of_parameters(parameters)];
    }
    let margins::Peeled { block, title, parameters } = margins::peel(block, log);
    let hint = hint(block.sheet, &title, overrides);
    let core = margins::without_totals_or_remarks(&block);
    let shape = shape(&core, hint);
    let table = Table { name: String::new(), title, block, shape, hint };
    if parameters.is_empty() { vec![table] } else { vec![of_parameters(parameters), table] }
}

fn shape<'a>(core: &Block<'a>, hint: Option<Role>) -> Shape<'a> {
    if let Some(stacked) = Grid::stacked(core) {
        return Shape::Matrix(stacked);
    }
    match Grid::square(core, hint.is_some_and(Role::is_matrix)) {
        Some(square) if square.is_labelled_alike() => Shape::Matrix(square),
        square => match Grid::pivot(core) {
            Some(pivot) if pivot.is_labelled_alike() && pivot.height().min(pivot.width()) > 1 => Shape::Matrix(pivot),
            _ => Shape::Rows(square),
        },
    }
}

fn hint(sheet: &Sheet, title: &str, overrides: &[RoleOverride]) -> Option<Role> {
    let is_meant =
        |given: &RoleOverride| sheet.is_called(given.name) || !title.is_empty() && folded(given.name) == folded(title);
    if let Some(given) = overrides.iter().rfind(|given| given.role != Role::Ignore && is_meant(given)) {
        return Some(given.role);
    }
    // A file's name speaks for a sheet only where that is called something like Sheet1.
    let file_speaks = sheet.name.as_ref().is_none_or(|name| words::network_words(name).len() <= 1);
    let names = [Some(title), sheet.name.as_deref(), file_speaks.then(|| stem(&sheet.file))];
    names.into_iter().flatten().find_map(words::of_title)
}

/// Names each table by its sheet or file and, where that holds several, by its title too.
fn name_uniquely(tables: &mut [Table]) {
    let mut in_sheet: HashMap<*const Sheet, usize> = HashMap::new();
    for table in tables.iter() {
        *in_sheet.entry(table.sheet()).or_default() += 1;
    }
    let mut taken: HashMap<String, usize> = HashMap::new();
    for table in tables {
        let home = shortened(table.sheet().home(), 60);
        let needs_title = in_sheet[&std::ptr::from_ref(table.sheet())] > 1 && !table.title.is_empty();
        let name = if needs_title { format!("{home}: {}", shortened(&table.title, 40)) } else { home };
        let repeats = taken.entry(folded(&name)).or_default();
        *repeats += 1;
        table.name = if *repeats > 1 { format!("{name} ({repeats})") } else { name };
    }
}

/// A matrix with zone numbers around a corner of 0 looks like a symmetric one of a node more. The other tables tell
/// which it is: by having the same border, or by their sizes.
fn find_borders(tables: &mut [Table], log: &mut Log) {
    let bordered: Vec<Option<Grid>> = tables.iter().map(|table| table.grid()?.bordered()).collect();
    let numbers = |grid: &Grid, row: usize| grid.block.cells(row).map(|cell| cell.number()).collect::<Vec<_>>();
    let size_of = |table: &Table| {
        let has_header = !table.block.has_numbers(0);
        table.grid().map_or(table.block.height() - usize::from(has_header), Grid::height)
    };
    for (place, own) in bordered.iter().enumerate() {
        let Some(own) = own else { continue };
        let others = || (0..tables.len()).filter(|&other| other != place);
        let shares_border = |other: &Grid| numbers(other, 0) == numbers(own, 0) && numbers(other, 1) != numbers(own, 1);
        let is_shared = others().any(|other| bordered[other].as_ref().is_some_and(shares_border));
        let has_size = |size: usize| {
            others()
                .any(|other| !matches!(tables[other].shape, Shape::Parameters(_)) && size_of(&tables[other]) == size)
        };
        let shows_it = || tables[place].grid().is_some_and(|bare| bare.shows_border(own));
        if is_shared || !has_size(own.height() + 1) && (has_size(own.height()) || shows_it()) {
            let first: Vec<&str> = own.column_labels[0].iter().take(3).map(Cell::text).collect();
            log.note(format!(
                "“{}”: the first row and column ({}, …) were read as labels.",
                tables[place].name,
                first.join(", ")
            ));
            tables[place].shape = Shape::Matrix(own.clone());
        }
    }
}
