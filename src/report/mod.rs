//! Results as text, CSV, JSON, LaTeX, HTML, GeoJSON and workbooks. Users' names stay text in each.

pub(crate) mod brief;
pub(crate) mod decision;
pub(crate) mod front;
pub(crate) mod geojson;
mod html;
pub(crate) mod indicators;
pub(crate) mod landscape;
pub(crate) mod network;
pub(crate) mod network_json;
pub(crate) mod plan;
pub(crate) mod plan_workbook;
pub(crate) mod study;
mod table;
pub(crate) mod workbook;

pub(crate) use html::study_report;
pub(crate) use table::{Table, Value};
