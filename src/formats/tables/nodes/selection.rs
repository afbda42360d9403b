//! Which of the places become nodes.

use super::filter::{Condition, nothing_left};
use super::locating;
use super::matched::Matched;
use super::places::Places;
use super::sites::PlacePositions;
use crate::error::Error;
use crate::formats::busiest;
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::model::Geometry;
use crate::model::{MAX_NODES, check_size};
use crate::text::{count, counted, listed, quoted};

/// What is offered where there are too many places.
const SIZES_OFFERED: [usize; 4] = [100, 300, 1000, MAX_NODES];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PlaceStatus {
    Kept,
    /// It has no flow, and is not needed.
    Idle,
    /// Nothing says where it lies.
    Unplaced,
    /// It does not meet the user's conditions.
    NotChosen,
    /// It is not among the busiest.
    NotBusiest,
}

pub(super) struct Selection<'s, 'm, 'a> {
    pub places: &'s Places<'a>,
    pub flows: Option<&'s Matched<'m, 'a>>,
    pub distances: Option<&'s Matched<'m, 'a>>,
    pub sites: Option<&'s PlacePositions<'a>>,
    pub options: &'s ReadOptions,
}

fn kept(statuses: &[PlaceStatus]) -> impl Iterator<Item = usize> {
    (0..statuses.len()).filter(|&place| statuses[place] == PlaceStatus::Kept)
}

/// Which places meet the user's conditions on the table of places.
pub(super) fn chosen(places: &Places, conditions: &[Condition], log: &mut Log) -> Result<Vec<PlaceStatus>, Error> {
    let mut statuses = vec![PlaceStatus::Kept; places.count];
    let own: Vec<&Condition> = conditions.iter().filter(|condition| condition.column.values().is_some()).collect();
    for condition in &own {
        let cells = condition.column.values().into_iter().flat_map(|line| line.iter());
        for (_, &place) in cells.zip(&places.of_row).filter(|(cell, _)| !condition.accepts(cell)) {
            statuses[place] = PlaceStatus::NotChosen;
        }
    }
    if !own.is_empty() {
        let chosen = Some(kept(&statuses).count()).filter(|&chosen| chosen > 0).ok_or_else(|| nothing_left(&own))?;
        let wanted = listed(own.iter().map(|condition| condition.in_words()), "and");
        log.note(format!(
            "{}: {wanted} for {} of {}, and only those places are used.",
            places.source,
            count(chosen),
            counted(statuses.len(), "place")
        ));
    }
    Ok(statuses)
}

impl Selection<'_, '_, '_> {
    pub fn is_used(&self) -> Vec<bool> {
        self.flows.map_or(vec![true; self.places.count], |flows| flows.names(self.places.count))
    }

    /// Settles the places that the user's choices have left. Those that no flow uses stay, as possible hubs, where they can.
    pub fn settle(&self, mut statuses: Vec<PlaceStatus>, log: &mut Log) -> Result<Vec<PlaceStatus>, Halt> {
        let is_used = self.is_used();
        self.drop_unplaced(&is_used, &mut statuses, log)?;
        let idle: Vec<usize> = kept(&statuses).filter(|&place| !is_used[place]).collect();
        let is_too_many = kept(&statuses).count() > MAX_NODES;
        for &place in idle.iter().filter(|&&place| is_too_many || self.places.is_repeated(place)) {
            statuses[place] = PlaceStatus::Idle;
        }
        let size = kept(&statuses).count();
        if size > MAX_NODES && matches!(self.flows, Some(Matched::List { .. })) {
            let text = format!(
                "The flows use {} places, but an instance can have at most {} nodes.",
                count(size),
                count(MAX_NODES)
            );
            return Err(Halt::ask(&self.places.source, text, SIZES_OFFERED.map(Answer::Busiest)));
        }
        check_size(size).map_err(|error| error.in_file(&self.places.source))?;
        self.note_idle(&idle, &statuses, is_too_many, log);
        Ok(statuses)
    }

    /// A list is cut down before its matrix takes memory. Any other network is cut down once it is built.
    pub fn keep_busiest(&self, statuses: &mut [PlaceStatus]) {
        let (Some(most), Some(Matched::List { census, found, .. })) = (self.options.busiest, self.flows) else {
            return;
        };
        let mut volumes = vec![0.0; statuses.len()];
        for (seen, place) in census.seen.iter().zip(found).filter_map(|(seen, place)| Some((seen, (*place)?))) {
            volumes[place] += seen.volume;
        }
        let candidates: Vec<usize> = kept(statuses).collect();
        let busiest = busiest::largest(&candidates.iter().map(|&place| volumes[place]).collect::<Vec<_>>(), most);
        for (_, &place) in candidates.iter().enumerate().filter(|(rank, _)| busiest.binary_search(rank).is_err()) {
            statuses[place] = PlaceStatus::NotBusiest;
        }
    }

    /// A place needs a position, or distances of its own.
    fn drop_unplaced(&self, is_used: &[bool], statuses: &mut [PlaceStatus], log: &mut Log) -> Result<(), Halt> {
        let has_distances = self.distances.map(|distances| distances.names(statuses.len()));
        let is_placed = |place: usize| {
            has_distances.as_ref().is_some_and(|has| has[place]) || self.sites.is_some_and(|sites| sites.has(place))
        };
        if self.distances.is_none() && self.sites.is_none() {
            return Ok(());
        }
        let unplaced: Vec<usize> = kept(statuses).filter(|&place| !is_placed(place)).collect();
        let needed: Vec<usize> = unplaced.iter().copied().filter(|&place| is_used[place]).collect();
        if let Some(&first) = needed.first().filter(|_| !self.options.skip_unplaced) {
            return Err(locating::ask_about_the_rest(&self.places.source, self.places.count, log)
                .unwrap_or_else(|| self.ask_about_unplaced(first, needed.len())));
        }
        if let Some(&first) = unplaced.first() {
            let places = counted(unplaced.len(), "place");
            log.note(format!(
                "Hublab left out {places} with neither a position nor distances, such as {}.",
                self.places.describe(first)
            ));
        }
        for place in unplaced {
            statuses[place] = PlaceStatus::Unplaced;
        }
        Ok(())
    }

    fn ask_about_unplaced(&self, first: usize, total: usize) -> Halt {
        let name = self.places.describe(first);
        let others =
            if total > 1 { format!(" This affects {} in all.", counted(total, "place")) } else { String::new() };
        let unknown = self.distances.and_then(|distances| distances.unknown_labels().first().copied());
        let gap = self.sites.and_then(|sites| sites.cells[first].as_ref()?.iter().find(|cell| cell.number().is_none()));
        let (place, text) = match (unknown, gap, self.distances) {
            (Some(unknown), ..) => (
                unknown.place(),
                format!(
                    "There are no distances for {name}, and {} is not {}.",
                    quoted(unknown.text()),
                    self.places.expected()
                ),
            ),
            (_, Some(gap), _) => (gap.place(), format!("A coordinate of {name} is missing.")),
            (_, _, Some(Matched::Matrix { grid, .. })) => {
                (grid.block.sheet.place(), format!("There are no distances for {name}."))
            }
            (_, _, Some(Matched::List { census, .. })) => {
                (census.rows.list.table.sheet().place(), format!("There are no distances for {name}."))
            }
            (_, _, None) => (
                self.sites.map(|sites| sites.source.clone()).unwrap_or_default(),
                format!("There is no position for {name}."),
            ),
        };
        let may_locate = self.sites.is_some_and(|sites| sites.geometry == Geometry::Geographic)
            && self.places.has_names()
            && !self.options.locate;
        Halt::ask(
            &place,
            text + &others,
            [Answer::SkipUnplaced].into_iter().chain(may_locate.then_some(Answer::Locate)),
        )
    }

    fn note_idle(&self, idle: &[usize], statuses: &[PlaceStatus], is_too_many: bool, log: &mut Log) {
        let staying: Vec<usize> = idle.iter().copied().filter(|&place| statuses[place] == PlaceStatus::Kept).collect();
        let source = &self.places.source;
        if is_too_many {
            let places = counted(idle.len(), "place");
            log.note(format!(
                "{source}: Hublab left out {places} without any flow, because there would otherwise be more than {} \
                 nodes.",
                count(MAX_NODES)
            ));
        } else if let Some(&first) = staying.first() {
            let text = format!(
                "{source}: Hublab kept {} without any flow, such as {}, as possible hubs.",
                counted(staying.len(), "place"),
                self.places.describe(first)
            );
            let used = kept(statuses).count() - staying.len();
            log.offer(text, (used > 0).then_some(Answer::Busiest(used)));
        }
    }
}
