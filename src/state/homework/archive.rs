//! The students' files in a zip file, as Moodle and its kind hand them out: often with a folder for each student.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::HandIn;
use crate::error::{Error, Result};
use crate::formats::path_in_archive;
use crate::text::count;

const MOST_FILES: usize = 10_000;
/// The most that is unpacked of all homework files together, and of a zip file that a student has handed in.
const MOST_BYTES: u64 = 64 << 20;

/// A file's path in the archive, and its text as a homework file or the reason that it is none.
pub(crate) type Member = (String, Result<String>);

pub(crate) fn is_zip(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

/// An error gives the cause alone. One file that cannot be unpacked does not hold the others up.
pub(crate) fn unpack(bytes: &[u8]) -> Result<Vec<Member>> {
    let members = members_of(bytes, true)?;
    Ok(without_attachments(members))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("it cannot be unpacked. It may be damaged, cut off or protected by a password ({cause})"))
}

/// Students zip their own files too, so a zip file in the outermost one is opened as well.
fn members_of(bytes: &[u8], is_outermost: bool) -> Result<Vec<Member>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut members: Vec<Member> = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        let (path, size) = (path_in_archive(entry.name_raw()), entry.size());
        drop(entry);
        let name = path.rsplit('/').next().unwrap_or_default();
        // A folder, or a hidden file such as macOS adds.
        if name.is_empty() || name.starts_with('.') {
            continue;
        }
        let mut contents = || {
            let mut bytes = Vec::new();
            // No more is unpacked than the archive declares, since that may be a lie.
            archive.by_index(index).map_err(damaged)?.take(size).read_to_end(&mut bytes).map_err(damaged)?;
            Ok(bytes)
        };
        if is_outermost && is_zip(name) && size <= MOST_BYTES {
            match contents().and_then(|bytes| members_of(&bytes, false)) {
                Ok(inner) => members.extend(inner.into_iter().map(|(own, text)| (format!("{path}/{own}"), text))),
                Err(error) => members.push((path, Err(error))),
            }
        } else {
            let hand_in = HandIn::check_size(size).and_then(|()| HandIn::read(&contents()?));
            members.push((path, hand_in.map(|hand_in| hand_in.write())));
        }
        check_amount(&members)?;
    }
    if members.is_empty() { Err(Error::invalid("it holds no files")) } else { Ok(members) }
}

fn check_amount(members: &[Member]) -> Result<()> {
    let bytes: usize = members.iter().filter_map(|(_, text)| text.as_ref().ok()).map(String::len).sum();
    if members.len() > MOST_FILES || bytes as u64 > MOST_BYTES {
        let (files, megabytes) = (count(MOST_FILES), MOST_BYTES >> 20);
        return Err(Error::invalid(format!("it holds over {files} files, or over {megabytes} MB of homework files")));
    }
    Ok(())
}

pub(super) fn folder(path: &str) -> Option<&str> {
    path.rsplit_once('/').map(|(folder, _)| folder)
}

/// A folder with just one homework file is a student's, and an essay beside that file is no fault. Other files stay,
/// so that the lecturer sees who handed in the wrong thing.
fn without_attachments(mut members: Vec<Member>) -> Vec<Member> {
    let is_homework = |(path, text): &Member| text.is_ok() || path.to_lowercase().contains(HandIn::IN_NAME);
    let folders: Vec<String> = members
        .iter()
        .filter(|member| is_homework(member))
        .filter_map(|member| Some(folder(&member.0)?.into()))
        .collect();
    let is_a_students = |own: &str| folders.iter().filter(|folder| *folder == own).count() == 1;
    members.retain(|member| is_homework(member) || !folder(&member.0).is_some_and(is_a_students));
    members
}
