//! Allocation to given hubs where a node may be split between them: a transportation problem.
//!
//! Its optimum is a lower bound on any true allocation, and its dual solution gives each hub a capacity dual: the price
//! of a unit of load there. Hubs are known here by their slot, which is their place in the list of hubs.
//!
//! It is solved by successive shortest paths (Ahuja, Magnanti and Orlin, 1993), on a graph that has only the hubs.

use crate::memetic::tuning::transport as tuning;
use crate::model::{TOLERANCE, dot, fits, least_by};

pub(crate) struct Transport<'a> {
    /// `costs[slot][node]`.
    pub costs: &'a [&'a [f64]],
    pub weights: &'a [f64],
    /// The nodes to place.
    pub nodes: &'a [usize],
    pub room: &'a [f64],
}

#[derive(Clone)]
pub(crate) struct Relaxed {
    pub bound: f64,
    pub duals: Vec<f64>,
    /// For each node that was placed, the slot that has most of it.
    pub slot_of: Vec<usize>,
    pub heaviest_split: Option<usize>,
}

/// A node that costs nothing anywhere and fills all spare room, so that every hub ends exactly full.
const SPARE: usize = usize::MAX;

impl Transport<'_> {
    /// Solves by successive shortest paths, starting from any capacity duals. `None` where the optimum is `cutoff` or
    /// more.
    pub fn solve(&self, duals: &[f64], cutoff: f64) -> Option<Relaxed> {
        self.solve_up_to(duals, cutoff).filter(|relaxed| relaxed.bound < cutoff)
    }

    /// Stops once the bound reaches the cutoff, and then gives the capacity duals that show it. `None` where the nodes
    /// do not fit.
    pub fn solve_up_to(&self, duals: &[f64], cutoff: f64) -> Option<Relaxed> {
        let weight: f64 = self.nodes.iter().map(|&node| self.weights[node]).sum();
        let room: f64 = self.room.iter().sum();
        if !fits(weight, room + TOLERANCE * weight) {
            return None;
        }
        let (mut relaxed, excess) = self.at_duals(duals);
        let settled = excess.iter().zip(&relaxed.duals).all(|(&excess, &dual)| excess <= 0.0 && dual == 0.0);
        if !settled && relaxed.bound < cutoff {
            let mut flow = Flow::new(self, &relaxed, excess, room - weight);
            for _ in 0..tuning::MAX_PATHS_PER_NODE * (self.nodes.len() + duals.len()) {
                let Some(rise) = flow.augment(&mut relaxed.duals, TOLERANCE * weight) else {
                    if flow.is_stuck(TOLERANCE * weight) {
                        return None;
                    }
                    break;
                };
                relaxed.bound += rise;
                if relaxed.bound >= cutoff {
                    return Some(Relaxed { duals: from_zero(&relaxed.duals), ..relaxed });
                }
            }
            flow.round(&mut relaxed);
        }
        Some(relaxed)
    }

    /// Places each node where it is cheapest, capacity duals included, and says how far that leaves each hub over its
    /// room.
    fn at_duals(&self, duals: &[f64]) -> (Relaxed, Vec<f64>) {
        let duals = from_zero(duals);
        let mut least = vec![f64::INFINITY; self.weights.len()];
        let mut slot_of = vec![0; self.weights.len()];
        for (slot, (row, dual)) in self.costs.iter().zip(&duals).enumerate() {
            for (((least, chosen), cost), weight) in least.iter_mut().zip(&mut slot_of).zip(*row).zip(self.weights) {
                let cost = cost + dual * weight;
                *chosen = if cost < *least { slot } else { *chosen };
                *least = if cost < *least { cost } else { *least };
            }
        }
        let mut excess: Vec<f64> = self.room.iter().map(|room| -room).collect();
        let mut bound = dot(&excess, &duals);
        for &node in self.nodes {
            excess[slot_of[node]] += self.weights[node];
            bound += least[node];
        }
        (Relaxed { bound, duals, slot_of, heaviest_split: None }, excess)
    }
}

/// The capacity duals, shifted so that the least is 0. Only their differences decide where a node goes.
fn from_zero(duals: &[f64]) -> Vec<f64> {
    let least = duals.iter().copied().fold(f64::INFINITY, f64::min);
    duals.iter().map(|dual| dual - least).collect()
}

/// How much of a node's weight is at some hub.
#[derive(Clone, Copy)]
struct Share {
    node: usize,
    amount: f64,
}

/// The least cost of moving a unit from one hub to another, and whose unit that is.
#[derive(Clone, Copy)]
struct CheapestArc {
    rate: f64,
    node: usize,
}

/// A stretch of a path: the slot that it comes from, and the node whose load moves along it.
#[derive(Clone, Copy)]
struct Leg {
    from: usize,
    node: usize,
}

/// The split allocation while it is being balanced.
struct Flow<'a> {
    problem: &'a Transport<'a>,
    /// For each slot: its nodes, and how far it is over its room.
    shares: Vec<Vec<Share>>,
    excess: Vec<f64>,
    /// `arcs[from·slots + to]`. Its rate is NaN where it is not yet known.
    arcs: Vec<CheapestArc>,
    /// Dijkstra's algorithm: the length of the path to each slot, its last leg, and the slots that are not yet settled.
    lengths: Vec<f64>,
    previous: Vec<Option<Leg>>,
    open: Vec<usize>,
}

impl<'a> Flow<'a> {
    fn new(problem: &'a Transport<'a>, start: &Relaxed, mut excess: Vec<f64>, mut spare: f64) -> Self {
        let slots = excess.len();
        let mut shares: Vec<Vec<Share>> =
            (0..slots).map(|_| Vec::with_capacity(2 * problem.nodes.len() / slots)).collect();
        for &node in problem.nodes.iter().filter(|&&node| problem.weights[node] > 0.0) {
            shares[start.slot_of[node]].push(Share { node, amount: problem.weights[node] });
        }
        let free: Vec<usize> = (0..slots).filter(|&slot| start.duals[slot] == 0.0).collect();
        for &slot in &free {
            let amount = if Some(&slot) == free.last() { spare } else { spare.min(-excess[slot]) };
            if amount > 0.0 {
                shares[slot].push(Share { node: SPARE, amount });
                excess[slot] += amount;
                spare -= amount;
            }
        }
        let arcs = vec![CheapestArc { rate: f64::NAN, node: SPARE }; slots * slots];
        Self { problem, shares, excess, arcs, lengths: vec![0.0; slots], previous: vec![None; slots], open: Vec::new() }
    }

    fn rate(&self, node: usize, from: usize, to: usize) -> f64 {
        let Transport { costs, weights, .. } = self.problem;
        if node == SPARE { 0.0 } else { (costs[to][node] - costs[from][node]) / weights[node] }
    }

    fn arc(&mut self, from: usize, to: usize) -> CheapestArc {
        let at = from * self.excess.len() + to;
        if self.arcs[at].rate.is_nan() {
            let arcs = self.shares[from]
                .iter()
                .map(|&Share { node, .. }| CheapestArc { rate: self.rate(node, from, to), node });
            let none = CheapestArc { rate: f64::INFINITY, node: SPARE };
            self.arcs[at] = arcs.fold(none, |least, arc| if arc.rate < least.rate { arc } else { least });
        }
        self.arcs[at]
    }

    /// Moves load along the cheapest path from an overfull hub to one with room, and returns the rise in the bound.
    fn augment(&mut self, duals: &mut [f64], tolerance: f64) -> Option<f64> {
        let target = self.cheapest_path(duals, tolerance)?;
        let mut rise = 0.0;
        for (slot, dual) in duals.iter_mut().enumerate() {
            let step = (self.lengths[target] - self.lengths[slot]).max(0.0);
            *dual += step;
            rise += step * self.excess[slot];
        }
        let mut amount = -self.excess[target];
        let mut source = target;
        while let Some(Leg { from, node }) = self.leg_into(source) {
            amount = amount.min(self.shares[from].iter().find(|share| share.node == node)?.amount);
            source = from;
        }
        amount = amount.min(self.excess[source]);
        let mut to = target;
        while let Some(Leg { from, node }) = self.leg_into(to) {
            self.shift(node, from, to, amount);
            to = from;
        }
        self.excess[source] -= amount;
        self.excess[target] += amount;
        Some(rise)
    }

    /// After a search for a path has failed: whether the hubs that it reached hold more than they have room for. An
    /// infinite cost keeps their nodes from all other hubs, so the nodes do not fit.
    fn is_stuck(&self, tolerance: f64) -> bool {
        let reached = self.excess.iter().zip(&self.lengths).filter(|(_, length)| length.is_finite());
        reached.map(|(excess, _)| excess).sum::<f64>() > tolerance * self.excess.len() as f64
    }

    /// Whose load the path brings to a slot, and from where. A node that crosses several arcs goes straight through, or
    /// the small part of it that lies on the way would limit every path.
    fn leg_into(&self, to: usize) -> Option<Leg> {
        let mut leg = self.previous[to]?;
        while let Some(earlier) = self.previous[leg.from]
            && earlier.node == leg.node
        {
            leg = earlier;
        }
        Some(leg)
    }

    /// Dijkstra's algorithm over the hubs. Returns the path's end.
    fn cheapest_path(&mut self, duals: &[f64], tolerance: f64) -> Option<usize> {
        self.open.clear();
        for (slot, &excess) in self.excess.iter().enumerate() {
            self.lengths[slot] = if excess > tolerance { 0.0 } else { f64::INFINITY };
            self.previous[slot] = None;
            self.open.push(slot);
        }
        loop {
            let nearest = least_by(0..self.open.len(), |place| self.lengths[self.open[place]])?;
            let from = self.open.swap_remove(nearest);
            if self.lengths[from] == f64::INFINITY {
                return None;
            } else if self.excess[from] < -tolerance {
                return Some(from);
            }
            for place in 0..self.open.len() {
                let to = self.open[place];
                let CheapestArc { rate, node } = self.arc(from, to);
                let length = self.lengths[from] + (rate + duals[to] - duals[from]).max(0.0);
                if length < self.lengths[to] {
                    self.lengths[to] = length;
                    self.previous[to] = Some(Leg { from, node });
                }
            }
        }
    }

    fn shift(&mut self, node: usize, from: usize, to: usize, amount: f64) {
        let slots = self.excess.len();
        if let Some(place) = self.shares[from].iter().position(|share| share.node == node) {
            self.shares[from][place].amount -= amount;
            if self.shares[from][place].amount <= 0.0 {
                self.shares[from].swap_remove(place);
                for arc in self.arcs[from * slots..][..slots].iter_mut().filter(|arc| arc.node == node) {
                    arc.rate = f64::NAN;
                }
            }
        }
        if let Some(share) = self.shares[to].iter_mut().find(|share| share.node == node) {
            share.amount += amount;
            return;
        }
        self.shares[to].push(Share { node, amount });
        for other in 0..slots {
            let rate = self.rate(node, to, other);
            if rate < self.arcs[to * slots + other].rate {
                self.arcs[to * slots + other] = CheapestArc { rate, node };
            }
        }
    }

    /// Gives each node to the slot that has most of it, and notes the heaviest node that was split.
    fn round(&self, relaxed: &mut Relaxed) {
        let weights = self.problem.weights;
        let mut largest = vec![0.0; weights.len()];
        for (slot, shares) in self.shares.iter().enumerate() {
            for &Share { node, amount } in shares.iter().filter(|share| share.node != SPARE) {
                if largest[node] > 0.0 && relaxed.heaviest_split.is_none_or(|other| weights[other] < weights[node]) {
                    relaxed.heaviest_split = Some(node);
                }
                if amount > largest[node] {
                    largest[node] = amount;
                    relaxed.slot_of[node] = slot;
                }
            }
        }
        relaxed.duals = from_zero(&relaxed.duals);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{close, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(300))]

        /// With equal weights and whole rooms no split helps, so enumeration gives the optimum.
        #[test]
        fn it_equals_enumeration_from_any_duals(seed: u64, size in 1..7usize, slots in 1..4usize) {
            let mut random = Random::new(seed);
            let costs: Vec<Vec<f64>> = (0..slots).map(|_| (0..size).map(|_| random.below(30) as f64).collect()).collect();
            let room: Vec<f64> = (0..slots).map(|_| 2.0 * random.below(5) as f64).collect();
            let duals: Vec<f64> = (0..slots).map(|_| random.below(9) as f64).collect();
            let cheapest = (0..slots.pow(size as u32)).filter_map(|code| {
                let slot_of = |node: usize| code / slots.pow(node as u32) % slots;
                let fits = (0..slots).all(|slot| 2.0 * (0..size).filter(|&node| slot_of(node) == slot).count() as f64 <= room[slot]);
                fits.then(|| (0..size).map(|node| costs[slot_of(node)][node]).sum::<f64>())
            }).reduce(f64::min);
            let (rows, nodes): (Vec<&[f64]>, Vec<usize>) = (costs.iter().map(Vec::as_slice).collect(), (0..size).collect());
            let solved = Transport { costs: &rows, weights: &vec![2.0; size], nodes: &nodes, room: &room }.solve(&duals, f64::INFINITY);
            prop_assert_eq!(solved.is_some(), cheapest.is_some());
            prop_assert!(solved.zip(cheapest).is_none_or(|(solved, cheapest)| close(solved.bound, cheapest)));
        }

        /// Hubs on a line make one node the cheapest to move over several arcs in a row.
        #[test]
        fn its_bound_does_not_depend_on_the_first_duals(seed: u64) {
            let mut random = Random::new(seed);
            let nodes: Vec<usize> = (0..80).collect();
            let places: Vec<f64> = nodes.iter().map(|_| random.unit()).collect();
            let weights: Vec<f64> = nodes.iter().map(|_| libm::exp(2.0 * random.normal())).collect();
            let costs_at = |hub: usize| nodes.iter().map(|&node| weights[node] * (places[node] - places[hub]).abs()).collect();
            let costs: Vec<Vec<f64>> = (0..14).map(costs_at).collect();
            let rows: Vec<&[f64]> = costs.iter().map(Vec::as_slice).collect();
            let room = [weights.iter().sum::<f64>() / 13.9; 14];
            let bound = |duals: [f64; 14]| {
                let transport = Transport { costs: &rows, weights: &weights, nodes: &nodes, room: &room };
                transport.solve(&duals, f64::INFINITY).unwrap().bound
            };
            let cold = bound([0.0; 14]);
            let warm = bound([(); 14].map(|()| random.unit()));
            prop_assert!((cold - warm).abs() < 1e-6 * cold, "{cold} and {warm}");
        }
    }
}
