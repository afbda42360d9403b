//! The random networks that a run starts from (the thesis's section 3.1).

use super::{Draft, Evaluator, Individual, Parameters, Rules};
use crate::error::{Error, Result};
use crate::interrupt::IsInterrupted;
use crate::model::{Network, none_found_under, pack_exactly};
use crate::random::Random;

/// Draws that may fail for each place in the population, before copies fill the rest.
const DRAWS_PER_PLACE: usize = 3;

/// Draws that may fail before a search with one network gives up. A population of the default size has as many.
const DRAWS_FOR_ONE: usize = 900;

/// After an interruption it gives the networks that it has, which is one at least.
pub(super) fn draw(
    rules: &Rules,
    parameters: &Parameters,
    evaluator: &Evaluator,
    random: &mut Random,
    is_interrupted: IsInterrupted,
) -> Result<Vec<Individual>> {
    let size = parameters.population;
    let packed = any_network(rules)?;
    let mut members: Vec<Individual> = Vec::with_capacity(size);
    members
        .extend(repaired_start(rules, parameters.start.as_ref(), random)?.map(|start| evaluator.evaluate(start, None)));
    for _ in 0..DRAWS_PER_PLACE * size {
        let has_a_network = !members.is_empty() || packed.is_some();
        if members.len() == size || has_a_network && is_interrupted() {
            break;
        }
        members.extend(random_network(rules, random).map(|network| evaluator.evaluate(network, None)));
    }
    if members.is_empty() {
        members.push(evaluator.evaluate(packed.ok_or_else(|| none_found_under(&rules.hubs))?, None));
    }
    if members.len() == size || is_interrupted() {
        return Ok(members);
    }
    Ok(members.iter().cycle().take(size).cloned().collect())
}

/// The network that a population would begin with, for a search that holds only one.
pub(crate) fn first_network(
    rules: &Rules,
    start: Option<&Network>,
    random: &mut Random,
    is_interrupted: IsInterrupted,
) -> Result<Network> {
    if let Some(start) = repaired_start(rules, start, random)? {
        return Ok(start);
    }
    let packed = any_network(rules)?;
    let mut draws = (0..DRAWS_FOR_ONE).take_while(|_| packed.is_none() || !is_interrupted());
    draws.find_map(|_| random_network(rules, random)).or(packed).ok_or_else(|| none_found_under(&rules.hubs))
}

/// A starting network with the wrong number of hubs is left out.
fn repaired_start(rules: &Rules, start: Option<&Network>, random: &mut Random) -> Result<Option<Network>> {
    if let Some(start) = start.filter(|_| !rules.periods.is_empty()) {
        let periods = rules.periods.iter().zip(start.periods(rules.instance.size()));
        return joined(periods.map(|(rules, start)| repaired_start(rules, Some(&start), random)));
    }
    let Some(start) = start.filter(|start| rules.allow_hub_count(start.hubs().len())) else { return Ok(None) };
    let mut draft = Draft::of(rules, start);
    draft.keep_limits(random);
    let cause = match draft.out_of_reach().is_empty() {
        true => "the starting network has a hub that cannot be brought within its capacity",
        false => "the starting network has a spoke that cannot be brought within the limit on its length",
    };
    draft.finish().ok_or_else(|| Error::invalid(cause)).map(Some)
}

/// A plan, where each period has a network.
fn joined(periods: impl Iterator<Item = Result<Option<Network>>>) -> Result<Option<Network>> {
    let networks: Option<Vec<Network>> = periods.collect::<Result<Vec<_>>>()?.into_iter().collect();
    Ok(networks.map(|networks| Network::of_periods(&networks)))
}

/// Where the limits may defeat every random draw, a network to fall back on. Fails where there is provably none.
fn any_network(rules: &Rules) -> Result<Option<Network>> {
    if !rules.periods.is_empty() {
        return joined(rules.periods.iter().map(any_network));
    }
    let may_all_be_hubs = rules.hub_count.is_none() && rules.candidates.len() == rules.instance.size();
    match rules.limited {
        _ if may_all_be_hubs => Ok(None),
        true => pack_exactly(&rules.instance, rules.hub_count, &rules.hubs),
        false if rules.hubs.reach.is_limited() => {
            pack_exactly(&rules.instance.without_capacities(), rules.hub_count, &rules.hubs)
        }
        false => Ok(None),
    }
}

/// The required hubs and random others, with each spoke at its nearest, repaired; `None` where the repair fails.
///
/// Where the number of hubs is free, it draws 2 to n/2 of them.
pub(crate) fn random_network(rules: &Rules, random: &mut Random) -> Option<Network> {
    if !rules.periods.is_empty() {
        return super::plans::random_plan(rules, random);
    }
    let size = rules.instance.size();
    let mut draft = Draft::empty(rules);
    draft.open_required();
    let drawn = match rules.hub_count {
        Some(count) => random.sample(&draft.closed_candidates(), count - draft.hubs().len()),
        None => {
            let count = if size < 4 { 1 } else { random.between(2, size / 2) };
            random.sample(&rules.candidates, count)
        }
    };
    drawn.into_iter().for_each(|hub| draft.open(hub));
    draft.place_the_rest();
    draft.repair(random);
    draft.finish()
}
