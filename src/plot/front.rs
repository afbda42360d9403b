//! Fronts and populations in the plane of cost and time.

use super::{Axis, Chart, Dot, Ink, Layer, Shape, Xy};
use crate::ga::fitness::Weights;
use crate::order::sort_by_number;
use crate::pareto::Objectives;
use crate::run::{Member, Strategy};

pub(crate) fn xy(point: Objectives) -> Xy {
    [point.cost, point.time]
}

/// Empty axes that span the points.
pub(crate) fn axes(points: &[Objectives]) -> Chart {
    Chart::new(
        Axis::over("Cost", points.iter().map(|point| point.cost)),
        Axis::over("Processing time (s)", points.iter().map(|point| point.time)),
    )
}

fn key(dot: Dot, name: &str) -> (Dot, String) {
    (dot, name.into())
}

impl Chart {
    pub fn add_reference(&mut self, points: &[Objectives]) {
        self.layers.push(Layer::steps(points.iter().copied().map(xy), Ink::Faint, 1.0, 1.5));
    }

    pub fn add_baseline(&mut self, baseline: Objectives) {
        self.layers.push(Layer::Dots(vec![Dot { shape: Shape::Star, ..Dot::new(xy(baseline), Ink::Text, 5.0) }]));
    }

    /// The fitter a member, the stronger its dot. Pareto ranking's first layers are joined, as in figure 7.1.
    pub fn add_population(&mut self, strategy: Strategy, members: &[Member]) {
        let ink = Ink::Series(strategy as usize);
        if matches!(strategy, Strategy::Pareto | Strategy::Nsga2) {
            for (layer, opacity) in members.chunk_by(|a, b| a.1.floor() == b.1.floor()).zip([0.6, 0.42, 0.3, 0.2, 0.13])
            {
                let mut points: Vec<Xy> = layer.iter().map(|member| xy(member.0)).collect();
                sort_by_number(&mut points, |point| point[0]);
                self.layers.push(Layer::Line { points, ink, opacity, width: 1.0 });
            }
        }
        let dot = |member: &Member| {
            let fitter = members.partition_point(|other| other.1 < member.1) as f64 / members.len() as f64;
            Dot { opacity: 0.1 + 0.55 * (1.0 - fitter) * (1.0 - fitter), ..Dot::new(xy(member.0), ink, 2.4) }
        };
        self.layers.push(Layer::Dots(members.iter().rev().map(dot).collect()));
    }

    /// The points that the weighted sum scores the same as `through`.
    pub fn add_equal_fitness(&mut self, weights: Weights, through: Objectives) {
        let reach = |axis: &Axis| 30.0 * (axis.range[1] - axis.range[0]);
        let per_time = weights.per_time - weights.over_time / (through.time * through.time).max(1e-100);
        let along = [per_time, -weights.per_cost];
        let length = (reach(&self.x) / along[0].abs()).min(reach(&self.y) / along[1].abs());
        let [from, to] = [-length, length].map(|step| [through.cost + step * along[0], through.time + step * along[1]]);
        self.layers.push(Layer::Dashes(from, to, Ink::Series(Strategy::WeightedSum as usize)));
    }

    /// A point that overloads a hub is hollow. The spots count up from `first_spot`.
    pub fn add_front(
        &mut self,
        strategy: Strategy,
        points: impl IntoIterator<Item = (Objectives, bool)>,
        first_spot: usize,
    ) {
        let dot = |((point, hollow), spot)| Dot {
            hollow,
            spot: Some(spot),
            ..Dot::of_series(xy(point), strategy as usize, 4.0)
        };
        self.layers.push(Layer::Dots(points.into_iter().zip(first_spot..).map(dot).collect()));
    }

    /// Names the strategies and the marks, for a picture that stands alone.
    pub fn add_front_legend(&mut self, strategies: &[Strategy], reference: Option<&str>) {
        self.legend.extend(
            strategies.iter().map(|&strategy| key(Dot::of_series([0.0; 2], strategy as usize, 4.0), strategy.title())),
        );
        self.legend.push(key(Dot { hollow: true, ..Dot::new([0.0; 2], Ink::Muted, 4.0) }, "Overloads a hub"));
        self.legend.push(key(Dot { shape: Shape::Star, ..Dot::new([0.0; 2], Ink::Text, 4.5) }, "Best within capacity"));
        self.legend.extend(reference.map(|name| key(Dot::new([0.0; 2], Ink::Faint, 0.0), name)));
    }
}
