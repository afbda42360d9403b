//! A variant's names for people, and its spelling from settings.

use super::Plan;
use crate::ga::Crossover;
use crate::run::{Method, Settings, keys};
use crate::text::counted;

/// What a variant is called.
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

impl Plan {
    /// The settings in which a variant differs from the plan's own, besides the choice of its search.
    fn own_settings(&self, settings: &Settings) -> Vec<(String, String)> {
        let mut changed = keys::changed(settings, &self.settings);
        changed.retain(|(key, _)| !["method", "strategy", "crossover"].contains(&key.as_str()));
        changed
    }

    pub fn name_of(&self, variant: &str) -> Name {
        let Ok(settings) = self.settings_of(variant) else { return Name { search: variant.into(), ..Name::default() } };
        let mut own: Vec<String> = self.own_settings(&settings).into_iter().map(in_words).collect();
        let crossover = settings.crossover;
        let (search, abbreviation) = if self.has_two_objectives() {
            own.extend((crossover != self.settings.crossover).then(|| crossover.abbreviation()));
            (settings.strategy.title(), None)
        } else if settings.method == Method::Classic {
            (crossover.title(), Some(crossover.abbreviation()))
        } else {
            (settings.method.title(), None)
        };
        Name { search: search.into(), abbreviation, settings: own }
    }

    /// Its changes to every instance, any number of hubs and its question: `fixed cost 0`.
    pub fn terms_in_words(&self) -> Vec<String> {
        let changes = keys::changed(&self.changes, &Default::default());
        let hubs = self.settings.hubs.map(|hubs| counted(hubs, "hub"));
        changes.into_iter().map(in_words).chain(hubs).chain(self.question.in_words()).collect()
    }

    /// The settings that its variants share, where they are not the defaults.
    pub fn settings_in_words(&self) -> Vec<String> {
        let usual = Settings { seed: self.settings.seed, hubs: self.settings.hubs, ..Settings::classic() };
        keys::changed(&self.settings, &usual).into_iter().map(in_words).collect()
    }

    /// The variant with one objective that has these settings.
    pub fn spelling_of(&self, settings: &Settings) -> String {
        let search = match settings.method {
            Method::Classic => Crossover::name(settings.crossover).into(),
            _ => keys::get(settings, "method").unwrap_or_default(),
        };
        let own = self.own_settings(settings).into_iter().map(|(key, value)| format!(":{key}={value}"));
        std::iter::once(search).chain(own).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(variant: &str) -> Plan {
        Plan { variants: vec![variant.into()], ..Plan::default() }
    }

    #[test]
    fn plain_words_come_first() {
        let full = |variant: &str| plan(variant).name_of(variant).full();
        assert_eq!(
            full("mcec:population=50:keep-lone-hubs"),
            "Multi-cluster exchange (MCEC), population 50, keep lone hubs"
        );
        assert_eq!(full("memetic"), "Memetic GA");
        assert_eq!(full("sum-of-ranks:dcec"), "Sum of ranks, DCEC");
    }

    #[test]
    fn a_variant_is_spelled_back_from_its_settings() {
        for variant in ["resc", "mcec:population=50:mutation-rate=0.35", "exact:time-limit=2"] {
            assert_eq!(plan(variant).spelling_of(&plan(variant).settings_of(variant).unwrap()), variant);
        }
    }
}
