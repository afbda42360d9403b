//! A script's mistake, explained for a beginner.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Script, limits};
use crate::error::Error;

/// A mistake in a script, or a limit that it has exceeded. Its text names the script, the line and the cause.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub(crate) script: String,
    /// Counted from 1.
    pub(crate) line: Option<usize>,
    /// Whole sentences, with code between backticks.
    pub(crate) message: String,
    pub(crate) genes: Option<FaultyGenes>,
}

/// Genes that are not a network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FaultyGenes {
    /// `None` where a gene names no node.
    pub genes: Vec<Option<usize>>,
    /// The node that the message is about.
    pub node: usize,
}

impl Fault {
    pub(super) fn new(script: &Script, line: Option<usize>, message: String) -> Self {
        Self { script: script.name().into(), line, message, genes: None }
    }

    /// For where the script is beside it, and needs no name.
    pub(crate) fn without_name(&self) -> String {
        self.line.map(|line| format!("Line {line}: ")).unwrap_or_default() + &self.message
    }

    /// For whoever ends a script from outside, because it has gone on for too long.
    pub(crate) fn overtime(script: &str) -> Self {
        let message = format!(
            "The script was stopped, because it worked for {} seconds without returning or pricing a network. Look for a \
             built-in function that is given a huge range or list.",
            limits::SECONDS
        );
        Self { script: script.into(), line: None, message, genes: None }
    }

    /// For whoever outlives the worker or the process that ran a script.
    pub(crate) fn exhaustion(script: &str) -> Self {
        let message = "The script was stopped, because it needed too much memory. Look for a huge list or text, or for \
                       values or expressions that are nested very deeply.";
        Self { script: script.into(), line: None, message: message.into(), genes: None }
    }
}

impl fmt::Display for Fault {
    /// Like other errors, it leaves the last full stop to whoever makes a sentence of it.
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let line = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        write!(formatter, "{}{line}: {}", self.script, self.message.strip_suffix('.').unwrap_or(&self.message))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Script(fault.into())
    }
}
