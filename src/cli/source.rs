//! A problem from the command line: a name or files, and the changes to that instance.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;

use super::files::{check_outputs, io_error};
use super::output;
use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::formats::{self, ReadOptions, SourceFile};
use crate::model::{Changes, Instance, Problem, Terms};

#[derive(Args)]
pub(super) struct Source {
    /// A name such as cab25-a0.4-f100 (see `hublab list`), or the files that together make an instance
    #[arg(value_name = "INSTANCE", required_unless_present = "flows")]
    words: Vec<String>,
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    options: ReadOptions,
}

impl Source {
    /// Fails where one of the files that the command is to write, each given with its flag, is one that was read.
    pub fn load(&self, hubs: Option<usize>, outputs: &[(&str, Option<&PathBuf>)]) -> Result<Problem> {
        let loaded = load(&self.words, &self.options, &self.changes)?;
        check_outputs(outputs, &loaded.paths)?;
        let problem = Problem::new(loaded.instance, Terms { changes: self.changes.clone(), hubs })?;
        if loaded.is_users_own {
            for warning in formats::warnings(problem.instance()) {
                output::tell(&format!("warning: {warning}"));
            }
        }
        Ok(problem)
    }
}

pub(super) struct Loaded {
    /// Without the changes.
    pub instance: Instance,
    /// Every file that was read.
    pub paths: Vec<PathBuf>,
    pub is_users_own: bool,
}

/// The changes are not made. They only spare the notes that they answer.
pub(super) fn load(words: &[String], options: &ReadOptions, changes: &Changes) -> Result<Loaded> {
    let mut options = options.clone();
    let (names, mut paths): (Vec<&String>, Vec<&String>) =
        words.iter().partition(|word| !Path::new(word).is_file() && Named::parse(word).is_ok());
    // A file that a flag names need not be listed again.
    let flagged = [&options.flows, &options.distances, &options.hub_costs, &options.capacities];
    for path in flagged.into_iter().flatten().filter(|path| Path::new(path).is_file()) {
        paths.extend((!paths.iter().any(|listed| Path::new(listed).ends_with(path))).then_some(path));
    }
    let paths = match (&names[..], &paths[..]) {
        ([name], []) => return named(&Named::parse(name)?),
        ([], [word]) if !Path::new(word).exists() && !word.contains(['/', '\\']) && is_like_a_name(word) => {
            return named(&Named::parse(word)?);
        }
        ([] | [_], _) => files_in(&paths)?,
        _ => return Err(Error::invalid("several instances are named; give one name, or the files of one instance")),
    };
    let files = read_all(&paths)?;
    // A name beside files picks one of the networks in them.
    options.pick = options.pick.or(names.first().map(|name| name.to_string()));
    let reading = formats::read(&files, &options);
    if let Some(name) = names.first().filter(|_| reading.log.networks.is_empty() && reading.outcome.is_ok()) {
        return Err(Error::invalid(format!("both the instance {name} and files are given; give one or the other")));
    }
    let has_factors = [changes.collection, changes.transfer, changes.distribution].iter().all(Option::is_some);
    for note in reading.log.notes.iter().filter(|note| !(has_factors && note.text == formats::NO_FACTORS)) {
        let offer = note.offer.as_ref().map(|offer| format!(" To read it the other way, add {}.", offer.flag()));
        output::tell(&format!("note: {}{}", note.text, offer.unwrap_or_default()));
    }
    Ok(Loaded { instance: reading.instance()?, paths, is_users_own: true })
}

/// Whether a word that is no file was more likely meant as a name: it has no ending such as `.csv`.
fn is_like_a_name(word: &str) -> bool {
    word.rsplit_once('.').is_none_or(|(_, ending)| ending.contains('-'))
}

/// Where the AP files are: `HUBLAB_AP_DIR`, or else the cache that the build downloads them into.
pub(crate) fn ap_folder() -> PathBuf {
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let cache =
        || variable("XDG_CACHE_HOME").unwrap_or_else(|| std::env::home_dir().unwrap_or_default().join(".cache"));
    variable("HUBLAB_AP_DIR").unwrap_or_else(|| cache().join("hublab/ap"))
}

pub(super) fn named(name: &Named) -> Result<Loaded> {
    let paths: Vec<PathBuf> = name.files().iter().map(|file| ap_folder().join(file)).collect();
    if let Some(missing) = paths.iter().find(|path| !path.is_file()) {
        let cause = format!(
            "{name} needs this file. The AP files are not shipped: run scripts/fetch-ap, or set HUBLAB_AP_DIR to a folder that has them"
        );
        return Err(Error::file(missing.display().to_string(), cause));
    }
    Ok(Loaded { instance: name.build(&read_all(&paths)?)?, paths, is_users_own: false })
}

/// The paths, with each folder replaced by the files in it that are not hidden.
fn files_in(paths: &[&String]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths.iter().map(PathBuf::from) {
        if !path.is_dir() {
            files.push(path);
            continue;
        }
        let entries = std::fs::read_dir(&path).map_err(|error| io_error(&path, &error))?.flatten();
        let mut inside: Vec<PathBuf> = entries
            .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'))
            .map(|entry| entry.path())
            .filter(|path| path.is_file())
            .collect();
        inside.sort();
        files.extend(inside);
    }
    Ok(files)
}

fn read_all(paths: &[PathBuf]) -> Result<Vec<SourceFile>> {
    let (mut files, mut total) = (Vec::new(), 0);
    for path in paths {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let file = std::fs::File::open(path).map_err(|error| io_error(path, &error))?;
        total += file.metadata().map_or(0, |metadata| metadata.len());
        formats::check_bytes(&name, total)?;
        // A pipe has no size to check beforehand.
        file.take(formats::MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| io_error(path, &error))?;
        files.push(SourceFile::new(name, bytes));
    }
    Ok(files)
}
