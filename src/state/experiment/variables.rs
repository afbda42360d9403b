//! The settings that the form offers to vary, with values to start from.

use crate::study::{Plan, Varied};

const VARIABLES: [(&str, &str); 13] = [
    ("mutation-rate", "0, 0.1, 0.2, 0.4, 0.6, 0.8, 1"),
    ("crossover-rate", "0, 0.2, 0.4, 0.6, 0.8, 1"),
    ("population", "20, 50, 100, 300, 1000"),
    ("selection", "tournament, roulette, rank, sus"),
    ("tournament", "1, 2, 3, 5, 10"),
    ("replacement", "generational, steady-state"),
    ("elitism", "0, 0.01, 0.05, 0.2, 0.5"),
    ("crossover", "bcrc, resc, dcec, mcec, uniform"),
    ("weight", "0, 0.25, 0.5, 0.75, 1"),
    ("first-acceptance", "0.01, 0.1, 0.3, 0.5, 0.7, 0.9"),
    ("cooling", "0.0001, 0.001, 0.01, 0.1, 1"),
    ("tenure", "0, 2, 5, 10, 20, 50"),
    ("neighbours", "5, 10, 30, 100, 300"),
];

/// For the varied setting at this place: those that some algorithm uses and that are not varied elsewhere, and the
/// one that is there now.
pub(crate) fn on_offer(plan: &Plan, place: usize) -> Vec<Varied> {
    let algorithms: Vec<_> = plan.valid_algorithms().collect();
    let is_free = |key: &str| plan.vary.iter().enumerate().all(|(other, varied)| other == place || varied.key != key);
    let suits = |(key, _): &(&str, &str)| is_free(key) && algorithms.iter().any(|algorithm| algorithm.uses(key));
    let mut offered: Vec<Varied> =
        VARIABLES.into_iter().filter(suits).map(|(key, values)| Varied::new(key, values)).collect();
    let present = plan.vary.get(place).filter(|present| offered.iter().all(|own| own.key != present.key));
    offered.extend(present.cloned());
    offered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_settings_in_use_are_offered_and_their_values_are_valid() {
        let plan = |algorithms: &[&str]| Plan {
            algorithms: algorithms.iter().map(ToString::to_string).collect(),
            ..Plan::default()
        };
        let keys: Vec<String> = on_offer(&plan(&["tabu", "exact"]), 0).into_iter().map(|varied| varied.key).collect();
        assert_eq!(keys, ["tenure", "neighbours"]);
        for (key, values) in VARIABLES {
            let mut plan = plan(&["mcec"]);
            plan.set_vary(vec![Varied::new(key, values)]);
            assert_eq!(plan.check_draft(), Ok(()));
            assert!(
                on_offer(&plan, 0).iter().any(|own| own.key == key)
                    && on_offer(&plan, 1).iter().all(|own| own.key != key)
            );
        }
    }
}
