//! Runs scripts with the `starlark` crate.

mod builtins;
#[allow(unsafe_code, reason = "the interpreter's own macro derives an unsafe trait for `Call`")]
mod call;
mod explain;
mod field;
mod operators;
mod program;
mod python;
mod values;

use std::cell::RefCell;

use web_time::Instant;

use super::{Course, Ending, Function, Limits, Setup};
use crate::error::Result;
use crate::ga::{Halt, Resources, UserOperators};
use crate::random::Random;
use program::Program;

/// Compiles a script, for the classic GA to call.
pub(crate) fn operators(setup: Setup) -> Result<Box<dyn UserOperators>> {
    Ok(Box::new(operators::Operators::new(Program::new(setup)?)))
}

/// Compiles a script, and runs its `search` until that returns or reaches a limit.
pub(crate) fn search(setup: Setup, limits: Limits) -> Result<Course> {
    let (script, seed) = (setup.script, setup.seed);
    let program = Program::new(setup)?;
    let started = Instant::now();
    let seconds = || started.elapsed().as_secs_f64();
    let course = RefCell::new(Course::default());
    let is_over = || {
        let course = course.borrow();
        let is_late = limits.seconds.is_some_and(|limit| seconds() >= limit);
        // Even a limit of 0 seconds leaves time for the first network.
        (limits.is_over)(course.best_value()) || is_late && !course.waypoints.is_empty()
    };
    let resources = Resources {
        random: &mut Random::new(seed),
        evaluations: &mut 0,
        budget: limits.evaluations,
        is_interrupted: &is_over,
    };
    let outcome = program.search(resources, &|priced| course.borrow_mut().add(priced, seconds()));
    let mut course = course.into_inner();
    course.ending = match outcome {
        Ok(()) if course.waypoints.is_empty() => {
            let message = "`search` ended without pricing any network. Call `cost(genes)` for each network that it tries, \
                           and Hublab keeps the best one.";
            return Err(script.fault(Function::Search.line_in(script.text()), message));
        }
        Ok(()) => Ending::Returned,
        Err(Halt::BudgetSpent) => Ending::Evaluations,
        Err(Halt::Interrupted) => Ending::Halted,
        Err(Halt::Fault(error)) => return Err(error),
    };
    Ok(course)
}
