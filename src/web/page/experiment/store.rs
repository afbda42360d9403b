//! The studies in the browser's storage, each under its own identity. Each function is one transaction.

use crate::state::experiment::{Heading, records_of_first_release};
use crate::study::{Plan, Record};
use crate::web::page::browser::news::{self, News};
use crate::web::page::browser::storage::{self, Store, Stored, Transaction};

const STORES: &[Store] = &[Store::Headings, Store::Plans, Store::Runs, Store::FirstStudy];

/// The identity of the study that storage version 1 kept. It sorts before all later ones.
const FIRST: &str = "0";

#[derive(Clone, PartialEq)]
pub struct Listed {
    pub id: String,
    pub heading: Heading,
    pub finished: usize,
}

impl Listed {
    pub fn is_finished(&self) -> bool {
        self.finished >= self.heading.runs
    }
}

fn runs_of(id: &str) -> String {
    format!("{id}/")
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

async fn put_record(transaction: &Transaction, id: &str, record: &Record) -> Stored<()> {
    transaction.put(Store::Runs, &format!("{}{}", runs_of(id), record.job), &json(record)).await
}

/// Moves the study of storage version 1 among the others. A plan that cannot be read stays where it is.
pub async fn migrate() -> Stored<()> {
    storage::write(STORES, async |transaction| {
        let old = transaction.entries(Store::FirstStudy, "").await?;
        let Some((text, plan)) = old.get("plan").and_then(|text| Some((text, Plan::read("", text).ok()?))) else {
            return Ok(());
        };
        let is_running = old.contains_key("state");
        let heading = Heading { title: Heading::title_of(&plan), runs: plan.len(), started: None, is_running };
        transaction.put(Store::Headings, FIRST, &json(&heading)).await?;
        transaction.put(Store::Plans, FIRST, text).await?;
        for record in records_of_first_release(&plan, old.values()) {
            put_record(transaction, FIRST, &record).await?;
        }
        for key in old.keys() {
            transaction.delete(Store::FirstStudy, key).await?;
        }
        Ok(())
    })
    .await
}

/// The latest first.
pub async fn list() -> Stored<Vec<Listed>> {
    storage::read(STORES, async |transaction| {
        let mut list = Vec::new();
        for (id, text) in transaction.entries(Store::Headings, "").await?.into_iter().rev() {
            if let Ok(heading) = serde_json::from_str(&text) {
                let finished = transaction.keys(Store::Runs, &runs_of(&id)).await?.len();
                list.push(Listed { id, heading, finished });
            }
        }
        Ok(list)
    })
    .await
}

pub async fn plan(id: String) -> Stored<Option<String>> {
    storage::read(STORES, async move |transaction| transaction.get(Store::Plans, &id).await).await
}

pub async fn records(id: String) -> Stored<Vec<Record>> {
    let texts = storage::read(STORES, async move |transaction| transaction.entries(Store::Runs, &runs_of(&id)).await);
    Ok(texts.await?.values().filter_map(|text| serde_json::from_str(text).ok()).collect())
}

/// Notes whether the study is running. One that is not stored yet, or was deleted, is stored with its records.
pub async fn keep(id: String, plan: &Plan, records: &[Record], is_running: bool) -> Stored<()> {
    let started = Some(js_sys::Date::now());
    let heading = Heading { title: Heading::title_of(plan), runs: plan.len(), started, is_running };
    let (text, records) = (plan.write(), records.to_vec());
    let kept = storage::write(STORES, async move |transaction| {
        if mark(transaction, &id, is_running).await? {
            return Ok(());
        }
        transaction.put(Store::Headings, &id, &json(&heading)).await?;
        transaction.put(Store::Plans, &id, &text).await?;
        for record in &records {
            put_record(transaction, &id, record).await?;
        }
        Ok(())
    });
    told(kept.await)
}

pub async fn mark_stopped(id: String) -> Stored<()> {
    told(storage::write(STORES, async move |transaction| mark(transaction, &id, false).await.map(drop)).await)
}

/// Says whether there is such a study.
async fn mark(transaction: &Transaction, id: &str, is_running: bool) -> Stored<bool> {
    let text = transaction.get(Store::Headings, id).await?;
    let Some(heading) = text.and_then(|text| serde_json::from_str(&text).ok()) else { return Ok(false) };
    transaction.put(Store::Headings, id, &json(&Heading { is_running, ..heading })).await?;
    Ok(true)
}

pub async fn add_record(id: String, record: Record) -> Stored<()> {
    storage::write(STORES, async move |transaction| match transaction.get(Store::Headings, &id).await? {
        Some(_) => put_record(transaction, &id, &record).await,
        None => Ok(()),
    })
    .await
}

pub async fn delete(id: String) -> Stored<()> {
    let deleted = storage::write(STORES, async move |transaction| {
        for key in transaction.keys(Store::Runs, &runs_of(&id)).await? {
            transaction.delete(Store::Runs, &key).await?;
        }
        transaction.delete(Store::Plans, &id).await?;
        transaction.delete(Store::Headings, &id).await
    });
    told(deleted.await)
}

fn told(outcome: Stored<()>) -> Stored<()> {
    news::tell(&News::Studies);
    outcome
}
