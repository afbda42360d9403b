//! The exact and the memetic methods against enumeration, on asymmetric and non-metric instances too.

use proptest::prelude::*;

use super::*;
use crate::model::Changes;
use crate::model::fixtures::{close, every_network, random_instance, seeded};
use crate::pareto::Point;
use crate::random::Random;

fn case(seed: u64, size: usize) -> (Instance, Option<usize>, Vec<Network>) {
    let mut random = Random::new(seed);
    let instance = random_instance(size, &mut random);
    let hub_count = random.chance(0.4).then(|| random.between(1, size));
    let mut networks = every_network(size);
    networks.retain(|network| hub_count.is_none_or(|count| count == network.hubs().len()));
    (instance, hub_count, networks)
}

fn optimum(instance: &Instance, networks: &[Network]) -> Option<f64> {
    networks
        .iter()
        .filter(|network| instance.is_feasible(network))
        .map(|network| instance.plain_cost(network))
        .reduce(f64::min)
}

proptest! {
    #![proptest_config(seeded(16))]

    /// Too large for enumeration, but large enough for refills and for the scout.
    #[test]
    fn a_large_network_keeps_the_rules_and_a_single_hub_is_the_best(seed: u64, size in 180..240usize) {
        let instance = random_instance(size, &mut Random::new(seed));
        let stars: Vec<Network> = (0..size).map(|hub| Network::new(vec![hub; size]).unwrap()).collect();
        let hub_count = if seed.is_multiple_of(3) { 1 } else { 4 };
        let found = Memetic::new(&Problem::of(instance.clone(), Some(hub_count)), None, seed).ok().and_then(|mut memetic| {
            (0..12).for_each(|_| memetic.next_generation(&|_| false));
            memetic.best().cloned()
        });
        if let Some(found) = &found {
            prop_assert!(instance.is_feasible(&found.network) && found.network.hubs().len() == hub_count);
            prop_assert!(close(found.cost, instance.plain_cost(&found.network)));
        }
        match optimum(&instance, &stars) {
            Some(best) if hub_count == 1 => prop_assert!(found.is_some_and(|found| close(found.cost, best))),
            Some(_) => prop_assert!(found.is_some()),
            None => prop_assert!(hub_count > 1 || found.is_none()),
        }
    }
}

fn front_case(seed: u64, size: usize) -> (Instance, Timing, Option<usize>, Archive) {
    let (instance, hub_count, networks) = case(seed, size);
    let instance =
        instance.changed(&Changes { give_capacities: instance.capacities().is_none(), ..Changes::default() }).unwrap();
    let timing = Timing::new(&instance).unwrap();
    let front = networks.into_iter().map(|network| Point::new(&instance, &timing, network)).collect();
    (instance, timing, hub_count, front)
}

fn same(found: &Archive, expected: &Archive) -> bool {
    found.points().len() == expected.points().len()
        && found.points().iter().zip(expected.points()).all(|(a, b)| close(a.cost, b.cost) && close(a.time, b.time))
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Without the GA's head start, so that a bound that cuts off too much cannot hide.
    #[test]
    fn the_tree_alone_finds_the_optimum_and_never_bounds_above_it(seed: u64, size in 1..8usize) {
        let (instance, hub_count, networks) = case(seed, size);
        let expected = optimum(&instance, &networks);
        let (mut tree, mut goal) = (Tree::for_cost(&instance, hub_count), Cheapest { instance: instance.clone(), best: None });
        while !tree.is_finished() {
            tree.advance(&mut goal);
            let bound = tree.lower_bound().min(goal.best.as_ref().map_or(f64::INFINITY, |best| best.cost));
            prop_assert!(expected.is_none_or(|expected| bound <= expected + 1e-6));
        }
        prop_assert_eq!(goal.best.is_some(), expected.is_some());
        prop_assert!(goal.best.zip(expected).is_none_or(|(best, expected)| close(best.cost, expected)));
    }

    #[test]
    fn the_memetic_ga_finds_the_optimum(seed: u64, size in 1..8usize) {
        let (instance, hub_count, networks) = case(seed, size);
        let found = Memetic::new(&Problem::of(instance.clone(), hub_count), None, seed).ok().and_then(|mut memetic| {
            (0..Memetic::patience(&instance)).for_each(|_| memetic.next_generation(&|_| false));
            memetic.best().cloned()
        });
        let expected = optimum(&instance, &networks);
        prop_assert_eq!(found.is_some(), expected.is_some());
        if let Some((found, expected)) = found.zip(expected) {
            prop_assert!(close(found.cost, expected), "{} for {}", found.cost, expected);
            prop_assert!(networks.contains(&found.network) && instance.is_feasible(&found.network));
        }
    }

    #[test]
    fn the_tree_completes_a_poor_front(seed: u64, size in 1..8usize) {
        let (instance, timing, hub_count, expected) = front_case(seed, size);
        let mut goal = Front::new(&instance, timing);
        goal.archive = expected.points().iter().skip(1).step_by(3).cloned().collect();
        goal.choose_weights();
        let mut tree = Tree::for_front(&goal, hub_count);
        while !tree.is_finished() {
            tree.advance(&mut goal);
        }
        prop_assert!(same(&goal.archive, &expected));
    }

    #[test]
    fn the_memetic_ga_finds_the_front(seed: u64, size in 1..7usize) {
        let (instance, timing, hub_count, expected) = front_case(seed, size);
        let mut memetic = MemeticFront::new(&Problem::of(instance, hub_count), timing, seed);
        (0..MemeticFront::PATIENCE).for_each(|_| memetic.next_generation());
        prop_assert!(same(memetic.archive(), &expected), "{} of {}", memetic.archive().points().len(), expected.points().len());
    }
}
