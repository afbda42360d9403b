//! The labels of a map. Each takes the first free place around its node, or is left out.

use super::NetworkMap;
use crate::model::Rule;
use crate::order::{put_first, sort_by_number};
use crate::plot::labels::{self, Room};
use crate::plot::pen::Type;
use crate::plot::{Frame, Ink, Pen, Xy, haze};
use crate::text::{percent, shortened};

const MOST_LABELS: usize = 60;
const MOST_LANE_LABELS: usize = 15;

impl NetworkMap {
    fn backing(&self) -> Ink {
        if self.outline.is_some() { Ink::Land } else { Ink::Paper }
    }

    fn is_picked(&self, node: usize) -> bool {
        self.lit == Some(node) || self.route.contains(&node)
    }

    /// Whether the node is named however crowded the map is.
    fn is_urgent(&self, node: usize) -> bool {
        let ends_longest = self.longest().is_some_and(|stops| stops.contains(&node));
        self.is_picked(node) || self.is_hub(node) || self.rules.at(node).is_some() || ends_longest
    }

    fn name_of(&self, node: usize, has_share: bool) -> String {
        let mut text = if self.numbered { (node + 1).to_string() } else { shortened(&self.instance.label(node), 24) };
        if let Some(crowd) = self.crowd().filter(|_| has_share) {
            let share = percent(crowd.hub_shares[node], 0);
            text +=
                &if self.instance.parts().node_names.is_some() { format!(" {share}") } else { format!(" ({share})") };
        }
        if self.rules.at(node) == Some(Rule::Required) { text + " (kept)" } else { text }
    }

    /// Hubs choose first, then lanes, and then the busy nodes.
    pub(super) fn draw_labels(&self, pen: &mut Pen, frame: Frame, at: &[Xy], radii: &[f64]) {
        let em = pen.em();
        let sent = self.instance.outflow();
        let scale = pen.look.scale;
        let reach = |node: usize| self.reach(node, radii[node]) * scale;
        let notable = self.crowd().map(haze::notable).unwrap_or_default();
        let mut nodes: Vec<usize> = (0..at.len()).filter(|&node| frame.contains(at[node])).collect();
        sort_by_number(&mut nodes, |&node| -sent[node]);
        put_first(&mut nodes, |node| notable.contains(node));
        put_first(&mut nodes, |&node| self.is_urgent(node));
        put_first(&mut nodes, |&node| self.is_hub(node));
        put_first(&mut nodes, |&node| self.is_picked(node));
        let marks = nodes.iter().take(200).map(|&node| labels::around(at[node], [reach(node); 2]));
        let mut room = Room::new(frame, marks.collect());
        // A name that lay on another hub would be read as that hub's.
        for &hub in nodes.iter().filter(|&&node| self.is_hub(node)) {
            room.take(labels::around(at[hub], [0.8 * reach(hub); 2]));
        }
        let has_room = self.design.links.len() < 12 || self.room(pen) > 0.6 && self.design.links.len() < 30;
        let is_crowded = nodes.len() > MOST_LABELS;
        let names_all = self.labels_all && (self.instance.parts().node_names.is_some() || !is_crowded);
        nodes.retain(|&node| self.is_urgent(node) || notable.contains(&node) || names_all && !self.is_ruled_out(node));
        nodes.truncate(if is_crowded { MOST_LABELS / 2 } else { MOST_LABELS });
        let draw = |pen: &mut Pen, room: &mut Room, node: usize| {
            let is_hub = self.is_hub(node);
            let is_urgent = self.is_urgent(node);
            let text = self.name_of(node, is_hub || self.is_picked(node) || notable.contains(&node));
            let half = [pen.width_of(&text) * if is_hub { 0.54 } else { 0.5 }, 0.55 * em];
            let buries_map = 2.0 * half[0] > pen.look.size[0] / 2.0;
            let is_needed = self.is_picked(node) || is_urgent && has_room && !buries_map;
            let Some(area) = room.place(at[node], reach(node), half, is_needed) else { return };
            let ink = match self.rules.at(node) {
                Some(Rule::Forbidden) => Ink::Alert,
                _ if is_urgent => Ink::Text,
                _ => Ink::Muted,
            };
            pen.rectangle(area[0], area[1], self.backing(), 0.72);
            pen.text(&text, labels::middle(area), Type { ink, bold: is_hub, ..Type::CENTRE });
        };
        let (urgent, others) = nodes.split_at(nodes.partition_point(|&node| self.is_urgent(node)));
        urgent.iter().for_each(|&node| draw(pen, &mut room, node));
        if self.shows_lanes {
            self.label_lanes(pen, &mut room, at);
        }
        others.iter().for_each(|&node| draw(pen, &mut room, node));
    }

    /// Each share lies on its lane, as near to the middle as there is room.
    fn label_lanes(&self, pen: &mut Pen, room: &mut Room, at: &[Xy]) {
        for link in self.design.links.iter().take(MOST_LANE_LABELS) {
            let text = percent(link.share, if link.share < 0.01 { 1 } else { 0 });
            let half = [0.56 * pen.width_of(&text) + 1.0, 0.58 * pen.em()];
            let [from, to] = link.ends.map(|hub| at[hub]);
            let along =
                |share: f64| labels::around([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])), half);
            if let Some(area) =
                [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map(along).into_iter().find(|&area| room.is_free(area))
            {
                room.take(area);
                pen.rectangle(area[0], area[1], Ink::Paper, 0.92);
                pen.text(&text, labels::middle(area), Type { ink: Ink::Text, bold: true, ..Type::CENTRE });
            }
        }
    }
}
