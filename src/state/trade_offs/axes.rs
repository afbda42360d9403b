//! Axes that follow a run: they open on the whole population, and close in on the fronts as it converges.

use crate::order::sort_by_number;
use crate::plot::front::xy;
use crate::plot::{Chart, Xy};
use crate::run::Member;

/// The axes close in only as far as keeps this share of each population in sight, along each axis. The rest are mostly
/// mutants, which would keep the fronts small for the whole run.
const MOST: f64 = 0.9;
/// From one moment to the next, an axis keeps at least this share of its length, unless the rest is empty.
const LEAST_KEPT: f64 = 0.75;
/// The room beyond the outermost networks, as a share of an axis.
const MARGIN: f64 = 0.04;

/// How far populations reach: the values of the two objectives that all, most and half of their networks stay below.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Extent {
    all: Xy,
    most: Xy,
    half: Xy,
}

impl Extent {
    /// `None` for a strategy that shows no population.
    pub fn of(members: &[Member]) -> Option<Self> {
        let values_along = |axis: usize| {
            let with_copies = |member: &Member| std::iter::repeat_n(xy(member.at)[axis], member.copies);
            let mut values: Vec<f64> = members.iter().flat_map(with_copies).collect();
            sort_by_number(&mut values, |&value| value);
            values
        };
        let [costs, seconds] = [0, 1].map(values_along);
        let last = costs.len().checked_sub(1)?;
        let quantile = |share: f64| {
            let place = (share * last as f64).ceil() as usize;
            [costs[place], seconds[place]]
        };
        Some(Self { all: quantile(1.0), most: quantile(MOST), half: quantile(0.5) })
    }

    /// The extent that holds for each of the two.
    pub fn max(self, other: Self) -> Self {
        let max = |a: Xy, b: Xy| [a[0].max(b[0]), a[1].max(b[1])];
        Self { all: max(self.all, other.all), most: max(self.most, other.most), half: max(self.half, other.half) }
    }
}

/// Lengthens axes that span the fronts, so that they suit the last of these moments, which start at generation 0. They
/// grow again only where half of a population has left them, so they do not shake.
pub(crate) fn follow(chart: &mut Chart, moments: &[Extent]) {
    let Some((first, later)) = moments.split_first() else { return };
    for (axis, range) in [&mut chart.x.range, &mut chart.y.range].into_iter().enumerate() {
        let length_to = |corner: Xy| (1.0 + MARGIN) * (corner[axis] - range[0]);
        let mut length = length_to(first.all);
        for extent in later {
            let needed = length_to(extent.most);
            if needed < length {
                length = (LEAST_KEPT * length).min(length_to(extent.all)).max(needed);
            } else if length_to(extent.half) > length {
                length = needed;
            }
        }
        let added = (range[0] + length - range[1]).max(0.0);
        *range = [range[0] - MARGIN * added, range[1] + added];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Criterion, Problem};
    use crate::pareto::Objectives;
    use crate::plot::front::axes;
    use crate::run::{FrontRun, Settings, Strategy};

    fn in_sight(chart: &Chart, members: &[Member]) -> usize {
        let is_in_sight = |member: &&Member| member.at.cost <= chart.x.range[1] && member.at.second <= chart.y.range[1];
        members.iter().filter(is_in_sight).map(|member| member.copies).sum()
    }

    #[test]
    fn the_axes_open_on_the_whole_population_and_end_close_to_the_front() {
        let problem = Problem::of(crate::named("postal15-s1").unwrap(), None);
        for strategy in [Strategy::Pareto, Strategy::SumOfRanks, Strategy::WeightedSum, Strategy::Nsga2] {
            let settings = Settings { strategy, generations: Some(40), ..Settings::classic() };
            let mut run = FrontRun::new(&problem, &settings).unwrap();
            let mut populations = vec![run.snapshot().population];
            while !run.is_finished() {
                run.step();
                populations.push(run.snapshot().population);
            }
            let close = axes(Criterion::Time, &run.snapshot().front);
            let extents: Vec<Extent> = populations.iter().filter_map(|members| Extent::of(members)).collect();
            let at = |generation: usize| {
                let mut chart = close.clone();
                follow(&mut chart, &extents[..=generation]);
                chart
            };
            assert!(in_sight(&close, &populations[0]) < 300);
            assert_eq!(in_sight(&at(0), &populations[0]), 300);
            assert!((0..=40).all(|generation| in_sight(&at(generation), &populations[generation]) > 150));
            let width = |chart: &Chart| chart.x.range[1] - chart.x.range[0];
            assert!(width(&at(40)) < 1.5 * width(&close), "{strategy:?}");
        }
    }

    #[test]
    fn a_few_mutants_do_not_move_the_axes_but_a_population_that_leaves_does() {
        let top = |moments: &[[(f64, usize); 2]]| {
            let member = |(cost, copies)| Member { at: Objectives { cost, second: 1.0 }, copies };
            let extents: Vec<Extent> = moments.iter().filter_map(|members| Extent::of(&members.map(member))).collect();
            let mut chart = axes(Criterion::Time, &[1.0, 2.0].map(|cost| Objectives { cost, second: 1.0 }));
            follow(&mut chart, &extents);
            chart.x.range[1]
        };
        let settled = [(5.0, 50), (10.0, 50)];
        assert_eq!(top(&[settled, [(5.0, 80), (90.0, 20)]]), top(&[settled]));
        assert!(top(&[settled, [(5.0, 20), (90.0, 80)]]) > 90.0);
        assert_eq!(Extent::of(&[]), None);
    }
}
