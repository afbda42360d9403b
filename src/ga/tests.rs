//! What must hold for every operator, and small instances for the worked examples.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::interrupt::NEVER;
use crate::model::fixtures::{close, every_network, every_set, plain_figures, plain_value, random_problem, seeded};
use crate::model::{
    Allocation, Breach, Changes, Criterion, Factors, Matrix, Objective, Parts, Problem, Specification, clearly_less,
};
use crate::run::{FrontRun, Settings, Strategy};

/// A network as the thesis writes it: each cluster with its hub first, numbered from 1.
pub(super) fn clusters(clusters: &[&[usize]]) -> Network {
    let mut hub_of = vec![0; clusters.concat().len()];
    for cluster in clusters {
        cluster.iter().for_each(|node| hub_of[node - 1] = cluster[0] - 1);
    }
    Network::new(hub_of).unwrap()
}

fn rules(distance: Matrix) -> Rules {
    let flow = Matrix::from_fn(distance.size(), |_, _| 1.0);
    Rules::new(
        &Problem::of(
            Parts { factors: Factors::POSTAL, ..Parts::new("example", flow, distance) }.check().unwrap(),
            None,
        ),
        true,
        false,
    )
}

pub(super) fn on_a_line(places: &[u32]) -> Rules {
    rules(Matrix::from_fn(places.len(), |from, to| places[from].abs_diff(places[to]).into()))
}

/// The given pairs, numbered from 1, are nearer than all others.
pub(super) fn with_neighbours(size: usize, pairs: &[(usize, usize)]) -> Rules {
    let near = |from: usize, to: usize| pairs.contains(&(from + 1, to + 1));
    rules(Matrix::from_fn(size, |from, to| if near(from, to) || near(to, from) { 1.0 } else { 9.0 }))
}

fn parameters(crossover: Crossover) -> Parameters {
    Parameters {
        population: 21,
        elite: 1,
        selection: Selection::Tournament,
        tournament: 3,
        replacement: Replacement::Generational,
        crossover,
        crossover_rate: 0.8,
        mutation_rate: 0.5,
        mutation_weights: [1.0; 3],
        keep_lone_hubs: false,
        start: None,
        plain_pricing: false,
        prices_in_full: false,
        budget: usize::MAX,
    }
}

#[test]
fn under_steady_state_each_child_replaces_the_member_that_is_worst_at_its_birth() {
    let problem = Problem::new(crate::named("cab15-a0.4-f100").unwrap());
    let steady = Parameters { replacement: Replacement::SteadyState, elite: 0, ..parameters(Crossover::Uniform) };
    let mut ga = Ga::new(&problem, steady, 1, NEVER).unwrap();
    let costs = |ga: &Ga| ga.population().members().iter().map(|member| member.value).collect::<Vec<_>>();
    let mut expected = costs(&ga);
    for event in ga.watched_generation() {
        if let Event::Birth(child) = event {
            expected.pop();
            expected.push(problem.instance().plain_cost(&child));
            expected.sort_by(f64::total_cmp);
        }
    }
    assert!(costs(&ga).into_iter().zip(expected).all(|(own, expected)| close(own, expected)));
    assert_eq!((ga.evaluations(), ga.met().count()), (42, 42));
}

#[test]
fn a_budget_counts_the_first_population_but_not_the_elite_and_is_never_exceeded() {
    let problem = Problem::new(crate::named("postal10-s1").unwrap());
    let settings = |budget| Settings { population: 10, elitism: 0.2, evaluations: Some(budget), ..Settings::classic() };
    let single = |settings: Settings| problem.solve(&settings).map(|solved| (solved.generations, solved.evaluations));
    assert_eq!(single(settings(33)), Ok((2, Some(26))));
    assert_eq!(single(settings(34)), Ok((3, Some(34))));
    assert_eq!(single(settings(10_010)), Ok((1250, Some(10_010))));
    assert_eq!(single(Settings { generations: Some(1), ..settings(34) }), Ok((1, Some(18))));
    assert_eq!(single(Settings { elitism: 1.0, ..settings(34) }), Ok((1000, Some(10))));
    assert_eq!(single(Settings { replacement: Replacement::SteadyState, ..settings(34) }), Ok((2, Some(30))));
    assert!(single(settings(9)).unwrap_err().to_string().contains("the first population alone takes 10"));
    let front = |strategy| problem.front(&Settings { strategy, ..settings(34) }).unwrap().evaluations;
    assert_eq!([Strategy::Pareto, Strategy::Nsga2].map(front), [Some(34), Some(30)]);
}

#[test]
fn the_chromosome_of_figure_3_1() {
    assert_eq!(clusters(&[&[6, 5, 7], &[4, 10, 1, 2], &[3, 8, 9]]).to_string(), "4 4 3 4 6 6 6 3 3 4");
}

#[test]
fn a_lone_hub_is_demoted_unless_it_is_kept_or_fits_nowhere() {
    let network = clusters(&[&[1, 2], &[3], &[4, 5]]);
    let repaired = |capacity: Option<Vec<f64>>, keep: bool| {
        let instance = Parts { capacity, ..on_a_line(&[0, 1, 7, 9, 10]).instance.parts().clone() }.check().unwrap();
        let rules = Rules::new(&Problem::of(instance.clone(), None), true, keep);
        let mut draft = Draft::of(&rules, &network);
        draft.repair(&mut Random::new(0));
        draft.finish().unwrap()
    };
    assert_eq!(repaired(None, false), clusters(&[&[1, 2], &[4, 3, 5]]));
    assert_eq!(repaired(Some(vec![15.0, 5.0, 5.0, 10.0, 5.0]), false), clusters(&[&[1, 2, 3], &[4, 5]]));
    assert_eq!(repaired(Some(vec![10.0; 5]), false), network);
    assert_eq!(repaired(None, true), network);
}

#[test]
fn each_mutation_changes_what_its_name_says() {
    let rules = on_a_line(&[0; 7]);
    let parent = clusters(&[&[1, 2, 3], &[4, 5], &[6, 7]]);
    let sizes = |network: &Network| {
        let mut sizes: Vec<usize> = rules.instance.clusters(network).iter().map(|cluster| cluster.nodes).collect();
        sizes.sort_unstable();
        sizes
    };
    for seed in 0..30 {
        let [shifted, swapped, replaced] = Mutation::ALL.map(|mutation| {
            let mut draft = Draft::of(&rules, &parent);
            mutation.mutate(&mut draft, &mut Random::new(seed));
            draft.finish().unwrap()
        });
        assert_eq!((parent.differences(&shifted).len(), shifted.hubs()), (1, parent.hubs()));
        assert_eq!((parent.differences(&swapped).len(), sizes(&swapped)), (2, sizes(&parent)));
        assert_eq!(replaced.hubs().iter().filter(|&&hub| !parent.is_hub(hub)).count(), 1);
        assert_eq!(sizes(&replaced), sizes(&parent));
    }
}

/// Nodes on a line, each of which sends as many units as there are nodes.
fn with_hub_count(places: &[u32], capacity: Option<&[f64]>, count: usize) -> Problem {
    let capacity = capacity.map(<[f64]>::to_vec);
    Problem::new(Parts { capacity, ..on_a_line(places).instance.parts().clone() }.check().unwrap()).hubs(count)
}

/// The different networks that the repair makes of this one, over many seeds.
fn repairs(problem: &Problem, network: &Network) -> BTreeSet<String> {
    let rules = Rules::new(problem, true, false);
    let repaired = |seed| {
        let mut draft = Draft::of(&rules, network);
        draft.repair(&mut Random::new(seed));
        draft.finish().map_or("none".into(), |network| network.to_string())
    };
    (0..40).map(repaired).collect()
}

fn any_of(networks: &[&str]) -> BTreeSet<String> {
    networks.iter().map(ToString::to_string).collect()
}

#[test]
fn a_surplus_hub_closes_at_random_unless_it_is_required_and_a_lone_hub_stays() {
    let places = [0, 1, 7, 9, 10];
    let network = clusters(&[&[1, 2], &[3], &[4, 5]]);
    assert_eq!(repairs(&with_hub_count(&places, None, 3), &network), any_of(&["1 1 3 4 4"]));
    assert_eq!(repairs(&with_hub_count(&places, None, 2), &network), any_of(&["3 3 3 4 4", "1 1 4 4 4", "1 1 3 3 3"]));
    assert_eq!(repairs(&with_hub_count(&places, None, 2).require([0, 3]), &network), any_of(&["1 1 4 4 4"]));
    // Hub 4 is nearer to node 3, but is full.
    let tight = with_hub_count(&places, Some(&[15.0, 5.0, 5.0, 10.0, 5.0]), 2).require([0, 3]);
    assert_eq!(repairs(&tight, &network), any_of(&["1 1 1 4 4"]));
}

#[test]
fn a_missing_hub_opens_at_a_random_allowed_node_and_takes_the_spokes_that_are_nearer_to_it() {
    let problem = with_hub_count(&[0, 1, 7, 9, 10], None, 2).forbid([2, 3]);
    assert_eq!(repairs(&problem, &clusters(&[&[1, 2, 3, 4, 5]])), any_of(&["1 2 2 2 2", "1 1 5 5 5"]));
}

#[test]
fn with_a_fixed_number_of_hubs_an_overloaded_one_makes_way_for_a_larger_one() {
    let problem = with_hub_count(&[0, 1, 2], Some(&[6.0, 7.0, 9.0]), 1);
    assert_eq!(repairs(&problem, &clusters(&[&[1, 2, 3]])), any_of(&["3 3 3"]));
    assert_eq!(repairs(&problem.forbid([2]), &clusters(&[&[1, 2, 3]])), any_of(&["none"]));
}

/// Two hubs hold all flow only where the spokes split into two halves of exactly the same flow.
#[test]
fn a_first_population_is_found_where_every_random_draw_fails() {
    let sent = [0.0, 0.0, 30.0, 30.0, 20.0, 20.0, 20.0];
    let flow = Matrix::from_fn(7, |from, to| if to == 0 { sent[from] } else { 0.0 });
    // Each hub is the nearest for one of the two heavy spokes, and the light ones are all nearer to the first.
    let capacity = Some(vec![60.0, 60.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    let parts = on_a_line(&[0, 10, 1, 9, 8, 8, 2]).instance.parts().clone();
    let problem = Problem::new(Parts { flow, capacity, ..parts }.check().unwrap()).hubs(2);
    let rules = Rules::new(&problem, true, false);
    assert!((0..100).all(|seed| random_network(&rules, &mut Random::new(seed)).is_none()));
    let ga = Ga::new(&problem, parameters(Crossover::Mcec), 1, NEVER).unwrap();
    assert!(ga.met().count() == 21 && ga.met().all(|member| problem.is_feasible(&member.network)));
}

#[test]
fn a_starting_network_joins_the_first_population_only_with_the_right_number_of_hubs() {
    // No random draw sends spokes to their farthest hub.
    let start = clusters(&[&[1, 4], &[5, 2, 3]]);
    for (count, copies) in [(2, 1), (3, 0)] {
        let parameters = Parameters { start: Some(start.clone()), ..parameters(Crossover::Mcec) };
        let ga = Ga::new(&with_hub_count(&[0, 1, 7, 9, 10], None, count), parameters, 1, NEVER).unwrap();
        assert_eq!(ga.met().filter(|member| member.network == start).count(), copies);
    }
}

/// Any model, with or without a number of hubs, capacities and rules; `None` where it plainly has no network.
fn any_problem(size: usize, random: &mut Random) -> Option<Problem> {
    Some(random_problem(size, random)).filter(|problem| problem.check_with_capacities().is_ok())
}

/// The network of a recorded draft, which must be the one that its last step shows.
fn finished(draft: Draft) -> Option<Network> {
    let shown: Option<Vec<usize>> = draft.steps().last().unwrap().genes.iter().copied().collect();
    let network = draft.finish()?;
    assert_eq!(shown.as_deref(), Some(network.allocation()));
    Some(network)
}

fn assert_is_allowed(problem: &Problem, network: Option<&Network>) {
    match network {
        Some(network) => {
            assert!(Network::new(network.allocation().to_vec()).is_ok());
            assert_eq!(problem.breach(network), None);
        }
        None => assert!(problem.instance().capacities().is_some(), "only capacities can defeat an operator"),
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_operator_on_every_model_gives_a_network_that_keeps_all_rules(
        seed: u64, size in 1..16usize, keep_lone_hubs: bool,
    ) {
        let mut random = Random::new(seed);
        let Some(problem) = any_problem(size, &mut random) else { return Ok(()) };
        let rules = Rules::new(&problem, true, keep_lone_hubs);
        let drawn = [(); 2].map(|()| random_network(&rules, &mut random));
        drawn.iter().for_each(|network| assert_is_allowed(&problem, network.as_ref()));
        let [Some(first), Some(second)] = &drawn else { return Ok(()) };
        for crossover in Crossover::ALL {
            let mut drafts = [first, second].map(|parent| Draft::of(&rules, parent).recorded());
            crossover.cross(&mut drafts, &mut random);
            for child in drafts.map(finished) {
                assert_is_allowed(&problem, child.as_ref());
            }
        }
        for mutation in Mutation::ALL {
            let mut draft = Draft::of(&rules, first).recorded();
            mutation.mutate(&mut draft, &mut random);
            assert_is_allowed(&problem, finished(draft).as_ref());
        }
    }

    #[test]
    fn the_repair_mends_any_number_of_hubs_and_any_allocation(seed: u64, size in 1..16usize) {
        let mut random = Random::new(seed);
        let Some(problem) = any_problem(size, &mut random) else { return Ok(()) };
        let rules = Rules::new(&problem, true, false);
        let mut draft = Draft::empty(&rules);
        let count = random.between(1, size);
        random.sample(&rules.candidates, count).into_iter().for_each(|hub| draft.open(hub));
        draft.open_required();
        for node in draft.nodes() {
            if !draft.is_hub(node) {
                draft.send(node, random.pick(draft.hubs()));
            }
        }
        draft.repair(&mut random);
        assert_is_allowed(&problem, draft.finish().as_ref());
    }

    #[test]
    fn under_multiple_allocation_every_mutation_replaces_a_hub_where_any_can_be(seed: u64, size in 1..10usize) {
        let mut random = Random::new(seed);
        let Some(problem) = any_problem(size, &mut random) else { return Ok(()) };
        let problem = problem.within(crate::model::Reach(None)).allocation(Allocation::Multiple);
        let rules = Rules::new(&problem, true, true);
        let parent = random_network(&rules, &mut random).unwrap();
        let mut draft = Draft::of(&rules, &parent);
        Mutation::draw(&rules, &[1.0, 1.0, 0.0], &mut random).mutate(&mut draft, &mut random);
        let child = draft.finish().unwrap();
        let has_a_free = |is_hub| (0..size).any(|node| parent.is_hub(node) == is_hub && problem.rules().at(node).is_none());
        let changed_nodes = if has_a_free(true) && has_a_free(false) { 2 } else { 0 };
        prop_assert_eq!(problem.differences(&parent, &child).len(), changed_nodes);
        prop_assert_eq!(child.hubs().len(), parent.hubs().len());
    }

    #[test]
    fn every_generation_keeps_the_rules_and_is_rightly_evaluated_and_ordered(
        seed: u64, size in 1..14usize, crossover in prop::sample::select(Crossover::ALL),
        keep_lone_hubs: bool, plain_pricing in prop::bool::weighted(0.2),
        selection in prop::sample::select(&Selection::ALL), is_steady: bool,
    ) {
        let Some(problem) = any_problem(size, &mut Random::new(seed)) else { return Ok(()) };
        let parameters = Parameters { keep_lone_hubs, plain_pricing, selection, ..parameters(crossover) };
        let steady = Parameters { replacement: Replacement::SteadyState, elite: 0, ..parameters.clone() };
        let parameters = if is_steady { steady } else { parameters };
        let Ok(mut ga) = Ga::new(&problem, parameters, seed, NEVER) else {
            prop_assert!(problem.instance().capacities().is_some());
            prop_assert!(problem.hub_count().is_some() || crate::model::pack(problem.instance(), None, problem.rules()).is_err());
            return Ok(());
        };
        let is_better = |one: &Individual, other: &Individual| {
            let is_tied = !clearly_less(other.value, one.value);
            clearly_less(one.value, other.value) || is_tied && clearly_less(one.objectives.cost, other.objectives.cost)
        };
        let mut best = ga.population().members()[0].clone();
        for _ in 0..8 {
            let members = ga.population().members();
            prop_assert_eq!(members.len(), 21);
            for member in members {
                assert_is_allowed(&problem, Some(&member.network));
                let (cost, _) = plain_figures(problem.instance(), &member.network, problem.model().allocation);
                prop_assert!(close(member.value, plain_value(&problem, &member.network)));
                prop_assert!(close(member.objectives.cost, cost));
                prop_assert!(!is_better(member, &members[0]), "the fittest comes first");
            }
            prop_assert!(!is_better(&best, &members[0]), "elitism keeps the best");
            best = members[0].clone();
            ga.next_generation(NEVER).unwrap();
        }
    }

    #[test]
    fn a_run_starts_exactly_where_enumeration_finds_a_network(seed: u64, size in 1..7usize) {
        let problem = random_problem(size, &mut Random::new(seed));
        if problem.check().is_ok() {
            let ga = Ga::new(&problem, parameters(Crossover::Mcec), seed, NEVER);
            prop_assert_eq!(ga.is_ok(), !every_set(&problem).is_empty());
        }
    }

    #[test]
    fn recording_the_steps_changes_nothing(seed: u64, crossover in prop::sample::select(Crossover::ALL)) {
        let mut random = Random::new(seed);
        let Some(problem) = any_problem(10, &mut random) else { return Ok(()) };
        let rules = Rules::new(&problem, false, false);
        let parents = [(); 2].map(|()| random_network(&rules, &mut random).unwrap());
        let mut plain = parents.each_ref().map(|parent| Draft::of(&rules, parent));
        let mut recorded = parents.each_ref().map(|parent| Draft::of(&rules, parent).recorded());
        crossover.cross(&mut plain, &mut random.clone());
        crossover.cross(&mut recorded, &mut random);
        for (plain, recorded) in plain.into_iter().zip(recorded) {
            prop_assert!(plain.steps().is_empty());
            prop_assert_eq!(finished(recorded).unwrap(), plain.finish().unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Five nodes have at most 90 networks with a given number of hubs. Selection may never try some of them, but
    /// tournaments of 1 do not select, so the operators must then reach the whole front.
    #[test]
    fn a_front_with_a_fixed_number_of_hubs_is_that_of_enumeration(seed: u64, size in 1..6usize) {
        let mut random = Random::new(seed);
        let drawn = random_problem(size, &mut random);
        let changes = Changes { give_capacities: true, ..Changes::default() };
        let spec = Specification { changes, hubs: Some(random.between(1, size)), ..drawn.specification().clone() };
        let problem = Problem::specified(drawn.base().clone(), spec).unwrap();
        let problem = problem.allocation(Allocation::Single).objective(Objective::Cost);
        if Strategy::Pareto.supports(&problem).is_err() {
            return Ok(());
        }
        let instance = problem.instance();
        let is_allowed = |network: &Network| matches!(problem.breach(network), None | Some(Breach::Overload));
        let figures = |network: &Network| [instance.plain_cost(network), Criterion::Time.evaluate(instance, network).unwrap()];
        let all: Vec<[f64; 2]> = every_network(size).iter().filter(|network| is_allowed(network)).map(figures).collect();
        let is_no_worse = |one: [f64; 2], other: [f64; 2]| (0..2).all(|axis| one[axis] < other[axis] || close(one[axis], other[axis]));
        for strategy in Strategy::built_in().filter(|strategy| strategy.is_classic()) {
            let wandering = Settings { tournament: 1, crossover_rate: 0.2, mutation_rate: 1.0, swap: 0.2, ..Settings::default() };
            let settings = Settings { strategy, seed, population: 200, generations: Some(40), ..wandering };
            let points = FrontRun::new(&problem, &settings).unwrap().finish(NEVER, |_| {}).unwrap().points;
            prop_assert!(points.iter().all(|point| is_allowed(&point.network)));
            let found: Vec<[f64; 2]> = points.iter().map(|point| figures(&point.network)).collect();
            prop_assert!(points.iter().zip(&found).all(|(point, own)| close(point.cost, own[0])));
            // The others select whatever the settings say.
            if !strategy.has_own_selection() {
                prop_assert!(all.iter().all(|&other| found.iter().any(|&point| is_no_worse(point, other))), "{:?}", strategy);
            }
        }
    }
}
