//! JSON records and GeoJSON features, as sheets with a row for each record and a column for each field.

use std::collections::{BTreeMap, HashMap};

use serde_json::value::RawValue;
use serde_json::{Map, Value as Json};

use super::cells::Sheet;
use super::file::{ending, stem};
use super::json::misread;
use super::progress::Progress;
use super::reading::Log;
use super::workbook::{Filler, Room, Value};
use crate::error::{Error, Result};
use crate::text::quoted;

/// How many objects may lie around a list of records, as `data` does in `{"data": {"stations": […]}}`.
const DEEPEST: usize = 3;
const MOST_FIELDS: usize = 200;

/// A record's cells, each with its header.
type Fields = Vec<(String, String)>;

/// The records of one list, still as text. Where an object holds them, each comes with its key.
struct Records<'t> {
    name: String,
    all: Vec<(Option<String>, &'t RawValue)>,
}

/// `None` where the text is no JSON, holds no records, or is meant as Hublab's own file.
pub(super) fn sheets<'a>(
    file: &str,
    text: &str,
    progress: &'a Progress,
    log: &mut Log,
) -> Result<Option<Vec<Sheet<'a>>>> {
    let is_called_json = ["json", "geojson", "jsonl", "ndjson"].contains(&ending(file).as_str());
    let starts_a_list =
        text.trim_start().strip_prefix('[').is_some_and(|rest| is_called_json || rest.trim_start().starts_with('{'));
    if !starts_a_list && !text.trim_start().starts_with('{') {
        return Ok(None);
    }
    let values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let values: Vec<&RawValue> = values.collect::<Result<_, _>>().map_err(|error| misread(file, &error))?;
    let mut lists = Vec::new();
    match values[..] {
        [only] if is_own(only) => {}
        [only] => find_lists(only, stem(file), 0, &mut lists),
        // JSON Lines has one record on each line.
        _ => lists.push(Records { name: stem(file).into(), all: values.iter().map(|&value| (None, value)).collect() }),
    }
    let mut room = Room::default();
    let mut sheets = Vec::new();
    for list in &lists {
        let mut sheet = sheet(file, list, &mut room, progress, log)?;
        // The only list of a file goes by the file's name, unless its own says more.
        if let Some(sheet) = sheet.as_mut().filter(|_| lists.len() == 1 && super::words::of_title(&list.name).is_none())
        {
            sheet.name = Some(stem(file).into());
        }
        sheets.extend(sheet);
    }
    Ok(Some(sheets).filter(|sheets| !sheets.is_empty()))
}

fn members(value: &RawValue) -> Option<BTreeMap<String, &RawValue>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok())?
}

fn items(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

fn is_own(value: &RawValue) -> bool {
    members(value).is_some_and(|members| {
        let is_matrix = |key: &str| {
            members.get(key).is_some_and(|value| {
                value.get().trim_start_matches(['[', ' ', '\n', '\r', '\t']).starts_with(char::is_numeric)
            })
        };
        members.get("format").is_some_and(|format| format.get().starts_with("\"hublab"))
            || members.contains_key("periods")
            || is_matrix("flow")
            || is_matrix("distance")
    })
}

fn find_lists<'t>(value: &'t RawValue, name: &str, depth: usize, lists: &mut Vec<Records<'t>>) {
    let is_object = |value: &RawValue| value.get().starts_with('{');
    if let Some(items) = items(value) {
        if items.first().is_some_and(|&first| is_object(first) || depth == 0 && first.get().starts_with('[')) {
            lists.push(Records { name: name.into(), all: items.into_iter().map(|item| (None, item)).collect() });
        }
    } else if let Some(members) = members(value).filter(|_| depth < DEEPEST) {
        let known = lists.len();
        members.iter().for_each(|(key, value)| find_lists(value, key, depth + 1, lists));
        // As in `{"Mill": {"lat": …}, "Quay": {"lat": …}}`, or `{"Mill": [51.5, -0.1], "Quay": […]}`.
        let is_record = |value: &&RawValue| is_object(value) || items(value).is_some_and(|items| items.len() == 2);
        if lists.len() == known && members.len() > 2 && members.values().all(is_record) {
            let mut all: Vec<_> = members.into_iter().map(|(key, value)| (Some(key), value)).collect();
            // The order of the file is that of the nodes.
            all.sort_by_key(|(_, value)| value.get().as_ptr());
            lists.push(Records { name: name.into(), all });
        }
    }
}

fn sheet<'a>(
    file: &str,
    list: &Records,
    room: &mut Room,
    progress: &'a Progress,
    log: &mut Log,
) -> Result<Option<Sheet<'a>>> {
    let mut has_areas = false;
    let mut fields_of = |(key, record): &(Option<String>, &RawValue)| -> Result<Fields> {
        let record: Json = serde_json::from_str(record.get())
            .map_err(|error| Error::file(file, format!("a record cannot be read ({error})")))?;
        let mut fields = Fields::from_iter(key.iter().map(|key| ("key".into(), Value::Text(key).spelled())));
        match &record {
            Json::Object(feature) if feature.contains_key("geometry") && feature.contains_key("properties") => {
                has_areas |= add_feature(feature, &mut fields)
            }
            Json::Array(cells) if key.is_none() => {
                fields.extend(cells.iter().enumerate().map(|(column, cell)| (column.to_string(), spelled(cell))))
            }
            _ => flatten(if record.is_array() { "position" } else { "" }, &record, &mut fields),
        }
        Ok(fields)
    };
    // The records are read twice, since holding their fields would take many times the memory of the file.
    let mut headers: Vec<String> = Vec::new();
    let mut columns: HashMap<String, usize> = HashMap::new();
    let has_header = list.all.first().is_some_and(|(key, first)| key.is_some() || !first.get().starts_with('['));
    for record in &list.all {
        for (header, _) in fields_of(record)? {
            columns.entry(header).or_insert_with_key(|header| {
                headers.push(header.clone());
                headers.len() - 1
            });
        }
        if has_header && headers.len() > MOST_FIELDS {
            return Err(Error::file(
                file,
                format!(
                    "the records of {} have more than {MOST_FIELDS} different fields. Keep only those that \
                     describe the network",
                    quoted(&list.name)
                ),
            ));
        }
    }
    let mut filler = Filler::new(file, &list.name, room);
    for (header, column) in headers.iter().zip(0..).filter(|_| has_header) {
        filler.put(0, column, &Value::Text(header).spelled())?;
    }
    for (record, row) in list.all.iter().zip(u64::from(has_header)..) {
        let cells: BTreeMap<usize, String> =
            fields_of(record)?.into_iter().map(|(header, cell)| (columns[&header], cell)).collect();
        cells.iter().try_for_each(|(&column, cell)| filler.put(row, column as u64, cell))?;
    }
    if has_areas {
        log.note(format!("{file}: a place that is an area was put at its centre."));
    }
    let mut sheet = filler.finish(false, progress);
    sheet.iter_mut().for_each(|sheet| sheet.rows_above_records = Some(has_header.into()));
    Ok(sheet)
}

fn spelled(value: &Json) -> String {
    match value {
        Json::String(text) => Value::Text(text).spelled(),
        // A long id would lose digits as a floating-point number.
        Json::Number(number) if number.as_u64().is_some_and(|whole| whole > 1 << 53) => number.to_string(),
        Json::Number(number) => {
            number.as_f64().map_or_else(|| number.to_string(), |number| Value::Number(number).spelled())
        }
        Json::Bool(truth) => truth.to_string(),
        Json::Null | Json::Array(_) | Json::Object(_) => String::new(),
    }
}

/// A field within a field gets a header such as `location.lat`.
fn flatten(header: &str, value: &Json, fields: &mut Fields) {
    match value {
        Json::Object(members)
            if members.get("type").is_some_and(|kind| kind == "Point")
                && let Some(point) = members.get("coordinates").and_then(point) =>
        {
            add_point(&format!("{header}."), point, fields)
        }
        Json::Object(members) => {
            for (key, member) in members {
                flatten(&if header.is_empty() { key.clone() } else { format!("{header}.{key}") }, member, fields);
            }
        }
        Json::Array(items) if items.len() == 2 => {
            fields.extend(point(value).map(|[first, second]| (header.into(), format!("{first}; {second}"))))
        }
        Json::Array(_) => {}
        _ => fields.push((header.into(), spelled(value))),
    }
}

fn point(value: &Json) -> Option<[f64; 2]> {
    Some([value.get(0)?.as_f64()?, value.get(1)?.as_f64()?])
}

/// Files from before RFC 7946 may have metres in place of degrees.
fn add_point(prefix: &str, point: [f64; 2], fields: &mut Fields) {
    let axes = if point[0].abs() > 360.0 || point[1].abs() > 360.0 { ["x", "y"] } else { ["longitude", "latitude"] };
    fields.extend(
        axes.into_iter().zip(point).map(|(axis, value)| (format!("{prefix}{axis}"), Value::Number(value).spelled())),
    );
}

/// Adds a GeoJSON feature's properties and its position, or the two ends of its line. Says whether it is an area.
fn add_feature(feature: &Map<String, Json>, fields: &mut Fields) -> bool {
    flatten("", &feature["properties"], fields);
    if let Some(id) = feature.get("id").filter(|_| fields.iter().all(|(header, _)| header != "id")) {
        fields.push(("id".into(), spelled(id)));
    }
    let (geometry, line) = (&feature["geometry"], |line: &Json| {
        line.as_array().into_iter().flatten().filter_map(point).collect::<Vec<_>>()
    });
    let coordinates = &geometry["coordinates"];
    let areas: Vec<Vec<[f64; 2]>> = match geometry["type"].as_str() {
        Some("Polygon") => vec![line(&coordinates[0])],
        Some("MultiPolygon") => coordinates.as_array().into_iter().flatten().map(|polygon| line(&polygon[0])).collect(),
        _ => Vec::new(),
    };
    let largest = areas.iter().filter_map(|ring| area_and_centre(ring)).max_by(|a, b| a.0.total_cmp(&b.0));
    let points = match (geometry["type"].as_str(), &line(coordinates)[..]) {
        (Some("LineString"), &[first, .., last]) => vec![("from ", first), ("to ", last)],
        (Some("MultiPoint"), &[first, ..]) => vec![("", first)],
        _ => Vec::from_iter(point(coordinates).or(largest.map(|(_, centre)| centre)).map(|point| ("", point))),
    };
    if !points.is_empty() {
        // Properties often repeat the position.
        fields.retain(|(header, _)| super::words::coordinate(&super::words::words(header)).is_none());
    }
    points.into_iter().for_each(|(prefix, point)| add_point(prefix, point, fields));
    largest.is_some()
}

/// By the shoelace formula. `None` for a ring without an area.
fn area_and_centre(ring: &[[f64; 2]]) -> Option<(f64, [f64; 2])> {
    let sides = || ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| (a, b, a[0] * b[1] - b[0] * a[1]));
    let twice_the_area: f64 = sides().map(|(_, _, cross)| cross).sum();
    let centre = [0, 1]
        .map(|axis| sides().map(|(a, b, cross)| (a[axis] + b[axis]) * cross).sum::<f64>() / (3.0 * twice_the_area));
    centre.iter().all(|value| value.is_finite()).then_some((twice_the_area.abs() / 2.0, centre))
}
