//! A child on its map, with each gene marked by the parent that it came from.

use std::sync::Arc;

use super::NetworkMap;
use crate::model::{Instance, Network};
use crate::plot::labels::{self, Room};
use crate::plot::pen::Type;
use crate::plot::{Design, Drawn, Entry, Frame, HubColours, Ink, Pen, Picture, Shape, Sign, Xy};
use crate::text::grouped;

/// Which of a child's two parents have the same gene as the child.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    A,
    B,
    Both,
    Neither,
}

impl Origin {
    /// Of each gene, or `None` while its node has no hub. With one parent, each gene is from `A` or from `Neither`.
    pub fn of_each(genes: &[Option<usize>], parents: &[Network]) -> Vec<Option<Self>> {
        let origin = |(node, gene): (usize, &Option<usize>)| {
            let hub = (*gene)?;
            let has_it = |parent: usize| parents.get(parent).is_some_and(|parent| parent.hub_of(node) == hub);
            Some(match (has_it(0), has_it(1)) {
                (true, true) => Self::Both,
                (true, false) => Self::A,
                (false, true) => Self::B,
                (false, false) => Self::Neither,
            })
        };
        genes.iter().enumerate().map(origin).collect()
    }

    pub fn ink(self) -> Ink {
        match self {
            Self::A => Ink::Cluster(0),
            Self::B => Ink::Cluster(4),
            Self::Both => Ink::Muted,
            Self::Neither => Ink::Cluster(3),
        }
    }

    /// A spoke's mark, which tells the origins apart without their colours.
    pub fn sign(self) -> Sign {
        match self {
            Self::B => Sign::Hollow(self.shape(), self.ink()),
            Self::A | Self::Both | Self::Neither => Sign::Solid(self.shape(), self.ink()),
        }
    }

    fn shape(self) -> Shape {
        match self {
            Self::A | Self::B => Shape::Circle,
            Self::Both => Shape::Diamond,
            Self::Neither => Shape::Star,
        }
    }
}

/// A node's spot is its number.
#[derive(Clone)]
pub(crate) struct HeredityMap {
    /// Gives the land, the network, the names, and the nodes that are ringed.
    pub map: NetworkMap,
    /// Of each gene. Where there is none, the node is grey.
    pub origins: Vec<Option<Origin>>,
    /// Nodes with a halo, such as those of the clusters that a parent gives.
    pub haloed: Vec<usize>,
    /// What the ringed node would cost at each hub.
    pub costs: Vec<(usize, f64)>,
    /// A node whose gene is not valid.
    pub faulty: Option<usize>,
    pub has_names: bool,
    pub has_two_parents: bool,
}

/// Marks have their full size on a map of this many pixels across.
const FULL_WIDTH: f64 = 620.0;
/// A map of the United States is about so many times as wide as it is high.
const ASPECT: f64 = 1.6;

impl HeredityMap {
    pub fn child(instance: &Arc<Instance>, genes: Vec<Option<usize>>, parents: &[Network]) -> Self {
        let origins = Origin::of_each(&genes, parents);
        let design = Design::new(instance, genes, &HubColours::default());
        Self {
            map: NetworkMap { labels_all: false, ..NetworkMap::new(instance.clone(), design.into()) },
            origins,
            haloed: Vec::new(),
            costs: Vec::new(),
            faulty: None,
            has_names: true,
            has_two_parents: parents.len() > 1,
        }
    }

    /// A whole network with one origin, such as a parent; or with none.
    pub fn plain(instance: &Arc<Instance>, network: &Network, origin: Option<Origin>) -> Self {
        let genes = network.allocation().iter().copied().map(Some).collect();
        Self { origins: vec![origin; instance.size()], ..Self::child(instance, genes, &[]) }
    }

    fn ink_of(&self, node: usize) -> Ink {
        self.origins[node].map_or(Ink::Faint, Origin::ink)
    }

    fn draw_lines(&self, pen: &mut Pen, at: &[Xy], size: f64) {
        let links = &self.map.design.links;
        // Many hubs have so many links that those would hide the spokes.
        let opacity = (1.5 / links.len() as f64).min(0.25);
        for link in links {
            pen.line(&link.ends.map(|hub| at[hub]), Ink::Muted, opacity, 2.5 * size);
        }
        for node in 0..at.len() {
            let Some(hub) = self.map.design.hub_of(node).filter(|&hub| hub != node) else { continue };
            let width = if self.map.lit == Some(node) { 3.0 } else { 0.6 + 1.3 * size };
            pen.line(&[at[node], at[hub]], self.ink_of(node), 0.9, width);
        }
    }

    /// A hub is always a square, with the shape of its origin inside.
    fn draw_node(&self, pen: &mut Pen, node: usize, at: Xy, radius: f64) {
        let origin = self.origins[node];
        let is_hub = self.map.is_hub(node);
        let own_shape = origin.map_or(Shape::Circle, Origin::shape);
        let (shape, radius) = match own_shape {
            _ if is_hub => (Shape::Square, radius),
            Shape::Star => (own_shape, 1.3 * radius),
            _ => (own_shape, radius),
        };
        pen.mark(at, shape, 1.2 * radius, Ink::Paper, 1.0);
        pen.mark(at, shape, radius, self.ink_of(node), 1.0);
        if origin == Some(Origin::B) {
            pen.mark(at, shape, 0.5 * radius, Ink::Paper, 1.0);
        } else if is_hub && own_shape != Shape::Circle {
            pen.mark(at, own_shape, 0.6 * radius, Ink::Paper, 1.0);
        }
    }

    /// Each cost takes the place of its hub's name, and the least is green.
    fn draw_costs(&self, pen: &mut Pen, at: &[Xy], radii: &[f64], frame: Frame) {
        let least = self.costs.iter().map(|own| own.1).fold(f64::INFINITY, f64::min);
        let marks = self.costs.iter().map(|&(hub, _)| labels::around(at[hub], [radii[hub] * pen.look.scale; 2]));
        let mut room = Room::new(frame, marks.collect());
        let mut write = |pen: &mut Pen, node: usize, text: String, ink: Ink| {
            let half = [0.55 * pen.width_of(&text) + 2.0, 0.65 * pen.em()];
            if let Some(area) = room.place(at[node], (radii[node] + 3.0) * pen.look.scale, half, true) {
                pen.rectangle(area[0], area[1], ink, 1.0);
                pen.text(&text, labels::middle(area), Type { ink: Ink::Paper, bold: true, ..Type::CENTRE });
            }
        };
        let is_roomy = pen.look.size[0] > 0.8 * FULL_WIDTH;
        for &(hub, cost) in &self.costs {
            let name = if is_roomy { self.map.instance.label(hub) + " " } else { String::new() };
            write(pen, hub, name + &grouped(cost, 0), if cost == least { Ink::Good } else { Ink::Muted });
        }
    }
}

impl Picture for HeredityMap {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let map = &self.map;
        let frame = map.frame(pen);
        let at: Vec<Xy> = map.points().into_iter().map(|point| frame.to_pixels(point)).collect();
        let [width, height] = pen.look.size;
        let size = (width.min(ASPECT * height) / (FULL_WIDTH * pen.look.scale)).min(1.0);
        let radius = |node: usize| if map.is_hub(node) { 2.2 + 6.8 * size } else { 1.0 + 5.2 * size };
        let radii: Vec<f64> = (0..at.len()).map(radius).collect();
        map.draw_land(pen, frame);
        for &node in &self.haloed {
            pen.mark(at[node], Shape::Circle, radii[node] + 3.0 + 7.0 * size, self.ink_of(node), 0.3);
        }
        for (&node, &(hub, _)) in map.marked.first().into_iter().cycle().zip(&self.costs) {
            pen.dashes(&[at[node], at[hub]], Ink::Text, 1.2);
        }
        self.draw_lines(pen, &at, size);
        let (hubs, spokes): (Vec<usize>, Vec<usize>) = (0..at.len()).partition(|&node| map.is_hub(node));
        for node in spokes.into_iter().chain(hubs) {
            self.draw_node(pen, node, at[node], radii[node]);
        }
        map.draw_signs(pen, &at, &radii);
        if let Some(node) = self.faulty {
            pen.mark(at[node], Shape::Circle, radii[node], Ink::Alert, 1.0);
            pen.ring(at[node], Shape::Circle, radii[node] + 7.0, Ink::Alert, 3.0);
        }
        if !self.costs.is_empty() {
            self.draw_costs(pen, &at, &radii, frame);
        } else if self.has_names && size > 0.35 {
            map.draw_labels(pen, frame, &at, &radii);
        }
        Drawn { frame, spots: at.into_iter().enumerate().collect() }
    }

    fn key(&self) -> Vec<Entry> {
        let meanings: &[(Origin, &str)] = if self.has_two_parents {
            &[(Origin::A, "From A"), (Origin::B, "From B"), (Origin::Both, "From both"), (Origin::Neither, "New")]
        } else {
            &[(Origin::A, "Unchanged"), (Origin::Neither, "Changed")]
        };
        meanings.iter().map(|(origin, meaning)| origin.sign().means(*meaning)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gene_comes_from_the_parents_that_have_it() {
        let parents = [vec![0, 0, 0, 3, 3], vec![0, 1, 1, 1, 1]].map(Network::built);
        let origins = Origin::of_each(&[Some(0), Some(1), Some(3), Some(3), None], &parents);
        assert_eq!(origins, [Some(Origin::Both), Some(Origin::B), Some(Origin::Neither), Some(Origin::A), None]);
    }
}
