//! Six points under the three fitness strategies, with the working of each score, and their hypervolume.

use crate::ga::fitness::{Fitness, ParetoRanking, SumOfRanks, WeightedSum};
use crate::model::clearly_less;
use crate::pareto::{Objectives, Reference, dense_ranks};
use crate::plot::front::xy;
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::report::{Table, Value};
use crate::run::Strategy;
use crate::text::{count, grouped, listed, trimmed};

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
pub(crate) const STRATEGIES: [Strategy; 3] = [Strategy::Pareto, Strategy::SumOfRanks, Strategy::WeightedSum];
/// Both objectives run from 0 to this.
const EDGE: f64 = 100.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Handful {
    pub points: [Objectives; 6],
    /// The weighted sum's, on time.
    pub weight: f64,
}

/// The strategies disagree on these, and C lies in a dent of the front.
impl Default for Handful {
    fn default() -> Self {
        let points = [(20.0, 88.0), (30.0, 58.0), (54.0, 46.0), (80.0, 20.0), (66.0, 53.0), (72.0, 78.0)];
        Self { points: points.map(|(cost, time)| Objectives { cost, second: time }), weight: 0.5 }
    }
}

impl Handful {
    pub fn drag(&mut self, point: usize, to: [f64; 2]) {
        let [cost, time] = to.map(|value| value.round().clamp(1.0, EDGE - 1.0));
        self.points[point] = Objectives { cost, second: time };
    }

    pub fn describe(&self, point: usize) -> String {
        let Objectives { cost, second: time } = self.points[point];
        format!("{}: cost {cost}, time {time}", NAMES[point])
    }

    fn fitness(&self, strategy: Strategy) -> Box<dyn Fitness> {
        match strategy {
            Strategy::SumOfRanks => Box::new(SumOfRanks { normalised: false }),
            Strategy::WeightedSum => Box::new(WeightedSum::scaled(self.weight)),
            _ => Box::new(ParetoRanking),
        }
    }

    fn scores(&self, strategy: Strategy) -> Vec<f64> {
        self.fitness(strategy).score(&self.points)
    }

    fn fittest(&self, strategy: Strategy) -> Vec<usize> {
        let scores = self.scores(strategy);
        (0..scores.len()).filter(|&one| !scores.iter().any(|&other| clearly_less(other, scores[one]))).collect()
    }

    /// `A, B and D`.
    pub fn winners(&self, strategy: Strategy) -> String {
        listed(self.fittest(strategy).into_iter().map(|place| NAMES[place]), "and")
    }

    pub fn verdict(&self) -> String {
        let [pareto_rank, ranks, sum] = STRATEGIES.map(|strategy| self.winners(strategy));
        format!(
            "Pareto ranking prefers {pareto_rank}. The sum of ranks prefers {ranks}, and the weighted sum prefers {sum}."
        )
    }

    pub fn working(&self) -> Table {
        let points = &self.points;
        let sides: [fn(&Objectives) -> f64; 2] = [|point| point.cost, |point| point.second];
        let [cost_ranks, time_ranks] = sides.map(|side| dense_ranks(points.iter().map(side)));
        let [cheapest, fastest] = sides.map(|side| points.iter().map(side).fold(EDGE, f64::min));
        let [pareto_ranks, ranks, sums] = STRATEGIES.map(|strategy| self.scores(strategy));
        let row = |(place, &Objectives { cost, second: time }): (usize, &Objectives)| {
            let above: Vec<usize> = (0..points.len()).filter(|&other| points[other].dominates(points[place])).collect();
            let above =
                if above.is_empty() { "none".into() } else { listed(above.iter().map(|&other| NAMES[other]), "and") };
            let [on_cost, on_time] = [1.0 - self.weight, self.weight].map(trimmed);
            let workings = [
                format!("Dominated by {above}: rank {}", pareto_ranks[place]),
                format!("{} by cost + {} by time = {}", cost_ranks[place], time_ranks[place], ranks[place]),
                format!("{on_cost} × {cost}/{cheapest} + {on_time} × {time}/{fastest} = {}", grouped(sums[place], 2)),
            ];
            let marked = workings.into_iter().zip(STRATEGIES).map(|(working, strategy)| {
                Value::Text(working + if self.fittest(strategy).contains(&place) { " ✓" } else { "" })
            });
            std::iter::once(Value::Text(format!("{} ({cost}, {time})", NAMES[place]))).chain(marked).collect()
        };
        let [pareto_rank, ranks, sum] = STRATEGIES.map(|strategy| ("", strategy.title()));
        Table::new(&[("", "Network (cost, time)"), pareto_rank, ranks, sum], points.iter().enumerate().map(row))
    }

    /// The points over some layers. Those that do not count are hollow.
    fn chart(&self, layers: Vec<Layer>, counted: &[usize], ink: Ink) -> Chart {
        let mut chart = Chart::new(Axis::counting("Cost", EDGE as usize), Axis::counting("Time", EDGE as usize));
        let dot = |(place, point): (usize, &Objectives)| Dot {
            spot: Some(place),
            hollow: !counted.contains(&place),
            ..Dot::new(xy(*point), ink, 7.0)
        };
        let label =
            |(point, name): (&Objectives, &str)| Label { reach: 7.0, ..Label::new(xy(*point), name, Ink::Text) };
        chart.layers = layers;
        chart.layers.push(Layer::Dots(self.points.iter().enumerate().map(dot).collect()));
        chart.labels.extend(self.points.iter().zip(NAMES).map(label));
        chart
    }

    /// With the same shading as in Trade-offs.
    pub fn field(&self, strategy: Strategy) -> Chart {
        let mut fitness = self.fitness(strategy);
        let ink = strategy.ink();
        // Scoring is what settles the weighted sum's weights.
        fitness.score(&self.points);
        let fittest = self.fittest(strategy);
        let mut chart = self.chart(vec![Layer::Field(fitness.field(&self.points).into(), ink)], &fittest, ink);
        if let Some(weights) = fitness.weights() {
            chart.add_equal_fitness(weights, self.points[fittest[0]]);
        }
        chart.legend = vec![
            Sign::Solid(Shape::Circle, ink).means("Fittest"),
            Sign::Patch(ink).means("Stronger colour means fitter"),
        ];
        chart
    }

    /// What the front dominates, in upright strips from each point to the cost of the next. Each is given as its bottom
    /// left and top right corner.
    fn strips(&self) -> Vec<[[f64; 2]; 2]> {
        let front = Reference::new(self.points).map_or(Vec::new(), |front| front.points().to_vec());
        let ends = front.iter().skip(1).map(|next| next.cost).chain([EDGE]);
        front.iter().zip(ends).map(|(point, end)| [xy(*point), [end, EDGE]]).collect()
    }

    pub fn hypervolume(&self) -> f64 {
        self.strips().into_iter().map(area).sum()
    }

    pub fn hypervolume_in_words(&self) -> String {
        let strips: Vec<String> = self.strips().into_iter().map(|strip| count(area(strip) as usize)).collect();
        let sum = count(self.hypervolume() as usize);
        if strips.len() > 1 { format!("{} = {sum}", strips.join(" + ")) } else { sum }
    }

    pub fn hypervolume_chart(&self) -> Chart {
        let strip = |(place, [[left, bottom], [right, top]]): (usize, [[f64; 2]; 2])| {
            let opacity = if place % 2 == 0 { 0.2 } else { 0.32 };
            Layer::Area(vec![[left, bottom], [right, bottom], [right, top], [left, top]], Ink::Accent, opacity)
        };
        let strips = self.strips().into_iter().enumerate().map(strip).collect();
        let mut chart = self.chart(strips, &self.fittest(Strategy::Pareto), Ink::Accent);
        chart.legend = vec![
            Sign::Solid(Shape::Circle, Ink::Accent).means("On the Pareto front"),
            Sign::Patch(Ink::Accent).means("The area that it dominates"),
        ];
        chart
    }
}

fn area([low, high]: [[f64; 2]; 2]) -> f64 {
    (high[0] - low[0]) * (high[1] - low[1])
}
