//! The range of a slider.

use crate::text::{percent, trimmed};

#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub least: f64,
    pub most: f64,
    pub step: f64,
    /// A value as people read it.
    pub shown: fn(f64) -> String,
}

impl Scale {
    pub const SHARE: Self = Self::of_shares(0.0, 1.0, 0.01);

    pub const fn new(least: f64, most: f64, step: f64) -> Self {
        Self { least, most, step, shown: trimmed }
    }

    /// Shares of 1, shown as percentages.
    pub const fn of_shares(least: f64, most: f64, step: f64) -> Self {
        Self { least, most, step, shown: |share| percent(share, 0) }
    }
}
