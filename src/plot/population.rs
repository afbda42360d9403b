//! A small population as rows of genes, under the optimum.

use super::pen::Type;
use super::{Drawn, Entry, Ink, Pen, Picture, Sign};
use crate::model::Solution;
use crate::text::grouped;

pub(crate) struct Rows {
    pub optimum: Solution,
    /// The fittest first.
    pub members: Vec<Solution>,
}

/// The optimum's row is this far from the next, in rows.
const APART: f64 = 1.6;

impl Rows {
    /// Each node as a hub has a colour of its own. The optimum's hubs have the clearest.
    fn inks(&self) -> Vec<Ink> {
        let network = &self.optimum.network;
        let hubs = network.hubs();
        let ink = |node: usize| match hubs.binary_search(&node) {
            Ok(slot) => Ink::Distinct(slot),
            Err(hubs_before) => Ink::Distinct(hubs.len() + node - hubs_before),
        };
        (0..network.allocation().len()).map(ink).collect()
    }
}

impl Picture for Rows {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let (em, [width, height], inks) = (pen.em(), pen.look.size, self.inks());
        let row = height / (self.members.len() as f64 + APART);
        let size = (row / em).min(1.0);
        let left = pen.width_of("Optimum") + 0.6 * em;
        let right = width - pen.width_of("1,000") - 0.6 * em;
        let column = (right - left) / inks.len() as f64;
        let digits = (0.95 * column / pen.width_of("25")).min(0.9 * size);
        let members = self.members.iter().enumerate().map(|(place, member)| (APART + place as f64, member));
        for (place, (rows_down, member)) in std::iter::once((0.0, &self.optimum)).chain(members).enumerate() {
            let y = (rows_down + 0.5) * row;
            for (node, &hub) in member.network.allocation().iter().enumerate() {
                let x = left + node as f64 * column;
                pen.rectangle([x + 0.5, y - row / 2.0 + 0.5], [x + column - 0.5, y + row / 2.0 - 0.5], inks[hub], 0.6);
                if digits > 0.6 {
                    let style = Type { size: digits, ink: Ink::Text, bold: hub == node, ..Type::CENTRE };
                    pen.text(&(hub + 1).to_string(), [x + column / 2.0, y], style);
                }
            }
            let style =
                Type { size: size.max(0.85), ink: if place == 0 { Ink::Good } else { Ink::Muted }, ..Type::RIGHT };
            let names = [(0, "Optimum"), (1, "Fittest"), (self.members.len(), "Least fit")];
            let name = names.into_iter().find(|name| name.0 == place);
            if let Some((_, name)) = name {
                pen.text(name, [left - 0.4 * em, y], style);
            }
            if size >= 0.85 || name.is_some() {
                pen.text(&grouped(member.cost, 0), [width - 1.0, y], style);
            }
        }
        Drawn::default()
    }

    fn key(&self) -> Vec<Entry> {
        vec![
            Sign::Patch(Ink::Distinct(0))
                .means("A gene, in the colour of the hub that it holds; the row's cost is on the right"),
        ]
    }
}
