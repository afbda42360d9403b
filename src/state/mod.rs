//! What the page knows and decides, as plain Rust. None of it needs a browser, so its tests run natively.

mod address;
mod allowance;
mod choice;
mod knob;
mod labels;
mod remedy;
mod scale;
mod studies;
mod verdict;

pub(crate) use address::{Address, Tab};
pub(crate) use allowance::Allowance;
pub(crate) use choice::{Choice, Handle, OWN, PACKED, Source, Term, Wish};
pub(crate) use knob::Knob;
pub(crate) use labels::{Label, Labels, Placed, Saving, free_name};
pub(crate) use remedy::{Explanation, Remedy, explain};
pub(crate) use scale::Scale;
pub(crate) use studies::{Heading, records_of_first_release};
pub(crate) use verdict::{Verdict, design_verdict};
