//! The course: the lessons' words, the learner's progress, and what each lesson's figure works out.

pub(crate) mod chance;
pub(crate) mod descent;
pub(crate) mod escape;
pub(crate) mod generation;
mod lesson;
pub(crate) mod links;
pub(crate) mod memetic;
pub(crate) mod operators;
pub(crate) mod picks;
mod progress;
pub(crate) mod proof;
pub(crate) mod schedule;
pub(crate) mod scores;
pub(crate) mod selection;
#[cfg(test)]
mod tests;
pub(crate) mod two_hubs;

pub(crate) use lesson::{Answer, Lesson};
pub(crate) use progress::Progress;

/// The instances of the lessons. All are of the CAB data, so that every cost is in miles per passenger.
pub(crate) const CITIES: &str = "cab25-a0.4-f100";
pub(crate) const TO_DESIGN: &str = "cab25-a0.8-f100";
pub(crate) const TEN_CITIES: &str = "cab10-a0.4-f100";
pub(crate) const TRAPS: &str = "cab25-a0.4-f100";
pub(crate) const FREE_HUBS: &str = "cab25-a0.6-f0";
