//! What the Trade-offs view decides.

pub(crate) mod axes;
pub(crate) mod collapse;
pub(crate) mod figures;
pub(crate) mod many_runs;

use crate::run::Strategy;
use crate::text::listed;

/// The chosen strategies in a sentence: by name while that is short.
pub(crate) fn strategies_phrase(strategies: &[Strategy]) -> String {
    match strategies.len() {
        ..=2 => listed(strategies.iter().map(|strategy| strategy.title()), "and"),
        count if strategies.iter().all(|strategy| strategy.is_classic()) => format!("{count} fitness strategies"),
        count => format!("{count} strategies"),
    }
}
