//! The sixth stage: the instance's nodes, and which of them each label in each table means.

mod census;
mod filter;
mod ids;
mod labels;
mod locating;
mod matched;
mod places;
mod roster;
mod rows;
mod selection;
mod sites;

use std::rc::Rc;

pub(super) use census::Census;
pub(super) use filter::Condition;
pub(super) use matched::Matched;
pub(super) use places::{Found, Places};
pub(super) use rows::Row;
pub(super) use selection::PlaceStatus;
pub(super) use sites::PlacePositions;

use super::find::Table;
use super::mapping::{Data, Entry, Mapping};
use crate::error::Error;
use crate::formats::cells::Cell;
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::model::MAX_NODES;
use crate::model::{Geometry, Parts};
use crate::text::{counted, listed, quoted};
use labels::Labels;
use rows::Rows;
use selection::Selection;

pub(super) struct Nodes<'m, 'a> {
    pub places: Places<'a>,
    /// Of each place.
    pub statuses: Vec<PlaceStatus>,
    /// The place of each node.
    pub kept: Vec<usize>,
    pub flows: Option<Matched<'m, 'a>>,
    pub distances: Option<Matched<'m, 'a>>,
    pub sites: Option<PlacePositions<'a>>,
    /// The names of the columns in which the labels of the lists were found.
    pub ids: Vec<String>,
}

/// The user's conditions on the rows of the lists that are used, and of the table of places.
pub(super) fn conditions<'m, 'a>(
    mapping: &'m Mapping<'a>,
    place: &str,
    options: &ReadOptions,
) -> Result<Vec<Condition<'m, 'a>>, Error> {
    let lists =
        [mapping.find(Role::Flows), mapping.distances()].into_iter().flatten().filter(|entry| entry.list().is_some());
    let places = if options.filters.is_empty() { None } else { roster::of_tables(mapping, &mut Log::default()) };
    let of_places = places.and_then(|places| places.table);
    let tables: Vec<&Table> = lists.map(|entry| entry.table).chain(of_places).collect();
    filter::conditions(mapping, &tables, &options.filters, place)
}

pub(super) fn match_nodes<'m, 'a>(
    mapping: &'m Mapping<'a>,
    conditions: &'m [Condition<'m, 'a>],
    whole: Option<&Parts>,
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Nodes<'m, 'a>, Halt> {
    let flows = mapping.find(Role::Flows);
    let distances = mapping.distances();
    let of_tables = match whole {
        Some(parts) => Some(Places::of_network(parts, place)),
        None => roster::of_tables(mapping, log),
    };
    let is_place = |cell: &Cell| of_tables.as_ref().is_some_and(|places| places.knows(cell));
    let mut take_census = |entry: Option<&'m Entry<'a>>| {
        let rows = entry.and_then(|entry| Rows::new(mapping, entry.list()?, conditions, options));
        rows.map(|rows| Census::take(rows, mapping, &is_place, options, log).map(Rc::new)).transpose()
    };
    let of_flows = take_census(flows)?;
    let is_one_list = flows.zip(distances).is_some_and(|(flows, distances)| flows.table.is(distances.table));
    let of_distances = if is_one_list { of_flows.clone() } else { take_census(distances)? };
    let lists: Vec<&Census> = [&of_distances, &of_flows].into_iter().filter_map(Option::as_deref).collect();
    let mut places = of_tables.or_else(|| roster::of_lists(&lists)).ok_or_else(|| no_network(place))?;

    let mut statuses = selection::chosen(&places, if whole.is_some() { &[] } else { conditions }, log)?;
    places.prefer(&statuses.iter().map(|&status| status == PlaceStatus::Kept).collect::<Vec<_>>());
    let mut ids = Vec::new();
    let mut match_table = |entry: Option<&'m Entry<'a>>, census: Option<Rc<Census<'m, 'a>>>| match (entry, census) {
        (Some(entry), Some(census)) => {
            let (matched, column_of_ids) = Matched::list(entry, census, &places, log)?;
            ids.extend(column_of_ids);
            Ok(Some(matched))
        }
        (Some(Entry { data: Data::Matrix(grid), .. }), None) => Matched::matrix(grid, &places, log).map(Some),
        _ => Ok(None),
    };
    let flows = match_table(flows, of_flows)?;
    let distances = match_table(distances, of_distances)?;
    refuse_unknown_labels(flows.as_ref(), &places, options)?;
    let mut sites = sites_in_table(mapping, &places, log)?;
    for matched in [&flows, &distances].into_iter().flatten() {
        let Matched::List { census, found, .. } = matched else { continue };
        take_names(census, found, &mut places);
        if sites.is_none() {
            sites = PlacePositions::in_rows(census, found, &places, log)?;
        }
    }

    let selection =
        Selection { places: &places, flows: flows.as_ref(), distances: distances.as_ref(), sites: None, options };
    // The census knows nothing of a matrix that is added to its list, so such a network is cut down once it is built.
    if whole.is_none() && (!mapping.has(Role::AddedFlows) || places.count > MAX_NODES) {
        selection.keep_busiest(&mut statuses);
    }
    if whole.is_none_or(|parts| parts.positions.is_none() || sites.is_some()) {
        locating::locate(mapping, &selection, &statuses, &mut sites, log)?;
    } else if !options.positions.is_empty() {
        log.note("The instance has positions already, so those that you gave are not used.");
    }
    if whole.is_none() {
        statuses = Selection { sites: sites.as_ref(), ..selection }.settle(statuses, log)?;
    }
    let kept = (0..places.count).filter(|&place| statuses[place] == PlaceStatus::Kept).collect();
    Ok(Nodes { places, statuses, kept, flows, distances, sites, ids })
}

fn no_network(place: &str) -> Halt {
    let expected = "flows, and either distances or positions. Each can be a matrix, or a list with a header row";
    Halt::Incomplete(Error::file(place, format!("found no network here. Hublab needs {expected}")))
}

/// So many further unknown labels are named, so that one round of corrections can mend them.
const MOST_NAMED: usize = 5;

/// A flow to a place that is not known may be a slip of the pen, so it is never dropped unasked.
fn refuse_unknown_labels(flows: Option<&Matched>, places: &Places, options: &ReadOptions) -> Result<(), Halt> {
    let unknown_labels = flows.map(Matched::unknown_labels).unwrap_or_default();
    let Some(first) = unknown_labels.first() else { return Ok(()) };
    let knows_none = flows.is_some_and(|flows| !flows.names(places.count).contains(&true));
    if knows_none || first.is_empty() || first.is_formula() {
        return Err(first.unexpected(&places.expected()).into());
    }
    if options.skip_unplaced {
        return Ok(());
    }
    let others = if unknown_labels.len() > 1 {
        let next = listed(unknown_labels.iter().skip(1).take(MOST_NAMED).map(|unknown| quoted(unknown.text())), "and");
        format!(" In all, {} are unknown, such as {next}.", counted(unknown_labels.len(), "label"))
    } else {
        String::new()
    };
    let text = format!("found {}, but expected {}.{others}", quoted(first.text()), places.expected());
    let alike = match flows {
        // The flag's own `=` could not be told from one in the label.
        Some(Matched::List { census, .. }) if !first.text().contains('=') => {
            places.spelt_like(first.text(), &census.labels())
        }
        _ => Vec::new(),
    };
    let corrections = alike.into_iter().map(|meant| Answer::SamePlace(first.text().into(), meant));
    Err(Halt::ask(&first.place(), text, corrections.chain([Answer::SkipUnplaced])))
}

/// Names that stand beside the ids in a list, unless a table of places has its own.
fn take_names(census: &Census, found: &Found, places: &mut Places) {
    if places.table.is_some() {
        return;
    }
    for (seen, place) in census.seen.iter().zip(found) {
        if let (Some(name), Some(place)) = (&seen.name, place) {
            places.name(*place, name.text());
        }
    }
}

fn sites_in_table<'a>(
    mapping: &Mapping<'a>,
    places: &Places<'a>,
    log: &mut Log,
) -> Result<Option<PlacePositions<'a>>, Halt> {
    for (geometry, roles) in
        [(Geometry::Geographic, [Role::Longitude, Role::Latitude]), (Geometry::Planar, [Role::X, Role::Y])]
    {
        let [Some(x), Some(y)] = roles.map(|role| mapping.find(role)) else { continue };
        let xs = cell_of_each_place(mapping, x, places, log)?;
        let ys = cell_of_each_place(mapping, y, places, log)?;
        let cells = xs.into_iter().zip(ys).map(|(x, y)| Some([x?, y?])).collect();
        return Ok(Some(PlacePositions { geometry, cells, located: Default::default(), source: x.sheet().place() }));
    }
    Ok(None)
}

/// What a column of values has for each place.
pub(super) fn cell_of_each_place<'a>(
    mapping: &Mapping<'a>,
    entry: &Entry<'a>,
    places: &Places<'a>,
    log: &mut Log,
) -> Result<Vec<Option<Cell<'a>>>, Halt> {
    let mut cells = vec![None; places.count];
    let Data::Values(line) = &entry.data else { return Ok(cells) };
    let labels = Labels::beside(mapping, entry);
    let is_coordinate = entry.role.is_some_and(Role::is_coordinate);
    if line.len() == 1 && labels.is_empty() && !is_coordinate {
        return Ok(vec![Some(line[0].clone()); places.count]);
    }
    let is_own_table = places.table.is_some_and(|table| table.is(entry.table)) && line.len() == places.count;
    let (found, used) = match is_own_table {
        true => (places.of_row.iter().copied().map(Some).collect(), None),
        false => places.locate(&labels, line.len(), entry.sheet(), log)?,
    };
    for (cell, place) in line.iter().zip(&found).filter_map(|(cell, place)| Some((cell, (*place)?))) {
        cells[place] = Some(cell.clone());
    }
    let Some((used, unknown)) = used.zip(found.iter().position(Option::is_none)) else { return Ok(cells) };
    // A list for a larger network has the same numbers. Only a road network has nodes beyond its zones.
    if !is_coordinate && used.counts_up() && places.known(&used) == 0 {
        return Err(places.wrong_size(line.len(), entry.sheet()).into());
    }
    if line.len() <= places.count && cells.iter().any(Option::is_none) && places.count <= crate::model::MAX_NODES {
        return Err(used[unknown].unexpected(&places.expected()).into());
    }
    let extra = counted(found.iter().filter(|place| place.is_none()).count(), "row");
    log.note(format!(
        "{}: Hublab left out {extra} about places that are not in {}.",
        entry.sheet().place(),
        places.source
    ));
    Ok(cells)
}

impl Nodes<'_, '_> {
    pub fn size(&self) -> usize {
        self.kept.len()
    }

    /// The node of each of some places; `None` for one that is unknown or left out.
    pub fn of(&self, found: &Found) -> Vec<Option<usize>> {
        found.iter().map(|place| self.kept.binary_search(&(*place)?).ok()).collect()
    }

    pub fn describe(&self, node: usize) -> String {
        self.places.describe(self.kept[node])
    }
}
