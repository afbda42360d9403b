//! The baselines against enumeration, against their own definitions, and against their budgets.

use proptest::prelude::*;

use super::annealing::probability_of_accepting;
use super::*;
use crate::ga::MoveKind;
use crate::interrupt::NEVER;
use crate::model::fixtures::{close, random_problem, seeded};
use crate::model::{Problem, clearly_less};
use crate::random::Random;
use crate::run::{Method, Run, Settings, Stop};

fn cities() -> Problem {
    Problem::new(crate::named("cab15-a0.4-f100").unwrap())
}

fn walk(budget: usize) -> Walk {
    Walk::new(&cities(), None, 1, budget, NEVER).unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn on_every_model_each_keeps_the_rules_and_spends_just_its_budget(seed: u64, size in 1..9usize, budget in 1..300usize) {
        let problem = random_problem(size, &mut Random::new(seed));
        let Ok(optimum) = problem.solve(&Settings { method: Method::Exact, ..Settings::default() }) else { return Ok(()) };
        for method in Method::BASELINES {
            let settings = Settings { method, seed, evaluations: Some(budget), ..Settings::default() };
            let Ok(mut run) = Run::new(&problem, &settings) else { continue };
            let mut least = f64::INFINITY;
            loop {
                let current = run.snapshot().current.unwrap().solution;
                prop_assert!(problem.is_feasible(&current.network));
                prop_assert!(close(current.value, problem.evaluate(&current.network).value));
                least = least.min(current.value);
                if !run.step() {
                    break;
                }
            }
            let solved = run.result();
            prop_assert!(close(solved.value, least) && !clearly_less(solved.value, optimum.value));
            prop_assert_eq!((solved.evaluations, solved.stopped_by), (Some(budget), Some(Stop::Evaluations)));
            prop_assert_eq!(problem.solve(&settings).unwrap().network, solved.network);
        }
    }
}

#[test]
fn random_search_draws_the_first_population_of_the_ga() {
    let ga = Run::new(&cities(), &Settings { population: 40, ..Settings::classic() }).unwrap();
    let random = Settings { method: Method::Random, evaluations: Some(40), ..Settings::default() };
    assert_eq!(cities().solve(&random).unwrap().value, ga.result().value);
}

#[test]
fn descent_goes_only_downhill_and_restarts_only_where_no_move_improves() {
    let mut walk = walk(usize::MAX);
    let mut descent = Descent::default();
    let mut restarts = 0;
    while restarts < 5 {
        let before = walk.current().clone();
        descent.iterate(&mut walk, NEVER);
        if descent.state() == (State::Descent { restarts }) {
            assert!(!before.is_better_than(walk.current()));
            continue;
        }
        restarts += 1;
        let mut stuck = Walk::new(&cities(), Some(&before.network), 1, usize::MAX, NEVER).unwrap();
        for step in MoveKind::ALL.map(|kind| stuck.all_moves(kind)).concat() {
            assert!(!stuck.neighbour(step).is_better_than(&before), "{step:?}");
        }
    }
}

#[test]
fn annealing_cools_geometrically_and_accepts_by_the_rule_of_metropolis() {
    assert!(close(probability_of_accepting(2.0, 4.0), 0.606_530_659_712_633));
    let mut walk = walk(4000);
    let mut annealing = Annealing::new(0.8, 0.001);
    let mut states = Vec::new();
    while walk.evaluations_left() > 0 {
        annealing.iterate(&mut walk, NEVER);
        let State::Annealing { temperature, uphill_accepted, .. } = annealing.state() else { unreachable!() };
        states.push((temperature, uphill_accepted));
    }
    let [early, middle, late] = [998, 1998, 2998].map(|place| states[place].0.unwrap());
    assert!(close(middle / early, 0.001f64.powf(0.25)) && close(late / middle, middle / early));
    let accepted_early = states[998].1;
    let accepted_late = states[3998].1 - states[2998].1;
    assert!(states[0].0.is_none() && accepted_early > 100 && accepted_early > 10 * accepted_late);
}

#[test]
fn tabu_search_climbs_and_returns_to_a_recent_network_only_without_a_tabu_list() {
    let returns = |tenure: usize| {
        let mut walk = walk(usize::MAX);
        let mut tabu = Tabu::new(tenure, 200);
        let mut path = Vec::new();
        for _ in 0..100 {
            tabu.iterate(&mut walk, NEVER);
            path.push(walk.current().network.clone());
        }
        assert!(matches!(tabu.state(), State::Tabu { uphill_moves: 10.., .. }));
        path.windows(3).filter(|three| three[0] == three[2]).count()
    };
    assert!(returns(0) > 20);
    assert_eq!(returns(5), 0);
}

#[test]
fn a_distant_time_limit_changes_nothing_and_a_near_one_drives_the_cooling() {
    let mut walk = walk(1000);
    walk.time_used = 0.005;
    assert_eq!(walk.share_used(), 0.001);
    walk.time_used = 1.0;
    assert_eq!(walk.share_used(), 1.0);
}
