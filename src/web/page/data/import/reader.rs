//! The files that are open, what the user has said about them, and what the reader's worker made of both.

use leptos::prelude::*;

use crate::formats::gazetteer;
use crate::formats::{Answer, Halt, Log, ReadOptions, Step};
use crate::model::Instance;
use crate::web::page::browser::site;
use crate::web::page::browser::{self, files};
use crate::web::page::jobs::{JobSlot, ReaderClient};
use crate::web::page::library::ap_files;
use crate::web::page::shell::{Shared, shell};
use crate::web::protocol::reader::{OpenFile, ReadFiles};

#[derive(Clone, Copy)]
pub struct Reader {
    files: RwSignal<Vec<OpenFile>, LocalStorage>,
    /// The files that were last used, which can be read again with other choices.
    used: RwSignal<Vec<OpenFile>, LocalStorage>,
    pub(super) options: RwSignal<ReadOptions>,
    /// These two stay while the same files are read again, so that the page does not jump.
    pub(super) log: RwSignal<Log>,
    pub(super) outcome: RwSignal<Option<Result<Shared<Instance>, Halt>>>,
    pub(super) step: RwSignal<Step>,
    /// Fires where new files have replaced all the old ones.
    pub(super) fresh_start: Trigger,
    reading: JobSlot,
    client: ReaderClient,
}

impl Reader {
    pub(super) fn new() -> Self {
        let step = RwSignal::default();
        Self {
            files: RwSignal::new_local(Vec::new()),
            used: RwSignal::new_local(Vec::new()),
            options: RwSignal::default(),
            log: RwSignal::default(),
            outcome: RwSignal::new(None),
            step,
            fresh_start: Trigger::new(),
            reading: JobSlot::new(),
            client: ReaderClient::new(Some(step)),
        }
    }

    pub fn is_open(self) -> bool {
        !self.files.read().is_empty()
    }

    pub(super) fn is_reading(self) -> bool {
        self.reading.is_busy()
    }

    pub fn names(self) -> Vec<String> {
        self.files.read().iter().map(|file| file.name.clone()).collect()
    }

    pub fn open(self, list: &web_sys::FileList) {
        self.add(files::each(list).map(|file| OpenFile { name: file.name(), blob: file.into() }).collect());
    }

    pub fn paste(self, text: &str) {
        let names = untrack(|| self.names());
        let name = (1..).map(|number| format!("pasted {number}")).find(|name| !names.contains(name));
        if let Some((name, blob)) = name.zip(browser::blob_of(&[text])) {
            self.add(vec![OpenFile { name, blob: blob.into() }]);
        }
    }

    /// New files join those that are waiting for something, and replace those that gave an instance or an error.
    /// A file that was mended replaces only itself.
    fn add(self, new: Vec<OpenFile>) {
        if new.is_empty() {
            return;
        }
        let names = untrack(|| self.names());
        let adds_a_part =
            |file: &OpenFile| file.name.starts_with("pasted") || file.name.to_lowercase().starts_with("cap");
        let is_waiting = match &*self.outcome.read_untracked() {
            _ if new.iter().all(|file| names.contains(&file.name)) => true,
            Some(Ok(instance)) => {
                let may_bring_hub_costs = instance.parts().fixed_cost.is_none() && new.len() == 1;
                may_bring_hub_costs || new.iter().all(adds_a_part)
            }
            Some(Err(Halt::Error(_))) => false,
            Some(Err(Halt::Incomplete(_) | Halt::Ask(_))) | None => true,
        };
        self.files.write().retain(|old| is_waiting && new.iter().all(|file| file.name != old.name));
        if self.files.read_untracked().is_empty() {
            self.used.set(Vec::new());
            self.options.set(ReadOptions::default());
            self.fresh_start.notify();
        }
        self.files.write().extend(new);
        self.outcome.set(None);
        self.log.set(Log::default());
        self.read();
    }

    /// The user's choices go too, since they may be about that file.
    pub(super) fn remove(self, name: &str) {
        self.files.write().retain(|file| file.name != name);
        if untrack(|| self.is_open()) { self.change(|options| *options = ReadOptions::default()) } else { self.close() }
    }

    /// Closes the files, and keeps them and the user's choices at hand.
    pub fn put_aside(self) {
        self.used.set(self.files.get_untracked());
        self.close();
    }

    pub fn can_reopen(self) -> bool {
        !self.is_open() && !self.used.read().is_empty()
    }

    pub fn reopen(self) {
        self.files.set(self.used.get_untracked());
        self.read();
    }

    pub fn close(self) {
        self.reading.cancel();
        self.files.set(Vec::new());
        self.outcome.set(None);
        self.log.set(Log::default());
        self.client.release();
    }

    pub(super) fn answer(self, answer: &Answer) {
        self.change(|options| options.take(answer));
    }

    pub(super) fn change(self, change: impl FnOnce(&mut ReadOptions)) {
        self.options.update(change);
        self.read();
    }

    fn read(self) {
        self.step.set(Step::default());
        let (files, options) = (self.files.get_untracked(), self.options.get_untracked());
        self.reading.start(async move {
            let gazetteer =
                if options.looks_up_places() { site::bytes(&site::asset(gazetteer::FILE)).await } else { None };
            let task = ReadFiles { files, options, gazetteer: gazetteer.map(Into::into) };
            let (mut log, outcome) = match self.client.ask(task).await {
                Ok(reading) => (reading.log, reading.outcome.map(|sent| Shared::new(sent.0))),
                Err(error) => (Log::default(), Err(error.into())),
            };
            if let Some(news) = ap_files::keep(std::mem::take(&mut log.ap_files)).await {
                shell().tell(news);
            }
            self.log.set(log);
            self.outcome.set(Some(outcome));
        });
    }
}
