//! The worker that turns names and texts into instances, and instances into texts.

use wasm_bindgen::JsValue;

use super::{answer, serve};
use crate::catalog::Named;
use crate::error::Result;
use crate::formats::{json, link, saved_csv};
use crate::model::{Instance, Problem, Sent};
use crate::web::protocol::codec::{CodecRequest, CodecTask, Form};
use crate::web::protocol::decode;

/// Serves the catalogue, and Hublab's own forms of an instance.
pub fn serve_codec() {
    serve(|problem, task| match problem {
        Some(problem) => write(&problem, decode(task)?),
        None => read(decode(task)?),
    });
}

fn write(problem: &Problem, CodecTask::WriteInstance(task): CodecTask) -> Result<JsValue> {
    answer(*task, |task| {
        Ok(match task.0 {
            Form::Json => Some(json::write(problem.changed())),
            Form::Csv => Some(saved_csv::write(problem.changed())),
            Form::Link => link::pack(problem.changed()),
        })
    })
}

fn read(request: CodecRequest) -> Result<JsValue> {
    let sent = |instance: Instance| Sent(instance.drawable());
    match request {
        CodecRequest::BuildNamed(task) => answer(*task, |task| Named::parse(&task.name)?.build(&task.files).map(sent)),
        CodecRequest::Unpack(task) => answer(*task, |task| link::unpack(&task.0).map(sent)),
        CodecRequest::ReadStored(task) => answer(*task, |task| json::read_own(&task.name, &task.text).map(sent)),
    }
}
