//! Where new sets of hubs come from: chance, crossover by region, and mutation.
//!
//! The random children are random immigrants (Grefenstette, 1992). The crossover by region is Hublab's own variation.

use super::{Population, Sites};
use crate::memetic::tuning::breeding as tuning;
use crate::model::{Network, least_by};
use crate::random::Random;

/// What may happen to a set of hubs.
#[derive(Clone, Copy, PartialEq)]
enum Mutation {
    Open,
    Close,
    MoveAnywhere,
    MoveNearby,
}

/// One of these is drawn, so a move nearby is twice as likely as any other.
const MUTATIONS: [Mutation; 5] =
    [Mutation::Open, Mutation::Close, Mutation::MoveAnywhere, Mutation::MoveNearby, Mutation::MoveNearby];

pub(crate) struct Child {
    pub hubs: Vec<usize>,
    /// Each node's inherited hub, which holds where that hub is open. Empty where nothing is inherited.
    pub genes: Vec<usize>,
}

impl Child {
    pub fn copy_of(network: &Network) -> Self {
        Self { hubs: network.hubs(), genes: network.allocation().to_vec() }
    }

    /// On a few nodes, the best allocation can lie far from the one that the prices suggest.
    fn perhaps_allocated_at_random(mut self, sites: &Sites, random: &mut Random) -> Self {
        let share = (tuning::RANDOM_ALLOCATION_RATE_TIMES_PAIRS / (sites.size() * sites.size()) as f64)
            .min(tuning::MAX_RANDOM_ALLOCATION_RATE);
        if !self.hubs.is_empty() && random.chance(share) {
            self.genes = (0..sites.size()).map(|_| random.pick(&self.hubs)).collect();
        }
        self
    }
}

/// A population's next child.
pub(crate) fn next(sites: &Sites, population: &mut Population, random: &mut Random) -> Child {
    population.births += 1;
    if population.births <= tuning::INITIAL_POPULATION
        || population.is_empty()
        || random.chance(tuning::IMMIGRATION_RATE)
    {
        return draw(sites, random);
    }
    let parents = [population.select(random), population.select(random)];
    let mut child = breed(sites, parents.map(|parent| &parent.network), random);
    if sites.hub_count.is_none() && child.hubs.len() > 1 && random.chance(tuning::SHRINK_RATE) {
        close_one(sites, &mut child.hubs, random);
        while !sites.suffice(&child.hubs) && enlarge(sites, &mut child.hubs, true, random) {}
    }
    child.perhaps_allocated_at_random(sites, random)
}

/// A few random hubs. The local search opens more where that pays.
pub(crate) fn draw(sites: &Sites, random: &mut Random) -> Child {
    let count = sites.hub_count.unwrap_or_else(|| random.between(1, tuning::MAX_RANDOM_HUBS));
    let mut hubs = random.sample(&sites.candidates, count);
    complete(sites, &mut hubs, random);
    Child { hubs, genes: Vec::new() }.perhaps_allocated_at_random(sites, random)
}

/// One parent's hubs within a random region and the other's outside it, with a few mutations.
pub(crate) fn breed(sites: &Sites, [inner, outer]: [&Network; 2], random: &mut Random) -> Child {
    let from_centre = &sites.with_detours.distance()[random.below(sites.size())];
    let radius = from_centre[random.below(sites.size())];
    let parent = |node: usize| if from_centre[node] <= radius { inner } else { outer };
    let mut hubs: Vec<usize> = (0..sites.size()).filter(|&node| parent(node).is_hub(node)).collect();
    let is_novel = hubs != inner.hubs() && hubs != outer.hubs();
    let mutations = if is_novel {
        random.below(tuning::MAX_MUTATIONS_OF_NOVEL + 1)
    } else {
        random.between(1, tuning::MAX_MUTATIONS_OF_COPY)
    };
    for _ in 0..mutations {
        mutate(sites, &mut hubs, random);
    }
    complete(sites, &mut hubs, random);
    let genes = if random.chance(tuning::INHERITANCE_RATE) {
        (0..sites.size()).map(|node| parent(node).hub_of(node)).collect()
    } else {
        Vec::new()
    };
    Child { hubs, genes }
}

/// Closes a hub, opens one, or moves one to a node nearby or anywhere.
fn mutate(sites: &Sites, hubs: &mut Vec<usize>, random: &mut Random) {
    let mutation = random.pick(&MUTATIONS);
    let closed = if mutation == Mutation::Open { None } else { close_one(sites, hubs, random) };
    let mut others = sites.closed(hubs);
    others.retain(|&node| Some(node) != closed);
    // Among this many random nodes, the one nearest to the closed hub opens.
    let count = match mutation {
        Mutation::Close => 0,
        Mutation::Open | Mutation::MoveAnywhere => 1,
        Mutation::MoveNearby => tuning::NEARBY_DRAWS_PER_HUB * (hubs.len() + 1),
    };
    let drawn = random.sample(&others, count);
    hubs.extend(least_by(drawn, |node| closed.map_or(0.0, |hub| sites.with_detours.distance()[hub][node])));
}

/// Closes a random hub that is not required, and returns it.
fn close_one(sites: &Sites, hubs: &mut Vec<usize>, random: &mut Random) -> Option<usize> {
    let slots: Vec<usize> = (0..hubs.len()).filter(|&slot| sites.may_close(hubs[slot])).collect();
    (!slots.is_empty()).then(|| hubs.swap_remove(random.pick(&slots)))
}

/// Opens the required hubs, and brings the hubs to the number asked for, within reach of all nodes where it can, and
/// their capacities up to all flow.
pub(crate) fn complete(sites: &Sites, hubs: &mut Vec<usize>, random: &mut Random) {
    hubs.retain(|&hub| sites.may_close(hub));
    if let Some(count) = sites.hub_count {
        *hubs = random.sample(hubs, count - sites.rules.required.len());
    }
    hubs.extend(&sites.rules.required);
    if let Some(count) = sites.hub_count {
        hubs.extend(random.sample(&sites.closed(hubs), count - hubs.len()));
    }
    sites.covering().repair(hubs, random);
    let prefers_larger = !sites.suffice(hubs) && random.chance(tuning::PREFER_LARGER_RATE);
    while !sites.suffice(hubs) && enlarge(sites, hubs, prefers_larger, random) {}
}

/// Adds capacity: a larger node in place of a hub or, where their number is free, perhaps one more hub. With
/// `prefers_larger`, it adds one more only where no node is larger. Says whether there was any capacity to add.
pub(crate) fn enlarge(sites: &Sites, hubs: &mut Vec<usize>, prefers_larger: bool, random: &mut Random) -> bool {
    let others = sites.closed(hubs);
    let closable: Vec<usize> = (0..hubs.len()).filter(|&slot| sites.may_close(hubs[slot])).collect();
    let smallest = closable.iter().map(|&slot| sites.limit[hubs[slot]]).fold(f64::INFINITY, f64::min);
    let larger: Vec<usize> = others.iter().copied().filter(|&node| sites.limit[node] > smallest).collect();
    let may_add_a_hub = sites.hub_count.is_none() && !others.is_empty();
    let adds_a_hub = may_add_a_hub && (larger.is_empty() || (!prefers_larger && random.chance(tuning::ADD_HUB_RATE)));
    if adds_a_hub {
        hubs.push(random.pick(&others));
    } else if larger.is_empty() {
        return false;
    } else {
        let node = random.pick(&larger);
        let smaller: Vec<usize> =
            closable.into_iter().filter(|&slot| sites.limit[hubs[slot]] < sites.limit[node]).collect();
        hubs[random.pick(&smaller)] = node;
    }
    true
}
