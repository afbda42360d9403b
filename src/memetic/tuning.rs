//! The memetic GA's tuning constants, part by part. Changing one changes the run that a seed gives.
//!
//! n is the number of nodes. A share or a rate is a number from 0 to 1.

/// The stall limit: how many generations without a better network end a run.
pub(super) mod stopping {
    /// The limit is this many generations, plus one for every [`NODES_PER_GENERATION`] nodes.
    pub const BASE_STALL_LIMIT: usize = 30;
    /// This many nodes add one generation to the limit.
    pub const NODES_PER_GENERATION: usize = 2;
    /// Nodes beyond this many add nothing to the limit.
    pub const MAX_NODES_COUNTED: usize = 340;
    /// Small instances have quick generations, so the limit is at least this divided by the number of nodes.
    pub const STALL_LIMIT_TIMES_NODES: usize = 2000;
    /// Without an aggregated search, generations are slow: the limit is capped at this divided by n².
    pub const STALL_CAP_TIMES_PAIRS: usize = 3_000_000;
    /// This many generations are added to that cap.
    pub const BASE_STALL_CAP: usize = 4;
}

/// The population.
pub(super) mod population {
    /// The number of members.
    pub const SIZE: usize = 16;
    /// Two networks closer than this compete for one place. It is a share of the nodes' distance to their hubs.
    pub const NICHE_RADIUS: f64 = 0.12;
}

/// Crossover and mutation of sets of hubs.
pub(super) mod breeding {
    /// The number of networks that are drawn at random before any is bred.
    pub const INITIAL_POPULATION: usize = 8;
    /// The share of later children that are drawn at random, to bring back hubs that the population has lost.
    pub const IMMIGRATION_RATE: f64 = 0.1;
    /// The most hubs that a random child has, where their number is free.
    pub const MAX_RANDOM_HUBS: usize = 6;
    /// The most mutations of a child whose hubs differ from those of both parents.
    pub const MAX_MUTATIONS_OF_NOVEL: usize = 1;
    /// The most mutations of any other child, which gets at least one.
    pub const MAX_MUTATIONS_OF_COPY: usize = 3;
    /// A hub that moves nearby goes to the nearest of a random sample with this many nodes for each hub.
    pub const NEARBY_DRAWS_PER_HUB: usize = 2;
    /// The share of children that lose a hub. Where capacities are tight, no single move can close one.
    pub const SHRINK_RATE: f64 = 0.2;
    /// The share of bred children that inherit their parents' allocation as well as their hubs.
    pub const INHERITANCE_RATE: f64 = 0.2;
    /// The share of children that make up for missing capacity with larger hubs, rather than with more hubs.
    pub const PREFER_LARGER_RATE: f64 = 0.5;
    /// The probability that a repair of any other child adds a hub, rather than replacing one by a larger node.
    pub const ADD_HUB_RATE: f64 = 0.5;
    /// The share of children that start from a random allocation is this divided by n².
    pub const RANDOM_ALLOCATION_RATE_TIMES_PAIRS: f64 = 20.0;
    /// The upper limit on that share.
    pub const MAX_RANDOM_ALLOCATION_RATE: f64 = 0.7;
}

/// One generation under single allocation at least cost.
pub(super) mod median {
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
pub(super) mod descent {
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
pub(super) mod moves {
    /// The number of bisection steps that find a new hub's capacity dual.
    pub const BISECTION_STEPS: usize = 6;
}

/// The aggregation of a large instance's nodes into zones.
pub(super) mod aggregation {
    /// The number of zones.
    pub const ZONES: usize = 128;
    /// The capacity that a full hub is assumed to leave unused, as a share of a node's mean flow.
    pub const UNUSED_CAPACITY: f64 = 0.005;
}

/// The aggregated search, which breeds sets of hubs on zones.
pub(super) mod aggregated {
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
pub(super) mod multiple {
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
pub(super) mod center {
    /// The number of nodes that are tried as a new hub.
    pub const CANDIDATES: usize = 32;
    /// Among them are this many of the nodes nearest to each stop of the longest trip.
    pub const CANDIDATES_PER_STOP: usize = 3;
    /// The number of steps in each generation towards a cheaper network with the same longest trip.
    pub const TIE_BREAKING_STEPS: usize = 2;
    /// The most sets of hubs that are remembered.
    pub const CACHE_SIZE: usize = 400_000;
}

/// Allocation to given hubs, for the shortest longest trip.
pub(super) mod center_allocation {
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
pub(super) mod tie_breaking {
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
pub(super) mod prices {
    /// The most landmarks for the linear prices. More would hardly sharpen them, and each takes O(n²) time.
    pub const MAX_LANDMARKS: usize = 96;
    /// Shifts are ranked by their loss over their weight plus one of these multiples of a node's mean flow.
    pub const WEIGHT_OFFSETS: [f64; 3] = [0.3, 1.0, 3.0];
}

/// The incremental evaluation of an allocation.
pub(super) mod working {
    /// The sums of flows are recomputed after this many updates for each node, so that rounding errors cannot grow.
    pub const UPDATES_PER_NODE: usize = 200;
}

/// The transportation problem.
pub(super) mod transport {
    /// The most augmenting paths for each node and hub. It guards against cycling, and the bound stays valid.
    pub const MAX_PATHS_PER_NODE: usize = 20;
}

/// Rounding the solution of the transportation problem.
pub(super) mod packing {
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
pub(super) mod tabu {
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
pub(super) mod compound {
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
pub(super) mod elite {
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

/// The memetic GA for two objectives.
pub(super) mod front {
    /// A run ends after this many generations without a new point.
    pub const STALL_LIMIT: usize = 150;
    /// The number of children in a generation is this divided by the number of nodes.
    pub const CHILDREN_TIMES_NODES: usize = 4000;
    /// The most children in a generation.
    pub const MAX_CHILDREN: usize = 100;
    /// The share of children that are drawn at random, rather than bred.
    pub const IMMIGRATION_RATE: f64 = 0.05;
    /// The share of bred children that have one parent, and so are only mutated.
    pub const MUTATION_ONLY_RATE: f64 = 0.5;
    /// The share of parents that are the point nearest to a random cost, rather than a random point.
    pub const SELECTION_BY_COST_RATE: f64 = 0.5;
    /// Up to this many nodes every point is kept. Larger instances have so many points that the front is thinned.
    pub const MAX_NODES_FOR_FULL_FRONT: usize = 50;
    /// The share by which a point must beat a thinned front to be kept.
    pub const EPSILON: f64 = 5e-4;
    /// A network is near the front if it would be on it with both objectives lower by this share.
    pub const NEAR_FRONT_GAP: f64 = 0.004;
    /// That share is at least this divided by n², since one node is a large part of a small instance.
    pub const NEAR_FRONT_GAP_TIMES_PAIRS: f64 = 2.0;
    /// The probability that a known set of hubs is searched again, from a random allocation, is this divided by n².
    pub const REVISIT_RATE_TIMES_PAIRS: f64 = 10.0;
    /// The lower limit on that probability.
    pub const MIN_REVISIT_RATE: f64 = 0.03;
    /// The share of those random allocations that are first improved by a descent on cost.
    pub const DESCENT_RATE: f64 = 0.5;
    /// The most sets of hubs that are remembered.
    pub const CACHE_SIZE: usize = 1_000_000;
}

/// The front of cost and the longest spoke.
pub(super) mod spoke_front {
    /// Under each limit on spokes, the GA runs this many generations besides its searches from the front.
    pub const GENERATIONS_PER_LIMIT: usize = 2;
    /// In the first sweeps, each limit is this share of the last network's longest spoke.
    pub const FIRST_STEPS: [f64; 2] = [0.75, 0.93];
    /// A run ends after about this many sweeps without a new point.
    pub const IDLE_SWEEPS: usize = 3;
    /// It then goes on for this many generations more, since a short front makes a short sweep.
    pub const BASE_STALL_LIMIT: usize = 40;
}

/// The search for a plan over periods.
pub(super) mod periods {
    /// It has stalled after this many generations without a better plan, plus [`STALL_LIMIT_PER_PERIOD`] for each period.
    pub const BASE_STALL_LIMIT: usize = 12;
    /// That gives each period about three turns of its own.
    pub const STALL_LIMIT_PER_PERIOD: usize = 4;
    /// One generation in so many is for a random run of periods. The others are for single periods in turn.
    pub const TURNS_PER_RUN: usize = 3;
    /// The memetic GA on a run of periods ends after this many generations without an improvement.
    pub const PATIENCE: usize = 4;
    /// It gets this many more for each time that all periods have had their turn in vain.
    pub const PATIENCE_GROWTH: usize = 3;
    /// So many members of its population join the pool.
    pub const SETS_PER_SEARCH: usize = 4;
    /// The number of nodes that are tried in the place of each hub is this divided by n.
    pub const CANDIDATES_TIMES_NODES: usize = 1200;
    /// The fewest such nodes.
    pub const MIN_CANDIDATES: usize = 2;
    /// A neighbour is kept where it costs at most this share more than the plan's set, besides any costs of change.
    pub const NEIGHBOUR_MARGIN: f64 = 0.1;
    /// The most genes in the pool's networks.
    pub const MAX_GENES: usize = 4_000_000;
    /// The fewest and the most sets that each period may keep.
    pub const MIN_SETS: usize = 100;
    pub const MAX_SETS: usize = 1000;
    /// The margins that the tuning of the multipliers tries in turn, as shares of a period's cost for each hub that differs.
    pub const MARGINS: [f64; 6] = [2e-3, 5e-4, 1e-4, 2e-5, 1e-6, 0.0];
    /// The most subgradient steps for each margin.
    pub const MAX_STEPS: usize = 400;
    /// The first step size, as a share of the way to a gap of 0.
    pub const INITIAL_STEP_SIZE: f64 = 1.2;
    /// The step size is halved after so many steps in a row that did not narrow the gap.
    pub const FAILURES_PER_HALVING: usize = 15;
    /// The tuning ends below this step size.
    pub const MIN_STEP_SIZE: f64 = 0.005;
}
