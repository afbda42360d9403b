//! Zip files: workbooks are such, and so are folders that were packed for a download.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::file::{SourceFile, check_bytes, is_system_file};
use crate::error::{Error, Result};
use zip::result::ZipError;

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A folder of data has far fewer.
const MOST_FILES: usize = 2000;

pub(super) fn damaged(file: &SourceFile, cause: impl std::fmt::Display) -> Error {
    Error::file(&file.name, format!("this file cannot be read, and may be damaged or cut off ({cause})"))
}

pub(super) fn locked(file: &SourceFile) -> Error {
    Error::file(&file.name, "this file is protected by a password. Save a copy without a password, and open that")
}

pub(super) fn open(file: &SourceFile) -> Result<Archive<'_>> {
    ZipArchive::new(Cursor::new(&file.bytes[..])).map_err(|error| damaged(file, error))
}

/// Whether it is a document of an office program, and not a packed folder.
pub(super) fn is_document(archive: &Archive) -> bool {
    ["[Content_Types].xml", "xl/workbook.xml", "content.xml"].iter().any(|name| archive.index_for_name(name).is_some())
}

/// Adds the sizes that the archive declares to `total`, which counts the bytes of all files, and checks the sum.
pub(super) fn count_bytes(file: &SourceFile, archive: &mut Archive, total: &mut u64) -> Result<()> {
    *total = total.saturating_sub(file.bytes.len() as u64);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(|error| damaged(file, error))?;
        if part.encrypted() {
            return Err(locked(file));
        }
        *total = total.saturating_add(part.size());
    }
    check_bytes(&file.name, *total)
}

/// Unpacks one part, and no more of it than it declares, since that may be a lie.
pub(super) fn unpack_part(
    file: &SourceFile,
    archive: &mut Archive,
    index: usize,
    to: &mut impl std::io::Write,
) -> Result<()> {
    let part = archive.by_index(index).map_err(|error| match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => Error::file(
            &file.name,
            "this file is compressed in a way that Hublab cannot unpack. Unpack it first, and open the files in it",
        ),
        _ => damaged(file, error),
    })?;
    let declared = part.size();
    let found = std::io::copy(&mut part.take(declared + 1), to).map_err(|error| damaged(file, error))?;
    if found > declared { Err(damaged(file, "one of its parts is larger than its stated size")) } else { Ok(()) }
}

/// A member's path, with `/` between its folders. Windows writes `\`, and names in its old code page, which in Western
/// Europe is 850. That has the same accented letters as the American 437, and more.
pub(crate) fn path_in_archive(bytes: &[u8]) -> String {
    const UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
        └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";
    let letter = |&byte: &u8| UPPER_HALF.chars().nth(usize::from(byte).wrapping_sub(128)).unwrap_or(byte.into());
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(letter).collect(), String::from).replace('\\', "/")
}

/// The files in a packed folder, each named by its path through the archive. `None` for any other file.
pub(crate) fn members(file: &SourceFile, total: &mut u64) -> Result<Option<Vec<SourceFile>>> {
    if !file.is_zip() {
        return Ok(None);
    }
    let mut archive = open(file)?;
    if is_document(&archive) {
        return Ok(None);
    }
    if archive.len() > MOST_FILES {
        return Err(Error::file(
            &file.name,
            format!(
                "this archive holds more than {MOST_FILES} files. Unpack it, and open only the files of the network \
                 that you need"
            ),
        ));
    }
    count_bytes(file, &mut archive, total)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let path = path_in_archive(archive.by_index_raw(index).map_err(|error| damaged(file, error))?.name_raw());
        if !path.ends_with('/') && !is_system_file(&path) {
            let mut bytes = Vec::new();
            unpack_part(file, &mut archive, index, &mut bytes)?;
            members.push(SourceFile::new(format!("{}/{path}", file.name), bytes));
        }
    }
    Ok(Some(members))
}
