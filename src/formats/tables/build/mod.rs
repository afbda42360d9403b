//! The last stage: reads the numbers of each role into an instance.

mod calendar;
mod distances;
mod flows;
mod links;
mod list;
mod matrix;
mod positions;

use super::mapping::{Data, Entry, Mapping};
use super::nodes::{Nodes, PlaceStatus, cell_of_each_place};
use crate::error::{Error, Result};
use crate::formats::cells::fields::Split;
use crate::formats::file::stem;
use crate::formats::gravity::gravity_flows;
use crate::formats::json;
use crate::formats::label::yes_or_no;
use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::UNITS;
use crate::formats::role::{FACTORS, Role};
use crate::formats::saved_csv::unguarded;
use crate::formats::words::{says, words};
use crate::model::{Geometry, Matrix, Parts, Positions, Startup};
use crate::text::quoted;
use crate::text::{counted, listed};

/// Fails where a table that is needed is broken, or is from a later Hublab.
pub(super) fn check_tables(mapping: &Mapping, place: &str) -> Result<()> {
    if let Some(version) = single(mapping, Role::Version)?.filter(|&version| version > json::VERSION.into()) {
        return Err(json::too_new(place, version, json::VERSION));
    }
    let broken = mapping.entries.iter().find_map(|entry| match &entry.data {
        Data::Broken(error) if !entry.is(Role::Ignore) => Some(error.clone()),
        _ => None,
    });
    broken.map_or(Ok(()), Err)
}

fn single(mapping: &Mapping, role: Role) -> Result<Option<f64>> {
    mapping.find(role).and_then(Entry::values).map(|line| line[0].amount(&format!("the {}", role.title()))).transpose()
}

struct Builder<'b, 'm, 'a> {
    mapping: &'m Mapping<'a>,
    nodes: &'b Nodes<'m, 'a>,
    place: &'b str,
    options: &'b ReadOptions,
}

pub(super) fn build_instance<'m, 'a>(
    mapping: &'m Mapping<'a>,
    nodes: &Nodes<'m, 'a>,
    whole: Option<Parts>,
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Parts, Halt> {
    let builder = Builder { mapping, nodes, place, options };
    builder.check_count()?;
    let periods =
        nodes.flows.as_ref().map(|flows| flows::of_periods(flows, mapping, nodes, options, log)).transpose()?;
    let (names, mut later_flows) = periods.unwrap_or_default();
    let flow = (!later_flows.is_empty()).then(|| later_flows.remove(0));
    let has_own_flows = flow.is_some();
    let positions = positions::read(mapping, nodes, nodes.distances.is_some() || whole.is_some(), options, log)?;
    let distance = nodes
        .distances
        .as_ref()
        .map(|distances| distances::read(distances, mapping, nodes, positions.as_ref(), options, log))
        .transpose()?;
    if positions.is_some() && distance.is_none() && whole.as_ref().is_some_and(|parts| parts.positions.is_some()) {
        log.note("The new positions change only the map. The distances are still those of the instance.");
    }
    let mut parts = match whole {
        Some(parts) => Parts {
            flow: flow.unwrap_or(parts.flow),
            distance: distance.unwrap_or(parts.distance),
            positions: positions.or(parts.positions),
            ..parts
        },
        None => {
            log.missing_factors.extend(FACTORS);
            builder.network(flow, distance, positions, log)?
        }
    };
    if has_own_flows {
        (parts.outlook.names, parts.outlook.later_flows) = (names, later_flows);
    }
    let outlook = &mut parts.outlook;
    outlook.opening_cost = builder.list(Role::OpeningCosts, "an opening cost", log)?.or(outlook.opening_cost.take());
    outlook.closing_cost = builder.list(Role::ClosingCosts, "a closing cost", log)?.or(outlook.closing_cost.take());
    outlook.growth = builder.growth(log)?.or(outlook.growth.take());
    log.missing_factors.retain(|&role| !mapping.has(role));
    let factors = &mut parts.factors;
    for (role, factor) in
        FACTORS.into_iter().zip([&mut factors.collection, &mut factors.transfer, &mut factors.distribution])
    {
        *factor = single(mapping, role)?.unwrap_or(*factor);
    }
    parts.fixed_cost = builder.list(Role::HubCosts, "a hub cost", log)?.or(parts.fixed_cost);
    parts.capacity = builder.list(Role::Capacities, "a capacity", log)?.or(parts.capacity);
    let listed = builder.list(Role::StartupTimes, "a start-up time", log)?.map(Startup::Listed);
    parts.startup = listed.or(single(mapping, Role::StartupFactor)?.map(Startup::Factor)).unwrap_or(parts.startup);
    for (role, unit) in
        UNITS.into_iter().zip([&mut parts.units.currency, &mut parts.units.flow, &mut parts.units.distance])
    {
        if let Some(line) = mapping.find(role).and_then(Entry::values) {
            *unit = unguarded(line[0].text()).into();
        }
    }
    log.possible_hubs = builder.marks(Role::PossibleHubs, log)?;
    log.todays_hubs = builder.marks(Role::TodaysHubs, log)?;
    if options.shortest_paths && nodes.distances.is_none() {
        log.note("No table gives the lengths of links, so there are no shortest paths to find.");
    }
    Ok(parts)
}

impl Builder<'_, '_, '_> {
    fn check_count(&self) -> Result<()> {
        let found = self.nodes.places.count;
        match self.mapping.find(Role::NodeCount).zip(single(self.mapping, Role::NodeCount)?) {
            Some((entry, count)) if count != found as f64 && count != self.nodes.size() as f64 => Err(entry
                .sheet()
                .error(format!("the number of nodes is given as {count}, but the tables have {found}"))),
            _ => Ok(()),
        }
    }

    /// A value for each node. One value alone serves for all.
    fn list(&self, role: Role, what: &str, log: &mut Log) -> Result<Option<Vec<f64>>, Halt> {
        let Some(entry) = self.mapping.find(role) else { return Ok(None) };
        let cells = cell_of_each_place(self.mapping, entry, &self.nodes.places, log)?;
        let value = |(node, &place): (usize, &usize)| {
            let missing = || {
                entry
                    .sheet()
                    .error(format!("there is no value for {}, but every node needs {what}", self.nodes.describe(node)))
            };
            cells[place].as_ref().ok_or_else(missing)?.amount(what)
        };
        match self.nodes.kept.iter().enumerate().map(value).collect::<Result<_>>() {
            Err(_) if self.options.replaced.contains(&role) => Ok(None),
            values => Ok(Some(values?)),
        }
    }

    /// For each node, whether a column of yes and no marks it.
    fn marks(&self, role: Role, log: &mut Log) -> Result<Option<Vec<bool>>, Halt> {
        let Some(entry) = self.mapping.find(role) else { return Ok(None) };
        let cells = cell_of_each_place(self.mapping, entry, &self.nodes.places, log)?;
        let mark = |&place: &usize| {
            cells[place]
                .as_ref()
                .map_or(Ok(false), |cell| yes_or_no(cell.text()).ok_or_else(|| cell.unexpected("yes or no")))
        };
        let marks: Vec<bool> = self.nodes.kept.iter().map(mark).collect::<Result<_>>()?;
        let marked = counted(marks.iter().filter(|&&is_marked| is_marked).count(), "place");
        let effect = match role {
            _ if !marks.contains(&true) => "so it is not used",
            Role::PossibleHubs => "and only those may be hubs",
            _ => "which are taken as today's hubs",
        };
        log.offer(
            format!("“{}” marks {marked}, {effect}.", entry.name),
            Answer::Role(entry.name.clone(), Role::Ignore),
        );
        Ok(Some(marks))
    }

    /// Says which places were found, where nothing says how far apart they are.
    fn without_distances(&self) -> Halt {
        /// So many are named.
        const EXAMPLES: usize = 3;
        let examples = listed((0..self.nodes.size().min(EXAMPLES)).map(|node| self.nodes.describe(node)), "and");
        let found = format!(
            "found {}, such as {examples}, but no distances and no positions",
            counted(self.nodes.size(), "place")
        );
        let expected = "a table of distances, or a table of places with x and y or with latitude and longitude";
        match self.nodes.places.has_names() {
            true => Halt::ask(
                self.place,
                format!(
                    "Hublab {found}. It can look up cities, airports and countries by their names. For other \
                     places, add {expected}."
                ),
                [Answer::Locate],
            ),
            false => Halt::Incomplete(Error::file(self.place, format!("{found}. Hublab needs {expected}"))),
        }
    }

    /// A place without a rate does not grow. A column that was only taken for its header is passed over where it holds
    /// something else.
    fn growth(&self, log: &mut Log) -> Result<Option<Vec<f64>>, Halt> {
        let Some(entry) = self.mapping.find(Role::Growth) else { return Ok(None) };
        let cells = cell_of_each_place(self.mapping, entry, &self.nodes.places, log)?;
        let is_in_percent = entry.header.contains('%') || says(&words(&entry.header), "percent* pct");
        let has_large_numbers =
            cells.iter().flatten().filter_map(|cell| cell.number()).any(|number| number.abs() >= 0.5);
        // A workbook stores 5% as 0.05, whatever its header says.
        let has_whole_percents = has_large_numbers || entry.sheet().split != Split::Workbook;
        let mut bare = cells.iter().flatten().filter(|cell| !cell.text().ends_with('%'));
        if is_in_percent
            && !has_large_numbers
            && let Some(cell) = bare.find(|cell| cell.number().is_some_and(|number| number != 0.0))
        {
            let meant = if has_whole_percents { "a percentage" } else { "a fraction, so that 0.05 is 5%" };
            log.note(format!("{}: the growth rate {} was read as {meant}.", cell.place(), quoted(cell.text())));
        }
        let rate = |&place: &usize| {
            let Some(cell) = cells[place].as_ref().filter(|cell| !cell.is_empty()) else { return Ok(0.0) };
            let scale = if is_in_percent && !cell.text().ends_with('%') && has_whole_percents { 100.0 } else { 1.0 };
            let rate = cell.number().map(|number| number / scale).filter(|rate| (-1.0..=1.0).contains(rate));
            rate.ok_or_else(|| cell.unexpected("a growth rate from -1 to 1, such as 0.05 or 5%"))
        };
        match self.nodes.kept.iter().map(rate).collect::<Result<Vec<f64>>>() {
            Err(error) if entry.basis != Basis::Given => {
                log.note(format!("{error}. So “{}” is not used.", entry.name));
                Ok(None)
            }
            rates => Ok(Some(rates?)),
        }
    }

    fn name(&self, log: &Log) -> String {
        let title =
            self.mapping.find(Role::Title).and_then(Entry::values).map(|line| unguarded(line[0].text()).to_owned());
        let picked = self.mapping.find(Role::Flows).filter(|_| !log.networks.is_empty());
        let name = title.or(picked.map(|flows| format!("{} ({})", stem(self.place), flows.table.name)));
        let name = name.unwrap_or_else(|| stem(self.place).into());
        if self.nodes.statuses.contains(&PlaceStatus::NotBusiest) {
            format!("{name} ({} busiest)", self.nodes.size())
        } else {
            name
        }
    }

    fn network(
        &self,
        flow: Option<Matrix>,
        distance: Option<Matrix>,
        positions: Option<Positions>,
        log: &mut Log,
    ) -> Result<Parts, Halt> {
        let distance = match (distance, &positions) {
            (Some(distance), _) => distance,
            (None, Some(positions)) => {
                let is_globe = positions.geometry == Geometry::Geographic;
                let kind = if is_globe { "great-circle distances in kilometres" } else { "straight-line distances" };
                log.note_position(format!("The distances were calculated from the positions, as {kind}."), None);
                log.is_in_kilometres = is_globe && self.options.distance_scale.is_none();
                positions.distances(self.options.distance_scale.unwrap_or(1.0))
            }
            (None, None) => return Err(self.without_distances()),
        };
        let mut name = self.name(log);
        let flow = match flow {
            Some(flow) => flow,
            None if self.options.gravity => {
                log.note(
                    "The flows are not real data. They come from a gravity model, in which the flow between two \
                     places grows with their sizes and falls with their distance.",
                );
                name += " (gravity-model flows)";
                gravity_flows(&distance, self.list(Role::Weights, "a size", log)?.as_deref())
            }
            None => {
                let rows = self.mapping.entries.iter().find(|entry| matches!(entry.data, Data::RowCount(_)));
                let answers =
                    [Answer::Gravity].into_iter().chain(rows.map(|rows| Answer::CountRows(rows.name.clone())));
                let text = "There are places here, but no flows between them. Add a table of flows, or let Hublab estimate \
                     them.";
                return Err(Halt::ask(self.place, text, answers));
            }
        };
        Ok(Parts {
            positions,
            node_names: self.nodes.places.names_of(&self.nodes.kept),
            node_ids: self.nodes.user_ids(self.mapping, log)?,
            ..Parts::new(name, flow, distance)
        })
    }
}
