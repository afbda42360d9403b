//! A small population that collapses, or drifts.

use crate::ga::{Ga, Individual};
use crate::interrupt::NEVER;
use crate::model::{Problem, Solution};
use crate::run::{Sample, Settings};
use crate::text::{amount, percent};

const POPULATION: usize = 30;
pub(crate) const GENERATIONS: usize = 60;

/// A selection pressure.
#[derive(Clone, Copy)]
pub(crate) struct Pressure {
    pub name: &'static str,
    tournament: usize,
    elitism: f64,
    mutation_rate: f64,
}

pub(crate) const PRESSURES: [Pressure; 3] = [
    Pressure { name: "Moderate", tournament: 3, elitism: 0.03, mutation_rate: 0.2 },
    Pressure { name: "Strong", tournament: 15, elitism: 0.03, mutation_rate: 0.0 },
    Pressure { name: "None", tournament: 1, elitism: 0.0, mutation_rate: 0.2 },
];

pub(crate) fn settings(pressure: usize, seed: u64) -> Settings {
    let Pressure { tournament, elitism, mutation_rate, .. } = PRESSURES[pressure];
    Settings { population: POPULATION, tournament, elitism, mutation_rate, seed, ..Settings::classic() }
}

pub(crate) fn in_words(settings: &Settings) -> String {
    let parents = match settings.tournament {
        1 => "Each parent is drawn at random".into(),
        size => format!("Each parent is the best of {size} random networks"),
    };
    format!("{parents}, and {} of the children are mutated.", percent(settings.mutation_rate, 0))
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Generation {
    /// Its best is that of this generation, which without an elite can be worse than an earlier one.
    pub sample: Sample,
    /// The fittest first.
    pub members: Vec<Solution>,
}

impl Generation {
    pub fn distinct(&self) -> usize {
        let members = &self.members;
        (0..members.len())
            .filter(|&one| members[..one].iter().all(|other| other.network != members[one].network))
            .count()
    }

    pub fn in_words(&self) -> String {
        let diversity = match self.distinct() {
            1 => format!("All {POPULATION} networks are the same"),
            distinct => format!("There are {distinct} different networks among the {POPULATION}"),
        };
        format!("{diversity}, and the cheapest costs {}.", amount(self.sample.best))
    }
}

/// A run this small takes a few milliseconds, so it needs no worker.
pub(crate) fn run(problem: &Problem, settings: &Settings) -> Vec<Generation> {
    let Ok(mut ga) = Ga::new(problem, settings.parameters(), settings.seed, NEVER) else {
        return Vec::new();
    };
    let priced = |member: &Individual| Solution { network: member.network.clone(), value: member.value };
    let mut generations = Vec::new();
    for _ in 0..=GENERATIONS {
        let members: Vec<Solution> = ga.population().members().iter().map(priced).collect();
        let sample = Sample { best: members[0].value, mean: Some(ga.population().mean_value()), ..Sample::default() };
        generations.push(Generation { sample, members });
        ga.next_generation(NEVER).expect("the lesson uses only built-in operators");
    }
    generations
}
