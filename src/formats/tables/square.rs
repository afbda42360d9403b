//! A matrix, with or without labels, full or as one triangle.

use super::Role;
use super::blocks::Block;
use super::item::Line;
use super::nodes::{Nodes, is_distinct};
use crate::error::Result;
use crate::formats::Log;
use crate::formats::sheet::At;
use crate::model::Matrix;
use crate::text::counted;

#[derive(Clone)]
pub(super) struct Square<'a> {
    block: Block<'a>,
    /// The rows and the columns of labels before the numbers.
    margin: (usize, usize),
    pub row_labels: Vec<Line<'a>>,
    pub column_labels: Vec<Line<'a>>,
}

/// Which cells of a matrix are filled in.
#[derive(Clone, Copy, PartialEq)]
enum Fill {
    Full,
    Upper,
    Lower,
    /// The upper triangle, with each row pushed to the left.
    Stepped,
}

impl<'a> Square<'a> {
    /// `None` where no choice of labels leaves a square.
    pub fn find(block: &Block<'a>, expected: bool) -> Option<Self> {
        let is_labels = |line: &Line| line.is_text() || line.counts_up();
        for (top, left) in [(2, 2), (2, 1), (1, 2), (1, 1), (1, 0), (0, 1), (0, 0)] {
            if block.height() <= top || block.height() + left != block.width() + top {
                continue;
            }
            let mut column_labels: Vec<Line> = (0..top).map(|row| block.row(row, left)).collect();
            // R writes no corner, so its header starts one cell early.
            if (top, left) == (1, 1)
                && block.sheet.is_empty(block.at(0, block.width() - 1))
                && block.row(0, 0).is_text()
            {
                column_labels[0].cells = (0..block.width() - 1).map(|column| block.at(0, column)).collect();
            }
            let row_labels: Vec<Line> = (0..left).map(|column| block.column(column, top)).collect();
            let square = Self { block: block.clone(), margin: (top, left), row_labels, column_labels };
            let corner_is_free = (0..top).all(|row| (0..left).all(|column| !block.is_number(row, column)));
            let by_codes = (top, left) == (1, 1)
                && square.is_labelled_alike()
                && is_distinct(&square.row_labels[0])
                && square.has_diagonal_or_corner();
            let has_numbers =
                (top..block.height()).any(|row| (left..block.width()).any(|column| block.is_number(row, column)));
            let labelled = by_codes || square.row_labels.iter().chain(&square.column_labels).all(is_labels);
            if corner_is_free && labelled && has_numbers && (expected || square.size() > 1) {
                return Some(square);
            }
        }
        None
    }

    /// Tells labels such as 101, 205 from a symmetric matrix with an empty diagonal, whose first row and column agree too.
    fn has_diagonal_or_corner(&self) -> bool {
        !self.block.sheet.is_empty(self.block.at(0, 0)) || self.block.is_number(1, 1)
    }

    pub fn size(&self) -> usize {
        self.block.height() - self.margin.0
    }

    pub fn is_labelled_alike(&self) -> bool {
        self.row_labels.iter().any(|rows| self.column_labels.iter().any(|columns| rows.overlaps(columns)))
    }

    fn at(&self, row: usize, column: usize) -> At {
        self.block.at(row + self.margin.0, column + self.margin.1)
    }

    fn is_empty(&self, row: usize, column: usize) -> bool {
        self.block.sheet.is_empty(self.at(row, column))
            || matches!(&*self.block.sheet.text(self.at(row, column)), "-" | "–" | "—")
    }

    fn fill(&self, zeros_are_empty: bool) -> Fill {
        let size = self.size();
        let is_void = |row: usize, column: usize| {
            self.is_empty(row, column) || zeros_are_empty && self.block.sheet.number(self.at(row, column)) == Some(0.0)
        };
        let below = || (0..size).flat_map(|row| (0..row).map(move |column| (row, column)));
        match () {
            () if size == 1 => Fill::Full,
            () if size > 2 && below().all(|(row, column)| self.is_empty(row, size - 1 - column)) => Fill::Stepped,
            () if below().all(|(row, column)| is_void(row, column)) => Fill::Upper,
            () if below().all(|(row, column)| is_void(column, row)) => Fill::Lower,
            () => Fill::Full,
        }
    }

    /// Whether it is a bare triangle whose longest side is not zeros, so that the diagonal may have been left out.
    pub fn may_lack_diagonal(&self) -> bool {
        let fill = self.fill(false);
        let edge = |row: usize| self.block.sheet.number(self.at(row, if fill == Fill::Stepped { 0 } else { row }));
        self.margin == (0, 0)
            && fill != Fill::Full
            && (0..self.size()).any(|row| edge(row).is_some_and(|value| value > 0.0))
    }

    /// Whether it has zeros on its diagonal, no zero elsewhere, and the same value both ways.
    pub fn looks_like_distances(&self) -> bool {
        let value = |row: usize, column: usize| self.block.sheet.number(self.at(row, column));
        let mirrored = |row: usize, column: usize| {
            value(row, column).zip(value(column, row)).is_none_or(|(a, b)| a > 0.0 && (a - b).abs() <= 1e-6 * a)
        };
        (0..self.size().min(100))
            .all(|row| value(row, row).unwrap_or(0.0) == 0.0 && (0..row).all(|column| mirrored(row, column)))
    }

    pub fn read(&self, role: Role, nodes: &Nodes, log: &mut Log) -> Result<Matrix> {
        let (sheet, size) = (self.block.sheet, nodes.size);
        let what = if role == Role::Flows { "a flow" } else { "a distance" };
        let shift = usize::from(self.size() + 1 == size && self.may_lack_diagonal());
        let order = |own: &[Line], other: &[Line]| {
            nodes.order(if own.is_empty() { other } else { own }, self.size() + shift, sheet)
        };
        let rows = order(&self.row_labels, &self.column_labels)?;
        let columns = if self.column_labels.is_empty() || nodes.knows(&self.column_labels) || self.is_labelled_alike() {
            order(&self.column_labels, &self.row_labels)?
        } else {
            log.note(format!(
                "{}: the columns' labels are not the nodes', so the columns were taken in the order of the rows.",
                sheet.place()
            ));
            rows.clone()
        };
        let fill = if rows == columns { self.fill(role == Role::Distances) } else { Fill::Full };
        let (mut values, mut blanks) = (vec![0.0; size * size], 0);
        for (row, column) in (0..size).flat_map(|row| (0..size).map(move |column| (row, column))) {
            let (low, high) = (row.min(column), row.max(column));
            let (at_row, at_column) = match fill {
                Fill::Full => (row, column),
                _ if shift == 1 && low == high => continue,
                Fill::Upper => (low, high - shift),
                Fill::Lower => (high - shift, low),
                Fill::Stepped => (low, high - low - shift),
            };
            let at = self.at(at_row, at_column);
            let is_cut_short = sheet.name.is_none() && at.1 >= sheet.length(at.0);
            let on_diagonal = rows[row] == columns[column];
            if self.is_empty(at_row, at_column)
                && (on_diagonal && (!is_cut_short || fill != Fill::Full) || role == Role::Flows && !is_cut_short)
            {
                blanks += usize::from(!on_diagonal);
            } else {
                values[rows[row] * size + columns[column]] = sheet.amount(at, what)?;
            }
        }
        if blanks > 0 {
            log.note(format!("{}: {} among the flows counted as 0.", sheet.place(), counted(blanks, "empty cell")));
        }
        if fill != Fill::Full {
            log.note(format!(
                "{}: the {} fill one triangle, so each holds in both directions.",
                sheet.place(),
                role.title()
            ));
        }
        Ok(Matrix::new(size, values))
    }
}
