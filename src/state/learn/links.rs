//! Direct flights against hubs, once each link has a price.

use crate::formats::cab;
use crate::model::{Instance, Network};
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer};
use crate::state::Scale;
use crate::text::{amount, count, grouped, trimmed};

pub(crate) const LINK_PRICES: Scale = Scale::new(0.0, 3.0, 0.05);
/// No price of a link and no α makes a total higher.
pub(crate) const MOST: f64 = 1850.0;

/// What a way of joining the cities costs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Bill {
    pub flying: f64,
    pub hubs: f64,
    /// How many pairs of cities are joined.
    pub links: usize,
}

impl Bill {
    pub fn direct(instance: &Instance) -> Self {
        let (flying, links) = instance.direct();
        Self { flying, hubs: 0.0, links }
    }

    /// Each spoke has a link to its hub, and each hub one to every other.
    pub fn with_hubs(instance: &Instance, network: &Network) -> Self {
        let cost = instance.cost(network);
        let hubs = network.hubs().len();
        Self {
            flying: cost.total() - cost.hubs,
            hubs: cost.hubs,
            links: instance.size() - hubs + hubs * (hubs - 1) / 2,
        }
    }

    pub fn total(self, link_price: f64) -> f64 {
        self.flying + self.hubs + self.links as f64 * link_price
    }
}

/// The price of a link at which both cost the same.
pub(crate) fn break_even(direct: Bill, hubs: Bill) -> f64 {
    (hubs.total(0.0) - direct.total(0.0)) / (direct.links as f64 - hubs.links as f64)
}

/// The break-even is given away only once the price has passed it.
pub(crate) fn verdict(direct: Bill, hubs: Bill, link_price: f64) -> String {
    let saving = direct.total(link_price) - hubs.total(link_price);
    match break_even(direct, hubs) {
        _ if saving < 0.0 => format!(
            "Direct flights cost {} less than the hub network. Try a higher price for each link.",
            amount(-saving)
        ),
        price if price > 0.0 => {
            format!(
                "The hub network costs {} less than direct flights. The two break even at a price of {}.",
                amount(saving),
                grouped(price, 2)
            )
        }
        _ => format!(
            "The hub network costs {} less. With such a low α, it wins even when links are free.",
            amount(saving)
        ),
    }
}

/// Both costs by the price of a link, as far as the learner has tried.
pub(crate) fn chart(bills: [Bill; 2], link_price: f64, highest_tried: f64) -> Chart {
    let mut chart =
        Chart::new(Axis::over("Price of a link", [0.0, LINK_PRICES.most]), Axis::over("Cost", [850.0, MOST]));
    for (bill, (name, ink)) in bills.into_iter().zip([("Direct", Ink::Muted), ("Hubs", Ink::Accent)]) {
        let at = |price: f64| [price, bill.total(price)];
        chart.layers.push(Layer::line(vec![at(0.0), at(highest_tried)], ink, 2.0));
        chart.layers.push(Layer::Dots(vec![Dot::new(at(link_price), ink, 4.0)]));
        chart.line_ends.push(Label::new(at(highest_tried), name, ink));
    }
    chart
}

/// One flow of CAB, flown directly and through the hubs.
pub(crate) fn trips(instance: &Instance, network: &Network, [from, to]: [usize; 2]) -> [String; 2] {
    let passengers = (instance.flow()[from][to] * cab::passengers(instance.size())).round() as usize;
    let miles = |from: usize, to: usize| grouped(instance.distance()[from][to], 0);
    let trip = instance.trip_between(network, crate::Allocation::Single, from, to);
    let [_, first, second, _] = trip.stops;
    [
        format!(
            "{} passengers fly from {} to {}, and each trip costs {} miles.",
            count(passengers),
            instance.describe(from),
            instance.describe(to),
            miles(from, to)
        ),
        format!(
            "{}. Each trip costs {} + {} × {} + {} = {} miles.",
            instance.describe_trip(trip),
            miles(from, first),
            trimmed(instance.factors().transfer),
            miles(first, second),
            miles(second, to),
            grouped(trip.length, 0)
        ),
    ]
}
