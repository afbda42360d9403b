//! SPEA2, MOEA/D and SMS-EMOA against pymoo, and against plain twins on populations full of copies and ties.
//! `tests/reference/strategies.py` made the fixture, and docs/method.md says where pymoo departs from the papers.

use proptest::prelude::*;
use serde::Deserialize;

use super::*;
use crate::model::fixtures::seeded;
use crate::order::sort_by_number;
use crate::pareto::pareto_ranks;

#[derive(Deserialize)]
struct Fixture {
    spea2: Vec<Case>,
    sms_emoa: Vec<Case>,
    moead: Vec<Case>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Case {
    points: Vec<[f64; 2]>,
    raw: Vec<usize>,
    density: Vec<f64>,
    survivors: Vec<usize>,
    child: [f64; 2],
    turn: usize,
    neighbours: Vec<usize>,
    replaced: Vec<usize>,
}

fn fixture() -> Fixture {
    serde_json::from_str(include_str!("../../../tests/reference/strategies.json")).unwrap()
}

/// In other units than pymoo saw, since the strategies must scale the objectives themselves.
fn point([cost, second]: [f64; 2]) -> Objectives {
    Objectives { cost: 1000.0 + 4096.0 * cost, second: 8.0 + second / 16.0 }
}

impl Case {
    fn points(&self) -> Vec<Objectives> {
        self.points.iter().copied().map(point).collect()
    }
}

fn in_order(points: impl IntoIterator<Item = Objectives>) -> Vec<Objectives> {
    let points = Vec::from_iter(points);
    Objectives::order(&points).into_iter().map(|place| points[place]).collect()
}

fn spea2_survivors(points: &[Objectives], size: usize) -> Vec<Objectives> {
    let mut scored: Vec<(Objectives, f64)> = points.iter().copied().zip(Spea2.score(points)).collect();
    sort_by_number(&mut scored, |&(_, score)| score);
    let (ranked, scores): (Vec<_>, Vec<_>) = scored.into_iter().unzip();
    in_order(Spea2.survivors(&ranked, &scores, size).into_iter().map(|place| ranked[place]))
}

/// From one point to each of some others, scaled by the range of all, and the nearest first.
fn distances(all: &[Objectives], from: Objectives, others: impl Iterator<Item = Objectives>) -> Vec<f64> {
    let span = Objectives::span(all);
    let distance =
        |to: Objectives| libm::hypot((from.cost - to.cost) / span.cost, (from.second - to.second) / span.second);
    let mut distances: Vec<f64> = others.map(distance).collect();
    sort_by_number(&mut distances, |&distance| distance);
    distances
}

/// The paper's density for the k-th nearest neighbour.
fn density(points: &[Objectives], place: usize, k: usize) -> f64 {
    1.0 / (distances(points, points[place], points.iter().copied())[k] + 2.0)
}

#[test]
fn spea2_has_the_raw_fitness_and_the_truncation_of_pymoo_and_its_density_one_neighbour_earlier() {
    let mut truncated = 0;
    for case in fixture().spea2 {
        let points = case.points();
        let k = points.len().isqrt();
        for (place, score) in Spea2.score(&points).into_iter().enumerate() {
            assert!((case.density[place] - density(&points, place, k + 1)).abs() < 1e-9);
            assert!((score - case.raw[place] as f64 - density(&points, place, k)).abs() < 1e-9);
        }
        if case.raw.iter().filter(|&&raw| raw == 0).count() > 15 {
            truncated += 1;
            assert_eq!(spea2_survivors(&points, 15), in_order(case.survivors.iter().map(|&place| points[place])));
        }
    }
    assert_eq!(truncated, 4);
}

#[test]
fn sms_emoa_removes_the_member_that_pymoo_removes() {
    let cases = fixture().sms_emoa;
    assert_eq!(cases.len(), 8);
    for case in cases {
        let points = case.points();
        let (&child, members) = points.split_last().unwrap();
        let removed = Vec::from_iter((0..members.len()).filter(|place| !case.survivors.contains(place)));
        assert_eq!(SmsEmoa::default().replaced(0, members, child), removed);
    }
}

#[test]
fn moead_replaces_the_neighbours_that_pymoo_replaces() {
    let mut replacements = 0;
    for case in fixture().moead {
        let points = case.points();
        let mut moead = Moead::default();
        moead.score(&points);
        let mut random = Random::new(1);
        let mut mates = Vec::from_iter((0..200).flat_map(|_| moead.parents(case.turn, points.len(), &mut random)));
        mates.sort_unstable();
        mates.dedup();
        // Two subproblems tie for the last place in a neighbourhood, and rounding decides that in pymoo.
        let shared = |places: &[usize]| {
            Vec::from_iter(
                places.iter().copied().filter(|place| mates.contains(place) && case.neighbours.contains(place)),
            )
        };
        assert!(mates.len() == 20 && shared(&mates).len() >= 19);
        let replaced = moead.replaced(case.turn, &points, point(case.child));
        assert_eq!(shared(&replaced), shared(&case.replaced));
        replacements += replaced.len();
    }
    assert!((20..100).contains(&replacements), "{replacements}");
}

/// Drawn from a few places near a front, so that many are copies or tie in one objective.
fn crowd(size: usize, random: &mut Random) -> Vec<Objectives> {
    let spread = random.pick(&[1, 1, 4]);
    let mut place = || {
        let cost = random.below(12);
        Objectives { cost: cost as f64, second: (144 / (cost + 2) + 7 * random.below(spread)) as f64 }
    };
    (0..size).map(|_| place()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn spea2_follows_its_paper_among_copies(seed: u64, size in 1..15usize) {
        let points = crowd(2 * size, &mut Random::new(seed));
        let strength = |one: Objectives| points.iter().filter(|&&other| one.dominates(other)).count();
        let raw = |one: Objectives| points.iter().filter(|other| other.dominates(one)).map(|&other| strength(other)).sum::<usize>();
        for (place, score) in Spea2.score(&points).into_iter().enumerate() {
            prop_assert!((score - raw(points[place]) as f64 - density(&points, place, points.len().isqrt())).abs() < 1e-9);
        }
        let mut archive = in_order(points.iter().copied().filter(|&one| raw(one) == 0));
        prop_assume!(archive.len() > size);
        while archive.len() > size {
            // Rounded, so that the two agree on which distances tie.
            let key = |place: usize| {
                let distances = distances(&points, archive[place], archive.iter().copied());
                Vec::from_iter(distances.into_iter().map(|distance| (1e9 * distance).round() as u64))
            };
            let least = (0..archive.len()).map(key).min().unwrap();
            let crowded = Vec::from_iter((0..archive.len()).filter(|&place| key(place) == least));
            // The paper leaves open which of two equally crowded points goes.
            if crowded.iter().any(|&place| archive[place] != archive[crowded[0]]) {
                return Ok(());
            }
            archive.remove(crowded[0]);
        }
        prop_assert_eq!(spea2_survivors(&points, size), archive);
    }

    #[test]
    fn sms_emoa_loses_the_least_hypervolume_of_the_worst_rank_at_each_turn(seed: u64, size in 2..20usize) {
        let random = &mut Random::new(seed);
        let mut members = crowd(size, random);
        let mut sms_emoa = SmsEmoa::default();
        for (turn, child) in crowd(size, random).into_iter().enumerate() {
            let all = [&members[..], &[child]].concat();
            let ranks = pareto_ranks(&all);
            let worst = Vec::from_iter((0..all.len()).filter(|&place| Some(&ranks[place]) == ranks.iter().max()));
            let replaced = sms_emoa.replaced(turn, &members, child);
            let removed = replaced.first().copied().unwrap_or(size);
            prop_assert!(replaced.len() < 2 && worst.contains(&removed));
            // The unit squares that a point alone dominates. Those of the two ends never end.
            let contribution = |place: usize| {
                let covers = |member: usize, square: usize| {
                    all[member].cost <= (square / 100) as f64 && all[member].second <= (square % 100) as f64
                };
                let is_alone = |square: usize| worst.iter().all(|&other| other == place || !covers(other, square));
                let own = Vec::from_iter((0..1300).filter(|&square| covers(place, square) && is_alone(square)));
                if own.iter().any(|square| square / 100 == 12 || square % 100 == 99) { usize::MAX } else { own.len() }
            };
            prop_assert!(worst.len() <= 2 || contribution(removed) == worst.iter().map(|&place| contribution(place)).min().unwrap());
            replaced.into_iter().for_each(|place| members[place] = child);
        }
    }
}
