//! Users' files: bytes in; an instance, a question or a precise error out. docs/formats.md shows each form.
//!
//! Texts and workbooks first become sheets of [`cells`]. A sheet is a whole network in one of the forms of
//! [`benchmarks`], or holds [`tables`].

pub(crate) mod allocation;
mod archive;
mod benchmarks;
mod busiest;
mod cells;
mod contents;
mod dates;
mod file;
pub(crate) mod gazetteer;
mod gravity;
mod ignored_files;
pub(crate) mod json;
mod label;
mod likeness;
pub(crate) mod link;
mod options;
mod preview;
mod progress;
pub(crate) mod project;
mod reading;
mod records;
mod roads;
mod role;
pub(crate) mod runs;
pub(crate) mod saved_csv;
mod tables;
#[cfg(test)]
mod tests;
mod warnings;
mod words;
mod workbook;

pub(crate) use archive::path_in_archive;
pub(crate) use benchmarks::{ap, cab};
pub use file::SourceFile;
pub(crate) use file::check_bytes;
pub(crate) use gravity::gravity_flows;
pub use options::ReadOptions;
pub(crate) use progress::Progress;
pub(crate) use reading::{Answer, Halt, Log, Reading};
pub(crate) use role::Role;
pub(crate) use warnings::{note_on_factors, warnings};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use {
    archive::members,
    busiest::keep as keep_busiest,
    file::{MAX_BYTES, is_system_file},
};
pub(crate) use {
    preview::{Basis, Choice, Preview, PreviewColumn},
    progress::Step,
    reading::{Note, Question},
};

use crate::model::{Instance, Sent};
use crate::text::listed;

/// Reads the files that together make an instance, in any of the forms.
pub(crate) fn read(files: &[SourceFile], options: &ReadOptions, progress: &Progress) -> Reading {
    let mut log = Log::default();
    let outcome = interpret(files, options, progress, &mut log).map(Sent);
    if outcome.is_err() {
        log.missing_factors.clear();
    }
    Reading { log, outcome }
}

fn interpret(
    given: &[SourceFile],
    options: &ReadOptions,
    progress: &Progress,
    log: &mut Log,
) -> Result<Instance, Halt> {
    options.check()?;
    let mut total = 0;
    let mut unpacked = Vec::new();
    for file in given {
        total += file.bytes.len() as u64;
        check_bytes(&file.name, total)?;
        unpacked.push(archive::members(file, &mut total)?);
    }
    let files = given
        .iter()
        .zip(&unpacked)
        .flat_map(|(file, members)| members.as_deref().unwrap_or(std::slice::from_ref(file)));
    let files = without_companions(files.collect(), log);
    log.ap_files = benchmarks::ap_collection::published_among(&files);
    // A packed folder lends its name to the instance; of loose files, the first does.
    let is_packed = matches!(unpacked[..], [Some(_)]);
    let first = if is_packed { given.first() } else { files.first().copied() };
    let contents = contents::open(first.map_or("no file", |file| &file.name), &files, total, options, progress, log)?;
    let place = &contents.place;
    let mut parts = tables::read(contents.whole, &contents.sheets, place, options, progress, log)?;
    if options.period_unit().is_some() && parts.outlook.names.is_empty() {
        let cause = "found nothing to make periods from. Hublab needs a list of flows with a column of dates, or a \
                     column or a matrix for each year";
        return Err(crate::Error::file(place, cause).into());
    }
    if let Some(most) = options.busiest {
        if log.project.is_some() {
            return Err(crate::Error::file(
                place,
                "a project cannot be cut down to its busiest places, because its scenarios need them all",
            )
            .into());
        }
        parts = busiest::keep(parts, most, log);
    }
    Ok(parts.check().map_err(|error| error.in_file(place))?)
}

/// Without the files that hold no data, unless there are no others.
fn without_companions<'a>(files: Vec<&'a SourceFile>, log: &mut Log) -> Vec<&'a SourceFile> {
    let (others, data): (Vec<&SourceFile>, Vec<&SourceFile>) =
        files.iter().partition(|file| ignored_files::is_companion(file) || file::is_system_file(&file.name));
    if data.is_empty() {
        return files;
    }
    if !others.is_empty() {
        let names = others.iter().take(6).map(|file| file::base_name(&file.name));
        log.note(format!(
            "Hublab did not look for data in {}.",
            listed(names.chain((others.len() > 6).then_some("others")), "and")
        ));
    }
    data
}
