//! A whole population laid over one map: a hairline for each spoke, and a ring where hubs are, each by its share.

use super::{Entry, Ink, Pen, Shape, Sign, Xy};
use crate::order::sort_by_number;
use crate::run::PopulationSummary;
use crate::text::count;

/// Behind a network in its clusters' colours, the overlay has a colour that is none of those.
pub(super) const INK: Ink = Ink::Series(0);
/// The radius of the ring where every network has a hub, on a map with room.
const FULL_RING: f64 = 30.0;
/// A node is named with its share from this share on, and only this many are.
const NOTABLE_SHARE: f64 = 0.15;
const MOST_NOTABLE: usize = 8;

/// `room` is 1 on a map with room, and less on a small or a crowded one.
pub(super) fn draw(pen: &mut Pen, population: &PopulationSummary, at: &[Xy], ink: Ink, room: f64) {
    for &(node, hub, share) in population.spokes.iter().rev() {
        pen.line(&[at[node], at[hub]], ink, 0.03 + 0.4 * share.sqrt(), 0.7 + 2.0 * share * room);
    }
    for (&centre, share) in at.iter().zip(&population.hub_shares) {
        let radius = FULL_RING * room * share.sqrt();
        if radius > 3.5 {
            pen.mark(centre, Shape::Circle, radius, ink, 0.15);
            pen.faint_ring(centre, radius, ink);
        }
    }
}

/// The nodes that most networks have a hub at, the commonest first.
pub(super) fn notable(population: &PopulationSummary) -> Vec<usize> {
    let shares = &population.hub_shares;
    let mut nodes: Vec<usize> = (0..shares.len()).filter(|&node| shares[node] >= NOTABLE_SHARE).collect();
    sort_by_number(&mut nodes, |&node| -shares[node]);
    nodes.truncate(MOST_NOTABLE);
    nodes
}

/// `size` is that of the population, where there is just one.
pub(crate) fn key(size: Option<usize>, ink: Ink, has_spokes: bool) -> Vec<Entry> {
    let whose = size.map_or("all networks".into(), |size| format!("all {} networks", count(size)));
    let mut key = vec![Sign::Bubble(ink).means(format!("Share of {whose} with a hub there"))];
    key.extend(has_spokes.then(|| Sign::Hairline(ink).means("Their spokes")));
    key
}
