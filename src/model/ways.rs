//! The shortest ways through a set of hubs, which all flows take under multiple allocation.

use wide::f64x8;

use super::{Factors, Instance, dot, least_by};

/// Hubs are known by their slot, which is their place in `hubs`.
pub(crate) struct Ways<'a> {
    instance: &'a Instance,
    hubs: &'a [usize],
    /// The transfer from each slot to each.
    between: Vec<Vec<f64>>,
    /// Those that can end a shortest way.
    last_legs: Vec<LastLeg>,
    /// `onward[slot][node]`: the shortest way from that hub, through a second one, to the node.
    onward: Vec<Vec<f64>>,
    /// `leads[a][b]`: the most by which a way to a second hub is longer from hub a than from hub b.
    leads: Vec<Vec<f64>>,
}

/// The leg from a second hub to a destination.
struct LastLeg {
    slot: usize,
    node: usize,
    length: f64,
}

/// `lengths[i] = min(lengths[i], start + factor·row[i])`, in a form that the compiler turns into SIMD.
pub(crate) fn shorten(lengths: &mut [f64], start: f64, factor: f64, row: &[f64]) {
    for (length, value) in lengths.iter_mut().zip(row) {
        let other = start + factor * value;
        *length = if other < *length { other } else { *length };
    }
}

/// The greatest of some lengths, in four running maxima for the same reason.
pub(crate) fn greatest(lengths: &[f64]) -> f64 {
    let greater = |a: f64, b: f64| if b > a { b } else { a };
    let (blocks, rest) = lengths.as_chunks::<4>();
    let lanes = blocks
        .iter()
        .fold([f64::NEG_INFINITY; 4], |most, block| [0, 1, 2, 3].map(|lane| greater(most[lane], block[lane])));
    lanes.iter().chain(rest).copied().fold(f64::NEG_INFINITY, greater)
}

impl Instance {
    /// The shortest way from a first hub, through one of some second hubs, to each node.
    pub(crate) fn ways_on(&self, first: usize, seconds: &[usize]) -> Vec<f64> {
        let factors = self.factors();
        let distance = self.distance();
        let mut lengths = vec![f64::INFINITY; self.size()];
        for &second in seconds {
            shorten(&mut lengths, factors.transfer * distance[first][second], factors.distribution, &distance[second]);
        }
        lengths
    }
}

/// For each two rows, the most by which an entry of the first exceeds the same entry of the second.
fn leads(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    /// So many rows stay in the processor's cache while the others pass by.
    const ROWS_AT_A_TIME: usize = 16;
    let mut leads = vec![vec![0.0; rows.len()]; rows.len()];
    for start in (0..rows.len()).step_by(ROWS_AT_A_TIME) {
        for b in start + 1..rows.len() {
            for a in start..b.min(start + ROWS_AT_A_TIME) {
                let [least, most] = range_of_differences(&rows[a], &rows[b]);
                (leads[a][b], leads[b][a]) = (most, -least);
            }
        }
    }
    leads
}

/// The least and the greatest of `a[i] − b[i]`.
fn range_of_differences(a: &[f64], b: &[f64]) -> [f64; 2] {
    let [(a_blocks, a_rest), (b_blocks, b_rest)] = [a, b].map(|row| row.as_chunks::<8>());
    let mut range = [f64::INFINITY, f64::NEG_INFINITY];
    let mut widen = |least: f64, most: f64| range = [range[0].min(least), range[1].max(most)];
    if !a_blocks.is_empty() {
        let (mut least, mut most) = (f64x8::splat(f64::INFINITY), f64x8::splat(f64::NEG_INFINITY));
        for (&a, &b) in a_blocks.iter().zip(b_blocks) {
            let differences = f64x8::from_array(a) - f64x8::from_array(b);
            (least, most) = (least.fast_min(differences), most.fast_max(differences));
        }
        least.to_array().into_iter().zip(most.to_array()).for_each(|(least, most)| widen(least, most));
    }
    a_rest.iter().zip(b_rest).for_each(|(a, b)| widen(a - b, a - b));
    range
}

/// The slots that a shortest way can take at one of its ends, each with the leg between that hub and the end. They are
/// few: the nearest hub, and those that are not so much farther that going by the nearest is always as short.
fn useful_slots(leads: &[Vec<f64>], leg: impl Fn(usize) -> f64 + Copy) -> impl Iterator<Item = (usize, f64)> {
    let nearest = least_by(0..leads.len(), leg).unwrap_or(0);
    let shortest = leg(nearest);
    let may_be_shorter = move |&slot: &usize| slot != nearest && leg(slot) < shortest + leads[nearest][slot];
    std::iter::once(nearest).chain((0..leads.len()).filter(may_be_shorter)).map(move |slot| (slot, leg(slot)))
}

impl<'a> Ways<'a> {
    /// Takes O(p³ + n·p·u) for p hubs, of which there must be one at least, and u useful hubs for each node.
    pub fn new(instance: &'a Instance, hubs: &'a [usize]) -> Self {
        let Factors { transfer, distribution, .. } = instance.factors();
        let distance = instance.distance();
        let between: Vec<Vec<f64>> =
            hubs.iter().map(|&from| hubs.iter().map(|&to| transfer * distance[from][to]).collect()).collect();
        let arriving: Vec<Vec<f64>> =
            (0..hubs.len()).map(|second| between.iter().map(|lengths| lengths[second]).collect()).collect();
        let leads_out = leads(&between);
        let leads_in = (arriving != between).then(|| leads(&arriving));
        let mut last_legs = Vec::with_capacity(2 * instance.size());
        for node in 0..instance.size() {
            let leg = |slot: usize| distribution * distance[hubs[slot]][node];
            let useful = useful_slots(leads_in.as_ref().unwrap_or(&leads_out), leg);
            last_legs.extend(useful.map(|(slot, length)| LastLeg { slot, node, length }));
        }
        let onward_from = |transfers: &Vec<f64>| {
            let mut lengths = vec![f64::INFINITY; instance.size()];
            for &LastLeg { slot, node, length } in &last_legs {
                let way = transfers[slot] + length;
                lengths[node] = if way < lengths[node] { way } else { lengths[node] };
            }
            lengths
        };
        let onward = between.iter().map(onward_from).collect();
        Self { instance, hubs, between, last_legs, onward, leads: leads_out }
    }

    /// The slots that can be the first of a shortest way from the origin, each with the way to it.
    fn firsts(&self, origin: usize) -> impl Iterator<Item = (usize, f64)> {
        let collection = self.instance.factors().collection;
        let from_origin = &self.instance.distance()[origin];
        useful_slots(&self.leads, move |slot: usize| collection * from_origin[self.hubs[slot]])
    }

    /// Sets `lengths` to those of the trips from the origin to each node.
    pub fn trips_from(&self, origin: usize, lengths: &mut [f64]) {
        lengths.fill(f64::INFINITY);
        for (slot, way) in self.firsts(origin) {
            shorten(lengths, way, 1.0, &self.onward[slot]);
        }
    }

    /// What carrying all flow costs. Leaves the length of each trip in `trips`, row by row.
    pub fn carry(&self, trips: &mut [f64]) -> f64 {
        let rows = trips.chunks_exact_mut(self.instance.size()).zip(self.instance.flow().rows());
        let mut cost = 0.0;
        for (origin, (lengths, flows)) in rows.enumerate() {
            self.trips_from(origin, lengths);
            cost += dot(lengths, flows);
        }
        cost
    }

    /// The two ends of the longest trip, and its length; or those of the first trip found that reaches the limit.
    pub fn longest_up_to(&self, limit: f64) -> ([usize; 2], f64) {
        let farthest: Vec<f64> = self.onward.iter().map(|lengths| greatest(lengths)).collect();
        let mut longest = ([0, 0], f64::NEG_INFINITY);
        let mut lengths = vec![0.0; self.instance.size()];
        for origin in 0..self.instance.size() {
            if self.firsts(origin).any(|(slot, way)| way + farthest[slot] <= longest.1) {
                continue;
            }
            self.trips_from(origin, &mut lengths);
            let length = greatest(&lengths);
            if length > longest.1 {
                longest = ([origin, lengths.iter().position(|&other| other == length).unwrap_or(0)], length);
            }
            if length >= limit {
                break;
            }
        }
        longest
    }

    /// `[slot][node]`: the second hub on the shortest way from that hub to the node. Of equal ways, one without a
    /// transfer is taken.
    pub fn second_slots(&self) -> Vec<Vec<usize>> {
        let distribution = self.instance.factors().distribution;
        let from_hub = |(first, shortest): (usize, &Vec<f64>)| {
            let transfers = &self.between[first];
            let mut seconds = vec![first; shortest.len()];
            for &LastLeg { slot, node, length } in &self.last_legs {
                seconds[node] = if transfers[slot] + length <= shortest[node] { slot } else { seconds[node] };
            }
            let straight = &self.instance.distance()[self.hubs[first]];
            for ((slot, shortest), straight) in seconds.iter_mut().zip(shortest).zip(straight) {
                *slot = if transfers[first] + distribution * straight <= *shortest { first } else { *slot };
            }
            seconds
        };
        self.onward.iter().enumerate().map(from_hub).collect()
    }

    /// For each destination, the first hub on the shortest way to it from the origin.
    pub fn first_slots(&self, origin: usize) -> Vec<usize> {
        let mut best = vec![(0, f64::INFINITY); self.instance.size()];
        for (slot, way) in self.firsts(origin) {
            for (best, onward) in best.iter_mut().zip(&self.onward[slot]) {
                *best = if way + onward < best.1 { (slot, way + onward) } else { *best };
            }
        }
        best.into_iter().map(|(slot, _)| slot).collect()
    }
}
