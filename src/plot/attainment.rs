//! Many runs in the plane of the two objectives: the median attainment surface, and the differences between two
//! attainment functions.
//!
//! López-Ibáñez, Paquete and Stützle (2010) describe both pictures.

use std::sync::Arc;

use super::front::xy;
use super::{Chart, Dot, Ink, Label, Layer, Sign, Xy, stairs};
use crate::pareto::{Attainment, Objectives};

/// The runs of one strategy or algorithm.
#[derive(Clone, PartialEq)]
pub(crate) struct Runs {
    pub name: String,
    pub series: usize,
    pub fronts: Arc<Attainment>,
    /// The surfaces that a quarter, a half and three quarters of the runs attain.
    pub quartiles: [Vec<Objectives>; 3],
}

impl Runs {
    pub fn new(name: String, series: usize, fronts: Attainment) -> Self {
        Self { name, series, quartiles: [0.25, 0.5, 0.75].map(|share| fronts.surface(share)), fronts: fronts.into() }
    }

    fn ink(&self) -> Ink {
        Ink::Series(self.series)
    }

    pub fn median(&self) -> &[Objectives] {
        &self.quartiles[1]
    }
}

impl Chart {
    /// A surface as a line. It comes from far above and goes on far to the right, since all there is attained too.
    fn edge(&self, surface: &[Objectives]) -> Vec<Xy> {
        let Some((first, last)) = surface.first().zip(surface.last()) else { return Vec::new() };
        let far = |range: [f64; 2], own: f64| own.max(range[1]) + 30.0 * (range[1] - range[0]);
        let start = [first.cost, far(self.y.range, first.second)];
        let end = [far(self.x.range, last.cost), last.second];
        stairs([start].into_iter().chain(surface.iter().copied().map(xy)).chain([end]))
    }

    fn add_median(&mut self, runs: &Runs, width: f64) {
        self.layers.push(Layer::line(self.edge(runs.median()), runs.ink(), width));
        // A few marks along the line tell it from the others without its colour.
        let marked = runs.median().iter().rev().step_by(runs.median().len().div_ceil(5).max(1));
        self.layers.push(Layer::Dots(marked.map(|&point| Dot::of_series(xy(point), runs.series, 3.2)).collect()));
        self.tally("front point", runs.median().iter().map(|&point| (xy(point), 1)));
    }

    pub fn add_median_surfaces(&mut self, all: &[Runs]) {
        for runs in all {
            let [best, _, worst] = &runs.quartiles;
            let band = self.edge(best).into_iter().chain(self.edge(worst).into_iter().rev()).collect();
            self.layers.push(Layer::Area(band, runs.ink(), 0.14));
        }
        for runs in all {
            self.add_median(runs, 2.2);
            self.legend.push(Sign::of_series(runs.series).means(&runs.name));
        }
        self.key.push(Sign::Line(Ink::Muted).means("Half of the runs do at least this well"));
        self.key.push(Sign::Patch(Ink::Muted).means("The middle half of the runs"));
    }

    /// Names each median attainment surface at its right end, in place of a legend.
    pub fn label_surfaces(&mut self, all: &[Runs]) {
        self.legend.clear();
        for runs in all {
            let end = runs.median().last().map(|last| [self.x.range[1], last.second]);
            self.line_ends.extend(end.map(|end| Label::new(end, &runs.name, runs.ink())));
        }
    }

    pub fn add_leads(&mut self, pair: [&Runs; 2]) {
        self.layers.push(Layer::Leads(pair.map(|runs| (runs.fronts.clone(), runs.ink()))));
        for runs in pair {
            self.add_median(runs, 1.4);
            self.legend.push(Sign::of_series(runs.series).means(format!("Reached more often by {}", runs.name)));
        }
        self.key.push(Sign::Patch(Ink::Muted).means("A stronger colour means a larger difference"));
        self.key.push(Sign::Line(Ink::Muted).means("Half of the runs do at least this well"));
    }
}
