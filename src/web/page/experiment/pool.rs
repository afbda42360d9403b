//! Runs a plan's jobs on one worker for each core, and stores each result as it comes.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_time::Instant;

use crate::error::Result;
use crate::model::Instance;
use crate::study::{Plan, Record};
use crate::web::page::client::{Client, unexpected};
use crate::web::page::player::Phase;
use crate::web::page::shell::{Shared, sentence, shell};
use crate::web::page::storage::Shelf;
use crate::web::page::{browser, library};
use crate::web::protocol::{Response, Task};

#[derive(Clone, Copy)]
pub(super) struct Pool {
    pub plan: RwSignal<Option<Shared<Plan>>>,
    /// It tells of new records only now and then, since each telling redraws every table and plot.
    pub records: RwSignal<Vec<Record>>,
    pub finished: RwSignal<usize>,
    pub phase: RwSignal<Phase>,
    /// When this stretch of work began, and how many runs were finished then.
    pub began: StoredValue<(Instant, usize)>,
    clients: StoredValue<Vec<Client>>,
    epoch: StoredValue<usize>,
    restoring: StoredValue<bool>,
}

/// What the workers share.
struct Work {
    plan: Shared<Plan>,
    /// The next is last.
    jobs: RefCell<Vec<usize>>,
    instances: RefCell<HashMap<usize, Arc<Instance>>>,
}

fn keep(key: String, text: Option<String>) {
    spawn_local(async move {
        if Shelf::Study.put(&key, text.as_deref()).await.is_none() && key == "plan" {
            shell().warn("The browser's storage is full or blocked, so this study will not survive a reload. It goes on: save its results under Export.");
        }
    });
}

impl Pool {
    /// Takes up the stored study, and goes on with it where it was running.
    pub fn restored(found: impl FnOnce(&Plan) + 'static) -> Self {
        let cores = (window().navigator().hardware_concurrency() as usize).clamp(1, 32);
        let pool = Self {
            plan: RwSignal::new(None),
            records: RwSignal::new(Vec::new()),
            finished: RwSignal::new(0),
            phase: RwSignal::new(Phase::Idle),
            began: StoredValue::new((Instant::now(), 0)),
            clients: StoredValue::new((0..cores).map(|_| Client::solver()).collect()),
            epoch: StoredValue::new(0),
            restoring: StoredValue::new(true),
        };
        spawn_local(async move {
            let texts = Shelf::Study.values().await.unwrap_or_default();
            let plan =
                Shelf::Study.get("plan").await.and_then(|text| shell().report(Plan::read("the stored study", &text)));
            pool.restoring.set_value(false);
            let Some(plan) = plan else { return };
            found(&plan);
            pool.records.set(
                texts
                    .iter()
                    .filter_map(|text| serde_json::from_str::<Record>(text).ok())
                    .filter(|record| record.job < plan.len())
                    .collect(),
            );
            pool.finished.set(pool.records.read_untracked().len());
            pool.phase.set(if pool.finished.get_untracked() == plan.len() { Phase::Finished } else { Phase::Paused });
            pool.plan.set(Some(Shared::new(plan.clone())));
            if texts.iter().any(|text| text == "running") {
                pool.run(plan);
            }
        });
        pool
    }

    pub fn workers(self) -> usize {
        self.clients.read_value().len()
    }

    fn end(self, phase: Phase) {
        *self.epoch.write_value() += 1;
        self.clients.read_value().iter().for_each(|client| client.stop());
        self.records.notify();
        self.phase.set(phase);
    }

    pub fn stop(self) {
        self.end(Phase::Paused);
        keep("state".into(), None);
    }

    /// Goes on where the plan is the one in hand, and else starts afresh.
    pub fn run(self, plan: Plan) {
        spawn_local(async move {
            while self.restoring.get_value() {
                browser::sleep(0.02).await;
            }
            self.end(Phase::Running);
            let epoch = self.epoch.get_value();
            if self.plan.get_untracked().is_none_or(|own| *own != plan) {
                self.records.set(Vec::new());
                self.finished.set(0);
                self.plan.set(Some(Shared::new(plan.clone())));
                Shelf::Study.clear().await;
                keep("plan".into(), Some(plan.write()));
            }
            keep("state".into(), Some("running".into()));
            self.began.set_value((Instant::now(), self.finished.get_untracked()));
            let finished: HashSet<usize> = self.records.read_untracked().iter().map(|record| record.job).collect();
            let jobs = RefCell::new((0..plan.len()).rev().filter(|job| !finished.contains(job)).collect());
            let work = Rc::new(Work { plan: Shared::new(plan), jobs, instances: RefCell::default() });
            self.clients
                .get_value()
                .into_iter()
                .for_each(|client| spawn_local(self.drive(client, work.clone(), epoch)));
            while self.epoch.get_value() == epoch {
                self.records.notify();
                browser::sleep(0.5 + self.finished.get_untracked() as f64 / 1000.0).await;
            }
        });
    }

    async fn drive(self, client: Client, work: Rc<Work>, epoch: usize) {
        while self.epoch.get_value() == epoch {
            if self.finished.get_untracked() == work.plan.len() {
                keep("state".into(), None);
                return self.end(Phase::Finished);
            }
            let Some(job) = work.jobs.borrow_mut().pop() else { return };
            match work.run(client, job).await {
                _ if self.epoch.get_value() != epoch => {}
                Ok(record) => {
                    keep(format!("run {job}"), serde_json::to_string(&record).ok());
                    self.records.write_untracked().push(record);
                    *self.finished.write() += 1;
                }
                Err(error) => {
                    shell().warn(format!("{}: {}", work.plan.instances[work.plan.place(job).0], sentence(&error)));
                    keep("state".into(), None);
                    self.end(Phase::Failed);
                }
            }
        }
    }
}

impl Work {
    async fn run(&self, client: Client, job: usize) -> Result<Record> {
        let place = self.plan.place(job).0;
        let (name, loaded) = (&self.plan.instances[place], self.instances.borrow().get(&place).cloned());
        let instance = match (loaded, self.plan.files.get(name)) {
            (Some(instance), _) => instance,
            (None, Some(text)) => library::read(name, text.clone()).await?,
            (None, None) => shell().library.load(name).await?,
        };
        self.instances.borrow_mut().insert(place, instance.clone());
        let Response::Record(record) =
            client.work(&instance, &self.plan.changes, Task::Job(self.plan.job(job)?)).await?
        else {
            return Err(unexpected());
        };
        Ok(record)
    }
}
