//! The exact method's tuning constants, part by part. They affect how long a proof takes, but never its validity.
//!
//! n is the number of nodes. Work is counted rather than timed, so that a seed repeats a proof. One unit of work is
//! about the time that it takes to look at one price.

/// How the memetic GA shares the steps with a tree.
pub(super) mod heuristic {
    /// A depth-first tree is slow without a good network, so the GA has this many steps to itself first.
    pub const HEAD_START: usize = 3;
    /// Beside any other tree, the GA pauses one step longer after every this many generations without improvement.
    pub const IDLE_GENERATIONS_PER_PAUSE: usize = 4;
    /// On a front against the longest spoke, the GA has swept every limit already, so it pauses this many steps more.
    pub const SPOKE_FRONT_PAUSE: usize = 30;
    /// With two objectives, the GA runs this many generations for each node before the tree starts.
    pub const FRONT_GENERATIONS_PER_NODE: usize = 2;
    /// Nodes beyond this many add no generations.
    pub const MAX_NODES_COUNTED: usize = 500;
}

/// When a tree starts afresh.
pub(super) mod restart {
    /// A tree restarts once the cutoff has fallen by this factor, since its multipliers grew to suit the old one.
    pub const CUTOFF_FACTOR: f64 = 10.0;
}

/// The queue of subproblems.
pub(super) mod queue {
    /// The most bytes of subproblems that are kept in order of their bound. The rest are searched depth first.
    pub const MAX_BYTES: usize = 20_000_000;
}

/// The tables of shortest trips. One row takes O(n²) time.
pub(super) mod shortest {
    /// The number of rows that one step computes is this divided by n².
    pub const ROWS_TIMES_PAIRS: usize = 16_000_000;
    /// The fewest rows in one step.
    pub const MIN_ROWS: usize = 10;
    /// The most rows in one step.
    pub const MAX_ROWS: usize = 100;
}

/// The length of a step, under single allocation at least cost.
pub(super) mod median_tree {
    /// Each step adds this share to the work so far, so the first steps are short enough to be watched.
    pub const WORK_GROWTH: f64 = 0.1;
    /// The most work in one step, which takes a few milliseconds.
    pub const MAX_WORK: usize = 8_000_000;
    /// On large instances, a step may instead do this much work for each pair of nodes.
    pub const MAX_WORK_PER_PAIR: usize = 40;
}

/// The rounds of subgradient steps on one subproblem, under single allocation at least cost.
pub(super) mod bounding {
    /// The number of steps in a round.
    pub const STEPS_PER_ROUND: usize = 20;
    /// The root starts with this many short rounds at fixed prices, until its mean solution is worth tuning for.
    pub const WARM_UP_ROUNDS: usize = 10;
    /// The number of steps in such a round.
    pub const WARM_UP_STEPS: usize = 5;
    /// The step size at the root, as a share of the way to the target.
    pub const INITIAL_STEP_SIZE: f64 = 0.1;
    /// Any other subproblem starts with its parent's step size, but with at least this share.
    pub const MIN_INHERITED_STEP_SIZE: f64 = 0.01;
    /// The target lies this share above the cutoff, so that the steps do not vanish as the bound nears it.
    pub const TARGET_OVERSHOOT: f64 = 0.002;
    /// While no network is known, the target lies this share above the bound.
    pub const TARGET_WITHOUT_CUTOFF: f64 = 0.2;
    /// That target also gets this share of the greatest possible cost, so that a bound of 0 can rise.
    pub const TARGET_OFFSET: f64 = 1e-6;
    /// A subproblem's progress is measured over this many rounds.
    pub const STALL_ROUNDS: usize = 3;
    /// It has stalled if those rounds raised its bound by no more than this share of the remaining gap.
    pub const MIN_PROGRESS: f64 = 0.35;
    /// The number of rounds at the root, which gets longer because all other subproblems profit from it.
    pub const ROOT_STALL_ROUNDS: usize = 15;
    /// The share of the remaining gap at the root.
    pub const ROOT_MIN_PROGRESS: f64 = 0.05;
    /// The step size for tuning the prices after a round, in inverse mean distances.
    pub const PRICE_STEP_SIZE: f64 = 1.5;
    /// The initial step size for the prices at the root, in the same unit.
    pub const ROOT_PRICE_STEP_SIZE: f64 = 3.0;
    /// That step size has fallen to a half after this many rounds.
    pub const ROOT_HALVING_ROUNDS: f64 = 4.0;
    /// The bound on transfer is fitted again once the possible hubs have fallen to this share of their number.
    pub const REFIT_SHARE: f64 = 0.8;
    /// Repricing after a round counts as the work of this many steps.
    pub const EXTRA_STEPS_OF_WORK: usize = 4;
    /// The overhead of a step counts as the work of this many hubs.
    pub const EXTRA_HUBS_OF_WORK: usize = 50;
}

/// The volume algorithm. Its step size is the share of the way to the target that a step is planned to go.
pub(super) mod ascent {
    /// The factor on the step size after a step that raised the bound and agrees with the mean direction.
    pub const STEP_GROWTH: f64 = 1.2;
    /// The factor on the step size after a step that did not raise the bound.
    pub const STEP_SHRINKAGE: f64 = 0.9;
    /// The smallest step size.
    pub const MIN_STEP_SIZE: f64 = 1e-4;
    /// The largest step size.
    pub const MAX_STEP_SIZE: f64 = 2.0;
    /// A multiplier moves in proportion to its node's flow plus this share of the mean flow.
    pub const SCALE_OFFSET: f64 = 0.02;
    /// This is added to the squared length of the direction, to keep a step finite where that is 0.
    pub const NORM_OFFSET: f64 = 1e-3;
}

/// The volume algorithm's running mean of solutions.
pub(super) mod average {
    /// The weight of the latest solution in the mean, once there have been many.
    pub const SMOOTHING: f64 = 0.05;
    /// A hub that is open less than this share of the time is left out of the fractional network.
    pub const MIN_OPENNESS: f64 = 1e-4;
}

/// The choice of what to branch on. A node's openness is the share of the time that it is a hub.
pub(super) mod branching {
    /// The tree branches on the number of hubs where its mean lies this far from a whole number.
    pub const MIN_FRACTIONALITY: f64 = 0.1;
    /// A region grows around a node whose openness is above this.
    pub const MIN_OPENNESS: f64 = 0.02;
    /// The tree branches on a node whose openness, times that of the nodes it has no road to, is above this.
    pub const MIN_CONFLICT: f64 = 0.1;
    /// A region's score is multiplied by its number of nodes to this power, which favours the larger of two.
    pub const SIZE_EXPONENT: f64 = 0.1;
}

/// The multipliers for pairs of hubs that have no road between them.
pub(super) mod conflicts {
    /// A node takes part once its openness is above this.
    pub const MIN_OPENNESS: f64 = 0.02;
    /// A pair is listed once the openness of its two nodes adds up to 1 less this.
    pub const SLACK: f64 = 0.4;
    /// Such a multiplier moves this many times as far as that of a node with the mean flow.
    pub const SCALE: f64 = 4.0;
}

/// The continuous knapsack problem.
pub(super) mod knapsack {
    /// The critical item is sought by partitioning until this many items are left, which are then sorted.
    pub const MAX_SORTED_ITEMS: usize = 8;
}

/// The prices of nodes at hubs.
pub(super) mod prices {
    /// A step size, in inverse mean distances, that is large enough to erase the earlier tuning of the prices.
    pub const RESET_STEP_SIZE: f64 = 1000.0;
    /// The landmark bound can replace the projection bound where the root's gap is above this share of the cost.
    pub const FALLBACK_GAP: f64 = 0.003;
    /// It does so where the embedding's loss accounts for more than this share of that gap.
    pub const FALLBACK_LOSS: f64 = 0.5;
}

/// The choice of a bound on transfer.
pub(super) mod transfer {
    /// The projection bound is used where the embedding loses less than this share of the mean distance.
    pub const MAX_EMBEDDING_LOSS: f64 = 0.04;
}

/// The embedding of the nodes in space.
pub(super) mod embedding {
    /// The number of iterations that find the principal axes. A plane or a sphere needs few.
    pub const ITERATIONS: usize = 4;
    /// The factors by which the points may be shrunk.
    pub const SCALES: [f64; 8] = [1.0, 0.999, 0.997, 0.994, 0.99, 0.98, 0.95, 0.9];
}

/// The projection bound on transfer.
pub(super) mod projection {
    /// The work of tuning it, for each pair of nodes.
    pub const WORK_PER_PAIR: usize = 6;
}

/// The landmark bound on transfer.
pub(super) mod landmarks {
    /// The most cuts that are combined for one flow.
    pub const CUTS_PER_FLOW: usize = 4;
    /// The number of landmarks is this divided by n², since tuning examines every cut for every pair.
    pub const LANDMARKS_TIMES_PAIRS: usize = 3_000_000;
    /// The fewest landmarks, where there are that many nodes.
    pub const MIN_LANDMARKS: usize = 16;
    /// The factor on the step size for the prices. This bound bears longer steps than the projection bound.
    pub const STEP_FACTOR: f64 = 2.0;
    /// The work of tuning it, for each pair of nodes.
    pub const WORK_PER_PAIR: usize = 60;
    /// The work that each cut adds to that.
    pub const WORK_PER_CUT: usize = 2;
}

/// The tree over the allocation to one set of hubs.
pub(super) mod allocation {
    /// The fixed work of bounding one level.
    pub const WORK_PER_LEVEL: usize = 1000;
    /// The work that each price in the level's table adds to that.
    pub const WORK_PER_PRICE: usize = 40;
    /// This many forced moves count as the work of one more level.
    pub const FORCED_MOVES_PER_LEVEL: usize = 4;
}

/// The tree for multiple allocation at least cost.
pub(super) mod multiple {
    /// The number of subgradient steps in a round.
    pub const STEPS_PER_ROUND: usize = 25;
    /// A subproblem is split once a round raises its bound by less than this share of the remaining gap.
    pub const MIN_PROGRESS: f64 = 0.3;
    /// The target lies this share above the cutoff, so that the steps do not vanish as the bound nears it.
    pub const TARGET_OVERSHOOT: f64 = 0.004;
    /// The tree branches on the node that has lately been open closest to this share of the time.
    pub const BRANCHING_OPENNESS: f64 = 0.7;
    /// The work in one step of the tree.
    pub const WORK_PER_STEP: usize = 250_000;
    /// The fixed work of taking up a subproblem.
    pub const WORK_PER_SUBPROBLEM: usize = 100;
    /// The work of evaluating a network, for each pair of nodes.
    pub const EVALUATION_WORK_PER_PAIR: usize = 2;
}

/// The Lagrangian bound for multiple allocation.
pub(super) mod lagrangian {
    /// The most multipliers, at 12 bytes each. Beyond about 150 nodes the lightest flows have none.
    pub const MAX_MULTIPLIERS: usize = 3_400_000;
    /// The weight of the latest solution in the running means.
    pub const SMOOTHING: f64 = 0.05;
    /// The step size of each new subproblem, as a share of the way to the target.
    pub const INITIAL_STEP_SIZE: f64 = 0.05;
    /// The factor on the step size after a step that raised the bound.
    pub const STEP_GROWTH: f64 = 1.1;
    /// The factor on the step size after any other step.
    pub const STEP_SHRINKAGE: f64 = 0.92;
}

/// The tree for the shortest longest trip.
pub(super) mod center {
    /// The number of trips over the limit that are considered for branching.
    pub const BRANCHING_TRIPS: usize = 8;
    /// The work in one step of the tree.
    pub const WORK_PER_STEP: usize = 400_000;
    /// The fixed work of taking up a subproblem.
    pub const WORK_PER_SUBPROBLEM: usize = 200;
    /// The fixed work of one step in the search for an allocation.
    pub const WORK_PER_ALLOCATION_STEP: usize = 100;
    /// The work that each pair of a node and a hub adds to that.
    pub const WORK_PER_NODE_AND_HUB: usize = 3;
}

/// The length of a step, with two objectives.
pub(super) mod front_tree {
    /// The work in one step of the tree, which takes a millisecond or two.
    pub const WORK_PER_STEP: usize = 400_000;
    /// The fixed work of taking up a subproblem.
    pub const WORK_PER_SUBPROBLEM: usize = 100;
    /// The work of bounding one weighted sum of it, for each pair of nodes.
    pub const BOUNDING_WORK_PER_PAIR: usize = 10;
    /// The fixed work of one level in the tree over an allocation.
    pub const WORK_PER_LEVEL: usize = 200;
    /// The work that each node adds to that, for each weighted sum.
    pub const LEVEL_WORK_PER_NODE: usize = 8;
}

/// The weighted sums that are bounded, with two objectives.
pub(super) mod front_weights {
    /// The number of weighted sums, besides each objective alone.
    pub const SLOPES: usize = 8;
    /// One in this many of the known front's slopes is ignored at each extreme.
    pub const TRIM_DIVISOR: usize = 10;
    /// A slope is also ignored where its natural logarithm is this far from 0.
    pub const MAX_LOG_SLOPE: f64 = 100.0;
}

/// The prices of nodes at hubs, with two objectives.
pub(super) mod front_prices {
    /// The number of landmarks is this divided by n², so every node is one up to 400 nodes.
    pub const LANDMARKS_TIMES_PAIRS: usize = 64_000_000;
    /// The fewest landmarks.
    pub const MIN_LANDMARKS: usize = 8;
}

/// The subgradient steps on one subproblem, with two objectives.
pub(super) mod front_bounding {
    /// The root has this many rounds before it is split, plus one for every [`NODES_PER_ROUND`] nodes.
    pub const BASE_ROOT_ROUNDS: usize = 4;
    /// This many nodes add one round.
    pub const NODES_PER_ROUND: usize = 10;
    /// The number of steps in a round is this divided by n², since a step takes O(n²) time.
    pub const STEPS_TIMES_PAIRS: usize = 4_000_000;
    /// The fewest steps in a round.
    pub const MIN_STEPS: usize = 3;
    /// The most steps in a round.
    pub const MAX_STEPS: usize = 10;
    /// The step size at the start of a round, as a share of the way to the target.
    pub const INITIAL_STEP_SIZE: f64 = 1.5;
    /// The factor on the step size after a step that did not raise the bound.
    pub const STEP_SHRINKAGE: f64 = 0.75;
    /// The share of the last direction that the next one keeps.
    pub const MOMENTUM: f64 = 0.5;
    /// A multiplier moves in proportion to its node's flow plus this share of the mean flow.
    pub const SCALE_OFFSET: f64 = 0.1;
    /// The target lies this share above the best known weighted sum.
    pub const TARGET_OVERSHOOT: f64 = 0.02;
    /// While no network is known, the target lies this share above the bound.
    pub const TARGET_WITHOUT_CUTOFF: f64 = 0.2;
}

/// The neighbourhood search that fills the solution pool before a tree looks for runners-up.
pub(super) mod runners_up {
    /// The tree starts after the neighbours of at most this many sets of hubs have been tried.
    pub const MAX_EXPLORED_SETS: usize = 12;
    /// The work of allocating one set's neighbours, which limits the number of nodes tried for each hub.
    pub const WORK_PER_NEIGHBOURHOOD: usize = 60_000_000;
    /// The fewest nodes that are tried for each hub.
    pub const MIN_CANDIDATES_PER_HUB: usize = 2;
    /// The work in one step.
    pub const WORK_PER_STEP: usize = 2_000_000;
    /// The work of allocating one set, besides one unit for each pair of nodes.
    pub const WORK_PER_SET: usize = 2000;
}

/// The rounds of a proof over periods.
pub(super) mod periods {
    /// The trees take this many steps before the memetic search has a turn.
    pub const PAUSE: usize = 60;
    /// Each turn adds this many steps to the pause.
    pub const PAUSE_GROWTH: usize = 10;
    /// A tree has stalled after so many steps in which its gap has not shrunk by this share.
    pub const STALLED_STEPS: usize = 30;
    pub const PROGRESS: f64 = 0.05;
    /// A tree's claim to the next step is divided by one more after every so many such steps.
    pub const STEPS_PER_YIELD: usize = 8;
    /// The prices are tuned again once new sets of hubs have widened the expected gap by this share.
    pub const SURPRISE: f64 = 0.1;
    /// The periods' optima may be imprecise by so many times the tolerance of the total.
    pub const TOLERANCES: f64 = 4.0;
    /// The number of sets in each period's first list.
    pub const FIRST_LIST: usize = 16;
    /// Each further list may be so many times as long.
    pub const LIST_GROWTH: usize = 4;
    /// The most genes in all lists together.
    pub const MAX_LISTED_GENES: usize = 10_000_000;
}
