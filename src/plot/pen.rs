//! Lines, marks and text in CSS pixels, over a plotters back end.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle, TextStyle};
use plotters_backend::{BackendCoord, DrawingBackend};

use super::{Ink, Theme, View, Xy};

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
}

impl Look {
    pub fn paper(width: f64, height: f64) -> Self {
        Self { size: [width, height], theme: Theme::Light, scale: 1.0, view: View::default() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Circle,
    Square,
    Diamond,
    Triangle,
    Wedge,
    Star,
}

impl Shape {
    /// One for each series, so that colour is not the only signal.
    pub fn of_series(index: usize) -> Self {
        [Self::Circle, Self::Diamond, Self::Triangle, Self::Square, Self::Wedge][index % 5]
    }

    /// The number of corners, the angle of the first in turns, and their distance for a mark of radius 1.
    fn corners(self) -> (usize, f64, f64) {
        match self {
            Self::Circle => (0, 0.0, 1.0),
            Self::Square => (4, 0.125, std::f64::consts::SQRT_2),
            Self::Diamond => (4, 0.0, 1.3),
            Self::Triangle => (3, 0.75, 1.4),
            Self::Wedge => (3, 0.25, 1.4),
            Self::Star => (10, 0.75, 1.5),
        }
    }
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
    pub upright: bool,
}

impl Type {
    pub const LEFT: Self = Self { ink: Ink::Muted, align: HPos::Left, bold: false, upright: false };
    pub const CENTRE: Self = Self { align: HPos::Center, ..Self::LEFT };
    pub const RIGHT: Self = Self { align: HPos::Right, ..Self::LEFT };
}

pub(crate) struct Pen<'a> {
    surface: &'a mut dyn Surface,
    pub look: Look,
    font_factor: f64,
}

fn units([x, y]: Xy) -> BackendCoord {
    let whole = |value: f64| (value * SUBPIXELS).round().clamp(-1e8, 1e8) as i32;
    (whole(x), whole(y))
}

impl<'a> Pen<'a> {
    /// Starts by covering the surface with paper.
    pub fn new(surface: &'a mut dyn Surface, look: Look, font_factor: f64) -> Self {
        let mut pen = Self { surface, look, font_factor };
        pen.rectangle([0.0, 0.0], look.size, Ink::Paper, 1.0);
        pen
    }

    fn colour(&self, ink: Ink, opacity: f64) -> RGBAColor {
        let [_, red, green, blue] = ink.rgb(self.look.theme).to_be_bytes();
        RGBAColor(red, green, blue, (opacity * 100.0).round() / 100.0)
    }

    fn stroke(&self, ink: Ink, opacity: f64, width: f64) -> ShapeStyle {
        self.colour(ink, opacity).stroke_width((width * self.look.scale * SUBPIXELS).round().max(1.0) as u32)
    }

    pub fn line(&mut self, points: &[Xy], ink: Ink, opacity: f64, width: f64) {
        self.surface.path(points.iter().copied().map(units).collect(), self.stroke(ink, opacity, width));
    }

    pub fn dashes(&mut self, from: Xy, to: Xy, ink: Ink, width: f64) {
        let count = (libm::hypot(to[0] - from[0], to[1] - from[1]) / (9.0 * self.look.scale)).clamp(1.0, 400.0).round();
        let along = |share: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share / count);
        (0..count as u32)
            .map(f64::from)
            .for_each(|dash| self.line(&[along(dash), along(dash + 0.55)], ink, 1.0, width));
    }

    pub fn fill(&mut self, points: &[Xy], ink: Ink, opacity: f64) {
        self.surface.path(points.iter().copied().map(units).collect(), self.colour(ink, opacity).filled());
    }

    pub fn rectangle(&mut self, [left, top]: Xy, [right, bottom]: Xy, ink: Ink, opacity: f64) {
        self.fill(&[[left, top], [right, top], [right, bottom], [left, bottom]], ink, opacity);
    }

    fn shape(&mut self, at: Xy, shape: Shape, radius: f64, style: ShapeStyle) {
        let ((corners, start, reach), radius) = (shape.corners(), radius * self.look.scale);
        if corners == 0 {
            return self.surface.circle(units(at), (radius * SUBPIXELS).round() as u32, style);
        }
        let corner = |index: usize| {
            let angle = std::f64::consts::TAU * (start + index as f64 / corners as f64);
            let reach = radius * reach * if shape == Shape::Star && index % 2 == 1 { 0.45 } else { 1.0 };
            units([at[0] + reach * libm::cos(angle), at[1] + reach * libm::sin(angle)])
        };
        self.surface.path((0..corners + if style.filled { 0 } else { 2 }).map(corner).collect(), style);
    }

    pub fn mark(&mut self, at: Xy, shape: Shape, radius: f64, ink: Ink, opacity: f64) {
        self.shape(at, shape, radius, self.colour(ink, opacity).filled());
    }

    pub fn ring(&mut self, at: Xy, shape: Shape, radius: f64, ink: Ink, width: f64) {
        self.shape(at, shape, radius, self.stroke(ink, 1.0, width));
    }

    /// The height of text.
    pub fn em(&self) -> f64 {
        12.0 * self.look.scale
    }

    /// A generous guess, the same on every back end.
    pub fn width_of(&self, text: &str) -> f64 {
        let width = |c: char| match c {
            ' ' | '.' | ',' | 'i' | 'l' | 'j' | 'I' | '\'' => 0.3,
            'm' | 'w' | 'M' | 'W' | '%' | '\u{2e80}'.. => 0.95,
            'A'..='Z' => 0.7,
            _ => 0.6,
        };
        self.em() * text.chars().map(width).sum::<f64>()
    }

    pub fn text(&mut self, text: &str, at: Xy, style: Type) {
        let weight = if style.bold { FontStyle::Bold } else { FontStyle::Normal };
        let font = FontDesc::new(FontFamily::Name(FONT), self.em() * SUBPIXELS * self.font_factor, weight);
        let font = font.transform(if style.upright { FontTransform::Rotate270 } else { FontTransform::None });
        let style = font.color(&self.colour(style.ink, 1.0)).pos(Pos::new(style.align, VPos::Center));
        self.surface.text(&crate::text::shortened(text, 200), &style, units(at));
    }
}
