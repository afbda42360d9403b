//! Keeps a student's work in the browser, so that the class's link and their name lead back to it.

use crate::run::Settings;
use crate::script::Script;
use crate::state::Address;
use crate::state::homework::versions::{VERSIONS_KEY, Versions};
use crate::state::homework::work::{ANSWER_KEY, TRIES_KEY, Tries, Work, key};
use crate::state::homework::writing::{is_an_answer, script_name};
use crate::state::homework::{Answer, Exercise, Homework, Student};
use crate::web::page::browser::local;
use crate::web::page::shell::shell;

pub struct WorkStore {
    pub homework: Homework,
    pub student: Student,
}

impl WorkStore {
    /// The link to the work that this script is the answer of.
    pub fn link_to_work_of(script: &Script) -> Option<String> {
        let links = is_an_answer(script).then(|| local::entries(|key| key.starts_with(ANSWER_KEY)))?;
        links.values().find_map(|link| {
            let work = Address::parse(link).and_then(Work::of).ok()?;
            (script_name(&work.homework, work.student.as_ref()?) == script.name()).then(|| work.address().link())
        })
    }

    fn get(&self, start: &str) -> Option<String> {
        local::get(&key(start, &self.homework, &self.student))
    }

    fn set(&self, start: &str, text: &str) {
        let warning = "The browser's storage is full or blocked, so your work is not stored. Save your file often.";
        shell().store(&key(start, &self.homework, &self.student), text, warning);
    }

    pub fn answer(&self) -> Option<Answer> {
        let work = Address::parse(&self.get(ANSWER_KEY)?).and_then(Work::of).ok()?;
        // A link does not spell out the default settings.
        let is_tuning = matches!(self.homework.exercise, Exercise::Tune { .. });
        work.answer.or_else(|| is_tuning.then(|| Answer::Settings(Settings::classic().into())))
    }

    pub fn keep_answer(&self, answer: Option<Answer>) {
        let work = Work { homework: self.homework.clone(), student: Some(self.student.clone()), answer };
        self.set(ANSWER_KEY, &work.address().link());
    }

    pub fn versions(&self) -> Versions {
        Versions::read(&self.get(VERSIONS_KEY).unwrap_or_default())
    }

    /// They join those that are kept, since another tab may have run other versions.
    pub fn keep_versions(&self, versions: Versions) {
        let kept = self.versions();
        let all = kept.clone().with(versions);
        if all != kept {
            self.set(VERSIONS_KEY, &all.write());
        }
    }

    pub fn tries(&self) -> Tries {
        Tries::read(&self.get(TRIES_KEY).unwrap_or_default())
    }

    /// They join those that are kept, since another tab may have made some too. The best of all is the answer.
    pub fn keep_tries(&self, tries: &Tries) {
        let kept = self.tries();
        let all = kept.clone().with(tries);
        if all != kept {
            self.set(TRIES_KEY, &all.write());
            self.keep_answer(all.best().map(|(settings, _)| Answer::Settings(settings.into())));
        }
    }
}
