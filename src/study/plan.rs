//! A study is instances × variants × seeds.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::formats::json;
use crate::ga::Crossover;
use crate::model::{Changes, Instance, Needs, Problem, Question, Terms};
use crate::run::{Method, Settings, Strategy};
use crate::text::{count, listed, quoted};

const FORMAT: &str = "hublab-study";
const VERSION: u32 = 1;
const MOST_RUNS: usize = 2_000_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct Plan {
    pub format: String,
    pub version: u32,
    pub instances: Vec<String>,
    /// A crossover, a method or a strategy, and then any settings: `resc:population=100:keep-lone-hubs`.
    pub variants: Vec<String>,
    pub runs: usize,
    pub stop_at_optimum: bool,
    /// What the variants share. The seeds count up from this one's.
    pub settings: Settings,
    pub changes: Changes,
    #[serde(skip_serializing_if = "Question::is_default")]
    pub question: Question,
    /// The user's own instances, by their names in `instances`, each as the text of an instance file.
    pub files: BTreeMap<String, String>,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            instances: Vec::new(),
            variants: Vec::new(),
            runs: 10,
            stop_at_optimum: false,
            settings: Settings::classic(),
            changes: Changes::default(),
            question: Question::default(),
            files: BTreeMap::new(),
        }
    }
}

/// One run of a study.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Job {
    /// Its place among the plan's jobs.
    pub index: usize,
    pub settings: Settings,
    pub two_objectives: bool,
    pub stop_at_optimum: bool,
}

/// What a job is of, each counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub instance: usize,
    pub variant: usize,
    pub run: usize,
}

impl Plan {
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        json::check_heading(file, text, FORMAT, VERSION)?;
        let plan: Self = serde_json::from_str(text).map_err(|error| json::misread(file, &error))?;
        plan.check().map_err(|error| error.in_file(file))?;
        Ok(plan)
    }

    pub fn write(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn check(&self) -> Result<()> {
        if self.instances.is_empty() {
            return Err(Error::invalid("a study needs at least one instance"));
        }
        self.check_draft()
    }

    /// The same for a plan in a form, whose instances may yet have to be picked. It will have one at least.
    pub fn check_draft(&self) -> Result<()> {
        check_listed_once("instance", &self.instances)?;
        if self.variants.is_empty() {
            return Err(Error::invalid("a study needs at least one variant"));
        }
        check_listed_once("variant", &self.variants)?;
        let runs = self.runs_on(self.instances.len().max(1));
        if !(1..=MOST_RUNS).contains(&runs) {
            return Err(Error::invalid(format!(
                "a study has 1 to {} runs in all, and this has {}",
                count(MOST_RUNS),
                count(runs)
            )));
        }
        for variant in &self.variants {
            self.settings_of(variant)?;
        }
        Ok(())
    }

    /// The number of runs in all.
    pub fn len(&self) -> usize {
        self.runs_on(self.instances.len())
    }

    fn runs_on(&self, instances: usize) -> usize {
        self.runs.saturating_mul(instances).saturating_mul(self.variants.len())
    }

    /// Whether a variant names a fitness strategy. `memetic` and `exact` then stand for strategies too.
    pub fn has_two_objectives(&self) -> bool {
        let is_strategy = |part: &str| match key_and_value(part) {
            Some((key, _)) => key == "strategy",
            None => Strategy::ALL.iter().any(|strategy| strategy.is_classic() && strategy.name() == part.trim()),
        };
        self.variants.iter().any(|variant| variant.to_lowercase().split(':').any(is_strategy))
    }

    pub fn settings_of(&self, variant: &str) -> Result<Settings> {
        let in_variant = |error: Error| Error::invalid(format!("variant {}: {error}", quoted(variant)));
        let mut settings = self.settings.clone();
        let search_key = if self.has_two_objectives() { "strategy" } else { "method" };
        for part in variant.to_lowercase().split(':') {
            apply_part(&mut settings, part.trim(), search_key).map_err(in_variant)?;
        }
        settings.check().map_err(in_variant)?;
        Ok(settings)
    }

    /// The problem that a variant solves on one of the plan's instances, and what its search asks of that.
    pub fn problem_of(&self, variant: &str, base: &Arc<Instance>) -> Result<(Problem, Needs)> {
        let settings = self.settings_of(variant)?;
        let needs = if self.has_two_objectives() { settings.strategy.needs() } else { settings.method.needs() };
        Ok((self.problem_with(&settings, base)?, needs))
    }

    /// The problem of a run with these settings, which may ask for a number of hubs.
    pub fn problem_with(&self, settings: &Settings, base: &Arc<Instance>) -> Result<Problem> {
        Problem::new(
            base.clone(),
            Terms { changes: self.changes.clone(), hubs: settings.hubs, question: self.question.clone() },
        )
    }

    /// Jobs go seed by seed, so that a study that is cut short has covered everything evenly.
    pub fn place(&self, index: usize) -> Place {
        let instances = self.instances.len();
        let variants = self.variants.len();
        Place { instance: index / variants % instances, variant: index % variants, run: index / variants / instances }
    }

    /// A job's place in a table of all runs by instance, variant and seed.
    pub fn row_of(&self, index: usize) -> usize {
        let Place { instance, variant, run } = self.place(index);
        (instance * self.variants.len() + variant) * self.runs + run
    }

    pub fn seed(&self, index: usize) -> u64 {
        self.settings.seed.wrapping_add(self.place(index).run as u64)
    }

    /// `Seeds 1 to 30`.
    pub fn seeds(&self) -> String {
        match self.runs {
            0 | 1 => format!("Seed {}", self.settings.seed),
            runs => format!("Seeds {} to {}", self.settings.seed, self.settings.seed.wrapping_add(runs as u64 - 1)),
        }
    }

    pub fn job(&self, index: usize) -> Result<Job> {
        let settings =
            Settings { seed: self.seed(index), ..self.settings_of(&self.variants[self.place(index).variant])? };
        Ok(Job { index, settings, two_objectives: self.has_two_objectives(), stop_at_optimum: self.stop_at_optimum })
    }
}

fn check_listed_once(what: &str, names: &[String]) -> Result<()> {
    for (place, name) in names.iter().enumerate() {
        if names[..place].contains(name) {
            return Err(Error::invalid(format!("the {what} {} is listed twice", quoted(name))));
        }
    }
    Ok(())
}

fn key_and_value(part: &str) -> Option<(&str, &str)> {
    part.split_once('=').map(|(key, value)| (key.trim(), value.trim()))
}

/// One part of a variant is `key=value`, a crossover, a value for `search_key`, or a switch to turn on.
fn apply_part(settings: &mut Settings, part: &str, search_key: &str) -> Result<()> {
    match key_and_value(part) {
        Some(("seed", _)) => return Err(Error::invalid("every variant gets the same seeds")),
        Some((key, value)) => return settings.set(key, value),
        None => {}
    }
    // An empty text would put a setting back to its default, and so pass for a crossover.
    if !part.is_empty() {
        if settings.set("crossover", part).is_ok() {
            settings.method = Method::Classic;
            return Ok(());
        }
        if settings.set(search_key, part).is_ok() || settings.set(part, "true").is_ok() {
            return Ok(());
        }
    }
    let crossovers = Crossover::ALL.iter().map(|crossover| crossover.name());
    let words = crossovers.chain(["classic"]).chain(Strategy::ALL.map(Strategy::name));
    Err(Error::invalid(format!("expected {}, perhaps with settings, as in resc:population=100", listed(words, "or"))))
}
