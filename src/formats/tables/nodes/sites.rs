//! The cells that say where each place lies: in a table of places, or in the rows of a list.

use std::collections::HashMap;

use super::census::{Census, WrittenPosition};
use super::places::{Found, Places};
use crate::error::{Error, Result};
use crate::formats::cells::Cell;
use crate::formats::label::is_missing;
use crate::formats::reading::Log;
use crate::model::Geometry;
use crate::text::{counted, quoted};

/// Two positions are far apart where more than this share of the width of all lies between them.
const FAR: f64 = 0.05;
/// A place with more positions than this was measured anew for each row.
const FEW_SPOTS: usize = 3;
/// A far position is passed over where the middle one has at least this many times its rows.
const OUTNUMBERED: usize = 100;

/// A position that some rows give for a place, as it is written and as numbers.
#[derive(Clone, Copy)]
struct ParsedPosition<'s, 'a> {
    spot: &'s WrittenPosition<'a>,
    point: [f64; 2],
}

pub(crate) struct PlacePositions<'a> {
    pub geometry: Geometry,
    /// For each place, its x or longitude and its y or latitude.
    pub cells: Vec<Option<[Cell<'a>; 2]>>,
    /// The positions that come from the gazetteer or from the user, by their places. They overrule the cells.
    pub located: HashMap<usize, [f64; 2]>,
    /// The table, for messages.
    pub source: String,
}

impl<'a> PlacePositions<'a> {
    /// Whether its cells say 0, 0 on the globe, which is where a failed geocoding puts a place.
    pub fn is_at_zero(&self, place: usize) -> bool {
        self.geometry == Geometry::Geographic
            && !self.located.contains_key(&place)
            && self.cells[place].as_ref().is_some_and(|cells| cells.iter().all(|cell| cell.number() == Some(0.0)))
    }

    /// The place must have one.
    pub fn position(&self, place: usize) -> Result<[f64; 2]> {
        match (self.located.get(&place), &self.cells[place]) {
            (None, Some([x, y])) => Ok([x.coordinate()?, y.coordinate()?]),
            (located, _) => Ok(located.copied().unwrap_or_default()),
        }
    }

    pub fn has(&self, place: usize) -> bool {
        self.located.contains_key(&place)
            || self.cells[place].as_ref().is_some_and(|cells| cells.iter().all(|cell| !is_missing(cell.text())))
    }

    /// `found` has the place of each label that the census saw.
    pub fn in_rows(census: &Census<'_, 'a>, found: &Found, places: &Places, log: &mut Log) -> Result<Option<Self>> {
        let Some(geometry) = census.geometry else { return Ok(None) };
        let mut sightings: Vec<Vec<ParsedPosition>> = vec![Vec::new(); places.count];
        let mut cells = vec![None; places.count];
        for (seen, &place) in census.seen.iter().zip(found) {
            let Some(place) = place else { continue };
            for spot in &seen.spots {
                cells[place].get_or_insert_with(|| spot.cells.clone());
                if let Some(point) = point(spot, geometry)? {
                    sightings[place].push(ParsedPosition { spot, point });
                }
            }
        }
        let width = |axis: usize| {
            let values = || sightings.iter().flatten().map(move |sighting| sighting.point[axis]);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        let far = FAR * width(0).max(width(1));
        let moves = |own: &[ParsedPosition]| own.iter().any(|sighting| sighting.point != own[0].point);
        let moving: Vec<usize> = (0..places.count).filter(|&place| moves(&sightings[place])).collect();
        for (place, own) in sightings.iter().enumerate() {
            let Some(middle) = middle(own) else { continue };
            // Where the other places stand still, a far position is more likely a namesake than a bad measurement.
            let may_have_namesake = own.len() <= FEW_SPOTS && 2 * moving.len() <= places.count;
            let is_elsewhere = |other: &&ParsedPosition| {
                gap(middle.point, other.point) > far && OUTNUMBERED * other.spot.rows > middle.spot.rows
            };
            if may_have_namesake && let Some(other) = own.iter().find(is_elsewhere) {
                return Err(two_positions(&places.describe(place), middle.spot, other.spot));
            }
            cells[place] = Some(middle.spot.cells.clone());
        }
        let source = census.rows.list.table.sheet().place();
        if let Some(&first) = moving.first() {
            let places = format!("{}, such as {},", counted(moving.len(), "place"), places.describe(first));
            log.note(format!(
                "{source}: the position of {places} differs from row to row, so the median position was used."
            ));
        }
        if let Some(both) = two_at_one_point(&sightings) {
            let [first, second] = both.map(|place| places.describe(place));
            log.note(format!(
                "{source}: {first} and {second} have the same position, but they were kept as two separate places."
            ));
        }
        Ok(Some(Self { geometry, cells, located: HashMap::new(), source }))
    }
}

/// The position with the least sum of distances to those of all the place's rows.
fn middle<'s, 'a>(own: &[ParsedPosition<'s, 'a>]) -> Option<ParsedPosition<'s, 'a>> {
    let sum_from =
        |point: [f64; 2]| own.iter().map(|other| other.spot.rows as f64 * gap(point, other.point)).sum::<f64>();
    own.iter().copied().min_by(|a, b| sum_from(a.point).total_cmp(&sum_from(b.point)))
}

/// The first two places whose first positions are the same.
fn two_at_one_point(sightings: &[Vec<ParsedPosition>]) -> Option<[usize; 2]> {
    let mut place_at = HashMap::new();
    for (place, own) in sightings.iter().enumerate() {
        if let Some(first) = own.first()
            && let Some(earlier) = place_at.insert(first.point.map(f64::to_bits), place)
        {
            return Some([earlier, place]);
        }
    }
    None
}

/// `None` where the row does not say. Exports write 0, 0 for that too, where there is nothing but sea.
fn point(spot: &WrittenPosition, geometry: Geometry) -> Result<Option<[f64; 2]>> {
    if spot.cells.iter().any(|cell| is_missing(cell.text())) {
        return Ok(None);
    }
    let point = [spot.cells[0].coordinate()?, spot.cells[1].coordinate()?];
    Ok((geometry == Geometry::Planar || point != [0.0; 2]).then_some(point))
}

fn gap(a: [f64; 2], b: [f64; 2]) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

fn two_positions(name: &str, first: &WrittenPosition, second: &WrittenPosition) -> Error {
    let [first_position, second_position] =
        [first, second].map(|spot| quoted(&format!("{}, {}", spot.cells[0].text(), spot.cells[1].text())));
    let row = first.cells[0].sheet.row_number(first.cells[0].row);
    let cause = format!(
        "{name} lies at {second_position} here, but at {first_position} in row {row}. If these are two places with \
         the same name, give them different ids"
    );
    Error::file(second.cells[0].place(), cause)
}
