//! Asks the reader worker for files about a problem.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::spawn_scoped;
use crate::error::Result;
use crate::milp::{Format, Size};
use crate::model::Problem;
use crate::web::page::download;
use crate::web::page::jobs::workers;
use crate::web::page::shell::{effect, shell};
use crate::web::protocol::reader::{Export, ModelSize};

/// Has a file written, and saves it under this name.
pub fn save(problem: Problem, export: Export, name: String) {
    spawn_local(async move {
        if let Some(bytes) = shell().report(workers().reader.run(&problem, export).await) {
            download::bytes(&name, &bytes);
        }
    });
}

pub fn save_model(problem: Problem, format: Format) {
    let ending = if format == Format::Lp { "lp" } else { "mps" };
    let name = format!("{}.{ending}", problem.instance().name());
    save(problem, Export::Model(format), name);
}

/// Follows a problem with the size of its mixed-integer program, which is `None` while it is being counted.
pub fn model_size(problem: Memo<Option<Problem>>) -> RwSignal<Option<Result<Size>>> {
    let size = RwSignal::new(None);
    effect(move || {
        let problem = problem.get()?;
        size.set(None);
        spawn_scoped(async move { size.set(Some(workers().reader.run(&problem, ModelSize).await)) });
        Some(())
    });
    size
}
