//! The lecturer picks a problem and a task, and gets a link.

use leptos::prelude::*;

use super::caution;
use crate::error::{Error, Result};
use crate::random::fresh_seed;
use crate::state::homework::{BUDGETS, Codes, Exercise, Homework, Student, check_size};
use crate::state::{Address, Choice, PACKED, ProblemRequest, Scale, Tab};
use crate::text::sentence;
use crate::web::page::browser::site;
use crate::web::page::embed::new_tab_link;
use crate::web::page::jobs::search::best_network;
use crate::web::page::jobs::spawn_scoped;
use crate::web::page::problem::Subject;
use crate::web::page::shell::{effect, shell};
use crate::web::page::solve::EXAMPLE;
use crate::web::page::widgets::board::figure;
use crate::web::page::widgets::controls::{
    all, card, choices, field, group, heading, labelled, layout, live, paragraph, slider, text, when,
};
use crate::web::page::widgets::copy_box::link_box;
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::obstacle::Obstacle;
use crate::web::page::widgets::picker::file_input;
use crate::web::page::widgets::question::Asking;
use crate::web::page::widgets::terms;
use crate::web::protocol::solver::Form;

const USUAL_BUDGET: f64 = 5000.0;

#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub subject: Subject,
    obstacle: Obstacle,
    is_tuning: RwSignal<bool>,
    budget: RwSignal<f64>,
    title: RwSignal<String>,
    /// The code in a link that was opened, until the homework of that link has taken it.
    linked_code: RwSignal<Option<u64>>,
    /// The problem, and how a link names it.
    request: RwSignal<Option<(Choice, Result<ProblemRequest>)>>,
    pub homework: Memo<Option<Homework>>,
}

/// The user's own instance goes into the link, since no student's browser has it.
async fn request_for(choice: Choice) -> Result<ProblemRequest> {
    if choice.handle().is_none() {
        return Ok(choice.request());
    }
    let data = shell().library.codec.write(choice.problem.base(), Form::Link).await?;
    let data = data.ok_or_else(|| Error::invalid("this instance is too large for a link. Keep fewer of its places"))?;
    Ok(ProblemRequest { name: format!("{PACKED}{data}"), ..choice.request() })
}

impl Setting {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::Homework, EXAMPLE);
        let is_tuning = RwSignal::new(false);
        let budget = RwSignal::new(USUAL_BUDGET);
        let title = RwSignal::new(String::new());
        let request = RwSignal::new(None::<(Choice, Result<ProblemRequest>)>);
        let exercise = Memo::new(move |_| {
            if is_tuning.get() { Exercise::Tune { budget: budget.get() as usize } } else { Exercise::Design }
        });
        let obstacle = Obstacle::new(subject, move |problem| exercise.get().method().supports(problem));
        effect(move || {
            let choice = subject.choice.get()?;
            let checked = check_size(&choice.problem);
            spawn_scoped(async move {
                let found = request_for(choice.clone()).await;
                request.set(Some((choice, checked.and(found))));
            });
            Some(())
        });
        let codes = StoredValue::new(Codes::new(fresh_seed()));
        let linked_code = RwSignal::new(None);
        let homework = Memo::new(move |_| {
            let (choice, request) = request.get()?;
            let request = request.ok().filter(|_| !obstacle.stands())?;
            let draft = Homework { title: title.get(), exercise: exercise.get(), request, code: 0 };
            match linked_code.get().filter(|_| subject.choice.get() == Some(choice)) {
                Some(code) => {
                    *linked_code.write_untracked() = None;
                    Some(codes.write_value().keep(Homework { code, ..draft }))
                }
                None => Some(codes.write_value().assign(draft)),
            }
        });
        Self { subject, obstacle, is_tuning, budget, title, linked_code, request, homework }
    }

    /// It holds the form, so that a reload gives the same link for students.
    pub fn address(self) -> Address {
        let title = self.title.get();
        let address = self.subject.address().with_if(self.is_tuning.get(), "budget", self.budget.get());
        let code = self.homework.get().map(|homework| homework.code);
        address.with_if(!title.is_empty(), "title", title).with_some("code", self.linked_code.get().or(code))
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let request = self.subject.request_in(&mut address)?;
        let code = Homework::take_code(&mut address);
        let budget = address.take("budget").and_then(|budget| budget.parse::<usize>().ok());
        let title = address.take("title");
        if code.is_some() || budget.is_some() || title.is_some() {
            self.title.set(title.unwrap_or_default());
            self.is_tuning.set(budget.is_some());
            self.budget
                .set(budget.map_or(USUAL_BUDGET, |budget| budget.clamp(*BUDGETS.start(), *BUDGETS.end()) as f64));
        }
        self.subject.open(request, move || self.linked_code.set(code));
        Ok(())
    }

    fn task(self) -> Vec<AnyView> {
        let scale = Scale::new(*BUDGETS.start() as f64, *BUDGETS.end() as f64, 1000.0);
        let help = "The networks that one run may price. A small budget makes the settings matter more.";
        let budget = move || {
            slider("Budget of evaluations", help, scale, self.budget.into(), move |budget| self.budget.set(budget))
        };
        let set_title = move |title: String| {
            self.title.set(title);
            Ok(())
        };
        vec![
            labelled("Task", choices("Task", &[(false, "Design by hand"), (true, "Tune the GA")], self.is_tuning)),
            when(move || self.is_tuning.get(), budget),
            group("wide", vec![field("Title", "", self.title.into(), set_title)]),
        ]
    }

    fn link(self) -> AnyView {
        let link =
            text(move || self.homework.get().map(|homework| site::link_to(&homework.address())).unwrap_or_default());
        let row = all([link_box("Link for students", link), new_tab_link("Try it as a student", link)]);
        let brief = text(move || {
            self.homework.get().map(|homework| format!("Students read: “{}”", homework.brief())).unwrap_or_default()
        });
        let pasting = if site::public_page().is_none() {
            " They paste the link anywhere on their own copy of Hublab."
        } else {
            ""
        };
        let way = format!(
            "Each student enters a name or number, gets an instance of their own, and saves a small file to hand in.{pasting} \
             Drop all files under “Mark homework”: nothing has to be kept here until then."
        );
        let body = vec![
            row,
            paragraph("", way.into()),
            paragraph("muted", brief),
            paragraph("warning", text(move || caution(self.subject.model.get().objective))),
        ];
        card("", "Send this link to your class", Vec::new(), body)
    }

    /// What a made-up student would get, with its optimum.
    fn sample(self, name: &'static str) -> AnyView {
        let problem = Memo::new(move |_| {
            Student::new(name).ok()?.problem(&self.homework.get()?, &self.subject.problem.get()?).ok()
        });
        let best = best_network(problem.into());
        let shown = NetworkView::under(problem.into(), move || best.get());
        let title = format!("The best network for “{name}”");
        card("tile", title, vec![figure(move || shown.total())], vec![shown.plot(move || shown.map()).view()])
    }

    pub fn view(self, steps: AnyView, open_files: Callback<web_sys::FileList>) -> AnyView {
        let mut side = vec![heading("Homework"), steps];
        side.extend(self.task());
        side.extend([
            terms::problem(self.subject, Some(Asking::default()), Callback::new(|()| {})),
            file_input(open_files),
        ]);
        let fault = live(move || {
            all(self
                .request
                .get()
                .and_then(|(_, request)| request.err())
                .map(|error| paragraph("card error", sentence(&error).into())))
        });
        let ready = move || {
            all([self.link(), group("pictures halves", vec![self.sample("Example A"), self.sample("Example B")])])
        };
        let main = vec![self.obstacle.view(), fault, when(move || self.homework.read().is_some(), ready)];
        layout("homework", side, main)
    }
}
