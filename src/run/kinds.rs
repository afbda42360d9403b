//! The kinds of search: methods for one objective, and strategies for two.

use serde::{Deserialize, Serialize};

use crate::model::{Allocation, Criterion, Objective, Obstacle, Problem};

/// How to search for the best network by one objective.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The thesis's genetic algorithm, without local search.
    Classic,
    /// A genetic algorithm with local search, which stops by itself.
    Memetic,
    /// Branch and bound.
    Exact,
    /// Random search, which keeps the best of many random networks.
    Random,
    /// Descent to a local optimum, with restarts.
    Descent,
    /// Simulated annealing.
    Annealing,
    /// Tabu search.
    Tabu,
    /// The `search` function of the settings' [script](crate::Script).
    Script,
}

impl Method {
    /// The built-in ones.
    pub(crate) const ALL: [Self; 7] =
        [Self::Classic, Self::Memetic, Self::Exact, Self::Annealing, Self::Tabu, Self::Descent, Self::Random];
    pub(crate) const BASELINES: [Self; 4] = [Self::Annealing, Self::Tabu, Self::Descent, Self::Random];

    /// Its spelling in flags and links.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Classic => "classic",
            Self::Memetic => "memetic",
            Self::Exact => "exact",
            Self::Random => "random",
            Self::Descent => "descent",
            Self::Annealing => "annealing",
            Self::Tabu => "tabu",
            Self::Script => "script",
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Classic => "Classic GA",
            Self::Memetic => "Memetic GA",
            Self::Exact => "Exact search",
            Self::Random => "Random search",
            Self::Descent => "Descent with restarts",
            Self::Annealing => "Simulated annealing",
            Self::Tabu => "Tabu search",
            Self::Script => "Your own search",
        }
    }

    /// One sentence on what it does.
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Classic => "The classic GA uses only selection, crossover and mutation.",
            Self::Memetic => "The memetic GA adds local search. It needs no tuning, and stops by itself.",
            Self::Exact => "The exact method often proves the optimum within seconds.",
            Self::Random => "It draws random networks, and keeps the best.",
            Self::Descent => "It takes only improving moves, and starts again when it is stuck.",
            Self::Annealing => "It sometimes accepts a worse network, less often as it cools.",
            Self::Tabu => "It takes the best of several moves, and may not undo a recent one.",
            Self::Script => "It is a whole search, written as a script.",
        }
    }

    /// Whether it prices one network at a time, within a budget. A script's search counts as one of these.
    pub(crate) fn is_baseline(self) -> bool {
        Self::BASELINES.contains(&self) || self == Self::Script
    }

    /// What one step of its run is called.
    pub(crate) fn step_noun(self) -> &'static str {
        match self {
            Self::Classic | Self::Memetic => "generation",
            Self::Exact => "step",
            Self::Random | Self::Descent | Self::Annealing | Self::Tabu => "iteration",
            Self::Script => "evaluation",
        }
    }

    /// Whether this method can take the problem.
    ///
    /// # Errors
    /// With the reason why it cannot.
    pub fn supports(self, problem: &Problem) -> Result<(), Obstacle> {
        if self == Self::Script {
            problem.refuse_periods("a script", "its functions work on one network")?;
        }
        let model = problem.model();
        match (self, model.allocation, model.objective) {
            (
                Self::Classic
                | Self::Memetic
                | Self::Exact
                | Self::Random
                | Self::Descent
                | Self::Annealing
                | Self::Tabu
                | Self::Script,
                Allocation::Single | Allocation::Multiple,
                Objective::Cost | Objective::LongestTrip,
            ) => problem.check_with_capacities(),
        }
    }
}

/// How to search for the front of two objectives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// The classic GA, with a network's Pareto rank as its fitness.
    Pareto,
    /// The classic GA, with the sum of a network's ranks in each objective.
    SumOfRanks,
    /// The classic GA, with a weighted sum of the two objectives.
    WeightedSum,
    /// NSGA-II with the classic operators.
    Nsga2,
    /// A genetic algorithm with local search.
    Memetic,
    /// Branch and bound.
    Exact,
    /// The classic GA, with the `score` or `fitness` function of the settings' [script](crate::Script).
    Script,
    /// SPEA2 with the classic operators.
    Spea2,
    /// MOEA/D with Chebyshev subproblems and the classic operators.
    Moead,
    /// SMS-EMOA with the classic operators.
    SmsEmoa,
}

impl Strategy {
    pub(crate) const ALL: [Self; 10] = [
        Self::Pareto,
        Self::SumOfRanks,
        Self::WeightedSum,
        Self::Nsga2,
        Self::Spea2,
        Self::Moead,
        Self::SmsEmoa,
        Self::Memetic,
        Self::Exact,
        Self::Script,
    ];

    /// All that need no script.
    pub(crate) fn built_in() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|&strategy| strategy != Self::Script)
    }

    /// Its spelling in flags and links.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pareto => "pareto",
            Self::SumOfRanks => "sum-of-ranks",
            Self::WeightedSum => "weighted-sum",
            Self::Nsga2 => "nsga2",
            Self::Spea2 => "spea2",
            Self::Moead => "moead",
            Self::SmsEmoa => "sms-emoa",
            Self::Memetic => "memetic",
            Self::Exact => "exact",
            Self::Script => "script",
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Pareto => "Pareto ranking",
            Self::SumOfRanks => "Sum of ranks",
            Self::WeightedSum => "Weighted sum",
            Self::Nsga2 => "NSGA-II",
            Self::Spea2 => "SPEA2",
            Self::Moead => "MOEA/D",
            Self::SmsEmoa => "SMS-EMOA",
            Self::Memetic => "Memetic GA",
            Self::Exact => "Exact search",
            Self::Script => "Your strategy",
        }
    }

    pub(crate) fn is_classic(self) -> bool {
        !matches!(self, Self::Memetic | Self::Exact)
    }

    /// Whether its definition says how parents are picked and which networks survive.
    pub(crate) fn has_own_selection(self) -> bool {
        matches!(self, Self::Nsga2 | Self::Spea2 | Self::Moead | Self::SmsEmoa)
    }

    /// Whether it can set this objective against cost. The memetic and the exact search rely on its form.
    pub(crate) fn takes(self, second: Criterion) -> bool {
        match second {
            Criterion::Cost => false,
            Criterion::Time | Criterion::LongestSpoke => true,
            Criterion::LongestTrip => self.is_classic(),
        }
    }

    /// Whether this strategy can take the problem.
    ///
    /// # Errors
    /// With the reason why it cannot.
    pub fn supports(self, problem: &Problem) -> Result<(), Obstacle> {
        problem.refuse_periods("a Pareto front", "its second objective belongs to one network")?;
        match problem.model().allocation {
            Allocation::Single => {}
            Allocation::Multiple => {
                let reason = "a Pareto front needs single allocation, because its second objective depends on each \
                     node's one hub";
                return Err(Obstacle::Allocation(reason.into()));
            }
        }
        match problem.model().objective {
            Objective::Cost => {}
            Objective::LongestTrip => {
                let reason =
                    "the first objective of a Pareto front is always cost, so the longest trip can only be the second";
                return Err(Obstacle::Objective(reason.into()));
            }
        }
        match problem.second_criterion() {
            Criterion::Cost => Err(Obstacle::SecondObjective("a front cannot set cost against cost".into())),
            second if !self.takes(second) => Err(Obstacle::SecondObjective(format!(
                "the memetic GA and the exact search cannot set cost against {}, but the other strategies can",
                second.noun()
            ))),
            Criterion::LongestSpoke | Criterion::LongestTrip => problem.check_with_capacities(),
            Criterion::Time => problem.instance().speeds().and_then(|_| problem.check_with_reach(false)),
        }
    }
}

/// What a run does: a method with one objective, or a strategy with two.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SearchKind {
    Single(Method),
    Front(Strategy),
}

impl From<Method> for SearchKind {
    fn from(method: Method) -> Self {
        Self::Single(method)
    }
}

impl From<Strategy> for SearchKind {
    fn from(strategy: Strategy) -> Self {
        Self::Front(strategy)
    }
}

impl SearchKind {
    pub fn supports(self, problem: &Problem) -> Result<(), Obstacle> {
        match self {
            Self::Single(method) => method.supports(problem),
            Self::Front(strategy) => strategy.supports(problem),
        }
    }

    pub fn is_classic(self) -> bool {
        match self {
            Self::Single(method) => method == Method::Classic,
            Self::Front(strategy) => strategy.is_classic(),
        }
    }

    pub fn is_baseline(self) -> bool {
        matches!(self, Self::Single(method) if method.is_baseline())
    }

    /// The memetic and the exact method work with bounds and estimates, so they have no comparable count.
    pub fn counts_evaluations(self) -> bool {
        self.is_classic() || self.is_baseline()
    }
}
