//! Swap nodes: two spokes of different clusters change places.

use crate::ga::Draft;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    let [first, second] = random.sample(&draft.hubs_with_spokes(), 2)[..] else {
        return draft.note(|_| "A swap needs two clusters with spokes, so nothing changes.".into());
    };
    let [one, other] = [first, second].map(|hub| random.pick(&draft.spokes(hub)));
    draft.send(one, second);
    draft.note(|names| {
        let [spoke, from, to] = [one, first, second].map(|node| names.of(node));
        format!("A random spoke, {spoke}, moves from the hub {from} to the hub {to}.")
    });
    draft.send(other, first);
    draft.note(|names| {
        let [spoke, from, to] = [other, second, first].map(|node| names.of(node));
        format!("In return, {spoke} moves from {from} to {to}.")
    });
}
