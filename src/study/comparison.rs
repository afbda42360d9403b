//! Which variants differ, and one sentence on what may be concluded.

use super::statistics::{Test, anova, friedman, holm, mean, ranks, wilcoxon};
use super::{Cell, Summary};
use crate::model::least_by;
use crate::text::{counted, listed};

pub(crate) const SIGNIFICANT: f64 = 0.05;
/// With this many instances, each is one observation, and a conclusion reaches to others like them. With fewer, no
/// rank test could show anything that way, so each seed on each instance is one.
const ENOUGH_INSTANCES: usize = 10;
/// Means and differences of gaps are rounded to twelve places, so that rounding errors cannot break a tie.
const TWELVE_PLACES: f64 = 1e12;
/// More than any mean rank, so that in the choice of a leader the ranks only settle a tie in wins.
const WORTH_OF_A_WIN: f64 = 1e6;

pub(crate) struct Pair {
    /// The variant that did better, or as well, and the other.
    pub variants: [usize; 2],
    /// With Holm's correction.
    pub p: f64,
    /// The rank-biserial correlation: 0 for no difference, 1 where the first always won.
    pub effect: f64,
}

pub(crate) struct Comparison {
    /// The instances on which every variant has a result.
    pub instances: usize,
    /// As in the thesis: over the instances' means or, with one instance, over its runs.
    pub anova: Option<Test>,
    /// Across the instances or, with one instance, across its seeds.
    pub friedman: Option<Test>,
    /// Whether the pairs were tested on the instances' means, and not run by run.
    pub across_instances: bool,
    pub observations: usize,
    pub mean_ranks: Vec<f64>,
    pub pairs: Vec<Pair>,
    pub conclusion: String,
}

/// Each variant's gap, for each seed that all have run.
fn by_seed(summary: &Summary, cells: &[Cell]) -> Vec<Vec<f64>> {
    let run_of = |job: usize| summary.plan.place(job).run;
    let gap = |cell: &Cell, run: usize| {
        let place = cell.runs.binary_search_by_key(&run, |other| run_of(other.record.job)).ok()?;
        Some(cell.runs[place].gap)
    };
    let gaps_of_all = |run: usize| -> Option<Vec<f64>> { cells.iter().map(|cell| gap(cell, run)).collect() };
    cells[0].runs.iter().map(|first| run_of(first.record.job)).filter_map(gaps_of_all).collect()
}

impl Comparison {
    pub fn new(summary: &Summary) -> Self {
        let variants = summary.plan.variants.len();
        let complete: Vec<&[Cell]> =
            summary.instances().filter(|cells| cells.iter().all(|cell| !cell.runs.is_empty())).collect();
        let rounded = |gap: f64| (gap * TWELVE_PLACES).round() / TWELVE_PLACES;
        let means: Vec<Vec<f64>> = complete
            .iter()
            .map(|cells| cells.iter().filter_map(|cell| cell.mean_of(|run| run.gap).map(rounded)).collect())
            .collect();
        let seeds: Vec<Vec<f64>> = complete.iter().flat_map(|cells| by_seed(summary, cells)).collect();
        let group = |variant: usize| match complete[..] {
            [only] => only[variant].each(|run| run.value),
            _ => complete.iter().filter_map(|cells| cells[variant].mean_of(|run| run.value)).collect(),
        };
        let across_instances = complete.len() >= ENOUGH_INSTANCES;
        // A block is one observation: a gap for each variant.
        let blocks = if across_instances { &means } else { &seeds };
        let block_ranks: Vec<Vec<f64>> = blocks.iter().map(|block| ranks(block).0).collect();
        let mean_rank = |variant: usize| mean(&block_ranks.iter().map(|ranks| ranks[variant]).collect::<Vec<_>>());
        let mut comparison = Self {
            instances: complete.len(),
            anova: anova(&(0..variants).map(group).collect::<Vec<_>>()),
            friedman: friedman(if complete.len() > 1 { &means } else { &seeds }),
            across_instances,
            observations: blocks.len(),
            mean_ranks: (0..variants).filter_map(mean_rank).collect(),
            pairs: if blocks.is_empty() { Vec::new() } else { pairs(blocks, variants) },
            conclusion: String::new(),
        };
        comparison.conclusion = comparison.conclude(&summary.names, blocks);
        comparison
    }

    /// Whether the one variant did better than the other, by more than chance would explain.
    fn beats(&self, winner: usize, loser: usize) -> bool {
        self.pairs.iter().any(|pair| pair.variants == [winner, loser] && pair.p < SIGNIFICANT)
    }

    /// The variant that beats the most others and, among such, has the best mean rank. `None` without results.
    fn leader(&self) -> Option<usize> {
        let variants = 0..self.mean_ranks.len();
        let wins = |variant: usize| variants.clone().filter(|&other| self.beats(variant, other)).count();
        least_by(variants.clone(), |variant| self.mean_ranks[variant] - WORTH_OF_A_WIN * wins(variant) as f64)
    }

    fn conclude(&self, names: &[String], blocks: &[Vec<f64>]) -> String {
        if names.len() < 2 {
            return "With one variant there is nothing to compare.".into();
        }
        let Some(leader) = self.leader() else { return "There are no results to compare yet.".into() };
        let scope = match self.instances {
            1 => "On this instance".into(),
            count if self.across_instances => format!("Across the {count} instances"),
            count => format!("On these {count} instances"),
        };
        if blocks.iter().all(|block| block.iter().all(|&gap| gap == block[0])) {
            return format!("{scope}, every variant gave the same results.");
        }
        // The p of a variant that wins in every block, with Holm's correction.
        let least_p = 2.0 * self.pairs.len() as f64 * libm::exp2(-(blocks.len() as f64));
        let (behind, level): (Vec<usize>, Vec<usize>) =
            (0..names.len()).filter(|&other| other != leader).partition(|&other| self.beats(leader, other));
        let named = |variants: &[usize], joint: &str| listed(variants.iter().map(|&variant| &names[variant]), joint);
        match (&behind[..], &level[..]) {
            ([], _) if least_p >= SIGNIFICANT => format!(
                "With {} for each variant, no difference could be told from chance: make more runs.",
                counted(blocks.len(), "result")
            ),
            ([], _) => format!(
                "{scope}, no difference between the variants is larger than chance could explain, which does not show that they are equal."
            ),
            (_, []) => format!(
                "{scope}, {} did better than {}, by more than chance would explain (p < 0.05).",
                names[leader],
                named(&behind, "and")
            ),
            _ => format!(
                "{scope}, {} did better than {} (p < 0.05), but cannot be told from {}.",
                names[leader],
                named(&behind, "and"),
                named(&level, "or")
            ),
        }
    }
}

/// Wilcoxon's test for each pair of variants.
fn pairs(blocks: &[Vec<f64>], variants: usize) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for first in 0..variants {
        for second in first + 1..variants {
            let differences: Vec<f64> =
                blocks.iter().map(|block| ((block[second] - block[first]) * TWELVE_PLACES).round()).collect();
            let test = wilcoxon(&differences);
            let better_first = if test.statistic < 0.0 { [second, first] } else { [first, second] };
            pairs.push(Pair { variants: better_first, p: test.p, effect: test.statistic.abs() });
        }
    }
    let corrected = holm(&pairs.iter().map(|pair| pair.p).collect::<Vec<_>>());
    for (pair, p) in pairs.iter_mut().zip(corrected) {
        pair.p = p;
    }
    pairs
}
