//! Studies that are ready to run.

use super::Plan;
use crate::catalog::benchmarks;
use crate::ga::Crossover;
use crate::run::Settings;

pub(crate) struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    pub plan: fn() -> Plan,
}

const THESIS_CROSSOVERS: [&str; 4] = ["bcrc", "resc", "dcec", "mcec"];

fn strings<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// The thesis's 50 runs of its four crossovers.
fn thesis(instances: Vec<String>) -> Plan {
    Plan { instances, variants: strings(THESIS_CROSSOVERS), runs: 50, stop_at_optimum: true, ..Plan::default() }
}

fn capacitated(sizes: &[usize]) -> Vec<String> {
    sizes.iter().flat_map(|size| ["LL", "LT", "TL", "TT"].map(|kind| format!("ap{size}{kind}"))).collect()
}

fn cab(size: usize) -> Plan {
    thesis(benchmarks().map(|known| known.instance).filter(|name| name.starts_with(&format!("cab{size}-"))).collect())
}

/// Every crossover, in runs short enough for a class.
fn short_runs(instances: Vec<String>, runs: usize) -> Plan {
    Plan {
        instances,
        variants: strings(Crossover::ALL.iter().map(|crossover| crossover.name())),
        runs,
        stop_at_optimum: true,
        settings: Settings { generations: Some(300), ..Settings::classic() },
        ..Plan::default()
    }
}

/// All 80, so that no choice of instances can favour a crossover. The tests count each instance once, so a class's
/// time is better spent on many instances than on many seeds.
fn all_of_cab() -> Vec<String> {
    benchmarks().map(|known| known.instance).filter(|name| name.starts_with("cab")).collect()
}

impl Preset {
    pub const CLASS_CROSSOVERS: Self =
        Self { name: "class-crossovers", title: "For a class: the crossovers", plan: || short_runs(all_of_cab(), 2) };

    pub const STRATEGIES: Self = Self {
        name: "strategies",
        title: "For a class: the fitness strategies",
        plan: || Plan {
            instances: strings(["postal15-s1", "postal20-s2", "postal25-s3"]),
            variants: strings(["pareto", "sum-of-ranks", "weighted-sum", "nsga2"]),
            runs: 12,
            ..Plan::default()
        },
    };

    pub const ALL: &[Self] = &[
        Self::CLASS_CROSSOVERS,
        Self::STRATEGIES,
        Self {
            name: "crossovers",
            title: "Four instances that favour BCRC",
            plan: || Plan {
                variants: strings(THESIS_CROSSOVERS),
                ..short_runs(strings(["cab25-a0.4-f100", "cab25-a0.6-f150", "cab20-a0.2-f100", "cab25-a0.2-f200"]), 15)
            },
        },
        Self {
            name: "larger-fronts",
            title: "The strategies on AP, 50 to 200 nodes",
            plan: || Plan {
                instances: capacitated(&[50, 100, 200]),
                variants: strings(["pareto", "sum-of-ranks", "weighted-sum", "nsga2", "memetic"]),
                runs: 10,
                ..Plan::default()
            },
        },
        Self {
            name: "table-4.2",
            title: "Thesis table 4.2: AP without capacities",
            plan: || {
                thesis(
                    ["L", "T"]
                        .iter()
                        .flat_map(|kind| [10, 20, 25, 40, 50, 100, 200].map(|size| format!("ap{size}{kind}")))
                        .collect(),
                )
            },
        },
        Self {
            name: "table-5.1",
            title: "Thesis table 5.1: AP, 10 to 50 nodes",
            plan: || thesis(capacitated(&[10, 20, 25, 40, 50])),
        },
        Self {
            name: "table-5.3",
            title: "Thesis table 5.3: AP, 100 to 200 nodes",
            plan: || thesis(capacitated(&[100, 125, 150, 175, 200])),
        },
        Self {
            name: "chapter-7",
            title: "Thesis chapter 7: three strategies",
            plan: || Plan {
                instances: capacitated(&[10, 20, 25, 40]),
                variants: strings(["pareto", "sum-of-ranks", "weighted-sum:as-published"]),
                runs: 50,
                ..Plan::default()
            },
        },
        Self { name: "table-b.1", title: "Thesis table B.1: CAB, 10 cities", plan: || cab(10) },
        Self { name: "table-b.2", title: "Thesis table B.2: CAB, 15 cities", plan: || cab(15) },
        Self { name: "table-b.3", title: "Thesis table B.3: CAB, 20 cities", plan: || cab(20) },
        Self { name: "table-b.4", title: "Thesis table B.4: CAB, 25 cities", plan: || cab(25) },
    ];

    /// How its instances were picked, where that bears on what may be concluded.
    pub fn note(&self) -> &'static str {
        match self.name {
            "class-crossovers" => "It takes all 80 CAB benchmarks, so that no choice can favour a crossover.",
            "crossovers" => "BCRC does unusually well on these four, so they say little about other instances.",
            _ => "",
        }
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }
}
