//! The scripts of a plan. An algorithm names one as a part of its spelling, as in `mine.star:population=50`.

use super::{Algorithm, Plan};
use crate::error::{Error, Result};
use crate::run::{Method, SearchKind, Strategy};
use crate::script::{Function, Script};
use crate::text::quoted;

/// The name in a part of a spelling that is `mine.star` or `script=mine.star`.
pub(crate) fn script_named_by(part: &str) -> Option<&str> {
    let name = part.trim().strip_prefix("script=").unwrap_or(part).trim();
    (Script::is_name(name) && !name.contains('=')).then_some(name)
}

impl Plan {
    pub(super) fn script(&self, name: &str) -> Result<&Script> {
        let lacking = || Error::invalid(format!("the script {} is named, but its text is not included", quoted(name)));
        self.scripts.iter().find(|script| script.name() == name).ok_or_else(lacking)
    }

    /// It takes the place of any script of the same name.
    pub fn add_script(&mut self, script: Script) {
        self.scripts.retain(|other| other.name() != script.name());
        self.scripts.push(script);
    }

    /// Those that its algorithms name, in their order.
    pub fn scripts_in_use(&self) -> Vec<Script> {
        let names = self.own().algorithms.iter().flat_map(|spelling| spelling.split(':')).filter_map(script_named_by);
        let mut in_use: Vec<Script> = Vec::new();
        for script in names.filter_map(|name| self.script(name).ok()) {
            if !in_use.contains(script) {
                in_use.push(script.clone());
            }
        }
        in_use
    }

    /// Gives a script to each classic GA that has none, where it adds to what the GA's spelling chooses. A script that
    /// replaces those choices, or that no algorithm takes, is listed as an algorithm of its own.
    pub fn share_script(&mut self, script: Script) {
        let name = script.name().to_owned();
        let replaces_crossovers = script.defines(Function::Crossover) && !self.has_two_objectives();
        let stands_alone = replaces_crossovers || script.has_strategy() || script.defines(Function::Search);
        self.add_script(script);
        let mut listed = self.listed();
        for spelling in listed.iter_mut().filter(|_| !stands_alone) {
            if self.algorithm(spelling).is_ok_and(|own| own.search_kind().is_classic() && own.settings.script.is_none())
            {
                *spelling = format!("{name}:{spelling}");
            }
        }
        if !listed.iter().any(|spelling| spelling.split(':').next() == Some(&name)) {
            listed.push(name);
        }
        self.set_listed(listed);
    }

    /// Follows a script that has been edited or renamed, and says whether it has. It keeps the old text where the new
    /// one defines other functions, since its algorithms might then no longer go together.
    pub fn replace_script(&mut self, old: &Script, new: &Script) -> bool {
        let kinds = |script: &Script| script.functions().iter().map(|function| function.noun()).collect::<Vec<_>>();
        if !self.scripts_in_use().contains(old) || kinds(old) != kinds(new) {
            return false;
        }
        self.scripts.retain(|script| script != old);
        self.add_script(new.clone());
        let renamed =
            |part: &str| if script_named_by(part) == Some(old.name()) { new.name().into() } else { part.into() };
        let spelled = |spelling: &String| spelling.split(':').map(renamed).collect::<Vec<String>>().join(":");
        self.algorithms = self.algorithms.iter().map(spelled).collect();
        true
    }

    /// How the spelling of an algorithm with a script begins: with the script, and then whatever that does not choose.
    pub(super) fn parts_with_script(&self, algorithm: &Algorithm, script: &Script) -> Vec<String> {
        let search = match algorithm.search_kind() {
            SearchKind::Single(method) if script.has_strategy() => Some(method.name()),
            SearchKind::Single(Method::Classic) if script.defines(Function::Search) => Some(Method::Classic.name()),
            SearchKind::Single(_) | SearchKind::Front(Strategy::Script) => None,
            SearchKind::Front(strategy) => Some(strategy.name()),
        };
        let crossover = algorithm.settings.crossover;
        let crossover = (algorithm.uses("crossover") && crossover != self.settings.crossover).then(|| crossover.name());
        [Some(script.name()), search, crossover].into_iter().flatten().map(String::from).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(algorithms: &[&str]) -> Plan {
        let scripts =
            [("Cross.star", "crossover"), ("mutate.py", "mutate"), ("score.star", "score"), ("all.star", "search")]
                .map(|(name, function)| Script::new(name, &format!("def {function}(): pass")));
        let algorithms = algorithms.iter().map(|&spelling| spelling.into()).collect();
        Plan { instances: vec!["us10".into()], algorithms, scripts: scripts.into(), ..Plan::default() }
    }

    #[test]
    fn an_algorithm_with_a_script_is_spelled_back_and_named() {
        for (spelling, name, has_two_objectives) in [
            ("Cross.star:population=50", "Cross, population 50", false),
            ("mutate.py:mcec", "MCEC with mutate", false),
            ("all.star", "all", false),
            ("score.star:mcec", "score, MCEC", true),
            ("Cross.star:nsga2", "NSGA-II with Cross", true),
        ] {
            let plan = plan(&[spelling]);
            assert_eq!(Algorithm::tidied(spelling), spelling);
            assert_eq!(plan.spelling_of(&plan.algorithm(spelling).unwrap()), spelling);
            assert_eq!(
                (plan.name_of(spelling).short().as_str(), plan.has_two_objectives()),
                (name, has_two_objectives)
            );
            assert_eq!(plan.check(), Ok(()));
        }
    }

    #[test]
    fn a_script_that_would_never_be_called_or_is_missing_is_refused() {
        for algorithms in [&["all.star", "nsga2"][..], &["Cross.star:memetic"], &["other.star"], &["method=script"]] {
            assert!(plan(algorithms).check().is_err(), "{algorithms:?}");
        }
    }

    #[test]
    fn a_plan_keeps_the_text_that_it_runs_and_another_text_is_another_study() {
        let plan = plan(&["bcrc", "Cross.star"]);
        let read = Plan::read("plan.json", &plan.write()).unwrap();
        assert_eq!(read.scripts, plan.scripts[..1]);
        assert!(read.has_jobs_of(&plan));
        let mut edited = plan.clone();
        edited.replace_script(&plan.scripts[0], &Script::new("Cross.star", "def crossover(a, b): pass"));
        assert!(!edited.has_jobs_of(&plan));
    }

    #[test]
    fn a_shared_script_joins_the_classic_gas_unless_it_would_replace_what_tells_them_apart() {
        let shared = |script: usize, algorithms: &[&str]| {
            let mut plan = plan(algorithms);
            plan.share_script(plan.scripts[script].clone());
            plan.algorithms.join(",")
        };
        assert_eq!(shared(1, &["bcrc", "mcec", "tabu"]), "mutate.py:bcrc,mutate.py:mcec,tabu");
        assert_eq!(shared(0, &["bcrc", "mcec"]), "bcrc,mcec,Cross.star");
        assert_eq!(shared(0, &["pareto", "nsga2"]), "Cross.star:pareto,Cross.star:nsga2");
        assert_eq!(shared(1, &[]), "mutate.py");
    }
}
