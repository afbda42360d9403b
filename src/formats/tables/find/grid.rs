//! A matrix: with or without labels, square or a pivot table.

use std::ops::Range;

use super::block::Block;
use crate::formats::cells::{Cell, Line};
use crate::formats::label::is_total;
use crate::formats::likeness::{Likeness, NODES_TESTED, is_same_both_ways};
use crate::formats::words;
use crate::model::{MAX_NODES, Matrix};

#[derive(Clone)]
pub(crate) struct Grid<'a> {
    pub block: Block<'a>,
    /// The rows of labels above the numbers.
    pub top: usize,
    /// The columns of labels, which are usually the first.
    label_columns: Range<usize>,
    pub row_labels: Vec<Line<'a>>,
    pub column_labels: Vec<Line<'a>>,
}

impl<'a> Grid<'a> {
    fn new(block: &Block<'a>, top: usize, label_columns: Range<usize>) -> Self {
        let column_labels = (0..top).map(|row| cells_beside(block, row, &label_columns).collect()).collect();
        let row_labels = label_columns.clone().map(|column| block.column(column, top)).collect();
        Self { block: block.clone(), top, label_columns, row_labels, column_labels }
    }

    /// `None` where no choice of labels leaves a square. One number alone is a matrix only where one is `expected`.
    pub fn square(block: &Block<'a>, expected: bool) -> Option<Self> {
        // How many rows of labels there may be on top, and how many columns of them on the left.
        let margins = [(2, 2), (2, 1), (1, 2), (1, 1), (1, 0), (0, 1), (0, 0)];
        let leaves_a_square =
            |&(top, left): &(usize, usize)| block.height() > top && block.height() + left == block.width() + top;
        let grids = margins.into_iter().filter(leaves_a_square).map(|(top, left)| Self::new(block, top, 0..left));
        grids.map(Self::with_header_from_r).find(|grid| {
            let is_labels = |line: &Line| line.is_text() || line.counts_up();
            let is_labelled = grid.row_labels.iter().chain(&grid.column_labels).all(is_labels) || grid.has_codes();
            is_labelled && grid.has_free_corner() && grid.has_numbers() && (expected || grid.height() > 1)
        })
    }

    /// A square under several rows of headers and beside several such columns, of which some hold no labels but totals
    /// or groups. The names that one of those rows shares with one of those columns show where the square starts.
    pub fn stacked(block: &Block<'a>) -> Option<Self> {
        const DEEPEST: usize = 5;
        if block.height().abs_diff(block.width()) >= DEEPEST || block.height().min(block.width()) < DEEPEST {
            return None;
        }
        let rows: Vec<Line> = (0..DEEPEST).map(|row| block.row(row)).collect();
        let columns: Vec<Line> = (0..DEEPEST).map(|column| block.column(column, 0)).collect();
        let are_the_names = |(top, left): (usize, usize), row: &Line, column: &Line| {
            let [row, column] = [row.past(left), column.past(top)];
            row.len() > 2
                && row.iter().all(|cell| cell.is_word() && !is_total(cell.text()))
                && row.shared_with(&column) == row.len()
        };
        let margins = (1..=DEEPEST).flat_map(|top| (1..=DEEPEST).map(move |left| (top, left)));
        let (top, left) =
            margins.filter(|&(top, left)| block.height() + left == block.width() + top).find(|&(top, left)| {
                rows[..top]
                    .iter()
                    .any(|row| columns[..left].iter().any(|column| are_the_names((top, left), row, column)))
            })?;
        let mut grid = Self::new(block, top, 0..left);
        for lines in [&mut grid.row_labels, &mut grid.column_labels] {
            lines.retain(|line| line.is_text() && line.is_distinct() || line.counts_up());
        }
        let is_unusual = top.max(left) > 2 || grid.row_labels.len() + grid.column_labels.len() < top + left;
        (is_unusual && grid.has_numbers()).then_some(grid)
    }

    /// A table with a label for each row and each column, which need not be the same places, nor as many. Words
    /// that label the rows may stand in any column.
    pub fn pivot(block: &Block<'a>) -> Option<Self> {
        if !(2..=MAX_NODES + 1).contains(&block.height()) || block.width() < 2 || block.cell(0, 0).is_numeric() {
            return None;
        }
        let labels = column_of_labels(block);
        let grid = Self::new(block, 1, labels..labels + 1);
        let [rows, columns] = [&grid.row_labels[0], &grid.column_labels[0]];
        let has_words =
            || (0..grid.height()).any(|row| grid.cells(row).filter(Cell::is_word).count() > block.width() / 2);
        let are_of_one_kind = rows.is_text() == columns.is_text();
        (are_of_one_kind && rows.is_distinct() && columns.is_distinct() && grid.has_numbers() && !has_words())
            .then_some(grid)
    }

    /// R writes no corner, so its header starts one cell early.
    fn with_header_from_r(mut self) -> Self {
        if (self.top, self.left()) == (1, 1) {
            let header = self.block.row(0);
            if header[header.len() - 1].is_empty() && header.is_text() {
                self.column_labels[0] = header[..header.len() - 1].iter().cloned().collect();
            }
        }
        self
    }

    /// Labels such as 101 and 205. The first row and column of a symmetric matrix with an empty diagonal agree too.
    fn has_codes(&self) -> bool {
        (self.top, self.left()) == (1, 1)
            && self.is_labelled_alike()
            && self.row_labels[0].is_distinct()
            && (!self.block.cell(0, 0).is_empty() || self.block.cell(1, 1).is_numeric())
    }

    fn has_free_corner(&self) -> bool {
        (0..self.top).all(|row| !self.block.cells(row).take(self.left()).any(|cell| cell.is_numeric()))
    }

    fn has_numbers(&self) -> bool {
        (0..self.height()).any(|row| self.cells(row).any(|cell| cell.is_numeric()))
    }

    fn left(&self) -> usize {
        self.label_columns.len()
    }

    pub fn height(&self) -> usize {
        self.block.height() - self.top
    }

    pub fn width(&self) -> usize {
        self.block.width() - self.left()
    }

    pub fn is_square(&self) -> bool {
        self.height() == self.width()
    }

    pub fn is_bare(&self) -> bool {
        self.top + self.left() == 0
    }

    /// One row of its values.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        cells_beside(&self.block, row + self.top, &self.label_columns)
    }

    /// Whether at least half of the rows or of the columns, whichever are fewer, have labels of the others.
    pub fn is_labelled_alike(&self) -> bool {
        let are_alike = |rows: &Line, columns: &Line| 2 * rows.shared_with(columns) >= rows.len().min(columns.len());
        self.row_labels.iter().any(|rows| self.column_labels.iter().any(|columns| are_alike(rows, columns)))
    }

    /// Whether its columns are headed by places, as far as words can tell.
    pub fn has_places_for_columns(&self) -> bool {
        self.column_labels
            .iter()
            .all(|labels| 2 * labels.iter().filter(|cell| words::is_keyword(cell.text())).count() < labels.len())
    }

    /// The values between its first nodes. One that is missing is taken from the way back, or else is 0.
    fn corner(&self) -> Matrix {
        let size = self.height().min(self.width()).min(NODES_TESTED);
        let value = |cell: Cell| cell.number().or_else(|| cell.minutes());
        let rows: Vec<Vec<Option<f64>>> =
            (0..size).map(|row| self.cells(row).take(size).map(value).collect()).collect();
        Matrix::from_fn(size, |from, to| rows[from][to].or(rows[to][from]).unwrap_or(0.0))
    }

    /// Whether it has zeros on its diagonal, no zero elsewhere, and the same value both ways.
    pub fn looks_like_distances(&self) -> bool {
        let corner = self.corner();
        self.is_square()
            && Likeness::of(&corner) >= Likeness::KeepsApart
            && (0..corner.size()).all(|from| (0..from).all(|to| is_same_both_ways(&corner, from, to)))
    }

    /// The same cells with the first row and column as labels, where they could be zone numbers around a corner of 0.
    pub fn bordered(&self) -> Option<Self> {
        if !self.is_bare() || self.height() < 4 || self.block.cell(0, 0).whole() != Some(0) {
            return None;
        }
        let grid = Self::new(&self.block, 1, 0..1);
        let are_the_same = grid.row_labels[0].iter().map(Cell::whole).eq(grid.column_labels[0].iter().map(Cell::whole));
        let are_codes =
            grid.row_labels[0].iter().all(|cell| cell.whole().is_some()) && grid.row_labels[0].is_distinct();
        (are_the_same && are_codes).then_some(grid)
    }

    /// Whether its values alone speak for such a border: only that is symmetric, or it counts on where distances would not.
    pub fn shows_border(&self, bordered: &Self) -> bool {
        let corner = self.corner();
        let codes: Vec<usize> = bordered.row_labels[0].iter().filter_map(Cell::whole).collect();
        let counts_on = codes.windows(2).all(|pair| pair[1] == pair[0] + 1);
        !corner.is_symmetric() || counts_on && Likeness::of(&corner) < Likeness::Metric
    }
}

/// A row of the block without its labels.
fn cells_beside<'a>(block: &Block<'a>, row: usize, label_columns: &Range<usize>) -> impl Iterator<Item = Cell<'a>> {
    block.cells(row).enumerate().filter(|(column, _)| !label_columns.contains(column)).map(|(_, cell)| cell)
}

/// Of a pivot table: its only column of words, or else its first.
fn column_of_labels(block: &Block) -> usize {
    let first_row = block.row(1);
    let has_word = |&column: &usize| first_row[column].is_word() && first_row[column].text() != "-";
    let with_words: Vec<usize> = (0..block.width()).filter(has_word).collect();
    match with_words[..] {
        [only] if block.column(only, 1).is_text() => only,
        _ => 0,
    }
}
