//! What many runs of each strategy show, in a sentence that the study's tests bear out.

use crate::order::sort_by_number;
use crate::study::statistics::quantiles;
use crate::study::{Comparison, SIGNIFICANT, Summary};
use crate::text::{counted, coverage, listed};

/// Fewer seeds than this cannot show any difference in a rank test.
const FEWEST_SEEDS: usize = 6;

/// Each variant that has runs, with the median share of the reference that they cover. The best come first.
pub(crate) fn standings(summary: &Summary) -> Vec<(usize, f64)> {
    let mut standings = Vec::new();
    for cell in &summary.cells {
        if let Some([median]) = quantiles(&cell.each(|run| 1.0 - run.gap), [0.5]) {
            standings.push((cell.variant, median));
        }
    }
    sort_by_number(&mut standings, |&(_, median)| -median);
    standings
}

/// `reference` names the front that is covered.
pub(crate) fn conclusion(summary: &Summary, reference: &str) -> String {
    let standings = standings(summary);
    let Some(&(best, most)) = standings.first() else { return String::new() };
    let (worst, least) = standings[standings.len() - 1];
    let name = |variant: usize| &summary.names[variant];
    if best == worst {
        return format!("{} typically covers {} of {reference}.", name(best), coverage(most));
    }
    let comparison = Comparison::new(summary);
    let is_beaten =
        |other: usize| comparison.pairs.iter().any(|pair| pair.variants == [best, other] && pair.p < SIGNIFICANT);
    let (beaten, level): (Vec<usize>, Vec<usize>) =
        standings[1..].iter().map(|&(variant, _)| variant).partition(|&other| is_beaten(other));
    let names = |variants: &[usize], joint: &str| listed(variants.iter().map(|&variant| name(variant)), joint);
    let medians = if most == least {
        format!("Each typically covers {} of {reference}.", coverage(most))
    } else {
        let (most, least) = (coverage(most), coverage(least));
        let last: Vec<usize> =
            standings[1..].iter().filter(|(_, share)| coverage(*share) == least).map(|&(variant, _)| variant).collect();
        format!(
            "{} covers the most, typically {most} of {reference}, and {} the least, {least}.",
            name(best),
            names(&last, "and")
        )
    };
    let test = match (beaten.is_empty(), level.is_empty()) {
        _ if comparison.observations < FEWEST_SEEDS => {
            format!("With {}, that could be luck.", counted(comparison.observations, "seed"))
        }
        (true, _) => format!("Luck could explain any lead of {}, on this instance.", name(best)),
        (false, true) => format!("The lead of {} is more than luck, on this instance.", name(best)),
        (false, false) => format!(
            "On this instance, the lead of {} over {} is more than luck, but not that over {}.",
            name(best),
            names(&beaten, "and"),
            names(&level, "or")
        ),
    };
    format!("{medians} {test}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{Plan, Record};

    /// `knee` gives the middle point of each front, from its variant and its run. Less is better.
    fn told(runs: usize, knee: fn(usize, usize) -> usize) -> String {
        let variants = ["pareto", "sum-of-ranks", "nsga2"].map(String::from).to_vec();
        let plan = Plan { instances: vec!["us10".into()], variants, runs, ..Plan::default() };
        let record = |job: usize| {
            let knee = knee(plan.place(job).variant, plan.place(job).run) as f64;
            Record { job, cost: Some(0.0), front: vec![(0.0, 99.0), (knee, knee), (99.0, 0.0)], ..Record::default() }
        };
        let records: Vec<Record> = (0..plan.len()).map(record).collect();
        conclusion(&Summary::new(&plan, &records).in_plain_words(), "the front")
    }

    #[test]
    fn the_sentence_claims_no_more_than_the_tests() {
        let clear = |variant: usize, run: usize| [40, 60, 10][variant] + run % 3;
        assert!(
            told(30, clear)
                .starts_with("NSGA-II covers the most, typically 98% of the front, and Sum of ranks the least")
        );
        assert!(told(30, clear).ends_with("The lead of NSGA-II is more than luck, on this instance."));
        assert!(told(3, clear).ends_with("With 3 seeds, that could be luck."));
        let close = told(30, |variant, run| [10 + run % 2, 60, 11 - run % 2][variant]);
        assert!(close.ends_with("over Sum of ranks is more than luck, but not that over NSGA-II."), "{close}");
        assert!(told(30, |_, _| 10).contains("Luck could explain"));
    }
}
