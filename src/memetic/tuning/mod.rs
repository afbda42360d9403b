//! The memetic GA's tuning constants, part by part. Changing one changes the run that a seed gives.
//!
//! n is the number of nodes. A share or a rate is a number from 0 to 1.

mod allocating;
mod hubs;

pub(super) use allocating::*;
pub(super) use hubs::*;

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
