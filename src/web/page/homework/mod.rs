//! The Homework view. A lecturer sets a homework and marks the files; a student who opens its link does it.

mod exercise;
mod handed_in;
mod marking;
mod ranked_list;
mod ranking;
mod setting;
mod store;
mod tuning;
mod work_store;
mod working;
mod writing;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::focus;
use super::export::Export;
use super::jobs::Client;
use super::problem::Subject;
use super::shell::shell;
use super::widgets::controls::{all, case, choices, link_button, paragraph, when};
use super::widgets::frame::Frame;
use crate::error::Result;
use crate::model::{Objective, Problem, none_found};
use crate::run::{Settings, Snapshot};
use crate::state::homework::{Homework, Paper, check_size, runs_within, what_varies};
use crate::state::{Address, Tab};
use crate::text::sentence;
use crate::web::page::library::library;
use crate::web::page::workspace::workspace;
use crate::web::protocol::solver::Solve;
use marking::Marking;
use setting::Setting;
pub(super) use work_store::WorkStore;
use working::Working;

fn caution(objective: Objective) -> AnyView {
    let text = format!(
        "Hublab cannot stop a student from using the solver, marking their own file or asking someone else. Every \
         student gets different {}, but a copied answer may still get a good result.",
        what_varies(objective)
    );
    paragraph("intro", text.into())
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Set,
    Work,
    Mark,
}

#[derive(Clone, Copy)]
pub(super) struct HomeworkView {
    role: RwSignal<Role>,
    frame: Frame,
    setting: Setting,
    working: Working,
    marking: Marking,
}

/// The problem that a homework sets, before it is varied for a student.
async fn problem_of(homework: &Homework) -> Result<Problem> {
    let problem = Problem::specified(library().load(&homework.request.name).await?.1, homework.request.spec.clone())?;
    check_size(&problem)?;
    Settings::default().check_for(&problem, homework.exercise.method())?;
    Ok(problem)
}

/// The mean result of a tuning's runs. `watch` gets each run as it ends.
async fn mean_cost(
    client: Client,
    problem: &Problem,
    budget: usize,
    tuned: &Settings,
    watch: impl Fn(Snapshot),
) -> Result<f64> {
    let runs = runs_within(budget, tuned)?;
    let mut sum = 0.0;
    for settings in &runs {
        let run = client.run(problem, Solve(settings.clone())).await?;
        sum += run.best.as_ref().ok_or_else(none_found)?.value;
        watch(run);
    }
    Ok(sum / runs.len() as f64)
}

impl HomeworkView {
    pub fn new() -> Self {
        Self {
            role: RwSignal::new(Role::Set),
            frame: Frame::new(),
            setting: Setting::new(),
            working: Working::new(),
            marking: Marking::new(),
        }
    }

    /// Only setting works on the page's own problem.
    pub fn subject(self) -> Option<Subject> {
        (self.role.get() == Role::Set).then_some(self.setting.subject)
    }

    pub fn address(self) -> Address {
        match self.role.get() {
            Role::Set => self.setting.address(),
            Role::Work => self.working.address(),
            Role::Mark => Address::of(Tab::Homework).with("mark", true),
        }
    }

    /// The link for students, where one is on the screen. It holds nobody's work.
    pub fn link_for_students(self) -> Option<Address> {
        match self.role.get() {
            Role::Set => self.setting.homework.get(),
            Role::Work => self.working.homework.get(),
            Role::Mark => None,
        }
        .map(|homework| homework.address())
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        if Homework::is_in(&address) {
            self.working.open(address)?;
            self.role.set(Role::Work);
        } else if address.take_switch("mark") == Some(true) {
            self.role.set(Role::Mark);
        } else {
            self.setting.open(address)?;
            self.role.set(Role::Set);
        }
        Ok(())
    }

    fn is_marking(self) -> bool {
        shell().tab.get_untracked() == Tab::Homework && self.role.get_untracked() == Role::Mark
    }

    /// Whether these files are for this view: by what they are, or since they were dropped where it marks.
    pub async fn takes(self, files: &web_sys::FileList) -> bool {
        self.is_marking() || handed_in::is_among(files).await
    }

    /// Marking shows the optimum. So unless it is on the screen already, one student's files open as their work.
    pub async fn open_files(self, list: &web_sys::FileList) {
        let is_for_marking = self.is_marking();
        *self.marking.reading.write() += 1;
        let files = handed_in::read(list).await;
        *self.marking.reading.write() -= 1;
        if !is_for_marking && let [(file, Err(error))] = &files[..] {
            return shell().warn(sentence(&error.clone().in_file(file)));
        }
        workspace().show_in(Tab::Homework);
        if let Some(own) = Paper::own_work(&files).filter(|_| !is_for_marking) {
            self.role.set(Role::Work);
            self.working.open_file(own.clone());
        } else {
            self.role.set(Role::Mark);
            self.marking.add(files);
        }
    }

    /// Takes in what a backup has brought.
    pub fn read_kept(self) {
        self.working.read_kept();
        if self.is_marking() {
            spawn_local(self.marking.read_kept());
        }
    }

    pub fn context(self) -> String {
        match self.role.get() {
            Role::Work => self.working.homework.get().map(|homework| homework.heading()).unwrap_or_default(),
            _ => self.setting.subject.description(),
        }
    }

    pub fn exports(self) -> Vec<Export> {
        (self.role.get() == Role::Mark).then(|| self.marking.export()).into_iter().collect()
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let steps = move || {
            let steps = choices("Step", &[(Role::Set, "Set homework"), (Role::Mark, "Mark homework")], self.role);
            let back = move || link_button("Back to the student's page", move || self.role.set(Role::Work));
            all([steps, when(move || self.working.homework.read().is_some(), back)])
        };
        let to_lecturer = Callback::new(move |()| {
            shell().notice.set(None);
            self.role.set(Role::Set);
            focus::hand_to(".homework .segments button");
        });
        let view_of = move |role: Role| match role {
            Role::Set => self.frame.view("homework", self.setting.parts(self.frame, steps(), open_files)),
            Role::Work => self.frame.view("homework exercise", self.working.parts(self.frame, to_lecturer)),
            Role::Mark => self.frame.view("homework marking", self.marking.parts(steps(), open_files)),
        };
        case(move || self.role.get(), view_of)
    }
}
