//! Text kept in IndexedDB, changed in transactions. docs/stored-data.md describes what lies in each store.
//!
//! Where the browser allows no storage, the same stores lie in memory, so that all works until the tab is closed.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use futures_channel::oneshot;
use rexie::{KeyRange, ObjectStore, Rexie, TransactionMode};
use wasm_bindgen::JsValue;

const DATABASE: &str = "hublab";
const VERSION: u32 = 5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Store {
    Instances,
    Labels,
    Problems,
    Headings,
    Plans,
    Runs,
    ApFiles,
    Papers,
    /// Version 1 kept its one study here.
    FirstStudy,
}

impl Store {
    pub const ALL: [Self; 9] = [
        Self::Instances,
        Self::Labels,
        Self::Problems,
        Self::Headings,
        Self::Plans,
        Self::Runs,
        Self::ApFiles,
        Self::Papers,
        Self::FirstStudy,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Instances => "instances",
            Self::Labels => "labels",
            Self::Problems => "problems",
            Self::Headings => "headings",
            Self::Plans => "plans",
            Self::Runs => "runs",
            Self::ApFiles => "ap",
            Self::Papers => "papers",
            Self::FirstStudy => "study",
        }
    }
}

/// The storage is full or has broken down. Nothing of the transaction was stored.
#[derive(Debug)]
pub struct Refused;

impl From<rexie::Error> for Refused {
    fn from(_: rexie::Error) -> Self {
        Self
    }
}

pub type Stored<T> = Result<T, Refused>;

thread_local! {
    /// Whether the database could be opened at the first try.
    static KEEPS: Cell<Option<bool>> = const { Cell::new(None) };
    static MEMORY: RefCell<BTreeMap<(Store, String), String>> = RefCell::default();
}

/// Whether what is stored outlives the tab.
pub async fn keeps() -> bool {
    read(&[Store::Labels], async |transaction| Ok(matches!(transaction, Transaction::Database(_))))
        .await
        .unwrap_or(true)
}

pub async fn read<T: 'static>(
    stores: &'static [Store],
    work: impl AsyncFnOnce(&Transaction) -> Stored<T> + 'static,
) -> Stored<T> {
    transact(stores, TransactionMode::ReadOnly, work).await
}

/// All of the work is stored, or none of it. It may wait for nothing but its transaction.
pub async fn write<T: 'static>(
    stores: &'static [Store],
    work: impl AsyncFnOnce(&Transaction) -> Stored<T> + 'static,
) -> Stored<T> {
    transact(stores, TransactionMode::ReadWrite, work).await
}

async fn transact<T: 'static>(
    stores: &'static [Store],
    mode: TransactionMode,
    work: impl AsyncFnOnce(&Transaction) -> Stored<T> + 'static,
) -> Stored<T> {
    let (sender, receiver) = oneshot::channel();
    // Not one of the page's paced tasks: a transaction that is left waiting for a later turn commits by itself.
    wasm_bindgen_futures::spawn_local(async move {
        let outcome = match Transaction::begin(stores, mode).await {
            Ok(transaction) => {
                let outcome = work(&transaction).await;
                transaction.end(outcome).await
            }
            Err(refused) => Err(refused),
        };
        let _ = sender.send(outcome);
    });
    receiver.await.unwrap_or(Err(Refused))
}

async fn open() -> Option<Rexie> {
    let mut builder = Rexie::builder(DATABASE).version(VERSION);
    for store in Store::ALL {
        builder = builder.add_object_store(ObjectStore::new(store.name()));
    }
    builder.build().await.ok()
}

fn starting_with(prefix: &str) -> Stored<Option<KeyRange>> {
    let range = KeyRange::bound(&prefix.into(), &format!("{prefix}\u{ffff}").into(), None, None);
    range.map(Some).map_err(|_| Refused)
}

fn texts(values: &[JsValue]) -> Vec<String> {
    values.iter().map(|value| value.as_string().unwrap_or_default()).collect()
}

pub enum Transaction {
    Database(rexie::Transaction),
    Memory,
}

impl Transaction {
    async fn begin(stores: &[Store], mode: TransactionMode) -> Stored<Self> {
        let database = if KEEPS.get() == Some(false) { None } else { open().await };
        let keeps = KEEPS.get().unwrap_or(database.is_some());
        KEEPS.set(Some(keeps));
        if !keeps {
            return Ok(Self::Memory);
        }
        let database = database.ok_or(Refused)?;
        let names: Vec<&str> = stores.iter().map(|store| store.name()).collect();
        let transaction = database.transaction(&names, mode);
        // It closes once the transaction has ended, so that no tab stands in the way of a later version.
        database.close();
        Ok(Self::Database(transaction?))
    }

    async fn end<T>(self, outcome: Stored<T>) -> Stored<T> {
        let Self::Database(transaction) = self else { return outcome };
        if outcome.is_err() {
            let _ = transaction.abort().await;
        } else if !transaction.done().await?.is_committed() {
            return Err(Refused);
        }
        outcome
    }

    pub async fn get(&self, store: Store, key: &str) -> Stored<Option<String>> {
        let Self::Database(transaction) = self else {
            return Ok(MEMORY.with_borrow(|memory| memory.get(&(store, key.into())).cloned()));
        };
        Ok(transaction.store(store.name())?.get(key.into()).await?.and_then(|value| value.as_string()))
    }

    pub async fn put(&self, store: Store, key: &str, text: &str) -> Stored<()> {
        match self {
            Self::Database(transaction) => {
                transaction.store(store.name())?.put(&text.into(), Some(&key.into())).await?;
                super::persistence::ask();
            }
            Self::Memory => {
                MEMORY.with_borrow_mut(|memory| memory.insert((store, key.into()), text.into()));
            }
        }
        Ok(())
    }

    pub async fn delete(&self, store: Store, key: &str) -> Stored<()> {
        match self {
            Self::Database(transaction) => transaction.store(store.name())?.delete(key.into()).await?,
            Self::Memory => {
                MEMORY.with_borrow_mut(|memory| memory.remove(&(store, key.into())));
            }
        }
        Ok(())
    }

    /// The keys that start with the prefix, in their order.
    pub async fn keys(&self, store: Store, prefix: &str) -> Stored<Vec<String>> {
        let Self::Database(transaction) = self else {
            return Ok(self.entries_in_memory(store, prefix).into_keys().collect());
        };
        Ok(texts(&transaction.store(store.name())?.get_all_keys(starting_with(prefix)?, None).await?))
    }

    /// The same keys with their texts.
    pub async fn entries(&self, store: Store, prefix: &str) -> Stored<BTreeMap<String, String>> {
        let Self::Database(transaction) = self else { return Ok(self.entries_in_memory(store, prefix)) };
        let values = texts(&transaction.store(store.name())?.get_all(starting_with(prefix)?, None).await?);
        Ok(self.keys(store, prefix).await?.into_iter().zip(values).collect())
    }

    fn entries_in_memory(&self, store: Store, prefix: &str) -> BTreeMap<String, String> {
        MEMORY.with_borrow(|memory| {
            let found = memory.iter().filter(|((own, key), _)| *own == store && key.starts_with(prefix));
            found.map(|((_, key), text)| (key.clone(), text.clone())).collect()
        })
    }
}

/// A key that no other tab will think of.
pub fn fresh_key() -> String {
    format!("{:013.0}-{:016x}", js_sys::Date::now(), getrandom::u64().unwrap_or_default())
}
