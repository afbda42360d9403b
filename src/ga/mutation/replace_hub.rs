//! Replace hub: a spoke takes over a cluster.

use crate::ga::Draft;
use crate::model::Allocation;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    match draft.rules.allocation {
        Allocation::Single => within_a_cluster(draft, random),
        Allocation::Multiple => wherever_possible(draft, random),
    }
}

/// The thesis's operator, which changes nothing where the hub that it draws cannot be replaced by one of its spokes.
fn within_a_cluster(draft: &mut Draft, random: &mut Random) {
    let old = random.pick(draft.hubs());
    if draft.rules.hubs.requires(old) {
        return draft
            .note(|names| format!("The hub {} is drawn, but it is required, so nothing changes.", names.of(old)));
    }
    let successors = eligible_spokes(draft, old);
    if successors.is_empty() {
        return draft.note(|names| {
            format!("The hub {} is drawn, but no spoke can replace it, so nothing changes.", names.of(old))
        });
    }
    replace(draft, old, random.pick(&successors));
}

/// As the only mutation, it must not come to nothing. So it never draws a required hub, and a hub without an eligible
/// spoke is replaced by a spoke of any other.
fn wherever_possible(draft: &mut Draft, random: &mut Random) {
    let closable = draft.closable_hubs();
    let closed = draft.closed_candidates();
    if closable.is_empty() || closed.is_empty() {
        return draft.note(|_| "Every hub is required, or no other node may be a hub, so nothing changes.".into());
    }
    let old = random.pick(&closable);
    let own = eligible_spokes(draft, old);
    replace(draft, old, random.pick(if own.is_empty() { &closed } else { &own }));
}

fn eligible_spokes(draft: &Draft, hub: usize) -> Vec<usize> {
    let mut spokes = draft.spokes(hub);
    spokes.retain(|&node| draft.rules.can_be_hub(node));
    spokes
}

pub(in crate::ga) fn replace(draft: &mut Draft, old: usize, new: usize) {
    let origin = if draft.hub_of(new) == Some(old) { "one of its spokes" } else { "a spoke of another hub" };
    draft.close(old);
    draft.open(new);
    draft.note(|names| {
        format!("The hub {} closes, and {origin}, {}, opens in its place.", names.of(old), names.of(new))
    });
    for node in draft.nodes() {
        if draft.hub_of(node).is_none() {
            draft.send(node, new);
        }
    }
    draft.note(|names| format!("The whole cluster, including the old hub, joins {}.", names.of(new)));
}
