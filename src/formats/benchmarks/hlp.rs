//! The `.hlp` form: n; the possible hubs; the distances; the flows. A `.hlps` file beside it has a hub count, χ, α and δ.

use super::values::{Values, width};
use crate::error::Result;
use crate::formats::cells::Sheet;
use crate::formats::file::{ending, stem};
use crate::model::{Factors, Parts, check_size};

/// `None` where the sheet is not in this form.
pub(super) fn read(sheet: &Sheet) -> Result<Option<Parts>> {
    let Some(size) = sheet.lone_count(0).filter(|_| sheet.height() > 2) else { return Ok(None) };
    let says_all = width(sheet, 1) == 1 && sheet.filled(1).all(|cell| cell.text().eq_ignore_ascii_case("all"));
    let lists_hubs = ending(&sheet.file) == "hlp" && sheet.lone_count(1).is_some_and(|hubs| hubs == width(sheet, 2));
    if !says_all && !lists_hubs {
        return Ok(None);
    }
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    // The possible hubs, and then for each node those that may serve it.
    let lists = if says_all { 2..2 } else { 2..3 + size };
    if let Some(row) = lists.clone().find(|&row| row < sheet.height() && width(sheet, row) != size) {
        let cause = format!(
            "this row allows only {} of the {size} nodes to be hubs, but it should list every node or say ALL",
            width(sheet, row)
        );
        return Err(sheet.error_in_row(row, cause));
    }
    let mut values = Values::from_row(sheet, lists.end);
    let distance = values.matrix(size, "a distance")?;
    let flow = values.matrix(size, "a flow")?;
    match values.left() {
        0 => Ok(Some(Parts::new(stem(&sheet.file), flow, distance))),
        left => Err(values.error_at_end(&format!(
            "found {left} more values after the distances and the flows, where the file should end"
        ))),
    }
}

pub(crate) fn is_settings(sheet: &Sheet) -> bool {
    ending(&sheet.file) == "hlps"
}

/// The number of hubs, and the factors.
pub(crate) fn settings(sheet: &Sheet) -> Result<(usize, Factors)> {
    let mut values = Values::from_row(sheet, 0);
    let hubs = values.amount("a number of hubs")? as usize;
    let mut factor = || values.amount("a cost factor");
    Ok((hubs, Factors { collection: factor()?, transfer: factor()?, distribution: factor()? }))
}
