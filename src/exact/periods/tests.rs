use proptest::prelude::*;

use crate::model::fixtures::{close, every_set, perhaps_with_mixed_scales, plain_value, random_problem, seeded};
use crate::model::{Matrix, Network, Objective, Parts, Problem, Rule};
use crate::random::Random;
use crate::run::{Method, NEVER, SearchKind, Settings, SimpleRule};

/// A problem over periods, with all that defines its total written out beside it.
struct Case {
    problem: Problem,
    periods: Vec<Problem>,
    opening: Vec<f64>,
    closing: Vec<f64>,
    today: Vec<usize>,
    discount: f64,
}

impl Case {
    fn random(size: usize, count: usize, random: &mut Random) -> Self {
        let first = perhaps_with_mixed_scales(random_problem(size, random).objective(Objective::Cost), random);
        let parts = first.base().parts().clone();
        let mut flows = vec![parts.flow.clone()];
        while flows.len() < count {
            let factors: Vec<f64> = (0..size).map(|_| random.pick(&[0.0, 0.5, 1.0, 1.0, 1.5])).collect();
            flows.push(Matrix::from_fn(size, |from, to| parts.flow[from][to] * (factors[from] + factors[to]) / 2.0));
        }
        let mut costs = || {
            let scale = random.pick(&[0.0, 100.0, 1000.0, 1000.0, 10_000.0, 1e12]);
            Vec::from_iter((0..size).map(|_| scale * random.unit()))
        };
        let (opening, closing) = (costs(), costs());
        let today = Vec::from_iter((0..size).filter(|_| random.chance(0.3)));
        let discount = random.pick(&[0.0, 0.1, 1.0]);
        let mut spec = first.specification().clone();
        let on = |flow: &Matrix| Parts { flow: flow.clone(), ..parts.clone() }.check().unwrap();
        let periods = flows.iter().map(|flow| Problem::specified(on(flow), spec.clone()).unwrap()).collect();
        let mut whole = parts.clone().with_periods((1..).map(|name: usize| name.to_string()).zip(flows).collect());
        (whole.outlook.opening_cost, whole.outlook.closing_cost) = (Some(opening.clone()), Some(closing.clone()));
        (spec.periods, spec.discount) = (Some(count), Some(discount));
        let problem = Problem::specified(whole.check().unwrap(), spec).unwrap().open_today_at(today.clone());
        Self { problem, periods, opening, closing, today, discount }
    }

    fn change(&self, before: &[usize], after: &[usize]) -> f64 {
        let of_node = |node: usize| match (before.contains(&node), after.contains(&node)) {
            (false, true) => self.opening[node],
            (true, false) => self.closing[node],
            _ => 0.0,
        };
        (0..self.opening.len()).map(of_node).sum()
    }

    /// Takes each period's hubs and its own cost.
    fn total<'a>(&'a self, plan: impl IntoIterator<Item = &'a (Vec<usize>, f64)>) -> f64 {
        let (mut before, mut total) = (&self.today, 0.0);
        for ((hubs, cost), period) in plan.into_iter().zip(0..) {
            total += (cost + self.change(before, hubs)) / (1.0 + self.discount).powi(period);
            before = hubs;
        }
        total
    }

    fn plain_total(&self, plan: &Network) -> f64 {
        let networks = plan.periods(self.opening.len());
        let priced = networks.iter().zip(&self.periods).map(|(network, period)| {
            assert!(period.is_feasible(network));
            (network.hubs(), plain_value(period, network))
        });
        self.total(&Vec::from_iter(priced))
    }

    /// The least total of all plans, and of those with the same hubs, by trying each sequence of sets.
    fn optima(&self) -> [f64; 2] {
        let sets = Vec::from_iter(self.periods.iter().map(every_set));
        let mut optima = [f64::INFINITY; 2];
        for mut code in 0..sets.iter().map(Vec::len).product() {
            let plan = Vec::from_iter(sets.iter().map(|own| {
                let set = &own[code % own.len()];
                code /= own.len();
                set
            }));
            let total = self.total(plan.iter().copied());
            optima[0] = optima[0].min(total);
            if plan.iter().all(|set| set.0 == plan[0].0) {
                optima[1] = optima[1].min(total);
            }
        }
        optima
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_proven_plan_and_the_simple_ones_are_those_of_enumeration(seed: u64, size in 1..6usize, count in 1..5usize) {
        let case = Case::random(size, count.min(8 - size), &mut Random::new(seed));
        prop_assume!(case.problem.check().is_ok() && case.problem.has_periods());
        let [optimum, with_same_hubs] = case.optima();
        let settings = Settings { method: Method::Exact, seed, generations: Some(20_000), ..Settings::default() };
        let Ok(mut run) = crate::Run::new(&case.problem, &settings) else {
            prop_assert!(optimum.is_infinite());
            return Ok(());
        };
        while run.step() {
            prop_assert!(run.result().lower_bound.unwrap() <= optimum * (1.0 + 1e-8));
        }
        let solved = run.result();
        prop_assert!(solved.proven && close(solved.value, optimum), "{} for {optimum}", solved.value);
        prop_assert!(close(case.plain_total(&solved.network), optimum));

        let horizon = case.problem.horizon().unwrap();
        match SimpleRule::SameHubs.plan(horizon, true, NEVER) {
            Some(plan) => prop_assert!(plan.proven && close(case.plain_total(&plan.solution.network), with_same_hubs)),
            None => prop_assert!(with_same_hubs.is_infinite()),
        }
        let myopic = SimpleRule::OneAtATime.plan(horizon, true, NEVER).unwrap();
        prop_assert!(myopic.proven && close(case.plain_total(&myopic.solution.network), myopic.solution.value));
        let mut before = case.today.clone();
        for (network, period) in myopic.solution.network.periods(size).iter().zip(&case.periods) {
            let costs = every_set(period).into_iter().map(|(hubs, cost)| cost + case.change(&before, &hubs));
            let own = plain_value(period, network) + case.change(&before, &network.hubs());
            prop_assert!(close(own, costs.fold(f64::INFINITY, f64::min)));
            before = network.hubs();
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_method_gives_a_feasible_plan_at_its_true_total(seed: u64, size in 1..10usize, count in 1..5usize) {
        let case = Case::random(size, count, &mut Random::new(seed));
        prop_assume!(case.problem.check_with_capacities().is_ok());
        let is_easy = case.problem.instance().capacities().is_none() && !case.problem.rules().reach.is_limited();
        for method in Method::ALL.into_iter().filter(|&method| method != Method::Exact) {
            let evaluations = SearchKind::from(method).counts_evaluations().then_some(300);
            let settings = Settings { method, seed, population: 20, evaluations, ..Settings::default() };
            let Ok(mut run) = crate::Run::new(&case.problem, &settings) else {
                prop_assert!(!is_easy, "{method:?}");
                continue;
            };
            while run.step() {}
            let solved = run.result();
            prop_assert!(close(solved.value, case.plain_total(&solved.network)), "{method:?}");
            prop_assert!(close(solved.value, run.best_value().unwrap()), "{method:?}");
            prop_assert!(run.population().into_iter().all(|plan| case.problem.is_feasible(plan)));
        }
    }
}

#[test]
fn the_reference_plans_are_proven_at_all_three_totals() {
    let folder = crate::model::fixtures::data_folder("HUBLAB_AP_DIR");
    let table = include_str!("../../../tests/reference/periods.csv");
    let mut checked = 0;
    for row in table.lines().skip(1).map(|line| Vec::from_iter(line.split(','))) {
        let named = crate::catalog::Named::parse(row[0]).unwrap();
        let read =
            |name: String| Some(crate::SourceFile::new(&name, std::fs::read(folder.as_ref()?.join(&name)).unwrap()));
        let Some(files) = named.files().into_iter().map(read).collect::<Option<Vec<_>>>() else { continue };
        let mut spec = crate::Specification::default();
        let keys = ["multiple", "periods", "growth", "opening-cost", "closing-cost", "discount", "open-today"];
        keys.iter().zip(&row[1..]).for_each(|(key, text)| spec.set(key, &text.replace(' ', ",")).unwrap());
        let problem = Problem::specified(named.build(&files).unwrap(), spec).unwrap();
        let solved = problem.solve(&Settings { method: Method::Exact, ..Settings::default() }).unwrap();
        let simple = SimpleRule::ALL.map(|rule| rule.plan(problem.horizon().unwrap(), true, NEVER).unwrap());
        assert!(solved.proven && simple.iter().all(|plan| plan.proven), "{row:?}");
        let memetic = problem.solve(&Settings::default()).unwrap();
        let totals = [solved.value, simple[0].solution.value, simple[1].solution.value, memetic.value];
        for (total, column) in totals.into_iter().zip([8, 9, 10, 8]) {
            assert!((total - row[column].parse::<f64>().unwrap()).abs() < 0.001, "{total} in {row:?}");
        }
        checked += 1;
    }
    assert_eq!(checked, if folder.is_some() { 10 } else { 7 });
}

#[test]
fn a_rule_holds_in_every_period_even_against_todays_hubs() {
    let mut problem = Problem::new(crate::named("cab10-a0.4-f100").unwrap()).periods(3).growth(0.2).closing_cost(1e6);
    problem = problem.open_today_at([0, 3]).forbid([3]);
    let solved = problem.solve(&Settings { method: Method::Exact, ..Settings::default() }).unwrap();
    assert!(problem.networks_of(&solved.network).iter().all(|network| network.is_hub(0) && !network.is_hub(3)));
    assert_eq!((solved.cost.closing, problem.rules().at(3)), (1e6, Some(Rule::Forbidden)));
}
