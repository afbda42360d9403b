//! What the Data view decides.

pub(crate) mod advice;
pub(crate) mod history;
pub(crate) mod pasting;
