//! Two small populations, one above the other, with a map for each network.

use super::pen::Type;
use super::{Drawn, HeredityMap, Ink, Pen, Picture, Xy};
use crate::text::grouped;

const COLUMNS: usize = 4;
/// The pixels between two cards.
const GAP: f64 = 6.0;
/// A card that is narrower than this many pixels has smaller text.
const NARROW: f64 = 130.0;

#[derive(Clone)]
pub(crate) struct Card {
    pub name: String,
    pub picture: HeredityMap,
    pub cost: f64,
    /// Its part in what is happening, which also gives it a frame.
    pub role: Option<(&'static str, Ink)>,
    pub is_faded: bool,
}

#[derive(Clone)]
pub(crate) struct Gallery {
    /// How many networks a population has room for. The places without a card are drawn empty.
    pub places: usize,
    /// Each with its heading.
    pub populations: [(String, Vec<Card>); 2],
}

impl Card {
    pub fn new(name: String, picture: HeredityMap, cost: f64) -> Self {
        Self { name, picture: HeredityMap { has_names: false, ..picture }, cost, role: None, is_faded: false }
    }

    fn draw(&self, pen: &mut Pen) {
        let [width, height] = pen.look.size;
        let size = if width < NARROW * pen.look.scale { 0.85 } else { 1.0 };
        let line = 1.4 * size * pen.em();
        let style = Type { size, ink: Ink::Text, ..Type::LEFT };
        let top = 0.7 * line;
        pen.within([0.0, top], [width, height - top - 0.2 * line], |pen| _ = self.picture.draw(pen));
        let role_width = self.role.map_or(0.0, |(role, _)| 1.1 * size * pen.width_of(role) + 6.0);
        // Where the role leaves no room for a name such as "Network 3", its number must do.
        let has_room = size * pen.width_of(&self.name) + role_width + 8.0 < width;
        let name = if has_room { &self.name } else { self.name.rsplit(' ').next().unwrap_or_default() };
        pen.text(name, [5.0, 0.6 * line], Type { ink: Ink::Muted, ..style });
        pen.text(&grouped(self.cost, 0), [5.0, height - 0.6 * line], Type { bold: true, ..style });
        if let Some((role, ink)) = self.role {
            pen.rectangle([width - role_width, 0.0], [width, line], Ink::Paper, 1.0);
            pen.rectangle([width - role_width, 0.0], [width, line], ink, 0.25);
            pen.text(
                role,
                [width - role_width / 2.0, 0.55 * line],
                Type { size, ink: Ink::Text, bold: true, ..Type::CENTRE },
            );
            pen.line(&outline(pen.look.size), ink, 1.0, 2.0);
        }
        if self.is_faded {
            pen.rectangle([0.0; 2], pen.look.size, Ink::Paper, 0.6);
        }
    }
}

fn outline([width, height]: Xy) -> [Xy; 5] {
    [[1.0, 1.0], [width - 1.0, 1.0], [width - 1.0, height - 1.0], [1.0, height - 1.0], [1.0, 1.0]]
}

impl Gallery {
    /// The same for those who cannot see it.
    pub fn in_words(&self) -> String {
        let card = |card: &Card| format!(" {} costs {}.", card.name, grouped(card.cost, 0));
        let population = |(heading, cards): &(String, Vec<Card>)| {
            format!("{heading}.{} ", cards.iter().map(card).collect::<String>())
        };
        self.populations.iter().map(population).collect()
    }
}

impl Picture for Gallery {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let [width, height] = pen.look.size;
        let heading_height = 1.9 * pen.em();
        let rows = self.places.div_ceil(COLUMNS) as f64;
        let pitch = [(width + GAP) / COLUMNS as f64, (height / 2.0 - heading_height) / rows];
        let size = pitch.map(|side| (side - GAP).max(1.0));
        for ((heading, cards), top) in self.populations.iter().zip([0.0, height / 2.0]) {
            pen.text(heading, [0.0, top + 0.5 * heading_height], Type { ink: Ink::Text, bold: true, ..Type::LEFT });
            for place in 0..self.places {
                let [column, row] = [place % COLUMNS, place / COLUMNS].map(|count| count as f64);
                pen.within([column * pitch[0], top + heading_height + row * pitch[1]], size, |pen| {
                    match cards.get(place) {
                        Some(card) => card.draw(pen),
                        None => pen.rectangle([0.0; 2], size, Ink::Land, 0.5),
                    }
                });
            }
        }
        Drawn::default()
    }
}
