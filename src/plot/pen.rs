//! Lines, marks and text in CSS pixels, over a plotters back end.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle, TextStyle};
use plotters_backend::{BackendCoord, DrawingBackend};

use super::{Ink, Theme, View, Xy};
use crate::text::shortened;

/// Plotters counts in whole units, so a pixel is this many of them and the target is scaled down to match.
pub(crate) const SUBPIXELS: f64 = 4.0;
const FONT: &str = "Inter, system-ui, sans-serif";

/// How a picture is to be drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Look {
    pub size: Xy,
    pub theme: Theme,
    /// 1, or more for a projector: it thickens lines and enlarges text.
    pub scale: f64,
    pub view: View,
    /// A slide leaves out all that is only picked or pointed at.
    pub is_slide: bool,
}

impl Look {
    pub fn paper(width: f64, height: f64) -> Self {
        Self { size: [width, height], theme: Theme::Light, scale: 1.0, view: View::default(), is_slide: false }
    }

    pub fn slide() -> Self {
        Self { scale: 1.3, is_slide: true, ..Self::paper(1280.0, 720.0) }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Circle,
    Square,
    Diamond,
    Triangle,
    Wedge,
    Hexagon,
    Star,
    Cross,
}

impl Shape {
    /// One for each series, so that colour is not the only signal.
    pub fn of_series(index: usize) -> Self {
        [Self::Circle, Self::Diamond, Self::Triangle, Self::Square, Self::Wedge, Self::Hexagon][index % 6]
    }

    /// The corners of a mark of radius 1; none for a circle.
    pub fn outline(self) -> Vec<Xy> {
        match self {
            Self::Circle => Vec::new(),
            Self::Square => polygon(4, 0.125, std::f64::consts::SQRT_2),
            Self::Diamond => polygon(4, 0.0, 1.3),
            Self::Triangle => polygon(3, 0.75, 1.4),
            Self::Wedge => polygon(3, 0.25, 1.4),
            Self::Hexagon => polygon(6, 0.0, 1.15),
            Self::Star => star(1.5),
            Self::Cross => cross(1.4),
        }
    }
}

/// The point `reach` away from the middle. Turns count clockwise from the right, so 0.75 is straight up.
fn corner_at(turns: f64, reach: f64) -> Xy {
    let angle = std::f64::consts::TAU * turns;
    [reach * libm::cos(angle), reach * libm::sin(angle)]
}

fn polygon(corners: usize, first_turns: f64, reach: f64) -> Vec<Xy> {
    (0..corners).map(|index| corner_at(first_turns + index as f64 / corners as f64, reach)).collect()
}

/// Five tips, with a notch after each.
fn star(reach: f64) -> Vec<Xy> {
    let corner = |index: usize| {
        let is_notch = index % 2 == 1;
        corner_at(0.75 + index as f64 / 10.0, if is_notch { 0.45 * reach } else { reach })
    };
    (0..10).map(corner).collect()
}

/// Four slanted arms. Each has a notch before it, and two corners at its end.
fn cross(reach: f64) -> Vec<Xy> {
    let arm =
        |notch: f64| [corner_at(notch, 0.3 * reach), corner_at(notch + 0.09, reach), corner_at(notch + 0.16, reach)];
    [0.0, 0.25, 0.5, 0.75].into_iter().flat_map(arm).collect()
}

/// What a pen needs of a back end. A failed stroke is not worth stopping for, so none is reported.
pub(crate) trait Surface {
    fn path(&mut self, points: Vec<BackendCoord>, style: ShapeStyle);
    fn circle(&mut self, centre: BackendCoord, radius: u32, style: ShapeStyle);
    fn text(&mut self, text: &str, style: &TextStyle, at: BackendCoord);
}

impl<B: DrawingBackend> Surface for B {
    fn path(&mut self, points: Vec<BackendCoord>, style: ShapeStyle) {
        let _ = if style.filled { self.fill_polygon(points, &style) } else { self.draw_path(points, &style) };
    }

    fn circle(&mut self, centre: BackendCoord, radius: u32, style: ShapeStyle) {
        let _ = self.draw_circle(centre, radius, &style, style.filled);
    }

    fn text(&mut self, text: &str, style: &TextStyle, at: BackendCoord) {
        let _ = self.draw_text(text, style, at);
    }
}

/// How text is set. It is always centred on its line.
#[derive(Clone, Copy)]
pub(crate) struct Type {
    pub ink: Ink,
    pub align: HPos,
    pub bold: bool,
    pub reads_upward: bool,
    /// As a multiple of the usual.
    pub size: f64,
}

impl Type {
    pub const LEFT: Self = Self { ink: Ink::Muted, align: HPos::Left, bold: false, reads_upward: false, size: 1.0 };
    pub const CENTRE: Self = Self { align: HPos::Center, ..Self::LEFT };
    pub const RIGHT: Self = Self { align: HPos::Right, ..Self::LEFT };
}

pub(crate) struct Pen<'a> {
    surface: &'a mut dyn Surface,
    pub look: Look,
    font_factor: f64,
    /// Where on the surface the present picture has its top left corner.
    origin: Xy,
}

impl<'a> Pen<'a> {
    /// Starts by covering the surface with paper.
    pub fn new(surface: &'a mut dyn Surface, look: Look, font_factor: f64) -> Self {
        let mut pen = Self { surface, look, font_factor, origin: [0.0; 2] };
        pen.rectangle([0.0, 0.0], look.size, Ink::Paper, 1.0);
        pen
    }

    /// Draws a picture of its own into a part of this one.
    pub fn within(&mut self, corner: Xy, size: Xy, draw: impl FnOnce(&mut Self)) {
        let (origin, look) = (self.origin, self.look);
        self.origin = [origin[0] + corner[0], origin[1] + corner[1]];
        self.look.size = size;
        draw(self);
        self.origin = origin;
        self.look = look;
    }

    fn units(&self, [x, y]: Xy) -> BackendCoord {
        let whole = |value: f64| (value * SUBPIXELS).round().clamp(-1e8, 1e8) as i32;
        (whole(self.origin[0] + x), whole(self.origin[1] + y))
    }

    fn path(&mut self, points: &[Xy], style: ShapeStyle) {
        if !points.is_empty() {
            self.surface.path(points.iter().map(|&at| self.units(at)).collect(), style);
        }
    }

    fn colour(&self, ink: Ink, opacity: f64) -> RGBAColor {
        let [_, red, green, blue] = ink.rgb(self.look.theme).to_be_bytes();
        RGBAColor(red, green, blue, (opacity * 100.0).round() / 100.0)
    }

    fn stroke(&self, ink: Ink, opacity: f64, width: f64) -> ShapeStyle {
        self.colour(ink, opacity).stroke_width((width * self.look.scale * SUBPIXELS).round().max(1.0) as u32)
    }

    pub fn line(&mut self, points: &[Xy], ink: Ink, opacity: f64, width: f64) {
        self.path(points, self.stroke(ink, opacity, width));
    }

    /// The pattern runs on around the corners.
    pub fn dashes(&mut self, points: &[Xy], ink: Ink, width: f64) {
        let period = 8.0 * self.look.scale;
        let dash = 4.5 * self.look.scale;
        // How far along the present segment the next dash starts. Below 0, it began on the segment before.
        let mut start = 0.0;
        for ends in points.windows(2) {
            let length = libm::hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]).min(1e4);
            let along = |far: f64| {
                let share = (far / length.max(1e-9)).clamp(0.0, 1.0);
                [0, 1].map(|axis| ends[0][axis] + share * (ends[1][axis] - ends[0][axis]))
            };
            while start < length {
                if start + dash > 0.0 {
                    self.line(&[along(start), along(start + dash)], ink, 1.0, width);
                }
                if start + dash > length {
                    break;
                }
                start += period;
            }
            start -= length;
        }
    }

    pub fn fill(&mut self, points: &[Xy], ink: Ink, opacity: f64) {
        self.path(points, self.colour(ink, opacity).filled());
    }

    pub fn rectangle(&mut self, [left, top]: Xy, [right, bottom]: Xy, ink: Ink, opacity: f64) {
        self.fill(&[[left, top], [right, top], [right, bottom], [left, bottom]], ink, opacity);
    }

    fn shape(&mut self, at: Xy, shape: Shape, radius: f64, style: ShapeStyle) {
        let radius = radius * self.look.scale;
        if shape == Shape::Circle {
            return self.surface.circle(self.units(at), (radius * SUBPIXELS).round() as u32, style);
        }
        let mut corners: Vec<Xy> =
            shape.outline().iter().map(|[x, y]| [at[0] + radius * x, at[1] + radius * y]).collect();
        if !style.filled {
            // The stroke goes round to the second corner again, so that the first has a joint like the others.
            corners.extend_from_within(..2);
        }
        self.path(&corners, style);
    }

    pub fn mark(&mut self, at: Xy, shape: Shape, radius: f64, ink: Ink, opacity: f64) {
        self.shape(at, shape, radius, self.colour(ink, opacity).filled());
    }

    pub fn ring(&mut self, at: Xy, shape: Shape, radius: f64, ink: Ink, width: f64) {
        self.shape(at, shape, radius, self.stroke(ink, 1.0, width));
    }

    pub fn faint_ring(&mut self, at: Xy, radius: f64, ink: Ink) {
        self.shape(at, Shape::Circle, radius, self.stroke(ink, 0.4, 0.75));
    }

    /// The height of text.
    pub fn em(&self) -> f64 {
        12.0 * self.look.scale
    }

    /// A generous guess, the same on every back end.
    pub fn width_of(&self, text: &str) -> f64 {
        let width = |c: char| match c {
            ' ' | '.' | ',' | 'i' | 'l' | 'j' | 'I' | '\'' => 0.28,
            'f' | 'r' | 't' | '(' | ')' => 0.38,
            'm' | 'w' | 'M' | 'W' | '%' | '\u{2e80}'.. => 0.95,
            'A'..='Z' => 0.7,
            _ => 0.6,
        };
        self.em() * text.chars().map(width).sum::<f64>()
    }

    /// The text in lines of this width. What does not fit into the last is cut short.
    pub fn wrapped(&self, text: &str, width: f64, most: usize) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            let is_last_line = lines.len() >= most;
            match lines.last_mut() {
                Some(line) if is_last_line || self.width_of(&format!("{line} {word}")) <= width => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word.into()),
            }
        }
        lines.into_iter().map(|line| self.cut_to(line, width)).collect()
    }

    /// The text in one line, cut short where it is wider than this.
    pub(super) fn one_line(&self, text: &str, width: f64) -> String {
        self.wrapped(text, width, 1).concat()
    }

    fn cut_to(&self, line: String, width: f64) -> String {
        let share_that_fits = width / self.width_of(&line);
        if share_that_fits >= 1.0 {
            return line;
        }
        let letters = (share_that_fits * line.chars().count() as f64) as usize;
        shortened(&line, letters.max(3) - 1)
    }

    pub fn text(&mut self, text: &str, at: Xy, style: Type) {
        if text.is_empty() {
            return;
        }
        let weight = if style.bold { FontStyle::Bold } else { FontStyle::Normal };
        let font = FontDesc::new(FontFamily::Name(FONT), style.size * self.em() * SUBPIXELS * self.font_factor, weight);
        let font = font.transform(if style.reads_upward { FontTransform::Rotate270 } else { FontTransform::None });
        let style = font.color(&self.colour(style.ink, 1.0)).pos(Pos::new(style.align, VPos::Center));
        self.surface.text(&shortened(text, 200), &style, self.units(at));
    }
}
