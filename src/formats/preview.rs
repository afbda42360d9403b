//! The mapping as the user sees it: each table's first rows, under the roles of its columns.

use serde::{Deserialize, Serialize};

use super::role::Role;

/// Why something has its role. A later basis outweighs an earlier one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Basis {
    /// From its values, its shape or its place.
    Guessed,
    /// From its header, its title, or the name of its sheet or file.
    Named,
    /// By the user.
    Given,
}

impl Basis {
    pub fn title(self) -> &'static str {
        match self {
            Self::Guessed => "guessed",
            Self::Named => "from its name",
            Self::Given => "your choice",
        }
    }
}

/// One entry of the mapping.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Choice {
    /// What a flag or an answer calls it.
    pub name: String,
    /// `None` while it is open.
    pub role: Option<Role>,
    pub basis: Basis,
    /// The roles that its shape allows.
    pub roles: Vec<Role>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct PreviewColumn {
    pub header: String,
    /// `None` in a matrix, which has one role as a whole.
    pub choice: Option<Choice>,
    pub first_cells: Vec<String>,
    /// Its commonest values, where rows can be filtered by it.
    pub common: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    pub name: String,
    /// Its kind and size, in words.
    pub shape: String,
    /// The role of the whole, where its columns have none of their own.
    pub choice: Option<Choice>,
    pub columns: Vec<PreviewColumn>,
}

/// How much of a table is shown.
pub(super) const FIRST_ROWS: usize = 3;
pub(super) const FIRST_COLUMNS_OF_MATRIX: usize = 10;
