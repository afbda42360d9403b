//! Networks, one shift, swap or replace-hub apart. None of these changes the number of hubs.

use super::Move;
use super::space::Space;
use crate::memetic::{PreparedProblem, WorkingAllocation};
use crate::model::{Network, Problem, Solution, clearly_less, fits};
use crate::random::Random;

/// One mutation, by the nodes that it moves.
#[derive(Clone, Copy)]
enum Change {
    Shift {
        spoke: usize,
        hub: usize,
    },
    Swap([usize; 2]),
    /// The spoke takes over its cluster.
    ReplaceHub(usize),
}

impl Change {
    fn made_to(self, network: &Network) -> Network {
        let mut hub_of = network.allocation().to_vec();
        match self {
            Self::Shift { spoke, hub } => hub_of[spoke] = hub,
            Self::Swap([first, second]) => hub_of.swap(first, second),
            Self::ReplaceHub(spoke) => {
                hub_of.iter_mut().filter(|hub| **hub == network.hub_of(spoke)).for_each(|hub| *hub = spoke);
            }
        }
        Network::built(hub_of)
    }
}

/// The change that lowers the cost most, of those that were offered.
struct Steepest {
    rise: f64,
    change: Option<Change>,
}

impl Steepest {
    fn offer(&mut self, rise: f64, change: Change) {
        if rise < self.rise {
            *self = Self { rise, change: Some(change) };
        }
    }
}

pub(super) struct MutationSpace {
    problem: Problem,
    prepared: PreparedProblem,
    /// The point whose neighbours are being priced.
    tables: WorkingAllocation,
}

impl MutationSpace {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            prepared: PreparedProblem::new(problem, true),
            tables: WorkingAllocation::default(),
        }
    }

    fn has_room(&self, slot: usize, more: f64) -> bool {
        fits(self.tables.load[slot] + more, self.tables.limit[slot])
    }

    fn offer_shifts(&self, spokes: &[usize], steepest: &mut Steepest) {
        for (slot, &hub) in self.tables.hubs.iter().enumerate() {
            for &spoke in spokes.iter().filter(|&&spoke| self.has_room(slot, self.prepared.weights()[spoke])) {
                steepest.offer(self.tables.change(spoke, slot), Change::Shift { spoke, hub });
            }
        }
    }

    fn offer_swaps(&self, spokes: &[usize], steepest: &mut Steepest) {
        let tables = &self.tables;
        let weights = self.prepared.weights();
        for (place, &first) in spokes.iter().enumerate() {
            for &second in &spokes[..place] {
                let [from, to] = [tables.slot_of[first], tables.slot_of[second]];
                let more = weights[first] - weights[second];
                if from != to && self.has_room(to, more) && self.has_room(from, -more) {
                    let together = tables.interaction(&self.prepared, (first, to), (second, from));
                    let rise = tables.change(first, to) + tables.change(second, from) + together;
                    steepest.offer(rise, Change::Swap([first, second]));
                }
            }
        }
    }

    /// `lanes[a][b]` is the flow from the cluster in one slot to that in another.
    fn lanes(&self) -> Vec<Vec<f64>> {
        let slots = &self.tables.slot_of;
        let mut lanes = vec![vec![0.0; self.tables.hubs.len()]; self.tables.hubs.len()];
        for (flows, &from) in self.prepared.instance.flow().rows().zip(slots) {
            let lanes = &mut lanes[from];
            flows.iter().zip(slots).for_each(|(flow, &to)| lanes[to] += flow);
        }
        lanes
    }

    fn offer_hub_replacements(&self, steepest: &mut Steepest) {
        let instance = &self.prepared.instance;
        let hubs = &self.tables.hubs;
        let lanes = self.lanes();
        let distance = instance.distance();
        for (slot, &old) in hubs.iter().enumerate().filter(|&(_, &hub)| self.prepared.sites.may_close(hub)) {
            let members: Vec<usize> = (0..instance.size()).filter(|&node| self.tables.slot_of[node] == slot).collect();
            // All of the cost that depends on where this cluster has its hub.
            let cost_at = |hub: usize| {
                let access: f64 = members.iter().map(|&node| instance.access_cost(node, hub)).sum();
                let both_ways = |(other, &far): (usize, &usize)| match other == slot {
                    true => lanes[slot][slot] * distance[hub][hub],
                    false => lanes[slot][other] * distance[hub][far] + lanes[other][slot] * distance[far][hub],
                };
                let transfer: f64 = hubs.iter().enumerate().map(both_ways).sum();
                instance.fixed_cost(hub) + access + instance.factors().transfer * transfer
            };
            let now = cost_at(old);
            for &spoke in members.iter().filter(|&&node| node != old && !self.problem.rules().forbids(node)) {
                if fits(self.tables.load[slot], self.prepared.sites.limit[spoke]) {
                    steepest.offer(cost_at(spoke) - now, Change::ReplaceHub(spoke));
                }
            }
        }
    }
}

impl Space for MutationSpace {
    fn point(&mut self, network: &Network) -> Solution {
        self.problem.solution(network.clone())
    }

    fn step_down(&mut self, point: &Solution) -> Option<Solution> {
        self.tables.set_network(&self.prepared, &point.network);
        let spokes = self.prepared.spokes(&self.tables.hubs);
        let mut steepest = Steepest { rise: 0.0, change: None };
        self.offer_shifts(&spokes, &mut steepest);
        self.offer_swaps(&spokes, &mut steepest);
        self.offer_hub_replacements(&mut steepest);
        let next = self.problem.solution(steepest.change?.made_to(&point.network));
        clearly_less(next.value, point.value).then_some(next)
    }

    fn draw(&mut self, point: &Solution, kind: Move, random: &mut Random) -> Option<Solution> {
        let network = &point.network;
        let hubs = network.hubs();
        let spokes = self.prepared.spokes(&hubs);
        let spoke = *spokes.get(random.below(spokes.len()))?;
        let change = match kind {
            Move::Shift => Change::Shift { spoke, hub: random.pick(&hubs) },
            Move::Swap => Change::Swap([spoke, random.pick(&spokes)]),
            _ => Change::ReplaceHub(spoke),
        };
        let next = Some(change.made_to(network)).filter(|next| next != network && self.problem.is_feasible(next))?;
        Some(Solution { value: self.prepared.pricer.reprice(network, point.value, &next), network: next })
    }
}
