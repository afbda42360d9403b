//! Where new sets of hubs come from: chance, crossover by region, and mutation.

use super::PreparedProblem;
use super::population::Population;
use crate::model::{Network, least_by};
use crate::random::Random;

/// How many networks are drawn at random before any is bred.
const FOUNDERS: usize = 8;
/// The share of later children that are drawn at random too, to bring in hubs that the population has lost.
const IMMIGRATION: f64 = 0.1;
/// The share of children that make up for missing capacity with larger hubs, not with more hubs.
const FRUGAL: f64 = 0.5;
/// The share of children that must do with one hub fewer. Where capacities are tight, no single move gets there.
const SHRUNK: f64 = 0.2;

pub(super) struct Child {
    pub hubs: Vec<usize>,
    /// Each node's inherited hub, which holds where that hub is open. Empty where nothing is inherited.
    pub genes: Vec<usize>,
}

impl Child {
    pub fn copy_of(network: &Network) -> Self {
        Self { hubs: network.hubs(), genes: network.allocation().to_vec() }
    }

    /// On a few nodes, the best allocation can lie far from the one that the prices suggest.
    fn perhaps_scattered(mut self, problem: &PreparedProblem, random: &mut Random) -> Self {
        if !self.hubs.is_empty() && random.chance((20.0 / (problem.size() * problem.size()) as f64).min(0.7)) {
            self.genes = (0..problem.size()).map(|_| random.pick(&self.hubs)).collect();
        }
        self
    }
}

/// A population's next child.
pub(super) fn next(problem: &PreparedProblem, population: &mut Population, random: &mut Random) -> Child {
    population.births += 1;
    if population.births <= FOUNDERS || population.is_empty() || random.chance(IMMIGRATION) {
        return draw(problem, random);
    }
    let parents = [population.select(random), population.select(random)];
    let mut child = breed(problem, parents.map(|parent| &parent.network), random);
    if problem.hub_count.is_none() && child.hubs.len() > 1 && random.chance(SHRUNK) {
        child.hubs.swap_remove(random.below(child.hubs.len()));
        while !problem.suffice(&child.hubs) && enlarge(problem, &mut child.hubs, true, random) {}
    }
    child.perhaps_scattered(problem, random)
}

/// A few random hubs. The local search opens more where that pays.
pub(super) fn draw(problem: &PreparedProblem, random: &mut Random) -> Child {
    let count = problem.hub_count.unwrap_or_else(|| random.between(1, 6));
    let mut hubs = random.sample(&problem.candidates, count);
    complete(problem, &mut hubs, random);
    Child { hubs, genes: Vec::new() }.perhaps_scattered(problem, random)
}

/// One parent's hubs within a random region and the other's outside it, with up to three mutations.
pub(super) fn breed(problem: &PreparedProblem, [inner, outer]: [&Network; 2], random: &mut Random) -> Child {
    let from_centre = &problem.instance.distance()[random.below(problem.size())];
    let radius = from_centre[random.below(problem.size())];
    let parent = |node: usize| if from_centre[node] <= radius { inner } else { outer };
    let mut hubs: Vec<usize> = (0..problem.size()).filter(|&node| parent(node).is_hub(node)).collect();
    let novel = hubs != inner.hubs() && hubs != outer.hubs();
    for _ in 0..if novel { random.below(2) } else { random.between(1, 3) } {
        mutate(problem, &mut hubs, random);
    }
    complete(problem, &mut hubs, random);
    let genes = if random.chance(0.2) {
        (0..problem.size()).map(|node| parent(node).hub_of(node)).collect()
    } else {
        Vec::new()
    };
    Child { hubs, genes }
}

/// Closes a hub, opens one, or moves one to a node nearby or anywhere.
fn mutate(problem: &PreparedProblem, hubs: &mut Vec<usize>, random: &mut Random) {
    let kind = random.below(5);
    let closed = (kind != 0 && !hubs.is_empty()).then(|| hubs.swap_remove(random.below(hubs.len())));
    let others: Vec<usize> = closed_candidates(problem, hubs).filter(|&node| Some(node) != closed).collect();
    let drawn = random.sample(&others, if kind > 2 { 2 * hubs.len() + 2 } else { usize::from(kind != 1) });
    hubs.extend(least_by(drawn, |node| closed.map_or(0.0, |hub| problem.instance.distance()[hub][node])));
}

fn closed_candidates(problem: &PreparedProblem, hubs: &[usize]) -> impl Iterator<Item = usize> {
    problem.candidates.iter().copied().filter(|node| !hubs.contains(node))
}

/// Brings the hubs to the number asked for, and their capacities up to all flow.
fn complete(problem: &PreparedProblem, hubs: &mut Vec<usize>, random: &mut Random) {
    if let Some(count) = problem.hub_count {
        *hubs = random.sample(hubs, count);
        let others: Vec<usize> = closed_candidates(problem, hubs).collect();
        hubs.extend(random.sample(&others, count - hubs.len()));
    }
    let is_frugal = !problem.suffice(hubs) && random.chance(FRUGAL);
    while !problem.suffice(hubs) && enlarge(problem, hubs, is_frugal, random) {}
}

/// Adds capacity: a larger node in place of a hub or, where their number is free, perhaps one more hub.
/// A frugal child gets one more only where no node is larger.
pub(super) fn enlarge(problem: &PreparedProblem, hubs: &mut Vec<usize>, is_frugal: bool, random: &mut Random) -> bool {
    let others: Vec<usize> = closed_candidates(problem, hubs).collect();
    let smallest = hubs.iter().map(|&hub| problem.limit[hub]).fold(f64::INFINITY, f64::min);
    let larger: Vec<usize> = others.iter().copied().filter(|&node| problem.limit[node] > smallest).collect();
    if problem.hub_count.is_none() && !others.is_empty() && (larger.is_empty() || !is_frugal && random.chance(0.5)) {
        hubs.push(random.pick(&others));
    } else if larger.is_empty() {
        return false;
    } else {
        let node = random.pick(&larger);
        let smaller: Vec<usize> =
            (0..hubs.len()).filter(|&slot| problem.limit[hubs[slot]] < problem.limit[node]).collect();
        hubs[random.pick(&smaller)] = node;
    }
    true
}
