//! The tuning constants of a survey, part by part. None depends on time, so a seed repeats its survey.
//!
//! n is the number of nodes.

/// The run of the memetic GA that finds the best network.
pub(super) mod best {
    /// It ends after this many generations without a better network.
    pub const STALL_LIMIT: usize = 100;
    /// It ends after this many generations in any case.
    pub const MAX_GENERATIONS: usize = 1000;
}

/// The random starts of the descents.
pub(super) mod starts {
    /// Their number is this divided by n, within the two limits below.
    pub const COUNT_TIMES_NODES: usize = 10_000;
    pub const MIN_COUNT: usize = 10;
    pub const MAX_COUNT: usize = 300;
    /// A draw can fail under tight capacities, so there are up to this many for each start.
    pub const DRAWS_EACH: usize = 3;
}

/// The perturbations that find the edges between local optima.
pub(super) mod kicks {
    /// The number of random moves in one.
    pub const MOVES: usize = 2;
    /// The optima share this many for each start, and each optimum gets a number within the two limits below.
    pub const PER_START: usize = 3;
    pub const MIN_PER_OPTIMUM: usize = 3;
    pub const MAX_PER_OPTIMUM: usize = 30;
}

/// The random walks.
pub(super) mod walks {
    /// The steps of a walk with a mutation, and the most of any walk.
    pub const MAX_STEPS: usize = 10_000;
    /// A move of hubs allocates all nodes anew, so its walk has this many steps divided by n.
    pub const HUB_STEPS_TIMES_NODES: usize = 250_000;
    pub const MIN_STEPS: usize = 500;
    /// The climb away from the start would pass for a long memory, so one step in this many is left out as burn-in.
    pub const BURN_IN_DIVISOR: usize = 5;
    /// The autocorrelation is given for lags up to this many steps.
    pub const MAX_LAG: usize = 30;
    /// A random move that fails this often in a row counts as impossible.
    pub const MAX_FAILED_DRAWS: usize = 200;
    /// A walk that has begun can always go back, even where few draws succeed. So it tries this many times as long.
    pub const MAX_FAILED_STEPS: usize = 100;
    /// With r(1) below this, a walk only alternates between two networks, and has no correlation length.
    pub const MIN_CORRELATION: f64 = -0.9;
}

/// Descent over sets of hubs.
pub(super) mod hub_sets {
    /// Up to this many nodes, allocations are exact and a step evaluates every neighbour.
    pub const MAX_EXACT_NODES: usize = 10;
    /// Beyond that, a step goes through the neighbours by an estimate of their cost. Once it has a cheaper one, it ends
    /// after this many further ones that are no better.
    pub const PATIENCE: usize = 8;
    /// With more hubs than this, a neighbour is slow to evaluate, and a step ends at the first one that is no better.
    pub const MANY_HUBS: usize = 20;
    /// A set counts as a local optimum once all its neighbours have failed, or this many.
    pub const MOST_NEIGHBOURS: usize = 300;
    /// Beyond this many genes of cached allocations, which take about 50 MB, those with many hubs are dropped.
    pub const MAX_CACHED_GENES: usize = 6_000_000;
}
