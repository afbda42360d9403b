//! How far the hubs reach: the longest spoke and the longest trip of a network, and the rule that limits its spokes.

use super::{Instance, Network, TOLERANCE, least_by};
use crate::text::trimmed;

/// The link between a node and its hub.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spoke {
    pub node: usize,
    pub hub: usize,
    pub length: f64,
}

impl Instance {
    /// The longer of the two directions, without any factor. A hub is at no distance from itself.
    #[inline]
    pub(crate) fn spoke_length(&self, node: usize, hub: usize) -> f64 {
        let distance = self.distance();
        if node == hub { 0.0 } else { distance[node][hub].max(distance[hub][node]) }
    }

    /// `None` where every node is a hub.
    pub(crate) fn longest_spoke(&self, network: &Network) -> Option<Spoke> {
        let links = network.allocation().iter().copied().enumerate().filter(|(node, hub)| node != hub);
        let spokes = links.map(|(node, hub)| Spoke { node, hub, length: self.spoke_length(node, hub) });
        least_by(spokes, |spoke| -spoke.length)
    }

    /// 0 where every node is a hub.
    pub(crate) fn length_of_longest_spoke(&self, network: &Network) -> f64 {
        self.longest_spoke(network).map_or(0.0, |spoke| spoke.length)
    }

    /// Under single allocation, the longest trip from one cluster to another starts with the longest leg into the first hub
    /// and ends with the longest leg out of the second. These radii give it in O(n + p²) for p hubs.
    pub(crate) fn longest_trip_by_radii(&self, network: &Network) -> f64 {
        let factors = self.factors();
        let distance = self.distance();
        let mut inward = vec![0.0; self.size()];
        let mut outward = vec![0.0; self.size()];
        for (node, &hub) in network.allocation().iter().enumerate() {
            inward[hub] = f64::max(inward[hub], factors.collection * distance[node][hub]);
            outward[hub] = f64::max(outward[hub], factors.distribution * distance[hub][node]);
        }
        let hubs = network.hubs();
        let mut longest: f64 = 0.0;
        for &first in &hubs {
            for &second in &hubs {
                longest = longest.max(inward[first] + factors.transfer * distance[first][second] + outward[second]);
            }
        }
        longest
    }

    /// `Seattle to Los Angeles`.
    pub(crate) fn describe_spoke(&self, spoke: Spoke) -> String {
        format!("{} to {}", self.describe(spoke.node), self.describe(spoke.hub))
    }
}

/// How far a node may be from its hub. By default there is no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Reach(pub Option<f64>);

impl Reach {
    pub fn is_limited(self) -> bool {
        self.0.is_some()
    }

    /// Whether the hub may serve the node. A distance that exceeds the limit only by rounding is allowed.
    #[inline]
    pub fn allows(self, instance: &Instance, node: usize, hub: usize) -> bool {
        self.0.is_none_or(|limit| instance.spoke_length(node, hub) <= limit * (1.0 + TOLERANCE))
    }

    /// The network's longest spoke, where that is too long.
    pub fn broken_by(self, instance: &Instance, network: &Network) -> Option<Spoke> {
        self.0?;
        instance.longest_spoke(network).filter(|spoke| !self.allows(instance, spoke.node, spoke.hub))
    }

    /// The widest reach that rules out a spoke of this length. `None` where the length is 0.
    pub fn just_under(length: f64) -> Option<Self> {
        (length > 0.0).then_some(Self(Some(length * (1.0 - 2.0 * TOLERANCE))))
    }

    /// The limit as a number in a sentence.
    pub fn in_words(self) -> String {
        self.0.map(trimmed).unwrap_or_default()
    }
}
