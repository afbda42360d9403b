//! What the marks of a picture mean.

use super::pen::Type;
use super::{Ink, Pen, Shape, Xy};
use crate::text::shortened;

/// A sample of a mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Sign {
    Solid(Shape, Ink),
    Hollow(Shape, Ink),
    Bubble(Ink),
    Line(Ink),
    Hairline(Ink),
    Dashes(Ink),
    Patch(Ink),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    pub sign: Sign,
    pub meaning: String,
}

impl Sign {
    pub fn of_series(series: usize) -> Self {
        Self::Solid(Shape::of_series(series), Ink::Series(series))
    }

    pub fn means(self, meaning: impl Into<String>) -> Entry {
        Entry { sign: self, meaning: meaning.into() }
    }

    fn draw(self, pen: &mut Pen, [x, y]: Xy) {
        let reach = 0.55 * pen.em();
        let across = [[x - reach, y], [x + reach, y]];
        match self {
            Self::Solid(shape, ink) => pen.mark([x, y], shape, 4.0, ink, 1.0),
            Self::Hollow(shape, ink) => pen.ring([x, y], shape, 3.5, ink, 1.4),
            Self::Bubble(ink) => pen.mark([x, y], Shape::Circle, 6.0, ink, 0.4),
            Self::Line(ink) => pen.line(&across, ink, 1.0, 2.2),
            Self::Hairline(ink) => pen.line(&across, ink, 0.5, 1.0),
            Self::Dashes(ink) => pen.dashes(&across, ink, 1.5),
            Self::Patch(ink) => pen.rectangle([x - reach, y - 0.8 * reach], [x + reach, y + 0.8 * reach], ink, 0.25),
        }
    }
}

/// Entries set in rows across a picture.
pub(super) struct Rows {
    /// Each with its left end and the middle of its line.
    placed: Vec<(Sign, String, Xy)>,
    pub height: f64,
}

impl Rows {
    pub fn new(pen: &Pen, entries: &[Entry]) -> Self {
        let em = pen.em();
        let room = pen.look.size[0];
        let mut x = em;
        let mut y = 0.8 * em;
        let mut placed = Vec::new();
        for entry in entries {
            let meaning = shortened(&entry.meaning, (room / (0.6 * em)) as usize);
            let width = 2.6 * em + pen.width_of(&meaning);
            let overflows = x + width > room + em;
            let is_first_in_row = x == em;
            if overflows && !is_first_in_row {
                x = em;
                y += 1.4 * em;
            }
            placed.push((entry.sign, meaning, [x, y]));
            x += width;
        }
        Self { placed, height: if entries.is_empty() { 0.0 } else { y + 0.7 * em } }
    }

    pub fn draw(&self, pen: &mut Pen, top: f64) {
        let em = pen.em();
        for (sign, meaning, [x, y]) in &self.placed {
            sign.draw(pen, [x + 0.5 * em, top + y]);
            pen.text(meaning, [x + 1.5 * em, top + y], Type::LEFT);
        }
    }
}
