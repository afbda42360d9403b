//! What a script may use at most. docs/scripts.md states the same figures.

pub(crate) const CHARACTERS: usize = 20_000;
/// Of a file. It is enough to tell that a script is too long, in any encoding.
pub(crate) const BYTES_READ: usize = 4 * CHARACTERS + 4;
/// Brackets within brackets. The parser calls itself for each, and would overflow its stack.
pub(crate) const NESTING: usize = 50;
/// Calls within calls.
pub(crate) const CALL_DEPTH: usize = 50;
/// In one call, or in a search between two evaluations. A step is one turn of a loop, or one call.
pub(crate) const STEPS: usize = 10_000_000;
/// For the same stretch of work. The interpreter cannot count steps inside a built-in function, so the page and the
/// command line watch the time from outside.
pub(crate) const SECONDS: usize = 10;
/// All the values that one call makes. Values are twice as large on a 64-bit machine as in a browser.
pub(crate) const MEGABYTES: usize = 128 * size_of::<usize>();
/// What one run prints. The rest is left out.
pub(crate) const PRINTED_CHARACTERS: usize = 10_000;
