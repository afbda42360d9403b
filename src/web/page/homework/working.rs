//! A student's work on a homework, and how a link, a file and the browser's storage bring it back.

use leptos::ev;
use leptos::prelude::*;

use super::problem_of;
use super::tuning::Tuning;
use super::work_store::WorkStore;
use super::writing::Writing;
use crate::error::Result;
use crate::model::{Network, Problem};
use crate::state::homework::work::{Tries, Work};
use crate::state::homework::writing::script_name;
use crate::state::homework::{Answer, Exercise, HandIn, Homework, Student};
use crate::state::{Address, Tab};
use crate::text::quoted;
use crate::web::page::jobs::spawn_scoped;
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::designer::Designer;

#[derive(Clone, Copy)]
pub(super) struct Working {
    pub homework: RwSignal<Option<Homework>>,
    /// The homework's problem, once it has loaded or failed to.
    pub set: RwSignal<Option<Result<Problem>>>,
    pub student: RwSignal<Option<Student>>,
    pub problem: Memo<Option<Problem>>,
    pub designer: Designer,
    pub tuning: Tuning,
    pub writing: Writing,
    /// The design as this tab last read or wrote it. Only a change from that is written.
    kept_design: StoredValue<Option<Network>>,
}

impl Working {
    pub fn new() -> Self {
        let homework = RwSignal::new(None::<Homework>);
        let set = RwSignal::new(None::<Result<Problem>>);
        let student = RwSignal::new(None::<Student>);
        let problem = Memo::new(move |_| student.get()?.problem(&homework.get()?, &set.get()?.ok()?).ok());
        effect(move || {
            let wanted = homework.get()?;
            spawn_scoped(async move { set.set(Some(problem_of(&wanted).await)) });
            Some(())
        });
        let budget = Memo::new(move |_| match homework.get()?.exercise {
            Exercise::Tune { budget } => Some(budget),
            Exercise::Design | Exercise::Write { .. } => None,
        });
        let working = Self {
            homework,
            set,
            student,
            problem,
            designer: Designer::new(problem.into(), RwSignal::new(None)),
            tuning: Tuning::new(problem, budget),
            writing: Writing::new(Memo::new(move |_| {
                problem.get().filter(|_| homework.get().is_some_and(|own| own.exercise.is_writing()))
            })),
            kept_design: StoredValue::new(None),
        };
        effect(move || working.keep());
        window_event_listener(ev::storage, move |_| _ = working.read_kept());
        working
    }

    fn work_store(self) -> Option<WorkStore> {
        Some(WorkStore { homework: self.homework.get_untracked()?, student: self.student.get_untracked()? })
    }

    fn keep(self) -> Option<()> {
        let (design, tries) = (self.designer.made.get(), self.tuning.finished.get());
        let versions = self.writing.versions.get();
        let work_store = self.work_store()?;
        if design != self.kept_design.get_value() {
            self.kept_design.set_value(design.clone());
            work_store.keep_answer(design.map(Answer::Design));
        }
        work_store.keep_tries(&tries);
        work_store.keep_versions(versions);
        Some(())
    }

    /// Takes in what another tab has kept, so that a tab that was left open holds no outdated work.
    pub fn read_kept(self) -> Option<()> {
        let work_store = self.work_store()?;
        self.tuning.add_finished(work_store.tries());
        let Answer::Design(design) = work_store.answer()? else { return None };
        if self.kept_design.write_value().replace(design.clone()).as_ref() != Some(&design) {
            self.designer.replace(Some(design));
        }
        Some(())
    }

    /// It holds the student's answer too, so that the link takes it to another browser.
    pub fn address(self) -> Address {
        let Some(homework) = self.homework.get() else { return Address::of(Tab::Homework) };
        let answer = match homework.exercise {
            Exercise::Design => self.designer.made.get().map(Answer::Design),
            Exercise::Tune { .. } => Some(Answer::Settings(self.tuning.kept().into())),
            Exercise::Write { .. } => None,
        };
        Work { homework, student: self.student.get(), answer }.address()
    }

    fn turn_to(self, homework: Homework) {
        if self.homework.read_untracked().as_ref() != Some(&homework) {
            self.leave();
            self.set.set(None);
            self.homework.set(Some(homework));
        }
    }

    /// The class's link, opened again, finds the work as it was.
    pub fn open(self, address: Address) -> Result<()> {
        let Work { homework, student, answer } = Work::of(address)?;
        self.turn_to(homework);
        if let Some(student) = student {
            self.begin(student, answer);
        }
        Ok(())
    }

    /// Goes on with what this browser has kept of the student's. A link may be an old bookmark, so its design replaces
    /// none that is kept unless the student asks for that.
    pub fn begin(self, student: Student, linked: Option<Answer>) {
        let kept = self.take_up(student, linked.as_ref());
        match (linked, kept) {
            (Some(Answer::Design(linked)), Some(Answer::Design(kept))) if linked != kept => {
                let text =
                    "This is the latest design that you made in this browser. The link contains a different one.";
                self.offer_design(text.into(), "Use the link's design", linked);
            }
            (Some(Answer::Design(linked)), _) => self.designer.made.set(Some(linked)),
            (None, Some(_)) => shell().mention("Your earlier work has been restored.".into()),
            _ => {}
        }
    }

    /// Whoever drops their file asks for its answer, so that one is shown. The file may be an old one, so a
    /// design that is kept stays in the browser until the student goes on with the file's.
    pub fn open_file(self, HandIn { homework, student, answer, .. }: HandIn) {
        let text = format!("The work of {} has been restored from the file.", quoted(student.name()));
        self.turn_to(homework);
        let kept = self.take_up(student, Some(&answer));
        if let Answer::Design(design) = &answer {
            self.designer.made.set(Some(design.clone()));
        }
        if let Answer::Script(script) = &answer {
            shell().tell(text);
            return self.writing.replace(script, "The script in the file");
        }
        match kept.filter(|kept| *kept != answer) {
            Some(Answer::Design(kept)) => {
                self.kept_design.set_value(self.designer.made.get_untracked());
                self.offer_design(
                    format!("{text} A different design is stored in this browser."),
                    "Go back to that design",
                    kept,
                )
            }
            _ => shell().tell(text),
        }
    }

    /// Shows the student's kept work, and gives its answer. Settings that are `brought` along join the tries.
    fn take_up(self, student: Student, brought: Option<&Answer>) -> Option<Answer> {
        self.student.set(Some(student));
        let work_store = self.work_store()?;
        if let Exercise::Write { kind, .. } = work_store.homework.exercise {
            self.writing.start(&script_name(&work_store.homework, &work_store.student), kind, work_store.versions());
            // The script is kept elsewhere. This link lets the Workshop lead back from it.
            work_store.keep_answer(None);
        }
        let kept = work_store.answer();
        let design = if let Some(Answer::Design(design)) = &kept { Some(design.clone()) } else { None };
        self.kept_design.set_value(design.clone());
        self.designer.made.set(design);
        let settings = [kept.as_ref(), brought].into_iter().filter_map(|answer| match answer? {
            Answer::Settings(settings) => Some(settings.as_ref().clone()),
            Answer::Design(_) | Answer::Script(_) => None,
        });
        self.tuning.start(work_store.tries(), settings.collect());
        kept
    }

    fn offer_design(self, text: String, label: &'static str, design: Network) {
        let student = self.student.get_untracked();
        shell().offer(text, label, move || {
            if self.student.get_untracked() == student {
                self.designer.replace(Some(design.clone()));
            }
        });
    }

    /// The work stays with the name that it was done under.
    pub fn leave(self) {
        self.student.set(None);
        self.designer.made.set(None);
        self.tuning.start(Tries::default(), Vec::new());
        self.writing.leave();
    }
}
