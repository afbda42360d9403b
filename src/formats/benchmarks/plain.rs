//! Bare numbers: n, two matrices, and perhaps factors and lists around them. Their count and content tell the layout.

use std::ops::Range;

use super::pieces::{List, Pieces};
use super::values::{Values, first_numeric_row, width};
use crate::error::{Error, Result};
use crate::formats::cells::Sheet;
use crate::formats::file::stem;
use crate::formats::likeness::{Likeness, NODES_TESTED};
use crate::formats::role::Role;
use crate::formats::words::names_a_matrix;
use crate::model::{MAX_NODES, Matrix, check_size};
use crate::text::count;

/// A hub count and the three factors.
const MOST_SINGLES: usize = 4;
/// Hub costs and capacities.
const MOST_LISTS: usize = 2;
/// Published factors lie far below this, and hub costs far above.
const LARGEST_FACTOR: f64 = 10.0;

pub(super) struct Plain {
    pub pieces: Pieces,
    pub singles: Singles,
}

/// What the single values are.
#[derive(Default)]
pub(super) struct Singles {
    pub factors: Vec<(Role, f64)>,
    pub hubs: Option<usize>,
}

/// What stands on one side of the matrices.
#[derive(Clone, Copy)]
struct Side {
    singles: usize,
    lists: usize,
    are_singles_first: bool,
}

impl Side {
    fn all() -> impl Iterator<Item = Self> + Clone {
        let counts = (0..=MOST_SINGLES).flat_map(|singles| (0..=MOST_LISTS).map(move |lists| (singles, lists)));
        counts.flat_map(|(singles, lists)| {
            let orders: &[bool] = if singles > 0 && lists > 0 { &[false, true] } else { &[true] };
            orders.iter().map(move |&are_singles_first| Self { singles, lists, are_singles_first })
        })
    }

    fn length(self, size: usize) -> usize {
        self.singles + self.lists * size
    }

    /// Where its single values lie, given where it starts.
    fn span_of_singles(self, start: usize, size: usize) -> Range<usize> {
        let first = if self.are_singles_first { start } else { start + self.lists * size };
        first..first + self.singles
    }

    /// Where its lists lie, given where it starts.
    fn span_of_lists(self, start: usize, size: usize) -> Range<usize> {
        let first = if self.are_singles_first { start + self.singles } else { start };
        first..first + self.lists * size
    }
}

/// All the numbers after n.
struct Numbers {
    size: usize,
    values: Vec<f64>,
    /// The place among them of each line's first, in rising order.
    line_starts: Vec<usize>,
}

/// `None` where the sheet is not in this form.
pub(super) fn read(sheet: &Sheet) -> Result<Option<Plain>> {
    let Some(top) = first_numeric_row(sheet) else { return Ok(None) };
    let declared = sheet.filled(top).next().and_then(|cell| cell.whole()).filter(|&size| size >= 3);
    let has_two_matrices = |size: usize| {
        sheet.lone_count(top).is_some() && width(sheet, top + 1) == size && width(sheet, top + size + 1) == size
    };
    if let Some(size) = declared {
        if let Some(plain) =
            Numbers::after_count(sheet, top, size)?.and_then(|numbers| numbers.likeliest(has_two_matrices(size)))
        {
            return Ok(Some(plain));
        }
        if has_two_matrices(size) {
            return Err(fault_in_matrices(sheet, top, size));
        }
    }
    without_count(sheet, top)
}

/// Says where two matrices go wrong, or else that no layout has so many values.
fn fault_in_matrices(sheet: &Sheet, top: usize, size: usize) -> Error {
    let mut values = Values::after(sheet, top);
    let checked = check_size(size).map_err(|error| error.in_file(&sheet.file));
    let read = checked.and_then(|()| values.matrix(size, "a flow")).and_then(|_| values.matrix(size, "a distance"));
    read.err().unwrap_or_else(|| {
        values.error_at_end(&format!(
            "found {} values besides the two matrices. The only other values allowed are {size} hub costs before \
             the matrices, {size} capacities after them, and the cost factors",
            count(values.left())
        ))
    })
}

/// Two matrices, one right under the other.
fn without_count(sheet: &Sheet, top: usize) -> Result<Option<Plain>> {
    let size = width(sheet, top);
    let is_one_block = || (top + 1..sheet.height()).all(|row| width(sheet, row) == size && !sheet.is_after_gap(row));
    if top > 0 || size < 3 || sheet.height() != 2 * size || names_a_matrix(stem(&sheet.file)) || !is_one_block() {
        return Ok(None);
    }
    let mut values = Values::from_row(sheet, top);
    let (Ok(first), Ok(second)) = (values.matrix(size, "a flow"), values.matrix(size, "a distance")) else {
        return Ok(None);
    };
    let has_distances = Likeness::of(&first).max(Likeness::of(&second)) >= Likeness::KeepsApart;
    Ok(has_distances.then(|| Plain { pieces: pieces([first, second], Vec::new()), singles: Singles::default() }))
}

fn pieces([first, second]: [Matrix; 2], lists: Vec<List>) -> Pieces {
    Pieces { matrices: [("first matrix", first), ("second matrix", second)], lists }
}

impl Numbers {
    /// `None` where there are too few or too many for any layout, or words among them.
    fn after_count(sheet: &Sheet, top: usize, size: usize) -> Result<Option<Self>> {
        let least = 2 * size.min(MAX_NODES).pow(2);
        let most = least + MOST_LISTS * size.min(MAX_NODES) + MOST_SINGLES;
        let mut line_starts = Vec::new();
        // This counts n too, which is not among the values.
        let mut total: usize = 0;
        for row in top..sheet.height() {
            line_starts.push(total.saturating_sub(1));
            total += width(sheet, row);
            if total > most + 1 || sheet.filled(row).next().is_some_and(|cell| cell.number().is_none()) {
                return Ok(None);
            }
        }
        if size > MAX_NODES || total <= least || width(sheet, top) > 1 + MOST_SINGLES {
            return Ok(None);
        }
        let cells = (top..sheet.height()).flat_map(|row| sheet.filled(row)).skip(1);
        let values = cells.map(|cell| cell.amount("a value")).collect::<Result<_>>().ok();
        line_starts.push(total - 1);
        Ok(values.map(|values| Self { size, values, line_starts }))
    }

    /// Of the layouts with this many values, the one with a matrix that is most like distances. With
    /// `has_two_matrices`, the lines show them, so two alone need not look like anything.
    fn likeliest(&self, has_two_matrices: bool) -> Option<Plain> {
        let area = self.size * self.size;
        let layouts = Side::all().flat_map(|before| Side::all().map(move |after| (before, after)));
        let fitting = layouts.filter(|&(before, after)| self.fits(before, after));
        let likeness = |start: usize| {
            let corner = Matrix::from_fn(self.size.min(NODES_TESTED), |row, column| {
                self.values[start + row * self.size + column]
            });
            Likeness::of(&corner)
        };
        let rated = fitting.map(|(before, after)| {
            let start = before.length(self.size);
            (likeness(start).max(likeness(start + area)), before, after)
        });
        // With three nodes, three factors would also pass for a list.
        let (best, before, after) =
            rated.max_by_key(|(likeness, before, after)| (*likeness, before.singles + after.singles))?;
        let is_sure = best > Likeness::Unlike || has_two_matrices && self.values.len() == 2 * area;
        if is_sure { self.laid_out(before, after) } else { None }
    }

    fn fits(&self, before: Side, after: Side) -> bool {
        let start = before.length(self.size);
        let end = start + 2 * self.size * self.size;
        let starts_a_line = |at: usize| self.line_starts.binary_search(&at).is_ok();
        end + after.length(self.size) == self.values.len()
            && before.lists + after.lists <= MOST_LISTS
            && [start, start.midpoint(end), end].into_iter().all(starts_a_line)
            && self.singles(before, after).is_some()
    }

    /// `None` where the single values can be neither factors nor a number of hubs.
    fn singles(&self, before: Side, after: Side) -> Option<Singles> {
        let end = self.values.len() - after.length(self.size);
        let spans = [before.span_of_singles(0, self.size), after.span_of_singles(end, self.size)];
        let values: Vec<f64> = spans.into_iter().flat_map(|span| &self.values[span]).copied().collect();
        let is_hub_count = |value: f64| value.fract() == 0.0 && (1.0..=self.size as f64).contains(&value);
        let three = |collection: f64, transfer: f64, distribution: f64| {
            let are_factors =
                transfer <= collection.min(distribution) && collection.max(distribution) <= LARGEST_FACTOR;
            are_factors.then(|| {
                vec![(Role::Collection, collection), (Role::Transfer, transfer), (Role::Distribution, distribution)]
            })
        };
        let (factors, hubs) = match values[..] {
            [] => (Vec::new(), None),
            [transfer] if transfer <= 1.0 => (vec![(Role::Transfer, transfer)], None),
            [hubs] if is_hub_count(hubs) => (Vec::new(), Some(hubs)),
            [hubs, transfer] | [transfer, hubs] if is_hub_count(hubs) && transfer <= 1.0 => {
                (vec![(Role::Transfer, transfer)], Some(hubs))
            }
            [collection, transfer, distribution] => (three(collection, transfer, distribution)?, None),
            [hubs, collection, transfer, distribution] if is_hub_count(hubs) => {
                (three(collection, transfer, distribution)?, Some(hubs))
            }
            _ => return None,
        };
        Some(Singles { factors, hubs: hubs.map(|hubs| hubs as usize) })
    }

    fn laid_out(&self, before: Side, after: Side) -> Option<Plain> {
        let area = self.size * self.size;
        let start = before.length(self.size);
        let matrices =
            [start, start + area].map(|start| Matrix::new(self.size, self.values[start..start + area].to_vec()));
        let kinds: &[(&str, Role)] = match (before.lists, after.lists) {
            (0, 1) => &[("list after the matrices", Role::Capacities)],
            (1, _) => &[("list before the matrices", Role::HubCosts), ("list after the matrices", Role::Capacities)],
            _ => &[("first list", Role::HubCosts), ("second list", Role::Capacities)],
        };
        let spans = [before.span_of_lists(0, self.size), after.span_of_lists(start + 2 * area, self.size)];
        let lists = spans.into_iter().flat_map(|span| self.values[span].chunks(self.size));
        let lists = lists.zip(kinds).map(|(values, &(name, role))| List { name, role, values: values.to_vec() });
        Some(Plain { pieces: pieces(matrices, lists.collect()), singles: self.singles(before, after)? })
    }
}
