//! How parents are picked: the wheel or the tournaments, and how often each network is picked.

use std::f64::consts::TAU;

use super::pen::Type;
use super::{Axis, Chart, Dot, Drawn, Ink, Layer, Pen, Picture, Shape, Sign, Xy};
use crate::text::grouped;

/// A slice is drawn with a corner in every so much of a turn.
const TURN_PER_CORNER: f64 = 0.005;
/// A narrower slice has no room for its number.
const NARROWEST_LABELLED: f64 = 0.02;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Pick {
    /// Where the wheel stopped, as a share of a turn.
    Pointer(f64),
    /// The entrants.
    Tournament(Vec<usize>),
}

/// Networks are numbered by their rank, from 0.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Picks {
    pub costs: Vec<f64>,
    pub probabilities: Vec<f64>,
    /// Each picked network, with how it was picked.
    pub made: Vec<(usize, Pick)>,
}

impl Picks {
    pub fn times_picked(&self, network: usize) -> usize {
        self.made.iter().filter(|(picked, _)| *picked == network).count()
    }

    /// A bar for each network's expected number of picks, and a dot for each time that it was picked.
    pub fn chart(&self) -> Chart {
        let count = self.costs.len();
        let names =
            self.costs.iter().zip(1..).map(|(&cost, number)| format!("{number}: {}", grouped(cost, 0))).collect();
        let most = (0..count).map(|network| self.times_picked(network)).fold(4, usize::max);
        let mut times = Axis::counting("Times picked", most);
        times.range[1] += 0.3;
        let mut chart = Chart::new(Axis::named("Each network and its cost", names), times);
        for (network, probability) in self.probabilities.iter().enumerate() {
            let (x, expected, ink) = (network as f64, probability * count as f64, Ink::Cluster(network));
            chart.layers.push(Layer::Area(
                vec![[x - 0.35, 0.0], [x + 0.35, 0.0], [x + 0.35, expected], [x - 0.35, expected]],
                ink,
                0.35,
            ));
            chart.layers.push(Layer::Dots(
                (1..=self.times_picked(network)).map(|time| Dot::new([x, time as f64], ink, 7.0)).collect(),
            ));
        }
        chart.legend = vec![
            Sign::Patch(Ink::Muted).means(format!("Expected in {count} picks")),
            Sign::Solid(Shape::Circle, Ink::Muted).means("Picked"),
        ];
        chart
    }
}

/// The wheel with its pointers or, where there is none, a row of entrants for each tournament.
pub(crate) struct Draw {
    pub picks: Picks,
    pub has_wheel: bool,
}

impl Draw {
    fn wheel(&self, pen: &mut Pen) {
        let [width, height] = pen.look.size;
        let radius = (width.min(height) / 2.0 - 2.2 * pen.em()).max(1.0);
        let at = |turn: f64, reach: f64| -> Xy {
            [width / 2.0 + reach * libm::sin(TAU * turn), height / 2.0 - reach * libm::cos(TAU * turn)]
        };
        let mut start = 0.0;
        for (network, &share) in self.picks.probabilities.iter().enumerate().filter(|(_, share)| **share > 0.0) {
            let corners = (share / TURN_PER_CORNER).ceil() as usize;
            let rim = (0..=corners).map(|corner| at(start + share * corner as f64 / corners as f64, radius));
            let slice: Vec<Xy> = std::iter::once(at(0.0, 0.0)).chain(rim).chain([at(0.0, 0.0)]).collect();
            pen.fill(&slice, Ink::Cluster(network), 0.4);
            pen.line(&slice, Ink::Paper, 1.0, 2.0);
            if share >= NARROWEST_LABELLED {
                pen.text(&(network + 1).to_string(), at(start + share / 2.0, 0.72 * radius), NUMBER);
            }
            start += share;
        }
        for (place, (_, pick)) in self.picks.made.iter().enumerate() {
            let Pick::Pointer(turn) = *pick else { continue };
            let back = radius + 1.7 * pen.em();
            let spread = 0.55 * pen.em() / (TAU * back);
            let ink = if place + 1 == self.picks.made.len() { Ink::Text } else { Ink::Faint };
            pen.fill(&[at(turn, 0.94 * radius), at(turn - spread, back), at(turn + spread, back)], ink, 1.0);
        }
    }

    fn tournaments(&self, pen: &mut Pen) {
        let [width, height] = pen.look.size;
        let pitch = (height / self.picks.costs.len() as f64).min(width / 7.0);
        let radius = 0.38 * pitch / pen.look.scale;
        for row in 0..self.picks.costs.len() {
            let at = |column: f64| [width / 2.0 + (column - 2.25) * pitch, (row as f64 + 0.5) * pitch];
            let Some((winner, Pick::Tournament(entrants))) = self.picks.made.get(row) else {
                (0..3).for_each(|column| pen.mark(at(f64::from(column)), Shape::Circle, radius, Ink::Land, 1.0));
                continue;
            };
            let columns = entrants.iter().zip(0..).map(|(entrant, column)| (entrant, f64::from(column)));
            for (&network, column) in columns.chain([(winner, 4.5)]) {
                pen.mark(at(column), Shape::Circle, radius, Ink::Cluster(network), 0.4);
                pen.text(&(network + 1).to_string(), at(column), NUMBER);
            }
            pen.text("winner", at(3.25), Type::CENTRE);
            pen.ring(at(4.5), Shape::Circle, radius, Ink::Text, 1.5);
        }
    }
}

const NUMBER: Type = Type { ink: Ink::Text, bold: true, size: 1.2, ..Type::CENTRE };

impl Picture for Draw {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        if self.has_wheel {
            self.wheel(pen)
        } else {
            self.tournaments(pen)
        }
        Drawn::default()
    }
}
