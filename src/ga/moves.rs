//! The moves of the baselines: each outcome of the three mutations, and opening or closing a hub.

use super::mutation::replace_hub;
use super::{Draft, Rules};
use crate::model::{Network, fits};
use crate::random::Random;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Shift {
        spoke: usize,
        hub: usize,
    },
    /// Two spokes exchange their hubs.
    Swap(usize, usize),
    /// A node takes over a hub's whole cluster.
    ReplaceHub {
        old: usize,
        new: usize,
    },
    /// Every spoke that is nearer to the new hub than to its own joins it.
    Open(usize),
    /// The hub and its spokes each join the nearest hub with room.
    Close(usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum MoveKind {
    Shift,
    Swap,
    ReplaceHub,
    Open,
    Close,
}

impl MoveKind {
    pub const ALL: [Self; 5] = [Self::Shift, Self::Swap, Self::ReplaceHub, Self::Open, Self::Close];

    /// Whether such moves can change a network's value, and keep its number of hubs where that is fixed.
    pub fn suits(self, rules: &Rules) -> bool {
        match self {
            Self::Shift | Self::Swap => rules.allocation.assigns_spokes(),
            Self::ReplaceHub => true,
            Self::Open | Self::Close => rules.hub_count.is_none(),
        }
    }
}

/// The moves that can be made from one network.
pub(crate) struct Neighbourhood<'a> {
    rules: &'a Rules,
    network: &'a Network,
    hubs: &'a [usize],
}

impl<'a> Neighbourhood<'a> {
    /// `hubs` are the network's own.
    pub fn new(rules: &'a Rules, network: &'a Network, hubs: &'a [usize]) -> Self {
        Self { rules, network, hubs }
    }

    /// Whether a move that was drawn for another network can be made on this one too.
    pub fn has(&self, step: Move) -> bool {
        let has_its_hub = match step {
            Move::Shift { hub, .. } | Move::ReplaceHub { old: hub, .. } | Move::Close(hub) => self.network.is_hub(hub),
            Move::Swap(..) | Move::Open(_) => true,
        };
        has_its_hub && self.is_allowed(step)
    }

    fn is_allowed(&self, step: Move) -> bool {
        let Self { rules, network, .. } = self;
        let may_open = |node: usize| !network.is_hub(node) && rules.can_be_hub(node);
        match step {
            Move::Shift { spoke, hub } => !network.is_hub(spoke) && network.hub_of(spoke) != hub,
            Move::Swap(one, other) => {
                !network.is_hub(one) && !network.is_hub(other) && network.hub_of(one) != network.hub_of(other)
            }
            Move::ReplaceHub { old, new } => may_open(new) && !rules.hubs.requires(old),
            Move::Open(node) => may_open(node),
            Move::Close(hub) => self.hubs.len() > 1 && !rules.hubs.requires(hub),
        }
    }

    /// As in the mutation, a hub gives way to one of its own spokes. Under multiple allocation that is the only move,
    /// so a hub without such a spoke gives way to any other.
    fn successors(&self, hub: usize) -> Vec<usize> {
        let closed = || self.rules.candidates.iter().copied().filter(|&node| !self.network.is_hub(node));
        let own: Vec<usize> = closed().filter(|&node| self.network.hub_of(node) == hub).collect();
        if own.is_empty() && !self.rules.allocation.assigns_spokes() { closed().collect() } else { own }
    }

    /// Every move of one kind.
    pub fn all(&self, kind: MoveKind) -> Vec<Move> {
        let nodes = 0..self.network.allocation().len();
        let hubs = self.hubs.iter().copied();
        let mut moves = Vec::new();
        match kind {
            _ if !kind.suits(self.rules) => {}
            MoveKind::Shift => hubs.for_each(|hub| moves.extend(nodes.clone().map(|spoke| Move::Shift { spoke, hub }))),
            MoveKind::Swap => nodes.for_each(|one| moves.extend((0..one).map(|other| Move::Swap(one, other)))),
            MoveKind::ReplaceHub => hubs.for_each(|old| {
                moves.extend(self.successors(old).into_iter().map(|new| Move::ReplaceHub { old, new }))
            }),
            MoveKind::Open => moves.extend(nodes.map(Move::Open)),
            MoveKind::Close => moves.extend(hubs.map(Move::Close)),
        }
        moves.retain(|&step| self.is_allowed(step));
        moves
    }

    /// A random move of one kind, without listing them all. `None` where the one that is drawn is not allowed.
    pub fn draw(&self, kind: MoveKind, random: &mut Random) -> Option<Move> {
        let size = self.network.allocation().len();
        let step = match kind {
            _ if !kind.suits(self.rules) => return None,
            MoveKind::Shift => Move::Shift { spoke: random.below(size), hub: random.pick(self.hubs) },
            MoveKind::Swap => Move::Swap(random.below(size), random.below(size)),
            MoveKind::ReplaceHub => {
                let old = random.pick(self.hubs);
                let successors = self.successors(old);
                Move::ReplaceHub { old, new: *successors.get(random.below(successors.len()))? }
            }
            MoveKind::Open => Move::Open(random.below(size)),
            MoveKind::Close => Move::Close(random.pick(self.hubs)),
        };
        self.is_allowed(step).then_some(step)
    }
}

impl Move {
    /// The network after the move and the GA's repair of overloaded hubs; `None` where that repair fails.
    pub fn applied_to(self, network: &Network, rules: &Rules, random: &mut Random) -> Option<Network> {
        match self {
            Self::Shift { spoke, hub } => send_spokes(network, &[(spoke, hub)], rules, random),
            Self::Swap(one, other) => {
                send_spokes(network, &[(one, network.hub_of(other)), (other, network.hub_of(one))], rules, random)
            }
            Self::ReplaceHub { old, new } => change_hubs(network, rules, random, |draft| replace_hub(draft, old, new)),
            Self::Open(node) => change_hubs(network, rules, random, |draft| draft.open_and_attract(&[node])),
            Self::Close(hub) => change_hubs(network, rules, random, |draft| draft.close(hub)),
        }
    }
}

/// Sends each spoke to its new hub. Most such moves overload no hub, and are made without a draft.
fn send_spokes(network: &Network, changes: &[(usize, usize)], rules: &Rules, random: &mut Random) -> Option<Network> {
    let mut genes = network.allocation().to_vec();
    changes.iter().for_each(|&(spoke, hub)| genes[spoke] = hub);
    let has_room = |&(_, hub): &(usize, usize)| {
        let served = || genes.iter().zip(rules.instance.outflow()).map(|(&own, flow)| f64::from(own == hub) * flow);
        rules.limit[hub].is_infinite() || fits(served().sum(), rules.limit[hub])
    };
    if changes.iter().all(has_room) && changes.iter().all(|&(spoke, hub)| rules.reaches(hub, spoke)) {
        return Some(Network::built(genes));
    }
    let mut draft = Draft::of(rules, &Network::built(genes));
    draft.keep_limits(random);
    draft.finish()
}

/// Changes the hubs, and then finds a hub for each node that is left without one.
fn change_hubs(
    network: &Network,
    rules: &Rules,
    random: &mut Random,
    change: impl FnOnce(&mut Draft),
) -> Option<Network> {
    let mut draft = Draft::of(rules, network);
    change(&mut draft);
    if !rules.allocation.assigns_spokes() {
        // The spokes' genes only say which nodes may replace a hub, and those should be the ones near it.
        for node in draft.nodes() {
            if !draft.is_hub(node) {
                draft.detach(node);
            }
        }
    }
    draft.place_the_rest_with_room();
    draft.keep_limits(random);
    draft.finish()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::ga::{Mutation, random_network};
    use crate::model::Problem;
    use crate::model::fixtures::{random_problem, seeded};

    #[test]
    fn the_moves_lead_to_just_the_networks_that_the_mutations_make() {
        let rules = Rules::new(&Problem::of(crate::named("cab10-a0.4-f100").unwrap(), Some(3)), true, false);
        let mut random = Random::new(1);
        let network = random_network(&rules, &mut random).unwrap();
        for (kind, mutation) in MoveKind::ALL.into_iter().zip(Mutation::ALL) {
            let moves = Neighbourhood::new(&rules, &network, &network.hubs()).all(kind);
            let moved: BTreeSet<String> =
                moves.iter().map(|step| step.applied_to(&network, &rules, &mut random).unwrap().to_string()).collect();
            let mutate = |_| {
                let mut draft = Draft::of(&rules, &network);
                mutation.mutate(&mut draft, &mut random);
                draft.finish().filter(|child| *child != network).map(|child| child.to_string())
            };
            assert_eq!(moved, (0..2000).filter_map(mutate).collect(), "{kind:?}");
            assert_eq!(moved.len(), moves.len());
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_move_keeps_every_rule_and_a_drawn_move_is_a_listed_one(seed: u64, size in 1..9usize) {
            let mut random = Random::new(seed);
            let problem = random_problem(size, &mut random);
            prop_assume!(problem.check_with_capacities().is_ok());
            let rules = Rules::new(&problem, true, false);
            let Some(network) = random_network(&rules, &mut random) else { return Ok(()) };
            let hubs = network.hubs();
            let neighbourhood = Neighbourhood::new(&rules, &network, &hubs);
            for kind in MoveKind::ALL {
                let moves = neighbourhood.all(kind);
                for step in &moves {
                    let moved = step.applied_to(&network, &rules, &mut random);
                    prop_assert!(moved.is_none_or(|moved| problem.is_feasible(&moved)), "{step:?}");
                }
                match neighbourhood.draw(kind, &mut random) {
                    Some(Move::Swap(one, other)) => prop_assert!(moves.contains(&Move::Swap(one.max(other), one.min(other)))),
                    Some(step) => prop_assert!(moves.contains(&step)),
                    None => {}
                }
            }
        }
    }
}
