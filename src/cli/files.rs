//! Writing files so that nothing is lost: never over an input or a read-only file, never by halves, and never more
//! readable than before.

use std::fs::{self, DirEntry, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::interrupt;
use crate::error::{Error, Result};

pub(super) fn io_error(path: &Path, error: &io::Error) -> Error {
    let cause =
        if error.kind() == ErrorKind::NotFound { "there is no such file or folder".into() } else { error.to_string() };
    Error::file(path.display().to_string(), cause)
}

/// Whether two paths lead to one file, by any links, or will once it is written. A terminal or a pipe is no file.
fn are_one_file(a: &Path, b: &Path) -> bool {
    if a.exists() || b.exists() {
        return a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false);
    }
    let folder = |path: &Path| std::path::absolute(path).ok()?.parent()?.canonicalize().ok();
    a.file_name() == b.file_name() && folder(a).is_some() && folder(a) == folder(b)
}

/// Fails where one of the outputs, each given with its flag, would replace an input or another output, or cannot be
/// written. It is better to hear of that before a long search than after it.
pub(super) fn check_outputs(outputs: &[(&str, Option<&PathBuf>)], inputs: &[PathBuf]) -> Result<()> {
    let given: Vec<(&str, &PathBuf)> = outputs.iter().filter_map(|&(flag, path)| Some((flag, path?))).collect();
    for (place, &(flag, path)) in given.iter().enumerate() {
        let name = path.display().to_string();
        if inputs.iter().any(|input| are_one_file(input, path)) {
            let cause = format!("the command reads this file, and {flag} would replace it. Choose another name");
            return Err(Error::file(name, cause));
        }
        if let Some((other, _)) = given[..place].iter().find(|(_, earlier)| are_one_file(earlier, path)) {
            return Err(Error::file(name, format!("both {other} and {flag} would write this file. Choose two names")));
        }
        check_writable(path).map_err(|error| io_error(path, &error))?;
    }
    Ok(())
}

fn check_writable(path: &Path) -> io::Result<()> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("this is a folder; give the name of a file"));
    }
    refuse_read_only(path)?;
    if is_written_through(path) {
        return Ok(());
    }
    match Draft::beside(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Err(io::Error::other("its folder does not exist")),
        draft => draft.map(drop),
    }
}

/// Renaming would replace even a file that may not be written.
fn refuse_read_only(path: &Path) -> io::Result<()> {
    let Some(old) = path.metadata().ok().filter(Metadata::is_file) else { return Ok(()) };
    let is_denied =
        || OpenOptions::new().write(true).open(path).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied);
    if old.permissions().readonly() || is_denied() {
        return Err(io::Error::other("this file is read-only, so it is not replaced. Choose another name"));
    }
    Ok(())
}

/// A link, a pipe or a device is not replaced.
fn is_written_through(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|old| !old.is_file())
}

/// Writes beside the file and then renames, so that a kill never leaves half of it.
pub(super) fn save(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let write = || {
        refuse_read_only(path)?;
        if is_written_through(path) {
            return fs::write(path, contents);
        }
        let _guard = interrupt::hold_off_exit();
        Draft::remove_abandoned_beside(path);
        let mut draft = Draft::beside(path)?;
        draft.file.write_all(contents.as_ref())?;
        fs::rename(&draft.path, path)
    };
    write().map_err(|error| io_error(path, &error))
}

/// Writes a file unless it exists. Of several processes that try at once, exactly one does.
pub(super) fn save_if_absent(path: &Path, contents: &str) -> io::Result<()> {
    let _guard = interrupt::hold_off_exit();
    let mut draft = Draft::beside(path)?;
    draft.file.write_all(contents.as_bytes())?;
    // A link gives a whole file its name and, unlike a rename, fails where the name is taken.
    let written = match fs::hard_link(&draft.path, path) {
        // Some file systems, as on a memory stick, have no links.
        Err(error) if error.kind() != ErrorKind::AlreadyExists => {
            File::create_new(path).and_then(|mut file| file.write_all(contents.as_bytes()))
        }
        linked => linked,
    };
    match written {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(()),
        written => written,
    }
}

/// A file that is to take another's place. It is removed unless it has been renamed.
struct Draft {
    path: PathBuf,
    file: File,
}

impl Draft {
    const PREFIX: &str = ".hublab-";
    const SUFFIX: &str = ".part";
    /// On Windows, a lock would also keep others from reading the file once it has its final name.
    const IS_LOCKED: bool = cfg!(unix);

    fn beside(target: &Path) -> io::Result<Self> {
        let name = format!("{}{}-{}{}", Self::PREFIX, std::process::id(), crate::random::fresh_seed(), Self::SUFFIX);
        let path = target.with_file_name(name);
        let file = create_like(&path, target.metadata().ok().as_ref())?;
        if Self::IS_LOCKED {
            // Where a file system has no locks, nobody can take this one for abandoned either.
            let _ = file.try_lock();
        }
        Ok(Self { path, file })
    }

    /// Removes the drafts that killed processes have left in the target's folder. A writer locks its draft before the
    /// first byte, and a lock ends with its process, so a draft with contents and without a lock has no writer.
    fn remove_abandoned_beside(target: &Path) {
        let is_abandoned = |entry: &DirEntry| {
            let is_draft = |name: &str| name.starts_with(Self::PREFIX) && name.ends_with(Self::SUFFIX);
            entry.file_name().to_str().is_some_and(is_draft)
                && entry.metadata().is_ok_and(|draft| draft.is_file() && draft.len() > 0)
                && OpenOptions::new().write(true).open(entry.path()).is_ok_and(|draft| draft.try_lock().is_ok())
        };
        if Self::IS_LOCKED
            && let Ok(entries) = fs::read_dir(target.with_file_name("."))
        {
            for entry in entries.flatten().filter(is_abandoned) {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// A new file with the owner and the permissions of an old one, from its first byte on.
#[cfg(unix)]
fn create_like(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
    const GROUP_BITS: u32 = 0o070;

    let Some(old) = old else { return File::create_new(path) };
    let file = OpenOptions::new().write(true).create_new(true).mode(0o600).open(path)?;
    // Only root may give a file away, and only a member may give it to a group.
    let _ = fchown(&file, Some(old.uid()), None);
    let has_its_group = fchown(&file, None, Some(old.gid())).is_ok();
    let mode = if has_its_group { old.mode() } else { old.mode() & !GROUP_BITS };
    // A file system without modes, as on a memory stick, refuses this.
    let _ = file.set_permissions(fs::Permissions::from_mode(mode));
    Ok(file)
}

#[cfg(not(unix))]
fn create_like(path: &Path, _: Option<&Metadata>) -> io::Result<File> {
    OpenOptions::new().write(true).create_new(true).open(path)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_write_removes_the_draft_of_a_killed_process_but_not_one_that_is_being_written() {
        let folder = tempfile::tempdir().unwrap();
        let [target, abandoned, users_own] =
            ["a.csv", ".hublab-1-2.part", "a.csv.part"].map(|name| folder.path().join(name));
        fs::write(&abandoned, "node,h").unwrap();
        fs::write(&users_own, "mine").unwrap();
        let mut live = Draft::beside(&target).unwrap();
        live.file.write_all(b"node,h").unwrap();
        save(&target, "node,hub").unwrap();
        assert_eq!([&abandoned, &live.path, &users_own].map(|path| path.exists()), [false, true, true]);
    }
}
