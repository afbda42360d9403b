//! Shortest paths over the links of a road network.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) struct Roads {
    /// For each node, where its links lead and how long they are.
    pub links: Vec<Vec<(usize, f64)>>,
    /// For each node, whether a path may lead through it.
    pub is_passable: Vec<bool>,
}

impl Roads {
    /// Dijkstra's method. The bits of numbers from 0 up are ordered as the numbers are.
    pub fn shortest_from(&self, start: usize) -> Vec<f64> {
        let mut lengths = vec![f64::INFINITY; self.links.len()];
        lengths[start] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((bits, node))) = queue.pop() {
            if bits != lengths[node].to_bits() || node != start && !self.is_passable[node] {
                continue;
            }
            for &(next, length) in &self.links[node] {
                if lengths[node] + length < lengths[next] {
                    lengths[next] = lengths[node] + length;
                    queue.push(Reverse((lengths[next].to_bits(), next)));
                }
            }
        }
        lengths
    }
}
