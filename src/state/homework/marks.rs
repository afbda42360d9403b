//! The lecturer's table: each result calculated again, and compared with the optimum.

use serde::{Deserialize, Serialize};

use super::archive::folder;
use super::{Answer, Homework, Paper, tuning_in_words};
use crate::error::Result;
use crate::model::{Problem, clearly_less};
use crate::report::{Table, Value};
use crate::run::{Snapshot, Stop};
use crate::text::{amount, sentence};

/// A part of a stored form, of the browser's storage version 4.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mark {
    result: f64,
    best: f64,
    is_proven: bool,
    /// Which rule the design breaks, if any.
    breach: Option<String>,
    /// The hubs of a design, or the settings that were changed.
    answer: String,
}

impl Mark {
    /// `problem` is the student's own, `result` has been worked out on it, and `search` is the exact method's.
    pub fn new(problem: &Problem, answer: &Answer, result: f64, search: &Snapshot) -> Result<Self> {
        let instance = problem.instance();
        let (breach, answer) = match answer {
            Answer::Design(network) => {
                let hubs: Vec<String> = network.hubs().into_iter().map(|hub| instance.label(hub)).collect();
                (problem.breach(network).map(|breach| breach.in_words(instance)), hubs.join(", "))
            }
            Answer::Settings(settings) => (None, tuning_in_words(settings)),
        };
        let best = search.best.as_ref().ok_or_else(crate::model::none_found)?.value;
        Ok(Self { result, best, is_proven: search.progress.stop == Some(Stop::Proven), breach, answer })
    }

    /// `None` for a design that breaks a rule, which can be cheaper than the optimum.
    pub fn gap(&self) -> Option<f64> {
        let is_level = !clearly_less(self.best, self.result) && !clearly_less(self.result, self.best);
        let gap = if is_level { 0.0 } else { self.result / self.best - 1.0 };
        (self.breach.is_none() && gap.is_finite()).then_some(gap)
    }
}

impl Paper {
    /// `papers` are all the files, this one included. `None` where it has no mark.
    fn notes(&self, papers: &[Self]) -> Option<Vec<String>> {
        let hand_in = self.hand_in.as_ref().ok()?;
        let mark = self.mark.as_ref()?.as_ref().ok()?;
        let is_by_the_same = |other: &&Self| {
            other.hand_in.as_ref().is_ok_and(|other| {
                other.homework == hand_in.homework && other.student.identity() == hand_in.student.identity()
            })
        };
        let files = papers.iter().filter(is_by_the_same).count();
        let copy = papers
            .iter()
            .find(|other| other.hand_in.as_ref().ok() == Some(hand_in) && folder(&other.file) != folder(&self.file));
        let is_misreported = (hand_in.result - mark.result).abs() > 1e-6 * mark.result;
        let mut notes = Vec::new();
        if let Some(breach) = &mark.breach {
            notes.push(format!("The design {breach}."));
        }
        if is_misreported {
            notes.push(format!(
                "The file claims {}, which differs from the recalculated result.",
                amount(hand_in.result)
            ));
        }
        if let Some(copy) = copy {
            notes.push(format!("This file is identical to {}, so one of them may be a copy.", copy.file));
        } else if files > 1 {
            notes.push(format!("There are {files} files with this student's name."));
        }
        if !mark.is_proven {
            notes.push("The optimum was not proven in time, so the best network found is used instead.".into());
        }
        Some(notes)
    }
}

/// A row for each file in this homework's list, by the students' names. Files with a fault come last.
pub(crate) fn table<'a>(papers: &'a [Paper], homework: Option<&Homework>, is_wanted: impl Fn(&Paper) -> bool) -> Table {
    let student = |paper: &'a Paper| paper.hand_in.as_ref().ok().map(|hand_in| &hand_in.student);
    let mut listed: Vec<&Paper> =
        papers.iter().filter(|paper| paper.is_listed_under(homework) && is_wanted(paper)).collect();
    listed.sort_by_cached_key(|paper| {
        (paper.fault(homework).is_some(), student(paper).map(|student| student.identity()))
    });
    let row = |paper: &'a Paper| {
        let fault = paper.fault(homework);
        let mark = match (&fault, &paper.mark) {
            (None, Some(Ok(mark))) => Some(mark),
            _ => None,
        };
        let note = match &fault {
            Some(fault) => sentence(fault),
            None => paper.notes(papers).map_or("This file has not been marked yet.".into(), |notes| notes.join(" ")),
        };
        vec![
            Value::maybe(student(paper), |student| Value::text(student.name())),
            Value::maybe(mark, |mark| Value::Amount(mark.result)),
            Value::maybe(mark, |mark| Value::Amount(mark.best)),
            Value::maybe(mark.and_then(Mark::gap), Value::Percent),
            Value::maybe(mark, |mark| Value::text(&mark.answer)),
            Value::Text(note),
            Value::text(&paper.file),
        ]
    };
    let columns = [
        ("student", "Student"),
        ("result", "Result"),
        ("optimum", "Optimum"),
        ("gap_percent", "Gap to optimum"),
        ("answer", "Answer"),
        ("note", "Note"),
        ("file", "File"),
    ];
    Table::new(&columns, listed.into_iter().map(row))
}
