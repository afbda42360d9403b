//! SMS-EMOA (Beume, Naujoks and Emmerich, 2007): each child joins the population, and then the member of the worst Pareto
//! rank that adds least to that rank's hypervolume leaves.

use super::{Band, Edge, Fitness, SteadyState};
use crate::model::least_by;
use crate::pareto::Objectives;
use crate::random::Random;

#[derive(Default)]
pub(crate) struct SmsEmoa {
    /// The members by rising cost, and then by the second objective. Keeping it spares a sort for each child.
    order: Vec<usize>,
}

/// The Pareto rank of each of some points that come in that order, counted from 0.
fn ranks(points: impl Iterator<Item = Objectives>) -> Vec<usize> {
    // The latest point of a rank has its least second objective, so it dominates any later point that the others do.
    let mut latest: Vec<Objectives> = Vec::new();
    let rank_of = |point: Objectives| {
        let rank = latest.partition_point(|&other| other.second <= point.second && other != point);
        match latest.get_mut(rank) {
            Some(slot) => *slot = point,
            None => latest.push(point),
        }
        rank
    };
    points.map(rank_of).collect()
}

/// The area that one point of a front dominates alone. It is infinite at the two ends, so that those stay.
fn contribution(front: &[Objectives], place: usize) -> f64 {
    match place.checked_sub(1).map(|before| front[before]).zip(front.get(place + 1)) {
        Some((before, after)) => (after.cost - front[place].cost) * (before.second - front[place].second),
        None => f64::INFINITY,
    }
}

impl SmsEmoa {
    /// Each point's Pareto rank, from 1, and its contribution to the hypervolume of that rank.
    pub fn contributions(points: &[Objectives]) -> Vec<(usize, f64)> {
        let order = Objectives::order(points);
        let mut fronts: Vec<Vec<usize>> = Vec::new();
        for (&member, rank) in order.iter().zip(ranks(order.iter().map(|&member| points[member]))) {
            fronts.resize(fronts.len().max(rank + 1), Vec::new());
            fronts[rank].push(member);
        }
        let mut contributions = vec![(0, 0.0); points.len()];
        for (rank, members) in fronts.iter().enumerate() {
            let front: Vec<Objectives> = members.iter().map(|&member| points[member]).collect();
            for (place, &member) in members.iter().enumerate() {
                contributions[member] = (rank + 1, contribution(&front, place));
            }
        }
        contributions
    }
}

impl Fitness for SmsEmoa {
    /// The Pareto rank, plus up to a half for a small contribution. It only orders the population: parents are random.
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        let span = Objectives::span(population);
        let score = |(rank, area): (usize, f64)| rank as f64 + 0.5 / (1.0 + area / span.cost / span.second);
        Self::contributions(population).into_iter().map(score).collect()
    }

    /// The area that each different point of the best rank dominates alone.
    fn field(&self, population: &[Objectives]) -> Vec<Band> {
        let mut front: Vec<Objectives> =
            Objectives::order(population).into_iter().map(|member| population[member]).collect();
        front.dedup_by(|later, kept| kept.second <= later.second);
        let area =
            |&[before, point, after]: &[Objectives; 3]| [point, Objectives { cost: after.cost, second: before.second }];
        vec![Band { level: 1.0, edge: Edge::Rectangles(front.array_windows().map(area).collect()) }]
    }

    fn steady_state(&mut self) -> Option<&mut dyn SteadyState> {
        Some(self)
    }
}

impl SteadyState for SmsEmoa {
    fn parents(&self, _: usize, size: usize, random: &mut Random) -> Vec<usize> {
        vec![random.below(size), random.below(size)]
    }

    fn replaced(&mut self, turn: usize, population: &[Objectives], child: Objectives) -> Vec<usize> {
        if turn == 0 {
            self.order = Objectives::order(population);
        }
        let newcomer = population.len();
        let point = |member: usize| population.get(member).copied().unwrap_or(child);
        let is_before = |&member: &usize| (point(member).cost, point(member).second) <= (child.cost, child.second);
        let place_of_child = self.order.partition_point(is_before);
        self.order.insert(place_of_child, newcomer);

        let ranks = ranks(self.order.iter().map(|&member| point(member)));
        let worst_rank = ranks.iter().max();
        let places: Vec<usize> = (0..ranks.len()).filter(|&place| Some(&ranks[place]) == worst_rank).collect();
        let front: Vec<Objectives> = places.iter().map(|&place| point(self.order[place])).collect();
        let least =
            least_by(0..front.len(), |place| contribution(&front, place)).map_or(place_of_child, |least| places[least]);

        let loser = self.order[least];
        self.order[place_of_child] = loser;
        self.order.remove(least);
        if loser == newcomer { Vec::new() } else { vec![loser] }
    }
}
