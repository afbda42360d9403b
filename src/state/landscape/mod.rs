//! What the Landscape view decides.

pub(crate) mod findings;
pub(crate) mod pick;
