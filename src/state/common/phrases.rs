//! The problem as the phrases of a sentence: "Find the cheapest network for 25 US cities (CAB) with one hub per city
//! and hubs that cost 100".

use super::{Choice, Source, Term};
use crate::catalog::Named;
use crate::model::with_unit;
use crate::model::{Allocation, Aspect, Objective};
use crate::text::{count, counted, percent, shortened, trimmed};

impl Choice {
    /// What this instance's nodes are.
    pub fn node_noun(&self) -> &'static str {
        match self.source {
            Source::Catalogue(Named::Cab { .. } | Named::Shift) => "city",
            Source::Catalogue(Named::Us { .. }) => "airport",
            Source::Catalogue(Named::Ap { .. } | Named::Postal(_)) => "district",
            Source::Own(_) | Source::Packed(_) => "node",
        }
    }

    pub fn objective_phrase(&self) -> String {
        match self.problem.model().objective {
            Objective::Cost if super::Planning::of(&self.problem).is_some() => "cheapest plan".into(),
            Objective::Cost => "cheapest network".into(),
            Objective::LongestTrip => "network that minimises the longest weighted trip".into(),
        }
    }

    pub fn instance_phrase(&self) -> String {
        let base = self.problem.base();
        let size = count(base.size());
        match &self.source {
            Source::Catalogue(Named::Cab { .. }) => format!("{size} US cities (CAB)"),
            Source::Catalogue(Named::Shift) => format!("{size} cities (constructed)"),
            Source::Catalogue(Named::Us { .. }) => format!("{size} US airports"),
            Source::Catalogue(Named::Ap { kind, .. }) => format!("{size} postal districts (AP, {kind})"),
            Source::Catalogue(Named::Postal(_)) => format!("{size} generated districts"),
            Source::Own(_) | Source::Packed(_) => {
                format!("{} ({})", shortened(base.name(), 32), counted(base.size(), "node"))
            }
        }
    }

    pub fn allocation_phrase(&self) -> String {
        match self.problem.model().allocation {
            Allocation::Single => format!("one hub per {}", self.node_noun()),
            Allocation::Multiple => format!("several hubs per {}", self.node_noun()),
        }
    }

    /// The number of hubs, or what they cost, or both.
    pub fn hubs_phrase(&self) -> String {
        let instance = self.problem.instance();
        let costs = instance.parts().fixed_cost.as_deref().filter(|_| self.problem.model().objective.counts_costs());
        let hubs = self.problem.hub_count().map(|hubs| format!("exactly {}", counted(hubs, "hub")));
        let scale = self.problem.specification().changes.fixed_cost_scale;
        let common_cost = costs.filter(|costs| costs.iter().all(|&cost| cost == costs[0])).map(|costs| costs[0]);
        let price = |cost: f64| with_unit(&trimmed(cost), &instance.units().currency);
        match (hubs, common_cost, scale) {
            (Some(hubs), cost, _) if costs.is_none() || cost == Some(0.0) => hubs,
            (Some(hubs), Some(cost), _) => format!("{hubs} at a cost of {} each", price(cost)),
            (Some(hubs), None, None) => format!("{hubs} and their costs"),
            (Some(hubs), None, Some(scale)) => format!("{hubs} at {} of their costs", percent(scale, 0)),
            (None, _, _) if costs.is_none() => "any number of hubs".into(),
            (None, Some(0.0), _) => "hubs that cost nothing".into(),
            (None, Some(cost), _) => format!("hubs that cost {}", price(cost)),
            (None, None, None) => "a cost for each hub".into(),
            (None, None, Some(scale)) => format!("hub costs at {}", percent(scale, 0)),
        }
    }

    /// The terms that the sentence leaves out. `states_model` says whether it has the objective and the allocation.
    pub fn terms_beyond_sentence(&self, states_model: bool) -> Vec<(Term, String)> {
        let mut terms = self.terms_in_words();
        terms.retain(|(term, _)| match term {
            Term::Hubs | Term::Change(Aspect::HubCosts) => false,
            Term::Allocation | Term::Objective | Term::Planning(_) => !states_model,
            Term::Change(_) | Term::Required(_) | Term::Forbidden(_) | Term::Allowed | Term::MaxSpoke => true,
        });
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Address, ProblemRequest};

    fn choice(query: &str) -> Choice {
        let mut address = Address::parse(&format!("#/solve?instance={query}")).unwrap();
        let ProblemRequest { name, spec } = ProblemRequest::take_from(&mut address, "").unwrap().unwrap();
        Choice::new(Source::Catalogue(Named::parse(&name).unwrap()), crate::named(&name).unwrap().into(), spec).unwrap()
    }

    #[test]
    fn the_phrase_for_hubs_gives_the_number_and_the_cost_that_count() {
        for (query, phrase) in [
            ("cab25-a0.4-f100", "hubs that cost 100"),
            ("cab25-a0.4-f100&fixed-cost-scale=1.5", "hubs that cost 150"),
            ("cab25-a0.4-f0", "hubs that cost nothing"),
            ("cab25-a0.4-f0&hubs=1", "exactly 1 hub"),
            ("cab25-a0.4-f100&hubs=3", "exactly 3 hubs at a cost of 100 each"),
            ("cab25-a0.4-f100&hubs=3&objective=longest-trip", "exactly 3 hubs"),
            ("postal20-s1", "a cost for each hub"),
            ("postal20-s1&fixed-cost-scale=2", "hub costs at 200%"),
            ("postal20-s1&fixed-cost-scale=2&hubs=2", "exactly 2 hubs at 200% of their costs"),
        ] {
            assert_eq!(choice(query).hubs_phrase(), phrase, "{query}");
        }
    }

    #[test]
    fn whatever_the_sentence_leaves_out_is_listed_beside_it() {
        let choice = choice("us10&hubs=2&multiple=true&flow-scale=2&forbid-hubs=1");
        assert_eq!(choice.allocation_phrase(), "several hubs per airport");
        let listed = |states_model| choice.terms_beyond_sentence(states_model).into_iter().map(|(term, _)| term);
        assert!(listed(true).eq([Term::Change(Aspect::Flows), Term::Forbidden(0)]));
        assert!(listed(false).eq([Term::Allocation, Term::Change(Aspect::Flows), Term::Forbidden(0)]));
    }
}
