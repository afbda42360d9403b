//! A plan as the phrases of its sentences: "Compare BCRC and RESC on 80 CAB instances with 2 seeds each".

use crate::catalog::Named;
use crate::model::{Criterion, Objective};
use crate::study::Plan;
use crate::text::{counted, listed, shortened};

/// A list of names that is longer than this, in characters, is counted instead.
const LONGEST_LIST: usize = 32;

fn short_list(names: &[String]) -> Option<String> {
    match names {
        [] => None,
        [only] => Some(shortened(only, LONGEST_LIST)),
        _ => Some(listed(names, "and")).filter(|list| list.chars().count() <= LONGEST_LIST),
    }
}

pub(crate) fn algorithms(plan: &Plan) -> String {
    let mut names = match &plan.listed()[..] {
        [only] => vec![plan.name_of(only).short()],
        _ => plan.unvaried().names(),
    };
    names.extend(plan.imports.iter().flat_map(|import| import.algorithms()).cloned());
    // A name with settings has commas of its own, which would blur a list.
    let is_clear = names.len() == 1 || names.iter().all(|name| !name.contains(','));
    short_list(&names).filter(|_| is_clear).unwrap_or_else(|| counted(names.len(), "algorithm"))
}

fn kind_of_instance(name: &str) -> &'static str {
    match Named::parse(name) {
        Ok(Named::Cab { .. }) => "CAB instance",
        Ok(Named::Ap { .. }) => "AP instance",
        Ok(Named::Shift) => "constructed instance",
        Ok(Named::Us { .. }) => "US airport instance",
        Ok(Named::Postal(_)) => "generated instance",
        Err(_) => "instance",
    }
}

pub(crate) fn instances(plan: &Plan) -> String {
    let names = plan.instance_names();
    let mut kinds: Vec<&str> = plan.instances.iter().map(|name| kind_of_instance(name)).collect();
    kinds.dedup();
    let kind = if let [only] = kinds[..] { only } else { "instance" };
    short_list(&names).filter(|_| names.len() <= 2).unwrap_or_else(|| counted(names.len(), kind))
}

/// What each run looks for.
pub(crate) fn goal(plan: &Plan) -> &'static str {
    match plan.specification.objective {
        _ if plan.has_two_objectives() => match plan.specification.second_criterion() {
            Criterion::Cost | Criterion::Time => "trade-off between cost and time",
            Criterion::LongestSpoke => "trade-off between cost and the longest spoke",
            Criterion::LongestTrip => "trade-off between cost and the longest weighted trip",
        },
        Objective::Cost => "cheapest network",
        Objective::LongestTrip => "network that minimises the longest weighted trip",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(instances: &str, algorithms: &str) -> Plan {
        let names = |names: &str| names.split_whitespace().map(String::from).collect();
        Plan { instances: names(instances), algorithms: names(algorithms), ..Plan::default() }
    }

    #[test]
    fn a_few_algorithms_are_named_and_others_are_counted() {
        let said = |names: &str| algorithms(&plan("us10", names));
        assert_eq!(said("bcrc resc"), "BCRC and RESC");
        assert_eq!(said("bcrc:population=50"), "BCRC, population 50");
        assert_eq!(said("bcrc:population=50 resc"), "2 algorithms");
        assert_eq!(said("pareto sum-of-ranks weighted-sum nsga2"), "4 algorithms");
        assert_eq!(said(""), "0 algorithms");
    }

    #[test]
    fn instances_are_counted_by_their_family_only_where_they_share_it() {
        let said = |names: &str| instances(&plan(names, "bcrc"));
        assert_eq!(said("us10 my:depots"), "us10 and depots");
        assert_eq!(said("ap10L ap20L ap25L"), "3 AP instances");
        assert_eq!(said("ap10L us10 ap25L"), "3 instances");
        assert_eq!(said(""), "0 instances");
    }
}
