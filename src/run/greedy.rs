//! A network by a simple rule, for when the time is up before a search has found one.

use crate::model::{Covering, Network, Problem, fits, least_by};
use crate::order::{put_first, sort_by_number};

/// Opens the largest hubs, or else the busiest. Where their number is free, it doubles until all nodes fit.
/// Capacities count only where they are `limits`. `None` where this rule finds no network.
pub(crate) fn greedy_network(problem: &Problem, limits: bool) -> Option<Network> {
    if let Some(horizon) = problem.horizon() {
        let networks = horizon.periods.iter().map(|period| greedy_network(&period.problem, limits));
        return Some(Network::of_periods(&networks.collect::<Option<Vec<_>>>()?));
    }
    let instance = problem.instance();
    let mut candidates = problem.rules().candidates(instance, problem.hub_count(), limits);
    sort_by_number(&mut candidates, |&node| -instance.outflow()[node]);
    problem.rules().sort_largest_first(instance, &mut candidates);
    let mut count = problem.hub_count().unwrap_or(problem.rules().required.len().max(1));
    if problem.rules().reach.is_limited() && problem.hub_count().is_some() {
        let covering = Covering { instance, rules: problem.rules(), candidates: &candidates, hub_count: Some(count) };
        let cover = covering.find(count).ok()??;
        put_first(&mut candidates, |hub| cover.contains(hub));
    }
    loop {
        let network = nearest_with_room(problem, candidates.get(..count)?, limits);
        if network.is_some() || problem.hub_count().is_some() || count == candidates.len() {
            return network;
        }
        count = (2 * count).min(candidates.len());
    }
}

/// Sends the spokes, the heaviest first, each to the nearest hub that has room for it.
fn nearest_with_room(problem: &Problem, hubs: &[usize], limits: bool) -> Option<Network> {
    let instance = problem.instance();
    let flows = instance.outflow();
    let mut hub_of: Vec<usize> = (0..instance.size()).collect();
    let mut load = flows.to_vec();
    let mut spokes: Vec<usize> = (0..instance.size()).filter(|node| !hubs.contains(node)).collect();
    sort_by_number(&mut spokes, |&spoke| -flows[spoke]);
    for spoke in spokes {
        let has_room = |&hub: &usize| {
            problem.rules().reach.allows(instance, spoke, hub)
                && (!limits || fits(load[hub] + flows[spoke], instance.capacity(hub)))
        };
        let with_room = hubs.iter().copied().filter(has_room);
        let hub = least_by(with_room, |hub| instance.distance()[spoke][hub])?;
        hub_of[spoke] = hub;
        load[hub] += flows[spoke];
    }
    Some(Network::built(hub_of))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_problem, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_keeps_every_rule_and_always_succeeds_without_capacities(seed: u64, size in 1..20usize) {
            let problem = random_problem(size, &mut Random::new(seed));
            prop_assume!(problem.check_with_capacities().is_ok());
            prop_assert!(greedy_network(&problem, false).is_some());
            match greedy_network(&problem, true) {
                Some(network) => prop_assert!(problem.is_feasible(&network)),
                None => prop_assert!(problem.instance().capacities().is_some()),
            }
        }
    }
}
