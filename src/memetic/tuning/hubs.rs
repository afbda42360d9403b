//! The constants of the searches over sets of hubs.

/// One generation under single allocation at least cost.
pub(in crate::memetic) mod median {
    /// Instances with more nodes than this get an aggregated search.
    pub const AGGREGATION_THRESHOLD: usize = 200;
    /// The number of children that the aggregated search breeds in each generation.
    pub const AGGREGATED_CHILDREN: usize = 6;
    /// The share of those generations in which the main population breeds a child too.
    pub const MAIN_BREEDING_RATE: f64 = 0.3;
    /// The number of intensifications in such a generation, while a better allocation could still save much.
    pub const INTENSIFICATIONS: usize = 4;
}

/// Local search over sets of hubs, under single allocation at least cost.
pub(in crate::memetic) mod descent {
    /// A network counts as a local optimum after this many neighbouring sets of hubs have failed in a row.
    pub const MAX_FAILURES: usize = 20;
    /// The same number of sets, where the network is the best so far.
    pub const MAX_FAILURES_FROM_BEST: usize = 5 * MAX_FAILURES;
    /// The probability of stopping at a set, other than the best, whose neighbours were searched before.
    pub const SKIP_REVISIT_RATE: f64 = 0.9;
    /// A child whose nodes do not fit is dropped after this many attempts, each with more capacity.
    pub const REPAIR_ATTEMPTS: usize = 4;
    /// The share of a network's gap between price and cost that its neighbours are assumed to have too.
    pub const SHARED_GAP: f64 = 0.8;
    /// Beside an aggregated search, only sets whose bound is within this share of the best cost get the slow steps.
    pub const NEAR_BEST_GAP: f64 = 0.002;
    /// Intensification has much to gain where a better allocation might save this share of the cost.
    pub const INTENSIFICATION_GAP: f64 = 0.0007;
    /// An elite set's neighbours are searched again after this many intensifications, which may have lowered its cost.
    pub const REVISIT_AFTER: usize = 8;
    /// The length of the candidate list, in shifts, of the tabu search that brings an allocation within capacity.
    pub const REPAIR_SHIFTS: usize = 40;
    /// The same for the second tabu search, which runs where the first one fails.
    pub const WIDE_REPAIR_SHIFTS: usize = 400;
    /// Both searches end after this many steps without a better network.
    pub const REPAIR_STALL_LIMIT: usize = 6;
    /// A repair by compound moves first guesses that it can save the mean cost of a node divided by this.
    pub const REPAIR_GAP_DIVISOR: usize = 2;
    /// The share of the heaviest spoke's interaction margin by which a set's estimated bound is lowered.
    pub const HEAVIEST_MARGIN_SHARE: f64 = 0.5;
    /// The most sets of hubs that are remembered, which keeps the memory under 20 MB.
    pub const CACHE_SIZE: usize = 400_000;
}

/// The ranking of the moves that open, close or exchange a hub.
pub(in crate::memetic) mod moves {
    /// The number of bisection steps that find a new hub's capacity dual.
    pub const BISECTION_STEPS: usize = 6;
}

/// The aggregation of a large instance's nodes into zones.
pub(in crate::memetic) mod aggregation {
    /// The number of zones.
    pub const ZONES: usize = 128;
    /// The capacity that a full hub is assumed to leave unused, as a share of a node's mean flow.
    pub const UNUSED_CAPACITY: f64 = 0.005;
}

/// The aggregated search, which breeds sets of hubs on zones.
pub(in crate::memetic) mod aggregated {
    /// A set that costs at most this share more than the best tries every node, and is passed to the main search.
    pub const NEAR_BEST_GAP: f64 = 0.003;
    /// The share of the other sets that also try every node as a hub.
    pub const FULL_NEIGHBOURHOOD_RATE: f64 = 0.2;
    /// The short candidate list holds this many recent hubs for each hub of a network.
    pub const RECENT_HUBS_PER_HUB: usize = 6;
    /// The number of random nodes that join that list.
    pub const RANDOM_CANDIDATES: usize = 30;
    /// The number of new sets that may fail in a row with the short candidate list.
    pub const MAX_FAILURES_SHORT_LIST: usize = 12;
    /// The number of new sets that may fail in a row where every node is a candidate.
    pub const MAX_FAILURES_FULL_LIST: usize = 40;
    /// The share of children that only exchange hubs at first. One more hub often pays only once the others have moved.
    pub const EXCHANGE_FIRST_RATE: f64 = 0.5;
    /// The share by which a neighbour's gap between price and cost may be smaller than that of the present set.
    pub const GAP_SLACK: f64 = 0.15;
    /// The share of children whose parents come from the main population, which holds the best of all restarts.
    pub const MAIN_PARENTS_RATE: f64 = 0.4;
    /// The search restarts on new zones after this many children without an improvement.
    pub const STALL_LIMIT: usize = 100;
}

/// Local search under multiple allocation at least cost.
pub(in crate::memetic) mod multiple {
    /// A hub is tried at this many of the nodes nearest to it.
    pub const NEAREST_CANDIDATES: usize = 6;
    /// It is also tried at this many nodes from a wider circle.
    pub const FARTHER_CANDIDATES: usize = 8;
    /// That circle holds about as many nodes as this many clusters do.
    pub const CIRCLE_IN_CLUSTERS: usize = 2;
    /// When a hub has moved, this many of the hubs nearest to it are examined again.
    pub const REVISITED_HUBS: usize = 4;
    /// The number of nodes that are tried as an additional hub.
    pub const OPENING_CANDIDATES: usize = 48;
    /// The number of the best of those nodes that are tried in place of each hub.
    pub const EXCHANGE_CANDIDATES: usize = 4;
    /// One candidate in this many is drawn at random, and the others are chosen by their estimated saving.
    pub const RANDOM_CANDIDATE_DIVISOR: usize = 4;
    /// The most local optima that are remembered.
    pub const CACHE_SIZE: usize = 400_000;
}

/// Local search for the shortest longest trip.
pub(in crate::memetic) mod center {
    /// The number of nodes that are tried as a new hub.
    pub const CANDIDATES: usize = 32;
    /// Among them are this many of the nodes nearest to each stop of the longest trip.
    pub const CANDIDATES_PER_STOP: usize = 3;
    /// The number of steps in each generation towards a cheaper network with the same longest trip.
    pub const TIE_BREAKING_STEPS: usize = 2;
    /// The most sets of hubs that are remembered.
    pub const CACHE_SIZE: usize = 400_000;
}
