//! What the Workshop says about a trial.

use crate::model::amount_in;
use crate::model::{Solution, clearly_less};
use crate::run::trial::{Child, Example};
use crate::script::Function;
use crate::text::{count, counted, percent, trimmed};

/// What a kind of script is for.
pub(crate) fn purpose(kind: Function) -> &'static str {
    match kind {
        Function::Crossover => "It makes a child from two parents.",
        Function::Mutate => "It makes a small change to a child.",
        Function::Select => "It picks a parent from the population.",
        Function::Score | Function::Fitness => "It says how fit a network is, given its two objectives.",
        Function::Search => "It is a whole algorithm, in place of the GA.",
    }
}

/// The heading of the picture, and the label of the button that draws another example.
pub(crate) fn heading_and_button(function: Function) -> [&'static str; 2] {
    match function {
        Function::Crossover => ["One crossover, as you type", "Other parents"],
        Function::Mutate => ["One mutation, as you type", "Another network"],
        Function::Select => ["Who gets selected, as you type", "Another population"],
        Function::Score => ["The field of your score, as you type", "Another population"],
        Function::Fitness => ["Each network's fitness, as you type", "Another population"],
        Function::Search => ["One run, as you type", "Another seed"],
    }
}

/// What a check has shown.
pub(crate) fn validity(function: Function, passed: usize) -> String {
    let examples = match function {
        Function::Crossover => format!("{} of parents", counted(passed, "pair")),
        Function::Mutate => counted(passed, "network"),
        Function::Select => counted(passed, "draw"),
        Function::Score | Function::Fitness => counted(passed, "population"),
        Function::Search => counted(passed, "evaluation"),
    };
    format!("Valid on {examples}")
}

fn of_child(parents: &[Solution], Child { repaired, returned }: &Child) -> String {
    let Some(child) = repaired else {
        return "No repair could bring this network within the problem's limits, so the GA would keep its parent."
            .into();
    };
    let is_better_than = |parent: &&Solution| clearly_less(child.value, parent.value);
    let result = match (parents.len(), parents.iter().filter(is_better_than).count()) {
        (1, _) if child.network == parents[0].network => "The mutation changed no gene.",
        (_, _) if parents.iter().any(|parent| parent.network == child.network) => "The child is a copy of a parent.",
        (1, 1) => "The mutation made this network better.",
        (1, _) => "The mutation did not make this network better.",
        (_, 0) => "The child is no better than either parent.",
        (_, 1) => "The child is better than one of its parents.",
        (_, _) => "The child is better than both parents.",
    };
    match returned.differences(&child.network).len() {
        0 => result.into(),
        changed => format!("{result} Hublab's repair changed {} that the script returned.", counted(changed, "gene")),
    }
}

/// What the picture shows. `unit` is that of the objective.
pub(crate) fn caption(example: &Example, unit: &str) -> String {
    match example {
        Example::Breeding { parents, child } => {
            child.as_ref().map(|child| of_child(parents, child)).unwrap_or_default()
        }
        Example::Selection { picks, .. } => {
            let draws: usize = picks.iter().sum();
            let share = picks[0] as f64 / draws.max(1) as f64;
            let unpicked = match picks.iter().filter(|&&picks| picks == 0).count() {
                0 => "Every network was picked at least once.".into(),
                unpicked => format!("It never picked {} of the {} networks.", count(unpicked), picks.len()),
            };
            let pressure = trimmed((10.0 * share * picks.len() as f64).round() / 10.0);
            format!(
                "In {}, it picked the fittest network {} of the time, which is {pressure} times the average. \
                 {unpicked}",
                counted(draws, "draw"),
                percent(share, 0)
            )
        }
        Example::Strategy { field, .. } if field.is_empty() => {
            "Each dot is a network of the first population, with its fitness. Larger dots are fitter.".into()
        }
        Example::Strategy { .. } => {
            "Each line joins points with the same score, and darker areas are fitter. The dots are a first population."
                .into()
        }
        Example::Search { history, best, has_returned } => {
            let made = counted(history.last().and_then(|last| last.evaluations).unwrap_or(0), "evaluation");
            let ending = if *has_returned { "The search ended by itself after" } else { "This short run had" };
            format!("{ending} {made}. Its best network has a value of {}.", amount_in(best.value, unit))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Network;

    #[test]
    fn a_caption_says_how_the_child_compares_and_what_the_repair_did() {
        let solution = |genes: [usize; 3], value| Solution { network: Network::built(genes.into()), value };
        let parents = vec![solution([0, 0, 0], 5.0), solution([1, 1, 1], 7.0)];
        let said = |child: Solution, returned: [usize; 3]| {
            let child = Some(Child { repaired: Some(child), returned: Network::built(returned.into()) });
            caption(&Example::Breeding { parents: parents.clone(), child }, "")
        };
        assert_eq!(said(solution([0, 1, 1], 4.0), [0, 1, 1]), "The child is better than both parents.");
        assert_eq!(said(solution([0, 1, 1], 7.0), [0, 1, 1]), "The child is no better than either parent.");
        assert_eq!(
            said(solution([0, 0, 0], 5.0), [0, 0, 2]),
            "The child is a copy of a parent. Hublab's repair changed 1 gene that the script returned."
        );
    }
}
