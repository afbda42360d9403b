//! The memetic search for a plan over periods.
//!
//! Its population is a [pool](SetPool) of good sets of hubs for each period, and dynamic programming recombines those
//! into the best plan that they allow. New sets come from changing one hub, and from the memetic GA on a
//! run of periods or on a single one. There each hub has a price, which stands for what it means to the other periods.

mod multipliers;
mod pool;

use std::collections::HashMap;
use std::ops::Range;

pub(crate) use pool::SetPool;

use super::breeding::key;
use super::tuning::periods as tuning;
use super::{Interrupt, Memetic};
use crate::error::Result;
use crate::interrupt::NEVER;
use crate::model::{Horizon, Network, Solution, clearly_less};
use crate::random::Random;

pub(crate) struct Planner {
    pub horizon: Horizon,
    pub pool: SetPool,
    /// Whether the pool has gained anything since it was last recombined.
    has_news: bool,
    /// For each period, what allocates its nodes to given hubs.
    allocators: Vec<Memetic>,
    /// For each period, the sets that have been allocated, each with the cutoff that it had to beat.
    tried: Vec<HashMap<u64, f64>>,
    best: Option<Solution>,
    /// The best plan's networks; empty while there is none.
    networks: Vec<Network>,
    /// The hubs of the last plan whose neighbours were all tried.
    swept: Vec<Vec<usize>>,
    /// The hubs that deciding one period at a time has reached.
    myopic_hubs: Vec<usize>,
    multipliers: Option<multipliers::Multipliers>,
    /// The period that has the next turn of its own.
    next_period: usize,
    generations: usize,
    /// How many generations in a row have brought nothing.
    idle: usize,
    random: Random,
}

impl Planner {
    /// Fails where some period can have no network.
    pub fn new(horizon: &Horizon, start: Option<&Network>, seed: u64) -> Result<Self> {
        let allocator = |period: &crate::model::Period| {
            Memetic::new(&period.problem, None, seed, NEVER).map_err(|error| period.blamed_for(error))
        };
        let mut planner = Self {
            horizon: horizon.clone(),
            pool: SetPool::new(horizon.len()),
            has_news: false,
            allocators: horizon.periods.iter().map(allocator).collect::<Result<_>>()?,
            tried: vec![HashMap::new(); horizon.len()],
            best: None,
            networks: Vec::new(),
            swept: Vec::new(),
            myopic_hubs: horizon.open_today.clone(),
            multipliers: None,
            next_period: 0,
            generations: 0,
            idle: 0,
            random: Random::new(seed),
        };
        let starts = start.map(|start| start.periods(horizon.size())).unwrap_or_default();
        for period in 0..horizon.len() {
            let packed = planner.allocators[period].best().map(|best| best.network.clone());
            for network in starts.get(period).into_iter().chain(&packed) {
                planner.offer(period, network);
            }
        }
        planner.recombine();
        Ok(planner)
    }

    /// How many generations without a better plan mean that the search has stalled.
    pub fn stall_limit(horizon: &Horizon) -> usize {
        tuning::BASE_STALL_LIMIT + tuning::STALL_LIMIT_PER_PERIOD * horizon.len()
    }

    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// The best plan's network in each period; empty while there is no plan.
    pub fn networks(&self) -> &[Network] {
        &self.networks
    }

    pub fn hubs(&self) -> Vec<Vec<usize>> {
        self.networks.iter().map(Network::hubs).collect()
    }

    /// Whether it has yet to try the simple plans, or the neighbours of its best plan.
    pub fn has_easy_gains(&self) -> bool {
        self.generations <= self.myopic_generations() || self.swept != self.hubs()
    }

    fn myopic_generations(&self) -> usize {
        if self.horizon.len() == 1 || self.horizon.keeps_hubs { 0 } else { self.horizon.len() }
    }

    pub fn next_generation(&mut self, interrupt: Interrupt) {
        let count = self.horizon.len();
        let turn = self.generations;
        if turn == 0 {
            self.search_run(0..count, interrupt);
        } else if turn <= self.myopic_generations() {
            self.decide_myopically(turn - 1, interrupt);
        } else if self.has_easy_gains() {
            self.try_neighbours(interrupt);
        } else if self.best.is_some() && !turn.is_multiple_of(tuning::TURNS_PER_RUN) {
            let (period, (prices, _)) = (self.next_period, self.hub_prices());
            self.search(period..period + 1, &prices[period], interrupt);
            self.next_period = (period + 1) % count;
        } else {
            let ends = [self.random.below(count), self.random.below(count)];
            let run = ends[0].min(ends[1])..ends[0].max(ends[1]) + 1;
            self.search_run(if self.horizon.keeps_hubs { 0..count } else { run }, interrupt);
        }
        // Capacities may leave a period that none of those hubs can serve.
        for period in 0..count {
            if self.pool.of(period).is_empty() || self.horizon.keeps_hubs && self.best.is_none() && turn > 0 {
                self.search_run(period..period + 1, interrupt);
            }
        }
        self.generations += 1;
        self.idle = if self.recombine() { 0 } else { self.idle + 1 };
        if self.pool.trim(self.horizon.size(), &self.hubs()) {
            self.tried.iter_mut().for_each(HashMap::clear);
        }
    }

    /// The prices that make the periods independent: for each, what a hub at each node adds to the total. Also gives by
    /// how much the known sets beat the best plan's at those prices. There must be a plan.
    pub fn hub_prices(&mut self) -> (Vec<Vec<f64>>, f64) {
        let earlier = self.multipliers.take();
        let tuned = multipliers::tuned(self, earlier);
        let multipliers = self.multipliers.insert(tuned);
        (multipliers.hub_prices(), multipliers.gap)
    }

    /// Takes the best plan that the pool allows. Says whether that is better than the one before.
    pub fn recombine(&mut self) -> bool {
        if !std::mem::take(&mut self.has_news) {
            return false;
        }
        let Some((networks, total)) = self.pool.best_plan(&self.horizon) else { return false };
        let is_better = self.best.as_ref().is_none_or(|best| clearly_less(total, best.value));
        if is_better {
            self.best = Some(Solution { network: Network::of_periods(&networks), value: total });
            self.networks = networks;
        }
        is_better
    }

    /// Adds a network to a period's pool, where it keeps that period's rules.
    pub fn offer(&mut self, period: usize, network: &Network) {
        let problem = &self.horizon.periods[period].problem;
        if problem.is_feasible(network) {
            self.has_news |= self.pool.keep(period, problem.solution(network.clone()));
        }
    }

    /// Allocates a period's nodes to these hubs, unless that has been tried.
    fn allocate(&mut self, period: usize, hubs: &[usize], cutoff: f64) {
        let tried = self.tried[period].entry(key(hubs)).or_insert(f64::NEG_INFINITY);
        let sites = self.allocators[period].sites();
        if *tried >= cutoff || !sites.allow(hubs) {
            return;
        }
        *tried = cutoff;
        if let Some(network) = self.allocators[period].allocate(hubs, cutoff) {
            *tried = f64::INFINITY;
            self.offer(period, &network);
        }
    }

    /// What a hub at each node, throughout a run of periods, adds to the costs of opening and closing.
    fn prices_between(&self, run: &Range<usize>, before: Option<&[usize]>, after: Option<&[usize]>) -> Vec<f64> {
        let price = |node: usize| {
            let (opening, closing) = self.horizon.costs_of_change(run.start, node);
            let entering = before.map_or(0.0, |hubs| if hubs.contains(&node) { -closing } else { opening });
            let (opening, closing) = self.horizon.costs_of_change(run.end, node);
            entering + after.map_or(0.0, |hubs| if hubs.contains(&node) { -opening } else { closing })
        };
        (0..self.horizon.size()).map(price).collect()
    }

    /// Looks for the best hubs to keep through a run of periods, while the rest of the plan stays as it is.
    fn search_run(&mut self, run: Range<usize>, interrupt: Interrupt) {
        let hubs = self.hubs();
        let before = run.start.checked_sub(1).map_or(Some(&self.horizon.open_today), |period| hubs.get(period));
        let prices = self.prices_between(&run, before.map(Vec::as_slice), hubs.get(run.end).map(Vec::as_slice));
        self.search(run, &prices, interrupt);
    }

    /// Takes the next step of the plan that decides one period at a time.
    fn decide_myopically(&mut self, period: usize, interrupt: Interrupt) {
        let run = period..period + 1;
        let prices = self.prices_between(&run, Some(&self.myopic_hubs), None);
        if let Some(hubs) = self.search(run, &prices, interrupt) {
            self.myopic_hubs = hubs;
        }
    }

    /// Runs the memetic GA on a run of periods, in which a hub at each node adds its price to the total. The best sets
    /// join the pool, and the very best is returned.
    pub fn search(&mut self, run: Range<usize>, prices: &[f64], interrupt: Interrupt) -> Option<Vec<usize>> {
        let weight = self.horizon.weight_of(run.clone());
        let prices: Vec<f64> = prices.iter().map(|price| price / weight).collect();
        let busiest = self.horizon.busiest(run.clone());
        let start = self.networks.get(busiest);
        let seed = self.random.below(u32::MAX as usize) as u64;
        let is_over = || interrupt(f64::INFINITY);
        let memetic_on = |run: Range<usize>| {
            let problem = self.horizon.merged(run).with_hub_prices(&prices, start, 0.0).without_absence_costs();
            problem.check_with_capacities().ok()?;
            Some((Memetic::new(&problem, start, seed, &is_over).ok()?, Memetic::stall_limit(&problem)))
        };
        let (mut memetic, most_patience) = memetic_on(run.clone()).or_else(|| memetic_on(busiest..busiest + 1))?;
        let patience = tuning::PATIENCE + tuning::PATIENCE_GROWTH * self.idle / self.horizon.len();
        let mut idle = 0;
        while idle < patience.min(most_patience) {
            let before = memetic.best().map_or(f64::INFINITY, |best| best.value);
            memetic.next_generation(&|_| is_over());
            idle = if memetic.best().is_some_and(|best| clearly_less(best.value, before)) { 0 } else { idle + 1 };
            if is_over() {
                break;
            }
        }
        let best = &memetic.best()?.network;
        let hubs = best.hubs();
        for period in 0..self.horizon.len() {
            if run.contains(&period) {
                self.offer(period, best);
            }
            if self.pool.of(period).is_empty() || !is_over() {
                self.allocate(period, &hubs, f64::INFINITY);
            }
        }
        for other in memetic.networks().take(tuning::SETS_PER_SEARCH).take_while(|_| !is_over()) {
            run.clone().for_each(|period| self.allocate(period, &other.hubs(), f64::INFINITY));
        }
        Some(hubs)
    }

    /// Tries each of the plan's sets of hubs in all periods, and their neighbours in their own periods.
    fn try_neighbours(&mut self, interrupt: Interrupt) {
        let hubs = self.hubs();
        let for_each_hub = (tuning::CANDIDATES_TIMES_NODES / self.horizon.size()).max(tuning::MIN_CANDIDATES);
        for (period, own) in hubs.iter().enumerate() {
            let cost = self.pool.of(period)[own].value;
            // A set that costs more here than this could hardly make up for it in other periods.
            let change = self.horizon.cost_of_change(period, own, &[]) + self.horizon.cost_of_change(period, &[], own);
            let cutoff = (1.0 + tuning::NEIGHBOUR_MARGIN) * cost + change / self.horizon.periods[period].weight;
            for other in &hubs {
                self.allocate(period, other, f64::INFINITY);
            }
            for set in self.allocators[period].sites().neighbours(own, for_each_hub) {
                if interrupt(f64::INFINITY) {
                    return;
                }
                self.allocate(period, &set, cutoff);
            }
        }
        self.swept = hubs;
    }
}
