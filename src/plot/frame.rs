//! From data to pixels and back, with zoom.

use super::Xy;

/// A point on a frame's edge counts as inside, though rounding put it out by this share of the frame.
const SLACK: f64 = 1e-6;

/// The part of a picture that is in view.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct View {
    zoom: f64,
    /// As shares of the whole, from its bottom left.
    centre: Xy,
}

impl Default for View {
    fn default() -> Self {
        Self { zoom: 1.0, centre: [0.5, 0.5] }
    }
}

impl View {
    /// Zooms by `factor` around a place, given as shares of the frame.
    pub fn zoomed(self, factor: f64, around: Xy) -> Self {
        let zoom = (self.zoom * factor).clamp(0.05, 500.0);
        Self {
            zoom,
            centre: [0, 1].map(|axis| self.centre[axis] + (around[axis] - 0.5) * (1.0 / self.zoom - 1.0 / zoom)),
        }
        .kept_in_sight()
    }

    /// Drags the picture by shares of the frame.
    pub fn moved(self, by: Xy) -> Self {
        Self { centre: [0, 1].map(|axis| self.centre[axis] - by[axis] / self.zoom), ..self }.kept_in_sight()
    }

    /// The middle stays on the picture, so that no move leaves the frame blank.
    fn kept_in_sight(self) -> Self {
        Self { centre: self.centre.map(|share| share.clamp(0.0, 1.0)), ..self }
    }
}

/// A rectangle of pixels and the data that it shows, each as its bottom left and top right corner.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Frame {
    pub pixels: [Xy; 2],
    pub data: [Xy; 2],
}

/// How far a point lies from one corner to the other, along each axis.
fn shares([low, high]: [Xy; 2], at: Xy) -> Xy {
    [0, 1].map(|axis| (at[axis] - low[axis]) / (high[axis] - low[axis]))
}

/// The point that lies at these shares: the inverse of `shares`.
fn within([low, high]: [Xy; 2], shares: Xy) -> Xy {
    [0, 1].map(|axis| low[axis] + shares[axis] * (high[axis] - low[axis]))
}

impl Frame {
    pub(super) fn new(pixels: [Xy; 2], whole: [Xy; 2], view: View) -> Self {
        Self {
            pixels,
            data: [-0.5, 0.5].map(|side| within(whole, view.centre.map(|centre| centre + side / view.zoom))),
        }
    }

    pub fn to_pixels(self, at: Xy) -> Xy {
        within(self.pixels, shares(self.data, at))
    }

    pub fn to_data(self, pixel: Xy) -> Xy {
        within(self.data, self.shares(pixel))
    }

    pub fn shares(self, pixel: Xy) -> Xy {
        shares(self.pixels, pixel)
    }

    pub(super) fn contains(self, pixel: Xy) -> bool {
        self.shares(pixel).iter().all(|share| (-SLACK..=1.0 + SLACK).contains(share))
    }

    pub(super) fn clamp(self, pixel: Xy) -> Xy {
        within(self.pixels, self.shares(pixel).map(|share| share.clamp(0.0, 1.0)))
    }

    /// The part of a polygon of pixels that lies inside, by Sutherland and Hodgman's method.
    pub(super) fn clip_polygon(self, mut corners: Vec<Xy>) -> Vec<Xy> {
        let [low, high] = bounds(self.pixels);
        for (axis, edge, inward) in [(0, low[0], 1.0), (0, high[0], -1.0), (1, low[1], 1.0), (1, high[1], -1.0)] {
            let depth = |at: Xy| inward * (at[axis] - edge);
            let mut inside = Vec::with_capacity(corners.len());
            for (place, &from) in corners.iter().enumerate() {
                let to = corners[(place + 1) % corners.len()];
                if depth(from) >= 0.0 {
                    inside.push(from);
                }
                if (depth(from) < 0.0) != (depth(to) < 0.0) {
                    inside.push(within([from, to], [depth(from) / (depth(from) - depth(to)); 2]));
                }
            }
            corners = inside;
        }
        corners
    }

    /// The parts of a line of pixels that lie inside, by Liang and Barsky's method.
    pub(super) fn clip(self, line: &[Xy]) -> Vec<Vec<Xy>> {
        let mut parts: Vec<Vec<Xy>> = Vec::new();
        let mut last_ended_inside = false;
        for ends in line.windows(2) {
            let from = self.shares(ends[0]);
            let to = self.shares(ends[1]);
            // The segment is inside from `enter` to `leave`, as shares of its length.
            let mut enter = 0.0f64;
            let mut leave = 1.0f64;
            for axis in 0..2 {
                let at_low_edge = (-SLACK - from[axis]) / (to[axis] - from[axis]);
                let at_high_edge = (1.0 + SLACK - from[axis]) / (to[axis] - from[axis]);
                enter = enter.max(at_low_edge.min(at_high_edge));
                leave = leave.min(at_low_edge.max(at_high_edge));
            }
            let meets_frame = enter <= leave;
            if meets_frame {
                let along = |share: f64| within([ends[0], ends[1]], [share; 2]);
                match parts.last_mut() {
                    Some(part) if last_ended_inside => part.push(along(leave)),
                    _ => parts.push(vec![along(enter), along(leave)]),
                }
            }
            last_ended_inside = meets_frame && leave == 1.0;
        }
        parts
    }
}

/// The bottom left and top right corner of some points; a unit square where there are none.
pub(crate) fn bounds(points: impl IntoIterator<Item = Xy>) -> [Xy; 2] {
    let mut points = points.into_iter();
    let Some(first) = points.next() else { return [[0.0; 2], [1.0; 2]] };
    let mut low = first;
    let mut high = first;
    for [x, y] in points {
        low = [low[0].min(x), low[1].min(y)];
        high = [high[0].max(x), high[1].max(y)];
    }
    [low, high]
}

/// A line that keeps its height up to each next point.
pub(crate) fn stairs(points: impl IntoIterator<Item = Xy>) -> Vec<Xy> {
    let mut corners: Vec<Xy> = Vec::new();
    for point in points {
        if let Some(&[_, height]) = corners.last() {
            corners.push([point[0], height]);
        }
        corners.push(point);
    }
    corners
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Frame = Frame { pixels: [[0.0, 100.0], [100.0, 0.0]], data: [[0.0, 0.0], [10.0, 10.0]] };

    #[test]
    fn zoom_keeps_the_place_under_the_pointer() {
        let zoomed = Frame::new(FRAME.pixels, FRAME.data, View::default().zoomed(4.0, FRAME.shares([25.0, 25.0])));
        assert_eq!(zoomed.to_data([25.0, 25.0]), [2.5, 7.5]);
        assert_eq!(zoomed.to_pixels([3.75, 7.5]), [75.0, 25.0]);
    }

    #[test]
    fn a_polygon_keeps_its_slanted_edge_where_it_is_cut() {
        let cut = FRAME.clip_polygon(vec![[50.0, 50.0], [150.0, 50.0], [50.0, 90.0]]);
        assert_eq!(cut, [[50.0, 50.0], [100.0, 50.0], [100.0, 70.0], [50.0, 90.0]]);
    }

    #[test]
    fn a_line_that_leaves_and_returns_is_cut_in_two() {
        let parts = FRAME.clip(&[[50.0, 50.0], [150.0, 50.0], [150.0, 20.0], [50.0, 20.0], [50.0, 10.0]]);
        let rounded: Vec<Vec<Xy>> =
            parts.iter().map(|part| part.iter().map(|at| at.map(f64::round)).collect()).collect();
        assert_eq!(rounded, [vec![[50.0, 50.0], [100.0, 50.0]], vec![[100.0, 20.0], [50.0, 20.0], [50.0, 10.0]]]);
    }
}
