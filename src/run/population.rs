//! A population at a glance: how varied it is, and where its networks have their hubs and spokes.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::model::{Allocation, Network};
use crate::order::sort_by_number;

/// The rarest spokes beyond this many are left out. They would be too faint to see, and slow to draw.
const MOST_SPOKES: usize = 600;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diversity {
    pub size: usize,
    /// How many different networks it has.
    pub networks: usize,
    /// How many are copies of the commonest one, itself included.
    pub most_copies: usize,
}

/// One of a population's different networks.
#[derive(Clone, Copy)]
pub(super) struct Copies {
    /// The place in the population where it first occurs.
    pub first: usize,
    pub count: usize,
}

/// Each different network, in the order in which they first occur.
pub(super) fn copies<'a>(networks: impl Iterator<Item = &'a Network>) -> Vec<Copies> {
    copies_among(networks.map(Network::allocation))
}

fn copies_among<T: Ord>(members: impl Iterator<Item = T>) -> Vec<Copies> {
    let mut found: BTreeMap<T, Copies> = BTreeMap::new();
    for (place, member) in members.enumerate() {
        found.entry(member).or_insert(Copies { first: place, count: 0 }).count += 1;
    }
    let mut copies: Vec<Copies> = found.into_values().collect();
    sort_by_number(&mut copies, |copies| copies.first as f64);
    copies
}

impl Diversity {
    pub(super) fn of(copies: &[Copies]) -> Self {
        let counts = || copies.iter().map(|copies| copies.count);
        Self { size: counts().sum(), networks: copies.len(), most_copies: counts().max().unwrap_or(0) }
    }

    /// Whether more than half of the population are copies of one network.
    pub fn has_collapsed(self) -> bool {
        self.most_copies > 1 && 2 * self.most_copies > self.size
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PopulationSummary {
    pub diversity: Diversity,
    /// How many different sets of hubs it has.
    pub hub_sets: usize,
    /// For each node, the share of the networks that have a hub there.
    pub hub_shares: Vec<f64>,
    /// A node, a hub, and the share of the networks that send the one to the other. The commonest come first.
    /// Empty under multiple allocation, where a network is no more than its hubs.
    pub spokes: Vec<(usize, usize, f64)>,
}

impl PopulationSummary {
    /// What a population of plans has in one period of so many nodes. One of networks stays as it is.
    pub fn in_period(&self, period: usize, size: usize) -> Self {
        let nodes = period * size..(period + 1) * size;
        let spokes = self.spokes.iter().filter(|(node, ..)| nodes.contains(node));
        Self {
            spokes: spokes
                .map(|&(node, hub, share)| (node - nodes.start, hub.saturating_sub(nodes.start), share))
                .collect(),
            hub_shares: self.hub_shares.get(nodes).unwrap_or_default().to_vec(),
            ..*self
        }
    }

    /// `None` for an empty population.
    pub(super) fn of(networks: &[&Network], allocation: Allocation) -> Option<Self> {
        let nodes = networks.first()?.allocation().len();
        let copies = match allocation {
            Allocation::Single => copies(networks.iter().copied()),
            Allocation::Multiple => copies_among(networks.iter().map(|network| network.hubs())),
        };
        let share = |count: usize| count as f64 / networks.len() as f64;
        let mut hub_shares = Vec::with_capacity(nodes);
        let mut spokes = Vec::new();
        // How many networks send the node in hand to each hub. Taking the counts out leaves all at 0 for the next.
        let mut sent_to = vec![0; nodes];
        for node in 0..nodes {
            for &Copies { first, count } in &copies {
                sent_to[networks[first].hub_of(node)] += count;
            }
            hub_shares.push(share(std::mem::take(&mut sent_to[node])));
            for &Copies { first, .. } in &copies {
                let hub = networks[first].hub_of(node);
                let count = std::mem::take(&mut sent_to[hub]);
                if count > 0 && allocation.assigns_spokes() {
                    spokes.push((node, hub, count));
                }
            }
        }
        // Among equally rare spokes a scrambled order chooses, so that no part of the map is favoured.
        let scrambled = |node: usize, hub: usize| ((node * 7919 + hub * 104_729) % 1009) as f64 / 1009.0;
        sort_by_number(&mut spokes, |&(node, hub, count)| scrambled(node, hub) - count as f64);
        spokes.truncate(MOST_SPOKES);
        let hub_sets: HashSet<Vec<usize>> = copies.iter().map(|copies| networks[copies.first].hubs()).collect();
        Some(Self {
            diversity: Diversity::of(&copies),
            hub_sets: hub_sets.len(),
            hub_shares,
            spokes: spokes.into_iter().map(|(node, hub, count)| (node, hub, share(count))).collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_counts_copies_hubs_and_spokes() {
        let networks = [[0, 0, 2], [0, 2, 2], [0, 0, 2], [1, 1, 1]].map(|genes| Network::built(genes.to_vec()));
        let population = PopulationSummary::of(&networks.each_ref(), Allocation::Single).unwrap();
        assert_eq!(population.diversity, Diversity { size: 4, networks: 3, most_copies: 2 });
        assert_eq!((population.hub_sets, population.hub_shares), (2, vec![0.75, 0.25, 0.75]));
        assert_eq!((population.spokes[0], population.spokes.len()), ((1, 0, 0.5), 4));

        let by_hubs = PopulationSummary::of(&networks.each_ref(), Allocation::Multiple).unwrap();
        assert_eq!(by_hubs.diversity, Diversity { size: 4, networks: 2, most_copies: 3 });
        assert_eq!((by_hubs.hub_shares, by_hubs.spokes), (vec![0.75, 0.25, 0.75], Vec::new()));
    }
}
