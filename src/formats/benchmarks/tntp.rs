//! The files of Transportation Networks for Research: trips between zones, and the links of a road network.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};
use crate::formats::file::{ending, stem};
use crate::formats::roads::Roads;
use crate::model::{MAX_VALUE, Matrix, Parts, check_size};
use crate::text::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Trips,
    Links,
    Nodes,
    /// The flows on the links in an equilibrium, which are a result and no input.
    Result,
}

/// `None` for a file of any other form.
pub(crate) fn kind(file: &str, text: &str) -> Option<Kind> {
    let head: Vec<&str> = text.lines().take(30).map(str::trim).collect();
    let has = |start: &str| head.iter().any(|line| line.starts_with(start));
    let is_tntp = ending(file) == "tntp";
    if is_tntp && stem(file).to_lowercase().ends_with("flow") {
        Some(Kind::Result)
    } else if has("<NUMBER OF ZONES>") && has("Origin") {
        Some(Kind::Trips)
    } else if has("<NUMBER OF LINKS>") {
        Some(Kind::Links)
    } else {
        is_tntp.then_some(Kind::Nodes)
    }
}

/// A file of nodes as a plain table, line for line.
pub(crate) fn table_of_nodes(text: &str) -> String {
    let lines = text.lines().map(|line| if line.trim_start().starts_with('<') { "" } else { line });
    lines.collect::<Vec<_>>().join("\n").replace([';', '~', '\t'], " ")
}

fn metadata(text: &str, tag: &str) -> Option<u64> {
    text.lines().take(30).find_map(|line| line.trim().strip_prefix(tag)?.trim().parse().ok())
}

/// The lines that are neither metadata nor comments, each with its number.
fn body(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with(['<', '~']))
}

/// A line of a file, for messages about what is on it.
#[derive(Clone, Copy)]
struct At<'a>(&'a str, usize);

impl At<'_> {
    fn unexpected(self, found: &str, expected: &str) -> Error {
        Error::file(
            format!("{}, row {}", self.0, self.1),
            format!("found {}, but expected {expected}", quoted(found.trim())),
        )
    }

    fn node(self, word: &str) -> Result<u64> {
        word.trim().parse().map_err(|_| self.unexpected(word, "the number of a node"))
    }

    fn amount(self, word: &str, what: &str) -> Result<f64> {
        let value = word.trim().parse().ok().filter(|value| (0.0..=MAX_VALUE).contains(value));
        value.ok_or_else(|| self.unexpected(word, &format!("{what} (a number that is 0 or more)")))
    }
}

pub(crate) struct Trips {
    /// In rising order.
    zones: Vec<u64>,
    flow: Matrix,
    /// The line on which each origin's trips start.
    lines: BTreeMap<u64, usize>,
}

impl Trips {
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let mut trips = Vec::new();
        let mut lines = BTreeMap::new();
        let mut origin = None;
        for (number, line) in body(text) {
            let at = At(file, number);
            if let Some(zone) = line.strip_prefix("Origin") {
                origin = Some(at.node(zone)?);
                lines.entry(at.node(zone)?).or_insert(number);
                continue;
            }
            for trip in line.split(';').filter(|trip| !trip.trim().is_empty()) {
                let (from, (to, flow)) = origin
                    .zip(trip.split_once(':'))
                    .ok_or_else(|| at.unexpected(trip, "“zone : trips” below an Origin line"))?;
                trips.push((from, at.node(to)?, at.amount(flow, "a flow")?));
            }
        }
        let mut zones: BTreeSet<u64> = lines.keys().copied().chain(trips.iter().map(|trip| trip.1)).collect();
        let declared = metadata(text, "<NUMBER OF ZONES>").unwrap_or(0);
        check_size(zones.len().max(declared.min(u32::MAX.into()) as usize)).map_err(|error| error.in_file(file))?;
        if zones.iter().all(|zone| (1..=declared).contains(zone)) {
            zones.extend(1..=declared);
        }
        let zones: Vec<u64> = zones.into_iter().collect();
        let place = |zone: u64| zones.partition_point(|&other| other < zone);
        let mut flow = vec![0.0; zones.len() * zones.len()];
        for (from, to, trips) in trips {
            flow[place(from) * zones.len() + place(to)] += trips;
        }
        Ok(Self { flow: Matrix::new(zones.len(), flow), zones, lines })
    }

    /// As a labelled matrix in CSV. Each origin stays on its line where it can, so that messages name the right one.
    pub fn table(&self) -> String {
        let labels: Vec<String> = self.zones.iter().map(u64::to_string).collect();
        let mut lines = vec!["Flows".to_owned(), format!(",{}", labels.join(","))];
        for (zone, row) in self.zones.iter().zip(self.flow.rows()) {
            let above = self.lines.get(zone).map_or(0, |number| number - 1);
            lines.resize(lines.len().max(above), String::new());
            lines.push(format!("{zone},{}", row.iter().map(f64::to_string).collect::<Vec<_>>().join(",")));
        }
        lines.join("\n")
    }

    /// With the lengths of the shortest paths over a file's links as distances.
    pub fn over_links(self, name: &str, file: &str, text: &str) -> Result<Parts> {
        let roads = roads(file, text, &self.zones)?;
        let size = self.zones.len();
        let mut distance = Vec::with_capacity(size * size);
        for from in 0..size {
            let lengths = roads.shortest_from(from);
            if let Some(to) = lengths[..size].iter().position(|length| length.is_infinite()) {
                let cause = format!(
                    "no path leads from zone {} to zone {}, but every zone must be reachable from every other",
                    self.zones[from], self.zones[to]
                );
                return Err(Error::file(file, cause));
            }
            distance.extend(&lengths[..size]);
        }
        let counts_up = self.zones.iter().copied().eq(1..=size as u64);
        let node_names = (!counts_up).then(|| self.zones.iter().map(u64::to_string).collect());
        Ok(Parts {
            node_ids: node_names.clone(),
            node_names,
            ..Parts::new(stem(name), self.flow, Matrix::new(size, distance))
        })
    }
}

/// A road network, whose first nodes are the zones. A zone's centre may start and end a path, but not lie on one.
fn roads(file: &str, text: &str, zones: &[u64]) -> Result<Roads> {
    let mut places: BTreeMap<u64, usize> = zones.iter().copied().zip(0..).collect();
    let mut links = vec![Vec::new(); zones.len()];
    for (number, line) in body(text) {
        let at = At(file, number);
        let words: Vec<&str> = line.trim_end_matches(';').split_whitespace().collect();
        let [from, to, _capacity, length, ..] = words[..] else {
            return Err(at.unexpected(line, "a link: its two nodes, its capacity and its length"));
        };
        let [from, to] = [at.node(from)?, at.node(to)?].map(|node| {
            let fresh = places.len();
            *places.entry(node).or_insert(fresh)
        });
        links.resize(places.len(), Vec::new());
        links[from].push((to, at.amount(length, "a length")?));
    }
    let first_passable = metadata(text, "<FIRST THRU NODE>").unwrap_or(0);
    let mut is_passable = vec![true; links.len()];
    for (_, &place) in places.range(..first_passable) {
        is_passable[place] = false;
    }
    Ok(Roads { links, is_passable })
}
