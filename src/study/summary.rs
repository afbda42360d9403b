//! A study's runs, gathered by instance and variant.

use super::statistics::{deviation, mean};
use super::{Plan, Record};
use crate::catalog::thesis_mean;
use crate::order::sort_by_number;
use crate::pareto::{Attainment, Objectives, Reference};
use crate::run::{Method, Settings};

/// One finished run with its result: its cost or, with two objectives, its hypervolume.
#[derive(Clone)]
pub(crate) struct Scored<'a> {
    pub record: &'a Record,
    pub value: f64,
    /// How far the result falls short, as a share: of the best cost, or of the merged front's hypervolume.
    pub gap: f64,
}

/// The runs of one variant on one instance.
pub(crate) struct Cell<'a> {
    pub instance: usize,
    pub variant: usize,
    /// Those that found a network, by seed.
    pub runs: Vec<Scored<'a>>,
    pub failures: usize,
    pub thesis_mean: Option<f64>,
    two_objectives: bool,
}

impl Cell<'_> {
    pub fn each(&self, figure: impl Fn(&Scored) -> f64) -> Vec<f64> {
        self.runs.iter().map(figure).collect()
    }

    pub fn mean_of(&self, figure: impl Fn(&Scored) -> f64) -> Option<f64> {
        mean(&self.each(figure))
    }

    pub fn best(&self) -> Option<f64> {
        self.runs.iter().map(|run| run.value).reduce(if self.two_objectives { f64::max } else { f64::min })
    }

    pub fn attainment(&self) -> Attainment {
        Attainment(self.runs.iter().map(|run| front(run.record)).collect())
    }

    pub fn deviation(&self) -> Option<f64> {
        deviation(&self.each(|run| run.value))
    }

    pub fn best_known(&self) -> Option<f64> {
        self.runs.first()?.record.best_known
    }

    pub fn hits(&self) -> Option<usize> {
        self.best_known().map(|_| self.runs.iter().filter(|run| run.record.is_hit()).count())
    }
}

pub(crate) struct Summary<'a> {
    pub plan: &'a Plan,
    /// What sentences, tables and plots call each variant.
    pub names: Vec<String>,
    pub two_objectives: bool,
    /// Instance by instance, with every variant of each.
    pub cells: Vec<Cell<'a>>,
}

fn front(record: &Record) -> Vec<Objectives> {
    record.front.iter().map(|&(cost, time)| Objectives { cost, time }).collect()
}

impl<'a> Summary<'a> {
    /// Takes any of the plan's runs, in any order.
    pub fn new(plan: &'a Plan, records: &'a [Record]) -> Self {
        Self::against(plan, records, None)
    }

    /// `known` is a front to measure hypervolumes against, in place of all the runs' fronts merged.
    pub fn against(plan: &'a Plan, records: &'a [Record], known: Option<&Reference>) -> Self {
        let two_objectives = plan.has_two_objectives();
        let variants = plan.variants.len();
        let mut gathered: Vec<Vec<&Record>> = vec![Vec::new(); plan.instances.len() * variants];
        records.iter().for_each(|record| gathered[record.job % (plan.instances.len() * variants)].push(record));
        gathered.iter_mut().for_each(|records| sort_by_number(records, |record| record.job as f64));
        let as_in_thesis: Vec<Option<&str>> =
            plan.variants.iter().map(|variant| thesis_crossover(plan, variant).filter(|_| !two_objectives)).collect();
        let mut cells = Vec::new();
        for (instance, of_instance) in gathered.chunks(variants).enumerate() {
            let all = || of_instance.iter().flatten();
            let reference = known.cloned().or_else(|| Reference::new(all().flat_map(|record| front(record))));
            let least = all().filter_map(|record| record.cost).fold(f64::INFINITY, f64::min);
            let score = |record: &&'a Record| {
                let cost = record.cost?;
                let (value, gap) = match &reference {
                    Some(reference) => {
                        Some(reference.score(&front(record))).map(|score| (score.hypervolume, 1.0 - score.share))?
                    }
                    None => {
                        let best = record.best_known.unwrap_or(least);
                        let is_best = record.is_hit() && cost >= best - 1.0 || best == 0.0 && cost == 0.0;
                        (cost, if is_best { 0.0 } else { (cost - best) / if best > 0.0 { best } else { cost } })
                    }
                };
                // To nine places, so that rounding cannot break a tie.
                Some(Scored { record, value, gap: (gap * 1e9).round() / 1e9 + 0.0 })
            };
            cells.extend(of_instance.iter().enumerate().map(|(variant, records)| Cell {
                instance,
                variant,
                runs: records.iter().filter_map(score).collect(),
                failures: records.iter().filter(|record| record.cost.is_none()).count(),
                thesis_mean:
                    as_in_thesis[variant].and_then(|crossover| thesis_mean(&plan.instances[instance], crossover)),
                two_objectives,
            }));
        }
        Self { plan, names: plan.variants.clone(), two_objectives, cells }
    }

    /// With the variants in plain words, and not as they are spelled for programs.
    pub fn in_plain_words(self) -> Self {
        let names: Vec<String> = self.plan.variants.iter().map(|variant| self.plan.name_of(variant).full()).collect();
        let are_distinct = (0..names.len()).all(|place| !names[..place].contains(&names[place]));
        if are_distinct { Self { names, ..self } } else { self }
    }

    /// Of one instance alone, where one is given.
    pub fn only(mut self, instance: Option<usize>) -> Self {
        self.cells.retain(|cell| instance.is_none_or(|only| cell.instance == only));
        self
    }

    /// The cells of each instance.
    pub fn instances(&self) -> impl Iterator<Item = &[Cell<'a>]> {
        self.cells.chunks(self.plan.variants.len())
    }

    pub fn of_variant(&self, variant: usize) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().filter(move |cell| cell.variant == variant)
    }
}

/// The crossover under which the thesis lists this variant, where it is the classic GA on an unchanged instance.
fn thesis_crossover(plan: &Plan, variant: &str) -> Option<&'static str> {
    let Settings { method, crossover, .. } = plan.settings_of(variant).ok()?;
    (method == Method::Classic && plan.changes == Default::default()).then(|| crossover.name())
}
