//! The lessons, in the order of the course.

use super::figure::{Context, Figure};
use super::{
    by_hand, chance, escape, four_problems, generation, memetic, objectives, operators, periods, proof, selection,
    stuck, time, why_hubs,
};
use crate::state::learn::Lesson;

pub(super) struct Entry {
    pub lesson: Lesson,
    pub figure: fn(Context) -> Figure,
}

/// A lesson's name, which is also that of its text in `www/lessons`, and the function that makes its figure.
macro_rules! lesson {
    ($name:literal, $figure:path) => {{
        let text = include_str!(concat!("../../../../www/lessons/", $name, ".txt"));
        Entry { lesson: Lesson { name: $name, text }, figure: $figure }
    }};
}

/// The lessons of one part stand together.
pub(super) static COURSE: &[Entry] = &[
    lesson!("why-hubs", why_hubs::figure),
    lesson!("design", by_hand::design),
    lesson!("four-problems", four_problems::figure),
    lesson!("proof", proof::figure),
    lesson!("chromosome", by_hand::chromosome),
    lesson!("operators", operators::figure),
    lesson!("generation", generation::figure),
    lesson!("selection", selection::figure),
    lesson!("stuck", stuck::figure),
    lesson!("escape", escape::figure),
    lesson!("memetic", memetic::figure),
    lesson!("chance", chance::figure),
    lesson!("time", time::figure),
    lesson!("objectives", objectives::figure),
    lesson!("periods", periods::figure),
];

pub(super) fn lessons() -> Vec<Lesson> {
    COURSE.iter().map(|entry| entry.lesson).collect()
}

/// The address of the lesson at a place in the course, or else of the outline.
pub(super) fn link_to(place: Option<usize>) -> String {
    match place.and_then(|place| COURSE.get(place)) {
        Some(entry) => format!("#/learn?lesson={}", entry.lesson.name),
        None => "#/learn".into(),
    }
}
