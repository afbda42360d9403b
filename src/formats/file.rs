//! A file as it is handed over, its names, and the limit on its size.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::text::count;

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

    pub(super) fn is_zip(&self) -> bool {
        self.bytes.starts_with(b"PK\x03\x04")
    }

    /// The container of xls workbooks, and of any workbook with a password.
    pub(super) fn is_compound(&self) -> bool {
        self.bytes.starts_with(b"\xd0\xcf\x11\xe0")
    }
}

/// Fails where a file takes the total past [`MAX_BYTES`].
pub(crate) fn check_bytes(name: &str, total: u64) -> Result<()> {
    if total <= MAX_BYTES {
        return Ok(());
    }
    let megabytes = count(total.div_ceil(1 << 20).min(u32::MAX.into()) as usize);
    Err(Error::file(
        name,
        format!("this file brings the total size to {megabytes} MB, but Hublab can read at most 512 MB"),
    ))
}

/// Whether a system or a program left the file beside the user's own: it is hidden, or it locks an open workbook.
pub(crate) fn is_system_file(path: &str) -> bool {
    let name = base_name(path);
    name.starts_with('.') || name.starts_with("~$") || matches!(name, "Thumbs.db" | "desktop.ini")
}

/// A file's name without its folder.
pub(super) fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// A file's name without its folder, and without its ending unless that is a number, as in `20.3`.
pub(super) fn stem(path: &str) -> &str {
    let name = base_name(path);
    name.rsplit_once('.').filter(|(_, ending)| ending.parse::<u32>().is_err()).map_or(name, |(stem, _)| stem)
}

/// A file's ending in lower case, without its dot.
pub(super) fn ending(path: &str) -> String {
    base_name(path).rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default()
}
