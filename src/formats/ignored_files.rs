//! Files that hold no readable data. Those that come beside the data are ignored, and the others are refused with
//! advice.

use super::file::{SourceFile, ending, stem};
use crate::error::{Error, Result};

/// Whether it explains the data that it came with, or is a program for it.
pub(super) fn is_companion(file: &SourceFile) -> bool {
    const STARTS: [&str; 5] = ["readme", "read me", "licence", "license", "citation"];
    const ENDINGS: [&str; 12] = ["md", "pdf", "docx", "png", "jpg", "c", "cpp", "py", "ipynb", "r", "jl", "mod"];
    let name = stem(&file.name).to_lowercase();
    let is_table_in_markdown = ending(&file.name) == "md" && !name.starts_with("read");
    STARTS.iter().any(|start| name.starts_with(start))
        || ENDINGS.contains(&ending(&file.name).as_str()) && !is_table_in_markdown
}

/// Fails where the file is of a known kind that holds no table that can be read.
pub(super) fn check_bytes(file: &SourceFile) -> Result<()> {
    const KINDS: [(&[u8], &str); 6] = [
        (b"%PDF-", "this is a PDF file. Copy its table into a spreadsheet, and open that"),
        (b"\x1f\x8b", "this file is compressed with gzip. Unpack it first"),
        (b"7z\xbc\xaf", "this file is compressed with 7-Zip. Unpack it first"),
        (b"Rar!\x1a", "this file is compressed with RAR. Unpack it first"),
        (b"PAR1\x15", "this is a Parquet file. Save it as CSV, and open that"),
        (
            b"version https://git-lfs",
            "this is a Git LFS pointer, which holds no data. Download the file that it points to",
        ),
    ];
    match KINDS.iter().find(|(start, _)| file.bytes.starts_with(start)) {
        Some((_, cause)) => Err(Error::file(&file.name, *cause)),
        None => Ok(()),
    }
}

/// The same for a text.
pub(super) fn check_text(file: &str, text: &str) -> Result<()> {
    let head: String = text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
    let assigns_a_list = |line: &str| {
        let (name, value) = line.split_once('=').unwrap_or_default();
        let is_name = !name.trim().is_empty() && name.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
        is_name && value.trim_start().starts_with('[')
    };
    let cause = if ["<!doctype html", "<html", "<head", "<table"].iter().any(|start| head.starts_with(start)) {
        "this is a web page rather than a table. Download the raw file, or copy the cells of the table into a \
         spreadsheet"
    } else if head.starts_with("<?xml") {
        "this is an XML file. Open it in a spreadsheet program and save it as xlsx or CSV"
    } else if head.lines().any(assigns_a_list) {
        "this is a data file for OPL or another modelling language. Copy each matrix into a new file, without its \
         brackets and under a title such as Flows or Distances"
    } else {
        return Ok(());
    };
    Err(Error::file(file, cause))
}
