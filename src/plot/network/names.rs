//! The labels of a map. Each takes the first free place around its node, or is left out.

use super::NetworkMap;
use crate::model::Rule;
use crate::order::{put_first, sort_by_number};
use crate::plot::labels::{self, Room};
use crate::plot::pen::Type;
use crate::plot::{Frame, Ink, Pen, Xy, overlay};
use crate::text::{percent, shortened};

const MOST_LABELS: usize = 60;
const MOST_LANE_LABELS: usize = 15;
/// Labels keep clear of the marks of so many nodes, the most important first.
const MOST_MARKS_AVOIDED: usize = 200;
/// Among more lines than this, a label finds no free place anyway.
const MOST_LINES_AVOIDED: usize = 150;
/// On a map with room, a hub's name is this much larger than the others.
const HUB_NAME_SIZE: f64 = 1.2;
/// Where a lane's label may lie, as shares of the way along it. The best come first.
const PLACES_ON_LANE: [f64; 7] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];

impl NetworkMap {
    fn backing(&self) -> Ink {
        if self.outline.is_some() { Ink::Land } else { Ink::Paper }
    }

    /// Whether there are more lines and marks than the labels keep clear of.
    fn is_busy(&self) -> bool {
        let lines = self.design.links.len() + self.instance.size();
        lines > MOST_LINES_AVOIDED || self.population.is_some() || self.direct || !self.design.shares.is_empty()
    }

    fn has_names(&self) -> bool {
        self.instance.parts().node_names.is_some()
    }

    fn is_picked(&self, node: usize) -> bool {
        self.lit == Some(node) || self.route.contains(&node)
    }

    /// Whether the node has an early choice of a place for its name, even where the others go unnamed.
    fn is_urgent(&self, node: usize) -> bool {
        let is_on_longest_trip = self.longest().is_some_and(|stops| stops.contains(&node));
        self.is_picked(node) || self.is_hub(node) || self.rules.at(node).is_some() || is_on_longest_trip
    }

    fn name_of(&self, node: usize, has_share: bool) -> String {
        let mut text = if self.numbered { (node + 1).to_string() } else { shortened(&self.instance.label(node), 24) };
        if let Some(population) = self.population().filter(|_| has_share) {
            let share = percent(population.hub_shares[node], 0);
            // Brackets keep a share apart from a node's number.
            text += &if self.has_names() { format!(" {share}") } else { format!(" ({share})") };
        }
        if self.rules.at(node) == Some(Rule::Required) { text + " (required)" } else { text }
    }

    /// The nodes in view, in the order in which they choose places: those that are picked, hubs, the other urgent
    /// ones, the notable ones, and the rest. Within each kind the busiest come first.
    fn nodes_by_importance(&self, frame: Frame, at: &[Xy], notable: &[usize]) -> Vec<usize> {
        let sent = self.instance.outflow();
        let mut nodes: Vec<usize> = (0..at.len()).filter(|&node| frame.contains(at[node])).collect();
        sort_by_number(&mut nodes, |&node| -sent[node]);
        put_first(&mut nodes, |node| notable.contains(node));
        put_first(&mut nodes, |&node| self.is_urgent(node));
        put_first(&mut nodes, |&node| self.is_hub(node));
        put_first(&mut nodes, |&node| self.is_picked(node));
        nodes
    }

    /// Those of the nodes in view that try for a label, in the same order.
    fn nodes_to_name(&self, mut nodes: Vec<usize>, notable: &[usize]) -> Vec<usize> {
        let is_crowded = nodes.len() > MOST_LABELS;
        let names_all = self.labels_all && (self.has_names() || !is_crowded);
        nodes
            .retain(|&node| self.is_urgent(node) || notable.contains(&node) || (names_all && !self.is_ruled_out(node)));
        nodes.truncate(if is_crowded { MOST_LABELS / 2 } else { MOST_LABELS });
        nodes
    }

    /// The links between hubs, and then the spokes.
    fn lines_to_avoid(&self, at: &[Xy]) -> Vec<[Xy; 2]> {
        let links = self.design.links.iter().map(|link| link.ends);
        let spokes =
            (0..at.len()).filter_map(|node| Some([node, self.design.hub_of(node).filter(|&hub| hub != node)?]));
        links.chain(spokes).take(MOST_LINES_AVOIDED).map(|ends| ends.map(|node| at[node])).collect()
    }

    /// Urgent nodes choose first, then lanes, and then the other nodes.
    pub(super) fn draw_labels(&self, pen: &mut Pen, frame: Frame, at: &[Xy], radii: &[f64]) {
        let reaches: Vec<f64> = (0..at.len()).map(|node| self.reach(node, radii[node]) * pen.look.scale).collect();
        let notable = self.population().map(overlay::notable).unwrap_or_default();
        let in_view = self.nodes_by_importance(frame, at, &notable);
        let marks = in_view.iter().take(MOST_MARKS_AVOIDED).map(|&node| labels::around(at[node], [reaches[node]; 2]));
        let mut room = Room::new(frame, marks.collect()).with_lines(self.lines_to_avoid(at));
        // A name that lay on another hub would be read as that hub's.
        for &hub in in_view.iter().filter(|&&node| self.is_hub(node)) {
            room.take(labels::around(at[hub], [0.8 * reaches[hub]; 2]));
        }
        let named = self.nodes_to_name(in_view, &notable);
        let (urgent, others) = named.split_at(named.partition_point(|&node| self.is_urgent(node)));
        for &node in urgent {
            self.label_node(pen, &mut room, node, at[node], reaches[node], &notable);
        }
        if self.shows_lanes {
            self.label_lanes(pen, &mut room, at);
        }
        for &node in others {
            self.label_node(pen, &mut room, node, at[node], reaches[node], &notable);
        }
    }

    /// A larger map bears more links.
    fn has_few_links(&self, pen: &Pen) -> bool {
        let most = if self.room(pen) > 0.6 { 30 } else { 12 };
        self.design.links.len() < most
    }

    fn label_node(&self, pen: &mut Pen, room: &mut Room, node: usize, at: Xy, reach: f64, notable: &[usize]) {
        let is_hub = self.is_hub(node);
        let is_urgent = self.is_urgent(node);
        // Without its mark in sight, a name would be taken for a neighbour's.
        if !is_urgent && room.covers(at) {
            return;
        }
        let has_share = is_hub || self.is_picked(node) || notable.contains(&node);
        let text = self.name_of(node, has_share);
        // A hub's name is bold, and so a little wider.
        let size = if is_hub && self.room(pen) > 0.9 { HUB_NAME_SIZE } else { 1.0 };
        let half = [size * pen.width_of(&text) * if is_hub { 0.52 } else { 0.48 }, size * 0.55 * pen.em()];
        let buries_map = 2.0 * half[0] > pen.look.size[0] / 2.0;
        let may_cover_marks = self.is_picked(node) || (is_urgent && self.has_few_links(pen) && !buries_map);
        // On a small map, a name that lies on a line hides more than it tells.
        let is_spare = !is_urgent && !self.numbered && self.has_names() && self.room(pen) < 0.7;
        let place =
            if is_spare { room.place_clear(at, reach, half) } else { room.place(at, reach, half, may_cover_marks) };
        let Some(area) = place else { return };
        let ink = match self.rules.at(node) {
            Some(Rule::Forbidden) => Ink::Alert,
            _ if is_urgent => Ink::Text,
            _ => Ink::Muted,
        };
        if room.lines_under(&area) > 0 || self.is_busy() {
            pen.rectangle(area[0], area[1], self.backing(), 0.72);
        }
        pen.text(&text, labels::middle(area), Type { ink, bold: is_hub, size, ..Type::CENTRE });
    }

    /// Each share lies on its lane, as near to the middle as there is room.
    fn label_lanes(&self, pen: &mut Pen, room: &mut Room, at: &[Xy]) {
        for link in self.design.links.iter().take(MOST_LANE_LABELS) {
            let text = percent(link.share, if link.share < 0.01 { 1 } else { 0 });
            let half = [0.56 * pen.width_of(&text) + 1.0, 0.58 * pen.em()];
            let [from, to] = link.ends.map(|hub| at[hub]);
            let along =
                |share: f64| labels::around([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])), half);
            if let Some(area) = PLACES_ON_LANE.map(along).into_iter().find(|&area| room.is_free(area)) {
                room.take(area);
                pen.rectangle(area[0], area[1], Ink::Paper, 0.92);
                pen.text(&text, labels::middle(area), Type { ink: Ink::Text, bold: true, ..Type::CENTRE });
            }
        }
    }
}
