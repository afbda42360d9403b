//! What came of reading: what was understood, and the instance, a question or an error.

use serde::{Deserialize, Serialize};

use super::Role;
use crate::error::{Error, Result};
use crate::model::{Instance, Sent};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub log: Log,
    pub outcome: Result<Sent, Halt>,
}

impl Reading {
    /// The instance. A question becomes an error that lists the flags that answer it.
    pub fn instance(self) -> Result<Instance> {
        self.outcome.map(|sent| sent.0).map_err(|halt| match halt {
            Halt::Error(error) | Halt::Incomplete(error) => error,
            Halt::Ask(Question { place, text, answers }) => {
                let flags: Vec<String> = answers.iter().map(Answer::flag).collect();
                Error::file(place, format!("{text} Add one of:\n  {}", flags.join("\n  ")))
            }
        })
    }
}

/// What was understood, whether or not it came to an instance.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Log {
    pub notes: Vec<Note>,
    pub tables: Vec<Found>,
    /// The networks to pick from, where there are several.
    pub networks: Vec<String>,
}

impl Log {
    pub(super) fn note(&mut self, text: impl Into<String>) {
        let note = Note { text: text.into(), offer: None };
        if self.notes.len() < 50 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Note {
    pub text: String,
    /// Another way to read the files.
    pub offer: Option<Answer>,
}

/// A table, or one column of it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Found {
    pub name: String,
    pub shape: String,
    pub role: Role,
    /// The roles that its shape allows.
    pub roles: Vec<Role>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Halt {
    Error(Error),
    /// An error that one more file could mend.
    Incomplete(Error),
    Ask(Question),
}

impl Halt {
    pub(super) fn ask(place: &str, text: impl Into<String>, answers: impl IntoIterator<Item = Answer>) -> Self {
        Self::Ask(Question { place: place.into(), text: text.into(), answers: answers.into_iter().take(100).collect() })
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub place: String,
    pub text: String,
    pub answers: Vec<Answer>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Answer {
    Pick(String),
    Role(String, Role),
    DistanceScale(f64),
    Decimal(String),
    Gravity,
}

impl Answer {
    /// For a button.
    pub fn label(&self) -> String {
        match self {
            Self::Pick(network) => network.clone(),
            Self::Role(table, Role::Ignore) => format!("Leave out {table}"),
            Self::Role(table, role) => format!("{table}: {}", role.title()),
            Self::DistanceScale(scale) => format!("Use the distance scale {scale}"),
            Self::Decimal(mark) => format!("The decimal mark is a {mark}"),
            Self::Gravity => "Make up flows by a gravity model".into(),
        }
    }

    /// For the command line.
    pub fn flag(&self) -> String {
        match self {
            Self::Pick(network) => format!("--pick {network:?}"),
            Self::Role(table, role @ (Role::Flows | Role::Distances | Role::HubCosts | Role::Capacities)) => {
                format!("--{} {table:?}", role.name())
            }
            Self::Role(table, role) => format!("--role {:?}", format!("{table}={}", role.name())),
            Self::DistanceScale(scale) => format!("--distance-scale {scale}"),
            Self::Decimal(mark) => format!("--decimal {mark}"),
            Self::Gravity => "--gravity".into(),
        }
    }
}
