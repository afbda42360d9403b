//! Pictures made ready for a slide: under a title and a line on what they show, and over their key.

use super::key::Rows;
use super::pen::Type;
use super::{Drawn, Entry, Ink, Pen, Picture};

pub(crate) struct Part {
    /// Either may be empty.
    pub heading: String,
    pub caption: String,
    pub picture: Box<dyn Picture>,
}

impl Part {
    pub fn new(heading: impl Into<String>, caption: impl Into<String>, picture: impl Picture + 'static) -> Self {
        Self { heading: heading.into(), caption: caption.into(), picture: Box::new(picture) }
    }
}

pub(crate) struct Slide {
    pub title: String,
    /// The problem, the seed, and how far the run has come.
    pub context: String,
    pub parts: Vec<Part>,
}

/// From one line to the next, in heights of text.
const LINE: f64 = 1.35;
const MOST_CAPTION_LINES: usize = 3;

/// Sets text from the top down, and gives the height at which it ends.
fn draw_lines(pen: &mut Pen, text: &str, top: f64, most: usize, style: Type) -> f64 {
    let em = pen.em();
    let step = LINE * style.size * em;
    // The pen measures text of the usual size and weight, so larger or bold text gets less width.
    let boldness = if style.bold { 1.06 } else { 1.0 };
    let lines = pen.wrapped(text, (pen.look.size[0] - 2.0 * em) / style.size / boldness, most);
    for (row, line) in lines.iter().enumerate() {
        pen.text(line, [em, top + (row as f64 + 0.5) * step], style);
    }
    top + lines.len() as f64 * step
}

impl Slide {
    fn key(&self) -> Vec<Entry> {
        let mut key: Vec<Entry> = Vec::new();
        for entry in self.parts.iter().flat_map(|part| part.picture.key()) {
            if key.iter().all(|known| known.meaning != entry.meaning) {
                key.push(entry);
            }
        }
        key
    }
}

impl Picture for Slide {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let em = pen.em();
        let [width, height] = pen.look.size;
        let strong = Type { ink: Ink::Text, bold: true, ..Type::LEFT };
        let top = draw_lines(pen, &self.title, 0.8 * em, 2, Type { size: 1.6, ..strong });
        let top = draw_lines(pen, &self.context, top, 2, Type::LEFT) + 0.6 * em;
        let key = Rows::new(pen, &self.key());
        let bottom = height - key.height - 0.6 * em;
        key.draw(pen, bottom);

        let columns = if self.parts.len() == 4 { 2 } else { self.parts.len().clamp(1, 3) };
        let size = [width / columns as f64, (bottom - top) / self.parts.len().div_ceil(columns) as f64];
        let lines_of = |part: &Part| pen.wrapped(&part.caption, size[0] - 2.0 * em, MOST_CAPTION_LINES).len();
        let caption_height = self.parts.iter().map(lines_of).max().unwrap_or(0) as f64 * LINE * em + 0.5 * em;
        for (place, part) in self.parts.iter().enumerate() {
            let corner = [(place % columns) as f64 * size[0], top + (place / columns) as f64 * size[1]];
            pen.within(corner, size, |pen| {
                let top = draw_lines(pen, &part.heading, 0.0, 1, strong);
                let end = size[1] - caption_height;
                pen.within([0.5 * em, top], [size[0] - em, end - top], |pen| {
                    part.picture.draw(pen);
                });
                draw_lines(pen, &part.caption, end, MOST_CAPTION_LINES, Type { ink: Ink::Text, ..Type::LEFT });
            });
        }
        Drawn::default()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::Network;
    use crate::plot::{Design, HubColours, Look, NetworkMap, svg};

    #[test]
    fn a_slide_has_its_words_as_text_and_nothing_that_was_picked() {
        let instance = Arc::new(crate::named("cab10-a0.4-f100").unwrap());
        let design = Arc::new(Design::of(&instance, &Network::built(vec![3; 10]), &HubColours::default()));
        let drawn = |map: NetworkMap| {
            let slide =
                Slide { title: "<b>Best</b>".into(), context: "Seed 7".into(), parts: vec![Part::new("", "", map)] };
            svg(&slide, Look::slide())
        };
        let plain = NetworkMap::new(instance, design);
        let text = drawn(plain.clone());
        assert!(["&lt;b&gt;Best", "Seed 7", "Chicago", "Hub"].iter().all(|words| text.contains(words)));
        assert_eq!(drawn(NetworkMap { lit: Some(1), marked: vec![2], route: vec![0, 3, 3, 5], ..plain }), text);
    }
}
