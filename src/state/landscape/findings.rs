//! What a landscape's two measures say, in sentences.

use crate::landscape::Landscape;
use crate::text::{grouped, listed};

pub(crate) fn of_distances(landscape: &Landscape) -> String {
    let groups =
        [(landscape.correlation_of_starts(), "starting networks"), (landscape.correlation_of_optima(), "local optima")];
    let known = groups.into_iter().filter_map(|(r, group)| Some(format!("{} among the {group}", grouped(r?, 2))));
    match listed(known, "and") {
        figures if figures.is_empty() => "There are too few different networks to measure a correlation.".into(),
        figures => format!(
            "The correlation between cost and distance is {figures}. The closer it is to 1, the better cost guides a \
             search towards the best network."
        ),
    }
}

pub(crate) fn of_walks(landscape: &Landscape) -> String {
    let reading = "Each line follows a random walk with one kind of move, and is labelled with its correlation length. \
                   The longer that is, the smoother the landscape.";
    let without = landscape.walks.iter().filter(|walk| walk.correlation_length().is_none());
    match listed(without.map(|walk| walk.kind.title()), "or") {
        moves if moves.is_empty() => reading.into(),
        moves => format!("{reading} No correlation length could be measured for {moves}."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::landscape::{Moves, Survey};
    use crate::model::{Problem, Specification};
    use crate::run::NEVER;

    fn surveyed(hubs: Option<usize>) -> Landscape {
        let specification = Specification { hubs, ..Specification::default() };
        let problem = Problem::specified(crate::named("cab10-a0.4-f100").unwrap(), specification).unwrap();
        let mut survey = Survey::new(&problem, Moves::Mutations, 1, NEVER).unwrap();
        while !survey.landscape().is_finished() {
            survey.step();
        }
        survey.landscape().clone()
    }

    #[test]
    fn only_measures_that_exist_are_reported() {
        let mut landscape = surveyed(None);
        let starts = grouped(landscape.correlation_of_starts().unwrap(), 2);
        assert!(of_distances(&landscape).contains(&format!("is {starts} among the starting networks")));
        landscape.starts.clear();
        landscape.optima.clear();
        assert!(of_distances(&landscape).contains("too few"));
        // With one hub, no spoke has another hub to go to.
        assert!(of_walks(&surveyed(Some(1))).contains("measured for Shift"));
    }
}
