//! One call of a script: what its built-in functions can reach, and the limits that it runs under.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicUsize, Ordering};

use starlark::PrintHandler;
use starlark::any::ProvidesStaticType;
use starlark::environment::Module;
use starlark::eval::Evaluator as Interpreter;

use super::explain;
use crate::error::Error;
use crate::ga::{Evaluator, Halt, Individual, LoneHubs, Resources, Rules};
use crate::model::Network;
use crate::random::Random;
use crate::script::monitor::{self, Activity};
use crate::script::{Function, Script, Setup, limits};
use crate::text::count;

/// What stays the same throughout a run.
pub(super) struct RunContext {
    pub script: Script,
    pub rules: Rules,
    pub has_two_objectives: bool,
    evaluator: Evaluator,
    printed: AtomicUsize,
}

impl RunContext {
    pub fn new(&Setup { script, problem, has_two_objectives, .. }: &Setup) -> Self {
        Self {
            script: script.clone(),
            rules: Rules::of_search(problem, has_two_objectives, false),
            has_two_objectives,
            evaluator: Evaluator::new(problem, None, false),
            printed: AtomicUsize::new(0),
        }
    }
}

impl PrintHandler for RunContext {
    fn println(&self, line: &str) -> starlark::Result<()> {
        let Some(room) = limits::PRINTED_CHARACTERS.checked_sub(self.printed.load(Ordering::Relaxed)) else {
            return Ok(());
        };
        // A control character could give commands to a terminal.
        let harmless = |letter: char| if letter.is_control() && !"\n\t".contains(letter) { '\u{fffd}' } else { letter };
        let line: String = line.chars().take(room).map(harmless).collect();
        let length = line.chars().count() + 1;
        self.printed.fetch_add(length, Ordering::Relaxed);
        monitor::tell(Activity::Printed(&line));
        if length > room {
            let most = count(limits::PRINTED_CHARACTERS);
            monitor::tell(Activity::Printed(&format!("(Only the first {most} characters of output are shown.)")));
        }
        Ok(())
    }
}

/// It is given each network that a search prices, or `None` where the repair failed.
pub(super) type OnPriced<'a> = &'a dyn Fn(Option<Individual>);

/// What `cost` does in a call.
#[derive(Clone, Copy)]
pub(super) enum Pricing<'a> {
    /// With the words for where it is not allowed.
    Refused(&'static str),
    Counted,
    /// In a search. The limits on steps and time start anew at each evaluation.
    Recorded(OnPriced<'a>),
}

/// What Hublab has ended a call for.
enum Cause {
    Halt(Halt),
    Steps,
}

#[derive(ProvidesStaticType)]
pub(super) struct Call<'a> {
    pub context: &'a RunContext,
    function: Option<Function>,
    resources: RefCell<Resources<'a>>,
    pricing: Pricing<'a>,
    steps: Cell<usize>,
    cause: RefCell<Option<Cause>>,
}

/// A mistake that a built-in function has found, in whole sentences.
pub(super) fn mistake(message: impl Into<String>) -> starlark::Error {
    starlark::Error::new_native(Error::invalid(message))
}

impl<'a> Call<'a> {
    pub fn new(context: &'a RunContext, resources: Resources<'a>, pricing: Pricing<'a>) -> Self {
        Self {
            context,
            function: None,
            resources: resources.into(),
            pricing,
            steps: Cell::new(0),
            cause: RefCell::new(None),
        }
    }

    pub fn of(self, function: Function) -> Self {
        Self { function: Some(function), ..self }
    }

    /// The call that a built-in function is a part of.
    pub fn current<'b>(interpreter: &Interpreter<'_, 'b, 'a>) -> &'b Self {
        interpreter.extra.and_then(|extra| extra.downcast_ref()).expect("each interpreter is given its call")
    }

    pub fn with_random<T>(&self, draw: impl FnOnce(&mut Random) -> T) -> T {
        draw(self.resources.borrow_mut().random)
    }

    pub fn repaired(&self, network: &Network) -> Option<Network> {
        self.with_random(|random| self.context.rules.repaired(network, LoneHubs::Stay, random))
    }

    /// Ends the call. The script cannot catch the error, since Starlark has no `try`.
    pub fn halt(&self, halt: Halt) -> starlark::Error {
        self.cause.replace(Some(Cause::Halt(halt)));
        mistake("The call was ended.")
    }

    /// One evaluation: the objective of the repaired network.
    pub fn price(&self, network: &Network) -> starlark::Result<f64> {
        if let Pricing::Refused(place) = self.pricing {
            return Err(mistake(format!("`cost` cannot be called {place}.")));
        }
        {
            let mut resources = self.resources.borrow_mut();
            if *resources.evaluations >= resources.budget {
                return Err(self.halt(Halt::BudgetSpent));
            }
            if (resources.is_interrupted)() {
                return Err(self.halt(Halt::Interrupted));
            }
            *resources.evaluations += 1;
        }
        let priced = self.repaired(network).map(|network| self.context.evaluator.evaluate(network, None));
        let value = priced.as_ref().map_or(f64::INFINITY, |priced| priced.value);
        if let Pricing::Recorded(record) = self.pricing {
            record(priced);
            self.start_limits_anew();
        }
        Ok(value)
    }

    /// Those on steps and on time.
    pub fn start_limits_anew(&self) {
        self.steps.set(0);
        monitor::tell(Activity::Working(&self.context.script));
    }

    fn must_end(&self) -> bool {
        monitor::report_steps();
        self.steps.set(self.steps.get() + monitor::STEPS_PER_REPORT);
        let mut cause = self.cause.borrow_mut();
        if cause.is_none() && self.steps.get() > limits::STEPS {
            *cause = Some(Cause::Steps);
        } else if cause.is_none() && (self.resources.borrow().is_interrupted)() {
            *cause = Some(Cause::Halt(Halt::Interrupted));
        }
        cause.is_some()
    }

    /// Gives `work` an interpreter that keeps to the limits.
    pub fn run<'v, T>(
        &self,
        module: &Module<'v>,
        work: impl FnOnce(&mut Interpreter<'v, '_, 'a>) -> starlark::Result<T>,
    ) -> Result<T, Halt> {
        let mut interpreter = Interpreter::new(module);
        interpreter.extra = Some(self);
        interpreter.set_print_handler(self.context);
        interpreter.set_max_callstack_size(limits::CALL_DEPTH).expect("it is set only once");
        interpreter.set_max_heap_size(limits::MEGABYTES << 20).expect("it is set only once");
        interpreter.set_check_cancelled(Box::new(|| self.must_end()));
        work(&mut interpreter).map_err(|error| {
            let script = &self.context.script;
            match self.cause.take() {
                Some(Cause::Halt(halt)) => halt,
                Some(Cause::Steps) => explain::too_many_steps(script, self.function, &error).into(),
                None => explain::runtime_error(script, self.function, &error).into(),
            }
        })
    }
}
