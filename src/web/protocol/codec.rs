//! The tasks of the codec worker.

use serde::{Deserialize, Serialize};

use crate::formats::SourceFile;
use crate::model::Sent;

tasks! {
    /// The task that is about a problem.
    CodecTask {
        WriteInstance => Option<String>,
    }
}

tasks! {
    /// The tasks that bring no problem.
    CodecRequest {
        BuildNamed => Sent,
        Unpack => Sent,
        ReadStored => Sent,
    }
}

/// The problem's instance as text; `None` for one that is too large for a link.
#[derive(Serialize, Deserialize)]
pub struct WriteInstance(pub Form);

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Form {
    Json,
    Csv,
    Link,
}

/// An instance of the catalogue, with the files that it needs.
#[derive(Serialize, Deserialize)]
pub struct BuildNamed {
    pub name: String,
    pub files: Vec<SourceFile>,
}

/// The instance in a link.
#[derive(Serialize, Deserialize)]
pub struct Unpack(pub String);

/// An instance that the browser has stored.
#[derive(Serialize, Deserialize)]
pub struct ReadStored {
    pub name: String,
    pub text: String,
}
