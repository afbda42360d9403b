//! What the Trade-offs view decides.

pub(crate) mod axes;
pub(crate) mod collapse;
pub(crate) mod figures;
pub(crate) mod many_runs;

use crate::model::Criterion;
use crate::run::{Settings, Strategy};
use crate::text::listed;

/// The chosen strategies in a sentence: by name while that is short.
pub(crate) fn strategies_phrase(strategies: &[Strategy]) -> String {
    match strategies.len() {
        ..=2 => listed(strategies.iter().map(|strategy| strategy.title()), "and"),
        count if strategies.iter().all(|strategy| strategy.is_classic()) => format!("{count} fitness strategies"),
        count => format!("{count} strategies"),
    }
}

/// Those of the chosen strategies that can set this objective against cost, or else NSGA-II.
pub(crate) fn able_strategies(chosen: &[Strategy], second: Criterion) -> Vec<Strategy> {
    let able: Vec<Strategy> = chosen.iter().copied().filter(|strategy| strategy.takes(second)).collect();
    if able.is_empty() { vec![Strategy::Nsga2] } else { able }
}

/// The settings without the published weighted sum, where the objective is not the time that its formula is for.
pub(crate) fn settings_against(settings: &Settings, second: Criterion) -> Settings {
    Settings { as_published: settings.as_published && second == Criterion::Time, ..settings.clone() }
}
