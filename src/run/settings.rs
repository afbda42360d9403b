//! Every setting of a run, with its default and its line of help.

use serde::{Deserialize, Serialize};

use super::{FrontRun, Method, Run, SearchKind, Strategy, keys};
use crate::baselines::tuning;
use crate::error::{Error, Result};
use crate::ga::{Crossover, Parameters, Replacement, Selection};
use crate::model::{Network, Problem, Specification};
use crate::script::{Function, Script};
use crate::text::{listed, quoted};

/// The runs that a setting bears on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    All,
    OneObjective,
    TwoObjectives,
    /// Those of one fitness strategy.
    WeightedSum,
    SumOfRanks,
    Classic,
    /// Those of one baseline.
    Annealing,
    Tabu,
    /// A field of the specification, which the library takes as a setting too.
    Problem,
}

pub(crate) struct Setting {
    /// The field's name, with underscores.
    field: &'static str,
    pub help: &'static str,
    pub scope: Scope,
    /// What its value is called in `--help`; empty for a switch.
    pub value: &'static str,
}

/// Makes the struct `Settings`, its defaults and `Setting::ALL` from one list. An entry is a line of help, and then
/// `field: type = default, scope "what --help calls its value";`.
macro_rules! settings {
    ($(#[doc = $help:literal] $field:ident: $type:ty = $default:expr, $scope:ident $value:literal;)*) => {
        /// The settings of a run. The defaults are the thesis's, but the default method is the memetic GA.
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        #[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Settings {
            $(#[doc = $help] pub $field: $type,)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl Setting {
            pub const ALL: &[Self] = &[$(
                Self { field: stringify!($field), help: $help.trim_ascii(), scope: Scope::$scope, value: $value },
            )*];
        }
    };
}

settings! {
    /// The algorithm: classic (Asobiela's GA), memetic, exact, or the baselines annealing, tabu, descent and random
    method: Method = Method::Memetic, OneObjective "METHOD";
    /// The algorithm for two objectives: pareto, sum-of-ranks, weighted-sum, nsga2, spea2, moead, sms-emoa, memetic or exact
    strategy: Strategy = Strategy::Memetic, TwoObjectives "STRATEGY";
    /// The random seed; the same seed repeats the same run
    seed: u64 = 1, All "N";
    /// Open exactly this many hubs, instead of the number that the problem asks for
    hubs: Option<usize> = None, Problem "P";
    /// Stop after this many generations; by default the classic GA runs 1,000, or 200 with two objectives
    generations: Option<usize> = None, All "N";
    /// Stop after this many generations without an improvement
    stall: Option<usize> = None, All "N";
    /// Stop after this many seconds; the memetic GA then uses all of this time
    time_limit: Option<f64> = None, All "SECONDS";
    /// Stop as soon as the objective is at or below this value
    target: Option<f64> = None, OneObjective "COST";
    /// A network to start from, given as each node's hub
    start: Option<Network> = None, OneObjective "ALLOCATION";
    /// The weight of the second objective in the weighted sum, from 0 to 1
    weight: f64 = 0.5, WeightedSum "W";
    /// Use the weighted sum as it was published, cost + 10⁶/time, in which time has almost no effect
    as_published: bool = false, WeightedSum "";
    /// In the sum of ranks, add the raw ranks instead of normalising them for each objective
    raw_ranks: bool = false, SumOfRanks "";
    /// The crossover operator, which combines two parents into two children
    crossover: Crossover = Crossover::Bcrc, Classic "NAME";
    /// The population size: the number of networks in each generation
    population: usize = 300, Classic "N";
    /// The probability that two parents are crossed; otherwise they are copied
    crossover_rate: f64 = 0.8, Classic "SHARE";
    /// The probability that a child is mutated
    mutation_rate: f64 = 0.2, Classic "SHARE";
    /// The relative frequency of the shift mutation, which moves one spoke to another hub
    shift: f64 = 0.2, Classic "WEIGHT";
    /// The relative frequency of the swap mutation, in which two spokes exchange their hubs
    swap: f64 = 0.6, Classic "WEIGHT";
    /// The relative frequency of the replace-hub mutation, which makes a spoke the hub of its cluster
    replace_hub: f64 = 0.2, Classic "WEIGHT";
    /// The tournament size: each parent is the fittest of this many random networks; NSGA-II and SPEA2 always use 2
    tournament: usize = 3, Classic "N";
    /// The share of the population, the fittest networks, that passes unchanged to the next generation
    elitism: f64 = 0.01, Classic "SHARE";
    /// Keep a hub open even if it has no spokes; some optimal networks have such a hub
    keep_lone_hubs: bool = false, Classic "";
    /// Compute every child's cost from scratch, to measure how much time incremental evaluation saves
    plain_pricing: bool = false, Classic "";
    /// Stop after evaluating this many networks; by default the baselines evaluate 20,000
    evaluations: Option<usize> = None, All "N";
    /// How parents are picked
    selection: Selection = Selection::Tournament, Classic "NAME";
    /// How children enter the population
    replacement: Replacement = Replacement::Generational, Classic "NAME";
    /// The probability of accepting a typical move to a worse network at the start; it sets the first temperature
    first_acceptance: f64 = tuning::FIRST_ACCEPTANCE, Annealing "SHARE";
    /// The last temperature, as a share of the first
    cooling: f64 = tuning::COOLING, Annealing "SHARE";
    /// The tabu tenure: for how many iterations a node may not return to a hub that it has left
    tenure: usize = tuning::TENURE, Tabu "N";
    /// How many random moves tabu search evaluates in each iteration
    neighbours: usize = tuning::NEIGHBOURS, Tabu "N";
    /// A Starlark file with your own crossover, mutation, selection, fitness strategy or whole search
    script: Option<Script> = None, All "FILE";
}

impl Setting {
    /// Its spelling in flags and links.
    pub fn key(&self) -> String {
        self.field.replace('_', "-")
    }

    pub fn named(key: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|setting| setting.key() == key)
    }

    /// Whether such a run depends on it.
    pub fn is_used_by(&self, search_kind: SearchKind, settings: &Settings, spec: &Specification) -> bool {
        match self.scope {
            Scope::All if self.field == "evaluations" => search_kind.counts_evaluations(),
            Scope::All if matches!(self.field, "generations" | "stall") => !search_kind.is_baseline(),
            Scope::All if self.field == "script" => !settings.functions_used(search_kind).is_empty(),
            Scope::OneObjective if self.field == "start" && search_kind == Method::Script.into() => false,
            Scope::Annealing => search_kind == Method::Annealing.into(),
            Scope::Tabu => search_kind == Method::Tabu.into(),
            Scope::All | Scope::Problem => true,
            Scope::OneObjective if self.field == "start" && search_kind.is_classic() => true,
            Scope::OneObjective => matches!(search_kind, SearchKind::Single(_)),
            Scope::TwoObjectives => matches!(search_kind, SearchKind::Front(_)),
            Scope::WeightedSum => search_kind == Strategy::WeightedSum.into(),
            Scope::SumOfRanks => search_kind == Strategy::SumOfRanks.into(),
            Scope::Classic => {
                let has_own_selection =
                    matches!(search_kind, SearchKind::Front(strategy) if strategy.has_own_selection());
                let is_beside_the_point = match self.field {
                    "crossover" => settings.script_defines(Function::Crossover),
                    "selection" | "tournament" if settings.script_defines(Function::Select) => true,
                    "shift" | "swap" | "replace_hub" if settings.script_defines(Function::Mutate) => true,
                    "selection" | "replacement" => has_own_selection,
                    "tournament" => has_own_selection || settings.selection != Selection::Tournament,
                    "elitism" => has_own_selection || settings.replacement != Replacement::Generational,
                    "shift" | "swap" | "replace_hub" => !spec.allocation.assigns_spokes(),
                    "keep_lone_hubs" => spec.hubs.is_some(),
                    _ => false,
                };
                search_kind.is_classic() && !is_beside_the_point
            }
        }
    }

    /// The words that it takes; empty for a setting that takes none.
    pub fn choices(&self) -> Vec<&'static str> {
        match self.field {
            "method" => Method::ALL.map(Method::name).into(),
            "strategy" => Strategy::built_in().map(Strategy::name).collect(),
            "crossover" => Crossover::ALL.iter().map(|crossover| crossover.name()).collect(),
            "selection" => Selection::ALL.map(Selection::name).into(),
            "replacement" => vec!["generational", "steady-state"],
            _ => Vec::new(),
        }
    }

    /// Whether giving it, without naming a method, chooses the classic GA.
    pub fn chooses_classic(&self) -> bool {
        self.scope == Scope::Classic || self.field == "evaluations"
    }

    pub fn expected(&self) -> String {
        match self.value {
            "METHOD" | "STRATEGY" | "NAME" => listed(self.choices(), "or"),
            "ALLOCATION" => "each node's hub, numbered from 1, with every hub allocated to itself".into(),
            "FILE" => "a script, which cannot be given as the text of a setting".into(),
            "N" | "P" => "a whole number from 0 up".into(),
            "" => "true or false".into(),
            _ => "a number".into(),
        }
    }
}

impl Settings {
    /// The largest budget. It fits a browser's 32-bit count, and stands for no limit where runs are compared by time.
    pub(crate) const MOST_EVALUATIONS: usize = 4_000_000_000;

    /// The thesis's GA with its own parameters.
    pub fn classic() -> Self {
        Self { method: Method::Classic, strategy: Strategy::Pareto, ..Self::default() }
    }

    /// Sets one setting by its key in JSON, as in `set("crossover", "mcec")`. An empty text gives it its default.
    ///
    /// # Errors
    /// [`Error::Setting`] where there is no such setting, or the text is of the wrong kind. Ranges are checked when a
    /// run starts.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let Some(setting) = Setting::named(key) else {
            return Err(Error::setting(
                key,
                format!(
                    "there is no setting {}; expected {}",
                    quoted(key),
                    listed(Setting::ALL.iter().map(Setting::key), "or")
                ),
            ));
        };
        if keys::set(self, key, text) {
            return Ok(());
        }
        Err(Error::setting(key, format!("{key} is {}; expected {}", quoted(text), setting.expected())))
    }

    /// The problem that a run with these settings solves.
    pub(crate) fn applied_to(&self, problem: &Problem) -> Problem {
        self.hubs.map_or_else(|| problem.clone(), |hubs| problem.clone().hubs(hubs))
    }

    /// The budget of evaluations that such a search has, if any.
    pub(crate) fn budget(&self, search_kind: SearchKind) -> Option<usize> {
        let usual = search_kind.is_baseline().then_some(tuning::EVALUATIONS);
        self.evaluations.filter(|_| search_kind.counts_evaluations()).or(usual)
    }

    /// The last generation of such a search, if it has one. A budget of evaluations lifts the classic GA's default,
    /// unless its whole population is the elite, which would never spend that budget.
    pub(crate) fn generation_limit(&self, search_kind: SearchKind) -> Option<usize> {
        let ends_by_budget =
            self.evaluations.is_some() && self.parameters_for(search_kind).children_per_generation() > 0;
        match search_kind {
            _ if search_kind.is_baseline() => None,
            _ if !search_kind.is_classic() || ends_by_budget => self.generations,
            SearchKind::Single(_) => self.generations.or(Some(Run::GENERATIONS)),
            SearchKind::Front(_) => self.generations.or(Some(FrontRun::GENERATIONS)),
        }
    }

    /// Some strategies define their own selection and replacement. Those that hold tournaments hold binary ones.
    pub(crate) fn parameters_for(&self, search_kind: SearchKind) -> Parameters {
        let SearchKind::Front(strategy) = search_kind else { return self.parameters() };
        let compares_exactly = matches!(strategy, Strategy::Spea2 | Strategy::Moead | Strategy::SmsEmoa);
        let parameters = Parameters { prices_in_full: compares_exactly || self.script.is_some(), ..self.parameters() };
        if !strategy.has_own_selection() {
            return parameters;
        }
        let (selection, replacement) = (Selection::Tournament, Replacement::Generational);
        Parameters { selection, tournament: 2, replacement, elite: 0, ..parameters }
    }

    pub(crate) fn parameters(&self) -> Parameters {
        // Any elitism at all keeps at least the best.
        let fewest = if self.elitism > 0.0 { 1 } else { 0 };
        let elite = ((self.elitism * self.population as f64).round() as usize).max(fewest);
        Parameters {
            population: self.population,
            elite: if self.replacement == Replacement::Generational { elite } else { 0 },
            selection: self.selection,
            tournament: self.tournament,
            replacement: self.replacement,
            crossover: self.crossover,
            crossover_rate: self.crossover_rate,
            mutation_rate: self.mutation_rate,
            mutation_weights: [self.shift, self.swap, self.replace_hub],
            keep_lone_hubs: self.keep_lone_hubs,
            start: self.start.clone(),
            plain_pricing: self.plain_pricing,
            prices_in_full: false,
            budget: self.evaluations.unwrap_or(usize::MAX),
        }
    }
}
