//! The forms in which the CAB benchmark goes round, and the benchmark itself, by which such a file is recognised.

use super::ap::Values;
use super::sheet::Sheet;
use super::{Log, stem};
use crate::error::Result;
use crate::model::{Matrix, Parts, Positions, check_size};

pub(crate) const CITIES: usize = 25;

/// The rows of a shipped table, past its header.
pub(crate) fn records(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split(',').collect())
}

/// A number of a shipped table. The tests read every one.
pub(crate) fn figure(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

/// The names and positions of the first places in a shipped table.
pub(crate) fn places(table: &str, size: usize) -> (Vec<String>, Positions) {
    let (names, points) =
        records(table).take(size).map(|row| (row[0].to_owned(), [figure(row[1]), figure(row[2])])).unzip();
    (names, Positions::geographic(points))
}

/// The first `size` cities, with their flows in passengers.
fn unscaled(size: usize) -> Parts {
    let mut matrices = [vec![0.0; size * size], vec![0.0; size * size]];
    for row in records(include_str!("../../www/data/cab.csv")) {
        let (from, to) = (figure(row[0]) as usize - 1, figure(row[1]) as usize - 1);
        for (matrix, value) in matrices.iter_mut().zip(&row[2..]).filter(|_| to < size) {
            (matrix[from * size + to], matrix[to * size + from]) = (figure(value), figure(value));
        }
    }
    let [flow, distance] = matrices.map(|values| Matrix::new(size, values));
    let (names, positions) = places(include_str!("../../www/data/cab-cities.csv"), size);
    Parts { node_names: Some(names), positions: Some(positions), ..Parts::new("cab", flow, distance) }
}

/// The first `size` cities, with their flows scaled to sum to 1, as in the literature.
pub(crate) fn cities(size: usize) -> Parts {
    let parts = unscaled(size);
    Parts { flow: parts.flow.scaled(1.0 / parts.flow.values().iter().sum::<f64>()), ..parts }
}

/// `None` where the sheet is in none of the forms: `i j flow distance` rows; n and then `flow distance` rows; or n
/// and then the two matrices.
pub(super) fn read(sheet: &Sheet, log: &mut Log) -> Result<Option<Parts>> {
    let Some(top) = sheet.first_numeric_row() else { return Ok(None) };
    let width = |row: usize| if row < sheet.height() { sheet.filled(row).count() } else { 0 };
    let has_header = top > 0 && width(top - 1) == width(top) && width(top) > 1;
    let matrices = match sheet.lone_count(top) {
        Some(2) if sheet.height() - top > 5 => None,
        Some(size @ 2..) if (top + 1..top + 3 + size.min(4000)).all(|row| width(row) == 2) => {
            Some(pairs(sheet, top, size)?)
        }
        Some(size @ 3..)
            if width(top + 1) == size && sheet.height() - top > size + 1 && width(top + size + 1) == size =>
        {
            Some(two_matrices(sheet, top, size)?)
        }
        Some(_) if is_numbered(sheet, top + 1) => Some(rows(sheet, top + 1)?),
        None if !has_header && is_numbered(sheet, top) => Some(rows(sheet, top)?),
        _ => None,
    };
    Ok(matrices.map(|[flow, distance]| recognise(Parts::new(stem(&sheet.file), flow, distance), log)))
}

/// Whether the rows from `top` start `1 1 …`, `1 2 …`, with four values each.
fn is_numbered(sheet: &Sheet, top: usize) -> bool {
    let ends = |row: usize| {
        (sheet.filled(row).count() == 4)
            .then(|| sheet.filled(row).take(2).map(|at| sheet.whole(at)).collect::<Vec<_>>())
    };
    let is_square = sheet.height() - top == 4 && super::tables::names_a_matrix(stem(&sheet.file));
    sheet.height() >= top + 4
        && !is_square
        && ends(top) == Some(vec![Some(1), Some(1)])
        && ends(top + 1) == Some(vec![Some(1), Some(2)])
}

fn check_rows(sheet: &Sheet, first: usize, size: usize, width: usize, expected: &str) -> Result<()> {
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    if let Some(row) = (first..sheet.height()).find(|&row| sheet.filled(row).count() != width) {
        return Err(sheet.error_in_row(row, format!("found {} values; expected {expected}", sheet.filled(row).count())));
    }
    match sheet.height() - first {
        found if found == size * size => Ok(()),
        found => Err(sheet.error_in_row(
            sheet.height() - 1,
            format!(
                "the file ends after {found} pairs; expected {}, one for each pair of the {size} nodes",
                size * size
            ),
        )),
    }
}

fn pairs(sheet: &Sheet, top: usize, size: usize) -> Result<[Matrix; 2]> {
    check_rows(sheet, top + 1, size, 2, "a flow and a distance")?;
    columns(sheet, top + 1, size, 0)
}

fn rows(sheet: &Sheet, first: usize) -> Result<[Matrix; 2]> {
    let origin = |row: usize| sheet.filled(row).next().and_then(|at| sheet.whole(at));
    let size = (first..sheet.height()).take_while(|&row| origin(row) == Some(1)).count();
    check_rows(sheet, first, size, 4, "an origin, a destination, a flow and a distance")?;
    for (index, row) in (first..sheet.height()).enumerate() {
        for (at, node) in sheet.filled(row).zip([index / size + 1, index % size + 1]) {
            if sheet.whole(at) != Some(node) {
                return Err(sheet.unexpected(at, &format!("node {node}, as the pairs come in order")));
            }
        }
    }
    columns(sheet, first, size, 2)
}

fn columns(sheet: &Sheet, first: usize, size: usize, skipped: usize) -> Result<[Matrix; 2]> {
    let mut matrices = [Vec::new(), Vec::new()];
    for row in first..sheet.height() {
        for ((at, what), values) in sheet.filled(row).skip(skipped).zip(["a flow", "a distance"]).zip(&mut matrices) {
            values.push(sheet.amount(at, what)?);
        }
    }
    Ok(matrices.map(|values| Matrix::new(size, values)))
}

fn two_matrices(sheet: &Sheet, top: usize, size: usize) -> Result<[Matrix; 2]> {
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    let mut values = Values::after(sheet, top);
    let matrices = [values.matrix(size, "a flow")?, values.matrix(size, "a distance")?];
    match values.left() {
        0 => Ok(matrices),
        left => {
            Err(values.error_at_end(&format!("{left} more values follow the flows and the distances; expected none")))
        }
    }
}

/// Scales the flows, and adds the cities' names and positions, where the numbers are CAB's.
fn recognise(parts: Parts, log: &mut Log) -> Parts {
    log.note(super::tables::NO_FACTORS);
    let size = parts.flow.size();
    if !(3..=CITIES).contains(&size) {
        return parts;
    }
    let cab = unscaled(size);
    let within =
        |a: &Matrix, b: &Matrix, most: f64| a.values().iter().zip(b.values()).all(|(a, b)| (a - b).abs() <= most);
    if !within(&parts.flow, &cab.flow, 0.0) || !within(&parts.distance, &cab.distance, 1.0) {
        return parts;
    }
    log.note("These are the CAB data, so the flows were scaled to sum to 1, as in the literature.");
    Parts { name: parts.name, distance: parts.distance, ..cities(size) }
}
