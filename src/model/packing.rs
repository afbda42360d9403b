//! Whether any network keeps within capacity and within reach, and if none does, why.

use super::{Covering, HubRules, Instance, Network, Reach, fits};
use crate::error::{Error, Result};
use crate::order::sort_by_number;
use crate::text::{amount, counted};

/// How much work [`pack`] does before it gives up. Placing a spoke counts 1 for each hub, and this much besides.
const PATIENCE: usize = 20_000_000;
const WORK_PER_SPOKE: usize = 10;

/// The error of a search that ended without a network and without proof that there is none.
pub(crate) fn none_found() -> Error {
    Error::Infeasible(
        "no network within capacity was found, although one may exist. Search for longer, or raise the capacities"
            .into(),
    )
}

/// The same where there may be a limit on spokes.
pub(crate) fn none_found_under(rules: &HubRules) -> Error {
    if !rules.reach.is_limited() {
        return none_found();
    }
    Error::Infeasible(format!(
        "no network with every node within {} of its hub was found, although one may exist. Search for longer, or \
         allow longer spokes",
        rules.reach.in_words()
    ))
}

fn impossible(instance: &Instance, rules: &HubRules, reason: &str) -> Error {
    let mut given = Vec::new();
    for (nodes, kind) in [(&rules.required, "required"), (&rules.forbidden, "forbidden")] {
        if !nodes.is_empty() {
            given.push(format!(" with {} {kind}", instance.describe_all(nodes)));
        }
    }
    if rules.reach.is_limited() {
        given.push(format!(" with every node within {} of its hub", rules.reach.in_words()));
    }
    Error::Infeasible(format!("no network keeps within capacity{}: {reason}", given.join(" and")))
}

/// The error of a search that has tried everything.
pub(crate) fn none_exists(instance: &Instance, rules: &HubRules) -> Error {
    if instance.capacities().is_none() && rules.reach.is_limited() {
        return Error::Infeasible(format!("no set of that many hubs has every node within {}", rules.reach.in_words()));
    }
    impossible(instance, rules, "there is no way to fit the flows into that many hubs")
}

fn hubs_and_spokes(instance: &Instance, hubs: Vec<usize>) -> (Vec<usize>, Vec<usize>) {
    let spokes = (0..instance.size()).filter(|node| hubs.binary_search(node).is_err()).collect();
    (hubs, spokes)
}

/// Fails, with the reason, where a quick count shows that no network (of `hub_count` hubs) keeps within capacity.
pub(crate) fn rule_out(instance: &Instance, hub_count: Option<usize>, rules: &HubRules) -> Result<()> {
    let outflow = instance.outflow();
    let impossible = |reason: &str| impossible(instance, rules, reason);
    if let Some(&hub) = rules.required.iter().find(|&&hub| !instance.can_be_hub(hub)) {
        let flow = amount(outflow[hub]);
        let capacity = amount(instance.capacity(hub));
        return Err(impossible(&format!(
            "{} sends {flow} itself, but its capacity is only {capacity}",
            instance.describe(hub)
        )));
    }
    let (hubs, spokes) = hubs_and_spokes(instance, rules.candidates(instance, hub_count, true));
    if hubs.is_empty() {
        let which = if rules.is_empty() { "node" } else { "other node" };
        return Err(impossible(&format!("every {which} sends more flow than its own capacity, so none can be a hub")));
    }
    Covering { instance, rules, candidates: &hubs, hub_count }.rule_out()?;
    let wanted = hub_count.unwrap_or(hubs.len());
    if wanted > hubs.len() {
        let able = counted(hubs.len(), "node");
        return Err(impossible(&format!("{wanted} hubs are asked for, but only {able} can handle their own flow")));
    }
    let mut largest = hubs.clone();
    rules.sort_largest_first(instance, &mut largest);
    let capacity: f64 = largest[..wanted].iter().map(|&hub| instance.capacity(hub)).sum();
    if !fits(instance.total_flow(), capacity) {
        let flow = amount(instance.total_flow());
        let capacity = amount(capacity);
        let hubs = if hub_count.is_some() { counted(wanted, "hub") } else { "all possible hubs together".into() };
        return Err(impossible(&format!("the nodes send {flow} in total, but {hubs} can handle at most {capacity}")));
    }
    let has_a_home = |spoke: usize| {
        let has_room = |hub: usize| fits(outflow[hub] + outflow[spoke], instance.capacity(hub));
        hubs.iter().any(|&hub| has_room(hub) && rules.reach.allows(instance, spoke, hub))
    };
    match spokes.into_iter().find(|&spoke| !has_a_home(spoke)) {
        Some(spoke) => {
            let name = instance.describe(spoke);
            let flow = amount(outflow[spoke]);
            let own = if instance.can_be_hub(spoke) { "" } else { "its own capacity or " };
            let near = if rules.reach.is_limited() { " that is near enough" } else { "" };
            Err(impossible(&format!(
                "{name} sends {flow}, which is more than {own}the spare capacity of any other hub{near}"
            )))
        }
        None => Ok(()),
    }
}

/// Some network within capacity, whatever it costs; `None` where the search gave up.
///
/// Opening a hub never takes room away, so every node that can be a hub becomes one, and the question is whether the
/// others can be packed into the room that is left. Fails where they provably cannot.
pub(crate) fn pack(instance: &Instance, hub_count: Option<usize>, rules: &HubRules) -> Result<Option<Network>> {
    rule_out(instance, hub_count, rules)?;
    let outflow = instance.outflow();
    let (hubs, mut spokes) = hubs_and_spokes(instance, rules.candidates(instance, hub_count, true));
    if instance.capacities().is_none() && !rules.reach.is_limited() {
        return Ok(Some(instance.network_around(&hubs)));
    }
    sort_by_number(&mut spokes, |&spoke| -outflow[spoke]);
    let mut packer = Packer {
        instance,
        reach: rules.reach,
        hubs,
        load: outflow.to_vec(),
        hub_of: (0..instance.size()).collect(),
        work: 0,
    };
    if packer.place(&spokes) {
        return Ok(Some(Network::built(packer.hub_of)));
    }
    if packer.work > PATIENCE {
        return Ok(None);
    }
    let names = instance.describe_all(&spokes);
    let reason =
        format!("{names} cannot be hubs, and their flows do not all fit into the spare capacity of the other nodes");
    Err(impossible(instance, rules, &reason))
}

/// The same with exactly the number of hubs that is asked for. It tries only one set of hubs, so `None` proves nothing.
pub(crate) fn pack_exactly(instance: &Instance, hub_count: Option<usize>, rules: &HubRules) -> Result<Option<Network>> {
    let with_every_candidate = pack(instance, hub_count, rules)?;
    let Some(count) = hub_count else { return Ok(with_every_candidate) };
    let mut candidates = rules.candidates(instance, hub_count, true);
    let mut chosen = rules.clone();
    if rules.reach.is_limited() {
        let covering = Covering { instance, rules, candidates: &candidates, hub_count };
        let Some(cover) = covering.find(count)? else { return Ok(None) };
        chosen.required = cover;
        chosen.required.sort_unstable();
    }
    // The largest hubs are the likeliest to hold all flow.
    chosen.sort_largest_first(instance, &mut candidates);
    candidates.truncate(count);
    candidates.sort_unstable();
    chosen.required = candidates;
    Ok(pack(instance, hub_count, &chosen).ok().flatten())
}

struct Packer<'a> {
    instance: &'a Instance,
    reach: Reach,
    hubs: Vec<usize>,
    load: Vec<f64>,
    hub_of: Vec<usize>,
    work: usize,
}

impl Packer<'_> {
    /// Best fit first, with backtracking.
    fn place(&mut self, spokes: &[usize]) -> bool {
        let Some((&spoke, rest)) = spokes.split_first() else { return true };
        let flow = self.instance.outflow()[spoke];
        let open = self.hubs.iter().filter(|&&hub| {
            fits(self.load[hub] + flow, self.instance.capacity(hub)) && self.reach.allows(self.instance, spoke, hub)
        });
        let mut rooms: Vec<(f64, usize)> =
            open.map(|&hub| (self.instance.capacity(hub) - self.load[hub], hub)).collect();
        sort_by_number(&mut rooms, |room| room.0);
        // Hubs with the same room are interchangeable where each reaches all nodes, so one of them is enough to try.
        if !self.reach.is_limited() {
            rooms.dedup_by_key(|room| room.0);
        }
        self.work += self.hubs.len() + WORK_PER_SPOKE;
        for (_, hub) in rooms {
            if self.work > PATIENCE {
                break;
            }
            let load = self.load[hub];
            self.load[hub] = load + flow;
            self.hub_of[spoke] = hub;
            if self.place(rest) {
                return true;
            }
            self.load[hub] = load;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{every_network, random_instance, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn a_network_is_found_exactly_where_enumeration_finds_one(seed: u64, size in 1..7usize) {
            let instance = random_instance(size, &mut Random::new(seed));
            let exists = every_network(size).iter().any(|network| instance.is_feasible(network));
            match pack(&instance, None, &HubRules::default()) {
                Ok(network) => prop_assert!(instance.is_feasible(&network.unwrap())),
                Err(_) => prop_assert!(!exists),
            }
        }
    }
}
