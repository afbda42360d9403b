//! What the page says where a search cannot take the problem, and what it offers.

use crate::error::Error;
use crate::model::{Allocation, Aspect, Criterion, HubRules, Objective, Obstacle, Problem, Specification, rule_out};
use crate::text::{counted, sentence};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// The view asks for a number.
    AskHubCost,
    FreeHubCount,
    /// Frees the number of hubs, which makes sense only where they have their cost back.
    PriceHubs,
    Hubs(usize),
    GiveCapacities,
    OwnCapacities,
    IgnoreCapacities,
    /// Goes back to single allocation and cost.
    UsualModel,
    DropRules,
    DropMaxSpoke,
    AgainstLongestSpoke,
    UsualDemand,
    DropPeriods,
    /// The same where the instance has periods or costs of change of its own, which have to be overruled.
    FirstPeriodOnly,
}

impl Remedy {
    /// What makes an ordinary problem of one with periods.
    pub fn without_periods(problem: &Problem) -> Self {
        if Problem::new(problem.base().clone()).has_periods() { Self::FirstPeriodOnly } else { Self::DropPeriods }
    }

    pub fn label(self) -> String {
        match self {
            Self::AskHubCost => "Cost of a hub".into(),
            Self::FreeHubCount => "Allow any number of hubs".into(),
            Self::PriceHubs => "Allow any number of hubs, at their original cost".into(),
            Self::Hubs(hubs) => format!("Ask for {}", counted(hubs, "hub")),
            Self::GiveCapacities => "Give the nodes capacities".into(),
            Self::OwnCapacities => "Use the instance's own capacities".into(),
            Self::IgnoreCapacities => "Ignore capacities".into(),
            Self::UsualModel => "Switch to single allocation and least cost".into(),
            Self::UsualDemand => "Restore the original demand".into(),
            Self::DropRules => "Remove my rules".into(),
            Self::DropPeriods => "Go back to one network".into(),
            Self::FirstPeriodOnly => "Take the first period alone".into(),
            Self::DropMaxSpoke => "Allow any distance to a hub".into(),
            Self::AgainstLongestSpoke => "Set cost against the longest spoke".into(),
        }
    }

    pub fn apply(self, spec: &mut Specification) {
        match self {
            Self::AskHubCost => {}
            Self::FreeHubCount => spec.hubs = None,
            Self::PriceHubs => spec.price_hubs(),
            Self::Hubs(hubs) => spec.hubs = Some(hubs),
            Self::GiveCapacities => {
                spec.changes.undo(Aspect::Capacities);
                spec.changes.give_capacities = true;
            }
            Self::OwnCapacities => spec.changes.undo(Aspect::Capacities),
            Self::IgnoreCapacities => spec.changes.uncapacitated = true,
            Self::UsualModel => {
                spec.allocation = Allocation::Single;
                spec.objective = Objective::Cost;
            }
            Self::UsualDemand => spec.changes.undo(Aspect::Flows),
            Self::DropRules => *spec = spec.without_rules(),
            Self::DropMaxSpoke => spec.max_spoke = None,
            Self::DropPeriods => spec.drop_periods(),
            Self::FirstPeriodOnly => {
                spec.drop_periods();
                (spec.periods, spec.opening_cost, spec.closing_cost) = (Some(1), Some(0.0), Some(0.0));
            }
            Self::AgainstLongestSpoke => spec.against = Some(Criterion::LongestSpoke),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Explanation {
    pub title: String,
    pub reason: String,
    /// The likeliest first.
    pub remedies: Vec<Remedy>,
}

const SPEEDS: &str = "The second objective is the hubs' processing time, and a hub's speed depends on its capacity.";
const GIVEN: &str = "Hublab can give each node a capacity of a fifth of all flow plus three times its own flow. It \
                     then applies in every view.";

pub(crate) fn explain(problem: &Problem, obstacle: Obstacle) -> Explanation {
    let base = problem.base();
    let changes = &problem.specification().changes;
    let has_cost = base.parts().fixed_cost.is_some() || changes.fixed_cost.is_some_and(|cost| cost > 0.0);
    let has_cost_to_restore = changes.make_hubs_free() && has_cost;
    let free_hubs = if has_cost_to_restore { Remedy::PriceHubs } else { Remedy::FreeHubCount };
    let has_own_speeds = base.speeds().is_ok();
    let (title, reason, remedies) = match obstacle {
        Obstacle::Allocation(reason) => {
            let title = format!("This problem has {}", problem.model().allocation.name());
            (title, sentence(&Error::invalid(reason)), vec![Remedy::UsualModel])
        }
        Obstacle::Objective(reason) => {
            let title = format!("This problem minimises the {}", problem.model().objective.title().to_lowercase());
            (title, sentence(&Error::invalid(reason)), vec![Remedy::UsualModel])
        }
        Obstacle::FaultyRules(reason) => {
            ("Your rules cannot be met".into(), sentence(&Error::invalid(reason)), vec![Remedy::DropRules])
        }
        Obstacle::RulesAgainstHubCount(reason) => {
            let rules = problem.rules();
            let hubs =
                problem.hub_count().unwrap_or(1).clamp(rules.required.len(), base.size() - rules.forbidden.len());
            (
                "Your rules cannot be met".into(),
                sentence(&Error::invalid(reason)),
                vec![Remedy::Hubs(hubs), Remedy::DropRules],
            )
        }
        Obstacle::NoHubCount => (
            "The longest trip needs a number of hubs".into(),
            "Hub costs play no part in this objective, so without a fixed number every node would become a hub.".into(),
            vec![Remedy::Hubs(problem.usual_hub_count())],
        ),
        Obstacle::NoCapacities | Obstacle::ZeroCapacity(_) if has_own_speeds => (
            "This problem ignores the capacities".into(),
            SPEEDS.into(),
            vec![Remedy::OwnCapacities, Remedy::AgainstLongestSpoke],
        ),
        Obstacle::NoCapacities => (
            "This instance has no capacities".into(),
            format!("{SPEEDS} {GIVEN}"),
            vec![Remedy::GiveCapacities, Remedy::AgainstLongestSpoke],
        ),
        Obstacle::ZeroCapacity(node) => (
            format!("The capacity of {node} is 0"),
            format!("{SPEEDS} A hub there would never finish its work. {GIVEN}"),
            vec![Remedy::GiveCapacities, Remedy::AgainstLongestSpoke],
        ),
        Obstacle::ImpossibleHubCount { hubs, nodes } => (
            format!("This problem asks for exactly {}", counted(hubs, "hub")),
            format!("Every hub is a node, and the instance has only {}.", counted(nodes, "node")),
            vec![free_hubs, Remedy::Hubs(nodes)],
        ),
        Obstacle::NoHubCost => (
            "This instance does not say what a hub costs".into(),
            "Without a hub cost or a fixed number of hubs, every node would become a hub.".into(),
            vec![Remedy::AskHubCost],
        ),
        Obstacle::MaxSpoke(reason) => {
            let single = (!problem.model().allocation.assigns_spokes()).then_some(Remedy::UsualModel);
            let remedies = [Remedy::DropMaxSpoke].into_iter().chain(single).collect();
            ("This problem limits the distance to a hub".into(), sentence(&Error::invalid(reason)), remedies)
        }
        Obstacle::OutOfReach(reason) => {
            let title = format!("Not every node can be within {} of its hub", problem.rules().reach.in_words());
            (title, sentence(&Error::invalid(reason)), ways_to_reach_every_node(problem, free_hubs))
        }
        Obstacle::Periods(reason) => (
            "This problem is a plan over time".into(),
            sentence(&Error::invalid(reason)),
            vec![Remedy::without_periods(problem)],
        ),
        Obstacle::FaultyPeriods(reason) => {
            ("These periods cannot be planned".into(), sentence(&Error::invalid(reason)), vec![Remedy::DropPeriods])
        }
        Obstacle::SecondObjective(reason) => (
            "This strategy cannot take the second objective".into(),
            sentence(&Error::invalid(reason)),
            vec![Remedy::AgainstLongestSpoke],
        ),
        Obstacle::Infeasible(reason) => (
            "The hubs do not have enough capacity for the flow".into(),
            sentence(&Error::invalid(reason)),
            ways_to_hold_the_flow(problem, free_hubs),
        ),
    };
    Explanation { title, reason, remedies }
}

/// `free_hubs` is the remedy that frees this problem's number of hubs.
fn ways_to_reach_every_node(problem: &Problem, free_hubs: Remedy) -> Vec<Remedy> {
    let is_count_to_blame =
        problem.hub_count().is_some() && rule_out(problem.instance(), None, problem.rules()).is_ok();
    let may_free_hubs = is_count_to_blame && problem.model().objective.counts_costs();
    may_free_hubs.then_some(free_hubs).into_iter().chain([Remedy::DropMaxSpoke]).collect()
}

/// The same where capacity is lacking.
fn ways_to_hold_the_flow(problem: &Problem, free_hubs: Remedy) -> Vec<Remedy> {
    // With periods, it is the busiest one that lacks capacity.
    let busiest = problem.horizon().map(|horizon| &horizon.periods[horizon.busiest(0..horizon.len())].problem);
    let instance = busiest.unwrap_or(problem).instance();
    let base = problem.base();
    let hubs = problem.hub_count();
    let rules = problem.rules();
    let mut remedies = Vec::new();
    let is_count_to_blame = hubs.is_some() && rule_out(instance, None, rules).is_ok();
    if is_count_to_blame {
        remedies.push(if problem.model().objective.counts_costs() {
            free_hubs
        } else {
            Remedy::Hubs(problem.usual_hub_count())
        });
    }
    let are_rules_to_blame = !rules.is_empty() && rule_out(instance, hubs, &HubRules::default()).is_ok();
    if are_rules_to_blame {
        remedies.push(Remedy::DropRules);
    }
    let has_changed_own_capacities = base.capacities().is_some() && instance.capacities() != base.capacities();
    if has_changed_own_capacities && rule_out(base, hubs, rules).is_ok() {
        remedies.push(Remedy::OwnCapacities);
    }
    if problem.specification().changes.flow_scale.is_some_and(|scale| scale > 1.0) {
        remedies.push(Remedy::UsualDemand);
    }
    remedies.push(Remedy::IgnoreCapacities);
    remedies
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::Changes;
    use crate::model::fixtures::{random_problem, seeded};
    use crate::random::Random;
    use crate::run::{Method, SearchKind, Strategy};

    #[test]
    fn a_p_hub_median_is_freed_with_its_hub_costs() {
        let spec = Specification {
            hubs: Some(30),
            changes: Changes { fixed_cost: Some(0.0), ..Changes::default() },
            ..Specification::default()
        };
        let problem = Problem::specified(crate::named("us10").unwrap(), spec).unwrap();
        let explained = explain(&problem, Method::Classic.supports(&problem).unwrap_err());
        assert_eq!(explained.remedies, [Remedy::PriceHubs, Remedy::Hubs(10)]);
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn whichever_remedies_are_taken_a_few_clear_the_way(seed: u64, is_front: bool) {
            let mut random = Random::new(seed);
            let changes = Changes {
                fixed_cost: random.pick(&[None, Some(0.0)]),
                capacity_scale: random.pick(&[None, None, Some(0.0), Some(0.3)]),
                flow_scale: random.pick(&[None, None, Some(2.0)]),
                uncapacitated: random.chance(0.3),
                ..Changes::default()
            };
            let problem = random_problem(5, &mut random);
            let base = problem.base().clone();
            let hubs = random.pick(&[None, Some(1), Some(3), Some(9)]);
            let mut spec = Specification { changes, hubs, ..problem.specification().clone() };
            let search_kind: SearchKind = if is_front { Strategy::Pareto.into() } else { Method::Classic.into() };
            let explained = |spec: &Specification| {
                let problem = Problem::specified(base.clone(), spec.clone()).unwrap();
                search_kind.supports(&problem).err().map(|obstacle| explain(&problem, obstacle))
            };
            let mut taken = 0;
            while let Some(explained) = explained(&spec) {
                prop_assert!(!explained.reason.contains("--") && taken < 7);
                random.pick(&explained.remedies).apply(&mut spec);
                taken += 1;
            }
        }
    }
}
