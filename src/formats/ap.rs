//! The Australia Post form: n; n lines of x y; the flows; a hub count; χ, α and δ; perhaps hub costs and capacities.

use super::sheet::{At, Sheet};
use super::{Answer, Log, Note, ReadOptions, SourceFile, stem, warnings};
use crate::error::{Error, Result};
use crate::model::{Factors, MAX_NODES, Matrix, Parts, Positions, check_size};
use crate::text::count;

/// The literature divides AP distances by 1000.
pub(super) const DISTANCE_SCALE: f64 = 0.001;

/// The published files, whose checksums are known, in the order of nodes, hub costs and capacities. They need none
/// of the care that [`read`] takes, and so none of its code in the page's first load.
pub(crate) fn published(files: &[SourceFile]) -> Result<Parts> {
    let damaged = || {
        Error::file(
            files.first().map_or("AP", |file| &file.name),
            "this or a file that goes with it is not the published one",
        )
    };
    let text: Vec<_> = files.iter().map(|file| String::from_utf8_lossy(&file.bytes)).collect();
    let values: Option<Vec<f64>> =
        text.iter().flat_map(|text| text.split_whitespace()).map(|word| word.parse().ok()).collect();
    let values = values.ok_or_else(damaged)?;
    let size = values.first().map_or(1, |&size| size as usize).clamp(1, MAX_NODES);
    let (network, tail) = values.split_at_checked(1 + 2 * size + size * size).ok_or_else(damaged)?;
    let &[_, collection, transfer, distribution, ref lists @ ..] = tail else { return Err(damaged()) };
    let (positions, mut lists) =
        (Positions::planar(network[1..=2 * size].as_chunks().0.to_vec()), lists.chunks(size).map(<[f64]>::to_vec));
    let parts =
        Parts::new("ap", Matrix::new(size, network[1 + 2 * size..].to_vec()), positions.distances(DISTANCE_SCALE));
    Ok(Parts {
        factors: Factors { collection, transfer, distribution },
        fixed_cost: lists.next(),
        capacity: lists.next(),
        positions: Some(positions),
        ..parts
    })
}

/// `None` where the sheet is not in this form.
pub(super) fn read(sheet: &Sheet, options: &ReadOptions, log: &mut Log) -> Result<Option<Parts>> {
    let Some((top, size)) = sheet.first_numeric_row().and_then(|top| Some((top, sheet.lone_count(top)?))) else {
        return Ok(None);
    };
    let pairs = (top + 1..sheet.height()).take(size).filter(|&row| sheet.filled(row).count() == 2).count();
    if pairs == 0 || sheet.height() < top + 3 || 2 * pairs <= size.min(sheet.height() - top - 1) {
        return Ok(None);
    }
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    let mut values = Values::after(sheet, top);
    let points = (0..size).map(|_| values.point()).collect::<Result<Vec<_>>>()?;
    let flow = values.matrix(size, "a flow")?;
    let positions = Positions::planar(points);
    let scale = options.distance_scale.unwrap_or(DISTANCE_SCALE);
    let mut parts = Parts::new(stem(&sheet.file), flow, positions.distances(scale));
    parts.positions = Some(positions);
    read_tail(&mut values, &mut parts, log)?;
    if options.distance_scale.is_none() && warnings::hub_costs_dwarf_transport(&parts) {
        let text = "Distances were divided by 1000, as is usual for AP files, but these hub costs look meant for undivided ones.";
        log.notes.push(Note { text: text.into(), offer: Some(Answer::DistanceScale(1.0)) });
    }
    Ok(Some(parts))
}

fn read_tail(values: &mut Values, parts: &mut Parts, log: &mut Log) -> Result<()> {
    let (size, left) = (parts.flow.size(), values.left());
    if left <= 1 {
        log.note(super::tables::NO_FACTORS);
        return Ok(());
    }
    if ![4, 4 + size, 4 + 2 * size].contains(&left) {
        return Err(values.error_at_end(&format!(
            "{} values follow the flows; expected a hub count and three factors, then perhaps {size} hub costs and {size} capacities",
            count(left)
        )));
    }
    values.amount("a hub count")?;
    let mut factor = || values.amount("a cost factor");
    parts.factors = Factors { collection: factor()?, transfer: factor()?, distribution: factor()? };
    let mut list = |what: &str| (0..size).map(|_| values.amount(what)).collect::<Result<Vec<_>>>();
    parts.fixed_cost = (left > 4).then(|| list("a hub cost")).transpose()?;
    parts.capacity = (left > 4 + size).then(|| list("a capacity")).transpose()?;
    Ok(())
}

/// A sheet's values in reading order, however its lines are broken.
pub(super) struct Values<'a> {
    sheet: &'a Sheet,
    next: At,
}

impl<'a> Values<'a> {
    pub fn after(sheet: &'a Sheet, row: usize) -> Self {
        Self { sheet, next: (row + 1, 0) }
    }

    fn take(&mut self, what: &str) -> Result<At> {
        while self.next.0 < self.sheet.height() {
            let at = self.next;
            self.next = if at.1 + 1 < self.sheet.length(at.0) { (at.0, at.1 + 1) } else { (at.0 + 1, 0) };
            if !self.sheet.is_empty(at) {
                return Ok(at);
            }
        }
        Err(self.error_at_end(&format!("the file ends here, so it may be cut off; expected {what}")))
    }

    pub fn left(&self) -> usize {
        (self.next.0..self.sheet.height()).flat_map(|row| self.sheet.filled(row)).filter(|&at| at >= self.next).count()
    }

    pub fn error_at_end(&self, cause: &str) -> Error {
        self.sheet.error_in_row(self.sheet.height() - 1, cause)
    }

    pub fn amount(&mut self, what: &str) -> Result<f64> {
        self.sheet.amount(self.take(what)?, what)
    }

    fn point(&mut self) -> Result<[f64; 2]> {
        let (x, y) = (self.take("a node's x")?, self.take("a node's y")?);
        match self.sheet.filled(x.0).count() {
            2 => Ok([self.sheet.coordinate(x)?, self.sheet.coordinate(y)?]),
            found => Err(self.sheet.error_in_row(x.0, format!("found {found} values; expected a node's x and y"))),
        }
    }

    /// Where the first row of the matrix has a line to itself, every row must.
    pub fn matrix(&mut self, size: usize, what: &str) -> Result<Matrix> {
        let (mut values, mut line_each) = (Vec::new(), false);
        for index in 0..size * size {
            let at = self.take(what)?;
            if index % size == 0 {
                let found = self.sheet.filled(at.0).count();
                line_each |= index == 0 && found == size;
                if line_each && found != size {
                    return Err(self
                        .sheet
                        .error_in_row(at.0, format!("found {found} values; expected {size}, one for each node")));
                }
            }
            values.push(self.sheet.amount(at, what)?);
        }
        Ok(Matrix::new(size, values))
    }
}
