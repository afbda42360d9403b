//! Two axes, a legend, and layers of lines and marks.

use super::pen::Type;
use super::{Axis, Drawn, Frame, Ink, Pen, Picture, Shape, Xy};
use crate::text::shortened;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dot {
    pub at: Xy,
    pub ink: Ink,
    pub shape: Shape,
    pub radius: f64,
    pub opacity: f64,
    pub hollow: bool,
    /// Its number for a pointer.
    pub spot: Option<usize>,
}

impl Dot {
    pub fn new(at: Xy, ink: Ink, radius: f64) -> Self {
        Self { at, ink, shape: Shape::Circle, radius, opacity: 1.0, hollow: false, spot: None }
    }

    pub fn of_series(at: Xy, series: usize, radius: f64) -> Self {
        Self { shape: Shape::of_series(series), ..Self::new(at, Ink::Series(series), radius) }
    }

    fn draw(&self, pen: &mut Pen, at: Xy) {
        if self.hollow {
            pen.mark(at, self.shape, self.radius, Ink::Paper, 1.0);
            pen.ring(at, self.shape, self.radius - 0.5, self.ink, 1.5);
        } else {
            pen.mark(at, self.shape, self.radius, self.ink, self.opacity);
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Layer {
    Line {
        points: Vec<Xy>,
        ink: Ink,
        opacity: f64,
        width: f64,
    },
    Dashes(Xy, Xy, Ink),
    /// A polygon, lightly filled.
    Area(Vec<Xy>, Ink),
    Dots(Vec<Dot>),
    /// A ring around a point.
    Ring(Xy, Ink),
    /// Text beside a point.
    Label(Xy, String),
}

impl Layer {
    pub fn line(points: Vec<Xy>, ink: Ink, width: f64) -> Self {
        Self::Line { points, ink, opacity: 1.0, width }
    }

    /// A line that keeps its height up to each next point.
    pub fn steps(points: impl IntoIterator<Item = Xy>, ink: Ink, opacity: f64, width: f64) -> Self {
        let mut corners: Vec<Xy> = Vec::new();
        for point in points {
            corners.extend(corners.last().map(|last| [point[0], last[1]]));
            corners.push(point);
        }
        Self::Line { points: corners, ink, opacity, width }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
    /// A dot of radius 0 stands for a line.
    pub legend: Vec<(Dot, String)>,
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, ..Self::default() }
    }

    /// Adds a layer of lines with its entry in the legend.
    pub fn add_named(&mut self, name: &str, ink: Ink, layer: Layer) {
        self.legend.push((Dot::new([0.0; 2], ink, 0.0), name.into()));
        self.layers.push(layer);
    }

    /// Returns the height that it took.
    fn draw_legend(&self, pen: &mut Pen) -> f64 {
        let em = pen.em();
        let (mut x, mut y) = (em, 0.8 * em);
        for (dot, name) in &self.legend {
            let name = shortened(name, 36);
            let width = 2.6 * em + pen.width_of(&name);
            if x + width > pen.look.size[0] + em && x > em {
                (x, y) = (em, y + 1.4 * em);
            }
            if dot.radius > 0.0 {
                dot.draw(pen, [x + 0.5 * em, y]);
            } else {
                pen.line(&[[x, y], [x + em, y]], dot.ink, 1.0, 2.5);
            }
            pen.text(&name, [x + 1.4 * em, y], Type::LEFT);
            x += width;
        }
        if self.legend.is_empty() { 0.7 * em } else { y + 1.2 * em }
    }

    fn draw_axes(&self, pen: &mut Pen, top: f64) -> Frame {
        let (em, [width, height]) = (pen.em(), pen.look.size);
        let whole = [0, 1].map(|end| [self.x.range[end], self.y.range[end]]);
        let bottom = (height - if self.x.title.is_empty() { 1.9 } else { 3.2 } * em).max(top + 1.0);
        let [low, high] = Frame::new([[0.0; 2]; 2], whole, pen.look.view).data;
        let y_ticks = self.y.ticks(low[1], high[1], (bottom - top) / (2.6 * em));
        let left = 2.3 * em + y_ticks.iter().map(|(_, label)| pen.width_of(label)).fold(em, f64::max);
        let right = (width - 1.5 * em).max(left + 1.0);
        let frame = Frame::new([[left, bottom], [right, top]], whole, pen.look.view);
        for (place, label) in y_ticks {
            let y = frame.to_pixels([0.0, place])[1];
            pen.line(&[[left, y], [right, y]], Ink::Grid, 1.0, 1.0);
            pen.text(&label, [left - 0.5 * em, y], Type::RIGHT);
        }
        let x_ticks = self.x.ticks(low[0], high[0], (right - left) / (6.0 * em));
        let room = if self.x.has_names() { ((right - left) / x_ticks.len() as f64 / (0.6 * em)) as usize } else { 40 };
        for (place, label) in x_ticks {
            let x = frame.to_pixels([place, 0.0])[0];
            pen.line(&[[x, bottom], [x, bottom + 0.3 * em]], Ink::Faint, 0.6, 1.0);
            pen.text(&shortened(&label, room.max(3)), [x, bottom + 1.1 * em], Type::CENTRE);
        }
        pen.line(&[[left, bottom], [right, bottom]], Ink::Faint, 0.6, 1.0);
        pen.text(&self.x.title, [(left + right) / 2.0, height - 0.8 * em], Type::CENTRE);
        pen.text(&self.y.title, [0.8 * em, (top + bottom) / 2.0], Type { upright: true, ..Type::CENTRE });
        frame
    }
}

impl Picture for Chart {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let top = self.draw_legend(pen);
        let frame = self.draw_axes(pen, top);
        let pixel = |&[x, y]: &Xy| frame.to_pixels([self.x.place(x), self.y.place(y)]);
        let mut spots = Vec::new();
        for layer in &self.layers {
            match layer {
                Layer::Line { points, ink, opacity, width } => {
                    frame
                        .clip(&points.iter().map(pixel).collect::<Vec<_>>())
                        .iter()
                        .for_each(|part| pen.line(part, *ink, *opacity, *width));
                }
                Layer::Dashes(from, to, ink) => frame
                    .clip(&[pixel(from), pixel(to)])
                    .iter()
                    .for_each(|part| pen.dashes(part[0], part[1], *ink, 1.5)),
                Layer::Area(points, ink) => {
                    pen.fill(&points.iter().map(|at| frame.clamp(pixel(at))).collect::<Vec<_>>(), *ink, 0.15)
                }
                Layer::Dots(dots) => {
                    for (dot, at) in dots.iter().map(|dot| (dot, pixel(&dot.at))).filter(|(_, at)| frame.contains(*at))
                    {
                        dot.draw(pen, at);
                        spots.extend(dot.spot.map(|spot| (spot, at)));
                    }
                }
                Layer::Ring(at, ink) if frame.contains(pixel(at)) => pen.ring(pixel(at), Shape::Circle, 9.0, *ink, 2.0),
                Layer::Label(at, text) if frame.contains(pixel(at)) => {
                    let ([x, y], em) = (pixel(at), pen.em());
                    let flips = x + em + pen.width_of(text) > pen.look.size[0];
                    let (x, side) = if flips { (x - em, Type::RIGHT) } else { (x + em, Type::LEFT) };
                    pen.text(text, [x, y - 0.7 * em], Type { ink: Ink::Text, bold: true, ..side });
                }
                Layer::Ring(..) | Layer::Label(..) => {}
            }
        }
        Drawn { frame, spots }
    }
}
