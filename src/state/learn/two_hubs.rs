//! Ten cities between a fast hub and a slow one.

use std::sync::Arc;

use crate::error::Result;
use crate::formats::cab;
use crate::model::{Criterion, Factors, Instance, Network, Parts, Startup, Timing, least_by};
use crate::pareto::{Objectives, Reference};
use crate::plot::front::{axes, xy};
use crate::plot::{Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::text::{amount, hours};

/// Dallas and Cleveland. The fast one sorts all passengers in 4 hours, and the slow one in 16.
pub(crate) const FAST: usize = 6;
pub(super) const SLOW: usize = 5;
const CAPACITIES: [f64; 2] = [2.0, 0.5];
/// In seconds. They keep the usual rule, by which start-up grows with the root of the capacity.
const STARTUPS: [f64; 2] = [1800.0, 900.0];

pub(crate) struct TwoHubs {
    pub instance: Arc<Instance>,
    pub timing: Timing,
    /// Every allocation to the two hubs, the cheapest first.
    pub networks: Vec<(Network, Objectives)>,
}

impl TwoHubs {
    pub fn new() -> Result<Self> {
        let each = |[fast, slow]: [f64; 2]| (0..10).map(|node| if node == FAST { fast } else { slow }).collect();
        let parts = Parts {
            factors: Factors { transfer: 0.4, ..Factors::ONES },
            fixed_cost: Some(vec![100.0; 10]),
            capacity: Some(each(CAPACITIES)),
            startup: Startup::Listed(each(STARTUPS)),
            ..cab::cities(10)
        };
        let instance = Arc::new(parts.check()?);
        let timing = Timing::new(&instance)?;
        let judged = |network: Network| {
            let point = Objectives { cost: instance.cost(&network).total(), second: timing.time(&network) };
            (network, point)
        };
        let mut networks: Vec<(Network, Objectives)> = instance.allocations_to(&[SLOW, FAST]).map(judged).collect();
        crate::order::sort_by_number(&mut networks, |own| own.1.cost);
        Ok(Self { instance, timing, networks })
    }

    pub fn fastest(&self) -> usize {
        least_by(0..self.networks.len(), |place| self.networks[place].1.second).unwrap_or(0)
    }

    /// The place of the network that has this spoke at the other hub.
    pub fn with_moved(&self, place: usize, spoke: usize) -> usize {
        let network = &self.networks[place].0;
        let moved = network.with_spoke_sent(spoke, if network.hub_of(spoke) == FAST { SLOW } else { FAST });
        self.networks.iter().position(|other| other.0 == moved).unwrap_or(place)
    }

    pub fn sentence(&self, before: usize, now: usize) -> String {
        let (old, was) = &self.networks[before];
        let (new, is) = &self.networks[now];
        let what = match old.differences(new)[..] {
            [] => {
                return format!(
                    "This network costs {} and its processing time is {}. Click a spoke to move it to the other hub.",
                    amount(is.cost),
                    hours(is.second)
                );
            }
            [spoke] => {
                let pace = if new.hub_of(spoke) == FAST { "fast" } else { "slow" };
                format!("{} moves to the {pace} hub", self.instance.describe(spoke))
            }
            ref spokes => format!("{} spokes change their hub", spokes.len()),
        };
        let verb = |change: f64| if change < 0.0 { "falls" } else { "rises" };
        let cost = is.cost - was.cost;
        let time = is.second - was.second;
        format!(
            "{what}. The processing time {} by {}, and the cost {} by {}.",
            verb(time),
            hours(time.abs()),
            verb(cost),
            amount(cost.abs())
        )
    }

    /// A network's spot is its place.
    pub fn chart(&self, before: usize, now: usize) -> Chart {
        let points: Vec<Objectives> = self.networks.iter().map(|own| own.1).collect();
        let front = Reference::new(points.iter().copied()).map_or(Vec::new(), |front| front.points().to_vec());
        let dot = |(place, point): (usize, &Objectives)| {
            let (ink, radius) = if front.contains(point) { (Ink::Accent, 3.0) } else { (Ink::Faint, 1.8) };
            Dot { spot: Some(place), ..Dot::new(xy(*point), ink, radius) }
        };
        let mut chart = axes(Criterion::Time, &points);
        chart.layers.extend([
            Layer::Dots(points.iter().enumerate().map(dot).collect()),
            Layer::line(vec![xy(points[before]), xy(points[now])], Ink::Text, 2.0),
            Layer::Dots(vec![Dot { shape: Shape::Diamond, ..Dot::new(xy(points[now]), Ink::Text, 6.0) }]),
        ]);
        chart.labels.push(Label { reach: 8.0, ..Label::new(xy(points[now]), "Your network", Ink::Text) });
        chart.corner = Some(("better", Ink::Good));
        chart.legend = vec![
            Sign::Solid(Shape::Circle, Ink::Accent).means("Pareto front"),
            Sign::Solid(Shape::Circle, Ink::Faint).means("Other allocations"),
        ];
        chart
    }
}
