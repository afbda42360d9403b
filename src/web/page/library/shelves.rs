//! The user's instances in the browser's storage. Each function is one transaction.

use crate::state::{Label, Labels, Placed, Saving};
use crate::web::page::browser::storage::{self, Shelf, Stored, Transaction};

const SHELVES: &[Shelf] = &[Shelf::Instances, Shelf::Labels];

async fn labels_in(transaction: &Transaction) -> Stored<Labels> {
    let keys = transaction.keys(Shelf::Instances, "").await?;
    Ok(Labels::new(keys, &transaction.entries(Shelf::Labels, "").await?))
}

pub async fn labels() -> Stored<Labels> {
    storage::read(SHELVES, labels_in).await
}

/// An instance's label and the text of its numbers.
pub async fn read(key: String) -> Stored<Option<(Label, String)>> {
    storage::read(SHELVES, async move |transaction| {
        let label = labels_in(transaction).await?.0.remove(&key);
        Ok(label.zip(transaction.get(Shelf::Instances, &key).await?))
    })
    .await
}

/// `None` where there is no text, and the instance is stored no more.
pub async fn save(saving: Saving, text: Option<String>) -> Stored<Option<Placed>> {
    storage::write(SHELVES, async move |transaction| {
        let Some(placed) = labels_in(transaction).await?.place(&saving, &storage::fresh_key()) else { return Ok(None) };
        if let Some(text) = text {
            transaction.put(Shelf::Instances, &placed.key, &text).await?;
        }
        transaction.put(Shelf::Labels, &placed.key, &serde_json::to_string(&placed.label).unwrap_or_default()).await?;
        Ok(Some(placed))
    })
    .await
}

pub async fn delete(key: String) -> Stored<()> {
    storage::write(SHELVES, async move |transaction| {
        transaction.delete(Shelf::Instances, &key).await?;
        transaction.delete(Shelf::Labels, &key).await
    })
    .await
}
