//! Sorts what the files hold into whole networks and sheets of tables.

use std::borrow::Cow;

use super::benchmarks::ap_collection::Collection;
use super::benchmarks::tntp::{self, Trips};
use super::benchmarks::{self, hlp};
use super::cells::{Sheet, delimited, encoding, marks};
use super::file::{SourceFile, base_name, stem};
use super::label::folded;
use super::options::ReadOptions;
use super::progress::Progress;
use super::reading::{Answer, Halt, Log};
use super::role::FACTORS;
use super::workbook::{self, Room};
use super::{ignored_files, json};
use super::{project, records};
use crate::error::Error;
use crate::model::Parts;

/// A network that one file holds whole. What is to be said of it, a fault too, counts only if it is the one picked.
struct Whole {
    file: String,
    parts: Result<Parts, Halt>,
    log: Log,
}

impl Whole {
    /// `None` where `read` finds no network.
    fn read(file: &str, read: impl FnOnce(&mut Log) -> Result<Option<Parts>, Halt>) -> Option<Self> {
        let mut log = Log::default();
        let parts = read(&mut log).transpose()?;
        Some(Self { file: file.into(), parts, log })
    }
}

pub(super) struct Contents<'a> {
    /// The file that messages about the whole instance name.
    pub place: String,
    pub whole: Option<Parts>,
    pub sheets: Vec<Sheet<'a>>,
}

struct Sorter<'a> {
    options: &'a ReadOptions,
    progress: &'a Progress,
    wholes: Vec<Whole>,
    sheets: Vec<Sheet<'a>>,
    /// TNTP's trips and links, each with its file. They make a network together.
    trips: Vec<(&'a str, Trips)>,
    links: Vec<(&'a str, Cow<'a, str>)>,
}

/// `total` counts the bytes of all files, unpacked.
pub(super) fn open<'a>(
    place: &str,
    files: &[&'a SourceFile],
    mut total: u64,
    options: &'a ReadOptions,
    progress: &'a Progress,
    log: &mut Log,
) -> Result<Contents<'a>, Halt> {
    if let Some(collection) = Collection::in_files(place, files) {
        return Ok(Contents { place: place.into(), whole: Some(collection.read(options, log)?), sheets: Vec::new() });
    }
    let mut sorter =
        Sorter { options, progress, wholes: Vec::new(), sheets: Vec::new(), trips: Vec::new(), links: Vec::new() };
    let texts: Vec<&SourceFile> = files.iter().copied().filter(|file| !workbook::is_workbook(file)).collect();
    let mut room = Room::default();
    for &file in files {
        if workbook::is_workbook(file) {
            sorter.sheets.extend(workbook::sheets(file, &mut total, &mut room, progress)?);
        } else {
            ignored_files::check_bytes(file)?;
            sorter.add_text(&file.name, encoding::decode(file, &texts, options.encoding.as_deref(), log)?, log)?;
        }
    }
    sorter.join_tntp(log)?;
    marks::settle(&mut sorter.sheets, options.decimal.as_deref(), log)?;
    let Sorter { mut wholes, mut sheets, .. } = sorter;
    let settings: Vec<Sheet> = sheets.extract_if(.., |sheet| hlp::is_settings(sheet)).collect();
    // A sheet that is a whole network holds no tables.
    sheets.retain(|sheet| {
        let whole = Whole::read(&sheet.file, |log| benchmarks::read(sheet, options, log));
        let holds_tables = whole.is_none();
        wholes.extend(whole);
        holds_tables
    });
    let Some((place, mut parts)) = pick(wholes, place, options, log)? else {
        return Ok(Contents { place: place.into(), whole: None, sheets });
    };
    if let [_, second, ..] = &settings[..] {
        return Err(second.error("this is a second file of settings. Open only one at a time").into());
    }
    if let Some(sheet) = settings.first() {
        let (hubs, factors) = hlp::settings(sheet)?;
        parts.factors = factors;
        log.missing_factors.clear();
        benchmarks::note_hubs(sheet, hubs, log);
    }
    Ok(Contents { place, whole: Some(parts), sheets })
}

impl<'a> Sorter<'a> {
    fn add_text(&mut self, file: &'a str, text: Cow<'a, str>, log: &mut Log) -> Result<(), Halt> {
        if project::is_project(&text) {
            self.wholes.extend(Whole::read(file, |log| Ok(Some(project::read(file, &text, log)?))));
            return Ok(());
        }
        if let Some(sheets) = records::sheets(file, &text, self.progress, log)? {
            self.sheets.extend(sheets);
            return Ok(());
        }
        if json::is_json(file, &text) {
            self.wholes.extend(Whole::read(file, |log| Ok(Some(json::read(file, &text, log)?))));
            return Ok(());
        }
        if let Some(collection) = Collection::in_text(file, &text) {
            self.wholes.extend(Whole::read(file, |log| collection.read(self.options, log).map(Some)));
            return Ok(());
        }
        ignored_files::check_text(file, &text)?;
        match tntp::kind(file, &text) {
            Some(tntp::Kind::Trips) => self.trips.push((file, Trips::read(file, &text)?)),
            Some(tntp::Kind::Links) => self.links.push((file, text)),
            Some(tntp::Kind::Result) => {
                log.note(format!("{file} holds the traffic on each link, which Hublab does not use."))
            }
            Some(tntp::Kind::Nodes) => {
                self.sheets.push(delimited::sheet(file, tntp::table_of_nodes(&text).into(), self.progress, log)?)
            }
            None => self.sheets.push(delimited::sheet(file, text, self.progress, log)?),
        }
        Ok(())
    }

    fn join_tntp(&mut self, log: &mut Log) -> Result<(), Halt> {
        match (&self.links[..], self.trips.is_empty()) {
            ([_, (second, _), ..], _) => {
                return Err(Error::file(*second, "this is a second road network. Open only one at a time").into());
            }
            ([(links, _)], true) => {
                return Err(Halt::Incomplete(Error::file(
                    *links,
                    "this file holds the links of a road network, but the file with its trips is missing",
                )));
            }
            _ => {}
        }
        for (file, trips) in std::mem::take(&mut self.trips) {
            let Some((links, text)) = self.links.first() else {
                self.sheets.push(delimited::sheet(file, trips.table().into(), self.progress, log)?);
                continue;
            };
            self.wholes.extend(Whole::read(file, |log| {
                log.note(format!("The distances are the lengths of the shortest paths over the links in {links}."));
                log.missing_factors.extend(FACTORS);
                Ok(Some(trips.over_links(file, links, text)?))
            }));
        }
        Ok(())
    }
}

/// The only whole network, or the one that the user picked, with its file.
fn pick(
    mut wholes: Vec<Whole>,
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Option<(String, Parts)>, Halt> {
    if wholes.len() > 1 {
        let is_shared = |name: &str| wholes.iter().filter(|whole| base_name(&whole.file) == name).count() > 1;
        let name = |whole: &Whole| {
            if is_shared(base_name(&whole.file)) { whole.file.clone() } else { base_name(&whole.file).into() }
        };
        log.networks = wholes.iter().map(name).collect();
        let pick = folded(options.pick.as_deref().unwrap_or_default());
        let called = |name: fn(&str) -> &str| wholes.iter().position(|whole| folded(name(&whole.file)) == pick);
        let Some(picked) = called(|file| file).or(called(base_name)).or(called(stem)) else {
            let answers = log.networks.iter().cloned().map(Answer::Pick);
            return Err(Halt::ask(
                place,
                "These files hold several complete networks. Which one do you want?",
                answers,
            ));
        };
        wholes = vec![wholes.swap_remove(picked)];
    }
    let Some(whole) = wholes.pop() else { return Ok(None) };
    log.notes.extend(whole.log.notes);
    log.tables.extend(whole.log.tables);
    log.networks.extend(whole.log.networks);
    log.missing_factors.extend(whole.log.missing_factors);
    log.project = whole.log.project;
    Ok(Some((whole.file, whole.parts?)))
}
