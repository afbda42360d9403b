//! Users' own operators and searches, written in Starlark. docs/scripts.md defines what they can do.
//!
//! A [`Script`] is only text, which every program can hold, name and pass on. The `interpreter` runs it, and is built
//! only with the feature `scripts`.

pub(crate) mod examples;
mod fault;
mod function;
#[cfg_attr(not(feature = "scripts"), path = "no_interpreter.rs")]
mod interpreter;
pub(crate) mod limits;
pub(crate) mod monitor;
#[cfg(all(test, feature = "scripts"))]
mod tests;
pub(crate) mod tokens;
mod trace;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use fault::Fault;
pub(crate) use fault::FaultyGenes;
pub(crate) use function::Function;
pub(crate) use interpreter::{operators, search};
pub(crate) use trace::{Ending, Limits, Trace, TracePoint};

use crate::error::{Error, Result};
use crate::model::Problem;
use crate::text::{count, quoted};

/// The version of the functions that a script defines and calls. A script without a version line is of version 1.
pub(crate) const VERSION: u32 = 1;
const VERSION_LINE: &str = "# hublab-script ";

const EXTENSIONS: [&str; 2] = [".star", ".py"];

/// A user's own operators or search, as the text of a Starlark file.
///
/// ```
/// use hublab::{Problem, Script, Settings};
///
/// let text = "def mutate(a):\n    return [choice(a.hubs) if i not in a.hubs else i for i in nodes]\n";
/// let mut settings = Settings::classic().with_script(Script::new("shuffle.star", text));
/// settings.generations = Some(5);
/// let solved = Problem::new(hublab::named("cab10-a0.4-f100")?).solve(&settings)?;
/// assert_eq!(solved.generations, 5);
/// # Ok::<(), hublab::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Script {
    name: Arc<str>,
    text: Arc<str>,
    functions: Arc<[Function]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    name: Arc<str>,
    text: Arc<str>,
}

impl From<Stored> for Script {
    fn from(stored: Stored) -> Self {
        Self::new(&stored.name, &stored.text)
    }
}

impl From<Script> for Stored {
    fn from(Script { name, text, .. }: Script) -> Self {
        Self { name, text }
    }
}

/// What a script needs to know of the run that it is a part of.
pub(crate) struct Setup<'a> {
    pub script: &'a Script,
    /// Those of its functions that the run uses.
    pub functions: Vec<Function>,
    pub problem: &'a Problem,
    pub has_two_objectives: bool,
    pub seed: u64,
    /// The evaluations that the whole run is allowed.
    pub budget: usize,
}

impl Script {
    /// `name` is a file's name, such as `mine.star`, for messages and tables. Mistakes come to light when it runs.
    pub fn new(name: &str, text: &str) -> Self {
        // These characters separate the algorithms of a study, and their parts.
        let name = name.replace(|letter: char| ",:=".contains(letter) || letter.is_control(), "-");
        let name = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("script");
        let name = if Self::is_name(name) { name.into() } else { format!("{name}{}", EXTENSIONS[0]) };
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Self { name: name.into(), functions: Function::defined_in(&text).into(), text: text.into() }
    }

    /// Its name, which ends in `.star` or `.py`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its text, with Unix line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether a file or an algorithm with this name is meant to be a script.
    pub(crate) fn is_name(name: &str) -> bool {
        EXTENSIONS.iter().any(|extension| name.to_lowercase().ends_with(extension))
    }

    /// Its name without folders and extension.
    pub(crate) fn title(&self) -> &str {
        let file = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file)
    }

    /// In the order of [`Function::ALL`].
    pub(crate) fn functions(&self) -> &[Function] {
        &self.functions
    }

    pub(crate) fn defines(&self, function: Function) -> bool {
        self.functions.contains(&function)
    }

    /// The function that it defines of the same kind as this one. A fitness strategy has two forms.
    pub(crate) fn function_like(&self, function: Function) -> Option<Function> {
        self.functions.iter().copied().find(|own| own.noun() == function.noun())
    }

    pub(crate) fn has_strategy(&self) -> bool {
        self.function_like(Function::Score).is_some()
    }

    pub(crate) fn fault(&self, line: Option<usize>, message: impl Into<String>) -> Error {
        Fault::new(self, line, message.into()).into()
    }

    /// Reads a file, in whichever encoding an editor has saved it.
    pub(crate) fn from_file(name: &str, bytes: &[u8]) -> Result<Self> {
        let units = |read: fn([u8; 2]) -> u16| bytes.as_chunks().0.iter().map(|&pair| read(pair)).collect::<Vec<_>>();
        let text = match bytes {
            [0xff, 0xfe, ..] => String::from_utf16_lossy(&units(u16::from_le_bytes)),
            [0xfe, 0xff, ..] => String::from_utf16_lossy(&units(u16::from_be_bytes)),
            // Only comments and strings can have other letters than ASCII's, so a wrong guess changes no run.
            _ => String::from_utf8(bytes.into()).unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect()),
        };
        if text.contains('\0') {
            return Err(Error::file(name, "this is not a text file, so it cannot be a script"));
        }
        let script = Self::new(name, &text);
        script.check_size().map(|()| script)
    }

    pub(crate) fn check_size(&self) -> Result<()> {
        if self.text.chars().count() <= limits::CHARACTERS {
            return Ok(());
        }
        Err(self.fault(None, format!("A script can have at most {} characters.", count(limits::CHARACTERS))))
    }

    /// Fails where it could not run in any search, for reasons that need no interpreter.
    pub(crate) fn check(&self) -> Result<()> {
        self.check_size()?;
        let version = self.text.lines().next().and_then(|line| line.strip_prefix(VERSION_LINE)).map(str::trim);
        if let Some(version) = version.filter(|version| version.parse() != Ok(VERSION)) {
            let message =
                format!("This script is of version {}, and this Hublab runs version {VERSION}.", quoted(version));
            return Err(self.fault(Some(1), message));
        }
        if self.defines(Function::Score) && self.defines(Function::Fitness) {
            return Err(self.fault(None, "A script can define `score` or `fitness`, but not both."));
        }
        if self.functions.is_empty() {
            let names = crate::text::listed(Function::ALL.map(|function| format!("`{}`", function.name())), "or");
            let advice = "Its first line must not be indented, as in `def crossover(a, b):`.";
            return Err(self.fault(None, format!("A script must define a function called {names}. {advice}")));
        }
        Ok(())
    }
}
