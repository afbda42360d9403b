//! Replace hub: a spoke takes over its cluster.

use crate::ga::Draft;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    let old = random.pick(draft.hubs());
    if draft.rules.hubs.requires(old) {
        return draft.note(|| format!("Hub {} is drawn, but is required, so nothing changes.", old + 1));
    }
    let mut heirs = draft.spokes(old);
    heirs.retain(|&node| draft.rules.can_be_hub(node));
    if heirs.is_empty() {
        return draft
            .note(|| format!("Hub {} is drawn, but has no spoke that could be a hub, so nothing changes.", old + 1));
    }
    let new = random.pick(&heirs);
    draft.close(old);
    draft.open(new);
    draft.note(|| format!("Hub {} closes, and one of its spokes, node {}, opens in its place.", old + 1, new + 1));
    for node in draft.nodes() {
        if draft.hub_of(node).is_none() {
            draft.send(node, new);
        }
    }
    draft.note(|| format!("The whole cluster, the old hub too, joins hub {}.", new + 1));
}
