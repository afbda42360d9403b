//! Shift node: one spoke moves to another cluster.

use crate::ga::Draft;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    let sources = draft.hubs_with_spokes();
    if draft.hubs().len() < 2 || sources.is_empty() {
        return draft.note(|| "A shift needs two clusters and a spoke, so nothing changes.".into());
    }
    let from = random.pick(&sources);
    let spoke = random.pick(&draft.spokes(from));
    let others: Vec<usize> = draft.hubs().iter().copied().filter(|&hub| hub != from).collect();
    let to = random.pick(&others);
    draft.send(spoke, to);
    draft.note(|| {
        format!("A random spoke, node {}, moves from hub {} to a random other, hub {}.", spoke + 1, from + 1, to + 1)
    });
}
