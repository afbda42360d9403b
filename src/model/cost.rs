//! What a network costs, priced in full.

use serde::Serialize;

use super::{Instance, Network};
use crate::error::Result;

/// A cost in its parts. For a plan over periods, each part is a discounted sum.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize)]
#[non_exhaustive]
pub struct Cost {
    /// Carrying flow from its origin to the origin's hub.
    pub collection: f64,
    /// Carrying flow from hub to hub.
    pub transfer: f64,
    /// Carrying flow from the destination's hub to the destination.
    pub distribution: f64,
    /// The hubs' fixed costs.
    pub hubs: f64,
    /// In a plan, opening hubs that were closed before.
    #[serde(skip_serializing_if = "is_zero")]
    pub opening: f64,
    /// In a plan, closing hubs that were open before.
    #[serde(skip_serializing_if = "is_zero")]
    pub closing: f64,
}

fn is_zero(cost: &f64) -> bool {
    *cost == 0.0
}

impl Cost {
    /// The sum of the parts.
    pub fn total(&self) -> f64 {
        self.collection + self.transfer + self.distribution + self.hubs + self.opening + self.closing
    }

    pub(crate) fn named_parts(&self) -> [(&'static str, f64); 4] {
        [
            ("Collection", self.collection),
            ("Transfer", self.transfer),
            ("Distribution", self.distribution),
            ("Hubs", self.hubs),
        ]
    }
}

impl Instance {
    /// What the network costs, whether or not it keeps within capacity.
    ///
    /// # Errors
    /// Where the network has a different number of nodes.
    pub fn evaluate(&self, network: &Network) -> Result<Cost> {
        super::network::check_length(network.allocation().len(), self.size())?;
        Ok(self.cost(network))
    }

    pub(crate) fn cost(&self, network: &Network) -> Cost {
        let factors = self.factors();
        let distance = self.distance();
        let hub_of = network.allocation();
        let mut cost = Cost::default();
        for (node, &hub) in hub_of.iter().enumerate() {
            let from_hub = &distance[hub];
            let carried: f64 = self.flow()[node].iter().zip(hub_of).map(|(flow, &other)| flow * from_hub[other]).sum();
            cost.collection += factors.collection * self.outflow()[node] * distance[node][hub];
            cost.transfer += factors.transfer * carried;
            cost.distribution += factors.distribution * self.inflow()[node] * from_hub[node];
            if hub == node {
                cost.hubs += self.fixed_cost(hub);
            }
        }
        cost
    }

    /// The model's formula as it is written, route by route: the plain twin of every faster pricing.
    pub(crate) fn plain_cost(&self, network: &Network) -> f64 {
        let factors = self.factors();
        let distance = self.distance();
        let hub_of = network.allocation();
        let mut total = 0.0;
        for (from, &first) in hub_of.iter().enumerate() {
            for (to, &second) in hub_of.iter().enumerate() {
                total += self.flow()[from][to]
                    * (factors.collection * distance[from][first]
                        + factors.transfer * distance[first][second]
                        + factors.distribution * distance[second][to]);
            }
        }
        total + network.hubs().into_iter().map(|hub| self.fixed_cost(hub)).sum::<f64>()
    }

    /// `χ·O[node]·d[node][hub] + δ·D[node]·d[hub][node]`: the part of the cost that depends on one node's hub alone.
    #[inline(always)]
    pub(crate) fn access_cost(&self, node: usize, hub: usize) -> f64 {
        let factors = self.factors();
        let distance = self.distance();
        factors.collection * self.outflow()[node] * distance[node][hub]
            + factors.distribution * self.inflow()[node] * distance[hub][node]
    }
}
