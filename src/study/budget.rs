//! Which measure of work makes a comparison fair, and giving every algorithm the same amount of it.

use super::{Algorithm, Plan};
use crate::baselines::tuning::EVALUATIONS;
use crate::run::Settings;
use crate::text::{count, counted, duration};

/// The time for each run, where a form chooses to compare by time.
const SECONDS: f64 = 0.5;
/// A budget that a form chooses leaves the largest population this many generations at least.
const FEWEST_GENERATIONS: usize = 10;

/// A measure of the work of a run: a budget, and an axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Work {
    Generations,
    Evaluations,
    Seconds,
}

impl Work {
    pub const ALL: [Self; 3] = [Self::Generations, Self::Evaluations, Self::Seconds];

    pub fn title(self) -> &'static str {
        match self {
            Self::Generations => "Generations",
            Self::Evaluations => "Evaluations",
            Self::Seconds => "Seconds",
        }
    }
}

impl Settings {
    /// The kind of limit that these settings put first.
    pub(crate) fn kind_of_budget(&self) -> Work {
        match (self.evaluations, self.time_limit) {
            (Some(evaluations), _) if evaluations < Self::MOST_EVALUATIONS => Work::Evaluations,
            (Some(_), Some(_)) => Work::Seconds,
            _ => Work::Generations,
        }
    }
}

impl Plan {
    /// The simplest measure of work that means the same for all its algorithms.
    pub fn fair_work(&self) -> Work {
        let algorithms: Vec<Algorithm> = self.valid_algorithms().collect();
        let Some(first) = algorithms.first() else { return Work::Generations };
        let children = |own: &Algorithm| own.settings.parameters_for(own.search_kind()).children_per_generation();
        if algorithms.iter().any(|own| !own.search_kind().counts_evaluations()) {
            let are_alike = algorithms.iter().all(|own| own.search_kind() == first.search_kind());
            return if are_alike { Work::Generations } else { Work::Seconds };
        }
        // A script's operator may price networks of its own, so its generation can take any number of evaluations.
        let is_plain_ga = |own: &Algorithm| own.search_kind().is_classic() && own.settings.script.is_none();
        let are_alike = algorithms.iter().all(|own| is_plain_ga(own) && children(own) == children(first));
        if are_alike { Work::Generations } else { Work::Evaluations }
    }

    /// Whether its budget gives every algorithm as much work as the others.
    pub fn has_fair_budget(&self) -> bool {
        match (self.fair_work(), self.settings.kind_of_budget()) {
            (Work::Generations, _) | (_, Work::Seconds) | (Work::Evaluations, Work::Evaluations) => true,
            (Work::Evaluations, Work::Generations) => {
                self.valid_algorithms().all(|own| own.search_kind().is_baseline())
            }
            (Work::Seconds, _) => false,
        }
    }

    /// Replaces the shared limits with a budget of this kind. Under a budget of seconds, a huge number of evaluations
    /// lifts the limits that would otherwise end the classic GA and the baselines first.
    pub fn set_budget(&mut self, work: Work) {
        let largest_population = self.valid_algorithms().map(|own| own.settings.population).max().unwrap_or(0);
        let settings = &mut self.settings;
        (settings.evaluations, settings.time_limit) = match work {
            Work::Generations => (None, None),
            Work::Evaluations => (Some(EVALUATIONS.max(FEWEST_GENERATIONS * largest_population)), None),
            Work::Seconds => (Some(Settings::MOST_EVALUATIONS), settings.time_limit.or(Some(SECONDS))),
        };
        settings.generations = None;
    }

    /// How a form changes the algorithms. The budget follows only where the change calls for another kind, so that one
    /// which the user has chosen stays.
    pub fn change_fairly(&mut self, change: impl FnOnce(&mut Self)) {
        let fair_before = self.fair_work();
        change(self);
        let fair = self.fair_work();
        let budget = self.settings.kind_of_budget();
        let has_become_needless = fair_before == Work::Seconds && budget == Work::Seconds;
        let is_lacking = fair != Work::Generations && budget != fair && budget != Work::Seconds;
        if fair != fair_before && (has_become_needless || is_lacking) {
            self.set_budget(fair);
        }
    }

    /// `20,000 evaluations`, as far as the algorithms share one budget.
    pub fn budget_in_words(&self) -> String {
        let limit = |own: Algorithm| match own.settings.kind_of_budget() {
            Work::Seconds => own.settings.time_limit.map(duration),
            _ => {
                let evaluations = own.settings.budget(own.search_kind()).map(|budget| counted(budget, "evaluation"));
                let generations =
                    own.settings.generation_limit(own.search_kind()).map(|last| counted(last, "generation"));
                evaluations.or(generations).or(own.settings.time_limit.map(duration))
            }
        };
        let mut limits: Vec<Option<String>> = self.valid_algorithms().map(limit).collect();
        limits.dedup();
        match limits.pop() {
            Some(Some(shared)) if limits.is_empty() => shared,
            _ => "its own limit".into(),
        }
    }

    /// Says which algorithms a budget of evaluations cannot hold to, if any.
    pub(super) fn note_on_budget(&self) -> Option<String> {
        let has_budget = self.settings.kind_of_budget() == Work::Evaluations && self.settings.time_limit.is_none();
        (has_budget && self.fair_work() == Work::Seconds).then(|| {
            format!(
                "The memetic and the exact method do not count evaluations, so the budget of {} does not limit them. \
                 Compare them by seconds.",
                count(self.settings.evaluations.unwrap_or_default())
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(algorithms: &str) -> Plan {
        Plan { algorithms: algorithms.split(',').map(String::from).collect(), ..Plan::default() }
    }

    fn change(plan: &mut Plan, algorithms: &str) -> String {
        plan.change_fairly(|plan| plan.algorithms = algorithms.split(',').map(String::from).collect());
        plan.budget_in_words()
    }

    #[test]
    fn a_form_chooses_the_budget_that_its_algorithms_need() {
        let mut plan = plan("bcrc,resc");
        assert_eq!(change(&mut plan, "bcrc,resc:mutation-rate=1"), "1,000 generations");
        assert_eq!(change(&mut plan, "bcrc,resc:population=50"), "20,000 evaluations");
        plan.settings.evaluations = Some(5000);
        assert_eq!(change(&mut plan, "bcrc,tabu"), "5,000 evaluations");
        assert_eq!(change(&mut plan, "bcrc,tabu,memetic"), "500 ms");
        assert!(plan.has_fair_budget() && plan.notes_on_ignored_settings().is_empty());
        assert_eq!(change(&mut plan, "bcrc:population=5000,tabu"), "50,000 evaluations");
        assert_eq!(change(&mut plan, "bcrc,mcec"), "50,000 evaluations");
    }

    #[test]
    fn a_plan_without_a_budget_keeps_its_limits_and_is_known_to_be_unfair() {
        for algorithms in ["bcrc,resc:population=50", "bcrc,annealing", "bcrc,exact"] {
            let mut plan = plan(algorithms);
            change(&mut plan, algorithms);
            assert!(plan.settings == Settings::classic() && !plan.has_fair_budget(), "{algorithms}");
        }
        assert!(["bcrc,mcec", "tabu,random", "memetic,memetic:stall=5"].iter().all(|own| plan(own).has_fair_budget()));
    }
}
