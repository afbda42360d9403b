//! Reads the homework files that are dropped on the page, loose or in zip files.

use web_sys::{File, FileList};

use crate::error::{Error, Result};
use crate::state::homework::HandIn;
use crate::state::homework::archive::{Member, is_zip};
use crate::web::page::browser::{self, files};
use crate::web::page::jobs::workers;
use crate::web::protocol::reader::{OpenFile, Unzip};

/// Whether any file is a homework file, by its name or its start, or is a zip file that lists one.
pub(super) async fn is_among(list: &FileList) -> bool {
    for file in files::each(list) {
        let name = file.name().to_lowercase();
        if name.contains(HandIn::IN_NAME)
            || name.ends_with(".json") && HandIn::starts(&files::start_of(&file).await)
            || is_zip(&name) && files::end_of(&file).await.contains(HandIn::IN_NAME)
        {
            return true;
        }
    }
    false
}

async fn read_one(file: &File) -> Result<HandIn> {
    HandIn::check_size(file.size() as u64)?;
    let unread =
        || Error::invalid("it could not be read. If it is a folder, drop the files in it, or a zip file of it");
    HandIn::read(&browser::bytes_of(file).await.ok_or_else(unread)?)
}

async fn unzip(file: File) -> Result<Vec<Member>> {
    let task = Unzip(OpenFile { name: file.name(), blob: file.into() });
    workers().reader.ask(task).await.map_err(|error| match error {
        // The list has the file's name beside the cause.
        Error::File { cause, .. } => Error::invalid(cause),
        error => error,
    })
}

/// Each file's name or its path in a zip file, with what it holds.
pub(super) async fn read(list: &FileList) -> Vec<(String, Result<HandIn>)> {
    let mut all = Vec::new();
    for file in files::each(list) {
        let name = file.name();
        if !is_zip(&name) {
            all.push((name, read_one(&file).await));
            continue;
        }
        for (path, text) in unzip(file).await.unwrap_or_else(|error| vec![(name, Err(error))]) {
            all.push((path, text.and_then(|text| HandIn::read(text.as_bytes()))));
        }
    }
    all
}
