//! A stored study as the list of studies shows it, and the one study that the first release stored.

use serde::{Deserialize, Serialize};

use crate::catalog::Named;
use crate::state::OWN;
use crate::study::{Plan, Preset, Record};
use crate::text::{counted, listed, shortened};

/// A stored form, of the browser's storage version 2. The plan lies apart, since it may hold large instances.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Heading {
    pub title: String,
    /// The number of runs in all.
    pub runs: usize,
    /// Milliseconds since 1970; unknown for the first release's study.
    pub started: Option<f64>,
    /// Whether it was left running, so that it is to go on after a reload.
    pub is_running: bool,
}

impl Heading {
    pub fn title_of(plan: &Plan) -> String {
        if let Some(preset) = Preset::ALL.iter().find(|preset| (preset.plan)() == *plan) {
            return preset.title.into();
        }
        let briefly = |names: &[String], most: usize, noun: &str| {
            if names.len() > most { counted(names.len(), noun) } else { shortened(&listed(names, "and"), 60) }
        };
        let mut algorithms: Vec<String> =
            plan.listed().iter().map(|algorithm| plan.name_of(algorithm).short()).collect();
        algorithms.extend(plan.imports.iter().flat_map(|import| import.algorithms()).cloned());
        let varied: String = plan.vary.iter().map(|varied| format!(", by {}", varied.title())).collect();
        let instances: Vec<String> =
            plan.instances.iter().map(|name| name.strip_prefix(OWN).unwrap_or(name).into()).collect();
        format!("{} on {}{varied}", briefly(&algorithms, 4, "algorithm"), briefly(&instances, 2, "instance"))
    }
}

/// The records among what storage version 1 kept of its study. Two tabs could write different studies into it, so a
/// record that has another number of nodes than its instance is left out, and its run is done again.
pub(crate) fn records_of_first_release<'a>(plan: &Plan, texts: impl IntoIterator<Item = &'a String>) -> Vec<Record> {
    let belongs = |record: &Record| {
        let name = &plan.instances[plan.place(record.job).instance];
        record.job < plan.len() && Named::parse(name).ok().is_none_or(|named| named.size() == record.nodes)
    };
    texts.into_iter().filter_map(|text| serde_json::from_str(text).ok()).filter(belongs).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_releases_study_keeps_its_own_runs_and_loses_another_tabs() {
        let plan = Plan::read("plan", include_str!("../../../tests/fixtures/study-v1/plan.json")).unwrap();
        let journal = include_str!("../../../tests/fixtures/study-v1/journal/1-of-1.jsonl");
        let mut texts: Vec<String> = journal.trim().lines().map(String::from).collect();
        texts.extend([plan.write(), "running".into()]);
        assert_eq!(records_of_first_release(&plan, &texts).len(), 4);
        texts[0] = texts[0].replace("\"nodes\":10", "\"nodes\":50");
        assert_eq!(records_of_first_release(&plan, &texts).len(), 3);
        assert_eq!(Heading::title_of(&plan), "BCRC and RESC, population 20 on cab10-a0.4-f100");
    }
}
