//! A network as JSON. A thousand hubs have a million lanes, so the lanes are written straight from their list: building
//! a JSON value for each would take seconds.

use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};
use serde_json::Value as Json;

use crate::model::Lane;

pub(crate) struct NetworkJson<'a> {
    /// An object, in which the key [`Self::LANES`] only marks where the lanes go.
    pub fields: Json,
    pub lanes: &'a [Lane],
}

const CANNOT_FAIL: &str = "all keys are strings, and a string takes any output";

impl NetworkJson<'_> {
    pub const LANES: &'static str = "lanes";

    /// On one line.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn compact(&self) -> String {
        serde_json::to_string(self).expect(CANNOT_FAIL)
    }

    pub fn indented(&self) -> String {
        serde_json::to_string_pretty(self).expect(CANNOT_FAIL)
    }
}

impl Serialize for NetworkJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        for (key, value) in self.fields.as_object().into_iter().flatten() {
            match key.as_str() {
                Self::LANES => object.serialize_entry(key, self.lanes)?,
                _ => object.serialize_entry(key, value)?,
            }
        }
        object.end()
    }
}

/// With the hubs numbered from 1.
impl Serialize for Lane {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut lane = serializer.serialize_struct("Lane", 3)?;
        lane.serialize_field("from", &(self.from + 1))?;
        lane.serialize_field("to", &(self.to + 1))?;
        lane.serialize_field("flow", &self.flow)?;
        lane.end()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn it_reads_exactly_as_a_json_value_with_the_lanes_in_their_place() {
        let lanes = [Lane { from: 0, to: 4, flow: 2.0 }, Lane { from: 4, to: 0, flow: 1e-7 }];
        let written = NetworkJson { fields: json!({ "cost": 1.5, "lanes": null, "seed": 1 }), lanes: &lanes };
        let listed = json!([{ "from": 1, "to": 5, "flow": 2.0 }, { "from": 5, "to": 1, "flow": 1e-7 }]);
        let expected = json!({ "cost": 1.5, "lanes": listed, "seed": 1 });
        assert_eq!(written.compact(), expected.to_string());
        assert_eq!(written.indented(), format!("{expected:#}"));
    }
}
