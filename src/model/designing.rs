//! What a person can do to a network by hand. The network stays whole, but may be overloaded.

use super::{Instance, Network, least_by};

impl Instance {
    pub(crate) fn nearest_hub(&self, node: usize, hubs: &[usize]) -> Option<usize> {
        least_by(hubs.iter().copied(), |hub| self.distance()[node][hub])
    }

    /// Each node at the nearest of some hubs. It stands for those hubs where the allocation is multiple.
    pub(crate) fn network_around(&self, hubs: &[usize]) -> Network {
        let mut hub_of: Vec<usize> =
            (0..self.size()).map(|node| self.nearest_hub(node, hubs).unwrap_or(node)).collect();
        for &hub in hubs {
            hub_of[hub] = hub;
        }
        Network::built(hub_of)
    }

    /// Every way to send the other nodes to these hubs. There are hubs to the power of spokes.
    pub(crate) fn allocations_to(&self, hubs: &[usize]) -> impl Iterator<Item = Network> {
        // A network's number, written in base `hubs.len()`, has one digit for each spoke.
        let network = move |mut digits: usize| {
            let mut next_hub = || {
                let hub = hubs[digits % hubs.len()];
                digits /= hubs.len();
                hub
            };
            Network::built((0..self.size()).map(|node| if hubs.contains(&node) { node } else { next_hub() }).collect())
        };
        (0..hubs.len().pow((self.size() - hubs.len()) as u32)).map(network)
    }

    /// A spoke without flow costs nothing anywhere, so a search may leave it at any hub. This sends it to the nearest,
    /// where that is within reach.
    pub(crate) fn with_idle_spokes_nearby(&self, network: &Network, reach: super::Reach) -> Network {
        let hubs = network.hubs();
        let mut hub_of = network.allocation().to_vec();
        for node in (0..self.size()).filter(|&node| self.is_idle(node) && !network.is_hub(node)) {
            let nearest = self.nearest_hub(node, &hubs).filter(|&hub| reach.allows(self, node, hub));
            hub_of[node] = nearest.unwrap_or(hub_of[node]);
        }
        Network::built(hub_of)
    }

    /// A spoke opens and draws the spokes that are nearer to it. A hub closes, unless it is the last.
    pub(crate) fn with_hub_toggled(&self, network: &Network, node: usize) -> Network {
        if network.is_hub(node) { self.with_hub_closed(network, node) } else { self.with_hub_opened(network, node) }
    }

    fn with_hub_closed(&self, network: &Network, closed: usize) -> Network {
        let others: Vec<usize> = network.hubs().into_iter().filter(|&hub| hub != closed).collect();
        let mut hub_of = network.allocation().to_vec();
        for (node, hub) in hub_of.iter_mut().enumerate() {
            if *hub == closed {
                *hub = self.nearest_hub(node, &others).unwrap_or(closed);
            }
        }
        Network::built(hub_of)
    }

    fn with_hub_opened(&self, network: &Network, opened: usize) -> Network {
        let mut hub_of = network.allocation().to_vec();
        for (node, hub) in hub_of.iter_mut().enumerate() {
            let is_nearer = self.distance()[node][opened] < self.distance()[node][*hub];
            if is_nearer && !network.is_hub(node) {
                *hub = opened;
            }
        }
        hub_of[opened] = opened;
        Network::built(hub_of)
    }
}

impl Network {
    /// A spoke joins the cluster of another node. A hub stays as it is.
    pub(crate) fn with_spoke_sent(&self, spoke: usize, to: usize) -> Self {
        let mut hub_of = self.allocation().to_vec();
        if !self.is_hub(spoke) {
            hub_of[spoke] = self.hub_of(to);
        }
        Self::built(hub_of)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chicago_draws_the_cities_nearer_to_it_and_gives_them_back() {
        let instance = crate::named("cab5-a1-f1").unwrap();
        let atlanta = Network::built(vec![0; 5]);
        let both = instance.with_hub_toggled(&atlanta, 3);
        assert_eq!(both.to_string(), "1 1 4 4 4");
        assert_eq!(both.with_spoke_sent(1, 4).with_spoke_sent(0, 3).to_string(), "1 4 4 4 4");
        assert_eq!(instance.with_hub_toggled(&instance.with_hub_toggled(&both, 3), 0), atlanta);
    }
}
