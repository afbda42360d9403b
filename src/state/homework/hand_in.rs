//! The file that a student hands in.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Exercise, Homework, Student, TUNABLE, check_tunable, runs_within};
use crate::error::{Error, Result};
use crate::model::Network;
use crate::run::{Settings, keys};
use crate::script::Script;

const FORMAT: &str = "hublab-homework";
const VERSION: u64 = 1;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Answer {
    Design(Network),
    Settings(Box<Settings>),
    Script(Script),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct HandIn {
    pub homework: Homework,
    pub student: Student,
    pub answer: Answer,
    /// What the student's page showed. Marking works it out again. It is 0 for a script that has not been run.
    pub result: f64,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u64,
    student: String,
    /// Its link, from the `#` on.
    homework: String,
    /// Each node's hub.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    design: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    settings: Option<BTreeMap<String, String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    script: Option<String>,
    result: f64,
}

impl HandIn {
    /// A file's name holds this, even where a browser has added a number to it.
    pub const IN_NAME: &str = ".homework";
    /// Even with an instance in its link, a file is far smaller.
    const MOST_BYTES: u64 = 1_000_000;

    pub fn check_size(bytes: u64) -> Result<()> {
        if bytes > Self::MOST_BYTES { Err(Error::invalid("it is too large to be a homework file")) } else { Ok(()) }
    }

    /// Whether a file that starts with this text is meant to be one.
    pub fn starts(text: &str) -> bool {
        text.contains(&format!("\"{FORMAT}\""))
    }

    pub fn file_name(&self) -> String {
        format!("{} - {}{}.json", self.homework.short_name(), self.student.name(), Self::IN_NAME)
    }

    pub fn write(&self) -> String {
        let (design, settings, script) = match &self.answer {
            Answer::Design(network) => (Some(network.to_string()), None, None),
            Answer::Settings(settings) => (None, Some(tunable_values(settings)), None),
            Answer::Script(script) => (None, None, Some(script.text().into())),
        };
        let stored = Stored {
            format: FORMAT.into(),
            version: VERSION,
            student: self.student.name().into(),
            homework: self.homework.address().link(),
            design,
            settings,
            script,
            result: self.result,
        };
        serde_json::to_string_pretty(&stored).unwrap_or_default() + "\n"
    }

    /// An error gives the cause alone, since the table of marks has the file's name beside it.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let stored = stored(String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}'))?;
        let damaged = |field: &str, error: Error| Error::invalid(format!("its {field} is damaged: {error}"));
        let homework = Homework::in_link(&stored.homework).map_err(|error| damaged("homework link", error))?;
        let answer = match (homework.exercise, stored.design, stored.settings) {
            (Exercise::Design, Some(design), _) => {
                Answer::Design(Network::parse(&design, None).map_err(|error| damaged("design", error))?)
            }
            (Exercise::Tune { budget }, _, Some(values)) => {
                Answer::Settings(tuned(budget, &values).map_err(|error| damaged("list of settings", error))?.into())
            }
            (Exercise::Write { .. }, ..) => {
                Answer::Script(Script::new("script", &stored.script.ok_or_else(|| Error::invalid("it has no script"))?))
            }
            (Exercise::Design, ..) => return Err(Error::invalid("it has no design")),
            (Exercise::Tune { .. }, ..) => return Err(Error::invalid("it has no settings")),
        };
        let student = Student::new(&stored.student).map_err(|error| damaged("student name", error))?;
        Ok(Self { homework, student, answer, result: stored.result })
    }
}

fn stored(text: &str) -> Result<Stored> {
    if !HandIn::starts(text) {
        let what = if text.trim().is_empty() { "it is empty" } else { "it is not a homework file" };
        return Err(Error::invalid(format!("{what}; expected the file that a student saves to hand in")));
    }
    let damaged = |error: serde_json::Error| match error.is_eof() {
        true => Error::invalid(format!("it is damaged: it ends unexpectedly at line {}", error.line())),
        false => Error::invalid(format!("it is damaged: {error}")),
    };
    // The version is read by itself first, since a newer file may have other fields.
    let fields: serde_json::Value = serde_json::from_str(text).map_err(damaged)?;
    match fields["version"].as_u64() {
        Some(version) if version != VERSION => {
            Err(Error::invalid(format!("it was made by a newer Hublab, and has version {version}")))
        }
        _ => serde_json::from_str(text).map_err(damaged),
    }
}

pub(super) fn tunable_values(settings: &Settings) -> BTreeMap<String, String> {
    TUNABLE.iter().map(|&key| (key.to_owned(), keys::get(settings, key).unwrap_or_default())).collect()
}

pub(super) fn settings_from(values: &BTreeMap<String, String>) -> Result<Settings> {
    let mut settings = Settings::classic();
    for (key, value) in values {
        settings.set(key, value)?;
    }
    check_tunable(&settings).map(|()| settings)
}

fn tuned(budget: usize, values: &BTreeMap<String, String>) -> Result<Settings> {
    let settings = settings_from(values)?;
    runs_within(budget, &settings).map(|_| settings)
}
