//! The tests that a study uses. Each gives `None` where there is too little to test, and never NaN.

use statrs::distribution::{ChiSquared, ContinuousCDF, FisherSnedecor};

use crate::model::{TOLERANCE, dot};
use crate::order::sort_by_number;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Test {
    pub statistic: f64,
    pub p: f64,
}

const NO_DIFFERENCE: Test = Test { statistic: 0.0, p: 1.0 };

pub(crate) fn mean(values: &[f64]) -> Option<f64> {
    // Around the first value, so that equal values have exactly that mean.
    let first = *values.first()?;
    Some(first + values.iter().map(|value| value - first).sum::<f64>() / values.len() as f64)
}

/// The sum of the squared differences from the mean.
fn squares(values: &[f64]) -> f64 {
    let mean = mean(values).unwrap_or(0.0);
    values.iter().map(|value| (value - mean) * (value - mean)).sum()
}

/// The sample standard deviation.
pub(crate) fn deviation(values: &[f64]) -> Option<f64> {
    (values.len() > 1).then(|| (squares(values) / (values.len() - 1) as f64).sqrt())
}

/// Half the width of the 95% confidence interval of the mean, by Student's t.
pub(crate) fn confidence_margin(values: &[f64]) -> Option<f64> {
    let error = deviation(values)? / (values.len() as f64).sqrt();
    // The square of t follows an F distribution, which is bisected here. Beyond 1,000 values, t no longer changes.
    let distribution = FisherSnedecor::new(1.0, (values.len() - 1).min(1000) as f64).ok()?;
    let [mut low, mut high] = [1.0, 13.0];
    for _ in 0..30 {
        let t = f64::midpoint(low, high);
        if distribution.sf(t * t) > 0.05 { low = t } else { high = t }
    }
    Some(high * error)
}

/// The given quantiles, by linear interpolation.
pub(crate) fn quantiles<const N: usize>(values: &[f64], shares: [f64; N]) -> Option<[f64; N]> {
    let mut sorted = values.to_vec();
    let last = values.len().checked_sub(1)?;
    sort_by_number(&mut sorted, |&value| value);
    Some(shares.map(|share| {
        let place = share * last as f64;
        let below = sorted[place as usize];
        let above = sorted[(place as usize + 1).min(last)];
        below + place.fract() * (above - below)
    }))
}

/// Ranks from 1, where equal values share the mean of theirs; and `Σ t³ − t` over the groups of equals.
fn ranks(values: &[f64]) -> (Vec<f64>, f64) {
    let mut order: Vec<usize> = (0..values.len()).collect();
    sort_by_number(&mut order, |&index| values[index]);
    let mut ranks = vec![0.0; values.len()];
    let mut ties = 0.0;
    let mut before = 0.0;
    for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
        let size = group.len() as f64;
        group.iter().for_each(|&index| ranks[index] = before + (size + 1.0) / 2.0);
        ties = ties + size * size * size - size;
        before += size;
    }
    (ranks, ties)
}

/// One-way analysis of variance. The statistic is F, which is infinite where groups differ and none varies.
pub(super) fn anova(groups: &[Vec<f64>]) -> Option<Test> {
    let all = groups.concat();
    let between_freedom = groups.len().checked_sub(1)? as f64;
    let within_freedom = all.len().checked_sub(groups.len())? as f64;
    let distribution = FisherSnedecor::new(between_freedom, within_freedom).ok()?;
    let total = squares(&all);
    let within = groups.iter().map(|group| squares(group)).sum::<f64>();
    let differ_only_by_rounding = total <= 1e-18 * all.iter().map(|value| value * value).sum::<f64>();
    if differ_only_by_rounding {
        return Some(NO_DIFFERENCE);
    }
    let statistic = ((total - within).max(0.0) / between_freedom) / (within / within_freedom);
    Some(Test { statistic, p: if statistic.is_finite() { distribution.sf(statistic) } else { 0.0 } })
}

/// Friedman's (1937) test, corrected for ties. Each block holds one value for each treatment. The statistic is χ².
pub(super) fn friedman(blocks: &[Vec<f64>]) -> Option<Test> {
    let count = blocks.len() as f64;
    if blocks.len() < 2 {
        return None;
    }
    let treatments = blocks[0].len() as f64;
    let distribution = ChiSquared::new(treatments - 1.0).ok()?;
    let mut sums = vec![0.0; blocks[0].len()];
    let mut ties = 0.0;
    for (ranks, tied) in blocks.iter().map(|block| ranks(block)) {
        crate::model::add_scaled(&mut sums, 1.0, &ranks);
        ties += tied;
    }
    let correction = 1.0 - ties / (count * treatments * (treatments * treatments - 1.0));
    if correction <= 0.0 {
        return Some(NO_DIFFERENCE);
    }
    let statistic = 12.0 * squares(&sums) / (count * treatments * (treatments + 1.0)) / correction;
    Some(Test { statistic, p: distribution.sf(statistic) })
}

/// Wilcoxon's (1945) signed-rank test, two-sided, without the zeros.
pub(crate) struct SignedRanks {
    /// Of the differences' sizes.
    ranks: Vec<f64>,
    ties: f64,
    /// The sum of the ranks of the differences above 0.
    above: f64,
}

impl SignedRanks {
    /// Up to this many differences p is exact. Beyond, it is by the normal approximation.
    pub const MOST_EXACT: usize = 50;

    pub fn of(differences: &[f64]) -> Self {
        let differences: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
        let (ranks, ties) = ranks(&differences.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
        let above =
            ranks.iter().zip(&differences).filter(|(_, difference)| **difference > 0.0).map(|(rank, _)| rank).sum();
        Self { ranks, ties, above }
    }

    fn total(&self) -> f64 {
        self.ranks.iter().sum()
    }

    fn lead_at(&self, above: f64) -> f64 {
        if self.ranks.is_empty() { 0.0 } else { 2.0 * above / self.total() - 1.0 }
    }

    /// The rank-biserial correlation, from −1 (all below 0) to 1.
    pub fn lead(&self) -> f64 {
        self.lead_at(self.above)
    }

    /// The chance of each sum of doubled ranks, where each sign is a coin's toss.
    fn chances(&self) -> Vec<f64> {
        let mut chances = vec![0.0; (2.0 * self.total()) as usize + 1];
        chances[0] = 1.0;
        for step in self.ranks.iter().map(|rank| (2.0 * rank) as usize) {
            for sum in (0..chances.len()).rev() {
                chances[sum] = (chances[sum] + sum.checked_sub(step).map_or(0.0, |without| chances[without])) / 2.0;
            }
        }
        chances
    }

    /// Each lead that such tosses can give, in rising order, with its chance.
    pub fn leads_by_luck(&self) -> Vec<(f64, f64)> {
        let possible = self.chances().into_iter().enumerate().filter(|&(_, chance)| chance > 0.0);
        possible.map(|(doubled, chance)| (self.lead_at(doubled as f64 / 2.0), chance)).collect()
    }

    pub fn p(&self) -> f64 {
        let count = self.ranks.len() as f64;
        let total = self.total();
        let smaller = self.above.min(total - self.above);
        let p = if self.ranks.len() <= Self::MOST_EXACT {
            2.0 * self.chances()[..=(2.0 * smaller) as usize].iter().sum::<f64>()
        } else {
            let variance = total * (2.0 * count + 1.0) / 12.0 - self.ties / 48.0;
            libm::erfc((total / 2.0 - smaller) / (2.0 * variance).sqrt())
        };
        p.min(1.0)
    }
}

/// Pearson's correlation. `None` with fewer than three pairs, or where either side never varies.
pub(crate) fn correlation(pairs: &[[f64; 2]]) -> Option<f64> {
    let standardised = |side: usize| {
        let values: Vec<f64> = pairs.iter().map(|pair| pair[side]).collect();
        let middle = mean(&values)?;
        let spread = deviation(&values).filter(|&spread| pairs.len() > 2 && spread > TOLERANCE * middle.abs())?;
        Some(values.iter().map(|value| (value - middle) / spread).collect::<Vec<f64>>())
    };
    Some((dot(&standardised(0)?, &standardised(1)?) / (pairs.len() - 1) as f64).clamp(-1.0, 1.0))
}

/// Holm's (1979) correction for making several tests.
pub(super) fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    sort_by_number(&mut order, |&index| p_values[index]);
    let mut adjusted = vec![0.0; p_values.len()];
    let mut floor = 0.0f64;
    for (place, index) in order.into_iter().enumerate() {
        floor = floor.max(p_values[index] * (p_values.len() - place) as f64).min(1.0);
        adjusted[index] = floor;
    }
    adjusted
}
