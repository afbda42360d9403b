//! Users' files: bytes in, an instance or a precise error out. docs/formats.md shows each form.
//!
//! Text and workbooks first become [`sheet`]s of cells, so that every form is as tolerant of delimiters, decimal
//! marks and encodings as every other.

pub(crate) mod ap;
pub(crate) mod cab;
mod delimited;
mod encoding;
pub(crate) mod json;
pub(crate) mod link;
mod numbers;
mod options;
mod or_library;
mod reading;
pub(crate) mod saved_csv;
mod sheet;
mod tables;
#[cfg(test)]
mod tests;
mod warnings;
mod workbook;

use serde::{Deserialize, Serialize};

pub use options::ReadOptions;
pub(crate) use reading::{Answer, Found, Halt, Log, Note, Reading};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use tables::NO_FACTORS;
pub(crate) use tables::{Role, gravity_flows};
pub(crate) use warnings::warnings;

use crate::error::{Error, Result};
use crate::model::{Instance, Parts, Sent};
use crate::text::count;
use sheet::Sheet;

/// The most bytes that the files of one instance may hold, packed or unpacked.
pub(crate) const MAX_BYTES: u64 = 512 << 20;

/// A file's name and contents.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    pub(crate) name: String,
    #[serde(with = "serde_bytes")]
    pub(crate) bytes: Vec<u8>,
}

impl SourceFile {
    /// The name appears in messages, and may say what the file holds, as `flows.csv` does.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// Fails where a file takes the total past [`MAX_BYTES`].
pub(crate) fn check_bytes(name: &str, total: u64) -> Result<()> {
    if total <= MAX_BYTES {
        return Ok(());
    }
    let megabytes = count(total.div_ceil(1 << 20).min(u32::MAX.into()) as usize);
    Err(Error::file(name, format!("with this file there are {megabytes} MB to read, and the limit is 512 MB")))
}

/// Reads the files that together make an instance, in any of the forms.
pub(crate) fn read(files: &[SourceFile], options: &ReadOptions) -> Reading {
    let mut log = Log::default();
    let outcome = interpret(files, options, &mut log).map(Sent);
    Reading { log, outcome }
}

fn interpret(files: &[SourceFile], options: &ReadOptions, log: &mut Log) -> Result<Instance, Halt> {
    options.check()?;
    let mut total = 0;
    for file in files {
        total += file.bytes.len() as u64;
        check_bytes(&file.name, total)?;
    }
    let (mut whole, mut sheets): (Vec<(&str, Parts)>, Vec<Sheet>) = Default::default();
    for file in files {
        let name = file.name.as_str();
        if workbook::is_workbook(&file.bytes) {
            sheets.extend(workbook::sheets(file)?);
            continue;
        }
        let text = delimited::tidy(encoding::decode(file, files, options.encoding.as_deref(), log)?);
        if json::is_json(name, &text) {
            whole.push((name, json::read(name, &text, log)?));
        } else if or_library::is_download(&text) {
            whole.push((name, or_library::read(name, &text, options, log)?));
        } else {
            sheets.push(delimited::sheet(name, &text)?);
        }
    }
    numbers::settle_marks(&mut sheets, options.decimal.as_deref(), log)?;
    let mut others = Vec::new();
    for sheet in &sheets {
        match cab::read(sheet, log)?.map_or_else(|| ap::read(sheet, options, log), |parts| Ok(Some(parts)))? {
            Some(parts) => whole.push((&sheet.file, parts)),
            None => others.push(sheet),
        }
    }
    if let [(first, _), (second, _), ..] = whole[..] {
        return Err(
            Error::file(second, format!("this is a whole network, and so is {first}; give one at a time")).into()
        );
    }
    let place =
        whole.first().map(|whole| whole.0).or(files.first().map(|file| file.name.as_str())).unwrap_or("no file");
    let parts = tables::read(whole.pop().map(|whole| whole.1), &others, place, options, log)?;
    Ok(parts.check().map_err(|error| error.in_file(place))?)
}

/// A file's name without its folder.
fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// A file's name without its folder, and without its ending unless that is a number, as in `20.3`.
fn stem(path: &str) -> &str {
    let name = base_name(path);
    name.rsplit_once('.').filter(|(_, ending)| ending.parse::<u32>().is_err()).map_or(name, |(stem, _)| stem)
}
