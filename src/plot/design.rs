//! A network as a map needs it.

use super::HubColours;
use crate::model::{Instance, Network};

const MOST_LINKS: usize = 300;

/// A network, whole or half built, with all that takes long to work out about it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Design {
    /// Each node's hub, where it has one.
    pub genes: Vec<Option<usize>>,
    pub colours: HubColours,
    /// The ends of the busiest links between hubs, and their share of the busiest one's flow.
    pub(super) links: Vec<(usize, usize, f64)>,
}

impl Design {
    /// The hubs keep the colours that they had `before`.
    pub fn new(instance: &Instance, genes: Vec<Option<usize>>, before: &HubColours) -> Self {
        let hubs: Vec<usize> = (0..genes.len()).filter(|&node| genes[node] == Some(node)).collect();
        let slots: Vec<usize> =
            genes.iter().map(|gene| gene.and_then(|hub| hubs.binary_search(&hub).ok()).unwrap_or(hubs.len())).collect();
        let mut carried = vec![vec![0.0; hubs.len() + 1]; hubs.len() + 1];
        for (row, &from) in instance.flow().rows().zip(&slots) {
            let carried = &mut carried[from];
            row.iter().zip(&slots).for_each(|(flow, &to)| carried[to] += flow);
        }
        let pairs = (0..hubs.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
        let mut links: Vec<_> =
            pairs.map(|(a, b)| (hubs[a], hubs[b], carried[a][b] + carried[b][a])).filter(|link| link.2 > 0.0).collect();
        if links.len() > MOST_LINKS {
            links.select_nth_unstable_by(MOST_LINKS, |a, b| b.2.total_cmp(&a.2));
            links.truncate(MOST_LINKS);
        }
        let most = links.iter().map(|link| link.2).fold(0.0, f64::max);
        links.iter_mut().for_each(|link| link.2 /= most);
        Self { colours: before.after(&genes), genes, links }
    }

    pub fn of(instance: &Instance, network: &Network, before: &HubColours) -> Self {
        Self::new(instance, network.allocation().iter().copied().map(Some).collect(), before)
    }

    pub fn hub_of(&self, node: usize) -> Option<usize> {
        self.genes.get(node).copied().flatten()
    }
}
