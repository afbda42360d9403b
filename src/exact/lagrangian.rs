//! A Lagrangian bound for multiple allocation.
//!
//! The rule that a flow may pass only open hubs is relaxed, with a Lagrange multiplier for each flow and hub. A flow
//! pays the multipliers of the hubs that it passes, and a hub that opens is credited with all of its own. So no network
//! costs less than all flows on their cheapest routes, plus the best choice of hubs by reduced cost. The volume
//! algorithm (Barahona and Anbil, 2000) raises the multipliers where flows use a hub more than it is open.
//!
//! This is Lagrangian relaxation (Fisher, 1981) of a model with a variable for each route, as in Campbell (1994). A
//! route pays for a hub once, even where that is both its first and its second hub.

use super::rounding::allowance;
use super::sets::{HubSets, Selection, Status};
use super::shortest::Shortest;
use crate::exact::tuning::lagrangian as tuning;
use crate::memetic::Sites;
use crate::model::Instance;
use crate::order::sort_by_number;

struct Pair {
    from: usize,
    to: usize,
    flow: f64,
    /// The two hubs on its cheapest route, multipliers included.
    way: [usize; 2],
}

pub(super) struct LagrangianBound {
    instance: Instance,
    pairs: Vec<Pair>,
    /// By node, what a hub adds to the cost.
    hub_costs: Vec<f64>,
    /// The least cost of the flows that have no multipliers, and all costs of absence.
    rest: f64,
    /// A row for each pair: its multiplier for a unit of flow at each hub, and how often it has lately used that hub.
    multipliers: Vec<f64>,
    usage: Vec<f32>,
    /// How often each node has lately been open.
    pub openness: Vec<f64>,
    /// The squared length of the direction from openness to usage.
    norm: f64,
}

/// The state of the volume algorithm on one subproblem.
pub(super) struct Ascent {
    /// The best so far.
    pub value: f64,
    pub selection: Selection,
    step_size: f64,
}

impl Ascent {
    pub fn new() -> Self {
        Self { value: f64::NEG_INFINITY, selection: Selection::default(), step_size: tuning::INITIAL_STEP_SIZE }
    }
}

impl LagrangianBound {
    pub fn new(sites: &Sites, shortest: &Shortest) -> Self {
        let instance = &sites.instance;
        let size = instance.size();
        let flow = instance.flow();
        let mut cells: Vec<u32> = (0..(size * size) as u32).filter(|&at| flow.values()[at as usize] > 0.0).collect();
        let mut rest = 0.0;
        if cells.len() > tuning::MAX_MULTIPLIERS / size {
            sort_by_number(&mut cells, |&at| -flow.values()[at as usize]);
            let lightest =
                cells.drain(tuning::MAX_MULTIPLIERS / size..).map(|at| (at as usize / size, at as usize % size));
            rest = lightest.map(|(from, to)| flow[from][to] * shortest.trips[from][to]).sum();
        }
        let pair = |at: usize| Pair { from: at / size, to: at % size, flow: flow.values()[at], way: [0; 2] };
        Self {
            instance: instance.clone(),
            hub_costs: (0..size).map(|hub| sites.net_cost(hub)).collect(),
            rest: rest + sites.absence_costs - allowance(sites.absence_costs),
            multipliers: vec![0.0; cells.len() * size],
            usage: vec![0.0; cells.len() * size],
            pairs: cells.into_iter().map(|at| pair(at as usize)).collect(),
            openness: vec![0.0; size],
            norm: 0.0,
        }
    }

    pub fn pairs(&self) -> usize {
        self.pairs.len()
    }

    /// Tries multipliers that aim at the target, and keeps them where they raise the bound.
    pub fn step(&mut self, sets: &HubSets, shortest: &Shortest, ascent: &mut Ascent, target: f64) {
        let is_first = ascent.value == f64::NEG_INFINITY;
        let step =
            if is_first || self.norm < 1e-200 { 0.0 } else { ascent.step_size * (target - ascent.value) / self.norm };
        let undecided: Vec<usize> = sets.with(Status::Undecided).collect();
        let (value, selection) = self.relax(sets, &undecided, shortest, step);
        let is_better = value > ascent.value;
        self.update(&undecided, &selection, if is_better { step } else { 0.0 });
        ascent.step_size *= if is_better { tuning::STEP_GROWTH } else { tuning::STEP_SHRINKAGE };
        if is_better {
            ascent.value = value;
            ascent.selection = selection;
        }
    }

    /// The bound with the multipliers moved by a step. The multipliers of open hubs count as 0.
    fn relax(&mut self, sets: &HubSets, undecided: &[usize], shortest: &Shortest, step: f64) -> (f64, Selection) {
        let instance = &self.instance;
        let size = self.instance.size();
        let factors = instance.factors();
        let distance = instance.distance();
        let possible: Vec<usize> = sets.possible().collect();
        let turns: Vec<f64> = (0..size).map(|hub| factors.transfer * distance[hub][hub]).collect();
        let mut reduced_costs = self.hub_costs.clone();
        let mut multiplier_at = vec![0.0; size];
        let mut seconds = Vec::new();
        let mut carried = self.rest;
        let rows = self.multipliers.chunks_exact(size).zip(self.usage.chunks_exact(size));
        for (pair, (multipliers, usage)) in self.pairs.iter_mut().zip(rows) {
            for &hub in undecided {
                multiplier_at[hub] = moved(multipliers[hub], usage[hub], self.openness[hub], step);
                reduced_costs[hub] -= pair.flow * multiplier_at[hub];
            }
            let first_legs = &distance[pair.from];
            let last_legs = &shortest.inward[pair.to];
            let start = |hub: usize| factors.collection * first_legs[hub] + multiplier_at[hub];
            let end = |hub: usize| factors.distribution * last_legs[hub];
            let mut least = f64::INFINITY;
            for &hub in &possible {
                let length = start(hub) + turns[hub] + end(hub);
                if length < least {
                    least = length;
                    pair.way = [hub, hub];
                }
            }
            // Few hubs can be the first, or the second, of a cheaper way.
            let to_second = &shortest.to_second[pair.from];
            let from_first = &shortest.from_first[pair.to];
            seconds.clear();
            seconds
                .extend(possible.iter().copied().filter(|&hub| to_second[hub] + multiplier_at[hub] + end(hub) < least));
            for &first in &possible {
                if start(first) + from_first[first] >= least {
                    continue;
                }
                for &second in &seconds {
                    let length =
                        start(first) + factors.transfer * distance[first][second] + multiplier_at[second] + end(second);
                    if length < least {
                        least = length;
                        pair.way = [first, second];
                    }
                }
            }
            carried += pair.flow * least;
        }
        let all_multipliers: f64 = undecided.iter().map(|&hub| self.hub_costs[hub] - reduced_costs[hub]).sum();
        let selection = sets.select(reduced_costs);
        (carried + selection.value() - allowance(all_multipliers), selection)
    }

    /// Moves the multipliers by a step, and takes the latest solution into the running means.
    fn update(&mut self, undecided: &[usize], selection: &Selection, step: f64) {
        let size = self.instance.size();
        let before = self.openness.clone();
        for &hub in undecided {
            let latest = if selection.chosen.contains(&hub) { 1.0 } else { 0.0 };
            self.openness[hub] += tuning::SMOOTHING * (latest - self.openness[hub]);
        }
        self.norm = 0.0;
        let rows = self.multipliers.chunks_exact_mut(size).zip(self.usage.chunks_exact_mut(size));
        for (pair, (multipliers, usage)) in self.pairs.iter().zip(rows) {
            let mut squares = 0.0;
            for &hub in undecided {
                multipliers[hub] = moved(multipliers[hub], usage[hub], before[hub], step);
                let is_used = (hub == pair.way[0]) | (hub == pair.way[1]);
                // The small addend keeps the mean from fading into numbers that processors are slow with.
                usage[hub] += tuning::SMOOTHING as f32 * (f32::from(u8::from(is_used)) + 1e-20 - usage[hub]);
                let slope = f64::from(usage[hub]) - self.openness[hub];
                squares += if (slope > 0.0) | (multipliers[hub] > 0.0) { slope * slope } else { 0.0 };
            }
            self.norm += pair.flow * squares;
        }
    }
}

/// The multiplier after a step. It is never negative.
#[inline]
fn moved(multiplier: f64, usage: f32, openness: f64, step: f64) -> f64 {
    let moved = multiplier + step * (f64::from(usage) - openness);
    if moved > 0.0 { moved } else { 0.0 }
}
