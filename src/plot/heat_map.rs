//! The flows as a grid, stronger where there is more.

use super::pen::Type;
use super::{Drawn, Entry, Frame, Ink, Pen, Picture, Sign, View};
use crate::model::Instance;
use crate::model::with_unit;
use crate::text::{shortened, trimmed};

/// Beyond this many nodes, neighbours share a square, which shows their greatest flow.
const SQUARES: usize = 50;
const LONGEST_NAME: usize = 18;

pub(crate) struct HeatMap {
    side: usize,
    /// From 0 to 1, row by row.
    heat: Vec<f64>,
    /// Empty where nodes share squares.
    names: Vec<String>,
    greatest: String,
}

impl HeatMap {
    pub fn new(instance: &Instance) -> Self {
        let size = instance.size();
        let side = instance.size().min(SQUARES);
        let group_of = |node: usize| node * side / size;
        let mut heat = vec![0.0f64; side * side];
        for (from, row) in instance.flow().rows().enumerate() {
            let squares = &mut heat[group_of(from) * side..];
            for (to, &flow) in row.iter().enumerate() {
                let square = &mut squares[group_of(to)];
                *square = square.max(flow);
            }
        }
        let most = heat.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let names =
            (0..size).filter(|_| side == size).map(|node| shortened(&instance.label(node), LONGEST_NAME)).collect();
        let greatest = with_unit(&trimmed(most), &instance.units().flow);
        Self { side, heat: heat.into_iter().map(|flow| (flow / most).sqrt()).collect(), names, greatest }
    }
}

impl Picture for HeatMap {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let [width, height] = pen.look.size;
        let side = self.side as f64;
        let title = 1.8 * pen.em();
        let widest = self.names.iter().map(|name| pen.width_of(name) + 0.5 * pen.em()).fold(0.0, f64::max);
        // The names need a line of their own each.
        let has_names = width.min(height) - title - widest >= side * pen.em();
        let margin = if has_names { title + widest } else { title };
        let length = (width.min(height) - margin - 2.0).max(1.0);
        let left = (width - length + margin) / 2.0;
        let frame =
            Frame::new([[left, margin], [left + length, margin + length]], [[0.0; 2], [side; 2]], View::default());
        pen.rectangle(frame.pixels[0], frame.pixels[1], Ink::Land, 1.0);
        for (index, &heat) in self.heat.iter().enumerate().filter(|(_, heat)| **heat > 0.0) {
            let [x, y] = [index % self.side, index / self.side].map(|place| place as f64);
            pen.rectangle(frame.to_pixels([x, y]), frame.to_pixels([x + 1.0, y + 1.0]), Ink::Accent, heat.max(0.04));
        }
        for (place, name) in self.names.iter().enumerate().filter(|_| has_names) {
            let [x, y] = frame.to_pixels([place as f64 + 0.5; 2]);
            pen.text(name, [left - 0.4 * pen.em(), y], Type::RIGHT);
            let middle = margin - 0.4 * pen.em() - pen.width_of(name) / 2.0;
            pen.text(name, [x, middle], Type { reads_upward: true, ..Type::CENTRE });
        }
        pen.text("Destination node", [left + length / 2.0, title / 2.0], Type::CENTRE);
        pen.text(
            "Origin node",
            [left - margin + title / 2.0, margin + length / 2.0],
            Type { reads_upward: true, ..Type::CENTRE },
        );
        Drawn { frame, spots: Vec::new() }
    }

    fn key(&self) -> Vec<Entry> {
        vec![Sign::Patch(Ink::Accent).means(format!("A stronger colour means more flow, up to {}", self.greatest))]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Matrix, Parts};

    #[test]
    fn flows_that_are_the_same_both_ways_are_drawn_so() {
        for size in [7, SQUARES + 1, SQUARES * 3 / 2, SQUARES * 2] {
            let values = (0..size * size).map(|cell| ((cell / size) * (cell % size) % 97) as f64).collect();
            let parts = Parts::new("even", Matrix::new(size, values), Matrix::new(size, vec![0.0; size * size]));
            let HeatMap { side, heat, .. } = HeatMap::new(&parts.check().unwrap());
            for (square, &own) in heat.iter().enumerate() {
                assert_eq!(own, heat[square % side * side + square / side], "{size} nodes");
            }
        }
    }
}
