//! The problem: instances, specifications, networks, and how a network is evaluated.

mod breach;
mod building;
mod changes;
mod cost;
mod covering;
mod criterion;
mod designing;
mod differences;
mod editing;
#[cfg(test)]
pub(crate) mod fixtures;
mod horizon;
mod hub_prices;
mod in_words;
mod instance;
mod kinds;
mod layout;
mod matrix;
mod missing_roads;
mod naming;
mod network;
mod obstacle;
mod outlook;
mod over_time;
mod packing;
mod positions;
mod pricing;
mod problem;
mod reach;
mod rules;
mod scales;
mod specification;
mod spelling;
mod startup;
mod time;
mod traffic;
mod units;
mod ways;

pub(crate) use breach::Breach;
pub(crate) use changes::Aspect;
pub use cost::Cost;
pub(crate) use covering::Covering;
pub use criterion::Criterion;
pub(crate) use criterion::Measure;
pub(crate) use differences::{differences, differences_in_full, has_same_nodes, has_same_numbers};
pub(crate) use editing::Renumbering;
pub(crate) use horizon::{Horizon, Period, Transition, only_in};
pub use instance::Instance;
pub(crate) use instance::{Factors, MAX_NODES, Parts, Sent, check_size};
pub use kinds::{Allocation, Evaluation, Objective};
pub(crate) use kinds::{Model, Solution};
pub(crate) use layout::principal_axes;
pub(crate) use matrix::{Matrix, add_scaled, dot, sum};
pub(crate) use missing_roads::MissingRoads;
pub(crate) use naming::marked_id;
pub(crate) use network::Cluster;
pub use network::Network;
pub use obstacle::Obstacle;
pub(crate) use outlook::{MAX_FLOWS, MAX_PERIODS, Outlook, check_period_count};
pub(crate) use packing::{none_exists, none_found, none_found_under, pack, pack_exactly, rule_out};
pub(crate) use positions::{Geometry, Positions, great_circle};
pub(crate) use pricing::Pricer;
pub use problem::Problem;
pub(crate) use reach::{Reach, Spoke};
pub(crate) use rules::{HubRules, Rule};
pub(crate) use scales::{Mismatch, USUAL_TRANSFER};
pub(crate) use specification::Field;
pub use specification::{Changes, Specification};
pub(crate) use startup::Startup;
pub(crate) use time::Timing;
pub(crate) use traffic::{Lane, Traffic, Trip};
pub(crate) use units::{Units, amount_in, bound_and_gap, leads_its_amount, with_unit};
pub(crate) use ways::{Ways, greatest, shorten};

/// The largest number that an instance may hold. Sums of products of three such numbers cannot overflow.
pub(crate) const MAX_VALUE: f64 = 1e60;

/// Values closer than this share of their size count as equal: pricing from a parent drifts by rounding.
pub(crate) const TOLERANCE: f64 = 1e-9;

/// Whether `value` is less than `other` by more than rounding can explain.
pub(crate) fn clearly_less(value: f64, other: f64) -> bool {
    value + TOLERANCE * value.abs() < other
}

/// The bound under which a value is clearly less than this one.
pub(crate) fn just_under(value: f64) -> f64 {
    value * (1.0 - TOLERANCE)
}

/// Whether a solver may put `load` on a hub. It is a little stricter than the final check of a network, so that the
/// drift of a running sum cannot make the two disagree.
pub(crate) fn fits(load: f64, capacity: f64) -> bool {
    load <= capacity * (1.0 + TOLERANCE / 2.0)
}

/// The item with the least key; the first of them where several tie.
pub(crate) fn least_by<T: Copy>(items: impl IntoIterator<Item = T>, mut key: impl FnMut(T) -> f64) -> Option<T> {
    let keyed = items.into_iter().map(|item| (item, key(item)));
    keyed.reduce(|least, next| if next.1 < least.1 { next } else { least }).map(|(item, _)| item)
}

/// The places at which `tests` is true. It has no branch to guess wrongly, which makes it faster than a filter.
pub(crate) fn places_where(tests: impl ExactSizeIterator<Item = bool>) -> Vec<usize> {
    let (mut places, mut count): (Vec<usize>, usize) = ((0..tests.len()).collect(), 0);
    for (place, test) in tests.enumerate() {
        places[count] = place;
        count += usize::from(test);
    }
    places.truncate(count);
    places
}
