//! Start-up times, as a rule or as a list.

use serde::{Deserialize, Serialize};

/// The time that a hub takes to start up, in seconds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Startup {
    /// `c` in `c·√capacity`, a rule reconstructed from published trade-offs (see docs/method.md).
    Factor(f64),
    /// One time for each node.
    Listed(Vec<f64>),
}

impl Default for Startup {
    fn default() -> Self {
        Self::Factor(13.0)
    }
}

impl Startup {
    /// The factor that fits the published trade-offs of a benchmark.
    pub fn of_benchmark(name: &str) -> Self {
        if matches!(name, "ap10LT" | "ap10TT") { Self::Factor(1.3) } else { Self::default() }
    }

    pub fn factor(&self) -> Option<f64> {
        if let Self::Factor(factor) = self { Some(*factor) } else { None }
    }

    pub fn listed(&self) -> Option<&[f64]> {
        if let Self::Listed(times) = self { Some(times) } else { None }
    }
}
