//! The cells of one row or one column, and what they show as labels.

use std::collections::HashSet;
use std::ops::Deref;
use std::rc::Rc;

use super::sheet::Cell;
use crate::formats::label::key;

/// Clones share their cells.
#[derive(Clone, Default)]
pub(crate) struct Line<'a>(Rc<[Cell<'a>]>);

impl<'a> Deref for Line<'a> {
    type Target = [Cell<'a>];

    fn deref(&self) -> &[Cell<'a>] {
        &self.0
    }
}

impl<'a> FromIterator<Cell<'a>> for Line<'a> {
    fn from_iter<I: IntoIterator<Item = Cell<'a>>>(cells: I) -> Self {
        Self(cells.into_iter().collect())
    }
}

impl Line<'_> {
    /// The line from one of its cells on.
    pub fn past(&self, first: usize) -> Self {
        self.iter().skip(first).cloned().collect()
    }

    pub fn filled(&self) -> usize {
        self.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_numbers(&self) -> bool {
        self.iter().any(Cell::is_numeric)
    }

    /// Whether most of its cells are words.
    pub fn is_text(&self) -> bool {
        2 * self.iter().filter(|cell| cell.is_word()).count() > self.len()
    }

    pub fn keys(&self) -> HashSet<String> {
        self.iter().filter(|cell| !cell.is_empty()).map(|cell| key(&cell.label())).collect()
    }

    /// Whether every cell has a label, and no two the same, as they are written.
    pub fn is_distinct(&self) -> bool {
        let mut seen = HashSet::new();
        self.iter().all(|cell| !cell.is_empty() && seen.insert(cell.label()))
    }

    /// Each cell's place, where the cells are the numbers from 0 or from 1 in any order.
    pub fn numbering(&self) -> Option<Vec<usize>> {
        let numbers: Vec<usize> = self.iter().map(Cell::whole).collect::<Option<_>>()?;
        let base = numbers.iter().copied().min().filter(|&least| least <= 1)?;
        let distinct: HashSet<usize> = numbers.iter().copied().filter(|number| number - base < numbers.len()).collect();
        (distinct.len() == numbers.len()).then(|| numbers.iter().map(|number| number - base).collect())
    }

    /// Whether the cells count up from 0 or 1.
    pub fn counts_up(&self) -> bool {
        self.numbering().is_some_and(|places| places.is_sorted())
    }

    /// How many labels are in both lines.
    pub fn shared_with(&self, other: &Self) -> usize {
        self.keys().intersection(&other.keys()).count()
    }
}
