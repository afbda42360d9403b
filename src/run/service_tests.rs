//! The limit on spokes and the fronts of service, against enumeration on odd instances.

use proptest::prelude::*;

use super::{Strategy, *};
use crate::error::Error;
use crate::model::fixtures::{
    close, every_network, every_set, perhaps_with_mixed_scales, plain_figures, plain_longest_spoke, random_problem,
    seeded,
};
use crate::model::{Allocation, Criterion, Network, Objective, Problem};
use crate::random::Random;

fn single_allocation(size: usize, random: &mut Random) -> Problem {
    random_problem(size, random).allocation(Allocation::Single)
}

fn figures(problem: &Problem, network: &Network) -> [f64; 2] {
    let (cost, longest_trip) = plain_figures(problem.instance(), network, Allocation::Single);
    match problem.second_criterion() {
        Criterion::LongestSpoke => [cost, plain_longest_spoke(problem.instance(), network)],
        _ => [cost, longest_trip],
    }
}

fn is_no_worse(one: [f64; 2], other: [f64; 2]) -> bool {
    (0..2).all(|axis| one[axis] < other[axis] || close(one[axis], other[axis]))
}

/// Checks that every point is feasible and priced rightly, and says whether every network is matched by one.
fn finds_the_whole_front(problem: &Problem, settings: &Settings) -> bool {
    let mut networks = every_network(problem.instance().size());
    networks.retain(|network| problem.is_feasible(network));
    let points = match problem.front(settings) {
        Ok(front) => front.points,
        Err(Error::Infeasible(_) | Error::Unsupported(_)) => Vec::new(),
        Err(error) => panic!("{error}"),
    };
    for point in &points {
        let [cost, second] = figures(problem, &point.network);
        assert!(problem.is_feasible(&point.network) && close(point.cost, cost) && close(point.second(), second));
    }
    networks.iter().all(|network| points.iter().any(|point| is_no_worse(point.values(), figures(problem, network))))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_exact_front_of_the_longest_spoke_is_that_of_enumeration(seed: u64, size in 1..8usize) {
        let random = &mut Random::new(seed);
        let problem = single_allocation(size, random).objective(Objective::Cost).against(Criterion::LongestSpoke);
        let problem = perhaps_with_mixed_scales(problem, random);
        let settings = Settings { strategy: Strategy::Exact, seed, ..Settings::default() };
        prop_assert!(finds_the_whole_front(&problem, &settings));
    }

    #[test]
    fn the_memetic_ga_finds_the_front_of_the_longest_spoke(seed: u64, size in 1..7usize) {
        let problem = single_allocation(size, &mut Random::new(seed)).objective(Objective::Cost).against(Criterion::LongestSpoke);
        let settings = Settings { seed, ..Settings::default() };
        prop_assert!(finds_the_whole_front(&problem, &settings));
    }

    #[test]
    fn every_strategy_keeps_the_rules_and_prices_both_objectives_of_service(seed: u64, size in 1..7usize) {
        let random = &mut Random::new(seed);
        let second = random.pick(&[Criterion::LongestSpoke, Criterion::LongestTrip]);
        let problem = single_allocation(size, random).objective(Objective::Cost).against(second);
        let strategy = random.pick(&Vec::from_iter(Strategy::built_in().filter(|strategy| strategy.is_classic())));
        let settings = Settings { strategy, seed, population: 12, generations: Some(5), ..Settings::classic() };
        // So short a run need not find the whole front, but it must not fail where one network is all there is.
        prop_assert!(finds_the_whole_front(&problem, &settings) || size > 1);
    }

    #[test]
    fn every_method_keeps_to_the_limit_on_spokes_and_the_exact_one_finds_the_optimum(seed: u64, size in 2..8usize) {
        let random = &mut Random::new(seed);
        let drawn = single_allocation(size, random);
        let limit = drawn.instance().spoke_length(0, random.between(1, size - 1));
        let problem = drawn.max_spoke(limit);
        let optimum = every_set(&problem).first().map(|&(_, value)| value);
        for method in Method::ALL {
            let evaluations = SearchKind::from(method).counts_evaluations().then_some(200);
            match problem.solve(&Settings { method, seed, population: 20, evaluations, ..Settings::default() }) {
                Ok(solved) => {
                    prop_assert!(plain_longest_spoke(problem.instance(), &solved.network) <= limit, "{method:?}");
                    prop_assert!(problem.is_feasible(&solved.network));
                    prop_assert!(method != Method::Exact || close(solved.value, optimum.unwrap()));
                }
                // Without capacities, every method starts from a cover, so only those can defeat a heuristic.
                Err(_) => {
                    let may_fail = method != Method::Exact && problem.instance().capacities().is_some();
                    prop_assert!(optimum.is_none() || may_fail, "{method:?}");
                }
            }
        }
    }
}

#[test]
fn a_generation_costs_every_strategy_about_the_same_number_of_evaluations() {
    let problem = Problem::new(crate::named("postal15-s1").unwrap());
    for strategy in Strategy::built_in().filter(|strategy| strategy.is_classic()) {
        let settings = Settings { strategy, population: 100, generations: Some(10), ..Settings::classic() };
        let evaluations = problem.front(&settings).unwrap().evaluations.unwrap();
        assert_eq!(evaluations, if strategy.has_own_selection() { 1100 } else { 1090 }, "{strategy:?}");
    }
}
