//! A record of every generation while there are few, and of evenly spaced ones after that.

use serde::{Deserialize, Serialize};

/// One generation of a run with one objective.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub best: f64,
    pub mean: Option<f64>,
    pub lower_bound: Option<f64>,
}

/// Entries by generation, in bounded memory. The first and the latest are always there.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct History<T> {
    entries: Vec<(usize, T)>,
    most: usize,
    /// The least distance between two entries, the latest aside.
    stride: usize,
}

impl<T> History<T> {
    pub fn new(most: usize) -> Self {
        Self { entries: Vec::new(), most, stride: 1 }
    }

    pub fn entries(&self) -> &[(usize, T)] {
        &self.entries
    }

    pub fn push(&mut self, generation: usize, entry: T) {
        if matches!(self.entries[..], [.., (before, _), (latest, _)] if latest - before < self.stride) {
            self.entries.pop();
        }
        if self.entries.len() >= self.most {
            self.entries = std::mem::take(&mut self.entries).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
        self.entries.push((generation, entry));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_bounded_and_even() {
        let mut history = History::new(10);
        (0..=1000).for_each(|generation| history.push(generation, ()));
        let kept: Vec<usize> = history.entries().iter().map(|entry| entry.0).collect();
        assert_eq!(kept, [0, 128, 256, 384, 512, 640, 768, 896, 1000]);
    }
}
