//! SMS-EMOA (Beume, Naujoks and Emmerich, 2007): each child joins the population, and then the member of the worst Pareto
//! rank that adds least to that rank's hypervolume leaves.

use super::{Band, Edge, Fitness, SteadyState};

use crate::pareto::Objectives;
use crate::random::Random;

#[derive(Default)]
pub(crate) struct SmsEmoa {
    /// The members by rising cost, and then by the second objective. Keeping them spares a sort for each child.
    members: Vec<Member>,
}

#[derive(Clone, Copy)]
struct Member {
    /// Its place in the population.
    index: usize,
    point: Objectives,
    rank: usize,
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
    /// Adds a member and gives its place. Those that it pushes back lose one rank, and may push others back in turn.
    fn insert(&mut self, index: usize, point: Objectives) -> usize {
        let dominates = |earlier: Objectives, later: Objectives| earlier.second <= later.second && earlier != later;
        let place =
            self.members.partition_point(|own| (own.point.cost, own.point.second) <= (point.cost, point.second));
        let (before, after) = self.members.split_at_mut(place);
        let rank = before.iter().filter(|own| dominates(own.point, point)).map(|own| own.rank + 1).max().unwrap_or(0);
        // From the new member's rank on, the latest point that has entered each rank.
        let mut entered = vec![point];
        for own in after.iter_mut().filter(|own| own.rank >= rank && own.point.second >= point.second) {
            let step = own.rank - rank;
            if entered.get(step).is_some_and(|&latest| dominates(latest, own.point)) {
                own.rank += 1;
                entered.resize(entered.len().max(step + 2), own.point);
                entered[step + 1] = own.point;
            }
        }
        self.members.insert(place, Member { index, point, rank });
        place
    }

    /// The place of the first member of the worst rank that adds least to its hypervolume.
    fn least_of_the_worst_rank(&self) -> usize {
        let worst = self.members.iter().map(|own| own.rank).max().unwrap_or(0);
        let mut front = self.members.iter().enumerate().filter(|(_, own)| own.rank == worst).peekable();
        let (mut before, mut least) = (None::<Objectives>, None::<(usize, f64)>);
        // Nothing adds less than a copy of another member does.
        while let Some((place, own)) = front.next().filter(|_| least.is_none_or(|(_, area)| area > 0.0)) {
            let area = before
                .zip(front.peek())
                .map_or(f64::INFINITY, |(before, after)| contribution(&[before, own.point, after.1.point], 1));
            least = least.filter(|&(_, other)| other <= area).or(Some((place, area)));
            before = Some(own.point);
        }
        least.map_or(0, |(place, _)| place)
    }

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
            let order = Objectives::order(population);
            let ranks = ranks(order.iter().map(|&index| population[index]));
            let member = |(index, rank): (usize, usize)| Member { index, point: population[index], rank };
            self.members = order.into_iter().zip(ranks).map(member).collect();
        }
        let newcomer = population.len();
        let place_of_child = self.insert(newcomer, child);
        let least = self.least_of_the_worst_rank();
        let loser = self.members[least].index;
        self.members[place_of_child].index = loser;
        // A member of the worst rank dominates no other, so its leaving changes no rank.
        self.members.remove(least);
        if loser == newcomer { Vec::new() } else { vec![loser] }
    }
}
