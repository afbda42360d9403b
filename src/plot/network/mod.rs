//! The network on its map: hubs as squares, spokes as circles sized by flow, and hub links by the flow they carry.

pub(super) mod heredity;
mod lines;
mod marks;
mod names;

use std::sync::Arc;

use super::frame::bounds;
use super::pen::Type;
use super::{Design, Drawn, Entry, Frame, Ink, Outline, Pen, Picture, Shape, Sign, Xy, overlay};
use crate::model::{Criterion, Geometry, HubRules, Instance};
use crate::run::PopulationSummary;

/// What is shown of the United States around nodes that span more than so many degrees of longitude.
const WHOLE_COUNTRY: [Xy; 2] = [[-123.5, 25.5], [-68.5, 48.8]];
const WHOLE_COUNTRY_FROM: f64 = 40.0;

/// A node's spot is its number.
#[derive(Clone)]
pub(crate) struct NetworkMap {
    pub instance: Arc<Instance>,
    pub design: Arc<Design>,
    pub outline: Option<Arc<Outline>>,
    /// A population to draw behind the network.
    pub population: Option<Arc<PopulationSummary>>,
    /// The nodes that an exact search has not ruled out as hubs, in rising order. The others fade.
    pub candidates: Vec<usize>,
    /// One ink for the whole network, in place of a colour for each cluster.
    pub ink: Option<Ink>,
    /// Whether the nodes are labelled that are neither hubs nor pointed at.
    pub labels_all: bool,
    /// The node that is pointed at.
    pub lit: Option<usize>,
    /// Nodes to ring, such as those that changed hub.
    pub marked: Vec<usize>,
    pub rules: HubRules,
    /// The hubs of a network to compare with.
    pub pinned: Vec<usize>,
    /// Bring the links between hubs forward, with their shares of all flow.
    pub shows_lanes: bool,
    /// The nodes along a route to trace.
    pub route: Vec<usize>,
    /// The stops of the spoke or the trip that decides a front's second objective.
    pub deciding: Option<(Criterion, [usize; 4])>,
    /// Draw every flow as a link of its own.
    pub direct: bool,
    /// Label nodes by number, even where they have names.
    pub numbered: bool,
    /// A node that is being dragged, and where to.
    pub dragged: Option<(usize, Xy)>,
    /// The positions to fit in, where they are not the instance's own.
    pub extent: Option<[Xy; 2]>,
}

impl NetworkMap {
    pub fn new(instance: Arc<Instance>, design: Arc<Design>) -> Self {
        let outline = Outline::shipped_for(&instance);
        Self {
            instance,
            design,
            outline,
            population: None,
            candidates: Vec::new(),
            ink: None,
            labels_all: true,
            lit: None,
            marked: Vec::new(),
            rules: HubRules::default(),
            pinned: Vec::new(),
            shows_lanes: false,
            route: Vec::new(),
            deciding: None,
            direct: false,
            numbered: false,
            dragged: None,
            extent: None,
        }
    }

    fn ink_of(&self, node: usize) -> Ink {
        self.ink.unwrap_or_else(|| self.design.colours.of(node))
    }

    /// A population of another instance may linger while a new one is drawn.
    fn population(&self) -> Option<&PopulationSummary> {
        self.population.as_deref().filter(|population| population.hub_shares.len() == self.instance.size())
    }

    fn geometry(&self) -> Option<Geometry> {
        self.instance.parts().positions.as_ref().map(|positions| positions.geometry)
    }

    /// Longitudes run on past 180 where that keeps the nodes together.
    fn points(&self) -> Vec<Xy> {
        let Some(positions) = &self.instance.parts().positions else { return Vec::new() };
        let points = positions.points.clone();
        if positions.geometry != Geometry::Geographic {
            return points;
        }
        let span = |points: &[Xy]| {
            let [low, high] = bounds(points.iter().copied());
            high[0] - low[0]
        };
        let eastward: Vec<Xy> = points.iter().map(|[east, north]| [east.rem_euclid(360.0), *north]).collect();
        let is_much_narrower = span(&eastward) < span(&points) - 90.0;
        if is_much_narrower { eastward } else { points }
    }

    /// The corners of all that the picture shows.
    pub fn extent(&self) -> [Xy; 2] {
        if let Some(extent) = self.extent {
            return extent;
        }
        let [low, high] = bounds(self.points());
        match Outline::shipped_for(&self.instance) {
            Some(_) if high[0] - low[0] > WHOLE_COUNTRY_FROM => WHOLE_COUNTRY,
            // A part of the country gets some land around it, where the outer names can stand.
            Some(_) => [[low[0] - 3.0, low[1] - 1.0], [high[0] + 4.0, high[1] + 2.0]],
            None => [low, high],
        }
    }

    fn margin(&self, pen: &Pen) -> f64 {
        (1.8 * pen.em()).min(0.07 * pen.look.size[0].min(pen.look.size[1]))
    }

    /// Keeps shapes true. A degree of longitude is as long as at the middle latitude.
    fn frame(&self, pen: &Pen) -> Frame {
        let [low, high] = self.extent();
        let [width, height] = pen.look.size;
        let margin = self.margin(pen);
        let centre = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
        let squeeze = if self.geometry() == Some(Geometry::Geographic) {
            libm::cos(centre[1].to_radians()).max(0.2)
        } else {
            1.0
        };
        // How much of the data a pixel must span for the width to fit, and for the height.
        let across = (high[0] - low[0]) * squeeze / (width - 2.6 * margin).max(1.0);
        let upward = (high[1] - low[1]) / (height - 2.0 * margin).max(1.0);
        let per_pixel = across.max(upward);
        let per_pixel = if per_pixel > 0.0 { per_pixel } else { 0.1 };
        let whole = [-0.5, 0.5]
            .map(|side| [centre[0] + side * width * per_pixel / squeeze, centre[1] + side * height * per_pixel]);
        Frame::new([[0.0, height], [width, 0.0]], whole, pen.look.view)
    }

    fn draw_land(&self, pen: &mut Pen, frame: Frame) {
        let Some(outline) = &self.outline else { return };
        for ring in &outline.0 {
            // The second copy lies under nodes whose longitudes run on past 180.
            for turn in [0.0, 360.0] {
                let corners = ring.iter().map(|[east, north]| [east + turn, *north]);
                let [low, high] = bounds(corners.clone());
                let is_in_view = (0..2).all(|axis| high[axis] > frame.data[0][axis] && low[axis] < frame.data[1][axis]);
                if is_in_view {
                    let mut pixels = frame.clip_polygon(corners.map(|corner| frame.to_pixels(corner)).collect());
                    pixels.extend(pixels.first().copied());
                    pen.fill(&pixels, Ink::Land, 1.0);
                    pen.line(&pixels, Ink::Paper, 1.0, 1.0);
                }
            }
        }
    }

    fn is_tracing(&self) -> bool {
        self.route.len() > 1
    }

    /// The stops of the longest trip or spoke, where that is to be lit.
    fn longest(&self) -> Option<[usize; 4]> {
        self.deciding
            .map(|(_, stops)| stops)
            .or(self.design.longest)
            .filter(|_| !self.shows_lanes && !self.is_tracing())
    }

    fn is_hub(&self, node: usize) -> bool {
        self.design.hub_of(node) == Some(node)
    }

    /// 1 where the nodes have room, and less on a small or a crowded map.
    fn room(&self, pen: &Pen) -> f64 {
        let [width, height] = pen.look.size;
        let area = width.min(1.8 * height) * height.min(width);
        ((area / self.instance.size() as f64).sqrt() / (90.0 * pen.look.scale)).clamp(0.35, 1.0)
    }

    fn radii(&self, pen: &Pen) -> Vec<f64> {
        let sent = self.instance.outflow();
        let most = sent.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let room = self.room(pen);
        // Under a population's overlay, large dots would be mistaken for its rings.
        let growth = if self.population().is_some() { 1.5 } else { 4.8 };
        (0..sent.len())
            .map(|node| {
                if self.is_hub(node) {
                    2.9 + 5.1 * room
                } else {
                    (0.25 + 0.75 * room) * (3.0 + growth * (sent[node] / most).sqrt())
                }
            })
            .collect()
    }
}

impl Picture for NetworkMap {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let has_picks = self.lit.is_some() || !self.marked.is_empty() || !self.route.is_empty();
        if pen.look.is_slide && has_picks {
            return Self { lit: None, marked: Vec::new(), route: Vec::new(), ..self.clone() }.draw(pen);
        }
        let frame = self.frame(pen);
        let at: Vec<Xy> = self.points().into_iter().map(|point| frame.to_pixels(point)).collect();
        let radii = self.radii(pen);
        self.draw_land(pen, frame);
        if let Some(population) = self.population() {
            overlay::draw(pen, population, &at, self.ink.unwrap_or(overlay::INK), self.room(pen));
        }
        self.draw_lines(pen, &at);
        if let Some((node, to)) = self.dragged.filter(|(node, _)| *node < at.len()) {
            pen.dashes(&[at[node], frame.to_pixels(to)], Ink::Text, 2.0);
            pen.mark(frame.to_pixels(to), Shape::Circle, radii[node], Ink::Accent, 0.7);
        }
        self.draw_nodes(pen, &at, &radii);
        self.draw_signs(pen, &at, &radii);
        self.draw_labels(pen, frame, &at, &radii);
        if self.geometry() == Some(Geometry::Estimated) {
            let note = pen.one_line("Positions estimated from the distances", pen.look.size[0] - 8.0);
            pen.text(&note, [4.0, pen.look.size[1] - 0.7 * pen.em()], Type::LEFT);
        }
        Drawn { frame, spots: at.into_iter().enumerate().collect() }
    }

    fn key(&self) -> Vec<Entry> {
        let node = Sign::Solid(Shape::Circle, Ink::Muted);
        let mut key = if self.design.genes.is_empty() {
            vec![node.means("Node, sized by its flow")]
        } else {
            vec![
                Sign::Solid(Shape::Square, Ink::Muted).means("Hub"),
                node.means("Spoke, sized by flow"),
                Sign::Line(Ink::Muted).means(if self.shows_lanes {
                    "Link between hubs, with its share of all flow"
                } else {
                    "Link between hubs"
                }),
            ]
        };
        key.extend(self.special_key());
        key
    }
}

impl NetworkMap {
    /// The marks that not every map has.
    pub fn special_key(&self) -> Vec<Entry> {
        let mut key = Vec::new();
        let longest = self.deciding.map_or(Criterion::LongestTrip, |(criterion, _)| criterion).title();
        let others = [
            (!self.candidates.is_empty(), Sign::Hollow(Shape::Square, overlay::INK), "Could still be a hub"),
            (!self.candidates.is_empty(), Sign::Hollow(Shape::Circle, Ink::Faint), "Ruled out as a hub"),
            (!self.design.shares.is_empty(), Sign::Hairline(Ink::Muted), "A wider line carries more of a node's flow"),
            (self.longest().is_some(), Sign::Line(Ink::Alert), longest),
            (!self.rules.forbidden.is_empty(), Sign::Hollow(Shape::Circle, Ink::Alert), "Hub forbidden"),
            (!self.pinned.is_empty(), Sign::Dashes(Ink::Text), "Hub of the pinned network"),
        ];
        for (is_drawn, sign, meaning) in others {
            if is_drawn {
                key.push(sign.means(meaning));
            }
        }
        if let Some(population) = self.population() {
            // Maps in one ink each stand side by side, and share their key.
            key.extend(if self.ink.is_some() {
                overlay::key(None, Ink::Muted, !population.spokes.is_empty())
            } else {
                overlay::key(Some(population.diversity.size), overlay::INK, !population.spokes.is_empty())
            });
        }
        key
    }
}
