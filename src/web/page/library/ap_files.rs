//! The AP files: those that the page was built with, and else those that the user has dropped on it.

use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::formats::{SourceFile, ap};
use crate::text::counted;
use crate::web::page::browser::site;
use crate::web::page::browser::storage::{self, Store};

const STORES: &[Store] = &[Store::ApFiles];

pub async fn of(named: &Named) -> Result<Vec<SourceFile>> {
    let mut files = Vec::new();
    for name in named.files() {
        let bytes = if site::has_ap_file(&name) { from_site(&name).await? } else { from_storage(&name).await? };
        files.push(SourceFile::new(name, bytes));
    }
    Ok(files)
}

async fn from_site(name: &str) -> Result<Vec<u8>> {
    let path = format!("ap/{name}");
    site::bytes(&path)
        .await
        .ok_or_else(|| Error::file(path, "it could not be downloaded. Check your connection, and try again"))
}

async fn from_storage(name: &str) -> Result<Vec<u8>> {
    let key = name.to_owned();
    let stored = storage::read(STORES, async move |transaction| transaction.get(Store::ApFiles, &key).await).await;
    stored.ok().flatten().map(String::into_bytes).ok_or_else(|| {
        let address = ap::address_of(name);
        Error::invalid(format!(
            "this copy of Hublab was built without the AP files that this instance needs. Download {address} and \
             drop it on this page, and the browser will store it"
        ))
    })
}

/// Stores those of the published files that the page lacks, and says what that has changed, if anything.
pub async fn keep(mut files: Vec<SourceFile>) -> Option<String> {
    files.retain(|file| !site::has_ap_file(&file.name));
    if files.is_empty() {
        return None;
    }
    let stored = storage::write(STORES, async move |transaction| {
        let known = transaction.keys(Store::ApFiles, "").await?;
        files.retain(|file| !known.contains(&file.name));
        for file in &files {
            transaction.put(Store::ApFiles, &file.name, &String::from_utf8_lossy(&file.bytes)).await?;
        }
        Ok(files.len())
    });
    let Ok(added) = stored.await else {
        return Some("The AP files could not be stored, because the browser's storage is full or blocked.".into());
    };
    let how_long = if storage::keeps().await { "from now on" } else { "until this tab is closed" };
    (added > 0).then(|| {
        format!(
            "This browser keeps {} of the Australia Post data {how_long}. You can now choose Australia Post from the \
             list of instances.",
            counted(added, "file")
        )
    })
}
