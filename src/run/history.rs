//! A record of every early generation, where most happens, and of ever fewer later ones.

use serde::{Deserialize, Serialize};

/// One generation of a run with one objective.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub best: f64,
    pub mean: Option<f64>,
    pub lower_bound: Option<f64>,
    pub evaluations: Option<usize>,
    /// The value of a baseline's current network.
    pub current: Option<f64>,
    /// That of annealing.
    pub temperature: Option<f64>,
}

/// The next generation worth keeping: each of the first 40, and then one in every twentieth of those gone by.
pub(crate) fn next_to_keep(generation: usize) -> usize {
    generation + (generation / 20).max(1)
}

/// Samples by generation, whose number grows as the logarithm of the run's length. The latest is always there.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct History(Vec<(usize, Sample)>);

impl History {
    pub fn entries(&self) -> &[(usize, Sample)] {
        &self.0
    }

    pub fn push(&mut self, generation: usize, sample: Sample) {
        // The latest sample gives way to the new one, unless it is worth keeping for good.
        if let [.., (kept, _), (latest, _)] = self.0[..]
            && latest < next_to_keep(kept)
        {
            self.0.pop();
        }
        self.0.push((generation, sample));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_every_early_generation_and_stays_small() {
        let mut history = History::default();
        (0..=1_000_000).for_each(|generation| history.push(generation, Sample::default()));
        let kept: Vec<usize> = history.entries().iter().map(|entry| entry.0).collect();
        assert!(kept[..=40].iter().copied().eq(0..=40));
        assert_eq!(kept.last(), Some(&1_000_000));
        assert!(kept.len() < 300);
    }
}
