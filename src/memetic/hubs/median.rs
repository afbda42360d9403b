//! The thesis's model: single allocation at least cost (O'Kelly, 1987), perhaps with capacities (Ernst and
//! Krishnamoorthy, 1999).

use super::Search;
use super::aggregated::AggregatedSearch;
use super::descent::HubSearch;
use crate::memetic::allocating::prepared::PreparedProblem;
use crate::memetic::breeding::{Child, Interrupt, SearchState};
use crate::memetic::tuning::median as tuning;
use crate::model::Solution;
use crate::random::Random;

pub(crate) struct Median {
    problem: PreparedProblem,
    search: HubSearch,
    aggregated: Option<AggregatedSearch>,
}

impl Median {
    pub fn new(state: &mut SearchState) -> Self {
        let problem = PreparedProblem::new(&state.problem, true);
        let has_choice = problem.sites.candidates.len() > problem.sites.rules.required.len();
        // A zone cannot say which of its nodes a hub reaches.
        let is_aggregated = problem.size() > tuning::AGGREGATION_THRESHOLD && !problem.sites.rules.reach.is_limited();
        let aggregated =
            (is_aggregated && has_choice).then(|| AggregatedSearch::new(&problem, None, &mut state.random));
        Self { search: HubSearch::new(is_aggregated), problem, aggregated }
    }
}

impl Search for Median {
    fn improve(&mut self, state: &mut SearchState, child: Child, interrupt: Interrupt) {
        if let Some(member) = self.search.improve(&self.problem, child, &mut state.random, interrupt) {
            state.admit(member);
        }
    }

    /// Breeds and improves children, then packs again the sets of hubs that might still beat the best.
    fn next_generation(&mut self, state: &mut SearchState, interrupt: Interrupt) {
        for _ in 0..tuning::AGGREGATED_CHILDREN {
            let Some(aggregated) = &mut self.aggregated else { break };
            if aggregated.has_stalled() {
                let leader = state.best.as_ref().map(|best| best.network.hubs());
                *aggregated = AggregatedSearch::new(&self.problem, leader, &mut state.random);
            }
            if let Some(child) = aggregated.next_child(&self.problem, &mut state.population, &mut state.random) {
                self.improve(state, child, interrupt);
            }
            if state.is_interrupted(interrupt) {
                return;
            }
        }
        if self.aggregated.is_none() || state.best.is_none() || state.random.chance(tuning::MAIN_BREEDING_RATE) {
            let child = state.next_child();
            self.improve(state, child, interrupt);
        }
        let intensifications =
            if self.aggregated.is_some() && self.search.has_much_to_gain() { tuning::INTENSIFICATIONS } else { 1 };
        for _ in 0..intensifications {
            if state.is_interrupted(interrupt) {
                return;
            }
            if let Some(member) = self.search.intensify(&self.problem, &mut state.random, interrupt) {
                state.admit(member);
            }
        }
    }

    fn allocate(&mut self, hubs: &[usize], cutoff: f64, random: &mut Random) -> Option<Solution> {
        let member = self.search.allocate(&self.problem, hubs, &[], cutoff, random)?.member();
        Some(Solution { network: member.network, value: member.value })
    }
}
