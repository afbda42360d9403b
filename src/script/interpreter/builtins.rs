//! The functions that a script can call, besides Starlark's own. None of them reaches outside the run.

use std::sync::OnceLock;

use starlark::environment::{Globals, GlobalsBuilder, LibraryExtension};
use starlark::eval::Evaluator;
use starlark::starlark_module;
use starlark::values::float::UnpackFloat as Number;
use starlark::values::list::ListRef;
use starlark::values::{Heap, Value};

use super::call::{Call, mistake};
use super::values::{described, index, network_from, network_value};
use crate::ga::{Halt, first_network};
use crate::interrupt::NEVER;
use crate::model::{Instance, Network, least_by};
use crate::script::limits;
use crate::text::{count, counted};

pub(super) fn globals() -> &'static Globals {
    static GLOBALS: OnceLock<Globals> = OnceLock::new();
    GLOBALS.get_or_init(|| {
        let extensions =
            [LibraryExtension::Print, LibraryExtension::SetType, LibraryExtension::Map, LibraryExtension::Filter];
        GlobalsBuilder::extended_by(&extensions).with(of_problem).with(of_chance).with(of_arithmetic).build()
    })
}

fn instance<'b>(eval: &Evaluator<'_, 'b, '_>) -> &'b Instance {
    &Call::current(eval).context.rules.instance
}

fn node(function: &str, value: Value, instance: &Instance) -> starlark::Result<usize> {
    index(value, instance.size()).ok_or_else(|| {
        let (found, last) = (described(value), instance.size() - 1);
        mistake(format!("`{function}` was given {found}, but it needs the number of a node, from 0 to {last}."))
    })
}

/// The items of a list, a range, a set or anything else that a loop can go through.
fn items<'v>(function: &str, value: Value<'v>, heap: Heap<'v>) -> starlark::Result<Vec<Value<'v>>> {
    let not_a_list = |_| mistake(format!("`{function}` was given {}, but it needs a list.", described(value)));
    let items: Vec<Value> = value.iterate(heap).map_err(not_a_list)?.take(limits::STEPS + 1).collect();
    if items.len() > limits::STEPS {
        return Err(mistake(format!("`{function}` can take at most {} items.", count(limits::STEPS))));
    }
    Ok(items)
}

fn given_network(function: &str, genes: Value, instance: &Instance) -> starlark::Result<Network> {
    network_from(genes, instance).map_err(|misfit| mistake(format!("`{function}` was given {}", misfit.message)))
}

#[starlark_module]
fn of_problem(builder: &mut GlobalsBuilder) {
    fn distance<'v>(i: Value<'v>, j: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<f64> {
        let instance = instance(eval);
        Ok(instance.distance()[node("distance", i, instance)?][node("distance", j, instance)?])
    }

    fn flow<'v>(i: Value<'v>, j: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<f64> {
        let instance = instance(eval);
        Ok(instance.flow()[node("flow", i, instance)?][node("flow", j, instance)?])
    }

    fn hub_cost<'v>(k: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<f64> {
        let instance = instance(eval);
        Ok(instance.fixed_cost(node("hub_cost", k, instance)?))
    }

    fn capacity<'v>(k: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<f64> {
        let instance = instance(eval);
        Ok(instance.capacity(node("capacity", k, instance)?))
    }

    fn nearest<'v>(i: Value<'v>, hubs: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<usize> {
        let instance = instance(eval);
        let i = node("nearest", i, instance)?;
        let hubs = items("nearest", hubs, eval.heap())?.into_iter().map(|hub| node("nearest", hub, instance));
        let hubs = hubs.collect::<starlark::Result<Vec<usize>>>()?;
        let nearest = if hubs.contains(&i) { Some(i) } else { least_by(hubs, |hub| instance.distance()[i][hub]) };
        nearest.ok_or_else(|| mistake("`nearest` was given an empty list of hubs. A network needs at least one hub."))
    }

    fn network<'v>(genes: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Value<'v>> {
        let given = given_network("network", genes, instance(eval))?;
        Ok(network_value(eval.heap(), &Call::current(eval).repaired(&given).unwrap_or(given), None))
    }

    fn random_network<'v>(eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Value<'v>> {
        let call = Call::current(eval);
        let drawn = call.with_random(|random| first_network(&call.context.rules, None, random, NEVER));
        Ok(network_value(eval.heap(), &drawn.map_err(|error| call.halt(Halt::Fault(error)))?, None))
    }

    fn cost<'v>(genes: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<f64> {
        Call::current(eval).price(&given_network("cost", genes, instance(eval))?)
    }
}

#[starlark_module]
fn of_chance(builder: &mut GlobalsBuilder) {
    fn random(eval: &mut Evaluator) -> starlark::Result<f64> {
        Ok(Call::current(eval).with_random(|random| random.unit()))
    }

    fn chance(p: Number, eval: &mut Evaluator) -> starlark::Result<bool> {
        Ok(Call::current(eval).with_random(|random| random.chance(p.0)))
    }

    fn randint(a: i32, b: i32, eval: &mut Evaluator) -> starlark::Result<i32> {
        let Some(span) = b.checked_sub(a).and_then(|span| usize::try_from(span).ok()) else {
            let reason = if b < a {
                "The second number must not be less than the first"
            } else {
                "The numbers are too far apart"
            };
            return Err(mistake(format!("`randint({a}, {b})` cannot be drawn. {reason}.")));
        };
        Ok(a + Call::current(eval).with_random(|random| random.between(0, span)) as i32)
    }

    fn choice<'v>(list: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Value<'v>> {
        let pick = |items: &[Value<'v>]| match items {
            [] => Err(mistake("`choice` was given an empty list, so there is nothing to choose.")),
            items => Ok(Call::current(eval).with_random(|random| random.pick(items))),
        };
        match ListRef::from_value(list) {
            Some(list) => pick(list.content()),
            None => pick(&items("choice", list, eval.heap())?),
        }
    }

    fn sample<'v>(list: Value<'v>, k: i32, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Vec<Value<'v>>> {
        let items = items("sample", list, eval.heap())?;
        let Some(k) = usize::try_from(k).ok().filter(|&k| k <= items.len()) else {
            return Err(mistake(format!("`sample` cannot draw {k} from a list of {}.", counted(items.len(), "item"))));
        };
        Ok(Call::current(eval).with_random(|random| random.sample(&items, k)))
    }

    fn shuffled<'v>(list: Value<'v>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Vec<Value<'v>>> {
        let mut items = items("shuffled", list, eval.heap())?;
        Call::current(eval).with_random(|random| random.shuffle(&mut items));
        Ok(items)
    }
}

#[starlark_module]
fn of_arithmetic(builder: &mut GlobalsBuilder) {
    fn exp(x: Number) -> starlark::Result<f64> {
        Ok(libm::exp(x.0))
    }

    fn log(x: Number, base: Option<Number>) -> starlark::Result<f64> {
        let natural = |Number(x): Number| match x > 0.0 {
            true => Ok(libm::log(x)),
            false => Err(mistake(format!("`log` needs a number above 0, but it was given {x}."))),
        };
        Ok(natural(x)? / base.map_or(Ok(1.0), natural)?)
    }

    fn sqrt(x: Number) -> starlark::Result<f64> {
        if x.0 >= 0.0 {
            Ok(libm::sqrt(x.0))
        } else {
            Err(mistake(format!("`sqrt` needs a number from 0 up, but it was given {}.", x.0)))
        }
    }

    fn pow(x: Number, y: Number) -> starlark::Result<f64> {
        Ok(libm::pow(x.0, y.0))
    }

    /// As in Python. Starlark lacks it, and nearly every student expects it.
    fn sum<'v>(list: Value<'v>, start: Option<Value<'v>>, heap: Heap<'v>) -> starlark::Result<Value<'v>> {
        let start = start.unwrap_or_else(|| heap.alloc(0));
        items("sum", list, heap)?.into_iter().try_fold(start, |total, item| total.add(item, heap))
    }

    /// The same: a half goes to the even neighbour, and without `digits` the result is a whole number.
    fn round<'v>(x: Number, digits: Option<i32>, heap: Heap<'v>) -> starlark::Result<Value<'v>> {
        match digits.map(|digits| (digits < 0, libm::exp10(digits.unsigned_abs().into()))) {
            // A power of ten is exact, but its inverse is not.
            Some((true, unit)) => Ok(heap.alloc(libm::rint(x.0 / unit) * unit)),
            Some((false, scale)) => Ok(heap.alloc(libm::rint(x.0 * scale) / scale)),
            None if x.0.abs() < i64::MAX as f64 => Ok(heap.alloc(libm::rint(x.0) as i64)),
            None => Err(mistake(format!("`round` cannot make a whole number of {}.", x.0))),
        }
    }
}
