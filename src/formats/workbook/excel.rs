//! Excel's three forms, through calamine. Where it can, it is asked cell by cell: a range takes memory for every empty
//! cell up to the furthest stray one.

use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb, Xlsx, XlsxError};

use super::filler::{Filler, Room, Value};
use crate::error::{Error, Result};
use crate::formats::archive::{Archive, damaged, locked};
use crate::formats::cells::Sheet;
use crate::formats::file::SourceFile;
use crate::formats::progress::Progress;

/// An xls file can only be had as ranges. This is a little over one whole sheet of that form, and takes 540 MB.
const MOST_XLS_CELLS: usize = 17_000_000;
const SECONDS_IN_A_DAY: f64 = 86_400.0;

fn spelled(value: &Data) -> String {
    match value {
        Data::Float(value) => Value::Number(*value).spelled(),
        Data::Int(value) => Value::Number(*value as f64).spelled(),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            Value::Seconds(time.as_f64() * SECONDS_IN_A_DAY).spelled()
        }
        // A spreadsheet turns 3.5 into a date in some languages. Its serial number would be a silent misread.
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => Value::Text(&other.to_string()).spelled(),
    }
}

/// Each worksheet's name, and whether it is hidden.
fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let worksheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    worksheets.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect()
}

pub(super) fn read_xlsx<'a>(
    file: &SourceFile,
    archive: &mut Archive,
    room: &mut Room,
    progress: &'a Progress,
) -> Result<Vec<Sheet<'a>>> {
    let room_before = *room;
    let (sheets, stores_only_zeros) = read_xlsx_cells(file, true, room, progress)?;
    // Some libraries store 0 for every formula, and ask the spreadsheet to work them out when it opens the file.
    if !stores_only_zeros || !asks_to_be_recalculated(archive) {
        return Ok(sheets);
    }
    drop(sheets);
    *room = room_before;
    Ok(read_xlsx_cells(file, false, room, progress)?.0)
}

fn asks_to_be_recalculated(archive: &mut Archive) -> bool {
    let mut text = String::new();
    let is_read = archive.by_name("xl/workbook.xml").is_ok_and(|mut part| part.read_to_string(&mut text).is_ok());
    is_read && text.contains("fullCalcOnLoad=\"1\"")
}

/// Also says whether there are formulas with values, and all of those are 0.
fn read_xlsx_cells<'a>(
    file: &SourceFile,
    trusts_formulas: bool,
    room: &mut Room,
    progress: &'a Progress,
) -> Result<(Vec<Sheet<'a>>, bool)> {
    let mut workbook = Xlsx::new(Cursor::new(&file.bytes[..])).map_err(|error| damaged(file, error))?;
    let mut sheets = Vec::new();
    let mut stores_only_zeros = None;
    for (name, is_hidden) in worksheets(workbook.sheets_metadata()) {
        let mut filler = Filler::new(&file.name, &name, room);
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(|error| damaged(file, error))?;
        let last_row = cells.dimensions().end.0;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|error| damaged(file, error))? {
            let (row, column) = cell.pos;
            let is_formula = cell.formula.is_some();
            let text = if is_formula && (cell.value == DataRef::Empty || !trusts_formulas) {
                Value::Formula.spelled()
            } else {
                if is_formula {
                    stores_only_zeros = Some(stores_only_zeros != Some(false) && cell.value == DataRef::Float(0.0));
                }
                spelled(&cell.value.into())
            };
            filler.put(row.into(), column.into(), &text)?;
            if column == 0 {
                progress.reach(row as usize, last_row as usize);
            }
        }
        sheets.extend(filler.finish(is_hidden, progress));
    }
    Ok((sheets, stores_only_zeros == Some(true)))
}

pub(super) fn read_xlsb<'a>(file: &SourceFile, room: &mut Room, progress: &'a Progress) -> Result<Vec<Sheet<'a>>> {
    let mut workbook = Xlsb::new(Cursor::new(&file.bytes[..])).map_err(|error| damaged(file, error))?;
    let mut sheets = Vec::new();
    for (name, is_hidden) in worksheets(workbook.sheets_metadata()) {
        let mut filler = Filler::new(&file.name, &name, room);
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(|error| damaged(file, error))?;
        while let Some(cell) = cells.next_cell().map_err(|error| damaged(file, error))? {
            let (row, column) = cell.get_position();
            filler.put(row.into(), column.into(), &spelled(&cell.get_value().clone().into()))?;
        }
        sheets.extend(filler.finish(is_hidden, progress));
    }
    Ok(sheets)
}

pub(super) fn read_xls<'a>(file: &SourceFile, room: &mut Room, progress: &'a Progress) -> Result<Vec<Sheet<'a>>> {
    let bytes = || Cursor::new(&file.bytes[..]);
    if matches!(Xlsx::new(bytes()), Err(XlsxError::Password)) {
        return Err(locked(file));
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let mut workbook = Xls::new_with_options(bytes(), options).map_err(|error| match error {
        XlsError::Password => locked(file),
        XlsError::CellLimitExceeded { .. } => Error::file(
            &file.name,
            "the sheets span too many cells, perhaps because of a stray value far from the tables. Delete that \
             value, or save the workbook as xlsx",
        ),
        other => damaged(file, other),
    })?;
    let mut sheets = Vec::new();
    for (name, is_hidden) in worksheets(workbook.sheets_metadata()) {
        let mut filler = Filler::new(&file.name, &name, room);
        let range = workbook.worksheet_range(&name).map_err(|error| damaged(file, error))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            filler.put(u64::from(top) + row as u64, u64::from(left) + column as u64, &spelled(value))?;
        }
        sheets.extend(filler.finish(is_hidden, progress));
    }
    Ok(sheets)
}
