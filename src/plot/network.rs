//! The network on its map: hubs as squares, spokes as circles sized by flow, and hub links by the flow they carry.

use std::sync::Arc;

use super::frame::bounds;
use super::pen::Type;
use super::{Drawn, Frame, HubColours, Ink, Outline, Pen, Picture, Shape, Xy};
use crate::model::{Geometry, Instance, Network};
use crate::order::sort_by_number;
use crate::text::shortened;

const MOST_LINKS: usize = 300;
const MOST_LABELS: usize = 60;

/// A network, whole or half built, with all that takes long to work out about it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Design {
    /// Each node's hub, where it has one.
    pub genes: Vec<Option<usize>>,
    pub colours: HubColours,
    /// The ends of the busiest links between hubs, and their share of the busiest one's flow.
    links: Vec<(usize, usize, f64)>,
}

impl Design {
    /// The hubs keep the colours that they had `before`.
    pub fn new(instance: &Instance, genes: Vec<Option<usize>>, before: &HubColours) -> Self {
        let hubs: Vec<usize> = (0..genes.len()).filter(|&node| genes[node] == Some(node)).collect();
        let slots: Vec<usize> =
            genes.iter().map(|gene| gene.and_then(|hub| hubs.binary_search(&hub).ok()).unwrap_or(hubs.len())).collect();
        let mut carried = vec![vec![0.0; hubs.len() + 1]; hubs.len() + 1];
        for (row, &from) in instance.flow().rows().zip(&slots) {
            let carried = &mut carried[from];
            row.iter().zip(&slots).for_each(|(flow, &to)| carried[to] += flow);
        }
        let pairs = (0..hubs.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
        let mut links: Vec<_> =
            pairs.map(|(a, b)| (hubs[a], hubs[b], carried[a][b] + carried[b][a])).filter(|link| link.2 > 0.0).collect();
        if links.len() > MOST_LINKS {
            links.select_nth_unstable_by(MOST_LINKS, |a, b| b.2.total_cmp(&a.2));
            links.truncate(MOST_LINKS);
        }
        let most = links.iter().map(|link| link.2).fold(0.0, f64::max);
        links.iter_mut().for_each(|link| link.2 /= most);
        Self { colours: before.after(&genes), genes, links }
    }

    pub fn of(instance: &Instance, network: &Network, before: &HubColours) -> Self {
        Self::new(instance, network.allocation().iter().copied().map(Some).collect(), before)
    }

    pub fn hub_of(&self, node: usize) -> Option<usize> {
        self.genes.get(node).copied().flatten()
    }
}

/// A node's spot is its number.
#[derive(Clone)]
pub(crate) struct NetworkMap {
    pub instance: Arc<Instance>,
    pub design: Arc<Design>,
    pub outline: Option<Arc<Outline>>,
    /// The node that is pointed at.
    pub lit: Option<usize>,
    /// Nodes to ring, such as those that changed hub.
    pub marked: Vec<usize>,
    /// The nodes along a route to trace.
    pub route: Vec<usize>,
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
            lit: None,
            marked: Vec::new(),
            route: Vec::new(),
            direct: false,
            numbered: false,
            dragged: None,
            extent: None,
        }
    }

    fn geometry(&self) -> Option<Geometry> {
        self.instance.parts().positions.as_ref().map(|positions| positions.geometry)
    }

    /// Longitudes run on past 180 where that keeps the nodes together.
    fn points(&self) -> Vec<Xy> {
        let points =
            self.instance.parts().positions.as_ref().map(|positions| positions.points.clone()).unwrap_or_default();
        let eastward: Vec<Xy> = points.iter().map(|[east, north]| [east.rem_euclid(360.0), *north]).collect();
        let span = |points: &[Xy]| Some(bounds(points.iter().copied())).map_or(0.0, |[low, high]| high[0] - low[0]);
        if self.geometry() == Some(Geometry::Geographic) && span(&eastward) < span(&points) - 90.0 {
            eastward
        } else {
            points
        }
    }

    /// The corners of all that the picture shows.
    pub fn extent(&self) -> [Xy; 2] {
        let [low, high] = bounds(self.points());
        let is_nationwide = Outline::shipped_for(&self.instance).is_some() && high[0] - low[0] > 25.0;
        self.extent.unwrap_or(if is_nationwide { [[-123.5, 25.5], [-68.5, 48.8]] } else { [low, high] })
    }

    /// Keeps shapes true. A degree of longitude is as long as at the middle latitude.
    fn frame(&self, pen: &Pen) -> Frame {
        let ([low, high], [width, height], margin) = (self.extent(), pen.look.size, 1.8 * pen.em());
        let centre = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
        let squeeze = if self.geometry() == Some(Geometry::Geographic) {
            libm::cos(centre[1].to_radians()).max(0.2)
        } else {
            1.0
        };
        let per_pixel = ((high[0] - low[0]) * squeeze / (width - 2.6 * margin).max(1.0))
            .max((high[1] - low[1]) / (height - 2.0 * margin).max(1.0));
        let per_pixel = if per_pixel > 0.0 { per_pixel } else { 0.1 };
        let whole = [-0.5, 0.5]
            .map(|side| [centre[0] + side * width * per_pixel / squeeze, centre[1] + side * height * per_pixel]);
        Frame::new([[0.0, height], [width, 0.0]], whole, pen.look.view)
    }

    fn draw_land(&self, pen: &mut Pen, frame: Frame) {
        for (ring, turn) in
            self.outline.iter().flat_map(|outline| &outline.0).flat_map(|ring| [(ring, 0.0), (ring, 360.0)])
        {
            let [low, high] = bounds(ring.iter().map(|[east, north]| [east + turn, *north]));
            if (0..2).all(|axis| high[axis] > frame.data[0][axis] && low[axis] < frame.data[1][axis]) {
                let pixels: Vec<Xy> = ring
                    .iter()
                    .chain(ring.first())
                    .map(|[east, north]| frame.to_pixels([east + turn, *north]))
                    .collect();
                pen.fill(&pixels, Ink::Land, 1.0);
                pen.line(&pixels, Ink::Paper, 1.0, 1.0);
            }
        }
    }

    fn draw_links(&self, pen: &mut Pen, at: &[Xy]) {
        let fade = if self.route.len() > 1 { 0.35 } else { 1.0 };
        if self.direct {
            let flow = self.instance.flow();
            let most = flow.values().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            for (from, to) in (0..at.len()).flat_map(|from| (0..from).map(move |to| (from, to))) {
                pen.line(&[at[from], at[to]], Ink::Muted, 0.3 * fade, 0.6 + (flow[from][to] + flow[to][from]) / most);
            }
        }
        let crowd = (12.0 / self.design.links.len() as f64).sqrt().clamp(0.3, 1.0);
        for &(from, to, share) in &self.design.links {
            pen.line(&[at[from], at[to]], Ink::Text, 0.5 * fade * crowd, 1.2 + 4.0 * share * crowd);
        }
        for (node, hub) in (0..at.len()).filter_map(|node| Some((node, self.design.hub_of(node)?))) {
            let is_lit = self.lit == Some(node) || self.lit == Some(hub);
            let width = if is_lit {
                2.6
            } else if at.len() > 150 {
                0.7
            } else {
                1.3
            };
            pen.line(&[at[node], at[hub]], self.design.colours.of(node), if is_lit { 1.0 } else { 0.75 * fade }, width);
        }
        if self.route.len() > 1 {
            let stops: Vec<Xy> = self.route.iter().map(|&node| at[node]).collect();
            pen.line(&stops, Ink::Paper, 1.0, 7.0);
            pen.line(&stops, Ink::Text, 1.0, 3.5);
        }
    }

    fn is_hub(&self, node: usize) -> bool {
        self.design.hub_of(node) == Some(node)
    }

    fn radii(&self, pen: &Pen) -> Vec<f64> {
        let (sent, [width, height]) = (self.instance.outflow(), pen.look.size);
        let most = sent.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let room = ((width * height / sent.len() as f64).sqrt() / (75.0 * pen.look.scale)).clamp(0.4, 1.0);
        (0..sent.len())
            .map(
                |node| {
                    if self.is_hub(node) { 4.0 + 3.5 * room } else { room * (3.2 + 4.8 * (sent[node] / most).sqrt()) }
                },
            )
            .collect()
    }

    /// Each label takes the first free place around its node, or is left out. Hubs and busy nodes choose first.
    fn draw_labels(&self, pen: &mut Pen, frame: Frame, at: &[Xy], radii: &[f64]) {
        let (em, sent) = (pen.em(), self.instance.outflow());
        let reach = |node: usize| (radii[node] + if self.marked.contains(&node) { 4.0 } else { 0.5 }) * pen.look.scale;
        let mut nodes: Vec<usize> = (0..at.len()).filter(|&node| frame.contains(at[node])).collect();
        let is_urgent = |node: usize| self.lit == Some(node) || self.is_hub(node) || self.route.contains(&node);
        sort_by_number(&mut nodes, |&node| -sent[node]);
        sort_by_number(&mut nodes, |&node| f64::from(!is_urgent(node)));
        let is_crowded = nodes.len() > MOST_LABELS;
        nodes.retain(|&node| !is_crowded || is_urgent(node) || self.instance.parts().node_names.is_some());
        let reaches: Vec<f64> = nodes.iter().map(|&node| reach(node)).collect();
        let mut taken: Vec<[Xy; 2]> = nodes
            .iter()
            .zip(&reaches)
            .take(200)
            .map(|(&node, &reach)| [-reach, reach].map(|side| at[node].map(|value| value + side)))
            .collect();
        for (&node, reach) in nodes.iter().zip(reaches).take(if is_crowded { MOST_LABELS / 2 } else { MOST_LABELS }) {
            let text = if self.numbered { (node + 1).to_string() } else { shortened(&self.instance.label(node), 24) };
            let half = [pen.width_of(&text) * if self.is_hub(node) { 0.53 } else { 0.5 }, 0.55 * em];
            let sides = [
                [1.0, 0.0],
                [-1.0, 0.0],
                [0.0, -1.0],
                [0.0, 1.0],
                [0.85, -0.9],
                [0.85, 0.9],
                [-0.85, -0.9],
                [-0.85, 0.9],
            ];
            let places = sides.map(|side: Xy| {
                [-1.0, 1.0].map(|corner| {
                    [0, 1].map(|axis| at[node][axis] + side[axis] * (reach + 3.0 + half[axis]) + corner * half[axis])
                })
            });
            let clashes = |place: &[Xy; 2]| {
                taken
                    .iter()
                    .filter(|other| {
                        (0..2).all(|axis| place[0][axis] < other[1][axis] && other[0][axis] < place[1][axis])
                    })
                    .count()
            };
            let inside = places.into_iter().filter(|place| place.iter().all(|&corner| frame.contains(corner)));
            let Some([low, high]) =
                inside.min_by_key(clashes).filter(|place| clashes(place) == 0 || self.lit == Some(node))
            else {
                continue;
            };
            taken.push([low, high]);
            pen.rectangle(low, high, if self.outline.is_some() { Ink::Land } else { Ink::Paper }, 0.7);
            let style = Type {
                ink: if is_urgent(node) { Ink::Text } else { Ink::Muted },
                bold: self.is_hub(node),
                ..Type::CENTRE
            };
            pen.text(&text, [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0), style);
        }
    }
}

impl Picture for NetworkMap {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let frame = self.frame(pen);
        let at: Vec<Xy> = self.points().into_iter().map(|point| frame.to_pixels(point)).collect();
        let radii = self.radii(pen);
        self.draw_land(pen, frame);
        self.draw_links(pen, &at);
        if let Some((node, to)) = self.dragged.filter(|(node, _)| *node < at.len()) {
            pen.dashes(at[node], frame.to_pixels(to), Ink::Text, 2.0);
            pen.mark(frame.to_pixels(to), Shape::Circle, radii[node], Ink::Accent, 0.7);
        }
        let (hubs, spokes): (Vec<usize>, Vec<usize>) = (0..at.len()).partition(|&node| self.is_hub(node));
        for node in spokes.into_iter().chain(hubs) {
            let shape = if self.is_hub(node) { Shape::Square } else { Shape::Circle };
            if at.len() <= 300 || self.is_hub(node) {
                pen.mark(at[node], shape, radii[node] + 1.25, Ink::Paper, 1.0);
            }
            pen.mark(at[node], shape, radii[node], self.design.colours.of(node), 1.0);
        }
        let ends = self.route.first().into_iter().chain(self.route.last());
        for &node in self.marked.iter().chain(ends).chain(&self.lit).filter(|&&node| node < at.len()) {
            pen.ring(
                at[node],
                if self.is_hub(node) { Shape::Square } else { Shape::Circle },
                radii[node] + 3.5,
                Ink::Text,
                1.75,
            );
        }
        self.draw_labels(pen, frame, &at, &radii);
        if self.geometry() == Some(Geometry::Estimated) {
            pen.text(
                "Positions estimated from the distances, by multidimensional scaling",
                [4.0, pen.look.size[1] - 0.7 * pen.em()],
                Type::LEFT,
            );
        }
        Drawn { frame, spots: at.into_iter().enumerate().collect() }
    }
}
