//! The tasks of the reader worker, which the page's first load does without.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use wasm_bindgen::JsValue;

use crate::formats::project::Setup;
use crate::formats::{ReadOptions, Reading, allocation};
use crate::milp::{Format, Size};
use crate::model::Network;
use crate::report::plan::SimplePlans;
use crate::report::workbook::Extras;
use crate::state::homework::archive::Member;
use crate::study::import::Priced;

tasks! {
    /// The tasks that are about a problem.
    ReaderTask {
        ModelSize => Size,
        Export => ByteBuf,
        ReadNetwork => allocation::Reading,
        PriceRuns => Priced,
    }
}

tasks! {
    /// The tasks that bring no problem.
    ReaderRequest {
        ReadFiles => Reading,
        Unzip => Vec<Member>,
        ReadRuns => Listing,
    }
}

/// The page passes a file on without reading it, so a large one costs its thread nothing.
#[derive(Clone, Serialize, Deserialize)]
pub struct OpenFile {
    pub name: String,
    /// A `Blob`; or its `ArrayBuffer`, where a worker may not read blobs.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub blob: JsValue,
}

/// The size of the problem's mixed-integer program.
#[derive(Serialize, Deserialize)]
pub struct ModelSize;

/// The bytes of a file to save.
#[derive(Serialize, Deserialize)]
pub enum Export {
    Model(Format),
    Workbook(Network, Extras),
    /// A plan, the simple plans beside it, and where it comes from.
    PlanWorkbook(Network, SimplePlans, String),
    GeoJson(Network),
    Project(Setup),
    /// A network or a plan, what is said of it, and its map as SVG.
    Brief(Network, SimplePlans, Extras, String),
}

/// Reads a table of nodes and their hubs.
#[derive(Serialize, Deserialize)]
pub struct ReadNetwork {
    pub table: OpenFile,
    /// The column of hubs, where the user has chosen one.
    pub served_by: Option<String>,
    /// The labels that were merged when the instance was read.
    pub spellings: Vec<(String, String)>,
}

/// Reads the instance that some files make together.
#[derive(Serialize, Deserialize)]
pub struct ReadFiles {
    pub files: Vec<OpenFile>,
    pub options: ReadOptions,
    /// Its file, where the options ask for places to be looked up.
    pub gazetteer: Option<ByteBuf>,
}

/// Unpacks a zip file of students' homework files.
#[derive(Serialize, Deserialize)]
pub struct Unzip(pub OpenFile);

/// Reads a file of runs from another program, which the worker then holds for `PriceRuns`.
#[derive(Serialize, Deserialize)]
pub struct ReadRuns(pub OpenFile);

/// What a file of runs holds.
#[derive(Serialize, Deserialize)]
pub struct Listing {
    pub has_second_objective: bool,
    pub against: Option<crate::model::Criterion>,
    pub instances: Vec<ListedInstance>,
}

#[derive(Serialize, Deserialize)]
pub struct ListedInstance {
    pub name: String,
    pub first_row: usize,
    pub runs: usize,
}

/// Prices some of the runs on one instance of the listing.
#[derive(Serialize, Deserialize)]
pub struct PriceRuns {
    pub instance: usize,
    pub runs: std::ops::Range<usize>,
    pub two_objectives: bool,
}

impl ReaderTask {
    pub fn files(&mut self) -> &mut [OpenFile] {
        match self {
            Self::ReadNetwork(task) => std::slice::from_mut(&mut task.table),
            Self::ModelSize(_) | Self::Export(_) | Self::PriceRuns(_) => &mut [],
        }
    }
}

impl ReaderRequest {
    pub fn files(&mut self) -> &mut [OpenFile] {
        match self {
            Self::ReadFiles(task) => &mut task.files,
            Self::Unzip(task) => std::slice::from_mut(&mut task.0),
            Self::ReadRuns(task) => std::slice::from_mut(&mut task.0),
        }
    }
}
