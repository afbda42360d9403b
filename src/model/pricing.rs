//! Prices a child from its parent, in O(n) for each gene that differs.

use super::{Instance, Matrix, Network, sum};

/// A child that costs less than this share of its parent is priced in full. Its cost would otherwise be the difference
/// of two large numbers, with few digits left.
const FAR_CHEAPER: f64 = 1e-3;

/// Flow seen from one of its ends, with the distances in that direction.
pub(crate) struct Direction {
    pub flow: Matrix,
    pub distance: Matrix,
}

/// The transfer cost laid out by node: row `i` of every direction together holds all flow to and from node `i`.
pub(crate) struct Pricer {
    instance: Instance,
    /// Outward and inward; or, where distances are symmetric, the two as one.
    directions: Vec<Direction>,
}

impl Pricer {
    pub fn new(instance: &Instance) -> Self {
        let flow = instance.flow();
        let distance = instance.distance();
        let directions = if distance.is_symmetric() {
            let both_ways = Matrix::from_fn(instance.size(), |from, to| flow[from][to] + flow[to][from]);
            vec![Direction { flow: both_ways, distance: distance.clone() }]
        } else {
            vec![
                Direction { flow: flow.clone(), distance: distance.clone() },
                Direction { flow: flow.transposed(), distance: distance.transposed() },
            ]
        };
        Self { instance: instance.clone(), directions }
    }

    pub fn directions(&self) -> &[Direction] {
        &self.directions
    }

    /// The cost of `child`, given that of `parent`.
    pub fn reprice(&self, parent: &Network, parent_cost: f64, child: &Network) -> f64 {
        let before = parent.allocation();
        let after = child.allocation();
        if before == after {
            return parent_cost;
        }
        let mut moved = parent.differences(child);
        let own_cost = |node: usize, hub: usize| {
            self.instance.access_cost(node, hub) + if node == hub { self.instance.fixed_cost(hub) } else { 0.0 }
        };
        let own: f64 = moved.iter().map(|&node| own_cost(node, after[node]) - own_cost(node, before[node])).sum();
        sort_by_move(&mut moved, before, after);
        let cost = parent_cost + own + self.instance.factors().transfer * self.transfer_change(before, after, &moved);
        if cost < FAR_CHEAPER * parent_cost { self.instance.cost(child).total() } else { cost }
    }

    /// Nodes that make the same move are priced together: their flows add up over contiguous rows, in SIMD, and only
    /// the sum is walked node by node.
    fn transfer_change(&self, before: &[usize], after: &[usize], moved: &[usize]) -> f64 {
        let mut change = 0.0;
        let mut flows = Vec::with_capacity(before.len());
        for group in moved.chunk_by(|&a, &b| before[a] == before[b] && after[a] == after[b]) {
            for Direction { flow, distance } in &self.directions {
                flow.sum_rows(group, &mut flows);
                // A flow between two moved nodes is met from both ends.
                moved.iter().for_each(|&node| flows[node] *= 0.5);
                let old = &distance[before[group[0]]];
                let new = &distance[after[group[0]]];
                for (flow, (&was, &is)) in flows.iter_mut().zip(before.iter().zip(after)) {
                    *flow *= new[is] - old[was];
                }
                change += sum(&flows);
            }
        }
        change
    }
}

/// Sorts nodes by their old hub, then by their new hub, then by their own number.
///
/// Sorting plain integers is much quicker than sorting by a key, so the three are packed into one, in 16 bits each.
#[inline]
fn sort_by_move(nodes: &mut [usize], before: &[usize], after: &[usize]) {
    let packed = |&node: &usize| (before[node] as u64) << 32 | (after[node] as u64) << 16 | node as u64;
    let mut keys: Vec<u64> = nodes.iter().map(packed).collect();
    keys.sort_unstable();
    for (node, key) in nodes.iter_mut().zip(keys) {
        *node = usize::from(key as u16);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{close, random_instance, random_network, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_pricing_agrees_with_the_double_loop(seed: u64, size in 1..25usize) {
            let mut random = Random::new(seed);
            let instance = random_instance(size, &mut random);
            let [parent, child] = [(); 2].map(|()| random_network(size, &mut random));
            let expected = instance.plain_cost(&child);
            prop_assert!(close(instance.cost(&child).total(), expected));
            prop_assert!(close(Pricer::new(&instance).reprice(&parent, instance.plain_cost(&parent), &child), expected));
        }
    }
}
