//! All of a problem but its instance, described once. Flags, links, plans, storage and exports come from this list.

use serde::{Deserialize, Serialize};

use super::spelling::Spelled;
use super::{Allocation, Criterion, Model, Objective};
use crate::error::{Error, Result};
use crate::text::{listed, quoted};

/// One entry of the list.
pub(crate) struct Field {
    /// Its spelling in flags, links and JSON.
    pub key: &'static str,
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "the page has labels of its own"))]
    pub help: &'static str,
    /// What its value is called in `--help`; empty for a switch.
    pub value: &'static str,
    /// Whether it changes the instance's numbers. The other fields say what is asked of the instance.
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only --help groups the fields"))]
    pub is_change: bool,
    get: fn(&Specification) -> String,
    /// Fails with what was expected.
    set: fn(&mut Specification, &str) -> Result<(), String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Makes `Changes`, `Specification`, its JSON form and `Field::ALL` from one list. An entry is a line of help, and
/// then `field: type, "key" "what --help calls its value";`. The second part gives each field's type in JSON too.
macro_rules! specification {
    (
        changes {
            $(#[doc = $change_help:literal] $change:ident: $change_type:ty, $change_key:literal $change_value:literal;)*
        }
        model_and_rules {
            $(#[doc = $help:literal] $field:ident: $type:ty as $json:ty, $key:literal $value:literal;)*
        }
    ) => {
        /// Values that replace what an instance says. The default changes nothing.
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Changes {
            $(#[doc = $change_help] pub $change: $change_type,)*
        }

        /// All of a problem but its instance. The default takes the instance as it is, with single allocation, the
        /// least cost and any number of hubs.
        ///
        /// In JSON it is one object with whatever differs from the default, such as `{"hubs": 3, "multiple": true}`.
        /// Its rules name nodes as people do, so a number there counts from 1.
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
        #[serde(from = "Json", into = "Json")]
        #[non_exhaustive]
        pub struct Specification {
            /// Values that replace what the instance says
            pub changes: Changes,
            $(#[doc = $help] pub $field: $type,)*
        }

        #[derive(Default, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        struct Json {
            $(#[serde(rename = $change_key, skip_serializing_if = "is_default")] $change: $change_type,)*
            $(#[serde(rename = $key, skip_serializing_if = "is_default")] $field: $json,)*
        }

        impl From<Json> for Specification {
            fn from(json: Json) -> Self {
                Self { changes: Changes { $($change: json.$change,)* }, $($field: json.$field.into(),)* }
            }
        }

        impl From<Specification> for Json {
            fn from(spec: Specification) -> Self {
                Self { $($change: spec.changes.$change,)* $($field: spec.$field.into(),)* }
            }
        }

        impl Field {
            /// In the order that links have them.
            pub const ALL: &[Self] = &[
                $(Self {
                    key: $change_key,
                    help: $change_help.trim_ascii(),
                    value: $change_value,
                    is_change: true,
                    get: |spec| spec.changes.$change.spell(),
                    set: |spec, text| Spelled::parse(text).map(|value| spec.changes.$change = value),
                },)*
                $(Self {
                    key: $key,
                    help: $help.trim_ascii(),
                    value: $value,
                    is_change: false,
                    get: |spec| <$json>::from(spec.$field.clone()).spell(),
                    set: |spec, text| <$json>::parse(text).map(|value| spec.$field = value.into()),
                },)*
            ];
        }
    };
}

specification! {
    changes {
        /// The collection factor χ: the cost per unit of flow and distance from a node to its hub
        collection: Option<f64>, "collection" "FACTOR";
        /// The transfer factor α: the cost per unit of flow and distance between two hubs
        transfer: Option<f64>, "transfer" "FACTOR";
        /// The distribution factor δ: the cost per unit of flow and distance from a hub to a node
        distribution: Option<f64>, "distribution" "FACTOR";
        /// The fixed cost of opening a hub, the same at every node
        fixed_cost: Option<f64>, "fixed-cost" "COST";
        /// Multiply every hub's fixed cost by this factor
        fixed_cost_scale: Option<f64>, "fixed-cost-scale" "FACTOR";
        /// Scale the demand: multiply every flow by this factor
        flow_scale: Option<f64>, "flow-scale" "FACTOR";
        /// Ignore the hub capacities
        uncapacitated: bool, "uncapacitated" "";
        /// Give each node a capacity: a fifth of the total flow, plus three times the flow that the node sends
        give_capacities: bool, "give-capacities" "";
        /// Multiply every capacity by this factor
        capacity_scale: Option<f64>, "capacity-scale" "FACTOR";
        /// The start-up factor c: a hub takes c·√capacity seconds to start up; c is 13 unless the instance sets it
        startup: Option<f64>, "startup" "C";
        /// The currency of all costs, such as EUR; the three factors are then rates for each unit of flow and distance
        currency: Option<String>, "currency" "LABEL";
        /// The unit of the flows, such as t; it labels figures and converts nothing
        flow_unit: Option<String>, "flow-unit" "LABEL";
        /// The unit of the distances, such as km; it labels figures and converts nothing
        distance_unit: Option<String>, "distance-unit" "LABEL";
    }
    model_and_rules {
        /// Open exactly this many hubs; otherwise the search also chooses the number of hubs
        hubs: Option<usize> as Option<usize>, "hubs" "P";
        /// Use multiple allocation, in which each flow takes its cheapest route through the open hubs
        allocation: Allocation as IsMultiple, "multiple" "";
        /// What to minimise: cost (the default), or longest-trip (the p-hub center problem, which needs a number of hubs)
        objective: Objective as Objective, "objective" "OBJECTIVE";
        /// Nodes that must be hubs, given by name, by number, or by id as in id:D101
        require_hubs: Vec<String> as Vec<String>, "require-hubs" "A,B";
        /// Nodes that must not be hubs
        forbid_hubs: Vec<String> as Vec<String>, "forbid-hubs" "A,B";
        /// Only these nodes may be hubs
        allow_hubs: Vec<String> as Vec<String>, "allow-hubs" "A,B";
        /// Keep every node within this distance of its hub; no factor applies to it
        max_spoke: Option<f64> as Option<f64>, "max-spoke" "D";
        /// The objective that a front sets against cost: time (the default), longest-spoke or longest-trip
        against: Option<Criterion> as Option<Criterion>, "against" "OBJECTIVE";
        /// Plan the hubs over this many periods; where the files have periods, further ones grow from the last
        periods: Option<usize> as Option<usize>, "periods" "T";
        /// The share by which demand grows in each period, such as 0.15; it may be negative
        growth: Option<f64> as Rate, "growth" "SHARE";
        /// What it costs once to open a hub, the same at every node
        opening_cost: Option<f64> as Option<f64>, "opening-cost" "COST";
        /// What it costs once to close a hub, the same at every node
        closing_cost: Option<f64> as Option<f64>, "closing-cost" "COST";
        /// The discount rate for each period, such as 0.05
        discount: Option<f64> as Rate, "discount" "SHARE";
        /// The hubs that are open today, before the first period
        open_today: Vec<String> as Vec<String>, "open-today" "A,B";
    }
}

/// Outside the program, the allocation is a switch.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct IsMultiple(pub bool);

/// A share for each period, which may be negative or be written as a percentage.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Rate(pub Option<f64>);

impl From<Option<f64>> for Rate {
    fn from(rate: Option<f64>) -> Self {
        Self(rate)
    }
}

impl From<Rate> for Option<f64> {
    fn from(rate: Rate) -> Self {
        rate.0
    }
}

impl From<Allocation> for IsMultiple {
    fn from(allocation: Allocation) -> Self {
        Self(match allocation {
            Allocation::Single => false,
            Allocation::Multiple => true,
        })
    }
}

impl From<IsMultiple> for Allocation {
    fn from(IsMultiple(is_multiple): IsMultiple) -> Self {
        if is_multiple { Self::Multiple } else { Self::Single }
    }
}

impl Field {
    pub fn named(key: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|field| field.key == key)
    }

    pub fn is_switch(&self) -> bool {
        self.value.is_empty()
    }
}

impl Specification {
    /// Sets one field by its key in JSON, as in `set("hubs", "3")`. An empty text gives it its default.
    ///
    /// # Errors
    /// [`Error::Setting`] where there is no such field, or it cannot take the value.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let Some(field) = Field::named(key) else {
            let keys = listed(Field::ALL.iter().map(|field| field.key), "or");
            return Err(Error::setting(key, format!("a problem has no setting {}; expected {keys}", quoted(key))));
        };
        (field.set)(self, text.trim())
            .map_err(|expected| Error::setting(key, format!("{key} is {}; expected {expected}", quoted(text))))
    }

    /// One field as [`Self::set`] reads it; empty where it has no value, or where there is no such field.
    pub(crate) fn get(&self, key: &str) -> String {
        Field::named(key).map(|field| (field.get)(self)).unwrap_or_default()
    }

    /// Each field that differs from the other specification's, with its text here.
    pub(crate) fn differences_from(&self, other: &Self) -> Vec<(&'static Field, String)> {
        let texts = Field::ALL.iter().map(|field| (field, (field.get)(self)));
        texts.filter(|(field, text)| *text != (field.get)(other)).collect()
    }

    /// Each field that differs from the default, with its text.
    pub(crate) fn spelled(&self) -> Vec<(&'static Field, String)> {
        self.differences_from(&Self::default())
    }

    pub(crate) fn model(&self) -> Model {
        Model { allocation: self.allocation, objective: self.objective }
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.require_hubs.len() + self.forbid_hubs.len() + self.allow_hubs.len()
    }

    pub(crate) fn without_rules(&self) -> Self {
        Self { max_spoke: None, ..self.clone().with_hub_rules_of(&Self::default()) }
    }

    /// The same with the other's lists of required, forbidden and allowed hubs.
    pub(crate) fn with_hub_rules_of(self, other: &Self) -> Self {
        let Self { require_hubs, forbid_hubs, allow_hubs, .. } = other.clone();
        Self { require_hubs, forbid_hubs, allow_hubs, ..self }
    }

    /// Takes away all that it says about time.
    pub(crate) fn drop_periods(&mut self) {
        (self.periods, self.growth, self.discount) = (None, None, None);
        (self.opening_cost, self.closing_cost, self.open_today) = (None, None, Vec::new());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EVERY_FIELD: &str = concat!(
        r#"{"collection":2.0,"transfer":0.5,"distribution":3.0,"fixed-cost":9.0,"fixed-cost-scale":2.0,"#,
        r#""flow-scale":1.5,"uncapacitated":true,"give-capacities":true,"capacity-scale":0.25,"startup":4.0,"#,
        r#""currency":"€","flow-unit":"t","distance-unit":"km","hubs":3,"#,
        r##""multiple":true,"objective":"longest-trip","require-hubs":["New York","#3"],"forbid-hubs":["id:D1"],"##,
        r#""allow-hubs":["Reno"],"max-spoke":600.0,"against":"longest-spoke","periods":8,"growth":-0.1,"opening-cost":60.0,"#,
        r#""closing-cost":30.0,"discount":0.05,"open-today":["Denver"]}"#,
    );

    #[test]
    fn every_field_survives_json_and_text_and_an_empty_text_takes_it_back() {
        let full: Specification = serde_json::from_str(EVERY_FIELD).unwrap();
        assert_eq!(serde_json::to_string(&full).unwrap(), EVERY_FIELD);
        assert_eq!(full.spelled().len(), Field::ALL.len());
        let mut spec = Specification::default();
        for (field, text) in full.spelled() {
            spec.set(field.key, &text).unwrap();
        }
        assert_eq!(spec, full);
        for field in Field::ALL {
            spec.set(field.key, "").unwrap();
        }
        assert_eq!(serde_json::to_string(&spec).unwrap(), "{}");
    }

    #[test]
    fn a_bad_value_or_key_is_named() {
        let fault = |key, text| Specification::default().set(key, text).unwrap_err().to_string();
        assert_eq!(fault("hubs", "0"), "hubs is “0”; expected a whole number from 1 up");
        assert_eq!(fault("transfer", "inf"), "transfer is “inf”; expected a number from 0 up");
        assert_eq!(fault("objective", "time"), "objective is “time”; expected cost or longest-trip");
        assert!(fault("hub", "2").starts_with("a problem has no setting “hub”; expected collection, "));
        assert!(serde_json::from_str::<Specification>(r#"{"hub":2}"#).is_err());
    }
}
