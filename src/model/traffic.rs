//! Where the flows go in a network, under single or multiple allocation, and all that follows from it.

use super::{Allocation, Cluster, Cost, Instance, Model, Network, Objective, Ways, least_by};

/// The way from one node to another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Trip {
    /// The origin, the two hubs and the destination. Any of them may be the same.
    pub stops: [usize; 4],
    /// With each leg times its factor.
    pub length: f64,
}

/// The flow from one hub to another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Lane {
    pub from: usize,
    pub to: usize,
    pub flow: f64,
}

/// What one node does with one hub.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Use {
    pub hub: usize,
    pub sent: f64,
    pub received: f64,
    /// The last leg from the hub to the node. With many hubs, looking it up for each flow would take most of the time.
    distribution: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Traffic {
    pub model: Model,
    pub hubs: Vec<usize>,
    pub cost: Cost,
    pub longest: Trip,
    /// Those that carry anything, in the order of their ends.
    pub lanes: Vec<Lane>,
    /// For each node, the hubs through which it sends or receives anything, in rising order.
    pub uses: Vec<Vec<Use>>,
    /// For each node, the cost of carrying all that it sends.
    pub node_costs: Vec<Cost>,
}

impl Instance {
    /// What a unit of flow costs on each leg, from the origin through two hubs to the destination.
    #[inline]
    pub(crate) fn legs(&self, [from, first, second, to]: [usize; 4]) -> [f64; 3] {
        let factors = self.factors();
        let distance = self.distance();
        [
            factors.collection * distance[from][first],
            factors.transfer * distance[first][second],
            factors.distribution * distance[second][to],
        ]
    }

    #[inline]
    pub(crate) fn trip(&self, stops: [usize; 4]) -> Trip {
        let [collection, transfer, distribution] = self.legs(stops);
        Trip { stops, length: collection + transfer + distribution }
    }

    /// The trip that the flow between two nodes takes.
    pub(crate) fn trip_between(&self, network: &Network, allocation: Allocation, from: usize, to: usize) -> Trip {
        let own = self.trip([from, network.hub_of(from), network.hub_of(to), to]);
        let hubs = match allocation {
            Allocation::Single => return own,
            Allocation::Multiple => network.hubs(),
        };
        let others =
            hubs.iter().flat_map(|&first| hubs.iter().map(move |&second| self.trip([from, first, second, to])));
        least_by(std::iter::once(own).chain(others), |trip| trip.length).unwrap_or(own)
    }

    /// `Seattle → Denver → Miami`.
    pub(crate) fn describe_trip(&self, trip: Trip) -> String {
        let mut stops = trip.stops.to_vec();
        stops.dedup();
        stops.into_iter().map(|node| self.describe(node)).collect::<Vec<_>>().join(" → ")
    }

    /// What shipping every flow straight to its destination would cost, and how many pairs of nodes that would link.
    pub(crate) fn direct(&self) -> (f64, usize) {
        let flow = self.flow();
        let pairs = (0..self.size()).flat_map(|from| (0..from).map(move |to| (from, to)));
        let links = pairs.filter(|&(from, to)| flow[from][to] > 0.0 || flow[to][from] > 0.0).count();
        (super::dot(flow.values(), self.distance().values()), links)
    }

    /// Whether the node neither sends nor receives.
    pub(crate) fn is_idle(&self, node: usize) -> bool {
        self.outflow()[node] == 0.0 && self.inflow()[node] == 0.0
    }
}

/// The node's use of a hub, which is added to its list if need be.
#[inline]
fn use_of<'a>(uses: &'a mut Vec<Use>, instance: &Instance, node: usize, hub: usize) -> &'a mut Use {
    let place = uses.binary_search_by_key(&hub, |used| used.hub).unwrap_or_else(|place| {
        let distribution = instance.factors().distribution * instance.distance()[hub][node];
        uses.insert(place, Use { hub, sent: 0.0, received: 0.0, distribution });
        place
    });
    &mut uses[place]
}

impl Traffic {
    /// Under multiple allocation, only the network's hubs count.
    pub fn of(instance: &Instance, network: &Network, model: Model) -> Self {
        let hubs = network.hubs();
        match model.allocation {
            Allocation::Single => {
                let slot_of: Vec<usize> =
                    network.allocation().iter().map(|hub| hubs.partition_point(|other| other < hub)).collect();
                let slots_from = |origin: usize| slot_of.iter().map(|&second| [slot_of[origin], second]).collect();
                Self { cost: instance.cost(network), ..Self::along(instance, model, &hubs, slots_from) }
            }
            Allocation::Multiple => {
                let ways = Ways::new(instance, &hubs);
                let seconds = ways.second_slots();
                let slots_from = |origin: usize| {
                    let firsts = ways.first_slots(origin).into_iter().enumerate();
                    firsts.map(|(to, first)| [first, seconds[first][to]]).collect()
                };
                Self::along(instance, model, &hubs, slots_from)
            }
        }
    }

    /// `slots_from` gives the two hubs on the way from an origin to each node, by their places in `hubs`.
    fn along(instance: &Instance, model: Model, hubs: &[usize], slots_from: impl Fn(usize) -> Vec<[usize; 2]>) -> Self {
        let factors = instance.factors();
        let distance = instance.distance();
        let mut carried = vec![vec![0.0; hubs.len()]; hubs.len()];
        let mut uses = vec![Vec::new(); instance.size()];
        let mut node_costs = Vec::with_capacity(instance.size());
        let mut longest = Trip { stops: [0; 4], length: f64::NEG_INFINITY };
        for (from, flows) in instance.flow().rows().enumerate() {
            let first_legs: Vec<f64> = hubs.iter().map(|&hub| factors.collection * distance[from][hub]).collect();
            let mut sent = vec![0.0; hubs.len()];
            let mut cost = Cost::default();
            for (to, ([first, second], flow)) in slots_from(from).into_iter().zip(flows).enumerate() {
                let arrival = use_of(&mut uses[to], instance, to, hubs[second]);
                let collection = first_legs[first];
                let transfer = factors.transfer * distance[hubs[first]][hubs[second]];
                let distribution = arrival.distribution;
                cost.collection += flow * collection;
                cost.transfer += flow * transfer;
                cost.distribution += flow * distribution;
                carried[first][second] += flow;
                sent[first] += flow;
                arrival.received += flow;
                if collection + transfer + distribution > longest.length {
                    longest = instance.trip([from, hubs[first], hubs[second], to]);
                }
            }
            for (&hub, sent) in hubs.iter().zip(sent).filter(|&(_, sent)| sent > 0.0) {
                use_of(&mut uses[from], instance, from, hub).sent = sent;
            }
            node_costs.push(cost);
        }
        for uses in &mut uses {
            uses.retain(|used| used.sent > 0.0 || used.received > 0.0);
        }
        let total = |part: fn(&Cost) -> f64| node_costs.iter().map(part).sum();
        let cost = Cost {
            collection: total(|cost| cost.collection),
            transfer: total(|cost| cost.transfer),
            distribution: total(|cost| cost.distribution),
            hubs: hubs.iter().map(|&hub| instance.fixed_cost(hub)).sum(),
            ..Cost::default()
        };
        let mut lanes = Vec::new();
        for (&from, flows) in hubs.iter().zip(&carried) {
            for (&to, &flow) in hubs.iter().zip(flows) {
                if from != to && flow > 0.0 {
                    lanes.push(Lane { from, to, flow });
                }
            }
        }
        Self { model, hubs: hubs.to_vec(), cost, longest, lanes, uses, node_costs }
    }

    /// Each hub that the node uses, with its share of all that the node sends and receives. The greatest comes first.
    pub fn shares(&self, node: usize) -> Vec<(usize, f64)> {
        let amounts = self.uses[node].iter().map(|used| (used.hub, used.sent + used.received));
        let total: f64 = amounts.clone().map(|(_, amount)| amount).sum();
        let mut shares: Vec<(usize, f64)> = amounts.map(|(hub, amount)| (hub, amount / total)).collect();
        crate::order::sort_by_number(&mut shares, |&(_, share)| -share);
        shares
    }

    /// The node's hub or, under multiple allocation, the one that it uses most.
    pub fn main_hub(&self, network: &Network, node: usize) -> usize {
        if !self.model.allocation.assigns_spokes()
            && !network.is_hub(node)
            && let Some(&(most_used, _)) = self.shares(node).first()
        {
            return most_used;
        }
        network.hub_of(node)
    }

    /// Under multiple allocation a hub has the nodes that use it at all, and its load is what enters the network there.
    pub fn clusters(&self, instance: &Instance, network: &Network) -> Vec<Cluster> {
        match self.model.allocation {
            Allocation::Single => instance.clusters(network),
            Allocation::Multiple => {
                let alone = |&hub: &usize| Cluster { hub, nodes: 1, load: 0.0, capacity: f64::INFINITY };
                let mut clusters: Vec<Cluster> = self.hubs.iter().map(alone).collect();
                for (node, uses) in self.uses.iter().enumerate() {
                    for used in uses {
                        let cluster = &mut clusters[self.hubs.partition_point(|&hub| hub < used.hub)];
                        cluster.nodes += usize::from(node != used.hub);
                        cluster.load += used.sent;
                    }
                }
                clusters
            }
        }
    }

    /// The one trip that decides the objective, where there is one.
    pub fn critical_trip(&self) -> Option<Trip> {
        match self.model.objective {
            Objective::Cost => None,
            Objective::LongestTrip => Some(self.longest),
        }
    }

    /// An end of that trip which has no flow, and so decides the objective for nobody.
    pub fn idle_end(&self, instance: &Instance) -> Option<usize> {
        let [from, .., to] = self.critical_trip()?.stops;
        [from, to].into_iter().find(|&node| instance.is_idle(node))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{close, plain_figures, random_instance, random_network, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_agrees_with_trying_every_pair_of_hubs(seed: u64, size in 1..12usize, multiple: bool) {
            let mut random = Random::new(seed);
            let instance = random_instance(size, &mut random);
            let network = random_network(size, &mut random);
            let allocation = if multiple { Allocation::Multiple } else { Allocation::Single };
            let traffic = Traffic::of(&instance, &network, Model { allocation, ..Model::THESIS });
            let (cost, longest) = plain_figures(&instance, &network, allocation);
            prop_assert!(close(traffic.cost.total(), cost) && close(traffic.longest.length, longest));
            let [from, .., to] = traffic.longest.stops;
            prop_assert!(close(instance.trip_between(&network, allocation, from, to).length, longest));
            // What enters a hub leaves it.
            for &hub in &traffic.hubs {
                let lanes = |end: fn(&Lane) -> usize| -> f64 {
                    traffic.lanes.iter().filter(|lane| end(lane) == hub).map(|lane| lane.flow).sum()
                };
                let nodes = |amount: fn(&Use) -> f64| -> f64 {
                    traffic.uses.iter().flatten().filter(|used| used.hub == hub).map(amount).sum()
                };
                let entering = nodes(|used| used.sent) + lanes(|lane| lane.to);
                let leaving = nodes(|used| used.received) + lanes(|lane| lane.from);
                prop_assert!(close(entering, leaving));
            }
            if multiple {
                let ways = Ways::new(&instance, &traffic.hubs);
                prop_assert!(close(ways.carry(&mut vec![0.0; size * size]) + traffic.cost.hubs, cost));
                prop_assert!(close(ways.longest_up_to(f64::INFINITY).1, longest));
                prop_assert!(ways.longest_up_to(0.999 * longest).1 >= 0.999 * longest);
            }
        }
    }

    proptest! {
        #![proptest_config(seeded(30))]

        #[test]
        fn so_it_does_with_many_hubs_of_which_most_are_of_no_use_to_a_node(seed: u64, hubs in 8..36usize) {
            let mut random = Random::new(seed);
            let instance = random_instance(36, &mut random);
            let network = instance.network_around(&random.sample(&(0..36).collect::<Vec<_>>(), hubs));
            let traffic = Traffic::of(&instance, &network, Model { allocation: Allocation::Multiple, ..Model::THESIS });
            let (cost, longest) = plain_figures(&instance, &network, Allocation::Multiple);
            prop_assert!(close(traffic.cost.total(), cost) && close(traffic.longest.length, longest));
        }
    }

    #[test]
    fn flying_direct_on_cab_takes_300_links() {
        let (cost, links) = crate::named("cab25-a0.4-f100").unwrap().direct();
        assert_eq!((format!("{cost:.2}"), links), ("923.30".into(), 300));
    }
}
