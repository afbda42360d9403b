//! The lecturer drops the students' files, and each result is calculated again.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::ranking::Ranking;
use super::{caution, mean_cost, problem_of, store};
use crate::error::{Error, Result};
use crate::report::Table;
use crate::run::{Method, Settings};
use crate::state::homework::writing::MARKING_RUNS;
use crate::state::homework::{self, Answer, Exercise, HandIn, Homework, Mark, Paper, homeworks_among};
use crate::text::{counted, sentence};
use crate::web::page::download;
use crate::web::page::export::Export;
use crate::web::page::jobs::{Client, JobSlot};
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::controls::{
    all, button, card, case, group, guarded, heading, live, paragraph, select, text, when,
};
use crate::web::page::widgets::frame::Parts;
use crate::web::page::widgets::picker::file_button;
use crate::web::page::widgets::table::table;
use crate::web::protocol::solver::Solve;

/// The longest search for one student's optimum, in seconds.
const TIME_LIMIT: f64 = 10.0;

const NOT_KEPT: &str =
    "The browser's storage is full or blocked, so these marks will be gone after a reload. Save them as CSV.";

#[derive(Clone, Copy)]
pub(super) struct Marking {
    pub papers: RwSignal<Vec<Paper>>,
    /// The homework that the lecturer has picked, where the files answer several.
    picked: RwSignal<Option<Homework>>,
    pub homework: Memo<Option<Homework>>,
    /// How many drops are being read.
    pub reading: RwSignal<usize>,
    pub ranking: Ranking,
}

fn store(papers: Vec<Paper>) {
    spawn_local(async move {
        if store::keep(papers).await.is_err() {
            shell().warn(NOT_KEPT);
        }
    });
}

pub(super) fn exact_search() -> Settings {
    Settings { method: Method::Exact, time_limit: Some(TIME_LIMIT), ..Settings::default() }
}

/// `first_seed` is that of the homework's other scripts.
async fn mark(client: Client, ranking: Ranking, hand_in: &HandIn, first_seed: Option<u64>) -> Result<Mark> {
    let problem = hand_in.student.problem(&hand_in.homework, &problem_of(&hand_in.homework).await?)?;
    let result = match (&hand_in.answer, hand_in.homework.exercise) {
        (Answer::Design(network), _) => {
            problem.instance().evaluate(network).map(|_| problem.evaluate(network).value)?
        }
        (Answer::Settings(tuned), Exercise::Tune { budget }) => {
            mean_cost(client, &problem, budget, tuned, drop).await?
        }
        (Answer::Script(script), Exercise::Write { kind, budget }) => {
            return ranking.mark(client, &hand_in.homework, script, (kind, budget), first_seed).await;
        }
        (Answer::Settings(_) | Answer::Script(_), _) => {
            return Err(Error::invalid("its answer is for another kind of task"));
        }
    };
    Mark::new(&problem, &hand_in.answer, result, &client.run(&problem, Solve(exact_search())).await?)
}

/// A faulty script has a row too, so that it can be read.
pub(super) fn has_row(paper: &Paper, homework: Option<&Homework>) -> bool {
    paper.fault(homework).is_none() || paper.script().is_some() && paper.is_for(homework)
}

/// The first of the seeds that a homework's scripts have been marked with.
fn first_seed(papers: &[Paper], homework: Option<&Homework>) -> Option<u64> {
    papers
        .iter()
        .filter(|paper| paper.is_for(homework))
        .find_map(|paper| paper.mark.as_ref()?.as_ref().ok()?.first_seed)
}

impl Marking {
    pub fn new() -> Self {
        let papers = RwSignal::new(Vec::<Paper>::new());
        let picked = RwSignal::new(None);
        let homework = Memo::new(move |_| picked.get().or_else(|| Paper::latest_homework(&papers.read())));
        let client = Client::new();
        let marking = JobSlot::new();
        let ranking = Ranking::new();
        effect(move || {
            if marking.is_busy() {
                return None;
            }
            let homework = homework.get();
            let is_next = |paper: &&Paper| paper.awaits_mark(homework.as_ref()) && !ranking.holds_back(paper);
            let hand_in = papers.read().iter().find(is_next)?.hand_in.clone().ok()?;
            let first_seed = first_seed(&papers.read(), homework.as_ref());
            marking.start(async move {
                let mark = mark(client, ranking, &hand_in, first_seed).await;
                for paper in papers.write().iter_mut().filter(|paper| paper.hand_in.as_ref().ok() == Some(&hand_in)) {
                    paper.mark = Some(mark.clone());
                    store(vec![paper.clone()]);
                }
            });
            Some(())
        });
        Self { papers, picked, homework, reading: RwSignal::new(0), ranking }
    }

    /// Adds the files that the browser keeps, and that this tab lacks.
    pub async fn read_kept(self) {
        let mut kept = store::all().await.unwrap_or_default();
        let mut papers = self.papers.write();
        kept.retain(|kept| papers.iter().all(|paper| paper.key != kept.key));
        papers.extend(kept);
    }

    /// A file that is dropped a second time is listed once. The marks turn to the homework of the new files.
    pub fn add(self, files: Vec<(String, Result<HandIn>)>) {
        self.put(Paper::all_of(files, js_sys::Date::now(), self.homework.get_untracked().as_ref()));
        self.picked.set(None);
    }

    fn put(self, new: Vec<Paper>) {
        self.papers.update(|papers| {
            papers.retain(|old| new.iter().all(|new| new.key != old.key));
            papers.extend(new.clone());
        });
        store(new);
    }

    fn clear(self) {
        let papers = std::mem::take(&mut *self.papers.write());
        self.picked.set(None);
        let deleted = store::delete(papers.clone());
        spawn_local(async move {
            if deleted.await.is_err() {
                shell().warn("The files could not be deleted from the browser's storage.");
            }
        });
        let text = format!("Removed {} from this browser.", counted(papers.len(), "file"));
        shell().offer(text, "Undo", move || self.put(papers.clone()));
    }

    fn waiting(self) -> usize {
        let homework = self.homework.get();
        self.papers.read().iter().filter(|paper| paper.awaits_mark(homework.as_ref())).count()
    }

    fn is_finished(self) -> bool {
        self.waiting() == 0 && self.reading.get() == 0
    }

    /// The files that got no mark have rows too.
    fn save(self) {
        if !self.is_finished() {
            return shell().warn("The marks are not finished yet. Save them once all files are marked.");
        } else if self.papers.read().is_empty() {
            return shell().warn("There are no marks to save yet. Drop the students' files on this page first.");
        }
        let homework = self.homework.get();
        let csv = homework::table(&self.papers.read(), homework.as_ref(), |_| true).csv();
        let name = homework.map(|homework| homework.short_name()).unwrap_or_default();
        download::text(&format!("{name} - marks.csv"), &csv);
    }

    pub fn export(self) -> Export {
        Export::new("Marks as CSV", move || self.save())
    }

    fn picker(self) -> AnyView {
        let all = Memo::new(move |_| homeworks_among(&self.papers.read()));
        let option = |(place, (homework, files)): (usize, &(Homework, usize))| {
            (place.to_string(), format!("{}: {}", homework.particulars(), counted(*files, "file")))
        };
        let options = Signal::derive(move || all.read().iter().enumerate().map(option).collect());
        let chosen = text(move || {
            all.read().iter().position(|own| Some(&own.0) == self.homework.read().as_ref()).unwrap_or(0).to_string()
        });
        let pick = move |place: String| {
            self.picked.set(place.parse().ok().and_then(|place: usize| Some(all.read().get(place)?.0.clone())))
        };
        when(move || all.read().len() > 1, move || select("Homework to mark", options, chosen, pick))
    }

    fn faults(self) -> AnyView {
        live(move || {
            let homework = self.homework.get();
            let fault = |paper: &Paper| {
                Some(view! {
                    <li>
                        <b>{paper.file.clone()}</b>
                        ": "
                        {sentence(&paper.fault(homework.as_ref())?)}
                    </li>
                })
            };
            let faults: Vec<_> = self
                .papers
                .read()
                .iter()
                .filter(|paper| paper.is_listed_under(homework.as_ref()) && !has_row(paper, homework.as_ref()))
                .filter_map(fault)
                .collect();
            let title = format!("{} not marked", counted(faults.len(), "file"));
            all((!faults.is_empty()).then(|| {
                card("obstacle", title, Vec::new(), vec![view! { <ul class="faults">{faults}</ul> }.into_any()])
            }))
        })
    }

    fn stage(self, rows: Memo<Table>, open_files: Callback<web_sys::FileList>) -> AnyView {
        let words = text(move || match self.reading.get() {
            0 => "Drop the students' files, or a zip file of them, anywhere on this page. They stay in this browser."
                .into(),
            _ => "Reading the files…".into(),
        });
        let drop_zone = group("drop-zone", vec![paragraph("", words), file_button("Open the files…", open_files)]);
        let marks = move || group("marks", vec![self.picker(), table("Marks", rows, None)]);
        let listing = move |is_ranked: Option<bool>| match is_ranked {
            Some(true) => all([self.picker(), self.ranked(rows)]),
            Some(false) => marks(),
            None => ().into_any(),
        };
        all([drop_zone, self.faults(), case(move || Some(self.homework.get()?.exercise.is_writing()), listing)])
    }

    fn method(self) -> String {
        let homework = self.homework.get();
        if !homework.as_ref().is_some_and(|homework| homework.exercise.is_writing()) {
            return "Hublab rebuilds each student's instance from their name, and calculates their result again. The gap is \
                    how far that result lies above the optimum of the student's instance, as a percentage of the optimum. \
                    Some instances are harder than others, so small differences mean little."
                .into();
        }
        let seeds = first_seed(&self.papers.read(), homework.as_ref())
            .map(|first| format!(" ({first} to {})", first + MARKING_RUNS - 1));
        format!(
            "Every script runs on the same {MARKING_RUNS} variations of the instance, each with its own seed{}. They are \
             drawn when the marking starts, so no student has seen them. The gap is how far the mean result lies above \
             the mean optimum. Close results may be in another order with other seeds.",
            seeds.unwrap_or_default()
        )
    }

    fn summary(self, rows: Memo<Table>) -> AnyView {
        let progress = text(move || {
            let files = rows.read().rows.len();
            format!("{} of {files} marked", files - self.waiting())
        });
        let save = guarded("primary", "Save as CSV".into_any(), move || self.is_finished(), move || self.save());
        all([
            paragraph("progress", progress),
            self.approval(),
            group("row", vec![save, button("Clear the list", move || self.clear())]),
        ])
    }

    pub fn parts(self, steps: AnyView, open_files: Callback<web_sys::FileList>) -> Parts {
        spawn_local(self.read_kept());
        let rows = Memo::new(move |_| {
            let homework = self.homework.get();
            homework::table(&self.papers.read(), homework.as_ref(), |paper| has_row(paper, homework.as_ref()))
        });
        let title = live(move || heading(&self.homework.get().map_or("Marks".into(), |homework| homework.heading())));
        let objective = move || self.homework.get().map(|homework| homework.request.spec.objective).unwrap_or_default();
        Parts {
            sentences: group("brief", vec![title]),
            stage: self.stage(rows, open_files),
            controls: steps,
            summary: all([
                when(move || !self.papers.read().is_empty(), move || self.summary(rows)),
                paragraph("", text(move || self.method())),
            ]),
            details: live(move || caution(objective())),
        }
    }
}
