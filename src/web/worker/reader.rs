//! The worker that reads users' files, and writes workbooks and models.

use std::cell::Cell;

use js_sys::{ArrayBuffer, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync};
use web_time::Instant;

use super::{answer, restarted, serve};
use crate::error::{Error, Result};
use crate::formats::runs::{self, RunsFile};
use crate::formats::{self, Progress, Reading, SourceFile, allocation, check_bytes};
use crate::milp;
use crate::model::{Problem, Sent};
use crate::report::brief;
use crate::report::network::Report;
use crate::report::plan::PlanReport;
use crate::report::plan_workbook;
use crate::report::{geojson, workbook};
use crate::state::homework::archive;
use crate::study::import::Priced;
use crate::web::protocol::reader::{Export, ListedInstance, Listing, OpenFile, ReaderRequest, ReaderTask};
use crate::web::protocol::{STEP, decode};

/// The least time between two messages of progress, in seconds.
const BETWEEN_STEPS: f64 = 0.05;

/// Serves the reading of any file and the exports, and nothing else.
pub fn serve_reader() {
    let mut held = None;
    serve(move |problem, task| match problem {
        Some(problem) => run(&problem, decode(task)?, held.as_ref()),
        None => ask(decode(task)?, &mut held),
    });
}

fn run(problem: &Problem, task: ReaderTask, held: Option<&RunsFile>) -> Result<JsValue> {
    match task {
        ReaderTask::PriceRuns(task) => answer(*task, |task| {
            let file = held.ok_or_else(restarted)?;
            let (_, runs) = &file.instances[task.instance];
            Priced::new(&file.name, &runs[task.runs], problem, task.two_objectives)
        }),
        ReaderTask::ModelSize(task) => answer(*task, |_| milp::size(problem)),
        ReaderTask::Export(task) => answer(*task, |export| write(problem, export).map(Into::into)),
        ReaderTask::ReadNetwork(task) => answer(*task, |task| {
            allocation::read(&contents(vec![task.table])?[0], problem, task.served_by.as_deref(), &task.spellings)
        }),
    }
}

fn ask(request: ReaderRequest, held: &mut Option<RunsFile>) -> Result<JsValue> {
    match request {
        ReaderRequest::ReadRuns(task) => answer(*task, |task| {
            let file = held.insert(runs::read(&contents(vec![task.0])?[0])?);
            let instances = file.instances.iter().map(|(name, runs)| ListedInstance {
                name: name.clone(),
                first_row: runs[0].rows[0].number,
                runs: runs.len(),
            });
            Ok(Listing {
                has_second_objective: file.has_second_objective,
                against: file.against,
                instances: instances.collect(),
            })
        }),
        ReaderRequest::ReadFiles(task) => answer(*task, |task| {
            if let Some(bytes) = task.gazetteer {
                formats::gazetteer::provide(bytes.into_vec());
            }
            let options = crate::ReadOptions { prefers_to_ask: true, ..task.options };
            let Reading { log, outcome } = formats::read(&contents(task.files)?, &options, &progress());
            Ok(Reading { log, outcome: outcome.map(|sent| Sent(sent.0.drawable())) })
        }),
        ReaderRequest::Unzip(task) => answer(*task, |task| archive::unpack(&contents(vec![task.0])?[0].bytes)),
    }
}

fn write(problem: &Problem, export: Export) -> Result<Vec<u8>> {
    match export {
        Export::Model(format) => milp::write(problem, format).map(|(text, _)| text.into()),
        Export::Workbook(network, extras) => workbook::write(&Report::new(problem, &network), &extras),
        Export::PlanWorkbook(plan, simple, source) => {
            plan_workbook::write(&PlanReport::new(problem, &plan)?, &simple, &source)
        }
        Export::Project(setup) => Ok(formats::project::write(problem.base(), &setup).into()),
        Export::Brief(plan, simple, extras, map) if problem.has_periods() => {
            Ok(brief::of_plan(&PlanReport::new(problem, &plan)?, &simple, &extras, &map).into())
        }
        Export::Brief(network, _, extras, map) => {
            brief::of_network(&Report::new(problem, &network), &extras, &map).map(Into::into)
        }
        Export::GeoJson(network) => geojson::write(&Report::new(problem, &network)).map(Into::into),
    }
}

/// Checks the size of all files before any is read.
fn contents(files: Vec<OpenFile>) -> Result<Vec<SourceFile>> {
    let mut total = 0;
    for file in &files {
        total += file.blob.dyn_ref::<Blob>().map_or(0, |blob| blob.size() as u64);
        check_bytes(&file.name, total)?;
    }
    let read_blob = |blob: JsValue| FileReaderSync::new()?.read_as_array_buffer(blob.unchecked_ref());
    let read = |OpenFile { name, blob }| match blob.dyn_into::<ArrayBuffer>().or_else(read_blob) {
        Ok(buffer) => Ok(SourceFile::new(name, Uint8Array::new(&buffer).to_vec())),
        Err(_) => Err(Error::file(
            name,
            "it could not be read. If it has changed, open it again; if it is a folder, open the files in it",
        )),
    };
    files.into_iter().map(read).collect()
}

fn progress() -> Progress {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let last_told = Cell::new(Instant::now());
    Progress::new(move |step| {
        if last_told.get().elapsed().as_secs_f64() >= BETWEEN_STEPS {
            last_told.set(Instant::now());
            let _ = scope.post_message(&format!("{STEP}{}", serde_json::to_string(&step).unwrap_or_default()).into());
        }
    })
}
