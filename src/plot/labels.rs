//! Places for labels, so that none covers another.

use super::frame::bounds;
use super::{Frame, Xy};
use crate::order::sort_by_number;

/// Its top left and bottom right corner, in pixels.
pub(super) type Area = [Xy; 2];

pub(super) fn around(centre: Xy, half: Xy) -> Area {
    [-1.0, 1.0].map(|side| [0, 1].map(|axis| centre[axis] + side * half[axis]))
}

pub(super) fn middle([low, high]: Area) -> Xy {
    [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0)
}

fn overlap(a: &Area, b: &Area) -> bool {
    (0..2).all(|axis| a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis])
}

/// Whether the line passes through the area: their boxes overlap, and the area has corners on both of its sides.
fn crosses([from, to]: [Xy; 2], area: &Area) -> bool {
    let is_left =
        |x: usize, y: usize| (to[0] - from[0]) * (area[y][1] - from[1]) > (to[1] - from[1]) * (area[x][0] - from[0]);
    overlap(&bounds([from, to]), area) && [(0, 1), (1, 0), (1, 1)].iter().any(|&(x, y)| is_left(x, y) != is_left(0, 0))
}

/// The pixels between a mark and its label.
const GAP: f64 = 3.0;
/// The directions in which a label may lie from its mark, the best first.
const SIDES: [Xy; 12] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [0.85, -0.9],
    [0.85, 0.9],
    [-0.85, -0.9],
    [-0.85, 0.9],
    [0.45, -1.0],
    [0.45, 1.0],
    [-0.45, -1.0],
    [-0.45, 1.0],
];

/// The room in a frame that labels and marks have taken.
pub(super) struct Room {
    frame: Frame,
    /// No label may touch these.
    labels: Vec<Area>,
    /// A label covers these only where it must be shown and has no other place.
    marks: Vec<Area>,
    /// A label takes the place that the fewest of these cross.
    lines: Vec<[Xy; 2]>,
}

impl Room {
    pub fn new(frame: Frame, marks: Vec<Area>) -> Self {
        Self { frame, labels: Vec::new(), marks, lines: Vec::new() }
    }

    pub fn with_lines(self, lines: Vec<[Xy; 2]>) -> Self {
        Self { lines, ..self }
    }

    pub fn lines_under(&self, area: &Area) -> usize {
        self.lines.iter().filter(|&&line| crosses(line, area)).count()
    }

    pub fn take(&mut self, area: Area) {
        self.labels.push(area);
    }

    /// Whether the area lies within the frame, and touches no label.
    fn is_allowed(&self, area: &Area) -> bool {
        area.iter().all(|&corner| self.frame.contains(corner)) && !self.labels.iter().any(|label| overlap(label, area))
    }

    fn marks_under(&self, area: &Area) -> usize {
        self.marks.iter().filter(|mark| overlap(mark, area)).count()
    }

    /// The marks that lie nearer to a label than its own does, and so may be taken for its own.
    fn marks_beside(&self, [low, high]: &Area) -> usize {
        let margin = 0.9 * GAP;
        self.marks_under(&[low.map(|edge| edge - margin), high.map(|edge| edge + margin)])
    }

    /// Whether a label could lie there without touching anything.
    pub fn is_free(&self, area: Area) -> bool {
        self.is_allowed(&area) && self.marks_under(&area) == 0
    }

    /// Whether a label lies on this point.
    pub fn covers(&self, point: Xy) -> bool {
        self.labels.iter().any(|label| overlap(label, &[point; 2]))
    }

    fn slid_inside(&self, area: Area) -> Area {
        let [[left, _], [right, _]] = bounds(self.frame.pixels);
        let shift = (left + 1.0 - area[0][0]).max(0.0) + (right - 1.0 - area[1][0]).min(0.0);
        area.map(|[x, y]| [x + shift, y])
    }

    fn best_place(&self, at: Xy, reach: f64, half: Xy) -> Option<Area> {
        let beside = |side: Xy| around([0, 1].map(|axis| at[axis] + side[axis] * (reach + GAP + half[axis])), half);
        // Above or below its mark, a label may slide sideways to stay within the frame.
        let places = SIDES.map(|side| if side[1] == 0.0 { beside(side) } else { self.slid_inside(beside(side)) });
        let allowed = places.into_iter().filter(|area| self.is_allowed(area));
        allowed.min_by_key(|area| (self.marks_under(area), self.marks_beside(area), self.lines_under(area)))
    }

    /// Takes a place for a label of this half size, beside a mark of this reach. One that must be shown goes up to a line
    /// further away before it covers a mark.
    pub fn place(&mut self, at: Xy, reach: f64, half: Xy, may_cover_marks: bool) -> Option<Area> {
        let is_clear = |area: &Area| self.marks_under(area) == 0;
        let further = |by: f64| self.best_place(at, reach + by, half).filter(is_clear);
        let nearest = self.best_place(at, reach, half);
        let area = match nearest.filter(is_clear) {
            None if may_cover_marks => further(half[1]).or_else(|| further(2.0 * half[1])).or(nearest)?,
            clear => clear?,
        };
        self.take(area);
        Some(area)
    }

    /// The same for a label that may cover neither a mark nor a line.
    pub fn place_clear(&mut self, at: Xy, reach: f64, half: Xy) -> Option<Area> {
        let area =
            self.best_place(at, reach, half).filter(|area| self.marks_under(area) + self.lines_under(area) == 0)?;
        self.take(area);
        Some(area)
    }
}

/// Heights as near the wanted ones as they can be, a step apart, and from `top` to `bottom` where there is room.
pub(super) fn stacked(wanted: &[f64], step: f64, [top, bottom]: [f64; 2]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..wanted.len()).collect();
    sort_by_number(&mut order, |&place| wanted[place]);
    let mut heights = wanted.to_vec();
    let mut least = top;
    for (rank, &place) in order.iter().enumerate() {
        let most = bottom - step * (order.len() - 1 - rank) as f64;
        heights[place] = wanted[place].min(most).max(least);
        least = heights[place] + step;
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_of_one_point_do_not_overlap_or_leave_the_frame() {
        let frame = Frame { pixels: [[0.0, 100.0], [200.0, 0.0]], data: [[0.0; 2], [1.0; 2]] };
        let mut room = Room::new(frame, Vec::new());
        let placed: Vec<Area> = (0..9).filter_map(|_| room.place([190.0, 50.0], 4.0, [20.0, 6.0], true)).collect();
        assert!(!placed.is_empty() && placed.iter().flatten().all(|&corner| frame.contains(corner)));
        assert!((0..placed.len()).all(|one| placed[..one].iter().all(|other| !overlap(other, &placed[one]))));
    }

    #[test]
    fn a_label_goes_to_the_side_that_no_line_leaves_by() {
        let frame = Frame { pixels: [[0.0, 100.0], [200.0, 0.0]], data: [[0.0; 2], [1.0; 2]] };
        let at = [100.0, 50.0];
        let side = |end: Xy| {
            let area = Room::new(frame, Vec::new()).with_lines(vec![[at, end]]).place(at, 4.0, [20.0, 6.0], false);
            middle(area.unwrap())
        };
        assert_eq!([[200.0, 50.0], [200.0, 60.0]].map(side), [[73.0, 50.0]; 2]);
        assert_eq!([[0.0, 50.0], [110.0, 100.0]].map(side), [[127.0, 50.0]; 2]);
    }

    #[test]
    fn a_label_at_the_edge_slides_inside_rather_than_cover_a_neighbour() {
        let frame = Frame { pixels: [[0.0, 100.0], [200.0, 0.0]], data: [[0.0; 2], [1.0; 2]] };
        let marks = [[185.0, 38.0], [160.0, 50.0], [152.0, 62.0]];
        let mut room = Room::new(frame, marks.map(|mark| around(mark, [3.0; 2])).into());
        assert_eq!(room.place([183.0, 50.0], 4.0, [20.0, 6.0], false).map(middle), Some([179.0, 63.0]));
        assert!(room.covers([179.0, 63.0]) && !room.covers(marks[0]));
    }

    #[test]
    fn a_label_that_must_be_shown_goes_beyond_a_ring_of_neighbours() {
        let frame = Frame { pixels: [[0.0, 100.0], [200.0, 0.0]], data: [[0.0; 2], [1.0; 2]] };
        let mut room = Room::new(frame, vec![around([100.0, 50.0], [9.0; 2])]);
        assert_eq!(room.place([100.0, 50.0], 4.0, [20.0, 6.0], false), None);
        let area = room.place([100.0, 50.0], 4.0, [20.0, 6.0], true).unwrap();
        assert_eq!(room.marks_under(&area), 0);
    }

    #[test]
    fn the_names_of_lines_that_end_together_are_stacked() {
        assert_eq!(stacked(&[98.0, 10.0, 99.0, 98.0], 12.0, [0.0, 100.0]), [76.0, 10.0, 100.0, 88.0]);
    }
}
