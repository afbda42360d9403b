//! The network under search, with tables that price the move of any node in O(1).

use super::prepared::PreparedProblem;
use crate::memetic::tuning::working as tuning;
use crate::model::{Network, add_scaled, clearly_less, fits, least_by};

/// Hubs are known by their slot, which is their place in `hubs`.
#[derive(Default)]
pub(crate) struct WorkingAllocation {
    pub hubs: Vec<usize>,
    pub slot_of: Vec<usize>,
    pub load: Vec<f64>,
    pub limit: Vec<f64>,
    pub cost: f64,
    /// The part of the cost that comes from transfer.
    pub transfer_cost: f64,
    /// `costs[slot][node]`: all that the node adds to the cost at that hub, with the others where they are.
    pub costs: Vec<Vec<f64>>,
    /// `flows[slot][direction·n + node]`: the flow between the node and the other members of that cluster.
    flows: Vec<Vec<f64>>,
    /// Updates since `flows` was summed afresh.
    updates: usize,
}

impl WorkingAllocation {
    /// Becomes the given network, in O(n) for each node that changes cluster and O(n·hubs²) for the tables.
    pub fn set(&mut self, problem: &PreparedProblem, hubs: &[usize], slot_of: &[usize]) {
        let size = problem.size();
        let mut slot_of = slot_of.to_vec();
        hubs.iter().enumerate().for_each(|(slot, &hub)| slot_of[hub] = slot);
        let heirs = self.inherit_flows(problem, hubs);
        for (node, &slot) in slot_of.iter().enumerate() {
            let was = self.slot_of.get(node).and_then(|&old| heirs[old]);
            if was != Some(slot) {
                if let Some(was) = was {
                    self.add_flows(problem, node, was, -1.0);
                }
                self.add_flows(problem, node, slot, 1.0);
            }
        }
        self.load = vec![0.0; hubs.len()];
        slot_of.iter().zip(problem.weights()).for_each(|(&slot, weight)| self.load[slot] += weight);
        self.limit = hubs.iter().map(|&hub| problem.sites.limit[hub]).collect();
        self.hubs = hubs.to_vec();
        self.slot_of = slot_of;
        self.costs.resize_with(hubs.len(), || vec![0.0; size]);
        self.price(problem);
    }

    pub fn set_network(&mut self, problem: &PreparedProblem, network: &Network) {
        let hubs = network.hubs();
        let slot_of: Vec<usize> =
            network.allocation().iter().map(|hub| hubs.partition_point(|other| other < hub)).collect();
        self.set(problem, &hubs, &slot_of);
    }

    /// Gives each new hub the sums of the old cluster that it lies in. Returns each old slot's new one.
    fn inherit_flows(&mut self, problem: &PreparedProblem, hubs: &[usize]) -> Vec<Option<usize>> {
        if self.updates > tuning::UPDATES_PER_NODE * problem.size() {
            // Without old clusters, nothing is inherited.
            self.slot_of = Vec::new();
            self.updates = 0;
        }
        let mut heirs = vec![None; self.hubs.len()];
        for (slot, &hub) in hubs.iter().enumerate() {
            let Some(&old) = self.slot_of.get(hub) else { continue };
            // A cluster goes to its own hub where that stays open, and else to the first new hub in it.
            if heirs[old].is_none() || self.hubs[old] == hub {
                heirs[old] = Some(slot);
            }
        }
        let mut flows = vec![Vec::new(); hubs.len()];
        for (row, heir) in self.flows.drain(..).zip(&heirs) {
            if let Some(slot) = *heir {
                flows[slot] = row;
            }
        }
        flows.iter_mut().for_each(|row| row.resize(problem.pricer.directions().len() * problem.size(), 0.0));
        self.flows = flows;
        heirs
    }

    fn add_flows(&mut self, problem: &PreparedProblem, node: usize, slot: usize, sign: f64) {
        // What goes out from the node comes in at the others, hence the reversal.
        let directions = problem.pricer.directions().iter().rev();
        for (sums, direction) in self.flows[slot].chunks_exact_mut(problem.size()).zip(directions) {
            let own = sums[node];
            add_scaled(sums, sign, &direction.flow[node]);
            sums[node] = own;
        }
        self.updates += 1;
    }

    /// Works out `costs`, `transfer_cost` and `cost` from the sums of flows.
    fn price(&mut self, problem: &PreparedProblem) {
        let instance = &problem.instance;
        let directions = problem.pricer.directions();
        let factors = instance.factors();
        let inward = &directions[directions.len() - 1].distance;
        let mut own_cost = 0.0;
        for (slot, (row, &hub)) in self.costs.iter_mut().zip(&self.hubs).enumerate() {
            let outward = &instance.distance()[hub];
            let legs = instance.outflow().iter().zip(&inward[hub]).zip(instance.inflow().iter().zip(outward));
            for (cost, ((sent, there), (received, back))) in row.iter_mut().zip(legs) {
                *cost = factors.collection * sent * there + factors.distribution * received * back;
            }
            if outward[hub] != 0.0 {
                row.iter_mut()
                    .enumerate()
                    .for_each(|(node, cost)| *cost += factors.transfer * instance.flow()[node][node] * outward[hub]);
            }
            if problem.reach_penalty > 0.0 {
                let out_of_reach = (0..row.len()).filter(|&node| !problem.sites.reaches(hub, node));
                out_of_reach.for_each(|node| row[node] += problem.reach_penalty);
            }
            own_cost +=
                row.iter().zip(&self.slot_of).map(|(&cost, &at)| if at == slot { cost } else { 0.0 }).sum::<f64>();
            for (flows, &other) in self.flows.iter().zip(&self.hubs) {
                for (flows, direction) in flows.chunks_exact(problem.size()).zip(directions) {
                    add_scaled(row, factors.transfer * direction.distance[hub][other], flows);
                }
            }
        }
        // Each flow between two nodes is in the tables of both.
        self.transfer_cost = (self.table_cost() - own_cost) / 2.0;
        self.cost = own_cost + self.transfer_cost + self.hubs.iter().map(|&hub| instance.fixed_cost(hub)).sum::<f64>();
    }

    fn table_cost(&self) -> f64 {
        self.slot_of.iter().enumerate().map(|(node, &slot)| self.costs[slot][node]).sum()
    }

    pub fn is_hub(&self, node: usize) -> bool {
        self.hubs[self.slot_of[node]] == node
    }

    pub fn is_feasible(&self) -> bool {
        self.load.iter().zip(&self.limit).all(|(&load, &limit)| fits(load, limit))
    }

    /// What moving a spoke would add to the cost.
    pub fn change(&self, node: usize, to: usize) -> f64 {
        self.costs[to][node] - self.costs[self.slot_of[node]][node]
    }

    /// What moving two spokes together adds to the sum of their separate changes.
    pub fn interaction(
        &self,
        problem: &PreparedProblem,
        (first, first_to): (usize, usize),
        (second, second_to): (usize, usize),
    ) -> f64 {
        let old = self.hubs[self.slot_of[second]];
        let new = self.hubs[second_to];
        let each = problem.pricer.directions().iter().map(|direction| {
            let was = &direction.distance[self.hubs[self.slot_of[first]]];
            let is = &direction.distance[self.hubs[first_to]];
            direction.flow[first][second] * (is[new] - is[old] - was[new] + was[old])
        });
        problem.instance.factors().transfer * each.sum::<f64>()
    }

    /// Moves a spoke, in O(n·hubs).
    pub fn shift(&mut self, problem: &PreparedProblem, node: usize, to: usize) {
        let from = self.slot_of[node];
        let directions = problem.pricer.directions();
        self.cost += self.change(node, to);
        for (row, &hub) in self.costs.iter_mut().zip(&self.hubs) {
            let own = row[node];
            for (direction, opposite) in directions.iter().zip(directions.iter().rev()) {
                let longer = direction.distance[hub][self.hubs[to]] - direction.distance[hub][self.hubs[from]];
                add_scaled(row, problem.instance.factors().transfer * longer, &opposite.flow[node]);
            }
            row[node] = own;
        }
        self.add_flows(problem, node, from, -1.0);
        self.add_flows(problem, node, to, 1.0);
        self.load[from] -= problem.weights()[node];
        self.load[to] += problem.weights()[node];
        self.slot_of[node] = to;
    }

    /// Moves every spoke that `slot_of` has elsewhere.
    pub fn shift_all(&mut self, problem: &PreparedProblem, slot_of: &[usize]) {
        for (node, &slot) in slot_of.iter().enumerate() {
            if self.slot_of[node] != slot && !self.is_hub(node) {
                self.shift(problem, node, slot);
            }
        }
    }

    /// Moves spokes while that saves cost, with each hub's load priced at its capacity dual. The capacities are not
    /// enforced.
    pub fn descend(&mut self, problem: &PreparedProblem, duals: &[f64]) {
        let mut moved = true;
        while moved {
            moved = false;
            for (node, weight) in problem.weights().iter().enumerate() {
                let with_dual = |slot: usize| self.costs[slot][node] + duals[slot] * weight;
                let best = least_by(0..duals.len(), with_dual).unwrap_or(0);
                let rounding = 1e-12 * self.cost.abs();
                let saves = clearly_less(with_dual(best), with_dual(self.slot_of[node]) - rounding);
                if saves && !self.is_hub(node) {
                    self.shift(problem, node, best);
                    moved = true;
                }
            }
        }
    }

    pub fn network(&self) -> Network {
        Network::built(self.slot_of.iter().map(|&slot| self.hubs[slot]).collect())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_instance, random_network, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn its_tables_agree_with_the_double_loop(seed: u64, size in 1..14usize) {
            let mut random = Random::new(seed);
            let problem = PreparedProblem::new(&crate::model::Problem::of(random_instance(size, &mut random), None), true);
            let mut allocation = WorkingAllocation::default();
            for _ in 0..4 {
                allocation.set_network(&problem, &random_network(size, &mut random));
                if let [a, b] = random.sample(&problem.spokes(&allocation.hubs), 2)[..] {
                    let a = (a, random.below(allocation.hubs.len()));
                    let b = (b, random.below(allocation.hubs.len()));
                    let change = allocation.change(a.0, a.1) + allocation.change(b.0, b.1) + allocation.interaction(&problem, a, b);
                    let foreseen = allocation.cost + change;
                    allocation.shift(&problem, a.0, a.1);
                    allocation.shift(&problem, b.0, b.1);
                    prop_assert!((allocation.cost - foreseen).abs() < 1e-6);
                }
                prop_assert!((allocation.cost - problem.instance.plain_cost(&allocation.network())).abs() < 1e-6);
            }
        }
    }
}
