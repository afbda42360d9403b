//! The problem that the user has chosen, with where its instance came from, and how a link names it.

use std::sync::Arc;

use super::Address;
use crate::catalog::Named;
use crate::catalog::OWN;
use crate::error::Result;
use crate::model::{Instance, Objective, Problem, Specification};
use crate::text::{counted, shortened};

/// What the name of an instance inside a link starts with.
pub(crate) const PACKED: &str = "link:";

/// The hub cost that CAB gets back where its name said that hubs are free. It is the literature's lowest.
const USUAL_CAB_HUB_COST: f64 = 100.0;

/// Stands for one of the user's instances while the page is open, whatever it is renamed to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Handle(pub usize);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Source {
    Catalogue(Named),
    Own(Handle),
    /// A link's `data`.
    Packed(Arc<str>),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Choice {
    pub source: Source,
    pub problem: Problem,
}

/// A problem by its instance's name, before that is loaded.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ProblemRequest {
    pub name: String,
    pub spec: Specification,
}

/// CAB's name holds α and the hub cost, so changes to those go into the name.
fn folded(named: &Named, spec: &Specification) -> (Named, Specification) {
    let mut spec = spec.clone();
    let Named::Cab { size, transfer, fixed_cost } = *named else { return (named.clone(), spec) };
    let transfer = spec.changes.transfer.take().unwrap_or(transfer);
    let fixed_cost = spec.changes.fixed_cost.take().unwrap_or(fixed_cost);
    (Named::Cab { size, transfer, fixed_cost }, spec)
}

impl Choice {
    pub fn new(source: Source, base: Arc<Instance>, spec: Specification) -> Result<Self> {
        let mut problem = Problem::specified(base, spec)?;
        if let Source::Catalogue(named) = &source {
            let name = folded(named, problem.specification()).0.to_string();
            problem = problem.called(&name);
        }
        Ok(Self { source, problem })
    }

    pub fn with_specification(&self, spec: Specification) -> Result<Self> {
        Self::new(self.source.clone(), self.problem.base().clone(), spec)
    }

    pub fn handle(&self) -> Option<Handle> {
        if let Source::Own(handle) = self.source { Some(handle) } else { None }
    }

    /// The name that loads its base.
    pub fn name(&self) -> String {
        match &self.source {
            Source::Catalogue(named) => named.to_string(),
            Source::Own(_) => format!("{OWN}{}", self.problem.base().name()),
            Source::Packed(data) => format!("{PACKED}{data}"),
        }
    }

    pub fn request(&self) -> ProblemRequest {
        ProblemRequest { name: self.name(), spec: self.problem.specification().clone() }
    }

    fn title(&self) -> String {
        let base = self.problem.base();
        match &self.source {
            Source::Catalogue(named) => named.title(),
            _ => format!("{}, {}", shortened(base.name(), 40), counted(base.size(), "node")),
        }
    }

    /// The problem in full, so that it could be posed again.
    pub fn description(&self) -> String {
        let mut description = self.title();
        if matches!(self.source, Source::Catalogue(_)) {
            description += &format!(" ({})", self.problem.instance().name());
        }
        for (_, words) in self.terms_in_words() {
            description += &format!(" · {words}");
        }
        description
    }

    /// What a cost is counted in: a flow times a distance.
    fn cost_unit(&self) -> &'static str {
        match self.source {
            // CAB's flows are shares of all passengers.
            Source::Catalogue(Named::Cab { .. }) if self.problem.specification().changes.flow_scale.is_some() => {
                "miles per passenger at the original demand"
            }
            Source::Catalogue(Named::Shift) => "miles per passenger of the first period",
            Source::Catalogue(Named::Cab { .. }) if self.problem.period_count() > 1 => {
                "miles per passenger of the first period"
            }
            Source::Catalogue(Named::Cab { .. }) => "miles per passenger",
            Source::Catalogue(Named::Us { .. }) => "thousand flight miles",
            Source::Catalogue(_) => "units of mail × distance",
            _ => "units of flow × distance",
        }
    }

    /// What the objective is counted in. A trip's length has each leg times its factor.
    pub fn objective_unit(&self) -> String {
        let (own, units) = (self.problem.unit(), self.problem.instance().units());
        let weighted = |unit: &str| format!("{unit}, with each leg weighted by its factor");
        match (self.problem.model().objective, &self.source) {
            (Objective::Cost, _) if !own.is_empty() => own,
            (Objective::Cost, _) if !units.flow.is_empty() && !units.distance.is_empty() => {
                format!("{}-{}", units.flow, units.distance)
            }
            (Objective::Cost, _) => self.cost_unit().into(),
            (Objective::LongestTrip, _) if !own.is_empty() => weighted(&own),
            (Objective::LongestTrip, Source::Catalogue(Named::Cab { .. })) => weighted("miles"),
            (Objective::LongestTrip, _) => weighted("distance"),
        }
    }
}

impl ProblemRequest {
    pub fn plain(name: &str) -> Self {
        Self { name: name.into(), spec: Specification::default() }
    }

    /// The problem that a link asks for; `None` where it says nothing of one. Where it gives terms but no instance,
    /// they are meant for the instance `present`.
    pub fn take_from(address: &mut Address, present: &str) -> Result<Option<Self>> {
        let named = address.take("instance");
        let name = address.take("data").map(|data| format!("{PACKED}{data}")).or(named);
        let mut spec = address.take_specification(Specification::default())?;
        if name.is_none() && spec == Specification::default() {
            return Ok(None);
        }
        let mut name = name.unwrap_or_else(|| present.into());
        // Free hubs are a change like any other, so that they can be taken back and carried over.
        if let Ok(Named::Cab { size, transfer, fixed_cost: 0.0 }) = Named::parse(&name) {
            name = Named::Cab { size, transfer, fixed_cost: USUAL_CAB_HUB_COST }.to_string();
            spec.changes.fixed_cost.get_or_insert(0.0);
        }
        Ok(Some(Self { name, spec }))
    }

    /// In the one spelling that links have, so that equal requests compare equal.
    pub fn spelled(&self) -> Self {
        let Ok(named) = Named::parse(&self.name) else { return self.clone() };
        let (named, spec) = folded(&named, &self.spec);
        Self { name: named.to_string(), spec }
    }

    pub fn written_into(&self, address: Address) -> Address {
        let Self { name, spec } = self.spelled();
        match name.strip_prefix(PACKED) {
            Some(data) => address.with("data", data).with_specification(&spec),
            None => address.with("instance", name).with_specification(&spec),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::best_known;
    use crate::model::Aspect;
    use crate::state::{Tab, Term};

    fn request(query: &str) -> Option<ProblemRequest> {
        ProblemRequest::take_from(&mut Address::parse(&format!("#/solve?{query}")).unwrap(), "us10").unwrap()
    }

    fn choice(query: &str) -> Choice {
        let ProblemRequest { name, spec } = request(query).unwrap();
        let base = Arc::new(crate::named(&name).unwrap());
        Choice::new(Source::Catalogue(Named::parse(&name).unwrap()), base, spec).unwrap()
    }

    #[test]
    fn a_link_gives_back_its_whole_problem() {
        for query in [
            "instance=cab25-a0.4-f0&hubs=3",
            "instance=us10&transfer=0.3&uncapacitated=true&hubs=2",
            "instance=us10&flow-scale=1.5&hubs=3&multiple=true&objective=longest-trip&require-hubs=Denver,%233&forbid-hubs=1",
        ] {
            assert_eq!(
                choice(query).request().written_into(Address::of(Tab::Solve)).link(),
                format!("#/solve?{query}")
            );
        }
    }

    #[test]
    fn a_link_that_names_no_problem_leaves_it_alone() {
        assert_eq!(request("method=classic&seed=2"), None);
        assert_eq!(request("hubs=2").unwrap().name, "us10");
    }

    #[test]
    fn a_changed_cab_goes_by_its_new_name_and_has_that_optimum() {
        let changed = choice("instance=cab25-a0.4-f100&transfer=0.2");
        assert_eq!(changed.problem.instance().name(), "cab25-a0.2-f100");
        assert_eq!(best_known(&changed.problem).unwrap().instance, "cab25-a0.2-f100");
    }

    #[test]
    fn a_p_hub_median_stays_one_on_another_family_and_units_do_not_travel() {
        let carried = |query: &str| choice(query).problem.specification().for_another_family();
        assert_eq!(carried("instance=cab25-a0.4-f0&hubs=3"), request("fixed-cost=0&hubs=3").unwrap().spec);
        assert_eq!(carried("fixed-cost=50&transfer=0.1&hubs=3"), request("hubs=3").unwrap().spec);
        assert_eq!(carried("fixed-cost=0"), Specification::default());
    }

    #[test]
    fn the_users_hub_cost_comes_back_after_p_hubs_by_every_way_and_through_a_link() {
        let costs = |choice: &Choice| choice.problem.instance().parts().fixed_cost.clone().unwrap();
        let own_costs = ["fixed-cost=500", "fixed-cost-scale=2", "fixed-cost=500&fixed-cost-scale=2", "transfer=0.5"];
        for own in own_costs.into_iter().chain(["instance=cab10-a0.4-f100&fixed-cost=150"]) {
            let priced = choice(own);
            let mut spec = priced.problem.specification().clone();
            spec.count_hubs(3, priced.problem.base());
            let link = priced.with_specification(spec).unwrap().request().written_into(Address::of(Tab::Solve)).link();
            let counted = choice(link.split_once('?').unwrap().1);
            assert_eq!(costs(&counted), [0.0; 10], "{own}");
            let ways: [fn(&mut Specification); 3] = [
                |spec| Term::Hubs.take_back(spec),
                |spec| Term::Change(Aspect::HubCosts).take_back(spec),
                |spec| crate::state::Remedy::PriceHubs.apply(spec),
            ];
            for way in ways {
                let mut spec = counted.problem.specification().clone();
                way(&mut spec);
                assert_eq!(costs(&counted.with_specification(spec).unwrap()), costs(&priced), "{own}");
            }
        }
    }

    #[test]
    fn every_term_is_named_and_can_be_taken_back() {
        let all = choice(
            "collection=2&transfer=0.5&distribution=3&fixed-cost=9&fixed-cost-scale=2&give-capacities&\
             capacity-scale=1.5&startup=4&hubs=1&flow-scale=2&require-hubs=1,2&forbid-hubs=3",
        );
        let mut spec = all.problem.specification().clone();
        let words = all.terms_in_words();
        assert_eq!(words[0].1, "Exactly 1 hub");
        assert_eq!(words[4].1, "Each hub costs 9, Hub costs at 200%");
        words.iter().rev().for_each(|(term, _)| term.take_back(&mut spec));
        assert_eq!(spec, Specification::default());
    }
}
