//! Hublab's own instance file.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::file::stem;
use super::reading::Log;
use super::role::Role;
use crate::error::{Error, Result};
use crate::model::Units;
use crate::model::{
    Factors, Geometry, Instance, Matrix, Outlook, Parts, Positions, Startup, check_period_count, check_size,
};
use crate::text::{listed, quoted};

pub(super) const FORMAT: &str = "hublab-instance";
/// The newest. Only an instance that says something about time needs it.
pub(super) const VERSION: u32 = 2;

/// The oldest version that can hold the instance, so that earlier releases open all that they can.
pub(super) fn version_for(parts: &Parts) -> u32 {
    if parts.outlook == Outlook::default() { 1 } else { VERSION }
}

/// The two fields that every stored form starts with.
#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u32>,
}

/// Fails where the text is not JSON of the given format, or is of a version later than `newest`.
pub(crate) fn check_heading(file: &str, text: &str, format: &str, newest: u32) -> Result<()> {
    let heading: Heading = serde_json::from_str(text).map_err(|error| misread(file, &error))?;
    if heading.format.as_deref() != Some(format) {
        let found = heading.format.as_deref().map_or("nothing".into(), quoted);
        return Err(Error::file(file, format!("found {found} under \"format\", but expected “{format}”")));
    }
    match heading.version {
        Some(version) if version > newest => Err(too_new(file, version.into(), newest)),
        Some(1..) => Ok(()),
        _ => Err(Error::file(file, format!("the version of the format is missing. Add \"version\": {newest}"))),
    }
}

pub(super) fn too_new(place: &str, version: f64, newest: u32) -> Error {
    Error::file(
        place,
        format!(
            "this file uses version {version} of the format and comes from a newer Hublab. This Hublab reads up to \
             version {newest}, so please update it"
        ),
    )
}

pub(crate) fn misread(file: &str, error: &serde_json::Error) -> Error {
    let text = error.to_string();
    let cause = if error.is_eof() {
        "the file ends here, so it may be cut off"
    } else {
        text.split(" at line ").next().unwrap_or(&text)
    };
    Error::file(format!("{file}, line {}, column {}", error.line(), error.column()), cause.replace("f64", "a number"))
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    format: String,
    version: u32,
    name: Option<String>,
    currency: Option<String>,
    flow_unit: Option<String>,
    distance_unit: Option<String>,
    collection: Option<f64>,
    transfer: Option<f64>,
    distribution: Option<f64>,
    startup: Option<OneOrEach>,
    names: Option<Vec<String>>,
    ids: Option<Vec<Id>>,
    x: Option<Vec<f64>>,
    y: Option<Vec<f64>>,
    latitude: Option<Vec<f64>>,
    longitude: Option<Vec<f64>>,
    fixed_cost: Option<OneOrEach>,
    capacity: Option<OneOrEach>,
    opening_cost: Option<OneOrEach>,
    closing_cost: Option<OneOrEach>,
    growth: Option<OneOrEach>,
    flow: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing)]
    periods: Option<Vec<StoredPeriod>>,
    distance: Option<Vec<Vec<f64>>>,
    #[serde(flatten, skip_serializing)]
    unknown: std::collections::BTreeMap<String, serde::de::IgnoredAny>,
}

#[derive(Deserialize)]
struct StoredPeriod {
    name: Option<PeriodName>,
    flow: Vec<Vec<f64>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the period's name, as a text or a whole number")]
enum PeriodName {
    Text(String),
    Number(serde_json::Number),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number, or a list with a number for each node")]
enum OneOrEach {
    One(Amount),
    Each(Vec<Amount>),
}

/// The interpreter of scripts turns on `serde_json`'s arbitrary precision, under which an untagged enum cannot read an
/// `f64` directly.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
struct Amount(f64);

impl TryFrom<serde_json::Number> for Amount {
    type Error = &'static str;

    fn try_from(number: serde_json::Number) -> Result<Self, Self::Error> {
        number.as_f64().map(Self).ok_or("number out of range")
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected an id, as a text or a whole number")]
enum Id {
    Text(String),
    Number(i64),
    None,
}

impl OneOrEach {
    fn of(values: Vec<f64>) -> Self {
        Self::Each(values.into_iter().map(Amount).collect())
    }

    fn each(self, size: usize) -> Vec<f64> {
        match self {
            Self::One(value) => vec![value.0; size],
            Self::Each(values) => values.into_iter().map(|value| value.0).collect(),
        }
    }
}

pub(super) fn is_json(file: &str, text: &str) -> bool {
    text.trim_start().starts_with('{') || file.to_lowercase().ends_with(".json") && !text.trim().is_empty()
}

/// An instance file that Hublab wrote itself. It needs none of the other readers.
pub(crate) fn read_own(file: &str, text: &str) -> Result<Instance> {
    read(file, text, &mut Log::default())?.check().map_err(|error| error.in_file(file))
}

pub(super) fn read(file: &str, text: &str, log: &mut Log) -> Result<Parts> {
    check_heading(file, text, FORMAT, VERSION)?;
    // The first row tells the size before the rest takes memory.
    let first_row =
        text.split_once("\"flow\"").and_then(|(_, rest)| rest.trim_start().strip_prefix(':')?.split_once(']'));
    check_size(first_row.map_or(1, |(row, _)| row.split(',').count())).map_err(|error| error.in_file(file))?;
    let stored: Stored = serde_json::from_str(text).map_err(|error| misread(file, &error))?;
    if !stored.unknown.is_empty() {
        log.note(format!(
            "{file}: this format has no field called {}, so it was ignored.",
            listed(stored.unknown.keys().take(5).map(|key| quoted(key)), "or")
        ));
    }
    let factors = [
        (Role::Collection, stored.collection),
        (Role::Transfer, stored.transfer),
        (Role::Distribution, stored.distribution),
    ];
    log.missing_factors.extend(factors.iter().filter(|(_, factor)| factor.is_none()).map(|(role, _)| role));
    parts(stored, stem(file)).map_err(|error| error.in_file(file))
}

fn parts(stored: Stored, name: &str) -> Result<Parts> {
    let (flow, outlook) = flows(stored.flow, stored.periods)?;
    let size = flow.size();
    let points = |first: Vec<f64>, second: Vec<f64>| match (first.len(), second.len()) {
        lengths if lengths == (size, size) => Ok(first.into_iter().zip(second).map(<[f64; 2]>::from).collect()),
        (a, b) => Err(Error::invalid(format!(
            "the two lists of coordinates have {a} and {b} values, but each needs one value for each of the {size} \
             nodes"
        ))),
    };
    let positions = match (stored.x, stored.y, stored.longitude, stored.latitude) {
        (None, None, None, None) => None,
        (Some(x), Some(y), None, None) => Some(Positions::planar(points(x, y)?)),
        (None, None, Some(longitude), Some(latitude)) => Some(Positions::geographic(points(longitude, latitude)?)),
        _ => {
            return Err(Error::invalid(
                "positions must be given either as \"x\" and \"y\", or as \"latitude\" and \"longitude\"",
            ));
        }
    };
    let distance = match (stored.distance, &positions) {
        (Some(rows), _) => matrix("distance", rows)?,
        (None, Some(positions)) => positions.check().map(|()| positions.distances(1.0))?,
        (None, None) => {
            return Err(Error::invalid(
                "the field \"distance\" is missing, and there are no positions to calculate the distances from",
            ));
        }
    };
    let [collection, transfer, distribution] =
        [stored.collection, stored.transfer, stored.distribution].map(|factor| factor.unwrap_or(1.0));
    Ok(Parts {
        factors: Factors { collection, transfer, distribution },
        fixed_cost: stored.fixed_cost.map(|costs| costs.each(size)),
        capacity: stored.capacity.map(|capacities| capacities.each(size)),
        startup: match stored.startup {
            Some(OneOrEach::One(factor)) => Startup::Factor(factor.0),
            Some(times) => Startup::Listed(times.each(size)),
            None => Startup::default(),
        },
        node_names: stored.names.map(names).transpose()?,
        node_ids: stored.ids.map(ids).transpose()?,
        outlook: Outlook {
            opening_cost: stored.opening_cost.map(|costs| costs.each(size)),
            closing_cost: stored.closing_cost.map(|costs| costs.each(size)),
            growth: stored.growth.map(|rates| rates.each(size)),
            ..outlook
        },
        positions,
        units: Units {
            currency: stored.currency.unwrap_or_default(),
            flow: stored.flow_unit.unwrap_or_default(),
            distance: stored.distance_unit.unwrap_or_default(),
        },
        ..Parts::new(stored.name.as_deref().unwrap_or(name), flow, distance)
    })
}

/// The flows of the first period, and any others.
fn flows(flow: Option<Vec<Vec<f64>>>, periods: Option<Vec<StoredPeriod>>) -> Result<(Matrix, Outlook)> {
    let periods = match (flow, periods) {
        (Some(rows), None) => return Ok((matrix("flow", rows)?, Outlook::default())),
        (None, Some(periods)) => periods,
        (Some(_), Some(_)) => {
            return Err(Error::invalid("the fields \"flow\" and \"periods\" are both given, but only one may be"));
        }
        (None, None) => {
            return Err(Error::invalid(
                "the field \"flow\" is missing. It should hold a matrix, written as a list of rows",
            ));
        }
    };
    check_period_count(periods.len(), periods.first().map_or(1, |first| first.flow.len()))?;
    let mut outlook = Outlook::default();
    for (StoredPeriod { name, flow }, number) in periods.into_iter().zip(1usize..) {
        let flow = matrix("flow", flow).map_err(|error| Error::invalid(format!("in period {number}, {error}")))?;
        outlook.later_flows.push(flow);
        outlook.names.push(match name {
            Some(PeriodName::Text(name)) => name,
            Some(PeriodName::Number(name)) => name.to_string(),
            None => number.to_string(),
        });
    }
    Ok((outlook.later_flows.remove(0), outlook))
}

fn matrix(field: &str, rows: Vec<Vec<f64>>) -> Result<Matrix> {
    let size = rows.len();
    check_size(size)?;
    match rows.iter().position(|row| row.len() != size) {
        Some(row) => Err(Error::invalid(format!(
            "row {} of \"{field}\" has {} values, but it needs {size}, because there are {size} rows",
            row + 1,
            rows[row].len()
        ))),
        None => Ok(Matrix::new(size, rows.concat())),
    }
}

fn names(names: Vec<String>) -> Result<Vec<String>> {
    let mut seen = HashSet::new();
    match names.iter().position(|name| name.trim().is_empty() || !seen.insert(name.trim())) {
        Some(node) => Err(Error::invalid(format!(
            "the name of node {} is {}, but every node needs a name of its own",
            node + 1,
            quoted(&names[node])
        ))),
        None => Ok(names),
    }
}

fn ids(ids: Vec<Id>) -> Result<Vec<String>> {
    let spelled = |id: Id| match id {
        Id::Text(text) => text.trim().to_owned(),
        Id::Number(number) => number.to_string(),
        Id::None => String::new(),
    };
    let ids: Vec<String> = ids.into_iter().map(spelled).collect();
    let mut seen = HashSet::new();
    match ids.iter().position(|id| !id.is_empty() && !seen.insert(id)) {
        Some(node) => Err(Error::invalid(format!(
            "the id of node {} is {}, but every node needs an id of its own",
            node + 1,
            quoted(&ids[node])
        ))),
        None => Ok(ids),
    }
}

/// One field on each line, and one row of a matrix on each.
pub(crate) fn write(instance: &Instance) -> String {
    let parts = instance.parts();
    let axis = |geometry: Geometry, axis: usize| {
        let positions = parts.positions.as_ref().filter(|positions| positions.geometry == geometry)?;
        Some(positions.points.iter().map(|point| point[axis]).collect())
    };
    let [currency, flow_unit, distance_unit] =
        parts.units.keyed().map(|(_, unit)| (!unit.is_empty()).then(|| unit.into()));
    let head = Stored {
        format: FORMAT.into(),
        currency,
        flow_unit,
        distance_unit,
        version: version_for(parts),
        name: Some(parts.name.clone()),
        collection: Some(parts.factors.collection),
        transfer: Some(parts.factors.transfer),
        distribution: Some(parts.factors.distribution),
        startup: (parts.startup != Startup::default()).then(|| match &parts.startup {
            Startup::Factor(factor) => OneOrEach::One(Amount(*factor)),
            Startup::Listed(times) => OneOrEach::of(times.clone()),
        }),
        names: parts.node_names.clone(),
        ids: parts.node_ids.as_ref().map(|ids| ids.iter().cloned().map(Id::Text).collect()),
        x: axis(Geometry::Planar, 0),
        y: axis(Geometry::Planar, 1),
        longitude: axis(Geometry::Geographic, 0),
        latitude: axis(Geometry::Geographic, 1),
        fixed_cost: parts.fixed_cost.clone().map(OneOrEach::of),
        capacity: parts.capacity.clone().map(OneOrEach::of),
        opening_cost: parts.outlook.opening_cost.clone().map(OneOrEach::of),
        closing_cost: parts.outlook.closing_cost.clone().map(OneOrEach::of),
        growth: parts.outlook.growth.clone().map(OneOrEach::of),
        ..Stored::default()
    };
    let head = serde_json::to_value(head).unwrap_or_default();
    let given = head.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    let mut fields: Vec<String> = given.map(|(key, value)| format!("  \"{key}\": {value}")).collect();
    let written = |key: &str, matrix: &Matrix| {
        let rows: Vec<String> = matrix.rows().map(|row| serde_json::to_string(row).unwrap_or_default()).collect();
        format!("\"{key}\": [\n    {}\n  ]", rows.join(",\n    "))
    };
    let period = |(name, flow): (&String, &Matrix)| {
        format!("{{\"name\": {}, {}}}", serde_json::json!(name), written("flow", flow))
    };
    let periods: Vec<String> = parts.outlook.names.iter().zip(parts.flows()).map(period).collect();
    fields.push(match periods.is_empty() {
        true => format!("  {}", written("flow", &parts.flow)),
        false => format!("  \"periods\": [{}]", periods.join(", ")),
    });
    fields.push(format!("  {}", written("distance", &parts.distance)));
    format!("{{\n{}\n}}\n", fields.join(",\n"))
}
