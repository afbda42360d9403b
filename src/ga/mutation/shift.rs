//! Shift node: one spoke moves to another cluster.

use crate::ga::Draft;
use crate::random::Random;

pub(super) fn mutate(draft: &mut Draft, random: &mut Random) {
    let sources = draft.hubs_with_spokes();
    if draft.hubs().len() < 2 || sources.is_empty() {
        return draft.note(|_| "A shift needs two clusters and a spoke, so nothing changes.".into());
    }
    let from = random.pick(&sources);
    let spoke = random.pick(&draft.spokes(from));
    let others: Vec<usize> = draft.hubs().iter().copied().filter(|&hub| hub != from).collect();
    let to = random.pick(&others);
    draft.send(spoke, to);
    draft.note(|names| {
        let [spoke, from, to] = [spoke, from, to].map(|node| names.of(node));
        format!("A random spoke, {spoke}, moves from the hub {from} to another random hub, {to}.")
    });
}
