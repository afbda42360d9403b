//! Asks a worker for a task, and gives that task's own output. Dropping the future cancels the task.

use js_sys::Array;
use leptos::prelude::*;

use super::connection::{Connection, Order};
use super::program::Program;
use crate::error::Result;
use crate::formats::Step;
use crate::model::Problem;
use crate::run::Method;
use crate::web::page::browser::files::prepare_for_worker;
use crate::web::protocol::reader::{ReaderRequest, ReaderTask};
use crate::web::protocol::solver::{SolverRequest, SolverTask};
use crate::web::protocol::{Task, decode, encode};

pub(super) type Handle = StoredValue<Connection, LocalStorage>;

/// The outer error is a failure of the worker, and the inner one is the task's own.
pub(super) fn send<T: Task>(
    connection: Handle,
    problem: Option<&Problem>,
    task: &T::Group,
    buffers: Array,
) -> impl Future<Output = Result<Result<T::Output>>> + use<T> {
    let answer =
        encode(task).map(|task| connection.get_value().send(Order { task, problem: problem.cloned(), buffers }));
    async move { decode(answer?.await?) }
}

/// A solver worker. It gets a task as soon as that is asked for, so several can be set going before any is awaited. It has
/// the smallest program that can do all its tasks so far.
#[derive(Clone, Copy)]
pub struct Client(Handle);

impl Client {
    pub fn new() -> Self {
        Self(StoredValue::new_local(Connection::new(Program::Classic, None)))
    }

    pub fn run<T: Task<Group = SolverTask>>(
        self,
        problem: &Problem,
        task: T,
    ) -> impl Future<Output = Result<T::Output>> + use<T> {
        let answer = self.try_run(problem, task);
        async move { answer.await? }
    }

    /// The same where the task's own error is a result, as it is for a problem without a feasible network. The outer
    /// error is a failure of the worker.
    pub fn try_run<T: Task<Group = SolverTask>>(
        self,
        problem: &Problem,
        task: T,
    ) -> impl Future<Output = Result<Result<T::Output>>> + use<T> {
        let task = task.wrap();
        let program = match &task {
            _ if task.script().is_some() => Program::Interpreter,
            SolverTask::Start(start) if start.0.method == Method::Classic => Program::Classic,
            _ => Program::Solver,
        };
        self.0.with_value(|connection| connection.require(program));
        send::<T>(self.0, Some(problem), &task, Array::new())
    }

    pub fn ask<T: Task<Group = SolverRequest>>(self, task: T) -> impl Future<Output = Result<T::Output>> + use<T> {
        let answer = send::<T>(self.0, None, &task.wrap(), Array::new());
        async move { answer.await? }
    }

    /// Frees the worker's memory once no task is wanted of it. The next task starts a new worker.
    pub fn release(self) {
        self.0.with_value(Connection::release);
    }
}

/// A reader worker.
#[derive(Clone, Copy)]
pub struct ReaderClient(Handle);

impl ReaderClient {
    /// `step` is told how far the reading of files has come.
    pub fn new(step: Option<RwSignal<Step>>) -> Self {
        Self(StoredValue::new_local(Connection::new(Program::Reader, step)))
    }

    pub async fn run<T: Task<Group = ReaderTask>>(self, problem: &Problem, task: T) -> Result<T::Output> {
        let mut task = task.wrap();
        let buffers = prepare_for_worker(task.files()).await;
        send::<T>(self.0, Some(problem), &task, buffers).await?
    }

    pub async fn ask<T: Task<Group = ReaderRequest>>(self, task: T) -> Result<T::Output> {
        let mut task = task.wrap();
        let buffers = prepare_for_worker(task.files()).await;
        send::<T>(self.0, None, &task, buffers).await?
    }

    /// As for a solver worker.
    pub fn release(self) {
        self.0.with_value(Connection::release);
    }
}
