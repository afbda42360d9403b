//! One algorithm of a study or a race: all that it runs with, and its spelling, as in `resc:population=100`.

use std::sync::Arc;

use super::Plan;
use super::names::in_words;
use super::scripts::script_named_by;
use crate::error::{Error, Result};
use crate::ga::Crossover;
use crate::model::{Instance, Problem, Specification};
use crate::run::{Method, SearchKind, Setting, Settings, Strategy, keys};
use crate::script::Script;
use crate::text::{listed, quoted};

/// The one field of a specification that an algorithm may set for itself.
pub(super) const HUBS: &str = "hubs";
/// In a spelling, a name has these in place of the characters that separate algorithms and their parts.
const ESCAPES: [(&str, &str); 3] = [("%", "%25"), (",", "%2C"), (":", "%3A")];

/// All that an algorithm runs with. Its runs and its names both come from this, so they cannot disagree.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Algorithm {
    pub settings: Settings,
    pub specification: Specification,
    pub two_objectives: bool,
    /// The name that the user has given it.
    pub name: Option<String>,
}

impl Algorithm {
    /// The spelling of each search that a form offers, with its default settings.
    pub fn on_offer(two_objectives: bool) -> Vec<&'static str> {
        if two_objectives {
            return Strategy::built_in().filter(|&strategy| strategy != Strategy::Exact).map(Strategy::name).collect();
        }
        let others = Method::BASELINES.into_iter().chain([Method::Memetic, Method::Exact]);
        Crossover::ALL.iter().map(|crossover| crossover.name()).chain(others.map(Method::name)).collect()
    }

    /// A spelling in lower case, apart from its name and that of its script.
    pub fn tidied(spelling: &str) -> String {
        let is_a_name = |part: &str| part.trim_start().starts_with("name=") || script_named_by(part).is_some();
        let tidy = |part: &str| if is_a_name(part) { part.into() } else { part.to_lowercase() };
        spelling.trim().split(':').map(tidy).collect::<Vec<String>>().join(":")
    }

    pub fn search_kind(&self) -> SearchKind {
        if self.two_objectives { self.settings.strategy.into() } else { self.settings.method.into() }
    }

    pub fn problem(&self, base: &Arc<Instance>) -> Result<Problem> {
        Problem::specified(base.clone(), self.specification.clone())
    }

    /// Whether its runs depend on the setting.
    pub fn uses(&self, key: &str) -> bool {
        Setting::named(key)
            .is_some_and(|setting| setting.is_used_by(self.search_kind(), &self.settings, &self.specification))
    }

    pub(super) fn get(&self, key: &str) -> String {
        if key == HUBS { self.specification.get(HUBS) } else { keys::get(&self.settings, key).unwrap_or_default() }
    }

    /// One part of a spelling is `key=value`, a crossover, a method or a strategy, or a switch to turn on.
    fn apply(&mut self, part: &str) -> Result<()> {
        if let Some((_, name)) = key_and_value(part).filter(|(key, _)| key.eq_ignore_ascii_case("name")) {
            let name =
                ESCAPES.iter().rev().fold(name.to_owned(), |name, (plain, escaped)| name.replace(escaped, plain));
            self.name = Some(name).filter(|name| !name.is_empty());
            return Ok(());
        }
        let part = &part.to_lowercase();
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
            if self.two_objectives && Method::BASELINES.iter().any(|method| method.name() == part) {
                return Err(Error::invalid(
                    "the baselines have one objective, so they cannot be compared with a fitness strategy",
                ));
            }
            let search_key = if self.two_objectives { "strategy" } else { "method" };
            if settings.set(search_key, part).is_ok() || settings.set(part, "true").is_ok() {
                return Ok(());
            }
        }
        let crossovers = Crossover::ALL.iter().map(|crossover| crossover.name());
        let strategies = Strategy::built_in().filter(|strategy| strategy.is_classic()).map(Strategy::name);
        let words = listed(
            crossovers.chain(Method::ALL.map(Method::name)).chain(strategies).chain(["a script such as mine.star"]),
            "or",
        );
        Err(Error::invalid(format!("expected {words}, with optional settings as in resc:population=100")))
    }
}

fn key_and_value(part: &str) -> Option<(&str, &str)> {
    part.split_once('=').map(|(key, value)| (key.trim(), value.trim()))
}

/// The keys that choose an algorithm's search. Its name says these in its own way.
pub(super) const SEARCH_KEYS: [&str; 4] = ["method", "strategy", "crossover", "script"];

impl Plan {
    /// Whether an algorithm names a fitness strategy. `memetic` and `exact` then stand for strategies too.
    pub fn has_two_objectives(&self) -> bool {
        let is_strategy = |part: &str| match key_and_value(part) {
            Some((key, _)) => key == "strategy",
            None => Strategy::built_in().any(|strategy| strategy.is_classic() && strategy.name() == part.trim()),
        };
        let has_strategy = |spelling: &String| {
            // A script's strategy does not count where its method is spelled out, as in `mine.star:classic`.
            let names_method =
                spelling.split(':').any(|part| [Method::Classic, Method::Script].map(Method::name).contains(&part));
            spelling.split(':').any(|part| match script_named_by(part) {
                Some(name) => !names_method && self.script(name).is_ok_and(Script::has_strategy),
                None => is_strategy(&part.to_lowercase()),
            })
        };
        match &self.own().algorithms[..] {
            [] => self.imports.last().is_some_and(|import| import.two_objectives),
            algorithms => algorithms.iter().any(has_strategy),
        }
    }

    /// Reads an algorithm's spelling, on top of what the plan's algorithms share.
    pub fn algorithm(&self, spelling: &str) -> Result<Algorithm> {
        let in_algorithm = |error: Error| Error::invalid(format!("algorithm {}: {error}", quoted(spelling)));
        let mut algorithm = Algorithm {
            settings: self.settings.clone(),
            specification: self.specification.clone(),
            two_objectives: self.has_two_objectives(),
            name: None,
        };
        for part in spelling.split(':') {
            match script_named_by(part) {
                Some(name) => algorithm.settings = algorithm.settings.with_script(self.script(name)?.clone()),
                None => algorithm.apply(part.trim()).map_err(in_algorithm)?,
            }
        }
        algorithm.settings.check().map_err(in_algorithm)?;
        Ok(algorithm)
    }

    pub fn spelling_of(&self, algorithm: &Algorithm) -> String {
        let crossover = algorithm.settings.crossover;
        let mut parts: Vec<String> = match algorithm.search_kind() {
            _ if let Some(script) = &algorithm.settings.script => self.parts_with_script(algorithm, script),
            SearchKind::Single(Method::Classic) => vec![crossover.name().into()],
            SearchKind::Single(method) => vec![method.name().into()],
            SearchKind::Front(strategy) if crossover == self.settings.crossover => vec![strategy.name().into()],
            SearchKind::Front(strategy) => vec![strategy.name().into(), crossover.name().into()],
        };
        parts.extend(self.own_settings(algorithm).into_iter().map(|(key, value)| format!("{key}={value}")));
        let escaped =
            |name: &String| ESCAPES.iter().fold(name.clone(), |name, (plain, escaped)| name.replace(plain, escaped));
        parts.extend(algorithm.name.as_ref().map(|name| format!("name={}", escaped(name))));
        parts.join(":")
    }

    /// Where an algorithm differs from the plan, besides the choice of its search.
    pub(super) fn own_settings(&self, algorithm: &Algorithm) -> Vec<(String, String)> {
        let of_problem = algorithm.specification.differences_from(&self.specification);
        let mut own: Vec<_> = of_problem.into_iter().map(|(field, text)| (field.key.into(), text)).collect();
        own.extend(keys::changed(&algorithm.settings, &self.settings));
        own.retain(|(key, _)| !SEARCH_KEYS.contains(&key.as_str()));
        own
    }

    /// What it asks of every instance: `free hubs`, `exactly 3 hubs`.
    pub fn specification_in_words(&self) -> Vec<String> {
        let mut shared = self.specification.clone();
        // A number of hubs that every algorithm replaces is no part of any run.
        if !self.valid_algorithms().any(|algorithm| algorithm.specification.hubs == shared.hubs)
            && !self.own().algorithms.is_empty()
        {
            shared.hubs = None;
        }
        shared.in_words()
    }

    /// Whether its algorithms solve different problems on one instance.
    pub fn has_several_problems(&self) -> bool {
        let mut specifications: Vec<_> = self.valid_algorithms().map(|algorithm| algorithm.specification).collect();
        specifications.extend(self.own.as_ref().map(|_| self.specification.clone()));
        specifications.iter().any(|own| *own != specifications[0])
    }

    /// Those that Hublab runs itself.
    pub fn valid_algorithms(&self) -> impl Iterator<Item = Algorithm> {
        self.own().algorithms.iter().filter_map(|spelling| self.algorithm(spelling).ok())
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
        let mut notes = Vec::from_iter(self.note_on_budget());
        for (key, value) in self.shared_settings(false) {
            let only_lifts_limits = key == "evaluations" && self.settings.kind_of_budget() == super::Work::Seconds;
            // A shared value that the varied ones replace is no mistake.
            if only_lifts_limits || self.vary.iter().any(|varied| varied.key == key) {
                continue;
            }
            let advice = match key.as_str() {
                "strategy" if !self.has_two_objectives() => {
                    format!(" For two objectives, add the strategy to each algorithm, as in {value}:bcrc.")
                }
                _ => String::new(),
            };
            notes.push(format!("No algorithm uses the setting “{key} {value}”, so it is ignored.{advice}"));
        }
        let listed = self.listed();
        for (place, spelling) in self.own().algorithms.iter().enumerate() {
            let Ok(algorithm) = self.algorithm(spelling) else { continue };
            let own = self.own_settings(&algorithm).into_iter();
            for (key, _) in own.filter(|(key, _)| key != HUBS && !algorithm.uses(key)) {
                let listed = quoted(&listed[place / self.combinations()]);
                let note = format!("The algorithm {listed} does not use “{key}”, so that setting is ignored.");
                notes.extend((!notes.contains(&note)).then_some(note));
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
        for algorithm in [
            "resc",
            "mcec:population=50:mutation-rate=0.35",
            "exact:hubs=2:time-limit=2",
            "nsga2:uniform",
            "tabu:tenure=3:name=A%3A 5%25%2C B",
        ] {
            assert_eq!(plan(algorithm).spelling_of(&plan(algorithm).algorithm(algorithm).unwrap()), algorithm);
        }
    }
}
