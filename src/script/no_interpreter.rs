//! Stands for the interpreter in a program that is built without it.

use super::{Limits, Setup, Trace};
use crate::error::{Error, Result};
use crate::ga::UserOperators;

fn lacking() -> Error {
    Error::invalid("this program cannot run scripts, because it was built without the feature \"scripts\"")
}

pub(crate) fn operators(_: Setup) -> Result<Box<dyn UserOperators>> {
    Err(lacking())
}

pub(crate) fn search(_: Setup, _: Limits) -> Result<Trace> {
    Err(lacking())
}
