//! Turns names and texts into instances and back, in a worker that no search holds up.

use std::sync::Arc;

use js_sys::Array;
use leptos::prelude::*;

use super::client::{Handle, send};
use super::connection::Connection;
use super::program::Program;
use crate::error::Result;
use crate::model::{Instance, Problem, Sent};
use crate::web::protocol::Task;
use crate::web::protocol::codec::{CodecRequest, Form, ReadStored, WriteInstance};

#[derive(Clone, Copy)]
pub struct Codec(Handle);

impl Codec {
    pub fn new() -> Self {
        Self(StoredValue::new_local(Connection::new(Program::Codec, None)))
    }

    pub async fn instance<T: Task<Group = CodecRequest, Output = Sent>>(self, task: T) -> Result<Arc<Instance>> {
        Ok(Arc::new(send::<T>(self.0, None, &task.wrap(), Array::new()).await??.0))
    }

    /// The instance in the text of an instance file.
    pub async fn read(self, name: &str, text: String) -> Result<Arc<Instance>> {
        self.instance(ReadStored { name: name.into(), text }).await
    }

    /// `None` for an instance that is too large for a link.
    pub async fn write(self, instance: &Arc<Instance>, form: Form) -> Result<Option<String>> {
        let problem = Problem::of(instance.clone(), None);
        send::<WriteInstance>(self.0, Some(&problem), &WriteInstance(form).wrap(), Array::new()).await?
    }
}
