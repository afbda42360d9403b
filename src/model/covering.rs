//! Sets of hubs that have every node within reach. Finding one is the set covering problem (Toregas, Swain, ReVelle and
//! Bergman, 1971).

use super::{HubRules, Instance, least_by};
use crate::error::{Error, Result};
use crate::order::sort_by_number;
use crate::random::Random;
use crate::text::{counted, trimmed};

/// The search for a cover gives up after looking at so many pairs of a node and a hub.
const PATIENCE: usize = 30_000_000;
/// With a fixed number of hubs, a repair exchanges at most so many hubs.
const MOST_EXCHANGES: usize = 12;
/// A repair opens the best of so many random hubs.
const DRAWS: usize = 3;

pub(crate) struct Covering<'a> {
    pub instance: &'a Instance,
    pub rules: &'a HubRules,
    /// The nodes that may be hubs.
    pub candidates: &'a [usize],
    pub hub_count: Option<usize>,
}

/// The state of the search for a cover.
struct Search {
    /// For each node, the candidates that reach it.
    choices: Vec<Vec<usize>>,
    hubs: Vec<usize>,
    work: usize,
    /// The nodes that the best set so far leaves out.
    fewest_left_out: Vec<usize>,
}

impl Covering<'_> {
    fn reaches(&self, hub: usize, node: usize) -> bool {
        self.rules.reach.allows(self.instance, node, hub)
    }

    fn choices_of(&self, node: usize) -> Vec<usize> {
        self.candidates.iter().copied().filter(|&hub| self.reaches(hub, node)).collect()
    }

    /// The nodes that none of the hubs reaches.
    pub fn left_out(&self, hubs: &[usize]) -> Vec<usize> {
        let nodes = 0..if self.rules.reach.is_limited() { self.instance.size() } else { 0 };
        nodes.filter(|&node| !hubs.iter().any(|&hub| self.reaches(hub, node))).collect()
    }

    fn impossible(&self, reason: &str) -> Error {
        let limit = self.rules.reach.in_words();
        let hubs = self.hub_count.map(|count| format!(" with {}", counted(count, "hub"))).unwrap_or_default();
        Error::Infeasible(format!("no network{hubs} keeps every node within {limit} of its hub: {reason}"))
    }

    /// Fails, and names the nodes, where a quick look shows that there is no cover.
    pub fn rule_out(&self) -> Result<()> {
        let instance = self.instance;
        if let Some(&node) = self.left_out(self.candidates).first()
            && let Some(nearest) = least_by(self.candidates.iter().copied(), |hub| instance.spoke_length(node, hub))
        {
            let length = trimmed(instance.spoke_length(node, nearest));
            let [node, nearest] = [node, nearest].map(|node| instance.describe(node));
            let reason = format!("{node} cannot be a hub, and the nearest node that can, {nearest}, is {length} away");
            return Err(self.impossible(&reason));
        }
        let Some(count) = self.hub_count else { return Ok(()) };
        let left_out = self.left_out(&self.rules.required);
        let choices: Vec<Vec<usize>> = (0..instance.size())
            .map(|node| if left_out.binary_search(&node).is_ok() { self.choices_of(node) } else { Vec::new() })
            .collect();
        let loners = far_apart(&choices, &left_out);
        let needed = self.rules.required.len() + loners.len();
        if needed <= count {
            return Ok(());
        }
        let names = instance.describe_all(&loners);
        Err(self.impossible(&match self.rules.required.len() {
            _ if loners.len() == 1 => format!("no required hub reaches {names}"),
            0 => format!("it takes at least {needed} hubs, since no two of {names} can share one"),
            _ => format!(
                "it takes at least {needed} hubs, since the required ones miss {names}, and no hub reaches two of those"
            ),
        }))
    }

    /// A cover with the required hubs and at most `count` in all; `None` where the search gave up. Fails where there
    /// is provably none.
    pub fn find(&self, count: usize) -> Result<Option<Vec<usize>>> {
        let left_out = self.left_out(&self.rules.required);
        let mut search = Search {
            choices: (0..self.instance.size()).map(|node| self.choices_of(node)).collect(),
            hubs: self.rules.required.clone(),
            work: 0,
            fewest_left_out: left_out.clone(),
        };
        if self.extend(&mut search, &left_out, count) {
            return Ok(Some(search.hubs));
        }
        if search.work > PATIENCE {
            return Ok(None);
        }
        let names = self.instance.describe_all(&search.fewest_left_out);
        Err(self.impossible(&format!(
            "every choice of hubs leaves some node out, and the best one tried leaves out {names}"
        )))
    }

    /// Depth-first search. It branches on the node with the fewest choices, and tries first the hub that reaches most.
    fn extend(&self, search: &mut Search, left_out: &[usize], count: usize) -> bool {
        let Some(hardest) = least_by(left_out.iter().copied(), |node| search.choices[node].len() as f64) else {
            return true;
        };
        if left_out.len() < search.fewest_left_out.len() {
            search.fewest_left_out = left_out.to_vec();
        }
        // The first descent goes to its end, so that a refusal can name the nodes that a good choice leaves out.
        let is_first_descent = search.fewest_left_out == left_out;
        let needed = if is_first_descent { 1 } else { far_apart(&search.choices, left_out).len() };
        search.work += left_out.iter().map(|&node| search.choices[node].len()).sum::<usize>();
        if search.hubs.len() + needed > count {
            return false;
        }
        let rest_after = |hub: usize| left_out.iter().copied().filter(|&node| !self.reaches(hub, node)).collect();
        let mut branches: Vec<(usize, Vec<usize>)> =
            search.choices[hardest].iter().map(|&hub| (hub, rest_after(hub))).collect();
        search.work += branches.len() * left_out.len();
        sort_by_number(&mut branches, |(_, rest)| rest.len() as f64);
        for (place, (hub, rest)) in branches.iter().enumerate() {
            // A hub is of no use where one that has been tried reaches all of its nodes.
            let is_subset =
                |(_, tried): &(usize, Vec<usize>)| tried.iter().all(|node| rest.binary_search(node).is_ok());
            if search.work > PATIENCE || branches[..place].iter().any(is_subset) {
                continue;
            }
            search.hubs.push(*hub);
            if self.extend(search, rest, count) {
                return true;
            }
            search.hubs.pop();
        }
        false
    }

    /// Opens a hub near a node that is left out, until none is. Where the number of hubs is fixed, the hub that is
    /// missed least closes each time, and the repair may fail. Says whether the hubs are a cover now.
    pub fn repair(&self, hubs: &mut Vec<usize>, random: &mut Random) -> bool {
        let mut left_out = self.left_out(hubs);
        let mut exchanges = 0;
        while !left_out.is_empty() && exchanges < MOST_EXCHANGES {
            let node = random.pick(&left_out);
            let drawn = random.sample(&self.choices_of(node), DRAWS);
            let gain = |hub: usize| left_out.iter().filter(|&&node| self.reaches(hub, node)).count() as f64;
            let Some(opened) = least_by(drawn, |hub| -gain(hub)) else { return false };
            hubs.push(opened);
            if self.hub_count.is_none() {
                left_out.retain(|&node| !self.reaches(opened, node));
                continue;
            }
            hubs.remove(self.least_missed(hubs));
            left_out = self.left_out(hubs);
            exchanges += 1;
        }
        left_out.is_empty()
    }

    /// The place of the hub that the fewest nodes depend on. It is the last place only where all others are required.
    fn least_missed(&self, hubs: &[usize]) -> usize {
        let mut dependants = vec![0.0; hubs.len()];
        for node in 0..self.instance.size() {
            let mut places = (0..hubs.len()).filter(|&place| self.reaches(hubs[place], node));
            if let (Some(only), None) = (places.next(), places.next()) {
                dependants[only] += 1.0;
            }
        }
        let last = hubs.len() - 1;
        least_by((0..last).filter(|&place| !self.rules.requires(hubs[place])), |place| dependants[place])
            .unwrap_or(last)
    }
}

/// Some of these nodes, no two of which can share a hub.
fn far_apart(choices: &[Vec<usize>], nodes: &[usize]) -> Vec<usize> {
    let mut nodes = nodes.to_vec();
    sort_by_number(&mut nodes, |&node| choices[node].len() as f64);
    let mut is_taken = vec![false; choices.len()];
    nodes.retain(|&node| {
        let is_apart = choices[node].iter().all(|&hub| !is_taken[hub]);
        if is_apart {
            choices[node].iter().for_each(|&hub| is_taken[hub] = true);
        }
        is_apart
    });
    nodes
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_instance, seeded};
    use crate::model::{Problem, Reach};

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn a_cover_is_found_exactly_where_enumeration_finds_one(seed: u64, size in 1..10usize) {
            let random = &mut Random::new(seed);
            let instance = random_instance(size, random);
            let count = random.between(1, size.div_ceil(2));
            let limit = instance.distance()[random.below(size)][random.below(size)];
            let required = random.chance(0.3).then(|| random.below(size));
            let problem = Problem::new(instance.clone()).hubs(count).require(required).within(Reach(Some(limit)));
            let candidates = problem.rules().candidates(&instance, Some(count), false);
            let covering =
                Covering { instance: &instance, rules: problem.rules(), candidates: &candidates, hub_count: Some(count) };
            let is_cover = |hubs: &[usize]| {
                let distance = instance.distance();
                let is_near = |node: usize, hub: usize| node == hub || distance[node][hub].max(distance[hub][node]) <= limit;
                required.is_none_or(|node| hubs.contains(&node))
                    && hubs.len() <= count
                    && (0..size).all(|node| hubs.iter().any(|&hub| is_near(node, hub)))
            };
            let exists = (1..1usize << size).any(|set| is_cover(&Vec::from_iter((0..size).filter(|node| set >> node & 1 == 1))));
            prop_assert!(covering.rule_out().is_ok() || !exists);
            match covering.find(count) {
                Ok(hubs) => prop_assert!(is_cover(&hubs.unwrap())),
                Err(_) => prop_assert!(!exists),
            }
        }
    }

    #[test]
    fn a_refusal_names_the_nodes() {
        let cab = || Problem::new(crate::named("cab25-a0.4-f100").unwrap()).max_spoke(600.0);
        let refusal = |problem: Problem| problem.check_with_capacities().unwrap_err().to_string();
        let seattle = cab().instance().node_called("Seattle").unwrap();
        assert!(
            refusal(cab().forbid([seattle]))
                .contains("Seattle cannot be a hub, and the nearest node that can, San Francisco")
        );
        assert!(refusal(cab().hubs(2)).contains("Seattle"));
    }
}
