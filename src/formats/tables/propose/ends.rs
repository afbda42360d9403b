//! Which two columns are the ends of a list: those whose values match each other or the places, whatever their headers.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::references::{References, joined};
use crate::formats::options::RoleOverride;
use crate::formats::preview::Basis;
use crate::formats::role::{ENDS, Role};
use crate::formats::tables::find::{Shape, Table};
use crate::formats::tables::mapping::is_column_called;
use crate::formats::tables::profile::{Column, Key, Kind, Meaning, Profile, Tally, tally};
use crate::formats::words;

/// Without headers to go by, only so many columns are tried against each other.
const MOST_COLUMNS_TRIED: usize = 30;
/// The share of their labels that two columns must have in common, or with the places, to match.
const MATCH: f64 = 0.5;
/// Columns that share no label must match the places this well.
const CLOSE_MATCH: f64 = 0.8;
/// Names have spelling variants, so ids count as this much finer than they are.
const WORTH_OF_IDS: f64 = 1.1;

/// Two columns that could be the origin and the destination.
pub(super) struct Ends {
    pub columns: [usize; 2],
    /// Columns that tell apart places of one name.
    pub regions: Option<[usize; 2]>,
    pub basis: Basis,
    /// Each end's label in each row of the sample.
    pub keys: [Vec<Option<Key>>; 2],
    /// How many different labels there are.
    pub places: usize,
    pub are_words: bool,
    /// The share of the labels of the end with fewer that the other has too.
    overlap: f64,
    /// The same of all labels.
    likeness: f64,
    /// The share that the places know.
    coverage: f64,
}

/// What decides between candidates. The fields are compared in their order, so the weightiest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    matches_places: bool,
    is_named: bool,
    is_credible: bool,
    /// Scores of the values, also the weightiest first. Which they are depends on `is_credible`.
    by_values: [usize; 3],
    matches_by_names: bool,
    needs_no_regions: bool,
    stands_left: Reverse<[usize; 2]>,
}

pub(super) struct Finder<'f, 'a> {
    pub table: &'a Table<'a>,
    pub profile: &'a Profile,
    pub references: Option<&'f References<'a>>,
}

impl Finder<'_, '_> {
    /// Every pair of columns that could be the ends, the likeliest first. Empty where the table is no list.
    pub fn candidates(&self, overrides: &[RoleOverride]) -> Vec<Ends> {
        let overridden: Vec<Option<(usize, Role)>> =
            self.profile.columns.iter().map(|column| self.last_override(column, overrides)).collect();
        let given = ENDS.map(|end| {
            let columns =
                (0..overridden.len()).filter(|&column| overridden[column].is_some_and(|(_, role)| role == end));
            columns.max_by_key(|&column| overridden[column].map(|(turn, _)| turn))
        });
        let is_free = |column: usize| overridden[column].is_none_or(|(_, role)| role.is_of_an_end());
        let mut candidates = self.among(given, &is_free);
        if candidates.is_empty() {
            // It stays a list, so that the user is asked for the end that they took away.
            candidates = self.among(given, &|_| true);
        }
        candidates.sort_by_key(|ends| Reverse(self.merit(ends)));
        candidates
    }

    /// The role that the user last gave to the column, and at which turn.
    fn last_override(&self, column: &Column, overrides: &[RoleOverride]) -> Option<(usize, Role)> {
        let turn = overrides.iter().rposition(|given| is_column_called(self.table, &column.header, given.name))?;
        Some((turn, overrides[turn].role))
    }

    fn among(&self, given: [Option<usize>; 2], is_free: &dyn Fn(usize) -> bool) -> Vec<Ends> {
        let columns = &self.profile.columns;
        let mut labels: Vec<usize> =
            (0..columns.len()).filter(|&column| is_free(column) && may_be_end(&columns[column])).collect();
        labels.sort_by_key(|&column| columns[column].side.is_none());
        labels.truncate(MOST_COLUMNS_TRIED);
        let [origins, destinations] = given.map(|given| given.map_or(labels.clone(), |column| vec![column]));
        let pairs = origins
            .iter()
            .flat_map(|&from| destinations.iter().map(move |&to| [from, to]))
            .filter(|[from, to]| from != to);
        if given != [None, None] {
            return pairs.flat_map(|pair| self.measured(pair, Basis::Guessed)).collect();
        }
        let basis = |[from, to]: [usize; 2]| match [columns[from].side, columns[to].side] {
            [Some(0), Some(1)] => Some(Basis::Named),
            [Some(0), None] | [None, Some(1)] => Some(Basis::Guessed),
            [None, None] if from < to => Some(Basis::Guessed),
            _ => None,
        };
        let all = pairs.filter_map(|pair| Some(self.measured(pair, basis(pair)?))).flatten();
        all.filter(|ends| if ends.basis == Basis::Named { self.bears_out_names(ends) } else { self.shows_ends(ends) })
            .collect()
    }

    /// The two columns alone and, where the table has regions for them, with those.
    fn measured(&self, pair: [usize; 2], basis: Basis) -> Vec<Ends> {
        let columns = &self.profile.columns;
        let is_region = |column: usize| columns[column].is_region;
        let region =
            |side: usize| (0..columns.len()).find(|&column| is_region(column) && columns[column].side == Some(side));
        let are_words = pair.iter().all(|&column| columns[column].kind == Kind::Words);
        let ends = |regions: Option<[usize; 2]>| {
            let keys = [0, 1].map(|side| {
                let names = &columns[pair[side]].keys;
                match regions {
                    Some(regions) => joined(names, &columns[regions[side]].keys).collect(),
                    None => names.clone(),
                }
            });
            let [from, to]: [Tally; 2] = [0, 1].map(|side| tally(keys[side].iter().copied()));
            let shared = from.keys().filter(|key| to.contains_key(key)).count();
            let places = from.len() + to.len() - shared;
            Ends {
                columns: pair,
                regions,
                basis,
                keys,
                places,
                are_words,
                overlap: shared as f64 / from.len().min(to.len()).max(1) as f64,
                likeness: shared as f64 / places.max(1) as f64,
                coverage: self.references.map_or(0.0, |references| references.coverage(self.table, &[&from, &to])),
            }
        };
        let may_have_regions = are_words && !pair.into_iter().any(is_region);
        match [region(0), region(1)] {
            [Some(from), Some(to)] if may_have_regions => vec![ends(None), ends(Some([from, to]))],
            _ => vec![ends(None)],
        }
    }

    /// Whether the table has the columns of one position, as a table of places has.
    fn has_columns_of_places(&self) -> bool {
        let count =
            |role: Role| self.profile.columns.iter().filter(|column| column.role_among_places == Some(role)).count();
        let positions = self.profile.columns.iter().filter(|column| matches!(column.meaning, Meaning::Position(_)));
        positions.count() == 1 || count(Role::Latitude) == 1 || count(Role::X) == 1 && count(Role::Y) == 1
    }

    /// Headers such as `source` and `valid_to` stand in tables of places too.
    fn bears_out_names(&self, ends: &Ends) -> bool {
        ends.overlap > 0.0 || ends.coverage >= MATCH || !self.has_columns_of_places()
    }

    /// Whether the values alone show that the columns are ends.
    fn shows_ends(&self, ends: &Ends) -> bool {
        let columns = &self.profile.columns;
        let [from, to] = ends.columns.map(|column| &columns[column]);
        let rows = from.keys.len();
        let are_first = ends.columns == [0, 1];
        let has_capacities = columns.iter().any(|column| column.role_among_places == Some(Role::Capacities));
        let is_of_places = self.has_columns_of_places() || has_capacities && from.is_distinct();
        let may_be_list = self.table.hint.is_none_or(|hint| hint.is_matrix() || !from.is_distinct() && ends.are_words);
        let leads_elsewhere = 3 * from.keys.iter().zip(&to.keys).filter(|(from, to)| from != to).count() >= rows;
        let matches = ends.overlap >= MATCH
            || ends.coverage >= CLOSE_MATCH
            || are_first && ends.overlap > 0.0 && columns.len() > 2;
        if rows < 2 || is_of_places || !may_be_list || !leads_elsewhere || !matches {
            return false;
        }
        // Any two columns of small numbers overlap, and so do the x and y of points on a grid.
        let pairs: HashSet<_> = from.keys.iter().zip(&to.keys).collect();
        let is_dense = 2 * rows >= 3 * ends.places;
        let is_like_a_list = pairs.len() < rows || are_first && columns.len() > 2 || is_dense && columns.len() > 3;
        let is_square = matches!(self.table.shape, Shape::Rows(Some(_)));
        let are_numbered = from.is_numeric() && to.is_numeric() && !from.is_distinct() && rows > columns.len();
        ends.are_words || are_numbered && is_like_a_list && !is_square
    }

    fn merit(&self, ends: &Ends) -> Merit {
        let [from, to] = ends.columns.map(|column| &self.profile.columns[column]);
        let is_named = ends.basis == Basis::Named;
        // Small numbers match any ids by chance, so they need a header to vouch for them.
        let is_credible = is_named || ends.are_words;
        let matches_places = is_credible && ends.coverage >= MATCH;
        let are_of_one_kind =
            ends.overlap > 0.0 || words::without_side(&from.header) == words::without_side(&to.header);
        let tenths = |share: f64| (10.0 * share).round() as usize;
        let are_ids = !matches_places && [from, to].iter().all(|column| column.meaning == Meaning::Identifier);
        let fineness = ends.places as f64 * if are_ids { WORTH_OF_IDS } else { 1.0 };
        let by_values = if is_credible {
            [if matches_places { tenths(ends.coverage) } else { 0 }, usize::from(are_of_one_kind), fineness as usize]
        } else {
            [tenths(ends.likeness), tenths(ends.coverage), 0]
        };
        Merit {
            matches_places,
            is_named,
            is_credible,
            by_values,
            matches_by_names: matches_places && ends.are_words,
            needs_no_regions: ends.regions.is_none(),
            stands_left: Reverse(ends.columns),
        }
    }
}

fn may_be_end(column: &Column) -> bool {
    let may_be_ids = matches!(column.meaning, Meaning::Unknown | Meaning::Identifier);
    match column.kind {
        Kind::Words => !matches!(column.meaning, Meaning::Calendar | Meaning::Coordinate(_) | Meaning::Position(_)),
        // Zones may be numbered like years.
        Kind::WholeNumbers => may_be_ids || !column.is_named,
        Kind::Numbers => may_be_ids && column.side.is_some(),
        Kind::Empty | Kind::Dates => false,
    }
}
