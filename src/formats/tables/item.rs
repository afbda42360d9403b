//! One thing that a table gives: a matrix, a column of a list of pairs, a value for each node, or a single value.

use std::collections::{HashMap, HashSet};

use super::Role;
use super::pairs::Pairs;
use super::square::Square;
use crate::error::Error;
use crate::formats::base_name;
use crate::formats::reading::Found;
use crate::formats::saved_csv::unguarded;
use crate::formats::sheet::{At, Sheet};
use crate::text::{count, counted, shortened};

/// Cells in a row or a column.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub sheet: &'a Sheet,
    pub cells: Vec<At>,
}

/// A cell as a node's label. `3`, `3.` and `3.0` are one label.
pub(super) fn label(sheet: &Sheet, at: At) -> String {
    let text = sheet.text(at);
    match sheet.whole(at).filter(|_| text.contains(['.', ','])) {
        Some(number) => number.to_string(),
        None => unguarded(&text).into(),
    }
}

/// A label without what does not tell nodes apart: letter case, repeated spaces, and how an accent is stored.
pub(super) fn folded(label: &str) -> String {
    let label: String = unicode_normalization::UnicodeNormalization::nfc(label).collect();
    label
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase()
        .replace('ı', "i")
        .replace('\u{307}', "")
        .replace('ß', "ss")
}

impl Line<'_> {
    pub fn labels(&self) -> impl Iterator<Item = String> {
        self.cells.iter().map(|&at| label(self.sheet, at))
    }

    /// Whether most of its cells are words.
    pub fn is_text(&self) -> bool {
        2 * self.cells.iter().filter(|&&at| !self.sheet.is_empty(at) && self.sheet.number(at).is_none()).count()
            > self.cells.len()
    }

    /// Each cell's place, where the cells are the numbers from 0 or from 1 in any order.
    pub fn numbering(&self) -> Option<Vec<usize>> {
        let numbers: Vec<usize> = self.cells.iter().map(|&at| self.sheet.whole(at)).collect::<Option<_>>()?;
        let base = numbers.iter().copied().min().filter(|&least| least <= 1)?;
        let distinct: HashSet<usize> = numbers.iter().copied().filter(|number| number - base < numbers.len()).collect();
        (distinct.len() == numbers.len()).then(|| numbers.iter().map(|number| number - base).collect())
    }

    /// Whether the cells count up from 0 or 1.
    pub fn counts_up(&self) -> bool {
        self.numbering().is_some_and(|places| places.is_sorted())
    }

    /// Whether at least half of the labels are in both.
    pub fn overlaps(&self, other: &Self) -> bool {
        let own: HashSet<String> = self.labels().map(|label| folded(&label)).collect();
        let shared: HashSet<String> = other
            .labels()
            .map(|label| folded(&label))
            .filter(|label| !label.is_empty() && own.contains(label))
            .collect();
        2 * shared.len() >= self.cells.len().max(other.cells.len())
    }
}

pub(super) enum Data<'a> {
    Square(Square<'a>),
    Pairs(Pairs<'a>),
    /// Values, and any lines of labels beside them.
    List(Line<'a>, Vec<Line<'a>>),
    /// A table of no known shape. It is an error only where it is needed.
    Broken(Error),
}

pub(super) struct Item<'a> {
    /// What the user calls it, unlike any other.
    pub name: String,
    pub sheet: &'a Sheet,
    pub title: String,
    /// The header of its column.
    pub header: String,
    /// `None` while it is unknown.
    pub role: Option<Role>,
    /// Whether the user gave the role.
    pub given: bool,
    pub data: Data<'a>,
}

impl Item<'_> {
    /// How many nodes it speaks of, where its shape tells.
    pub fn size(&self) -> Option<usize> {
        match &self.data {
            Data::Square(square) => Some(square.size()),
            Data::List(values, _) => Some(values.cells.len()),
            _ => None,
        }
    }

    pub fn allows(&self, role: Role) -> bool {
        match &self.data {
            _ if role == Role::Ignore => true,
            Data::Square(_) | Data::Pairs(_) => role.is_matrix(),
            Data::List(values, _) => !role.is_matrix() && (!role.is_single() || values.cells.len() == 1),
            Data::Broken(_) => true,
        }
    }

    /// Whether the user means this item by `name`.
    pub fn answers_to(&self, name: &str) -> bool {
        [&self.name, &self.title, &self.header].iter().any(|own| folded(own) == folded(name))
            || is_called(self.sheet, name)
    }

    pub fn found(&self) -> Found {
        let shape = match &self.data {
            Data::Square(square) => format!("{0} × {0} matrix", count(square.size())),
            Data::Pairs(pairs) => counted(pairs.len(), "pair"),
            Data::List(values, _) => counted(values.cells.len(), "value"),
            Data::Broken(_) => "no known shape".into(),
        };
        let role = self.role.unwrap_or(Role::Ignore);
        let offered =
            |other: &Role| *other == role || self.allows(*other) && !matches!(other, Role::Title | Role::Version);
        Found { name: self.name.clone(), shape, role, roles: Role::ALL.iter().copied().filter(offered).collect() }
    }
}

/// Whether `name` is that of the sheet or of its file.
pub(super) fn is_called(sheet: &Sheet, name: &str) -> bool {
    let own = [
        Some(sheet.file.as_str()),
        Some(base_name(&sheet.file)),
        Some(crate::formats::stem(&sheet.file)),
        sheet.name.as_deref(),
    ];
    own.into_iter().flatten().any(|own| folded(own) == folded(name))
}

/// Names each item by its sheet or file and, where that holds several, by its header or title too.
pub(super) fn name_uniquely(items: &mut [Item]) {
    let mut in_sheet: HashMap<*const Sheet, usize> = HashMap::new();
    items.iter().for_each(|item| *in_sheet.entry(item.sheet).or_default() += 1);
    let mut taken: HashMap<String, usize> = HashMap::new();
    for item in items {
        let home = item.sheet.name.as_deref().unwrap_or(base_name(&item.sheet.file));
        let detail = [&item.header, &item.title]
            .into_iter()
            .find(|text| !text.is_empty() && in_sheet[&std::ptr::from_ref(item.sheet)] > 1);
        let name = detail.map_or_else(
            || shortened(home, 60),
            |detail| format!("{}: {}", shortened(home, 60), shortened(detail, 40)),
        );
        let repeats = taken.entry(folded(&name)).or_default();
        *repeats += 1;
        item.name = if *repeats > 1 { format!("{name} ({repeats})") } else { name };
    }
}
