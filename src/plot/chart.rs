//! Two axes, layers of lines and marks, and the words around them.

use super::axis::Tick;
use super::key::Rows;
use super::labels::{self, Room};
use super::pen::Type;
use super::{Axis, Drawn, Entry, Frame, Ink, Layer, Pen, Picture, Xy};
use crate::text::{counted, shortened};

/// Words beside a point.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Label {
    pub at: Xy,
    pub text: String,
    pub ink: Ink,
    /// The radius of the mark that it must keep clear of.
    pub reach: f64,
}

impl Label {
    pub fn new(at: Xy, text: impl Into<String>, ink: Ink) -> Self {
        Self { at, text: text.into(), ink, reach: 5.0 }
    }
}

/// Things of one kind, each with how many lie at its point. The chart says how many are beyond its axes.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Tally {
    pub noun: &'static str,
    pub points: Vec<(Xy, usize)>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
    /// The first have the first choice of a place, and one that finds none is left out.
    pub labels: Vec<Label>,
    /// The names of lines, which stand to the right of their ends.
    pub line_ends: Vec<Label>,
    pub tallies: Vec<Tally>,
    /// A word for the bottom left corner, with an arrow that points there.
    pub corner: Option<(&'static str, Ink)>,
    /// Drawn above the chart.
    pub legend: Vec<Entry>,
    /// Drawn on a slide alone, since the page has it beside the chart.
    pub key: Vec<Entry>,
}

/// Below this height, in lines of text, the title of the x axis shares the line of its ticks.
const LOW: f64 = 19.0;
const MOST_NAME_LINES: usize = 3;
/// From one line of a tick's label to the next, in heights of text.
const TICK_LINE: f64 = 1.15;

/// A place along the x axis, and its label in lines.
type WrappedTick = (f64, Vec<String>);

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, ..Self::default() }
    }

    /// Room for the names of the lines, but never more than a third of the width.
    fn right_margin(&self, pen: &Pen) -> f64 {
        let widest = self.line_ends.iter().map(|end| pen.width_of(&end.text)).fold(0.0, f64::max);
        (widest + 1.2 * pen.em()).min(pen.look.size[0] / 3.0)
    }

    /// In a low chart the title takes the place of the last numbers, but no name may be left out.
    fn x_title_has_own_line(&self, pen: &Pen) -> bool {
        !self.x.title.is_empty() && (self.x.has_names() || pen.look.size[1] >= LOW * pen.em())
    }

    /// Gives the frame that the axes leave. The y ticks settle its left edge, that settles the x ticks, and those
    /// settle its bottom.
    fn draw_axes(&self, pen: &mut Pen, top: f64) -> Frame {
        let em = pen.em();
        let [width, height] = pen.look.size;
        let whole = [0, 1].map(|end| [self.x.range[end], self.y.range[end]]);
        // What is in view does not depend on the pixels, which are not known yet.
        let [low, high] = Frame::new([[0.0; 2]; 2], whole, pen.look.view).data;

        let y_spacing = if height < LOW * em { 2.4 * em } else { 3.6 * em };
        let y_ticks = self.y.ticks(low[1], high[1], (height - top - 2.5 * em) / y_spacing);
        let y_title_width = if self.y.title.is_empty() { 0.0 } else { 1.4 * em };
        let widest_y_label = y_ticks.iter().map(|(_, label)| pen.width_of(label)).fold(em, f64::max);
        let left = y_title_width + 0.8 * em + widest_y_label;
        let right = (width - self.right_margin(pen)).max(left + 1.0);

        let x_spacing = 5.5 * em;
        let x_ticks = self.x.ticks(low[0], high[0], (right - left) / x_spacing);
        let label_width = if self.x.has_names() { (right - left) / x_ticks.len() as f64 - 0.4 * em } else { width };
        let x_ticks = tick_lines(pen, &x_ticks, label_width);
        let most_lines = x_ticks.iter().map(|(_, lines)| lines.len()).max().unwrap_or(1) as f64;
        let title_line = if self.x_title_has_own_line(pen) { 1.2 } else { 0.0 };
        let bottom = (height - (0.6 + TICK_LINE * most_lines + title_line) * em).max(top + 1.0);

        let frame = Frame::new([[left, bottom], [right, top]], whole, pen.look.view);
        self.draw_y_axis(pen, frame, &y_ticks);
        self.draw_x_axis(pen, frame, &x_ticks);
        frame
    }

    /// The labels and the title, and the lines across the frame.
    fn draw_y_axis(&self, pen: &mut Pen, frame: Frame, ticks: &[Tick]) {
        let em = pen.em();
        let [[left, bottom], [right, top]] = frame.pixels;
        let mut tick_below = f64::INFINITY;
        for (place, label) in ticks {
            let y = frame.to_pixels([0.0, *place])[1];
            if tick_below - y < em {
                continue;
            }
            tick_below = y;
            pen.line(&[[left, y], [right, y]], Ink::Grid, 1.0, 1.0);
            pen.text(label, [left - 0.4 * em, y], Type::RIGHT);
        }
        pen.line(&[[left, bottom], [right, bottom]], Ink::Faint, 0.6, 1.0);
        let title = pen.one_line(&self.y.title, pen.look.size[1]);
        // A long title moves down, so as not to run off the top.
        let middle = ((top + bottom) / 2.0).max(pen.width_of(&title) / 2.0);
        pen.text(&title, [0.75 * em, middle], Type { reads_upward: true, ..Type::CENTRE });
    }

    fn draw_x_axis(&self, pen: &mut Pen, frame: Frame, ticks: &[WrappedTick]) {
        let em = pen.em();
        let [width, height] = pen.look.size;
        let [[left, bottom], [right, _]] = frame.pixels;
        let mut free_until = width;
        if self.x_title_has_own_line(pen) {
            pen.text(&self.x.title, [(left + right) / 2.0, height - 0.75 * em], Type::CENTRE);
        } else if !self.x.title.is_empty() {
            pen.text(&self.x.title, [width - 0.3 * em, bottom + em], Type::RIGHT);
            free_until -= pen.width_of(&self.x.title) + 0.8 * em;
        }
        // A number is left out where it would touch the one before, or the title.
        let mut free_from = 0.0;
        for (place, lines) in ticks {
            let x = frame.to_pixels([*place, 0.0])[0];
            let half = lines.iter().map(|line| pen.width_of(line)).fold(0.0, f64::max) / 2.0;
            let has_room = x - half >= free_from && x + half <= free_until;
            if has_room || self.x.has_names() {
                free_from = x + half + em;
                pen.line(&[[x, bottom], [x, bottom + 0.3 * em]], Ink::Faint, 0.6, 1.0);
                for (row, line) in lines.iter().enumerate() {
                    pen.text(line, [x, bottom + (1.0 + TICK_LINE * row as f64) * em], Type::CENTRE);
                }
            }
        }
    }

    fn pixel(&self, frame: Frame, [x, y]: Xy) -> Xy {
        frame.to_pixels([self.x.place(x), self.y.place(y)])
    }

    fn draw_tallies(&self, pen: &mut Pen, frame: Frame, room: &mut Room) {
        let em = pen.em();
        let [_, top_right] = frame.pixels;
        let right = top_right[0] - 0.2 * em;
        let mut y = top_right[1] + 0.7 * em;
        for tally in &self.tallies {
            let outside = tally.points.iter().filter(|&&(at, _)| !frame.contains(self.pixel(frame, at)));
            let beyond: usize = outside.map(|&(_, count)| count).sum();
            if beyond > 0 {
                let text = format!("{} off the chart", counted(beyond, tally.noun));
                let area = [[right - pen.width_of(&text), y - 0.6 * em], [right, y + 0.6 * em]];
                pen.rectangle(area[0], area[1], Ink::Paper, 0.7);
                pen.text(&text, [right, y], Type::RIGHT);
                room.take(area);
                y += 1.2 * em;
            }
        }
    }

    fn draw_corner(&self, pen: &mut Pen, frame: Frame, room: &mut Room) {
        let Some((word, ink)) = self.corner else { return };
        let em = pen.em();
        let [x, y] = [frame.pixels[0][0] + 0.5 * em, frame.pixels[0][1] - 0.5 * em];
        pen.line(&[[x + 0.7 * em, y - 0.7 * em], [x, y]], ink, 1.0, 1.4);
        pen.line(&[[x, y - 0.5 * em], [x, y], [x + 0.5 * em, y]], ink, 1.0, 1.4);
        pen.text(word, [x + em, y - 0.35 * em], Type { ink, bold: true, ..Type::LEFT });
        room.take([[x, y - em], [x + 1.2 * em + pen.width_of(word), y + 0.3 * em]]);
    }

    fn draw_line_ends(&self, pen: &mut Pen, frame: Frame, room: &mut Room) {
        let em = pen.em();
        let ends: Vec<Xy> = self.line_ends.iter().map(|end| frame.clamp(self.pixel(frame, end.at))).collect();
        let wanted: Vec<f64> = ends.iter().map(|end| end[1]).collect();
        let [[_, bottom], [_, top]] = frame.pixels;
        let heights = labels::stacked(&wanted, 1.08 * em, [top, bottom - 0.3 * em]);
        let x = ends.iter().map(|end| end[0]).fold(0.0, f64::max) + 0.7 * em;
        for (end, y) in self.line_ends.iter().zip(heights) {
            let text = pen.one_line(&end.text, pen.look.size[0] - x);
            let area = [[x - 2.0, y - 0.5 * em], [x + pen.width_of(&text), y + 0.5 * em]];
            pen.rectangle(area[0], area[1], Ink::Paper, 0.85);
            room.take(area);
            pen.text(&text, [x, y], Type { ink: end.ink, ..Type::LEFT });
        }
    }
}

/// Each tick's label in lines of this width. Where names would be cut short, the abbreviations that they end in
/// stand for them: "BCRC" for "Best cost route (BCRC)".
fn tick_lines(pen: &Pen, ticks: &[Tick], width: f64) -> Vec<WrappedTick> {
    let lines = |label: &str| pen.wrapped(label, width, MOST_NAME_LINES);
    let all_fit = ticks.iter().all(|(_, label)| lines(label).join(" ") == *label);
    let fitted = |label: &str| if all_fit { lines(label) } else { lines(abbreviation(label).unwrap_or(label)) };
    ticks.iter().map(|(place, label)| (*place, fitted(label))).collect()
}

/// The capitals in brackets that a name ends in.
fn abbreviation(name: &str) -> Option<&str> {
    let (_, bracketed) = name.strip_suffix(')')?.rsplit_once('(')?;
    bracketed.chars().all(|c| c.is_ascii_uppercase()).then_some(bracketed)
}

impl Picture for Chart {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let legend = Rows::new(pen, &self.legend);
        legend.draw(pen, 0.0);
        let frame = self.draw_axes(pen, legend.height + 0.6 * pen.em());
        let pixel = |at: Xy| self.pixel(frame, at);
        let dots: Vec<_> = self.layers.iter().flat_map(|layer| layer.draw(pen, frame, &pixel)).collect();

        let marks = dots.iter().map(|&(dot, at)| labels::around(at, [dot.radius * pen.look.scale; 2]));
        let mut room = Room::new(frame, marks.collect());
        self.draw_tallies(pen, frame, &mut room);
        self.draw_corner(pen, frame, &mut room);
        self.draw_line_ends(pen, frame, &mut room);
        for label in self.labels.iter().filter(|label| frame.contains(pixel(label.at))) {
            let text = shortened(&label.text, 40);
            let half = [0.54 * pen.width_of(&text), 0.6 * pen.em()];
            if let Some(area) = room.place(pixel(label.at), label.reach * pen.look.scale, half, true) {
                pen.rectangle(area[0], area[1], Ink::Paper, 0.6);
                pen.text(&text, labels::middle(area), Type { ink: label.ink, bold: true, ..Type::CENTRE });
            }
        }
        Drawn { frame, spots: dots.into_iter().filter_map(|(dot, at)| Some((dot.spot?, at))).collect() }
    }

    fn key(&self) -> Vec<Entry> {
        self.key.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Look, svg};

    #[test]
    fn names_that_do_not_fit_give_way_to_their_abbreviations() {
        let names = ["Best cost route (BCRC)", "Random exchange of spokes (RESC)"].map(String::from);
        let chart = Chart::new(Axis::named("", names.to_vec()), Axis::over("", [0.0, 1.0]));
        let [wide, narrow] = [800.0, 140.0].map(|width| svg(&chart, Look::paper(width, 300.0)));
        assert!(wide.contains("Random exchange of spokes (RESC)"), "{wide}");
        assert!(narrow.contains("\nBCRC\n") && narrow.contains("\nRESC\n") && !narrow.contains('…'), "{narrow}");
    }
}
