//! Each algorithm of a race with the problem that it solves: the page's, or that with a number of hubs of its own.
//!
//! A race's plan has no specification, since the problem is the page's.

use crate::catalog::{BestKnown, best_known};
use crate::model::{Problem, Specification};
use crate::run::Settings;
use crate::state::{Choice, Explanation, Remedy, explain, start};
use crate::study::{Algorithm, Name, Plan};

/// No spelling gives this number of hubs. On top of it, an algorithm's own number always stands out, even where that
/// happens to be the page's.
const UNSET: Option<usize> = Some(0);

fn on_top_of(plan: &Plan, spec: &Specification) -> Plan {
    Plan { specification: spec.clone(), ..plan.clone() }
}

fn with_hubs_unset(plan: &Plan, spec: &Specification) -> Plan {
    on_top_of(plan, &Specification { hubs: UNSET, ..spec.clone() })
}

fn has_own_hub_count(plan: &Plan, spelling: &str) -> bool {
    let algorithm = with_hubs_unset(plan, &plan.specification).algorithm(spelling);
    algorithm.is_ok_and(|algorithm| algorithm.specification.hubs != UNSET)
}

/// `spec` is the page's.
pub(crate) fn names(plan: &Plan, spec: &Specification) -> Vec<Name> {
    let name = |spelling: &String| match has_own_hub_count(plan, spelling) {
        true => with_hubs_unset(plan, spec).name_of(spelling),
        false => on_top_of(plan, spec).name_of(spelling),
    };
    plan.algorithms.iter().map(name).collect()
}

/// Changes one algorithm. All that the change leaves alone stays in its spelling.
pub(crate) fn edit(plan: &mut Plan, place: usize, change: impl FnOnce(&mut Algorithm)) {
    let unset = with_hubs_unset(plan, &plan.specification);
    let Some(mut algorithm) = plan.algorithms.get(place).and_then(|spelling| unset.algorithm(spelling).ok()) else {
        return;
    };
    change(&mut algorithm);
    // A race has one objective, even where a script has a fitness strategy too.
    algorithm.settings.strategy = plan.settings.strategy;
    algorithm.settings.script.iter().for_each(|script| plan.add_script(script.clone()));
    plan.change_fairly(|plan| plan.algorithms[place] = unset.spelling_of(&algorithm));
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entrant {
    pub settings: Settings,
    pub problem: Problem,
    pub known: Option<BestKnown>,
}

/// One for each of the plan's algorithms.
pub(crate) fn entrants(plan: &Plan, choice: &Choice) -> Option<Vec<Entrant>> {
    let plan = on_top_of(plan, choice.problem.specification());
    let entrant = |spelling: &String| {
        let Algorithm { settings, specification, .. } = plan.algorithm(spelling).ok()?;
        let problem = match specification == plan.specification {
            true => choice.problem.clone(),
            false => choice.with_specification(specification).ok()?.problem,
        };
        Some(Entrant { settings, known: best_known(&problem), problem })
    };
    plan.algorithms.iter().map(entrant).collect()
}

/// Any of them, where all solve the same problem.
pub(crate) fn with_common_problem(entrants: &[Entrant]) -> Option<&Entrant> {
    entrants.first().filter(|first| entrants.iter().all(|other| other.problem == first.problem))
}

/// What the race was given, and does not use.
pub(crate) fn notes(plan: &Plan, spec: &Specification, entrants: &[Entrant]) -> Vec<String> {
    let mut notes = on_top_of(plan, spec).notes_on_ignored_settings();
    let on_starts: Vec<_> = entrants.iter().map(|entrant| start::note(&entrant.settings, &entrant.problem)).collect();
    if on_starts.iter().all(|note| *note == on_starts[0]) {
        notes.extend(on_starts.into_iter().next().flatten());
    } else {
        let named = |(note, name): (Option<String>, Name)| Some(format!("{}: {}", name.short(), note?));
        notes.extend(on_starts.into_iter().zip(names(plan, spec)).filter_map(named));
    }
    notes
}

/// The first algorithm that cannot take its problem, by its place.
pub(crate) fn obstacle(plan: &Plan, entrants: &[Entrant]) -> Option<(usize, Explanation)> {
    entrants.iter().zip(&plan.algorithms).enumerate().find_map(|(place, (entrant, spelling))| {
        let mut explanation = explain(&entrant.problem, entrant.settings.method.supports(&entrant.problem).err()?);
        if has_own_hub_count(plan, spelling) {
            let name = names(plan, entrant.problem.specification())[place].short();
            explanation.reason += &format!(" The algorithm “{name}” sets this number of hubs for itself.");
        }
        Some((place, explanation))
    })
}

/// Applies the remedy for one algorithm's obstacle. A number of hubs changes where it was given, and all else in the
/// page's `spec`.
pub(crate) fn apply(remedy: Remedy, place: usize, plan: &mut Plan, spec: &mut Specification) {
    if !plan.algorithms.get(place).is_some_and(|spelling| has_own_hub_count(plan, spelling)) {
        return remedy.apply(spec);
    }
    edit(plan, place, |algorithm| {
        let mut own = Specification { hubs: algorithm.specification.hubs, ..spec.clone() };
        remedy.apply(&mut own);
        algorithm.specification.hubs = own.hubs;
        *spec = Specification { hubs: spec.hubs, ..own };
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::Named;
    use crate::model::Network;
    use crate::run::Method;
    use crate::state::Source;

    fn plan(algorithms: &str) -> Plan {
        Plan { algorithms: algorithms.split(',').map(String::from).collect(), ..Plan::default() }
    }

    fn with_hubs(hubs: usize) -> Choice {
        let name = "cab25-a0.4-f100";
        let spec = Specification { hubs: Some(hubs), ..Specification::default() };
        Choice::new(Source::Catalogue(Named::parse(name).unwrap()), crate::named(name).unwrap().into(), spec).unwrap()
    }

    #[test]
    fn each_algorithm_has_the_number_of_hubs_that_it_names_and_the_optimum_of_that() {
        let (plan, choice) = (plan("memetic:hubs=2,bcrc,exact:hubs=3,mcec:hubs="), with_hubs(3));
        let all = entrants(&plan, &choice).unwrap();
        assert!(all.iter().map(|entrant| entrant.problem.hub_count()).eq([Some(2), Some(3), Some(3), None]));
        assert!(all.iter().all(|entrant| entrant.settings.hubs.is_none()));
        // Only the problem with any number of hubs has a published optimum.
        let known = all.iter().map(|entrant| entrant.known.as_ref().map(|known| format!("{:.2}", known.value)));
        assert_eq!(known.map(Option::unwrap_or_default).collect::<Vec<_>>(), ["", "", "", "1187.52"]);
        assert!(with_common_problem(&all).is_none() && with_common_problem(&all[1..3]).is_some());
        let names: Vec<String> = names(&plan, choice.problem.specification()).iter().map(Name::short).collect();
        assert_eq!(names, ["Memetic GA, 2 hubs", "BCRC", "Exact search, 3 hubs", "MCEC, any number of hubs"]);
    }

    #[test]
    fn a_change_in_the_form_keeps_an_algorithms_own_number_of_hubs() {
        let mut plan = plan("memetic:hubs=2,memetic:hubs=,memetic");
        (0..3).for_each(|place| edit(&mut plan, place, |algorithm| algorithm.settings.method = Method::Exact));
        assert_eq!(plan.algorithms, ["exact:hubs=2", "exact:hubs=", "exact"]);
    }

    #[test]
    fn a_remedy_changes_the_number_of_hubs_where_that_was_given() {
        let remedied = |algorithms: &str, hubs: usize| {
            let (mut plan, choice) = (plan(algorithms), with_hubs(hubs));
            let mut spec = choice.problem.specification().clone();
            let (place, explanation) = obstacle(&plan, &entrants(&plan, &choice).unwrap())?;
            apply(*explanation.remedies.last().unwrap(), place, &mut plan, &mut spec);
            Some((plan.algorithms.join(","), spec.hubs.unwrap()))
        };
        assert_eq!(remedied("bcrc,resc:hubs=30", 3), Some(("bcrc,resc:hubs=25".into(), 3)));
        assert_eq!(remedied("bcrc,resc:hubs=2", 30), Some(("bcrc,resc:hubs=2".into(), 25)));
        assert_eq!(remedied("bcrc:hubs=4,resc:hubs=2", 30), None);
    }

    #[test]
    fn settings_and_starts_that_are_not_used_are_noted() {
        let (mut plan, choice) = (plan("bcrc:hubs=1,resc:keep-lone-hubs"), with_hubs(3));
        plan.settings.start = Some(Network::built(vec![0; 25]));
        let notes = notes(&plan, choice.problem.specification(), &entrants(&plan, &choice).unwrap());
        assert_eq!(notes.len(), 2);
        assert!(notes[0].contains("keep-lone-hubs") && notes[1].starts_with("RESC") && notes[1].contains("has 1 hub"));
    }
}
