//! Shades over the plane of the two objectives. They are worked out for the frame at hand, so they are right at any
//! zoom.

use std::sync::Arc;

use super::front::xy;
use super::{Frame, Ink, Pen, Xy, stairs};
use crate::ga::fitness::{Band, Edge};
use crate::pareto::{Attainment, Objectives};

/// The bands lie within each other, so together they get this dark where the field is fittest.
const FIELD_OPACITY: f64 = 0.2;
/// A curved edge is drawn through this many points.
const CURVE_POINTS: usize = 40;
/// Leads are drawn in columns this many pixels wide, and in this many shades for each side.
const COLUMN: f64 = 3.0;
const LEAD_SHADES: f64 = 5.0;

/// The band's outline in the data, as far as the frame reaches. It is empty for one that is drawn as marks.
fn outline(band: &Band, [low, high]: [Xy; 2]) -> Vec<Xy> {
    match &band.edge {
        Edge::Stairs(corners) => {
            let within = |at: Xy| [0, 1].map(|axis| at[axis].clamp(low[axis], high[axis]));
            let corners = corners.iter().map(|corner| within([corner.cost, corner.second]));
            let mut outline = stairs([[low[0], high[1]]].into_iter().chain(corners).chain([[high[0], low[1]]]));
            outline.push(low);
            outline.dedup();
            outline
        }
        Edge::Formula(weights) => {
            let width = high[0] - low[0];
            let at = |step: usize| {
                let value = low[1] + (high[1] - low[1]) * step as f64 / CURVE_POINTS as f64;
                // Far outside the frame is far enough, and a weight of 0 would put it at infinity.
                [weights.cost_at(band.level, value).clamp(low[0] - 1e3 * width, high[0] + 1e3 * width), value]
            };
            let left = low[0] - 2e3 * width;
            (0..=CURVE_POINTS).map(at).chain([[left, high[1]], [left, low[1]]]).collect()
        }
        // One polygon runs from the corner to each contour and back, along a line that has no width.
        Edge::Contours(rings) => {
            rings.iter().flat_map(|ring| ring.iter().map(|at| [at.cost, at.second]).chain([low])).collect()
        }
        Edge::Rings(_) | Edge::Rays { .. } | Edge::Rectangles(_) => Vec::new(),
    }
}

pub(super) fn draw_field(pen: &mut Pen, frame: Frame, bands: &[Band], ink: Ink) {
    let opacity = (FIELD_OPACITY / bands.len() as f64).min(0.1);
    let mut draw = |points: Vec<Xy>, fill: f64, line: f64| {
        let pixels: Vec<Xy> = points.into_iter().map(|at| frame.to_pixels(at)).collect();
        if line > 0.0 {
            frame.clip(&pixels).iter().for_each(|part| pen.line(part, ink, line, 1.0));
        }
        if fill > 0.0 {
            pen.fill(&frame.clip_polygon(pixels), ink, fill);
        }
    };
    for band in bands {
        match &band.edge {
            Edge::Rings(rings) => rings.iter().for_each(|&[centre, radii]| draw(ellipse(centre, radii), 0.05, 0.55)),
            Edge::Rays { from, directions } => {
                directions.iter().for_each(|&direction| draw(ray(*from, direction, frame.data), 0.0, 0.5))
            }
            Edge::Rectangles(rectangles) => {
                for &[low, high] in rectangles {
                    let corners = [xy(low), [high.cost, low.second], xy(high), [low.cost, high.second], xy(low)];
                    draw(corners.into(), 0.35, 0.6);
                }
            }
            Edge::Stairs(_) | Edge::Formula(_) | Edge::Contours(_) => draw(outline(band, frame.data), opacity, 0.0),
        }
    }
}

fn ellipse(centre: Objectives, radii: Objectives) -> Vec<Xy> {
    let at = |step: usize| {
        let (sine, cosine) = libm::sincos(std::f64::consts::TAU * step as f64 / CURVE_POINTS as f64);
        [centre.cost + cosine * radii.cost, centre.second + sine * radii.second]
    };
    (0..=CURVE_POINTS).map(at).collect()
}

/// From a point to the top or the right edge of the frame.
pub(super) fn ray(from: Objectives, direction: Objectives, [_, high]: [Xy; 2]) -> Vec<Xy> {
    let length = f64::min((high[0] - from.cost) / direction.cost, (high[1] - from.second) / direction.second);
    let length = if length > 0.0 { length } else { 0.0 };
    vec![xy(from), [from.cost + length * direction.cost, from.second + length * direction.second]]
}

/// A part of a column that has one shade. Its ends are whole pixels.
#[derive(PartialEq)]
struct Stretch {
    top: f64,
    bottom: f64,
    /// A whole number: above 0 where the first set of runs leads, and below where the second does.
    shade: f64,
}

/// One column's stretches, from the bottom up.
fn lead_column(frame: Frame, x: f64, first: &Attainment, second: &Attainment) -> Vec<Stretch> {
    let cost = frame.to_data([x, 0.0])[0];
    let height = |value: f64| frame.to_pixels([cost, value.clamp(frame.data[0][1], frame.data[1][1])])[1].round();
    let mut stretches: Vec<Stretch> = Vec::new();
    for lead in first.leads_at(second, cost) {
        let [bottom, top] = lead.range.map(height);
        let shade = (lead.share * LEAD_SHADES).round();
        if top == bottom || shade == 0.0 {
            continue;
        }
        match stretches.last_mut() {
            Some(below) if below.shade == shade && below.top == bottom => below.top = top,
            _ => stretches.push(Stretch { top, bottom, shade }),
        }
    }
    stretches
}

pub(super) fn draw_leads(pen: &mut Pen, frame: Frame, sets: &[(Arc<Attainment>, Ink); 2]) {
    let [(first, first_ink), (second, second_ink)] = sets;
    let [left, right] = frame.pixels.map(|corner| corner[0].round());
    let starts = (0..((right - left) / COLUMN) as usize).map(|column| left + column as f64 * COLUMN);
    let columns: Vec<_> = starts.map(|x| (x, lead_column(frame, x + COLUMN / 2.0, first, second))).collect();
    // Neighbouring columns that look the same are drawn as one.
    for alike in columns.chunk_by(|(_, one), (_, next)| one == next) {
        let (from, stretches) = &alike[0];
        let to = from + COLUMN * alike.len() as f64;
        for &Stretch { top, bottom, shade } in stretches {
            let ink = if shade > 0.0 { first_ink } else { second_ink };
            pen.rectangle([*from, top], [to, bottom], *ink, 0.1 + 0.75 * shade.abs() / LEAD_SHADES);
        }
    }
}
