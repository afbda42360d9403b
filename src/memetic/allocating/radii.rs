//! Allocations in which every trip is shorter than a limit.
//!
//! The longest trip depends only on two radii of each hub: its longest way in, and its longest way out. So a node that
//! lies within both radii of some hub needs no thought, and a depth-first search decides only on the few others.
//!
//! Giving each hub a radius is a known way to formulate the p-hub center problem. Hublab uses two, because the two
//! directions may differ, and the search is its own.

use crate::model::{Instance, Network, Reach, fits, least_by};
use crate::order::sort_by_number;

const UNPLACED: usize = usize::MAX;

/// The radii of some hubs, which are known by their slot. Each way is multiplied by its factor.
#[derive(Clone)]
pub(crate) struct Radii {
    inward: Vec<f64>,
    outward: Vec<f64>,
    /// The longest way from the hub on to any node, and from any node to the hub, through the other hubs.
    after: Vec<f64>,
    before: Vec<f64>,
}

/// The ways between some hubs and all nodes, each multiplied by its factor.
pub(crate) struct Hubs {
    pub nodes: Vec<usize>,
    /// A row for each node: its way in to each hub, and its way out from there. Both are infinite out of reach.
    legs: Vec<[f64; 2]>,
    /// A row for each hub.
    transfers: Vec<f64>,
    capacities: Vec<f64>,
}

impl Hubs {
    pub fn new(instance: &Instance, reach: Reach, nodes: &[usize]) -> Self {
        let factors = instance.factors();
        let distance = instance.distance();
        let mut legs = Vec::with_capacity(instance.size() * nodes.len());
        let outward: Vec<&[f64]> = nodes.iter().map(|&hub| &distance[hub]).collect();
        for (node, inward) in distance.rows().enumerate() {
            let ways = nodes.iter().zip(&outward).map(|(&hub, outward)| (inward[hub], outward[node]));
            legs.extend(ways.map(|(inward, outward)| [factors.collection * inward, factors.distribution * outward]));
        }
        for (place, legs) in legs.iter_mut().enumerate().filter(|_| reach.is_limited()) {
            if !reach.allows(instance, place / nodes.len(), nodes[place % nodes.len()]) {
                *legs = [f64::INFINITY; 2];
            }
        }
        let from_hub = |from: usize| nodes.iter().map(move |&to| factors.transfer * distance[from][to]);
        Self {
            nodes: nodes.to_vec(),
            legs,
            transfers: nodes.iter().flat_map(|&from| from_hub(from)).collect(),
            capacities: nodes.iter().map(|&hub| instance.capacity(hub)).collect(),
        }
    }

    #[inline]
    fn legs(&self, node: usize, slot: usize) -> [f64; 2] {
        self.legs[node * self.nodes.len() + slot]
    }

    #[inline]
    fn transfer(&self, from: usize, to: usize) -> f64 {
        self.transfers[from * self.nodes.len() + to]
    }
}

impl Radii {
    /// With each hub serving only itself.
    pub fn new(hubs: &Hubs) -> Self {
        let none = vec![f64::NEG_INFINITY; hubs.nodes.len()];
        let mut radii = Self { inward: none.clone(), outward: none.clone(), after: none.clone(), before: none };
        for (slot, &hub) in hubs.nodes.iter().enumerate() {
            radii.add(hubs, hub, slot);
        }
        radii
    }

    pub fn add(&mut self, hubs: &Hubs, node: usize, slot: usize) {
        let [inward, outward] = hubs.legs(node, slot);
        if inward > self.inward[slot] {
            self.inward[slot] = inward;
            for (other, before) in self.before.iter_mut().enumerate() {
                *before = before.max(inward + hubs.transfer(slot, other));
            }
        }
        if outward > self.outward[slot] {
            self.outward[slot] = outward;
            for (other, after) in self.after.iter_mut().enumerate() {
                *after = after.max(hubs.transfer(other, slot) + outward);
            }
        }
    }

    /// The longest trip that the node would be an end of, at that hub.
    #[inline]
    pub fn trip_bound(&self, hubs: &Hubs, node: usize, slot: usize) -> f64 {
        let [inward, outward] = hubs.legs(node, slot);
        let round_trip = inward + hubs.transfer(slot, slot) + outward;
        let greater = |a: f64, b: f64| if b > a { b } else { a };
        greater(greater(inward + self.after[slot], self.before[slot] + outward), round_trip)
    }

    #[inline]
    fn covers(&self, hubs: &Hubs, node: usize, slot: usize) -> bool {
        let [inward, outward] = hubs.legs(node, slot);
        inward <= self.inward[slot] && outward <= self.outward[slot]
    }

    pub fn longest(&self) -> f64 {
        self.inward.iter().zip(&self.after).map(|(inward, after)| inward + after).fold(0.0, f64::max)
    }
}

/// An allocation of some of the nodes.
#[derive(Clone)]
struct Partial {
    slot_of: Vec<usize>,
    load: Vec<f64>,
    radii: Radii,
}

/// What a node without a hub can still choose from.
struct Prospect {
    node: usize,
    weight: f64,
    /// How many hubs would do, and the least trip bound at any of them.
    choices: usize,
    trip_bound: f64,
    /// Whether one of them covers it already.
    is_covered: bool,
}

impl Partial {
    fn place(&mut self, hubs: &Hubs, node: usize, weight: f64, slot: usize) {
        self.slot_of[node] = slot;
        self.load[slot] += weight;
        self.radii.add(hubs, node, slot);
    }

    /// The slots that could take a node of this weight, each with the trip bound there.
    fn choices(&self, hubs: &Hubs, node: usize, weight: f64, limit: f64) -> impl Iterator<Item = (usize, f64)> {
        let trip_bounds = (0..self.load.len()).map(move |slot| (slot, self.radii.trip_bound(hubs, node, slot)));
        trip_bounds.filter(move |&(slot, trip_bound)| {
            trip_bound < limit && fits(self.load[slot] + weight, hubs.capacities[slot])
        })
    }

    /// `None` where some node has no choice, or the hubs lack room. Without capacities, it places the covered nodes.
    fn prospects(&mut self, instance: &Instance, hubs: &Hubs, limit: f64) -> Option<Vec<Prospect>> {
        let is_limited = instance.capacities().is_some();
        let mut prospects = Vec::new();
        let mut wanted = self.load.clone();
        for (node, &weight) in instance.outflow().iter().enumerate() {
            if self.slot_of[node] != UNPLACED {
                continue;
            }
            let covering = (0..wanted.len()).filter(|&slot| self.radii.covers(hubs, node, slot));
            if !is_limited && let Some(slot) = least_by(covering, |slot| hubs.legs(node, slot).iter().sum()) {
                self.slot_of[node] = slot;
                continue;
            }
            let mut prospect = Prospect { node, weight, choices: 0, trip_bound: f64::INFINITY, is_covered: false };
            for (slot, trip_bound) in self.choices(hubs, node, weight, limit) {
                prospect.choices += 1;
                prospect.trip_bound = if trip_bound < prospect.trip_bound { trip_bound } else { prospect.trip_bound };
                prospect.is_covered |= is_limited && self.radii.covers(hubs, node, slot);
                wanted[slot] += weight;
            }
            if prospect.choices == 0 {
                return None;
            }
            prospects.push(prospect);
        }
        let usable = wanted.iter().zip(&hubs.capacities).map(|(wanted, &capacity)| wanted.min(capacity));
        (!is_limited || fits(instance.total_flow(), usable.sum())).then_some(prospects)
    }

    /// Places the nodes in their order, each where it is covered and most room is left. `None` where one has no choice.
    fn completed(mut self, hubs: &Hubs, prospects: &[Prospect], limit: f64) -> Option<Self> {
        for &Prospect { node, weight, .. } in prospects {
            let choices = || self.choices(hubs, node, weight, limit);
            let covering = choices().filter(|&(slot, _)| self.radii.covers(hubs, node, slot));
            let roomiest = least_by(covering, |(slot, _)| self.load[slot] - hubs.capacities[slot]);
            let (slot, _) = roomiest.or_else(|| least_by(choices(), |(_, trip_bound)| trip_bound))?;
            self.place(hubs, node, weight, slot);
        }
        Some(self)
    }
}

pub(crate) enum Finding {
    /// A network, and its longest trip.
    Found(Network, f64),
    NotYet,
    /// There is no such network.
    None,
}

/// A partial allocation with the node that is placed next, and the slots left to try for it, the best last.
struct Fork {
    partial: Partial,
    node: usize,
    slots: Vec<usize>,
}

/// The search for one allocation to given hubs, within capacity and with every trip under a limit.
pub(crate) struct RadiusSearch {
    hubs: Hubs,
    limit: f64,
    stack: Vec<Fork>,
    root: Option<Partial>,
}

impl RadiusSearch {
    pub fn new(instance: &Instance, reach: Reach, nodes: &[usize], limit: f64) -> Self {
        let load = nodes.iter().map(|&hub| instance.outflow()[hub]).collect();
        let hubs = Hubs::new(instance, reach, nodes);
        let radii = Radii::new(&hubs);
        let mut root = Partial { slot_of: vec![UNPLACED; instance.size()], load, radii };
        for (slot, &hub) in nodes.iter().enumerate() {
            root.slot_of[hub] = slot;
        }
        let root = Some(root).filter(|root| root.radii.longest() < limit);
        Self { hubs, limit, stack: Vec::new(), root }
    }

    pub fn hubs(&self) -> &[usize] {
        &self.hubs.nodes
    }

    /// Looks at no more than `steps` partial allocations, each in O(n·p).
    pub fn advance(&mut self, instance: &Instance, steps: usize) -> Finding {
        for _ in 0..steps {
            let Some(partial) = self.next_partial(instance) else { return Finding::None };
            if let Some(whole) = self.enter(instance, partial) {
                let hub_of = whole.slot_of.iter().map(|&slot| self.hubs.nodes[slot]).collect();
                return Finding::Found(Network::built(hub_of), whole.radii.longest());
            }
        }
        Finding::NotYet
    }

    fn next_partial(&mut self, instance: &Instance) -> Option<Partial> {
        if self.root.is_some() {
            return self.root.take();
        }
        let Fork { mut partial, node, mut slots } = self.stack.pop()?;
        let slot = slots.pop()?;
        if !slots.is_empty() {
            self.stack.push(Fork { partial: partial.clone(), node, slots });
        }
        partial.place(&self.hubs, node, instance.outflow()[node], slot);
        Some(partial)
    }

    /// Completes the allocation where that is easy, and else keeps it with the choices of its hardest node.
    fn enter(&mut self, instance: &Instance, mut partial: Partial) -> Option<Partial> {
        let hubs = &self.hubs;
        let mut prospects = partial.prospects(instance, hubs, self.limit)?;
        let uncovered = || prospects.iter().filter(|prospect| !prospect.is_covered);
        let fewest = uncovered().map(|prospect| prospect.choices).min();
        let hardest = least_by(uncovered().filter(|other| Some(other.choices) == fewest), |other| -other.trip_bound);
        let node = match hardest {
            Some(hardest) => hardest.node,
            None => {
                sort_by_number(&mut prospects, |prospect| -prospect.weight);
                sort_by_number(&mut prospects, |prospect| prospect.choices as f64);
                if let Some(whole) = partial.clone().completed(hubs, &prospects, self.limit) {
                    return Some(whole);
                }
                prospects.first()?.node
            }
        };
        let mut choices: Vec<(usize, f64)> =
            partial.choices(hubs, node, instance.outflow()[node], self.limit).collect();
        sort_by_number(&mut choices, |&(_, trip_bound)| -trip_bound);
        let slots = choices.into_iter().map(|(slot, _)| slot).collect();
        self.stack.push(Fork { partial, node, slots });
        None
    }
}
