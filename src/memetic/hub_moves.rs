//! Every way to open, close or exchange one hub, ranked by a Lagrangian bound on the linear prices.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Problem;
use crate::model::fits;

struct HubMove {
    bound: f64,
    /// A slot.
    close: Option<usize>,
    /// A node, and the toll at which it would not be overloaded.
    open: Option<(usize, f64)>,
    /// Whether that toll allows for the nodes that the closed hub lets go.
    refined: bool,
}

/// The moves from one set of hubs, the most promising first. Ranking all takes O(n²).
pub(super) struct HubMoves<'a> {
    problem: &'a Problem,
    hubs: &'a [usize],
    tolls: &'a [f64],
    /// For each node, its cheapest hub's slot, its tolled price there, and that at the second cheapest.
    places: Vec<(usize, f64, f64)>,
    cutoff: f64,
    moves: BinaryHeap<HubMove>,
    /// The saving and the weight of each node that a new hub would attract.
    attracted: Vec<(f64, f64)>,
}

impl<'a> HubMoves<'a> {
    /// Leaves out the moves whose bound is `cutoff` or more.
    pub fn new(problem: &'a Problem, hubs: &'a [usize], tolls: &'a [f64], cutoff: f64) -> Self {
        let mut places = vec![(0, f64::INFINITY, f64::INFINITY); problem.size()];
        for (slot, (&hub, toll)) in hubs.iter().zip(tolls).enumerate() {
            for ((place, price), weight) in places.iter_mut().zip(&problem.prices[hub]).zip(problem.weights()) {
                let price = price + toll * weight;
                *place = if price < place.1 { (slot, price, place.1) } else { (place.0, place.1, place.2.min(price)) };
            }
        }
        let mut moves = Self { problem, hubs, tolls, places, cutoff, moves: BinaryHeap::new(), attracted: Vec::new() };
        moves.rank();
        moves
    }

    fn rank(&mut self) {
        let (problem, hubs) = (self.problem, self.hubs);
        let upkeep = |hub: usize, toll: f64| problem.instance.fixed_cost(hub) - toll * problem.limit[hub];
        let upkeeps: Vec<f64> = hubs.iter().zip(self.tolls).map(|(&hub, &toll)| upkeep(hub, toll)).collect();
        let base = upkeeps.iter().sum::<f64>() + self.places.iter().map(|place| place.1).sum::<f64>();
        let capacity: f64 = hubs.iter().map(|&hub| problem.limit[hub]).sum();
        let can_close =
            |slot: usize, added: f64| fits(problem.total_flow, capacity - problem.limit[hubs[slot]] + added);
        let mut moves = Vec::new();
        let mut losses = vec![0.0; hubs.len()];
        if problem.hub_count.is_none() && hubs.len() > 1 {
            self.places.iter().for_each(|&(slot, first, second)| losses[slot] += second - first);
            let closings = (0..hubs.len()).filter(|&slot| can_close(slot, 0.0));
            moves.extend(closings.map(|slot| HubMove {
                bound: base - upkeeps[slot] + losses[slot],
                close: Some(slot),
                open: None,
                refined: true,
            }));
        }
        for &node in problem.candidates.iter().filter(|node| !hubs.contains(node)) {
            let toll = self.toll(node, None, 0.0).0;
            let mut bound = base + upkeep(node, toll);
            losses.fill(0.0);
            for ((&(slot, first, second), price), weight) in
                self.places.iter().zip(&problem.prices[node]).zip(problem.weights())
            {
                let price = price + toll * weight;
                let with_all = if price < first { price } else { first };
                bound += with_all - first;
                losses[slot] += if price < second { price } else { second } - with_all;
            }
            let open = Some((node, toll));
            if problem.hub_count.is_none() {
                moves.push(HubMove { bound, close: None, open, refined: true });
            }
            for slot in (0..hubs.len()).filter(|&slot| can_close(slot, problem.limit[node])) {
                let bound = bound - upkeeps[slot] + losses[slot];
                if bound < self.cutoff {
                    moves.push(HubMove { bound, close: Some(slot), open, refined: false });
                }
            }
        }
        moves.retain(|candidate| candidate.bound < self.cutoff);
        self.moves = moves.into();
    }

    /// The toll, from `least` up, at which a new hub attracts about its capacity; and what that adds to the bound.
    fn toll(&mut self, hub: usize, closed: Option<usize>, least: f64) -> (f64, f64) {
        let limit = self.problem.limit[hub];
        if limit >= self.problem.total_flow {
            return (least, 0.0);
        }
        self.attracted.resize(self.places.len() + 1, (0.0, 0.0));
        let mut count = 0;
        for ((&(slot, first, second), price), &weight) in
            self.places.iter().zip(&self.problem.prices[hub]).zip(self.problem.weights())
        {
            let saving = if Some(slot) == closed { second } else { first } - price - least * weight;
            self.attracted[count] = (saving, weight);
            count += usize::from(saving > 0.0);
        }
        let attracted = &self.attracted[..count];
        let load = |extra: f64| -> f64 {
            attracted.iter().map(|&(saving, weight)| if saving > extra * weight { weight } else { 0.0 }).sum()
        };
        if load(0.0) <= limit {
            return (least, 0.0);
        }
        // At this toll the hub's capacity alone would cost all that the nodes save.
        let (mut low, mut high) = (0.0, attracted.iter().map(|node| node.0).sum::<f64>() / limit);
        if !high.is_finite() {
            return (least, 0.0);
        }
        for _ in 0..6 {
            let middle = (low + high) / 2.0;
            *(if load(middle) > limit { &mut low } else { &mut high }) = middle;
        }
        (least + low, attracted.iter().map(|&(saving, weight)| saving.min(low * weight)).sum::<f64>() - low * limit)
    }
}

impl Iterator for HubMoves<'_> {
    /// The hubs after a move, and their tolls.
    type Item = (Vec<usize>, Vec<f64>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let HubMove { bound, close, open, refined } = self.moves.pop()?;
            if let Some((node, toll)) = open.filter(|_| !refined) {
                let (toll, rise) = self.toll(node, close, toll);
                if bound + rise < self.cutoff {
                    self.moves.push(HubMove { bound: bound + rise, close, open: Some((node, toll)), refined: true });
                }
                continue;
            }
            let kept = (0..self.hubs.len())
                .filter(|&slot| Some(slot) != close)
                .map(|slot| (self.hubs[slot], self.tolls[slot]));
            return Some(kept.chain(open).unzip());
        }
    }
}

/// The least bound comes first off the heap. Ties are broken, so that no platform's heap can decide them.
impl Ord for HubMove {
    fn cmp(&self, other: &Self) -> Ordering {
        let name = |candidate: &Self| (candidate.close, candidate.open.map(|open| open.0));
        other.bound.total_cmp(&self.bound).then_with(|| name(other).cmp(&name(self)))
    }
}

impl PartialOrd for HubMove {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for HubMove {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for HubMove {}
