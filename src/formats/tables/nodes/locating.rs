//! Positions for the places that the files leave without one: from the gazetteer, or from the user.

use std::collections::HashMap;

use super::matched::Matched;
use super::selection::{PlaceStatus, Selection};
use super::sites::PlacePositions;
use crate::error::Error;
use crate::formats::cells::position::in_placing;
use crate::formats::gazetteer::{self, Location, Query};
use crate::formats::label::{folded, is_missing};
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::tables::mapping::Mapping;
use crate::formats::words;
use crate::model::{Geometry, MAX_NODES};
use crate::text::{count, counted, listed, quoted};

/// A message lists no more places than this, and no more doubtful matches get a note each.
const MOST_NAMED: usize = 40;
const MOST_DOUBTS: usize = 20;

/// What the files say about each of some places.
fn queries<'a>(mapping: &Mapping<'a>, selection: &Selection<'_, '_, 'a>, wanted: &[usize]) -> Vec<Query> {
    let places = selection.places;
    let mut in_lists = HashMap::new();
    for matched in [selection.distances, selection.flows].into_iter().flatten() {
        if let Matched::List { census, found, .. } = matched {
            in_lists.extend(found.iter().zip(&census.seen).filter_map(|(&place, seen)| Some((place?, seen))));
        }
    }
    let in_table = |place: usize, is_meant: fn(&str) -> bool| -> Vec<String> {
        let columns =
            places.table.into_iter().flat_map(|table| mapping.in_table(table)).filter(|entry| is_meant(&entry.header));
        columns.filter_map(|entry| Some(entry.values()?.get(places.row_of(place))?.text().into())).collect()
    };
    let labels =
        places.names_of(wanted).unwrap_or_else(|| wanted.iter().map(|place| (place + 1).to_string()).collect());
    let query = |(&place, label): (&usize, String)| {
        let seen = in_lists.get(&place);
        let mut names = in_table(place, words::is_town_or_airport);
        names.extend(seen.into_iter().flat_map(|seen| seen.towns.clone()));
        names.extend(places.name_of(place).map(String::from));
        names.extend(seen.map(|seen| seen.label.text().into()));
        let mut regions = in_table(place, words::is_country_or_state);
        regions.extend(seen.into_iter().flat_map(|seen| seen.regions.clone()));
        names.retain(|name| !is_missing(name));
        // NA is Namibia.
        regions.retain(|region| region == "NA" || !is_missing(region));
        Query { label, names, regions, given: None }
    };
    wanted.iter().zip(labels).map(query).collect()
}

/// Adds to the sites, as far as the user has asked for that.
pub(super) fn locate<'a>(
    mapping: &Mapping<'a>,
    selection: &Selection<'_, '_, 'a>,
    statuses: &[PlaceStatus],
    sites: &mut Option<PlacePositions<'a>>,
    log: &mut Log,
) -> Result<(), Halt> {
    let (places, options) = (selection.places, selection.options);
    if let Some(sites) =
        sites.as_mut().filter(|_| options.locate || options.skip_unplaced && selection.distances.is_none())
    {
        let at_zero: Vec<usize> = (0..places.count).filter(|&place| sites.is_at_zero(place)).collect();
        at_zero.into_iter().for_each(|place| sites.cells[place] = None);
    }
    if !options.locate && options.positions.is_empty() {
        return Ok(());
    }
    let source = places.source.clone();
    let sites = sites.get_or_insert_with(|| PlacePositions {
        geometry: Geometry::Geographic,
        cells: vec![None; places.count],
        located: HashMap::new(),
        source,
    });
    if sites.geometry != Geometry::Geographic && !options.degrees {
        let cause = "the positions here are x and y on a plane, so latitudes and longitudes cannot be added to them";
        return Err(Error::file(&sites.source, cause).into());
    }
    let is_used = selection.is_used();
    let kept: Vec<usize> = (0..places.count)
        .filter(|&place| statuses[place] == PlaceStatus::Kept && (is_used[place] || places.count <= MAX_NODES))
        .collect();
    if kept.len() > MAX_NODES {
        // The question about the busiest places comes first.
        sites.located.extend(kept.into_iter().map(|place| (place, [0.0; 2])));
        return Ok(());
    }
    let mut queries = queries(mapping, selection, &kept);
    for (label, at) in options.placings() {
        let is_meant =
            |spelled: fn(&str) -> String| queries.iter().position(|query| spelled(&query.label) == spelled(label));
        let Some(query) = is_meant(str::to_owned).or_else(|| is_meant(folded)) else {
            log.note(format!("There is no place called {}, so its position is not used.", quoted(label)));
            continue;
        };
        queries[query].given = Some(at.into());
    }
    let (open, settled): (Vec<_>, Vec<_>) = kept
        .into_iter()
        .zip(queries)
        .partition(|(place, query)| query.given.is_some() || options.locate && !sites.has(*place));
    let known = settled
        .iter()
        .filter(|(place, _)| sites.has(*place))
        .map(|(place, _)| sites.position(*place))
        .collect::<Result<Vec<_>, _>>()?;
    let (open, queries): (Vec<usize>, Vec<Query>) = open.into_iter().unzip();
    let has_names = queries.iter().any(|query| query.given.as_deref().and_then(in_placing).is_none());
    log.locations = gazetteer::locate(&queries, &known, has_names)?;
    for (place, location) in open.into_iter().zip(&log.locations) {
        sites.cells[place] = None;
        sites.located.extend(location.found.as_ref().map(|found| (place, found.position)));
    }
    note_matches(log);
    Ok(())
}

fn note_matches(log: &mut Log) {
    let locations = log.locations.clone();
    let matched = locations.iter().filter(|location| location.found.is_some() && !location.is_given).count();
    if matched > 0 {
        log.note(format!(
            "The gazetteer gave the position of {}. It is made from GeoNames (CC BY 4.0) and airportsdata.",
            counted(matched, "place")
        ));
    }
    let given = locations.iter().filter(|location| location.is_given);
    let given: Vec<String> =
        given.filter_map(|own| Some(format!("{} at {}", quoted(&own.label), own.found.as_ref()?.title))).collect();
    if !given.is_empty() {
        log.note_position(format!("These positions were given by hand: {}.", given.join("; ")), None);
    }
    let doubtful: Vec<&Location> = locations.iter().filter(|location| location.is_doubtful()).collect();
    for location in doubtful.iter().take(MOST_DOUBTS) {
        log.note_position(location.in_words(), location.answers().next());
    }
    if doubtful.len() > MOST_DOUBTS {
        log.note(format!("{} further matches are doubtful too.", count(doubtful.len() - MOST_DOUBTS)));
    }
}

/// Lists the places that were looked up in vain, if there are any.
pub(super) fn ask_about_the_rest(source: &str, places: usize, log: &Log) -> Option<Halt> {
    let missing: Vec<&Location> = log.locations.iter().filter(|location| location.found.is_none()).collect();
    let others = (missing.len() > MOST_NAMED).then(|| counted(missing.len() - MOST_NAMED, "other"));
    let names = listed(missing.iter().take(MOST_NAMED).map(|location| quoted(&location.label)).chain(others), "and");
    let text = format!("No position was found for {}: {names}.", counted(missing.len(), "place"));
    let guesses = missing.iter().take(MOST_NAMED).filter_map(|location| location.answers().next());
    let by_hand = Answer::Position(missing.first()?.label.clone(), String::new());
    let others_remain = missing.len() < log.locations.len() || log.locations.len() < places;
    Some(Halt::ask(source, text, guesses.chain([by_hand]).chain(others_remain.then_some(Answer::SkipUnplaced))))
}
