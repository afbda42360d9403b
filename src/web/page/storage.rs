//! Text kept in the browser across reloads, in IndexedDB. Each value is a stored form with its own version.

use rexie::{ObjectStore, Rexie, Store, Transaction, TransactionMode};

#[derive(Clone, Copy)]
pub(super) enum Shelf {
    /// Instance files, by name.
    Instances,
    /// The study's plan, whether it was running, and a record for each finished run.
    Study,
}

impl Shelf {
    fn name(self) -> &'static str {
        ["instances", "study"][self as usize]
    }

    async fn open(self, mode: TransactionMode) -> Option<(Transaction, Store)> {
        let shelves = [Self::Instances, Self::Study].into_iter().map(|shelf| ObjectStore::new(shelf.name()));
        // The library does not expect a browser that has no IndexedDB, or throws at the mention of it.
        js_sys::Reflect::get(&js_sys::global(), &"indexedDB".into()).ok().filter(|factory| factory.is_object())?;
        let database = shelves
            .fold(Rexie::builder("hublab").version(1), |builder, shelf| builder.add_object_store(shelf))
            .build()
            .await
            .ok()?;
        let transaction = database.transaction(&[self.name()], mode).ok()?;
        let store = transaction.store(self.name()).ok()?;
        database.close();
        Some((transaction, store))
    }

    pub async fn get(self, key: &str) -> Option<String> {
        self.open(TransactionMode::ReadOnly).await?.1.get(key.into()).await.ok()??.as_string()
    }

    pub async fn keys(self) -> Option<Vec<String>> {
        let keys = self.open(TransactionMode::ReadOnly).await?.1.get_all_keys(None, None).await.ok()?;
        Some(keys.iter().filter_map(|key| key.as_string()).collect())
    }

    pub async fn values(self) -> Option<Vec<String>> {
        let values = self.open(TransactionMode::ReadOnly).await?.1.get_all(None, None).await.ok()?;
        Some(values.iter().filter_map(|value| value.as_string()).collect())
    }

    /// Stores the text, or removes the key. `None` where storage is full or blocked.
    pub async fn put(self, key: &str, text: Option<&str>) -> Option<()> {
        let (transaction, store) = self.open(TransactionMode::ReadWrite).await?;
        match text {
            Some(text) => store.put(&text.into(), Some(&key.into())).await.map(drop).ok()?,
            None => store.delete(key.into()).await.ok()?,
        }
        transaction.done().await.ok()?.is_committed().then_some(())
    }

    pub async fn clear(self) -> Option<()> {
        self.open(TransactionMode::ReadWrite).await?.1.clear().await.ok()
    }
}
