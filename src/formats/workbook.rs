//! xlsx, xls and ods workbooks.

use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, Sheets};

use super::sheet::Sheet;
use super::{SourceFile, check_bytes};
use crate::error::{Error, Result};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The sheets that hold anything.
pub(super) fn sheets(file: &SourceFile) -> Result<Vec<Sheet>> {
    if file.bytes.starts_with(ZIP) {
        check_unpacked_size(file)?;
    }
    // calamine panics on some damaged files.
    let sheets =
        std::panic::catch_unwind(|| open(file)).map_err(|_| damaged(file, "its parts do not fit together"))??;
    if sheets.is_empty() {
        return Err(Error::file(&file.name, "the workbook is empty; expected a table of flows, distances or nodes"));
    }
    Ok(sheets)
}

fn damaged(file: &SourceFile, cause: impl std::fmt::Display) -> Error {
    Error::file(
        &file.name,
        format!(
            "this is not a workbook that can be read: it may be damaged, cut off or locked by a password ({cause})"
        ),
    )
}

/// By the sizes that the archive declares, and then by unpacking it to nowhere, since those may lie.
fn check_unpacked_size(file: &SourceFile) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(&file.bytes)).map_err(|error| damaged(file, error))?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(|error| damaged(file, error))?.size());
    }
    check_bytes(&file.name, total)?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(file, error))?;
        let declared = part.size();
        if std::io::copy(&mut part.take(declared + 1), &mut std::io::sink()).map_err(|error| damaged(file, error))?
            > declared
        {
            return Err(damaged(file, "a part is larger than it says"));
        }
    }
    Ok(())
}

fn open(file: &SourceFile) -> Result<Vec<Sheet>> {
    let mut workbook =
        calamine::open_workbook_auto_from_rs(Cursor::new(&file.bytes[..])).map_err(|error| damaged(file, error))?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let mut sheets = Vec::new();
    for name in worksheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut filler = Filler { sheet: Sheet::new(&file.name, Some(&name), None), row: None };
        if let Sheets::Xlsx(xlsx) = &mut workbook {
            // Cell by cell: a range would take memory for every empty cell up to the furthest stray one.
            let mut cells = xlsx.worksheet_cells_reader(&name).map_err(|error| damaged(file, error))?;
            while let Some(cell) = cells.next_cell().map_err(|error| damaged(file, error))? {
                if !matches!(cell.get_value(), DataRef::Empty) {
                    filler.put(cell.get_position(), &cell.get_value().clone().into())?;
                }
            }
        } else {
            let range = workbook.worksheet_range(&name).map_err(|error| damaged(file, error))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                filler.put((top + row as u32, left + column as u32), value)?;
            }
        }
        sheets.extend(filler.row.map(|_| filler.sheet));
    }
    Ok(sheets)
}

struct Filler {
    sheet: Sheet,
    row: Option<u32>,
}

impl Filler {
    fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        if matches!(value, Data::String(text) if text.trim().is_empty()) {
            return Ok(());
        }
        if self.row != Some(row) {
            self.sheet.start_row(row.saturating_add(1), self.row.is_some_and(|previous| previous.abs_diff(row) > 1));
            self.row = Some(row);
        }
        match value {
            Data::Float(value) => self.sheet.put_number(column as usize, *value),
            Data::Int(value) => self.sheet.put_number(column as usize, *value as f64),
            // A spreadsheet turns 3.5 into a date in some languages. Its serial number would be a silent misread.
            Data::DateTime(_) => self.sheet.put_text(column as usize, "a date"),
            other => self.sheet.put_text(column as usize, &other.to_string()),
        }
    }
}
