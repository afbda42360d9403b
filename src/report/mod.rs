//! Results as text, CSV, JSON, LaTeX and HTML. Users' names stay text in each.

pub(crate) mod front;
mod html;
pub(crate) mod network;
pub(crate) mod study;
mod table;

pub(crate) use html::study_report;
pub(crate) use table::{Table, Value};
