//! Choosing another model for all the instances of a study. Its algorithms stay as they are.

use super::Plan;
use crate::model::{Criterion, Model, Objective};

/// The longest trip needs a number of hubs. This is it, until the user gives one.
const FIRST_HUB_COUNT: usize = 3;

impl Plan {
    /// Also drops the algorithms that cannot take it, unless none would be left.
    pub fn ask_for_second_objective(&mut self, second: Criterion) {
        self.specification.against = Some(second).filter(|&second| second != Criterion::Time);
        let plan = self.unvaried();
        let mut listed = self.listed();
        listed.retain(|spelling| {
            plan.algorithm(spelling).is_ok_and(|algorithm| algorithm.settings.strategy.takes(second))
        });
        if !listed.is_empty() {
            self.set_listed(listed);
        }
    }

    /// Hubs that are counted have no price, as in the literature.
    pub fn ask_for_hubs(&mut self, hubs: Option<usize>) {
        let spec = &mut self.specification;
        match (spec.hubs, hubs) {
            (None, Some(_)) => spec.changes.set_hub_costs_aside(),
            (Some(_), None) => spec.changes.restore_hub_costs(),
            _ => {}
        }
        spec.hubs = hubs;
        if hubs.is_none() && !spec.objective.counts_costs() {
            spec.objective = Objective::Cost;
        }
    }

    pub fn ask_for_model(&mut self, model: Model) {
        self.specification.allocation = model.allocation;
        self.specification.objective = model.objective;
        if !model.objective.counts_costs() && self.specification.hubs.is_none() {
            self.ask_for_hubs(Some(FIRST_HUB_COUNT));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_trip_brings_a_number_of_free_hubs_and_leaves_the_algorithms_alone() {
        let first = Plan { algorithms: vec!["bcrc".into(), "resc".into()], ..Plan::default() };
        let mut plan = first.clone();
        plan.ask_for_model(Model { objective: Objective::LongestTrip, ..Model::THESIS });
        assert_eq!(plan.algorithms, first.algorithms);
        let words = ["free hubs", "exactly 3 hubs", "the longest trip as its objective"];
        assert_eq!(plan.specification_in_words(), words);
        plan.ask_for_hubs(None);
        assert_eq!(plan, first);
    }
}
