//! The shortest ways through a set of hubs, which all flows take under multiple allocation.

use super::{Instance, dot, least_by};

/// Hubs are known by their slot, which is their place in `hubs`.
pub(crate) struct Ways<'a> {
    instance: &'a Instance,
    hubs: &'a [usize],
    /// `onward[slot][node]`: the shortest way from that hub, through a second one, to the node.
    onward: Vec<Vec<f64>>,
    /// `leads[a][b]`: the most by which a way to a second hub is longer from hub a than from hub b.
    leads: Vec<Vec<f64>>,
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

impl<'a> Ways<'a> {
    /// Takes O(n·p²) for p hubs, of which there must be one at least.
    pub fn new(instance: &'a Instance, hubs: &'a [usize]) -> Self {
        let transfer = instance.factors().transfer;
        let distance = instance.distance();
        let between: Vec<Vec<f64>> =
            hubs.iter().map(|&from| hubs.iter().map(|&to| transfer * distance[from][to]).collect()).collect();
        let arriving: Vec<Vec<f64>> =
            (0..hubs.len()).map(|second| between.iter().map(|lengths| lengths[second]).collect()).collect();
        let leads_of = |from_a: &Vec<f64>| {
            // The least of d(b,l) − d(a,l) over all l, with its sign turned.
            let mut least = vec![f64::INFINITY; hubs.len()];
            for (to_second, length) in arriving.iter().zip(from_a) {
                shorten(&mut least, -length, 1.0, to_second);
            }
            least.into_iter().map(|least| -least).collect()
        };
        let onward = hubs.iter().map(|&hub| instance.ways_on(hub, hubs)).collect();
        Self { instance, hubs, onward, leads: between.iter().map(leads_of).collect() }
    }

    /// The slots that can be the first of a shortest way from the origin, each with the way to it. They are few: the
    /// nearest hub, and those that are not so much farther that going by the nearest is always as short.
    fn firsts(&self, origin: usize) -> impl Iterator<Item = (usize, f64)> {
        let collection = self.instance.factors().collection;
        let from_origin = &self.instance.distance()[origin];
        let way_to = move |slot: usize| collection * from_origin[self.hubs[slot]];
        let nearest = least_by(0..self.hubs.len(), way_to).unwrap_or(0);
        let may_be_shorter =
            move |&slot: &usize| slot != nearest && way_to(slot) < way_to(nearest) + self.leads[nearest][slot];
        std::iter::once(nearest)
            .chain((0..self.hubs.len()).filter(may_be_shorter))
            .map(move |slot| (slot, way_to(slot)))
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
        let factors = self.instance.factors();
        let distance = self.instance.distance();
        let from_hub = |(first, shortest): (usize, &Vec<f64>)| {
            let mut seconds = vec![first; shortest.len()];
            for second in (0..self.hubs.len()).chain([first]) {
                let transfer = factors.transfer * distance[self.hubs[first]][self.hubs[second]];
                for ((slot, shortest), last_leg) in seconds.iter_mut().zip(shortest).zip(&distance[self.hubs[second]]) {
                    *slot = if transfer + factors.distribution * last_leg <= *shortest { second } else { *slot };
                }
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
