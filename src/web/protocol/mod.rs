//! Messages between the page and a worker. Each task gets one answer, which is a `Result` of the task's own output.
//!
//! The page asks for each slice of a run, so a worker never runs ahead of it, and a pause needs no message.

/// Lists tasks with their outputs, and makes the enum in which they travel. A worker matches on that enum, so the
/// compiler asks it for each new task, and it links only the code of its own tasks.
macro_rules! tasks {
    ($(#[$doc:meta])* $group:ident { $($task:ident => $output:ty,)* }) => {
        $(#[$doc])*
        #[derive(Serialize, Deserialize)]
        pub enum $group {
            $($task(Box<$task>),)*
        }

        $(impl super::Task for $task {
            type Group = $group;
            type Output = $output;

            fn wrap(self) -> $group {
                $group::$task(Box::new(self))
            }
        })*
    };
}

pub mod codec;
pub mod reader;
pub mod solver;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::error::{Error, Result};
use crate::model::{Sent, Specification};

/// A worker's first message. Anything posted before it would be lost.
pub const READY: &str = "ready";

/// Starts a message that tells how far the reader has come, and answers nothing. The step follows as JSON.
pub const STEP: &str = "step ";

/// Starts a message that says that a script is at work and within its limits, and answers nothing. Its name follows.
pub const ALIVE: &str = "alive ";

/// Something that a worker can do.
pub(crate) trait Task {
    /// Says which worker does it, and whether it is about a problem.
    type Group: Serialize;
    type Output: Serialize + DeserializeOwned;

    fn wrap(self) -> Self::Group;
}

/// What the page posts.
#[derive(Serialize, Deserialize)]
pub struct Message {
    /// It becomes the worker's instance, so that it need not come with every task.
    pub instance: Option<Sent>,
    /// The problem that the task is about, if any, on the worker's instance.
    pub specification: Option<Specification>,
    /// A task in its group, encoded.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub task: JsValue,
}

fn garbled(error: serde_wasm_bindgen::Error) -> Error {
    Error::invalid(format!("a message between the page and its worker was garbled ({error}). Reload the page"))
}

pub fn encode(message: &impl Serialize) -> Result<JsValue> {
    // A seed may be larger than a JavaScript number can hold.
    message
        .serialize(&serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true))
        .map_err(garbled)
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(message).map_err(garbled)
}
