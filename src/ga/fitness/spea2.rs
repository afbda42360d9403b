//! SPEA2 (Zitzler, Laumanns and Thiele, 2001): by the strength of the networks that dominate one, and then by density.
//!
//! The GA's population is SPEA2's archive, and it competes with a full generation of children. Distances are measured
//! with each objective scaled to the range of those networks, since a cost and a time have no common unit.

use super::{Band, Edge, Fitness, field};
use crate::order::sort_by_number;
use crate::pareto::Objectives;

/// The picture has at most this many rings.
const MOST_RINGS: usize = 16;

pub(crate) struct Spea2;

/// The members that have one point. A population soon consists mostly of copies, and this handles them at once.
struct Group {
    at: Objectives,
    /// The range of each objective in the population.
    span: Objectives,
    members: Vec<usize>,
}

impl Group {
    fn distance_to(&self, other: &Self) -> f64 {
        let across = (self.at.cost - other.at.cost) / self.span.cost;
        let upward = (self.at.second - other.at.second) / self.span.second;
        (across * across + upward * upward).sqrt()
    }
}

/// By rising cost, and then by the second objective.
fn groups(population: &[Objectives]) -> Vec<Group> {
    let span = Objectives::span(population);
    let order = Objectives::order(population);
    let group = |members: &[usize]| Group { at: population[members[0]], span, members: members.to_vec() };
    order.chunk_by(|&one, &next| population[one] == population[next]).map(group).collect()
}

/// For each group, the summed strengths of all that dominate it. A member's strength is the number that it dominates.
fn raw_fitness(groups: &[Group]) -> Vec<usize> {
    let mut raw = vec![0; groups.len()];
    for (place, group) in groups.iter().enumerate() {
        // The later groups cost no less and lie elsewhere, so the second objective decides.
        let dominated = || (place + 1..groups.len()).filter(|&later| groups[later].at.second >= group.at.second);
        let strength: usize = dominated().map(|later| groups[later].members.len()).sum();
        dominated().for_each(|later| raw[later] += strength * group.members.len());
    }
    raw
}

/// The distance from a member of the group to its k-th nearest neighbour, where k is the root of the population's size.
fn distance_to_kth(group: &Group, groups: &[Group], size: usize) -> f64 {
    let k = size.isqrt().min(size - 1);
    if group.members.len() > k {
        return 0.0;
    }
    let mut distances = Vec::with_capacity(size);
    for other in groups {
        distances.extend(std::iter::repeat_n(group.distance_to(other), other.members.len()));
    }
    // The member itself comes first.
    *distances.select_nth_unstable_by(k, f64::total_cmp).1
}

/// The distances from one group of a front to the members of all others, the nearest first. Along a front they grow in
/// both directions, so the two sides only have to be merged.
fn distances_along(front: &[Group], place: usize) -> impl Iterator<Item = f64> {
    let distances = move |other: &Group| std::iter::repeat_n(front[place].distance_to(other), other.members.len());
    let mut left = front[..place].iter().rev().flat_map(distances).peekable();
    let mut right = front[place + 1..].iter().flat_map(distances).peekable();
    std::iter::from_fn(move || match (left.peek(), right.peek()) {
        (Some(on_left), Some(on_right)) if on_left <= on_right => left.next(),
        (_, Some(_)) => right.next(),
        (_, None) => left.next(),
    })
}

/// Removes the member that is nearest to another. Ties are broken by the second nearest, and so on.
fn truncate(front: &mut Vec<Group>) {
    // A copy is at the distance 0, so the member comes from one of the largest groups.
    let most = front.iter().map(|group| group.members.len()).max().unwrap_or(0);
    let largest = (0..front.len()).filter(|&place| front[place].members.len() == most);
    let is_more_crowded = |one: usize, other: usize| distances_along(front, one).lt(distances_along(front, other));
    let Some(place) = largest.reduce(|worst, next| if is_more_crowded(next, worst) { next } else { worst }) else {
        return;
    };
    front[place].members.pop();
    if front[place].members.is_empty() {
        front.remove(place);
    }
}

impl Fitness for Spea2 {
    /// The raw fitness plus the density, which is at most a half.
    fn score(&mut self, population: &[Objectives]) -> Vec<f64> {
        let groups = groups(population);
        let mut scores = vec![0.0; population.len()];
        for (group, raw) in groups.iter().zip(raw_fitness(&groups)) {
            let density = 1.0 / (distance_to_kth(group, &groups, population.len()) + 2.0);
            group.members.iter().for_each(|&member| scores[member] = raw as f64 + density);
        }
        scores
    }

    /// Where nothing dominates a newcomer, and a ring around some members there that reaches to their k-th neighbour.
    fn field(&self, population: &[Objectives]) -> Vec<Band> {
        let groups = groups(population);
        let span = Objectives::span(population);
        let front: Vec<&Group> =
            groups.iter().zip(raw_fitness(&groups)).filter(|&(_, raw)| raw == 0).map(|(group, _)| group).collect();
        let ring = |group: &&Group| {
            let radius = distance_to_kth(group, &groups, population.len());
            [group.at, Objectives { cost: radius * span.cost, second: radius * span.second }]
        };
        let mut rings: Vec<_> = front.iter().step_by(front.len().div_ceil(MOST_RINGS).max(1)).map(ring).collect();
        sort_by_number(&mut rings, |[_, radii]| -radii.cost);
        let mut bands = field::of_pareto_ranks(population);
        bands.truncate(1);
        bands.push(Band { level: 1.0, edge: Edge::Rings(rings) });
        bands
    }

    fn parents_compete(&self) -> bool {
        true
    }

    /// Where the non-dominated members are too many, the most crowded of them go one at a time.
    fn survivors(&self, ranked: &[Objectives], scores: &[f64], size: usize) -> Vec<usize> {
        let non_dominated = scores.partition_point(|&score| score < 1.0);
        if non_dominated <= size {
            return (0..size).collect();
        }
        let mut front = groups(ranked);
        front.retain(|group| group.members[0] < non_dominated);
        (size..non_dominated).for_each(|_| truncate(&mut front));
        front.into_iter().flat_map(|group| group.members).collect()
    }
}
