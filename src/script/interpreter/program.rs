//! A compiled script. Its top level runs once and is then frozen, so no call can leave anything behind for the next.

use starlark::environment::Module;
use starlark::syntax::{AstModule, Dialect, DialectTypes};
use starlark::values::list::AllocList;
use starlark::values::{Heap, OwnedFrozenValue, Value};

use super::call::{Call, OnPriced, Pricing, RunContext};
use super::values::WrongValue;
use super::{builtins, explain, python};
use crate::error::{Error, Result};
use crate::ga::{Halt, Resources};
use crate::interrupt::NEVER;
use crate::random::Random;
use crate::script::monitor::{self, Activity};
use crate::script::{Fault, Function, Script, Setup};

/// Starlark's `range` takes nothing larger.
const LARGEST_BUDGET: usize = 2_000_000_000;

pub(super) struct Program {
    pub context: RunContext,
    functions: Vec<(Function, OwnedFrozenValue)>,
}

fn dialect() -> Dialect {
    Dialect {
        enable_load: false,
        enable_f_strings: true,
        enable_top_level_stmt: true,
        enable_keyword_only_arguments: true,
        enable_types: DialectTypes::ParseOnly,
        ..Dialect::Standard
    }
}

/// Tells the monitor that a script is at work, for as long as it lives.
struct AtWork;

impl AtWork {
    fn new(script: &Script) -> Self {
        monitor::tell(Activity::Working(script));
        Self
    }
}

impl Drop for AtWork {
    fn drop(&mut self) {
        monitor::tell(Activity::Idle);
    }
}

fn set_variables(module: &Module, Setup { problem, budget, .. }: &Setup) {
    let heap = module.heap();
    let factors = problem.instance().factors();
    module.set("nodes", heap.alloc(AllocList(0..problem.instance().size())));
    module.set("p", problem.hub_count().map_or(Value::new_none(), |count| heap.alloc(count)));
    module.set("budget", heap.alloc(LARGEST_BUDGET.min(*budget)));
    module.set("collection", heap.alloc(factors.collection));
    module.set("transfer", heap.alloc(factors.transfer));
    module.set("distribution", heap.alloc(factors.distribution));
}

impl Program {
    pub fn new(setup: Setup) -> Result<Self> {
        let script = setup.script;
        script.check()?;
        python::check_nesting(script)?;
        let _at_work = AtWork::new(script);
        let tree = AstModule::parse(script.name(), script.text().into(), &dialect())
            .map_err(|error| explain::syntax_error(script, &error))?;
        let context = RunContext::new(&setup);
        let frozen = Module::with_temp_heap(|module| {
            set_variables(&module, &setup);
            // A stream of its own, so that the run's first population is the same as without the script.
            let mut random = Random::new(!setup.seed);
            let resources = Resources { random: &mut random, evaluations: &mut 0, budget: 0, is_interrupted: NEVER };
            let call = Call::new(&context, resources, Pricing::Refused("outside a function"));
            call.run(&module, |evaluator| evaluator.eval_module(tree, builtins::globals())).map_err(as_fault)?;
            module.freeze().map_err(|error| script.fault(None, format!("{error:?}")))
        })?;
        let compiled = |&function: &Function| {
            let value = frozen.get(function.name()).ok().filter(|value| value.value().get_type() == "function");
            let message =
                || format!("`{}` must be a function. Begin it with `def {}:`.", function.name(), function.signature());
            Ok((function, value.ok_or_else(|| script.fault(function.line_in(script.text()), message()))?))
        };
        Ok(Self { context, functions: setup.functions.iter().map(compiled).collect::<Result<_>>()? })
    }

    pub fn has(&self, function: Function) -> bool {
        self.functions.iter().any(|(own, _)| *own == function)
    }

    /// Calls one of its functions on a heap of its own. `None` where the run does not use that function.
    pub fn call<T>(
        &self,
        function: Function,
        resources: Resources,
        pricing: Pricing,
        arguments: impl for<'v> Fn(Heap<'v>) -> Vec<Value<'v>>,
        read: impl Fn(Value) -> Result<T, WrongValue>,
    ) -> Option<Result<T, Halt>> {
        let results = self.call_for_each(function, resources, pricing, &[()], |heap, ()| arguments(heap), read)?;
        Some(results.map(|mut results| results.remove(0)))
    }

    /// The same once for each input. The calls share a heap, which takes longer to set up than a short call does.
    pub fn call_for_each<Input, T>(
        &self,
        function: Function,
        resources: Resources,
        pricing: Pricing,
        inputs: &[Input],
        arguments: impl for<'v> Fn(Heap<'v>, &Input) -> Vec<Value<'v>>,
        read: impl Fn(Value) -> Result<T, WrongValue>,
    ) -> Option<Result<Vec<T>, Halt>> {
        let (_, compiled) = self.functions.iter().find(|(own, _)| *own == function)?;
        let script = &self.context.script;
        let as_halt = |WrongValue { message, genes }| {
            let message = format!("`{}` returned {message}", function.name());
            Halt::Fault(
                Fault { genes, ..Fault::new(script, explain::line_of_result(script, function), message) }.into(),
            )
        };
        let _at_work = AtWork::new(script);
        Some(Module::with_temp_heap(|module| {
            let compiled = module.heap().access_owned_frozen_value(compiled);
            let call = Call::new(&self.context, resources, pricing).of(function);
            let values: Vec<Value> = call.run(&module, |evaluator| {
                let call_once = |input| {
                    call.start_limits_anew();
                    evaluator.eval_function(compiled, &arguments(module.heap(), input), &[])
                };
                inputs.iter().map(call_once).collect()
            })?;
            values.into_iter().map(|value| read(value).map_err(as_halt)).collect()
        }))
    }

    pub fn search(&self, resources: Resources, on_priced: OnPriced) -> Result<(), Halt> {
        self.call(Function::Search, resources, Pricing::Recorded(on_priced), |_| Vec::new(), |_| Ok(()))
            .unwrap_or(Ok(()))
    }
}

/// For a call that can neither be interrupted nor price a network.
pub(super) fn as_fault(halt: Halt) -> Error {
    match halt {
        Halt::Fault(error) => error,
        Halt::Interrupted | Halt::BudgetSpent => unreachable!("only a fault can end such a call"),
    }
}
