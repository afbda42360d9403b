//! The lecturer drops the students' files, and each is worked out again.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{CAUTION, mean_cost, problem_of};
use crate::error::{Error, Result};
use crate::run::{Method, Settings};
use crate::state::homework::{self, Answer, Exercise, HandIn, Homework, Mark, Paper, homeworks_among};
use crate::text::{counted, sentence};
use crate::web::page::browser;
use crate::web::page::client::{Client, unexpected};
use crate::web::page::export::Export;
use crate::web::page::parts::controls::{
    all, button, button_if, card, group, heading, hint, layout, live, paragraph, select, text, when,
};
use crate::web::page::parts::designer::solve;
use crate::web::page::parts::picker::file_button;
use crate::web::page::parts::table::table;
use crate::web::page::shell::effect;

/// The longest search for one student's optimum, in seconds.
const TIME_LIMIT: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) struct Marking {
    papers: RwSignal<Vec<Paper>>,
    /// The homework that the lecturer has picked, where the files answer several.
    picked: RwSignal<Option<Homework>>,
    homework: Memo<Option<Homework>>,
}

pub(super) fn each(files: &web_sys::FileList) -> impl Iterator<Item = web_sys::File> {
    (0..files.length()).filter_map(|place| files.get(place))
}

async fn read(file: &web_sys::File) -> Result<HandIn> {
    if file.name().to_lowercase().ends_with(".zip") {
        return Err(Error::invalid("it is an archive. Unpack it, and drop the files in it"));
    } else if file.size() > HandIn::MOST_BYTES as f64 {
        return Err(Error::invalid("it is far too large for a homework file"));
    }
    let unread = || Error::invalid("it could not be read. If it is a folder, drop the files in it");
    HandIn::read(&browser::bytes_of(file).await.ok_or_else(unread)?)
}

async fn mark(client: Client, hand_in: &HandIn) -> Result<Mark> {
    let problem = hand_in.student.problem(&hand_in.homework, &problem_of(&hand_in.homework).await?)?;
    let result = match (&hand_in.answer, hand_in.homework.exercise) {
        (Answer::Design(network), _) => problem.instance().evaluate(network).map(|_| problem.value(network))?,
        (Answer::Settings(tuned), Exercise::Tune { budget }) => {
            mean_cost(client, &problem, budget, tuned, drop).await?
        }
        (Answer::Settings(_), Exercise::Design) => return Err(unexpected()),
    };
    let exact = Settings { method: Method::Exact, time_limit: Some(TIME_LIMIT), ..Settings::default() };
    Mark::new(&problem, &hand_in.answer, result, &solve(client, &problem, exact).await?)
}

impl Marking {
    pub fn new() -> Self {
        let papers = RwSignal::new(Vec::<Paper>::new());
        let picked = RwSignal::new(None);
        let homework =
            Memo::new(move |_| picked.get().or_else(|| Some(homeworks_among(&papers.read()).into_iter().next()?.0)));
        let client = Client::solver();
        let is_busy = RwSignal::new(false);
        effect(move || {
            let is_due = |paper: &&Paper| paper.mark.is_none() && paper.is_for(homework.read().as_ref());
            if is_busy.get() {
                return None;
            }
            let hand_in = papers.read().iter().find(is_due)?.hand_in.clone().ok()?;
            is_busy.set(true);
            spawn_local(async move {
                let mark = mark(client, &hand_in).await;
                for paper in papers.write().iter_mut().filter(|paper| paper.hand_in.as_ref().ok() == Some(&hand_in)) {
                    paper.mark = Some(mark.clone());
                }
                is_busy.set(false);
            });
            Some(())
        });
        Self { papers, picked, homework }
    }

    /// A file that is dropped a second time is listed once.
    pub fn add(self, files: &web_sys::FileList) {
        let files: Vec<web_sys::File> = each(files).collect();
        spawn_local(async move {
            let mut new = Vec::new();
            for file in files {
                new.push(Paper { file: file.name(), hand_in: read(&file).await, mark: None });
            }
            self.papers.update(|papers| {
                let is_again = |old: &Paper, new: &Paper| {
                    old.file == new.file && old.hand_in.as_ref().ok() == new.hand_in.as_ref().ok()
                };
                papers.retain(|old| !new.iter().any(|new| is_again(old, new)));
                papers.extend(new);
            });
        });
    }

    fn waiting(self) -> usize {
        self.papers
            .read()
            .iter()
            .filter(|paper| paper.mark.is_none() && paper.is_for(self.homework.read().as_ref()))
            .count()
    }

    /// The files that got no mark have rows too.
    fn csv(self) -> Option<String> {
        let papers = self.papers.read();
        (!papers.is_empty()).then(|| homework::table(&papers, self.homework.read().as_ref(), |_| true).csv())
    }

    pub fn export(self) -> Export {
        Export::text("Marks as CSV", "marks.csv", move || self.csv())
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
            let fault = |paper: &Paper| {
                Some(view! {
                    <li>
                        <b>{paper.file.clone()}</b>
                        ": "
                        {sentence(&paper.fault(self.homework.read().as_ref())?)}
                    </li>
                })
            };
            let faults: Vec<_> = self.papers.read().iter().filter_map(fault).collect();
            let title = format!("{} not marked", counted(faults.len(), "file"));
            all((!faults.is_empty()).then(|| {
                card("obstacle", title, Vec::new(), vec![view! { <ul class="faults">{faults}</ul> }.into_any()])
            }))
        })
    }

    fn marks(self) -> AnyView {
        let rows = Memo::new(move |_| {
            let homework = self.homework.get();
            homework::table(&self.papers.read(), homework.as_ref(), |paper| paper.fault(homework.as_ref()).is_none())
        });
        let title = text(move || self.homework.get().map(|homework| homework.heading()).unwrap_or_default());
        let progress =
            text(move || format!("{} of {} marked", rows.read().rows.len() - self.waiting(), rows.read().rows.len()));
        let save = move || {
            if let Some(csv) = self.csv() {
                browser::download(&format!("{} - marks.csv", title.get_untracked()), &csv);
            }
        };
        let tools = vec![
            paragraph("muted", progress),
            self.picker(),
            button_if("Save as CSV", move || self.waiting() == 0, save),
        ];
        card("marks", title, tools, vec![table("Marks", rows, None)])
    }

    pub fn view(self, steps: AnyView, open_files: Callback<web_sys::FileList>) -> AnyView {
        let clear = move || {
            self.papers.write().clear();
            self.picked.set(None);
        };
        let side = vec![
            heading("Homework"),
            steps,
            paragraph(
                "",
                "Each student's instance is made again from their name, and their result is worked out anew.".into(),
            ),
            paragraph(
                "",
                "It is set against the optimum of that instance, as “Above it”. Some instances are harder than \
                 others, so take small differences lightly."
                    .into(),
            ),
            hint(CAUTION),
            when(move || !self.papers.read().is_empty(), move || button("Clear the list", clear)),
        ];
        let words =
            paragraph("", "Drop all the students' files anywhere on this page. They stay in this browser.".into());
        let drop_zone = group("card drop-zone", vec![words, file_button("Open the files…", open_files)]);
        layout(
            "homework",
            side,
            vec![drop_zone, self.faults(), when(move || self.homework.read().is_some(), move || self.marks())],
        )
    }
}
