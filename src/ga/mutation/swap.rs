//! Swap nodes: two spokes of different clusters change places.

use crate::ga::Draft;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    let [first, second] = random.sample(&draft.hubs_with_spokes(), 2)[..] else {
        return draft.note(|| "A swap needs two clusters with spokes, so nothing changes.".into());
    };
    let [one, other] = [first, second].map(|hub| random.pick(&draft.spokes(hub)));
    draft.send(one, second);
    draft.note(|| format!("A random spoke of hub {}, node {}, moves to hub {}.", first + 1, one + 1, second + 1));
    draft.send(other, first);
    draft.note(|| {
        format!("In return, a random spoke of hub {}, node {}, moves to hub {}.", second + 1, other + 1, first + 1)
    });
}
