//! Which algorithms differ, and which of them leads. Every verdict on many runs comes from here.

use super::outcome::{Outcome, Pair};
use super::statistics::{SignedRanks, Test, anova, friedman, holm, mean};
use super::{Cell, Summary};
use crate::order::sort_by_number;

/// With this many instances, each is one observation, and a conclusion reaches to others like them. With fewer, no
/// rank test could show anything that way, so each seed on each instance is one.
const ENOUGH_INSTANCES: usize = 10;

/// One observation: the result of each algorithm.
type Block = Vec<Outcome>;

pub(crate) struct Comparison {
    /// The instances on which all algorithms have finished a seed in common.
    pub instances: usize,
    /// As in the thesis: over the instances' means or, with one instance, over its runs.
    pub anova: Option<Test>,
    /// Across the instances or, with one instance, across its seeds.
    pub friedman: Option<Test>,
    /// Whether the pairs were tested on the instances' means, and not run by run.
    pub across_instances: bool,
    pub observations: usize,
    pub mean_ranks: Vec<f64>,
    /// They break ties in the order. An algorithm without a result has an infinite one.
    mean_gaps: Vec<f64>,
    /// For each algorithm, the number of observations in which no other did better.
    pub best_or_tied: Vec<usize>,
    /// Their p-values have Holm's correction.
    pub pairs: Vec<Pair>,
    /// Whether any run found no network.
    pub has_failures: bool,
    /// The conclusion in a few words, without a full stop.
    pub headline: String,
    pub conclusion: String,
}

/// For each algorithm on one instance, its gaps with the seeds that all algorithms have finished.
fn gaps_with_common_seeds(summary: &Summary, cells: &[Cell]) -> Vec<Vec<Option<f64>>> {
    let finished: Vec<_> = cells.iter().map(|cell| cell.gaps_by_run(summary.plan)).collect();
    let is_common = |run: &usize| finished.iter().all(|gaps| gaps.contains_key(run));
    finished.iter().map(|gaps| gaps.iter().filter(|(run, _)| is_common(run)).map(|(_, &gap)| gap).collect()).collect()
}

fn ranks(blocks: &[Block]) -> Vec<Vec<f64>> {
    blocks.iter().map(|block| block.iter().map(|outcome| outcome.rank_among(block)).collect()).collect()
}

/// The thesis's test needs costs, so it has to leave out the runs that found no network.
fn anova_of(instances: &[&[Cell]], algorithms: usize) -> Option<Test> {
    let with_costs = instances.iter().filter(|cells| cells.iter().all(|cell| !cell.runs.is_empty()));
    let group = |algorithm: usize| -> Vec<f64> {
        let cells = with_costs.clone().map(|cells| &cells[algorithm]);
        match instances.len() {
            1 => cells.flat_map(|cell| cell.each(|run| run.value)).collect(),
            _ => cells.filter_map(|cell| cell.mean_of(|run| run.value)).collect(),
        }
    };
    anova(&(0..algorithms).map(group).collect::<Vec<_>>())
}

/// Wilcoxon's test for each pair of algorithms.
fn pairs(blocks: &[Block], algorithms: usize) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for first in 0..algorithms {
        for second in first + 1..algorithms {
            let leads: Vec<f64> = blocks.iter().map(|block| block[first].lead_over(block[second])).collect();
            pairs.push(Pair::new([first, second], &SignedRanks::of(&leads)));
        }
    }
    let corrected = holm(&pairs.iter().map(|pair| pair.p).collect::<Vec<_>>());
    for (pair, p) in pairs.iter_mut().zip(corrected) {
        pair.p = p;
    }
    pairs
}

impl Comparison {
    pub fn new(summary: &Summary) -> Self {
        Self::on(summary, &summary.instances().collect::<Vec<_>>())
    }

    /// On some of the summary's instances, each given by its cells.
    pub fn on(summary: &Summary, instances: &[&[Cell]]) -> Self {
        let algorithms = summary.plan.algorithms.len();
        let mut compared: Vec<&[Cell]> = Vec::new();
        let mut by_instance: Vec<Block> = Vec::new();
        let mut by_seed: Vec<Block> = Vec::new();
        for &cells in instances {
            let gaps = gaps_with_common_seeds(summary, cells);
            let seeds = gaps[0].len();
            if seeds > 0 {
                compared.push(cells);
                by_instance.push(gaps.iter().map(|gaps| Outcome::of(gaps)).collect());
                by_seed.extend((0..seeds).map(|seed| gaps.iter().map(|gaps| Outcome::of(&[gaps[seed]])).collect()));
            }
        }
        let across_instances = compared.len() >= ENOUGH_INSTANCES;
        let blocks = if across_instances { &by_instance } else { &by_seed };
        let block_ranks = ranks(blocks);
        let mean_rank = |algorithm: usize| mean(&block_ranks.iter().map(|ranks| ranks[algorithm]).collect::<Vec<_>>());
        let best_or_tied = |algorithm: usize| {
            block_ranks.iter().filter(|ranks| ranks.iter().all(|&rank| ranks[algorithm] <= rank)).count()
        };
        let mut comparison = Self {
            instances: compared.len(),
            anova: anova_of(&compared, algorithms),
            friedman: friedman(&ranks(if compared.len() > 1 { &by_instance } else { &by_seed })),
            across_instances,
            observations: blocks.len(),
            mean_ranks: (0..algorithms).filter_map(mean_rank).collect(),
            mean_gaps: (0..algorithms).map(|algorithm| summary.mean_gap(algorithm).unwrap_or(f64::INFINITY)).collect(),
            best_or_tied: (0..algorithms).map(best_or_tied).collect(),
            pairs: if blocks.is_empty() { Vec::new() } else { pairs(blocks, algorithms) },
            has_failures: instances.iter().copied().flatten().any(|cell| !cell.failures.is_empty()),
            headline: String::new(),
            conclusion: String::new(),
        };
        comparison.conclude(summary, instances, by_seed.len() * algorithms);
        comparison
    }

    /// Whether the one algorithm did better than the other, by more than chance would explain.
    pub fn beats(&self, winner: usize, loser: usize) -> bool {
        self.pairs.iter().any(|pair| pair.algorithms == [winner, loser] && pair.is_significant())
    }

    /// All algorithms, the leader first: by the fewest that beat them, then by the most that they beat, then by their
    /// mean rank, and then by their mean result.
    pub fn order(&self) -> Vec<usize> {
        let algorithms = self.best_or_tied.len();
        let [mut wins, mut losses] = [vec![0.0; algorithms], vec![0.0; algorithms]];
        for Pair { algorithms: [winner, loser], .. } in self.pairs.iter().filter(|pair| pair.is_significant()) {
            wins[*winner] += 1.0;
            losses[*loser] += 1.0;
        }
        let mut order: Vec<usize> = (0..algorithms).collect();
        // The sorts are stable, so the last one counts most.
        sort_by_number(&mut order, |&algorithm| self.mean_gaps[algorithm]);
        sort_by_number(&mut order, |&algorithm| self.mean_ranks.get(algorithm).copied().unwrap_or(0.0));
        sort_by_number(&mut order, |&algorithm| -wins[algorithm]);
        sort_by_number(&mut order, |&algorithm| losses[algorithm]);
        order
    }
}
