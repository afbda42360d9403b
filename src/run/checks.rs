//! Whether settings are within their ranges, and suit a problem.

use super::{Method, SearchKind, Settings, Strategy};
use crate::error::{Error, Result};
use crate::model::{Breach, Criterion, Obstacle, Problem};

/// More genes than this in one population would not fit into a browser's memory.
const MOST_GENES: usize = 50_000_000;

impl Settings {
    /// Fails where a setting is out of its range.
    pub(crate) fn check(&self) -> Result<()> {
        let whole = |value: usize| value as f64;
        let ranges = [
            ("population", Some(whole(self.population)), 2.0, 100_000.0),
            ("tournament", Some(whole(self.tournament)), 1.0, 1000.0),
            ("crossover-rate", Some(self.crossover_rate), 0.0, 1.0),
            ("mutation-rate", Some(self.mutation_rate), 0.0, 1.0),
            ("elitism", Some(self.elitism), 0.0, 1.0),
            ("weight", Some(self.weight), 0.0, 1.0),
            ("shift", Some(self.shift), 0.0, 1000.0),
            ("swap", Some(self.swap), 0.0, 1000.0),
            ("replace-hub", Some(self.replace_hub), 0.0, 1000.0),
            ("hubs", self.hubs.map(whole), 1.0, f64::MAX),
            ("stall", self.stall.map(whole), 1.0, f64::MAX),
            ("time-limit", self.time_limit, 0.0, f64::MAX),
            ("target", self.target, 0.0, f64::MAX),
            ("evaluations", self.evaluations.map(whole), 1.0, whole(Self::MOST_EVALUATIONS)),
            ("first-acceptance", Some(self.first_acceptance), 0.0, 0.999),
            ("cooling", Some(self.cooling), 0.0, 1.0),
            ("tenure", Some(whole(self.tenure)), 0.0, 10_000.0),
            ("neighbours", Some(whole(self.neighbours)), 1.0, 100_000.0),
        ];
        for (key, value, least, most) in ranges {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                let end = if most == f64::MAX { "up".into() } else { format!("to {most}") };
                return Err(Error::setting(key, format!("{key} is {value}; expected a number from {least} {end}")));
            }
        }
        if self.mutation_rate > 0.0 && self.shift + self.swap + self.replace_hub == 0.0 {
            return Err(Error::setting(
                "mutation-rate",
                "shift, swap and replace-hub are all 0; give one of them a weight, or set mutation-rate to 0",
            ));
        }
        Ok(())
    }

    /// Fails where the settings are out of range, or such a search cannot take the problem. That no network may
    /// keep within capacity is a result, and is left to the search.
    pub(crate) fn check_for(&self, problem: &Problem, search_kind: impl Into<SearchKind>) -> Result<()> {
        let search_kind = search_kind.into();
        self.check()?;
        if let Some(start) = &self.start {
            if !problem.has_nodes_of(start) {
                problem.instance().evaluate(start)?;
            }
            let networks = start.periods(problem.instance().size());
            if let Some((node, rule)) = networks.iter().find_map(|network| problem.rules().broken_by(network)) {
                let breach = Breach::Rule(node, rule).in_words(problem.instance());
                return Err(Error::invalid(format!("the starting network {breach}")));
            }
        }
        match search_kind.supports(problem) {
            Ok(()) | Err(Obstacle::Infeasible(_) | Obstacle::OutOfReach(_)) => {}
            Err(obstacle) => return Err(obstacle.into()),
        }
        if search_kind == Strategy::WeightedSum.into()
            && self.as_published
            && problem.second_criterion() != Criterion::Time
        {
            let cause =
                "the published weighted sum is a formula for processing time, so it cannot take another objective";
            return Err(Error::setting("as-published", cause));
        }
        self.check_budget(search_kind)?;
        self.check_script(search_kind)?;
        if !self.functions_used(search_kind).is_empty() {
            problem.refuse_periods("a script", "its functions work on one network")?;
        }
        let size = problem.instance().size();
        let genes = size * problem.period_count();
        if search_kind.is_classic() && self.population.saturating_mul(genes) > MOST_GENES {
            return Err(Error::setting(
                "population",
                format!(
                    "population is {}; with {size} nodes there is only enough memory for a population of {}",
                    self.population,
                    MOST_GENES / genes
                ),
            ));
        }
        Ok(())
    }

    /// Fails where the first population alone would exceed the budget.
    pub(crate) fn check_budget(&self, search_kind: SearchKind) -> Result<()> {
        match self.evaluations {
            Some(budget) if search_kind.is_classic() && budget < self.population => Err(Error::setting(
                "evaluations",
                format!(
                    "evaluations is {budget}, but the first population alone takes {}; allow more evaluations, or \
                     choose a smaller population",
                    self.population
                ),
            )),
            _ => Ok(()),
        }
    }

    /// Says why a run with one objective leaves the starting network out, where it does.
    pub fn note_on_start(&self, problem: &Problem) -> Option<String> {
        let problem = self.applied_to(problem);
        let start = Some(problem.throughout(self.start.as_ref()?)).filter(|start| problem.has_nodes_of(start))?;
        let breach = problem.breach(&start)?;
        let is_left_out = match breach {
            Breach::HubCount { .. } => true,
            // The classic GA and the baselines repair it.
            Breach::Overload | Breach::LongSpoke(..) => matches!(self.method, Method::Memetic | Method::Exact),
            // A run refuses it.
            Breach::Rule(..) => false,
        };
        is_left_out.then(|| format!("The starting network {}, so it is ignored.", breach.in_words(problem.instance())))
    }
}
