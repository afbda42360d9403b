//! Asks the worker with the readers and writers for files about a problem.

use leptos::task::spawn_local;

use super::browser;
use super::shell::shell;
use crate::error::Result;
use crate::model::{Instance, Problem, Sent};
use crate::web::protocol::{Errand, Request, Response};

pub(super) fn ask(problem: &Problem, errand: Errand) -> impl Future<Output = Result<Response>> + use<> {
    let base = Box::new(Sent(Instance::clone(problem.base())));
    shell().clerk.ask(&Request::Errand(base, Box::new((problem.terms().clone(), errand))))
}

/// Has a file written, and saves it under this name.
pub(super) fn save(problem: &Problem, errand: Errand, name: String) {
    let answer = ask(problem, errand);
    spawn_local(async move {
        if let Some(Response::File(bytes)) = shell().report(answer.await) {
            browser::download_bytes(&name, &bytes);
        }
    });
}
