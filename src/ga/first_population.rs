//! The random networks that a run starts from (the thesis's section 3.1).

use super::{Draft, Parameters, Rules};
use crate::error::{Error, Result};
use crate::model::{Network, none_found, pack};
use crate::random::Random;

/// Draws that may fail for each place in the population, before copies fill the rest.
const DRAWS_PER_PLACE: usize = 3;

pub(super) fn draw(rules: &Rules, parameters: &Parameters, random: &mut Random) -> Result<Vec<Network>> {
    let size = parameters.population;
    // Settles first whether there is any network to find. Where every node may be a hub, there is.
    let is_in_doubt = rules.limited && rules.candidates.len() < rules.instance.size();
    let packed = if is_in_doubt { pack(&rules.instance, None, &rules.hubs)? } else { None };
    let mut networks: Vec<Network> = Vec::with_capacity(size);
    if let Some(start) = &parameters.start {
        let mut draft = Draft::of(rules, start);
        draft.relieve_overloads(random);
        let overloaded = || Error::invalid("the starting network has a hub that cannot be brought within its capacity");
        networks.push(draft.finish().ok_or_else(overloaded)?);
    }
    let missing = size - networks.len();
    networks.extend((0..DRAWS_PER_PLACE * size).filter_map(|_| random_network(rules, random)).take(missing));
    if networks.is_empty() {
        networks.push(packed.ok_or_else(none_found)?);
    }
    Ok(networks.iter().cycle().take(size).cloned().collect())
}

/// 2 to n/2 random hubs and the required ones, with each spoke at its nearest, repaired; `None` where the repair fails.
pub(crate) fn random_network(rules: &Rules, random: &mut Random) -> Option<Network> {
    let size = rules.instance.size();
    let count = if size < 4 { 1 } else { random.between(2, size / 2) };
    let mut draft = Draft::empty(rules);
    for hub in random.sample(&rules.candidates, count) {
        draft.open(hub);
    }
    draft.open_required();
    draft.place_the_rest();
    draft.repair(random);
    draft.finish()
}
