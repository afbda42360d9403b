//! Single values that stand beside or under their names, as in `alpha, 0.75`.

use super::block::Block;
use crate::formats::cells::{Cell, Line};
use crate::formats::label::is_error;
use crate::formats::role::Role;
use crate::formats::role::UNITS;
use crate::formats::words;

/// There are seven parameters, and a table of them may hold others that mean nothing here.
const MOST_ROWS: usize = 20;

#[derive(Clone)]
pub(crate) struct Parameter<'a> {
    pub key: String,
    pub role: Role,
    pub value: Cell<'a>,
}

/// A formula that failed counts, so that it is refused and not overlooked.
fn is_value(cell: &Cell) -> bool {
    cell.is_numeric() || is_error(cell.text())
}

impl<'a> Parameter<'a> {
    /// From the cells of a row. `is_saved` says that Hublab wrote the table, which then has the instance's name too.
    pub fn in_cells(cells: &[Cell<'a>], is_saved: bool) -> Option<Self> {
        let filled: Vec<&Cell> = cells.iter().filter(|cell| !cell.is_empty()).take(3).collect();
        let [key, value] = filled[..] else { return None };
        let role = if is_saved && key.text().eq_ignore_ascii_case("name") {
            Role::Title
        } else if is_saved && let Some(unit) = Role::named(key.text()).filter(|role| UNITS.contains(role)) {
            unit
        } else {
            words::of_parameter(key.text()).filter(|_| is_saved || is_value(value))?
        };
        Some(Self { key: key.text().into(), role, value: value.clone() })
    }
}

/// The parameters of a table that holds nothing else, one to a row or one to a column.
pub(super) fn table_of<'a>(block: &Block<'a>) -> Option<Vec<Parameter<'a>>> {
    let may_be_in_rows = block.height() <= MOST_ROWS && block.width() <= 3;
    if may_be_in_rows && let Some(parameters) = in_lines(&block.all_rows()) {
        return Some(parameters);
    }
    let is_one_pair =
        || (0..2).all(|side| block.filled(0).any(|cell| words::side(cell.text()) == Some(side) || cell.text() == "d"));
    let may_be_in_columns = block.height() == 2 && block.width() <= MOST_ROWS && !is_one_pair();
    if may_be_in_columns { in_lines(&block.all_columns()) } else { None }
}

/// Each line is a name, a value and perhaps a remark. Nodes called Alpha and Delta make no such table, as most of the
/// names must be known.
fn in_lines<'a>(lines: &[Line<'a>]) -> Option<Vec<Parameter<'a>>> {
    let has_only_remarks = lines.iter().all(|line| line.get(2).is_none_or(|third| !third.is_numeric()));
    let pairs = lines.iter().map(|line| &line[..line.len().min(2)]);
    let pairs: Vec<&[Cell]> = pairs.filter(|pair| pair.iter().any(|cell| !cell.is_empty())).collect();
    let first = pairs.first()?;
    let has_numbers = |pair: &[Cell]| pair.iter().any(is_value);
    let heads_nodes =
        !has_numbers(first) && first.get(1).is_some_and(|header| words::of_column(header.text()).is_some());
    let is_saved = words::of_parameter(first[0].text()) == Some(Role::Version);
    let parameters: Vec<Parameter> = pairs.iter().filter_map(|pair| Parameter::in_cells(pair, is_saved)).collect();
    let values = pairs.iter().filter(|pair| has_numbers(pair)).count();
    (has_only_remarks && !heads_nodes && 2 * parameters.len() > values).then_some(parameters)
}
