//! A project file: an instance, how it was read, the whole problem, today's network and the scenarios.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::file::base_name;
use super::json::{self, check_heading, misread};
use super::options::ReadOptions;
use super::reading::Log;
use super::reading::Note;
use crate::error::{Error, Result};
use crate::model::{Instance, Network, Parts, Specification, places_where};
use crate::text::{counted, listed, quoted};

pub(crate) const ENDING: &str = "hublab";
const FORMAT: &str = "hublab-project";
const VERSION: u32 = 1;

/// All of a project but its instance. It is a stored form, which the browser also keeps with each of the user's instances.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {
    pub specification: Specification,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub today: Option<Network>,
    /// The settings of the search that differ from the defaults, by their keys in a link.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub search: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub scenarios: Vec<SavedScenario>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<Provenance>,
}

/// Why a scenario is there.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Purpose {
    /// The user wants it.
    #[default]
    Pinned,
    /// A check, in which one figure is higher or lower.
    Variation,
    /// A check, in which one hub is shut.
    Shutdown,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SavedScenario {
    pub name: String,
    #[serde(default)]
    pub purpose: Purpose,
    pub specification: Specification,
    /// Without one, the scenario is solved when it is needed.
    #[serde(default)]
    pub network: Option<Network>,
    #[serde(default)]
    pub proven: bool,
}

/// How an instance was read. It is a record, and is not applied again.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Provenance {
    pub files: Vec<String>,
    pub options: ReadOptions,
    /// The most weighty come first.
    pub notes: Vec<String>,
    /// The first and the last date of the flows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<[String; 2]>,
}

impl Setup {
    /// What it holds, for a preview; `None` where that is nothing worth a word.
    pub fn in_words(&self, instance: &Instance, is_project: bool) -> Option<String> {
        let sites = &self.specification.allow_hubs;
        let pinned = self.scenarios.iter().filter(|scenario| scenario.purpose == Purpose::Pinned).count();
        let parts = [
            is_project.then(|| "its whole problem".into()),
            (!sites.is_empty()).then(|| counted(sites.len(), "possible site")),
            self.today.as_ref().map(|today| format!("today's hubs at {}", instance.describe_all(&today.hubs()))),
            (pinned > 0).then(|| counted(pinned, "scenario")),
            (pinned < self.scenarios.len()).then(|| "the usual checks".into()),
        ];
        let words = listed(parts.into_iter().flatten(), "and");
        (!words.is_empty()).then(|| format!("It comes with {words}."))
    }

    /// The labels that were merged when the instance was read, each with the one that was kept.
    pub fn spellings(&self) -> Vec<(String, String)> {
        self.reading.as_ref().map(|reading| reading.options.spellings()).unwrap_or_default()
    }

    /// What some files say besides their instance: all of it where one is a project, and else what their columns mark.
    pub fn of_files(files: &[String], options: &ReadOptions, log: &Log, instance: &Instance) -> Self {
        if let Some(setup) = &log.project {
            return setup.clone();
        }
        let marked = |marks: &Option<Vec<bool>>| places_where(marks.as_deref().unwrap_or_default().iter().copied());
        let (possible, today) = (marked(&log.possible_hubs), marked(&log.todays_hubs));
        let allow_hubs =
            possible.iter().filter(|_| possible.len() < instance.size()).map(|&node| instance.word_for(node)).collect();
        let mut notes: Vec<&Note> = log.notes.iter().collect();
        // A place in the wrong spot changes the answer most.
        crate::order::put_first(&mut notes, |note| note.is_about_a_position);
        let merged = options
            .spellings()
            .into_iter()
            .map(|(written, meant)| format!("{} as {}", quoted(&written), quoted(&meant)));
        let merging =
            Some(listed(merged, "and")).filter(|names| !names.is_empty()).map(|names| format!("Hublab read {names}."));
        let reading = Provenance {
            files: files.iter().map(|file| base_name(file).into()).collect(),
            options: ReadOptions { prefers_to_ask: false, replaced: Vec::new(), ..options.clone() },
            notes: merging.into_iter().chain(notes.iter().map(|note| note.text.clone())).collect(),
            dates: log.dates.clone(),
        };
        Self {
            specification: Specification { allow_hubs, ..Specification::default() },
            today: (!today.is_empty()).then(|| instance.network_around(&today)),
            reading: Some(reading),
            ..Self::default()
        }
    }
}

pub(super) fn is_project(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Heading<'t> {
        format: &'t str,
    }
    let starts_so = text.chars().take(100).collect::<String>().contains(&format!("\"{FORMAT}\""));
    text.trim_start().starts_with('{')
        && (starts_so || serde_json::from_str(text).is_ok_and(|heading: Heading| heading.format == FORMAT))
}

/// Gives the instance, and puts the rest into the log.
pub(super) fn read(file: &str, text: &str, log: &mut Log) -> Result<Parts> {
    #[derive(Deserialize)]
    struct Data<'t> {
        #[serde(borrow)]
        instance: &'t RawValue,
    }
    check_heading(file, text, FORMAT, VERSION)?;
    let setup: Setup = serde_json::from_str(text).map_err(|error| misread(file, &error))?;
    let instance = serde_json::from_str::<Data>(text).map_err(|error| misread(file, &error))?.instance.get();
    // With as many lines before it as it has in the file, a message names the right one.
    let lines_before = text[..instance.as_ptr().addr() - text.as_ptr().addr()].matches('\n').count();
    let parts = json::read(file, &("\n".repeat(lines_before) + instance), log)?;
    let size = parts.flow.size();
    let of_scenarios =
        setup.scenarios.iter().map(|scenario| (format!("the scenario {}", quoted(&scenario.name)), &scenario.network));
    for (owner, network) in of_scenarios.chain([("today".into(), &setup.today)]) {
        if let Some(found) = network.as_ref().map(|network| network.allocation().len()).filter(|&found| found != size) {
            return Err(Error::file(
                file,
                format!("the network of {owner} has {found} nodes, but the instance has {size}"),
            ));
        }
    }
    let names: Vec<String> = setup.scenarios.iter().map(|scenario| scenario.name.to_lowercase()).collect();
    if let Some(place) = (0..names.len()).find(|&place| names[..place].contains(&names[place])) {
        let name = quoted(&setup.scenarios[place].name);
        return Err(Error::file(file, format!("two scenarios are called {name}, but each needs a name of its own")));
    }
    log.project = Some(setup);
    Ok(parts)
}

/// One field on each line, and one scenario on each. The instance comes last, and is the one before the problem's changes.
pub(crate) fn write(instance: &Instance, setup: &Setup) -> String {
    let mut lines = vec![format!("\"format\": \"{FORMAT}\""), format!("\"version\": {VERSION}")];
    for (key, value) in serde_json::to_value(setup).unwrap_or_default().as_object().into_iter().flatten() {
        lines.push(match value.as_array().filter(|_| key == "scenarios") {
            Some(all) => {
                format!("\"{key}\": [\n  {}\n]", all.iter().map(ToString::to_string).collect::<Vec<_>>().join(",\n  "))
            }
            None => format!("\"{key}\": {value}"),
        });
    }
    format!("{{\n{},\n\"instance\": {}}}\n", lines.join(",\n"), json::write(instance))
}
