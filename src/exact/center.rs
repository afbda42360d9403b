//! The shortest longest trip: a depth-first tree over sets of hubs.
//!
//! A better network has every trip under a limit. A trip that the open hubs leave too long needs one of a few further
//! hubs, so the tree branches on the trip with the fewest. Under single allocation, each set that passes is then
//! searched for an allocation.
//!
//! This is the p-hub center problem (Campbell, 1994). The branching rule is Hublab's own.

use super::pool::SolutionPool;
use super::proof::Proof;
use super::sets::{HubSets, Left, Status, possible_in_any};
use super::shortest::Shortest;
use crate::exact::tuning::center as tuning;
use crate::memetic::{Finding, RadiusSearch, Sites};
use crate::model::{Allocation, Instance, Problem, Reach, Ways, fits, greatest, just_under, least_by};
use crate::order::sort_by_number;

/// Undecided nodes, of which one at least must open.
type Need = Vec<usize>;

pub(super) struct CenterTree {
    instance: Instance,
    allocation: Allocation,
    reach: Reach,
    shortest: Shortest,
    /// For each hub, the longest of its shortest ways on to a node, and of those from a node to it.
    after: Vec<f64>,
    before: Vec<f64>,
    /// No network has a shorter longest trip.
    root_bound: f64,
    stack: Vec<HubSets>,
    allocating: Option<RadiusSearch>,
}

impl CenterTree {
    pub fn new(problem: &Problem) -> Self {
        let sites = Sites::new(problem, true);
        Self {
            allocation: problem.model().allocation,
            reach: problem.rules().reach,
            shortest: Shortest::new(&sites.instance, &sites.candidates),
            after: Vec::new(),
            before: Vec::new(),
            root_bound: 0.0,
            stack: vec![HubSets::all(&sites)],
            allocating: None,
            instance: sites.instance,
        }
    }

    /// Works out what follows from the shortest ways, once they are complete.
    fn prepare(&mut self) {
        let nodes = 0..self.instance.size();
        let farthest = |rows: &[Vec<f64>], hub: usize| rows.iter().map(|row| row[hub]).fold(0.0, f64::max);
        self.after = nodes.clone().map(|hub| farthest(&self.shortest.from_first, hub)).collect();
        self.before = nodes.clone().map(|hub| farthest(&self.shortest.to_second, hub)).collect();
        let candidates: Vec<usize> = self.stack.iter().flat_map(HubSets::possible).collect();
        let least_trip_bound =
            |node| candidates.iter().map(|&hub| self.trip_bound(node, hub)).fold(f64::INFINITY, f64::min);
        let trips = self.shortest.trips.iter().map(|row| greatest(row));
        self.root_bound = trips.chain(nodes.map(least_trip_bound)).fold(0.0, f64::max);
    }

    /// Under single allocation, the longest trip is at least this where the node goes to the hub.
    fn trip_bound(&self, node: usize, hub: usize) -> f64 {
        match self.allocation {
            Allocation::Single if !self.reach.allows(&self.instance, node, hub) => f64::INFINITY,
            Allocation::Single => {
                let [inward, turn, outward] = self.instance.legs([node, hub, hub, node]);
                (inward + self.after[hub]).max(self.before[hub] + outward).max(inward + turn + outward)
            }
            Allocation::Multiple => 0.0,
        }
    }

    /// Some pairs of nodes whose trip through these hubs is too long, those with least to spare first.
    fn pairs_over_limit(&self, hubs: &[usize], limit: f64) -> Vec<[usize; 2]> {
        let ways = (!hubs.is_empty()).then(|| Ways::new(&self.instance, hubs));
        let mut lengths = vec![f64::INFINITY; self.instance.size()];
        let mut pairs = Vec::new();
        for (from, shortest) in self.shortest.trips.iter().enumerate() {
            if let Some(ways) = &ways {
                ways.trips_from(from, &mut lengths);
            }
            let over_limit = (0..lengths.len()).filter(|&to| lengths[to] >= limit);
            pairs.extend(least_by(over_limit, |to| -shortest[to]).map(|to| [from, to]));
        }
        sort_by_number(&mut pairs, |&[from, to]| -self.shortest.trips[from][to]);
        pairs.truncate(tuning::BRANCHING_TRIPS);
        pairs
    }

    /// What a trip needs to get under the limit, with `to_open` hubs still to open. `None` where the open ones will do.
    fn need_of_trip(&self, sets: &HubSets, [from, to]: [usize; 2], limit: f64, to_open: usize) -> Option<Need> {
        let instance = &self.instance;
        let shortest = &self.shortest;
        let may_be_first = |&hub: &usize| {
            let [first_leg, _, _] = instance.legs([from, hub, hub, to]);
            first_leg + shortest.from_first[to][hub] < limit && self.trip_bound(from, hub) < limit
        };
        let may_be_second = |&hub: &usize| {
            let [_, _, last_leg] = instance.legs([from, hub, hub, to]);
            shortest.to_second[from][hub] + last_leg < limit && self.trip_bound(to, hub) < limit
        };
        let is_new = |hub: usize| sets.status[hub] == Status::Undecided;
        let seconds: Vec<usize> = sets.possible().filter(may_be_second).collect();
        // Two lists, each with one new hub of every way. Where both hubs are new, one takes the first and one the
        // second.
        let mut by_first = vec![false; instance.size()];
        let mut by_second = vec![false; instance.size()];
        for first in sets.possible().filter(may_be_first) {
            for &second in seconds.iter().filter(|&&second| instance.trip([from, first, second, to]).length < limit) {
                match (is_new(first), is_new(second)) {
                    (false, false) => return None,
                    (true, true) if first != second && to_open == 1 => {}
                    (is_first_new, is_second_new) => {
                        by_first[if is_first_new { first } else { second }] = true;
                        by_second[if is_second_new { second } else { first }] = true;
                    }
                }
            }
        }
        let listed = |is_needed: Vec<bool>| (0..is_needed.len()).filter(|&node| is_needed[node]).collect::<Need>();
        [listed(by_first), listed(by_second)].into_iter().min_by_key(Vec::len)
    }

    /// Under single allocation, each node needs some hub that it could go to.
    fn need_of_node(&self, sets: &HubSets, open: &[usize], node: usize, limit: f64) -> Option<Need> {
        let will_do = |hub: &usize| self.trip_bound(node, *hub) < limit;
        (!open.iter().any(will_do)).then(|| sets.with(Status::Undecided).filter(will_do).collect())
    }

    /// What the trips and the nodes need beyond the open hubs, the need with the fewest choices first.
    fn needs(&self, sets: &HubSets, open: &[usize], limit: f64, to_open: usize) -> Vec<Need> {
        let mut needs: Vec<Need> = Vec::new();
        if limit.is_finite() {
            for pair in self.pairs_over_limit(open, limit) {
                needs.extend(self.need_of_trip(sets, pair, limit, to_open));
            }
        } else if !self.reach.is_limited() {
            return needs;
        }
        match self.allocation {
            Allocation::Single => {
                needs.extend((0..self.instance.size()).filter_map(|node| self.need_of_node(sets, open, node, limit)));
            }
            Allocation::Multiple => {}
        }
        sort_by_number(&mut needs, |need| need.len() as f64);
        needs
    }

    /// Splits a subproblem with many sets into those that could get under the limit.
    fn branch(&mut self, mut sets: HubSets, limit: f64) {
        let open: Vec<usize> = sets.with(Status::Open).collect();
        let to_open = sets.hub_count.map_or(usize::MAX, |count| count - open.len());
        let needs = self.needs(&sets, &open, limit, to_open);
        let Some(narrowest) = needs.first() else {
            let undecided = sets.with(Status::Undecided).next();
            if let Some(node) = undecided {
                self.stack.extend(sets.split(node));
            }
            return;
        };
        // Needs that have no node in common take one hub each.
        let mut is_wanted = vec![false; self.instance.size()];
        let mut apart = 0;
        for need in &needs {
            if need.iter().all(|&node| !is_wanted[node]) {
                need.iter().for_each(|&node| is_wanted[node] = true);
                apart += 1;
            }
        }
        if apart > to_open {
            return;
        }
        let needs_unmet_by = |node: usize| needs.iter().filter(move |need| need.binary_search(&node).is_err());
        // Where those needs take all hubs that are left, no other node can open. A last hub must meet every need.
        let is_of_no_use = |node: usize| {
            (apart == to_open && !is_wanted[node]) || (to_open == 1 && needs_unmet_by(node).next().is_some())
        };
        for node in sets.with(Status::Undecided).filter(|&node| is_of_no_use(node)).collect::<Vec<_>>() {
            sets.status[node] = Status::Closed;
        }
        let mut nodes: Vec<usize> = narrowest.iter().copied().filter(|&node| !is_of_no_use(node)).collect();
        sort_by_number(&mut nodes, |&node| needs_unmet_by(node).count() as f64);
        // Each part opens one of the nodes and closes those before it. The first part ends on top of the stack.
        let bottom = self.stack.len();
        for node in nodes {
            let [without, with] = sets.split(node);
            self.stack.insert(bottom, with);
            sets = without;
        }
    }

    /// Evaluates the subproblem's one set of hubs.
    fn try_hubs(&mut self, hubs: &[usize], pool: &mut SolutionPool) {
        let instance = &self.instance;
        let limit = just_under(pool.cutoff_for(hubs));
        match self.allocation {
            Allocation::Multiple => {
                let (_, longest) = Ways::new(instance, hubs).longest_up_to(limit);
                if longest < limit {
                    pool.offer(instance.network_around(hubs));
                }
            }
            Allocation::Single => {
                let capacity: f64 = hubs.iter().map(|&hub| instance.capacity(hub)).sum();
                if fits(instance.total_flow(), capacity) {
                    self.allocating = Some(RadiusSearch::new(instance, self.reach, hubs, limit));
                }
            }
        }
    }
}

impl Proof for CenterTree {
    fn advance(&mut self, pool: &mut SolutionPool) {
        if self.after.is_empty() {
            if !self.shortest.advance() {
                return;
            }
            self.prepare();
        }
        let size = self.instance.size();
        let mut work = 0;
        while work < tuning::WORK_PER_STEP {
            if !pool.may_accept(self.root_bound) {
                self.stack.clear();
                self.allocating = None;
            }
            if let Some(mut search) = self.allocating.take() {
                work += tuning::WORK_PER_ALLOCATION_STEP + tuning::WORK_PER_NODE_AND_HUB * size * search.hubs().len();
                match search.advance(&self.instance, 1) {
                    Finding::Found(network, length) => {
                        pool.offer(network);
                        let limit = just_under(length.min(pool.cutoff_for(search.hubs())));
                        self.allocating = Some(RadiusSearch::new(&self.instance, self.reach, search.hubs(), limit));
                    }
                    Finding::NotYet => self.allocating = Some(search),
                    Finding::None => {}
                }
                continue;
            }
            let Some(sets) = self.stack.pop() else { return };
            work += tuning::WORK_PER_SUBPROBLEM + size * size;
            match sets.left() {
                Left::None => {}
                Left::One(hubs) => self.try_hubs(&hubs, pool),
                Left::Many => {
                    work += tuning::BRANCHING_TRIPS * size * size;
                    self.branch(sets, just_under(pool.cutoff()));
                }
            }
        }
    }

    fn needs_head_start(&self) -> bool {
        true
    }

    fn is_finished(&self) -> bool {
        self.stack.is_empty() && self.allocating.is_none()
    }

    fn lower_bound(&self) -> f64 {
        if self.is_finished() { f64::INFINITY } else { self.root_bound }
    }

    fn candidates(&self) -> Vec<usize> {
        let hubs = self.allocating.as_ref().map_or(&[][..], RadiusSearch::hubs);
        possible_in_any(self.instance.size(), self.stack.iter().map(|sets| &sets.status[..]), hubs)
    }
}
