//! Mends a draft: first its number of hubs, then its long spokes and overloaded hubs, and then its hubs without spokes.

use super::{Draft, Rules};
use crate::model::{Network, least_by};
use crate::random::Random;
use crate::text::counted;

/// What a repair does with hubs that have no spokes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LoneHubs {
    /// They close where the number of hubs is free, unless the settings keep them.
    AsUsual,
    Stay,
}

impl Rules {
    /// Makes any network keep the rules, even one that was built without a look at them. `None` where that fails.
    pub fn repaired(&self, network: &Network, lone_hubs: LoneHubs, random: &mut Random) -> Option<Network> {
        let mut draft = Draft::of(self, network);
        draft.mend_choice_of_hubs(random);
        draft.repair_with(lone_hubs, random);
        draft.finish()
    }
}

impl Draft<'_> {
    /// Closes the hubs that are not allowed, and opens the required ones.
    fn mend_choice_of_hubs(&mut self, random: &mut Random) {
        let barred: Vec<usize> = self.hubs().iter().copied().filter(|&hub| !self.rules.can_be_hub(hub)).collect();
        barred.iter().for_each(|&hub| self.close(hub));
        self.open_required();
        if self.hubs().is_empty() {
            self.open(random.pick(&self.rules.candidates));
        }
        if !barred.is_empty() {
            self.place_the_rest_with_room();
        }
    }

    /// The whole repair, as after a crossover or in the first population.
    pub fn repair(&mut self, random: &mut Random) {
        self.repair_with(LoneHubs::AsUsual, random);
    }

    fn repair_with(&mut self, lone_hubs: LoneHubs, random: &mut Random) {
        match self.rules.hub_count {
            Some(wanted) => {
                self.close_surplus_hubs(wanted, random);
                self.open_missing_hubs(wanted, random);
                self.keep_limits(random);
            }
            None => {
                if self.keep_limits(random) && lone_hubs == LoneHubs::AsUsual && !self.rules.keep_lone_hubs {
                    self.demote_lone_hubs();
                }
            }
        }
    }

    /// Closes random hubs that are not required, until there are no more than `wanted`.
    fn close_surplus_hubs(&mut self, wanted: usize, random: &mut Random) {
        if self.hubs().len() <= wanted {
            return;
        }
        let closed = random.sample(&self.closable_hubs(), self.hubs().len() - wanted);
        closed.iter().for_each(|&hub| self.close(hub));
        self.note(|names| {
            let [wanted, closed] = [counted(wanted, "hub"), names.list(&closed)];
            format!("The network must have exactly {wanted}, so the repair closes {closed}, drawn at random.")
        });
        self.place_those_without_a_hub();
    }

    /// Opens random nodes that may be hubs, until there are `wanted`. Spokes that are nearer to one of those move.
    fn open_missing_hubs(&mut self, wanted: usize, random: &mut Random) {
        if self.hubs().len() >= wanted {
            return;
        }
        let opened = random.sample(&self.closed_candidates(), wanted - self.hubs().len());
        self.open_and_attract(&opened);
        self.note(|names| {
            let [wanted, opened] = [counted(wanted, "hub"), names.list(&opened)];
            format!(
                "The network must have exactly {wanted}, so the repair opens {opened}, drawn at random. Any spoke that \
                 is nearer to a new hub leaves its own."
            )
        });
        self.place_those_without_a_hub();
    }

    fn place_those_without_a_hub(&mut self) {
        let placed = self.place_the_rest_with_room();
        if !placed.is_empty() {
            self.note(|names| {
                let placed = names.list(&placed);
                format!("Each node without a hub joins the nearest one with room, or else the nearest: {placed}.")
            });
        }
    }

    /// Brings every spoke within reach, and every hub within capacity. Says whether the hubs are.
    pub(super) fn keep_limits(&mut self, random: &mut Random) -> bool {
        if !self.out_of_reach().is_empty() {
            self.shorten_spokes(random);
        }
        self.relieve_overloads(random)
    }

    /// Changes the hubs until every node has one within reach, and sends each node that is too far from its own to the
    /// nearest of those.
    fn shorten_spokes(&mut self, random: &mut Random) {
        let rules = self.rules;
        let mut hubs = self.hubs().to_vec();
        if !rules.covering().repair(&mut hubs, random) {
            return self.note(|_| "Some node has no hub near enough, so the parent takes this child's place.".into());
        }
        let closed: Vec<usize> = self.hubs().iter().copied().filter(|hub| !hubs.contains(hub)).collect();
        let opened: Vec<usize> = hubs.iter().copied().filter(|&hub| !self.is_hub(hub)).collect();
        closed.iter().for_each(|&hub| self.close(hub));
        self.open_and_attract(&opened);
        for node in self.nodes() {
            if self.hub_of(node).is_none_or(|hub| !rules.reaches(hub, node)) {
                self.detach(node);
                let nearest = || least_by(hubs.iter().copied(), |hub| rules.instance.spoke_length(node, hub));
                self.nearest_with_room(node).or_else(nearest).into_iter().for_each(|hub| self.send(node, hub));
            }
        }
        self.note(|_| "Each node that is too far from its hub joins a nearer one, which opens if necessary.".into());
    }

    /// Moves random spokes off each overloaded hub, to the nearest hub with room. Where that is not enough, adds
    /// capacity. Says whether every hub is now within capacity.
    fn relieve_overloads(&mut self, random: &mut Random) -> bool {
        while let Some(hub) = self.overloaded_hub() {
            let mut spokes = self.spokes(hub);
            while self.is_overloaded(hub) && !spokes.is_empty() {
                let spoke = spokes.swap_remove(random.below(spokes.len()));
                if let Some(other) = self.nearest_with_room(spoke) {
                    self.send(spoke, other);
                    self.note(|names| {
                        let [hub, spoke, other] = [hub, spoke, other].map(|node| names.of(node));
                        format!(
                            "The hub {hub} is overloaded, so {spoke} moves to {other}, the nearest hub that has room."
                        )
                    });
                }
            }
            if self.is_overloaded(hub) && !self.add_capacity(hub, random) {
                self.note(|names| {
                    format!("The hub {} cannot be relieved, so the parent takes this child's place.", names.of(hub))
                });
                return false;
            }
        }
        true
    }

    /// Says whether it could.
    fn add_capacity(&mut self, overloaded: usize, random: &mut Random) -> bool {
        match self.rules.hub_count {
            Some(_) => self.exchange_for_a_larger_hub(overloaded, random),
            None => self.open_another_hub(overloaded, random),
        }
    }

    /// Replaces the overloaded hub by a random node with more capacity or, where that cannot be done, any other hub.
    /// The total capacity rises each time, so the repair comes to an end.
    fn exchange_for_a_larger_hub(&mut self, overloaded: usize, random: &mut Random) -> bool {
        let limit = &self.rules.limit;
        let mut closed = self.closed_candidates();
        let mut replaceable = self.closable_hubs();
        replaceable.retain(|&hub| closed.iter().any(|&node| limit[node] > limit[hub]));
        if replaceable.is_empty() {
            return false;
        }
        let old = if replaceable.contains(&overloaded) { overloaded } else { random.pick(&replaceable) };
        closed.retain(|&node| limit[node] > limit[old]);
        let new = random.pick(&closed);
        self.close(old);
        self.open(new);
        self.note(|names| {
            let [overloaded, old, new] = [overloaded, old, new].map(|node| names.of(node));
            format!("The hub {overloaded} is still overloaded, so {new}, which has more capacity, replaces {old}.")
        });
        self.place_those_without_a_hub();
        true
    }

    /// Opens a random spoke of the overloaded hub or, where none of those may be a hub, any other spoke.
    fn open_another_hub(&mut self, overloaded: usize, random: &mut Random) -> bool {
        let spokes = self.closed_candidates().into_iter();
        let (own, others): (Vec<usize>, Vec<usize>) = spokes.partition(|&node| self.hub_of(node) == Some(overloaded));
        let choice = if own.is_empty() { others } else { own };
        if choice.is_empty() {
            return false;
        }
        let hub = random.pick(&choice);
        self.open(hub);
        self.note(|names| {
            format!(
                "No hub has room for more spokes of {}, so {} opens as a new hub.",
                names.of(overloaded),
                names.of(hub)
            )
        });
        true
    }

    /// The last hub stays, and so does one that is required or that no other has room for.
    fn demote_lone_hubs(&mut self) {
        let instance = &self.rules.instance;
        let lengths = self.genes().iter().enumerate().map(|(node, &hub)| instance.spoke_length(node, hub));
        let longest_allowed = if self.rules.keeps_remote_hubs { lengths.fold(0.0, f64::max) } else { f64::INFINITY };
        let mut place = 0;
        while let Some(&hub) = self.hubs().get(place) {
            let may_close = self.members(hub) == 1 && !self.rules.hubs.requires(hub);
            if may_close
                && let Some(other) = self.nearest_with_room(hub)
                && instance.spoke_length(hub, other) <= longest_allowed
            {
                self.close(hub);
                self.send(hub, other);
                self.note(|names| {
                    format!("The hub {} has no spokes, so it becomes a spoke of {}.", names.of(hub), names.of(other))
                });
            } else {
                place += 1;
            }
        }
    }
}
