//! xlsx, xlsb, xls and ods workbooks.

mod excel;
mod filler;
mod ods;

pub(super) use filler::{Filler, Room, Value};

use super::archive::{self, damaged};
use super::cells::Sheet;
use super::file::SourceFile;
use super::progress::Progress;
use crate::error::{Error, Result};

pub(super) fn is_workbook(file: &SourceFile) -> bool {
    file.is_zip() || file.is_compound()
}

/// The sheets that hold anything. `total` counts the bytes of all files, unpacked.
pub(super) fn sheets<'a>(
    file: &SourceFile,
    total: &mut u64,
    room: &mut Room,
    progress: &'a Progress,
) -> Result<Vec<Sheet<'a>>> {
    // calamine panics on some damaged files.
    let sheets = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| open(file, total, room, progress)));
    let sheets = sheets.map_err(|_| damaged(file, "its parts do not fit together"))??;
    if sheets.is_empty() {
        return Err(Error::file(
            &file.name,
            "the workbook is empty. It should hold a table of flows, distances or nodes",
        ));
    }
    Ok(sheets)
}

fn open<'a>(file: &SourceFile, total: &mut u64, room: &mut Room, progress: &'a Progress) -> Result<Vec<Sheet<'a>>> {
    if file.is_compound() {
        return excel::read_xls(file, room, progress);
    }
    let mut archive = archive::open(file)?;
    if !archive::is_document(&archive) {
        return Err(Error::file(&file.name, "this is a zip file inside another zip file. Unpack the outer one first"));
    }
    archive::count_bytes(file, &mut archive, total)?;
    // Unpacking to nowhere shows whether the declared sizes are true, before anything is held in memory.
    for index in 0..archive.len() {
        archive::unpack_part(file, &mut archive, index, &mut std::io::sink())?;
    }
    let has = |name: &str| archive.index_for_name(name).is_some();
    if has("content.xml") {
        ods::read(file, &mut archive, room, progress)
    } else if has("xl/workbook.bin") {
        excel::read_xlsb(file, room, progress)
    } else if has("word/document.xml") || has("ppt/presentation.xml") {
        Err(Error::file(
            &file.name,
            "this is a document rather than a workbook. Copy its table into a spreadsheet, and open that",
        ))
    } else {
        excel::read_xlsx(file, &mut archive, room, progress)
    }
}
