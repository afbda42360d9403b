//! From bytes to cells. Every form is read from a [`Sheet`], and so is as tolerant of delimiters, decimal marks and
//! encodings as every other.

pub(super) mod delimited;
pub(super) mod encoding;
pub(super) mod fields;
mod line;
pub(super) mod marks;
mod numbers;
pub(super) mod position;
mod sheet;

pub(super) use line::Line;
pub(super) use sheet::{Cell, Rows, Sheet, letters};
