//! What a script means for the settings of a run: which search it chooses, and which of its functions that search uses.

use super::{Method, SearchKind, Settings, Strategy};
use crate::error::{Error, Result};
use crate::ga::UserOperators;
use crate::model::Problem;
use crate::script::{self, Function, Script, Setup};
use crate::text::listed;

impl Settings {
    /// The same settings with a script, and with the method and the strategy that use it. A script with a `search`
    /// chooses [`Method::Script`], and one with a `score` or a `fitness` chooses [`Strategy::Script`]. Otherwise it is
    /// the classic GA that calls the script.
    #[must_use]
    pub fn with_script(self, script: Script) -> Self {
        let method = if script.defines(Function::Search) { Method::Script } else { Method::Classic };
        let strategy = match self.strategy {
            _ if script.has_strategy() => Strategy::Script,
            Strategy::Memetic | Strategy::Exact | Strategy::Script => Strategy::Pareto,
            classic => classic,
        };
        Self { method, strategy, script: Some(script), ..self }
    }

    pub(crate) fn script_defines(&self, function: Function) -> bool {
        self.script.as_ref().is_some_and(|script| script.defines(function))
    }

    /// The functions of its script that such a search calls.
    pub(crate) fn functions_used(&self, search_kind: SearchKind) -> Vec<Function> {
        let is_used = |function: &Function| match function {
            Function::Crossover | Function::Mutate | Function::Select => search_kind.is_classic(),
            Function::Score | Function::Fitness => search_kind == Strategy::Script.into(),
            Function::Search => search_kind == Method::Script.into(),
        };
        self.script.iter().flat_map(Script::functions).copied().filter(is_used).collect()
    }

    /// The same in words: `crossover and mutation`.
    pub(crate) fn scripted_parts(&self, search_kind: SearchKind) -> String {
        listed(self.functions_used(search_kind).into_iter().map(Function::noun), "and")
    }

    /// `Classic GA with BCRC`, or `Tabu search`, for a run with one objective.
    pub(crate) fn search_in_words(&self) -> String {
        let parts = self.scripted_parts(self.method.into());
        let crossover = self.crossover.abbreviation();
        match (self.method, self.script.as_ref().map(Script::name)) {
            (Method::Classic, None) => format!("Classic GA with {crossover}"),
            (Method::Classic, Some(script)) if self.script_defines(Function::Crossover) => {
                format!("Classic GA with the {parts} in {script}")
            }
            (Method::Classic, Some(script)) => format!("Classic GA with {crossover} and the {parts} in {script}"),
            (Method::Script, Some(script)) => format!("The search in {script}"),
            (method, _) => method.title().into(),
        }
    }

    /// Follows a script that has been edited or renamed. The search changes only where it no longer suits the script.
    pub(crate) fn with_script_replaced(&self, old: &Script, new: &Script) -> Option<Self> {
        (self.script.as_ref() == Some(old)).then(|| match old.functions() == new.functions() {
            true => Self { script: Some(new.clone()), ..self.clone() },
            false => self.clone().with_script(new.clone()),
        })
    }

    /// These settings without a script that such a search has no use for.
    pub(crate) fn without_idle_script(self, search_kind: impl Into<SearchKind>) -> Self {
        if self.functions_used(search_kind.into()).is_empty() { Self { script: None, ..self } } else { self }
    }

    /// Fails where the search needs a function that the script lacks, or calls none of those that it has.
    pub(crate) fn check_script(&self, search_kind: SearchKind) -> Result<()> {
        let lack = match search_kind {
            SearchKind::Single(Method::Script) if !self.script_defines(Function::Search) => Some("`search`"),
            SearchKind::Front(Strategy::Script) if !self.script.as_ref().is_some_and(Script::has_strategy) => {
                Some("`score` or `fitness`")
            }
            _ => None,
        };
        self.script.iter().try_for_each(Script::check)?;
        if let Some(function) = lack {
            return Err(Error::setting("script", format!("this algorithm needs a script that defines {function}")));
        }
        let Some(script) = self.script.as_ref().filter(|_| self.functions_used(search_kind).is_empty()) else {
            return Ok(());
        };
        let reason = match search_kind {
            SearchKind::Single(Method::Classic) if script.has_strategy() => {
                "A fitness strategy is for two objectives, and this run has one."
            }
            SearchKind::Front(_) if script.defines(Function::Search) => {
                "A search is for one objective, and this run has two."
            }
            _ => "The chosen algorithm would never call it.",
        };
        let functions = listed(script.functions().iter().map(|function| format!("`{}`", function.name())), "and");
        Err(script.fault(None, format!("This script defines only {functions}. {reason}")))
    }

    /// `None` without a script.
    pub(super) fn script_setup<'a>(&'a self, problem: &'a Problem, search_kind: SearchKind) -> Option<Setup<'a>> {
        let script = self.script.as_ref()?;
        let children = self.parameters_for(search_kind).children_per_generation();
        let of_generations = |generations: usize| generations.saturating_mul(children).saturating_add(self.population);
        let limits = [self.budget(search_kind), self.generation_limit(search_kind).map(of_generations)];
        Some(Setup {
            script,
            functions: self.functions_used(search_kind),
            problem,
            has_two_objectives: matches!(search_kind, SearchKind::Front(_)),
            seed: self.seed,
            budget: limits.into_iter().flatten().min().unwrap_or(Self::MOST_EVALUATIONS),
        })
    }

    pub(super) fn user_operators(
        &self,
        problem: &Problem,
        search_kind: SearchKind,
    ) -> Result<Option<Box<dyn UserOperators>>> {
        self.script_setup(problem, search_kind).map(script::operators).transpose()
    }
}
