//! The library's errors, with the flags that mend them.

use crate::{Error, Obstacle};

pub(super) fn with_remedy(error: &Error) -> String {
    let Error::Unsupported(obstacle) = error else { return error.to_string() };
    let remedy = match obstacle {
        Obstacle::Allocation(_) => "Leave out --multiple",
        Obstacle::Objective(_) => "Use --objective cost",
        Obstacle::NoHubCount => "Set it with --hubs",
        Obstacle::NoHubCost => "Give a cost with --fixed-cost, or a number of hubs with --hubs",
        Obstacle::NoCapacities => {
            "Add capacities with --give-capacities, or choose another objective with --against longest-spoke"
        }
        Obstacle::MaxSpoke(_) => "Leave out --max-spoke",
        Obstacle::SecondObjective(_) => "Choose one such as --strategy nsga2",
        Obstacle::Periods(_) => {
            "Leave out the flags for periods. Where the files have their own, add \
 --periods 1 --opening-cost 0 --closing-cost 0"
        }
        Obstacle::FaultyPeriods(reason) if reason.ends_with("number of periods") => "Set it with --periods",
        Obstacle::FaultyPeriods(_)
        | Obstacle::FaultyRules(_)
        | Obstacle::RulesAgainstHubCount(_)
        | Obstacle::ImpossibleHubCount { .. }
        | Obstacle::ZeroCapacity(_)
        | Obstacle::OutOfReach(_)
        | Obstacle::Infeasible(_) => return error.to_string(),
    };
    format!("{error}. {remedy}")
}
