//! Six points under the fitness strategies, with the working of each score, and their hypervolume.

use crate::ga::fitness::{Fitness, Moead, ParetoRanking, SmsEmoa, Spea2, SumOfRanks, WeightedSum};
use crate::model::{clearly_less, least_by};
use crate::pareto::{Objectives, Reference, dense_ranks};
use crate::plot::front::xy;
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::report::{Table, Value};
use crate::run::Strategy;
use crate::text::{count, grouped, listed, trimmed};

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
pub(crate) const STRATEGIES: [Strategy; 3] = [Strategy::Pareto, Strategy::SumOfRanks, Strategy::WeightedSum];
pub(crate) const NEWER_STRATEGIES: [Strategy; 3] = [Strategy::Spea2, Strategy::Moead, Strategy::SmsEmoa];
/// Both objectives run from 0 to this.
const EDGE: f64 = 100.0;
/// The chart of the hypervolume goes a little beyond its reference point, to show that.
const BEYOND_THE_EDGE: usize = 110;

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
            Strategy::Spea2 => Box::new(Spea2),
            Strategy::Moead => Box::<Moead>::default(),
            Strategy::SmsEmoa => Box::<SmsEmoa>::default(),
            _ => Box::new(ParetoRanking),
        }
    }

    fn scores(&self, strategy: Strategy) -> Vec<f64> {
        self.fitness(strategy).score(&self.points)
    }

    fn fittest(&self, strategy: Strategy) -> Vec<usize> {
        let scores = self.scores(strategy);
        let is_preferred = |&one: &usize| match strategy {
            Strategy::Moead => Moead::best_for_each_subproblem(&self.points).iter().any(|&(_, best)| best == one),
            Strategy::SmsEmoa => one != self.least_fit(),
            _ => !scores.iter().any(|&other| clearly_less(other, scores[one])),
        };
        (0..scores.len()).filter(is_preferred).collect()
    }

    /// `A, B and D`.
    pub fn winners(&self, strategy: Strategy) -> String {
        listed(self.fittest(strategy).into_iter().map(|place| NAMES[place]), "and")
    }

    pub fn verdict(&self) -> String {
        let [pareto_rank, ranks, sum] = STRATEGIES.map(|strategy| self.winners(strategy));
        format!(
            "Pareto ranking prefers {pareto_rank}. The sum of ranks prefers {ranks}, and the weighted sum \
             prefers {sum}."
        )
    }

    /// What one strategy makes of the points.
    pub fn preference(&self, strategy: Strategy) -> String {
        let winners = self.winners(strategy);
        match strategy {
            Strategy::Moead => format!("MOEA/D keeps {winners}, since each is the best network for some weights."),
            Strategy::SmsEmoa => format!("SMS-EMOA would remove {}.", NAMES[self.least_fit()]),
            _ => format!("{} prefers {winners}.", strategy.title()),
        }
    }

    /// The one that SMS-EMOA removes. Of equals, that is the cheapest.
    fn least_fit(&self) -> usize {
        let scores = self.scores(Strategy::SmsEmoa);
        least_by(Objectives::order(&self.points), |place| -scores[place]).unwrap_or(0)
    }

    /// The names of the points that dominate this one.
    fn dominated_by(&self, place: usize) -> String {
        let above = (0..NAMES.len()).filter(|&other| self.points[other].dominates(self.points[place]));
        Some(listed(above.map(|other| NAMES[other]), "and")).filter(|names| !names.is_empty()).unwrap_or("none".into())
    }

    /// How one point's score comes about.
    fn working_of(&self, strategy: Strategy, place: usize) -> String {
        let points = &self.points;
        let Objectives { cost, second: time } = points[place];
        let score = self.scores(strategy)[place];
        match strategy {
            Strategy::SumOfRanks => {
                let sides: [fn(&Objectives) -> f64; 2] = [|point| point.cost, |point| point.second];
                let [by_cost, by_time] = sides.map(|side| dense_ranks(points.iter().map(side))[place]);
                format!("{by_cost} by cost + {by_time} by time = {score}")
            }
            Strategy::WeightedSum => {
                let [Objectives { cost: cheapest, second: fastest }, _] = Objectives::range(*points);
                let [on_cost, on_time] = [1.0 - self.weight, self.weight].map(trimmed);
                format!("{on_cost} × {cost}/{cheapest} + {on_time} × {time}/{fastest} = {}", grouped(score, 2))
            }
            Strategy::Spea2 => {
                let [density, score_in_full] = [score.fract(), score].map(|value| grouped(value, 2));
                let strength = |one: &Objectives| points.iter().filter(|&&other| one.dominates(other)).count();
                let above = points.iter().filter(|other| other.dominates(points[place]));
                let terms: Vec<String> = above.map(|other| strength(other).to_string()).collect();
                let sum = if terms.is_empty() { "0".into() } else { terms.join(" + ") };
                let (own, names) = (strength(&points[place]), self.dominated_by(place));
                format!("Strength {own}. Dominated by {names}: {sum} + density {density} = {score_in_full}")
            }
            Strategy::Moead => {
                let won = Moead::best_for_each_subproblem(points).into_iter().filter(|&(_, best)| best == place);
                match listed(won.rev().map(|(on_cost, _)| trimmed(1.0 - on_cost)), "or") {
                    weights if weights.is_empty() => "Best for none of the six weights".into(),
                    weights => format!("Best where the weight on time is {weights}"),
                }
            }
            Strategy::SmsEmoa => match SmsEmoa::contributions(points)[place] {
                (rank, area) if area.is_finite() => {
                    format!("Rank {rank}, with a contribution of {}", count(area as usize))
                }
                (rank, _) if SmsEmoa::contributions(points).iter().filter(|own| own.0 == rank).count() == 1 => {
                    format!("The only network of rank {rank}")
                }
                (rank, _) => format!("An end of rank {rank}, so it is removed last"),
            },
            _ => format!("Dominated by {}: rank {score}", self.dominated_by(place)),
        }
    }

    /// The preferred points have a tick.
    pub fn working(&self, strategy: Strategy) -> Table {
        let fittest = self.fittest(strategy);
        let row = |(place, Objectives { cost, second: time }): (usize, &Objectives)| {
            let tick = if fittest.contains(&place) { " ✓" } else { "" };
            vec![
                Value::Text(format!("{} ({cost}, {time})", NAMES[place])),
                Value::Text(self.working_of(strategy, place) + tick),
            ]
        };
        Table::new(&[("", "Network (cost, time)"), ("", strategy.title())], self.points.iter().enumerate().map(row))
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
        if strategy == Strategy::Moead {
            let [ideal, _] = Objectives::range(self.points);
            chart.labels.push(Label::new(xy(ideal), "Ideal point", ink));
        }
        let preferred = if matches!(strategy, Strategy::Moead | Strategy::SmsEmoa) { "Kept" } else { "Fittest" };
        let marks = match strategy {
            Strategy::Spea2 => Sign::Hairline(ink).means("A ring reaches to the second nearest neighbour"),
            Strategy::Moead => Sign::Hairline(ink).means("One pair of weights"),
            Strategy::SmsEmoa => Sign::Patch(ink).means("Hypervolume contribution"),
            _ => Sign::Patch(ink).means("Stronger colour means fitter"),
        };
        chart.legend = vec![Sign::Solid(Shape::Circle, ink).means(preferred), marks];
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
        (chart.x, chart.y) = (Axis::counting("Cost", BEYOND_THE_EDGE), Axis::counting("Time", BEYOND_THE_EDGE));
        chart.add_reference_point(Objectives { cost: EDGE, second: EDGE });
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
