//! The flows as a grid, stronger where there is more.

use super::pen::Type;
use super::{Drawn, Entry, Frame, Ink, Pen, Picture, Sign, View};
use crate::model::Instance;

/// Beyond this many nodes, neighbours share a square, which shows their greatest flow.
const SQUARES: usize = 50;

pub(crate) struct HeatMap {
    side: usize,
    /// From 0 to 1, row by row.
    heat: Vec<f64>,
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
        Self { side, heat: heat.into_iter().map(|flow| (flow / most).sqrt()).collect() }
    }
}

impl Picture for HeatMap {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let [width, height] = pen.look.size;
        let margin = 1.8 * pen.em();
        let side = self.side as f64;
        let length = (width.min(height) - margin - 2.0).max(1.0);
        let left = (width - length + margin) / 2.0;
        let frame =
            Frame::new([[left, margin], [left + length, margin + length]], [[0.0; 2], [side; 2]], View::default());
        pen.rectangle(frame.pixels[0], frame.pixels[1], Ink::Land, 1.0);
        for (index, &heat) in self.heat.iter().enumerate().filter(|(_, heat)| **heat > 0.0) {
            let [x, y] = [index % self.side, index / self.side].map(|place| place as f64);
            pen.rectangle(frame.to_pixels([x, y]), frame.to_pixels([x + 1.0, y + 1.0]), Ink::Accent, heat.max(0.04));
        }
        pen.text("Destination node", [left + length / 2.0, margin / 2.0], Type::CENTRE);
        pen.text(
            "Origin node",
            [left - margin / 2.0, margin + length / 2.0],
            Type { reads_upward: true, ..Type::CENTRE },
        );
        Drawn { frame, spots: Vec::new() }
    }

    fn key(&self) -> Vec<Entry> {
        vec![Sign::Patch(Ink::Accent).means("A stronger colour means more flow")]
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
            let HeatMap { side, heat } = HeatMap::new(&parts.check().unwrap());
            for (square, &own) in heat.iter().enumerate() {
                assert_eq!(own, heat[square % side * side + square / side], "{size} nodes");
            }
        }
    }
}
