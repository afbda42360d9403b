//! The lines of a map: spokes, links between hubs, and trips.

use super::NetworkMap;
use crate::plot::{Ink, Pen, Xy};

/// The width of the busiest link: on a map of the network, and on one of its lanes.
const WIDEST_LINK: f64 = 5.2;
const WIDEST_LANE: f64 = 12.0;
/// The width of a link that carries next to nothing.
const THINNEST_LINK: f64 = 1.2;
/// With more links than this, all get thinner and paler.
const MOST_FULL_LINKS: f64 = 12.0;
/// With more nodes than this, the spokes' lines are thin.
const MANY_NODES: usize = 150;

impl NetworkMap {
    pub(super) fn draw_lines(&self, pen: &mut Pen, at: &[Xy]) {
        // The network steps back behind a route or the candidates, its links behind the longest trip, and its
        // spokes behind the lanes.
        let fade = if self.is_tracing() || !self.candidates.is_empty() { 0.35 } else { 1.0 };
        let link_fade = if (self.design.longest.is_some() || self.deciding.is_some()) && !self.shows_lanes {
            0.45 * fade
        } else {
            fade
        };
        let spoke_fade = if self.shows_lanes { 0.4 * fade } else { fade };
        if self.direct {
            self.draw_direct(pen, at);
        }
        self.draw_links(pen, at, link_fade);
        self.draw_spokes(pen, at, spoke_fade);
        let stops = |nodes: &[usize]| nodes.iter().map(|&node| at[node]).collect::<Vec<Xy>>();
        if self.is_tracing() {
            pen.line(&stops(&self.route), Ink::Paper, 1.0, 7.0);
            pen.line(&stops(&self.route), Ink::Text, 1.0, 3.5);
        } else if let Some(longest) = self.longest() {
            pen.line(&stops(&longest), Ink::Alert, 0.22, 11.0);
            pen.line(&stops(&longest), Ink::Alert, 1.0, 3.0);
        }
    }

    fn draw_direct(&self, pen: &mut Pen, at: &[Xy]) {
        let flow = self.instance.flow();
        let most = flow.values().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        for from in 0..at.len() {
            for to in 0..from {
                pen.line(&[at[from], at[to]], Ink::Muted, 0.3, 0.6 + (flow[from][to] + flow[to][from]) / most);
            }
        }
    }

    fn draw_links(&self, pen: &mut Pen, at: &[Xy], fade: f64) {
        let links = &self.design.links;
        let thinning = (MOST_FULL_LINKS / links.len() as f64).sqrt().clamp(0.3, 1.0);
        let widest = if self.shows_lanes { WIDEST_LANE } else { WIDEST_LINK };
        for link in links {
            let is_lit = self.shows_lanes && self.lit.is_some_and(|node| link.ends.contains(&node));
            let width = THINNEST_LINK + (widest - THINNEST_LINK) * link.share / links[0].share * thinning;
            let (ink, opacity) = if is_lit { (Ink::Accent, 0.9) } else { (Ink::Muted, 0.58 * fade * thinning) };
            pen.line(&link.ends.map(|hub| at[hub]), ink, opacity, width);
        }
    }

    fn draw_spokes(&self, pen: &mut Pen, at: &[Xy], fade: f64) {
        let usual = if at.len() > MANY_NODES { 0.7 } else { 0.8 + 0.9 * self.room(pen) };
        for node in 0..at.len() {
            for (hub, share) in self.design.spokes_of(node) {
                let is_lit = self.lit == Some(node) || self.lit == Some(hub);
                let (width, opacity) = if is_lit { (2.6, 1.0) } else { (usual, 0.85 * fade) };
                // Shares are told apart by width, so the whole of a flow gets a wider line than a lone spoke has.
                let weight = if self.design.shares.is_empty() { 1.0 } else { 0.35 + 1.9 * share };
                pen.line(&[at[node], at[hub]], self.ink_of(hub), opacity * (0.55 + 0.45 * share), width * weight);
            }
        }
    }
}
