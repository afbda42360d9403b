//! How far the learner has come in the course.

use serde::{Deserialize, Serialize};

use super::Lesson;

/// A stored form. It has lessons by name, so it outlasts a change of their order.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Progress {
    /// The lessons whose question was answered correctly. It may hold names that only a later release knows.
    finished: Vec<String>,
    /// The lesson that was open last, and its step, counted from 0.
    lesson: String,
    step: usize,
}

impl Progress {
    /// In local storage. It ends in the form's version.
    pub const KEY: &str = "hublab-course-1";

    /// Damaged text counts as no progress.
    pub fn read(text: &str) -> Self {
        serde_json::from_str(text).unwrap_or_default()
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn has_begun(&self) -> bool {
        *self != Self::default()
    }

    pub fn has_finished(&self, lesson: Lesson) -> bool {
        self.finished.iter().any(|name| name == lesson.name)
    }

    pub fn visit(&mut self, lesson: Lesson, step: usize) {
        self.lesson = lesson.name.into();
        self.step = step;
    }

    pub fn finish(&mut self, lesson: Lesson) {
        if !self.has_finished(lesson) {
            self.finished.push(lesson.name.into());
        }
    }

    /// The place in the course and the step at which to go on: where the learner left off, or else at the next lesson
    /// that is not finished. `None` once all are.
    pub fn next(&self, course: &[Lesson]) -> Option<(usize, usize)> {
        let last = course.iter().position(|lesson| lesson.name == self.lesson);
        let start = last.unwrap_or(0);
        let place = (start..course.len()).chain(0..start).find(|&place| !self.has_finished(course[place]))?;
        Some((place, if Some(place) == last { self.step.min(course[place].last_step()) } else { 0 }))
    }
}
