//! Which cells of a matrix are filled in.

use super::grid::Grid;
use crate::formats::cells::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Full,
    Upper,
    Lower,
    /// The upper triangle, with each row pushed to the left.
    Stepped,
}

pub(crate) fn is_blank(cell: &Cell) -> bool {
    matches!(cell.text(), "" | "-" | "–" | "—")
}

impl Grid<'_> {
    pub fn fill(&self, zeros_are_empty: bool) -> Fill {
        let size = self.height();
        let is_void =
            |cell: Cell| is_blank(&cell) || zeros_are_empty && cell.number().or_else(|| cell.minutes()) == Some(0.0);
        if size == 1 || !self.is_square() {
            Fill::Full
        } else if size > 2 && (1..size).all(|row| self.cells(row).skip(size - row).all(|cell| is_blank(&cell))) {
            Fill::Stepped
        } else if (1..size).all(|row| self.cells(row).take(row).all(is_void)) {
            Fill::Upper
        } else if (0..size).all(|row| self.cells(row).skip(row + 1).all(is_void)) {
            Fill::Lower
        } else {
            Fill::Full
        }
    }

    /// Whether it is a bare triangle whose longest side is not zeros, so that the diagonal may have been left out.
    pub fn may_lack_diagonal(&self) -> bool {
        let fill = if self.is_bare() { self.fill(false) } else { Fill::Full };
        let edge = |row: usize| self.block.cell(row, if fill == Fill::Stepped { 0 } else { row }).number();
        fill != Fill::Full && (0..self.height()).any(|row| edge(row).is_some_and(|value| value > 0.0))
    }
}
