//! What people call an algorithm: by itself, and beside the others of its plan.

use super::algorithm::{HUBS, SEARCH_KEYS};
use super::{Algorithm, Plan};
use crate::catalog::OWN;
use crate::run::{Method, SearchKind, Strategy};
use crate::text::{capitalised, counted, shortened};

/// What an algorithm is called.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Name {
    /// The user's own name for it, which stands for all the rest.
    pub given: Option<String>,
    /// In plain words: `Best cost route`.
    pub search: String,
    /// `BCRC`, where the literature has one.
    pub abbreviation: Option<String>,
    /// What it sets for itself: `population 50`.
    pub settings: Vec<String>,
}

impl Name {
    fn with_settings(&self, start: &str) -> String {
        std::iter::once(start).chain(self.settings.iter().map(String::as_str)).collect::<Vec<_>>().join(", ")
    }

    /// `Best cost route (BCRC), population 50`, whatever name the user has given it.
    pub fn description(&self) -> String {
        match &self.abbreviation {
            Some(abbreviation) => self.with_settings(&format!("{} ({abbreviation})", self.search)),
            None => self.with_settings(&self.search),
        }
    }

    pub fn full(&self) -> String {
        self.given.clone().unwrap_or_else(|| self.description())
    }

    /// `BCRC, population 50`, for where the full name stands nearby.
    pub fn short(&self) -> String {
        self.given.clone().unwrap_or_else(|| self.with_settings(self.short_search()))
    }

    fn short_search(&self) -> &str {
        self.abbreviation.as_ref().unwrap_or(&self.search)
    }
}

/// A setting as a phrase: `population 50`, `rank selection`.
pub(super) fn in_words((key, value): (String, String)) -> String {
    let key = key.replace('-', " ");
    match (key.as_str(), value.as_str()) {
        (_, "true") => key,
        (_, "false") => format!("no {key}"),
        (_, "") => format!("default {key}"),
        ("selection", "sus") => "SUS selection".into(),
        ("selection" | "replacement", _) => format!("{value} {key}"),
        _ => format!("{key} {value}"),
    }
}

impl Algorithm {
    fn setting_in_words(&self, key: &str) -> String {
        let value = self.get(key);
        match key {
            HUBS => value.parse().map_or("any number of hubs".into(), |hubs| counted(hubs, "hub")),
            "crossover" => self.settings.crossover.abbreviation(),
            _ if self.uses(key) => in_words((key.into(), value)),
            _ => format!("{} (ignored)", in_words((key.into(), value))),
        }
    }

    /// With the settings of these keys.
    fn name_with(&self, keys: &[String]) -> Name {
        let crossover = self.settings.crossover;
        let (search, abbreviation) = match self.search_kind() {
            SearchKind::Single(Method::Classic) => (crossover.title(), Some(crossover.abbreviation())),
            SearchKind::Single(method) => (method.title(), None),
            SearchKind::Front(strategy) => (strategy.title(), None),
        };
        let title = self.settings.script.as_ref().map(|script| shortened(script.title(), 26));
        let (search, abbreviation) = match (title, self.search_kind()) {
            (None, _) => (search.into(), abbreviation),
            (Some(script), SearchKind::Single(_)) if self.uses("crossover") => {
                (format!("{} with {script}", crossover.abbreviation()), None)
            }
            (Some(script), SearchKind::Single(_) | SearchKind::Front(Strategy::Script)) => (script, None),
            (Some(script), SearchKind::Front(_)) => (format!("{search} with {script}"), None),
        };
        let settings = keys.iter().map(|key| self.setting_in_words(key)).collect();
        Name { given: self.name.clone(), search, abbreviation, settings }
    }
}

impl Plan {
    /// The keys of what an algorithm sets for itself, and its search does not already say.
    fn own_keys(&self, algorithm: &Algorithm) -> Vec<String> {
        let mut keys: Vec<String> = self.own_settings(algorithm).into_iter().map(|(key, _)| key).collect();
        let has_own_crossover = algorithm.settings.crossover != self.settings.crossover;
        keys.extend(
            (algorithm.two_objectives && has_own_crossover && algorithm.uses("crossover")).then(|| "crossover".into()),
        );
        keys
    }

    pub fn name_of(&self, spelling: &str) -> Name {
        match self.algorithm(spelling) {
            Ok(algorithm) => algorithm.name_with(&self.own_keys(&algorithm)),
            Err(_) => Name { search: spelling.into(), ..Name::default() },
        }
    }

    /// All that an algorithm is, in words: `GA with best cost route crossover, population 50`.
    pub fn description_of(&self, spelling: &str) -> Option<String> {
        let name = self.name_of(spelling);
        let algorithm = self.algorithm(spelling).ok()?;
        Some(match algorithm.search_kind() {
            search_kind if let Some(script) = &algorithm.settings.script => {
                let parts = algorithm.settings.scripted_parts(search_kind);
                name.with_settings(&format!("The {parts} in {}", script.name()))
            }
            SearchKind::Single(Method::Classic) => {
                name.with_settings(&format!("GA with {} crossover", name.search.to_lowercase()))
            }
            _ => name.description(),
        })
    }

    /// What each instance is called, without the mark of the user's own.
    pub fn instance_names(&self) -> Vec<String> {
        let name = |spelling: &String| match spelling.strip_prefix(OWN) {
            Some(name) if !self.instances.iter().any(|other| other == name) => name.into(),
            _ => spelling.clone(),
        };
        self.instances.iter().map(name).collect()
    }

    /// A short name for each algorithm, which says only what tells it from the others. Where two would have the same
    /// name, they go by their spellings.
    pub fn names(&self) -> Vec<String> {
        let own = self.own();
        let Ok(algorithms) =
            own.algorithms.iter().map(|spelling| own.algorithm(spelling)).collect::<Result<Vec<_>, _>>()
        else {
            return self.algorithms.clone();
        };
        let mut names = own.names_of(&algorithms, algorithms.len() == self.algorithms.len());
        names.extend_from_slice(&self.algorithms[algorithms.len()..]);
        let is_unique = |name: &String| names.iter().filter(|other| *other == name).count() == 1;
        names
            .iter()
            .zip(&self.algorithms)
            .map(|(name, spelling)| if is_unique(name) { name } else { spelling })
            .cloned()
            .collect()
    }

    /// `are_all` says that no imported algorithm stands beside these.
    fn names_of(&self, algorithms: &[Algorithm], are_all: bool) -> Vec<String> {
        let searches: Vec<Name> = algorithms.iter().map(|algorithm| algorithm.name_with(&[])).collect();
        let names_a_search =
            |key: &str| SEARCH_KEYS.contains(&key) && !(key == "crossover" && self.has_two_objectives());
        let varied: Vec<String> = self.vary.iter().map(|varied| varied.key.clone()).collect();
        let mut differing: Vec<String> = Vec::new();
        for key in algorithms.iter().flat_map(|algorithm| self.own_keys(algorithm)).chain(varied.iter().cloned()) {
            if !differing.contains(&key) && !names_a_search(&key) {
                differing.push(key);
            }
        }
        differing.retain(|key| algorithms.iter().any(|other| other.get(key) != algorithms[0].get(key)));
        let is_one_search = are_all
            && !differing.is_empty()
            && searches.iter().all(|name| name.given.is_none() && name.search == searches[0].search);
        let name = |algorithm: &Algorithm| {
            let own_keys = self.own_keys(algorithm);
            let mut keys = differing.clone();
            match algorithm.name {
                Some(_) => keys.retain(|key| varied.contains(key)),
                None => keys.retain(|key| is_one_search || varied.contains(key) || own_keys.contains(key)),
            }
            let name = algorithm.name_with(&keys);
            match &name.given {
                Some(given) if varied.iter().any(|key| names_a_search(key)) => {
                    name.with_settings(&format!("{given}, {}", name.short_search()))
                }
                Some(given) => name.with_settings(given),
                None if is_one_search => capitalised(&name.settings.join(", ")),
                None => name.short(),
            }
        };
        algorithms.iter().map(name).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Varied;

    fn plan(algorithms: &str) -> Plan {
        Plan { algorithms: algorithms.split(',').map(String::from).collect(), ..Plan::default() }
    }

    #[test]
    fn plain_words_come_first() {
        let full = |algorithm: &str| plan(algorithm).name_of(algorithm).full();
        assert_eq!(
            full("mcec:population=50:keep-lone-hubs"),
            "Multi-cluster exchange (MCEC), population 50, keep lone hubs"
        );
        assert_eq!(full("memetic"), "Memetic GA");
        assert_eq!(full("sum-of-ranks:dcec"), "Sum of ranks, DCEC");
    }

    #[test]
    fn names_say_only_what_differs() {
        let names = |algorithms: &str| plan(algorithms).names().join(" | ");
        assert_eq!(names("bcrc:population=50,mcec:population=50"), "BCRC | MCEC");
        assert_eq!(names("bcrc,bcrc:population=50,tabu"), "BCRC | BCRC, population 50 | Tabu search");
        assert_eq!(names("bcrc,bcrc:mutation-rate=0.4"), "Mutation rate 0.2 | Mutation rate 0.4");
        assert_eq!(names("mcec:elitism=0,mcec:elitism=0:selection=rank"), "Tournament selection | Rank selection");
        assert_eq!(names("mcec:name=My GA%2C v2,nsga2:dcec,nsga2:name="), "My GA, v2 | NSGA-II, DCEC | NSGA-II");
        assert_eq!(names("bcrc,bcrc:population=9:name=Small"), "BCRC | Small");
        assert_eq!(names("bcrc,classic,resc"), "bcrc | classic | RESC");
    }

    #[test]
    fn a_varied_setting_is_always_named() {
        let mut plan = plan("bcrc:population=50,mcec:name=Mine");
        plan.set_vary(vec![Varied::parse("mutation-rate=0.2,1").unwrap()]);
        let expected = ["BCRC, population 50, mutation rate 0.2", "BCRC, population 50, mutation rate 1"];
        assert_eq!(plan.names(), [&expected[..], &["Mine, mutation rate 0.2", "Mine, mutation rate 1"]].concat());
    }
}
