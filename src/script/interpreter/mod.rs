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

use super::{Ending, Function, Limits, Setup, Trace};
use crate::error::Result;
use crate::ga::{Halt, Resources, UserOperators};
use crate::random::Random;
use program::Program;

/// Compiles a script, for the classic GA to call.
pub(crate) fn operators(setup: Setup) -> Result<Box<dyn UserOperators>> {
    Ok(Box::new(operators::Operators::new(Program::new(setup)?)))
}

/// Compiles a script, and runs its `search` until that returns or reaches a limit.
pub(crate) fn search(setup: Setup, limits: Limits) -> Result<Trace> {
    let (script, seed) = (setup.script, setup.seed);
    let program = Program::new(setup)?;
    let started = Instant::now();
    let seconds = || started.elapsed().as_secs_f64();
    let trace = RefCell::new(Trace::default());
    let is_over = || {
        let trace = trace.borrow();
        let is_late = limits.seconds.is_some_and(|limit| seconds() >= limit);
        // Even a limit of 0 seconds leaves time for the first network.
        (limits.is_over)(trace.best_value()) || is_late && !trace.points.is_empty()
    };
    let resources = Resources {
        random: &mut Random::new(seed),
        evaluations: &mut 0,
        budget: limits.evaluations,
        is_interrupted: &is_over,
    };
    let outcome = program.search(resources, &|priced| trace.borrow_mut().add(priced, seconds()));
    let mut trace = trace.into_inner();
    trace.ending = match outcome {
        Ok(()) if trace.points.is_empty() => {
            let message = "`search` ended without pricing any network. Call `cost(genes)` for each network that it tries, \
                           and Hublab keeps the best one.";
            return Err(script.fault(Function::Search.line_in(script.text()), message));
        }
        Ok(()) => Ending::Returned,
        Err(Halt::BudgetSpent) => Ending::Evaluations,
        Err(Halt::Interrupted) => Ending::Halted,
        Err(Halt::Fault(error)) => return Err(error),
    };
    Ok(trace)
}
