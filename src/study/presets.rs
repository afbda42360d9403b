//! Studies that are ready to run.

use super::Plan;
use crate::baselines::tuning::EVALUATIONS;
use crate::catalog::{CAB_SIZES, cab_benchmarks};
use crate::model::{Criterion, Specification};
use crate::run::Settings;

pub(crate) struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    pub plan: fn() -> Plan,
    note: &'static str,
}

const THESIS_CROSSOVERS: [&str; 4] = ["bcrc", "resc", "dcec", "mcec"];

fn strings<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// The thesis's 50 runs of its four crossovers.
fn thesis(instances: Vec<String>) -> Plan {
    Plan { instances, algorithms: strings(THESIS_CROSSOVERS), runs: 50, stop_at_optimum: true, ..Plan::default() }
}

fn capacitated(sizes: &[usize]) -> Vec<String> {
    sizes.iter().flat_map(|size| ["LL", "LT", "TL", "TT"].map(|kind| format!("ap{size}{kind}"))).collect()
}

fn uncapacitated(sizes: &[usize]) -> Vec<String> {
    ["L", "T"].iter().flat_map(|kind| sizes.iter().map(move |size| format!("ap{size}{kind}"))).collect()
}

fn cab(cities: usize) -> Plan {
    thesis(strings(cab_benchmarks(cities)))
}

/// On every capacitated AP instance of 20 to 50 nodes. The memetic GA makes the merged front nearly the exact one.
fn seven_strategies(against: Option<Criterion>) -> Plan {
    Plan {
        instances: capacitated(&[20, 25, 40, 50]),
        algorithms: strings([
            "pareto",
            "sum-of-ranks",
            "weighted-sum",
            "nsga2",
            "spea2",
            "moead",
            "sms-emoa",
            "memetic",
        ]),
        runs: 10,
        specification: Specification { against, ..Specification::default() },
        ..Plan::default()
    }
}

/// The thesis's crossovers, in runs short enough for a class.
fn short_runs(instances: Vec<String>, runs: usize) -> Plan {
    Plan {
        instances,
        algorithms: strings(THESIS_CROSSOVERS),
        runs,
        stop_at_optimum: true,
        settings: Settings { generations: Some(300), ..Settings::classic() },
        ..Plan::default()
    }
}

/// All 80, so that no choice of instances can favour a crossover. The tests count each instance once, so a class's
/// time is better spent on many instances than on many seeds.
fn all_of_cab() -> Vec<String> {
    strings(CAB_SIZES.into_iter().flat_map(cab_benchmarks))
}

impl Preset {
    const fn new(name: &'static str, title: &'static str, plan: fn() -> Plan) -> Self {
        Self { name, title, plan, note: "" }
    }

    pub const CLASS_CROSSOVERS: Self = Self {
        name: "class-crossovers",
        title: "For a class: the crossovers",
        plan: || short_runs(all_of_cab(), 2),
        note: "This study uses all 80 CAB benchmarks, so the choice of instances cannot favour any crossover.",
    };

    pub const STRATEGIES: Self = Self::new("strategies", "For a class: the fitness strategies", || Plan {
        instances: strings(["postal15-s1", "postal20-s2", "postal25-s3"]),
        algorithms: strings(["pareto", "sum-of-ranks", "weighted-sum", "nsga2"]),
        runs: 12,
        ..Plan::default()
    });

    pub const ALL: &[Self] = &[
        Self::CLASS_CROSSOVERS,
        Self {
            name: "class-baselines",
            title: "For a class: the GA against the baselines",
            plan: || Plan {
                instances: all_of_cab(),
                algorithms: strings(["bcrc", "mcec", "annealing", "tabu", "descent", "random"]),
                runs: 2,
                stop_at_optimum: true,
                settings: Settings { evaluations: Some(EVALUATIONS), ..Settings::classic() },
                ..Plan::default()
            },
            note: "This study uses all 80 CAB benchmarks, and every algorithm has its default settings.",
        },
        Self::STRATEGIES,
        Self {
            name: "crossovers",
            title: "Four instances that favour BCRC",
            plan: || {
                short_runs(strings(["cab25-a0.4-f100", "cab25-a0.6-f150", "cab20-a0.2-f100", "cab25-a0.2-f200"]), 15)
            },
            note: "BCRC does unusually well on these four, so they say little about other instances.",
        },
        Self::new("larger-fronts", "The strategies on AP, 50 to 200 nodes", || Plan {
            instances: capacitated(&[50, 100, 200]),
            algorithms: strings(["pareto", "sum-of-ranks", "weighted-sum", "nsga2", "memetic"]),
            runs: 10,
            ..Plan::default()
        }),
        Self::new("seven-strategies", "All strategies on AP, against time", || seven_strategies(None)),
        Self::new("service-fronts", "All strategies on AP, against the longest spoke", || {
            seven_strategies(Some(Criterion::LongestSpoke))
        }),
        Self::new("table-4.2", "Thesis table 4.2: AP without capacities", || {
            thesis(uncapacitated(&[10, 20, 25, 40, 50, 100, 200]))
        }),
        Self::new("table-5.1", "Thesis table 5.1: AP, 10 to 50 nodes", || thesis(capacitated(&[10, 20, 25, 40, 50]))),
        Self::new("table-5.3", "Thesis table 5.3: AP, 100 to 200 nodes", || {
            thesis(capacitated(&[100, 125, 150, 175, 200]))
        }),
        Self::new("chapter-7", "Thesis chapter 7: three strategies", || Plan {
            instances: capacitated(&[10, 20, 25, 40]),
            algorithms: strings(["pareto", "sum-of-ranks", "weighted-sum:as-published"]),
            runs: 50,
            ..Plan::default()
        }),
        Self::new("table-b.1", "Thesis table B.1: CAB, 10 cities", || cab(10)),
        Self::new("table-b.2", "Thesis table B.2: CAB, 15 cities", || cab(15)),
        Self::new("table-b.3", "Thesis table B.3: CAB, 20 cities", || cab(20)),
        Self::new("table-b.4", "Thesis table B.4: CAB, 25 cities", || cab(25)),
    ];

    /// How its instances were picked, where that bears on what may be concluded. Otherwise it is empty.
    pub fn note(&self) -> &'static str {
        self.note
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }
}
