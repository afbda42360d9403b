//! The lecturer's table: each result calculated again, and compared with the optimum.

use serde::{Deserialize, Serialize};

use super::archive::folder;
use super::{Answer, Homework, Paper, Student, tuning_in_words};
use crate::error::{Error, Result};
use crate::model::{Problem, clearly_less};
use crate::order::sort_by_number;
use crate::report::{Table, Value};
use crate::run::{Snapshot, Stop};
use crate::script::examples::Example;
use crate::text::{amount, sentence};

/// The column of the answer. A script is too long for that, so a ranking has the seeds there.
const ANSWER: usize = 4;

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
    /// For a script: the first of the seeds that it was marked with. `result` and `best` are then means.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_seed: Option<u64>,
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
            Answer::Script(_) => (None, String::new()),
        };
        let best = search.best.as_ref().ok_or_else(crate::model::none_found)?.value;
        Ok(Self {
            result,
            best,
            is_proven: search.progress.stop == Some(Stop::Proven),
            breach,
            answer,
            first_seed: None,
        })
    }

    pub fn of_script(result: f64, best: f64, is_proven: bool, first_seed: u64) -> Self {
        Self { result, best, is_proven, breach: None, answer: String::new(), first_seed: Some(first_seed) }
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
        // A script is marked on other instances than the one that its student saw.
        let is_misreported = self.script().is_none() && (hand_in.result - mark.result).abs() > 1e-6 * mark.result;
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
        let is_twin = |other: &&Self| {
            !is_by_the_same(other) && other.is_for(Some(&hand_in.homework)) && other.script() == self.script()
        };
        match self.script().map(|script| (Example::behind(script), papers.iter().find(is_twin))) {
            Some((Some(example), _)) => notes.push(format!("The script is the unchanged example “{}”.", example.title)),
            Some((None, Some(twin))) => notes.push(format!("The script is the same as the one in {}.", twin.file)),
            _ => {}
        }
        if !mark.is_proven {
            notes.push("The optimum was not proven in time, so the best network found is used instead.".into());
        }
        Some(notes)
    }
}

fn student(paper: &Paper) -> Option<&Student> {
    paper.hand_in.as_ref().ok().map(|hand_in| &hand_in.student)
}

fn valid_mark<'a>(paper: &'a Paper, homework: Option<&Homework>) -> Option<&'a Mark> {
    paper.mark.as_ref()?.as_ref().ok().filter(|_| paper.fault(homework).is_none())
}

fn is_ranked(homework: Option<&Homework>) -> bool {
    homework.is_some_and(|homework| homework.exercise.is_writing())
}

/// The files in this homework's list, by the students' names or, for scripts, by rank. Files with a fault come last.
pub(crate) fn in_order<'a>(
    papers: &'a [Paper],
    homework: Option<&Homework>,
    is_wanted: impl Fn(&Paper) -> bool,
) -> Vec<&'a Paper> {
    let mut listed: Vec<&Paper> =
        papers.iter().filter(|paper| paper.is_listed_under(homework) && is_wanted(paper)).collect();
    listed.sort_by_cached_key(|paper| {
        (paper.fault(homework).is_some(), student(paper).map(|student| student.identity()))
    });
    if is_ranked(homework) {
        sort_by_number(&mut listed, |paper| valid_mark(paper, homework).map_or(f64::MAX, |mark| mark.result));
    }
    listed
}

/// A row for each of those files.
pub(crate) fn table(papers: &[Paper], homework: Option<&Homework>, is_wanted: impl Fn(&Paper) -> bool) -> Table {
    let listed = in_order(papers, homework, is_wanted);
    let rank = |mark: &Mark| {
        let others = listed.iter().filter_map(|other| valid_mark(other, homework));
        1 + others.filter(|other| clearly_less(other.result, mark.result)).count()
    };
    let row = |paper: &&Paper| {
        let (fault, mark) = (paper.fault(homework), valid_mark(paper, homework));
        let note = match &fault {
            Some(Error::Script(fault)) => fault.without_name().replace('`', ""),
            Some(fault) => sentence(fault),
            None => paper.notes(papers).map_or("This file has not been marked yet.".into(), |notes| notes.join(" ")),
        };
        let mut row = vec![
            Value::maybe(student(paper), |student| Value::text(student.name())),
            Value::maybe(mark, |mark| Value::Amount(mark.result)),
            Value::maybe(mark, |mark| Value::Amount(mark.best)),
            Value::maybe(mark.and_then(Mark::gap), Value::Percent),
            Value::maybe(mark, |mark| Value::text(&mark.answer)),
            Value::Text(note),
            Value::text(&paper.file),
        ];
        if is_ranked(homework) {
            row[ANSWER] = Value::maybe(mark.and_then(|mark| mark.first_seed), Value::text);
            row.insert(0, Value::maybe(mark.map(rank), Value::Count));
        }
        row
    };
    let mut columns = vec![
        ("student", "Student"),
        ("result", "Result"),
        ("optimum", "Optimum"),
        ("gap_percent", "Gap to optimum"),
        ("answer", "Answer"),
        ("note", "Note"),
        ("file", "File"),
    ];
    if is_ranked(homework) {
        columns[ANSWER] = ("first_seed", "First seed");
        columns.insert(0, ("rank", "Rank"));
    }
    Table::new(&columns, listed.iter().map(row))
}
