//! How each selection scheme picks eight parents from eight networks.

use crate::ga::{Ga, Selection};
use crate::interrupt::NEVER;
use crate::model::Problem;
use crate::plot::selection::{Pick, Picks};
use crate::random::Random;
use crate::run::Settings;
use crate::text::{listed, percent, times};

pub(crate) const NETWORKS: usize = 8;

/// The networks are always the same random ones, so that the schemes can be compared. `spin` seeds the picks.
pub(crate) fn picks(problem: &Problem, selection: Selection, spin: u64) -> Option<Picks> {
    let settings = Settings { population: NETWORKS, ..Settings::classic() };
    let ga = Ga::new(problem, settings.parameters(), settings.seed, NEVER).ok()?;
    let population = ga.population();
    let costs = population.members().iter().map(|member| member.value).collect();
    let mut random = Random::new(spin);
    let Some(wheel) = population.wheel(selection, false) else {
        let hold = |_| {
            let entrants: Vec<usize> = population.entrants(settings.tournament, &mut random).collect();
            (population.fittest_of(entrants.iter().copied()), Pick::Tournament(entrants))
        };
        // A network wins where no entrant is fitter, and not all are less fit.
        let all_among = |networks: usize| libm::pow(networks as f64 / NETWORKS as f64, settings.tournament as f64);
        let probabilities = (0..NETWORKS).map(|place| all_among(NETWORKS - place) - all_among(NETWORKS - place - 1));
        return Some(Picks { costs, probabilities: probabilities.collect(), made: (0..NETWORKS).map(hold).collect() });
    };
    let mut pointers = selection.pointers(NETWORKS, &mut random);
    if selection == Selection::Sus {
        crate::order::sort_by_number(&mut pointers, |&pointer| pointer);
    }
    let made = pointers.into_iter().map(|pointer| (wheel.member_at(pointer), Pick::Pointer(pointer))).collect();
    Some(Picks { costs, probabilities: wheel.probabilities(), made })
}

/// What the latest of the picks did, and after the last one how they add up.
pub(crate) fn in_words(selection: Selection, picks: &Picks) -> String {
    let Some((picked, pick)) = picks.made.last() else { return selection.summary().into() };
    let winner = picked + 1;
    let slice = percent(picks.probabilities[*picked], 0);
    let latest = match pick {
        Pick::Tournament(entrants) => {
            let entrants = listed(entrants.iter().map(|entrant| entrant + 1), "and");
            format!("Networks {entrants} are drawn. The cheapest of them, network {winner}, becomes a parent.")
        }
        Pick::Pointer(_) if selection == Selection::Sus => {
            format!("The next of the evenly spaced pointers lies on network {winner}, which has {slice} of the wheel.")
        }
        Pick::Pointer(_) => format!("The wheel is spun, and stops on network {winner}, which has {slice} of it."),
    };
    if picks.made.len() < NETWORKS {
        return latest;
    }
    let expected = picks.probabilities[0] * NETWORKS as f64;
    format!("{latest} The best network was picked {}, against {expected:.1} on average.", times(picks.times_picked(0)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::learn::CITIES;

    #[test]
    fn the_probabilities_that_the_lesson_draws_are_those_of_its_picks() {
        let problem = Problem::new(crate::named(CITIES).unwrap());
        for selection in Selection::ALL {
            let all: Vec<Picks> = (0..500).map(|spin| picks(&problem, selection, spin).unwrap()).collect();
            assert!(all[0].costs.is_sorted_by(|one, next| one < next));
            for (network, probability) in all[0].probabilities.iter().enumerate() {
                let share = all.iter().map(|picks| picks.times_picked(network)).sum::<usize>() as f64 / 4000.0;
                assert!((share - probability).abs() < 0.025, "{selection:?}: {share} for {probability}");
            }
        }
    }
}
