//! Asks the workers for what the views show.
//!
//! A job is a future. There is one way to cancel it, which is to drop it, and a `JobSlot` does that when the job is
//! replaced or cancelled, or when its view goes. So the code after an `await` runs only if the job is still wanted, and
//! the worker is freed of the task that the job was waiting for.
//!
//! Runs that the user has started go on while their view is hidden. Work that a view starts by itself waits until the
//! view is shown again.

mod client;
mod codec;
mod connection;
pub mod exports;

mod program;
mod retry;
pub mod search;
mod slot;
pub mod surveyor;

use std::sync::OnceLock;

pub use client::{Client, ReaderClient};
pub use codec::Codec;

pub use retry::Retry;
pub use slot::{JobSlot, spawn_scoped, until, while_shown};

/// The workers that all views share.
#[derive(Clone, Copy)]
pub struct Workers {
    /// For short jobs that belong to no run.
    pub solver: Client,
    /// For exports, and for the files that are no instances.
    pub reader: ReaderClient,
}

pub fn workers() -> Workers {
    static WORKERS: OnceLock<Workers> = OnceLock::new();
    *WORKERS.get_or_init(|| Workers { solver: Client::new(), reader: ReaderClient::new(None) })
}
