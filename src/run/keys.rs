//! The fields of a settings type as text, by their names: for flags, links and forms alike.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

fn fields(value: &impl Serialize) -> Map<String, Value> {
    if let Ok(Value::Object(fields)) = serde_json::to_value(value) { fields } else { Map::new() }
}

fn spelled(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(spelled).collect::<Vec<_>>().join(" "),
        // A script goes by its name.
        Value::Object(fields) => fields.get("name").map(spelled).unwrap_or_default(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

/// The field's value; empty where it is not set, and `None` where there is no such field.
pub(crate) fn get(value: &impl Serialize, key: &str) -> Option<String> {
    fields(value).get(key).map(spelled)
}

/// Each field that differs from `usual`.
pub(crate) fn changed<T: Serialize>(value: &T, usual: &T) -> Vec<(String, String)> {
    let usual = fields(usual);
    fields(value)
        .into_iter()
        .filter(|(key, value)| usual.get(key) != Some(value))
        .map(|(key, value)| (key, spelled(&value)))
        .collect()
}

/// Sets a field, or puts it back to its default where the text is empty. Says whether the field can take the text.
pub(crate) fn set<T: Serialize + DeserializeOwned>(target: &mut T, key: &str, text: &str) -> bool {
    let mut fields = fields(target);
    let text = text.trim().to_lowercase();
    if fields.remove(key).is_none() {
        return false;
    }
    for reading in readings(&text) {
        if !text.is_empty() {
            fields.insert(key.to_owned(), reading);
        }
        if let Ok(value) = serde_json::from_value(Value::Object(fields.clone())) {
            *target = value;
            return true;
        }
    }
    false
}

/// All that a text could stand for. The type of a field is not known here, so each is tried in turn.
fn readings(text: &str) -> impl Iterator<Item = Value> {
    let numbers: Option<Vec<u32>> =
        text.split([' ', ',']).filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect();
    let readings = [
        text.parse::<bool>().ok().map(Value::from),
        text.parse::<u64>().ok().map(Value::from),
        text.parse::<f64>().ok().filter(|value| value.is_finite()).map(Value::from),
        Some(Value::from(text)),
        numbers.map(Value::from),
    ];
    readings.into_iter().flatten()
}
