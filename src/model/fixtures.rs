//! Random instances and plain enumeration, for tests.

use proptest::test_runner::{Config, RngSeed};

use super::{
    Allocation, Factors, Instance, Matrix, Network, Objective, Parts, Positions, Problem, Rule, Specification,
};
use crate::random::Random;

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2013), failure_persistence: None, ..Config::default() }
}

pub fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-8 * a.abs().max(b.abs()) + 1e-9
}

/// Planar, symmetric or wholly arbitrary distances; sparse or dense flows; no, loose, tight or hopeless capacities.
pub fn random_instance(size: usize, random: &mut Random) -> Instance {
    let density = random.pick(&[0.3, 1.0, 1.0]);
    let flow = Matrix::from_fn(size, |_, _| if random.chance(density) { random.below(20) as f64 } else { 0.0 });
    let any = Matrix::from_fn(size, |_, _| 100.0 * random.unit() * random.unit());
    let distance = match random.below(4) {
        0 => Positions::planar((0..size).map(|_| [random.unit(), random.unit()]).collect()).distances(60.0),
        1 => Matrix::from_fn(size, |from, to| if from == to { 0.0 } else { any[from.min(to)][from.max(to)] }),
        2 => Matrix::from_fn(size, |from, to| if from == to { 0.0 } else { any[from][to] }),
        _ => any,
    };
    let total: f64 = flow.values().iter().sum();
    let mut factor = || random.pick(&[0.0, 0.3, 0.75, 1.0, 1.0, 2.0, 3.0]);
    let factors = Factors { collection: factor(), transfer: factor(), distribution: factor() };
    let hub_cost = total * random.pick(&[0.0, 2.0, 8.0, 20.0]);
    let fixed_cost = Some((0..size).map(|_| hub_cost * random.unit()).collect());
    let room = total * random.pick(&[0.0, 2.5 / size as f64, 0.6, 1.2]);
    let capacity = (room > 0.0).then(|| (0..size).map(|_| (room * random.unit()).floor() + 1.0).collect());
    Parts { factors, fixed_cost, capacity, ..Parts::new("random", flow, distance) }.check().unwrap()
}

/// The instance with some of its distances, hub costs or flows at wildly other scales, as where people mark a missing
/// road or a site that is out of the question.
pub fn with_mixed_scales(instance: &Instance, random: &mut Random) -> Instance {
    const SCALES: [f64; 9] = [1e-12, 1e-6, 999.0, 99999.0, 1e9, 1e15, 1e20, 1e30, 1e50];
    let mut parts = instance.parts().clone();
    let size = instance.size();
    // One scale is the usual case, but several may meet.
    let count = random.pick(&[1, 1, 3]);
    let scales = random.sample(&(0..SCALES.len()).collect::<Vec<_>>(), count);
    let wild = |share: f64, random: &mut Random| random.chance(share).then(|| SCALES[random.pick(&scales)]);
    let share = random.pick(&[0.1, 0.25, 0.5]);
    let marks: Vec<Option<f64>> = (0..size * size).map(|_| wild(share, random)).collect();
    let is_symmetric = random.chance(0.7);
    parts.distance = Matrix::from_fn(size, |from, to| {
        let cell = if is_symmetric { from.min(to) * size + from.max(to) } else { from * size + to };
        marks[cell].filter(|_| from != to).unwrap_or(instance.distance()[from][to])
    });
    if random.chance(0.3) {
        parts.fixed_cost.iter_mut().flatten().for_each(|cost| *cost = wild(0.3, random).unwrap_or(*cost));
    }
    if random.chance(0.3) {
        parts.flow = Matrix::from_fn(size, |from, to| wild(0.1, random).unwrap_or(instance.flow()[from][to]));
        let growth = parts.flow.values().iter().sum::<f64>() / instance.total_flow().max(1.0);
        parts.capacity.iter_mut().flatten().for_each(|room| *room = (*room * growth).max(1.0));
    }
    parts.check().unwrap()
}

/// The problem itself half of the time, and otherwise the same on [`with_mixed_scales`].
pub fn perhaps_with_mixed_scales(problem: Problem, random: &mut Random) -> Problem {
    if random.chance(0.5) {
        return problem;
    }
    Problem::specified(with_mixed_scales(problem.base(), random), problem.specification().clone()).unwrap()
}

/// The kinds of distances that a bound must hold on.
#[derive(Debug, Clone, Copy)]
pub enum Distances {
    Planar,
    /// Several nodes share each point, and all lie on one line.
    Crowded,
    Spherical,
    Rounded,
    /// Planar, with a detour of its own for each direction of each pair.
    Asymmetric,
    NonMetric,
    /// Planar, but a pair or two have a distance of 0, perhaps in one direction only.
    Shortcuts,
}

impl Distances {
    pub const ALL: [Self; 7] = [
        Self::Planar,
        Self::Crowded,
        Self::Spherical,
        Self::Rounded,
        Self::Asymmetric,
        Self::NonMetric,
        Self::Shortcuts,
    ];

    pub fn draw(self, size: usize, random: &mut Random) -> Matrix {
        let points: Vec<[f64; 2]> = (0..size).map(|_| [120.0 * random.unit(), 60.0 * random.unit()]).collect();
        let planar = Positions::planar(points.clone()).distances(1.0);
        let grain = random.pick(&[1.0, 10.0]);
        let detour = random.pick(&[0.02, 0.5]);
        match self {
            Self::Planar => planar,
            Self::Crowded => Matrix::from_fn(size, |from, to| 20.0 * (from % 3).abs_diff(to % 3) as f64),
            Self::Spherical => Positions::geographic(points).distances(0.01),
            Self::Rounded => Matrix::from_fn(size, |from, to| grain * (planar[from][to] / grain).round()),
            Self::Asymmetric => Matrix::from_fn(size, |from, to| planar[from][to] * (1.0 + detour * random.unit())),
            Self::NonMetric => Matrix::from_fn(size, |_, _| 100.0 * random.unit() * random.unit()),
            Self::Shortcuts => (0..random.between(1, 2)).fold(planar, |distance, _| {
                let (from, to) = (random.below(size), random.below(size));
                distance.with(from, to, 0.0).with(to, from, random.pick(&[0.0, 0.0, distance[to][from]]))
            }),
        }
    }
}

pub fn random_network(size: usize, random: &mut Random) -> Network {
    let count = random.between(1, size);
    let hubs = random.sample(&(0..size).collect::<Vec<_>>(), count);
    Network::new((0..size).map(|node| if hubs.contains(&node) { node } else { random.pick(&hubs) }).collect()).unwrap()
}

/// Every valid network of `size` nodes.
pub fn every_network(size: usize) -> Vec<Network> {
    every_set_of_nodes(size).flat_map(|hubs| every_allocation(size, &hubs).collect::<Vec<_>>()).collect()
}

fn every_set_of_nodes(size: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..1usize << size).map(move |set| (0..size).filter(|node| set >> node & 1 == 1).collect())
}

fn every_allocation(size: usize, hubs: &[usize]) -> impl Iterator<Item = Network> {
    let spokes: Vec<usize> = (0..size).filter(|node| !hubs.contains(node)).collect();
    (0..hubs.len().pow(spokes.len() as u32)).map(move |mut code| {
        let mut hub_of: Vec<usize> = (0..size).collect();
        for &spoke in &spokes {
            hub_of[spoke] = hubs[code % hubs.len()];
            code /= hubs.len();
        }
        Network::new(hub_of).unwrap()
    })
}

/// A network's cost and its longest trip, as their definitions have them.
pub fn plain_figures(instance: &Instance, network: &Network, allocation: Allocation) -> (f64, f64) {
    let (Factors { collection, transfer, distribution }, d) = (instance.factors(), instance.distance());
    let hubs_of = |node: usize| match allocation {
        Allocation::Single => vec![network.hub_of(node)],
        Allocation::Multiple => network.hubs(),
    };
    let mut cost: f64 = network.hubs().iter().map(|&hub| instance.fixed_cost(hub)).sum();
    let mut longest = 0.0;
    for i in 0..instance.size() {
        for j in 0..instance.size() {
            let mut trip = f64::INFINITY;
            for k in hubs_of(i) {
                for l in hubs_of(j) {
                    trip = trip.min(collection * d[i][k] + transfer * d[k][l] + distribution * d[l][j]);
                }
            }
            cost += instance.flow()[i][j] * trip;
            longest = trip.max(longest);
        }
    }
    (cost, longest)
}

/// Any model on a random instance, perhaps with a number of hubs and with rules, which may leave no network.
pub fn random_problem(size: usize, random: &mut Random) -> Problem {
    let instance = random_instance(size, random);
    let objective = random.pick(&[Objective::Cost, Objective::LongestTrip]);
    let allocation = if random.chance(0.4) { Allocation::Multiple } else { Allocation::Single };
    let hubs = (objective == Objective::LongestTrip || random.chance(0.4)).then(|| random.between(1, size));
    let mut spec = Specification { hubs, allocation, objective, ..Specification::default() };
    for _ in 0..random.pick(&[0, 0, 1, 3]) {
        spec.set_rule(&instance, random.below(size), Some(random.pick(&[Rule::Required, Rule::Forbidden])));
    }
    if allocation == Allocation::Single && random.chance(0.3) {
        spec.max_spoke = Some(instance.distance()[random.below(size)][random.below(size)]);
    }
    Problem::specified(instance, spec).unwrap()
}

/// A [`random_problem`] of one model on any kind of [`Distances`], with wildly mixed scales half of the time. `None` where
/// the rules leave nothing to search.
pub fn problem_on_any_distances(
    size: usize,
    allocation: Allocation,
    objective: Objective,
    random: &mut Random,
) -> Option<Problem> {
    let drawn = random_problem(size, random);
    let distance = random.pick(&Distances::ALL).draw(size, random);
    let instance = Parts { distance, ..drawn.base().parts().clone() }.check().unwrap();
    let mut spec = Specification { allocation, objective, ..drawn.specification().clone() };
    spec.max_spoke = spec.max_spoke.filter(|_| allocation.assigns_spokes());
    spec.hubs = spec.hubs.or_else(|| (objective == Objective::LongestTrip).then(|| random.between(1, size)));
    let problem = perhaps_with_mixed_scales(Problem::specified(instance, spec).unwrap(), random);
    problem.check_with_capacities().is_ok().then_some(problem)
}

/// The longest spoke, by its definition.
pub fn plain_longest_spoke(instance: &Instance, network: &Network) -> f64 {
    let mut longest: f64 = 0.0;
    for (node, &hub) in network.allocation().iter().enumerate() {
        if node != hub {
            longest = longest.max(instance.distance()[node][hub]).max(instance.distance()[hub][node]);
        }
    }
    longest
}

/// The objective, by its definition.
pub fn plain_value(problem: &Problem, network: &Network) -> f64 {
    let (cost, longest) = plain_figures(problem.instance(), network, problem.model().allocation);
    match problem.model().objective {
        Objective::Cost => cost,
        Objective::LongestTrip => longest,
    }
}

/// Each set of hubs that the problem allows, with the value of its best allocation. The best comes first.
pub fn every_set(problem: &Problem) -> Vec<(Vec<usize>, f64)> {
    let (instance, rules) = (problem.instance(), problem.rules());
    let mut sets = Vec::new();
    for hubs in every_set_of_nodes(instance.size()) {
        let is_allowed = rules.required.iter().all(|node| hubs.contains(node))
            && !rules.forbidden.iter().any(|node| hubs.contains(node))
            && problem.hub_count().is_none_or(|count| count == hubs.len());
        if is_allowed {
            let is_within_reach = |network: &Network| {
                problem.specification().max_spoke.is_none_or(|limit| plain_longest_spoke(instance, network) <= limit)
            };
            let networks = every_allocation(instance.size(), &hubs)
                .filter(|network| is_within_reach(network) && instance.is_feasible(network));
            let count = if problem.model().allocation.assigns_spokes() { usize::MAX } else { 1 };
            let least = networks.take(count).map(|network| plain_value(problem, &network)).reduce(f64::min);
            sets.extend(least.map(|least| (hubs, least)));
        }
    }
    crate::order::sort_by_number(&mut sets, |set| set.1);
    sets
}

/// The folder that a variable names. Without it the test skips, visibly, unless `HUBLAB_REQUIRE_DATA` is set.
pub fn data_folder(variable: &str) -> Option<std::path::PathBuf> {
    use std::io::Write;
    let folder = std::env::var_os(variable).map(std::path::PathBuf::from).filter(|folder| folder.is_dir());
    if folder.is_none() {
        assert!(std::env::var_os("HUBLAB_REQUIRE_DATA").is_none(), "{variable} does not name a folder");
        // Straight to the stream, which the test harness does not capture.
        let line = format!("skipped, as {variable} is not set: {:?}\n", std::thread::current().name());
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
    folder
}
