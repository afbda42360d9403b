//! A network as a map needs it.

use super::HubColours;
use crate::model::{Allocation, Instance, Network, Traffic};
use crate::order::sort_by_number;

const MOST_LINKS: usize = 300;
/// A hub that gets less than this share of a node's flow has no line from it.
const LEAST_SHARE: f64 = 0.02;

/// The flow between two hubs, in both directions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Link {
    pub ends: [usize; 2],
    /// Its share of all flow.
    pub share: f64,
}

/// A network, whole or half built, with all that takes long to work out about it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Design {
    /// Each node's hub, where it has one. Under multiple allocation, the one that it uses most.
    pub genes: Vec<Option<usize>>,
    pub colours: HubColours,
    /// The busiest, and the busiest of those first.
    pub(super) links: Vec<Link>,
    /// Under multiple allocation, each node's hubs with their shares of its flow, the greatest first. Else empty.
    pub shares: Vec<Vec<(usize, f64)>>,
    /// The stops of the longest trip, where that is the objective.
    pub(super) longest: Option<[usize; 4]>,
}

/// `carried[a][b]` is the flow from one of the hubs to another.
fn links(instance: &Instance, hubs: &[usize], carried: &[Vec<f64>]) -> Vec<Link> {
    let total = instance.total_flow();
    let pairs = (0..hubs.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let links = pairs.map(|(a, b)| Link { ends: [hubs[a], hubs[b]], share: (carried[a][b] + carried[b][a]) / total });
    let mut links: Vec<Link> = links.filter(|link| link.share > 0.0).collect();
    if links.len() > MOST_LINKS {
        links.select_nth_unstable_by(MOST_LINKS, |a, b| b.share.total_cmp(&a.share));
        links.truncate(MOST_LINKS);
    }
    sort_by_number(&mut links, |link| -link.share);
    links
}

impl Design {
    /// The hubs keep the colours that they had `before`.
    pub fn new(instance: &Instance, genes: Vec<Option<usize>>, before: &HubColours) -> Self {
        let hubs: Vec<usize> = (0..genes.len()).filter(|&node| genes[node] == Some(node)).collect();
        // A node's slot is its hub's place among the hubs. Nodes without a hub share one more, which gets no link.
        let spare_slot = hubs.len();
        let slot_of = |gene: &Option<usize>| gene.and_then(|hub| hubs.binary_search(&hub).ok()).unwrap_or(spare_slot);
        let slots: Vec<usize> = genes.iter().map(slot_of).collect();
        let mut carried = vec![vec![0.0; spare_slot + 1]; spare_slot + 1];
        for (row, &from) in instance.flow().rows().zip(&slots) {
            let carried_from = &mut carried[from];
            for (flow, &to) in row.iter().zip(&slots) {
                carried_from[to] += flow;
            }
        }
        Self { colours: before.after(&genes), genes, links: links(instance, &hubs, &carried), ..Self::default() }
    }

    pub fn of(instance: &Instance, network: &Network, before: &HubColours) -> Self {
        Self::new(instance, network.allocation().iter().copied().map(Some).collect(), before)
    }

    /// The same under any model. `traffic` is the network's.
    pub fn under(instance: &Instance, network: &Network, traffic: &Traffic, before: &HubColours) -> Self {
        let hubs = &traffic.hubs;
        let mut carried = vec![vec![0.0; hubs.len()]; hubs.len()];
        for lane in &traffic.lanes {
            let [from, to] = [lane.from, lane.to].map(|hub| hubs.partition_point(|&other| other < hub));
            carried[from][to] = lane.flow;
        }
        let nodes = 0..instance.size();
        let shares = match traffic.model.allocation {
            Allocation::Single => Vec::new(),
            Allocation::Multiple => nodes.clone().map(|node| traffic.shares(node)).collect(),
        };
        let genes: Vec<_> = nodes.map(|node| Some(traffic.main_hub(network, node))).collect();
        let longest = traffic.critical_trip().map(|trip| trip.stops);
        Self { colours: before.after(&genes), genes, links: links(instance, hubs, &carried), shares, longest }
    }

    /// With the colours that its hubs have in another design, to stand beside that.
    pub fn coloured_like(&self, other: &Self) -> Self {
        self.clone().with_colours(other.colours.after(&self.genes))
    }

    pub fn with_colours(self, colours: HubColours) -> Self {
        Self { colours, ..self }
    }

    pub fn hub_of(&self, node: usize) -> Option<usize> {
        self.genes.get(node).copied().flatten()
    }

    /// The hubs that a spoke has a line to, each with its share. A hub has none.
    pub(super) fn spokes_of(&self, node: usize) -> Vec<(usize, f64)> {
        let Some(own) = self.hub_of(node).filter(|&hub| hub != node) else { return Vec::new() };
        match self.shares.get(node).filter(|shares| !shares.is_empty()) {
            Some(shares) => shares.iter().copied().filter(|&(hub, share)| hub == own || share >= LEAST_SHARE).collect(),
            None => vec![(own, 1.0)],
        }
    }
}
