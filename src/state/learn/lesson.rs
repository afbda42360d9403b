//! A lesson's words, as its file in `www/lessons` has them.
//!
//! The file starts with lines such as `title: Why hubs?`. After an empty line, each line is the text of one step, with
//! `*` around a new term. The last step is the question: a line with `?` first, and then a line for each answer, with
//! `+` for the right one or `-` for a wrong one, its words, `|`, and the reason.

use crate::error::{Error, Result};
use crate::text::{listed, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lesson {
    /// In links, in stored progress, and as its file's name.
    pub name: &'static str,
    pub text: &'static str,
}

pub(crate) struct Answer {
    pub words: &'static str,
    pub is_right: bool,
    pub reason: &'static str,
}

impl Lesson {
    /// The place in the course of the lesson that a link names. A `number` in a link stays with its lesson, wherever
    /// that moves in the course.
    pub fn place_of(word: &str, course: &[Self]) -> Result<usize> {
        let is_it = |lesson: &Self| {
            lesson.name == word
                || word.parse::<usize>().is_ok_and(|number| lesson.field("number").parse() == Ok(number))
        };
        course.iter().position(is_it).ok_or_else(|| {
            let names = listed(course.iter().map(|lesson| lesson.name), "or");
            Error::invalid(format!("there is no lesson {}; expected {names}", quoted(word)))
        })
    }

    /// Empty where the file lacks it.
    fn field(self, key: &str) -> &'static str {
        let mut head = self.text.lines().take_while(|line| !line.is_empty());
        head.find_map(|line| line.strip_prefix(key)?.strip_prefix(": ")).unwrap_or_default()
    }

    fn body(self) -> impl Iterator<Item = &'static str> {
        self.text.lines().skip_while(|line| !line.is_empty()).filter(|line| !line.is_empty())
    }

    pub fn title(self) -> &'static str {
        self.field("title")
    }

    /// The title of its group of lessons.
    pub fn part(self) -> &'static str {
        self.field("part")
    }

    /// One line for the outline.
    pub fn summary(self) -> &'static str {
        self.field("summary")
    }

    /// What its pictures are of, for a slide.
    pub fn example(self) -> &'static str {
        self.field("example")
    }

    /// The words and the address of a view in which its subject can be tried on any instance.
    pub fn link(self) -> Option<(&'static str, &'static str)> {
        self.field("link").split_once(" | ")
    }

    /// The text of each step before the question.
    pub fn paragraphs(self) -> impl Iterator<Item = &'static str> {
        self.body().take_while(|line| !line.starts_with("? "))
    }

    /// The question's step, counted from 0.
    pub fn last_step(self) -> usize {
        self.paragraphs().count()
    }

    pub fn question(self) -> &'static str {
        self.body().find_map(|line| line.strip_prefix("? ")).unwrap_or_default()
    }

    pub fn answers(self) -> impl Iterator<Item = Answer> {
        self.body().filter_map(|line| {
            let (words, reason) = line.strip_prefix(['+', '-'])?.trim().split_once(" | ")?;
            Some(Answer { words, is_right: line.starts_with('+'), reason })
        })
    }
}
