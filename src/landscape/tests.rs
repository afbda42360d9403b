//! Landscapes against enumeration, with neighbours told by their definitions.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::*;
use crate::model::fixtures::{close, every_network, every_set, random_instance, seeded};
use crate::model::{Problem, Rule, Specification, least_by};
use crate::random::Random;
use crate::run::{NEVER, Settings};

fn surveyed(problem: &Problem, moves: Moves) -> Option<Landscape> {
    let mut survey = Survey::new(problem, moves, 1, NEVER).ok()?;
    let mut progress = 0.0;
    while !survey.is_finished() {
        survey.step();
        assert!(survey.landscape().progress >= progress - 1e-12);
        progress = survey.landscape().progress;
    }
    Some(survey.landscape().clone())
}

fn problem_with_rules(size: usize, has_hub_count: bool, random: &mut Random) -> Problem {
    let instance = random_instance(size, random);
    let mut spec = Specification { hubs: has_hub_count.then(|| random.between(1, size)), ..Specification::default() };
    for _ in 0..random.pick(&[0, 0, 1, 2]) {
        spec.set_rule(&instance, random.below(size), Some(random.pick(&[Rule::Required, Rule::Forbidden])));
    }
    Problem::specified(instance, spec).unwrap()
}

fn are_one_mutation_apart(a: &Network, b: &Network) -> bool {
    let moved = a.differences(b);
    match moved[..] {
        [] => false,
        [_] if a.hubs() == b.hubs() => true,
        [x, y] if a.hubs() == b.hubs() => a.hub_of(x) == b.hub_of(y) && a.hub_of(y) == b.hub_of(x),
        [first, ..] => {
            let (old, new) = (a.hub_of(first), b.hub_of(first));
            let cluster: Vec<usize> = (0..a.allocation().len()).filter(|&node| a.hub_of(node) == old).collect();
            moved == cluster && cluster.contains(&new) && moved.iter().all(|&node| b.hub_of(node) == new)
        }
    }
}

/// How many hubs open, and how many close.
fn change_of_hubs(a: &[usize], b: &[usize]) -> [usize; 2] {
    [(b, a), (a, b)].map(|(own, other)| own.iter().filter(|hub| !other.contains(hub)).count())
}

fn are_one_hub_apart(a: &[usize], b: &[usize]) -> bool {
    matches!(change_of_hubs(a, b), [1, 0] | [0, 1] | [1, 1])
}

/// The place at which steepest descent ends; `None` where a tie leaves that open.
fn bottom<T>(points: &[(T, f64)], mut at: usize, are_neighbours: impl Fn(&T, &T) -> bool) -> Option<usize> {
    loop {
        let neighbours = (0..points.len()).filter(|&other| are_neighbours(&points[at].0, &points[other].0));
        let cheaper: Vec<usize> = neighbours.filter(|&other| clearly_less(points[other].1, points[at].1)).collect();
        let Some(next) = least_by(cheaper.iter().copied(), |other| points[other].1) else { return Some(at) };
        if cheaper.iter().any(|&other| other != next && close(points[other].1, points[next].1)) {
            return None;
        }
        at = next;
    }
}

fn tally(ends: impl Iterator<Item = Option<usize>>) -> Option<BTreeMap<usize, usize>> {
    let mut counts = BTreeMap::new();
    for end in ends {
        *counts.entry(end?).or_default() += 1;
    }
    Some(counts)
}

fn check_mutations(problem: &Problem) {
    let instance = problem.instance();
    let allowed = every_network(instance.size()).into_iter().filter(|network| problem.is_feasible(network));
    let points: Vec<(Network, f64)> = allowed.map(|network| (network.clone(), instance.plain_cost(&network))).collect();
    let Some(found) = surveyed(problem, Moves::Mutations) else { return assert!(points.is_empty()) };
    let place = |point: &Solution| points.iter().position(|other| other.0 == point.network).unwrap();
    for optimum in &found.optima {
        let own = place(&optimum.point);
        assert_eq!(bottom(&points, own, are_one_mutation_apart), Some(own));
        assert!(close(optimum.point.value, points[own].1));
    }
    let starts = tally(found.starts.iter().map(|start| Some(place(start)))).unwrap();
    let ends = starts
        .iter()
        .flat_map(|(&start, &copies)| std::iter::repeat_n(bottom(&points, start, are_one_mutation_apart), copies));
    if let Some(basins) = tally(ends) {
        assert_eq!(basins, found.optima.iter().map(|optimum| (place(&optimum.point), optimum.starts.len())).collect());
    }
    let hubs = |place: usize| found.optima[place].point.network.hubs().len();
    assert!(found.edges.iter().all(|edge| hubs(edge.from) == hubs(edge.to)));
}

fn check_hubs(problem: &Problem) {
    let sets = every_set(problem);
    let Some(found) = surveyed(problem, Moves::Hubs) else { return assert!(sets.is_empty()) };
    assert!(found.is_exhaustive && found.starts.len() == sets.len() && close(found.best.value, sets[0].1));
    let place = |point: &Solution| sets.iter().position(|set| set.0 == point.network.hubs()).unwrap();
    assert!(found.starts.iter().all(|start| close(start.value, sets[place(start)].1)));
    let end = |start: usize| bottom(&sets, start, |a, b| are_one_hub_apart(a, b));
    let mut optima: Vec<usize> = found.optima.iter().map(|optimum| place(&optimum.point)).collect();
    optima.sort_unstable();
    assert_eq!(optima, (0..sets.len()).filter(|&set| end(set) == Some(set)).collect::<Vec<_>>());
    if let Some(basins) = tally((0..sets.len()).map(end)) {
        assert_eq!(basins, found.optima.iter().map(|optimum| (place(&optimum.point), optimum.starts.len())).collect());
    }
    let around =
        |set: usize| (0..sets.len()).filter(|&other| are_one_hub_apart(&sets[set].0, &sets[other].0)).collect();
    let around: Vec<Vec<usize>> = (0..sets.len()).map(around).collect();
    for edge in found.edges.iter().filter(|edge| edge.from != edge.to) {
        let [from, to] = [edge.from, edge.to].map(|optimum| place(&found.optima[optimum].point));
        let mut two_away = around[from].iter().flat_map(|&next| &around[next]);
        assert!(two_away.any(|&start| end(start).is_none_or(|end| end == to)));
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn the_optima_and_basins_of_mutations_are_those_of_enumeration(seed: u64, size in 1..7usize, has_hub_count: bool) {
        check_mutations(&problem_with_rules(size, has_hub_count, &mut Random::new(seed)));
    }

    #[test]
    fn the_optima_basins_and_edges_of_hubs_are_those_of_enumeration(seed: u64, size in 1..8usize, has_hub_count: bool) {
        check_hubs(&problem_with_rules(size, has_hub_count, &mut Random::new(seed)));
    }
}

/// A walk that takes each neighbour as often uses each pair of neighbours as often, which gives r(1) without walking.
#[test]
fn a_walk_measures_the_correlation_between_neighbours() {
    check_walks(None, &[Move::OpenOrClose, Move::Exchange]);
    check_walks(Some(3), &[Move::Exchange]);
}

fn check_walks(hub_count: Option<usize>, kinds: &[Move]) {
    let problem = Problem::of(crate::named("cab7-a0.4-f100").unwrap(), hub_count);
    let sets = every_set(&problem);
    let found = surveyed(&problem, Moves::Hubs).unwrap();
    assert_eq!(found.walks.iter().map(|walk| walk.kind).collect::<Vec<_>>(), kinds);
    let hubs = found.best.network.hubs().len();
    for walk in &found.walks {
        let is_a_step = |a: &[usize], b: &[usize]| match walk.kind {
            Move::Exchange => a.len() == hubs && change_of_hubs(a, b) == [1, 1],
            _ => matches!(change_of_hubs(a, b), [1, 0] | [0, 1]),
        };
        let pairs = sets.iter().flat_map(|a| sets.iter().filter(|b| is_a_step(&a.0, &b.0)).map(|b| [a.1, b.1]));
        let expected = correlation(&pairs.collect::<Vec<_>>()).unwrap();
        assert!((walk.autocorrelation[1] - expected).abs() < 0.04, "{walk:?} for {expected}");
        assert!(close(libm::exp(-1.0 / walk.correlation_length().unwrap()), walk.autocorrelation[1].abs()));
    }
}

/// Beyond ten nodes, allocations and steps go by estimates. The exact method says what they should find.
#[test]
fn no_neighbour_of_a_larger_optimum_has_a_cheaper_exact_allocation() {
    let names = ["cab15-a0.6-f100", "us14", "postal14-s1"];
    for (name, hub_count) in names.into_iter().flat_map(|name| [(name, None), (name, Some(4))]) {
        let problem = Problem::of(crate::named(name).unwrap(), hub_count);
        let size = problem.instance().size();
        for optimum in surveyed(&problem, Moves::Hubs).unwrap().optima {
            let hubs = optimum.point.network.hubs();
            let sets = (1..1u32 << size).map(|bits| (0..size).filter(|node| bits >> node & 1 == 1).collect::<Vec<_>>());
            let has_the_count = |set: &[usize]| hub_count.is_none_or(|count| count == set.len());
            assert!(has_the_count(&hubs));
            for set in sets.filter(|set| are_one_hub_apart(&hubs, set) && has_the_count(set)) {
                let settings = Settings { method: crate::Method::Exact, ..Settings::default() };
                let run = crate::run::Run::new(&problem.with_hubs(&set), &settings);
                let cost = run.and_then(|mut run| run.finish(NEVER, |_| {})).map(|solved| solved.cost.total());
                assert!(!cost.is_ok_and(|cost| clearly_less(cost, optimum.point.value)), "{name}: {hubs:?} to {set:?}");
            }
        }
    }
}

#[test]
fn a_run_that_mutations_cannot_help_goes_on_by_moves_of_hubs() {
    let problem = Problem::of(crate::named("cab25-a0.4-f100").unwrap(), None);
    let ending = Ending::of_run(&problem, &Settings::classic(), NEVER).unwrap();
    assert_eq!(format!("{:.2}", ending.point.value), "1207.69");
    assert!(ending.is_stuck(Moves::Mutations) && !ending.is_stuck(Moves::Hubs));
    assert_eq!(format!("{:.2}", ending.cost_after(Moves::Hubs)), "1187.52");
}

#[test]
fn a_walk_among_few_allowed_hubs_is_whole_and_has_no_length_if_it_only_alternates() {
    let problem = Problem::new(crate::named("cab25-a0.4-f100").unwrap()).hubs(2).forbid(3..25);
    let landscape = surveyed(&problem, Moves::Mutations).unwrap();
    let walk = landscape.walks.iter().find(|walk| walk.kind == Move::ReplaceHub).unwrap();
    assert_eq!((walk.steps, walk.correlation_length()), (8000, None));
}
