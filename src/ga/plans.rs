//! The classic operators on a plan over periods, which is one network for each period.

use std::ops::Range;

use super::{Crossover, Draft, LoneHubs, Move, MoveKind, Mutation, Neighbourhood, Rules, random_network};
use crate::model::{Network, least_by};
use crate::random::Random;

/// The share of crossovers that cut two plans at a point in time. The others cross them period by period.
const CUT_RATE: f64 = 0.5;
/// After so many draws of changes that are not allowed, a mutation changes nothing.
const MOST_DRAWS: usize = 20;

/// One change, made in each of a run of periods where it is possible. Without periods, the run has one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct TimedMove {
    change: Move,
    first: u8,
    end: u8,
}

impl TimedMove {
    pub fn new(change: Move, run: Range<usize>) -> Self {
        Self { change, first: run.start as u8, end: run.end as u8 }
    }

    /// A period in which the repair fails stays as it is. `None` where no period changes.
    pub fn applied_to(self, plan: &Network, rules: &Rules, random: &mut Random) -> Option<Network> {
        if rules.periods.is_empty() {
            return self.change.applied_to(plan, rules, random);
        }
        let mut networks = plan.periods(rules.instance.size());
        let mut has_changed = false;
        for (network, rules) in networks.iter_mut().zip(&rules.periods).take(self.end.into()).skip(self.first.into()) {
            if Neighbourhood::new(rules, network, &network.hubs()).has(self.change)
                && let Some(changed) = self.change.applied_to(network, rules, random)
            {
                (*network, has_changed) = (changed, true);
            }
        }
        has_changed.then(|| Network::of_periods(&networks))
    }
}

/// A random change for a random run of periods. Half of the runs begin with the first period, and half end with the
/// last, since a hub that is there for only a while costs more to open and close.
pub(crate) fn draw_move(rules: &Rules, plan: &Network, kind: MoveKind, random: &mut Random) -> Option<TimedMove> {
    let count = rules.periods.len();
    let period = random.below(count);
    let first = if random.chance(0.5) { 0 } else { random.between(0, period) };
    let last = if random.chance(0.5) { count - 1 } else { random.between(period, count - 1) };
    let run = if random.chance(0.25) { period..period + 1 } else { first..last + 1 };
    let network = plan.period(period, rules.instance.size());
    let change = Neighbourhood::new(&rules.periods[period], &network, &network.hubs()).draw(kind, random)?;
    Some(TimedMove::new(change, run))
}

/// Each change of one kind in each period: there alone, from there to the end, and from the start to there. Swaps are
/// too many for that, and come for single periods only.
pub(crate) fn all_moves(rules: &Rules, plan: &Network, kind: MoveKind) -> Vec<TimedMove> {
    let count = rules.periods.len();
    let mut moves = Vec::new();
    for (period, network) in plan.periods(rules.instance.size()).iter().enumerate() {
        let mut runs = vec![period..period + 1, period..count, 0..period + 1];
        runs.retain(|run| run.len() > 1 && kind != MoveKind::Swap);
        runs.push(period..period + 1);
        for change in Neighbourhood::new(&rules.periods[period], network, &network.hubs()).all(kind) {
            moves.extend(runs.iter().map(|run| TimedMove::new(change, run.clone())));
        }
    }
    moves
}

/// A random network for the busiest period, which the others take over as far as their own limits let them.
pub(super) fn random_plan(rules: &Rules, random: &mut Random) -> Option<Network> {
    let busiest = least_by(&rules.periods, |period| -period.instance.total_flow())?;
    let drawn = random_network(busiest, random)?;
    let mut network_for =
        |period: &Rules| period.repaired(&drawn, LoneHubs::Stay, random).or_else(|| random_network(period, random));
    Some(Network::of_periods(&rules.periods.iter().map(&mut network_for).collect::<Option<Vec<_>>>()?))
}

/// The two children. In a period in which one cannot be repaired, it keeps its parent's network.
pub(super) fn cross(rules: &Rules, crossover: Crossover, parents: [&Network; 2], random: &mut Random) -> [Network; 2] {
    let [mut first, mut second] = parents.map(|parent| parent.periods(rules.instance.size()));
    if random.chance(CUT_RATE) {
        let cut = random.between(1, first.len() - 1);
        first[cut..].swap_with_slice(&mut second[cut..]);
    } else {
        // Every period gets the same random choices, so hubs that stay open in the parents stay open in the children.
        let choices = Random::new(random.below(u32::MAX as usize) as u64);
        for ((rules, first), second) in rules.periods.iter().zip(&mut first).zip(&mut second) {
            let mut drafts = [Draft::of(rules, first), Draft::of(rules, second)];
            crossover.cross(&mut drafts, &mut choices.clone());
            for (network, child) in [first, second].into_iter().zip(drafts) {
                child.finish().into_iter().for_each(|child| *network = child);
            }
        }
    }
    [first, second].map(|networks| Network::of_periods(&networks))
}

/// Makes one change of this kind in a run of periods.
pub(super) fn mutate(rules: &Rules, mutation: Mutation, plan: &Network, random: &mut Random) -> Option<Network> {
    let kind = match mutation {
        Mutation::Shift => MoveKind::Shift,
        Mutation::Swap => MoveKind::Swap,
        Mutation::ReplaceHub => MoveKind::ReplaceHub,
    };
    (0..MOST_DRAWS).find_map(|_| draw_move(rules, plan, kind, random))?.applied_to(plan, rules, random)
}
