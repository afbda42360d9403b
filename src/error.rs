//! What can go wrong, in words that a user can act on.

use serde::{Deserialize, Serialize};

use crate::model::Obstacle;
use crate::script::Fault;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an instance could not be read or solved. Its text is a whole message for the user.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Error {
    /// A file does not hold what its form requires.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    File {
        /// The file's name and, where they apply, the sheet, row and column.
        place: String,
        /// What was found and what was expected.
        cause: String,
    },
    /// A name, an instance or a network is not valid.
    #[error("{0}")]
    Invalid(String),
    /// No network keeps within capacity, or the search found none.
    #[error("{0}")]
    Infeasible(String),
    /// A setting, or a field of a specification, does not exist or cannot take its value.
    #[error("{message}")]
    #[non_exhaustive]
    Setting {
        /// Its key in JSON, such as `mutation-rate`.
        key: String,
        /// What was found and what was expected.
        message: String,
    },
    /// The search cannot take the problem.
    #[error("{0}")]
    Unsupported(Obstacle),
    /// A user's script has a mistake, or has exceeded a limit.
    #[error("{0}")]
    Script(Box<Fault>),
}

impl Error {
    pub(crate) fn file(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::File { place: place.into(), cause: cause.into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    pub(crate) fn setting(key: &str, message: impl Into<String>) -> Self {
        Self::Setting { key: key.into(), message: message.into() }
    }

    /// [`solve`](crate::solve) and [`front`](crate::front) promise [`Self::Invalid`] for settings and obstacles too.
    pub(crate) fn into_invalid(self) -> Self {
        match self {
            Self::Setting { .. } | Self::Unsupported(_) => Self::invalid(self.to_string()),
            Self::File { .. } | Self::Invalid(_) | Self::Infeasible(_) | Self::Script(_) => self,
        }
    }

    /// Names the file that an invalid value came from.
    pub(crate) fn in_file(self, name: &str) -> Self {
        match self.into_invalid() {
            Self::Invalid(cause) => Self::file(name, cause),
            other => other,
        }
    }
}
