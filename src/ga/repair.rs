//! Mends a draft: first its overloaded hubs, then its hubs without spokes.

use super::Draft;
use crate::random::Random;

impl Draft<'_> {
    /// The whole repair, as after a crossover or in the first population.
    pub fn repair(&mut self, random: &mut Random) {
        if self.relieve_overloads(random) && !self.rules.keep_lone_hubs {
            self.demote_lone_hubs();
        }
    }

    /// Moves random spokes off each overloaded hub, to the nearest hub with room. Where that is not enough, opens
    /// another hub. Says whether every hub is now within capacity.
    pub(super) fn relieve_overloads(&mut self, random: &mut Random) -> bool {
        while let Some(hub) = self.overloaded_hub() {
            let mut spokes = self.spokes(hub);
            while self.is_overloaded(hub) && !spokes.is_empty() {
                let spoke = spokes.swap_remove(random.below(spokes.len()));
                if let Some(other) = self.nearest_with_room(spoke) {
                    self.send(spoke, other);
                    self.note(|| {
                        let hub = hub + 1;
                        let spoke = spoke + 1;
                        let other = other + 1;
                        format!("Hub {hub} is overloaded, so node {spoke} moves to hub {other}, the nearest with room.")
                    });
                }
            }
            if self.is_overloaded(hub) && !self.open_another_hub(hub, random) {
                self.note(|| format!("Nothing can relieve hub {}, so this child is dropped for its parent.", hub + 1));
                return false;
            }
        }
        true
    }

    /// Opens a random spoke of the overloaded hub or, where none of those may be a hub, any other spoke.
    fn open_another_hub(&mut self, overloaded: usize, random: &mut Random) -> bool {
        let spokes = self.rules.candidates.iter().filter(|&&node| !self.is_hub(node));
        let (own, others): (Vec<usize>, Vec<usize>) = spokes.partition(|&&node| self.hub_of(node) == Some(overloaded));
        let choice = if own.is_empty() { others } else { own };
        if choice.is_empty() {
            return false;
        }
        let hub = random.pick(&choice);
        self.open(hub);
        self.note(|| {
            format!("No hub has room for more of hub {}'s spokes, so node {} opens.", overloaded + 1, hub + 1)
        });
        true
    }

    /// The last hub stays, and so does one that is required or that no other has room for.
    fn demote_lone_hubs(&mut self) {
        let mut place = 0;
        while let Some(&hub) = self.hubs().get(place) {
            let may_close = self.members(hub) == 1 && !self.rules.hubs.requires(hub);
            if may_close && let Some(other) = self.nearest_with_room(hub) {
                self.close(hub);
                self.send(hub, other);
                self.note(|| format!("Hub {} has no spokes, so it becomes a spoke of hub {}.", hub + 1, other + 1));
            } else {
                place += 1;
            }
        }
    }
}
