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
mod pool;
mod program;
mod retry;
pub mod search;
mod slot;
pub mod surveyor;

pub use client::{Client, ReaderClient};
pub use codec::Codec;
pub use pool::Pool;
pub use retry::Retry;
pub use slot::{JobSlot, spawn_scoped, until, while_shown};
