//! The networks of a front, in little memory. Neighbours on a front share most of their allocation.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::Network;
use crate::pareto::Point;

/// For each point, the nodes whose hub differs from that in the point before, each followed by its hub. Before the
/// first point, every node has node 0 as its hub. Clones share their numbers.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct FrontNetworks(Arc<[Vec<u32>]>);

impl FrontNetworks {
    pub fn of(points: &[Point]) -> Self {
        let changes = |(place, point): (usize, &Point)| {
            let before = |node: usize| points[..place].last().map_or(0, |before| before.network.hub_of(node));
            let changed = point.network.allocation().iter().enumerate().filter(|&(node, &hub)| hub != before(node));
            changed.flat_map(|(node, &hub)| [node as u32, hub as u32]).collect()
        };
        Self(points.iter().enumerate().map(changes).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// It ends early where the stored numbers make no network of so many nodes.
    pub fn networks(&self, nodes: usize) -> impl Iterator<Item = Network> {
        let mut hub_of = vec![0; nodes];
        self.0.iter().map_while(move |changes| {
            for &[node, hub] in changes.as_chunks().0 {
                *hub_of.get_mut(node as usize)? = hub as usize;
            }
            Network::new(hub_of.clone()).ok()
        })
    }
}
