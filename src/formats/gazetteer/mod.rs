//! Finds cities, airports, states and countries by their names and codes, without a connection.

mod entries;
mod matching;
mod spelling;

pub(crate) use entries::{FILE, provide};

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::cells::position::in_placing;
use super::reading::Answer;
use crate::error::Result;
use crate::text::quoted;

/// A place to look up.
#[derive(Debug, Clone)]
pub(super) struct Query {
    /// What the user calls it, unlike any other.
    pub label: String,
    /// What it may be found by, the likeliest first.
    pub names: Vec<String>,
    /// The states and countries that it is said to lie in.
    pub regions: Vec<String>,
    /// Where the user has put it: at coordinates, or at a name. That overrules the rest.
    pub given: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Match {
    /// `Valencia, Carabobo, Venezuela`.
    pub title: String,
    /// Its longitude and its latitude.
    pub position: [f64; 2],
}

/// What came of a query.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Location {
    pub label: String,
    pub found: Option<Match>,
    /// Why the match may be wrong, as a clause.
    pub doubt: Option<String>,
    /// What else it could be, the likeliest first.
    pub others: Vec<Match>,
    pub is_given: bool,
    /// An earlier label with the same match, which may be another spelling of this one.
    pub twin: Option<String>,
}

impl Match {
    /// As the user would say that a place lies here.
    pub fn placing(&self) -> String {
        format!("{} @ {}, {}", self.title, self.position[1], self.position[0])
    }
}

impl Location {
    pub fn is_doubtful(&self) -> bool {
        self.found.is_some() && self.doubt.is_some()
    }

    pub fn in_words(&self) -> String {
        match (&self.found, &self.doubt) {
            (Some(found), Some(doubt)) => {
                format!("{} was taken for {}, but {doubt}.", quoted(&self.label), found.title)
            }
            (Some(found), None) => format!("{} lies at {}.", quoted(&self.label), found.title),
            (None, _) => format!("{} has no position yet.", quoted(&self.label)),
        }
    }

    /// The answer that makes one place of it and its twin.
    pub fn merging(&self) -> Option<Answer> {
        Some(Answer::SamePlace(self.label.clone(), self.twin.clone()?))
    }

    /// That one, and one for each other place that it could be.
    pub fn answers(&self) -> impl Iterator<Item = Answer> {
        self.merging()
            .into_iter()
            .chain(self.others.iter().map(|other| Answer::Position(self.label.clone(), other.placing())))
    }
}

/// `known` has the positions of the instance's other places. The gazetteer is opened only if there are names.
pub(super) fn locate(queries: &[Query], known: &[[f64; 2]], has_names: bool) -> Result<Vec<Location>> {
    let text = if has_names { entries::unpacked()? } else { String::new() };
    let by_hand = |query: &Query| {
        let given = query.given.as_deref()?;
        Some(Match { title: given.split(" @ ").next()?.into(), position: in_placing(given)? })
    };
    let anchors: Vec<[f64; 2]> =
        known.iter().copied().chain(queries.iter().filter_map(by_hand).map(|own| own.position)).collect();
    let mut locations = matching::locate(&entries::Gazetteer::new(&text), queries, &anchors);
    for (location, query) in locations.iter_mut().zip(queries) {
        if let Some(found) = by_hand(query) {
            location.others.retain(|other| other.position != found.position);
            (location.found, location.doubt) = (Some(found), None);
        }
    }
    mark_twins(&mut locations);
    Ok(locations)
}

/// Munich and München are found at one spot, and are most likely one place.
fn mark_twins(locations: &mut [Location]) {
    let mut first_labels: HashMap<[u64; 2], String> = HashMap::new();
    for location in locations.iter_mut().filter(|location| !location.is_given) {
        let Some(found) = &location.found else { continue };
        let first = first_labels.entry(found.position.map(f64::to_bits)).or_insert_with(|| location.label.clone());
        if *first != location.label {
            location.doubt = Some(format!("{} was found there too, and may be the same place", quoted(first)));
            location.twin = Some(first.clone());
        }
    }
}
