//! A depth-first search for the sets of hubs that keep every trip under a limit.

use super::cover::Cover;
use super::critical::{Critical, Domains, Trip};
use super::faults::faults;
use super::trips::Trips;
use crate::exact::pool::SolutionPool;
use crate::exact::sets::{HubSets, Left, Status};
use crate::exact::tuning::center as tuning;
use crate::memetic::{Finding, RadiusSearch};
use crate::model::{Allocation, Ways, fits, just_under, least_by};
use crate::order::sort_by_number;

#[derive(Clone)]
pub(super) struct Subproblem {
    pub sets: HubSets,
    /// Each of these has a hub.
    regions: Vec<Vec<u16>>,
    domains: Domains,
}

pub(super) struct Search {
    /// It looks only for networks under this, and under the pool's cutoff.
    pub ceiling: f64,
    pub stack: Vec<Subproblem>,
    /// The search for an allocation to a subproblem's one set.
    pub allocating: Option<RadiusSearch>,
    critical: Critical,
    work: usize,
}

impl Search {
    pub fn new(sets: HubSets, ceiling: f64) -> Self {
        let root = Subproblem { sets, regions: Vec::new(), domains: Vec::new() };
        Self { ceiling, stack: vec![root], allocating: None, critical: Critical::default(), work: 0 }
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty() && self.allocating.is_none()
    }

    fn limit(&self, cutoff: f64) -> f64 {
        just_under(cutoff).min(self.ceiling)
    }

    /// Does the next piece of work, and returns its amount.
    pub fn advance(&mut self, trips: &Trips, pool: &mut SolutionPool) -> usize {
        let size = trips.instance.size();
        if let Some(mut search) = self.allocating.take() {
            self.work += tuning::WORK_PER_ALLOCATION_STEP + tuning::WORK_PER_NODE_AND_HUB * size * search.hubs().len();
            match search.advance(&trips.instance, 1) {
                Finding::Found(network, length) => {
                    pool.offer(network);
                    let limit = self.limit(length.min(pool.cutoff_for(search.hubs())));
                    self.allocating = Some(RadiusSearch::new(&trips.instance, trips.reach, search.hubs(), limit));
                }
                Finding::NotYet => self.allocating = Some(search),
                Finding::None => {}
            }
        } else if let Some(subproblem) = self.stack.pop() {
            self.work += tuning::WORK_PER_SUBPROBLEM;
            match subproblem.sets.left() {
                Left::None => {}
                Left::One(hubs) => self.allocating = self.try_hubs(&hubs, trips, pool),
                Left::Many => _ = self.examine(subproblem, trips, pool),
            }
        }
        std::mem::take(&mut self.work)
    }

    /// Offers a set of hubs or, under single allocation, gives the search for its allocation.
    fn try_hubs(&mut self, hubs: &[usize], trips: &Trips, pool: &mut SolutionPool) -> Option<RadiusSearch> {
        let (instance, limit) = (&trips.instance, self.limit(pool.cutoff_for(hubs)));
        self.work += instance.size().pow(2);
        match trips.allocation {
            Allocation::Multiple => {
                if Ways::new(instance, hubs).longest_up_to(limit).1 < limit {
                    pool.offer(instance.network_around(hubs));
                }
                None
            }
            Allocation::Single => {
                let capacity: f64 = hubs.iter().map(|&hub| instance.capacity(hub)).sum();
                fits(instance.total_flow(), capacity).then(|| RadiusSearch::new(instance, trips.reach, hubs, limit))
            }
        }
    }

    /// Puts a subproblem with many sets back after learning something about it, or splits it. `None` where it is pruned.
    fn examine(&mut self, mut subproblem: Subproblem, trips: &Trips, pool: &mut SolutionPool) -> Option<()> {
        let limit = self.limit(pool.cutoff());
        let mut cover = self.needs(&mut subproblem, trips, limit)?;
        let sets = &mut subproblem.sets;
        let open: Vec<usize> = sets.with(Status::Open).collect();
        let to_open = sets.hub_count.unwrap_or(sets.status.len()) - open.len();
        let mut further = cover.greedy();
        // With few hubs to go and no more trips to learn, opening one settles nearly everything.
        let is_last = to_open <= tuning::FEW_HUBS && !self.has_room(open.len() + to_open, sets.status.len());
        let steps = if further.len() > to_open && !is_last { tuning::COVER_STEPS } else { 0 };
        self.work += cover.entries() * (tuning::WORK_PER_ENTRY + tuning::WORK_PER_ENTRY_AND_STEP * steps);
        let is_usable = cover.usable(to_open, steps)?;
        let before = sets.with(Status::Undecided).count();
        for (status, is_usable) in sets.status.iter_mut().zip(is_usable) {
            if *status == Status::Undecided && !is_usable {
                *status = Status::Closed;
            }
        }
        if is_last && let Some(need) = cover.needs.first() {
            self.open_each(subproblem, need);
            return Some(());
        }
        for need in cover.needs.iter().filter(|need| need.len() == 1) {
            let status = &mut sets.status[usize::from(need[0])];
            *status = (*status != Status::Closed).then_some(Status::Open)?;
        }
        if sets.with(Status::Undecided).count() < before {
            self.stack.push(subproblem);
            return Some(());
        }
        if further.len() > to_open {
            further = cover.greedy();
        }
        if further.len() > to_open {
            let region = half_of(&cover.needs[0], trips);
            self.split(subproblem, region);
        } else {
            self.follow_cover(subproblem, [open, further].concat(), trips, pool);
        }
        Some(())
    }

    /// What the critical trips and the regions need beyond the open hubs. `None` where one cannot be met.
    fn needs(&mut self, subproblem: &mut Subproblem, trips: &Trips, limit: f64) -> Option<Cover> {
        let Subproblem { sets, regions, domains } = subproblem;
        let is_possible = |hub: usize| sets.status[hub] != Status::Closed;
        self.critical.update(domains, is_possible, trips, limit);
        regions.iter_mut().for_each(|region| region.retain(|&hub| is_possible(hub.into())));
        if regions.iter().any(Vec::is_empty)
            || !self.critical.narrow(domains, trips, limit, &mut Vec::new(), &mut self.work)
        {
            return None;
        }
        let is_unmet = |need: &&Vec<u16>| need.iter().all(|&hub| sets.status[usize::from(hub)] != Status::Open);
        Some(Cover::new(sets.status.len(), regions.iter().chain(&*domains).filter(is_unmet)))
    }

    /// These hubs meet every need. Finds out why they fail all the same, or else offers them.
    fn follow_cover(&mut self, subproblem: Subproblem, mut hubs: Vec<usize>, trips: &Trips, pool: &mut SolutionPool) {
        let limit = self.limit(pool.cutoff());
        if let Some(region) = self.better_hubs(&subproblem.domains, &hubs, trips, limit) {
            return self.split(subproblem, region);
        }
        let sets = &subproblem.sets;
        let spare = sets.with(Status::Undecided).filter(|hub| !hubs.contains(hub));
        hubs.extend(spare.take(sets.hub_count.unwrap_or(1).saturating_sub(hubs.len())).collect::<Vec<_>>());
        let undecided = hubs.iter().copied().chain(sets.possible()).find(|&hub| sets.status[hub] == Status::Undecided);
        hubs.sort_unstable();
        self.work += tuning::WORK_PER_PAIR * trips.instance.size().pow(2);

        let faults =
            if self.has_room(hubs.len(), trips.instance.size()) { faults(trips, &hubs, limit) } else { Vec::new() };
        if faults.is_empty()
            && let Some(mut search) = self.try_hubs(&hubs, trips, pool)
            && let Finding::Found(network, _) = search.advance(&trips.instance, tuning::QUICK_ALLOCATION_STEPS)
        {
            pool.offer(network);
        }
        let new_trips = faults.into_iter().filter(|&nodes| self.critical.add(nodes, trips)).count();
        if new_trips > 0 || self.limit(pool.cutoff()) < limit {
            self.stack.push(subproblem);
        } else {
            self.split(subproblem, Vec::from_iter(undecided.map(|hub| hub as u16)));
        }
    }

    /// Where the hubs fail on the critical trips: the nodes that would suit one end of such a trip better than they do.
    /// It takes the trip with the fewest choices.
    fn better_hubs(&mut self, domains: &Domains, hubs: &[usize], trips: &Trips, limit: f64) -> Option<Vec<u16>> {
        let is_hub = |node: &u16| hubs.contains(&usize::from(*node));
        let among_hubs: Domains =
            domains.iter().map(|domain| domain.iter().copied().filter(is_hub).collect()).collect();
        // Under single allocation, several trips may each be short enough, but not all at once.
        let mut narrowing = Vec::new();
        if self.critical.narrow(&mut among_hubs.clone(), trips, limit, &mut narrowing, &mut self.work) {
            return None;
        }
        let is_too_long = |Trip { nodes, ends: [start, end] }: &Trip| {
            among_hubs[*start].iter().all(|&first| {
                among_hubs[*end].iter().all(|&second| trips.length(*nodes, 0, first.into(), second.into()) >= limit)
            })
        };
        let mut failed: Vec<Trip> = self.critical.trips.iter().copied().filter(is_too_long).collect();
        sort_by_number(&mut failed, |trip| (domains[trip.ends[0]].len() * domains[trip.ends[1]].len()) as f64);
        failed.extend(narrowing.into_iter().rev());
        let better = |Trip { nodes, ends }: Trip, side: usize| -> Vec<u16> {
            let length = |&hub: &u16| trips.bound_through(nodes, side, hub.into());
            let present = among_hubs[ends[side]].iter().map(length).fold(f64::INFINITY, f64::min);
            domains[ends[side]].iter().copied().filter(|hub| length(hub) < present).collect()
        };
        let sides = |trip: Trip| [0, 1].map(|side| better(trip, side)).into_iter().filter(|nodes| !nodes.is_empty());
        failed.into_iter().find_map(|trip| sides(trip).min_by_key(Vec::len))
    }

    /// Whether more trips may become critical. Where distances have no geometry, no few trips decide, and more of them would
    /// only slow each subproblem down.
    fn has_room(&self, hubs: usize, nodes: usize) -> bool {
        self.critical.trips.len() < hubs * hubs * (nodes / tuning::NODES_PER_TRIP).max(tuning::MIN_TRIPS)
    }

    /// Each part opens one of the need's nodes, and closes those before it. The first part ends on top of the stack.
    fn open_each(&mut self, mut subproblem: Subproblem, need: &[u16]) {
        let bottom = self.stack.len();
        for node in need.iter().copied().map(usize::from) {
            if subproblem.sets.status[node] == Status::Undecided {
                let mut part = subproblem.clone();
                (part.sets.status[node], subproblem.sets.status[node]) = (Status::Open, Status::Closed);
                self.stack.insert(bottom, part);
            }
        }
    }

    /// Into the sets without a hub in the region, and those with one, which come first.
    fn split(&mut self, mut with: Subproblem, region: Vec<u16>) {
        let mut without = with.clone();
        region.iter().for_each(|&node| without.sets.status[usize::from(node)] = Status::Closed);
        match region[..] {
            [node] => with.sets.status[usize::from(node)] = Status::Open,
            _ => with.regions.push(region),
        }
        self.stack.extend([without, with]);
    }
}

/// The nodes on one side of a need, which has two at least.
fn half_of(need: &[u16], trips: &Trips) -> Vec<u16> {
    let distance = |from: u16, to: u16| trips.instance.distance()[usize::from(from)][usize::from(to)];
    let farthest = |from: u16| least_by(need.iter().copied(), |to| -distance(from, to)).unwrap_or(from);
    let one_end = farthest(need[0]);
    let other_end = farthest(one_end);
    let mut nodes = need.to_vec();
    sort_by_number(&mut nodes, |&node| distance(other_end, node) - distance(one_end, node));
    nodes.truncate(need.len() / 2);
    nodes
}
