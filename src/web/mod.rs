//! WebAssembly only: the page, the worker, and the messages between them.

#[cfg(feature = "worker")]
mod errands;
#[cfg(feature = "page")]
pub mod page;
mod protocol;
#[cfg(feature = "worker")]
pub mod worker;
