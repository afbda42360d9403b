//! Scripts in whole runs.

mod mistakes;

use proptest::prelude::*;

use super::examples::{EXAMPLES, Example};
use super::{Fault, Function, Script, limits, monitor};
use crate::error::Error;
use crate::ga::fitness::{Edge, Fitness, ParetoRanking, SumOfRanks};
use crate::model::fixtures::{close, every_network, plain_value, random_problem, seeded};
use crate::model::{Network, Problem};
use crate::pareto::Objectives;
use crate::random::Random;
use crate::run::trial::{self, Depth, Trial};
use crate::run::{FrontRun, NEVER, Run, Settings, Stop, Strategy};

fn cab() -> Problem {
    Problem::new(crate::named("cab10-a0.4-f100").unwrap())
}

fn postal() -> Problem {
    Problem::new(crate::named("postal12-s1").unwrap())
}

fn example(name: &str) -> Script {
    Example::named(name).unwrap().script()
}

fn settings(script: Script) -> Settings {
    Settings { population: 20, evaluations: Some(400), ..Settings::classic() }.with_script(script)
}

fn written(text: &str) -> Settings {
    settings(Script::new("mine.star", text))
}

fn fault_of(text: &str) -> Fault {
    let settings = written(text);
    let error = match settings.strategy {
        Strategy::Script => postal().front(&settings).err(),
        _ => cab().solve(&settings).err(),
    };
    match error {
        Some(Error::Script(fault)) => *fault,
        other => panic!("{text}: {other:?}"),
    }
}

/// What a search with this body prints.
fn printed(problem: &Problem, body: &str) -> String {
    let text = format!("def search():\n    {}\n    cost(random_network())", body.replace('\n', "\n    "));
    let (solved, output) = monitor::with_output(|| problem.solve(&written(&text)));
    solved.unwrap();
    output.trim_end().into()
}

fn tried(problem: &Problem, script: &Script, depth: Depth) -> Trial {
    trial::try_out(problem, script, script.functions()[0], 1, depth, NEVER).unwrap()
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn every_example_keeps_the_rules_and_the_budget_of_any_problem(seed: u64) {
        let problem = random_problem(6, &mut Random::new(seed));
        if problem.solve(&Settings::default()).is_err() {
            return Ok(());
        }
        let feasible = every_network(6).into_iter().filter(|network| problem.is_feasible(network));
        let optimum = feasible.map(|network| plain_value(&problem, &network)).fold(f64::INFINITY, f64::min);
        for script in EXAMPLES.iter().map(Example::script).filter(|script| !script.has_strategy()) {
            let mut run = match Run::new(&problem, &Settings { seed, ..settings(script) }) {
                Err(Error::Infeasible(_)) => continue,
                run => run.unwrap(),
            };
            while run.step() {
                assert!(run.population().iter().all(|network| problem.is_feasible(network)));
            }
            let solved = run.result();
            assert_eq!(run.fault(), None);
            assert!(problem.is_feasible(&solved.network) && solved.evaluations <= Some(400));
            assert!(close(solved.value, plain_value(&problem, &solved.network)));
            assert!(solved.value > optimum || close(solved.value, optimum));
        }
    }

    #[test]
    fn any_network_that_a_script_returns_is_repaired_to_keep_the_rules(seed: u64) {
        let problem = random_problem(7, &mut Random::new(seed));
        let wild = "def any_genes():\n    hubs = sample(nodes, randint(1, len(nodes)))\n    \
                    return [i if i in hubs else choice(hubs) for i in nodes]\n\
                    crossover = lambda a, b: any_genes()\nmutate = lambda a: any_genes()";
        if let Ok(mut run) = Run::new(&problem, &Settings { seed, ..written(wild) }) {
            while run.step() {
                assert!(run.population().iter().all(|network| problem.is_feasible(network)));
            }
            assert_eq!(run.fault(), None);
        }
    }
}

#[test]
fn every_example_passes_the_workshops_check_and_has_a_picture() {
    for script in EXAMPLES.iter().map(Example::script) {
        let [picture, check] = [Depth::Picture, Depth::Check].map(|depth| tried(&postal(), &script, depth));
        assert_eq!((&picture.fault, &check.fault), (&None, &None));
        assert!(picture.example.is_some() && check.passed > 0, "{}", script.name());
    }
}

#[test]
fn on_a_small_instance_the_check_does_not_depend_on_the_time_that_it_takes() {
    // The sorting is slow, but counts as one step.
    let slow = Script::new("a", "def crossover(a, b):\n    sorted(range(50000))\n    return a");
    assert_eq!(tried(&cab(), &slow, Depth::Check).passed, 200);
}

#[test]
fn scripted_twins_of_built_in_operators_repeat_their_runs() {
    let built_in = |strategy| Settings { strategy, script: None, ..settings(example("shift")) };
    let points = |settings: &Settings| postal().front(settings).unwrap().points;
    assert_eq!(points(&settings(example("pareto-ranking"))), points(&built_in(Strategy::Pareto)));
    assert_eq!(points(&settings(example("tournament"))), points(&built_in(Strategy::Pareto)));
    assert_eq!(points(&settings(example("weighted-sum"))), points(&built_in(Strategy::WeightedSum)));
    assert_ne!(points(&settings(example("chebyshev"))), points(&built_in(Strategy::WeightedSum)));
    let random = Settings { method: crate::Method::Random, ..built_in(Strategy::Pareto) };
    assert_eq!(
        cab().solve(&settings(example("random-search"))).unwrap().network,
        cab().solve(&random).unwrap().network
    );
}

#[test]
fn the_ranking_examples_give_the_built_in_scores() {
    let twins: [(&str, &mut dyn Fitness); 2] =
        [("pareto-ranking", &mut ParetoRanking), ("sum-of-ranks", &mut SumOfRanks { normalised: true })];
    for (name, twin) in twins {
        let Some(trial::Example::Strategy { members, .. }) = tried(&postal(), &example(name), Depth::Picture).example
        else {
            panic!("{name} has no picture")
        };
        let (points, scores): (Vec<Objectives>, Vec<f64>) = members.into_iter().unzip();
        assert!(
            twin.score(&points).into_iter().zip(scores).all(|(built_in, scripted)| close(built_in, scripted)),
            "{name}"
        );
    }
}

#[test]
fn the_contours_of_a_score_lie_at_its_levels_and_drawing_them_changes_no_run() {
    let picture = tried(&postal(), &example("chebyshev"), Depth::Picture).example;
    let Some(trial::Example::Strategy { best, field, .. }) = picture else { panic!("{picture:?}") };
    assert!(field.len() > 3);
    for band in field {
        let Edge::Contours(rings) = band.edge else { panic!("a script's field has contours") };
        let scaled = rings.concat().into_iter().map(|at| (at.cost / best.cost, at.second / best.second));
        let inside: Vec<f64> = scaled.filter(|&(x, y)| x.min(y) > 0.31).map(|(x, y)| x.max(y)).collect();
        assert!(inside.len() > 20 && inside.iter().all(|score| (score / band.level - 1.0).abs() < 0.03), "{inside:?}");
    }
    let noisy = written("def score(x, y):\n    return x + y + random()");
    let mut watched = FrontRun::new(&postal(), &noisy).unwrap();
    while watched.step() {
        watched.snapshot();
    }
    assert_eq!(watched.points(), postal().front(&noisy).unwrap().points);
}

#[test]
fn a_script_sees_the_instance_and_prices_as_the_model_does() {
    let problem = postal().hubs(5);
    let instance = problem.instance();
    let numbers = printed(
        &problem,
        "print(distance(1, 2), flow(2, 1), hub_cost(3), capacity(4), collection, transfer, distribution)",
    );
    let factors = instance.factors();
    let expected = [instance.distance()[1][2], instance.flow()[2][1], instance.fixed_cost(3), instance.capacity(4)];
    let expected = expected.into_iter().chain([factors.collection, factors.transfer, factors.distribution]);
    assert!(
        numbers
            .split(' ')
            .zip(expected)
            .filter(|(text, value)| (text.parse::<f64>().unwrap() / value - 1.0).abs() < 1e-5)
            .count()
            == 7
    );
    assert_eq!(
        printed(&problem, "print(len(nodes), p, budget, nearest(3, [0, 3]), random_network().cost)"),
        "12 5 400 3 None"
    );
    assert_eq!(
        printed(&cab(), "print(p, sum([1, 2]), sum([0.5], 1), round(2.5), round(0.126, 2), f'{budget}')"),
        "None 3 1.5 2 0.13 400"
    );

    // The hub 9 has no spokes, and stays open.
    let network = Network::new(vec![0, 0, 0, 0, 0, 0, 0, 0, 0, 9]).unwrap();
    let price = printed(&cab(), "print(int(1000 * cost([0] * 9 + [9])))");
    assert_eq!(price, ((1000.0 * plain_value(&cab(), &network)) as i64).to_string());
}

#[test]
fn random_draws_cover_their_ranges() {
    let draws = "print(sorted(set([randint(-1, 2) for _ in range(200)])), sorted(shuffled(range(4))), len(set(sample(nodes, 10))))";
    assert_eq!(printed(&cab(), draws), "[-1, 0, 1, 2] [0, 1, 2, 3] 10");
}

#[test]
fn a_search_is_ended_at_its_budget_or_its_target_or_ends_by_itself() {
    let endless = "def search():\n    for i in range(1000000000):\n        cost(random_network())";
    let ending =
        |settings: Settings| cab().solve(&settings).map(|solved| (solved.evaluations, solved.stopped_by)).unwrap();
    assert_eq!(ending(written(endless)), (Some(400), Some(Stop::Evaluations)));
    assert_eq!(ending(Settings { target: Some(1e9), ..written(endless) }), (Some(1), Some(Stop::Target)));
    assert_eq!(ending(Settings { time_limit: Some(0.0), ..written(endless) }), (Some(1), Some(Stop::TimeLimit)));
    assert_eq!(ending(written(&endless.replace("1000000000", "7"))), (Some(7), Some(Stop::ScriptEnded)));
}

#[test]
fn a_watched_search_ends_where_an_unwatched_one_does() {
    let settings = Settings { evaluations: Some(21_000), ..settings(example("simulated-annealing")) };
    let mut watched = Run::start_watched(&cab(), &settings, NEVER).unwrap();
    assert_eq!(watched.progress().evaluations_made(), Some(1));
    let watched = watched.finish(NEVER, |_| {}).unwrap();
    let unwatched = cab().solve(&settings).unwrap();
    assert_eq!((watched.network, watched.evaluations), (unwatched.network, Some(21_000)));
    assert!((watched.value - crate::catalog::best_known(&cab()).unwrap().value).abs() < 0.01);
}

#[test]
fn an_operator_pays_for_the_networks_that_it_prices_and_keeps_what_it_found() {
    let text = "def mutate(a):\n    tries = [random_network().genes for _ in range(50)]\n    \
        print('call')\n    return min(tries, key=cost)";
    for replacement in [crate::Replacement::Generational, crate::Replacement::SteadyState] {
        let settings = Settings { mutation_rate: 1.0, replacement, ..written(text) };
        let (solved, output) = monitor::with_output(|| cab().solve(&settings).unwrap());
        // After the first 20, each child takes 51 evaluations, so the eighth call is cut short.
        assert_eq!(
            (output.lines().count(), solved.evaluations, solved.stopped_by),
            (8, Some(399), Some(Stop::Evaluations))
        );
        assert!(solved.value < cab().solve(&Settings { generations: Some(0), ..settings }).unwrap().value);
    }
}

#[test]
fn a_file_is_read_however_an_editor_has_saved_it() {
    let text = "# Größe\r\ndef mutate(a):\r\n    return a\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16, latin] {
        let script = Script::from_file("a,b.star", &bytes).unwrap();
        assert_eq!(
            (script.name(), script.text(), script.functions()),
            ("a-b.star", &*text.replace('\r', ""), &[Function::Mutate][..])
        );
    }
    assert!(Script::from_file("a.star", b"PK\0\0").is_err());
}
