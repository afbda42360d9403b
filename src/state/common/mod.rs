//! What several views share: the address, the chosen problem, and the words about problems and runs.

mod address;
mod allowance;
mod choice;
mod glossary;
mod linked;
mod parameter;
mod periods;
mod phase;
mod phrases;
mod punctuation;
mod remedy;
mod scale;
mod shared;
pub(crate) mod sharing;
pub(crate) mod start;
pub(crate) mod story;
mod terms;
mod touch;
mod verdict;

pub(crate) use crate::catalog::OWN;
pub(crate) use address::{Address, Tab};
pub(crate) use allowance::Allowance;
pub(crate) use choice::{Choice, Handle, PACKED, ProblemRequest, Source};
pub(crate) use glossary::{Definition, GLOSSARY, Piece, pieces};
pub(crate) use linked::LinkedProblem;
pub(crate) use parameter::Parameter;
pub(crate) use periods::{Planning, TimeParameter};
pub(crate) use phase::Phase;
pub(crate) use remedy::{Explanation, Remedy, explain};
pub(crate) use scale::{Scale, Stops, typed_amount};
pub(crate) use shared::Shared;
pub(crate) use terms::Term;
pub(crate) use touch::for_a_finger;
pub(crate) use verdict::{Verdict, design_verdict};
