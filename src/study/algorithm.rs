//! One algorithm of a study or a race: its spelling, as in `resc:population=100`, and its names for people.

use std::sync::Arc;

use super::Plan;
use crate::error::{Error, Result};
use crate::ga::Crossover;
use crate::model::{Instance, Problem, Specification};
use crate::run::{Method, SearchKind, Setting, Settings, Strategy, keys};
use crate::text::{counted, listed, quoted};

/// The one field of a specification that an algorithm may set for itself.
const HUBS: &str = "hubs";

/// All that an algorithm runs with. Its runs and its names both come from this, so they cannot disagree.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Algorithm {
    pub settings: Settings,
    pub specification: Specification,
    pub two_objectives: bool,
}

impl Algorithm {
    pub fn search_kind(&self) -> SearchKind {
        if self.two_objectives { self.settings.strategy.into() } else { self.settings.method.into() }
    }

    pub fn problem(&self, base: &Arc<Instance>) -> Result<Problem> {
        Problem::specified(base.clone(), self.specification.clone())
    }

    /// Whether its runs depend on the setting.
    fn uses(&self, key: &str) -> bool {
        Setting::named(key).is_some_and(|setting| setting.is_used_by(self.search_kind(), &self.specification))
    }

    /// One part of a spelling is `key=value`, a crossover, a method or a strategy, or a switch to turn on.
    fn apply(&mut self, part: &str) -> Result<()> {
        let settings = &mut self.settings;
        match key_and_value(part) {
            Some(("seed", _)) => {
                return Err(Error::invalid("all algorithms use the same seeds, so one cannot have a seed of its own"));
            }
            Some((HUBS, value)) => return self.specification.set(HUBS, value),
            Some((key, value)) => return settings.set(key, value),
            None => {}
        }
        // An empty text would put a setting back to its default, and so pass for a crossover.
        if !part.is_empty() {
            if settings.set("crossover", part).is_ok() {
                settings.method = Method::Classic;
                return Ok(());
            }
            let search_key = if self.two_objectives { "strategy" } else { "method" };
            if settings.set(search_key, part).is_ok() || settings.set(part, "true").is_ok() {
                return Ok(());
            }
        }
        let crossovers = Crossover::ALL.iter().map(|crossover| crossover.name());
        let words = listed(crossovers.chain(["classic"]).chain(Strategy::ALL.map(Strategy::name)), "or");
        Err(Error::invalid(format!("expected {words}, with optional settings as in resc:population=100")))
    }
}

fn key_and_value(part: &str) -> Option<(&str, &str)> {
    part.split_once('=').map(|(key, value)| (key.trim(), value.trim()))
}

/// What an algorithm is called.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Name {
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

    /// `Best cost route (BCRC), population 50`.
    pub fn full(&self) -> String {
        match &self.abbreviation {
            Some(abbreviation) => self.with_settings(&format!("{} ({abbreviation})", self.search)),
            None => self.with_settings(&self.search),
        }
    }

    /// `BCRC, population 50`, for where the full name stands nearby.
    pub fn short(&self) -> String {
        self.with_settings(self.abbreviation.as_ref().unwrap_or(&self.search))
    }
}

fn in_words((key, value): (String, String)) -> String {
    let key = key.replace('-', " ");
    match value.as_str() {
        "true" => key,
        "false" | "" => format!("no {key}"),
        _ => format!("{key} {value}"),
    }
}

/// The keys that choose an algorithm's search. Its name says these in its own way.
const SEARCH_KEYS: [&str; 3] = ["method", "strategy", "crossover"];

impl Plan {
    /// Whether an algorithm names a fitness strategy. `memetic` and `exact` then stand for strategies too.
    pub fn has_two_objectives(&self) -> bool {
        let is_strategy = |part: &str| match key_and_value(part) {
            Some((key, _)) => key == "strategy",
            None => Strategy::ALL.iter().any(|strategy| strategy.is_classic() && strategy.name() == part.trim()),
        };
        self.algorithms.iter().any(|algorithm| algorithm.to_lowercase().split(':').any(is_strategy))
    }

    /// Reads an algorithm's spelling, on top of what the plan's algorithms share.
    pub fn algorithm(&self, spelling: &str) -> Result<Algorithm> {
        let in_algorithm = |error: Error| Error::invalid(format!("algorithm {}: {error}", quoted(spelling)));
        let mut algorithm = Algorithm {
            settings: self.settings.clone(),
            specification: self.specification.clone(),
            two_objectives: self.has_two_objectives(),
        };
        for part in spelling.to_lowercase().split(':') {
            algorithm.apply(part.trim()).map_err(in_algorithm)?;
        }
        algorithm.settings.check().map_err(in_algorithm)?;
        Ok(algorithm)
    }

    /// The spelling of an algorithm with one objective.
    pub fn spelling_of(&self, algorithm: &Algorithm) -> String {
        let search = match algorithm.settings.method {
            Method::Classic => algorithm.settings.crossover.name().into(),
            Method::Memetic | Method::Exact => keys::get(&algorithm.settings, "method").unwrap_or_default(),
        };
        let own = self.own_settings(algorithm).into_iter().map(|(key, value)| format!(":{key}={value}"));
        std::iter::once(search).chain(own).collect()
    }

    /// Where an algorithm differs from the plan, besides the choice of its search.
    fn own_settings(&self, algorithm: &Algorithm) -> Vec<(String, String)> {
        let of_problem = algorithm.specification.differences_from(&self.specification);
        let mut own: Vec<_> = of_problem.into_iter().map(|(field, text)| (field.key.into(), text)).collect();
        own.extend(keys::changed(&algorithm.settings, &self.settings));
        own.retain(|(key, _)| !SEARCH_KEYS.contains(&key.as_str()));
        own
    }

    pub fn name_of(&self, spelling: &str) -> Name {
        let Ok(algorithm) = self.algorithm(spelling) else {
            return Name { search: spelling.into(), ..Name::default() };
        };
        let words = |(key, value): (String, String)| match value.parse() {
            Ok(hubs) if key == HUBS => counted(hubs, "hub"),
            Err(_) if key == HUBS => "any number of hubs".into(),
            _ if algorithm.uses(&key) => in_words((key, value)),
            _ => format!("{} (ignored)", in_words((key, value))),
        };
        let mut own: Vec<String> = self.own_settings(&algorithm).into_iter().map(words).collect();
        let crossover = algorithm.settings.crossover;
        let (search, abbreviation) = match algorithm.search_kind() {
            SearchKind::Single(Method::Classic) => (crossover.title(), Some(crossover.abbreviation())),
            SearchKind::Single(method) => (method.title(), None),
            SearchKind::Front(strategy) => {
                let has_own_crossover = crossover != self.settings.crossover && algorithm.uses("crossover");
                own.extend(has_own_crossover.then(|| crossover.abbreviation()));
                (strategy.title(), None)
            }
        };
        Name { search: search.into(), abbreviation, settings: own }
    }

    /// What it asks of every instance: `fixed cost 0`, `exactly 3 hubs`.
    pub fn specification_in_words(&self) -> Vec<String> {
        let mut shared = self.specification.clone();
        // A number of hubs that every algorithm replaces is no part of any run.
        if !self.valid_algorithms().any(|algorithm| algorithm.specification.hubs == shared.hubs)
            && !self.algorithms.is_empty()
        {
            shared.hubs = None;
        }
        let changes = shared.spelled().into_iter().filter(|(field, _)| field.is_change);
        changes.map(|(field, text)| in_words((field.key.into(), text))).chain(shared.requirements_in_words()).collect()
    }

    /// Whether its algorithms solve different problems on one instance.
    pub fn has_several_problems(&self) -> bool {
        let specifications: Vec<_> = self.valid_algorithms().map(|algorithm| algorithm.specification).collect();
        specifications.iter().any(|own| *own != specifications[0])
    }

    fn valid_algorithms(&self) -> impl Iterator<Item = Algorithm> {
        self.algorithms.iter().filter_map(|spelling| self.algorithm(spelling).ok())
    }

    /// The plan's settings that are not the defaults: either those that some run depends on, or the others.
    fn shared_settings(&self, are_used: bool) -> Vec<(String, String)> {
        let usual = Settings { seed: self.settings.seed, ..Settings::classic() };
        let is_used = |key: &str, value: &String| {
            self.valid_algorithms()
                .any(|algorithm| algorithm.uses(key) && keys::get(&algorithm.settings, key).as_ref() == Some(value))
        };
        let mut shared = keys::changed(&self.settings, &usual);
        shared.retain(|(key, value)| is_used(key, value) == are_used);
        shared
    }

    /// The settings that its algorithms share, where they are not the defaults.
    pub fn settings_in_words(&self) -> Vec<String> {
        self.shared_settings(true).into_iter().map(in_words).collect()
    }

    /// The same runs, without the shared settings that none of them depends on.
    pub fn without_ignored_settings(&self) -> Self {
        let mut plan = self.clone();
        for (key, _) in self.shared_settings(false) {
            keys::set(&mut plan.settings, &key, &keys::get(&Settings::classic(), &key).unwrap_or_default());
        }
        // Defaults need not go together with what an algorithm sets, as where it has no mutations at all.
        if plan.valid_algorithms().count() == plan.algorithms.len() { plan } else { self.clone() }
    }

    /// One sentence for each setting that is given, and that no run depends on.
    pub fn notes_on_ignored_settings(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (key, value) in self.shared_settings(false) {
            let advice = match key.as_str() {
                "strategy" if !self.has_two_objectives() => {
                    format!(" For two objectives, add the strategy to each algorithm, as in {value}:bcrc.")
                }
                _ => String::new(),
            };
            notes.push(format!("No algorithm uses the setting “{key} {value}”, so it is ignored.{advice}"));
        }
        for spelling in &self.algorithms {
            let Ok(algorithm) = self.algorithm(spelling) else { continue };
            let own = self.own_settings(&algorithm).into_iter();
            for (key, _) in own.filter(|(key, _)| key != HUBS && !algorithm.uses(key)) {
                notes.push(format!(
                    "The algorithm {} does not use “{key}”, so that setting is ignored.",
                    quoted(spelling)
                ));
            }
        }
        notes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(algorithm: &str) -> Plan {
        Plan { algorithms: vec![algorithm.into()], ..Plan::default() }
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
    fn an_algorithm_runs_with_the_number_of_hubs_that_its_name_has() {
        let mut plan = Plan { algorithms: vec!["memetic:hubs=2".into(), "mcec:hubs=".into()], ..Plan::default() };
        plan.specification.hubs = Some(4);
        let base = Arc::new(crate::named("us10").unwrap());
        let hubs = [0, 1].map(|job| plan.algorithm(&plan.algorithms[job]).unwrap().problem(&base).unwrap().hub_count());
        assert_eq!(hubs, [Some(2), None]);
        let names = [0, 1].map(|job| plan.name_of(&plan.algorithms[job]).short());
        assert_eq!(names, ["Memetic GA, 2 hubs", "MCEC, any number of hubs"]);
        assert!(plan.specification_in_words().is_empty());
    }

    #[test]
    fn a_setting_that_no_run_uses_is_not_reported_but_noted() {
        let settings =
            Settings { strategy: Strategy::Nsga2, method: Method::Exact, population: 50, ..plan("").settings };
        let plan = Plan { algorithms: vec!["bcrc".into(), "memetic:elitism=0.5".into()], settings, ..Plan::default() };
        assert_eq!(plan.settings_in_words(), ["population 50"]);
        assert_eq!(plan.name_of(&plan.algorithms[1]).short(), "Memetic GA, elitism 0.5 (ignored)");
        let notes = plan.notes_on_ignored_settings();
        assert_eq!(plan.without_ignored_settings().settings, Settings { population: 50, ..Settings::classic() });
        assert_eq!(notes.len(), 3);
        assert!(notes[0].contains("“method exact”") && notes[1].ends_with("as in nsga2:bcrc."));
    }

    #[test]
    fn an_algorithm_is_spelled_back_from_its_settings() {
        for algorithm in ["resc", "mcec:population=50:mutation-rate=0.35", "exact:hubs=2:time-limit=2"] {
            assert_eq!(plan(algorithm).spelling_of(&plan(algorithm).algorithm(algorithm).unwrap()), algorithm);
        }
    }
}
