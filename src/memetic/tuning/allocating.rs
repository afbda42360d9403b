//! The constants of the allocation to one set of hubs.

/// Allocation to given hubs, for the shortest longest trip.
pub(in crate::memetic) mod center_allocation {
    /// The depth-first search for an allocation gives up after this many steps, plus some for each hub.
    pub const BASE_STEPS: usize = 40;
    /// The number of steps that each hub adds.
    pub const STEPS_PER_HUB: usize = 6;
    /// After a success, the next search asks for a longest trip that is shorter by this share.
    pub const INITIAL_STEP_SIZE: f64 = 0.02;
    /// The factor on that share after each further success.
    pub const STEP_GROWTH: f64 = 2.0;
    /// The upper limit on that share.
    pub const MAX_STEP_SIZE: f64 = 0.5;
    /// The number of pairs with too long a trip that are remembered. The same few rule out most sets of hubs.
    pub const VIOLATED_PAIRS: usize = 24;
}

/// The search for a cheap network among those with the same longest trip.
pub(in crate::memetic) mod tie_breaking {
    /// Each hub is tried at this many of the nodes nearest to it.
    pub const NEAREST_CANDIDATES: usize = 8;
    /// It is also tried at this many random nodes.
    pub const RANDOM_CANDIDATES: usize = 12;
    /// With more hubs than this, both numbers of nodes fall in proportion.
    pub const MAX_HUBS_AT_FULL_EFFORT: usize = 10;
    /// Neither number of nodes falls below this.
    pub const MIN_CANDIDATES: usize = 2;
    /// When a hub has moved, this many hubs around its old and its new place are examined again.
    pub const REVISITED_HUBS: usize = 3;
}

/// The tables that the search reads.
pub(in crate::memetic) mod prices {
    /// The most landmarks for the linear prices. More would hardly sharpen them, and each takes O(n²) time.
    pub const MAX_LANDMARKS: usize = 96;
    /// Shifts are ranked by their loss over their weight plus one of these multiples of a node's mean flow.
    pub const WEIGHT_OFFSETS: [f64; 3] = [0.3, 1.0, 3.0];
}

/// The incremental evaluation of an allocation.
pub(in crate::memetic) mod working {
    /// The sums of flows are recomputed after this many updates for each node, so that rounding errors cannot grow.
    pub const UPDATES_PER_NODE: usize = 200;
}

/// The transportation problem.
pub(in crate::memetic) mod transport {
    /// The most augmenting paths for each node and hub. It guards against cycling, and the bound stays valid.
    pub const MAX_PATHS_PER_NODE: usize = 20;
}

/// Rounding the solution of the transportation problem.
pub(in crate::memetic) mod packing {
    /// A split node with more than this multiple of the mean flow is tried whole at each hub.
    pub const HEAVY_WEIGHT: f64 = 2.5;
    /// After a kick, that multiple is drawn from these.
    pub const HEAVY_WEIGHTS_AFTER_KICK: [f64; 3] = [0.5, 1.0, HEAVY_WEIGHT];
    /// The most transportation problems that the branching on heavy nodes may solve.
    pub const MAX_SUBPROBLEMS: usize = 24;
    /// Nodes with a share s of all flow save up to about this × s² × the transfer cost by moving together.
    pub const INTERACTION_FACTOR: f64 = 8.0;
}

/// Tabu search. The penalty on a unit of overload is the hub's capacity dual plus a surcharge.
pub(in crate::memetic) mod tabu {
    /// The fewest steps for which a node that has moved is tabu.
    pub const MIN_TENURE: usize = 2;
    /// The most steps for which it is tabu.
    pub const MAX_TENURE: usize = 6;
    /// The stall limit is this many steps longer until a network within capacity has been found.
    pub const EXTRA_STEPS_WHILE_INFEASIBLE: usize = 20;
    /// A search takes at most this multiple of its stall limit in steps, plus one step for each node.
    pub const MAX_STEPS_IN_STALL_LIMITS: usize = 20;
    /// A surcharge starts at the mean cost of a unit of flow divided by this.
    pub const INITIAL_SURCHARGE_DIVISOR: f64 = 20.0;
    /// A surcharge never falls below its initial value divided by this.
    pub const MIN_SURCHARGE_DIVISOR: f64 = 100.0;
    /// The factor on an overloaded hub's surcharge in each step, until a network within capacity has been found.
    pub const INCREASE_WHILE_INFEASIBLE: f64 = 1.6;
    /// After that the factor is random, and this is its least value.
    pub const MIN_INCREASE: f64 = 1.1;
    /// The width of the range from which that factor is drawn.
    pub const INCREASE_RANGE: f64 = 0.3;
    /// The factor on every surcharge in a step in which no hub is overloaded.
    pub const DECREASE_IF_FEASIBLE: f64 = 0.7;
    /// The factor on a hub's surcharge in a step in which only other hubs are overloaded.
    pub const DECREASE_IF_INFEASIBLE: f64 = 0.97;
}

/// Compound moves. The gap is about the most that a better allocation could save.
pub(in crate::memetic) mod compound {
    /// The most shifts between one pair of hubs.
    pub const MAX_SHIFTS_PER_LINK: usize = 9;
    /// The share of the gap that one shift may lose.
    pub const MAX_SHIFT_LOSS: f64 = 0.2;
    /// The share of the gap by which a subset of shifts may be worse than the best one.
    pub const MAX_PLAN_LOSS: f64 = 0.6;
    /// The share of the gap that is added at random to a shift's loss, to vary the order of the shifts.
    pub const RANKING_NOISE: f64 = 0.03;
    /// Loads that differ by less than this share of a node's mean flow count as equal.
    pub const LOAD_RESOLUTION: f64 = 0.03;
    /// The resolution is also at most this share of the hubs' mean spare capacity.
    pub const RESOLUTION_OF_SPARE: f64 = 0.5;
    /// The resolution is made coarser where the dynamic program would have more distinct loads than this.
    pub const MAX_BINS: f64 = 1000.0;
    /// The most compound moves that try to bring a network within capacity.
    pub const REPAIR_ROUNDS: usize = 8;
    /// The factor on the gap before each of those moves.
    pub const GAP_GROWTH: f64 = 1.6;
}

/// Intensification on elite sets of hubs. A set's gap lies between its cost and its estimated bound.
pub(in crate::memetic) mod elite {
    /// The most elite sets that are kept.
    pub const POOL_SIZE: usize = 40;
    /// Up to this many nodes, a few tabu searches find the best allocation.
    pub const SMALL_INSTANCE: usize = 50;
    /// After this many intensifications, even the best set is chosen less and less often.
    pub const FULL_RATE_INTENSIFICATIONS: f64 = 30.0;
    /// The factor on that number for an instance that is not small.
    pub const LARGE_INSTANCE_FACTOR: f64 = 10.0;
    /// On such an instance, the share of intensifications that use annealing, where some hub is full.
    pub const ANNEALING_RATE: f64 = 0.9;
    /// The number of compound moves in one run of annealing.
    pub const ANNEALING_STEPS: usize = 10;
    /// One compound move in this many starts with a forced shift.
    pub const FORCED_SHIFT_DIVISOR: usize = 2;
    /// The share of annealing runs that start from the best allocation, rather than where the last run ended.
    pub const RESTART_RATE: f64 = 0.05;
    /// The share of annealing runs that start with a large step.
    pub const LARGE_STEP_RATE: f64 = 0.6;
    /// The temperature for a compound move, as a share of the gap.
    pub const TEMPERATURE: f64 = 0.05;
    /// The temperature for a large step, as a share of the gap.
    pub const LARGE_STEP_TEMPERATURE: f64 = 0.1;
    /// The most kicks that a large step tries.
    pub const LARGE_STEP_KICKS: usize = 5;
    /// The share of shakes that start from a random allocation is this divided by n².
    pub const RANDOM_ALLOCATION_RATE_TIMES_PAIRS: f64 = 20.0;
    /// The share of the other shakes that start with a kick.
    pub const KICK_RATE: f64 = 0.6;
    /// The share of the remaining shakes that start with a descent that ignores the capacities.
    pub const DESCENT_RATE: f64 = 0.5;
    /// The most kicks that a shake tries.
    pub const SHAKE_KICKS: usize = 3;
    /// The multiple of the gap that such a kick may lose.
    pub const SHAKE_KICK_LOSS: f64 = 2.0;
    /// The stall limit of a shake's tabu search after a kick, in steps.
    pub const STALL_LIMIT_AFTER_KICK: usize = 30;
    /// The stall limit without a kick where no hub is full, in steps.
    pub const STALL_LIMIT_WITH_ROOM: usize = 10;
    /// Otherwise the stall limit is one step for each node, up to this many.
    pub const MAX_STALL_LIMIT: usize = 100;
    /// The candidate list of that tabu search has a random length, of at least this many shifts.
    pub const MIN_CANDIDATE_SHIFTS: usize = 30;
    /// The most shifts in that list.
    pub const MAX_CANDIDATE_SHIFTS: usize = 90;
}
