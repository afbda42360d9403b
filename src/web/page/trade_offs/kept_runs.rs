//! Keeps the many runs of a tab across a reload, in its session storage. They are only a cache: another version of the
//! page, another problem or other settings pass them over.

use leptos::prelude::*;
use web_sys::Storage;

use crate::catalog::fingerprint;
use crate::model::Problem;
use crate::study::{Plan, Record};
use crate::web::page::browser::site;

const IDENTITY: &str = "hublab trade-offs: what was run";
const RECORDS: &str = "hublab trade-offs: runs";

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

/// All that the runs depend on, apart from their number.
fn identity(problem: &Problem, plan: &Plan) -> String {
    let instance = problem.instance();
    let numbers =
        (fingerprint(instance, problem.model()), instance.parts().startup.factor(), instance.parts().startup.listed());
    format!("{} {numbers:?} {}", site::asset(""), Plan { runs: 1, ..plan.clone() }.write())
}

pub(super) fn keep(problem: &Problem, plan: &Plan, records: &[Record]) -> Option<()> {
    let storage = storage()?;
    // Where the storage is too small for the records, it must not name the old ones as these.
    storage.remove_item(IDENTITY).ok()?;
    storage.set_item(RECORDS, &serde_json::to_string(records).ok()?).ok()?;
    storage.set_item(IDENTITY, &identity(problem, plan)).ok()
}

pub(super) fn records_of(problem: &Problem, plan: &Plan) -> Option<Vec<Record>> {
    let storage = storage()?;
    storage.get_item(IDENTITY).ok()?.filter(|kept| *kept == identity(problem, plan))?;
    let mut records: Vec<Record> = serde_json::from_str(&storage.get_item(RECORDS).ok()??).ok()?;
    records.retain(|record| record.job < plan.len());
    Some(records)
}
