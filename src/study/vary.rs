//! Varying a setting: each algorithm that the user lists runs once with each value.

use serde::{Deserialize, Serialize};

use super::Plan;
use crate::error::{Error, Result};
use crate::run::Setting;
use crate::text::{count, quoted};

/// Two varied settings make a heat map, and a third would have no picture.
pub(crate) const MOST_VARIED: usize = 2;
/// The tests compare every pair, so their time grows as the square of this.
pub(super) const MOST_COMPARED: usize = 100;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Varied {
    pub key: String,
    pub values: Vec<String>,
}

impl Varied {
    /// `values` are separated by commas.
    pub fn new(key: &str, values: &str) -> Self {
        let values = values.split(',').map(str::trim).filter(|value| !value.is_empty()).map(str::to_lowercase);
        Self { key: key.trim().to_lowercase(), values: values.collect() }
    }

    /// Reads `mutation-rate=0.1,0.2`.
    pub fn parse(text: &str) -> Result<Self> {
        let expected =
            || format!("vary is {}; expected a setting and its values, as in mutation-rate=0.1,0.2", quoted(text));
        text.split_once('=').map(|(key, values)| Self::new(key, values)).ok_or_else(|| Error::invalid(expected()))
    }

    pub fn spelling(&self) -> String {
        format!("{}={}", self.key, self.values.join(","))
    }

    /// `mutation rate`.
    pub fn title(&self) -> String {
        match self.key.as_str() {
            "hubs" => "number of hubs".into(),
            "tournament" => "tournament size".into(),
            key => key.replace('-', " "),
        }
    }

    /// Its values, where all are numbers.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        self.values.iter().map(|value| value.parse().ok()).collect()
    }

    fn check(&self) -> Result<()> {
        let key = quoted(&self.key);
        let repeated = self.values.iter().enumerate().find(|(place, value)| self.values[..*place].contains(value));
        let fault = match repeated {
            _ if self.key == "seed" => "the seed cannot be varied, because every algorithm runs with every seed".into(),
            _ if self.key == "script" => "scripts cannot be varied. List each one as an algorithm instead".into(),
            _ if Setting::named(&self.key).is_none() => format!("there is no setting {key} to vary"),
            _ if self.values.is_empty() => format!("the setting {key} needs at least one value to try"),
            _ if self.values.iter().any(|value| value.contains(':')) => format!("a value of {key} cannot have a colon"),
            Some((_, value)) => format!("the value {} of {key} is listed twice", quoted(value)),
            None => return Ok(()),
        };
        Err(Error::invalid(fault))
    }
}

impl Plan {
    /// How many algorithms each listed one stands for.
    pub fn combinations(&self) -> usize {
        self.vary.iter().map(|varied| varied.values.len().max(1)).fold(1, usize::saturating_mul)
    }

    /// The algorithms as the user has listed them, without the varied settings.
    pub fn listed(&self) -> Vec<String> {
        let without_varied = |spelling: &String| spelling.rsplitn(self.vary.len() + 1, ':').last().map(String::from);
        self.own().algorithms.iter().step_by(self.combinations()).filter_map(without_varied).collect()
    }

    /// The same runs without the varied settings, for naming and changing the listed algorithms.
    pub fn unvaried(&self) -> Self {
        Self { algorithms: self.listed(), vary: Vec::new(), own: None, ..self.clone() }
    }

    /// The values of the last varied setting change fastest.
    pub fn set_listed(&mut self, listed: Vec<String>) {
        self.algorithms = listed;
        for Varied { key, values } in &self.vary {
            // A list without values, or with too many, stays small until `check_varied` refuses it.
            let values =
                if values.is_empty() { &[String::new()][..] } else { &values[..values.len().min(MOST_COMPARED + 1)] };
            let with_each =
                |spelling: &String| values.iter().map(|value| format!("{spelling}:{key}={value}")).collect::<Vec<_>>();
            self.algorithms = self.algorithms.iter().take(MOST_COMPARED + 1).flat_map(with_each).collect();
        }
    }

    pub fn set_vary(&mut self, vary: Vec<Varied>) {
        let listed = self.listed();
        self.vary = vary;
        self.set_listed(listed);
    }

    pub(super) fn check_varied(&self) -> Result<()> {
        self.vary.iter().try_for_each(Varied::check)?;
        match &self.vary[..] {
            [] => Ok(()),
            all if all.len() > MOST_VARIED => Err(Error::invalid("a study can vary at most two settings")),
            [one, other] if one.key == other.key => {
                Err(Error::invalid(format!("{} is varied twice", quoted(&one.key))))
            }
            _ if self.algorithms.len() > MOST_COMPARED => Err(Error::invalid(format!(
                "a study can compare at most {} combinations of algorithms and values. List fewer of either",
                count(MOST_COMPARED)
            ))),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(vary: &[&str]) -> Plan {
        let algorithms = vec!["bcrc".into(), "mcec:elitism=0".into()];
        let mut plan = Plan { instances: vec!["us10".into()], algorithms, ..Plan::default() };
        plan.set_vary(vary.iter().map(|text| Varied::parse(text).unwrap()).collect());
        plan
    }

    #[test]
    fn each_listed_algorithm_runs_with_each_combination_and_the_list_can_be_had_back() {
        let mut varied = plan(&["Mutation-rate = 0.1, 0.4", "population=20,50,80"]);
        assert_eq!(varied.algorithms.len(), 12);
        assert_eq!(varied.algorithms[1], "bcrc:mutation-rate=0.1:population=50");
        assert_eq!(varied.algorithms[9], "mcec:elitism=0:mutation-rate=0.4:population=20");
        assert_eq!(Plan::read("plan.json", &varied.write()), Ok(varied.clone()));
        varied.set_vary(Vec::new());
        assert_eq!(varied, plan(&[]));
    }

    #[test]
    fn a_fault_is_named() {
        let many = format!("population={}", (10..500).map(|size| size.to_string()).collect::<Vec<_>>().join(","));
        for (vary, words) in [
            (&["seed=1,2"][..], "the seed cannot"),
            (&["speed=1,2"], "no setting “speed”"),
            (&["elitism="], "at least one value"),
            (&["elitism=0,0"], "listed twice"),
            (&["elitism=0:resc"], "colon"),
            (&["elitism=0,2"], "elitism is 2"),
            (&["elitism=0", "elitism=1"], "varied twice"),
            (&["elitism=0", "shift=1", "swap=1"], "at most two"),
            (&[&many], "at most 100"),
        ] {
            let error = plan(vary).check().unwrap_err().to_string();
            assert!(error.contains(words), "{error}");
        }
    }
}
