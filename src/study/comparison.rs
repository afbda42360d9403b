//! Which algorithms differ, which of them leads, and what may be concluded. Every verdict on many runs comes from here.

use super::outcome::{Outcome, Pair, SIGNIFICANT};
use super::statistics::{SignedRanks, Test, anova, friedman, holm, mean};
use super::{Cell, Summary};
use crate::order::sort_by_number;
use crate::text::{count, counted, listed};

/// With this many instances, each is one observation, and a conclusion reaches to others like them. With fewer, no
/// rank test could show anything that way, so each seed on each instance is one.
const ENOUGH_INSTANCES: usize = 10;

const SEVERAL_PROBLEMS: &str = "These algorithms were asked for different numbers of hubs, so a difference between them \
    may come from the problem and not from the algorithm.";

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
    /// For each algorithm, the number of observations in which no other did better.
    pub best_or_tied: Vec<usize>,
    /// Their p-values have Holm's correction.
    pub pairs: Vec<Pair>,
    /// Whether any run found no network.
    pub has_failures: bool,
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

/// Names the algorithms that have runs without a network.
fn failures_in_words(summary: &Summary, instances: &[&[Cell]]) -> Option<String> {
    let mut clauses = Vec::new();
    for (algorithm, name) in summary.names.iter().enumerate() {
        let failures: usize = instances.iter().map(|cells| cells[algorithm].failures.len()).sum();
        let runs: usize = instances.iter().map(|cells| cells[algorithm].finished()).sum();
        if failures > 0 {
            clauses.push(format!("{name} found no network in {} of {}", count(failures), counted(runs, "run")));
        }
    }
    (!clauses.is_empty())
        .then(|| format!("A run that found no network counts as the worst result: {}.", listed(clauses, "and")))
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
        let failures = failures_in_words(summary, instances);
        let mut comparison = Self {
            instances: compared.len(),
            anova: anova_of(&compared, algorithms),
            friedman: friedman(&ranks(if compared.len() > 1 { &by_instance } else { &by_seed })),
            across_instances,
            observations: blocks.len(),
            mean_ranks: (0..algorithms).filter_map(mean_rank).collect(),
            best_or_tied: (0..algorithms).map(best_or_tied).collect(),
            pairs: if blocks.is_empty() { Vec::new() } else { pairs(blocks, algorithms) },
            has_failures: failures.is_some(),
            conclusion: String::new(),
        };
        let caution = summary.plan.has_several_problems().then(|| SEVERAL_PROBLEMS.into());
        let sentences: Vec<String> =
            caution.into_iter().chain([comparison.conclude(&summary.names)]).chain(failures).collect();
        comparison.conclusion = sentences.join(" ");
        comparison
    }

    /// Whether the one algorithm did better than the other, by more than chance would explain.
    fn beats(&self, winner: usize, loser: usize) -> bool {
        self.pairs.iter().any(|pair| pair.algorithms == [winner, loser] && pair.is_significant())
    }

    /// All algorithms, the leader first: by the fewest that beat them, then by the most that they beat, and then by
    /// their mean rank.
    pub fn order(&self) -> Vec<usize> {
        let algorithms = 0..self.best_or_tied.len();
        let wins = |algorithm: usize| algorithms.clone().filter(|&other| self.beats(algorithm, other)).count() as f64;
        let losses = |algorithm: usize| algorithms.clone().filter(|&other| self.beats(other, algorithm)).count() as f64;
        let mut order: Vec<usize> = algorithms.clone().collect();
        // The sorts are stable, so the last one counts most.
        sort_by_number(&mut order, |&algorithm| self.mean_ranks.get(algorithm).copied().unwrap_or(0.0));
        sort_by_number(&mut order, |&algorithm| -wins(algorithm));
        sort_by_number(&mut order, |&algorithm| losses(algorithm));
        order
    }

    fn conclude(&self, names: &[String]) -> String {
        if names.len() < 2 {
            return "With only one algorithm there is nothing to compare.".into();
        }
        let scope = match self.instances {
            0 => return "There are no results to compare yet.".into(),
            1 => "On this instance".into(),
            count if self.across_instances => format!("Across the {count} instances"),
            count => format!("On these {count} instances"),
        };
        if self.best_or_tied.iter().all(|&count| count == self.observations) {
            return format!("{scope}, all the algorithms gave the same results.");
        }
        if !self.pairs.iter().any(Pair::is_significant) {
            // The p of an algorithm that wins in every block, with Holm's correction.
            let least_p = 2.0 * self.pairs.len() as f64 * libm::exp2(-(self.observations as f64));
            return if least_p >= SIGNIFICANT {
                let results = counted(self.observations, "result");
                format!(
                    "With only {results} for each algorithm, no difference can be significant in Wilcoxon's test. \
                     Run more seeds."
                )
            } else {
                format!(
                    "{scope}, no difference is statistically significant. This does not prove that the algorithms are \
                     equally good."
                )
            };
        }
        let leader = self.order()[0];
        let (behind, level): (Vec<usize>, Vec<usize>) =
            (0..names.len()).filter(|&other| other != leader).partition(|&other| self.beats(leader, other));
        // Pairs can go round in a circle, as in rock, paper, scissors.
        if behind.is_empty() || level.iter().any(|&other| self.beats(other, leader)) {
            return format!("{scope}, there is no leader: each algorithm that beat one was beaten by another.");
        }
        let named =
            |algorithms: &[usize], joint: &str| listed(algorithms.iter().map(|&algorithm| &names[algorithm]), joint);
        let lead = format!("{scope}, {} did better than {}", names[leader], named(&behind, "and"));
        if level.is_empty() {
            format!("{lead}, and the difference is statistically significant (p < 0.05).")
        } else {
            format!("{lead} (p < 0.05), but it is not significantly different from {}.", named(&level, "or"))
        }
    }
}
